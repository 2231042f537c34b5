//! `repeated-loads`: reliability over many loads, and the reliability under one that a target needs.

use shay_core::interference::{Loads, reliability};
use shay_core::numeric::ROUNDING_TOLERANCE;

use crate::prelude::*;
use crate::shared::interference::{failing_within, load_axis};
use crate::shared::repeated_loads::{SamePart, Service, SingleLoad};

/// The ratio between the two models' failure probabilities that deserves a warning.
const MODELS_DIFFER: f64 = 2.0;

choice! {
    enum Arrival {
        /// At fixed intervals
        Periodic = "periodic",
        /// At random
        Random = "random",
    }
}

inputs! {
    struct Inputs {
        /// Load
        load: Option<Distribution> = distribution(ANY).symbol("L").at_most_one_of("One load"),
        /// Reliability under one load
        /// With a target, this may be left out.
        single_load_reliability: Option<Probability> = fraction().within(0.0, 1.0).symbol("r").at_most_one_of("One load"),
        /// Strength
        strength: Option<Distribution> = distribution(ANY).symbol("S").with("load"),
        /// Number of loads
        applications: Option<f64> = count().symbol("n").one_of("Service"),
        /// Time in service
        duration: Option<f64> = quantity(Time).at_least(0.0).symbol("t").one_of("Service"),
        /// Rate of loading
        /// Needed with a time in service.
        load_rate: Option<f64> = quantity(Frequency).symbol("α"),
        /// Loads arrive
        arrival: Arrival = choice().or("periodic"),
        /// Target reliability
        /// Over all the loads.
        target_reliability: Option<Probability> = fraction().symbol("R_t"),
    }
}

outputs! {
    struct Outputs {
        /// Number of loads
        applications: f64 = plain().symbol("n"),
        single: Option<SingleLoad> = plain(),
        independent: Option<Independent> = plain(),
        same_part: Option<SamePart> = plain(),
        required: Option<Required> = plain(),
    }
}

outputs! {
    struct Independent {
        /// Reliability, new strength at each load
        /// Strength and load are both drawn afresh each time.
        independent_reliability: Probability = plain().symbol("R").headline(),
        /// Failure probability, new strength at each load
        independent_failure_probability: Probability = plain().symbol("p_f").headline(),
        /// Mean life, new strength at each load
        independent_mean_life: Option<f64> = result(Time).symbol("θ").may_be_infinite(),
    }
}

