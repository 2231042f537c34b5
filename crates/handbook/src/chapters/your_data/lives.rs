//! Rows of life data, as the fits take them.

use shay_core::fitting::{Observation, Sample};
use shay_core::numeric::nearly_equal;

use crate::prelude::*;

/// The table of every fit.
const DATA: &str = "data";
const MOST_ROWS: usize = 2_000_000;

choice! {
    pub(super) enum State {
        /// Failed
        Failed = "failed" | "f" | "fail" | "failure" | "broken" | "exact",
        /// Suspended
        Suspended = "suspended" | "s" | "susp" | "suspension" | "censored" | "right-censored" | "rc"
            | "survived" | "survivor" | "running" | "working" | "unfailed" | "run-out" | "runout",
        /// Found failed
        LeftCensored = "left-censored" | "left" | "lc",
        /// Failed in interval
        Interval = "interval" | "interval-censored" | "ic",
    }
}

inputs! {
    pub(super) struct LifeRow {
        /// Time
        /// The age in any measure: hours, kilometres or a plain count of cycles.
        time: f64 = quantity(ANY).at_least(0.0).symbol("t").sets_unit(),
        /// State
        /// Suspended: still working at this time. Found failed (left-censored): it failed at some earlier time.
        state: State = choice().or("failed"),
        /// End time
        /// For a failure in an interval only: the inspection that found it.
        end_time: Option<f64> = quantity(ANY),
        /// Count
        /// How many units share this row.
        count: f64 = count().or(1.0).symbol("n"),
    }
}

pub(super) fn data_table() -> InputPhrase {
    table().rows(1, MOST_ROWS)
}

impl LifeRow {
    /// `index` counts from 0, and places a refusal.
    pub fn observation(&self, index: usize) -> Result<Observation, Refusal> {
        let (column, fault) = match (self.state, self.end_time) {
            (State::Interval, Some(end)) if end > self.time && !nearly_equal(end, self.time) => {
                return Ok(Observation::Interval { start: self.time, end });
            }
            (State::Interval, Some(_)) => (Self::end_time, "The end time must be later than the time."),
            (State::Interval, None) => (Self::end_time, "A failure in an interval needs an end time."),
            (_, Some(_)) => (
                Self::end_time,
                "Only a failure in an interval has an end time. Clear it, or change the state.",
            ),
            _ if self.time == 0.0 => (Self::time, "Time must be above 0. Only an interval may start at 0."),
            (State::Failed, None) => return Ok(Observation::Failed(self.time)),
            (State::Suspended, None) => return Ok(Observation::Suspended(self.time)),
            (State::LeftCensored, None) => return Ok(Observation::LeftCensored(self.time)),
        };
        Err(Refusal::at(format!("{DATA}.{index}.{}", column.0), say!("Row {}: {}", index + 1, fault)))
    }
}

pub(super) fn sample_of(rows: &[LifeRow]) -> Result<Sample, Refusal> {
    let mut sample = Sample::default();
    for (index, row) in rows.iter().enumerate() {
        sample.push(row.observation(index)?, row.count);
    }
    Ok(sample)
}

/// What turns a log-likelihood with densities per SI unit into one per unit of the first row's time.
pub(super) fn density_shift(timed_failures: f64, sheet: &Sheet) -> f64 {
    timed_failures * sheet.typed_unit(ANY).factor().ln()
}
