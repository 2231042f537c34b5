//! Suggests parameters with about the same mean and scatter, when the user turns to another family.
//! The suggestions are rounded and shown in the fields. No result is computed from anything here.

use std::f64::consts::PI;

use libm::tgamma;
use shay_schema::{Record, Value};
use shay_units::{Unit, format_input, join_quantity, leading_number, parse_number};

use super::units;

const EULER: f64 = 0.577_215_664_901_532_9;
const FIGURES: usize = 4;
/// The scatter that a constant is given when it becomes random.
const USUAL_VARIATION: f64 = 0.1;
/// Weibull shapes between these are found by halving the interval of their logarithms.
const SHAPES: (f64, f64) = (0.1, 1e4);
const HALVINGS: usize = 40;

pub struct Moments {
    mean: f64,
    sd: f64,
    /// Of both, as it was typed.
    unit: String,
}

impl Moments {
    pub fn of(distribution: &Value) -> Option<Self> {
        let unit = units::of_distribution(distribution)?;
        let (mean, sd) = mean_and_sd(distribution, &Unit::parse(&unit).ok()?)?;
        let sd = if sd > 0.0 { sd } else { USUAL_VARIATION * mean.abs() };
        (mean.is_finite() && sd.is_finite()).then_some(Self { mean, sd, unit })
    }

    /// A parameter of the normal or lognormal family.
    pub fn parameter(&self, name: &str) -> Option<Value> {
        let variation = self.sd / self.mean;
        match name {
            "mean" => Some(self.quantity(self.mean)),
            "sd" => Some(self.quantity(self.sd)),
            _ if self.mean <= 0.0 => None,
            "cv" => Some(plain(variation)),
            "median" => Some(self.quantity(self.mean / variation.hypot(1.0))),
            "sigma" => Some(plain(variation.powi(2).ln_1p().sqrt())),
            _ => None,
        }
    }

    /// `None` where the family cannot have this mean.
    pub fn as_family(&self, family: &str, original: &Value) -> Option<Record> {
        let Self { mean, sd, .. } = *self;
        let (record, variation) = (Record::new().with("family", family), sd / mean);
        let quantity = |number| self.quantity(number);
        let gumbel_scale = sd * 6_f64.sqrt() / PI;
        let gumbel = |location| {
            record.clone().with("location", quantity(location)).with("scale", quantity(gumbel_scale))
        };
        let shaped = |shape, scale| record.clone().with("shape", plain(shape)).with("scale", quantity(scale));
        let point = |value| Record::new().with("value", quantity(value)).with("probability", 0.5).into();
        Some(match family {
            "constant" => record.with("value", quantity(mean)),
            "normal" => record.with("mean", quantity(mean)).with("sd", quantity(sd)),
            "gumbel-min" => gumbel(mean + EULER * gumbel_scale),
            "gumbel-max" => gumbel(mean - EULER * gumbel_scale),
            "uniform" => record
                .with("min", quantity(mean - 3_f64.sqrt() * sd))
                .with("max", quantity(mean + 3_f64.sqrt() * sd)),
            "discrete" => record.with("points", Value::List(vec![point(mean - sd), point(mean + sd)])),
            "mixture" => {
                let part = Record::new().with("weight", 1.0).with("distribution", original.clone());
                record.with("parts", Value::List(vec![part.into()]))
            }
            _ if mean <= 0.0 => return None,
            "lognormal" => record.with("mean", quantity(mean)).with("sd", quantity(sd)),
            "weibull" => {
                let shape = weibull_shape(variation);
                shaped(shape, mean / tgamma(1.0 + 1.0 / shape))
            }
            "gamma" => shaped(variation.powi(-2), mean * variation.powi(2)),
            "birnbaum-saunders" => shaped(variation, mean / (1.0 + variation.powi(2) / 2.0)),
            "exponential" => record.with("mean", quantity(mean)),
            "rayleigh" => record.with("scale", quantity(mean * 2.0 / PI.sqrt())),
            "maxwell" => record.with("scale", quantity(mean * (PI / 8.0).sqrt())),
            _ => return None,
        })
    }

    fn quantity(&self, number: f64) -> Value {
        // A narrow distribution needs more figures, or rounding would move it by many sds.
        let narrowness = (number / self.sd).abs().log10().clamp(1.0, 10.0) as usize - 1;
        join_quantity(&format_input(number, FIGURES + narrowness), &self.unit).into()
    }
}

fn plain(number: f64) -> Value {
    format_input(number, FIGURES).into()
}

fn weibull_variation(shape: f64) -> f64 {
    (tgamma(1.0 + 2.0 / shape) / tgamma(1.0 + 1.0 / shape).powi(2) - 1.0).sqrt()
}

