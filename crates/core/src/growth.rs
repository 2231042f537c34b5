//! Reliability growth by the Crow-AMSAA model: `(t/θ)^β` failures are expected by the running time `t`.

use crate::error::positive;
use crate::numeric::{at_least, find_positive_root};
use crate::{Error, Result};

/// The failures counted since the interval before ended, or since 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CountedInterval {
    pub end: f64,
    pub failures: f64,
}

/// The maximum-likelihood fit. Times may be in any one unit, and are summed over all the units on test.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Growth {
    /// `β`: below 1 the product is improving.
    pub shape: f64,
    /// `n`.
    pub failures: f64,
    /// `T`, the running time observed.
    pub end: f64,
}

impl Growth {
    /// From the time of each failure, in any order: `β = n/Σ ln(T/tᵢ)`.
    ///
    /// # Errors
    /// Unless the times are above 0, none is after the end, and one is before it.
    pub fn from_times(times: &[f64], end: f64) -> Result<Self> {
        if times.iter().any(|&time| time > end) || times.iter().all(|&time| at_least(time, end)) {
            return Err(Error::invalid("the end", "after some failures and before none"));
        }
        let failures = times.len() as f64;
        let spread: f64 = times.iter().map(|&time| ln_ratio(end, time)).sum();
        Ok(Self { shape: positive("shape", failures / spread)?, failures, end })
    }

    /// From counts in adjoining intervals whose ends rise.
    ///
    /// # Errors
    /// If the failures are all in the first interval or all in the last, as the likelihood then has no peak.
    pub fn from_intervals(intervals: &[CountedInterval]) -> Result<Self> {
        let failures: f64 = intervals.iter().map(|interval| interval.failures).sum();
        let (first, last) = match intervals {
            [first, .., last] if first.failures < failures && last.failures < failures => (first, last),
            _ => return Err(Error::invalid("the failures", "neither all first nor all last")),
        };
        // The slope of the log-likelihood, arranged so that no power of a time can underflow.
        let slope = |shape: f64| {
            let later = intervals.windows(2).filter(|pair| pair[1].failures > 0.0).map(|pair| {
                let width = ln_ratio(pair[1].end, pair[0].end);
                pair[1].failures * (width / (shape * width).exp_m1() - ln_ratio(last.end, pair[1].end))
            });
            later.sum::<f64>() - first.failures * ln_ratio(last.end, first.end)
        };
        Ok(Self { shape: find_positive_root(&slope, 1.0)?, failures, end: last.end })
    }

    /// For a fit to times: `β(n − 1)/n`, or `β(n − 2)/n` if the test stopped at its last failure.
    pub fn unbiased_shape(&self, ended_at_failure: bool) -> f64 {
        self.shape * (self.failures - if ended_at_failure { 2.0 } else { 1.0 }) / self.failures
    }

    /// `θ = T/n^(1/β)`, by which one failure is expected.
    pub fn characteristic_time(&self) -> f64 {
        self.end * self.failures.powf(-self.shape.recip())
    }

    /// `n (t/T)^β`.
    pub fn expected_failures(&self, time: f64) -> f64 {
        self.failures * (time / self.end).powf(self.shape)
    }

    /// The failures expected between two times, without a subtraction.
    pub fn expected_between(&self, start: f64, end: f64) -> f64 {
        self.expected_failures(end) * -(-self.shape * ln_ratio(end, start)).exp_m1()
    }

    /// The running time over the failures expected in it.
    pub fn cumulative_mtbf(&self, time: f64) -> f64 {
        time / self.expected_failures(time)
    }

    /// The MTBF of the design as it stands at this time.
    pub fn current_mtbf(&self, time: f64) -> f64 {
        self.cumulative_mtbf(time) / self.shape
    }

    /// Whether the MTBF rises with time.
    pub fn is_improving(&self) -> bool {
        !at_least(self.shape, 1.0)
    }

    /// The total running time at which the MTBF reaches a goal: `T` if it has, infinite if it never will.
    pub fn time_at_mtbf(&self, goal: f64) -> f64 {
        let now = self.current_mtbf(self.end);
        if at_least(now, goal) {
            self.end
        } else if self.is_improving() {
            self.end * (goal / now).powf((1.0 - self.shape).recip())
        } else {
            f64::INFINITY
        }
    }
}

/// `ln(later/earlier)`, accurate where the two are close and where the ratio would overflow.
fn ln_ratio(later: f64, earlier: f64) -> f64 {
    let excess = (later - earlier) / earlier;
    if excess.is_finite() { excess.ln_1p() } else { later.ln() - earlier.ln() }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counted(rows: &[(f64, f64)]) -> Result<Growth> {
        let intervals: Vec<_> =
            rows.iter().map(|&(end, failures)| CountedInterval { end, failures }).collect();
        Growth::from_intervals(&intervals)
    }

    #[test]
    fn counts_that_follow_a_power_give_that_power() {
        let fit = counted(&[(1.0, 10.0), (4.0, 10.0), (9.0, 10.0), (100.0, 70.0)]).unwrap();
        assert!((fit.shape - 0.5).abs() < 1e-13);
        assert!((fit.expected_between(0.0, 1.0) - 10.0).abs() < 1e-11);
        assert!((fit.current_mtbf(fit.time_at_mtbf(7.0)) - 7.0).abs() < 1e-12);
    }

    #[test]
    fn data_with_no_trend_to_find_are_refused() {
        assert!(counted(&[(1.0, 5.0), (2.0, 0.0)]).is_err() && counted(&[(1.0, 0.0), (2.0, 5.0)]).is_err());
        assert!(Growth::from_times(&[2.0, 2.0, 2.0], 2.0).is_err());
    }
}
