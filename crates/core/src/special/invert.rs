//! Inverts a distribution function whose tails are log-concave.

use crate::Probability;

/// The `t` between `low` and `high` at which the distribution function equals `target`.
///
/// `evaluate` gives the distribution function and the density. Newton's method runs on the logarithm of
/// the smaller tail, and bisection takes over where that fails, so the search always closes. NaN otherwise.
pub(super) fn invert(
    evaluate: &dyn Fn(f64) -> (Probability, f64),
    target: Probability,
    guess: f64,
    (mut low, mut high): (f64, f64),
) -> f64 {
    const NEWTON_STEPS: u32 = 40;
    const MAX_STEPS: u32 = 200;
    /// Convergence is quadratic, so the step that corrects a miss this small leaves only rounding.
    const LAST_MISS: f64 = 1e-8;

    let upper = target.value() > 0.5;
    let smaller = |p: Probability| if upper { p.complement().value() } else { p.value() };
    let direction = if upper { -1.0 } else { 1.0 };
    let mut t = if guess > low && guess < high { guess } else { low.midpoint(high) };
    for step in 0..MAX_STEPS {
        let (probability, density) = evaluate(t);
        let tail = smaller(probability);
        let miss = direction * (tail / smaller(target)).ln();
        if miss.is_nan() {
            break;
        }
        if miss > 0.0 {
            high = t
        } else {
            low = t
        }
        let newton = t - miss * (tail / density);
        if newton.is_finite() && (miss.abs() < LAST_MISS || newton == t) {
            return newton;
        }
        if high - low <= f64::EPSILON * t.abs().max(1.0) {
            return t;
        }
        t = if step < NEWTON_STEPS && newton > low && newton < high { newton } else { low.midpoint(high) };
    }
    f64::NAN
}
