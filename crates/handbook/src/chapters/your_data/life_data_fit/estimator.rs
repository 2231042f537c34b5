//! The three ways to fit, and the estimates that each gives.

use shay_core::fitting::{
    Bounds, Confidence, Errors, Family, Fit, FitError, Parameter, RankRegression, Ranks, Sample, Weibayes,
    aicc,
};

use super::super::bounds::Bounded;
use super::super::families::{FamilyWanted, Size, Spread, parameter, variable_of};
use super::super::forecast::Forecast;
use super::super::lives::density_shift;
use super::{Inputs, Method, Outputs};
use crate::prelude::*;

outputs! {
    pub(super) struct Estimates {
        forecast: Forecast = plain(),
        parameters: Parameters = plain(),
        /// Log-likelihood
        log_likelihood: Option<f64> = plain().symbol("ℓ"),
        /// Akaike's criterion
        /// Corrected for a small sample. Lower is better, on the same data.
        aicc: Option<f64> = plain().symbol("AICc"),
        /// Squared correlation
        /// Of the points on Weibull paper. It is high for almost any ranked data, so it is a weak test.
        r_squared: Option<f64> = plain().symbol("r²"),
    }
}

outputs! {
    #[derive(Default)]
    pub(super) struct Parameters {
        spread: Spread = plain(),
        size: Size = plain(),
        /// Mean
        mean: Option<Bounded<f64>> = result(ANY).symbol("μ"),
        /// Standard deviation
        sd: Option<Bounded<f64>> = result(ANY).symbol("σ").difference(),
        /// Location
        /// For a three-parameter Weibull, the age before which nothing fails. For a Gumbel, the mode.
        location: Option<Bounded<f64>> = result(ANY).symbol("t_0"),
    }
}

pub(super) enum Estimator {
    Likelihood(Box<Fit>, Confidence),
    Regression(RankRegression),
    /// With the confidence in each bound.
    KnownShape(Weibayes, Probability),
}

impl Estimator {
    /// Also every family's fit by rising AICc, where that is needed or wanted.
    pub fn choose(
        input: &Inputs,
        sample: &Sample,
        sheet: &Sheet,
    ) -> Result<(Self, Option<Vec<Fit>>), Refusal> {
        let confidence = || Inputs::method.need(input.sureness.as_ref()).map(|asked| asked.by(input.basis()));
        let refuse = |error| refusal(error, sample);
        let needs_times = || {
            let message = "This method needs the time of every failure, and some were found at inspections. Use maximum likelihood.";
            Refusal::at(Inputs::method, message)
        };
        let errors = match input.method {
            Method::MaximumLikelihood => {
                let ranks = input.family == FamilyWanted::Best || sheet.wants(Outputs::ranking);
                let chosen = input.family.family().map(|family| Fit::new(sample, family));
                let chosen = chosen.transpose().map_err(refuse)?;
                let ranking = ranks.then(|| rank(sample, chosen.as_ref(), sheet));
                let fit =
                    chosen.or_else(|| ranking.as_ref()?.first().cloned()).ok_or_else(|| no_best(sample))?;
                return Ok((Self::Likelihood(Box::new(fit), confidence()?), ranking));
            }
            _ if input.family != FamilyWanted::Weibull => {
                let message = "This method is for the two-parameter Weibull only. Choose that family, or use maximum likelihood.";
                return Err(Refusal::at(Inputs::method, message));
            }
            Method::Weibayes => {
                let shape = Inputs::known_shape.need(input.known_shape)?;
                let exposure = Weibayes::new(sample, shape).ok_or_else(needs_times)?;
                return Ok((Self::KnownShape(exposure, confidence()?.each_side), None));
            }
            Method::RegressionOnX => Errors::InTime,
            Method::RegressionOnY => Errors::InProbability,
        };
        let line =
            RankRegression::new(&Ranks::new(sample).ok_or_else(needs_times)?, errors).map_err(refuse)?;
        Ok((Self::Regression(line), None))
    }

    pub fn family(&self) -> Family {
        if let Self::Likelihood(fit, _) = self { fit.family() } else { Family::Weibull }
    }

    pub fn estimates(
        &self,
        input: &Inputs,
        sample: &Sample,
        sheet: &mut Sheet,
    ) -> Result<Estimates, Refusal> {
        let out_of_range = || refusal(FitError::OutOfRange, sample);
        let shift = density_shift(sample.timed_failures(), sheet);
        let asked = &input.questions;
        match self {
            Self::Likelihood(fit, confidence) => {
                let distribution = variable_of(fit).ok_or_else(out_of_range)?;
                Ok(Estimates {
                    forecast: Forecast::of(fit, distribution, asked, *confidence, sheet),
                    parameters: Parameters::of(fit, *confidence, sheet),
                    log_likelihood: Some(fit.log_likelihood() + shift),
                    aicc: fit.aicc().map(|aicc| aicc - 2.0 * shift),
                    r_squared: None,
                })
            }
            Self::Regression(line) => {
                let distribution = weibull(line.shape, line.scale).ok_or_else(out_of_range)?;
                let life = &distribution.distribution;
                let b_life = Bounded::bare(life.quantile(asked.fraction_failed));
                let reliability = asked.mission_time.map(|time| Bounded::bare(life.cdf(time).complement()));
                // A line through the failures alone can make a late suspension all but impossible.
                let log_likelihood = line.log_likelihood(sample).ok().map(|height| height + shift);
                let log_likelihood = log_likelihood.filter(|height| (2.0 * height).is_finite());
                Ok(Estimates {
                    forecast: Forecast::new(distribution, b_life, reliability),
                    parameters: Parameters::weibull(line.shape, Bounded::bare(line.scale)),
                    log_likelihood,
                    aicc: log_likelihood.and_then(|height| aicc(height, 2, sample.size())),
                    r_squared: Some(line.r_squared),
                })
            }
            Self::KnownShape(exposure, each_side) => {
                let life = |hazard| Bounded {
                    value: exposure.life(hazard),
                    bounds: Some(exposure.life_bounds(hazard, *each_side)),
                };
                let distribution = weibull(exposure.shape(), exposure.life(1.0)).ok_or_else(|| {
                    Refusal::at(Inputs::known_shape, "With {@:cite} the scale is too large to compute. Shapes usually lie between 0.5 and 10.")
                })?;
                let reliability = asked.mission_time.map(|time| Bounded {
                    value: distribution.distribution.cdf(time).complement(),
                    bounds: Some(exposure.reliability_bounds(time, *each_side)),
                });
                let b_life = life(-asked.fraction_failed.complement().ln());
                Ok(Estimates {
                    forecast: Forecast::new(distribution, b_life, reliability),
                    parameters: Parameters::weibull(exposure.shape(), life(1.0)),
                    log_likelihood: None,
                    aicc: None,
                    r_squared: None,
                })
            }
        }
    }

