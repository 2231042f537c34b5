//! The outputs, working and words that go with any constant failure rate.

use shay_units::format_number;

use crate::prelude::*;
use crate::shared::interference::Survival;

pub(super) const YEAR: f64 = 8760.0 * 3600.0;

outputs! {
    pub(super) struct ConstantRate {
        /// Failure rate
        failure_rate: f64 = result(FailureRate).symbol("λ").headline(),
        /// MTBF
        /// The reciprocal of the rate. It is not a service life.
        mtbf: f64 = result(Time).symbol("θ").headline(),
        survival: Option<Survival> = plain(),
    }
}

impl ConstantRate {
    pub fn new(failure_rate: f64, time: Option<f64>) -> Self {
        let survival = time.map(|time| Probability::surviving(failure_rate * time).into());
        Self { failure_rate, mtbf: failure_rate.recip(), survival }
    }

    /// The working that follows from the rate, with an optional input named `time`.
    pub fn explain(sheet: &mut Sheet) {
        sheet.step(Self::mtbf, "1 / failure_rate");
        sheet.step(Survival::reliability, "exp(-failure_rate * time)");
        sheet.step(Survival::failure_probability, "1 - reliability");
    }
}

/// A rate as a sentence that needs no feel for its unit.
pub(super) fn in_a_year(failure_rate: f64) -> Message {
    const FREQUENT: f64 = 0.1;
    let failures = failure_rate * YEAR;
    if failures >= FREQUENT {
        say!("Expect about {} failures for each year of running.", format_number(failures, 2))
    } else {
        say!("Expect about one failure in {} years of running.", format_number(failures.recip(), 2))
    }
}
