//! A table's value, whether it is held by row or by column, and what a paste makes of it.

use shay_schema::{InputKind, InputSpec, Record, Value, link};
use shay_units::split_quantity;

use super::units;

pub fn is_by_column(table: &Value) -> bool {
    table.child("columns").is_some_and(|columns| columns.as_record().is_some())
}

fn columns(table: &Value) -> impl Iterator<Item = (&str, &Value)> {
    table.child("columns").and_then(Value::as_record).into_iter().flat_map(Record::iter)
}

pub fn count(table: &Value) -> usize {
    let length = |list: &Value| match list {
        Value::Numbers(numbers) => numbers.len(),
        other => other.as_list().map_or(0, <[Value]>::len),
    };
    columns(table).map(|(_, column)| length(column)).max().unwrap_or_else(|| length(table))
}

/// One row of a table that is held by column, with the columns' units written into its cells.
pub fn row_of_columns(table: &Value, index: usize) -> Record {
    let cells = columns(table).filter_map(|(name, column)| {
        let cell = match column {
            Value::Numbers(numbers) => Value::Number(*numbers.get(index).filter(|number| !number.is_nan())?),
            other => other.as_list()?.get(index)?.clone(),
        };
        let cell = match (&cell, table.child("units").and_then(|units| units.child(name)?.as_text())) {
            (Value::Number(_), Some(unit)) => units::join(&link::spell(&cell), unit).into(),
            _ => cell,
        };
        Some((name.to_owned(), cell))
    });
    cells.collect()
}

pub fn to_list(table: Option<&Value>) -> Vec<Value> {
    match table {
        Some(Value::List(rows)) => rows.clone(),
        Some(table) => (0..count(table)).map(|index| row_of_columns(table, index).into()).collect(),
        None => Vec::new(),
    }
}

/// Writes cells copied from a spreadsheet into `rows`, from row `first` down and across `columns`, each of
/// which comes with the unit for its bare numbers. The error is a sentence, and then nothing is written.
pub fn paste(
    rows: &mut Vec<Value>,
    first: usize,
    columns: &[(&InputSpec, String)],
    text: &str,
) -> Result<(), String> {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let mut lines: Vec<Vec<&str>> =
        lines.map(|line| line.trim_end().split('\t').map(str::trim).collect()).collect();
    let widest = lines.iter().map(Vec::len).max().unwrap_or(0);
    if widest > columns.len() {
        return Err(format!(
            "Nothing was pasted: it has {widest} columns, and there is room for {} here.",
            columns.len()
        ));
    }
    let is_heading = |(cell, (spec, _)): (&&str, &(&InputSpec, String))| {
        cell.eq_ignore_ascii_case(&spec.label) || cell.eq_ignore_ascii_case(&spec.name)
    };
    if lines.first().is_some_and(|line| line.iter().zip(columns).all(is_heading)) {
        lines.remove(0);
    }
    rows.resize(rows.len().max(first + lines.len()), Record::new().into());
    for (row, line) in rows[first..].iter_mut().zip(lines) {
        let mut record = row.as_record().cloned().unwrap_or_default();
        for (index, (spec, unit)) in columns[..widest].iter().enumerate() {
            match line.get(index).filter(|cell| !cell.is_empty()) {
                Some(cell) => record.set(spec.name.clone(), read_cell(cell, spec, unit)),
                None => drop(record.remove(&spec.name)),
            }
        }
        *row = record.into();
    }
    Ok(())
}

fn read_cell(cell: &str, spec: &InputSpec, unit: &str) -> Value {
    match spec.kind {
        InputKind::Number if split_quantity(cell).1.is_empty() => units::join(cell, unit).into(),
        InputKind::Flag => cell.to_lowercase().parse().map_or_else(|_| cell.into(), Value::Flag),
        InputKind::Distribution => link::interpret(cell),
        _ => {
            let meant = spec.options.iter().find(|option| {
                [&option.value, &option.label]
                    .into_iter()
                    .chain(&option.aliases)
                    .any(|name| name.eq_ignore_ascii_case(cell))
            });
            meant.map_or(cell, |option| &option.value).into()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_paste_skips_headings_adds_rows_and_gives_bare_numbers_their_column_s_unit() {
        let (time, count) =
            (InputSpec::number().named("time", "Time"), InputSpec::number().named("count", "Count"));
        let columns = [(&time, "h".to_owned()), (&count, String::new())];
        let mut rows = Vec::new();
        paste(&mut rows, 0, &columns, "Time\tCount\r\n10\t2\r\n3 day\r\n").unwrap();
        let expected =
            [Record::new().with("time", "10 h").with("count", "2"), Record::new().with("time", "3 day")];
        assert_eq!(rows, expected.map(Value::from));
        assert!(paste(&mut rows, 0, &columns, "1\t2\t3").unwrap_err().contains("3 columns"));
    }
}
