//! The tools that every calculator has: solve, sweep, uncertain inputs, and sending a result on.

mod choices;
mod findings;
mod options;
pub mod send;
pub mod solve;
pub mod sweep;
pub mod uncertainty;
