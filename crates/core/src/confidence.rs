//! Exact confidence limits from a count of failures: in so many trials, or in so much running time.

use crate::error::{non_negative, positive};
use crate::special::{inverse_incomplete_beta, inverse_incomplete_gamma};
use crate::{Error, Probability, Result};

/// What a confidence level is claimed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interval {
    /// The pair of limits together.
    TwoSided,
    /// Each limit alone. At confidence `C` the pair then holds only at `2C − 1`.
    OneSided,
}

impl Interval {
    /// The confidence at which each limit holds alone: the complement of the tail area.
    pub fn each_limit(self, confidence: Probability) -> Probability {
        match self {
            Self::TwoSided => Probability::clamped(confidence.complement().value() / 2.0).complement(),
            Self::OneSided => confidence,
        }
    }
}

/// An estimate between its confidence limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits<T> {
    /// The lower limit.
    pub lower: T,
    /// The most likely value.
    pub estimate: T,
    /// The upper limit.
    pub upper: T,
}

/// The probability of failure at which `failures` or fewer in `trials` has chance `1 − confidence`.
pub fn binomial_upper_limit(failures: f64, trials: f64, confidence: Probability) -> Probability {
    if failures >= trials {
        return Probability::ONE;
    }
    inverse_incomplete_beta(failures + 1.0, trials - failures, confidence)
}

/// Clopper and Pearson's limits on the probability of failure. The counts need not be whole.
///
/// # Errors
/// Unless there are trials, and from none to all of them are failures.
pub fn binomial_limits(
    failures: f64,
    trials: f64,
    confidence: Probability,
    interval: Interval,
) -> Result<Limits<Probability>> {
    let survivors = positive("trials", trials)? - non_negative("failures", failures)?;
    if survivors < 0.0 {
        return Err(Error::invalid("failures", "no more than the trials"));
    }
    let each = interval.each_limit(confidence);
    Ok(Limits {
        lower: binomial_upper_limit(survivors, trials, each).complement(),
        estimate: Probability::from_tails(failures / trials, survivors / trials),
        upper: binomial_upper_limit(failures, trials, each),
    })
}

/// What ended a life test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Termination {
    /// A time set beforehand.
    Time,
    /// The last of the failures.
    Failure,
}

/// The expected count at which `failures` or fewer has chance `1 − confidence`: `χ²(C, 2f + 2)/2`.
pub fn poisson_upper_mean(failures: f64, confidence: Probability) -> f64 {
    inverse_incomplete_gamma(failures + 1.0, confidence)
}

/// The chi-square limits on a constant failure rate, per unit of `total_time`.
///
/// # Errors
/// Unless the time is positive and the count is not negative, and if a test that ended at a failure had none.
pub fn failure_rate_limits(
    failures: f64,
    total_time: f64,
    confidence: Probability,
    interval: Interval,
    termination: Termination,
) -> Result<Limits<f64>> {
    positive("total_time", total_time)?;
    let before_the_end = match termination {
        Termination::Time => non_negative("failures", failures)?,
        Termination::Failure => positive("failures", failures)? - 1.0,
    };
    let each = interval.each_limit(confidence);
    let fewest = if failures == 0.0 { 0.0 } else { inverse_incomplete_gamma(failures, each.complement()) };
    Ok(Limits {
        lower: fewest / total_time,
        estimate: failures / total_time,
        upper: poisson_upper_mean(before_the_end, each) / total_time,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::special::{binomial_cdf, poisson_cdf};

    const NINETY: f64 = 0.9;

    #[track_caller]
    fn assert_close(found: f64, expected: f64) {
        assert!((found / expected - 1.0).abs() < 1e-10, "found {found:e}, expected {expected:e}");
    }

    #[test]
    fn binomial_limits_leave_the_tail_area_on_each_side() {
        for (failures, trials) in [(1.0, 2.0), (4.0, 10.0), (3.0, 1e12), (999_999.0, 1e6)] {
            let found =
                binomial_limits(failures, trials, Probability::clamped(NINETY), Interval::TwoSided).unwrap();
            assert_close(binomial_cdf(failures, trials, found.upper).value(), 0.05);
            assert_close(binomial_cdf(failures - 1.0, trials, found.lower).complement().value(), 0.05);
        }
    }

    #[test]
    fn a_count_at_either_end_has_one_trivial_limit() {
        let limits =
            |failures| binomial_limits(failures, 5.0, Probability::clamped(NINETY), Interval::OneSided);
        assert_eq!(limits(0.0).unwrap().lower, Probability::ZERO);
        assert_eq!(limits(5.0).unwrap().upper, Probability::ONE);
        assert!(limits(6.0).is_err());
    }

    #[test]
    fn stopping_at_a_failure_takes_one_from_the_upper_limit_only() {
        let limits = |failures, termination| {
            failure_rate_limits(
                failures,
                100.0,
                Probability::clamped(NINETY),
                Interval::OneSided,
                termination,
            )
        };
        let (timed, counted) =
            (limits(4.0, Termination::Time).unwrap(), limits(4.0, Termination::Failure).unwrap());
        assert_close(poisson_cdf(4.0, 100.0 * timed.upper).value(), 0.1);
        assert_close(poisson_cdf(3.0, 100.0 * counted.upper).value(), 0.1);
        assert_close(poisson_cdf(3.0, 100.0 * timed.lower).value(), 0.9);
        assert_eq!(timed.lower, counted.lower);
        assert!(limits(0.0, Termination::Failure).is_err());
    }
}