    /// The bounds on the reliability at one time, closely enough to draw.
    pub fn band_at(&self, time: f64, failures: f64) -> Option<Bounds<Probability>> {
        match self {
            Self::Likelihood(fit, confidence) => fit
                .reliability(time)
                .rough_bounds(super::super::bounds::for_drawing(*confidence, failures))
                .ok(),
            Self::Regression(_) => None,
            Self::KnownShape(exposure, each_side) => Some(exposure.reliability_bounds(time, *each_side)),
        }
    }
}

impl Parameters {
    fn of(fit: &Fit, confidence: Confidence, sheet: &mut Sheet) -> Self {
        let threshold =
            (fit.family() == Family::ThreeParameterWeibull).then(|| Bounded::bare(fit.threshold()));
        Self {
            spread: Spread::of(fit, confidence, sheet),
            size: Size::of(fit, confidence, sheet),
            mean: parameter(fit, Parameter::Mean, bounds_of!(mean), confidence, sheet),
            sd: parameter(fit, Parameter::StandardDeviation, bounds_of!(sd), confidence, sheet),
            location: parameter(fit, Parameter::Location, bounds_of!(location), confidence, sheet)
                .or(threshold),
        }
    }

    fn weibull(shape: f64, scale: Bounded<f64>) -> Self {
        Self {
            spread: Spread { shape: Some(Bounded::bare(shape)), sigma: None },
            size: Size { scale: Some(scale), median: None },
            ..Self::default()
        }
    }
}

fn weibull(shape: f64, scale: f64) -> Option<Variable> {
    Variable::new("weibull", &[("shape", shape), ("scale", scale)]).ok()
}

/// The fits that have an AICc, lowest first. One that is `known` is not made again.
fn rank(sample: &Sample, known: Option<&Fit>, sheet: &Sheet) -> Vec<Fit> {
    /// The share of a whole run that these fits take.
    const SHARE: f64 = 0.6;
    let mut fits: Vec<Fit> = Vec::new();
    for (index, family) in Family::ALL.into_iter().enumerate() {
        sheet.progress(SHARE * index as f64 / Family::ALL.len() as f64);
        let known = known.filter(|fit| fit.family() == family).cloned();
        if let Some(fit) = known.or_else(|| Fit::new(sample, family).ok()).filter(|fit| fit.aicc().is_some())
        {
            fits.insert(fits.partition_point(|better| better.aicc() <= fit.aicc()), fit);
        }
    }
    fits
}

fn no_best(sample: &Sample) -> Refusal {
    if sample.failures() == 0.0 {
        return refusal(FitError::NoFailures, sample);
    }
    Refusal::at(
        Inputs::family,
        "These data are too few to compare the families by AICc. Choose a family yourself.",
    )
}

fn refusal(error: FitError, sample: &Sample) -> Refusal {
    let fault = match error {
        FitError::NoLocalMaximum => {
            let message = "These data show no failure-free period: the likelihood only rises as the location nears the first failure. Use the two-parameter Weibull.";
            return Refusal::at(Inputs::family, message);
        }
        FitError::TooManyFailures => {
            return Refusal::at(
                Inputs::method,
                "Rank regression takes at most 10 million failures. Use maximum likelihood.",
            );
        }
        FitError::NoFailures => "No unit has failed, so there is nothing to fit.",
        FitError::TooFewTimes => "Rank regression needs failures at two different times or more.",
        FitError::NoMaximum if !sample.has_inspections() && !sample.fits_one_life() => {
            "This family has no best fit to these data: its likelihood goes on rising as the scatter grows. Try another family."
        }
        FitError::NoMaximum if sample.has_inspections() => {
            "These data have no best fit: one single life would explain every row, or the share found failed does not rise with age. Add inspections at other ages."
        }
        FitError::NoMaximum => {
            "These data show no scatter to fit: every failure is at one time, and no unit has outlasted it."
        }
        FitError::OutOfRange => {
            "The fitted parameters are too large or too small to compute. Check the times and counts."
        }
        _ => "The search for the best fit did not settle. Check the times, or try another family.",
    };
    let offer = if sample.has_inspections() {
        ""
    } else {
        " If the Weibull shape is known from earlier tests, choose the Weibayes method."
    };
    Refusal::at(Inputs::data, say!("{}{}", fault, offer))
}
