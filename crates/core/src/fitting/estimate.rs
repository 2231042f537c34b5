//! Any one quantity that follows from a fit, with its Fisher and likelihood-ratio bounds.

use std::cell::Cell;

use super::edge::{Probe, find_edge};
use super::model::{LOG_PRECISION, Model};
use super::newton::{Expansion, Goal, Information, MOST_PARAMETERS, Summit, Vector, dot, maximise, moved};
use super::{BoundMethod, Bounds, Confidence, FitError};

/// How closely the root of the likelihood ratio meets `z` before a last Newton step squares the error.
const EXACT: f64 = 1e-6;
/// The same for a plot.
pub(super) const ROUGH: f64 = 1e-2;
/// The relative step for the derivatives of a change of parameters, which never touches the data.
const DIFFERENCE_STEP: f64 = 1e-4;
/// The log precision is never guessed to change by more than this, since the likelihood is flat far out.
const GREATEST_GUESS: f64 = 4.0;

/// Both bounds together take a few dozen passes over the data. A search that takes this many is lost.
const MOST_PASSES: u32 = 4000;

/// A quantity estimated from a fit. Its bounds are found only when asked for.
///
/// The quantity is a function of a working variable `w`, on whose scale the Fisher bounds are symmetric.
/// Taking `w` in place of one parameter, the pivot, makes every profile a plain maximisation.
pub struct Estimate<'fit, T> {
    pub(super) model: &'fit Model,
    pub(super) summit: &'fit Summit,
    /// `w` at the maximum.
    pub(super) working: f64,
    pub(super) pivot: usize,
    /// The pivot parameter, from the parameters with `w` in its place.
    pub(super) parameter: Box<dyn Fn(&Vector) -> f64 + 'fit>,
    /// The quantity, from `w`.
    pub(super) output: Box<dyn Fn(f64) -> T + 'fit>,
    /// Whether the quantity falls as `w` rises.
    pub(super) falling: bool,
    /// The Fisher bound at a step in `w`, where it is symmetric on some other scale.
    pub(super) fisher: Option<Box<dyn Fn(f64) -> T + 'fit>>,
}

impl<T: PartialEq> Estimate<'_, T> {
    /// The maximum-likelihood estimate.
    pub fn value(&self) -> T {
        (self.output)(self.working)
    }

    /// The confidence bounds. A side that never closes is the end of the quantity's range.
    pub fn bounds(&self, confidence: Confidence) -> Result<Bounds<T>, FitError> {
        self.bounds_within(confidence, EXACT)
    }

    /// The bounds to about a thousandth of their width, in fewer passes over the data: for drawing.
    pub fn rough_bounds(&self, confidence: Confidence) -> Result<Bounds<T>, FitError> {
        self.bounds_within(confidence, ROUGH)
    }

    fn bounds_within(&self, confidence: Confidence, tolerance: f64) -> Result<Bounds<T>, FitError> {
        if self.working.is_infinite() {
            return Ok(Bounds { lower: self.value(), upper: self.value() });
        }
        let profile = Profile {
            model: self.model,
            summit: self.summit,
            working: self.working,
            pivot: self.pivot,
            parameter: &self.parameter,
            passes: Cell::new(0),
        };
        let bound = |side: f64| {
            let exhausted = |working| (self.output)(working) == (self.output)(side * f64::INFINITY);
            let distance = match confidence.method {
                BoundMethod::Fisher => confidence.z() * profile.standard_error()?,
                BoundMethod::LikelihoodRatio => profile.reach(side, confidence.z(), tolerance, &exhausted)?,
            };
            Ok(match (&self.fisher, confidence.method) {
                (Some(fisher), BoundMethod::Fisher) => fisher(side * distance),
                _ => (self.output)(self.working + side * distance),
            })
        };
        let upward = if self.falling { -1.0 } else { 1.0 };
        Ok(Bounds { lower: bound(-upward)?, upper: bound(upward)? })
    }
}

/// The likelihood with `w` in place of the pivot.
struct Profile<'a> {
    model: &'a Model,
    summit: &'a Summit,
    working: f64,
    pivot: usize,
    parameter: &'a dyn Fn(&Vector) -> f64,
    passes: Cell<u32>,
}

