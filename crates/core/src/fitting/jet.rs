//! A value with its first and second derivatives, in one variable or in two.

use std::ops::{Add, AddAssign, Mul, Sub};

/// A function of one variable near a point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    pub value: f64,
    pub slope: f64,
    pub curvature: f64,
}

impl Curve {
    /// The same function of the negated variable.
    pub fn mirrored(self) -> Self {
        Self { slope: -self.slope, ..self }
    }
}

/// A function of the offset `a` and the log precision `s` near a point. Fields name the derivatives.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Jet {
    pub value: f64,
    pub a: f64,
    pub s: f64,
    pub aa: f64,
    pub a_s: f64,
    pub ss: f64,
}

impl Jet {
    /// The chain rule: `outer` is a function expanded at this jet's value.
    #[inline]
    pub fn through(self, outer: Curve) -> Self {
        Self {
            value: outer.value,
            a: outer.slope * self.a,
            s: outer.slope * self.s,
            aa: outer.slope * self.aa + outer.curvature * self.a * self.a,
            a_s: outer.slope * self.a_s + outer.curvature * self.a * self.s,
            ss: outer.slope * self.ss + outer.curvature * self.s * self.s,
        }
    }

    #[inline]
    fn combine(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        Self {
            value: operation(self.value, other.value),
            a: operation(self.a, other.a),
            s: operation(self.s, other.s),
            aa: operation(self.aa, other.aa),
            a_s: operation(self.a_s, other.a_s),
            ss: operation(self.ss, other.ss),
        }
    }
}

impl Add for Jet {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combine(other, f64::add)
    }
}

impl AddAssign for Jet {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Jet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.combine(other, f64::sub)
    }
}

impl Mul<f64> for Jet {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        self.combine(self, |term, _| term * factor)
    }
}
