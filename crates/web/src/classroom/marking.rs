//! Marks a student's answer, in whatever unit it is given.

use shay_schema::{Cell, Measured, OutputKind, OutputSpec};
use shay_units::{Quantity, Unit};

use crate::form::parse_unit;

/// Relative. It allows for working carried to three figures.
const TOLERANCE: f64 = 0.01;
/// Relative to a probability's smaller tail. It allows for a normal score looked up to two decimals.
const TAIL_TOLERANCE: f64 = 0.03;
/// An answer within this many tolerances is called close.
const CLOSE: f64 = 5.0;

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// With a hint.
    Wrong(&'static str),
    /// It cannot be marked, for this reason.
    Unread(String),
}

pub fn mark(typed: &str, output: &OutputSpec, answer: &Cell) -> Verdict {
    let (given, right) = match read(typed, output, answer) {
        Ok(given) => (given, answer.number.unwrap_or_default()),
        Err(reason) => return Verdict::Unread(reason),
    };
    let is_probability = output.kind == OutputKind::Probability;
    let allowance = match output.kind {
        OutputKind::Count => 0.0,
        OutputKind::Probability => TAIL_TOLERANCE * right.min(1.0 - right),
        _ => TOLERANCE * right.abs(),
    };
    // The figure that the page prints is always right, however it is rounded.
    let printed = Quantity::parse(&answer.text).ok().map(|printed| printed.number);
    let is_right = |number: f64| (number - right).abs() <= allowance || Some(number) == printed;
    let decades = (right / given).log10().round();
    Verdict::Wrong(match given {
        _ if is_right(given) => return Verdict::Right,
        _ if is_probability && is_right(1.0 - given) => "That is the chance of the opposite outcome.",
        _ if is_right(-given) => "Check the sign.",
        _ if is_right(given * 10_f64.powf(decades)) => {
            "The figures are right, so check the unit and the powers of ten."
        }
        _ if (given - right).abs() <= CLOSE * allowance => {
            "It is close. Carry more figures through the working."
        }
        _ if is_probability && right > 0.9 && (given - right).abs() <= TOLERANCE => {
            "Near 1, what counts is the distance from 1. Give two figures of it."
        }
        _ => "Try again, or open the working.",
    })
}

/// The typed value, in the unit of the answer.
fn read(typed: &str, output: &OutputSpec, answer: &Cell) -> Result<f64, String> {
    let quantity = match output.measured {
        Some(Measured::Fixed(measure)) => Quantity::parse_as(typed, measure),
        _ => Quantity::parse(typed),
    };
    let Quantity { number, unit } = quantity.map_err(|error| error.to_string())?;
    let wanted = parse_unit(&answer.typed_unit, output.measured).unwrap_or_else(Unit::none);
    if !unit.agrees_with(&wanted) {
        return Err(match answer.unit.as_str() {
            "" => "The answer is a plain number, with no unit.".into(),
            such => format!("The answer needs a unit such as {such}."),
        });
    }
    let [unit, wanted] =
        [unit, wanted].map(|unit| if output.difference { unit.as_difference() } else { unit });
    Ok(if unit == wanted { number } else { wanted.from_si(unit.to_si(number)) })
}

#[cfg(test)]
mod tests {
    use shay_units::Measure;

    use super::*;

    fn cell(number: f64, unit: &str) -> Cell {
        Cell { unit: unit.into(), typed_unit: unit.into(), number: Some(number), ..Cell::default() }
    }

    fn hint(verdict: Verdict) -> String {
        match verdict {
            Verdict::Right => "right".into(),
            Verdict::Wrong(hint) => hint.into(),
            Verdict::Unread(reason) => format!("unread: {reason}"),
        }
    }

    #[test]
    fn a_quantity_is_marked_in_any_unit_and_slips_are_named() {
        for output in [OutputSpec::of(Measure::Stress), OutputSpec::of(Measured::any(0))] {
            for (typed, expected) in [
                ("100 MPa", "right"),
                ("14.5 ksi", "right"),
                ("0.1 GPa", "right"),
                ("103 MPa", "close"),
                ("-100 MPa", "sign"),
                ("100 kPa", "powers of ten"),
                ("0 MPa", "Try again"),
                ("100", "unread"),
                ("100 mm", "unread"),
                ("", "unread"),
            ] {
                let hint = hint(mark(typed, &output, &cell(100.0, "MPa")));
                assert!(hint.contains(expected), "{typed}: {hint}");
            }
        }
    }

    #[test]
    fn a_reliability_is_judged_by_its_distance_from_one() {
        let output = OutputSpec { kind: OutputKind::Probability, ..OutputSpec::default() };
        for (typed, expected) in [
            ("0.9976", "right"),
            ("99.76%", "right"),
            ("0.999", "distance"),
            ("1", "distance"),
            ("0.00236", "opposite"),
        ] {
            let hint = hint(mark(typed, &output, &cell(0.99764, "")));
            assert!(hint.contains(expected), "{typed}: {hint}");
        }
    }

    #[test]
    fn a_count_is_exact_and_a_step_of_temperature_has_no_offset() {
        let count = OutputSpec { kind: OutputKind::Count, ..OutputSpec::default() };
        assert_eq!(mark("230", &count, &cell(230.0, "")), Verdict::Right);
        assert_ne!(mark("229", &count, &cell(230.0, "")), Verdict::Right);
        let step = OutputSpec::of(Measured::any(0)).difference();
        assert_eq!(mark("18 degF", &step, &cell(10.0, "degC")), Verdict::Right);
    }
}
