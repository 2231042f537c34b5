//! Tells rows of data from titles, comments, repeated headers and totals.

use shay_schema::import::RowRole;

use super::Reader;
use crate::field::Kind;
use crate::remarks::{Lines, Remarks};
use crate::source::Row;
use crate::words;

/// More rows of statistics than this in a run are data after all.
const MOST_SUMMARIES: usize = 8;
/// In bytes: longer than any word for a total or a statistic.
const LONGEST_WORD: usize = 14;

/// The lines that gave no data, by reason.
#[derive(Default)]
pub struct LeftOut {
    titles: Lines,
    comments: Lines,
    headers: Lines,
    /// In a file of one column an empty line may be a missing value.
    gaps: Lines,
    /// The last line visited.
    line: usize,
    totals: Lines,
    pub unwanted: Lines,
    /// These were read, but a stray quotation mark in one could have hidden the next.
    pub spanning: Lines,
}

impl LeftOut {
    pub fn note(&self, remarks: &mut Remarks) {
        self.titles.note("Left out, above the table", remarks);
        self.comments.note("Left out as comments", remarks);
        self.gaps.note("A gap was passed over", remarks);
        self.headers.note("Left out, since the header is repeated", remarks);
        self.totals.note("Left out as totals or statistics", remarks);
        self.unwanted.note("Left out, as asked or with nothing to count", remarks);
        self.spanning.note("A quoted cell runs on to the next line", remarks);
    }
}

/// Rows such as "Mean, 1200". They are statistics if the table ends with them, and otherwise data.
#[derive(Default)]
pub struct Summaries(Vec<Row>);

impl Reader<'_> {
    pub(super) fn sort(&mut self, row: &mut Row, summaries: &mut Summaries) {
        let layout = &self.plan.layout;
        let expected =
            std::mem::replace(&mut self.left_out.line, row.line).saturating_add(1).max(layout.first_line);
        if layout.width == 1 && row.line > expected {
            self.left_out.gaps.add(expected);
        }
        if layout.header.as_ref().is_some_and(|header| header.line == row.line)
            || layout.units_line == Some(row.line)
        {
            return self.show(row, RowRole::Header, None);
        }
        // Most rows are plainly numbers, and ten million of them must not be searched for words.
        let is_plain = !row.sums_a_column
            && row.cells().all(|cell| cell.bytes().next_back().is_some_and(|byte| byte.is_ascii_digit()))
            && row.first().starts_with(|sign: char| sign.is_ascii_digit() || sign == '-');
        let lines = if row.line < layout.first_line && !row.is_rule() {
            &mut self.left_out.titles
        } else if is_plain {
            return self.read_after(row, summaries);
        } else if row.is_rule() {
            return;
        } else if row.is_comment() {
            &mut self.left_out.comments
        } else if layout.header.as_ref().is_some_and(|header| header.cells().eq(row.cells())) {
            &mut self.left_out.headers
        } else if self.is_labelled(row, words::TOTALS) {
            &mut self.left_out.totals
        } else if row.sums_a_column || (self.is_labelled(row, words::STATISTICS) && !self.has_names()) {
            let is_repeated = summaries.0.iter().any(|known| known.first() == row.first());
            if is_repeated || summaries.0.len() == MOST_SUMMARIES {
                return self.read_after(row, summaries);
            }
            return summaries.0.push(row.clone());
        } else {
            return self.read_after(row, summaries);
        };
        lines.add(row.line);
        self.show(row, RowRole::LeftOut, None);
    }

    fn read_after(&mut self, row: &mut Row, summaries: &mut Summaries) {
        if !summaries.0.is_empty() {
            std::mem::take(&mut summaries.0).iter_mut().for_each(|earlier| self.read(earlier));
        }
        self.read(row);
    }

    pub(super) fn settle(&mut self, summaries: &mut Summaries) {
        for row in &mut summaries.0 {
            if self.rows_read == 0 {
                self.read(row);
            } else {
                self.left_out.totals.add(row.line);
                self.show(row, RowRole::LeftOut, None);
            }
        }
    }

    /// Whether one of the words opens the row, or stands where a number or a choice belongs.
    fn is_labelled(&self, row: &Row, list: &str) -> bool {
        let is_word = |cell: &str| {
            // Each of the words has at least two letters, and one of these few to start it.
            (2..=LONGEST_WORD).contains(&cell.len())
                && cell.starts_with(|sign: char| "acgmst".contains(sign.to_ascii_lowercase()))
                && words::is_among(&words::of(cell), list)
        };
        let mut strict =
            self.columns.iter().filter(|(field, ..)| self.task.fields[*field].kind != Kind::Text);
        is_word(row.first())
            || strict.any(|(_, source, _)| source.is_some_and(|source| is_word(row.get(source))))
    }

    /// A row of such a table might well be named "max".
    fn has_names(&self) -> bool {
        self.columns.iter().any(|(field, ..)| self.task.fields[*field].kind == Kind::Text)
    }
}
