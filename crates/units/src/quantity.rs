//! A number with its unit, and the checks that it suits what was asked for.

use std::f64::consts::TAU;

use crate::error::{Error, Problem};
use crate::grammar::{Reading, Slash};
use crate::number::comma_question;
use crate::table::Role;
use crate::{Dimension, Measure, System, Unit, format_input, leading_number, split_quantity};

const CURRENCY_SIGNS: [char; 5] = ['$', '€', '£', '¥', '₹'];

/// Significant figures of a value that an error offers in place of the typed one.
const ADVICE_DIGITS: usize = 6;

/// A number and the unit that it was typed in.
#[derive(Clone, Debug, PartialEq)]
pub struct Quantity {
    /// How many of `unit`.
    pub number: f64,
    /// The unit; [`Unit::none`] for a plain number.
    pub unit: Unit,
}

impl Quantity {
    /// Reads a number with any unit, or with none.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let (number, unit) = number_and_unit(text)?;
        Self { number, unit: Unit::parse(unit)? }.checked(text)
    }

    /// Reads a quantity of one measure, which also settles what `lb`, `°C` and `rad/s` mean.
    pub fn parse_as(text: &str, measure: Measure) -> Result<Self, Error> {
        let text = if measure == Measure::Money { text.trim().trim_matches(CURRENCY_SIGNS) } else { text };
        let (number, unit) = number_and_unit(text)?;
        let typed = Self { number, unit: read_for(unit, measure)? };
        let quantity = match suited(&typed.unit, measure) {
            Some(unit) => Self { number, unit },
            None => typed
                .recast(text, measure)
                .ok_or_else(|| refusal(text, Some(number), &typed.unit, measure))?,
        };
        quantity.checked(text)
    }

    /// The value in coherent SI.
    pub fn si(&self) -> f64 {
        self.unit.to_si(self.number)
    }

    fn checked(self, text: &str) -> Result<Self, Error> {
        let si = self.si();
        if !si.is_finite() || (si == 0.0 && self.number != 0.0 && self.unit.offset() == 0.0) {
            return Err(Problem::OutOfRange(text.trim().to_owned()).into());
        }
        // Drawings give sizes to three decimals, so "25,000 mm" may well be 25 mm.
        if matches!(self.unit.text(), "mm" | "in") {
            let digits = split_quantity(text).0;
            if digits.ends_with(",000") && self.number.abs() >= 1e3 && self.number.abs() < 1e6 {
                return Err(comma_question(digits));
            }
        }
        Ok(self)
    }

    /// The one sensible reading of a quantity whose unit, taken literally, does not suit.
    fn recast(&self, text: &str, measure: Measure) -> Option<Self> {
        let in_unit = |number: f64, unit: &str| Some(Self { number, unit: Unit::known(unit) });
        let angular_speed = self.unit.dimension() == Dimension::RATE && angle_power(&self.unit) > 0;
        match measure {
            Measure::RotationalSpeed if angular_speed => in_unit(self.si() / TAU * 60.0, "rpm"),
            Measure::Frequency if angular_speed => in_unit(self.si() / TAU, "Hz"),
            Measure::Angle if self.unit.text() == "rev" => in_unit(self.number * 360.0, "deg"),
            // "2/1000 h" as a rate is two per thousand hours.
            _ if split_quantity(text).0.contains('/') && self.unit.dimension() == Dimension::TIME => {
                let is_mixed_number = self.number >= 1.0;
                let unit = suited(&self.unit.powi(-1), measure).filter(|_| !is_mixed_number)?;
                Some(Self { number: self.number, unit })
            }
            _ => None,
        }
    }
}

fn number_and_unit(text: &str) -> Result<(f64, &str), Error> {
    let (number, unit) = leading_number(text, None)?;
    // A unit may open with the 1 of "1/h", but a second number is a slip.
    if unit.trim_start_matches(['(', '[', ' ']).starts_with(|first: char| first.is_ascii_digit())
        && !unit.contains("1/")
    {
        return Err(Problem::NotANumber(text.trim().to_owned()).into());
    }
    Ok((number, unit))
}

pub(crate) fn unit_as(text: &str, measure: Measure) -> Result<Unit, Error> {
    let unit = read_for(text, measure)?;
    suited(&unit, measure).ok_or_else(|| refusal(text, None, &unit, measure))
}

