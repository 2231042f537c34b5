//! Bending of a spur gear's tooth, by Lewis's cantilever.

use std::f64::consts::PI;

/// The pitch-line speed in m/s at which Barth's factor is a half: 600 ft/min.
pub const BARTH_SPEED: f64 = 3.048;

/// Barth's allowance for impact at a pitch-line speed in m/s: `3.048/(3.048 + V)`. It divides the stress.
pub fn barth_velocity_factor(pitch_line_speed: f64) -> f64 {
    BARTH_SPEED / (BARTH_SPEED + pitch_line_speed)
}

/// One tooth, which carries the whole transmitted load.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GearTooth {
    /// `m`, the pitch diameter for each tooth, in m.
    pub module: f64,
    /// `b`, in m.
    pub face_width: f64,
    /// `Y`, the Lewis or geometry factor.
    pub form_factor: f64,
}

impl GearTooth {
    /// `π m`, from one tooth to the next along the pitch circle.
    pub fn circular_pitch(&self) -> f64 {
        PI * self.module
    }

    /// `V = π m z n`, for `z` teeth at `n` revolutions a second.
    pub fn pitch_line_speed(&self, teeth: f64, speed: f64) -> f64 {
        self.circular_pitch() * teeth * speed
    }

    /// The peak stress at the root: `σ = W/(Kv b m Y)`.
    pub fn bending_stress(&self, transmitted_load: f64, velocity_factor: f64) -> f64 {
        transmitted_load / (velocity_factor * self.face_width * self.module * self.form_factor)
    }
}
