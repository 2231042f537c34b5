//! One way to keep an item in service, as a stream of payments.

use super::Discounting;

/// A payment that recurs: a replacement or a repair.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Renewal {
    /// In years.
    pub interval: f64,
    pub cost: f64,
}

/// A single payment, or a receipt if negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Payment {
    /// In years from now.
    pub time: f64,
    pub cost: f64,
}

/// All that one choice costs. Life left at the horizon earns no credit.
#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub first_cost: f64,
    pub renewal: Option<Renewal>,
    /// Paid at the end of each year.
    pub running_cost: f64,
    pub one_off_costs: Vec<Payment>,
}

impl Alternative {
    /// The worth now of its one-off costs, up to and at the horizon.
    pub fn one_off_worth(&self, discounting: &Discounting) -> f64 {
        let due = |payment: &&Payment| crate::numeric::at_least(discounting.horizon, payment.time);
        let worth = |payment: &Payment| payment.cost * discounting.present_worth(payment.time);
        self.one_off_costs.iter().filter(due).map(worth).fold(0.0, |sum, worth| sum + worth)
    }

    /// `R W`, the worth now of its renewals.
    pub fn worth_of_renewals(&self, discounting: &Discounting) -> f64 {
        self.renewal.map_or(0.0, |renewal| renewal.cost * discounting.renewal_worth(renewal.interval))
    }

    /// `P + R W + c/f`, and the one-off costs.
    pub fn present_cost(&self, discounting: &Discounting) -> f64 {
        let running = self.running_cost / discounting.capital_recovery_factor();
        self.first_cost + self.worth_of_renewals(discounting) + running + self.one_off_worth(discounting)
    }

    /// The level yearly payment of the same present cost.
    pub fn annual_cost(&self, discounting: &Discounting) -> f64 {
        discounting.capital_recovery_factor() * self.present_cost(discounting)
    }

    /// The renewal cost that would raise the present cost by `margin`; `None` if nothing is renewed.
    pub fn break_even_renewal_cost(&self, discounting: &Discounting, margin: f64) -> Option<f64> {
        let renewal = self.renewal?;
        let worth = discounting.renewal_worth(renewal.interval);
        (worth > 0.0).then(|| renewal.cost + margin / worth)
    }
}
