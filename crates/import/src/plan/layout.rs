//! Finds the header among titles and comments, and the row of units beneath it.

use shay_schema::import::Separator;

use super::contents::Contents;
use super::heading::{Heading, OTHER_NAME, cut_brackets, is_unit};
use crate::field::Kind;
use crate::source::{Row, Source};
use crate::{Task, number, words};

/// The plan is made from this many rows.
const SAMPLED_ROWS: usize = 300;
/// The header is looked for among this many rows of words.
const HEADER_CANDIDATES: usize = 60;
/// Columns of a row that are tried as headings while looking for the header.
const SEARCHED_COLUMNS: usize = 40;

pub struct Layout {
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    pub header: Option<Row>,
    pub units_line: Option<usize>,
    /// Lines before this one are titles or headings.
    pub first_line: usize,
    /// The number of columns.
    pub width: usize,
    pub headings: Vec<Heading>,
    pub columns: Vec<Contents>,
    /// The separator occurs in the table.
    pub is_cut: bool,
    pub most_rows_fit: bool,
}

impl Layout {
    pub fn find(task: Task, source: &Source) -> Result<Self, String> {
        let mut rows = Vec::new();
        source.visit(&mut |row| {
            rows.push(row.clone());
            rows.len() < SAMPLED_ROWS
        })?;
        rows.retain(|row| !row.is_rule());
        let shape = Shape::of(&rows);
        let (header, first) = match task.options.header_line {
            Some(0) => (None, 0),
            Some(line) => {
                let index = rows.iter().position(|row| row.line == line);
                (Some(index.ok_or_else(|| format!("Line {line} holds no headings."))?), 0)
            }
            None => shape.find_header(task, &rows),
        };
        let mut layout = Self {
            separator: source.separator(),
            header: header.map(|index| rows[index].clone()),
            units_line: None,
            first_line: match header {
                Some(index) => rows[index].line.saturating_add(1),
                None => rows.get(first).map_or(0, |row| row.line),
            },
            width: 0,
            headings: Vec::new(),
            columns: Vec::new(),
            is_cut: false,
            most_rows_fit: false,
        };
        if layout.is_spaced() {
            layout.header.iter_mut().for_each(Row::drop_comment_sign);
        }
        rows.retain(|row| row.line >= layout.first_line && !row.is_comment());
        layout.survey(&mut rows, &shape);
        Ok(layout)
    }

    fn survey(&mut self, rows: &mut Vec<Row>, shape: &Shape) {
        // Any heading may have a space in it.
        let header = self.header.iter().filter(|_| !self.is_spaced());
        self.is_cut = header.chain(&*rows).any(|row| row.len() > 1);
        let fitting = rows.iter_mut().map(|row| usize::from(self.fit(row).is_ok())).sum::<usize>();
        self.most_rows_fit = 2 * fitting > rows.len();
        let is_dashes = |row: &Row| row.cells().all(|cell| matches!(cell, "" | "-" | "–"));
        let has_units =
            self.header.is_some() && rows.first().is_some_and(|row| shape.is_units(row) || is_dashes(row));
        let units = has_units.then(|| rows.remove(0));
        if let Some(units) = &units {
            (self.units_line, self.first_line) = (Some(units.line), units.line.saturating_add(1));
        }
        self.width = self.header.iter().chain(&*rows).map(Row::width).max().unwrap_or(0);
        let data: Vec<&Row> =
            rows.iter().filter(|row| !words::is_among(&words::of(row.first()), words::TOTALS)).collect();
        for column in 0..self.width {
            let mut heading = Heading::new(self.header.as_ref().map_or("", |header| header.get(column)));
            heading.beneath = words::narrow(units.as_ref().map_or("", |units| units.get(column)));
            self.headings.push(heading);
            self.columns.push(Contents::of(&data, column));
        }
    }

    fn is_spaced(&self) -> bool {
        matches!(self.separator, Some(Separator::Gaps | Separator::Spaces))
    }

    /// Puts a row's cells under their headings. Where the separator can also be a part of a value, a cell too
    /// many or too few may have shifted the rest, so that is an error.
    pub fn fit(&self, row: &mut Row) -> Result<(), String> {
        let Some(header) = &self.header else { return Ok(()) };
        let is_comma = self.separator == Some(Separator::Comma);
        let (cells, headings) = (row.width(), header.len());
        let advice = if cells > headings && is_comma {
            "Put a value that holds a comma in quotation marks."
        } else if self.is_spaced() && (cells > headings || (cells < headings && !row.align_under(header))) {
            "It is not clear which column each belongs to."
        } else {
            return Ok(());
        };
        Err(format!("It has {cells} cells, and the header has {headings}. {advice}"))
    }

