//! `fault-tree`: the exact probability of a top event, with its minimal cut sets and importances.

mod analysis;
mod charts;
mod diagram;
mod model;
mod working;

use crate::prelude::*;
use crate::shared::systems::quoted;
use analysis::Analysis;
use model::Model;

/// Of each table.
const MOST_ROWS: usize = 10_000;

choice! {
    enum GateType {
        /// AND
        And = "and" | "all" | "&" | "*",
        /// OR
        Or = "or" | "any" | "|" | "+",
        /// k of n
        Vote = "k-of-n" | "vote" | "voting" | "k/n" | "koon" | "k out of n" | "at least" | "atleast",
    }
}

inputs! {
    struct Inputs {
        /// Gates
        /// A name that feeds several gates is one and the same event. Up to 10 000 gates.
        gates: Vec<Gate> = table().rows(1, MOST_ROWS),
        /// Basic events
        /// Give each a probability, a failure rate or a life. Up to 10 000 events.
        events: Vec<Event> = table().rows(1, MOST_ROWS),
        /// Mission time
        /// For events that have a failure rate or a life. A distance or a count of cycles will also do.
        mission_time: Option<f64> = quantity(ANY).sets_unit().symbol("t"),
        /// Top gate
        /// Left out, it is the first.
        top: Option<String> = label().rare(),
        /// Cut sets to list
        /// The most probable come first. This changes no other result.
        max_cut_sets: u64 = count().or(100.0).rare(),
    }
}

inputs! {
    struct Gate {
        /// Name
        name: String = label().aliases(&["gate", "gate name", "id", "label"]),
        /// Type
        r#type: GateType = choice().aliases(&["gate type", "logic", "operator", "kind"]),
        /// Inputs
        /// Names of events or gates, separated by commas.
        inputs: Vec<String> = labels().aliases(&["children", "causes", "input", "arguments"]),
        /// At least
        /// For k of n: the gate occurs when this many of its inputs occur, or more.
        at_least: Option<u64> = count().symbol("k").aliases(&["k", "votes", "threshold", "min"]),
    }
}

inputs! {
    struct Event {
        /// Name
        name: String = label().aliases(&["event", "basic event", "event name", "id", "label"]),
        /// Probability
        probability: Option<Probability> =
            number().within(0.0, 1.0).symbol("p").one_of("Chance").aliases(&["p", "q", "prob", "unavailability", "pfd"]),
        /// Failure rate
        failure_rate: Option<f64> =
            quantity(ANY.to_the(-1)).at_least(0.0).symbol("λ").one_of("Chance").aliases(&["rate", "lambda", "λ"]),
        /// Life
        life: Option<Distribution> = distribution(ANY).symbol("T").one_of("Chance"),
    }
}

outputs! {
    struct Outputs {
        /// Probability of the top event
        failure_probability: Probability = plain().symbol("Q").headline(),
        /// Reliability
        reliability: Probability = plain().symbol("R").headline(),
        /// Minimal cut sets
        cut_set_count: Option<f64> = plain().headline(),
        /// Cut sets of 1, 2, … events
        cut_sets_by_order: Option<Vec<f64>> = plain(),
        /// Sum over the cut sets
        /// The rare-event approximation, for comparison. It is never below the exact value, and may exceed 1.
        rare_event_sum: Option<f64> = plain(),
        /// The most probable cut sets
        /// The top event occurs when every event of any one set does.
        cut_sets: Option<Vec<CutSet>> = plain(),
        /// Importance of each event
        /// Q₁ and Q₀ are the top event's probability with this event certain, and with it impossible.
        importance: Option<Vec<Importance>> = plain(),
        /// Probability of each gate
        gate_probabilities: Option<Vec<GateProbability>> = plain(),
    }
}

outputs! {
    struct CutSet {
        /// Events
        events: Vec<String> = plain(),
        /// Order
        order: usize = plain(),
        /// Probability
        probability: Probability = plain(),
    }
}

outputs! {
    struct GateProbability {
        /// Gate
        name: String = plain(),
        /// Probability
        probability: Probability = plain().symbol("G"),
    }
}

