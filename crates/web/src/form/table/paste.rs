//! A block of cells pasted over others, as in a spreadsheet. A paste that is a table in itself is left to
//! the importer, which reads its headings and replaces all the rows.

use shay_schema::{InputKind, InputSpec, Record, Value, link};
use shay_units::{Unit, join_quantity, split_quantity};
use yew::prelude::*;

use super::{Column, locate, splice, target_path};
use crate::form::field::Field;
use crate::form::rows;
use crate::import::pasted_cells;

pub fn in_place(field: &Field, columns: &[Column], event: &Event) {
    let (Some(text), Some(table)) = (pasted_cells(event), field.value()) else { return };
    let path = target_path(event).unwrap_or_default();
    let Some((first, name)) = locate(field, &path) else { return };
    let start = columns.iter().position(|column| column.spec.name == name).unwrap_or(columns.len());
    let onward: Vec<_> = columns[start..].iter().map(|column| (column.spec, column.unit.as_str())).collect();
    let Some(block) = block(&text, &onward) else { return };
    let width = block.iter().map(Vec::len).max().unwrap_or(0);
    // Rows left over from an example would otherwise count among the user's own.
    let is_whole = (first, start) == (0, 0)
        && block.len() > 1
        && columns[width..].iter().all(|rest| !rest.spec.required || rest.spec.with.is_some());
    if is_whole || first + block.len() > field.spec.rows.1 {
        return;
    }
    event.prevent_default();
    event.stop_propagation();
    let written =
        (first..).zip(&block).map(|(index, cells)| write(rows::row(table, index), cells, &onward[..width]));
    splice(field, first..first + block.len(), &written.collect::<Vec<_>>());
}

/// The cells of each line, if they fit under the columns. Empty lines count, so that rows stay in step.
fn block<'a>(text: &'a str, columns: &[(&InputSpec, &str)]) -> Option<Vec<Vec<&'a str>>> {
    let lines: Vec<Vec<&str>> =
        text.trim_end().lines().map(|line| line.split('\t').map(str::trim).collect()).collect();
    let fits = |(cell, (spec, _)): (&&str, &(&InputSpec, &str))| {
        let (number, unit) = split_quantity(cell);
        let is_heading = cell.eq_ignore_ascii_case(&spec.label) || cell.eq_ignore_ascii_case(&spec.name);
        let is_number = || !number.is_empty() && Unit::parse(unit).is_ok();
        cell.is_empty()
            || !(is_heading || cell.starts_with('"')) && (spec.kind != InputKind::Number || is_number())
    };
    lines
        .iter()
        .all(|line| line.len() <= columns.len() && line.iter().zip(columns).all(fits))
        .then_some(lines)
}

fn write(mut row: Record, cells: &[&str], columns: &[(&InputSpec, &str)]) -> Record {
    for (index, (spec, unit)) in columns.iter().enumerate() {
        match cells.get(index).filter(|cell| !cell.is_empty()) {
            Some(cell) => row.set(spec.name.clone(), read(cell, spec, unit)),
            None => drop(row.remove(&spec.name)),
        }
    }
    row
}

fn read(cell: &str, spec: &InputSpec, unit: &str) -> Value {
    match spec.kind {
        InputKind::Number if split_quantity(cell).1.is_empty() => join_quantity(cell, unit).into(),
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
    fn a_block_keeps_its_empty_lines_and_gives_bare_numbers_their_column_s_unit() {
        let [time, count] = ["time", "count"].map(|name| InputSpec::number().named(name, name));
        let columns = [(&time, "h"), (&count, "")];
        let lines = block("10\t2\r\n\r\n3 day\r\n", &columns).unwrap();
        let rows: Vec<_> =
            lines.iter().map(|cells| write(Record::new().with("count", "9"), cells, &columns)).collect();
        assert_eq!(
            rows,
            [
                Record::new().with("count", "2").with("time", "10 h"),
                Record::new(),
                Record::new().with("time", "3 day")
            ]
        );
        for table in ["1\t2\t3", "Hours\n10", "10;2\n20;3"] {
            assert_eq!(block(table, &columns), None, "{table:?}");
        }
    }
}