impl Profile<'_> {
    fn top(&self) -> Vector {
        let mut point = self.summit.point;
        point[self.pivot] = self.working;
        point
    }

    /// `√(∇wᵀ I⁻¹ ∇w)`.
    fn standard_error(&self) -> Result<f64, FitError> {
        let slopes = self.expand_pivot(&self.top()).gradient;
        let mut gradient = slopes.map(|slope| -slope / slopes[self.pivot]);
        gradient[self.pivot] = slopes[self.pivot].recip();
        let information = Information::new(&self.summit.expansion.hessian, self.model.free);
        let variance = dot(&gradient, &information.solve(&gradient));
        if variance > 0.0 { Ok(variance.sqrt()) } else { Err(FitError::NotConverged) }
    }

    /// How far `w` can go to one side before the profile falls by `z²/2`.
    fn reach(
        &self,
        side: f64,
        z: f64,
        tolerance: f64,
        exhausted: &dyn Fn(f64) -> bool,
    ) -> Result<f64, FitError> {
        if exhausted(self.working) {
            return Ok(f64::INFINITY);
        }
        let top = self.top();
        let mut anchor = Summit { point: top, expansion: change(&self.summit.expansion, self, &top) };
        let first_guess = (z * self.standard_error()?).min(2.0 * self.working.abs().max(1.0));
        let tolerance = tolerance.max(self.summit.expansion.noise());
        find_edge(z, first_guess, tolerance, &mut |distance| {
            let working = self.working + side * distance;
            let best = self.best_at(working, &anchor, tolerance.powf(1.5))?;
            let fall = self.summit.expansion.value - best.expansion.value;
            let slope = -side * best.expansion.gradient[self.pivot];
            if slope > 0.0 && 2.0 * fall < (z + ROUGH).powi(2) {
                anchor = best;
            }
            Some(Probe { fall, slope, exhausted: exhausted(working) })
        })
    }

    /// The maximum with `w` held, starting along the tangent from a nearby one.
    fn best_at(&self, working: f64, anchor: &Summit, tolerance: f64) -> Option<Summit> {
        if self.passes.get() > MOST_PASSES {
            return None;
        }
        let mut free = self.model.free;
        free[self.pivot] = false;
        let hessian = &anchor.expansion.hessian;
        let tangent = Information::new(hessian, free).solve(&hessian[self.pivot]);
        let stride = working - anchor.point[self.pivot];
        let cautious = (GREATEST_GUESS / (stride * tangent[LOG_PRECISION]).abs()).min(1.0);
        [cautious * stride, 0.0].into_iter().find_map(|distance| {
            let mut start = moved(&anchor.point, &tangent, distance);
            start[self.pivot] = working;
            maximise(&|point| self.expand(point), start, free, Goal::Height(tolerance)).ok()
        })
    }

    fn expand(&self, point: &Vector) -> Expansion {
        self.passes.update(|passes| passes + 1);
        let mut parameters = *point;
        parameters[self.pivot] = (self.parameter)(point);
        change(&self.model.expand(&parameters), self, point)
    }

    /// The pivot parameter with its derivatives, by central differences.
    fn expand_pivot(&self, point: &Vector) -> Expansion {
        let steps = point.map(|value| DIFFERENCE_STEP * value.abs().max(1.0));
        let at = |shifts: &[(usize, f64)]| {
            let mut shifted = *point;
            shifts.iter().for_each(|&(axis, sign)| shifted[axis] += sign * steps[axis]);
            (self.parameter)(&shifted)
        };
        let mut pivot = Expansion { value: at(&[]), ..Expansion::default() };
        let mut bends = Vector::default();
        for row in (0..MOST_PARAMETERS).filter(|&row| self.model.free[row]) {
            let (above, below) = (at(&[(row, 1.0)]), at(&[(row, -1.0)]));
            bends[row] = above + below - 2.0 * pivot.value;
            pivot.gradient[row] = (above - below) / (2.0 * steps[row]);
            pivot.hessian[row][row] = bends[row] / steps[row].powi(2);
            for column in (0..row).filter(|&column| self.model.free[column]) {
                let diagonal = at(&[(row, 1.0), (column, 1.0)]) + at(&[(row, -1.0), (column, -1.0)]);
                let twist = diagonal - 2.0 * pivot.value - bends[row] - bends[column];
                pivot.hessian[row][column] = twist / (2.0 * steps[row] * steps[column]);
                pivot.hessian[column][row] = pivot.hessian[row][column];
            }
        }
        pivot
    }
}

/// The chain rule, from the model's parameters to the profile's.
fn change(original: &Expansion, profile: &Profile, point: &Vector) -> Expansion {
    let pivot = profile.expand_pivot(point);
    let columns: [Vector; MOST_PARAMETERS] = std::array::from_fn(|axis| {
        let mut column = Vector::default();
        column[axis] = 1.0;
        column[profile.pivot] = pivot.gradient[axis];
        column
    });
    let pull = original.gradient[profile.pivot];
    let hessian = std::array::from_fn(|axis| {
        let bent = original.hessian.map(|row| dot(&row, &columns[axis]));
        moved(&columns.map(|column| dot(&column, &bent)), &pivot.hessian[axis], pull)
    });
    Expansion {
        value: original.value,
        gradient: columns.map(|column| dot(&column, &original.gradient)),
        hessian,
    }
}
