//! `life-data-fit`: a distribution fitted to failures and suspensions, and the life that it promises.

mod estimator;
mod figures;
mod tables;
#[cfg(test)]
mod tests;
mod working;

use shay_core::fitting::{Family, Sample};

use self::estimator::{Estimates, Estimator};
use self::tables::{PlottedRow, RankedRow, SurvivalRow};
use super::bounds::{Basis, BoundsBy, Sureness, warn_of_fisher};
use super::families::{FamilyName, FamilyWanted};
use super::forecast::Questions;
use super::lives::{LifeRow, data_table, sample_of};
use crate::prelude::*;

const FEWEST_FAILURES: f64 = 3.0;
/// A family whose AICc is lower by more than this fits clearly better.
const CLEAR_LEAD: f64 = 2.0;
const MOST_BELOW_ZERO: f64 = 0.001;
/// How many times the longest time a forecast may reach without a warning.
const FARTHEST_REACH: f64 = 2.0;

choice! {
    enum Method {
        /// Maximum likelihood
        MaximumLikelihood = "maximum-likelihood" | "mle",
        /// Rank regression on x
        RegressionOnX = "rank-regression-x" | "rrx",
        /// Rank regression on y
        RegressionOnY = "rank-regression-y" | "rry",
        /// Weibayes (known shape)
        Weibayes = "weibayes",
    }
}

inputs! {
    struct Inputs {
        /// Lives
        /// A row for each unit or group of units, in any order. Include those that have not failed.
        data: Vec<LifeRow> = data_table(),
        /// Family
        family: FamilyWanted = choice().or("weibull").heading("Fit"),
        /// Method
        /// Rank regression and Weibayes are for the Weibull only.
        method: Method = choice().or("maximum-likelihood"),
        /// Known shape
        /// From earlier tests of the same failure mode.
        known_shape: Option<f64> = number().symbol("β").when("method", &["weibayes"]).slider(0.5, 6.0),
        questions: Questions = group().heading("Find"),
        sureness: Option<Sureness> = group().when("method", &["maximum-likelihood", "weibayes"]),
        bounds_by: Option<BoundsBy> = group().when("method", &["maximum-likelihood"]),
    }
}

outputs! {
    struct Outputs {
        estimates: Estimates = plain(),
        /// Fitted family
        fitted_family: FamilyName = plain(),
        /// Units
        sample_size: u64 = plain().symbol("n"),
        /// Failures
        failures: u64 = plain().symbol("r"),
        /// Families compared
        /// Each is fitted by maximum likelihood. The lowest AICc is the best, and a lead of less than 2 means little.
        ranking: Option<Vec<RankedRow>> = plain(),
        /// Plotting positions
        /// Johnson's ranks, adjusted for suspensions, and Benard's median rank (i − 0.3)/(n + 0.4).
        points: Option<Vec<PlottedRow>> = plain(),
        /// Kaplan-Meier estimate
        /// The reliability just after each failure time, with no family assumed.
        kaplan_meier: Option<Vec<SurvivalRow>> = plain(),
    }
}

