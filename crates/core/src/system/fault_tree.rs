//! Fault trees of AND, OR and voting gates, in which an event may feed any number of gates.

use super::diagram::{
    ALWAYS, Diagram, NEVER, Node, NodeId, NodeProbabilities, Operation, STEP_LIMIT, TooLarge,
};
use super::structure::Structure;
use crate::Probability;
use crate::numeric::Arrange;

/// What feeds a gate, by its position among the events or among the gates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GateInput {
    /// A basic event.
    Event(usize),
    /// The output of another gate.
    Gate(usize),
}

/// Occurs when `at_least` of its inputs occur: 1 for OR, and all of them for AND.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gate {
    /// From 1 to the number of inputs.
    pub at_least: usize,
    /// The events and gates below it.
    pub inputs: Vec<GateInput>,
}

/// Why a list of gates is not a fault tree.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FaultTreeError {
    /// The top is not one of the gates.
    #[error("the top is not a gate")]
    UnknownTop,
    /// This gate has an input that does not exist.
    #[error("gate {0} has an input that does not exist")]
    UnknownInput(usize),
    /// This gate needs none of its inputs, or more than it has.
    #[error("gate {0} must need from one to all of its inputs")]
    BadThreshold(usize),
    /// Each of these gates has the next as an input, and the last has the first.
    #[error("gates {0:?} form a loop")]
    Loop(Vec<usize>),
}

/// A checked fault tree. Events are independent, and are known by their positions.
#[derive(Clone, Debug)]
pub struct FaultTree {
    event_count: usize,
    gates: Vec<Gate>,
    top: usize,
    /// Every gate comes after the gates that feed it.
    bottom_up: Vec<usize>,
}

/// Which of a gate's inputs get the upper levels of the diagram. Its size can turn on this.
#[derive(Clone, Copy)]
enum Visit {
    /// Keeps the work on a long chain of gates in proportion to its length.
    SmallestFirst,
    LargestFirst,
    AsGiven,
}

/// Each order gets a short try before any gets a long one.
const ATTEMPTS: [(Visit, usize); 5] = [
    (Visit::SmallestFirst, STEP_LIMIT / 16),
    (Visit::LargestFirst, STEP_LIMIT / 16),
    (Visit::AsGiven, STEP_LIMIT / 4),
    (Visit::LargestFirst, STEP_LIMIT / 2),
    (Visit::SmallestFirst, STEP_LIMIT),
];

impl FaultTree {
    /// Checks that the gates, with `top` among them, form a tree over `event_count` events.
    pub fn new(event_count: usize, gates: Vec<Gate>, top: usize) -> Result<Self, FaultTreeError> {
        if top >= gates.len() {
            return Err(FaultTreeError::UnknownTop);
        }
        let exists = |input: &GateInput| match *input {
            GateInput::Event(event) => event < event_count,
            GateInput::Gate(gate) => gate < gates.len(),
        };
        for (index, gate) in gates.iter().enumerate() {
            if !gate.inputs.iter().all(exists) {
                return Err(FaultTreeError::UnknownInput(index));
            }
            if !(1..=gate.inputs.len()).contains(&gate.at_least) {
                return Err(FaultTreeError::BadThreshold(index));
            }
        }
        let bottom_up = sort_bottom_up(&gates)?;
        Ok(Self { event_count, gates, top, bottom_up })
    }

    /// The gates, as given.
    pub fn gates(&self) -> &[Gate] {
        &self.gates
    }

    /// The position of the top gate.
    pub fn top(&self) -> usize {
        self.top
    }

    /// For each gate, whether it is the top or feeds it, directly or through others.
    pub fn gates_under_top(&self) -> Vec<bool> {
        let mut under = vec![false; self.gates.len()];
        under[self.top] = true;
        for &gate in self.bottom_up.iter().rev() {
            for input in &self.gates[gate].inputs {
                if let GateInput::Gate(below) = *input {
                    under[below] |= under[gate];
                }
            }
        }
        under
    }

