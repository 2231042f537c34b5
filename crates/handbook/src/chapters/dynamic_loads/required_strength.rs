//! `required-strength`: the mean strength that meets a reliability target.

use shay_core::interference::StrengthFamily;

use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::interference::{interference_chart, load_axis, warn_of_cv_in_degrees};
use crate::shared::repeated_loads::SingleLoad;

/// Above this product of index and coefficient of variation, a normal strength's lower tail drives the answer.
const TAIL_DRIVEN: f64 = 0.7;
/// Each point of the curve is a search over integrals.
const CURVE_POINTS: usize = 17;

choice! {
    enum Family {
        /// Normal
        Normal = "normal",
        /// Lognormal
        Lognormal = "lognormal",
        /// Weibull
        Weibull = "weibull",
    }
}

inputs! {
    struct Inputs {
        /// Load
        load: Distribution = distribution(ANY).symbol("L"),
        /// Strength distribution
        strength_family: Family = choice().or("normal"),
        /// Coefficient of variation
        /// The strength's standard deviation over its mean.
        strength_cv: Option<f64> = number().at_most(1.0).symbol("v").slider(0.01, 0.3).one_of("Scatter"),
        /// Standard deviation
        /// For a normal strength only.
        strength_sd: Option<f64> = quantity(ANY).at_least(0.0).difference().symbol("σ_S").one_of("Scatter"),
        /// Target reliability
        target_reliability: Probability = fraction().above(0.5).symbol("R_t"),
        /// Number of loads
        /// The target holds over all of them.
        applications: f64 = count().or(1.0).symbol("N"),
    }
}

