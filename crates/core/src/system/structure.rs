//! The structure function of a coherent system: which combinations of failures bring it down.

use super::diagram::{ALWAYS, NEVER, Node, NodeId, NodeProbabilities, TERMINALS, extract};
use crate::Probability;

/// Says whether a system has failed, given which of its independent events have occurred.
///
/// It is coherent: one more event never restores the system. Each method that takes `events` needs
/// one probability for every event of the system, and panics with fewer.
#[derive(Clone, Debug)]
pub struct Structure {
    pub(super) nodes: Vec<Node>,
    pub(super) root: NodeId,
    /// The event that is tested at each level.
    pub(super) order: Vec<usize>,
}

impl Structure {
    pub(super) fn new(nodes: &[Node], root: NodeId, order: &[usize]) -> Self {
        let (nodes, root) = extract(nodes, root);
        Self { nodes, root, order: order.to_vec() }
    }

    /// The exact probability that the system fails, with both tails at full relative accuracy.
    pub fn probability(&self, events: &[Probability]) -> Probability {
        NodeProbabilities::new(&self.nodes, &self.order, events).of(self.root)
    }

    /// For each event, whether there is any state of the others in which it decides the outcome.
    pub fn relevant_events(&self) -> Vec<bool> {
        let mut relevant = vec![false; self.order.len()];
        for node in &self.nodes[TERMINALS..] {
            relevant[self.order[node.level as usize]] = true;
        }
        relevant
    }

    /// The size of the decision diagram. [`Self::probability`] takes time in proportion to it.
    pub fn node_count(&self) -> usize {
        self.nodes.len() - TERMINALS
    }

    /// The same system told by successes: its minimal sets are this one's minimal path sets.
    pub fn dual(&self) -> Self {
        let negate = |id| match id {
            NEVER => ALWAYS,
            ALWAYS => NEVER,
            inner => inner,
        };
        let mut dual = self.clone();
        dual.root = negate(self.root);
        for node in &mut dual.nodes[TERMINALS..] {
            (node.low, node.high) = (negate(node.high), negate(node.low));
        }
        dual
    }
}
