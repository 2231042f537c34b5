//! `random-loads`: reliability under loads that arrive as a Poisson process.

use shay_core::interference::Loads;
use shay_core::special::poisson_mass;

use super::one_load::{MODELS_DIFFER, OneLoad};
use crate::prelude::*;
use crate::shared::interference::Survival;
use crate::shared::repeated_loads::{SamePart, SingleLoad};

/// Up to this many counts are drawn as bars, and more as a curve.
const MAX_BARS: usize = 60;

inputs! {
    struct Inputs {
        one_load: OneLoad = group(),
        /// Mean rate of loads
        load_rate: f64 = quantity(Frequency).symbol("α"),
        /// Time in service
        duration: f64 = quantity(Time).at_least(0.0).symbol("t"),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().symbol("R_t"),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        same_part: Option<SamePart> = plain(),
        /// Time at which the target is reached
        /// With a new strength at each load.
        time_at_target: Option<f64> = result(Time).symbol("t_t").may_be_infinite().headline(),
        /// Mean time to failure
        /// With a new strength at each load. For the same part, a few very strong ones often make it infinite.
        mean_time_to_failure: f64 = result(Time).symbol("θ").may_be_infinite().headline(),
        /// Failure rate
        failure_rate: f64 = result(FailureRate).symbol("λ"),
        /// Expected number of loads
        expected_loads: f64 = plain().symbol("n"),
        single: SingleLoad = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("random-loads", "Random loads", solve)
        .question("Will the part survive loads that arrive at random, such as storms or surges?")
        .keywords(&["Poisson", "shocks", "storms", "surges", "return period", "MTTF", "dynamic reliability"])
        .assumes(&[
            "Loads arrive one at a time, at a steady mean rate, and independently of one another and of the strength.",
            "The main results draw a new strength for every load. That suits a part that is replaced after each use, or a strength without scatter.",
            "The same-part results keep one strength throughout. Neither model includes wear or fatigue.",
        ])
        .source(sources::PHYSICAL_MODELS, "random loads")
        .related("periodic-loads", "The same loads arriving at a fixed interval.")
        .related("repeated-loads", "The same two models, solved for the reliability that one load needs.")
        .related("constant-failure-rate", "Converts the failure rate found here into other terms.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let expected_loads = input.load_rate * input.duration;
    let service = input.one_load.service(
        Loads::Poisson(expected_loads),
        Some(input.load_rate),
        input.target_reliability,
    )?;
    let same_part = service.same_part(sheet).or_refuse(OneLoad::strength)?;
    service.warn_of_difference(same_part.as_ref(), MODELS_DIFFER, sheet);
    let failure_rate = input.load_rate * service.single.complement().value();
    if sheet.explains() {
        sheet.step(Outputs::expected_loads, "load_rate * duration");
        input.one_load.explain(&service, "{duration}".into(), "expected_loads", sheet);
        sheet.step(Outputs::failure_rate, "load_rate * single_load_failure_probability");
        sheet.step(Outputs::mean_time_to_failure, "1 / failure_rate");
        sheet.step(Outputs::time_at_target, "-ln(target_reliability) / failure_rate");
        sheet.plot(service.history_chart(true, sheet));
        sheet.plot(count_chart(expected_loads));
    }
    Ok(Outputs {
        survival: service.independent().into(),
        same_part,
        time_at_target: input.target_reliability.map(|target| -target.ln() / failure_rate),
        mean_time_to_failure: 1.0 / failure_rate,
        failure_rate,
        expected_loads,
        single: service.single.into(),
    })
}

fn count_chart(mean: f64) -> Chart {
    let reach = 4.0 * mean.sqrt();
    let (fewest, most) = ((mean - reach).floor().max(0.0), (mean + reach).ceil().max(4.0));
    let counts = ((most - fewest) as usize).saturating_add(1);
    let chances = linear_grid(fewest, most, counts.min(MAX_BARS + 1))
        .into_iter()
        .map(|count| (count.round(), poisson_mass(count.round(), mean)));
    let mark = if counts <= MAX_BARS { Mark::bars_at(chances) } else { Mark::line(chances).filled() };
    Chart::new(
        "How many loads will come",
        Axis::new("Number of loads").whole(),
        Axis::new("Probability").from_zero(),
    )
    .caption("The number is itself uncertain. The reliability is an average over all of these outcomes.")
    .with(mark.tone(Tone::Load))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "random-loads";

    #[test]
    fn warns_when_the_two_models_differ() {
        assert!(run_case(ID, "random-loads-same-part", "{}").warns("two models differ"));
        assert!(run_case(ID, "physical-tent-weekend", r#"{"duration": "1 h"}"#).warnings.is_empty());
    }

    #[test]
    fn a_part_that_no_load_can_break_lasts_for_ever() {
        let report = run_case(ID, "random-loads-tiny", r#"{"single_load_failure_probability": 0}"#);
        assert_eq!([report.si("mean_time_to_failure"), report.si("time_at_target")], [f64::INFINITY; 2]);
    }
}
