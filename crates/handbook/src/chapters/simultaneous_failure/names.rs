//! Tables whose rows have names, by which another table refers to them.

use crate::declare::InputName;
use crate::prelude::*;

pub(super) struct Names<'a>(Vec<&'a str>);

impl<'a> Names<'a> {
    /// Refuses a name that `column` of `table` holds twice.
    pub fn new(names: Vec<&'a str>, table: InputName, column: InputName) -> Result<Self, Refusal> {
        match (0..names.len()).find(|&row| names[..row].contains(&names[row])) {
            None => Ok(Self(names)),
            Some(row) => Err(Refusal::at(
                table.cell(row, column),
                say!("Two rows are named “{}”. Give each a name of its own.", names[row]),
            )),
        }
    }

    /// The row with the name that a cell of another table holds.
    pub fn row_of(
        &self,
        name: &str,
        (table, row, column): (InputName, usize, InputName),
    ) -> Result<usize, Refusal> {
        self.0.iter().position(|known| *known == name).ok_or_else(|| {
            let message = say!(
                "Row {}: nothing is named “{}”. Use one of the names given, such as “{}”.",
                row + 1,
                name,
                self.0[0]
            );
            Refusal::at(table.cell(row, column), message)
        })
    }
}
