//! Reads numbers as people write them: decimal commas, thousands marks, fractions and powers of ten.

use serde::{Deserialize, Serialize};

use crate::MAX_TEXT_LENGTH;
use crate::error::{Error, Problem};

/// The character that separates a number's whole part from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

pub(crate) const MINUS_SIGNS: [char; 4] = ['-', '−', '–', '‐'];
pub(crate) const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const FRACTION_SLASHES: [char; 2] = ['/', '⁄'];
const TIMES_SIGNS: [char; 6] = ['×', 'x', 'X', '*', '·', '⋅'];
#[rustfmt::skip]
const FRACTION_SIGNS: [(char, f64); 9] = [
    ('½', 0.5), ('¼', 0.25), ('¾', 0.75), ('⅓', 1.0 / 3.0), ('⅔', 2.0 / 3.0),
    ('⅛', 0.125), ('⅜', 0.375), ('⅝', 0.625), ('⅞', 0.875),
];

/// Reads a finite number with no unit. `90%` is 0.9.
pub fn parse_number(text: &str) -> Result<f64, Error> {
    match leading_number(text, None)? {
        (number, "") => Ok(number),
        (number, "%") => Ok(number / 100.0),
        _ => Err(Problem::NotANumber(text.trim().to_owned()).into()),
    }
}

/// The number as typed and the unit as typed. Either may be empty, and neither is checked.
pub fn split_quantity(text: &str) -> (&str, &str) {
    let text = text.trim();
    let rest = Written::scan(text).map_or(text, |(_, rest)| rest);
    (text[..text.len() - rest.len()].trim_end(), rest.trim_start())
}

/// A number and its unit, which may be empty, as they are typed.
pub fn join_quantity(number: &str, unit: &str) -> String {
    if unit.is_empty() { number.to_owned() } else { [number, " ", unit].concat() }
}

/// Reads the number at the start of `text`, and returns it with the trimmed rest.
///
/// Give the `mark` where it is known, as in a file; without it `1,500` is questioned.
pub fn leading_number(text: &str, mark: Option<DecimalMark>) -> Result<(f64, &str), Error> {
    let text = text.trim();
    if text.is_empty() {
        return Err(Problem::Empty.into());
    }
    if text.len() > MAX_TEXT_LENGTH {
        return Err(Problem::TooLong.into());
    }
    let (written, rest) = Written::scan(text).ok_or_else(|| Problem::NotANumber(text.to_owned()))?;
    let typed = &text[..text.len() - rest.len()];
    Ok((written.value(typed, mark)?, rest.trim_start()))
}

/// A number cut into its parts, before any separator is interpreted.
struct Written<'a> {
    negative: bool,
    /// Digits and separators; empty before a lone `½`.
    digits: &'a str,
    tail: Tail<'a>,
}

enum Tail<'a> {
    PowerOfTen(i32),
    Denominator(&'a str),
    /// The proper fraction of a mixed number.
    Plus(f64),
}

impl<'a> Written<'a> {
    fn scan(text: &'a str) -> Option<(Self, &'a str)> {
        let (negative, text) = sign(text);
        if let Some((power, rest)) = power_of_ten(text) {
            return Some((Self { negative, digits: "1", tail: Tail::PowerOfTen(power) }, rest));
        }
        let (digits, rest) = text.split_at(digits_length(text));
        let whole = digits.bytes().all(|byte| byte.is_ascii_digit());
        let (tail, rest) = if let Some((fraction, rest)) = proper_fraction(rest).filter(|_| whole) {
            (Tail::Plus(fraction), rest)
        } else if digits.is_empty() {
            return None;
        } else if let Some((power, rest)) = exponent(rest) {
            (Tail::PowerOfTen(power), rest)
        } else if let Some((denominator, rest)) = denominator(rest) {
            (Tail::Denominator(denominator), rest)
        } else {
            (Tail::PowerOfTen(0), rest)
        };
        Some((Self { negative, digits, tail }, rest))
    }

    fn value(&self, typed: &str, mark: Option<DecimalMark>) -> Result<f64, Error> {
        let size = match self.tail {
            Tail::PowerOfTen(power) => decimal(self.digits, power, mark)?,
            Tail::Plus(fraction) if self.digits.is_empty() => fraction,
            Tail::Plus(fraction) => decimal(self.digits, 0, mark)? + fraction,
            Tail::Denominator(digits) => match decimal(digits, 0, mark)? {
                0.0 => return Err(Problem::ZeroDenominator(typed.to_owned()).into()),
                denominator => decimal(self.digits, 0, mark)? / denominator,
            },
        };
        let vanished = size == 0.0 && self.digits.bytes().any(|byte| matches!(byte, b'1'..=b'9'));
        if vanished || !size.is_finite() {
            return Err(Problem::OutOfRange(typed.to_owned()).into());
        }
        Ok(if self.negative && size != 0.0 { -size } else { size })
    }
}

