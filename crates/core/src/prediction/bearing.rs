//! The rating life of a rolling bearing.

/// What rolls between the rings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RollingElement {
    Ball,
    Roller,
}

impl RollingElement {
    /// `p`: 3 for point contact, 10/3 for line contact.
    pub fn life_exponent(self) -> f64 {
        match self {
            Self::Ball => 3.0,
            Self::Roller => 10.0 / 3.0,
        }
    }

    /// The revolutions that nine bearings in ten reach before rolling fatigue: `10⁶ (C/P)^p`.
    pub fn rating_revolutions(self, dynamic_load_rating: f64, equivalent_load: f64) -> f64 {
        1e6 * (dynamic_load_rating / equivalent_load).powf(self.life_exponent())
    }
}
