//! Dimensions: exponents of the metre, kilogram, second, kelvin and ampere.

use crate::Measure;

/// Exponents are counted in sixtieths, so halves, thirds, quarters and tenths are exact.
pub(crate) const WHOLE: i32 = 60;

const BASE_UNITS: [&str; 5] = ["m", "kg", "s", "K", "A"];

/// The exponents of m, kg, s, K and A. Angles and counts are dimensionless.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dimension([i32; 5]);

impl Dimension {
    /// The dimension of a plain number.
    pub const NONE: Self = Self([0; 5]);

    pub(crate) const LENGTH: Self = Self::of(1, 0, 0, 0, 0);
    pub(crate) const MASS: Self = Self::of(0, 1, 0, 0, 0);
    pub(crate) const TIME: Self = Self::of(0, 0, 1, 0, 0);
    pub(crate) const TEMPERATURE: Self = Self::of(0, 0, 0, 1, 0);
    pub(crate) const CURRENT: Self = Self::of(0, 0, 0, 0, 1);
    pub(crate) const RATE: Self = Self::of(0, 0, -1, 0, 0);
    pub(crate) const SPEED: Self = Self::of(1, 0, -1, 0, 0);
    pub(crate) const VOLUME: Self = Self::of(3, 0, 0, 0, 0);
    pub(crate) const FORCE: Self = Self::of(1, 1, -2, 0, 0);
    pub(crate) const STRESS: Self = Self::of(-1, 1, -2, 0, 0);
    pub(crate) const ENERGY: Self = Self::of(2, 1, -2, 0, 0);
    pub(crate) const POWER: Self = Self::of(2, 1, -3, 0, 0);
    pub(crate) const VOLTAGE: Self = Self::of(2, 1, -3, 0, -1);
    pub(crate) const VISCOSITY: Self = Self::of(-1, 1, -1, 0, 0);
    pub(crate) const DIFFUSIVITY: Self = Self::of(2, 0, -1, 0, 0);
    pub(crate) const STRESS_INTENSITY: Self = Self([-WHOLE / 2, WHOLE, -2 * WHOLE, 0, 0]);

    pub(crate) const fn of(metre: i32, kilogram: i32, second: i32, kelvin: i32, ampere: i32) -> Self {
        Self([metre * WHOLE, kilogram * WHOLE, second * WHOLE, kelvin * WHOLE, ampere * WHOLE])
    }

    /// The dimension of a product.
    pub fn times(self, other: Self) -> Self {
        Self(std::array::from_fn(|base| self.0[base].saturating_add(other.0[base])))
    }

    /// The dimension of a quotient.
    pub fn per(self, other: Self) -> Self {
        Self(std::array::from_fn(|base| self.0[base].saturating_sub(other.0[base])))
    }

    /// The dimension of a whole power. Absurdly large exponents saturate.
    pub fn powi(self, power: i32) -> Self {
        Self(self.0.map(|exponent| exponent.saturating_mul(power)))
    }

    /// The dimension of any power, or `None` where an exponent would not be a multiple of 1/60.
    pub fn powf(self, power: f64) -> Option<Self> {
        let mut raised = self.0;
        for exponent in raised.iter_mut().filter(|exponent| **exponent != 0) {
            *exponent = nearest_whole(f64::from(*exponent) * power)?;
        }
        Some(Self(raised))
    }

    /// The coherent SI unit in the input grammar, such as `Pa*m^0.5`; empty for a plain number.
    pub fn si_unit(self) -> String {
        if let Some(measure) = Measure::of_dimension(self) {
            return measure.si_unit().to_owned();
        }
        let with_base_units = |derived: Option<(&'static str, i32)>, rest: Self| -> Vec<(&str, i32)> {
            let bases = BASE_UNITS.into_iter().zip(rest.0);
            derived.into_iter().chain(bases).filter(|(_, power)| *power != 0).collect()
        };
        let complexity = |terms: &[(&str, i32)]| -> i64 {
            terms.iter().map(|(_, power)| i64::from(WHOLE) + i64::from(*power).abs()).sum()
        };

        // Let one derived unit absorb the kilograms, if that is simpler than base units alone.
        let kilograms = self.0[1];
        let mut simplest = with_base_units(None, self);
        for (name, derived) in
            [("N", Self::FORCE), ("Pa", Self::STRESS), ("W", Self::POWER), ("V", Self::VOLTAGE)]
        {
            let Some(absorbed) = derived.powf(f64::from(kilograms) / f64::from(WHOLE)) else { continue };
            let terms = with_base_units(Some((name, kilograms)), self.per(absorbed));
            if complexity(&terms) < complexity(&simplest) {
                simplest = terms;
            }
        }
        crate::unit::write_terms(simplest.into_iter())
    }

    /// Words for messages: "a length", "a plain number", "a stress per time".
    pub fn name(self) -> String {
        let named = |dimension| Measure::of_dimension(dimension).map(Measure::name);
        if let Some(name) = named(self) {
            name.to_owned()
        } else if let Some(name) = named(self.times(Self::TIME)) {
            format!("{name} per time")
        } else if let Some(name) = self.powf(0.5).and_then(named) {
            format!("{name} squared")
        } else if let Some(name) = named(self.times(Self::LENGTH)) {
            format!("{name} per length")
        } else {
            format!("a quantity in {}", self.si_unit())
        }
    }
}

/// `value` as an integer, if it is one but for rounding.
pub(crate) fn nearest_whole(value: f64) -> Option<i32> {
    const ROUNDING: f64 = 1e-6;
    let whole = value.round();
    ((value - whole).abs() <= ROUNDING && whole.abs() <= f64::from(i32::MAX)).then_some(whole as i32)
}
