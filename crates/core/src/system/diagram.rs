//! The store of decision-diagram nodes, and the operations that combine them.
//!
//! A node is read either as a Boolean function (R. Bryant, *Graph-Based Algorithms for Boolean
//! Function Manipulation*) or as a family of sets (S. Minato, *Zero-Suppressed BDDs for Set
//! Manipulation in Combinatorial Problems*). Children always come before their parents, so one pass
//! over the nodes in order does what a recursion would.

use rustc_hash::FxHashMap;

use crate::Probability;

/// The most steps that may go into one decision diagram. A step makes at most one node.
pub const STEP_LIMIT: usize = 2_000_000;

/// The problem needs more than [`STEP_LIMIT`] steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the system is too large to solve exactly")]
pub struct TooLarge;

/// Steps that may still be taken.
pub(super) struct Budget(pub usize);

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.0 = self.0.checked_sub(steps).ok_or(TooLarge)?;
        Ok(())
    }
}

pub(super) type NodeId = u32;

/// As a function, false. As a family, the one with no sets.
pub(super) const NEVER: NodeId = 0;
/// As a function, true. As a family, the one that holds only the empty set.
pub(super) const ALWAYS: NodeId = 1;
/// How many nodes come before the first that tests an event.
pub(super) const TERMINALS: usize = 2;

/// Tests the event at `level`: `high` follows if it occurs, and `low` if not.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub level: u32,
    pub low: NodeId,
    pub high: NodeId,
}

/// The terminals lie below every level.
const TERMINAL_NODES: [Node; TERMINALS] =
    [Node { level: u32::MAX, low: NEVER, high: NEVER }, Node { level: u32::MAX, low: ALWAYS, high: ALWAYS }];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    And,
    Or,
    /// The sets of the first family that are not in the second.
    Difference,
}

enum Task {
    Split(NodeId, NodeId),
    Join { level: u32, first: NodeId, second: NodeId },
}

pub(super) struct Diagram {
    pub nodes: Vec<Node>,
    pub budget: Budget,
    unique: FxHashMap<[u32; 3], NodeId>,
    computed: FxHashMap<[u32; 3], NodeId>,
    tasks: Vec<Task>,
    results: Vec<NodeId>,
}

impl Diagram {
    pub fn new(steps: usize) -> Self {
        Self {
            nodes: TERMINAL_NODES.to_vec(),
            budget: Budget(steps),
            unique: FxHashMap::default(),
            computed: FxHashMap::default(),
            tasks: Vec::new(),
            results: Vec::new(),
        }
    }

    /// The function that is `high` if the event at `level` occurs and `low` if not.
    pub fn function(&mut self, level: u32, low: NodeId, high: NodeId) -> NodeId {
        if low == high { low } else { self.intern(level, low, high) }
    }

    /// The family of the sets of `low`, and those of `high` with the event at `level` added.
    pub fn family(&mut self, level: u32, low: NodeId, high: NodeId) -> NodeId {
        if high == NEVER { low } else { self.intern(level, low, high) }
    }

    fn intern(&mut self, level: u32, low: NodeId, high: NodeId) -> NodeId {
        *self.unique.entry([level, low, high]).or_insert_with(|| {
            self.nodes.push(Node { level, low, high });
            (self.nodes.len() - 1) as NodeId
        })
    }

    pub fn level(&self, id: NodeId) -> u32 {
        self.nodes[id as usize].level
    }

