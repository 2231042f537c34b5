//! A value on an axis, as the reader sees it.

use shay_schema::plot::{Axis, Scale};

use super::spacing::{logistic, logit};
use crate::number;

/// The significant figures of a value read from a figure.
const FIGURES: usize = 4;

/// The axis's name with its unit.
pub fn title(axis: &Axis) -> String {
    match (axis.label.as_str(), axis.unit.as_str()) {
        (label, unit) if unit.is_empty() || axis.unlabelled => label.to_owned(),
        ("", unit) => unit.to_owned(),
        (label, unit) => format!("{label} ({unit})"),
    }
}

/// A value of a probability scale, to so many figures of its smaller tail. Papers read in per cent.
pub fn probability(axis: &Axis, value: f64, figures: usize) -> String {
    let is_nines = axis.scale == Scale::Nines;
    let (chance, complement) = if is_nines { (1.0 - value, value) } else { (value, 1.0 - value) };
    let nines = (-number::magnitude(complement * 1.2) - 1).clamp(0, 16) as usize;
    let has_sign = axis.unit == "%";
    if !has_sign && (is_nines || axis.scale == Scale::Logit) {
        return if chance > 0.5 {
            number::one_minus(complement, figures)
        } else {
            number::general(chance, figures)
        };
    }
    let sign = if has_sign { "" } else { "%" };
    match complement {
        ..1e-9 => format!("100 − {}{sign}", number::scientific(100.0 * complement, figures)),
        _ => number::general(100.0 * chance, figures + nines) + sign,
    }
}

/// A value as a number in the reader's unit, or as a name.
pub enum Shown<'a> {
    Number(f64),
    Name(&'a str),
}

/// What an SI value stands for. On a nines axis that is the failure probability.
pub fn shown(axis: &Axis, value: f64) -> Shown<'_> {
    let name = match &axis.scale {
        Scale::Categories(names) => names.get(value.round() as usize),
        Scale::Ticks(ticks) => ticks.iter().find(|tick| tick.0 == value).map(|tick| &tick.1),
        Scale::Paper(rulings) => return Shown::Number(axis.shown(paper_probability(rulings, value))),
        _ => None,
    };
    name.map_or(Shown::Number(axis.shown(value).clamp(f64::MIN, f64::MAX)), |name| Shown::Name(name))
}

/// Reads between a paper's rulings, as one would by eye.
fn paper_probability(rulings: &[(f64, f64)], at: f64) -> f64 {
    let above = rulings.partition_point(|ruling| ruling.0 < at).min(rulings.len().saturating_sub(1)).max(1);
    let Some([from, to]) = rulings.get(above - 1..=above) else { return 0.5 };
    let share = (at - from.0) / (to.0 - from.0);
    let chance = logistic(logit(from.1) + share * (logit(to.1) - logit(from.1)));
    if chance.is_nan() { from.1 } else { chance }
}

fn digits(axis: &Axis, value: f64, figures: usize) -> String {
    match (&axis.scale, shown(axis, value)) {
        (_, Shown::Name(name)) => name.to_owned(),
        (Scale::Paper(rulings), _) => {
            format!("about {}", probability(axis, paper_probability(rulings, value), 2))
        }
        (Scale::Weibull | Scale::Normal | Scale::Gumbel | Scale::Logit | Scale::Nines, _) => {
            probability(axis, value.clamp(0.0, 1.0), figures - 1)
        }
        (_, Shown::Number(shown)) => {
            number::short_of(if axis.unit == "%" { 100.0 } else { 1.0 }, shown, figures)
        }
    }
}

/// An SI value in few figures, and with no unit but a per cent sign, to stand beside its axis.
pub fn brief(axis: &Axis, value: f64) -> String {
    digits(axis, value, FIGURES - 1) + if axis.unit == "%" { "%" } else { "" }
}

/// An SI value in words, with its unit.
pub fn with_unit(axis: &Axis, value: f64) -> String {
    let digits = digits(axis, value, FIGURES);
    match axis.unit.as_str() {
        unit @ ("" | "%" | "°") => digits + unit,
        unit => format!("{digits} {unit}"),
    }
}
