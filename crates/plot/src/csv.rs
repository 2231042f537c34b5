//! Writes CSV that a spreadsheet opens as data: text never becomes a formula.

use std::fmt::Write;

use crate::{Cell, Table};

/// Builds a CSV file, row by row, after RFC 4180.
///
/// ```
/// let mut csv = shay_plot::csv::Writer::new();
/// csv.text("=1+1").number(-2.5).end_row();
/// assert_eq!(csv.finish(), "\u{feff}'=1+1,-2.5\r\n");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer {
    rows: String,
    is_within_row: bool,
}

impl Writer {
    pub fn new() -> Self {
        Self::default()
    }

    fn start_field(&mut self) {
        if std::mem::replace(&mut self.is_within_row, true) {
            self.rows.push(',');
        }
    }

    /// Adds text. An apostrophe goes before whatever a spreadsheet might run.
    pub fn text(&mut self, text: &str) -> &mut Self {
        const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
        // Some locales split fields at semicolons or tabs, whatever the quotes.
        const SEPARATORS: [char; 6] = [',', ';', '\t', '\r', '\n', '"'];
        self.start_field();
        let quote = if text.contains(SEPARATORS) { "\"" } else { "" };
        self.rows.push_str(quote);
        for piece in text.split_inclusive([';', '\t', '\r', '\n']) {
            if piece.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS) {
                self.rows.push('\'');
            }
            self.rows.push_str(&piece.replace('"', "\"\""));
        }
        self.rows.push_str(quote);
        self
    }

    /// Adds a number to 15 figures, which is all that a spreadsheet keeps. One that is not finite is left empty.
    pub fn number(&mut self, value: f64) -> &mut Self {
        self.start_field();
        let rounded = format!("{value:.14e}")
            .parse::<f64>()
            .ok()
            .filter(|rounded| rounded.is_finite())
            .unwrap_or(value);
        let _ = match rounded.abs() {
            0.0 => write!(self.rows, "0"),
            1e-5..1e15 => write!(self.rows, "{rounded}"),
            size if size.is_finite() => write!(self.rows, "{rounded:e}"),
            _ => Ok(()),
        };
        self
    }

    pub fn end_row(&mut self) -> &mut Self {
        self.rows.push_str("\r\n");
        self.is_within_row = false;
        self
    }

    /// The file. It starts with a byte order mark, without which Excel misreads σ and °.
    pub fn finish(self) -> String {
        format!("\u{feff}{}", self.rows)
    }
}

/// Tables as one file, with an empty row between them.
pub fn from_tables(tables: &[Table]) -> String {
    let mut csv = Writer::new();
    for (index, table) in tables.iter().enumerate() {
        if index > 0 {
            csv.end_row();
        }
        if !table.title.is_empty() {
            csv.text(&table.title).end_row();
        }
        for (heading, _) in &table.columns {
            csv.text(heading);
        }
        csv.end_row();
        for row in 0..table.row_count() {
            for cell in table.row(row) {
                match cell {
                    Cell::Number(value) => csv.number(*value),
                    Cell::Text(text) => csv.text(text),
                };
            }
            csv.end_row();
        }
    }
    csv.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        let mut csv = Writer::new();
        csv.text("@SUM(A1)").text(" -2+3").text("a;=1").text("say \"x\", y").text("pump-2");
        assert_eq!(csv.rows, "'@SUM(A1),' -2+3,\"a;'=1\",\"say \"\"x\"\", y\",pump-2");
    }

    #[test]
    fn numbers_lose_only_the_noise_of_conversion() {
        let mut csv = Writer::new();
        csv.number(0.1 + 0.2).number(1.25e-30).number(f64::NAN).number(-0.0).number(0.999_999_999_999);
        assert_eq!(csv.rows, "0.3,1.25e-30,,0,0.999999999999");
    }
}
