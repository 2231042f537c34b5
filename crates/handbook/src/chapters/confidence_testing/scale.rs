//! An axis for probabilities of success, which counts nines when they all lie close to 1.

use crate::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum SuccessScale {
    Linear,
    Nines,
}

impl SuccessScale {
    /// The scale on which the least of the values that matter can be told from 1.
    pub fn down_to(least: Probability) -> Self {
        const CROWDED: f64 = 0.05;
        let shortfall = least.complement().value();
        if shortfall > 0.0 && shortfall < CROWDED { Self::Nines } else { Self::Linear }
    }

    pub fn axis(self, label: &str) -> Axis {
        match self {
            Self::Linear => Axis::new(label).range(0.0, 1.0),
            Self::Nines => Axis::new(label).nines_from_failure(),
        }
    }

    /// The value to plot on [`Self::axis`].
    pub fn place(self, success: Probability) -> f64 {
        match self {
            Self::Linear => success.value(),
            Self::Nines => success.complement().value(),
        }
    }
}
