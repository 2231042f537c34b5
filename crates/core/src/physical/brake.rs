//! Brake lining that wears in proportion to the energy that it absorbs.

/// Standard gravity, in m/s².
pub const STANDARD_GRAVITY: f64 = 9.806_65;

/// The pads of one axle, and the use they get. Drag, slopes and engine braking are left out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BrakePads {
    /// The vehicle's weight, in N.
    pub vehicle_weight: f64,
    /// The speed at which a typical application starts, in m/s.
    pub start_speed: f64,
    /// The speed at which it ends, in m/s.
    pub end_speed: f64,
    /// Applications for each metre driven.
    pub stops_per_distance: f64,
    /// The fraction of the energy that this axle takes.
    pub braking_share: f64,
    /// The area of all the axle's pads together, in m².
    pub total_area: f64,
    /// The depth of lining that may wear away, in m.
    pub usable_thickness: f64,
    /// The volume lost for each unit of energy, in m³/J.
    pub specific_wear_rate: f64,
}

impl BrakePads {
    /// The whole vehicle's loss of kinetic energy, in J: `W (v₁² − v₂²)/(2g)`.
    pub fn energy_per_stop(&self) -> f64 {
        let speed_term = (self.start_speed - self.end_speed) * (self.start_speed + self.end_speed);
        self.vehicle_weight * speed_term / (2.0 * STANDARD_GRAVITY)
    }

    /// The depth lost in one application, in m.
    pub fn wear_per_stop(&self) -> f64 {
        self.specific_wear_rate * self.energy_per_stop() * self.braking_share / self.total_area
    }

    /// The depth lost over a distance, in m.
    pub fn wear_over(&self, distance: f64) -> f64 {
        self.wear_per_stop() * self.stops_per_distance * distance
    }

    /// The distance at which the usable lining is gone, in m.
    pub fn life(&self) -> f64 {
        self.usable_thickness / self.wear_over(1.0)
    }
}
