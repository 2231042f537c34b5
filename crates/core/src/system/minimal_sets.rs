//! The minimal cut or path sets of a system, held as a diagram so that they are counted unlisted.

use super::diagram::{
    ALWAYS, Budget, Diagram, NEVER, Node, NodeId, NodeProbabilities, Operation, STEP_LIMIT, TERMINALS,
    TooLarge, extract,
};
use super::structure::Structure;
use crate::Probability;
use crate::numeric::Arrange;

/// The most visits to nodes in a job that passes over the diagram again and again.
const VISIT_LIMIT: usize = 250 * STEP_LIMIT;
/// The most steps that the unions of [`MinimalSets::union_probabilities`] may take between them.
const UNION_STEP_LIMIT: usize = 10 * STEP_LIMIT;

/// The sets of events that fail a system and have nothing to spare.
#[derive(Clone, Debug)]
pub struct MinimalSets {
    pub(super) nodes: Vec<Node>,
    pub(super) root: NodeId,
    pub(super) order: Vec<usize>,
}

impl Structure {
    /// The minimal cut sets (A. Rauzy, *New Algorithms for Fault Trees Analysis*).
    ///
    /// In a coherent system, those that hold an event are the minimal sets given that it has
    /// occurred, less the ones that are minimal sets without it.
    pub fn minimal_sets(&self) -> Result<MinimalSets, TooLarge> {
        let mut diagram = Diagram::new(STEP_LIMIT);
        let mut families = vec![NEVER, ALWAYS];
        for node in &self.nodes[TERMINALS..] {
            let without = families[node.low as usize];
            let with = diagram.apply(Operation::Difference, families[node.high as usize], without)?;
            families.push(diagram.family(node.level, without, with));
        }
        let (nodes, root) = extract(&diagram.nodes, families[self.root as usize]);
        Ok(MinimalSets { nodes, root, order: self.order.clone() })
    }
}

impl MinimalSets {
    /// How many there are: exact up to 2⁵³, and rounded beyond.
    pub fn count(&self) -> f64 {
        self.sum_of_products(&|_| 1.0)
    }

    /// The sum of the sets' probabilities: the rare-event approximation, which may exceed 1.
    pub fn rare_event_sum(&self, events: &[Probability]) -> f64 {
        self.sum_of_products(&|event| events[event].value())
    }

    fn sum_of_products(&self, weight: &dyn Fn(usize) -> f64) -> f64 {
        let mut sums = vec![0.0, 1.0];
        for node in &self.nodes[TERMINALS..] {
            let weight = weight(self.order[node.level as usize]);
            // A sum that has overflowed must not turn an impossible event into NaN.
            let with = if weight == 0.0 { 0.0 } else { weight * sums[node.high as usize] };
            sums.push(sums[node.low as usize] + with);
        }
        sums[self.root as usize]
    }

    /// How many have 1, 2, … events, up to the largest.
    pub fn count_by_order(&self) -> Result<Vec<f64>, TooLarge> {
        let mut largest = vec![0_usize; TERMINALS];
        for node in &self.nodes[TERMINALS..] {
            largest.push(largest[node.low as usize].max(largest[node.high as usize] + 1));
        }
        let largest = largest[self.root as usize];
        Budget(VISIT_LIMIT).spend(largest.saturating_mul(self.nodes.len()))?;

        let mut shorter = vec![0.0; self.nodes.len()];
        shorter[ALWAYS as usize] = 1.0;
        for (id, node) in self.nodes.iter().enumerate().skip(TERMINALS) {
            shorter[id] = shorter[node.low as usize];
        }
        let mut current = vec![0.0; self.nodes.len()];
        let mut counts = Vec::with_capacity(largest);
        for _ in 0..largest {
            current[ALWAYS as usize] = 0.0;
            for (id, node) in self.nodes.iter().enumerate().skip(TERMINALS) {
                current[id] = current[node.low as usize] + shorter[node.high as usize];
            }
            counts.push(current[self.root as usize]);
            std::mem::swap(&mut shorter, &mut current);
        }
        Ok(counts)
    }

