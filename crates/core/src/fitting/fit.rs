//! A maximum-likelihood fit, and the quantities that follow from it.

use std::f64::consts::TAU;
use std::sync::Arc;

use super::edge::{Probe, find_edge};
use super::estimate::{Estimate, ROUGH};
use super::model::{FIRST_SLOPE, Group, LOG_PRECISION, Model, OFFSET, slope_terms};
use super::newton::{Goal, Information, Summit, Vector, dot, maximise, moved};
use super::threshold::fit_with_threshold;
use super::trend::Covariates;
use super::{Family, FitError, Sample};
use crate::{Distribution, Probability};

/// A life distribution fitted by maximum likelihood. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Fit {
    model: Arc<Model>,
    summit: Summit,
    /// The part of the log-likelihood that no parameter changes.
    log_constant: f64,
    /// The condition that lives and reliabilities refer to.
    covariates: Covariates,
    /// The time before which nothing fails.
    pub(super) threshold: f64,
}

impl Fit {
    /// Fits a family to one sample.
    pub fn new(sample: &Sample, family: Family) -> Result<Self, FitError> {
        match family {
            Family::ThreeParameterWeibull => fit_with_threshold(sample),
            _ => Self::of_sample(sample.clone(), family, (family == Family::Exponential).then_some(1.0)),
        }
    }

    pub(super) fn of_sample(sample: Sample, family: Family, scatter: Option<f64>) -> Result<Self, FitError> {
        Self::of_model(Model::new(vec![Group { sample, covariates: [0.0; 2] }], 0, family, scatter)?)
    }

    pub(super) fn of_model(model: Model) -> Result<Self, FitError> {
        let summit = maximise(&|parameters| model.expand(parameters), model.start, model.free, Goal::Point)?;
        Ok(Self {
            log_constant: model.log_jacobian,
            model: Arc::new(model),
            summit,
            covariates: [0.0; 2],
            threshold: 0.0,
        })
    }

    /// The same fit, describing life under another condition.
    pub(super) fn at(&self, covariates: Covariates) -> Self {
        Self { covariates, ..self.clone() }
    }

    /// The same fit, with a constant added to its log-likelihood.
    pub(super) fn raised_by(self, constant: f64) -> Self {
        Self { log_constant: self.log_constant + constant, ..self }
    }

    pub fn family(&self) -> Family {
        self.model.family
    }

    /// The time before which nothing fails: 0 but for the three-parameter Weibull. Bounds hold it fixed.
    pub fn threshold(&self) -> f64 {
        self.threshold
    }

    /// The greatest log-likelihood, with densities of the time itself and no constant dropped.
    pub fn log_likelihood(&self) -> f64 {
        self.summit.expansion.value + self.log_constant
    }

    /// The number of fitted parameters, `k`.
    pub fn parameter_count(&self) -> usize {
        let searched = self.model.free.iter().filter(|&&free| free).count();
        searched + usize::from(self.family() == Family::ThreeParameterWeibull)
    }

    /// The [`aicc`] of this fit.
    pub fn aicc(&self) -> Option<f64> {
        aicc(self.log_likelihood(), self.parameter_count(), self.model.sample_size)
    }

    /// The fitted distribution, unless a parameter is beyond the range of an `f64`.
    pub fn distribution(&self) -> Result<Distribution, FitError> {
        let size = self.size().value();
        let scatter = self.scatter().map_or(1.0, |scatter| scatter.value());
        let distribution = match self.family() {
            Family::Weibull | Family::ThreeParameterWeibull => {
                Distribution::weibull(scatter, size, self.threshold)
            }
            Family::Lognormal => Distribution::lognormal(size, scatter, 0.0),
            Family::Normal => Distribution::normal(size, scatter),
            Family::Exponential => Distribution::exponential(size, 0.0),
            Family::Gamma => Distribution::gamma(scatter, size),
            Family::GumbelMin => Distribution::gumbel_min(size, scatter),
            Family::GumbelMax => Distribution::gumbel_max(size, scatter),
            Family::BirnbaumSaunders => Distribution::birnbaum_saunders(scatter, size),
        };
        distribution.map_err(|_| FitError::OutOfRange)
    }

