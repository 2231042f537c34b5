//! A local search for the point of `g = 0` nearest the origin, by sequential quadratic programming.

use super::projection::{Metric, Projection, project};
use super::tangent::Tangent;
use super::{LimitState, Margin, along, dot, norm, scaled};

const MAX_ITERATIONS: usize = 200;
const MAX_HALVINGS: usize = 25;
/// Below this length a step changes the merit by little more than rounding, so it is taken on trust.
const TRUSTED_STEP: f64 = 1e-5;
/// A search that has come this far is running away.
const FURTHEST: f64 = 1e7;

impl LimitState<'_> {
    /// How short a step ends the search.
    pub(super) fn tolerance(&self) -> f64 {
        match self.margin {
            Margin::Formula(_) => 1e-10,
            Margin::Function(_) => 2e-5,
        }
    }

    /// A locally nearest point of `sign × g ≤ 0`, or `None` if the search does not converge.
    pub(super) fn descend(&self, mut u: Vec<f64>, sign: f64) -> Option<Vec<f64>> {
        let mut metric = Metric::identity(u.len());
        let mut is_fresh = true;
        let mut tangent = self.tangent(&u, sign);
        for _ in 0..MAX_ITERATIONS {
            let projection = project(&u, &tangent, &metric)?;
            let (length, radius) = (norm(&projection.step), norm(&u));
            let imbalance = norm(&along(&u, 1.0, &projection.reaction));
            let tolerance = self.tolerance() * radius.max(1.0);
            let is_on_surface = tangent.plane.offset.abs() <= tolerance * norm(&tangent.plane.gradient);
            if length <= tolerance && imbalance <= 100.0 * tolerance && is_on_surface {
                return (!projection.active.is_empty()).then(|| along(&u, 1.0, &projection.step));
            }
            let Some(step) = self.line_search(&u, sign, &tangent, &projection) else {
                if is_fresh || radius > FURTHEST {
                    return None;
                }
                (metric, is_fresh) = (Metric::identity(u.len()), true);
                continue;
            };
            u = along(&u, 1.0, &step);
            tangent = self.tangent(&u, sign);
            // The change in the Lagrangian's gradient, on the same branches as before the step.
            let mut change = along(&step, -1.0, &projection.reaction);
            for (onto, multiplier) in &projection.active {
                let plane = tangent.plane_after(&along(onto, -1.0, &step));
                change = along(&change, *multiplier, &plane.as_ref().unwrap_or(&tangent.plane).gradient);
            }
            // Curvature added across the surface changes no step, and keeps the metric well conditioned.
            let reaction = &projection.reaction;
            change = along(&change, 2.0 * dot(reaction, &step) / dot(reaction, reaction), reaction);
            if length < 1.0 {
                metric.learn(&step, &change);
                is_fresh = false;
            }
        }
        None
    }

    /// A share of the step that lowers `|u|²/2 + penalty × max(sign × g, 0)`.
    fn line_search(
        &self,
        u: &[f64],
        sign: f64,
        tangent: &Tangent,
        projection: &Projection,
    ) -> Option<Vec<f64>> {
        const SUFFICIENT: f64 = 1e-4;
        const LONGEST_EARLY_STEP: f64 = 4.0;
        let (step, length) = (&projection.step, norm(&projection.step));
        if length < TRUSTED_STEP {
            return Some(step.clone());
        }
        let total: f64 = projection.active.iter().map(|(_, multiplier)| multiplier).sum();
        let penalty = 2.0 * total.max(norm(u) / norm(&tangent.plane.gradient));
        let violation = penalty * tangent.plane.offset.max(0.0);
        let slope = (dot(u, step) - violation).min(0.0);
        let margin_after = |step: &[f64]| sign * self.margin_at(&along(u, 1.0, step));
        let improves = |step: &[f64], margin: f64, share: f64| {
            let change = dot(u, step) + dot(step, step) / 2.0 + penalty * margin.max(0.0) - violation;
            margin.is_finite() && change <= SUFFICIENT * share * slope
        };
        let mut share = (LONGEST_EARLY_STEP.max(norm(u)) / length).min(1.0);
        for _ in 0..MAX_HALVINGS {
            let trial = scaled(step, share);
            let margin = margin_after(&trial);
            if improves(&trial, margin, share) {
                return Some(trial);
            }
            // A step along a curved surface leaves it. Stepping back onto it keeps such steps long.
            let reaction = &projection.reaction;
            let corrected = along(&trial, -margin * total / dot(reaction, reaction), reaction);
            if norm(&along(&corrected, -1.0, &trial)) < share * length
                && improves(&corrected, margin_after(&corrected), share)
            {
                return Some(corrected);
            }
            share /= 2.0;
        }
        None
    }
}
