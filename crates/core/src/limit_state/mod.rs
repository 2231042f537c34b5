//! The chance that a margin `g` of several random variables falls below zero.
//!
//! ```
//! use shay_core::Distribution;
//! use shay_core::limit_state::{LimitState, StandardSpace};
//!
//! let variables = vec![Distribution::normal(50.0, 4.0)?, Distribution::normal(20.0, 3.0)?];
//! let space = StandardSpace::independent(variables);
//! let form = LimitState::of_function(&space, &|x| x[0] - x[1]).form().unwrap();
//! assert!((form.index - 6.0).abs() < 1e-5);
//! # Ok::<(), shay_core::Error>(())
//! ```

mod descent;
mod form;
mod formula;
mod projection;
mod random;
mod sampling;
mod scatter;
mod space;
mod subset;
mod tangent;
#[cfg(test)]
mod tests;

use std::cell::Cell;

pub use form::{Form, Sorm};
pub use formula::{Binary, Formula, Term, Unary};
pub use sampling::{Checkpoint, Estimate, Sampling};
pub use scatter::Scatter;
pub use space::StandardSpace;
pub use subset::{MAX_LEVELS, MAX_STORED_NUMBERS};

/// Draws are evaluated this many at a time, which keeps a formula's loops long and its data in the cache.
const BATCH: usize = 256;

/// Why a method gave no probability.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The margin is not a number at these values of the variables.
    #[error("the margin is not a number at {0:?}")]
    Undefined(Vec<f64>),
    /// No search met a change of sign.
    #[error("the margin was not found to pass through zero")]
    NoCrossing,
    /// The margin changes sign, but no search settled on the nearest place where it does.
    #[error("the search for the design point did not converge")]
    NotConverged,
    /// SORM needs a smooth surface at the design point.
    #[error("the design point lies on a kink")]
    Kink,
    /// Breitung's formula has no value, or one above 1.
    #[error("the surface is too sharply curved")]
    TooCurved,
    /// Subset simulation had not reached failure after [`MAX_LEVELS`].
    #[error("failure is too rare to reach")]
    TooRare,
    /// Subset simulation would hold more than [`MAX_STORED_NUMBERS`].
    #[error("too many samples to hold")]
    TooManySamples,
}

#[derive(Clone, Copy)]
enum Margin<'a> {
    Formula(&'a Formula),
    Function(&'a dyn Fn(&[f64]) -> f64),
}

/// A margin over a standard space. Failure is a margin below zero.
pub struct LimitState<'a> {
    space: &'a StandardSpace,
    margin: Margin<'a>,
    allows_gaps: bool,
    evaluations: Cell<u64>,
}

impl<'a> LimitState<'a> {
    /// A formula has exact derivatives, so its design point is found to 1e-8, even on a kink.
    pub fn of_formula(space: &'a StandardSpace, formula: &'a Formula) -> Self {
        Self { space, margin: Margin::Formula(formula), allows_gaps: false, evaluations: Cell::new(0) }
    }

    /// Any function of the variables. Its slopes are differences, so its design point is found to about 1e-4.
    pub fn of_function(space: &'a StandardSpace, function: &'a dyn Fn(&[f64]) -> f64) -> Self {
        Self { space, margin: Margin::Function(function), allows_gaps: false, evaluations: Cell::new(0) }
    }

    /// A draw at which the margin is NaN is counted, as no failure, in place of ending the run.
    pub fn allowing_gaps(self) -> Self {
        Self { allows_gaps: true, ..self }
    }

    /// How often the margin has been evaluated so far.
    pub fn evaluations(&self) -> u64 {
        self.evaluations.get()
    }

    /// The margin at a point of the standard space.
    pub fn margin_at(&self, u: &[f64]) -> f64 {
        self.margin_of(&self.space.values_at(u))
    }

    /// The margin at these values of the variables.
    pub fn margin_of(&self, values: &[f64]) -> f64 {
        self.count(1);
        match self.margin {
            Margin::Formula(formula) => formula.at(values),
            Margin::Function(function) => function(values),
        }
    }

    fn count(&self, evaluations: usize) {
        self.evaluations.set(self.evaluations.get() + evaluations as u64);
    }

    /// Fills `margins` from a batch that holds [`BATCH`] places for each variable. Returns how many are NaN.
    fn margins(&self, batch: &[f64], margins: &mut [f64], scratch: &mut Vec<f64>) -> Result<u64, Failure> {
        let draw = |row: usize| batch[row..].iter().step_by(BATCH).copied();
        self.count(margins.len());
        match self.margin {
            Margin::Formula(formula) => formula.at_each(batch, margins, scratch),
            Margin::Function(function) => {
                for (row, margin) in margins.iter_mut().enumerate() {
                    scratch.clear();
                    scratch.extend(draw(row));
                    *margin = function(scratch);
                }
            }
        }
        match margins.iter().filter(|margin| margin.is_nan()).count() {
            gaps if gaps == 0 || self.allows_gaps => Ok(gaps as u64),
            _ => Err(Failure::Undefined(draw(margins.iter().take_while(|g| !g.is_nan()).count()).collect())),
        }
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The length, without overflow or underflow in the squares.
fn norm(a: &[f64]) -> f64 {
    let largest =
        a.iter().fold(0.0, |most: f64, a| if a.is_nan() { f64::INFINITY } else { most.max(a.abs()) });
    if largest == 0.0 || largest.is_infinite() {
        return largest;
    }
    largest * a.iter().map(|a| (a / largest).powi(2)).sum::<f64>().sqrt()
}

/// `a + factor × b`.
fn along(a: &[f64], factor: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + factor * b).collect()
}

fn scaled(a: &[f64], factor: f64) -> Vec<f64> {
    a.iter().map(|a| a * factor).collect()
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    norm(&along(a, -1.0, b))
}
