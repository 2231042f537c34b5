//! Special functions, with both tails and both inverses computed directly.
//!
//! Like the functions of `f64`, these are total: an argument outside the domain gives NaN.

mod beta;
mod counts;
mod gamma;
mod incomplete_gamma;
mod invert;
mod normal;

pub use beta::{incomplete_beta, inverse_incomplete_beta};
pub use counts::{binomial_cdf, binomial_mass, poisson_cdf, poisson_mass};
pub use gamma::{digamma, gamma, ln_beta, ln_gamma, ln_gamma_ratio, trigamma};
pub use incomplete_gamma::{
    chi_square_quantile, incomplete_gamma, inverse_incomplete_gamma, ln_upper_incomplete_gamma,
};
pub use normal::{normal_cdf, normal_hazard, normal_ln_cdf, normal_ln_pdf, normal_pdf, normal_quantile};

pub(crate) use incomplete_gamma::{
    gamma_argument, gamma_tails, ln_gamma_kernel, ln_inverse_incomplete_gamma,
};

/// The Euler-Mascheroni constant γ.
pub const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

/// `ln √(2π)`.
const LN_SQRT_TAU: f64 = 0.918_938_533_204_672_8;

/// The polynomial with these coefficients, lowest power first.
fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
}

/// `b₀ + a₁/(b₁ + a₂/(b₂ + …))` by Lentz's method, where `term(n)` is `(aₙ, bₙ)`. NaN if it does not settle.
fn continued_fraction(first: f64, term: impl Fn(f64) -> (f64, f64)) -> f64 {
    const MAX_TERMS: u32 = 100_000;
    let away_from_zero = |x: f64| if x == 0.0 { 1e-300 } else { x };
    let mut value = away_from_zero(first);
    let (mut upper, mut lower) = (value, 0.0);
    for n in 1..MAX_TERMS {
        let (a, b) = term(f64::from(n));
        lower = 1.0 / away_from_zero(b + a * lower);
        upper = away_from_zero(b + a / upper);
        let change = upper * lower;
        value *= change;
        if (change - 1.0).abs() <= 2.0 * f64::EPSILON || change.is_nan() {
            return value;
        }
    }
    f64::NAN
}
