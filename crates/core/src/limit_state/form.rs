//! The first- and second-order reliability methods.

use nalgebra::DMatrix;

use super::random::Stream;
use super::{Failure, LimitState, Margin, along, distance, dot, norm, scaled};
use crate::Probability;

/// Locally nearest points count while they are no further than the nearest by this much.
const RIVAL_RANGE: f64 = 1.0;
/// Searches that end closer together than this have found one point.
const SAME_POINT: f64 = 1e-2;
const RANDOM_DIRECTIONS: usize = 16;

/// The design point, and what follows from it.
#[derive(Clone, Debug)]
pub struct Form {
    /// `β`: the design point's distance from the origin, negative when the origin fails.
    pub index: f64,
    /// Every locally nearest point of `g = 0` found within `|β| + 1` of the origin. The design point is first.
    pub points: Vec<Vec<f64>>,
    /// For each coordinate, its variable's share of the margin's scatter at the design point.
    pub importance: Vec<f64>,
    /// The design point lies on a kink of `min`, `max` or `abs`.
    pub is_on_kink: bool,
    /// Nearer than the design point, the margin changes sign without passing through zero, as at a divisor of 0.
    pub has_nearer_pole: bool,
}

impl Form {
    /// `Φ(−β)`.
    pub fn failure(&self) -> Probability {
        Probability::from_normal_score(-self.index)
    }

    /// `u*`.
    pub fn design_point(&self) -> &[f64] {
        &self.points[0]
    }
}

/// Breitung's correction of [`Form`].
#[derive(Clone, Debug)]
pub struct Sorm {
    /// The surface's principal curvatures at the design point, rising.
    pub curvatures: Vec<f64>,
    /// `Φ(−β) Π(1 + βκ)^(−1/2)`; for a negative `β`, the same of the reliability.
    pub failure: Probability,
}

