//! A probability that keeps its complement.

use std::cmp::Ordering;

use crate::special::{normal_cdf, normal_quantile};

/// A probability `p` with `q = 1 − p`. Both are stored: in `f64`, `1 − 1e-20` is just 1.
///
/// As with `f64`, a NaN argument gives a NaN result; it is never turned into a number.
///
/// ```
/// use shay_core::Probability;
///
/// let one_load = Probability::new(1e-20).unwrap().complement();
/// let failure = one_load.powf(1e6).complement();
/// assert!((failure.value() / 1e-14 - 1.0).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probability {
    p: f64,
    q: f64,
}

impl Probability {
    /// The impossible event.
    pub const ZERO: Self = Self { p: 0.0, q: 1.0 };
    /// An even chance.
    pub const HALF: Self = Self { p: 0.5, q: 0.5 };
    /// The certain event.
    pub const ONE: Self = Self { p: 1.0, q: 0.0 };

    /// The probability `p`; `None` outside 0 to 1.
    pub fn new(p: f64) -> Option<Self> {
        (0.0..=1.0).contains(&p).then(|| Self::clamped(p))
    }

    /// The probability `p`, with anything outside 0 to 1 moved to the nearer end.
    pub fn clamped(p: f64) -> Self {
        Self::from_tails(p, 1.0 - p)
    }

    /// From a probability and its complement, each computed directly. Both are clamped to 0 to 1.
    pub fn from_tails(p: f64, q: f64) -> Self {
        // Adding zero turns −0 into 0.
        Self { p: p.clamp(0.0, 1.0) + 0.0, q: q.clamp(0.0, 1.0) + 0.0 }
    }

    /// From its natural logarithm. A logarithm above zero counts as zero.
    pub fn from_ln(ln_p: f64) -> Self {
        if ln_p < -std::f64::consts::LN_2 {
            Self::clamped(ln_p.exp())
        } else {
            Self::clamped(-ln_p.exp_m1()).complement()
        }
    }

    /// Survival through a cumulative hazard: `R = exp(−H)`. A negative hazard counts as zero.
    pub fn surviving(hazard: f64) -> Self {
        Self::from_ln(-hazard)
    }

    /// `Φ(z)`, the chance that a standard normal variable is below `z`.
    pub fn from_normal_score(z: f64) -> Self {
        let smaller = Self::clamped(normal_cdf(-z.abs()));
        if z > 0.0 { smaller.complement() } else { smaller }
    }

    /// [`Self::ONE`] if the event happens, otherwise [`Self::ZERO`].
    pub fn certain_if(happens: bool) -> Self {
        if happens { Self::ONE } else { Self::ZERO }
    }

    /// The probability as a number.
    pub fn value(self) -> f64 {
        self.p
    }

    /// The chance that the event does not happen.
    pub fn complement(self) -> Self {
        Self { p: self.q, q: self.p }
    }

    /// Both of two independent events. `q₁ + p₁ q₂` only adds, so no digits cancel.
    pub fn and(self, other: Self) -> Self {
        Self::from_tails(self.p * other.p, self.q + self.p * other.q)
    }

    /// At least one of two independent events.
    pub fn or(self, other: Self) -> Self {
        self.complement().and(other.complement()).complement()
    }

    /// The chance of an event that has chance `if_so` when this one happens, and `if_not` otherwise.
    pub fn select(self, if_so: Self, if_not: Self) -> Self {
        Self::from_tails(self.p * if_so.p + self.q * if_not.p, self.p * if_so.q + self.q * if_not.q)
    }

    /// All of `n ≥ 0` independent repeats, `pⁿ`. `n` need not be whole, and `0⁰` is 1.
    pub fn powf(self, n: f64) -> Self {
        if n == 0.0 || self.q == 0.0 {
            Self::ONE
        } else if n == 1.0 {
            self
        } else {
            Self::from_ln(n * self.ln())
        }
    }

    /// The natural logarithm, accurate near 1 as well as near 0.
    pub fn ln(self) -> f64 {
        if self.q < 0.5 { (-self.q).ln_1p() } else { self.p.ln() }
    }

    /// `Φ⁻¹(p)`, taken from the smaller tail. Infinite at 0 and 1.
    pub fn normal_score(self) -> f64 {
        if self.q < self.p { -normal_quantile(self.q) } else { normal_quantile(self.p) }
    }
}

/// Probabilities near 1 are told apart by their complements.
impl PartialOrd for Probability {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let by_value = self.p.partial_cmp(&other.p)?;
        let by_complement = other.q.partial_cmp(&self.q)?;
        let both_high = self.p > 0.5 && other.p > 0.5;
        Some(if both_high { by_complement.then(by_value) } else { by_value.then(by_complement) })
    }
}
