//! How much each event matters to the system, without the cancellation of `Q₁ − Q₀`.

use rustc_hash::FxHashMap;

use super::diagram::{
    ALWAYS, Budget, NEVER, Node, NodeId, NodeProbabilities, STEP_LIMIT, TERMINALS, TooLarge,
};
use super::structure::Structure;
use crate::Probability;

/// A difference of at least this share of its larger term has lost no more than three digits.
const SAFE_DIFFERENCE: f64 = 1e-3;

/// One event's bearing on the system's failure probability `Q`.
///
/// `Q₁` and `Q₀` are `Q` with the event certain and impossible. The ratios need `Q > 0`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Importance {
    /// `Q₁ − Q₀`: the probability that this event decides the outcome.
    pub birnbaum: f64,
    /// `Q₀`.
    pub without_event: f64,
    event: f64,
    system: f64,
}

impl Importance {
    /// `Q₁`.
    pub fn with_event(&self) -> f64 {
        (self.without_event + self.birnbaum).min(1.0)
    }

    /// `(Q₁ − Q₀) p / Q`: the share of `Q` that would go if the event were impossible.
    pub fn criticality(&self) -> f64 {
        (self.birnbaum * self.event / self.system).min(1.0)
    }

    /// `Q₁ / Q`.
    pub fn risk_achievement_worth(&self) -> f64 {
        self.with_event() / self.system
    }

    /// `Q / Q₀`, which is infinite when the system cannot fail without the event.
    pub fn risk_reduction_worth(&self) -> f64 {
        self.system / self.without_event
    }
}

impl Structure {
    /// The importance of every event, in one pass down the diagram.
    pub fn importance(&self, events: &[Probability]) -> Result<Vec<Importance>, TooLarge> {
        let probabilities = NodeProbabilities::new(&self.nodes, &self.order, events);
        let mut gaps = Gaps::new(&self.nodes, &probabilities);
        let levels = self.order.len();
        let level_of = |id: NodeId| levels.min(self.nodes[id as usize].level as usize);
        let system = probabilities.of(self.root).value();

        let mut birnbaum = vec![0.0; levels];
        // Q₀ gathers the routes that take an event's low branch and those that never test it.
        let mut without_event = RangeSums::new(levels);
        without_event.add(0, level_of(self.root), system);
        let mut arrival = vec![0.0; self.nodes.len()];
        arrival[self.root as usize] = 1.0;
        for (id, node) in self.nodes.iter().enumerate().skip(TERMINALS).rev() {
            let (level, here) = (node.level as usize, arrival[id]);
            let event = probabilities.event(node.level);
            birnbaum[level] += here * gaps.between(node.high, node.low)?;
            without_event.add(level, level + 1, here * probabilities.of(node.low).value());
            for (child, branch) in [(node.high, event), (node.low, event.complement())] {
                let onward = here * branch.value();
                arrival[child as usize] += onward;
                without_event.add(level + 1, level_of(child), onward * probabilities.of(child).value());
            }
        }

        let mut measures = vec![Importance { birnbaum: 0.0, without_event: 0.0, event: 0.0, system }; levels];
        for (level, &event) in self.order.iter().enumerate() {
            measures[event].birnbaum = birnbaum[level].min(1.0);
            measures[event].without_event = without_event.at(level).min(system);
            measures[event].event = events[event].value();
        }
        Ok(measures)
    }
}

/// `P(upper) − P(lower)` for functions where `lower` implies `upper`.
///
/// Where subtracting would lose digits, it splits on the next event and adds the two smaller gaps.
struct Gaps<'a> {
    nodes: &'a [Node],
    probabilities: &'a NodeProbabilities,
    split: FxHashMap<(NodeId, NodeId), f64>,
    budget: Budget,
}

impl<'a> Gaps<'a> {
    fn new(nodes: &'a [Node], probabilities: &'a NodeProbabilities) -> Self {
        Self { nodes, probabilities, split: FxHashMap::default(), budget: Budget(4 * STEP_LIMIT) }
    }

    fn known(&self, upper: NodeId, lower: NodeId) -> Option<f64> {
        if upper == lower {
            return Some(0.0);
        }
        let (more, less) = (self.probabilities.of(upper), self.probabilities.of(lower));
        let (larger, smaller) = if more.value() <= less.complement().value() {
            (more.value(), less.value())
        } else {
            (less.complement().value(), more.complement().value())
        };
        if upper == ALWAYS || lower == NEVER || larger - smaller >= SAFE_DIFFERENCE * larger {
            return Some((larger - smaller).max(0.0));
        }
        self.split.get(&(upper, lower)).copied()
    }

    fn between(&mut self, upper: NodeId, lower: NodeId) -> Result<f64, TooLarge> {
        let mut pending = Vec::new();
        loop {
            if let Some(gap) = self.known(upper, lower) {
                return Ok(gap);
            }
            self.budget.spend(1)?;
            let (first, second) = pending.pop().unwrap_or((upper, lower));
            let level = self.nodes[first as usize].level.min(self.nodes[second as usize].level);
            let branches = |id: NodeId| match self.nodes[id as usize] {
                node if node.level == level => (node.low, node.high),
                _ => (id, id),
            };
            let ((first_low, first_high), (second_low, second_high)) = (branches(first), branches(second));
            match (self.known(first_low, second_low), self.known(first_high, second_high)) {
                (None, _) => pending.extend([(first, second), (first_low, second_low)]),
                (_, None) => pending.extend([(first, second), (first_high, second_high)]),
                (Some(low), Some(high)) => {
                    let event = self.probabilities.event(level);
                    self.split
                        .insert((first, second), event.value() * high + event.complement().value() * low);
                }
            }
        }
    }
}

/// Adds to ranges of levels. A segment tree only ever adds, where running totals would subtract.
struct RangeSums {
    sums: Vec<f64>,
    length: usize,
}

impl RangeSums {
    fn new(length: usize) -> Self {
        Self { sums: vec![0.0; 2 * length], length }
    }

    fn add(&mut self, start: usize, end: usize, amount: f64) {
        let (mut start, mut end) = (start + self.length, end + self.length);
        while start < end {
            if start % 2 == 1 {
                self.sums[start] += amount;
            }
            if end % 2 == 1 {
                self.sums[end - 1] += amount;
            }
            (start, end) = (start.div_ceil(2), end / 2);
        }
    }

    fn at(&self, index: usize) -> f64 {
        let ancestors = std::iter::successors(Some(index + self.length), |&at| (at > 1).then_some(at / 2));
        ancestors.map(|at| self.sums[at]).sum()
    }
}