    /// The events that are a set on their own, in rising order: the single points of failure.
    pub fn single_events(&self) -> Vec<usize> {
        let mut singles = Vec::new();
        let mut id = self.root;
        while id as usize >= TERMINALS {
            let node = self.nodes[id as usize];
            if node.high == ALWAYS {
                singles.push(self.order[node.level as usize]);
            }
            id = node.low;
        }
        singles.arrange_by(Ord::cmp);
        singles
    }

    /// For each event, the exact probability that at least one of the sets that hold it occurs.
    ///
    /// Divided by the system's failure probability, this is the Fussell-Vesely importance.
    pub fn union_probabilities(&self, events: &[Probability]) -> Result<Vec<f64>, TooLarge> {
        Budget(VISIT_LIMIT).spend(self.order.len().saturating_mul(self.nodes.len()))?;
        let mut budget = Budget(UNION_STEP_LIMIT);
        let mut unions = Unions::new(self, events);
        let mut probabilities = vec![0.0; self.order.len()];
        for (level, &event) in self.order.iter().enumerate() {
            // Events share much of their work, so the diagram is kept until it grows large.
            if unions.diagram.nodes.len() > STEP_LIMIT / 8 {
                unions = Unions::new(self, events);
            }
            unions.diagram.budget = Budget(STEP_LIMIT);
            probabilities[event] = unions.holding(level as u32)?;
            budget.spend(STEP_LIMIT - unions.diagram.budget.0)?;
        }
        Ok(probabilities)
    }
}

/// Turns families of sets back into the function "at least one of these sets occurs".
struct Unions<'a> {
    sets: &'a MinimalSets,
    diagram: Diagram,
    probabilities: NodeProbabilities,
    /// That function for each node's whole family, once it has been needed.
    whole: Vec<Option<NodeId>>,
}

impl<'a> Unions<'a> {
    fn new(sets: &'a MinimalSets, events: &[Probability]) -> Self {
        let diagram = Diagram::new(STEP_LIMIT);
        let probabilities = NodeProbabilities::new(&diagram.nodes, &sets.order, events);
        let mut whole = vec![None; sets.nodes.len()];
        whole[..TERMINALS].copy_from_slice(&[Some(NEVER), Some(ALWAYS)]);
        Self { sets, diagram, probabilities, whole }
    }

    fn combine(&mut self, level: u32, without: NodeId, with: NodeId) -> Result<NodeId, TooLarge> {
        if with == NEVER {
            return Ok(without);
        }
        self.diagram.budget.spend(1)?;
        let either = self.diagram.apply(Operation::Or, without, with)?;
        Ok(self.diagram.function(level, without, either))
    }

    fn whole_family(&mut self, family: NodeId) -> Result<NodeId, TooLarge> {
        let mut pending = Vec::new();
        loop {
            if let Some(function) = self.whole[family as usize] {
                return Ok(function);
            }
            let id = pending.pop().unwrap_or(family);
            let Node { level, low, high } = self.sets.nodes[id as usize];
            match (self.whole[low as usize], self.whole[high as usize]) {
                (None, _) => pending.extend([id, low]),
                (_, None) => pending.extend([id, high]),
                (Some(without), Some(with)) => {
                    self.whole[id as usize] = Some(self.combine(level, without, with)?);
                }
            }
        }
    }

    /// The probability of the union of the sets that hold the event at `level`.
    fn holding(&mut self, level: u32) -> Result<f64, TooLarge> {
        let sets = self.sets;
        let mut rest = vec![NEVER; sets.nodes.len()];
        for (id, node) in sets.nodes.iter().enumerate() {
            if node.level == level {
                rest[id] = self.whole_family(node.high)?;
            } else if node.level < level {
                rest[id] = self.combine(node.level, rest[node.low as usize], rest[node.high as usize])?;
            }
        }
        self.probabilities.extend(&self.diagram.nodes);
        Ok(self.probabilities.event(level).value() * self.probabilities.of(rest[sets.root as usize]).value())
    }
}
