//! Roots of a function of one variable.

use crate::{Error, Result};

const MAX_STEPS: u32 = 1000;

/// The root of `f` between `low` and `high`, to rounding, by Brent's method.
///
/// `f` may be infinite, as the logarithm of a vanishing probability is.
///
/// # Errors
/// [`Error::NotBracketed`] if `f` has one sign at both ends; [`Error::NotConverged`] if it gives NaN.
pub fn find_root(f: &dyn Fn(f64) -> f64, low: f64, high: f64) -> Result<f64> {
    refine_root(f, Sample::of(f, low)?, Sample::of(f, high)?)
}

fn refine_root(f: &dyn Fn(f64) -> f64, low: Sample, high: Sample) -> Result<f64> {
    // A root at zero has no relative accuracy to reach.
    let floor = (1e-60 * (high.x - low.x).abs()).max(f64::MIN_POSITIVE);
    let sample = |x: f64| Sample::of(f, x);
    let (mut previous, mut best) = (low, high);
    if previous.has_sign_of(best) {
        return Err(Error::NotBracketed);
    }
    let mut opposite = previous;
    let mut step = high.x - low.x;
    let mut older_step = step;
    for _ in 0..MAX_STEPS {
        if best.has_sign_of(opposite) {
            opposite = previous;
            step = best.x - previous.x;
            older_step = step;
        }
        if opposite.y.abs() < best.y.abs() {
            (previous, best, opposite) = (best, opposite, best);
        }
        let tolerance = f64::EPSILON * best.x.abs() + floor;
        let half = 0.5 * opposite.x - 0.5 * best.x;
        if best.y == 0.0 || half.abs() <= tolerance {
            return Ok(best.x);
        }
        let trial = interpolated_step(previous, best, opposite);
        let stays_inside = (0.0..1.5).contains(&(trial / half));
        let shrinks = older_step.abs() >= tolerance && trial.abs() < 0.5 * older_step.abs();
        let trusted = stays_inside && shrinks && previous.y.is_finite() && opposite.y.is_finite();
        (older_step, step) = if trusted { (step, trial) } else { (half, half) };
        previous = best;
        best = sample(best.x + if step.abs() > tolerance { step } else { tolerance.copysign(half) })?;
    }
    Err(Error::NotConverged)
}

/// An interval over which `f` changes sign, found by doubling `step` on both sides of `start`.
///
/// The search stays within `limits`, which may be infinite.
///
/// # Errors
/// [`Error::NotBracketed`] if the sign never changes; [`Error::NotConverged`] if `f(start)` is NaN.
pub fn expand_bracket(
    f: &dyn Fn(f64) -> f64,
    start: f64,
    step: f64,
    limits: (f64, f64),
) -> Result<(f64, f64)> {
    bracket(f, start, step, limits).map(|(low, high)| (low.x, high.x))
}

/// With the values at its ends, since each may have cost an integral. The inner one may be NaN.
fn bracket(f: &dyn Fn(f64) -> f64, start: f64, step: f64, limits: (f64, f64)) -> Result<(Sample, Sample)> {
    /// Enough doublings to cross the whole range of `f64`.
    const MAX_DOUBLINGS: u32 = 2100;
    let centre = Sample::of(f, start)?;
    let (lowest, highest) = (limits.0.max(f64::MIN), limits.1.min(f64::MAX));
    let mut reached = [centre; 2];
    let mut step = step.abs();
    for _ in 0..MAX_DOUBLINGS {
        for (edge, x) in reached.iter_mut().zip([(start + step).min(highest), (start - step).max(lowest)]) {
            if x == edge.x {
                continue;
            }
            let inner = std::mem::replace(edge, Sample { x, y: f(x) });
            if !edge.y.is_nan() && !edge.has_sign_of(centre) {
                return Ok(if x < inner.x { (*edge, inner) } else { (inner, *edge) });
            }
        }
        if reached.map(|edge| edge.x) == [highest, lowest] {
            break;
        }
        step *= 2.0;
    }
    Err(Error::NotBracketed)
}

/// A root of `f` near `start`, looking `step` away at first.
///
/// # Errors
/// As [`expand_bracket`] and [`find_root`].
pub fn find_root_near(f: &dyn Fn(f64) -> f64, start: f64, step: f64) -> Result<f64> {
    let (low, high) = bracket(f, start, step, (f64::NEG_INFINITY, f64::INFINITY))?;
    refine_root(f, low.checked()?, high.checked()?)
}

/// A positive root of `f`, of any size, searched for on a logarithmic scale from `guess`.
///
/// # Errors
/// As [`expand_bracket`] and [`find_root`].
pub fn find_positive_root(f: &dyn Fn(f64) -> f64, guess: f64) -> Result<f64> {
    /// The logarithm of the largest and smallest roots looked for.
    const WIDEST: f64 = 708.0;
    let on_log_scale = |ln_x: f64| f(ln_x.exp());
    let start = guess.ln().clamp(-WIDEST, WIDEST);
    let (low, high) = bracket(&on_log_scale, start, 0.25, (-WIDEST, WIDEST))?;
    let (mut low, mut high) = (low.checked()?, high);
    // Halve the logarithm until the ends are of one size; the last digits are then found on `x` itself.
    while high.x - low.x > 1.0 {
        let middle = Sample::of(&on_log_scale, low.x.midpoint(high.x))?;
        if middle.has_sign_of(low) { low = middle } else { high = middle }
    }
    let [low, high] = [low, high].map(|end| Sample { x: end.x.exp(), ..end });
    refine_root(f, low, high.checked()?)
}

/// The smallest `f64` from `low` to `high` at which `holds` is true, or `high` if there is none.
///
/// `holds` must stay true once it is. The search takes at most 64 steps, and suits functions that jump.
pub fn first_where(holds: &dyn Fn(f64) -> bool, low: f64, high: f64) -> f64 {
    // Flipping all but the sign bit of a negative number orders the bit patterns as the numbers are ordered.
    let reorder = |bits: i64| if bits < 0 { bits ^ i64::MAX } else { bits };
    let number = |rank: i64| f64::from_bits(reorder(rank).cast_unsigned());
    let [mut first, mut last] = [low, high].map(|x| reorder(x.to_bits().cast_signed()));
    while first < last {
        let middle = first.midpoint(last).min(last - 1);
        if holds(number(middle)) { last = middle } else { first = middle + 1 }
    }
    number(last) + 0.0
}

#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    y: f64,
}

impl Sample {
    fn of(f: &dyn Fn(f64) -> f64, x: f64) -> Result<Self> {
        Self { x, y: f(x) }.checked()
    }

    fn checked(self) -> Result<Self> {
        if self.y.is_nan() { Err(Error::NotConverged) } else { Ok(self) }
    }

    fn has_sign_of(self, other: Self) -> bool {
        (self.y > 0.0 && other.y > 0.0) || (self.y < 0.0 && other.y < 0.0)
    }
}

/// The step from `best` to the root of the secant, or of the inverse parabola if three points differ.
fn interpolated_step(previous: Sample, best: Sample, opposite: Sample) -> f64 {
    let weight = |of: Sample, other: Sample| other.y / (other.y - of.y);
    let secant = |far: Sample| (far.x - best.x) * weight(far, best);
    if previous.x == opposite.x {
        secant(previous)
    } else {
        secant(previous) * weight(previous, opposite) + secant(opposite) * weight(opposite, previous)
    }
}
