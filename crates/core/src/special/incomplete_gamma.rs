//! The regularised incomplete gamma function and its inverse.

use super::gamma::{deviance, ln_gamma_ratio, stirling_error};
use super::invert::invert;
use super::{LN_SQRT_TAU, continued_fraction, ln_gamma, normal_cdf, normal_pdf, polynomial};
use crate::Probability;

/// Temme's expansion takes over from this shape, within [`TEMME_WIDTH`] of the mean.
const TEMME_SHAPE: f64 = 1000.0;
const TEMME_WIDTH: f64 = 0.1;

/// `P(a, x)`, with `Q(a, x)` as its complement: the gamma distribution function of shape `a > 0`.
pub fn incomplete_gamma(a: f64, x: f64) -> Probability {
    gamma_tails(a, x, a - x)
}

/// `x = a eᵗ` and the shortfall `a − x`, which for a huge shape the rounding of `x` would spoil.
pub(crate) fn gamma_argument(a: f64, t: f64) -> (f64, f64) {
    let x = a * t.exp();
    (x, if a < TEMME_SHAPE { a - x } else { -a * t.exp_m1() })
}

/// [`incomplete_gamma`], given `shortfall = a − x`.
pub(crate) fn gamma_tails(a: f64, x: f64, shortfall: f64) -> Probability {
    if a <= 0.0 || !a.is_finite() || x.is_nan() {
        Probability::clamped(f64::NAN)
    } else if x <= 0.0 || x == f64::INFINITY {
        Probability::certain_if(x > 0.0)
    } else if a >= TEMME_SHAPE && (x - a).abs() < TEMME_WIDTH * a {
        uniform_expansion(a, x, shortfall)
    } else if x >= a + 1.0 {
        let kernel = ln_gamma_kernel(a, x, shortfall).exp();
        Probability::clamped(if kernel == 0.0 { 0.0 } else { kernel / upper_fraction(a, x) }).complement()
    } else if a < 0.1 {
        small_shape(a, x)
    } else {
        Probability::clamped(ln_gamma_kernel(a, x, shortfall).exp() * lower_series(a, x))
    }
}

/// `ln Q(a, x)`, finite long after `Q` has underflowed.
pub fn ln_upper_incomplete_gamma(a: f64, x: f64) -> f64 {
    let upper = incomplete_gamma(a, x).complement();
    if upper.value() < 1e-290 && x.is_finite() && x >= a + 1.0 {
        ln_gamma_kernel(a, x, a - x) - upper_fraction(a, x).ln()
    } else {
        upper.ln()
    }
}

/// The `x` with `P(a, x) = probability`. Pass a complement to invert `Q`.
pub fn inverse_incomplete_gamma(a: f64, probability: Probability) -> f64 {
    a * ln_inverse_incomplete_gamma(a, probability).exp()
}

/// The chi-square value that has `probability` below it.
pub fn chi_square_quantile(probability: Probability, degrees_of_freedom: f64) -> f64 {
    2.0 * inverse_incomplete_gamma(0.5 * degrees_of_freedom, probability)
}

/// `ln(x/a)` at the `x` with `P(a, x) = probability`, which stays finite when `x` underflows.
pub(crate) fn ln_inverse_incomplete_gamma(a: f64, probability: Probability) -> f64 {
    /// Below this `ln x`, the first term of the series is the whole of `P`.
    const FIRST_TERM_SUFFICES: f64 = -40.0;
    let score = probability.normal_score();
    if score.is_infinite() {
        return score;
    }
    let ln_factorial = if a < 0.1 { ln_gamma_ratio(1.0, a) } else { ln_gamma(a + 1.0) };
    let ln_first_term = (probability.ln() + ln_factorial) / a;
    let floor = if a < TEMME_SHAPE { ln_first_term - a.ln() } else { -3.0 };
    if ln_first_term < FIRST_TERM_SUFFICES {
        return floor;
    }
    let wilson_hilferty = 3.0 * (score / (3.0 * a.sqrt()) - 1.0 / (9.0 * a)).ln_1p();
    let evaluate = |t: f64| {
        let (x, shortfall) = gamma_argument(a, t);
        (gamma_tails(a, x, shortfall), ln_gamma_kernel(a, x, shortfall).exp())
    };
    let ceiling = (2.0 + 2000.0 / a).ln();
    invert(&evaluate, probability, wilson_hilferty.max(floor), (floor - 1.0, ceiling))
}

/// `ln(xᵃ e⁻ˣ/Γ(a))` given `shortfall = a − x`, in a form whose large terms do not cancel.
pub(crate) fn ln_gamma_kernel(a: f64, x: f64, shortfall: f64) -> f64 {
    if x == f64::INFINITY {
        return f64::NEG_INFINITY;
    }
    0.5 * a.ln() - LN_SQRT_TAU - stirling_error(a) - deviance(a, x, shortfall)
}

/// `P` over the kernel. Where it is used, the terms shrink by a tenth or more after the first hundred.
fn lower_series(a: f64, x: f64) -> f64 {
    let mut term = 1.0 / a;
    let mut sum = term;
    for n in 1..1000 {
        term *= x / (a + f64::from(n));
        sum += term;
        if term <= 0.1 * f64::EPSILON * sum {
            break;
        }
    }
    sum
}

/// The kernel over `Q`, by Legendre's continued fraction.
fn upper_fraction(a: f64, x: f64) -> f64 {
    continued_fraction(x - a + 1.0, |n| (n * (a - n), x - a + 1.0 + 2.0 * n))
}

/// For a small shape `P` is near 1 even at small `x`, so it is found as a logarithm.
fn small_shape(a: f64, x: f64) -> Probability {
    let mut term = 1.0;
    let mut sum = 0.0;
    for n in (1..=20).map(f64::from) {
        term *= -x / n;
        sum += term / (a + n);
    }
    Probability::from_ln(a * x.ln() - ln_gamma_ratio(1.0, a) + (a * sum).ln_1p())
}

/// From Temme, "The Asymptotic Expansion of the Incomplete Gamma Functions".
fn uniform_expansion(a: f64, x: f64, shortfall: f64) -> Probability {
    const ORDERS: [&[f64]; 4] = [
        &[
            -1.0 / 3.0,
            1.0 / 12.0,
            -2.0 / 135.0,
            1.0 / 864.0,
            1.0 / 2835.0,
            -139.0 / 777_600.0,
            1.0 / 25_515.0,
            -571.0 / 261_273_600.0,
            -281.0 / 151_559_100.0,
        ],
        &[-1.0 / 540.0, -1.0 / 288.0, 1.0 / 378.0, -77.0 / 77_760.0, 1.0 / 4860.0, -1.0 / 2_488_320.0],
        &[25.0 / 6048.0, -139.0 / 51_840.0, 1.0 / 1296.0],
        &[101.0 / 155_520.0],
    ];
    let score = (2.0 * deviance(a, x, shortfall)).sqrt().copysign(-shortfall);
    let series = ORDERS.map(|order| polynomial(order, score / a.sqrt()));
    let correction = normal_pdf(score) / a.sqrt() * polynomial(&series, 1.0 / a);
    Probability::from_tails(normal_cdf(score) - correction, normal_cdf(-score) + correction)
}