    /// The family's [size parameter](Family::size_parameter).
    pub fn size(&self) -> Estimate<'_, f64> {
        if self.family() != Family::Gamma {
            return self.time_at_score(0.0, 0.0);
        }
        // The scale is the mean over the shape.
        let log_shape = |point: &Vector| -2.0 * self.model.shaped(point).scatter().ln() / self.model.spread;
        let top = &self.summit.point;
        self.estimate(
            OFFSET,
            top[OFFSET] * self.model.shaped(top).stretch() - log_shape(top),
            Box::new(move |point| (point[OFFSET] + log_shape(point)) / self.model.shaped(point).stretch()),
            Box::new(|position| self.time(position)),
        )
    }

    /// The family's [scatter parameter](Family::scatter_parameter), if it has one.
    pub fn scatter(&self) -> Option<Estimate<'_, f64>> {
        let power = match self.family() {
            Family::Exponential => return None,
            Family::Weibull | Family::ThreeParameterWeibull => -1.0,
            Family::Gamma => -2.0,
            _ => 1.0,
        };
        let estimate = self.estimate(
            LOG_PRECISION,
            self.summit.point[LOG_PRECISION],
            Box::new(|point| point[LOG_PRECISION]),
            Box::new(move |log_precision| (power * (self.model.spread.ln() - log_precision)).exp()),
        );
        Some(Estimate { falling: power > 0.0, ..estimate })
    }

    /// The time by which this fraction has failed.
    pub fn life(&self, failed: Probability) -> Estimate<'_, f64> {
        let mut estimate = self.time_at_score(self.score_of(failed), self.threshold);
        if self.threshold > 0.0 {
            // Fisher bounds are symmetric in the logarithm of the whole life, threshold and all.
            let life = estimate.value();
            let rate = self.model.spread * (1.0 - self.threshold / life);
            estimate.fisher = Some(Box::new(move |step| life * (rate * step).exp()));
        }
        estimate
    }

    /// The probability of surviving this time.
    pub fn reliability(&self, time: f64) -> Estimate<'_, Probability> {
        let position = self.position(time);
        let top = &self.summit.point;
        let score = match position {
            f64::NEG_INFINITY => position,
            _ => self.model.shaped(top).score(top[OFFSET] + self.slope_terms(top), position),
        };
        let estimate = self.estimate(
            OFFSET,
            score,
            Box::new(move |point| self.offset_giving(point, position, point[OFFSET])),
            Box::new(|score| self.family().form().score_distribution().failed(score).complement()),
        );
        Estimate { falling: true, ..estimate }
    }

    /// `(size, scatter)` round the edge of the region `2(ℓmax − ℓ) ≤ z²`, for drawing.
    ///
    /// Directions in which the region never closes are left out. Empty unless two parameters were searched.
    pub fn contour(&self, z: f64, directions: usize) -> Vec<(f64, f64)> {
        if self.model.free != [true, true, false, false] {
            return Vec::new();
        }
        let Summit { point: top, expansion: peak } = self.summit;
        let information = Information::new(&peak.hessian, self.model.free);
        let edge_at = |index: usize| {
            let (sine, cosine) = (TAU * index as f64 / directions as f64).sin_cos();
            let direction = information.standard_step(&[cosine, sine, 0.0, 0.0]);
            let distance = find_edge(z, z, ROUGH, &mut |distance| {
                let here = self.model.expand(&moved(&top, &direction, distance));
                let slope = -dot(&here.gradient, &direction);
                here.is_finite().then_some(Probe { fall: peak.value - here.value, slope, exhausted: false })
            });
            let point = moved(&top, &direction, distance.ok().filter(|distance| distance.is_finite())?);
            let edge = Self { summit: Summit { point, ..self.summit }, ..self.clone() };
            Some((edge.size().value(), edge.scatter()?.value()))
        };
        (0..directions).filter_map(edge_at).collect()
    }

    /// The rise in log life for each unit of a covariate.
    pub(super) fn slope(&self, axis: usize) -> Estimate<'_, f64> {
        let (pivot, top) = (FIRST_SLOPE + axis, &self.summit.point);
        let Model { trend, spread, .. } = &*self.model;
        self.estimate(
            pivot,
            top[pivot] / top[LOG_PRECISION].exp(),
            Box::new(move |point| point[pivot] * point[LOG_PRECISION].exp()),
            Box::new(move |excess| (trend.slopes[axis] + spread * excess) / trend.width[axis]),
        )
    }

    /// The stress, whose covariate is `−ln S`, at which this fraction fails by this time.
    pub(super) fn stress_giving(&self, time: f64, failed: Probability) -> Estimate<'_, f64> {
        let Model { trend, spread, .. } = &*self.model;
        let (height, tilt) = ((time.ln() - trend.level) / spread, trend.slopes[0] / spread);
        let (top, score) = (&self.summit.point, self.score_of(failed));
        let precision = top[LOG_PRECISION].exp();
        let estimate = self.estimate(
            OFFSET,
            (precision * height - score - top[OFFSET]) / (precision * tilt + top[FIRST_SLOPE]),
            Box::new(move |point| {
                let covariate = point[OFFSET];
                self.model.shaped(point).offset(height - tilt * covariate, score)
                    - point[FIRST_SLOPE] * covariate
            }),
            Box::new(|covariate| (-trend.covariate(0, covariate)).exp()),
        );
        Estimate { falling: true, ..estimate }
    }

    /// The scale of the standard variate, such as 1/shape for a Weibull.
    pub(super) fn standard_scale(&self) -> f64 {
        self.model.shaped(&self.summit.point).scatter()
    }

    /// The slope of the log-likelihood by log precision: 0 unless the scatter was held.
    pub(super) fn pull_on_precision(&self) -> f64 {
        self.summit.expansion.gradient[LOG_PRECISION]
    }

    fn time_at_score(&self, score: f64, threshold: f64) -> Estimate<'_, f64> {
        let top = &self.summit.point;
        self.estimate(
            OFFSET,
            self.model.shaped(top).position(top[OFFSET] + self.slope_terms(top), score),
            Box::new(move |point| self.offset_giving(point, point[OFFSET], score)),
            Box::new(move |position| threshold + self.time(position)),
        )
    }

    fn estimate<'fit, T>(
        &'fit self,
        pivot: usize,
        working: f64,
        parameter: Box<dyn Fn(&Vector) -> f64 + 'fit>,
        output: Box<dyn Fn(f64) -> T + 'fit>,
    ) -> Estimate<'fit, T> {
        Estimate {
            model: &self.model,
            summit: &self.summit,
            working,
            pivot,
            parameter,
            output,
            falling: false,
            fisher: None,
        }
    }

    fn score_of(&self, failed: Probability) -> f64 {
        self.family().form().score_distribution().score(failed)
    }

    fn slope_terms(&self, point: &Vector) -> f64 {
        slope_terms(point, &self.model.trend.standardise(&self.covariates))
    }

    fn offset_giving(&self, point: &Vector, position: f64, score: f64) -> f64 {
        self.model.shaped(point).offset(position, score) - self.slope_terms(point)
    }

    fn position(&self, time: f64) -> f64 {
        let value = if self.family().is_logarithmic() { (time - self.threshold).max(0.0).ln() } else { time };
        (value - self.model.trend.origin(&self.covariates)) / self.model.spread
    }

    /// The time past the threshold at a position.
    fn time(&self, position: f64) -> f64 {
        let value = self.model.trend.origin(&self.covariates) + self.model.spread * position;
        if self.family().is_logarithmic() { value.exp() } else { value }
    }
}

/// Akaike's criterion corrected for a small sample, `−2ℓ + 2k + 2k(k + 1)/(n − k − 1)`. `None` if `n ≤ k + 1`.
pub fn aicc(log_likelihood: f64, parameters: usize, sample_size: f64) -> Option<f64> {
    let k = parameters as f64;
    let spare = sample_size - k - 1.0;
    (spare > 0.0).then(|| -2.0 * log_likelihood + 2.0 * k + 2.0 * k * (k + 1.0) / spare)
}
