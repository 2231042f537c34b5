//! A field's text when it may hold a ±. The engine reads it; these only take it apart and put it together.

use shay_schema::Value;
use shay_schema::analysis::PlusMinus;
use shay_units::{join_quantity, split_quantity};

/// The figures and the unit that they share: `0.1 ± 0.002` and `in`.
pub fn split(text: &str) -> (&str, &str) {
    let text = text.trim();
    match PlusMinus::split(text).filter(|(before, _)| split_quantity(before).1.is_empty()) {
        Some((_, after)) => {
            let unit = split_quantity(after).1;
            let unit = unit.strip_prefix('%').unwrap_or(unit).trim_start();
            (text[..text.len() - unit.len()].trim_end(), unit)
        }
        None => split_quantity(text),
    }
}

/// Figures, which may hold a ±, with a unit.
pub fn with_unit(figures: &str, unit: &str) -> String {
    match PlusMinus::split(figures) {
        // A % after the last figure alone would make that a share of the first.
        Some((before, after)) if unit == "%" => format!("{before}% ± {}%", after.trim_end_matches('%')),
        _ => join_quantity(figures, unit),
    }
}

/// The text without its scatter.
pub fn nominal(text: &str) -> String {
    match PlusMinus::split(text) {
        Some((before, _)) if split_quantity(before).1.is_empty() => join_quantity(before, split(text).1),
        Some((before, _)) => before.into(),
        None => text.into(),
    }
}

/// Another value, with the scatter of the present one.
pub fn with_nominal(present: Option<&Value>, value: &str) -> String {
    let present = present.and_then(Value::as_text).unwrap_or_default();
    let Some((_, after)) = PlusMinus::split(present) else { return value.into() };
    let (old, (number, unit)) = (nominal(present), split_quantity(value));
    let old_unit = split_quantity(&old).1;
    match split_quantity(after) {
        (spread, own) if own.starts_with('%') && old_unit != "%" => {
            join_quantity(&format!("{number} ± {spread}%"), unit)
        }
        (spread, own) => match if own.is_empty() { old_unit } else { own } {
            same if same == unit => with_unit(&format!("{number} ± {spread}"), unit),
            other => format!("{value} ± {}", join_quantity(spread, other)),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_value_keeps_the_scatter_and_its_meaning() {
        for (present, value, expected) in [
            ("0.1 ± 0.002 in", "0.2 in", "0.2 ± 0.002 in"),
            ("0.1 +- 0.002 in", "5 mm", "5 mm ± 0.002 in"),
            ("2 kN ± 50 N", "3 kN", "3 kN ± 50 N"),
            ("80 GPa ± 5%", "70 GPa", "70 ± 5% GPa"),
            ("90% ± 2%", "80 %", "80% ± 2%"),
            ("12", "13", "13"),
        ] {
            assert_eq!(with_nominal(Some(&present.into()), value), expected);
        }
    }

    #[test]
    fn the_unit_comes_off_both_figures() {
        assert_eq!(split("0.1 ± 0.002 in"), ("0.1 ± 0.002", "in"));
        assert_eq!(split("80 ± 5% GPa"), ("80 ± 5%", "GPa"));
        assert_eq!(nominal("80 ± 5% GPa"), "80 GPa");
    }
}
