//! The whole distribution of a margin or any other function, and which variables its scatter comes from.

use super::random::Stream;
use super::{BATCH, Failure, LimitState, Sampling};

/// The normal's deciles, which cut each coordinate into ten equally likely slices.
const CUTS: [f64; 9] = [-1.2816, -0.8416, -0.5244, -0.2533, 0.0, 0.2533, 0.5244, 0.8416, 1.2816];

/// Independent draws of the function.
#[derive(Clone, Debug)]
pub struct Scatter {
    /// Rising. They may be infinite.
    pub values: Vec<f64>,
    /// Draws at which the function is NaN.
    pub gaps: u64,
    /// For each coordinate, the share of the variance that it explains alone: its first-order Sobol index.
    pub shares: Vec<f64>,
}

/// Sums for a straight line through the draws of one slice.
#[derive(Clone, Copy, Default)]
struct Slice {
    count: f64,
    u: f64,
    y: f64,
    uu: f64,
    uy: f64,
}

impl LimitState<'_> {
    /// Keeps every value, so `samples` is bounded by memory.
    ///
    /// # Errors
    /// [`Failure::Undefined`] at a draw.
    pub fn scatter(&self, sampling: Sampling) -> Result<Scatter, Failure> {
        let (size, mut stream) = (self.space.dimensions(), Stream::new(sampling.stream));
        let (mut batch, mut margins, mut scratch) = (self.space.new_batch(), [0.0; BATCH], Vec::new());
        let mut points = vec![0.0; BATCH * size];
        let mut slices = vec![[Slice::default(); CUTS.len() + 1]; size];
        let (mut values, mut gaps) = (Vec::with_capacity(sampling.samples as usize), 0);
        // Sums are taken about the first value, so that a small scatter about a large mean keeps its digits.
        let (mut origin, mut squares) = (None, 0.0);
        for done in (0..sampling.samples).step_by(BATCH) {
            let count = (sampling.samples - done).min(BATCH as u64) as usize;
            stream.fill_normal(&mut points[..count * size]);
            (0..count).for_each(|row| self.space.place(&points[row * size..][..size], &mut batch, row));
            gaps += self.margins(&batch, &mut margins[..count], &mut scratch)?;
            values.extend(margins[..count].iter().filter(|value| !value.is_nan()));
            for (row, &value) in margins[..count].iter().enumerate().filter(|(_, value)| value.is_finite()) {
                let first: f64 = *origin.get_or_insert(value);
                let y = (value - first) / if first.is_normal() { first.abs() } else { 1.0 };
                squares += y * y;
                for (slices, &u) in slices.iter_mut().zip(&points[row * size..]) {
                    slices[CUTS.iter().filter(|&&cut| cut < u).count()].add(u, y);
                }
            }
            sampling.report(done, count as u64);
        }
        values.sort_unstable_by(f64::total_cmp);
        Ok(Scatter { values, gaps, shares: slices.iter().map(|slices| explained(slices, squares)).collect() })
    }
}

impl Slice {
    fn add(&mut self, u: f64, y: f64) {
        *self = Self {
            count: self.count + 1.0,
            u: self.u + u,
            y: self.y + y,
            uu: self.uu + u * u,
            uy: self.uy + u * y,
        };
    }

    /// The sum of squares of the line's values.
    fn fitted_squares(&self) -> f64 {
        let (spread, tilt) = (self.uu - self.u * self.u / self.count, self.uy - self.u * self.y / self.count);
        self.y * self.y / self.count + if self.count > 2.0 { tilt * tilt / spread } else { 0.0 }
    }
}

/// The adjusted R² of a line in each slice.
fn explained(slices: &[Slice], squares: f64) -> f64 {
    let filled = || slices.iter().filter(|slice| slice.count > 0.0);
    let (count, sum) = filled().fold((0.0, 0.0), |(count, sum), slice| (count + slice.count, sum + slice.y));
    let residual = (squares - filled().map(Slice::fitted_squares).sum::<f64>())
        / (count - 2.0 * filled().count() as f64);
    let share = 1.0 - residual / ((squares - sum * sum / count) / (count - 1.0));
    if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }
}

impl Scatter {
    /// The mean and the sample standard deviation. Both are infinite if any value is.
    pub fn moments(&self) -> (f64, f64) {
        let (count, median) = (self.values.len() as f64, self.quantile(0.5));
        let (least, most) = (self.quantile(0.0), self.quantile(1.0));
        if least.is_infinite() || most.is_infinite() {
            return (if most.is_infinite() { most } else { least }, f64::INFINITY);
        }
        let scale = (most - median).max(median - least).max(f64::MIN_POSITIVE);
        let offsets = || self.values.iter().map(|value| (value - median) / scale);
        let mean = offsets().sum::<f64>() / count;
        let variance = offsets().map(|offset| (offset - mean).powi(2)).sum::<f64>() / (count - 1.0).max(1.0);
        (median + scale * mean, scale * variance.sqrt())
    }

    /// Interpolated between the values, the least at 0 and the greatest at 1. NaN if there are none.
    pub fn quantile(&self, share: f64) -> f64 {
        let Some(last) = self.values.len().checked_sub(1) else { return f64::NAN };
        let place = share.clamp(0.0, 1.0) * last as f64;
        let (low, high) = (self.values[place.floor() as usize], self.values[place.ceil() as usize]);
        if (high - low).is_finite() { low + place.fract() * (high - low) } else { low }
    }
}
