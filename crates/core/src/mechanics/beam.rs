//! A uniform Euler-Bernoulli beam under point loads and a uniform load.
//!
//! `x` runs from the left. Loads and deflection are positive downward, reactions upward, and a sagging
//! moment is positive. Each load's effect is added in a form that cannot cancel, so a load beside a
//! support keeps its digits.

use crate::Result;
use crate::numeric::find_root;

/// Positions closer than this fraction of the length are one position.
const COINCIDENT: f64 = 1e-12;
/// Peaks that differ by less than this fraction are a tie.
const TIE: f64 = 1e-13;

/// How a beam is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BeamSupport {
    /// A support at each end, free to turn.
    SimplySupported,
    /// Built into a wall at `x = 0`.
    Cantilever,
}

/// A force in N at a distance in m from the left end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PointLoad {
    pub position: f64,
    pub force: f64,
}

/// What the beam does at one position.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BeamState {
    /// `V = dM/dx`, in N.
    pub shear: f64,
    /// `M`, in N·m.
    pub moment: f64,
    /// `y′`, in radians.
    pub slope: f64,
    /// `y`, in m.
    pub deflection: f64,
}

/// The value of greatest size, with its sign, at the leftmost place where it occurs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extreme {
    pub position: f64,
    pub value: f64,
}

impl Extreme {
    /// Takes candidates from left to right.
    fn consider(&mut self, position: f64, value: f64) {
        // An overflow must show in the result, not be passed over.
        if value.abs() > self.value.abs() * (1.0 + TIE) || value.is_nan() {
            *self = Self { position, value };
        }
    }
}

/// The extreme of each part of a [`BeamState`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BeamExtremes {
    pub shear: Extreme,
    pub moment: Extreme,
    pub slope: Extreme,
    pub deflection: Extreme,
}

/// A loaded beam with small slopes. Deflection by shear is left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Beam {
    support: BeamSupport,
    length: f64,
    flexural_rigidity: f64,
    uniform_load: f64,
    point_loads: Vec<PointLoad>,
}

impl Beam {
    /// A beam of rigidity `E I` in N·m² with no load.
    pub fn new(support: BeamSupport, length: f64, flexural_rigidity: f64) -> Self {
        Self { support, length, flexural_rigidity, uniform_load: 0.0, point_loads: Vec::new() }
    }

    /// Adds a load in N/m over the whole length.
    #[must_use]
    pub fn with_uniform_load(mut self, load: f64) -> Self {
        self.uniform_load += load;
        self
    }

    /// Adds a point load, at a position that the beam [holds](Self::holds).
    #[must_use]
    pub fn with_point_load(mut self, load: PointLoad) -> Self {
        let position = self.snapped(load.position);
        let index = self.point_loads.partition_point(|other| other.position < position);
        match self.point_loads.get_mut(index) {
            Some(other) if other.position == position => other.force += load.force,
            _ => self.point_loads.insert(index, PointLoad { position, force: load.force }),
        }
        self
    }

    /// How the beam is held.
    pub fn support(&self) -> BeamSupport {
        self.support
    }

    /// `L`, in m.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// `w`, in N/m.
    pub fn uniform_load(&self) -> f64 {
        self.uniform_load
    }

    /// The point loads from left to right, with those that coincide added together.
    pub fn point_loads(&self) -> &[PointLoad] {
        &self.point_loads
    }

    /// Whether a position is on the beam, to within 1e-12 of its length.
    pub fn holds(&self, position: f64) -> bool {
        (0.0..=self.length).contains(&self.snapped(position))
    }

    /// The upward force at `x = 0`.
    pub fn left_reaction(&self) -> f64 {
        match self.support {
            BeamSupport::SimplySupported => self.weighted_load(|x| (self.length - x) / self.length),
            BeamSupport::Cantilever => self.weighted_load(|_| 1.0),
        }
    }

    /// The upward force at `x = L`; 0 for a cantilever.
    pub fn right_reaction(&self) -> f64 {
        match self.support {
            BeamSupport::SimplySupported => self.weighted_load(|x| x / self.length),
            BeamSupport::Cantilever => 0.0,
        }
    }

    /// The bending moment at `x = 0`; 0 on simple supports.
    pub fn wall_moment(&self) -> f64 {
        self.at(0.0).moment
    }

    /// The state at a position. At a point load the shear is that just to its right, and at `x = L`
    /// that just to the left.
    pub fn at(&self, position: f64) -> BeamState {
        let position = self.snapped(position);
        self.within_span(position, position)
    }

    /// The sum of the point loads that the shear [at](Self::at) a position has passed.
    pub fn point_load_passed(&self, position: f64) -> f64 {
        let position = self.snapped(position);
        self.point_loads.iter().filter(|load| self.has_passed(load, position)).map(|load| load.force).sum()
    }

    /// The stretches between point loads, as `(start, end)` from left to right.
    pub fn spans(&self) -> Vec<(f64, f64)> {
        let mut knots = vec![0.0];
        knots.extend(self.point_loads.iter().map(|load| load.position));
        knots.push(self.length);
        knots.dedup();
        knots.windows(2).map(|pair| (pair[0], pair[1])).collect()
    }