fn weibull_shape(variation: f64) -> f64 {
    let halve = |(low, high): (f64, f64), _| {
        let middle = (low * high).sqrt();
        if weibull_variation(middle) > variation { (middle, high) } else { (low, middle) }
    };
    (0..HALVINGS).fold(SHAPES, halve).0
}

fn number_in(record: &Value, name: &str) -> Option<f64> {
    let value = record.child(name)?;
    value.as_number().or_else(|| parse_number(value.as_text()?).ok())
}

/// A parameter as a number of `unit`.
fn quantity_in(record: &Value, name: &str, unit: &Unit, is_difference: bool) -> Option<f64> {
    let value = record.child(name)?;
    let Some(text) = value.as_text() else { return value.as_number() };
    let (number, own) = leading_number(text, None).ok()?;
    let own = Unit::parse(own).ok().filter(|own| own.agrees_with(unit))?;
    Some(if is_difference { number * own.factor() / unit.factor() } else { unit.from_si(own.to_si(number)) })
}

fn mean_and_sd(distribution: &Value, unit: &Unit) -> Option<(f64, f64)> {
    let number = |name| number_in(distribution, name);
    let position = |name| quantity_in(distribution, name, unit, false);
    let width = |name| quantity_in(distribution, name, unit, true);
    let location = position("location").unwrap_or(0.0);
    let stated =
        || Some((position("mean")?, width("sd").or_else(|| Some(number("cv")? * position("mean")?.abs()))?));
    let scaled = |mean: f64, sd: f64| width("scale").map(|scale| (location + scale * mean, scale * sd));
    match distribution.child("family")?.as_text()? {
        "constant" => Some((position("value")?, 0.0)),
        "normal" => stated(),
        "lognormal" => stated().or_else(|| {
            let variance = number("sigma")?.powi(2);
            let mean = width("median")? * (variance / 2.0).exp();
            Some((location + mean, mean * variance.exp_m1().sqrt()))
        }),
        "weibull" => {
            let mean = tgamma(1.0 + 1.0 / number("shape")?);
            scaled(mean, mean * weibull_variation(number("shape")?))
        }
        "exponential" => width("mean").map(|mean| (location + mean, mean)),
        "gamma" => scaled(number("shape")?, number("shape")?.sqrt()),
        "rayleigh" => scaled(PI.sqrt() / 2.0, (1.0 - PI / 4.0).sqrt()),
        "maxwell" => scaled((8.0 / PI).sqrt(), (3.0 - 8.0 / PI).sqrt()),
        "gumbel-min" => scaled(-EULER, PI / 6_f64.sqrt()),
        "gumbel-max" => scaled(EULER, PI / 6_f64.sqrt()),
        "birnbaum-saunders" => {
            let shape = number("shape")?;
            scaled(1.0 + shape.powi(2) / 2.0, shape * (1.0 + 1.25 * shape.powi(2)).sqrt())
        }
        "uniform" => Some((
            position("min")?.midpoint(position("max")?),
            (position("max")? - position("min")?) / 12_f64.sqrt(),
        )),
        "mixture" => pooled(distribution.child("parts")?, &|part| {
            Some((number_in(part, "weight")?, mean_and_sd(part.child("distribution")?, unit)?))
        }),
        "discrete" => pooled(distribution.child("points")?, &|point| {
            Some((number_in(point, "probability")?, (quantity_in(point, "value", unit, false)?, 0.0)))
        }),
        _ => None,
    }
}

/// A weight, with a mean and an sd.
type Share = (f64, (f64, f64));

fn pooled(rows: &Value, read: &dyn Fn(&Value) -> Option<Share>) -> Option<(f64, f64)> {
    let shares = rows.as_list()?.iter().map(read).collect::<Option<Vec<_>>>()?;
    let overall: f64 = shares.iter().map(|(weight, (mean, _))| weight * mean).sum();
    let variance: f64 =
        shares.iter().map(|(weight, (mean, sd))| weight * (sd.powi(2) + (mean - overall).powi(2))).sum();
    Some((overall, variance.sqrt()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_keeps_the_mean_and_those_that_can_keep_the_scatter() {
        let typed = Record::new().with("family", "normal").with("mean", "8 ksi").with("sd", "800 psi").into();
        let moments = Moments::of(&typed).unwrap();
        for family in shay_schema::families() {
            let carried = Moments::of(&moments.as_family(family.name, &typed).unwrap().into()).unwrap();
            assert_eq!(carried.unit, "ksi");
            assert!((carried.mean - 8.0).abs() < 0.01, "{}", family.name);
            let has_one_parameter = ["exponential", "rayleigh", "maxwell"].contains(&family.name);
            assert!(has_one_parameter || (carried.sd - 0.8).abs() < 0.01, "{}", family.name);
        }
    }
}