outputs! {
    struct Required {
        /// Reliability needed under one load
        required_single_load_reliability: Probability = plain().symbol("r_t").headline(),
        /// Failure probability allowed under one load
        allowed_single_load_failure_probability: Probability = plain().symbol("q_t").headline(),
        /// Reliability index needed
        required_reliability_index: f64 = plain().symbol("β_t").may_be_infinite().headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("repeated-loads", "Repeated loads", solve)
        .question("Will a part survive many loads, and how reliable must it be under one?")
        .keywords(&["load cycles", "applications", "duty", "Poisson", "dynamic reliability", "per cycle"])
        .assumes(&[
            "The loads are independent of one another and of the strength.",
            "The strength neither wears nor fatigues. For that, see [a decaying margin](decaying-margin) or [Miner's rule](miner-damage).",
            "A target is shared among the loads as if each met a new strength, which errs on the safe side.",
        ])
        .source(sources::HANDBOOK, "chapter 2")
        .related("periodic-loads", "The same two models, solved for the number of loads that a target allows.")
        .related("random-loads", "The same two models for random loads, solved for the time that a target allows.")
        .related("required-strength", "Turns the reliability needed under one load into a mean strength.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let loads = loads(input)?;
    let pair = input.load.as_ref().zip(input.strength.as_ref());
    let single = match pair {
        Some((load, strength)) => Some(reliability(load, strength).or_refuse(Inputs::strength)?),
        None => input.single_load_reliability,
    };
    let (rate, target) = (input.load_rate, input.target_reliability);
    if single.is_none() && target.is_none() {
        return Err(Refusal::at(
            Inputs::load,
            "Give a load with a strength, a reliability under one load, or a target.",
        ));
    }
    let needed = target.and_then(|target| loads.single_load_for(target));
    sheet.warn_if(
        target.is_some() && needed.is_none(),
        "So few loads are expected that any part at all meets the target.",
    );
    let service =
        Service { single: single.or(needed).unwrap_or(Probability::ZERO), pair, loads, rate, target };
    let same_part = service.same_part(sheet).or_refuse(Inputs::strength)?;
    service.warn_of_difference(same_part.as_ref(), MODELS_DIFFER, sheet);
    if sheet.explains() {
        summarise(&service, single.is_some(), needed.is_some(), sheet);
        explain(input, &service, single.is_some(), sheet);
    }
    Ok(Outputs {
        applications: loads.expected(),
        single: single.map(SingleLoad::from),
        independent: single.map(|single| Independent {
            independent_reliability: service.independent(),
            independent_failure_probability: service.independent().complement(),
            independent_mean_life: rate.map(|rate| 1.0 / (rate * single.complement().value())),
        }),
        same_part,
        required: needed.map(|needed| Required {
            required_single_load_reliability: needed,
            allowed_single_load_failure_probability: needed.complement(),
            required_reliability_index: needed.normal_score(),
        }),
    })
}

fn loads(input: &Inputs) -> Result<Loads, Refusal> {
    let span = || Ok(Inputs::duration.need(input.duration)? * Inputs::load_rate.need(input.load_rate)?);
    match (input.applications, input.arrival) {
        (Some(count), Arrival::Periodic) => Ok(Loads::Count(count)),
        (Some(_), Arrival::Random) => Err(Refusal::at(
            Inputs::arrival,
            "Loads that arrive at random have no fixed number. Give a time in service and a rate, or choose fixed intervals.",
        )),
        (None, Arrival::Periodic) => span().map(|span| Loads::periodic(span, ROUNDING_TOLERANCE)),
        (None, Arrival::Random) => span().map(Loads::Poisson),
    }
}

fn summarise(service: &Service, part_is_known: bool, target_binds: bool, sheet: &mut Sheet) {
    if service.pair.is_some() {
        sheet.headline(&[
            SamePart::same_part_reliability,
            Independent::independent_reliability,
            SingleLoad::single_load_reliability,
        ]);
        sheet.summary(
            "Over {applications} loads, {same_part_reliability:%} of parts that stay in service survive. With a new strength at each load, {independent_reliability:%} would.",
        );
    } else if part_is_known {
        sheet.summary(failing_within("{applications} loads".into(), service.independent().complement()));
    } else if target_binds {
        sheet.summary(
            "For {target_reliability:%} to survive {applications} loads, no more than {allowed_single_load_failure_probability:odds} may fail at each.",
        );
    } else {
        sheet.headline(&[Outputs::applications]);
        sheet.summary("With {applications} loads expected, the target asks nothing of the part.");
    }
}

fn explain(input: &Inputs, service: &Service, part_is_known: bool, sheet: &mut Sheet) {
    let is_random = input.arrival == Arrival::Random;
    if input.duration.is_some() {
        let is_exact = input
            .duration
            .zip(input.load_rate)
            .is_some_and(|(time, rate)| time * rate <= service.loads.expected());
        sheet.step(
            Outputs::applications,
            if is_random || is_exact { "load_rate * duration" } else { "floor(load_rate * duration)" },
        );
    }
    if part_is_known {
        service.explain_single(false, sheet);
    }
    sheet.step(Independent::independent_reliability, service.independent_formula("applications"));
    sheet.step(Independent::independent_failure_probability, "1 - independent_reliability");
    sheet.step(Independent::independent_mean_life, "1 / (load_rate * single_load_failure_probability)");
    service.explain_same_part("applications", sheet);
    sheet.step(
        Required::allowed_single_load_failure_probability,
        if is_random {
            "-ln(target_reliability) / applications"
        } else {
            "1 - target_reliability^(1 / applications)"
        },
    );
    sheet.step(Required::required_single_load_reliability, "1 - allowed_single_load_failure_probability");
    sheet.step(Required::required_reliability_index, "-PhiInv(allowed_single_load_failure_probability)");

    sheet.experiment(service.experiment(load_axis(sheet)));
    let history = service.history_chart(false, sheet);
    sheet.plot(if part_is_known {
        history
    } else {
        history.caption("For a part that only just meets the target.")
    });
    if let Some(chart) = service.largest_load_chart(load_axis(sheet)) {
        sheet.plot(chart);
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    const ID: &str = "repeated-loads";

    #[test]
    fn warns_when_the_two_models_differ() {
        assert!(run_case(ID, "repeated-loads-same-part-far-better", "{}").warns("two models differ"));
        assert!(run_case(ID, "physical-repeated-tank", "{}").warnings.is_empty());
    }

    #[test]
    fn a_target_that_any_part_meets_has_no_requirement() {
        for arrival in ["periodic", "random"] {
            let inputs = format!(
                r#"{{"duration": "1 day", "load_rate": "1 /year", "arrival": "{arrival}", "target_reliability": 0.9}}"#
            );
            let report = run(ID, &inputs);
            assert!(report.warns("any part") && !report.has("required_reliability_index"));
        }
    }

    #[test]
    fn refuses_what_is_missing_or_at_odds() {
        let refused = |changes| run_case(ID, "handbook-2.1", changes).refusal().0.to_owned();
        assert_eq!(refused(r#"{"arrival": "random"}"#), "arrival");
        assert_eq!(refused(r#"{"target_reliability": null}"#), "load");
        assert_eq!(refused(r#"{"applications": null, "duration": "1 h"}"#), "load_rate");
    }
}