    pub fn apply(&mut self, operation: Operation, first: NodeId, second: NodeId) -> Result<NodeId, TooLarge> {
        self.tasks.clear();
        self.results.clear();
        self.tasks.push(Task::Split(first, second));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Split(first, second) => self.split(operation, first, second)?,
                Task::Join { level, first, second } => self.join(operation, level, first, second),
            }
        }
        Ok(self.results[0])
    }

    fn split(&mut self, operation: Operation, first: NodeId, second: NodeId) -> Result<(), TooLarge> {
        let commutes = operation != Operation::Difference;
        let (first, second) = if commutes && first > second { (second, first) } else { (first, second) };
        let known = trivial_result(operation, first, second)
            .or_else(|| self.computed.get(&[operation as u32, first, second]).copied());
        if let Some(result) = known {
            self.results.push(result);
            return Ok(());
        }
        self.budget.spend(1)?;
        let level = self.level(first).min(self.level(second));
        let branches = |id: NodeId| match self.nodes[id as usize] {
            node if node.level == level => (node.low, node.high),
            _ if operation == Operation::Difference => (id, NEVER),
            _ => (id, id),
        };
        let ((first_low, first_high), (second_low, second_high)) = (branches(first), branches(second));
        self.tasks.push(Task::Join { level, first, second });
        self.tasks.push(Task::Split(first_high, second_high));
        self.tasks.push(Task::Split(first_low, second_low));
        Ok(())
    }

    fn join(&mut self, operation: Operation, level: u32, first: NodeId, second: NodeId) {
        let start = self.results.len() - 2;
        let (low, high) = (self.results[start], self.results[start + 1]);
        let result = match operation {
            Operation::Difference => self.family(level, low, high),
            Operation::And | Operation::Or => self.function(level, low, high),
        };
        self.computed.insert([operation as u32, first, second], result);
        self.results.truncate(start);
        self.results.push(result);
    }
}

/// For `And` and `Or`, `first` must be the lower id, so that it is the terminal if either is.
fn trivial_result(operation: Operation, first: NodeId, second: NodeId) -> Option<NodeId> {
    match operation {
        Operation::And if first == NEVER || first == second => Some(first),
        Operation::And if first == ALWAYS => Some(second),
        Operation::Or if first == ALWAYS || first == second => Some(first),
        Operation::Or if first == NEVER => Some(second),
        Operation::Difference if first == NEVER || first == second => Some(NEVER),
        Operation::Difference if second == NEVER => Some(first),
        _ => None,
    }
}

/// The nodes that `root` leads to, renumbered, and the root's new id.
pub(super) fn extract(nodes: &[Node], root: NodeId) -> (Vec<Node>, NodeId) {
    let mut reached = vec![false; nodes.len()];
    reached[root as usize] = true;
    for id in (TERMINALS..nodes.len()).rev() {
        if reached[id] {
            reached[nodes[id].low as usize] = true;
            reached[nodes[id].high as usize] = true;
        }
    }
    let mut kept = TERMINAL_NODES.to_vec();
    let mut renumbered = vec![NEVER; nodes.len()];
    renumbered[ALWAYS as usize] = ALWAYS;
    for id in (TERMINALS..nodes.len()).filter(|&id| reached[id]) {
        let Node { level, low, high } = nodes[id];
        renumbered[id] = kept.len() as NodeId;
        kept.push(Node { level, low: renumbered[low as usize], high: renumbered[high as usize] });
    }
    (kept, renumbered[root as usize])
}

/// The probability of each node's function, given that of the event at each level.
#[derive(Clone)]
pub(super) struct NodeProbabilities {
    by_level: Vec<Probability>,
    by_node: Vec<Probability>,
}

impl NodeProbabilities {
    /// `order` names the event at each level.
    pub fn new(nodes: &[Node], order: &[usize], events: &[Probability]) -> Self {
        let by_level = order.iter().map(|&event| events[event]).collect();
        let mut probabilities = Self { by_level, by_node: vec![Probability::ZERO, Probability::ONE] };
        probabilities.extend(nodes);
        probabilities
    }

    /// Catches up with the nodes made since the last call.
    pub fn extend(&mut self, nodes: &[Node]) {
        for node in &nodes[self.by_node.len()..] {
            self.by_node.push(self.event(node.level).select(self.of(node.high), self.of(node.low)));
        }
    }

    pub fn event(&self, level: u32) -> Probability {
        self.by_level[level as usize]
    }

    pub fn of(&self, id: NodeId) -> Probability {
        self.by_node[id as usize]
    }
}