outputs! {
    struct Outputs {
        /// Mean strength needed
        mean_strength: f64 = result(ANY).symbol("μ_S").may_be_infinite().headline(),
        /// Standard deviation of the strength
        strength_sd: f64 = result(ANY).difference().symbol("σ_S").may_be_infinite(),
        /// Safety factor
        safety_factor: f64 = plain().symbol("n").may_be_infinite().headline(),
        single: SingleLoad = plain(),
        /// Reliability index
        reliability_index: f64 = plain().symbol("β").headline(),
        /// Weibull shape
        weibull_shape: Option<f64> = plain().symbol("k"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("required-strength", "Required strength", solve)
        .question("What mean strength meets a reliability target?")
        .keywords(&["design strength", "sizing", "safety factor for a reliability", "design margin"])
        .assumes(&[
            "Load and strength are independent, and the strength does not fade.",
            "With several loads, each is taken to meet a new strength. That errs on the safe side for a part that stays in service.",
            "A lognormal or Weibull strength starts at zero. A normal one is not cut off there.",
        ])
        .source(sources::HANDBOOK, "chapter 2")
        .related("stress-strength", "The reliability of a strength that is already chosen.")
        .related("decaying-margin", "The strength needed when new, if it fades in service.")
        .related("cost-optimal-design", "Whether more strength or less scatter is the cheaper way to the target.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let load = &input.load;
    if load.mean() <= 0.0 || load.median() <= 0.0 {
        return Err(Refusal::at(Inputs::load, "The load's mean and median must both be above zero."));
    }
    let family = match (input.strength_sd, input.strength_family) {
        (None, family) => with_cv(family, Inputs::strength_cv.need(input.strength_cv)?),
        (Some(sd), Family::Normal) => StrengthFamily::NormalWithSd(sd),
        (Some(_), _) => {
            return Err(Refusal::at(
                Inputs::strength_sd,
                "A standard deviation suits only a normal strength. Give a coefficient of variation.",
            ));
        }
    };
    let single = input.target_reliability.powf(1.0 / input.applications);
    let mean = family.required_mean(load, single).or_refuse(Inputs::load)?;
    let strength = family.with_mean(mean).ok();
    let output = Outputs {
        mean_strength: mean,
        strength_sd: input.strength_cv.map(|cv| cv * mean).or(input.strength_sd).unwrap_or_default(),
        safety_factor: mean / load.mean(),
        single: single.into(),
        reliability_index: single.normal_score(),
        weibull_shape: if let Some(Distribution::Weibull(law)) = &strength {
            Some(law.shape())
        } else {
            None
        },
    };
    warn_of_cv_in_degrees(input.strength_cv.is_some(), sheet);
    if let StrengthFamily::Normal(cv) = family {
        warn(cv, output.reliability_index, sheet);
    }
    if sheet.explains() {
        explain(input, &output, strength.as_ref(), sheet);
        if let Some(strength) = &strength {
            let chart =
                interference_chart(load_axis(sheet), ("Load", load), ("Strength needed", strength), &[]);
            sheet.plot(chart);
            sheet.experiment(Experiment::one_load(load_axis(sheet), load, strength));
        }
        sheet.plot(scatter_chart(input, &output, sheet));
    }
    Ok(output)
}

fn with_cv(family: Family, cv: f64) -> StrengthFamily {
    match family {
        Family::Normal => StrengthFamily::Normal(cv),
        Family::Lognormal => StrengthFamily::Lognormal(cv),
        Family::Weibull => StrengthFamily::Weibull(cv),
    }
}

fn warn(cv: f64, index: f64, sheet: &mut Sheet) {
    if index * cv >= 1.0 {
        sheet.warn(say!(
            "No mean is enough: a normal strength with this scatter is too often near zero. The coefficient of variation must come down below {}.",
            1.0 / index
        ));
    } else if index * cv > TAIL_DRIVEN {
        sheet.warn("The normal strength's far lower tail drives this answer. Compare a lognormal or a Weibull strength.");
    }
}

fn explain(input: &Inputs, output: &Outputs, strength: Option<&Distribution>, sheet: &mut Sheet) {
    sheet.summary(match strength {
        Some(_) => "A mean strength of {mean_strength}, {safety_factor:3} times the mean load, gives a reliability of {target_reliability:%}.",
        None => "No mean strength reaches {target_reliability:%} with this much scatter.",
    });
    let allowed = if input.applications > 1.0 {
        "1 - target_reliability^(1 / applications)"
    } else {
        "1 - target_reliability"
    };
    sheet.step(SingleLoad::single_load_failure_probability, allowed);
    sheet.step(Outputs::reliability_index, "-PhiInv(single_load_failure_probability)");
    let Some(strength) = strength else {
        return sheet.remark("The index times the coefficient of variation is 1 or more, so the scatter grows as fast as the gap.");
    };
    let load_is_normal = matches!(input.load, Distribution::Normal(_) | Distribution::Constant(_));
    let mut solve_for_mean = |weaker: &str| {
        sheet.root(Outputs::mean_strength, format!("single_load_failure_probability = over(load, {weaker})"));
    };
    match (strength, input.strength_cv) {
        (Distribution::Weibull(_), _) => {
            sheet.root(
                Outputs::weibull_shape,
                "1 + strength_cv^2 = Gamma(1 + 2 / weibull_shape) / Gamma(1 + 1 / weibull_shape)^2",
            );
            sheet.root(
                Outputs::mean_strength,
                "single_load_failure_probability = over(load, 1 - exp(-(max(x, 0) * Gamma(1 + 1 / weibull_shape) / mean_strength)^weibull_shape))",
            );
        }
        (Distribution::Lognormal(law), _) => {
            sheet.define(
                "sigma",
                "Standard deviation of the strength's logarithm",
                plain().symbol("s"),
                law.sigma(),
            );
            sheet.step("sigma", "sqrt(ln(1 + strength_cv^2))");
            sheet.root(
                Outputs::mean_strength,
                "single_load_failure_probability = over(load, Phi(ln(max(x, 0) / mean_strength) / sigma + sigma / 2))",
            );
        }
        (_, Some(cv)) if load_is_normal => {
            let headroom = 1.0 - (output.reliability_index * cv).powi(2);
            sheet.define(
                "headroom",
                "Room left by the strength's own scatter",
                plain().symbol("a"),
                headroom,
            );
            sheet.step("headroom", "1 - reliability_index^2 * strength_cv^2");
            sheet.step(
                Outputs::mean_strength,
                "(load.mean + reliability_index * sqrt(strength_cv^2 * load.mean^2 + headroom * load.sd^2)) / headroom",
            );
        }
        (_, None) if load_is_normal => {
            sheet.step(
                Outputs::mean_strength,
                "load.mean + reliability_index * sqrt(strength_sd^2 + load.sd^2)",
            );
        }
        (Distribution::Constant(_), _) => {
            sheet.step(Outputs::mean_strength, "quantile(load, single_load_reliability)");
        }
        (_, Some(_)) => solve_for_mean("Phi((x - mean_strength) / (strength_cv * mean_strength))"),
        (_, None) => solve_for_mean("Phi((x - mean_strength) / strength_sd)"),
    }
    if input.strength_cv.is_some() {
        sheet.step(Outputs::strength_sd, "strength_cv * mean_strength");
    }
    sheet.step(Outputs::safety_factor, "mean_strength / load.mean");
}

fn scatter_chart(input: &Inputs, output: &Outputs, sheet: &Sheet) -> Chart {
    let present = input.strength_cv.unwrap_or(output.strength_sd / output.mean_strength);
    let limit = (input.strength_family == Family::Normal).then(|| 1.0 / output.reliability_index);
    let mut widest = (1.5 * present).clamp(0.15, 1.0);
    if let Some(limit) = limit {
        widest =
            widest.min(if present < limit { present.midpoint(limit).max(0.75 * limit) } else { 0.9 * limit });
    }
    let required = |cv| {
        with_cv(input.strength_family, cv)
            .rough_required_mean(&input.load, output.single.single_load_reliability)
    };
    let curve = linear_grid(0.01 * widest, widest, CURVE_POINTS)
        .into_iter()
        .map(|cv| (cv, required(cv).unwrap_or(f64::NAN)));
    let x_axis = Axis::new("Coefficient of variation of the strength").percent().from_zero();
    let barrier = limit.filter(|&limit| limit < 1.5 * present);
    Chart::new("The price of scatter", x_axis, sheet.axis(Outputs::mean_strength))
        .caption("A more uniform part meets the same target with less mean strength.")
        .with(Mark::line(curve).tone(Tone::Strength))
        .with(Mark::y_rule(input.load.mean()).label("Mean load").tone(Tone::Load))
        .with_all(barrier.map(|limit| Mark::x_rule(limit).label("Out of reach").tone(Tone::Failure)))
        .with(Mark::working_point(present, output.mean_strength).label("This design"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "required-strength";

    #[test]
    fn warns_as_a_normal_strength_runs_out_of_reach() {
        let with_cv = |cv: f64| run_case(ID, "handbook-2.2", &format!(r#"{{"strength_cv": {cv}}}"#));
        assert!(with_cv(0.1).warnings.is_empty());
        assert!(with_cv(0.2).warns("lower tail"));
        assert!(with_cv(0.25).warns("must come down below 0.244"));
    }

    #[test]
    fn the_working_holds_for_every_family_under_a_skewed_load() {
        for scatter in [
            r#""strength_family": "lognormal""#,
            r#""strength_family": "normal""#,
            r#""strength_family": "normal", "strength_cv": null, "strength_sd": "1 kN""#,
            r#""strength_family": "normal", "strength_cv": null, "strength_sd": "0 kN""#,
        ] {
            let report = run_case(ID, "required-strength-weibull-strength", &format!("{{{scatter}}}"));
            assert!(report.si("safety_factor") > 2.0 && !report.has("weibull_shape"));
        }
    }
}
