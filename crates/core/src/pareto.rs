//! Amounts ranked from the largest down, with their shares of the total.

use crate::numeric::at_least;
use crate::ownership::cheapest_first;

/// One amount's place in a [`Pareto`] ranking.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rank {
    /// Its position among the amounts given.
    pub index: usize,
    pub amount: f64,
    pub share: f64,
    /// The share of this amount and all above it.
    pub cumulative_share: f64,
}

/// A ranking from the largest down. Amounts that differ only by rounding keep their order.
#[derive(Clone, Debug, PartialEq)]
pub struct Pareto {
    pub total: f64,
    pub ranks: Vec<Rank>,
}

impl Pareto {
    /// Ranks amounts that are 0 or more. `None` if they are all 0.
    pub fn of(amounts: &[f64]) -> Option<Self> {
        let order = cheapest_first(&amounts.iter().map(|amount| -amount).collect::<Vec<_>>());
        // Summed in the same order as below, so that the last cumulative share is exactly 1.
        let total: f64 = order.iter().map(|&index| amounts[index]).sum();
        let mut so_far = 0.0;
        let rank = |index: usize| {
            let amount = amounts[index];
            so_far += amount;
            Rank { index, amount, share: amount / total, cumulative_share: so_far / total }
        };
        (total > 0.0).then(|| Self { total, ranks: order.into_iter().map(rank).collect() })
    }

    /// The shortest head of the ranking that holds at least this share.
    pub fn leading(&self, share: f64) -> &[Rank] {
        let last = self.ranks.iter().position(|rank| at_least(rank.cumulative_share, share));
        last.map_or(&self.ranks, |last| &self.ranks[..=last])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_breaks_neither_a_tie_nor_a_threshold() {
        let pareto = Pareto::of(&[0.3, 0.0, 0.1 + 0.2, 0.4]).unwrap();
        assert_eq!(pareto.ranks.iter().map(|rank| rank.index).collect::<Vec<_>>(), [3, 0, 2, 1]);
        assert_eq!([0.7, 0.71, 1.0].map(|share| pareto.leading(share).len()), [2, 3, 3]);
    }

    #[test]
    fn nothing_has_no_ranking() {
        assert_eq!(Pareto::of(&[0.0, 0.0]), None);
    }
}
