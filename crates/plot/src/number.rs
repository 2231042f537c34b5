//! Numbers as they are written on a figure, with powers of ten as `^{…}` scripts.

/// Powers of ten outside this range are written in scientific notation.
const PLAIN_POWERS: std::ops::RangeInclusive<i32> = -4..=5;

/// The power of ten of a number's leading digit.
pub fn magnitude(value: f64) -> i32 {
    (value.abs().log10() + 1e-12).floor().clamp(-324.0, 308.0) as i32
}

/// Ten to a power, correctly rounded however far out.
pub fn power_of_ten(power: i32) -> f64 {
    match power {
        0..=22 => 10_f64.powi(power),
        _ => format!("1e{power}").parse().unwrap_or(f64::NAN),
    }
}

/// With so many decimals, a true minus sign, and thin spaces between thousands from 10 000 up.
pub fn fixed(value: f64, decimals: usize) -> String {
    let mut text = format!("{:.decimals$}", value.abs());
    let whole_digits = text.find('.').unwrap_or(text.len());
    if whole_digits > 4 {
        for place in (1..whole_digits).rev().skip(2).step_by(3) {
            text.insert(place, '\u{202f}');
        }
    }
    let is_negative = value < 0.0 && text.contains(|digit| matches!(digit, '1'..='9'));
    if is_negative { format!("−{text}") } else { text }
}

fn without_trailing_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

/// As `2.5×10^{−7}`, or `10^{6}`, to at most so many significant figures.
pub fn scientific(value: f64, figures: usize) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let text = format!("{value:.0$e}", figures.saturating_sub(1)).replace('-', "−");
    let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
    match without_trailing_zeros(mantissa) {
        "1" => format!("10^{{{power}}}"),
        "−1" => format!("−10^{{{power}}}"),
        mantissa => format!("{mantissa}×10^{{{power}}}"),
    }
}

/// To at most so many significant figures, in whichever notation reads better.
pub fn general(value: f64, figures: usize) -> String {
    if value.abs() >= f64::MAX {
        return if value > 0.0 { "∞" } else { "−∞" }.into();
    }
    let power = magnitude(value);
    if !PLAIN_POWERS.contains(&power) {
        return scientific(value, figures);
    }
    let decimals = (figures as i32 - 1 - power).max(0) as usize;
    without_trailing_zeros(&fixed(value, decimals)).to_owned()
}

/// As [`general`], but a value just short of `whole` gains figures and is never rounded up to it.
pub fn short_of(whole: f64, value: f64, figures: usize) -> String {
    let shortfall = 1.0 - value / whole;
    let nines = if shortfall > 1e-15 && shortfall < 0.01 { -magnitude(shortfall) as usize } else { 0 };
    general(value, figures.max(nines + 1))
}

/// `1 − complement`, however small the complement.
pub fn one_minus(complement: f64, figures: usize) -> String {
    if complement < 0.99e-6 {
        return format!("1 − {}", scientific(complement, figures));
    }
    general(1.0 - complement, figures + (-magnitude(complement) - 1).max(0) as usize)
}

/// Labels for evenly spaced ticks, all in one notation and with just enough figures.
pub fn tick_labels(values: &[f64], step: f64) -> Vec<String> {
    let largest = magnitude(values.iter().fold(step, |largest, value| largest.max(value.abs())));
    let last_digit = magnitude(step);
    let label = |&value: &f64| match value {
        0.0 => "0".to_owned(),
        _ if (-3..=5).contains(&largest) => fixed(value, (-last_digit).max(0) as usize),
        _ if largest < -300 => scientific(value, (largest - last_digit + 1) as usize),
        _ => {
            let mantissa = fixed(value / power_of_ten(largest), (largest - last_digit) as usize);
            format!("{mantissa}×10^{{{largest}}}").replace('-', "−")
        }
    };
    values.iter().map(label).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_print() {
        assert_eq!(general(-12345.678, 4), "−12\u{202f}346");
        assert_eq!(general(0.000_25, 4), "0.00025");
        assert_eq!(general(9.99996e-16, 4), "10^{−15}");
        assert_eq!(general(0.0, 4), "0");
        assert_eq!(tick_labels(&[0.0, 0.5, 1.0], 0.5), ["0", "0.5", "1.0"]);
        assert_eq!(tick_labels(&[5e5, 1e6, 1.5e6], 5e5), ["0.5×10^{6}", "1.0×10^{6}", "1.5×10^{6}"]);
    }

    #[test]
    fn a_reliability_is_never_rounded_to_one() {
        assert_eq!(short_of(1.0, 0.999_999_87, 4), "0.99999987");
        assert_eq!(short_of(100.0, 99.999_7, 4), "99.9997");
        assert_eq!(one_minus(2.5e-4, 3), "0.99975");
        assert_eq!(one_minus(3e-20, 3), "1 − 3×10^{−20}");
    }
}
