//! Monte Carlo and importance sampling.

use super::random::Stream;
use super::{BATCH, Failure, Form, LimitState, dot};
use crate::Probability;

/// How much to sample.
#[derive(Clone, Copy)]
pub struct Sampling<'a> {
    /// The number of draws; for subset simulation, at each level.
    pub samples: u64,
    /// The same stream gives the same draws.
    pub stream: u64,
    /// Called now and then with the fraction done.
    pub progress: &'a dyn Fn(f64),
}

/// A probability found by sampling.
#[derive(Clone, Debug)]
pub struct Estimate {
    /// The probability of a margin below zero.
    pub failure: Probability,
    /// Of that, and of its complement.
    pub standard_error: f64,
    /// How many draws fell in the region whose probability was estimated.
    pub hits: u64,
    /// How many had no margin: see [`LimitState::allowing_gaps`].
    pub gaps: u64,
    /// The estimate as it grew; for subset simulation, one for each level.
    pub history: Vec<Checkpoint>,
}

/// An estimate part of the way through.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    /// Draws so far.
    pub draws: u64,
    /// The probability of a margin below `threshold`.
    pub failure: Probability,
    /// Of that probability.
    pub standard_error: f64,
    /// Zero, but for the earlier levels of subset simulation.
    pub threshold: f64,
}

impl Estimate {
    pub(super) fn new(history: Vec<Checkpoint>, hits: u64, gaps: u64) -> Self {
        let (failure, standard_error) =
            history.last().map_or((Probability::ZERO, 0.0), |last| (last.failure, last.standard_error));
        Self { failure, standard_error, hits, gaps, history }
    }
}

impl Sampling<'_> {
    /// Calls `draw` for each batch with its size, and `mark` with the draws so far at steps of about 15%.
    pub(super) fn in_batches<State>(
        &self,
        state: &mut State,
        draw: &mut dyn FnMut(&mut State, usize) -> Result<(), Failure>,
        mark: &dyn Fn(&State, u64) -> Checkpoint,
    ) -> Result<Vec<Checkpoint>, Failure> {
        const FIRST_MARK: u64 = 50;
        let (mut history, mut done, mut next_mark) = (Vec::new(), 0, FIRST_MARK.min(self.samples));
        while done < self.samples {
            let count = (next_mark - done).min(BATCH as u64);
            draw(state, count as usize)?;
            self.report(done, count);
            done += count;
            if done == next_mark {
                history.push(mark(state, done));
                next_mark = (done + done / 7 + 1).min(self.samples);
            }
        }
        Ok(history)
    }

    /// Reports each whole hundredth that `count` more draws pass.
    pub(super) fn report(&self, done: u64, count: u64) {
        if (done + count) * 100 / self.samples > done * 100 / self.samples {
            (self.progress)((done + count) as f64 / self.samples as f64);
        }
    }
}

impl LimitState<'_> {
    /// The share of independent draws that fail.
    ///
    /// # Errors
    /// [`Failure::Undefined`] at a draw.
    pub fn monte_carlo(&self, sampling: Sampling) -> Result<Estimate, Failure> {
        let mut stream = Stream::new(sampling.stream);
        let (mut batch, mut margins, mut scratch) = (self.space.new_batch(), [0.0; BATCH], Vec::new());
        let mut u = vec![0.0; self.space.dimensions()];
        let (mut hits, mut gaps) = (0, 0);
        let mut draw = |hits: &mut u64, count: usize| {
            if self.space.is_independent() {
                for (variable, column) in self.space.variables().iter().zip(batch.chunks_exact_mut(BATCH)) {
                    stream.fill(variable, &mut column[..count]);
                }
            } else {
                for row in 0..count {
                    stream.fill_normal(&mut u);
                    self.space.place(&u, &mut batch, row);
                }
            }
            gaps += self.margins(&batch, &mut margins[..count], &mut scratch)?;
            *hits += margins[..count].iter().filter(|&&margin| margin < 0.0).count() as u64;
            Ok(())
        };
        let history = sampling.in_batches(&mut hits, &mut draw, &|&hits, draws| {
            let [p, q] = [hits, draws - hits].map(|count| count as f64 / draws as f64);
            let standard_error = (p * q / draws as f64).sqrt();
            Checkpoint { draws, failure: Probability::from_tails(p, q), standard_error, threshold: 0.0 }
        })?;
        Ok(Estimate::new(history, hits, gaps))
    }

    /// Draws from an equal mixture of unit normals about the points of `form`. When the origin fails, it is
    /// the reliability that is estimated.
    ///
    /// # Errors
    /// [`Failure::Undefined`] at a draw.
    pub fn importance_sampling(&self, form: &Form, sampling: Sampling) -> Result<Estimate, Failure> {
        let (centres, size) = (&form.points, self.space.dimensions());
        let origin_fails = form.index < 0.0;
        // Weights are summed without this factor, so that their squares do not underflow.
        let ln_scale = -form.index * form.index / 2.0;
        let offsets: Vec<f64> = centres.iter().map(|centre| ln_scale - dot(centre, centre) / 2.0).collect();
        let weight = |u: &[f64]| {
            let ratios = centres.iter().zip(&offsets).map(|(centre, offset)| (dot(u, centre) + offset).exp());
            centres.len() as f64 / ratios.sum::<f64>()
        };

        let mut stream = Stream::new(sampling.stream);
        let (mut batch, mut margins, mut scratch) = (self.space.new_batch(), [0.0; BATCH], Vec::new());
        let mut points = vec![0.0; BATCH * size];
        let (mut hits, mut gaps) = (0, 0);
        let mut draw = |(sum, squares): &mut (f64, f64), count: usize| {
            for (row, u) in points.chunks_exact_mut(size).take(count).enumerate() {
                let centre = &centres[stream.index(centres.len())];
                u.iter_mut().zip(centre).for_each(|(u, centre)| *u = centre + stream.normal());
                self.space.place(u, &mut batch, row);
            }
            gaps += self.margins(&batch, &mut margins[..count], &mut scratch)?;
            for (u, &margin) in points.chunks_exact(size).zip(&margins[..count]) {
                if (margin < 0.0) != origin_fails && !margin.is_nan() {
                    let weight = weight(u);
                    (*sum, *squares, hits) = (*sum + weight, *squares + weight * weight, hits + 1);
                }
            }
            Ok(())
        };
        let history = sampling.in_batches(&mut (0.0, 0.0), &mut draw, &|&(sum, squares), draws| {
            let count = draws as f64;
            let variance = (squares - sum * sum / count).max(0.0) / (count - 1.0).max(1.0);
            let tail = Probability::clamped(sum / count * ln_scale.exp());
            let standard_error = (variance / count).sqrt() * ln_scale.exp();
            let failure = if origin_fails { tail.complement() } else { tail };
            Checkpoint { draws, failure, standard_error, threshold: 0.0 }
        })?;
        Ok(Estimate::new(history, hits, gaps))
    }
}
