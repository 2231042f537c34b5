//! The Kaplan-Meier estimate of reliability, which assumes no family.

use super::Sample;
use super::sample::{SAME_TIME, in_order};
use crate::Probability;

/// The units at one failure time.
pub(super) struct RiskSet {
    pub time: f64,
    pub at_risk: f64,
    pub failures: f64,
}

/// A set for each distinct failure time, in order. `None` if any failure was found at an inspection.
pub(super) fn risk_sets(sample: &Sample) -> Option<Vec<RiskSet>> {
    if sample.has_inspections() {
        return None;
    }
    let mut suspensions = in_order(&sample.suspended).into_iter().peekable();
    let mut at_risk = sample.size();
    let sets = in_order(&sample.failed).into_iter().map(|failed| {
        while let Some(gone) = suspensions.next_if(|suspended| suspended.time * SAME_TIME < failed.time) {
            at_risk -= gone.count;
        }
        let set = RiskSet { time: failed.time, at_risk, failures: failed.count };
        at_risk -= failed.count;
        set
    });
    Some(sets.collect())
}

/// The estimate just after one failure time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SurvivalStep {
    pub time: f64,
    /// A unit suspended at this very time is still at risk.
    pub at_risk: f64,
    pub failures: f64,
    /// `R = Π(1 − d/r)`.
    pub reliability: Probability,
    /// Greenwood's `R √Σ d/(r(r − d))`, and 0 where `R` is.
    pub standard_error: f64,
}

/// A step for each distinct failure time. `None` if any failure was found at an inspection.
pub fn kaplan_meier(sample: &Sample) -> Option<Vec<SurvivalStep>> {
    let mut reliability = Probability::ONE;
    let mut variance_sum = 0.0;
    let steps = risk_sets(sample)?.into_iter().map(|RiskSet { time, at_risk, failures }| {
        let survivors = at_risk - failures;
        reliability = reliability.and(Probability::from_tails(survivors / at_risk, failures / at_risk));
        variance_sum += failures / (at_risk * survivors);
        let standard_error = if survivors > 0.0 { reliability.value() * variance_sum.sqrt() } else { 0.0 };
        SurvivalStep { time, at_risk, failures, reliability, standard_error }
    });
    Some(steps.collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fitting::Observation::{Failed, Suspended};

    #[test]
    fn a_unit_suspended_at_a_failure_time_is_at_risk() {
        let rows = [(Failed(9.0), 1.0), (Suspended(4.0_f64.next_down()), 1.0), (Failed(4.0), 2.0)];
        let steps = kaplan_meier(&Sample::from_iter(rows)).unwrap();
        let found: Vec<_> =
            steps.iter().map(|step| (step.at_risk, step.reliability.value(), step.standard_error)).collect();
        assert_eq!(found, [(4.0, 0.5, 0.25), (1.0, 0.0, 0.0)]);
    }
}
