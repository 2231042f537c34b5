//! Distributions: a family's parameters are read like any other inputs, then put together.

use shay_core::distribution::Distribution;
use shay_schema::{Family, InputSpec, Value, families};

use super::dimension::Enclosing;
use super::{PathStep, Reader, did_you_mean, listed, shortened, text};
use crate::datum::{Datum, Variable};
use crate::message::plain_number;

const MAX_MIXTURE_DEPTH: usize = 3;
/// Lets thirds be typed to six places. The weights are then scaled to add up to 1 exactly.
const TOTAL_TOLERANCE: f64 = 1e-5;

impl Reader {
    pub(super) fn distribution(&mut self, spec: &'static InputSpec, value: &Value) -> Result<Datum, String> {
        let record = value
            .as_record()
            .ok_or_else(|| format!("{} must be a distribution: a family and its parameters.", spec.label))?;
        let family = family(spec, record.get("family").and_then(Value::as_text).unwrap_or_default())?;
        if self.path.iter().filter(|step| matches!(step, PathStep::Name("parts"))).count() > MAX_MIXTURE_DEPTH
        {
            return Err(format!("Mixtures may be nested at most {MAX_MIXTURE_DEPTH} deep."));
        }
        let is_outermost = self.enclosing.is_none();
        self.enclosing.get_or_insert(Enclosing { spec, unit: None });
        let errors_before = self.errors.len();
        let mut parameters = Vec::with_capacity(family.parameters.len());
        self.record(&family.parameters, record, &["family"], &mut parameters);
        let unit =
            if is_outermost { self.enclosing.take().and_then(|enclosing| enclosing.unit) } else { None };
        if let Some(unit) = &unit {
            self.note_unit(spec, unit)?;
        }
        if self.errors.len() > errors_before {
            return Ok(Datum::Absent);
        }
        if unit.as_ref().is_some_and(|unit| unit.offset() != 0.0)
            && parameter(family, &parameters, "cv").is_some()
        {
            return Err(
                "A coefficient of variation is ambiguous in °C or °F. Give the standard deviation.".into()
            );
        }
        let distribution = build(family, &parameters)?;
        Ok(Datum::Distribution(Box::new(Variable { distribution, family, parameters, unit })))
    }
}

fn family(spec: &InputSpec, typed: &str) -> Result<&'static Family, String> {
    let mut names = families().iter().map(|family| family.name);
    let Some(family) = families().iter().find(|family| text::same_word(typed, family.name)) else {
        return Err(match typed {
            "" => format!(
                "{} needs a family: {}.",
                spec.label,
                listed(&names.map(String::from).collect::<Vec<_>>(), "or")
            ),
            _ => format!("There is no family “{}”.{}", shortened(typed), did_you_mean(typed, &mut names)),
        });
    };
    if spec.options.is_empty() || spec.options.iter().any(|option| option.value == family.name) {
        return Ok(family);
    }
    Err(format!("{} must be a {} distribution, not {}.", spec.label, text::options(spec), family.name))
}

fn parameter(family: &Family, parameters: &[Datum], name: &str) -> Option<f64> {
    family.parameters.iter().zip(parameters).find(|(spec, _)| spec.name == name)?.1.number()
}

/// The error is a sentence for the user.
pub(crate) fn build(family: &Family, parameters: &[Datum]) -> Result<Distribution, String> {
    let given = |name| parameter(family, parameters, name);
    let value = |name| given(name).unwrap_or(0.0);
    let sd = || match given("sd") {
        Some(sd) => Ok(sd),
        None if value("mean") == 0.0 => Err("A coefficient of variation needs a mean other than 0."),
        None => Ok(value("cv") * value("mean").abs()),
    };
    match family.name {
        "constant" => Distribution::constant(value("value")),
        "normal" => Distribution::normal(value("mean"), sd()?),
        "lognormal" if given("median").is_none() => {
            Distribution::lognormal_from_moments(value("mean"), sd()?)
        }
        "lognormal" => Distribution::lognormal(value("median"), value("sigma"), value("location")),
        "weibull" => Distribution::weibull(value("shape"), value("scale"), value("location")),
        "exponential" => Distribution::exponential(value("mean"), value("location")),
        "gamma" => Distribution::gamma(value("shape"), value("scale")),
        "rayleigh" => Distribution::rayleigh(value("scale")),
        "maxwell" => Distribution::maxwell(value("scale")),
        "gumbel-min" => Distribution::gumbel_min(value("location"), value("scale")),
        "gumbel-max" => Distribution::gumbel_max(value("location"), value("scale")),
        "birnbaum-saunders" => Distribution::birnbaum_saunders(value("shape"), value("scale")),
        "uniform" if value("min") >= value("max") => {
            return Err("The maximum must be above the minimum.".into());
        }
        "uniform" => Distribution::uniform(value("min"), value("max")),
        "mixture" => Distribution::mixture(parts(parameters)?),
        _ => Distribution::discrete(points(parameters)?),
    }
    .map_err(|error| format!("This is not a usable distribution: {error}."))
}

fn rows(parameters: &[Datum]) -> impl Iterator<Item = &[Datum]> {
    let table = if let [Datum::Table(table)] = parameters { Some(table) } else { None };
    table.into_iter().flat_map(|table| table.rows())
}

fn total(parameters: &[Datum], column: usize, name: &str) -> Result<f64, String> {
    let total: f64 = rows(parameters).filter_map(|row| row[column].number()).sum();
    if (total - 1.0).abs() <= TOTAL_TOLERANCE {
        return Ok(total);
    }
    let shown =
        if (total - 1.0).abs() < 1e-3 { shay_units::format_number(total, 6) } else { plain_number(total) };
    Err(format!("The {name} must add up to 1, but they add up to {shown}."))
}

fn parts(parameters: &[Datum]) -> Result<Vec<(f64, Distribution)>, String> {
    let total = total(parameters, 0, "weights")?;
    let part = |row: &[Datum]| match row {
        [Datum::Number(weight), Datum::Distribution(part)] if *weight > 0.0 => {
            Some((weight / total, part.distribution.clone()))
        }
        _ => None,
    };
    Ok(rows(parameters).filter_map(part).collect())
}

fn points(parameters: &[Datum]) -> Result<Vec<(f64, f64)>, String> {
    let total = total(parameters, 1, "probabilities")?;
    let point = |row: &[Datum]| Some((row[0].number()?, row[1].number().filter(|&mass| mass > 0.0)? / total));
    Ok(rows(parameters).filter_map(point).collect())
}

impl Variable {
    /// A distribution for an output, from its parameters in SI. The error is a phrase for the user.
    pub fn new(family: &str, values: &[(&str, f64)]) -> Result<Self, String> {
        let family = shay_schema::family(family).ok_or("there is no such family")?;
        let value = |spec: &InputSpec| {
            values.iter().find(|(name, _)| *name == spec.name).map(|&(_, value)| Datum::Number(value))
        };
        let parameters: Vec<Datum> =
            family.parameters.iter().map(|spec| value(spec).unwrap_or_default()).collect();
        let distribution = build(family, &parameters).map_err(|_| "its parameters are out of range")?;
        Ok(Self { distribution, family, parameters, unit: None })
    }
}
