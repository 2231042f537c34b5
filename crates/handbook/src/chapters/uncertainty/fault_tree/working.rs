//! The summary and the working of `fault-tree`.

use shay_core::system::{Gate, GateInput};

use super::analysis::Analysis;
use super::model::Model;
use super::{GateProbability, Importance, Outputs};
use crate::prelude::*;
use crate::shared::systems::{define_pivot, leader, quoted};

/// A tree with more events or gates than this is not worked out in full.
const MOST_WORKED: usize = 12;

pub(super) fn explain(model: &Model, analysis: &Analysis, sheet: &mut Sheet) {
    let importance = analysis.importance.as_deref().unwrap_or_default();
    let key = leader(&importance.iter().map(|event| event.criticality()).collect::<Vec<_>>());
    let chance = match analysis.top.value() {
        0.0 => say!("cannot occur, or is too rare to count"),
        0.1.. => say!("has a chance of {failure_probability:%}"),
        _ => say!("has a chance of about {failure_probability:odds}"),
    };
    let advice = key.map_or(say!(""), |key| {
        sheet.define("share", "Share of the risk", plain(), importance[key].criticality());
        say!(" Ruling out {} would remove {share:%} of that risk.", quoted(&model.event_names(&[key])))
    });
    sheet.summary(say!("{} {}.{}", quoted(&[&model.input.gates[model.tree.top()].name]), chance, advice));

    let is_small = model.input.events.len().max(model.input.gates.len()) <= MOST_WORKED;
    if is_small {
        sheet.remark("Events (p) and gates (G) are numbered by their rows.");
        (0..model.input.events.len()).for_each(|event| explain_event(model, event, sheet));
        explain_gates(model, sheet);
    }
    let has_repeats = model.tree.routes_to(model.tree.top()).iter().any(|&routes| routes > 1);
    sheet.remark(match has_repeats {
        true => "An event reaches the top by more than one route, so probabilities cannot simply be combined gate by gate. The exact answer splits the problem on one event at a time.",
        false => "The same answer comes from splitting the problem on any one event.",
    });
    let Some(key) = key else { return };
    if !is_small {
        explain_event(model, key, sheet);
    }
    sheet.remark(say!("Here is the split on {}.", quoted(&model.event_names(&[key]))));
    define_pivot(&importance[key], ["with that event certain", "with it impossible"], sheet);
    let event = format!("event_{key}");
    sheet.step(Outputs::failure_probability, format!("{event} * with + (1 - {event}) * without"));
    let cell = |column| Outputs::importance.cell(key, column);
    sheet.step(cell(Importance::birnbaum), "with - without");
    sheet.step(
        cell(Importance::criticality),
        format!("{} * {event} / failure_probability", cell(Importance::birnbaum).0),
    );
    sheet.step(cell(Importance::risk_achievement_worth), "with / failure_probability");
    sheet.step(cell(Importance::risk_reduction_worth), "failure_probability / without");
}

/// Defines `event_N`, with a step if its probability was not typed.
fn explain_event(model: &Model, row: usize, sheet: &mut Sheet) {
    let (event, name) = (&model.input.events[row], format!("event_{row}"));
    let label = format!("Probability of {}", quoted(&[&event.name]));
    sheet.define(&name, &label, plain().symbol(&format!("p_{}", row + 1)), model.chances[row]);
    if event.failure_rate.is_some() {
        sheet.step(name, format!("1 - exp(-events.{row}.failure_rate * mission_time)"));
    } else if event.life.is_some() {
        sheet.step(name, format!("cdf(events.{row}.life, mission_time)"));
    }
}

/// A step for each gate whose inputs are independent.
fn explain_gates(model: &Model, sheet: &mut Sheet) {
    let under_top = model.tree.gates_under_top();
    for &row in model.tree.bottom_up() {
        if under_top[row]
            && model.tree.routes_to(row).iter().all(|&routes| routes <= 1)
            && let Some(formula) = formula(&model.tree.gates()[row])
        {
            let title = format!("Probability of {}", quoted(&[&model.input.gates[row].name]));
            sheet
                .step(Outputs::gate_probabilities.cell(row, GateProbability::probability), formula)
                .titled(title);
        }
    }
}

/// `None` for a vote that is too long to write out.
fn formula(gate: &Gate) -> Option<String> {
    let name = |input: &GateInput| match input {
        GateInput::Event(event) => format!("event_{event}"),
        GateInput::Gate(gate) => format!("gate_probabilities.{gate}.probability"),
    };
    let names: Vec<String> = gate.inputs.iter().map(name).collect();
    match (gate.at_least, &names[..]) {
        (all, _) if all == names.len() => Some(names.join(" * ")),
        (1, _) => Some(format!("1 - (1 - {})", names.join(") * (1 - "))),
        (2, [a, b, c]) => Some(format!("{a} * {b} + {a} * {c} + {b} * {c} - 2 * {a} * {b} * {c}")),
        _ => None,
    }
}
