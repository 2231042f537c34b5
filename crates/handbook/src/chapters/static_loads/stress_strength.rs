//! `stress-strength`: the chance that a part drawn at random survives one load drawn at random.

use shay_core::interference::{Margin, reliability};
use shay_core::numeric::at_least;

use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::interference::{
    Margins, Survival, explain_interference, interference_chart, load_axis, reliability_index,
    scaled_strength_chart,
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
    warn(input, failure.value(), sheet);
    if sheet.explains() {
        explain(input, failure, sheet);
        sheet.plot(interference_chart(load_axis(sheet), ("Load", load), ("Strength", strength), &[]));
        sheet.plot(scaled_strength_chart(load_axis(sheet), load, strength, failure));
        if let Some(chart) = families_chart(input, failure) {
            sheet.plot(chart);
        }
        sheet.experiment(Experiment::one_load(load_axis(sheet), load, strength));
    }
    Ok(Outputs {
        survival: reliability.into(),
        reliability_index: reliability_index(load, strength, reliability),
        margins: Margins::of(&Margin::between(load, strength)),
    })
}

fn warn(Inputs { load, strength }: &Inputs, failure: f64, sheet: &mut Sheet) {
    sheet.warn_if(
        failure > 0.5,
        "More than half the parts fail. Check whether load and strength are swapped.",
    );
    sheet.warn_if(
        failure < BEYOND_DATA && !at_least(strength.support().0, load.support().1),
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

/// The risk for the same means and standard deviations under other usual families.
fn families_chart(Inputs { load, strength }: &Inputs, failure: Probability) -> Option<Chart> {
    /// A bar shorter than this share of the longest needs a log axis.
    const SLIVER: f64 = 0.02;
    type Family = fn(f64, f64) -> shay_core::Result<Distribution>;
    const PAIRS: [(&str, Family, Family); 3] = [
        ("Both normal", Distribution::normal, Distribution::normal),
        ("Both lognormal", Distribution::lognormal_from_moments, Distribution::lognormal_from_moments),
        (
            "Gumbel load, Weibull strength",
            Distribution::gumbel_max_from_moments,
            Distribution::weibull_from_moments,
        ),
    ];
    let recast = |law: &Distribution, family: Family| match law {
        Distribution::Constant(_) => Some(law.clone()),
        _ => family(law.mean(), law.sd()).ok(),
    };
    let mut bars = vec![("As entered", failure.value())];
    for (name, load_family, strength_family) in PAIRS {
        let pair = (recast(load, load_family)?, recast(strength, strength_family)?);
        if (&pair.0, &pair.1) != (load, strength) {
            bars.push((name, reliability(&pair.0, &pair.1).ok()?.complement().value()));
        }
    }
    (bars.len() > 1 && bars.iter().all(|bar| bar.1 > 0.0)).then(|| {
        let most = bars.iter().map(|bar| bar.1).fold(0.0, f64::max);
        let axis = Axis::new("Failure probability");
        let axis = if bars.iter().any(|bar| bar.1 < SLIVER * most) { axis.log() } else { axis };
        let names = Axis::categories(bars.iter().map(|bar| bar.0));
        Chart::new("How much the choice of family matters", axis, names)
            .caption("Every bar has your means and standard deviations. Only the shapes of the tails differ.")
            .with(Mark::bars(bars.iter().map(|bar| bar.1)).highlight(0).tone(Tone::Result))
    })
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
    fn other_families_are_compared_at_the_same_moments() {
        let report = with_strength(8000, 800);
        let super::Panel::Chart(chart) = &report.plots[2].panels[0] else { panic!("not a chart") };
        let [entered, lognormal, _] = chart.marks[0].y[..] else { panic!("not three bars") };
        let (load, strength) = (0.14_f64.powi(2).ln_1p(), 0.1_f64.powi(2).ln_1p());
        let index = (1.6_f64.ln() + (load - strength) / 2.0) / (load + strength).sqrt();
        assert_eq!(entered, report.si("failure_probability"));
        assert!((lognormal / super::Probability::from_normal_score(-index).value() - 1.0).abs() < 1e-9);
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

    #[test]
    fn the_index_of_normals_outlasts_the_probability() {
        let report = with_strength(100_000, 800);
        assert_eq!(report.si("failure_probability"), 0.0);
        assert!((report.si("reliability_index") / (95_000.0 / 800.0_f64.hypot(700.0)) - 1.0).abs() < 1e-12);
        assert!(report.warns("data rarely support"));
    }
}
