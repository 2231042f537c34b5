//! Networks of independent blocks, which work while working blocks lead from a source to a sink.

use super::diagram::{ALWAYS, Diagram, NEVER, Operation, STEP_LIMIT, TooLarge};
use super::importance::Importance;
use super::structure::Structure;
use crate::Probability;
use crate::numeric::Arrange;

/// The most minimal path sets, and the most minimal cut sets, that a network may have.
pub const SET_LIMIT: usize = 10_000;

/// A block between two nodes. Nodes are numbered from 0, and never fail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    /// The node at one end.
    pub from: usize,
    /// The node at the other.
    pub to: usize,
    /// Whether it passes only from `from` to `to`, and not both ways.
    pub directed: bool,
    /// The probability that it works.
    pub reliability: Probability,
}

/// A reliability block diagram of any shape.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    /// The blocks, which results refer to by position.
    pub blocks: Vec<Block>,
    /// The node where every route starts.
    pub source: usize,
    /// The node where every route ends.
    pub sink: usize,
}

/// Why a network has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NetworkError {
    /// Even with every block working, nothing leads from the source to the sink.
    #[error("no route leads from the source to the sink")]
    NoRoute,
    /// It has more than [`SET_LIMIT`] minimal path or cut sets, or too large a diagram.
    #[error("the network has too many path or cut sets")]
    TooManySets,
}

impl From<TooLarge> for NetworkError {
    fn from(_: TooLarge) -> Self {
        Self::TooManySets
    }
}

/// A network's reliability, its minimal sets and the bounds that they give.
#[derive(Clone, Debug, PartialEq)]
pub struct NetworkSolution {
    /// Exact.
    pub reliability: Probability,
    /// Sets of blocks whose working suffices: by size, then by position from left to right.
    pub path_sets: Vec<Vec<usize>>,
    /// Sets of blocks whose failure suffices, in the same order.
    pub cut_sets: Vec<Vec<usize>>,
    /// For each block, how much its failure matters.
    pub importance: Vec<Importance>,
    /// The reliability if every block were needed.
    pub series_bound: Probability,
    /// The reliability if any block would do.
    pub parallel_bound: Probability,
    /// Esary and Proschan's lower bound, which takes the cut sets as independent.
    pub cut_set_bound: Probability,
    /// Esary and Proschan's upper bound, which takes the path sets as independent.
    pub path_set_bound: Probability,
}

impl Network {
    /// Solves the network exactly.
    pub fn solve(&self) -> Result<NetworkSolution, NetworkError> {
        let structure = self.structure()?;
        if structure.root == ALWAYS {
            return Err(NetworkError::NoRoute);
        }
        let (cuts, paths) = (structure.minimal_sets()?, structure.dual().minimal_sets()?);
        if cuts.count().max(paths.count()) > SET_LIMIT as f64 {
            return Err(NetworkError::TooManySets);
        }
        let (cut_sets, path_sets) = (cuts.smallest(SET_LIMIT)?, paths.smallest(SET_LIMIT)?);
        let failures: Vec<_> = self.blocks.iter().map(|block| block.reliability.complement()).collect();
        let every_block: Vec<_> = (0..self.blocks.len()).collect();
        Ok(NetworkSolution {
            reliability: structure.probability(&failures).complement(),
            importance: structure.importance(&failures)?,
            series_bound: self.all_work(&every_block),
            parallel_bound: self.any_works(&every_block),
            cut_set_bound: cut_sets
                .iter()
                .map(|set| self.any_works(set))
                .fold(Probability::ONE, Probability::and),
            path_set_bound: path_sets
                .iter()
                .map(|set| self.all_work(set))
                .fold(Probability::ZERO, Probability::or),
            path_sets,
            cut_sets,
        })
    }

    /// The probability that all of these blocks work.
    fn all_work(&self, blocks: &[usize]) -> Probability {
        blocks.iter().map(|&block| self.blocks[block].reliability).fold(Probability::ONE, Probability::and)
    }

    /// The probability that at least one of these blocks works.
    fn any_works(&self, blocks: &[usize]) -> Probability {
        blocks.iter().map(|&block| self.blocks[block].reliability).fold(Probability::ZERO, Probability::or)
    }

    /// The structure function, whose events are the failures of the blocks.
    pub fn structure(&self) -> Result<Structure, TooLarge> {
        let order = self.block_order();
        let mut diagram = Diagram::new(4 * STEP_LIMIT);
        // For each node, "no working route leads from here to the sink". Every sweep allows longer routes.
        let mut cut_off = vec![ALWAYS; self.node_count()];
        cut_off[self.sink] = NEVER;
        for _ in 0..self.node_count() {
            let before = cut_off.clone();
            for (level, &index) in order.iter().enumerate().rev() {
                let block = self.blocks[index];
                let failed = diagram.function(level as u32, NEVER, ALWAYS);
                let backwards = (!block.directed).then_some((block.to, block.from));
                for (here, next) in [(block.from, block.to)].into_iter().chain(backwards) {
                    // No minimal route returns to the source.
                    if next != self.source {
                        let blocked = diagram.apply(Operation::Or, failed, cut_off[next])?;
                        cut_off[here] = diagram.apply(Operation::And, cut_off[here], blocked)?;
                    }
                }
            }
            if cut_off == before {
                break;
            }
        }
        Ok(Structure::new(&diagram.nodes, cut_off[self.source], &order))
    }

    fn node_count(&self) -> usize {
        let ends = self.blocks.iter().map(|block| block.from.max(block.to));
        ends.fold(self.source.max(self.sink), usize::max) + 1
    }

    /// The blocks as a front spreading from the source closes them, which keeps the diagram narrow.
    fn block_order(&self) -> Vec<usize> {
        let mut rank = vec![usize::MAX; self.node_count()];
        rank[self.source] = 0;
        let mut reached = vec![self.source];
        let mut visited = 0;
        while let Some(&node) = reached.get(visited) {
            for block in self.blocks.iter().filter(|block| block.from == node || block.to == node) {
                let other = block.from + block.to - node;
                if rank[other] == usize::MAX {
                    rank[other] = reached.len();
                    reached.push(other);
                }
            }
            visited += 1;
        }
        let mut order: Vec<_> = (0..self.blocks.len()).collect();
        order.arrange_by_key(|&index| {
            let (from, to) = (rank[self.blocks[index].from], rank[self.blocks[index].to]);
            (from.min(to), from.max(to))
        });
        order
    }
}
