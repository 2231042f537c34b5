//! The least probability that a value lies within limits, from its mean and standard deviation alone.

use crate::Probability;
use crate::numeric::at_least;

const ROOT_THREE: f64 = 1.732_050_807_568_877_2;

/// The furthest that a single peak can lie from the mean, in standard deviations.
pub const LARGEST_MODE_OFFSET: f64 = ROOT_THREE;

/// How far the limits lie from the mean, in standard deviations. A missing limit is infinitely far.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Margins {
    /// `h₁ = (μ − lower)/σ`, above zero.
    pub lower: f64,
    /// `h₂ = (upper − μ)/σ`, above zero.
    pub upper: f64,
}

impl Margins {
    /// `h`, the smaller margin.
    pub fn nearer(&self) -> f64 {
        self.lower.min(self.upper)
    }

    /// For any distribution: Chebyshev's `1 − 1/h²`, or with one limit Cantelli's `h²/(1 + h²)`.
    pub fn chebyshev(&self) -> Probability {
        let square = self.nearer().powi(2);
        if self.lower.max(self.upper).is_infinite() {
            Probability::from_tails(1.0 / (1.0 + 1.0 / square), 1.0 / (1.0 + square))
        } else {
            all_but(1.0 / square)
        }
    }

    /// For one peak anywhere (Vysochanskij and Petunin): `1 − 4/(9h²)`, or `(4/3)(1 − 1/h²)` if less.
    pub fn vysochanskij_petunin(&self) -> Probability {
        let square = self.nearer().powi(2);
        all_but(f64::max(4.0 / (9.0 * square), (4.0 / square - 1.0) / 3.0))
    }

    /// `d/τ`: from the mode to the nearer limit, over the root mean square distance from the mode.
    ///
    /// `mode_offset` is `(M − μ)/σ`. The result is negative if the mode is outside the limits.
    pub fn margin_from_mode(&self, mode_offset: f64) -> f64 {
        f64::min(self.lower + mode_offset, self.upper - mode_offset) / mode_offset.hypot(1.0)
    }

    /// For one peak at a known mode (Gauss): `1 − g(d/τ)`.
    pub fn gauss(&self, mode_offset: f64) -> Probability {
        within_gauss(self.margin_from_mode(mode_offset))
    }

    /// For one peak, symmetric about the mean (Camp and Meidell): `1 − g(h₁)/2 − g(h₂)/2`.
    pub fn camp_meidell(&self) -> Probability {
        Probability::HALF.select(within_gauss(self.lower), within_gauss(self.upper))
    }

    /// For a normal distribution, exactly.
    pub fn normal(&self) -> Probability {
        let (lower, upper) = (self.lower / std::f64::consts::SQRT_2, self.upper / std::f64::consts::SQRT_2);
        let inside = f64::midpoint(libm::erf(lower), libm::erf(upper));
        Probability::from_tails(inside, f64::midpoint(libm::erfc(lower), libm::erfc(upper)))
    }
}

/// Where [`within_gauss`] changes from its straight branch to its curved one.
pub const GAUSS_KNEE: f64 = 2.0 / ROOT_THREE;

/// `1 − g(x)`, where `g(x)` is `4/(9x²)` from `2/√3` up, and `1 − x/√3` below.
pub fn within_gauss(margin: f64) -> Probability {
    if margin >= GAUSS_KNEE {
        all_but(4.0 / (9.0 * margin * margin))
    } else {
        Probability::clamped(margin / ROOT_THREE)
    }
}

fn all_but(outside: f64) -> Probability {
    if at_least(outside, 1.0) { Probability::ZERO } else { Probability::clamped(outside).complement() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Distribution;

    #[test]
    fn real_distributions_keep_to_the_bounds() {
        let peaked = [
            (Distribution::exponential(1.0, 0.0).unwrap(), 0.0, false),
            (Distribution::gamma(3.0, 1.0).unwrap(), 2.0, false),
            (Distribution::uniform(0.0, 1.0).unwrap(), 0.5, true),
            (Distribution::normal(0.0, 1.0).unwrap(), 0.0, true),
        ];
        let sizes = [0.1, 0.9, 1.2, 1.7, 3.0, 8.0, f64::INFINITY];
        for (distribution, mode, symmetric) in peaked {
            let (mean, sd) = (distribution.mean(), distribution.sd());
            for margins in sizes.iter().flat_map(|&lower| sizes.map(|upper| Margins { lower, upper })) {
                let below = |margin: f64| distribution.cdf(mean + margin * sd).value();
                let inside = below(margins.upper) - below(-margins.lower) + 1e-12;
                assert!(margins.chebyshev().value() <= inside);
                assert!(margins.vysochanskij_petunin().value() <= inside);
                assert!(margins.gauss((mode - mean) / sd).value() <= inside);
                assert!(!symmetric || margins.camp_meidell().value() <= inside);
            }
        }
    }

    #[test]
    fn both_tails_of_the_normal_keep_their_digits() {
        let wide = Margins { lower: f64::INFINITY, upper: 10.0 }.normal();
        assert!((wide.complement().value() / 7.619_853_024_160_525e-24 - 1.0).abs() < 1e-12);
        let narrow = Margins { lower: 1e-20, upper: 1e-20 }.normal();
        assert!((narrow.value() / 7.978_845_608_028_654e-21 - 1.0).abs() < 1e-12);
    }
}
