//! One step towards the design point: the nearest point that lies behind every tangent plane.

use nalgebra::{DMatrix, DVector};

use super::tangent::{Plane, Tangent};
use super::{along, dot, norm, scaled};

/// More planes than meet at any corner of a practical formula.
const MAX_PLANES: usize = 80;

/// The inverse Hessian of the Lagrangian, by rows.
pub(super) struct Metric(Vec<Vec<f64>>);

impl Metric {
    pub fn identity(size: usize) -> Self {
        Self((0..size).map(|i| (0..size).map(|j| f64::from(i == j)).collect()).collect())
    }

    pub fn times(&self, vector: &[f64]) -> Vec<f64> {
        self.0.iter().map(|row| dot(row, vector)).collect()
    }

    /// The BFGS update, skipped where the curvature met would not keep it well conditioned.
    pub fn learn(&mut self, step: &[f64], change: &[f64]) {
        const LEAST_CURVATURE: f64 = 1e-6;
        const LEAST_ALIGNMENT: f64 = 1e-3;
        let curvature = dot(step, change);
        let least = (LEAST_CURVATURE * dot(step, step)).max(LEAST_ALIGNMENT * norm(step) * norm(change));
        if curvature.is_nan() || curvature <= least {
            return;
        }
        let image = self.times(change);
        let stretch = 1.0 + dot(change, &image) / curvature;
        for (i, row) in self.0.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate() {
                *entry += (stretch * step[i] * step[j] - image[i] * step[j] - step[i] * image[j]) / curvature;
            }
        }
    }
}

pub(super) struct Projection {
    pub step: Vec<f64>,
    /// For each plane that holds the step back: a step that leads onto it, and its Lagrange multiplier.
    pub active: Vec<(Vec<f64>, f64)>,
    /// The sum of those planes' gradients, each times its multiplier.
    pub reaction: Vec<f64>,
}

/// Minimises `u·d + d·H⁻¹d/2` behind the planes, taking in each further plane that the step runs into.
pub(super) fn project(u: &[f64], tangent: &Tangent, metric: &Metric) -> Option<Projection> {
    const SLACK: f64 = 1e-12;
    let mut planes = vec![(vec![0.0; u.len()], tangent.plane.clone())];
    for _ in 0..MAX_PLANES {
        let projection = project_behind(u, &planes, metric)?;
        let further = tangent.plane_after(&projection.step).filter(|plane| {
            let excess = plane.offset + dot(&plane.gradient, &projection.step);
            excess > SLACK * norm(&plane.gradient) && planes.iter().all(|(_, known)| known != plane)
        });
        match further {
            Some(plane) => planes.push((projection.step, plane)),
            None => return Some(projection),
        }
    }
    None
}

fn project_behind(u: &[f64], planes: &[(Vec<f64>, Plane)], metric: &Metric) -> Option<Projection> {
    let lengths: Vec<f64> = planes.iter().map(|(_, plane)| norm(&plane.gradient)).collect();
    if !lengths.iter().all(|length| length.is_normal()) {
        return None;
    }
    let normals: Vec<Vec<f64>> = planes
        .iter()
        .zip(&lengths)
        .map(|((_, plane), length)| scaled(&plane.gradient, length.recip()))
        .collect();
    let images: Vec<Vec<f64>> = normals.iter().map(|normal| metric.times(normal)).collect();
    let gram = DMatrix::from_fn(planes.len(), planes.len(), |i, j| dot(&normals[i], &images[j]));
    let excess: Vec<f64> =
        (0..planes.len()).map(|i| planes[i].1.offset / lengths[i] - dot(&images[i], u)).collect();

    let (mut active, mut reaction) = (Vec::new(), vec![0.0; u.len()]);
    for (i, multiplier) in multipliers(&gram, &excess)?.into_iter().enumerate().filter(|(_, m)| *m > 0.0) {
        reaction = along(&reaction, multiplier, &normals[i]);
        active.push((planes[i].0.clone(), multiplier / lengths[i]));
    }
    let step = scaled(&metric.times(&along(u, 1.0, &reaction)), -1.0);
    norm(&step).is_finite().then_some(Projection { step, active, reaction })
}

/// Minimises `λ·Gλ/2 − excess·λ` over `λ ≥ 0`, by Lawson and Hanson's active set.
fn multipliers(gram: &DMatrix<f64>, excess: &[f64]) -> Option<Vec<f64>> {
    /// Lets more planes meet than there are dimensions.
    const RIDGE: f64 = 1e-14;
    const SLACK: f64 = 1e-13;
    let count = excess.len();
    let (mut lambda, mut active) = (vec![0.0; count], Vec::<usize>::new());
    let mut is_settled = true;
    for _ in 0..8 * count + 2 {
        if is_settled {
            let shortfall = |i: usize| excess[i] - (0..count).map(|j| gram[(i, j)] * lambda[j]).sum::<f64>();
            let others = (0..count).filter(|i| !active.contains(i)).map(|i| (i, shortfall(i)));
            match others.reduce(|a, b| if b.1 > a.1 { b } else { a }) {
                Some((worst, by)) if by > SLACK * (1.0 + excess[worst].abs()) => active.push(worst),
                _ => return Some(lambda),
            }
        }
        let size = active.len();
        let entry = |i: usize, j: usize| gram[(active[i], active[j])] * (1.0 + RIDGE * f64::from(i == j));
        let wanted = DMatrix::from_fn(size, size, entry)
            .cholesky()?
            .solve(&DVector::from_fn(size, |i, _| excess[active[i]]));
        let reach = |k: usize| (k, lambda[active[k]] / (lambda[active[k]] - wanted[k]));
        let blocking =
            (0..size).filter(|&k| wanted[k] < 0.0).map(reach).reduce(|a, b| if b.1 < a.1 { b } else { a });
        for (k, &i) in active.iter().enumerate() {
            lambda[i] += blocking.map_or(1.0, |(_, share)| share) * (wanted[k] - lambda[i]);
        }
        is_settled = blocking.is_none();
        if let Some((k, _)) = blocking {
            lambda[active.remove(k)] = 0.0;
        }
    }
    None
}
