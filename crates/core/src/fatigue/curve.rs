//! S-N curves: the life at a stress, and the strength at a life.
//!
//! A stress is whatever measure (amplitude, range or peak) the curve was made with.

use super::TableCurve;

/// Lets a stress that equals the limit stay on it through a change of units.
const LIMIT_TOLERANCE: f64 = 1e-12;

/// Whether a stress is at or below the fatigue limit, to within 1e-12 of it.
pub fn within_fatigue_limit(stress: f64, fatigue_limit: f64) -> bool {
    stress <= fatigue_limit * (1.0 + LIMIT_TOLERANCE)
}

/// Basquin's law, a straight line on log-log axes: `N = Nr (Sr/S)^m`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PowerLawCurve {
    /// `Sr`, the stress that lasts the reference cycles.
    pub reference_stress: f64,
    /// `Nr`.
    pub reference_cycles: f64,
    /// `m > 0`.
    pub exponent: f64,
}

impl PowerLawCurve {
    /// Cycles to failure; infinite at zero stress.
    pub fn life(&self, stress: f64) -> f64 {
        self.reference_cycles * (self.reference_stress / stress).powf(self.exponent)
    }

    /// The stress that lasts these cycles.
    pub fn strength(&self, cycles: f64) -> f64 {
        self.reference_stress * (self.reference_cycles / cycles).powf(self.exponent.recip())
    }

    /// Haibach's continuation below a knee at this stress, with the exponent `2m − 1`.
    pub fn haibach_extension(&self, knee_stress: f64) -> Self {
        Self {
            reference_stress: knee_stress,
            reference_cycles: self.life(knee_stress),
            exponent: 2.0 * self.exponent - 1.0,
        }
    }
}

/// A straight line of stress against log life: `N = N₀ exp(−b S)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SemiLogCurve {
    /// `N₀`, the life at zero stress.
    pub intercept_cycles: f64,
    /// `b > 0`, in 1/Pa.
    pub life_decay: f64,
}

impl SemiLogCurve {
    /// Cycles to failure.
    pub fn life(&self, stress: f64) -> f64 {
        self.intercept_cycles * (-self.life_decay * stress).exp()
    }

    /// The stress that lasts these cycles; negative beyond the intercept.
    pub fn strength(&self, cycles: f64) -> f64 {
        (self.intercept_cycles / cycles).ln() / self.life_decay
    }
}

/// The sloping part of an S-N curve, with no fatigue limit.
#[derive(Clone, Debug, PartialEq)]
pub enum CurveShape {
    PowerLaw(PowerLawCurve),
    SemiLog(SemiLogCurve),
    Table(TableCurve),
}

impl CurveShape {
    /// Cycles to failure.
    pub fn life(&self, stress: f64) -> f64 {
        match self {
            Self::PowerLaw(curve) => curve.life(stress),
            Self::SemiLog(curve) => curve.life(stress),
            Self::Table(curve) => curve.life(stress),
        }
    }

    /// The inverse of [`Self::life`].
    pub fn strength(&self, cycles: f64) -> f64 {
        match self {
            Self::PowerLaw(curve) => curve.strength(cycles),
            Self::SemiLog(curve) => curve.strength(cycles),
            Self::Table(curve) => curve.strength(cycles),
        }
    }
}

/// An S-N curve that turns flat at its fatigue limit.
#[derive(Clone, Debug, PartialEq)]
pub struct SnCurve {
    pub shape: CurveShape,
    /// 0 for a material that has none.
    pub fatigue_limit: f64,
}

impl SnCurve {
    /// Cycles to failure; infinite at or below the fatigue limit.
    pub fn life(&self, stress: f64) -> f64 {
        if within_fatigue_limit(stress, self.fatigue_limit) { f64::INFINITY } else { self.shape.life(stress) }
    }

    /// The stress that lasts these cycles, never less than the fatigue limit.
    pub fn strength(&self, cycles: f64) -> f64 {
        self.shape.strength(cycles).max(self.fatigue_limit)
    }

