//! Newton's method for the maximum of a log-likelihood of up to four parameters.

use super::FitError;

pub(super) const MOST_PARAMETERS: usize = 4;
pub(super) type Vector = [f64; MOST_PARAMETERS];
pub(super) type Matrix = [Vector; MOST_PARAMETERS];
/// Which parameters a search may move.
pub(super) type Free = [bool; MOST_PARAMETERS];

const MOST_STEPS: usize = 200;
const MOST_RETREATS: usize = 40;
/// The longest first step, in standardised parameters.
const FIRST_RADIUS: f64 = 2.0;
/// A step this short leaves an error of about its square.
const SETTLED_STEP: f64 = 1e-8;
/// Two steps in a row below this are rounding noise, since the first would have finished the search.
const NOISY_STEP: f64 = 1e-6;
/// Less information than this about a standardised parameter means a ridge or a plateau.
const LEAST_INFORMATION: f64 = 1e-9;
/// A gain that rounding would hide, relative to the log-likelihood.
const ROUNDING: f64 = 1e-13;

/// A log-likelihood with its derivatives at one point.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Expansion {
    pub value: f64,
    pub gradient: Vector,
    pub hessian: Matrix,
}

impl Expansion {
    pub fn is_finite(&self) -> bool {
        let derivatives = self.gradient.iter().chain(self.hessian.as_flattened());
        (self.value + derivatives.sum::<f64>()).is_finite()
    }

    /// How much of the value may be rounding error.
    pub fn noise(&self) -> f64 {
        ROUNDING * (1.0 + self.value.abs())
    }
}

/// The top of a likelihood.
#[derive(Clone, Copy, Debug)]
pub(super) struct Summit {
    pub point: Vector,
    pub expansion: Expansion,
}

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Goal {
    /// The one point that is highest.
    Point,
    /// The greatest height to within this much, even if it is only approached.
    Height(f64),
}

pub(super) fn dot(left: &Vector, right: &Vector) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

pub(super) fn moved(point: &Vector, direction: &Vector, distance: f64) -> Vector {
    std::array::from_fn(|index| point[index] + distance * direction[index])
}

/// Minus the Hessian, factored as `L D Lᵀ` over the free parameters.
///
/// Each pivot is taken by its size, so that a Newton step climbs even where the surface is not concave.
pub(super) struct Information {
    lower: Matrix,
    pivots: Vector,
    free: Free,
    /// Whether every pivot was positive.
    pub concave: bool,
    /// Whether every pivot was clear of zero and of its own rounding error.
    pub firm: bool,
}

impl Information {
    pub fn new(hessian: &Matrix, free: Free) -> Self {
        let mut factors = Self {
            lower: Matrix::default(),
            pivots: [1.0; MOST_PARAMETERS],
            free,
            concave: true,
            firm: true,
        };
        for row in (0..MOST_PARAMETERS).filter(|&row| free[row]) {
            for column in (0..=row).filter(|&column| free[column]) {
                let Self { lower, pivots, .. } = &factors;
                let explained: f64 = (0..column).map(|k| lower[row][k] * lower[column][k] * pivots[k]).sum();
                let rest = -hessian[row][column] - explained;
                if column < row {
                    factors.lower[row][column] = rest / pivots[column];
                } else {
                    factors.concave &= rest > 0.0;
                    factors.firm &= rest > LEAST_INFORMATION.max(1e-12 * explained);
                    factors.pivots[row] = rest.abs().max(f64::EPSILON * explained).max(1e-100);
                }
            }
        }
        factors
    }

    /// `I⁻¹ v`, with 0 for each parameter that is held.
    pub fn solve(&self, vector: &Vector) -> Vector {
        let mut solution = Vector::default();
        for row in (0..MOST_PARAMETERS).filter(|&row| self.free[row]) {
            solution[row] = vector[row] - dot(&self.lower[row], &solution);
        }
        self.back_substitute(std::array::from_fn(|row| solution[row] / self.pivots[row]))
    }

    /// Maps a unit vector to a step of one standard error.
    pub fn standard_step(&self, unit: &Vector) -> Vector {
        self.back_substitute(std::array::from_fn(|row| unit[row] / self.pivots[row].sqrt()))
    }

    fn back_substitute(&self, mut vector: Vector) -> Vector {
        for row in (0..MOST_PARAMETERS).rev() {
            vector[row] -= dot(&self.lower.map(|later| later[row]), &vector);
        }
        vector
    }
}

/// Climbs from `start`, never taking a step that loses height.
pub(super) fn maximise(
    expand: &dyn Fn(&Vector) -> Expansion,
    start: Vector,
    free: Free,
    goal: Goal,
) -> Result<Summit, FitError> {
    let mut here = Summit { point: start, expansion: expand(&start) };
    if !here.expansion.is_finite() {
        return Err(FitError::NotConverged);
    }
    let mut radius = FIRST_RADIUS;
    let mut last_length = f64::INFINITY;
    let mut firm = true;
    for _ in 0..MOST_STEPS {
        let information = Information::new(&here.expansion.hessian, free);
        let step = information.solve(&here.expansion.gradient);
        let gain = 0.5 * dot(&step, &here.expansion.gradient);
        let length = step.iter().fold(0.0, |longest: f64, part| longest.max(part.abs()));
        firm = information.firm;
        let level = gain <= here.expansion.noise();
        match goal {
            Goal::Point if level && !firm => return Err(FitError::NoMaximum),
            Goal::Point if firm && (length < SETTLED_STEP || length.max(last_length) < NOISY_STEP) => {
                return Ok(here.after(&step, gain));
            }
            Goal::Height(tolerance) if level || (information.concave && gain < tolerance) => {
                return Ok(if length < FIRST_RADIUS { here.after(&step, gain) } else { here });
            }
            _ => {}
        }
        let whole = (radius / length).min(1.0);
        let Some((fraction, higher)) = climb(expand, &here, &step, whole) else { break };
        if fraction < 1.0 {
            radius = if fraction == whole { 2.0 * radius } else { FIRST_RADIUS.max(fraction * length) };
        }
        (here, last_length) = (higher, length);
    }
    // A search that ends still climbing a ridge is following the likelihood off to infinity.
    Err(if firm { FitError::NotConverged } else { FitError::NoMaximum })
}

/// Shortens the step until it loses no height, and gives the fraction of it that was taken.
fn climb(
    expand: &dyn Fn(&Vector) -> Expansion,
    from: &Summit,
    step: &Vector,
    mut fraction: f64,
) -> Option<(f64, Summit)> {
    // A long sum of terms of both signs carries more rounding error than its total suggests.
    let lowest = from.expansion.value - 100.0 * from.expansion.noise();
    for _ in 0..MOST_RETREATS {
        let point = moved(&from.point, step, fraction);
        let expansion = expand(&point);
        if expansion.is_finite() && expansion.value >= lowest {
            return Some((fraction, Summit { point, expansion }));
        }
        fraction *= 0.3;
    }
    None
}

impl Summit {
    /// Takes a last short step on the quadratic, which saves a pass over the data.
    fn after(mut self, step: &Vector, gain: f64) -> Self {
        self.point = moved(&self.point, step, 1.0);
        self.expansion.value += gain;
        let change = self.expansion.hessian.map(|row| dot(&row, step));
        self.expansion.gradient = moved(&self.expansion.gradient, &change, 1.0);
        self
    }
}
