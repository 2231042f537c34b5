//! Converts every row of a file, as its plan says.

mod choices;
mod decimal;
mod numbers;
mod outcome;
mod sorting;

use std::sync::Arc;

use shay_schema::import::{Imported, PreviewRow, RowRole};
use shay_schema::{InputKind, Value};
use shay_units::{DecimalMark, format_number, join_quantity};

use self::choices::Choices;
use self::numbers::Numbers;
use self::sorting::{LeftOut, Summaries};
use crate::Task;
use crate::field::{Field, Kind};
use crate::number::{self, Bound};
use crate::plan::{Heading, Plan};
use crate::remarks::{Lines, Remarks, quoted, shortened};
use crate::source::{MAX_COLUMNS, Row, Source};

/// Bad rows that are described one by one.
const DESCRIBED_ROWS: usize = 10;
/// The preview has this many rows of data, and at most as many of each other kind.
const PREVIEWED_ROWS: usize = 6;
const ROWS_BETWEEN_REPORTS: usize = 1 << 17;

/// What has been read for one field.
enum Column<'a> {
    Numbers(Numbers<'a>),
    Choices(Choices<'a>),
    Texts(Vec<Value>),
}

/// Why a row gives nothing.
enum Rejection {
    Bad(String),
    /// The user has said to leave out rows with this text.
    Unwanted,
}

struct Reader<'a> {
    task: Task<'a>,
    plan: &'a Plan,
    mark: DecimalMark,
    /// The fields that the file fills, each with the file's column.
    columns: Vec<(usize, Option<usize>, Column<'a>)>,
    rows_read: usize,
    faults: Vec<String>,
    bad: Lines,
    left_out: LeftOut,
    /// Each with the index of its row among those read.
    previewed: Vec<(PreviewRow, Option<usize>)>,
    /// By role, how many rows have had it.
    seen: [usize; 4],
}

pub fn all_rows(task: Task, source: &Source, mut remarks: Remarks) -> Result<Imported, String> {
    let mut plan = Plan::new(task, source)?;
    remarks.append(&mut plan.remarks);
    let mark = decimal::mark(task, source, &plan, &mut remarks)?;
    let mut reader = Reader {
        task,
        plan: &plan,
        mark: mark.unwrap_or(DecimalMark::Point),
        columns: columns(task, &plan, &mut remarks),
        rows_read: 0,
        faults: Vec::new(),
        bad: Lines::default(),
        left_out: LeftOut::default(),
        previewed: Vec::new(),
        seen: [0; 4],
    };
    let (mut summaries, mut visited) = (Summaries::default(), 0_usize);
    let most = task.spec.rows.1;
    source.visit(&mut |row| {
        visited += 1;
        if visited % ROWS_BETWEEN_REPORTS == 0 {
            (task.progress)(source.share_up_to(row));
        }
        reader.sort(row, &mut summaries);
        reader.rows_read <= most && reader.bad.count() <= most
    })?;
    reader.settle(&mut summaries);
    let most = format_number(most as f64, 12);
    if reader.rows_read > task.spec.rows.1 {
        return Err(format!(
            "This file has more than {most} rows, which is the limit for {}.",
            quoted(&task.spec.label)
        ));
    }
    if reader.bad.count() > task.spec.rows.1 && task.options.skip_bad_rows {
        return Err(format!("This file has more than {most} bad rows, which is too many to leave out."));
    }
    Ok(reader.finish(mark, remarks))
}

/// The state comes last, since a mark on a number may settle it.
fn columns<'a>(
    task: Task<'a>,
    plan: &'a Plan,
    remarks: &mut Remarks,
) -> Vec<(usize, Option<usize>, Column<'a>)> {
    let state = task.state_field();
    let others =
        (0..task.fields.len()).filter(|index| plan.sources[*index].is_some() && Some(*index) != state);
    let column = |index: usize| {
        let (field, source) = (&task.fields[index], plan.sources[index]);
        let heading = source.map(|column| &plan.layout.headings[column]);
        let column = match field.kind {
            Kind::Number => {
                Column::Numbers(Numbers::new(task, field, plan, source.unwrap_or_default(), remarks))
            }
            Kind::Text => Column::Texts(Vec::new()),
            _ => Column::Choices(Choices::new(task, field, heading)),
        };
        (index, source, column)
    };
    others.chain(state).map(column).collect()
}

impl From<String> for Rejection {
    fn from(fault: String) -> Self {
        Self::Bad(fault)
    }
}

impl Column<'_> {
    fn truncate(&mut self, rows: usize) {
        match self {
            Self::Numbers(numbers) => numbers.truncate(rows),
            Self::Choices(choices) => choices.truncate(rows),
            Self::Texts(texts) => texts.truncate(rows),
        }
    }
}

