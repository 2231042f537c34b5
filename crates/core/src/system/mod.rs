//! Exact probability of systems of independent parts: block networks and fault trees.
//!
//! Both are reduced to one [`Structure`], a binary decision diagram of "the system has failed".
//! Every probability is then a sum of products of non-negative numbers, so it keeps its relative
//! accuracy however small it is. Nothing recurses, so a deep tree cannot overflow the stack.

mod diagram;
mod fault_tree;
mod importance;
mod listing;
mod minimal_sets;
mod network;
mod structure;
#[cfg(test)]
mod tests;

pub use diagram::{STEP_LIMIT, TooLarge};
pub use fault_tree::{FaultTree, FaultTreeError, Gate, GateInput, SolvedTree};
pub use importance::Importance;
pub use minimal_sets::MinimalSets;
pub use network::{Block, Network, NetworkError, NetworkSolution, SET_LIMIT};
pub use structure::Structure;
