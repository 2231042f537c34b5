//! The probability of passing a limit, however rare.

use shay_core::limit_state::{Estimate, Failure, LimitState, Sampling, Scatter, StandardSpace};

use crate::analysis::gauge::Reading;

/// With this many draws on each side of the limit, their count is good to 5%.
const ENOUGH_HITS: usize = 400;
/// An importance-sampling estimate looser than this has not found where the probability lies.
const TRUSTED_ERROR: f64 = 0.1;
/// Stands in for the infinite log-odds of a probability of 0 or 1.
const FAR: f64 = 1e4;

#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub level: Reading,
    pub is_upper: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Tail {
    pub probability: f64,
    pub standard_error: f64,
    pub method: &'static str,
    /// The calculator refused some draws near the limit.
    pub has_gaps: bool,
}

pub(super) const COUNTED: &str = "monte-carlo";

impl Tail {
    pub fn counted(hits: usize, draws: usize) -> Self {
        let probability = hits as f64 / draws as f64;
        let standard_error = (probability * (1.0 - probability) / draws as f64).sqrt();
        Self { probability, standard_error, method: COUNTED, has_gaps: false }
    }

    fn relative_error(&self) -> f64 {
        if self.probability > 0.0 { self.standard_error / self.probability } else { f64::INFINITY }
    }
}

impl Limit {
    pub fn hits(self, scatter: &Scatter) -> usize {
        let level = self.level.value;
        if self.is_upper {
            scatter.values.len() - scatter.values.partition_point(|&value| value <= level)
        } else {
            scatter.values.partition_point(|&value| value < level)
        }
    }

    /// Counts the draws where there are enough. Otherwise it samples the rarer side, with further runs.
    pub fn tail(
        self,
        scatter: &Scatter,
        space: &StandardSpace,
        reading_at: &dyn Fn(&[f64]) -> Option<Reading>,
        sampling: Sampling,
    ) -> Tail {
        let (hits, draws) = (self.hits(scatter), scatter.values.len());
        let is_usual = 2 * hits > draws;
        let rare_hits = hits.min(draws - hits);
        if rare_hits >= ENOUGH_HITS || space.dimensions() == 0 || 10 * rare_hits > draws {
            return Tail::counted(hits, draws);
        }
        let margin = |values: &[f64]| {
            let Some(reading) = reading_at(values) else { return f64::NAN };
            let beyond = reading.beyond(self.level);
            let beyond = if beyond.is_infinite() { FAR.copysign(beyond) } else { beyond };
            let inside = if self.is_upper { -beyond } else { beyond };
            // A value on the limit has not passed it, so it belongs to the rare side when passing is usual.
            if is_usual { -inside - f64::MIN_POSITIVE } else { inside }
        };
        let state = LimitState::of_function(space, &margin).allowing_gaps();
        let accepted = draws as f64 / sampling.samples as f64;
        let rare = rare_tail(&state, Tail::counted(rare_hits, draws), draws as f64, accepted, sampling);
        if is_usual { Tail { probability: 1.0 - rare.probability, ..rare } } else { rare }
    }
}

fn rare_tail(state: &LimitState, counted: Tail, draws: f64, accepted: f64, sampling: Sampling) -> Tail {
    let with = |samples: u64| Sampling { samples, stream: sampling.stream.wrapping_add(1 << 60), ..sampling };
    // An estimate that the plain draws contradict has missed a region.
    let checked = |estimate: Result<Estimate, Failure>, method| {
        let estimate = estimate.ok()?;
        let (probability, standard_error) =
            (estimate.failure.value() / accepted, estimate.standard_error / accepted);
        let doubt = standard_error + ((probability + 1.0 / draws) / draws).sqrt();
        let tail = Tail { probability, standard_error, method, has_gaps: estimate.gaps > 0 };
        ((probability - counted.probability).abs() < 5.0 * doubt).then_some(tail)
    };
    let focused = with((sampling.samples / 4).max(sampling.samples.min(10_000)));
    let focused = checked(
        state.form().and_then(|form| state.importance_sampling(&form, focused)),
        "importance-sampling",
    );
    let is_trusted = focused.is_some_and(|tail| tail.relative_error() < TRUSTED_ERROR);
    let stepwise = (!is_trusted)
        .then(|| checked(state.subset_simulation(with((sampling.samples / 5).max(1000))), "subset"));
    let tighter =
        |best: Tail, other: Tail| if other.relative_error() < best.relative_error() { other } else { best };
    focused.into_iter().chain(stepwise.flatten()).fold(counted, tighter)
}
