//! The life of a cutting edge, by Taylor's law extended to feed, depth and hardness.

/// The units in which a Taylor constant was fitted. The life is in minutes in both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TaylorUnits {
    /// Speed in ft/min; feed and depth in inches.
    Inch,
    /// Speed in m/min; feed and depth in mm.
    Metric,
}

const MINUTE: f64 = 60.0;

impl TaylorUnits {
    /// The unit of speed, in m/s.
    pub fn speed(self) -> f64 {
        if self == Self::Inch { 0.3048 / MINUTE } else { 1.0 / MINUTE }
    }

    /// The unit of feed and depth, in m.
    pub fn length(self) -> f64 {
        if self == Self::Inch { 0.0254 } else { 0.001 }
    }
}

/// The conditions of a cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    /// The cutting speed, in m/s.
    pub speed: f64,
    /// The feed for each revolution or tooth, in m.
    pub feed: f64,
    /// The depth of cut, in m.
    pub depth: f64,
    /// The Brinell number of the workpiece.
    pub hardness: f64,
}

/// `life = c Bᵐ/(vᵃ fᵇ dᵍ)`, which holds only over the range of the tests that it was fitted to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TaylorLaw {
    /// The constant `c`.
    pub constant: f64,
    /// The units that `c` was fitted in.
    pub units: TaylorUnits,
    /// `a`.
    pub speed_exponent: f64,
    /// `b`.
    pub feed_exponent: f64,
    /// `g`.
    pub depth_exponent: f64,
    /// `m`, usually negative.
    pub hardness_exponent: f64,
}

impl TaylorLaw {
    /// The cutting time to the end of the edge's life, in s.
    pub fn life(&self, cut: &Cut) -> f64 {
        let ln_minutes = self.constant.ln() + self.hardness_exponent * cut.hardness.ln()
            - self.speed_exponent * (cut.speed / self.units.speed()).ln()
            - self.feed_exponent * (cut.feed / self.units.length()).ln()
            - self.depth_exponent * (cut.depth / self.units.length()).ln();
        MINUTE * ln_minutes.exp()
    }

    /// The speed, in m/s, at which the rest of the cut gives this life.
    pub fn speed_for_life(&self, cut: &Cut, life: f64) -> f64 {
        cut.speed * (self.life(cut) / life).powf(1.0 / self.speed_exponent)
    }
}