    /// The positions of the gates, each after all those that feed it.
    pub fn bottom_up(&self) -> &[usize] {
        &self.bottom_up
    }

    /// For each gate, whether it occurs when these events do, and no others.
    pub fn gates_caused_by(&self, events: &[usize]) -> Vec<bool> {
        let mut has_occurred = vec![false; self.event_count];
        events.iter().for_each(|&event| has_occurred[event] = true);
        let mut caused = vec![false; self.gates.len()];
        for &gate in &self.bottom_up {
            let occurs = |input: &&GateInput| match **input {
                GateInput::Event(event) => has_occurred[event],
                GateInput::Gate(below) => caused[below],
            };
            caused[gate] = self.gates[gate].inputs.iter().filter(occurs).count() >= self.gates[gate].at_least;
        }
        caused
    }

    /// For each event, how many routes lead from it up to `gate`, stopping at `usize::MAX`.
    ///
    /// Where none has more than one, probabilities can simply be combined gate by gate.
    pub fn routes_to(&self, gate: usize) -> Vec<usize> {
        let (mut of_events, mut of_gates) =
            (vec![0_usize; self.event_count], vec![0_usize; self.gates.len()]);
        of_gates[gate] = 1;
        for &above in self.bottom_up.iter().rev() {
            let onward = of_gates[above];
            for input in &self.gates[above].inputs {
                let routes = match *input {
                    GateInput::Event(event) => &mut of_events[event],
                    GateInput::Gate(below) => &mut of_gates[below],
                };
                *routes = routes.saturating_add(onward);
            }
        }
        of_events
    }

    /// Builds the decision diagram of every gate.
    pub fn solve(&self) -> Result<SolvedTree, TooLarge> {
        ATTEMPTS.iter().find_map(|&(visit, steps)| self.build(visit, steps).ok()).ok_or(TooLarge)
    }

    fn build(&self, visit: Visit, steps: usize) -> Result<SolvedTree, TooLarge> {
        let order = self.event_order(visit);
        let mut diagram = Diagram::new(steps);
        let mut events = vec![NEVER; self.event_count];
        for (level, &event) in order.iter().enumerate() {
            events[event] = diagram.function(level as u32, NEVER, ALWAYS);
        }
        let mut gates = vec![NEVER; self.gates.len()];
        for &index in &self.bottom_up {
            let gate = &self.gates[index];
            let function = |input: &GateInput| match *input {
                GateInput::Event(event) => events[event],
                GateInput::Gate(below) => gates[below],
            };
            let inputs = gate.inputs.iter().map(function).collect();
            gates[index] = vote(&mut diagram, gate.at_least, inputs)?;
        }
        let top = Structure::new(&diagram.nodes, gates[self.top], &order);
        Ok(SolvedTree { nodes: diagram.nodes, gates, top })
    }

    /// The events as a depth-first walk meets them, which keeps those of one branch together.
    fn event_order(&self, visit: Visit) -> Vec<usize> {
        let mut leaves = vec![0_u64; self.gates.len()];
        let size = |leaves: &[u64], input: &GateInput| match *input {
            GateInput::Event(_) => 1,
            GateInput::Gate(gate) => leaves[gate],
        };
        for &gate in &self.bottom_up {
            let sizes = self.gates[gate].inputs.iter().map(|input| size(&leaves, input));
            leaves[gate] = sizes.fold(0, u64::saturating_add);
        }

        // Last in, first out: the top's branches, then any other gates, then events that feed nothing.
        let mut pending: Vec<_> = (0..self.event_count).map(GateInput::Event).collect();
        pending.extend(self.bottom_up.iter().chain([&self.top]).map(|&gate| GateInput::Gate(gate)));
        let mut event_seen = vec![false; self.event_count];
        let mut gate_seen = vec![false; self.gates.len()];
        let mut order = Vec::with_capacity(self.event_count);
        while let Some(input) = pending.pop() {
            match input {
                GateInput::Event(event) if !event_seen[event] => {
                    event_seen[event] = true;
                    order.push(event);
                }
                GateInput::Gate(gate) if !gate_seen[gate] => {
                    gate_seen[gate] = true;
                    let mut inputs = self.gates[gate].inputs.clone();
                    inputs.arrange_by_key(|input| match visit {
                        Visit::SmallestFirst => size(&leaves, input),
                        Visit::LargestFirst => u64::MAX - size(&leaves, input),
                        Visit::AsGiven => 0,
                    });
                    pending.extend(inputs.iter().rev());
                }
                _ => {}
            }
        }
        order
    }
}

