//! The regularised incomplete beta function and its inverse.

use super::gamma::{deviance, ln_gamma_ratio, stirling_error};
use super::invert::invert;
use super::{LN_SQRT_TAU, continued_fraction, normal_cdf, normal_pdf};
use crate::Probability;

/// With both shapes above this, the centre is normal but for its skew, and the fraction is slow there.
const NEARLY_NORMAL: f64 = 1e11;

/// `Iₓ(a, b)` with its complement: the beta distribution function, for positive shapes.
pub fn incomplete_beta(a: f64, b: f64, x: Probability) -> Probability {
    let (below, above) = (x.value(), x.complement().value());
    if !(a > 0.0 && b > 0.0 && (a + b).is_finite()) {
        return Probability::clamped(f64::NAN);
    }
    if below == 0.0 || above == 0.0 {
        return x;
    }
    if a.min(b) > NEARLY_NORMAL {
        let score = (b * below - a * above) / (a / (a + b) * b).sqrt();
        if score.abs() < 1.0 {
            let skewness = 2.0 * (b - a) / (a + b).sqrt() / a.sqrt() / b.sqrt();
            let correction = normal_pdf(score) * skewness * (score * score - 1.0) / 6.0;
            return Probability::clamped(normal_cdf(score) - correction);
        }
    }
    if (b + 1.0) * below <= (a + 1.0) * above {
        left_of_centre(a, b, x)
    } else {
        left_of_centre(b, a, x.complement()).complement()
    }
}

/// The `x` with `Iₓ(a, b) = probability`, together with `1 − x`.
pub fn inverse_incomplete_beta(a: f64, b: f64, probability: Probability) -> Probability {
    /// Log-odds beyond this underflow.
    const WIDEST: f64 = 750.0;
    let score = probability.normal_score();
    if score.is_infinite() {
        return probability;
    }
    let from_log_odds = |t: f64| {
        let odds = (-t.abs()).exp();
        let smaller = Probability::clamped(odds / (1.0 + odds));
        if t > 0.0 { smaller.complement() } else { smaller }
    };
    let evaluate = |t: f64| {
        let x = from_log_odds(t);
        (incomplete_beta(a, b, x), beta_kernel(a, b, x))
    };
    let guess = (a / b).ln() + score * (1.0 / a + 1.0 / b).sqrt();
    from_log_odds(invert(&evaluate, probability, guess, (-WIDEST, WIDEST)))
}

/// `xᵃ (1 − x)ᵇ/B(a, b)`, in a form whose large terms do not cancel.
pub(super) fn beta_kernel(a: f64, b: f64, x: Probability) -> f64 {
    let (below, above, total) = (x.value(), x.complement().value(), a + b);
    let excess = a * above - b * below;
    let stirling = stirling_error(total) - stirling_error(a) - stirling_error(b);
    let deviances = deviance(a, total * below, excess) + deviance(b, total * above, -excess);
    (0.5 * (a / total * b).ln() + stirling - deviances - LN_SQRT_TAU).exp()
}

/// The continued fraction of DiDonato and Morris, "Significant Digit Computation of the Incomplete Beta
/// Function Ratios", which keeps its digits when `x` is near 1.
fn left_of_centre(a: f64, b: f64, x: Probability) -> Probability {
    if a < 0.01 {
        return small_shape(a, b, x);
    }
    let kernel = beta_kernel(a, b, x);
    if kernel == 0.0 {
        return Probability::ZERO;
    }
    let (below, above) = (x.value(), x.complement().value());
    let excess = a * above - b * below + 1.0;
    let fraction = continued_fraction(a / (a + 1.0) * excess, |n| {
        let span = a + 2.0 * n - 1.0;
        let shared = n * ((b - n) * below / span);
        let numerator = (a + n - 1.0) / span * ((a + b + n - 1.0) * below) * shared;
        (numerator, n + shared + (a + n) / (span + 2.0) * (excess + n * (1.0 + above)))
    });
    Probability::clamped(kernel / fraction)
}

/// For a small `a` the function is near 1 even at small `x`, so it is found as a logarithm.
fn small_shape(a: f64, b: f64, x: Probability) -> Probability {
    let mut term = 1.0;
    let mut sum = 0.0;
    // Here x is at most about a half, so each term adds a bit.
    for n in (1..=60).map(f64::from) {
        term *= (n - b) * x.value() / n;
        sum += term / (a + n);
    }
    Probability::from_ln(a * x.ln() + ln_gamma_ratio(b, a) - ln_gamma_ratio(1.0, a) + (a * sum).ln_1p())
}
