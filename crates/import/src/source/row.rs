//! One row of a file, cut into cells.

use std::ops::Range;

pub const MAX_COLUMNS: usize = 500;

/// One is reused for every row of a file, so that reading allocates nothing.
#[derive(Clone, Default)]
pub struct Row {
    /// Counted from 1.
    pub line: usize,
    /// Where it starts in the file's text.
    pub offset: usize,
    /// It has too many cells or characters, and was cut short.
    pub is_too_long: bool,
    /// A quoted cell runs over the end of the line.
    pub spans_lines: bool,
    /// A formula in it adds up a column.
    pub sums_a_column: bool,
    /// The line as written, if there is one, and then the cells that are not a part of it.
    pub(super) text: String,
    cells: Vec<Cell>,
}

#[derive(Clone, Default)]
struct Cell {
    span: Range<usize>,
    is_stored_number: bool,
}

/// Spaces of any kind, and what exports leave behind unseen.
fn is_padding(sign: char) -> bool {
    sign <= ' ' || (!sign.is_ascii() && (sign.is_whitespace() || matches!(sign, '\u{200b}' | '\u{feff}')))
}

impl Row {
    pub(super) fn restart(&mut self, line: usize, offset: usize) {
        (self.line, self.offset) = (line, offset);
        (self.is_too_long, self.spans_lines, self.sums_a_column) = (false, false, false);
        self.text.clear();
        self.cells.clear();
    }

    /// Adds a cell that is a part of the row's text.
    pub(super) fn push_span(&mut self, span: Range<usize>) {
        let trimmed = self.text[span.clone()].trim_start_matches(is_padding);
        let start = span.end - trimmed.len();
        let span = start..start + trimmed.trim_end_matches(is_padding).len();
        if self.cells.len() < MAX_COLUMNS {
            self.cells.push(Cell { span, is_stored_number: false });
        } else {
            self.is_too_long |= !span.is_empty();
        }
    }

    pub(super) fn push_text(&mut self, text: &str) {
        let start = self.text.len();
        self.text.push_str(text);
        self.push_span(start..self.text.len());
    }

    /// Adds a workbook's cell in its column, which lies to the right of those so far.
    pub(super) fn place(&mut self, column: usize, text: &str, is_stored_number: bool) {
        self.cells.resize(column.clamp(self.cells.len(), MAX_COLUMNS), Cell::default());
        self.push_text(text);
        if let Some(cell) = self.cells.get_mut(column) {
            cell.is_stored_number = is_stored_number;
        }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells up to the last that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.span.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &self.text[cell.span.clone()])
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.get(column))
    }

    pub fn first(&self) -> &str {
        self.cells().find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    /// A workbook holds it as a number, so its decimal mark is a point whatever the user's language.
    pub fn is_stored_number(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.is_stored_number)
    }

    /// `#N/A` is a spreadsheet's error and `#12` a label, so neither opens a comment.
    pub fn is_comment(&self) -> bool {
        let first = self.first();
        match first.as_bytes() {
            [b'#', next, ..] => {
                let is_error = first.ends_with(['!', '?']) && !first.contains(' ');
                !next.is_ascii_digit()
                    && !is_error
                    && first != "#N/A"
                    && first.bytes().any(|byte| byte != b'#')
            }
            [b'#'] | [b'/', b'/', ..] | [b'%', b' ' | b'%', ..] | [b'`', b'`', b'`', ..] => true,
            _ => first.starts_with("sep="),
        }
    }

    /// A line drawn under a header.
    pub fn is_rule(&self) -> bool {
        let is_drawn = |cell: &str| cell.bytes().all(|byte| b"-=_+: ".contains(&byte));
        self.first().len() > 2 && self.cells().all(is_drawn)
    }

    /// Where spaces part the cells, an empty one leaves no trace but its place. This puts each cell of a short
    /// row under the heading that it stands beneath, and fails if two stand beneath one.
    pub fn align_under(&mut self, header: &Self) -> bool {
        let place = |row: &Self, offset: usize| row.text[..offset].chars().count();
        let starts: Vec<usize> = header.cells.iter().map(|cell| place(header, cell.span.start)).collect();
        let mut aligned = Vec::new();
        for cell in &self.cells {
            let end = place(self, cell.span.end);
            let column = starts.iter().rposition(|start| *start < end).unwrap_or(0);
            if column < aligned.len() {
                return false;
            }
            aligned.resize(column, Cell::default());
            aligned.push(cell.clone());
        }
        self.cells = aligned;
        true
    }

    /// Drops a `#` that stands as a cell of its own before a header's words.
    pub fn drop_comment_sign(&mut self) {
        if matches!(self.get(0), "#" | "%" | "//") {
            self.cells.remove(0);
        }
    }
}
