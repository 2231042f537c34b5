//! Johnson's adjusted ranks, and the Weibull line fitted through them by least squares.

use super::kaplan_meier::risk_sets;
use super::{FitError, Sample};
use crate::Distribution;

/// The most failures that rank regression takes, since it visits each in turn.
pub const MOST_RANKED_FAILURES: f64 = 1e7;

/// Where one failed unit is plotted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RankedFailure {
    pub time: f64,
    /// Its order among the failures, had the suspended units run on.
    pub adjusted_rank: f64,
    /// Benard's median rank, `(i − 0.3)/(n + 0.4)`.
    pub probability: f64,
}

/// The failures at one time, whose ranks are evenly spaced.
#[derive(Clone, Copy, Debug)]
struct Tie {
    time: f64,
    earlier_failures: u64,
    earlier_rank: f64,
    increment: f64,
}

/// The plotting positions of a sample's failures, held by tie so that a large count takes no room.
#[derive(Clone, Debug)]
pub struct Ranks {
    ties: Vec<Tie>,
    failures: u64,
    sample_size: f64,
}

impl Ranks {
    /// Ranks the failures, which come before suspensions at a tie. `None` if any was found at an inspection.
    pub fn new(sample: &Sample) -> Option<Self> {
        let mut ranks = Self { ties: Vec::new(), failures: 0, sample_size: sample.size() };
        let mut rank = 0.0;
        for set in risk_sets(sample)? {
            let increment = (ranks.sample_size + 1.0 - rank) / (1.0 + set.at_risk);
            ranks.ties.push(Tie {
                time: set.time,
                earlier_failures: ranks.failures,
                earlier_rank: rank,
                increment,
            });
            rank += increment * set.failures;
            ranks.failures = ranks.failures.saturating_add(set.failures as u64);
        }
        Some(ranks)
    }

    /// The number of failed units.
    pub fn failures(&self) -> u64 {
        self.failures
    }

    /// The failure with this many before it, if there is one.
    pub fn get(&self, index: u64) -> Option<RankedFailure> {
        let reached = self.ties.partition_point(|tie| tie.earlier_failures <= index);
        let tie = self.ties[..reached].last().filter(|_| index < self.failures)?;
        let adjusted_rank = tie.earlier_rank + tie.increment * (index - tie.earlier_failures + 1) as f64;
        let probability = (adjusted_rank - 0.3) / (self.sample_size + 0.4);
        Some(RankedFailure { time: tie.time, adjusted_rank, probability })
    }

    /// Every failed unit, by time.
    pub fn iter(&self) -> impl Iterator<Item = RankedFailure> {
        (0..self.failures).filter_map(|index| self.get(index))
    }
}

/// Which errors a rank regression minimises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Errors {
    /// In `x = ln t`.
    InTime,
    /// In `y = ln(−ln(1 − F))`.
    InProbability,
}

/// The least-squares line `y = shape (x − ln scale)` on Weibull paper.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RankRegression {
    pub shape: f64,
    pub scale: f64,
    /// The squared correlation of `x` and `y`.
    pub r_squared: f64,
}

impl RankRegression {
    /// Fits the line, which needs failures at two times or more.
    pub fn new(ranks: &Ranks, errors: Errors) -> Result<Self, FitError> {
        match ranks.ties.len() {
            0 => return Err(FitError::NoFailures),
            1 => return Err(FitError::TooFewTimes),
            _ if ranks.failures as f64 > MOST_RANKED_FAILURES => return Err(FitError::TooManyFailures),
            _ => {}
        }
        let first_time = ranks.ties[0].time;
        // Welford's running sums, which lose no digits when the times are close together.
        let (mut count, mut mean_x, mut mean_y) = (0.0, 0.0, 0.0);
        let (mut sum_xx, mut sum_xy, mut sum_yy) = (0.0, 0.0, 0.0);
        for failure in ranks.iter() {
            let (x, y) = ((failure.time / first_time).ln(), (-(-failure.probability).ln_1p()).ln());
            let (step_x, step_y) = (x - mean_x, y - mean_y);
            count += 1.0;
            mean_x += step_x / count;
            mean_y += step_y / count;
            sum_xx += step_x * (x - mean_x);
            sum_xy += step_x * (y - mean_y);
            sum_yy += step_y * (y - mean_y);
        }
        let shape = match errors {
            Errors::InTime => sum_yy / sum_xy,
            Errors::InProbability => sum_xy / sum_xx,
        };
        let scale = first_time * (mean_x - mean_y / shape).exp();
        Ok(Self { shape, scale, r_squared: (sum_xy * sum_xy / (sum_xx * sum_yy)).min(1.0) })
    }

    /// The fitted distribution, unless a parameter is beyond the range of an `f64`.
    pub fn distribution(&self) -> Result<Distribution, FitError> {
        Distribution::weibull(self.shape, self.scale, 0.0).map_err(|_| FitError::OutOfRange)
    }

    /// The log-likelihood at this line, which is below the maximum, for a sample with no inspections.
    pub fn log_likelihood(&self, sample: &Sample) -> Result<f64, FitError> {
        let life = self.distribution()?;
        let densities = sample.failed.iter().map(|tally| tally.count * life.ln_pdf(tally.time));
        let survivals =
            sample.suspended.iter().map(|tally| -tally.count * life.cumulative_hazard(tally.time));
        Ok(densities.chain(survivals).sum())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fitting::Observation::{Failed, Suspended};

    #[test]
    fn a_suspension_spreads_the_later_ranks_and_follows_a_failure_at_a_tie() {
        let rows = [(Failed(30.0), 2.0), (Suspended(10.0), 1.0), (Failed(10.0), 1.0)];
        let ranks = Ranks::new(&Sample::from_iter(rows)).unwrap();
        let found: Vec<f64> = ranks.iter().map(|failure| failure.adjusted_rank).collect();
        assert_eq!(found, [1.0, 1.0 + 4.0 / 3.0, 1.0 + 8.0 / 3.0]);
        assert_eq!(ranks.get(3), None);
    }

    #[test]
    fn points_on_a_line_give_that_line_either_way() {
        let time = |rank: f64| 500.0 * (-(1.0 - (rank - 0.3) / 5.4).ln()).powf(1.0 / 2.5);
        let sample: Sample = (1..=5).map(|rank| (Failed(time(f64::from(rank))), 1.0)).collect();
        for errors in [Errors::InTime, Errors::InProbability] {
            let line = RankRegression::new(&Ranks::new(&sample).unwrap(), errors).unwrap();
            assert!(
                (line.shape - 2.5).abs() + (line.scale - 500.0).abs() + (line.r_squared - 1.0).abs() < 1e-10
            );
        }
    }
}
