//! A column of a long table, and the short cut that reads most of its cells.

use shay_schema::{InputSpec, Value};
use shay_units::{Quantity, parse_number};

use super::Given;
use super::record::is_given;
use crate::datum::Datum;

/// Enough for a column of states.
const MOST_REMEMBERED: usize = 8;

/// One column of a table that is given by column.
pub(super) struct Column<'a> {
    spec: &'a InputSpec,
    cells: &'a Value,
    /// One of its unit.
    each: Option<Quantity>,
}

impl<'a> Column<'a> {
    pub fn new(spec: &'a InputSpec, cells: &'a Value, each: Option<Quantity>) -> Self {
        Self { spec, cells, each }
    }

    pub fn cell(&self, index: usize) -> Option<Given<'_>> {
        let bare = |number: f64| (!number.is_nan()).then_some(Given::InColumn(number, self.each.as_ref()));
        match self.cells {
            Value::Numbers(numbers) => bare(numbers[index]),
            Value::List(items) => match &items[index] {
                Value::Number(number) => bare(*number),
                Value::Text(text)
                    if self.each.is_some()
                        && let Ok(number) = parse_number(text)
                        && !text.contains('%') =>
                {
                    bare(number)
                }
                item => is_given(item).then_some(Given::Value(item)),
            },
            _ => None,
        }
    }
}

/// What the full reader made of a column's earlier cells. A row of cells like them need not go through it.
#[derive(Default)]
pub(super) struct Memory<'a> {
    empty: Option<Datum>,
    choices: Vec<(&'a Value, usize)>,
    /// A number has been read, and so the column's unit has been checked and noted.
    takes_numbers: bool,
}

impl<'a> Memory<'a> {
    /// The cell was read without fault, and does not depend on the others of its row.
    pub fn learn(&mut self, given: Option<Given<'a>>, datum: &Datum) {
        match (given, datum) {
            (None, _) => self.empty = Some(datum.clone()),
            (Some(Given::InColumn(number, _)), Datum::Number(_)) => self.takes_numbers |= number != 0.0,
            (Some(Given::Value(text)), &Datum::Choice(index))
                if self.choices.len() < MOST_REMEMBERED && !self.choices.contains(&(text, index)) =>
            {
                self.choices.push((text, index));
            }
            _ => {}
        }
    }

    /// `None` leaves the cell to the full reader, as it does for every fault.
    pub fn recall(&self, column: &Column, index: usize) -> Option<Datum> {
        if let Value::List(items) = column.cells
            && let Some(known) = self.choices.iter().find(|(text, _)| is_same_text(text, &items[index]))
        {
            return Some(Datum::Choice(known.1));
        }
        let si = match column.cell(index) {
            None => return self.empty.clone(),
            Some(Given::InColumn(number, None)) if self.takes_numbers => number,
            Some(Given::InColumn(number, Some(each))) if self.takes_numbers && !column.spec.difference => {
                each.unit.to_si(number * each.number)
            }
            _ => return None,
        };
        column.spec.range.contains(si).then_some(Datum::Number(si))
    }
}

/// Equal texts of one list are mostly shared, which spares comparing their letters.
fn is_same_text(known: &Value, cell: &Value) -> bool {
    matches!((known, cell), (Value::Text(known), Value::Text(text)) if std::sync::Arc::ptr_eq(known, text) || known == text)
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run};

    #[test]
    fn later_rows_are_read_and_refused_as_the_first_is() {
        let by_column = |last_time: &str, last_state: &str| {
            let columns = format!(
                r#"{{"time": [2, 3, 5, {last_time}], "state": ["F", "S", "F", {last_state}], "count": [null, 2, null, 3]}}"#
            );
            run(
                "life-data-fit",
                &format!(r#"{{"data": {{"columns": {columns}, "units": {{"time": "h"}}}}}}"#),
            )
        };
        let rows = r#"{"data": [{"time": "2 h"}, {"time": "3 h", "state": "suspended", "count": 2},
            {"time": "5 h"}, {"time": "7 h", "state": "suspended", "count": 3}]}"#;
        assert_eq!(by_column("7", r#""S""#).outputs, run("life-data-fit", rows).outputs);
        assert_eq!(by_column("-7", r#""S""#).refusal().0, "data.3.time");
        assert_eq!(by_column("null", r#""S""#).refusal().0, "data.3.time");
        assert_eq!(by_column("7", r#""lost""#).refusal().0, "data.3.state");
    }
}