impl Inputs {
    fn basis(&self) -> Basis {
        self.bounds_by.as_ref().map_or(Basis::LikelihoodRatio, |by| by.bounds)
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("life-data-fit", "Life data (Weibull) fit", solve)
        .question("Which distribution describes these lives, and what life can I promise?")
        .keywords(&[
            "Weibull analysis", "B10", "L10", "probability plot", "censored", "suspensions", "maximum likelihood",
            "MLE", "median rank regression", "Weibayes", "Kaplan-Meier", "Turnbull", "lognormal", "MTTF",
            "warranty", "field returns", "survival", "distribution fitting", "CSV",
        ])
        .assumes(&[
            "The units come from one population, fail independently and are not repaired. For a machine that is repaired, see [reliability growth](reliability-growth).",
            "A unit is suspended for reasons that have nothing to do with how near it is to failing.",
            "The family holds wherever the answer lies. The bounds allow for the size of the sample, but not for a wrong family or for a failure mode that has yet to appear.",
            "Likelihood-ratio and Fisher bounds are both approximate. With few failures they hold less often than they claim, Fisher's the more so.",
        ])
        .source("W. Meeker and L. Escobar, Statistical Methods for Reliability Data", "")
        .related("accelerated-life-fit", "For lives at several temperatures or stresses, fitted together.")
        .related("sn-fit", "For fatigue lives at several stress amplitudes.")
        .related("chi-square-limits", "Exact limits on a constant failure rate, from a count of failures.")
        .related("demonstration-test", "Plans the test: how many units, and for how long.")
        .related("stress-strength", "Takes a distribution fitted to measured strengths or loads.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let sample = sample_of(&input.data)?;
    let (estimator, ranking) = Estimator::choose(input, &sample, sheet)?;
    let output = Outputs {
        estimates: estimator.estimates(input, &sample, sheet)?,
        fitted_family: estimator.family().into(),
        sample_size: sample.size() as u64,
        failures: sample.failures() as u64,
        ranking: ranking.map(|fits| tables::ranking(&fits, &sample, sheet)),
        points: sheet.wants(Outputs::points).then(|| tables::points(&sample, sheet)).flatten(),
        kaplan_meier: sheet.wants(Outputs::kaplan_meier).then(|| tables::survival(&sample, sheet)).flatten(),
    };
    warn_of_the_data(input, &estimator, &sample, sheet);
    warn_of_the_forecast(input, &output, &sample, sheet);
    if sheet.explains() {
        sheet.progress(0.7);
        working::explain(input, &output, &estimator, &sample, sheet);
        figures::draw(input, &output, &estimator, &sample, sheet);
    }
    Ok(output)
}

fn warn_of_the_data(input: &Inputs, estimator: &Estimator, sample: &Sample, sheet: &mut Sheet) {
    let failures = sample.failures();
    if failures == 0.0 {
        sheet.warn("No unit has failed, so the scale is found as if one were about to. It is a 63.2% lower bound, not an estimate, and so is every life that follows from it.");
    } else if failures < FEWEST_FAILURES {
        sheet.warn(match input.method {
            Method::Weibayes => "With fewer than 3 failures, the data cannot check the shape that you gave.",
            _ => "With fewer than 3 failures the fit is little more than a guess. If the Weibull shape is known from earlier tests, use Weibayes.",
        });
    }
    if let Estimator::Likelihood(_, confidence) = estimator {
        warn_of_fisher(*confidence, failures, sheet);
    }
    sheet.warn_if(
        estimator.family() == Family::ThreeParameterWeibull,
        "The bounds hold the location at its estimate. They leave out the doubt about it, so they are too narrow, most of all for early lives.",
    );
}

fn warn_of_the_forecast(input: &Inputs, output: &Outputs, sample: &Sample, sheet: &mut Sheet) {
    let Estimates { forecast, aicc, .. } = &output.estimates;
    if let Some((best, aicc)) = output.ranking.as_ref().and_then(|ranking| ranking.first()).zip(*aicc)
        && aicc - best.aicc > CLEAR_LEAD
    {
        sheet.warn(say!(
            "Another family fits better: {} has an AICc lower by {}. See whether it changes the answer.",
            best.family.label(),
            shay_units::format_number(aicc - best.aicc, 2)
        ));
    }
    let negative = forecast.distribution.distribution.below(0.0);
    if negative.value() > MOST_BELOW_ZERO {
        sheet.warn(say!(
            "The fit gives a life below zero a probability of {}, so its early lives cannot be right. A Weibull or a lognormal has no negative lives.",
            negative
        ));
    }
    let longest = sample.time_range().1;
    for (name, time) in
        [("B life", Some(forecast.b_life.value)), ("mission time", input.questions.mission_time)]
    {
        if time.is_some_and(|time| time > FARTHEST_REACH * longest) {
            sheet.warn(say!(
                "The {} is beyond twice the longest time in the data ({}). There the answer rests on the family alone.",
                name,
                ANY.of(longest)
            ));
        }
    }
}
