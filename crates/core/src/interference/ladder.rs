//! The quantiles at which the interference integral is cut.

use std::cell::RefCell;

use crate::Probability;
use crate::distribution::Standard;

/// Tail probabilities, which are taken on both sides of the median.
const TAILS: [f64; 7] = [1e-3, 1e-9, 1e-19, 1e-38, 1e-75, 1e-150, 1e-305];
pub(super) const RUNGS: usize = 2 * TAILS.len() + 1;
/// Enough for a load and a strength that are both mixtures.
const REMEMBERED: usize = 8;

thread_local! {
    static RECENT: RefCell<Vec<(Standard, [f64; RUNGS])>> = const { RefCell::new(Vec::new()) };
}

/// The cumulative probabilities of the rungs, rising.
pub(super) fn probabilities() -> impl Iterator<Item = Probability> {
    let tails = TAILS.into_iter().map(Probability::clamped);
    tails.clone().rev().chain([Probability::HALF]).chain(tails.map(Probability::complement))
}

/// The standard variable at each rung. The last few are remembered, since a curve or a search asks for the
/// same ones at every step, and a gamma's cost a third of its integral.
pub(super) fn quantiles(standard: Standard) -> [f64; RUNGS] {
    RECENT.with_borrow_mut(|recent| {
        if let Some((_, quantiles)) = recent.iter().find(|(known, _)| *known == standard) {
            return *quantiles;
        }
        let mut quantiles = [0.0; RUNGS];
        for (quantile, below) in quantiles.iter_mut().zip(probabilities()) {
            *quantile = standard.quantile(below);
        }
        recent.truncate(REMEMBERED - 1);
        recent.insert(0, (standard, quantiles));
        quantiles
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_was_asked_before_changes_no_quantile() {
        let shapes = (1..3 * REMEMBERED).flat_map(|shape| [shape, shape / 2 + 1]);
        for standard in shapes.map(|shape| Standard::LogGamma(shape as f64)) {
            let afresh: Vec<_> = probabilities().map(|below| standard.quantile(below)).collect();
            assert_eq!(quantiles(standard)[..], afresh);
        }
    }
}
