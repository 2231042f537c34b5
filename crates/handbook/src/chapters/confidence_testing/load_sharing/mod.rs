//! `load-sharing`: the reliability of like members that carry one load, ductile and brittle.

mod cascade;

use shay_core::load_sharing::{Capacities, Group, MOST_MEMBERS, MOST_STRENGTHS, Sharing};
use shay_core::numeric::at_least;

use crate::prelude::*;
use crate::shared::densities::Window;

inputs! {
    struct Inputs {
        /// Members
        members: usize = count().at_most(MOST_MEMBERS as f64).symbol("n"),
        /// Strength of one member
        /// One to six possible values. Each member draws its own.
        strength: Distribution = distribution(Force).families(&["discrete"]).symbol("S"),
        /// Total load
        load: Distribution = distribution(Force).symbol("L"),
        /// Proof load
        /// Groups that cannot carry it are discarded before service.
        proof_load: Option<f64> = quantity(Force).symbol("L_p"),
    }
}

outputs! {
    struct Outputs {
        /// Reliability, if ductile
        /// A member that yields goes on carrying its strength.
        ductile_reliability: Probability = plain().symbol("R_d").headline(),
        /// Reliability, if brittle
        /// A member that breaks carries nothing, and the rest share its load.
        brittle_reliability: Probability = plain().symbol("R_b").headline(),
        /// Failure probability, if ductile
        ductile_failure_probability: Probability = plain().symbol("p_d"),
        /// Failure probability, if brittle
        brittle_failure_probability: Probability = plain().symbol("p_b"),
        /// Share that pass the proof load, if ductile
        ductile_proof_yield: Option<Probability> = plain().symbol("Y_d"),
        /// Share that pass the proof load, if brittle
        brittle_proof_yield: Option<Probability> = plain().symbol("Y_b"),
        /// Failure probability of one member
        /// Under an equal share of the load.
        member_failure_probability: Option<Probability> = plain().symbol("p_1"),
        /// Lower bound on reliability
        /// The chance that no member is overloaded.
        weakest_member_bound: Option<Probability> = plain().symbol("R_min"),
        /// Upper bound on reliability
        /// The reliability if every member were as strong as the strongest.
        strongest_member_bound: Option<Probability> = plain().symbol("R_max"),
        /// Capacities, if ductile
        ductile_capacities: Option<Vec<Capacity>> = plain(),
        /// Capacities, if brittle
        brittle_capacities: Option<Vec<Capacity>> = plain(),
    }
}

