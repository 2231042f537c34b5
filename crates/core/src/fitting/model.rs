//! Samples standardised for fitting, with their joint log-likelihood.
//!
//! The parameters are the offset, the log precision, and a slope of the offset for each covariate.

use super::form::{Form, Shaped};
use super::newton::{Expansion, Free, Vector};
use super::sample::{Sample, Tally};
use super::standard::Standard;
use super::trend::{Covariates, Trend};
use super::{Family, FitError};

pub(super) const OFFSET: usize = 0;
pub(super) const LOG_PRECISION: usize = 1;
pub(super) const FIRST_SLOPE: usize = 2;

/// No search starts with a failure more standard scales out than this, where Newton's steps are short.
const FARTHEST_START: f64 = 8.0;
/// Scatter below this, relative to the values, is rounding error.
const LEAST_SPREAD: f64 = 1e-13;

/// Units tested under one condition.
#[derive(Clone, Debug)]
pub(super) struct Group {
    pub sample: Sample,
    pub covariates: Covariates,
}

#[derive(Debug)]
pub(super) struct Model {
    pub family: Family,
    pub trend: Trend,
    pub spread: f64,
    pub free: Free,
    /// Positions and standardised covariates.
    groups: Vec<Group>,
    /// What turns the log-likelihood of positions into that of times.
    pub log_jacobian: f64,
    pub start: Vector,
    pub sample_size: f64,
}

impl Model {
    /// Standardises the groups. A `known_scatter` is held there instead of being fitted.
    pub fn new(
        mut groups: Vec<Group>,
        covariates: usize,
        family: Family,
        known_scatter: Option<f64>,
    ) -> Result<Self, FitError> {
        let alone = covariates == 0 && known_scatter.is_none();
        let mut unbounded = false;
        let mut log_jacobian = 0.0;
        for Group { sample, .. } in &mut groups {
            sample.merge_inspections();
            unbounded |= alone && sample.fits_one_life();
            log_jacobian += sample.close_short_intervals();
            if family.is_logarithmic() {
                sample.transform(f64::ln);
                log_jacobian -= sample.failed.iter().map(|tally| tally.count * tally.time).sum::<f64>();
            }
            unbounded |= alone && family.form() != Form::BirnbaumSaunders && sample.shows_no_ageing();
        }
        let trend = Trend::through_failures(&groups, covariates)?;
        for group in &mut groups {
            let origin = trend.origin(&group.covariates);
            group.sample.transform(|value| value - origin);
            group.covariates = trend.standardise(&group.covariates);
        }

        let residuals = Residuals::of(&groups);
        let spread = known_scatter.unwrap_or(residuals.spread());
        let resolution = trend.level.abs() + f64::from(family.is_logarithmic());
        if unbounded || (known_scatter.is_none() && residuals.farthest <= LEAST_SPREAD * resolution) {
            return Err(FitError::NoMaximum);
        }
        for Group { sample, .. } in &mut groups {
            sample.transform(|residual| residual / spread);
            log_jacobian -= sample.timed_failures() * spread.ln();
        }
        Ok(Self {
            start: starting_point(family.form(), &groups, spread, &residuals),
            free: [true, known_scatter.is_none(), covariates > 0, covariates > 1],
            sample_size: groups.iter().map(|group| group.sample.size()).sum(),
            family,
            trend,
            spread,
            groups,
            log_jacobian,
        })
    }

    pub fn shaped(&self, parameters: &Vector) -> Shaped {
        Shaped { form: self.family.form(), spread: self.spread, log_precision: parameters[LOG_PRECISION] }
    }

    /// The log-likelihood of the positions, in one pass over them.
    pub fn expand(&self, parameters: &Vector) -> Expansion {
        let shaped = self.shaped(parameters);
        let mut sum = Expansion::default();
        for Group { sample, covariates } in &self.groups {
            let jet = shaped.log_likelihood(parameters[OFFSET] + slope_terms(parameters, covariates), sample);
            let by_offset = [1.0, 0.0, covariates[0], covariates[1]];
            sum.value += jet.value;
            sum.gradient[LOG_PRECISION] += jet.s;
            sum.hessian[LOG_PRECISION][LOG_PRECISION] += jet.ss;
            for (row, weight) in by_offset.into_iter().enumerate() {
                sum.gradient[row] += weight * jet.a;
                sum.hessian[row][LOG_PRECISION] += weight * jet.a_s;
                sum.hessian[LOG_PRECISION][row] += weight * jet.a_s;
                for (entry, other) in sum.hessian[row].iter_mut().zip(by_offset) {
                    *entry += weight * other * jet.aa;
                }
            }
        }
        sum
    }
}

/// What standardised covariates add to the offset.
pub(super) fn slope_terms(parameters: &Vector, covariates: &Covariates) -> f64 {
    parameters[FIRST_SLOPE] * covariates[0] + parameters[FIRST_SLOPE + 1] * covariates[1]
}

/// The residuals that show scatter: those of failures, and of suspensions that outlast the trend.
struct Residuals {
    count: f64,
    highest: f64,
    farthest: f64,
    /// The mean square, relative to the farthest so that it cannot overflow.
    mean_square: f64,
}

impl Residuals {
    fn of(groups: &[Group]) -> Self {
        let visit = |each: &mut dyn FnMut(Tally)| {
            for Group { sample, .. } in groups {
                sample.rough_failures().for_each(&mut *each);
                sample.suspended.iter().filter(|tally| tally.time > 0.0).for_each(|&tally| each(tally));
            }
        };
        let (mut count, mut highest, mut farthest, mut squares) = (0.0, 0.0, 0.0, 0.0);
        visit(&mut |tally| {
            count += tally.count;
            highest = tally.time.max(highest);
            farthest = tally.time.abs().max(farthest);
        });
        visit(&mut |tally| squares += tally.count * (tally.time / farthest).powi(2));
        Self { count, highest, farthest, mean_square: squares / count }
    }

    fn spread(&self) -> f64 {
        self.farthest * self.mean_square.sqrt().max(FARTHEST_START.recip())
    }
}

fn starting_point(form: Form, groups: &[Group], spread: f64, residuals: &Residuals) -> Vector {
    // ln Σ count exp(rate r), with the greatest term taken out against overflow.
    let log_exposure = |rate: f64| {
        let top = residuals.highest / spread;
        let samples = groups.iter().map(|group| &group.sample);
        let rows = samples.flat_map(|sample| sample.rough_failures().chain(sample.suspended.iter().copied()));
        rate * top + rows.map(|tally| tally.count * (rate * (tally.time - top)).exp()).sum::<f64>().ln()
    };
    let mut start = Vector::default();
    match form {
        Form::LocationScale(Standard::SmallestExtreme) => {
            let failures: f64 = groups.iter().map(|group| group.sample.failures()).sum();
            start[OFFSET] = log_exposure(1.0) - failures.ln();
        }
        Form::Gamma if spread > 1.0 => {
            let log_mean = log_exposure(spread) - residuals.count.ln();
            start[OFFSET] = log_mean / (spread * (1.0 + spread));
        }
        Form::BirnbaumSaunders => {
            let farthest_score = 2.0 * (0.5 * residuals.farthest).sinh() / spread;
            start[LOG_PRECISION] = (FARTHEST_START / farthest_score).ln().min(0.0);
        }
        _ => {}
    }
    start
}
