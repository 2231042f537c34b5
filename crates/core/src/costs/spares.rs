//! A stock of spares against a Poisson demand.

use crate::Probability;
use crate::numeric::{at_least, first_where};
use crate::special::{poisson_cdf, poisson_mass};

/// The number `X` of spares called for before the stock is refilled. Stocks are whole numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SparesDemand {
    /// `m`, at most [`Self::LARGEST_MEAN`].
    pub mean: f64,
}

impl SparesDemand {
    /// The largest mean that the sums here are sized for.
    pub const LARGEST_MEAN: f64 = 1e7;

    /// `P(X = count)`.
    pub fn chance_of(&self, count: f64) -> f64 {
        poisson_mass(count, self.mean)
    }

    /// `P(X ≤ stock)`.
    pub fn no_shortage(&self, stock: f64) -> Probability {
        poisson_cdf(stock, self.mean)
    }

    /// The least stock that lasts with this confidence, which is strictly between 0 and 1.
    pub fn required_stock(&self, confidence: Probability) -> f64 {
        let is_enough = |stock: f64| {
            let lasts = self.no_shortage(stock.floor());
            at_least(lasts.value(), confidence.value())
                && at_least(confidence.complement().value(), lasts.complement().value())
        };
        first_where(&is_enough, 0.0, self.mean + self.reach()).floor()
    }

    /// `Σ (k − s) P(X = k)` over `k > s`: the mean number of calls that find no spare.
    pub fn expected_shortage(&self, stock: f64) -> f64 {
        let mut chance = self.chance_of(stock);
        if stock <= self.mean {
            return (self.mean - stock) * self.no_shortage(stock).complement().value() + self.mean * chance;
        }
        // Above the mean those two terms would cancel, but the sum itself soon ends.
        let mut total = 0.0;
        for short in (1..self.reach() as u32).map(f64::from) {
            chance *= self.mean / (stock + short);
            total += short * chance;
            if short * chance <= 1e-18 * total {
                break;
            }
        }
        total
    }

    /// A distance above the mean past which no probability is left in an `f64`.
    fn reach(&self) -> f64 {
        40.0 * self.mean.sqrt() + 400.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spare_cuts_the_expected_shortage_by_the_chance_that_it_is_needed() {
        for (mean, stock) in [(1e-9, 0.0), (0.3, 25.0), (5.0, 2.0), (5.0, 5.0), (1e7, 1e7), (1e7, 1.003e7)] {
            let demand = SparesDemand { mean };
            let cut = demand.expected_shortage(stock) - demand.expected_shortage(stock + 1.0);
            assert!(
                (cut / demand.no_shortage(stock).complement().value() - 1.0).abs() < 1e-8,
                "{mean} {stock}"
            );
        }
    }

    #[test]
    fn the_required_stock_is_the_least_that_will_do() {
        for mean in [1e-6, 0.7, 40.0, 1e7] {
            for risk in [0.999, 0.05, 1e-15] {
                let demand = SparesDemand { mean };
                let stock = demand.required_stock(Probability::clamped(risk).complement());
                let shortage = |stock| demand.no_shortage(stock).complement().value();
                assert!(shortage(stock) <= risk && shortage(stock - 1.0) > risk, "{mean} {risk}");
            }
        }
    }
}
