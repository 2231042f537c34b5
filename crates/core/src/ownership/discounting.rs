//! What future payments are worth now.

/// A rate of interest and a length of service.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Discounting {
    /// `i ≥ 0`, effective for a year; above 0 for endless service.
    pub interest_rate: f64,
    /// `H`, in years; infinite for endless service.
    pub horizon: f64,
}

impl Discounting {
    /// The worth now of a unit paid at a time: `(1 + i)^−t`.
    pub fn present_worth(&self, time: f64) -> f64 {
        (-self.continuous_rate() * time).exp()
    }

    /// The yearly payment that repays a unit over the horizon: `i/(1 − (1 + i)^−H)`.
    pub fn capital_recovery_factor(&self) -> f64 {
        if self.interest_rate == 0.0 {
            return self.horizon.recip();
        }
        self.interest_rate / -(-self.continuous_rate() * self.horizon).exp_m1()
    }

    /// How often something with this life is renewed strictly before the horizon.
    pub fn renewals(&self, life: f64) -> f64 {
        /// Keeps rounding from adding a renewal at the horizon itself.
        const SLACK: f64 = 1e-9;
        ((self.horizon / life * (1.0 - SLACK)).ceil() - 1.0).max(0.0)
    }

    /// `W`, the worth now of a unit paid at each of those renewals.
    pub fn renewal_worth(&self, life: f64) -> f64 {
        let (renewals, growth) = (self.renewals(life), self.continuous_rate() * life);
        if growth == 0.0 || renewals == 0.0 {
            return renewals;
        }
        -(-growth * renewals).exp_m1() / growth.exp_m1()
    }

    /// The fraction of the last life that is left at the horizon; 0 for endless service.
    pub fn unused_fraction(&self, life: f64) -> f64 {
        if self.horizon.is_infinite() {
            0.0
        } else {
            (self.renewals(life) + 1.0 - self.horizon / life).max(0.0)
        }
    }

    fn continuous_rate(&self) -> f64 {
        self.interest_rate.ln_1p()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn renewal_worth_is_the_sum_of_its_payments() {
        for interest_rate in [0.0, 1e-14, 0.07] {
            let discounting = Discounting { interest_rate, horizon: 10.0 };
            let sum: f64 = [2.5, 5.0, 7.5].map(|time| discounting.present_worth(time)).iter().sum();
            assert!((discounting.renewal_worth(2.5) / sum - 1.0).abs() < 1e-14);
        }
    }

    #[test]
    fn nothing_is_renewed_at_the_horizon() {
        assert_eq!(Discounting { interest_rate: 0.0, horizon: 2.1 }.renewals(0.7), 2.0);
    }
}
