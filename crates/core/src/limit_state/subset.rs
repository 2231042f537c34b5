//! Subset simulation (Au and Beck): a rare event as a chain of events that each keep a tenth.

use super::random::Stream;
use super::{BATCH, Checkpoint, Estimate, Failure, LimitState, Sampling};
use crate::Probability;

/// The most levels, and so the smallest probability: about 1e-30.
pub const MAX_LEVELS: usize = 30;
/// The most that `samples × (random variables + 1)` may be: 400 MB.
pub const MAX_STORED_NUMBERS: u64 = 50_000_000;
const CHAIN: usize = 10;
/// A proposal is `KEPT × u + FRESH × ξ`, which leaves a standard normal one.
const KEPT: f64 = 0.8;
const FRESH: f64 = 0.6;

/// State `k` of chain `c` is at `k × chains + c`.
struct Level {
    points: Vec<f64>,
    /// A gap is stored as the safest margin there is.
    margins: Vec<f64>,
    chains: usize,
    size: usize,
    gaps: u64,
}

impl LimitState<'_> {
    /// Needs no design point. `samples` is for each level, and is rounded up to a multiple of 10.
    ///
    /// # Errors
    /// [`Failure::Undefined`] at a draw, [`Failure::TooRare`] or [`Failure::TooManySamples`].
    pub fn subset_simulation(&self, sampling: Sampling) -> Result<Estimate, Failure> {
        let size = self.space.dimensions();
        if sampling.samples.saturating_mul(size as u64 + 1) > MAX_STORED_NUMBERS {
            return Err(Failure::TooManySamples);
        }
        let chains = (sampling.samples as usize).div_ceil(CHAIN).max(1);
        let count = chains * CHAIN;
        let mut level =
            Level { points: vec![0.0; count * size], margins: vec![0.0; count], chains, size, gaps: 0 };
        let mut stream = Stream::new(sampling.stream);
        let (mut history, mut reached, mut variation) = (Vec::new(), 1.0, 0.0);
        let mut bound = None;
        for number in 0..MAX_LEVELS {
            for state in usize::from(bound.is_some())..CHAIN {
                self.advance(&mut level, state, bound, &mut stream)?;
                // The number of levels is not known beforehand, so each takes a quarter of what is left.
                (sampling.progress)(1.0 - 0.75_f64.powf(number as f64 + state as f64 / CHAIN as f64));
            }
            let mut threshold = level.threshold();
            let is_last = threshold <= 0.0;
            // Where the margin is flat, no threshold keeps just a tenth: step below it, and count what is kept.
            let is_flat = !is_last && level.is_flat_at(threshold);
            if is_flat && level.margins.iter().any(|&margin| margin < threshold) {
                threshold = threshold.next_down();
            }
            let counts = |margin: f64| if is_last { margin < 0.0 } else { margin <= threshold };
            let hits = if is_last || is_flat {
                level.margins.iter().filter(|&&g| counts(g)).count()
            } else {
                chains
            };
            let share = hits as f64 / count as f64;
            if 0.0 < share && share < 1.0 {
                let correlation = if bound.is_some() { level.correlation(&counts) } else { 0.0 };
                variation += (1.0 - share) * (1.0 + correlation) / (count as f64 * share);
            }
            reached *= share;
            history.push(Checkpoint {
                draws: (count + number * (count - chains)) as u64,
                failure: Probability::clamped(reached),
                standard_error: reached * f64::max(variation, 0.0).sqrt(),
                threshold: threshold.max(0.0),
            });
            if is_last {
                return Ok(Estimate::new(history, hits as u64, level.gaps));
            }
            level.gather_seeds(threshold);
            bound = Some(threshold);
        }
        Err(Failure::TooRare)
    }

    /// Makes one state of every chain: from the one before it under `bound`, or with no bound afresh.
    fn advance(
        &self,
        level: &mut Level,
        state: usize,
        bound: Option<f64>,
        stream: &mut Stream,
    ) -> Result<(), Failure> {
        let Level { chains, size, .. } = *level;
        let (mut batch, mut margins, mut scratch) = (self.space.new_batch(), [0.0; BATCH], Vec::new());
        for first in (0..chains).step_by(BATCH) {
            let (start, count) = (state * chains + first, BATCH.min(chains - first));
            for at in start * size..(start + count) * size {
                let fresh = stream.normal();
                level.points[at] = if bound.is_some() {
                    KEPT * level.points[at - chains * size] + FRESH * fresh
                } else {
                    fresh
                };
            }
            for row in 0..count {
                self.space.place(&level.points[(start + row) * size..][..size], &mut batch, row);
            }
            level.gaps += self.margins(&batch, &mut margins[..count], &mut scratch)?;
            for (at, &margin) in (start..).zip(&margins[..count]) {
                level.margins[at] = if margin.is_nan() { f64::INFINITY } else { margin };
                if bound.is_some_and(|bound| level.margins[at] > bound) {
                    level.copy(at - chains, at);
                }
            }
        }
        Ok(())
    }
}

impl Level {
    fn copy(&mut self, from: usize, to: usize) {
        self.margins[to] = self.margins[from];
        self.points.copy_within(from * self.size..(from + 1) * self.size, to * self.size);
    }

    /// Midway between the highest margin of the lowest tenth and the next.
    fn threshold(&self) -> f64 {
        let mut margins = self.margins.clone();
        margins.sort_unstable_by(f64::total_cmp);
        let (last, next) = (margins[self.chains - 1], margins[self.chains]);
        if next.is_finite() { last.midpoint(next) } else { last }
    }

    /// Whether different points have this margin, and not just one that a chain has repeated.
    fn is_flat_at(&self, margin: f64) -> bool {
        let mut tied = (0..self.margins.len()).filter(|&at| self.margins[at] == margin);
        tied.next()
            .is_some_and(|first| tied.any(|at| self.points[at * self.size] != self.points[first * self.size]))
    }

    /// Moves the lowest tenth to the front, where the chains start. Too few are used over again.
    fn gather_seeds(&mut self, threshold: f64) {
        let mut ties = self.chains.saturating_sub(self.margins.iter().filter(|&&g| g < threshold).count());
        let mut gathered = 0;
        for at in 0..self.margins.len() {
            let is_wanted_tie = self.margins[at] == threshold && ties > 0;
            if self.margins[at] < threshold || is_wanted_tie {
                self.copy(at, gathered);
                (gathered, ties) = (gathered + 1, ties - usize::from(is_wanted_tie));
            }
        }
        (gathered..self.chains).for_each(|at| self.copy(at - gathered, at));
    }

    /// `2 Σ (1 − k/10) ρₖ`, where `ρₖ` is the correlation of being counted, `k` states apart.
    fn correlation(&self, counts: &dyn Fn(f64) -> bool) -> f64 {
        let counted: Vec<bool> = self.margins.iter().map(|&margin| counts(margin)).collect();
        let both = |lag: usize| {
            let later = &counted[lag * self.chains..];
            counted.iter().zip(later).filter(|(a, b)| **a && **b).count() as f64 / later.len() as f64
        };
        let share = both(0);
        if share == 1.0 {
            return 0.0;
        }
        let term = |lag: usize| (1.0 - lag as f64 / CHAIN as f64) * (both(lag) - share * share);
        2.0 * (1..CHAIN).map(term).sum::<f64>() / (share * (1.0 - share))
    }
}
