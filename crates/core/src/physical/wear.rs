//! Adhesive wear of a sliding surface, by Archard's law.

/// A dry or boundary-lubricated contact that loses the volume `k P x/H` in sliding a distance `x`.
///
/// The law stops holding when the contact pressure nears a third of the hardness.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SlidingContact {
    /// The wear coefficient `k`.
    pub wear_coefficient: f64,
    /// The load `P` across the contact, in N.
    pub normal_load: f64,
    /// The hardness `H` of the surface that wears, in Pa.
    pub hardness: f64,
    /// The apparent area of contact, in m².
    pub contact_area: f64,
}

impl SlidingContact {
    /// The mean pressure, in Pa.
    pub fn contact_pressure(&self) -> f64 {
        self.normal_load / self.contact_area
    }

    /// `k/H`: the volume lost for each unit of load and distance, in m³/(N m).
    pub fn specific_wear_rate(&self) -> f64 {
        self.wear_coefficient / self.hardness
    }

    /// The volume lost over a distance, in m³.
    pub fn worn_volume(&self, distance: f64) -> f64 {
        self.specific_wear_rate() * self.normal_load * distance
    }

    /// The depth lost over a distance, in m.
    pub fn wear_depth(&self, distance: f64) -> f64 {
        self.worn_volume(distance) / self.contact_area
    }

    /// The distance over which this depth is lost, in m.
    pub fn distance_to(&self, depth: f64) -> f64 {
        depth / self.wear_depth(1.0)
    }
}
