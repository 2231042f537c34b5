//! The cost of owning equipment that wears out. Times are in years, as interest rates are.

mod alternative;
mod combinations;
mod discounting;

pub use alternative::{Alternative, Payment, Renewal};
pub use combinations::{Combination, LifeOption, LifeStudy, Policy};
pub use discounting::Discounting;

use crate::numeric::{Arrange, nearly_equal};

/// The indices of the costs from the cheapest up. Costs that differ only by rounding keep their order.
pub fn cheapest_first(costs: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..costs.len()).collect();
    order.arrange_by(|&a, &b| costs[a].total_cmp(&costs[b]));
    for tie in order.chunk_by_mut(|&a, &b| nearly_equal(costs[a], costs[b])) {
        tie.arrange_by(Ord::cmp);
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_does_not_break_a_tie() {
        assert_eq!(cheapest_first(&[0.1 + 0.2, 0.3, 0.2]), [2, 0, 1]);
    }
}