outputs! {
    struct Importance {
        /// Event
        name: String = plain(),
        /// Probability
        probability: Probability = plain().symbol("p"),
        /// Birnbaum
        /// Q₁ − Q₀: the probability that this event decides the outcome.
        birnbaum: f64 = plain().symbol("I_B"),
        /// Criticality
        /// The share of the risk that would go if this event were impossible.
        criticality: f64 = plain().symbol("I_C"),
        /// Fussell-Vesely
        /// Given the top event, the exact probability that a minimal cut set with this event has occurred.
        fussell_vesely: Option<f64> = plain().symbol("I_FV"),
        /// Risk achievement worth
        /// Q₁/Q.
        risk_achievement_worth: f64 = plain().symbol("RAW").may_be_infinite(),
        /// Risk reduction worth
        /// Q/Q₀.
        risk_reduction_worth: f64 = plain().symbol("RRW").may_be_infinite(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("fault-tree", "Fault tree", solve)
        .question("How likely is the top event, which failures cause it, and which part is most worth improving?")
        .keywords(&[
            "FTA",
            "minimal cut sets",
            "binary decision diagram",
            "BDD",
            "voting gate",
            "2oo3",
            "Fussell-Vesely",
            "Birnbaum",
            "importance",
            "single point of failure",
            "common cause",
        ])
        .assumes(&[
            "Basic events are independent. Enter a common cause as one event that feeds every gate it affects.",
            "Nothing is repaired during the mission, and the order in which events occur does not matter.",
            "The probability is exact: no cut set is dropped, and no event is taken to be rare.",
            "A tree may have 10 000 gates, 10 000 events and 100 000 inputs to gates. One so interwoven that its decision diagram takes over 2 million steps is refused.",
        ])
        .source("A. Rauzy, New Algorithms for Fault Trees Analysis", "")
        .related("system-reliability", "The same logic told by successes, as a diagram of blocks.")
        .related("fmeca", "Works upwards from each part's failure modes, one at a time.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let model = Model::new(input)?;
    let analysis = Analysis::new(&model, sheet);
    warn(&model, &analysis, sheet);
    if sheet.explains() {
        working::explain(&model, &analysis, sheet);
        sheet.plot(diagram::sketch(&model, &analysis));
        charts::draw(&model, &analysis, sheet);
    }
    Ok(outputs(&model, analysis))
}

fn outputs(model: &Model, analysis: Analysis) -> Outputs {
    let cut_set = |set: &Vec<usize>| CutSet {
        events: model.event_names(set).into_iter().map(String::from).collect(),
        order: set.len(),
        probability: model.chance_of_all(set),
    };
    let importance = |(event, found): (usize, &shay_core::system::Importance)| Importance {
        name: model.input.events[event].name.clone(),
        probability: model.chances[event],
        birnbaum: found.birnbaum,
        criticality: found.criticality(),
        fussell_vesely: analysis.fussell_vesely.as_ref().map(|shares| shares[event]),
        risk_achievement_worth: found.risk_achievement_worth(),
        risk_reduction_worth: found.risk_reduction_worth(),
    };
    let gate = |(gate, &probability): (&Gate, _)| GateProbability { name: gate.name.clone(), probability };
    Outputs {
        failure_probability: analysis.top,
        reliability: analysis.top.complement(),
        cut_set_count: analysis.cut_set_count,
        rare_event_sum: analysis.rare_event_sum,
        cut_sets: analysis.likeliest.as_ref().map(|sets| sets.iter().map(cut_set).collect()),
        importance: analysis
            .importance
            .as_ref()
            .map(|events| events.iter().enumerate().map(importance).collect()),
        gate_probabilities: analysis
            .gates
            .as_ref()
            .map(|gates| model.input.gates.iter().zip(gates).map(gate).collect()),
        cut_sets_by_order: analysis.by_order,
    }
}

fn warn(model: &Model, analysis: &Analysis, sheet: &mut Sheet) {
    let Inputs { events, gates, .. } = model.input;
    let mut warn_of = |template: &'static str, names: Vec<&str>| {
        if !names.is_empty() {
            sheet.warn(say!(template, quoted(&names)));
        }
    };
    warn_of("Single points of failure, each a cut set on its own: {}.", model.event_names(&analysis.singles));
    let idle_events = events.iter().zip(model.solved.top().relevant_events()).filter(|(_, matters)| !matters);
    warn_of(
        "These events cannot affect the top event: {}.",
        idle_events.map(|(event, _)| event.name.as_str()).collect(),
    );
    let idle_gates = gates.iter().zip(model.tree.gates_under_top()).filter(|(_, matters)| !matters);
    warn_of(
        "These gates do not lead to the top event: {}.",
        idle_gates.map(|(gate, _)| gate.name.as_str()).collect(),
    );
    let overruled = (gates.iter().zip(model.tree.gates()))
        .filter(|(typed, used)| typed.at_least.is_some_and(|at_least| at_least != used.at_least as u64));
    warn_of(
        "“At least” counts only for a k of n gate, and is ignored for {}.",
        overruled.map(|(gate, _)| gate.name.as_str()).collect(),
    );
    for result in &analysis.left_out {
        sheet.warn(say!(
            "This tree is too large for {}. The results that are given are still exact.",
            *result
        ));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    fn tree(changes: &str) -> shay_schema::Report {
        run_case("fault-tree", "fault-tree-vote-with-shared-supply", changes)
    }

    fn with_gates(gates: &str) -> shay_schema::Report {
        tree(&format!(r#"{{"gates": [{gates}]}}"#))
    }

    #[test]
    fn names_single_points_of_failure_and_whatever_cannot_matter() {
        assert_eq!(tree("{}").warnings, ["Single points of failure, each a cut set on its own: “supply”."]);
        let branch = tree(r#"{"top": "left"}"#);
        assert!(branch.warns("cannot affect the top event: “b”, “c” and “d”."));
        assert!(branch.warns("do not lead to the top event: “trip” and “right”."));
        let absorbed = with_gates(
            r#"{"name": "top", "type": "or", "inputs": "a, c, d, supply, both", "at_least": 2},
               {"name": "both", "type": "and", "inputs": "a, b"}"#,
        );
        assert!(absorbed.warns("cannot affect the top event: “b”.") && absorbed.warns("ignored for “top”"));
    }

    #[test]
    fn refuses_faulty_gates_at_their_cells() {
        for (gate, cell) in [
            (r#"{"name": "a", "type": "or", "inputs": "b"}"#, "gates.0.name"),
            (r#"{"name": "g", "type": "or", "inputs": "a, suply"}"#, "gates.0.inputs"),
            (r#"{"name": "g", "type": "or", "inputs": "a, b, a"}"#, "gates.0.inputs"),
            (r#"{"name": "g", "type": "or", "inputs": ","}"#, "gates.0.inputs"),
            (r#"{"name": "g", "type": "k-of-n", "inputs": "a, b"}"#, "gates.0.at_least"),
            (
                r#"{"name": "g", "type": "k-of-n", "inputs": "a, b", "at_least": 4294967297}"#,
                "gates.0.at_least",
            ),
        ] {
            assert_eq!(with_gates(gate).refusal().0, cell, "{gate}");
        }
        assert_eq!(tree(r#"{"top": "supply"}"#).refusal().0, "top");
        assert!(
            run_case("fault-tree", "fault-tree-loop", "{}").refusal().1.contains("“top” → “inner” → “top”")
        );
    }

    #[test]
    fn a_rate_needs_a_mission_time() {
        let timeless = run_case("fault-tree", "fault-tree-tiny-probabilities", r#"{"mission_time": null}"#);
        assert_eq!(timeless.refusal().0, "mission_time");
    }

    #[test]
    fn the_length_of_the_list_changes_nothing_else() {
        let (whole, short) = (tree("{}"), tree(r#"{"max_cut_sets": 1}"#));
        assert!(whole.has("cut_sets.1") && !short.has("cut_sets.1"));
        for path in ["cut_set_count", "rare_event_sum", "importance.0.fussell_vesely"] {
            assert_eq!(whole.si(path), short.si(path));
        }
    }

    #[test]
    fn an_impossible_top_event_has_no_importances() {
        let inputs = r#"{"events": [{"name": "a", "probability": 0}], "gates": [{"name": "g", "type": "or", "inputs": "a"}]}"#;
        let report = run("fault-tree", inputs);
        assert!(report.si("reliability") == 1.0 && !report.has("importance"));
    }

    /// Gate `i` takes event `i` and the next gate.
    fn chain(length: usize) -> shay_schema::Report {
        let rows = |row: &dyn Fn(usize) -> String| (0..length).map(row).collect::<Vec<_>>().join(",");
        let events = rows(&|index| format!(r#"{{"name": "e{index}", "probability": 1e-9}}"#));
        let gates = rows(&|index| {
            let next = if index + 1 < length { format!(", g{}", index + 1) } else { String::new() };
            format!(r#"{{"name": "g{index}", "type": "or", "inputs": "e{index}{next}"}}"#)
        });
        run("fault-tree", &format!(r#"{{"events": [{events}], "gates": [{gates}]}}"#))
    }

    #[test]
    fn a_deep_tree_is_solved_and_one_past_the_limit_is_refused() {
        assert!((chain(500).si("failure_probability") / 4.999_998_752_5e-7 - 1.0).abs() < 1e-12);
        assert_eq!(chain(10_001).refusal().0, "gates");
    }
}