    /// The state at `x` in the span that begins at `start`, which settles the shear at the span's ends.
    pub fn within_span(&self, start: f64, x: f64) -> BeamState {
        let mut total = self.uniform_response(x).map(|effect| effect * self.uniform_load);
        for load in &self.point_loads {
            let passed = self.has_passed(load, start);
            for (sum, effect) in total.iter_mut().zip(self.point_response(load.position, x, passed)) {
                *sum += load.force * effect;
            }
        }
        // Adding zero turns −0 into 0.
        let [shear, moment, slope, deflection] = total.map(|value| value + 0.0);
        let rigidity = self.flexural_rigidity;
        BeamState { shear, moment, slope: slope / rigidity, deflection: deflection / rigidity }
    }

    /// The exact extremes. Each quantity is monotonic between the zeros of the one before it, so its own
    /// zeros can be bracketed, and they are where the next one peaks.
    ///
    /// # Errors
    /// If the loads are so large that the arithmetic overflows.
    pub fn extremes(&self) -> Result<BeamExtremes> {
        let mut extremes = BeamExtremes::default();
        for (start, end) in self.spans() {
            let state = |x: f64| self.within_span(start, x);
            let with_ends = |inner: &[f64]| [&[start], inner, &[end]].concat();
            let moment_peaks = with_ends(&zeros(&|x| state(x).shear, &[start, end])?);
            let slope_peaks = with_ends(&zeros(&|x| state(x).moment, &moment_peaks)?);
            for x in [start, end] {
                extremes.shear.consider(x, state(x).shear);
            }
            for &x in &moment_peaks {
                extremes.moment.consider(x, state(x).moment);
            }
            for &x in &slope_peaks {
                extremes.slope.consider(x, state(x).slope);
            }
            for x in zeros(&|x| state(x).slope, &slope_peaks)? {
                extremes.deflection.consider(x, state(x).deflection);
            }
        }
        // Only now try the spans' ends, so that a load beside a flat peak cannot tie with it.
        for (start, end) in self.spans() {
            extremes.deflection.consider(end, self.within_span(start, end).deflection);
        }
        Ok(extremes)
    }

    fn has_passed(&self, load: &PointLoad, position: f64) -> bool {
        load.position <= position && load.position < self.length
    }

    fn snapped(&self, position: f64) -> f64 {
        let mut marks =
            [0.0, self.length].into_iter().chain(self.point_loads.iter().map(|load| load.position));
        marks.find(|mark| (mark - position).abs() <= COINCIDENT * self.length).unwrap_or(position)
    }

    /// The sum of all loads, each times a weight that is linear in its position.
    fn weighted_load(&self, weight: impl Fn(f64) -> f64) -> f64 {
        let points: f64 = self.point_loads.iter().map(|load| load.force * weight(load.position)).sum();
        points + self.uniform_load * self.length * weight(self.length / 2.0)
    }

    /// `[V, M, EI y′, EI y]` at `x` under a unit uniform load.
    fn uniform_response(&self, x: f64) -> [f64; 4] {
        let (length, rest) = (self.length, self.length - x);
        match self.support {
            BeamSupport::SimplySupported => [
                (rest - x) / 2.0,
                x * rest / 2.0,
                (rest - x) * (length * length + 2.0 * x * rest) / 24.0,
                x * rest * (length * length + x * rest) / 24.0,
            ],
            BeamSupport::Cantilever => [
                rest,
                -rest * rest / 2.0,
                x * (3.0 * length * rest + x * x) / 6.0,
                x * x * (2.0 * length * length + 4.0 * length * rest + x * x) / 24.0,
            ],
        }
    }

    /// `[V, M, EI y′, EI y]` at `x` under a unit load at `a`, which lies to the left if `passed`.
    fn point_response(&self, a: f64, x: f64, passed: bool) -> [f64; 4] {
        let length = self.length;
        // On simple supports, from the nearer end: `near` to the load and `far` beyond it.
        let before_load = |near: f64, far: f64, x: f64| {
            let reaction = far / length;
            let spread = (near - x) * (near + x) + 2.0 * near * far;
            [reaction, reaction * x, reaction * (spread - 2.0 * x * x) / 6.0, reaction * x * spread / 6.0]
        };
        match (self.support, passed) {
            (BeamSupport::SimplySupported, false) => before_load(a, length - a, x),
            (BeamSupport::SimplySupported, true) => {
                let [shear, moment, slope, deflection] = before_load(length - a, a, length - x);
                [-shear, moment, -slope, deflection]
            }
            (BeamSupport::Cantilever, false) => {
                [1.0, x - a, x * (2.0 * a - x) / 2.0, x * x * (3.0 * a - x) / 6.0]
            }
            (BeamSupport::Cantilever, true) => [0.0, 0.0, a * a / 2.0, a * a * (3.0 * x - a) / 6.0],
        }
    }
}

/// The zeros of a function that is monotonic between each pair of knots.
///
/// A knot that is zero but for rounding counts too: the function may cross there between two spans.
fn zeros(function: &dyn Fn(f64) -> f64, knots: &[f64]) -> Result<Vec<f64>> {
    const ROUNDING: f64 = 1e-12;
    let mut found = Vec::new();
    for pair in knots.windows(2) {
        let (left, right) = (function(pair[0]), function(pair[1]));
        let negligible = ROUNDING * (left - right).abs();
        if left.abs() <= negligible {
            found.push(pair[0]);
        } else if right.abs() <= negligible {
            found.push(pair[1]);
        } else if (left < 0.0) != (right < 0.0) {
            found.push(find_root(function, pair[0], pair[1])?);
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests;
