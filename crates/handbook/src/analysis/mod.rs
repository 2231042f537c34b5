//! Runs any calculator backwards, across a range or on uncertain inputs, from its declaration alone.

mod amount;
mod charts;
mod destinations;
mod gauge;
mod propagate;
mod slot;
mod solve;
mod study;
mod sweep;
#[cfg(test)]
mod tests;

pub use destinations::destinations;
pub use propagate::propagate;
use shay_schema::Problem;
use shay_schema::analysis::Commentary;
pub use solve::solve;
pub use sweep::sweep;

/// Why an analysis cannot be done.
struct Faults(Vec<Problem>);

impl From<Problem> for Faults {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl From<Faults> for Commentary {
    fn from(faults: Faults) -> Self {
        Self { errors: faults.0, ..Self::default() }
    }
}
