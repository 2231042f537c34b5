//! The tables of results: the families compared, the plotting positions and the Kaplan-Meier steps.

use shay_core::fitting::{Fit, Ranks, Sample, kaplan_meier};

use super::super::MOST_LISTED;
use super::super::families::FamilyName;
use super::super::lives::density_shift;
use crate::prelude::*;

outputs! {
    pub(super) struct RankedRow {
        /// Family
        family: FamilyName = plain(),
        /// Log-likelihood
        log_likelihood: f64 = plain().symbol("ℓ"),
        /// AICc
        aicc: f64 = plain(),
        /// Behind the best by
        aicc_excess: f64 = plain(),
    }
}

outputs! {
    pub(super) struct PlottedRow {
        /// Time
        time: f64 = result(ANY).symbol("t"),
        /// Adjusted rank
        adjusted_rank: f64 = plain().symbol("i"),
        /// Fraction failed
        probability: Probability = plain().symbol("F"),
    }
}

outputs! {
    pub(super) struct SurvivalRow {
        /// Time
        time: f64 = result(ANY).symbol("t"),
        /// At risk
        /// A unit suspended at this very time is still at risk.
        at_risk: u64 = plain(),
        /// Failures
        failures: u64 = plain(),
        /// Reliability
        reliability: Probability = plain().symbol("R"),
        /// Standard error
        /// By Greenwood's formula.
        standard_error: f64 = plain(),
    }
}

pub(super) fn ranking(fits: &[Fit], sample: &Sample, sheet: &Sheet) -> Vec<RankedRow> {
    let shift = density_shift(sample.timed_failures(), sheet);
    let row = |fit: &Fit| {
        Some(RankedRow {
            family: fit.family().into(),
            log_likelihood: fit.log_likelihood() + shift,
            aicc: fit.aicc()? - 2.0 * shift,
            aicc_excess: fit.aicc()? - fits[0].aicc()?,
        })
    };
    fits.iter().filter_map(row).collect()
}

pub(super) fn points(sample: &Sample, sheet: &mut Sheet) -> Option<Vec<PlottedRow>> {
    let ranks = Ranks::new(sample)?;
    sheet.warn_if(
        ranks.failures() > MOST_LISTED as u64,
        "The plotting positions are listed for the first 500,000 failures only. The fit uses them all.",
    );
    let rows = ranks.iter().take(MOST_LISTED).map(|failure| PlottedRow {
        time: failure.time,
        adjusted_rank: failure.adjusted_rank,
        probability: Probability::clamped(failure.probability),
    });
    Some(rows.collect())
}

pub(super) fn survival(sample: &Sample, sheet: &mut Sheet) -> Option<Vec<SurvivalRow>> {
    let steps = kaplan_meier(sample)?;
    sheet.warn_if(
        steps.len() > MOST_LISTED,
        "The Kaplan-Meier estimate is listed for the first 500,000 failure times only.",
    );
    let rows = steps.iter().take(MOST_LISTED).map(|step| SurvivalRow {
        time: step.time,
        at_risk: step.at_risk as u64,
        failures: step.failures as u64,
        reliability: step.reliability,
        standard_error: step.standard_error,
    });
    Some(rows.collect())
}