impl Reader<'_> {
    /// Reads a row of data. With a column for each state it may give two rows, or none.
    fn read(&mut self, row: &mut Row) {
        let before = self.rows_read;
        match self.convert(row) {
            Ok(()) if self.rows_read > before => {
                (before..self.rows_read).for_each(|index| self.show(row, RowRole::Data, Some(index)));
                if row.spans_lines {
                    self.left_out.spanning.add(row.line);
                }
                return;
            }
            Ok(()) | Err(Rejection::Unwanted) => {
                self.left_out.unwanted.add(row.line);
                self.show(row, RowRole::LeftOut, None);
            }
            Err(Rejection::Bad(fault)) => {
                self.bad.add(row.line);
                if self.faults.len() < DESCRIBED_ROWS {
                    self.faults.push(format!("Line {}: {fault}", row.line));
                }
                self.show(row, RowRole::Bad, None);
            }
        }
        self.rows_read = before;
        self.columns.iter_mut().for_each(|(.., column)| column.truncate(before));
    }

    fn convert(&mut self, row: &mut Row) -> Result<(), Rejection> {
        if row.is_too_long {
            return Err(
                format!("It is too long. A line may have {MAX_COLUMNS} cells and 100 kB of text.").into()
            );
        }
        self.plan.layout.fit(row)?;
        let Some(split) = &self.plan.split else { return self.push(row, None) };
        for &(column, state) in &split.columns {
            let cell = row.get(column);
            let is_nothing = cell.is_empty() || (split.is_of_counts && cell == "0");
            if !is_nothing {
                self.push(row, Some((split.field, column, state)))?;
            }
        }
        Ok(())
    }

    /// `part` is a field, the column that fills it this time, and the state that goes with that.
    fn push(&mut self, row: &Row, part: Option<(usize, usize, usize)>) -> Result<(), Rejection> {
        let mut bound = None;
        for (index, source, column) in &mut self.columns {
            let field = &self.task.fields[*index];
            let source = part.filter(|(split, ..)| split == index).map(|(_, column, _)| column).or(*source);
            let cell = source.map_or("", |source| row.get(source));
            if cell.is_empty() && field.required && source.is_some() && field.kind != Kind::Choice {
                return Err(format!("{} is empty.", field.label).into());
            }
            match column {
                Column::Numbers(numbers) => {
                    let is_stored = source.is_some_and(|source| row.is_stored_number(source));
                    let mark = if is_stored { DecimalMark::Point } else { self.mark };
                    bound = bound.or(numbers.push(cell, mark, row)?);
                }
                Column::Choices(choices) if field.is_state() => {
                    let implied = bound.map(|bound| implied_state(field, bound)).transpose()?;
                    choices.push(cell, implied.or(part.map(|(.., state)| state)), row.line)?;
                }
                Column::Choices(choices) if field.kind == Kind::Family && number::looks_like_one(cell) => {
                    let heading = &self.plan.layout.headings[source.unwrap_or_default()];
                    let of_row = self.plan.unit_column.map_or("", |column| row.get(column));
                    choices.push(&constant(field, cell, self.mark, heading, of_row)?, None, row.line)?;
                }
                Column::Choices(choices) => choices.push(cell, None, row.line)?,
                Column::Texts(texts) => texts.push(text(field, cell)),
            }
        }
        self.rows_read += 1;
        Ok(())
    }

    fn show(&mut self, row: &Row, role: RowRole, index: Option<usize>) {
        self.seen[role as usize] += 1;
        if self.seen[role as usize] <= PREVIEWED_ROWS {
            let cells = row.cells().map(shortened).collect();
            self.previewed.push((PreviewRow { line: row.line, role, cells, read: Vec::new() }, index));
        }
    }
}

fn implied_state(state: &Field, bound: Bound) -> Result<usize, String> {
    let option = if bound == Bound::Beyond { state.survived() } else { state.option("left-censored") };
    option.ok_or_else(|| "A life that is only known to be less than a number cannot be used here.".into())
}

/// A number where a family belongs, with the unit that its cell, its row or its heading gives it.
fn constant(
    field: &Field,
    cell: &str,
    mark: DecimalMark,
    heading: &Heading,
    of_row: &str,
) -> Result<String, String> {
    let written = number::written(cell, mark).filter(|written| written.bound.is_none());
    let written = written
        .ok_or_else(|| format!("{} must be a family or a number, not {}.", field.label, quoted(cell)))?;
    let each = match if written.unit.is_empty() { of_row } else { &written.unit } {
        "" => heading.unit(field)?,
        unit => Some(number::one_of_unit(unit, field)?),
    };
    let (times, unit) = each.as_ref().map_or((1.0, ""), |each| (each.number, each.unit.text()));
    Ok(join_quantity(&number::spell(written.number * times), unit))
}

fn text(field: &Field, cell: &str) -> Value {
    match field.spec.kind {
        _ if cell.is_empty() => Value::Null,
        InputKind::Labels => {
            let names = cell.split([',', ';', '\n']).map(str::trim).filter(|name| !name.is_empty());
            Value::List(names.map(Value::from).collect())
        }
        // A field on the page holds one line.
        _ => Value::Text(Arc::from(cell.replace("\r\n", " ").replace(char::is_control, " "))),
    }
}