impl LimitState<'_> {
    /// Finds the point of `g = 0` nearest the origin, by searches from several places.
    /// Of equally near points it takes the one with the greatest `u₁`, then `u₂`, and so on.
    ///
    /// # Errors
    /// [`Failure::Undefined`] at the origin, [`Failure::NoCrossing`] or [`Failure::NotConverged`].
    pub fn form(&self) -> Result<Form, Failure> {
        let origin = vec![0.0; self.space.dimensions()];
        let at_origin = self.margin_at(&origin);
        if !at_origin.is_finite() {
            return Err(Failure::Undefined(self.space.values_at(&origin)));
        }
        let sign = if at_origin < 0.0 { -1.0 } else { 1.0 };
        let gradient = self.tangent(&origin, 1.0).plane.gradient;
        let slope = norm(&gradient);
        let mut has_nearer_pole = false;
        // So near the origin, the surface is a plane to within the search's tolerance.
        let (index, points, direction) = if slope.is_normal() && at_origin.abs() < 1e-9 * slope {
            let (index, direction) = (at_origin / slope, scaled(&gradient, -slope.recip()));
            (index, vec![scaled(&direction, index)], direction)
        } else if at_origin == 0.0 {
            return Err(Failure::NotConverged);
        } else {
            let points;
            (points, has_nearer_pole) = self.nearest_points(sign, &scaled(&gradient, -sign))?;
            (sign * norm(&points[0]), points.clone(), points[0].clone())
        };
        let is_on_kink = self.is_on_kink(&points[0]);
        Ok(Form { index, importance: self.importance(&direction), is_on_kink, has_nearer_pole, points })
    }

    /// # Errors
    /// [`Failure::Kink`] or [`Failure::TooCurved`].
    pub fn sorm(&self, form: &Form) -> Result<Sorm, Failure> {
        /// Curvatures are differences, so `1 + βκ` below this cannot be told from zero.
        const LEAST_FACTOR: f64 = 1e-7;
        if form.is_on_kink {
            return Err(Failure::Kink);
        }
        let curvatures = self.curvatures(form.design_point()).ok_or(Failure::TooCurved)?;
        let factors = || curvatures.iter().map(|curvature| 1.0 + form.index * curvature);
        let ln_tail =
            crate::special::normal_ln_cdf(-form.index.abs()) - factors().map(f64::ln).sum::<f64>() / 2.0;
        if factors().any(|factor| factor < LEAST_FACTOR) || ln_tail > 0.0 {
            return Err(Failure::TooCurved);
        }
        let tail = Probability::from_ln(ln_tail);
        Ok(Sorm { failure: if form.index < 0.0 { tail.complement() } else { tail }, curvatures })
    }

    /// [`Form::points`] and [`Form::has_nearer_pole`].
    fn nearest_points(&self, sign: f64, downhill: &[f64]) -> Result<(Vec<Vec<f64>>, bool), Failure> {
        /// Where a ray meets no failure, its search starts this far out.
        const BLIND_START: f64 = 2.0;
        /// A mode's search starts this far from the origin, where its gradient may vanish.
        const MODE_START: f64 = 0.1;
        let (mut found, mut crossings) = (Vec::new(), Vec::new());
        self.search_from(vec![0.0; downhill.len()], sign, &mut found);
        for direction in directions(downhill) {
            let crossing = self.crossing_along(&direction, sign);
            crossings.extend(crossing.map(|radius| scaled(&direction, radius)));
            self.search_from(scaled(&direction, crossing.unwrap_or(BLIND_START)), sign, &mut found);
        }
        // A mode whose margin is large but steep is hidden from a search that follows the least margin.
        let start = scaled(&Stream::new(0).direction(downhill.len()), MODE_START);
        self.for_each_mode(sign, &mut |mode| {
            if let Some(point) = mode.descend(start.clone(), sign) {
                self.search_from(point, sign, &mut found);
            }
        });
        self.drop_saddles(sign, &mut found);

        let least = least_radius(&found);
        let slack = 100.0 * self.tolerance() * least.max(1.0);
        if found.is_empty() {
            return Err(if crossings.is_empty() { Failure::NoCrossing } else { Failure::NotConverged });
        }
        crossings.retain(|crossing| norm(crossing) < least - slack);
        // Just past a zero the margin is still falling. Just past a pole it is coming back.
        let is_pole = |crossing: &Vec<f64>| {
            matches!(self.margin, Margin::Formula(_))
                && dot(&self.tangent(crossing, sign).plane.gradient, crossing) > 0.0
        };
        if !crossings.iter().all(is_pole) {
            return Err(Failure::NotConverged);
        }
        found.retain(|point| norm(point) <= least + RIVAL_RANGE);
        let comes_before = |a: &[f64], b: &[f64]| {
            a.iter().zip(b).find(|(a, b)| (*a - *b).abs() > SAME_POINT / 10.0).is_some_and(|(a, b)| a > b)
        };
        let nearest = (0..found.len()).filter(|&i| norm(&found[i]) <= least + slack);
        let first = nearest.reduce(|a, b| if comes_before(&found[b], &found[a]) { b } else { a });
        found.swap(0, first.unwrap_or(0));
        // Rounding would leave a trace in the coordinates that play no part.
        found[0].iter_mut().filter(|u| u.abs() < self.tolerance() * least).for_each(|u| *u = 0.0);
        Ok((found, !crossings.is_empty()))
    }

    fn search_from(&self, start: Vec<f64>, sign: f64, found: &mut Vec<Vec<f64>>) {
        if let Some(point) = self.descend(start, sign)
            && found.iter().all(|known| distance(known, &point) > SAME_POINT)
            && self.is_crossed_at(&point, sign)
        {
            found.push(point);
        }
    }

    /// A margin that only touches zero has no failures beyond it.
    fn is_crossed_at(&self, point: &[f64], sign: f64) -> bool {
        let beyond = scaled(point, 1.0 + 1e3 * self.tolerance() / norm(point).min(1.0));
        let margin = sign * self.margin_at(&beyond);
        margin < 0.0 || margin.is_nan() || self.is_on_kink(point)
    }

    /// A start on an axis of symmetry can settle on a saddle. A nudge sends the search on from there.
    fn drop_saddles(&self, sign: f64, found: &mut Vec<Vec<f64>>) {
        const NUDGE: f64 = 0.05;
        let mut stream = Stream::new(0);
        for point in found.clone() {
            let radius = norm(&point);
            if radius <= least_radius(found) + RIVAL_RANGE
                && let Some(next) = self.descend(along(&point, NUDGE, &stream.direction(point.len())), sign)
                && norm(&next) < radius * (1.0 - 100.0 * self.tolerance())
                && self.is_crossed_at(&next, sign)
            {
                found.retain(|known| *known != point && distance(known, &next) > SAME_POINT);
                found.push(next);
            }
        }
    }

    /// A distance along the ray at which the margin has just changed sign.
    fn crossing_along(&self, direction: &[f64], sign: f64) -> Option<f64> {
        const FURTHEST: f64 = 38.0;
        const BISECTIONS: usize = 10;
        let has_crossed = |radius: f64| sign * self.margin_at(&scaled(direction, radius)) < 0.0;
        let (mut inside, mut outside) = (0.0, 0.25);
        while !has_crossed(outside) {
            (inside, outside) = (outside, outside * 1.1 + 0.25);
            if inside > FURTHEST {
                return None;
            }
        }
        for _ in 0..BISECTIONS {
            let middle = f64::midpoint(inside, outside);
            *if has_crossed(middle) { &mut outside } else { &mut inside } = middle;
        }
        Some(outside)
    }

    /// The gradient jumps across a kink, and a direction chosen at random crosses any that there is.
    fn is_on_kink(&self, point: &[f64]) -> bool {
        const ACROSS: f64 = 1e-7;
        const JUMP: f64 = 1e-4;
        let direction = Stream::new(0).direction(point.len());
        let [before, after] =
            [-ACROSS, ACROSS].map(|shift| self.tangent(&along(point, shift, &direction), 1.0).plane.gradient);
        matches!(self.margin, Margin::Formula(formula) if formula.has_kinks())
            && distance(&before, &after) > JUMP * norm(&before)
    }

    fn importance(&self, direction: &[f64]) -> Vec<f64> {
        let mut gamma = self.space.by_scores(direction);
        if let Margin::Formula(formula) = self.margin {
            let unused = (0..self.space.variables().len()).filter(|&variable| !formula.uses(variable));
            unused.filter_map(|variable| self.space.coordinate_of(variable)).for_each(|at| gamma[at] = 0.0);
        }
        let length = norm(&gamma);
        gamma.iter().map(|part| (part / length).powi(2)).collect()
    }

    fn curvatures(&self, point: &[f64]) -> Option<Vec<f64>> {
        let step = self.tolerance().sqrt();
        let gradient_at = |u: &[f64]| self.tangent(u, 1.0).plane.gradient;
        let gradient = gradient_at(point);
        let slope = norm(&gradient);
        let basis = tangent_basis(&scaled(&gradient, slope.recip()));
        let bend = |direction: &Vec<f64>| {
            let [before, after] = [-step, step].map(|shift| gradient_at(&along(point, shift, direction)));
            scaled(&along(&after, -1.0, &before), (2.0 * step * slope).recip())
        };
        let bends: Vec<Vec<f64>> = basis.iter().map(bend).collect();
        let entry = |i: usize, j: usize| f64::midpoint(dot(&basis[i], &bends[j]), dot(&basis[j], &bends[i]));
        let hessian = DMatrix::from_fn(basis.len(), basis.len(), entry);
        if basis.is_empty() || !hessian.iter().all(|entry| entry.is_finite()) {
            return basis.is_empty().then(Vec::new);
        }
        let eigenvalues = hessian.try_symmetric_eigen(f64::EPSILON, 10_000)?.eigenvalues;
        let mut curvatures: Vec<f64> =
            eigenvalues.iter().map(|&k| if k.abs() < 1e-9 { 0.0 } else { k }).collect();
        curvatures.sort_unstable_by(f64::total_cmp);
        Some(curvatures)
    }
}