fn sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(MINUS_SIGNS) {
        Some(rest) => (true, rest.trim_start()),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

pub(crate) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The length of the leading run of digits, with the marks that stand between them.
fn digits_length(text: &str) -> usize {
    let (mut group, mut rest) = split_digits(text);
    let mut after_mark = false;
    while let Some(separator) = rest.chars().next() {
        let (next_group, after) = split_digits(&rest[separator.len_utf8()..]);
        let continues = match separator {
            // "5." and "5.e3" are numbers; a comma at the end is not part of one.
            '.' => !next_group.is_empty() || (!group.is_empty() && !after_mark),
            ',' => !next_group.is_empty(),
            _ if GROUP_MARKS.contains(&separator) && !group.is_empty() => {
                let thousands = next_group.len() == 3 && denominator(after).is_none();
                // The short last group of "0.999 978 9", but not the 1 of "0.125 1/h".
                let last_decimals = after_mark && group.len() == 3 && (1..3).contains(&next_group.len());
                thousands || (last_decimals && (after.is_empty() || after.starts_with([' ', '%'])))
            }
            _ => false,
        };
        if !continues {
            break;
        }
        after_mark |= matches!(separator, '.' | ',');
        (group, rest) = (next_group, after);
    }
    text.len() - rest.len()
}

/// `½`, ` 1/2` or `-1/2` after a whole number.
fn proper_fraction(text: &str) -> Option<(f64, &str)> {
    let spaced = text.strip_prefix('-').unwrap_or_else(|| text.trim_start());
    let first = spaced.chars().next()?;
    if let Some((_, fraction)) = FRACTION_SIGNS.iter().find(|(sign, _)| *sign == first) {
        return Some((*fraction, &spaced[first.len_utf8()..]));
    }
    let (numerator, rest) = split_digits(spaced);
    let (denominator, rest) = split_digits(rest.strip_prefix(FRACTION_SLASHES)?);
    let fraction = numerator.parse::<f64>().ok()? / denominator.parse::<f64>().ok()?;
    (fraction < 1.0).then_some((fraction, rest))
}

fn denominator(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start().strip_prefix(FRACTION_SLASHES)?.trim_start();
    let (digits, rest) = text.split_at(digits_length(text));
    // In "5/10^6 h" and "5/1e6 h" the power of ten belongs to the unit.
    (!digits.is_empty() && power_of_ten(text).is_none() && exponent(rest).is_none()).then_some((digits, rest))
}

/// `e6` or `× 10^6` after a number.
pub(crate) fn exponent(text: &str) -> Option<(i32, &str)> {
    match text.strip_prefix(['e', 'E']) {
        Some(rest) => integer(rest),
        None => power_of_ten(text.trim_start().strip_prefix(TIMES_SIGNS)?.trim_start()),
    }
}

/// `10^6`, `10**6`, `10^(-6)` or `10⁻⁶`.
pub(crate) fn power_of_ten(text: &str) -> Option<(i32, &str)> {
    let text = text.strip_prefix("10")?;
    let Some(raised) = text.strip_prefix('^').or_else(|| text.strip_prefix("**")) else {
        return superscript(text);
    };
    match raised.strip_prefix('(') {
        Some(inner) => integer(inner).and_then(|(power, rest)| Some((power, rest.strip_prefix(')')?))),
        None => integer(raised),
    }
}

fn integer(text: &str) -> Option<(i32, &str)> {
    let (negative, text) = sign(text);
    let (digits, rest) = split_digits(text);
    let size = digits.parse().unwrap_or(i32::MAX);
    (!digits.is_empty()).then_some((if negative { -size } else { size }, rest))
}

pub(crate) fn superscript(text: &str) -> Option<(i32, &str)> {
    let unsigned = text.strip_prefix(['⁻', '⁺']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(SUPERSCRIPT_DIGITS);
    let size = unsigned
        .chars()
        .map_while(|raised| SUPERSCRIPT_DIGITS.iter().position(|digit| *digit == raised))
        .fold(0_i32, |size, digit| size.saturating_mul(10).saturating_add(digit as i32));
    (rest.len() < unsigned.len()).then_some((if text.starts_with('⁻') { -size } else { size }, rest))
}

/// `digits × 10^power`, correctly rounded.
fn decimal(digits: &str, power: i32, mark: Option<DecimalMark>) -> Result<f64, Error> {
    if power == 0
        && mark != Some(DecimalMark::Comma)
        && let Ok(plain) = digits.parse()
    {
        return Ok(plain);
    }
    let point = match mark.map_or_else(|| evident_mark(digits), Ok)? {
        DecimalMark::Point => '.',
        DecimalMark::Comma => ',',
    };
    let (whole, fraction) = digits.split_once(point).unwrap_or((digits, ""));
    let malformed = || Error::from(Problem::Separators(digits.to_owned()));
    if !is_well_grouped(whole) || fraction.contains(['.', ',']) {
        return Err(malformed());
    }
    let bare = |part: &str| part.chars().filter(char::is_ascii_digit).collect::<String>();
    format!("0{}.{}e{power}", bare(whole), bare(fraction)).parse().map_err(|_| malformed())
}

/// Whether a whole part has no marks, or one kind of mark between groups of three.
fn is_well_grouped(whole: &str) -> bool {
    let Some(separator) = whole.chars().find(|character| !character.is_ascii_digit()) else { return true };
    let mut groups = whole.split(separator);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && split_digits(group).1.is_empty())
}

/// The decimal mark that a number shows by itself.
fn evident_mark(digits: &str) -> Result<DecimalMark, Error> {
    let count = |mark| digits.bytes().filter(|byte| *byte == mark).count();
    Ok(match (count(b'.'), count(b',')) {
        (0 | 1, 0) | (0, 2..) => DecimalMark::Point,
        (_, 0) => DecimalMark::Comma,
        (0, 1) if !is_well_grouped(digits) => DecimalMark::Comma,
        // Three zeros after a decimal comma would say nothing, so they are thousands.
        (0, 1) if digits.ends_with(",000") => DecimalMark::Point,
        (0, 1) => return Err(comma_question(digits)),
        _ if digits.rfind('.') > digits.rfind(',') => DecimalMark::Point,
        _ => DecimalMark::Comma,
    })
}

pub(crate) fn comma_question(digits: &str) -> Error {
    let first = digits.replace(',', "");
    let second = digits.replace(',', ".").trim_end_matches('0').trim_end_matches('.').to_owned();
    Problem::Ambiguous { typed: digits.to_owned(), first, second }.into()
}
