//! Numbers, quantities and series, with their ranges.

use std::borrow::Cow;

use shay_schema::analysis::PlusMinus;
use shay_schema::{InputSpec, Limit, Measured, Range, Value};
use shay_units::{Measure, Quantity, Unit, parse_number};

use super::table::row_rule;
use super::{Given, Reader, Toleranced};
use crate::datum::Datum;
use crate::units::show_in;

/// Enough figures that a value just outside its range does not look like the limit.
const QUOTED_DIGITS: usize = 12;

impl Reader {
    pub(super) fn number(&mut self, spec: &'static InputSpec, given: Given) -> Result<Datum, String> {
        let measured = self.measured(spec);
        let (number, unit) = match given {
            Given::InColumn(number, Some(each)) => (number * each.number, Cow::Borrowed(&each.unit)),
            Given::InColumn(number, None) | Given::Value(&Value::Number(number)) => {
                (bare(spec, measured, number)?, Cow::Owned(Unit::none()))
            }
            Given::Value(Value::Text(text)) if PlusMinus::split(text).is_some() => {
                let nominal = Toleranced::parse(text, measured, spec)?.nominal;
                self.has_scatter = true;
                (nominal.number, Cow::Owned(nominal.unit))
            }
            Given::Value(Value::Text(text)) => {
                let quantity = parse(text, measured)?;
                (quantity.number, Cow::Owned(quantity.unit))
            }
            // An output, passed straight back in.
            Given::Value(Value::Record(output))
                if let (Some(Value::Number(number)), Some(Value::Text(unit))) =
                    (output.get("value"), output.get("unit")) =>
            {
                let each = parse(&format!("1 {unit}"), measured)?;
                (number * each.number, Cow::Owned(each.unit))
            }
            Given::Value(_) => return Err(format!("{} must be {}.", spec.label, wanted(spec))),
        };
        let has_offset = unit.offset() != 0.0;
        // Every parameter of a temperature difference's distribution is itself a difference.
        let is_difference =
            spec.difference || self.enclosing.as_ref().is_some_and(|whole| whole.spec.difference);
        if has_offset
            && !is_difference
            && spec.measured == Some(Measured::Variable)
            && spec.range.min.is_some()
        {
            return Err(format!(
                "{} is measured from zero, so give it in K, not in {}.",
                spec.label,
                unit.pretty()
            ));
        }
        let unit = if has_offset && is_difference { Cow::Owned(unit.as_difference()) } else { unit };
        let si = unit.to_si(number);
        if !si.is_finite() {
            return Err(format!("{} must be a finite number.", spec.label));
        }
        // A bare zero fits any dimension, and says nothing about the units wanted.
        if number != 0.0 || !unit.text().is_empty() {
            self.note_unit(spec, &unit)?;
        }
        if !spec.range.contains(si) {
            let value = show_in(si, &unit, QUOTED_DIGITS);
            return Err(format!("{} must be {}, not {value}.", spec.label, range_rule(spec.range, &unit)));
        }
        Ok(Datum::Number(si))
    }
}

/// Text as a quantity, checked against the dimension where that is fixed.
pub(super) fn parse(text: &str, measured: Measured) -> Result<Quantity, String> {
    let parsed = match measured {
        Measured::Fixed(measure) if text.trim() == "0" && zero_needs_no_unit(measure) => {
            Quantity::parse(text)
        }
        Measured::Fixed(measure) => Quantity::parse_as(text, measure),
        _ => Quantity::parse(text),
    };
    parsed.map_err(|error| error.to_string())
}

fn zero_needs_no_unit(measure: Measure) -> bool {
    measure != Measure::Temperature
}

fn bare(spec: &InputSpec, measured: Measured, number: f64) -> Result<f64, String> {
    match measured {
        Measured::Fixed(measure)
            if !(measure.si_unit().is_empty() || (number == 0.0 && zero_needs_no_unit(measure))) =>
        {
            Err(format!("{} needs a unit. Enter {}.", spec.label, in_words(measure)))
        }
        _ => Ok(number),
    }
}

/// "a length, in a unit such as mm or in", or "a whole number, at least 1".
pub(super) fn wanted(spec: &InputSpec) -> String {
    match spec.measured {
        Some(Measured::Fixed(measure)) if !measure.si_unit().is_empty() => in_words(measure),
        Some(Measured::Fixed(_)) if spec.range.whole => range_rule(spec.range, &Unit::none()),
        Some(Measured::Fixed(_)) if spec.range != Range::default() => {
            format!("a number that is {}", range_rule(spec.range, &Unit::none()))
        }
        Some(Measured::Fixed(_)) => "a number".into(),
        _ => "a number, with its unit if it has one".into(),
    }
}

fn in_words(measure: Measure) -> String {
    let [si, us] =
        [shay_units::System::Si, shay_units::System::Us].map(|system| measure.default_unit(system).pretty());
    let examples = if si == us { si } else { format!("{si} or {us}") };
    format!("{}, in a unit such as {examples}", measure.name())
}

/// "above 0 and at most 1", with the limits in `unit`.
pub(crate) fn range_rule(range: Range, unit: &Unit) -> String {
    /// Past this a whole number's limit is that of the arithmetic, not of the model.
    const UNREMARKABLE: f64 = 9e15;
    let end = |limit: Limit, inclusive: &str, exclusive: &str| {
        let is_plain_zero = limit.value == 0.0 && unit.offset() == 0.0;
        let value = if is_plain_zero { "0".into() } else { show_in(limit.value, unit, QUOTED_DIGITS) };
        format!("{} {value}", if limit.inclusive { inclusive } else { exclusive })
    };
    let min = range.min.map(|limit| end(limit, "at least", "above"));
    let max = range.max.map(|limit| match limit.value {
        huge if range.whole && huge > UNREMARKABLE => "below 9 × 10¹⁵".into(),
        _ => end(limit, "at most", "below"),
    });
    let limits = [min, max].into_iter().flatten().collect::<Vec<_>>().join(" and ");
    match (range.whole, limits.is_empty()) {
        (true, true) => "a whole number".into(),
        (true, false) => format!("a whole number, {limits}"),
        (false, true) => "a finite number".into(),
        (false, false) => limits,
    }
}

pub(super) fn series(spec: &InputSpec, value: &Value) -> Result<Datum, String> {
    let item = |item: &Value| match item {
        Value::Number(number) => *number,
        Value::Text(text) => parse_number(text).unwrap_or(f64::NAN),
        _ => f64::NAN,
    };
    let numbers = match value {
        Value::Numbers(numbers) => numbers.clone(),
        Value::List(items) => items.iter().map(item).collect::<Vec<_>>().into(),
        _ => return Err(format!("{} must be a list of numbers.", spec.label)),
    };
    if !(spec.rows.0..=spec.rows.1).contains(&numbers.len()) {
        return Err(format!("{} has {}. {}", spec.label, numbers.len(), row_rule(spec)));
    }
    // Without an early exit the first pass is vectorised, which matters at ten million points.
    if numbers.iter().fold(true, |all, number| all & number.is_finite()) {
        return Ok(Datum::Series(numbers));
    }
    let index = numbers.iter().take_while(|number| number.is_finite()).count();
    Err(format!("{}: value {} is not a finite number.", spec.label, index + 1))
}
