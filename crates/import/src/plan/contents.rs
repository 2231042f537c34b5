//! What a column of the file holds, judging by its first rows.

use shay_units::{DecimalMark, Unit};

use crate::field::Field;
use crate::source::Row;
use crate::{number, words};

/// How many different texts of a column are kept.
const KEPT_TEXTS: usize = 24;

#[derive(Default)]
pub struct Contents {
    pub blanks: usize,
    filled: usize,
    numbers: usize,
    /// Its first few different texts.
    pub texts: Vec<String>,
    /// Each number is greater than the last, as on a clock.
    pub rises: bool,
    /// Each number is one more than the last, as in a list of specimens.
    pub counts_up: bool,
    /// Some number has a `+` after it, or the like.
    pub has_bounds: bool,
}

impl Contents {
    pub fn of(rows: &[&Row], column: usize) -> Self {
        let mut contents = Self { rises: true, counts_up: true, ..Self::default() };
        let mut last = None;
        for cell in rows.iter().map(|row| row.get(column)) {
            if cell.is_empty() || words::is_missing(cell) {
                contents.blanks += 1;
                continue;
            }
            contents.filled += 1;
            let is_number = number::looks_like_one(cell);
            contents.numbers += usize::from(is_number);
            contents.has_bounds |= is_number && (cell.ends_with('+') || cell.starts_with('>'));
            if contents.texts.len() < KEPT_TEXTS && contents.texts.iter().all(|text| text != cell) {
                contents.texts.push(cell.into());
            }
            let value =
                number::plain(cell, DecimalMark::Point).or_else(|| number::plain(cell, DecimalMark::Comma));
            let step = value.zip(last).map(|(value, last): (f64, f64)| value - last);
            contents.rises &= value.is_some() && step.is_none_or(|step| step > 0.0);
            contents.counts_up &= value.is_some() && step.is_none_or(|step| step == 1.0);
            last = value;
        }
        let is_long_enough = contents.numbers > 2;
        Self {
            rises: contents.rises && is_long_enough,
            counts_up: contents.counts_up && is_long_enough,
            ..contents
        }
    }

    pub fn is_empty(&self) -> bool {
        self.filled == 0
    }

    pub fn is_numeric(&self) -> bool {
        self.numbers > 0 && 2 * self.numbers >= self.filled
    }

    fn all(&self, test: &dyn Fn(&str) -> bool) -> bool {
        !self.is_empty() && self.texts.iter().all(|text| test(text))
    }

    /// It holds nothing but 0 and 1, or yes and no.
    pub fn is_binary(&self) -> bool {
        self.all(&|text| words::yes_or_no(text).is_some())
    }

    pub fn is_whole(&self) -> bool {
        self.all(&|text| text.bytes().all(|byte| byte.is_ascii_digit()))
    }

    pub fn is_units(&self) -> bool {
        self.numbers == 0 && self.all(&|text| Unit::parse(words::unit_spelling(text)).is_ok())
    }

    /// Most of its different texts are options of the field.
    pub fn names_options_of(&self, field: &Field) -> bool {
        let named: Vec<usize> = self.texts.iter().filter_map(|text| field.option_named(text)).collect();
        // A column of "OK", or of the unit "s", does not say that nothing failed.
        let has_failures = || self.blanks > 0 || named.iter().any(|option| Some(*option) != field.survived());
        !named.is_empty() && 2 * named.len() >= self.texts.len() && (!field.is_state() || has_failures())
    }
}
