//! A cell as a number, with whatever is written around it, and the units that cells and headings name.

use shay_schema::Measured;
use shay_units::{DecimalMark, Measure, Quantity, Unit, leading_number};

use crate::field::Field;
use crate::remarks::quoted;
use crate::words;

const CURRENCIES: [&str; 10] = ["US$", "$", "€", "£", "¥", "₹", "USD", "EUR", "GBP", "CHF"];

/// A mark which says that the true value lies to one side of the number.
#[derive(Clone, Copy, PartialEq)]
pub enum Bound {
    /// `500+` or `>500`.
    Beyond,
    /// `<500`.
    Before,
}

pub struct Written {
    pub number: f64,
    pub unit: String,
    pub bound: Option<Bound>,
}

/// The usual case, quickly: digits, with at most a sign, one decimal mark and an exponent.
pub fn plain(cell: &str, mark: DecimalMark) -> Option<f64> {
    let number: f64 = match mark {
        DecimalMark::Point => cell.parse().ok()?,
        DecimalMark::Comma if cell.contains('.') => return None,
        DecimalMark::Comma => cell.replacen(',', ".", 1).parse().ok()?,
    };
    let has_vanished = number == 0.0 && cell.bytes().any(|byte| matches!(byte, b'1'..=b'9'));
    (number.is_finite() && !has_vanished).then_some(number)
}

pub fn without_currency(text: &str) -> String {
    CURRENCIES.iter().fold(text.to_owned(), |text, sign| text.replace(sign, "")).trim().into()
}

pub fn written(cell: &str, mark: DecimalMark) -> Option<Written> {
    if cell.len() > shay_units::MAX_TEXT_LENGTH {
        return None;
    }
    let cell = words::narrow(cell);
    let beyond = cell.strip_prefix(['>', '≥']).or_else(|| cell.strip_suffix('+'));
    let (text, bound) = match (beyond, cell.strip_prefix(['<', '≤'])) {
        (Some(text), _) => (text, Some(Bound::Beyond)),
        (_, Some(text)) => (text, Some(Bound::Before)),
        _ => (cell.as_str(), None),
    };
    // As accountants and some loggers write a negative number.
    let owed =
        text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).or_else(|| text.strip_suffix('-'));
    let (number, unit) = leading_number(owed.unwrap_or(text), Some(mark)).ok()?;
    let (unit, bound) =
        unit.strip_prefix('+').map_or((unit, bound), |unit| (unit.trim(), Some(Bound::Beyond)));
    // What follows the number in a date, a time of day or a range is no unit.
    let runs_on = !unit.starts_with("1/")
        && (unit.starts_with(|sign: char| sign.is_ascii_digit() || ":-.,;|".contains(sign))
            || unit.strip_prefix('/').is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit())));
    let is_sound = !runs_on && (owed.is_none() || number >= 0.0);
    is_sound.then(|| Written {
        number: if owed.is_some() { -number } else { number },
        unit: unit.into(),
        bound,
    })
}

/// Whether it is a number under either decimal mark, with or without a unit.
pub fn looks_like_one(cell: &str) -> bool {
    let is_number = |cell: &str, mark| {
        written(cell, mark)
            .is_some_and(|written| written.unit.is_empty() || Unit::parse(&written.unit).is_ok())
    };
    plain(cell, DecimalMark::Point).is_some()
        || (cell.len() <= shay_units::MAX_TEXT_LENGTH && cell.contains(char::is_numeric) && {
            let cell = without_currency(cell);
            is_number(&cell, DecimalMark::Point) || is_number(&cell, DecimalMark::Comma)
        })
}

/// What 1 means in a column of this unit. The unit may open with a power of ten, as `10⁻⁶/h` does.
pub fn one_of_unit(text: &str, field: &Field) -> Result<Quantity, String> {
    let text = words::unit_spelling(text);
    let scaled = text.strip_prefix(['x', 'X', '×', '*']).map_or(text, str::trim_start);
    let is_power = scaled.starts_with("1000")
        || scaled.starts_with("1e")
        || scaled.starts_with("1E")
        || scaled.strip_prefix("10").is_some_and(|rest| rest.starts_with(|sign| "^⁻²³⁴⁵⁶⁷⁸⁹".contains(sign)));
    if !is_power && text.starts_with(|sign: char| sign.is_ascii_digit()) && !text.starts_with("1/") {
        return Err(format!("{} is not a unit.", quoted(text)));
    }
    let quantity = if is_power { scaled.to_owned() } else { format!("1 {text}") };
    let parsed = match field.measured {
        Measured::Fixed(measure) => Quantity::parse_as(&quantity, measure),
        _ => Quantity::parse(&quantity),
    };
    let each = parsed.map_err(|error| error.to_string())?;
    let is_mere_count = field.is_plain() && each.unit.factor() == 1.0;
    Ok(if is_mere_count { Quantity { unit: Unit::none(), ..each } } else { each })
}

pub fn is_money(field: &Field) -> bool {
    field.measured == Measured::Fixed(Measure::Money)
}

/// The shortest text that reads back as the same number.
pub fn spell(number: f64) -> String {
    format!("{number:?}").trim_end_matches(".0").to_owned()
}
