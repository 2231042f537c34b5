//! The gamma function and its relatives.

use super::{LN_SQRT_TAU, polynomial};

/// From here up, the asymptotic series below are exact to rounding.
const ASYMPTOTIC_FROM: f64 = 15.0;

/// Stirling's series for `ln Γ`: the coefficients of `1/x`, `1/x³`, …
const STIRLING: [f64; 6] =
    [1.0 / 12.0, -1.0 / 360.0, 1.0 / 1260.0, -1.0 / 1680.0, 1.0 / 1188.0, -691.0 / 360_360.0];

/// `Γ(x)`.
pub fn gamma(x: f64) -> f64 {
    libm::tgamma(x)
}

/// `ln |Γ(x)|`.
pub fn ln_gamma(x: f64) -> f64 {
    libm::lgamma(x)
}

/// `ln Γ(x + step) − ln Γ(x)` for `x > 0` and `step ≥ 0`, without cancellation when the step is small.
pub fn ln_gamma_ratio(x: f64, step: f64) -> f64 {
    let (x, recurrence) = raise(x, &|x| (step / x).ln_1p());
    let growth = (step / x).ln_1p();
    let mut series = 0.0;
    let mut power = 1;
    for coefficient in STIRLING {
        series += coefficient * x.powi(-power) * (-f64::from(power) * growth).exp_m1();
        power += 2;
    }
    (x - 0.5) * growth + step * ((x + step).ln() - 1.0) + series - recurrence
}

/// `ln B(a, b)` for positive arguments.
pub fn ln_beta(a: f64, b: f64) -> f64 {
    let (small, large) = if a < b { (a, b) } else { (b, a) };
    ln_gamma(small) - ln_gamma_ratio(large, small)
}

/// `ψ(x)`, the derivative of `ln Γ`, for `x > 0`.
pub fn digamma(x: f64) -> f64 {
    const SERIES: [f64; 6] =
        [1.0 / 12.0, -1.0 / 120.0, 1.0 / 252.0, -1.0 / 240.0, 1.0 / 132.0, -691.0 / 32_760.0];
    let (x, recurrence) = raise(x, &|x| 1.0 / x);
    let inverse_square = 1.0 / (x * x);
    x.ln() - 0.5 / x - inverse_square * polynomial(&SERIES, inverse_square) - recurrence
}

/// `ψ′(x)`, the second derivative of `ln Γ`, for `x > 0`.
pub fn trigamma(x: f64) -> f64 {
    const SERIES: [f64; 7] =
        [1.0, 1.0 / 6.0, -1.0 / 30.0, 1.0 / 42.0, -1.0 / 30.0, 5.0 / 66.0, -691.0 / 2730.0];
    let (x, recurrence) = raise(x, &|x| 1.0 / (x * x));
    let inverse_square = 1.0 / (x * x);
    polynomial(&SERIES, inverse_square) / x + 0.5 * inverse_square + recurrence
}

/// Steps `x` up by ones into the asymptotic range, summing `term` on the way.
fn raise(mut x: f64, term: &dyn Fn(f64) -> f64) -> (f64, f64) {
    if x <= 0.0 {
        return (f64::NAN, f64::NAN);
    }
    let mut sum = 0.0;
    while x < ASYMPTOTIC_FROM {
        sum += term(x);
        x += 1.0;
    }
    (x, sum)
}

/// `ln x!` less Stirling's formula for it.
pub(super) fn stirling_error(x: f64) -> f64 {
    if x < ASYMPTOTIC_FROM {
        ln_gamma(x + 1.0) - (x + 0.5) * x.ln() + x - LN_SQRT_TAU
    } else {
        polynomial(&STIRLING, 1.0 / (x * x)) / x
    }
}

/// `k ln(k/mean) + mean − k`, given `excess = k − mean` to full accuracy.
///
/// From Loader, "Fast and Accurate Computation of Binomial Probabilities".
pub(super) fn deviance(k: f64, mean: f64, excess: f64) -> f64 {
    const ODD_RECIPROCALS: [f64; 8] =
        [1.0 / 3.0, 1.0 / 5.0, 1.0 / 7.0, 1.0 / 9.0, 1.0 / 11.0, 1.0 / 13.0, 1.0 / 15.0, 1.0 / 17.0];
    let contrast = 0.5 * excess / (0.5 * k + 0.5 * mean);
    if contrast.abs() < 0.1 {
        let square = contrast * contrast;
        return contrast * (excess + 2.0 * square * k * polynomial(&ODD_RECIPROCALS, square));
    }
    let ratio = k / mean;
    let ln_ratio = if ratio.is_normal() { ratio.ln() } else { k.ln() - mean.ln() };
    k * ln_ratio - excess
}
