//! The least-squares plane through the failures, from which a fit measures everything.

use super::FitError;
use super::model::Group;

/// What life depends on: its logarithm is linear in each. An unused one is 0.
pub(super) type Covariates = [f64; 2];

/// Conditions whose `1 − correlation²` is below this lie on one line, to rounding.
const COLLINEAR: f64 = 1e-12;

#[derive(Clone, Copy, Debug)]
pub(super) struct Trend {
    /// The mean of the failures.
    pub level: f64,
    centre: Covariates,
    /// The standard deviation of each covariate over the failures.
    pub width: Covariates,
    /// By standardised covariate.
    pub slopes: Covariates,
}

/// The failures of one group, as one weighted point.
struct Centroid {
    weight: f64,
    value: f64,
    covariates: Covariates,
}

impl Trend {
    /// Fits the first `used` covariates. The groups have distinct conditions.
    pub fn through_failures(groups: &[Group], used: usize) -> Result<Self, FitError> {
        let centroids: Vec<Centroid> = groups.iter().filter_map(Centroid::of).collect();
        match centroids.len() {
            0 => return Err(FitError::NoFailures),
            1 if used > 0 => return Err(FitError::TooFewLevels),
            _ => {}
        }
        let failures: f64 = centroids.iter().map(|centroid| centroid.weight).sum();
        let mean = |term: &dyn Fn(&Centroid) -> f64| -> f64 {
            centroids.iter().map(|centroid| centroid.weight / failures * term(centroid)).sum()
        };
        let level = mean(&|centroid| centroid.value);
        let mut trend = Self { level, centre: [0.0; 2], width: [1.0; 2], slopes: [0.0; 2] };
        for axis in 0..used {
            if centroids.iter().all(|centroid| centroid.covariates[axis] == centroids[0].covariates[axis]) {
                return Err(FitError::CollinearLevels);
            }
            let centre = mean(&|centroid| centroid.covariates[axis]);
            trend.centre[axis] = centre;
            trend.width[axis] = mean(&|centroid| (centroid.covariates[axis] - centre).powi(2)).sqrt();
        }

        let standard = |centroid: &Centroid| trend.standardise(&centroid.covariates);
        let correlation = mean(&|centroid| standard(centroid).iter().product());
        let determinant = 1.0 - correlation * correlation;
        if determinant < COLLINEAR {
            return Err(FitError::CollinearLevels);
        }
        let [first, second] =
            [0, 1].map(|axis| mean(&|centroid| standard(centroid)[axis] * (centroid.value - level)));
        trend.slopes =
            [first - correlation * second, second - correlation * first].map(|sum| sum / determinant);
        Ok(trend)
    }

    pub fn standardise(&self, covariates: &Covariates) -> Covariates {
        [0, 1].map(|axis| (covariates[axis] - self.centre[axis]) / self.width[axis])
    }

    /// The inverse of [`Self::standardise`], on one axis.
    pub fn covariate(&self, axis: usize, standardised: f64) -> f64 {
        self.centre[axis] + self.width[axis] * standardised
    }

    /// The height of the plane.
    pub fn origin(&self, covariates: &Covariates) -> f64 {
        let [first, second] = self.standardise(covariates);
        self.level + self.slopes[0] * first + self.slopes[1] * second
    }
}

impl Centroid {
    fn of(group: &Group) -> Option<Self> {
        // Measured from the first failure, so that ties give their common value exactly.
        let first = group.sample.rough_failures().next()?.time;
        let weight = group.sample.failures();
        let excess: f64 = group.sample.rough_failures().map(|tally| tally.count * (tally.time - first)).sum();
        Some(Self { weight, value: first + excess / weight, covariates: group.covariates })
    }
}