    /// How a sentence names a column of the file.
    pub fn name_of(&self, column: usize) -> String {
        match &self.headings[column].text {
            text if text.is_empty() => format!("Column {}", column + 1),
            text => text.replace(['\n', '\r'], " "),
        }
    }
}

/// What the rows of data look like, judging by the lower half of the sample.
struct Shape {
    /// The columns that mostly hold numbers.
    numeric: Vec<usize>,
    /// Most rows have more than one cell.
    is_wide: bool,
}

fn filled_cells(row: &Row) -> usize {
    row.cells().filter(|cell| !cell.is_empty()).count()
}

impl Shape {
    fn of(rows: &[Row]) -> Self {
        let with_numbers: Vec<&Row> =
            rows.iter().filter(|row| !row.is_comment() && row.cells().any(number::looks_like_one)).collect();
        let lower = &with_numbers[with_numbers.len() / 2..];
        let is_usual =
            |test: &dyn Fn(&Row) -> bool| 2 * lower.iter().filter(|row| test(row)).count() > lower.len();
        let width = lower.iter().map(|row| row.width()).max().unwrap_or(0);
        Self {
            numeric: (0..width)
                .filter(|column| is_usual(&|row| number::looks_like_one(row.get(*column))))
                .collect(),
            is_wide: is_usual(&|row| filled_cells(row) > 1),
        }
    }

    fn numbers_in(&self, row: &Row) -> usize {
        self.numeric.iter().filter(|column| number::looks_like_one(row.get(**column))).count()
    }

    fn is_units(&self, row: &Row) -> bool {
        let is_unit = |cell: &str| {
            matches!(cut_brackets(cell), (outside, _) if outside.is_empty() && !cell.is_empty())
                || is_unit(cell)
        };
        self.numbers_in(row) == 0
            && self.numeric.iter().any(|column| is_unit(&words::narrow(row.get(*column))))
    }

    /// The index of the header, if any, and that of the first row of data.
    fn find_header(&self, task: Task, rows: &[Row]) -> (Option<usize>, usize) {
        let is_data = |row: &Row| !row.is_comment() && self.numbers_in(row) == self.numeric.len();
        let body = rows.iter().position(is_data).unwrap_or(0);
        let worded = (0..rows.len()).filter(|index| self.numbers_in(&rows[*index]) == 0);
        let mut best: Option<(u32, usize)> = None;
        for index in worded.take(HEADER_CANDIDATES) {
            // Among the data, "failed" is a state rather than a heading.
            let score = naming(task, &rows[index], index < body);
            let is_better = |(known, _): (u32, usize)| score > known || (score == known && index < body);
            let is_footer = !self.numeric.is_empty() && index > body && index + 1 == rows.len();
            if score > 0 && !is_footer && best.is_none_or(is_better) {
                best = Some((score, index));
            }
        }
        let (by_place, first) = self.header_by_place(task, &rows[..body]);
        match best {
            // One word above a wider table is its title.
            Some((_, index)) if self.is_wide && filled_cells(&rows[index]) == 1 && by_place.is_some() => {
                (by_place, first)
            }
            Some((_, index)) => (Some(index), body),
            None => (by_place, first),
        }
    }

    /// With no name to go by, the header is the last row of words above the numbers. A row there that looks
    /// like spoilt data counts as data, so that it is refused rather than lost.
    fn header_by_place(&self, task: Task, above: &[Row]) -> (Option<usize>, usize) {
        let mut first = above.len();
        let mut units = None;
        for (index, row) in above.iter().enumerate().rev().filter(|(_, row)| !row.is_comment()) {
            let is_spoilt = |cell: &str| {
                let is_state =
                    task.state_field().is_some_and(|state| task.fields[state].option_named(cell).is_some());
                is_state
                    || words::is_missing(cell)
                    || cell.starts_with(|sign: char| sign.is_ascii_digit() || "#-".contains(sign))
            };
            if units.is_none() && self.is_units(row) {
                units = Some(index);
            } else if units.is_none() && (self.numbers_in(row) > 0 || row.cells().any(is_spoilt)) {
                first = index;
            } else if !self.is_wide || filled_cells(row) > 1 {
                return (Some(index), first);
            } else {
                break;
            }
        }
        (units, first)
    }
}

/// How well a row's cells name the fields.
fn naming(task: Task, row: &Row, counts_choices: bool) -> u32 {
    let headings: Vec<Heading> = row.cells().take(SEARCHED_COLUMNS).map(Heading::new).collect();
    let fields =
        task.fields.iter().filter(|field| counts_choices || field.kind == Kind::Text || field.is_expected());
    let best = fields.filter_map(|field| headings.iter().map(|heading| heading.likeness(field)).max());
    best.filter(|likeness| *likeness >= OTHER_NAME).sum()
}
