//! Where a value lies along each kind of scale. A *position* is linear on the page.

use shay_schema::plot::Scale;

/// Positions stay within this, so that their differences are finite.
pub const FARTHEST: f64 = 1e305;

/// The position of an SI value. One that lies off the scale goes far beyond the nearer end.
pub fn position(scale: &Scale, value: f64) -> f64 {
    let positive = value.max(0.0);
    let chance = positive.min(1.0);
    let position = match scale {
        Scale::Linear | Scale::Paper(_) | Scale::Ticks(_) | Scale::Categories(_) => value,
        Scale::Log => positive.log10(),
        Scale::Reciprocal => -1.0 / positive.abs(),
        Scale::Weibull => (-(-chance).ln_1p()).ln(),
        Scale::Gumbel => -(-chance.ln()).ln(),
        Scale::Normal => normal_score(chance),
        Scale::Logit => logit(chance),
        Scale::Nines => -logit(chance),
    };
    if position.is_nan() { -FARTHEST } else { position.clamp(-FARTHEST, FARTHEST) }
}

/// The SI value at a position.
pub fn value_at(scale: &Scale, at: f64) -> f64 {
    match scale {
        Scale::Linear | Scale::Paper(_) | Scale::Ticks(_) | Scale::Categories(_) => at,
        Scale::Log => 10_f64.powf(at).clamp(f64::MIN_POSITIVE, f64::MAX),
        Scale::Reciprocal => (1.0 / (-at).max(0.0)).min(f64::MAX),
        Scale::Weibull => -(-at.exp()).exp_m1(),
        Scale::Gumbel => (-(-at).exp()).exp(),
        Scale::Logit => logistic(at),
        Scale::Nines => logistic(-at),
        Scale::Normal => {
            // Positive floats are ordered as their bits are, so halving the bits takes 62 steps.
            let (mut low, mut high) = (0, 1_f64.to_bits());
            while high - low > 1 {
                let middle = low.midpoint(high);
                *if normal_score(f64::from_bits(middle)) < at { &mut low } else { &mut high } = middle;
            }
            f64::from_bits(high)
        }
    }
}

pub fn logit(chance: f64) -> f64 {
    chance.ln() - (-chance).ln_1p()
}

pub fn logistic(logit: f64) -> f64 {
    1.0 / (1.0 + (-logit).exp())
}

/// The standard normal quantile to 4.5e-4, far less than a pixel: formula 26.2.23 of Abramowitz and
/// Stegun, *Handbook of Mathematical Functions*. It places values; no number shown comes from it.
fn normal_score(chance: f64) -> f64 {
    let root = (-2.0 * chance.min(1.0 - chance).ln()).sqrt();
    let numerator = 2.515_517 + root * (0.802_853 + root * 0.010_328);
    let denominator = 1.0 + root * (1.432_788 + root * (0.189_269 + root * 0.001_308));
    let size = if root.is_finite() { root - numerator / denominator } else { root };
    size.copysign(chance - 0.5)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_scale_inverts() {
        use Scale::*;
        for scale in [Linear, Log, Reciprocal, Weibull, Normal, Gumbel, Logit, Nines] {
            for value in [1e-200, 1e-9, 0.3, 0.999] {
                let back = value_at(&scale, position(&scale, value));
                assert!((back / value - 1.0).abs() < 1e-9, "{scale:?} {value} {back}");
            }
        }
    }

    #[test]
    fn normal_paper_is_ruled_in_standard_deviations() {
        assert!((position(&Scale::Normal, 0.975) - 1.959_964).abs() < 4.5e-4);
        assert!((position(&Scale::Normal, 1e-9) + 5.997_807).abs() < 4.5e-4);
    }
}