/// The function "at least `needed` of `inputs` occur".
fn vote(diagram: &mut Diagram, needed: usize, mut inputs: Vec<NodeId>) -> Result<NodeId, TooLarge> {
    // Paid for first, so that a hopeless vote is refused at once.
    diagram.budget.spend(needed.saturating_mul(inputs.len() - needed + 1))?;
    // From the bottom level up, each input is laid on top of the result so far without copying it.
    inputs.arrange_by_key(|&input| std::cmp::Reverse(diagram.level(input)));
    let mut at_least = vec![NEVER; needed + 1];
    at_least[0] = ALWAYS;
    for (taken, &input) in inputs.iter().enumerate() {
        let still_to_come = inputs.len() - taken - 1;
        let fewest_useful = needed.saturating_sub(still_to_come).max(1);
        for count in (fewest_useful..=needed.min(taken + 1)).rev() {
            let with_input = diagram.apply(Operation::And, input, at_least[count - 1])?;
            at_least[count] = diagram.apply(Operation::Or, at_least[count], with_input)?;
        }
    }
    Ok(at_least[needed])
}

fn sort_bottom_up(gates: &[Gate]) -> Result<Vec<usize>, FaultTreeError> {
    #[derive(Clone, Copy, PartialEq)]
    enum Mark {
        Unseen,
        Open,
        Sorted,
    }
    let mut marks = vec![Mark::Unseen; gates.len()];
    let mut sorted = Vec::with_capacity(gates.len());
    for start in 0..gates.len() {
        if marks[start] != Mark::Unseen {
            continue;
        }
        marks[start] = Mark::Open;
        let mut trail = vec![(start, gates[start].inputs.iter())];
        while let Some((gate, inputs)) = trail.last_mut() {
            match inputs.next() {
                None => {
                    marks[*gate] = Mark::Sorted;
                    sorted.push(*gate);
                    trail.pop();
                }
                Some(&GateInput::Gate(below)) if marks[below] == Mark::Open => {
                    let open = trail.iter().map(|(gate, _)| *gate);
                    return Err(FaultTreeError::Loop(open.skip_while(|&gate| gate != below).collect()));
                }
                Some(&GateInput::Gate(below)) if marks[below] == Mark::Unseen => {
                    marks[below] = Mark::Open;
                    trail.push((below, gates[below].inputs.iter()));
                }
                Some(_) => {}
            }
        }
    }
    Ok(sorted)
}

/// A fault tree's logic, ready to take any probabilities of its events.
#[derive(Clone, Debug)]
pub struct SolvedTree {
    nodes: Vec<Node>,
    gates: Vec<NodeId>,
    top: Structure,
}

impl SolvedTree {
    /// The top event.
    pub fn top(&self) -> &Structure {
        &self.top
    }

    /// The exact probability of every gate, in the order given.
    pub fn gate_probabilities(&self, events: &[Probability]) -> Vec<Probability> {
        let probabilities = NodeProbabilities::new(&self.nodes, &self.top.order, events);
        self.gates.iter().map(|&gate| probabilities.of(gate)).collect()
    }
}
