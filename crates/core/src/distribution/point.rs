//! A value held as an anchor and an offset, so that nearness to an end of a support is not rounded away.

use crate::numeric::nearly_equal;

/// Within this fraction of a scale parameter, values are measured from it, as a narrow distribution needs.
const NEAR_SCALE: f64 = 0.01;

/// The value `anchor + offset`, with the sum left undone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    anchor: f64,
    offset: f64,
    /// The logarithm of an offset too small or too large for `f64`.
    ln_offset: Option<f64>,
}

impl Point {
    pub(crate) fn new(anchor: f64, offset: f64) -> Self {
        Self { anchor, offset, ln_offset: None }
    }

    /// The value `anchor + scale · exp(exponent)`.
    pub(crate) fn exponential(anchor: f64, scale: f64, exponent: f64) -> Self {
        if anchor == 0.0 && exponent.abs() < NEAR_SCALE {
            return Self::new(scale, scale * exponent.exp_m1());
        }
        let growth = exponent.exp();
        let offset = scale * growth;
        if growth.is_normal() && offset.is_normal() {
            return Self::new(anchor, offset);
        }
        let ln_offset = scale.ln() + exponent;
        Self { anchor, offset: ln_offset.exp(), ln_offset: Some(ln_offset) }
    }

    pub(crate) fn value(self) -> f64 {
        self.anchor + self.offset
    }

    /// How far the value lies above `origin`.
    pub(crate) fn above(self, origin: f64) -> f64 {
        (self.anchor - origin) + self.offset
    }

    /// As [`Self::above`], but zero for a plain value that only a change of units sets apart from `mass`.
    pub(crate) fn above_mass(self, mass: f64) -> f64 {
        match self.ln_offset {
            Some(ln_offset) if self.anchor == mass && ln_offset.is_finite() => f64::MIN_POSITIVE,
            _ if self.offset == 0.0 && nearly_equal(self.anchor, mass) => 0.0,
            _ => self.above(mass),
        }
    }

    /// `ln((value − origin)/scale)`, or −∞ at and below the origin.
    pub(crate) fn ln_above(self, origin: f64, scale: f64) -> f64 {
        let distance = self.above(origin);
        let ratio = distance / scale;
        match self.ln_offset {
            Some(ln_offset) if self.anchor == origin => ln_offset - scale.ln(),
            _ if distance <= 0.0 => f64::NEG_INFINITY,
            _ if (ratio - 1.0).abs() < NEAR_SCALE => {
                ((self.anchor - origin - scale + self.offset) / scale).ln_1p()
            }
            _ if ratio.is_normal() => ratio.ln(),
            _ => distance.ln() - scale.ln(),
        }
    }
}

impl From<f64> for Point {
    fn from(value: f64) -> Self {
        Self::new(value, 0.0)
    }
}
