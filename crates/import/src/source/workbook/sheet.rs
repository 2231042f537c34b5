//! The rows of one sheet.

use super::Workbook;
use super::format::Format;
use super::xml::{self, Event};
use crate::source::{Row, Visitor};

/// In bytes. It is more than any input takes, and bounds what a text that many cells share can cost.
const MAX_CELL: usize = 20_000;
const MAX_ROW: usize = 200_000;

#[derive(Default)]
struct Cell {
    column: usize,
    kind: String,
    format: Format,
    value: String,
    formula: String,
}

impl Workbook<'_> {
    pub(in crate::source) fn visit(&self, sheet: &str, visitor: Visitor) -> Result<(), String> {
        let (mut row, mut cell) = (Row::default(), Cell::default());
        let (mut next_column, mut is_guide) = (0, false);
        xml::visit(sheet, &mut |event| {
            match event {
                Event::Open("row", tag) => {
                    row.restart(tag.get("r").parse().unwrap_or(row.line.saturating_add(1)), tag.offset);
                    next_column = 0;
                }
                Event::Open("c", tag) => {
                    cell.column = column_of(&tag.get("r")).unwrap_or(next_column);
                    next_column = cell.column.saturating_add(1);
                    cell.kind.replace_range(.., &tag.get("t"));
                    let style: usize = tag.get("s").parse().unwrap_or(0);
                    cell.format = self.formats.get(style).copied().unwrap_or_default();
                    cell.value.clear();
                    cell.formula.clear();
                }
                Event::Open("rPh", _) => is_guide = true,
                Event::Close("rPh") => is_guide = false,
                Event::Text("v" | "t", text) if !is_guide => cell.value.push_str(&text),
                Event::Text("f", text) => cell.formula.push_str(&text),
                Event::Close("c") => self.place(&cell, &mut row),
                Event::Close("row") if row.width() > 0 || row.is_too_long => return visitor(&mut row),
                _ => {}
            }
            true
        })
    }

    fn place(&self, cell: &Cell, row: &mut Row) {
        row.sums_a_column |= sums_a_column(&cell.formula);
        let is_number = matches!(cell.kind.as_str(), "" | "n");
        let shown = (is_number && !cell.value.is_empty()).then(|| cell.format.show(&cell.value)).flatten();
        let text = match (cell.kind.as_str(), cell.value.as_str()) {
            ("s", index) if !index.is_empty() => index
                .parse()
                .ok()
                .and_then(|index: usize| self.texts.get(index))
                .map_or("#REF!", String::as_str),
            ("b", "0") => "FALSE",
            ("b", "1") => "TRUE",
            (_, "") if is_number && !cell.formula.is_empty() => "a formula with no saved value",
            (_, value) => shown.as_deref().unwrap_or(value),
        };
        if text.len() > MAX_CELL || row.text.len() > MAX_ROW {
            row.is_too_long = true;
        } else if !text.is_empty() {
            row.place(cell.column, text, is_number);
        }
    }
}

/// The column, from 0, of a reference such as `AB12`.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().filter(|byte| *byte != b'$').take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |column: usize, letter| column * 26 + usize::from(letter - b'A') + 1).checked_sub(1)
}

/// `SUM(B4:B17)`, but not `SUM(B4:D4)`, nor the running total `SUM(B$4:B17)`.
fn sums_a_column(formula: &str) -> bool {
    let Some((function, range)) = formula.split_once('(') else { return false };
    let is_one_column = |(from, to)| column_of(from).is_some() && column_of(from) == column_of(to);
    function == "SUBTOTAL"
        || (matches!(function, "SUM" | "AVERAGE")
            && !range.contains('$')
            && range.split_once(':').is_some_and(is_one_column))
}
