//! Turns the two tables into a checked and solved tree.

use shay_core::system::{self, FaultTree, FaultTreeError, GateInput, SolvedTree};

use super::{Event, Gate, GateType, Inputs};
use crate::prelude::*;
use crate::read::did_you_mean;
use crate::shared::systems::{first_repeat, index_by_name, quoted};

/// The most inputs of all the gates together.
const MOST_LINKS: usize = 100_000;

pub(super) struct Model<'a> {
    pub input: &'a Inputs,
    pub tree: FaultTree,
    pub solved: SolvedTree,
    /// Of each event, at the mission time.
    pub chances: Vec<Probability>,
}

impl Event {
    pub fn chance_by(&self, time: f64) -> Probability {
        match (self.probability, &self.life) {
            (Some(probability), _) => probability,
            (_, Some(life)) => life.cdf(time),
            _ => Probability::surviving(self.failure_rate.unwrap_or(0.0) * time).complement(),
        }
    }
}

impl<'a> Model<'a> {
    pub fn new(input: &'a Inputs) -> Result<Self, Refusal> {
        let timed = input.events.iter().find(|event| event.probability.is_none());
        if let Some(event) = timed.filter(|_| input.mission_time.is_none()) {
            let rule =
                say!("{@:name} is needed, because {} has a failure rate or a life.", quoted(&[&event.name]));
            return Err(Refusal::at(Inputs::mission_time, rule));
        }
        let tree = tree(input)?;
        let solved = tree.solve().map_err(|_| {
            Refusal::at(
                Inputs::gates,
                "This tree is too large to solve exactly. Work out a branch that shares no events with the rest, and enter it as one event.",
            )
        })?;
        let time = input.mission_time.unwrap_or(0.0);
        Ok(Self {
            input,
            tree,
            solved,
            chances: input.events.iter().map(|event| event.chance_by(time)).collect(),
        })
    }

    pub fn event_names(&self, events: &[usize]) -> Vec<&'a str> {
        events.iter().map(|&event| self.input.events[event].name.as_str()).collect()
    }

    pub fn chance_of_all(&self, events: &[usize]) -> Probability {
        events.iter().map(|&event| self.chances[event]).fold(Probability::ONE, Probability::and)
    }
}

fn tree(input: &Inputs) -> Result<FaultTree, Refusal> {
    if input.gates.iter().map(|gate| gate.inputs.len()).sum::<usize>() > MOST_LINKS {
        return Err(Refusal::at(
            Inputs::gates,
            say!("The gates may have {} inputs in all, and no more.", MOST_LINKS),
        ));
    }
    let event_names: Vec<&str> = input.events.iter().map(|event| event.name.as_str()).collect();
    let gate_names: Vec<&str> = input.gates.iter().map(|gate| gate.name.as_str()).collect();
    let events = index_by_name(&event_names, &|row| Inputs::events.cell(row, Event::name))?;
    let gates = index_by_name(&gate_names, &|row| Inputs::gates.cell(row, Gate::name))?;
    if let Some(row) = gate_names.iter().position(|name| events.contains_key(name)) {
        let rule = say!(
            "{} names both a gate and a basic event. Rename one of them.",
            quoted(&gate_names[row..=row])
        );
        return Err(Refusal::at(Inputs::gates.cell(row, Gate::name), rule));
    }
    let find = |name: &str| match (events.get(name), gates.get(name)) {
        (Some(&event), _) => Ok(GateInput::Event(event)),
        (_, Some(&gate)) => Ok(GateInput::Gate(gate)),
        _ => Err(did_you_mean(name, &mut event_names.iter().chain(&gate_names).copied())),
    };
    let linked =
        input.gates.iter().enumerate().map(|(row, gate)| link(row, gate, &find)).collect::<Result<_, _>>()?;
    let top = input.top.as_deref().map_or(Ok(0), |name| {
        gates.get(name).copied().ok_or_else(|| {
            let hint = did_you_mean(name, &mut gate_names.iter().copied());
            Refusal::at(
                Inputs::top,
                say!("The top must be a gate, and none is named {}.{}", quoted(&[name]), hint),
            )
        })
    })?;
    match FaultTree::new(event_names.len(), linked, top) {
        Err(FaultTreeError::Loop(gates)) => Err(loop_refusal(&gates, &gate_names)),
        checked => checked.or_refuse(Inputs::gates),
    }
}

/// `find` gives what a name stands for, or a hint at the name that was meant.
fn link(
    row: usize,
    gate: &Gate,
    find: &dyn Fn(&str) -> Result<GateInput, String>,
) -> Result<system::Gate, Refusal> {
    let refusal = |column, fault: Message| {
        Refusal::at(Inputs::gates.cell(row, column), say!("The gate {} {}", quoted(&[&gate.name]), fault))
    };
    let names: Vec<&str> = gate.inputs.iter().map(String::as_str).collect();
    if names.is_empty() {
        return Err(refusal(Gate::inputs, say!("needs at least one input.")));
    }
    if let Some((_, repeat)) = first_repeat(&names) {
        return Err(refusal(Gate::inputs, say!("has the input {} twice.", quoted(&names[repeat..=repeat]))));
    }
    let resolve = |&name: &&str| {
        find(name).map_err(|hint| {
            refusal(
                Gate::inputs,
                say!("has the input {}, but no event or gate has that name.{}", quoted(&[name]), hint),
            )
        })
    };
    let inputs = names.iter().map(resolve).collect::<Result<Vec<_>, _>>()?;
    let at_least = match (gate.r#type, gate.at_least) {
        (GateType::Or, _) => 1,
        (GateType::And, _) => inputs.len(),
        (GateType::Vote, Some(needed)) if needed <= inputs.len() as u64 => needed as usize,
        (GateType::Vote, _) => {
            return Err(refusal(
                Gate::at_least,
                say!("needs “At least” to be from 1 to its {} inputs.", inputs.len()),
            ));
        }
    };
    Ok(system::Gate { at_least, inputs })
}

fn loop_refusal(gates: &[usize], names: &[&str]) -> Refusal {
    const MOST_NAMED: usize = 20;
    let name = |&gate: &usize| quoted(&names[gate..=gate]);
    let skipped = (gates.len() > MOST_NAMED).then(|| "…".into());
    let trail: Vec<String> =
        gates.iter().take(MOST_NAMED).map(name).chain(skipped).chain(gates.first().map(name)).collect();
    Refusal::at(
        Inputs::gates.cell(gates.last().copied().unwrap_or(0), Gate::inputs),
        say!(
            "These gates form a loop, each taking the next as an input: {}. A gate cannot depend on itself.",
            trail.join(" → ")
        ),
    )
}