/// The reading of `text` that has the measure's dimension, or else the plain one.
fn read_for(text: &str, measure: Measure) -> Result<Unit, Error> {
    let fits = |unit: &Unit| unit.dimension() == measure.dimension();
    let plain = Unit::parse(text);
    if plain.as_ref().is_ok_and(fits) {
        return plain;
    }
    let slashes = [Slash::DividesByRest, Slash::DividesByNext];
    [false, true]
        .into_iter()
        .flat_map(|pound_is_mass| slashes.map(|slash| Reading { slash, pound_is_mass }))
        .find_map(|reading| Unit::read(text, reading).ok().filter(fits))
        .map_or(plain, Ok)
}

fn angle_power(unit: &Unit) -> i32 {
    let angles = unit.terms().iter().filter(|term| term.unit.role == Role::Angle);
    angles.map(|term| term.power).sum()
}

/// `unit` as `measure` reads it, if it suits.
fn suited(unit: &Unit, measure: Measure) -> Option<Unit> {
    use crate::dimension::WHOLE;
    let suits = unit.dimension() == measure.dimension()
        && match measure {
            Measure::Angle => angle_power(unit) == WHOLE,
            Measure::TorsionalStiffness => angle_power(unit) == -WHOLE,
            Measure::Temperature => !unit.is_difference(),
            _ => angle_power(unit) == 0,
        };
    suits.then(|| if measure == Measure::TemperatureDifference { unit.as_difference() } else { unit.clone() })
}

fn refusal(text: &str, number: Option<f64>, unit: &Unit, measure: Measure) -> Error {
    let wanted = measure.name();
    let typed = text.trim().to_owned();
    if unit.text().is_empty() {
        return match (measure, number) {
            (Measure::Angle, Some(_)) => {
                Problem::Ambiguous { first: format!("{typed} deg"), second: format!("{typed} rad"), typed }
                    .into()
            }
            _ => Problem::MissingUnit { wanted, units: likely_units(measure) }.into(),
        };
    }
    let found = Measure::of_unit(unit).map_or_else(
        || if angle_power(unit) > 0 { "measured in angles".to_owned() } else { unit.dimension().name() },
        |found| found.name().to_owned(),
    );
    Problem::WrongKind { wanted, typed, found, advice: advice(number, unit, measure) }.into()
}

fn advice(number: Option<f64>, unit: &Unit, measure: Measure) -> String {
    if measure.menu().is_empty() {
        return "Leave the unit out.".to_owned();
    }
    let general = format!("Use a unit such as {}.", likely_units(measure));
    let reciprocal = number.map(f64::recip).filter(|reciprocal| reciprocal.is_normal() && *reciprocal > 0.0);
    if let Some(reciprocal) = reciprocal
        && unit.dimension().powi(-1) == measure.dimension()
    {
        let meaning = match measure {
            Measure::FailureRate => "a mean time between failures",
            Measure::Frequency => "the time between events",
            Measure::Time => "one over the time",
            _ => return general,
        };
        let inverse = if unit.terms().iter().all(|term| term.unit.dimension == Dimension::TIME) {
            Quantity { number: reciprocal, unit: unit.powi(-1) }
        } else {
            let hours = Unit::known("h");
            Quantity { number: hours.from_si(reciprocal / unit.factor()), unit: hours }
        };
        let number = format_input(inverse.number, ADVICE_DIGITS);
        return format!("{general} If that is {meaning}, enter {number} {}.", inverse.unit.text());
    }
    let as_weight = unit.dimension().times(Dimension::FORCE).per(Dimension::MASS);
    if as_weight == measure.dimension() && unit.text().contains("kg") {
        return format!("{general} For kilograms of force, write {}.", unit.text().replace("kg", "kgf"));
    }
    general
}

/// Two or three units to name in a message.
fn likely_units(measure: Measure) -> String {
    let menu = measure.menu();
    let us = measure.default_text(System::Us);
    let third = if menu.iter().skip(2).any(|unit| *unit == us) { Some(&us) } else { menu.get(2) };
    match (menu, third) {
        ([first, second, ..], Some(third)) => format!("{first}, {second} or {third}"),
        _ => menu.join(" or "),
    }
}
