//! Tables, given by row or by column.

use shay_schema::{InputKind, InputSpec, Measured, Record, Value};
use shay_units::Quantity;

use super::column::{Column, Memory};
use super::record::is_given;
use super::{MAX_ERRORS, PathStep, Reader, number};
use crate::datum::{Datum, Table};
use crate::message::plain_number;

impl Reader {
    pub(super) fn table(&mut self, spec: &'static InputSpec, value: &Value) -> Result<Datum, String> {
        let errors_before = self.errors.len();
        let cells = match value {
            Value::List(rows) => self.by_row(spec, rows)?,
            Value::Record(table) if let Some(Value::Record(columns)) = table.get("columns") => {
                self.by_column(spec, columns, table.get("units").and_then(Value::as_record))?
            }
            _ => return Err(format!("{} must be a table: a list of rows.", spec.label)),
        };
        if self.errors.len() > errors_before || self.errors.len() >= MAX_ERRORS || cells.is_empty() {
            return Ok(Datum::Absent);
        }
        Ok(Datum::Table(Box::new(Table { width: spec.columns.len(), cells })))
    }

    fn by_row(&mut self, spec: &'static InputSpec, rows: &[Value]) -> Result<Vec<Datum>, String> {
        let is_empty =
            |row: &&Value| row.as_record().is_some_and(|row| row.iter().all(|(_, cell)| !is_given(cell)));
        let row_count = rows.len() - rows.iter().rev().take_while(is_empty).count();
        self.rows(spec, row_count, &mut |reader, index, cells| match &rows[index] {
            Value::Record(row) => reader.record(&spec.columns, row, &[], cells),
            _ => reader.refuse("A row must be an object that names its columns."),
        })
    }

    fn by_column(
        &mut self,
        spec: &'static InputSpec,
        columns: &Record,
        units: Option<&Record>,
    ) -> Result<Vec<Datum>, String> {
        for names in [Some(columns), units].into_iter().flatten() {
            self.refuse_unknown(&spec.columns, names, &[]);
        }
        let mut row_count = None;
        let mut found = Vec::new();
        for column in &spec.columns {
            let Some(cells) = columns.get(&column.name) else {
                found.push(Column::new(column, &Value::Null, None));
                continue;
            };
            let length = match cells {
                Value::Numbers(numbers) => numbers.len(),
                Value::List(items) => items.len(),
                _ => return Err(format!("The column “{}” must be an array.", column.name)),
            };
            if *row_count.get_or_insert(length) != length {
                return Err(format!("The column “{}” is not as long as those before it.", column.name));
            }
            let unit = units.and_then(|units| units.get(&column.name)).filter(|unit| !unit.is_blank());
            let each = unit.map(|unit| one_of_unit(column, self.measured(column), unit)).transpose()?;
            found.push(Column::new(column, cells, each));
        }
        let stand_alone = spec.columns.iter().all(|column| {
            column.one_of.is_none() && column.with.is_none() && column.measured != Some(Measured::AnyInRow)
        });
        let mut memories: Vec<Memory> = found.iter().map(|_| Memory::default()).collect();
        self.rows(spec, row_count.unwrap_or(0), &mut |reader, index, cells| {
            let start = cells.len();
            for (column, memory) in found.iter().zip(&memories) {
                let Some(datum) = memory.recall(column, index) else { break };
                cells.push(datum);
            }
            if cells.len() == start + found.len() {
                return;
            }
            cells.truncate(start);
            let given: Vec<_> = found.iter().map(|column| column.cell(index)).collect();
            reader.fields(&spec.columns, &given, cells);
            if stand_alone && reader.errors.is_empty() {
                for ((memory, given), datum) in memories.iter_mut().zip(given).zip(&cells[start..]) {
                    memory.learn(given, datum);
                }
            }
        })
    }

    fn rows(
        &mut self,
        spec: &InputSpec,
        row_count: usize,
        read_row: &mut dyn FnMut(&mut Self, usize, &mut Vec<Datum>),
    ) -> Result<Vec<Datum>, String> {
        let may_be_empty = row_count == 0 && !spec.required && spec.one_of.is_none();
        if !may_be_empty && !(spec.rows.0..=spec.rows.1).contains(&row_count) {
            let rows = if row_count == 1 { "row" } else { "rows" };
            return Err(format!(
                "{} has {} {rows}. {}",
                spec.label,
                plain_number(row_count as f64),
                row_rule(spec)
            ));
        }
        let has_own_dimension = spec.columns.iter().any(|column| column.measured == Some(Measured::AnyInRow));
        let mut cells = Vec::with_capacity(row_count * spec.columns.len());
        for index in 0..row_count {
            if self.errors.len() >= MAX_ERRORS {
                break;
            }
            self.within(PathStep::Row(index), |reader| read_row(reader, index, &mut cells));
            if has_own_dimension {
                self.settle_row();
            }
        }
        Ok(cells)
    }
}

fn one_of_unit(column: &InputSpec, measured: Measured, unit: &Value) -> Result<Quantity, String> {
    let in_column = |fault: String| format!("The unit of the column “{}”: {fault}", column.name);
    let text = unit.as_text().ok_or_else(|| in_column("It must be text.".into()))?;
    number::parse(&format!("1 {text}"), measured).map_err(in_column)
}

pub(super) fn row_rule(spec: &InputSpec) -> String {
    let things = if spec.kind == InputKind::Series { "numbers" } else { "rows" };
    let [least, most] = [spec.rows.0, spec.rows.1].map(|count| plain_number(count as f64));
    if least == most {
        format!("It takes exactly {least} {things}.")
    } else {
        format!("It takes from {least} to {most} {things}.")
    }
}
