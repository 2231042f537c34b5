//! The rate of interest and the horizon, which both calculators of cost take.

use shay_core::ownership::Discounting;

use crate::declare::Path;
use crate::prelude::*;

/// In seconds.
pub(super) const YEAR: f64 = 8760.0 * 3600.0;
/// Renewals beyond this many are not drawn.
const MOST_RENEWALS: f64 = 60.0;

inputs! {
    pub(super) struct Terms {
        /// Interest rate
        /// Effective for a year, such as 10%. Leave inflation out of both the rate and the costs.
        interest_rate: f64 = number().within(0.0, 1.0).symbol("i").slider(0.0, 0.3),
        /// Horizon
        /// How long the service is needed. Leave it out for endless service.
        horizon: Option<f64> = quantity(Time).symbol("H"),
    }
}

impl Terms {
    pub fn discounting(&self) -> Result<Discounting, Refusal> {
        if self.interest_rate == 0.0 && self.horizon.is_none() {
            return Err(Refusal::at(
                Self::interest_rate,
                "Without interest, endless service has no finite cost. Give a rate above 0, or a horizon.",
            ));
        }
        Ok(Discounting {
            interest_rate: self.interest_rate,
            horizon: self.horizon.map_or(f64::INFINITY, |horizon| horizon / YEAR),
        })
    }

    /// The step for the capital recovery factor.
    pub fn explain_recovery(&self, target: impl Into<Path>, sheet: &mut Sheet) {
        let formula = match self.horizon {
            None => "interest_rate",
            Some(_) if self.interest_rate == 0.0 => "[1 year] / horizon",
            Some(_) => "interest_rate / (1 - (1 + interest_rate)^(-(horizon / [1 year])))",
        };
        sheet.step(target, formula);
    }
}

/// Defines `name` as the worth now of a unit paid at each renewal, for a life in years that is named `life`.
pub(super) fn explain_renewal_worth(
    discounting: &Discounting,
    (name, symbol): (&str, &str),
    (life, years): (&str, f64),
    title: Message,
    sheet: &mut Sheet,
) {
    let renewals = discounting.renewals(years);
    let growth = format!("(1 + interest_rate)^({life} / [1 year]) - 1");
    let formula = if discounting.interest_rate == 0.0 {
        renewals.to_string()
    } else if renewals == 1.0 {
        format!("1 / (1 + interest_rate)^({life} / [1 year])")
    } else if renewals.is_infinite() {
        format!("1 / ({growth})")
    } else {
        format!("(1 - (1 + interest_rate)^(-({renewals} * {life} / [1 year]))) / ({growth})")
    };
    sheet.define(name, "Worth of the renewals", plain().symbol(symbol), discounting.renewal_worth(years));
    sheet.step(name, formula).titled(title);
}

/// How many years a timeline shows: the horizon, or a few of the longest lives.
pub(super) fn years_shown(discounting: &Discounting, longest_life: f64) -> f64 {
    if discounting.horizon.is_finite() { discounting.horizon } else { 3.0 * longest_life }
}

/// The years at which something with this life is renewed, within those shown.
pub(super) fn renewal_times(life: f64, shown: f64) -> impl Iterator<Item = f64> {
    let count = Discounting { interest_rate: 0.0, horizon: shown }.renewals(life).min(MOST_RENEWALS);
    (1..=count as u32).map(move |renewal| f64::from(renewal) * life)
}

/// Warns if the cheapest two of these costs, in rising order, are too close to call.
pub(super) fn warn_if_close(mut costs: impl Iterator<Item = f64>, sheet: &mut Sheet) {
    const CLOSE: f64 = 0.01;
    sheet.warn_if(
        costs.next().zip(costs.next()).is_some_and(|(best, next)| next - best <= CLOSE * best.abs()),
        "The two cheapest are within 1% of each other. Costs are seldom known that well, so choose between them on other grounds.",
    );
}

/// The rank of each row, from the rows in order of cost.
pub(super) fn ranks(cheapest_first: &[usize]) -> Vec<usize> {
    let mut ranks = vec![0; cheapest_first.len()];
    for (place, &row) in cheapest_first.iter().enumerate() {
        ranks[row] = place + 1;
    }
    ranks
}
