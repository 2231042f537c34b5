//! `stress-strength`: the chance that a part drawn at random survives one load drawn at random.

use shay_core::interference::{Margin, reliability};

use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::interference::{
    Margins, Survival, explain_interference, interference_chart, load_axis, scaled_strength_chart,
};

/// Below this failure probability, the answer rests on tails that have seldom been measured.
const BEYOND_DATA: f64 = 1e-9;
/// The share of the failures that may come from negative strengths before that deserves a warning.
const NEGATIVE_SHARE: f64 = 0.01;

inputs! {
    struct Inputs {
        /// Load
        /// A stress, force, torque or anything else that the part must withstand.
        load: Distribution = distribution(ANY).symbol("L"),
        /// Strength
        /// What the part can withstand, as it varies from one part to the next.
        strength: Distribution = distribution(ANY).symbol("S"),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        /// Reliability index
        /// The normal score with this reliability. It equals the safety margin when both distributions are normal.
        reliability_index: f64 = plain().symbol("β").may_be_infinite().headline(),
        margins: Margins = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("stress-strength", "Stress and strength", solve)
        .question("What is the chance that a part survives one load, when both strength and load vary?")
        .keywords(&["interference", "load-strength", "probability of failure", "overlap", "coupling equation", "beta", "safety margin"])
        .assumes(&[
            "Load and strength are independent, and the part survives when its strength is at least the load.",
            "The load comes once and the strength does not fade. For many loads, see [repeated loads](repeated-loads).",
            "Each distribution holds right out into its tail, and none is cut off at zero. The answer comes from the tails, so try more than one family.",
        ])
        .source(sources::HANDBOOK, "section 1.8")
        .related("required-strength", "The reverse question: the mean strength that meets a target.")
        .related("repeated-loads", "The same comparison when the load comes many times.")
        .related("safety-indices", "The usual safety factors and margins, beside the risk that goes with them.")
        .related("interference-area", "Works straight from measured loads and strengths, with nothing fitted.")
        .related("limit-state", "For a load or a strength that is a formula of several uncertain inputs.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let Inputs { load, strength } = input;
    let reliability = reliability(load, strength).or_refuse(Inputs::strength)?;
    let failure = reliability.complement();
    warn(strength, failure.value(), sheet);
    if sheet.explains() {
        explain(input, failure, sheet);
        sheet.plot(interference_chart(load_axis(sheet), ("Load", load), ("Strength", strength), &[]));
        sheet.plot(scaled_strength_chart(load_axis(sheet), load, strength, failure));
        sheet.experiment(Experiment::one_load(load_axis(sheet), load, strength));
    }
    Ok(Outputs {
        survival: reliability.into(),
        reliability_index: reliability.normal_score(),
        margins: Margins::of(&Margin::between(load, strength)),
    })
}

fn warn(strength: &Distribution, failure: f64, sheet: &mut Sheet) {
    sheet.warn_if(
        failure > 0.5,
        "More than half the parts fail. Check whether load and strength are swapped.",
    );
    sheet.warn_if(
        failure > 0.0 && failure < BEYOND_DATA,
        "A failure probability below 1 in a billion rests on tails that data rarely support. Use it to compare designs, not as a forecast.",
    );
    let negative = strength.below(0.0);
    if failure > 0.0 && negative.value() > NEGATIVE_SHARE * failure {
        sheet.warn(say!(
            "The strength has a probability of {} of being below zero, which weighs on the answer. A lognormal or Weibull strength cannot be negative.",
            negative
        ));
    }
}

fn explain(Inputs { load, strength }: &Inputs, failure: Probability, sheet: &mut Sheet) {
    sheet.summary(parts_failing(failure));
    Margins::explain(sheet);
    explain_interference(load, strength, failure, sheet);
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run, run_case};

    fn with_strength(mean: u32, sd: u32) -> Report {
        let strength =
            format!(r#"{{"strength": {{"family": "normal", "mean": "{mean} psi", "sd": "{sd} psi"}}}}"#);
        run_case("stress-strength", "handbook-section-1.8", &strength)
    }

    #[test]
    fn warns_of_a_likely_failure_a_far_tail_and_negative_strengths() {
        assert!(with_strength(8000, 800).warnings.is_empty());
        assert!(with_strength(4000, 400).warns("More than half"));
        assert!(with_strength(14000, 800).warns("data rarely support"));
        assert!(with_strength(20000, 7000).warns("below zero"));
    }

    #[test]
    fn without_scatter_the_margin_is_infinite_or_absent() {
        let constants = |load: &str, strength: &str| {
            let constant = |value| format!(r#"{{"family": "constant", "value": "{value}"}}"#);
            run(
                "stress-strength",
                &format!(r#"{{"load": {}, "strength": {}}}"#, constant(load), constant(strength)),
            )
        };
        let apart = constants("0 N", "2 N");
        assert_eq!([apart.si("reliability_index"), apart.si("safety_margin")], [f64::INFINITY; 2]);
        assert!(!apart.has("safety_factor") && !apart.has("loading_roughness"));
        let tied = constants("0.7 ksi", "700 psi");
        assert!(tied.si("reliability") == 1.0 && !tied.has("safety_margin"));
    }
}
