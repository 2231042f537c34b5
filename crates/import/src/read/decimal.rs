//! Settles whether a file's numbers have a decimal point or a decimal comma.

use shay_schema::import::{Separator, Topic};
use shay_units::DecimalMark::{self, Comma, Point};

use crate::field::Kind;
use crate::plan::Plan;
use crate::remarks::{Remarks, quoted};
use crate::source::Source;
use crate::{Task, number};

/// After this many rows, the first evidence is enough.
const VOTING_ROWS: usize = 300;

/// A number such as `1,340`, which reads both ways.
struct Doubtful {
    line: usize,
    cell: String,
    as_point: f64,
    as_comma: f64,
}

#[derive(Default)]
struct Evidence {
    points: usize,
    commas: usize,
    doubtful: Option<Doubtful>,
    /// Every doubtful number ends in three zeros, which would say nothing as decimals.
    has_only_thousands: bool,
    /// The columns that have doubtful numbers, and those that have numbers with no mark.
    doubtful_columns: Vec<usize>,
    whole_columns: Vec<usize>,
}

/// `None` where no number shows one, or where the user is asked.
pub fn mark(
    task: Task,
    source: &Source,
    plan: &Plan,
    remarks: &mut Remarks,
) -> Result<Option<DecimalMark>, String> {
    if task.options.decimal_mark.is_some() {
        return Ok(task.options.decimal_mark);
    }
    let numbers = task
        .fields
        .iter()
        .zip(&plan.sources)
        .filter(|(field, _)| matches!(field.kind, Kind::Number | Kind::Family));
    let mut columns: Vec<_> =
        numbers.filter_map(|(field, source)| Some(((*source)?, field.spec.range.whole))).collect();
    columns.extend(plan.split.iter().map(|split| (split.columns[1].0, split.is_of_counts)));
    let (mut evidence, mut rows) = (Evidence { has_only_thousands: true, ..Evidence::default() }, 0);
    source.visit(&mut |row| {
        if row.line >= plan.layout.first_line && !row.is_comment() && plan.layout.fit(row).is_ok() {
            for &(column, is_whole) in columns.iter().filter(|(column, _)| !row.is_stored_number(*column)) {
                evidence.weigh(row.get(column), row.line, column, is_whole);
            }
            rows += 1;
        }
        rows < VOTING_ROWS
            || (evidence.points + evidence.commas == 0 && rows <= task.spec.rows.1 && !columns.is_empty())
    })?;
    Ok(evidence.verdict(plan.layout.separator, remarks))
}

impl Evidence {
    fn weigh(&mut self, cell: &str, line: usize, column: usize, is_whole: bool) {
        let add = |columns: &mut Vec<usize>| columns.extend((!columns.contains(&column)).then_some(column));
        if !cell.bytes().any(|byte| matches!(byte, b'.' | b',') || !byte.is_ascii()) {
            if cell.starts_with(|sign| matches!(sign, '1'..='9')) {
                add(&mut self.whole_columns);
            }
            return;
        }
        let cell = number::without_currency(cell);
        let [as_point, as_comma] =
            [Point, Comma].map(|mark| number::written(&cell, mark).map(|written| written.number));
        let mark = match (as_point, as_comma) {
            (Some(_), None) => Point,
            (None, Some(_)) => Comma,
            (Some(as_point), Some(as_comma)) if as_point != as_comma => {
                let (decimal, thousands) =
                    if as_point.abs() < as_comma.abs() { (Point, Comma) } else { (Comma, Point) };
                let digits = shay_units::split_quantity(&cell).0;
                if digits.contains(['e', 'E']) {
                    decimal
                } else if is_whole && as_point.fract() + as_comma.fract() != 0.0 {
                    thousands
                } else {
                    self.has_only_thousands &= as_comma.fract() == 0.0;
                    add(&mut self.doubtful_columns);
                    self.doubtful.get_or_insert(Doubtful { line, cell, as_point, as_comma });
                    return;
                }
            }
            _ => return,
        };
        *(if mark == Point { &mut self.points } else { &mut self.commas }) += 1;
    }

    fn verdict(self, separator: Option<Separator>, remarks: &mut Remarks) -> Option<DecimalMark> {
        if self.points + self.commas > 0 {
            return Some(if self.commas > self.points { Comma } else { Point });
        }
        let Doubtful { line, cell, as_point, as_comma } = self.doubtful?;
        let has_commas = as_point.abs() > as_comma.abs();
        // Among 893 and 414, 1.340 is likely to be over a thousand. Semicolons go with decimal commas.
        let is_among_whole = self.doubtful_columns.iter().any(|column| self.whole_columns.contains(column));
        let is_point = match separator {
            Some(Separator::Comma) => true,
            Some(Separator::Semicolon) => false,
            _ if has_commas => self.has_only_thousands,
            _ => !is_among_whole,
        };
        let (cell, [as_point, as_comma]) = (quoted(&cell), [as_point, as_comma].map(number::spell));
        if !is_point {
            let question = format!(
                "{cell} on line {line} could mean {as_point} or {as_comma}. Choose the decimal mark."
            );
            remarks.ask(Topic::DecimalMark, None, question);
        } else if has_commas || separator != Some(Separator::Comma) {
            remarks.note(format!("{cell} on line {line} was read as {as_point}, not as {as_comma}."));
        }
        is_point.then_some(Point)
    }
}
