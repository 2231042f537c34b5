//! Evenly spaced values, and curves drawn through them.

use super::Point;

/// Enough points for a smooth curve across a wide figure.
const CURVE_POINTS: usize = 121;

/// `count` evenly spaced values, with both ends exact.
pub fn linear_grid(from: f64, to: f64, count: usize) -> Vec<f64> {
    let last = count.saturating_sub(1).max(1) as f64;
    (0..count).map(|index| index as f64 / last).map(|share| from * (1.0 - share) + to * share).collect()
}

/// `count` values in a constant ratio, with both ends exact. The ends must be positive.
pub fn log_grid(from: f64, to: f64, count: usize) -> Vec<f64> {
    let mut grid: Vec<f64> = linear_grid(from.ln(), to.ln(), count).into_iter().map(f64::exp).collect();
    if let [first, .., last] = grid.as_mut_slice() {
        (*first, *last) = (from, to);
    }
    grid
}

/// The curve of `function` at 121 evenly spaced values. Return NaN to leave a gap.
pub fn sample(from: f64, to: f64, mut function: impl FnMut(f64) -> f64) -> Vec<Point> {
    curve(linear_grid(from, to, CURVE_POINTS), &mut function)
}

/// As [`sample`], for a log axis.
pub fn sample_log(from: f64, to: f64, mut function: impl FnMut(f64) -> f64) -> Vec<Point> {
    curve(log_grid(from, to, CURVE_POINTS), &mut function)
}

fn curve(grid: Vec<f64>, function: &mut dyn FnMut(f64) -> f64) -> Vec<Point> {
    grid.into_iter().map(|x| (x, function(x))).collect()
}
