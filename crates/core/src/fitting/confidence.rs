//! How sure a bound is to be, and how it is found.

use crate::Probability;

/// How bounds are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundMethod {
    /// The extremes of the quantity over the parameters, connected to the estimate, with `2(ℓmax − ℓ) ≤ z²`.
    LikelihoodRatio,
    /// `z` standard errors from the observed information, on a scale where the quantity is unbounded.
    Fisher,
}

/// What is asked of a pair of bounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Confidence {
    /// The confidence in each bound taken alone, above one half.
    pub each_side: Probability,
    pub method: BoundMethod,
}

impl Confidence {
    /// Both bounds hold together at this level.
    pub fn two_sided(level: f64, method: BoundMethod) -> Self {
        Self { each_side: Probability::clamped(0.5 * (1.0 - level)).complement(), method }
    }

    /// Each bound holds alone at this level.
    pub fn one_sided(level: f64, method: BoundMethod) -> Self {
        Self { each_side: Probability::clamped(level), method }
    }

    /// The normal score of [`Self::each_side`].
    pub fn z(&self) -> f64 {
        self.each_side.normal_score()
    }
}

/// A lower and an upper confidence bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds<T> {
    pub lower: T,
    pub upper: T,
}
