//! `safety-indices`: the usual safety factors and margins, beside the risk that goes with them.

use shay_core::interference::{Margin, reliability};

use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::interference::{
    Margins, Survival, explain_interference, failure_axis, interference_chart, load_axis, reliability_index,
    scaled_strength_curve, strength_factors,
};

/// A margin whose normal tail is off the true risk by more than this factor misleads.
const MISLEADING: f64 = 2.0;

inputs! {
    struct Inputs {
        /// Load
        load: Distribution = distribution(ANY).symbol("L"),
        /// Strength
        strength: Distribution = distribution(ANY).symbol("S"),
        /// Peak load, in sds
        /// How many standard deviations above its mean the load peaks. 3 to 6 is usual.
        peak_load_sds: f64 = number().at_least(0.0).or(3.0).symbol("k").slider(0.0, 6.0),
    }
}

outputs! {
    struct Outputs {
        margins: Margins = plain(),
        /// Excess strength
        /// The share by which the mean strength exceeds the mean load.
        excess_strength_fraction: f64 = plain().symbol("m"),
        /// Peak load
        peak_load: f64 = result(ANY).symbol("L_max"),
        /// Margin over the peak load
        /// In standard deviations of the strength.
        peak_margin_in_sds: Option<f64> = plain().symbol("m_peak"),
        survival: Survival = plain(),
        /// Reliability index
        /// The normal score with this reliability. It equals the safety margin when both distributions are normal.
        reliability_index: f64 = plain().symbol("β").may_be_infinite(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("safety-indices", "Safety factors and margins", solve)
        .question("What do the usual safety factors and margins say about this design, and what risk goes with them?")
        .keywords(&["factor of safety", "FoS", "margin of safety", "loading roughness", "peak load", "three sigma"])
        .assumes(&[
            "Load and strength are independent, and the load comes once.",
            "The factors and margins use only means and standard deviations. The risk uses the whole of both distributions.",
            "The curves for other scatter keep each mean and family. Where a family's scatter is not free, a Weibull or a lognormal stands in.",
        ])
        .source(sources::MECHANICAL_RELIABILITY, "section 6.6")
        .related("stress-strength", "The risk alone, with warnings about the tails that it rests on.")
        .related("required-strength", "The safety factor that a reliability target needs.")
        .related("load-factors", "Separate factors for a steady load and a variable one.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let Inputs { load, strength, peak_load_sds } = input;
    let margin = Margin::between(load, strength);
    for (mean, name) in [(margin.load.mean, Inputs::load), (margin.strength.mean, Inputs::strength)] {
        if mean <= 0.0 {
            return Err(Refusal::at(
                name,
                "{@:name} must have a mean above zero, or a safety factor has no meaning.",
            ));
        }
    }
    let reliability = reliability(load, strength).or_refuse(Inputs::strength)?;
    let peak_load = margin.load.mean + peak_load_sds * margin.load.sd;
    let output = Outputs {
        margins: Margins::of(&margin),
        excess_strength_fraction: (margin.strength.mean - margin.load.mean) / margin.load.mean,
        peak_load,
        peak_margin_in_sds: (margin.strength.sd > 0.0)
            .then(|| (margin.strength.mean - peak_load) / margin.strength.sd),
        survival: reliability.into(),
        reliability_index: reliability_index(load, strength, reliability),
    };
    let failure = reliability.complement();
    warn(&margin, peak_load, failure, sheet);
    if sheet.explains() {
        sheet.headline(&[Margins::safety_factor, Margins::safety_margin, Survival::failure_probability]);
        sheet.summary(say!(
            "The mean strength is {safety_factor:3} times the mean load. {}",
            parts_failing(failure)
        ));
        Margins::explain(sheet);
        sheet.step(Outputs::excess_strength_fraction, "safety_factor - 1");
        sheet.step(Outputs::peak_load, "load.mean + peak_load_sds * load.sd");
        sheet.step(Outputs::peak_margin_in_sds, "(strength.mean - peak_load) / strength.sd");
        explain_interference(load, strength, failure, sheet);
        sheet.plot(densities(input, peak_load, sheet));
        sheet.plot(risk_chart(input, failure));
        sheet.experiment(Experiment::one_load(load_axis(sheet), load, strength));
    }
    Ok(output)
}

fn warn(margin: &Margin, peak_load: f64, failure: Probability, sheet: &mut Sheet) {
    sheet.warn_if(
        margin.strength.mean <= margin.load.mean,
        "The mean strength is no more than the mean load.",
    );
    sheet
        .warn_if(peak_load > margin.strength.mean, "The peak load of {peak_load} exceeds the mean strength.");
    let Some(implied) = margin.safety_margin().map(|z| Probability::from_normal_score(-z)) else { return };
    if implied.value() > MISLEADING * failure.value() || failure.value() > MISLEADING * implied.value() {
        sheet.warn(say!(
            "The safety margin misleads here. A normal table would turn it into a failure probability of {}, but these distributions give {failure_probability}.",
            implied
        ));
    }
}

fn densities(Inputs { load, strength, .. }: &Inputs, peak_load: f64, sheet: &Sheet) -> Chart {
    let mean = |law: &Distribution, label, tone| {
        (law.sd() > 0.0).then(|| Mark::x_rule(law.mean()).dotted().label(label).tone(tone))
    };
    interference_chart(load_axis(sheet), ("Load", load), ("Strength", strength), &[peak_load])
        .with_all(mean(load, "μ_{L}", Tone::Load))
        .with_all(mean(strength, "μ_{S}", Tone::Strength))
        .with(Mark::x_rule(peak_load).label("Peak load").tone(Tone::Ink))
}

fn risk_chart(Inputs { load, strength, .. }: &Inputs, failure: Probability) -> Chart {
    let (present, factors) = (strength.mean() / load.mean(), strength_factors(load, strength));
    // The curves to compare with are smooth, and every point is an integral.
    let fewer: Vec<f64> = factors.iter().copied().step_by(2).collect();
    let curve = |times: f64, factors: &[f64]| {
        let (load, strength) =
            (load.with_scatter_times(times).ok()?, strength.with_scatter_times(times).ok()?);
        Some(Mark::line(scaled_strength_curve(&load, &strength, factors, present)))
    };
    Chart::new("One safety factor, many risks", Axis::new("Safety factor"), failure_axis(failure.value()))
        .caption(
            "The strength is scaled up and down. Each curve has its own scatter, of load and strength alike.",
        )
        .with_all(
            curve(2.0, &fewer).map(|line| line.label("Double the scatter").tone(Tone::Failure).dashed()),
        )
        .with_all(curve(1.0, &factors).map(|line| line.label("Present scatter").tone(Tone::Result).solid()))
        .with_all(curve(0.5, &fewer).map(|line| line.label("Half the scatter").tone(Tone::Target).dotted()))
        .with(Mark::working_point(present, failure.value()).label("This design"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "safety-indices";

    #[test]
    fn warns_of_an_overload_and_of_a_margin_that_misleads() {
        assert!(run_case(ID, "mechanical-example-1", "{}").warnings.is_empty());
        let overloaded = run_case(ID, "safety-indices-overloaded", "{}");
        assert!(overloaded.warns("no more than the mean load") && overloaded.warns("peak load"));
        assert!(!overloaded.has("peak_margin_in_sds") && !overloaded.warns("misleads"));
        assert!(run_case(ID, "safety-indices-skewed", "{}").warns("misleads"));
    }

    #[test]
    fn refuses_a_mean_that_is_not_positive() {
        for name in ["load", "strength"] {
            let changes = format!(r#"{{"{name}": {{"family": "normal", "mean": "0 psi", "sd": "1 psi"}}}}"#);
            assert_eq!(run_case(ID, "mechanical-example-1", &changes).refusal().0, name);
        }
    }
}
