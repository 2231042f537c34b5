//! An investment that lowers a recurring cost.

use crate::numeric::{at_least, nearly_equal};
use crate::ownership::Discounting;

/// Money paid and saved at the start, and a saving at the end of each period.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Improvement {
    pub investment: f64,
    pub one_time_saving: f64,
    /// The cost in each period without the improvement.
    pub cost_before: f64,
    /// The cost in each period with it.
    pub cost_after: f64,
    /// `i ≥ 0`, for one period.
    pub discount_rate: f64,
}

impl Improvement {
    /// `S`, which may be negative. Costs that differ only by rounding save nothing.
    pub fn saving(&self) -> f64 {
        difference(self.cost_before, self.cost_after)
    }

    /// What the savings of so many periods are worth now: `O + Σ S/(1 + i)^k`.
    pub fn benefit(&self, periods: f64) -> f64 {
        if periods == 0.0 {
            return self.one_time_saving;
        }
        let discounting = Discounting { interest_rate: self.discount_rate, horizon: periods };
        self.one_time_saving + self.saving() / discounting.capital_recovery_factor()
    }

    /// The benefit less the investment.
    pub fn net_present_value(&self, periods: f64) -> f64 {
        difference(self.benefit(periods), self.investment)
    }

    /// The periods until the undiscounted savings repay the investment; infinite if they never do.
    pub fn payback_periods(&self) -> f64 {
        if at_least(self.one_time_saving, self.investment) {
            0.0
        } else if self.saving() > 0.0 {
            (self.investment - self.one_time_saving) / self.saving()
        } else {
            f64::INFINITY
        }
    }
}

fn difference(amount: f64, less: f64) -> f64 {
    if nearly_equal(amount, less) { 0.0 } else { amount - less }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_saving_that_is_only_rounding_never_pays_back() {
        let improvement = Improvement {
            investment: 1.0,
            one_time_saving: 0.0,
            cost_before: 0.1 + 0.2,
            cost_after: 0.3,
            discount_rate: 0.0,
        };
        assert_eq!(improvement.payback_periods(), f64::INFINITY);
    }
}