fn least_radius(points: &[Vec<f64>]) -> f64 {
    points.iter().map(|point| norm(point)).fold(f64::INFINITY, f64::min)
}

/// Down the gradient, both ways along each axis, and some fixed directions in between.
fn directions(downhill: &[f64]) -> Vec<Vec<f64>> {
    let size = downhill.len();
    let slope = norm(downhill);
    let mut directions: Vec<Vec<f64>> =
        slope.is_normal().then(|| scaled(downhill, slope.recip())).into_iter().collect();
    let mut stream = Stream::new(0);
    let between = (0..if size > 1 { RANDOM_DIRECTIONS } else { 0 }).map(|_| stream.direction(size));
    for direction in (0..size).map(|index| axis(size, index)).chain(between) {
        directions.extend([scaled(&direction, -1.0), direction].into_iter().rev());
    }
    directions
}

fn axis(size: usize, index: usize) -> Vec<f64> {
    (0..size).map(|other| f64::from(other == index)).collect()
}

/// Unit vectors square to `normal` and to one another: the other axes, after a Householder reflection.
fn tangent_basis(normal: &[f64]) -> Vec<Vec<f64>> {
    let mut mirror = normal.to_vec();
    mirror[0] += 1.0_f64.copysign(normal[0]);
    let scale = -2.0 / dot(&mirror, &mirror);
    (1..normal.len()).map(|index| along(&axis(normal.len(), index), scale * mirror[index], &mirror)).collect()
}
