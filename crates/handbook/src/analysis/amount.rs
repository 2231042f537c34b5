//! The unit of a varied input or a watched output, for reading options and writing answers.

use shay_schema::{Cell, Measured, Problem, Range, Value};
use shay_units::{Measure, Quantity, Unit, format_number};

use crate::declare::decimal_probability;
use crate::message::{in_sentence, show_probability, whole_digits};
use crate::present::quantity;
use crate::read::range_rule;
use crate::units::{DIGITS, show_in, si_unit_of};

#[derive(Clone)]
pub(super) struct Kind {
    pub label: String,
    /// As the user sees it.
    pub unit: Unit,
    measure: Option<Measure>,
    si_unit: Value,
}

impl Kind {
    pub fn new(label: String, unit: Unit, measured: Option<Measured>) -> Self {
        let measure = if let Some(Measured::Fixed(measure)) = measured { Some(measure) } else { None };
        let si_unit = measure.map_or_else(|| si_unit_of(&unit), |measure| measure.si_unit().into()).into();
        Self { label, unit, measure, si_unit }
    }

    /// The label within a sentence.
    pub fn name(&self) -> String {
        in_sentence(&self.label)
    }

    /// The kind of a step between two such values.
    pub fn difference(&self) -> Self {
        Self { unit: self.unit.as_difference(), ..self.clone() }
    }

    /// An option's value in SI.
    pub fn read(&self, value: &Value, option: &str) -> Result<f64, Problem> {
        self.in_si(value).map_err(|message| Problem::new(option, message))
    }

    fn in_si(&self, value: &Value) -> Result<f64, String> {
        let parse = |text: &str| {
            let plain = Quantity::parse(text);
            let is_bare = plain.as_ref().is_ok_and(|plain| plain.unit.text().is_empty());
            self.measure.filter(|_| !is_bare).map_or(plain, |measure| Quantity::parse_as(text, measure))
        };
        let (number, unit) = match (value, value.child("value"), value.child("unit")) {
            (Value::Number(number), ..) => Ok((*number, Unit::none())),
            (Value::Text(text), ..) if !value.is_blank() => {
                parse(text).map(|typed| (typed.number, typed.unit))
            }
            (_, Some(Value::Number(number)), Some(Value::Text(unit))) => {
                parse(&format!("1 {unit}")).map(|each| (number * each.number, each.unit))
            }
            _ => return Err(format!("Enter a value of {}.", self.name())),
        }
        .map_err(|error| error.to_string())?;
        let is_bare = unit.text().is_empty();
        if is_bare && !self.si_unit.is_blank() && (number != 0.0 || self.unit.offset() != 0.0) {
            return Err(format!("A value of {} needs a unit, such as {}.", self.name(), self.unit.pretty()));
        }
        if !is_bare {
            self.check(&unit)?;
        }
        let si = if self.unit.is_difference() { unit.as_difference() } else { unit }.to_si(number);
        if si.is_finite() { Ok(si) } else { Err("Enter a finite number.".into()) }
    }

    pub fn check(&self, unit: &Unit) -> Result<(), String> {
        if unit.agrees_with(&self.unit) {
            return Ok(());
        }
        let found = if unit.text().is_empty() {
            "this has no unit".into()
        } else {
            format!("this is in {}", unit.pretty())
        };
        Err(format!("{} is {}, but {found}.", self.label, self.unit.dimension().name()))
    }

    /// As an output.
    pub fn value(&self, si: f64) -> Value {
        quantity(si, &self.si_unit)
    }

    pub fn show(&self, si: f64) -> String {
        self.show_to(si, DIGITS)
    }

    /// A count keeps all its digits, and a fraction short of 1 is not rounded to it.
    pub fn show_to(&self, si: f64, digits: usize) -> String {
        match decimal_probability(si) {
            _ if !self.unit.text().is_empty() => show_in(si, &self.unit, digits),
            Some(fraction) if si > 0.999 => show_probability(fraction, digits),
            _ => show_in(si, &self.unit, whole_digits(si).unwrap_or(digits)),
        }
    }

    pub fn cell(&self, si: f64, digits: usize) -> Cell {
        let number = Some(self.unit.from_si(si)).filter(|number| number.is_finite());
        match number {
            Some(shown) if !self.unit.text().is_empty() => Cell {
                text: format_number(shown, digits),
                unit: self.unit.pretty(),
                typed_unit: self.unit.text().into(),
                number,
            },
            _ => Cell { text: self.show_to(si, digits), number, ..Cell::default() },
        }
    }
}

/// An option that counts something. Left out, it is `default`.
pub(super) fn read_count(
    value: &Value,
    option: &str,
    (least, most): (f64, f64),
    default: f64,
) -> Result<u64, Problem> {
    let count = match value {
        _ if value.is_blank() => Some(default),
        Value::Text(text) => shay_units::parse_number(text).ok(),
        other => other.as_number(),
    };
    let limit = |value| Some(shay_schema::Limit { value, inclusive: true });
    let range = Range { min: limit(least), max: limit(most), whole: true };
    let count = count.filter(|&count| range.contains(count)).map(|count| count as u64);
    count.ok_or_else(|| Problem::new(option, format!("This must be {}.", range_rule(range, &Unit::none()))))
}
