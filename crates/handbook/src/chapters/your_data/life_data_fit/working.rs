//! The answer in words, the conventions behind it, and the working.

use shay_core::fitting::{Bounds, Family, Fit, Ranks, Sample, Weibayes};

use super::super::bounds::Bounded;
use super::super::families::{Spread, parameter_name};
use super::super::forecast::{Forecast, explain_aicc, explain_likelihood, note_likelihood};
use super::estimator::Estimator;
use super::{Inputs, Method, Outputs};
use crate::declare::OutputName;
use crate::prelude::*;

pub(super) fn explain(
    input: &Inputs,
    output: &Outputs,
    estimator: &Estimator,
    sample: &Sample,
    sheet: &mut Sheet,
) {
    summarise(input, output, estimator, sheet);
    match estimator {
        Estimator::Likelihood(fit, _) => likelihood(fit, sample, sheet),
        Estimator::Regression(_) => regression(input.method, sample, sheet),
        Estimator::KnownShape(exposure, _) => known_shape(exposure, sheet),
    }
    Forecast::explain(estimator.family(), sheet);
    match (&input.sureness, output.estimates.log_likelihood) {
        (Some(sureness), Some(log_likelihood)) => sureness.explain(input.basis(), log_likelihood, sheet),
        (Some(sureness), None) => {
            sureness.explain_each_side(sheet);
            known_shape_bounds(sample.failures(), sheet);
        }
        (None, _) => {}
    }
    if sample.has_inspections() {
        sheet.note("Some failures were found at inspections, so the plotted points are Turnbull's estimate, each at the end of its interval.");
    } else if sample.failures() > 0.0 {
        sheet.note("The plotted points are Benard's median ranks, (i − 0.3)/(n + 0.4), with Johnson's adjustment for suspensions. At a tie, failures come first.");
    }
}

fn summarise(input: &Inputs, output: &Outputs, estimator: &Estimator, sheet: &mut Sheet) {
    let family = estimator.family();
    let parameter = match estimator {
        Estimator::KnownShape(..) => family.size_parameter(),
        _ => family.scatter_parameter().unwrap_or(family.size_parameter()),
    };
    sheet.headline(&[
        Forecast::b_life,
        bounds_of!(b_life)[0],
        Forecast::reliability,
        OutputName(parameter_name(parameter)),
        OutputName(parameter_name(family.size_parameter())),
    ]);
    let bounds = match &input.sureness {
        Some(sureness) => sureness.sentence(&output.estimates.forecast.b_life, ANY),
        None => "".into(),
    };
    if output.failures == 0 {
        sheet.headline(&[bounds_of!(b_life)[0], bounds_of!(reliability)[0], bounds_of!(scale)[0]]);
        let name = input.questions.life_name();
        return sheet.summary(say!(
            "No unit has failed, so the {} life has only a lower bound.{}",
            name,
            bounds
        ));
    }
    let verdict = match output.estimates.parameters.spread {
        _ if input.family.family().is_none() => " The best family is {fitted_family}.",
        Spread { shape: Some(Bounded { bounds: Some(Bounds { lower, upper }), .. }), .. }
            if family == Family::Weibull =>
        {
            match (lower > 1.0, upper < 1.0) {
                (true, _) => " A shape of {shape:3} means wear-out.",
                (_, true) => " A shape of {shape:3} means early failures.",
                _ => " The data do not rule out a constant failure rate.",
            }
        }
        _ => "",
    };
    sheet.summary(say!(
        "The {} life is {b_life}.{}{}",
        input.questions.life_name(),
        bounds,
        Message::from(verdict)
    ));
}

fn likelihood(fit: &Fit, sample: &Sample, sheet: &mut Sheet) {
    note_likelihood(sheet);
    explain_likelihood(&[sample], sheet);
    if fit.family() == Family::ThreeParameterWeibull {
        sheet.remark("The likelihood rises without limit as the location nears the first failure. The estimate is its highest local maximum before that.");
    }
    sheet.remark("Newton's method finds the maximum, ℓ = {log_likelihood}, at {distribution}.");
    explain_aicc(fit.parameter_count(), sheet);
}

fn regression(method: Method, sample: &Sample, sheet: &mut Sheet) {
    let errors = if method == Method::RegressionOnX { "time (x on y)" } else { "probability (y on x)" };
    sheet.note(say!(
        "The line is the least-squares fit on Weibull paper, with the errors taken in {}. It has no confidence bounds: maximum likelihood gives them.",
        errors
    ));
    sheet.notation(
        "The units are sorted by time. Each failure raises the rank by an amount that allows for the suspensions before it: m counts this unit and all after it.",
        "'i_next' = 'i' + ('n' + 1 - 'i') / (1 + 'm')",
    );
    if let Some(first) = Ranks::new(sample).and_then(|ranks| ranks.get(0)) {
        sheet.define("rank", "First adjusted rank", plain().symbol("i_1"), first.adjusted_rank);
        sheet.define(
            "position",
            "Median rank of the first failure",
            plain().symbol("F_1"),
            first.probability,
        );
        sheet.step("position", "(rank - 0.3) / (sample_size + 0.4)");
    }
    sheet.notation(
        "A Weibull is a straight line in these coordinates. Least squares gives a shape of {shape} and a scale of {scale}.",
        "ln(-ln(1 - 'F')) = 'β' * (ln('t') - ln('η'))",
    );
}

fn known_shape(exposure: &Weibayes, sheet: &mut Sheet) {
    sheet.note("The shape is taken as exact. The bounds are chi-square bounds for a test stopped at a set time, with 2r + 2 degrees of freedom for the lower and 2r for the upper.");
    sheet.define("exposure", "Equivalent time", result(ANY).symbol("t_e"), exposure.equivalent_time());
    sheet.notation(
        "All the units together have seen as much wear as one unit would by {exposure}.",
        "'t_e' = sum('n_i' * 't_i'^'β')^(1 / 'β')",
    );
    sheet.step("scale", "exposure / max(failures, 1)^(1 / shape)");
}

fn known_shape_bounds(failures: f64, sheet: &mut Sheet) {
    sheet.step("scale_lower", "exposure * (2 / ChiSquare(each_side, 2 * failures + 2))^(1 / shape)");
    if failures > 0.0 {
        sheet.step("scale_upper", "exposure * (2 / ChiSquare(1 - each_side, 2 * failures))^(1 / shape)");
    }
    sheet.step("b_life_lower", "scale_lower * (-ln(1 - fraction_failed))^(1 / shape)");
    sheet.step("reliability_lower", "exp(-(mission_time / scale_lower)^shape)");
}