outputs! {
    struct Capacity {
        /// Capacity
        capacity: f64 = result(Force).symbol("c"),
        /// Probability
        probability: Probability = plain().symbol("P"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("load-sharing", "Members that share a load", solve)
        .question("How reliable is a group of like members that carry one load together?")
        .keywords(&[
            "Daniels bundle",
            "fibre bundle",
            "parallel members",
            "bolt group",
            "cables",
            "redundancy",
            "cascade",
            "progressive collapse",
            "proof test",
        ])
        .assumes(&[
            "The members are equally stiff, so those that still hold share the load equally.",
            "Their strengths are independent of one another and of the load. Members from one batch may not be.",
            "The load is applied once and slowly: a member that snaps gives the others no jolt.",
            "A proof load does no harm to a group that carries it.",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("system-reliability", "Redundant parts whose failures do not load one another.")
        .related("chain", "Members in series, where the weakest decides.")
        .related("composite-bar", "Unlike members, which share a load by their stiffness.")
}

/// The groups that go into service, under one model.
struct InService {
    capacities: Capacities,
    proof_yield: Option<Probability>,
    reliability: Probability,
}

fn in_service(input: &Inputs, group: &Group, sharing: Sharing) -> Result<InService, Refusal> {
    let built = group.capacities(sharing);
    let (proof_yield, capacities) = match input.proof_load.map(|proof_load| built.after_proof(proof_load)) {
        None => (None, built),
        Some(Some((share, passed))) => (Some(share), passed),
        Some(None) => {
            let strongest = built.points().iter().rfind(|point| point.1 > 0.0).map_or(0.0, |point| point.0);
            let rule = say!("No group can carry {@:cite}. The strongest carries {}.", Force.of(strongest));
            return Err(Refusal::at(Inputs::proof_load, rule));
        }
    };
    Ok(InService { reliability: capacities.reliability(&input.load), capacities, proof_yield })
}

impl InService {
    fn table(&self) -> Vec<Capacity> {
        let row =
            |&(capacity, chance): &Point| Capacity { capacity, probability: Probability::clamped(chance) };
        self.capacities.points().iter().map(row).collect()
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let group = match &input.strength {
        Distribution::Discrete(strength) => Group::new(input.members, strength).ok(),
        _ => None,
    };
    let group = group.ok_or_else(|| {
        Refusal::at(
            Inputs::strength,
            say!("{@:name} must be from 1 to {} forces, each above 0.", MOST_STRENGTHS),
        )
    })?;
    let (ductile, brittle) =
        (in_service(input, &group, Sharing::Ductile)?, in_service(input, &group, Sharing::Brittle)?);
    let is_unscreened = input.proof_load.is_none();
    let bound = |name, sharing| {
        (is_unscreened && sheet.wants(name)).then(|| group.capacities(sharing).reliability(&input.load))
    };
    let output = Outputs {
        ductile_reliability: ductile.reliability,
        brittle_reliability: brittle.reliability,
        ductile_failure_probability: ductile.reliability.complement(),
        brittle_failure_probability: brittle.reliability.complement(),
        ductile_proof_yield: ductile.proof_yield,
        brittle_proof_yield: brittle.proof_yield,
        member_failure_probability: is_unscreened.then(|| group.member_reliability(&input.load).complement()),
        weakest_member_bound: bound(Outputs::weakest_member_bound, Sharing::WeakestMember),
        strongest_member_bound: bound(Outputs::strongest_member_bound, Sharing::StrongestMember),
        ductile_capacities: sheet.wants(Outputs::ductile_capacities).then(|| ductile.table()),
        brittle_capacities: sheet.wants(Outputs::brittle_capacities).then(|| brittle.table()),
    };
    sheet.warn_if(
        !at_least(2.0 * output.ductile_failure_probability.value(), output.brittle_failure_probability.value()),
        "Brittle members would fail more than twice as often. This design relies on yielding, so make sure that the members and their joints can.",
    );
    if sheet.explains() {
        explain(input, sheet);
        sheet.plot(
            Figure::stacked("Capacity against load")
                .caption("A group fails when its load lies to the right of its capacity. Brittle groups are never the stronger.")
                .with(panel("If ductile", &ductile, &input.load, sheet))
                .with(panel("If brittle", &brittle, &input.load, sheet)),
        );
        sheet.plot(cascade::sketch(input, sheet));
    }
    Ok(output)
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    sheet.summary("The group carries its load {ductile_reliability:%} of the time if its members yield, and {brittle_reliability:%} if they snap.");
    sheet.remark("Every mix of strengths is counted, with its multinomial probability. Within a group the strengths are ranked from the weakest, i = 1.");
    sheet.notation("Capacity of a ductile group", "'c' = sum('s_i')");
    sheet.notation("Capacity of a brittle group", "'c' = largest(('n' - 'i' + 1) * 's_i')");
    if input.proof_load.is_some() {
        sheet.remark("Capacities below the proof load are dropped. The probabilities of the rest are divided by the share that pass: {ductile_proof_yield} if ductile, and {brittle_proof_yield} if brittle.");
    }
    for model in ["ductile", "brittle"] {
        let overloaded = format!("{model}_capacities.probability * above(load, {model}_capacities.capacity)");
        sheet.step(format!("{model}_failure_probability"), format!("sum({overloaded})"));
        sheet.step(format!("{model}_reliability"), format!("1 - {model}_failure_probability"));
    }
}

fn panel(title: &str, groups: &InService, load: &Distribution, sheet: &Sheet) -> Chart {
    let capacity = Distribution::discrete(groups.capacities.points().to_vec());
    let laws: Vec<_> = capacity.iter().chain([load]).collect();
    let window = Window::around(&laws, &[]);
    let mut chart = window.chart(title, sheet.axis_of("Force", Force));
    window.draw(&mut chart, load, "Load", Tone::Load);
    if let Ok(capacity) = &capacity {
        window.draw(&mut chart, capacity, "Capacity", Tone::Strength);
    }
    let failure = groups.reliability.complement().value();
    if let Some(axis) = chart.right.as_deref_mut() {
        // Only a log scale shows the rare weak groups that then decide.
        let is_rare = failure > 0.0 && failure < 1e-3;
        *axis = if is_rare {
            Axis::new("Probability").log().floor(1e-3 * failure)
        } else {
            Axis::new("Probability")
        };
    }
    chart
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    fn group(changes: &str) -> shay_schema::Report {
        run_case("load-sharing", "handbook-5.12", changes)
    }

    #[test]
    fn warns_when_the_design_relies_on_yielding() {
        assert!(group("{}").warnings.is_empty());
        assert!(
            group(r#"{"load": {"family": "constant", "value": "3000 lbf"}}"#).warns("relies on yielding")
        );
    }

    #[test]
    fn a_proof_load_replaces_the_bounds_with_yields() {
        let screened = group(r#"{"proof_load": "4800 lbf"}"#);
        assert!(screened.has("brittle_proof_yield") && !screened.has("weakest_member_bound"));
        assert!(!group("{}").has("ductile_proof_yield"));
        assert_eq!(group(r#"{"proof_load": "4801 lbf"}"#).refusal().0, "proof_load");
    }

    #[test]
    fn refuses_a_strength_that_is_not_above_zero() {
        let strength =
            r#"{"strength": {"family": "discrete", "points": [{"value": "0 N", "probability": 1}]}}"#;
        assert_eq!(group(strength).refusal().0, "strength");
    }
}
