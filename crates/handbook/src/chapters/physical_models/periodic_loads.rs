//! `periodic-loads`: reliability over a known number of loads, or loads at a fixed interval.

use shay_core::interference::Loads;

use super::one_load::{MODELS_DIFFER, OneLoad};
use crate::prelude::*;
use crate::shared::interference::{Survival, load_axis};
use crate::shared::repeated_loads::{SamePart, Service, SingleLoad};

/// A time in service that is short of a load by this fraction still takes it.
const ROUNDING: f64 = 1e-14;

inputs! {
    struct Inputs {
        one_load: OneLoad = group(),
        /// Number of loads
        load_count: Option<f64> = count().within(0.0, 1e12).symbol("n").one_of("Service"),
        /// Time in service
        duration: Option<f64> = quantity(Time).at_least(0.0).symbol("t").one_of("Service"),
        /// Interval between loads
        /// Needed with a time in service. The first load comes after one interval.
        interval: Option<f64> = quantity(Time).symbol("Δt"),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().symbol("R_t"),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        same_part: Option<SamePart> = plain(),
        /// Most loads that meet the target
        /// With a new strength at each load.
        loads_at_target: Option<f64> = plain().symbol("n_t").may_be_infinite().headline(),
        /// Number of loads
        load_count: f64 = plain().symbol("n"),
        /// Mean number of loads to failure
        /// With a new strength at each load.
        mean_loads_to_failure: f64 = plain().symbol("N").may_be_infinite().headline(),
        /// Mean time to failure
        mean_time_to_failure: Option<f64> = result(Time).symbol("θ").may_be_infinite(),
        single: SingleLoad = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("periodic-loads", "Periodic loads", solve)
        .question("Will the part survive a known number of loads, or loads that come at a fixed interval?")
        .keywords(&["cyclic", "demands", "per cycle", "dynamic reliability", "repeated loads", "geometric"])
        .assumes(&[
            "The loads are independent of one another and of the strength. A load at the last instant counts.",
            "The main results draw a new strength for every load. That suits a part that is replaced after each use, or a strength without scatter.",
            "The same-part results keep one strength throughout. Neither model includes wear or fatigue.",
        ])
        .source(sources::PHYSICAL_MODELS, "periodic loads")
        .related("random-loads", "The same loads arriving at random.")
        .related("repeated-loads", "The same two models, solved for the reliability that one load needs.")
        .related("miner-damage", "For loads that each do some lasting damage.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let loads = match input.load_count {
        Some(count) => Loads::Count(count),
        None => Loads::periodic(
            Inputs::duration.need(input.duration)? / Inputs::interval.need(input.interval)?,
            ROUNDING,
        ),
    };
    let service = input.one_load.service(loads, input.interval.map(f64::recip), input.target_reliability)?;
    let same_part = service.same_part(sheet).or_refuse(OneLoad::strength)?;
    service.warn_of_difference(same_part.as_ref(), MODELS_DIFFER, sheet);
    let failure = service.single.complement().value();
    let output = Outputs {
        survival: service.independent().into(),
        same_part,
        loads_at_target: input.target_reliability.map(|target| Loads::most_counted(service.single, target)),
        load_count: loads.expected(),
        mean_loads_to_failure: 1.0 / failure,
        mean_time_to_failure: input.interval.map(|interval| interval / failure),
        single: service.single.into(),
    };
    if sheet.explains() {
        explain(input, &output, &service, sheet);
    }
    Ok(output)
}

fn explain(input: &Inputs, output: &Outputs, service: &Service, sheet: &mut Sheet) {
    // Where rounding leaves a quotient just short of a whole number, its floor would be one too few.
    let whole = |formula: &str, quotient: f64, count: f64| {
        if quotient < count { formula.into() } else { format!("floor({formula})") }
    };
    if let Some((duration, interval)) = input.duration.zip(input.interval) {
        sheet.step(Outputs::load_count, whole("duration / interval", duration / interval, output.load_count));
    }
    let span = if output.load_count == 1.0 { "one load" } else { "{load_count} loads" };
    input.one_load.explain(service, span.into(), "load_count", sheet);
    sheet.step(Outputs::mean_loads_to_failure, "1 / single_load_failure_probability");
    sheet.step(Outputs::mean_time_to_failure, "interval / single_load_failure_probability");
    if let Some((target, most)) =
        input.target_reliability.zip(output.loads_at_target.filter(|most| most.is_finite()))
    {
        let quotient = target.ln() / service.single.ln();
        sheet.step(
            Outputs::loads_at_target,
            whole("ln(target_reliability) / ln(single_load_reliability)", quotient, most),
        );
    }
    sheet.plot(service.history_chart(false, sheet));
    if let Some(chart) = service.largest_load_chart(load_axis(sheet)) {
        sheet.plot(chart);
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    const ID: &str = "periodic-loads";

    #[test]
    fn warns_when_the_two_models_differ() {
        assert!(run_case(ID, "periodic-loads-same-part", "{}").warns("two models differ"));
        assert!(run_case(ID, "physical-tramway-season", "{}").warnings.is_empty());
        assert!(!run_case(ID, "physical-building", "{}").has("same_part_reliability"));
    }

    #[test]
    fn only_rounding_is_forgiven_in_the_count() {
        let count = |duration: &str| {
            let inputs = format!(
                r#"{{"single_load_reliability": 1, "duration": "{duration} s", "interval": "0.1 s"}}"#
            );
            run(ID, &inputs).si("load_count")
        };
        assert_eq!([count("0.3"), count("0.29999999999997")], [3.0, 2.0]);
    }

    #[test]
    fn a_target_met_exactly_keeps_its_last_load() {
        let most = |single: f64, target: f64| {
            let inputs = format!(
                r#"{{"single_load_reliability": {single}, "load_count": 0, "target_reliability": {target}}}"#
            );
            run(ID, &inputs).si("loads_at_target")
        };
        assert_eq!([most(0.9, 0.81), most(0.9, 0.729), most(0.0, 0.5)], [2.0, 3.0, 0.0]);
    }
}
