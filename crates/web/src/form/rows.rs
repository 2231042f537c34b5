//! A table's value, whether it is held by row or by column.

use std::ops::Range;

use shay_schema::{InputKind, InputSpec, Record, Value, link};
use shay_units::{join_quantity, split_quantity};

pub fn is_by_column(table: &Value) -> bool {
    table.child("columns").is_some_and(|columns| columns.as_record().is_some())
}

fn columns(table: &Value) -> impl Iterator<Item = (&str, &Value)> {
    table.child("columns").and_then(Value::as_record).into_iter().flat_map(Record::iter)
}

/// The unit of the bare numbers in one column of a table that is held by column.
pub fn unit_of_column<'a>(table: &'a Value, name: &str) -> &'a str {
    table.child("units").and_then(|units| units.child(name)?.as_text()).unwrap_or_default()
}

pub fn count(table: &Value) -> usize {
    let length = |list: &Value| match list {
        Value::Numbers(numbers) => numbers.len(),
        other => other.as_list().map_or(0, <[Value]>::len),
    };
    columns(table).map(|(_, column)| length(column)).max().unwrap_or_else(|| length(table))
}

fn cell_of_column(column: &Value, index: usize) -> Value {
    match column {
        Value::Numbers(numbers) => {
            numbers.get(index).filter(|number| !number.is_nan()).map(|number| (*number).into())
        }
        other => other.as_list().and_then(|cells| cells.get(index)).cloned(),
    }
    .unwrap_or_default()
}

/// One row. If the table is held by column, the columns' units are written into its cells.
pub fn row(table: &Value, index: usize) -> Record {
    if let Some(rows) = table.as_list() {
        return rows.get(index).and_then(Value::as_record).cloned().unwrap_or_default();
    }
    let cells = columns(table).filter_map(|(name, column)| {
        let cell = match (cell_of_column(column, index), unit_of_column(table, name)) {
            (Value::Null, _) => return None,
            (cell @ Value::Number(_), unit) if !unit.is_empty() => {
                join_quantity(&link::spell(&cell), unit).into()
            }
            (cell, _) => cell,
        };
        Some((name.to_owned(), cell))
    });
    cells.collect()
}

pub fn to_list(table: Option<&Value>) -> Vec<Value> {
    match table {
        Some(Value::List(rows)) => rows.clone(),
        Some(table) => (0..count(table)).map(|index| row(table, index).into()).collect(),
        None => Vec::new(),
    }
}

/// The table with `rows` in place of those in `range`, held as it was. With no rows left it is null.
pub fn splice(table: &Value, specs: &[InputSpec], range: Range<usize>, rows: &[Record]) -> Value {
    let count = count(table);
    let range = range.start.min(count)..range.end.min(count);
    if range.len() == count && rows.is_empty() {
        return Value::Null;
    }
    let Value::Record(by_column) = table else {
        let mut list = to_list(Some(table));
        list.splice(range, rows.iter().cloned().map(Value::from));
        return list.into();
    };
    let mut columns = by_column.get("columns").and_then(Value::as_record).cloned().unwrap_or_default();
    for spec in specs {
        let cell = |row: &Record| {
            let cell = row.get(&spec.name).cloned().unwrap_or_default();
            if spec.kind == InputKind::Number { bare(cell, unit_of_column(table, &spec.name)) } else { cell }
        };
        let cells: Vec<Value> = rows.iter().map(cell).collect();
        let old = columns.get(&spec.name).unwrap_or(&Value::Null);
        // An untouched column stays the very same array, which then need not be sent to the engine again.
        let is_untouched = match old {
            Value::Null => cells.iter().all(Value::is_blank),
            _ => range.clone().map(|index| cell_of_column(old, index)).eq(cells.iter().cloned()),
        };
        if !is_untouched {
            let kept = |range: Range<usize>| range.map(|index| cell_of_column(old, index));
            let cells = kept(0..range.start).chain(cells).chain(kept(range.end..count)).collect();
            columns.set(
                spec.name.clone(),
                if spec.kind == InputKind::Number { packed(cells) } else { cells.into() },
            );
        }
    }
    by_column.clone().with("columns", columns).into()
}

/// A cell that is simply a number in its column's unit, as that number.
pub fn bare(cell: Value, unit: &str) -> Value {
    let number = cell.as_text().map(split_quantity).filter(|(_, typed)| *typed == unit);
    let number = number.and_then(|(number, _)| number.parse::<f64>().ok());
    number
        .filter(|number| number.is_normal() || cell.as_text() == Some(&join_quantity("0", unit)))
        .map_or(cell, Value::from)
}

fn packed(cells: Vec<Value>) -> Value {
    let number = |cell: &Value| if cell.is_blank() { Some(f64::NAN) } else { cell.as_number() };
    cells.iter().map(number).collect::<Option<Vec<f64>>>().map_or_else(|| cells.into(), Value::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_by_column_stays_so_through_edits() {
        let specs = ["time", "count"].map(|name| InputSpec::number().named(name, name));
        let table = |time: Value| {
            let units = Record::new().with("time", "h");
            Value::from(Record::new().with("columns", Record::new().with("time", time)).with("units", units))
        };
        let edit =
            |table: &Value, time: &str| splice(table, &specs, 1..2, &[Record::new().with("time", time)]);
        let start = table(vec![1.0, 2.0, 3.0].into());
        assert_eq!(row(&start, 1), Record::new().with("time", "2 h"));

        let mixed = edit(&start, "5 day");
        assert_eq!(mixed, table(Value::List(vec![1.0.into(), "5 day".into(), 3.0.into()])));
        assert_eq!(edit(&mixed, "7.5 h"), table(vec![1.0, 7.5, 3.0].into()));
        assert_eq!(splice(&start, &specs, 0..2, &[]), table(vec![3.0].into()));

        let longer = splice(&start, &specs, 3..3, &[Record::new().with("count", "4")]);
        assert_eq!((count(&longer), row(&longer, 3)), (4, Record::new().with("count", 4.0)));
        assert_eq!(row(&longer, 0), row(&start, 0));
    }
}
