//! The life of a thin conductor under electromigration, by Black's law.

use crate::acceleration::BOLTZMANN;

/// The material constant is quoted for areas in cm² and lives in hours.
const SQUARE_CENTIMETRE: f64 = 1e-4;
const HOUR: f64 = 3600.0;

/// A conductor whose median life is `b A J⁻ⁿ exp(Ea/(k T))`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conductor {
    /// The cross-section `A`, in m².
    pub cross_section: f64,
    /// The current density `J`, in A/m².
    pub current_density: f64,
    /// The conductor's own temperature `T`, in K.
    pub temperature: f64,
    /// The activation energy `Ea`, in J.
    pub activation_energy: f64,
    /// The constant `b` as it is published: for `A` in cm², `J` in A/cm² and a life in hours.
    pub material_constant: f64,
    /// The exponent `n`.
    pub current_exponent: f64,
}

impl Conductor {
    /// The median life, in s.
    pub fn life(&self) -> f64 {
        self.ln_life().exp()
    }

    /// The current density, in A/m², that gives this life.
    pub fn current_density_for_life(&self, life: f64) -> f64 {
        self.current_density * ((self.ln_life() - life.ln()) / self.current_exponent).exp()
    }

    /// The temperature, in K, that gives this life; infinite if the life is longer at any temperature.
    pub fn temperature_for_life(&self, life: f64) -> f64 {
        let reciprocal =
            1.0 / self.temperature - BOLTZMANN * (self.ln_life() - life.ln()) / self.activation_energy;
        if reciprocal <= 0.0 { f64::INFINITY } else { 1.0 / reciprocal }
    }

    fn ln_life(&self) -> f64 {
        (HOUR * self.material_constant * self.cross_section / SQUARE_CENTIMETRE).ln()
            - self.current_exponent * (self.current_density * SQUARE_CENTIMETRE).ln()
            + self.activation_energy / (BOLTZMANN * self.temperature)
    }
}
