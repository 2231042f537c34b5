//! `distribution-explorer`: a distribution's shape, moments, tails, hazard and quantiles.

mod figures;
mod working;

use shay_schema::{Record, Value};

use crate::prelude::*;

/// More probability than this below zero is worth a warning.
const NEGATIVE_SHARE: f64 = 0.001;

inputs! {
    struct Inputs {
        /// Distribution
        /// A life, a strength, a load or anything else that varies.
        distribution: Distribution = distribution(ANY).symbol("X").preset("Mixed Weibull: early failures, then wear-out", mixed_weibull()),
        /// Age or stress
        /// The value at which to read the probabilities.
        value: Option<f64> = quantity(ANY).signed().symbol("x"),
        /// Fraction failed
        /// For the quantile: 0.1 gives the B10 life.
        probability: Option<Probability> = fraction().symbol("p"),
    }
}

outputs! {
    struct Outputs {
        at_value: Option<AtValue> = plain(),
        /// Quantile
        /// The smallest value by which the fraction asked for has failed.
        quantile: Option<f64> = result(ANY).symbol("x_p").headline(),
        /// Mean
        mean: f64 = result(ANY).symbol("μ").headline(),
        /// Standard deviation
        sd: f64 = result(ANY).difference().symbol("σ").headline(),
        /// Median
        median: f64 = result(ANY).symbol("x_50").headline(),
    }
}

outputs! {
    struct AtValue {
        /// Reliability
        /// The probability above the value.
        reliability: Probability = plain().symbol("R").headline(),
        /// Failure probability
        /// The distribution function: the probability at or below the value.
        failure_probability: Probability = plain().symbol("F").headline(),
        /// Density
        density: Option<f64> = result(ANY.to_the(-1)).symbol("f").may_be_infinite(),
        /// Hazard
        /// The rate of failure among those that have survived to the value.
        hazard: Option<f64> = result(ANY.to_the(-1)).symbol("h").may_be_infinite(),
        /// Cumulative hazard
        cumulative_hazard: f64 = plain().symbol("H").may_be_infinite(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("distribution-explorer", "Distribution explorer", solve)
        .question("What does this distribution look like, and what are its probabilities at a given age or stress?")
        .keywords(&[
            "pdf", "cdf", "hazard rate", "quantile", "percentile", "B10", "Weibull", "mixed Weibull", "normal", "lognormal",
            "exponential", "gamma", "Gumbel", "extreme value", "Birnbaum-Saunders", "Rayleigh", "Maxwell",
        ])
        .assumes(&[
            "The variable is read as a life or a strength: the part has failed once the age or the stress reaches it.",
            "A Weibull law written exp(−λ tⁿ) has the shape n, and its scale is the nth root of 1/λ. A gamma or exponential rate λ is one over the scale or the mean.",
            "The standard extreme value law is the Gumbel of minima with location 0 and scale 1.",
            "No distribution is cut off at zero.",
        ])
        .source(sources::MECHANICAL_RELIABILITY, "section 6.2")
        .related("life-data-fit", "Finds the distribution from your own failures and survivors.")
        .related("stress-strength", "Sets one distribution against another.")
        .related("bathtub-curve", "A hazard built from early, random and wear-out failures.")
}

fn mixed_weibull() -> Record {
    let part = |weight: f64, shape: f64, scale: &str, location: &str| {
        let law = Record::new().with("family", "weibull").with("shape", shape).with("scale", scale);
        Value::from(Record::new().with("weight", weight).with("distribution", law.with("location", location)))
    };
    let parts = vec![part(0.15, 0.6, "400 h", "0 h"), part(0.85, 3.2, "5000 h", "1000 h")];
    Record::new().with("family", "mixture").with("parts", Value::List(parts))
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let law = &input.distribution;
    let output = Outputs {
        at_value: input.value.map(|x| AtValue {
            reliability: law.cdf(x).complement(),
            failure_probability: law.cdf(x),
            density: (!law.has_point_masses()).then(|| law.pdf(x)),
            hazard: law.hazard(x),
            cumulative_hazard: law.cumulative_hazard(x),
        }),
        quantile: input.probability.map(|probability| law.quantile(probability)),
        mean: law.mean(),
        sd: law.sd(),
        median: law.median(),
    };
    if law.below(0.0).value() > NEGATIVE_SHARE {
        sheet.warn(say!(
            "A probability of {} lies below zero, where a life or a strength cannot be.",
            law.below(0.0)
        ));
    }
    if sheet.explains() {
        sheet.summary(match (input.value, input.probability) {
            (Some(_), Some(_)) => "By {value}, {failure_probability:%} have failed. The first {probability:%} have failed by {quantile}.",
            (Some(_), None) => "By {value}, {failure_probability:%} have failed and {reliability:%} survive.",
            (None, Some(_)) => "The first {probability:%} have failed by {quantile}, and half by {median}.",
            (None, None) => "The mean is {mean}, and half have failed by {median}.",
        });
        working::explain(input, &output, sheet);
        figures::draw(input, &output, sheet);
    }
    Ok(output)
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    const ID: &str = "distribution-explorer";

    #[test]
    fn warns_of_probability_below_zero() {
        assert!(run_case(ID, "mechanical-extreme-value", "{}").warns("below zero"));
        assert!(run_case(ID, "distribution-explorer-far-tail", "{}").warnings.is_empty());
    }

    #[test]
    fn point_masses_have_no_density_and_the_dead_no_hazard() {
        let lumpy = run_case(ID, "distribution-explorer-point-masses", "{}");
        assert!(!lumpy.has("density") && !lumpy.has("hazard"));
        let past = run(ID, r#"{"distribution": {"family": "uniform", "min": 1, "max": 2}, "value": 3}"#);
        assert!(past.si("density") == 0.0 && !past.has("hazard"));
        assert_eq!(past.si("cumulative_hazard"), f64::INFINITY);
    }

    #[test]
    fn the_working_holds_for_the_other_families_inside_and_outside_their_supports() {
        for law in [
            r#""lognormal", "mean": 5, "cv": 0.4"#,
            r#""exponential", "mean": 5, "location": 2"#,
            r#""weibull", "shape": 2, "scale": 5, "location": 2"#,
            r#""rayleigh", "scale": 5"#,
            r#""maxwell", "scale": 5"#,
            r#""gumbel-max", "location": 5, "scale": 1"#,
            r#""uniform", "min": 2, "max": 5"#,
            r#""constant", "value": 5"#,
        ] {
            for value in [-1, 4] {
                let inputs = format!(
                    r#"{{"distribution": {{"family": {law}}}, "value": {value}, "probability": 0.3}}"#
                );
                assert!(run(ID, &inputs).has("quantile"));
            }
        }
    }

    #[test]
    fn the_preset_is_the_mixed_weibull_example() {
        let preset =
            format!(r#"{{"distribution": {}}}"#, serde_json::to_string(&super::mixed_weibull()).unwrap());
        let mean = |changes: &str| run_case(ID, "mechanical-mixed-weibull", changes).si("mean");
        assert_eq!(mean(&preset), mean("{}"));
    }
}
