//! `overload-failure-rate`: the failure rate that follows from a small risk at each load.

use shay_core::interference::{Loads, reliability, rough_same_part_reliability, same_part_reliability};

use super::constant_rate::in_a_year;
use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::interference::{
    COSTLY_POINTS, Survival, failure_formula, failure_or_gap, interference_chart, load_axis,
};

/// The ratio between the two models' failure probabilities that deserves a warning.
const MODELS_DIFFER: f64 = 2.0;
/// Past this a part lasts too few events for a rate to describe it.
const LARGEST_SMALL_RISK: f64 = 0.1;

inputs! {
    struct Inputs {
        /// Failure probability in one event
        event_failure_probability: Option<Probability> = fraction().at_least(0.0).symbol("p").one_of("One event"),
        /// Load
        load: Option<Distribution> = distribution(ANY).symbol("L").one_of("One event"),
        /// Strength
        strength: Option<Distribution> = distribution(ANY).symbol("S").with("load"),
        /// Event rate
        /// How often the load comes.
        event_rate: f64 = quantity(Frequency).symbol("ν"),
        /// Time in service
        time: f64 = quantity(Time).symbol("t").or("1 year"),
    }
}

outputs! {
    struct Outputs {
        /// Failure rate
        failure_rate: f64 = result(FailureRate).symbol("λ").headline(),
        /// Mean life
        /// The reciprocal of the rate. It leaves out wear and fatigue.
        mean_life: f64 = result(Time).symbol("θ").may_be_infinite().headline(),
        survival: Survival = plain(),
        /// Failure probability in one event
        event_failure_probability: Probability = plain().symbol("p"),
        /// Reliability in one event
        event_reliability: Probability = plain().symbol("r"),
        /// Number of events
        event_count: f64 = plain().symbol("n"),
        /// Reliability with a fixed strength
        /// One part keeps its strength, and only the load is drawn afresh.
        fixed_strength_reliability: Option<Probability> = plain().symbol("R_fixed"),
        /// Failure probability with a fixed strength
        fixed_strength_failure_probability: Option<Probability> = plain().symbol("p_fixed"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("overload-failure-rate", "Failure rate from overloads", solve)
        .question("A part has a small chance of breaking at each load. What failure rate and mean life does that imply?")
        .keywords(&["first principles", "FIT", "MTBF", "stress-strength", "shock", "per demand", "yearly reliability"])
        .assumes(&[
            "The constant rate draws a new strength for each event. A real part keeps its strength, and over one event or more is never less reliable than that.",
            "Loads are independent of one another and of the strength. The number of events is not rounded.",
            "Neither model includes fatigue or wear.",
        ])
        .source(sources::HANDBOOK, "chapter 4")
        .related("repeated-loads", "The same two models for a whole number of loads, with a target to meet.")
        .related("random-loads", "Loads that come at random times, not at a steady rate.")
        .related("system-failure-rate", "Adds this rate to those of the other parts.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let pair = input.load.as_ref().zip(input.strength.as_ref());
    let single = match pair {
        Some((load, strength)) => reliability(load, strength).or_refuse(Inputs::strength)?,
        None => Inputs::event_failure_probability.need(input.event_failure_probability)?.complement(),
    };
    if single.value() == 0.0 {
        return Err(Refusal::at(
            Inputs::load,
            "The load is certain to exceed the strength, so there is no rate to find. Check whether the two are swapped.",
        ));
    }
    let count = input.event_rate * input.time;
    let survival = Survival::from(Loads::Count(count).independent_reliability(single));
    let is_wanted = sheet.wants(Outputs::fixed_strength_reliability)
        || sheet.wants(Outputs::fixed_strength_failure_probability);
    let fixed = pair
        .filter(|_| is_wanted)
        .map(|(load, strength)| same_part_reliability(load, strength, Loads::Count(count)))
        .transpose()
        .or_refuse(Inputs::event_rate)?;
    if let Some(fixed) = fixed.map(Probability::complement) {
        let (one, other) = (fixed.value(), survival.failure_probability.value());
        if one.max(other) > MODELS_DIFFER * one.min(other) {
            sheet.warn(say!(
                "The two models differ. The constant rate gives a failure probability of {}, but a part that keeps its strength has {}.",
                survival.failure_probability,
                fixed
            ));
        }
    }
    sheet.warn_if(
        is_likely_to_break(single),
        "With so high a risk a part lasts only a few events, and the rate and the mean life mean little. Strengthen it first.",
    );
    let failure_rate = input.event_rate * single.ln().abs();
    if sheet.explains() {
        sheet.summary(if is_likely_to_break(single) {
            say!("A single event breaks {event_failure_probability:%} of the parts.")
        } else if failure_rate > 0.0 {
            say!("Each event has a risk of {event_failure_probability:odds}. {}", in_a_year(failure_rate))
        } else {
            say!("No event breaks the part, or too few to count.")
        });
        explain(pair, sheet);
        if let Some((load, strength)) = pair {
            sheet.plot(interference_chart(load_axis(sheet), ("Load", load), ("Strength", strength), &[]));
            sheet.experiment(Experiment::same_part(load_axis(sheet), load, strength, Loads::Count(count)));
        }
        sheet.plot(history_chart(input, pair, single, fixed, sheet));
    }
    Ok(Outputs {
        failure_rate,
        mean_life: failure_rate.recip(),
        survival,
        event_failure_probability: single.complement(),
        event_reliability: single,
        event_count: count,
        fixed_strength_reliability: fixed,
        fixed_strength_failure_probability: fixed.map(Probability::complement),
    })
}

fn is_likely_to_break(single: Probability) -> bool {
    single.complement().value() > LARGEST_SMALL_RISK
}

fn explain(pair: Option<(&Distribution, &Distribution)>, sheet: &mut Sheet) {
    if let Some((load, strength)) = pair {
        sheet.step(
            Outputs::event_failure_probability,
            failure_formula(("load", load), ("strength", strength)),
        );
    }
    sheet.step(Outputs::event_count, "event_rate * time");
    sheet.step(Survival::reliability, "(1 - event_failure_probability)^event_count");
    sheet.step(Survival::failure_probability, "1 - reliability");
    sheet.step(Outputs::failure_rate, "-event_rate * ln(1 - event_failure_probability)");
    sheet.step(Outputs::mean_life, "1 / failure_rate");
    sheet.step(Outputs::fixed_strength_failure_probability, "over(strength, 1 - cdf(load, x)^event_count)");
    sheet.step(Outputs::fixed_strength_reliability, "1 - fixed_strength_failure_probability");
}

fn history_chart(
    input: &Inputs,
    pair: Option<(&Distribution, &Distribution)>,
    single: Probability,
    fixed: Option<Probability>,
    sheet: &Sheet,
) -> Chart {
    let loads = |time: f64| Loads::Count(input.event_rate * time);
    let fresh = |time| loads(time).independent_reliability(single).complement().value();
    let first = input.event_rate.recip().clamp(1e-6 * input.time, 0.1 * input.time);
    let times = log_grid(first, 30.0 * input.time, COSTLY_POINTS);
    let curve = |failure: &dyn Fn(f64) -> f64| Mark::line(times.iter().map(|&time| (time, failure(time))));
    let axis = Axis::new("Failure probability");
    let axis = if fresh(input.time) > 0.0 && !is_likely_to_break(single) {
        axis.log()
    } else {
        axis.range(0.0, 1.0)
    };
    let mut chart = Chart::new("Failure probability against time", sheet.axis(Inputs::time).log(), axis)
        .caption("At a constant rate, each event takes the same risk whatever the part has survived before.")
        .with(curve(&fresh).label("Constant rate").tone(Tone::Result).solid())
        .with(Mark::working_point(input.time, fresh(input.time)));
    if let Some(((load, strength), fixed)) = pair.zip(fixed) {
        let same = |time| failure_or_gap(rough_same_part_reliability(load, strength, loads(time)));
        chart = chart
            .caption("A part that keeps its strength is proved by each load that it survives, so its risk grows more slowly.")
            .with(curve(&same).label("Fixed strength").tone(Tone::Load).dashed())
            .with(Mark::point(input.time, fixed.complement().value()).tone(Tone::Load));
    }
    chart
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_when_the_two_models_part() {
        let adapter = |changes| run_case("overload-failure-rate", "handbook-4.7", changes);
        assert!(adapter(r#"{"time": "6 h"}"#).warnings.is_empty());
        assert!(adapter(r#"{"time": "100 year"}"#).warns("two models differ"));
        assert_eq!(adapter(r#"{"event_failure_probability": 0.1}"#).refusal().0, "event_failure_probability");
    }

    #[test]
    fn warns_of_a_likely_failure_and_refuses_a_certain_one() {
        assert!(run_case("overload-failure-rate", "handbook-4.7-torque", "{}").warns("only a few events"));
        let changes = r#"{"load": {"family": "constant", "value": "2 N"}, "strength": {"family": "constant", "value": "1 N"}}"#;
        assert_eq!(run_case("overload-failure-rate", "handbook-4.7", changes).refusal().0, "load");
    }

    #[test]
    fn a_fraction_of_an_event_keeps_the_far_lower_tail_of_the_load() {
        use super::{Distribution, Loads, same_part_reliability};
        let strength = Distribution::normal(20.0, 4.0).unwrap();
        // By quadrature at 25 digits.
        for (load, wanted) in [
            (Distribution::gumbel_max(10.0, 0.5), 5.958_624_178e-4),
            (Distribution::normal(10.0, 0.125), 5.217_962_369e-4),
            (Distribution::gamma(1000.0, 0.01), 1.347_494_119e-4),
        ] {
            let failure = same_part_reliability(&load.unwrap(), &strength, Loads::Count(0.001))
                .unwrap()
                .complement()
                .value();
            assert!((failure / wanted - 1.0).abs() < 1e-7, "{failure} against {wanted}");
        }
    }
}