    /// The life at which the curve meets its fatigue limit, if it has one.
    pub fn knee_cycles(&self) -> Option<f64> {
        (self.fatigue_limit > 0.0).then(|| self.shape.life(self.fatigue_limit))
    }
}

/// A band about an S-N curve, whose half-width is a fraction below 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ScatterBand {
    /// The life at each stress varies by this fraction.
    OnLife(f64),
    /// The strength at each life varies by this fraction, which moves the life much further.
    OnStrength(f64),
}

impl ScatterBand {
    /// The shortest and longest life at a stress.
    pub fn lives(self, curve: &SnCurve, stress: f64) -> [f64; 2] {
        self.factors().map(|factor| match self {
            Self::OnLife(_) => factor * curve.life(stress),
            Self::OnStrength(_) => curve.life(stress / factor),
        })
    }

    /// The least and greatest strength at a life.
    pub fn strengths(self, curve: &SnCurve, cycles: f64) -> [f64; 2] {
        self.factors().map(|factor| match self {
            Self::OnLife(_) => curve.strength(cycles / factor),
            Self::OnStrength(_) => factor * curve.strength(cycles),
        })
    }

    fn factors(self) -> [f64; 2] {
        let (Self::OnLife(fraction) | Self::OnStrength(fraction)) = self;
        [1.0 - fraction, 1.0 + fraction]
    }
}

/// The usual estimate for steel without test data: `S = a N^−m` from 10³ to 10⁶ cycles, then flat.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EstimatedLine {
    /// `S₃`, the strength at 10³ cycles.
    pub short_life_strength: f64,
    /// `Se < S₃`, the strength at 10⁶ cycles and beyond.
    pub endurance_limit: f64,
}

impl EstimatedLine {
    /// Where the line starts.
    pub const SHORT_LIFE: f64 = 1e3;
    /// Where the line turns flat.
    pub const LONG_LIFE: f64 = 1e6;

    /// `m = log₁₀(S₃/Se)/3`.
    pub fn exponent(&self) -> f64 {
        (self.short_life_strength / self.endurance_limit).log10() / 3.0
    }

    /// `a = S₃²/Se`, in Pa.
    pub fn coefficient(&self) -> f64 {
        self.short_life_strength * (self.short_life_strength / self.endurance_limit)
    }

    /// The line as a curve, to read lives and strengths from.
    pub fn curve(&self) -> SnCurve {
        let slope = PowerLawCurve {
            reference_stress: self.endurance_limit,
            reference_cycles: Self::LONG_LIFE,
            exponent: self.exponent().recip(),
        };
        SnCurve { shape: CurveShape::PowerLaw(slope), fatigue_limit: self.endurance_limit }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINE: EstimatedLine = EstimatedLine { short_life_strength: 810e6, endurance_limit: 320e6 };

    #[test]
    fn the_estimated_line_passes_through_both_anchors() {
        let curve = LINE.curve();
        assert!((curve.life(810e6) / 1e3 - 1.0).abs() < 1e-13);
        assert_eq!(curve.knee_cycles(), Some(1e6));
        let by_formula = LINE.coefficient() * 5e4_f64.powf(-LINE.exponent());
        assert!((curve.strength(5e4) / by_formula - 1.0).abs() < 1e-13);
    }

    #[test]
    fn rounding_does_not_lift_a_stress_off_the_limit() {
        assert_eq!(LINE.curve().life(320e6_f64.next_up()), f64::INFINITY);
        assert!(LINE.curve().life(320.001e6).is_finite());
    }

    #[test]
    fn haibach_s_extension_meets_the_curve_at_the_knee() {
        let curve = PowerLawCurve { reference_stress: 300.0, reference_cycles: 1e6, exponent: 5.0 };
        let below = curve.haibach_extension(200.0);
        assert_eq!(below.life(200.0), curve.life(200.0));
        assert_eq!(below.life(100.0), curve.life(200.0) * 512.0);
    }
}
