//! Inputs, working and figures that calculators of several chapters share.

pub mod densities;
pub mod interference;
pub mod pareto;
pub mod repeated_loads;
pub mod scatter;
pub mod systems;
