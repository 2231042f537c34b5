//! Writes numbers for reading, and for typing back in.

use std::ops::Range;

use crate::number::SUPERSCRIPT_DIGITS;

const GROUP_SPACE: char = '\u{202f}';
const MAX_DIGITS: usize = 17;

/// The powers of ten within which a number is written out in full.
const PLAIN_FOR_READING: Range<i32> = -4..9;
const PLAIN_FOR_TYPING: Range<i32> = -3..6;

/// Below this complement, a row of nines is harder to read than "1 − …".
const SMALLEST_COMPLEMENT_IN_NINES: f64 = 1e-9;

/// A finite number rounded to significant figures: `digits[0].digits[1..] × 10^power`.
struct Rounded {
    digits: String,
    power: i32,
}

impl Rounded {
    fn new(value: f64, digits: usize) -> Self {
        let text = format!("{:.*e}", digits.clamp(1, MAX_DIGITS) - 1, value.abs());
        let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
        let digits = mantissa.replace('.', "").trim_end_matches('0').to_owned();
        Self { digits, power: power.parse().unwrap_or(0) }
    }

    /// The whole part and the decimals, after dividing by `10^shift`.
    fn parts(&self, shift: i32) -> (String, String) {
        match usize::try_from(self.power - shift) {
            Ok(power) => {
                let (whole, decimals) = self.digits.split_at(self.digits.len().min(power + 1));
                (format!("{whole:0<width$}", width = power + 1), decimals.to_owned())
            }
            Err(_) => ("0".to_owned(), "0".repeat((shift - self.power - 1) as usize) + &self.digits),
        }
    }
}

fn join(whole: String, decimals: &str) -> String {
    if decimals.is_empty() { whole } else { format!("{whole}.{decimals}") }
}

/// Puts a narrow space after the first `first` digits, and after every three from there.
fn grouped(digits: &str, first: usize) -> String {
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && index % 3 == first % 3 {
            text.push(GROUP_SPACE);
        }
        text.push(digit);
    }
    text
}

pub(crate) fn raised_digits(number: i32) -> String {
    let raise =
        |character: char| character.to_digit(10).map_or('⁻', |digit| SUPERSCRIPT_DIGITS[digit as usize]);
    number.to_string().chars().map(raise).collect()
}

/// A number for reading, to `digits` significant figures: `−12 350`, `0.0024`, `2.4 × 10⁻⁹`, `∞`.
pub fn format_number(value: f64, digits: usize) -> String {
    let sign = if value < 0.0 { "−" } else { "" };
    if value.is_nan() {
        return "undefined".to_owned();
    }
    if value.is_infinite() {
        return format!("{sign}∞");
    }
    let rounded = Rounded::new(value, digits);
    if PLAIN_FOR_READING.contains(&rounded.power) {
        let (whole, decimals) = rounded.parts(0);
        let whole = if whole.len() > 4 { grouped(&whole, whole.len()) } else { whole };
        format!("{sign}{}", join(whole, &decimals))
    } else {
        let (whole, decimals) = rounded.parts(rounded.power);
        format!("{sign}{} × 10{}", join(whole, &decimals), raised_digits(rounded.power))
    }
}

/// What follows a unit that is a word, after this number: the "s" of `2 years`.
pub fn plural_ending(number: &str, unit: &str) -> &'static str {
    if matches!(unit, "day" | "week" | "month" | "year") && number != "1" { "s" } else { "" }
}

/// A probability that is never rounded to 1 or 0: `0.9976`, `0.999 978 9`, `1 − 2.4 × 10⁻¹⁵`.
///
/// Near 1, the decimals run on until they show `digits - 1` figures of the complement (at least 2).
pub fn format_probability(value: f64, complement: f64, digits: usize) -> String {
    if !(complement > 0.0 && complement < 0.1) {
        return format_number(value, if value > 0.5 { digits.max(2) } else { digits });
    }
    let figures = digits.saturating_sub(1).clamp(2, 6);
    if complement < SMALLEST_COMPLEMENT_IN_NINES {
        return format!("1 − {}", format_number(complement, figures));
    }
    let nines = (-Rounded::new(complement, figures).power - 1).max(0) as usize;
    let text = format!("{:.*}", (nines + figures).max(digits.min(MAX_DIGITS)), 1.0 - complement);
    let decimals = text.trim_start_matches("0.").trim_end_matches('0');
    if decimals.len() > 5 { format!("0.{}", grouped(decimals, 3)) } else { format!("0.{decimals}") }
}

/// Plain ASCII for a field or a link, to `digits` significant figures: `0.1`, `30e6`, `2e-4`.
pub fn format_input(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return value.to_string();
    }
    let sign = if value < 0.0 { "-" } else { "" };
    let rounded = Rounded::new(value, digits);
    let shift = match rounded.power {
        power if PLAIN_FOR_TYPING.contains(&power) => 0,
        power if power < 0 => power,
        // 1234567 is shorter in full.
        power if rounded.digits.len() as i32 > power - 2 => 0,
        // Engineers count large numbers in thousands: 30e6, not 3e7.
        power => power - power % 3,
    };
    let (whole, decimals) = rounded.parts(shift);
    let mantissa = join(whole, &decimals);
    if shift == 0 { format!("{sign}{mantissa}") } else { format!("{sign}{mantissa}e{shift}") }
}
