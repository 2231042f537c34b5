//! `limit-state`: the chance that the user's own margin falls below zero.

mod expression;
mod figures;
mod method;
mod model;
#[cfg(test)]
mod tests;
mod working;

use shay_core::confidence::binomial_upper_limit;
use shay_core::limit_state::{Form, LimitState};
use shay_units::Unit;

use self::method::Analysis;
use self::model::Model;
use crate::prelude::*;
use crate::shared::interference::Survival;

const UPPER_BOUND_CONFIDENCE: f64 = 0.95;

choice! {
    enum Method {
        /// FORM (first order)
        Form = "form",
        /// SORM (second order)
        Sorm = "sorm",
        /// Monte Carlo
        MonteCarlo = "monte-carlo",
        /// Importance sampling
        ImportanceSampling = "importance-sampling",
        /// Subset simulation
        Subset = "subset",
    }
}

const SAMPLING_METHODS: &[&str] = &["monte-carlo", "importance-sampling", "subset"];

inputs! {
    struct VariableRow {
        /// Name
        name: String = label().aliases(&["variable", "symbol"]),
        /// Distribution
        distribution: Variable = distribution(Measured::AnyInRow),
    }
}

inputs! {
    struct CorrelationRow {
        /// First variable
        first: String = label(),
        /// Second variable
        second: String = label(),
        /// Coefficient
        /// The correlation of their normal scores, which is that of the variables themselves when both are normal.
        coefficient: f64 = number().above(-1.0).below(1.0).symbol("ρ").aliases(&["correlation", "rho"]),
    }
}

inputs! {
    struct Inputs {
        /// Margin
        /// Failure is a margin below zero. Use the variables' names, numbers, + − * / ^, pi, sqrt, exp, ln, sin, cos, abs, min and max. Enter a fixed quantity as a constant variable.
        expression: String = formula().symbol("g"),
        /// Method
        method: Method = choice().or("form"),
        /// Samples
        /// For subset simulation, at each level.
        samples: Option<u64> =
            count().within(100.0, 1e8).or(100_000.0).slider(1e3, 1e6).symbol("N").when("method", SAMPLING_METHODS),
        /// Variables
        variables: Vec<VariableRow> = table().rows(1, 50),
        /// Correlations
        /// Pairs that are not listed are independent.
        correlations: Vec<CorrelationRow> = table().rows(1, 1225).optional().rare(),
        /// Random stream
        /// The same stream gives the same digits on every run and device.
        random_stream: Option<u64> = count().at_least(0.0).or(1.0).rare().when("method", SAMPLING_METHODS),
    }
}

outputs! {
    struct DesignRow {
        /// Variable
        name: String = plain(),
        /// Value
        value: (f64, Unit) = result(Measured::AnyInRow),
        /// Normal score
        standard_value: f64 = plain().symbol("z"),
        /// Importance
        importance: f64 = plain(),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        /// Reliability index
        reliability_index: f64 = plain().symbol("β").may_be_infinite().headline(),
        /// Standard error
        /// Of the failure probability, from sampling alone.
        standard_error: Option<f64> = plain().symbol("s"),
        /// Upper bound on the failure probability
        /// The exact binomial bound, one-sided at 95%.
        failure_probability_upper: Option<Probability> = plain().symbol("p_95"),
        /// First-order index
        /// The design point's distance from the origin of the standard space.
        form_index: Option<f64> = plain().symbol("β_1"),
        /// First-order failure probability
        form_probability: Option<Probability> = plain().symbol("p_1"),
        /// Curvatures
        /// The principal curvatures of g = 0 at the design point.
        curvatures: Option<Vec<f64>> = plain().symbol("κ"),
        /// Levels
        levels: Option<usize> = plain().symbol("m"),
        /// Evaluations of the margin
        evaluations: u64 = plain(),
        /// Design point
        /// The likeliest combination of values at which the margin is zero.
        design_point: Option<Vec<DesignRow>> = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("limit-state", "Your own limit state", solve)
        .question("Given a formula for the margin and the scatter of everything in it, how likely is failure?")
        .keywords(&[
            "FORM", "SORM", "Monte Carlo", "importance sampling", "subset simulation", "Hasofer-Lind", "design point",
            "formula", "performance function", "structural reliability", "sensitivity", "correlation",
        ])
        .assumes(&[
            "Variables enter the formula in SI units, with temperatures in kelvin and angles in radians. A number in the formula has no dimension.",
            "Correlated variables are joined by a Gaussian copula.",
            "FORM replaces the surface g = 0 by a plane at the design point, and SORM by a paraboloid. Neither gives its own error, so check an important result by importance sampling.",
            "The design point is the nearest found by searches from many starts, which could miss a small, isolated region of failure. Monte Carlo and subset simulation need no design point.",
            "A formula may have up to 500 operations, nested up to 64 deep.",
        ])
        .source(
            "A. Hasofer and N. Lind, Exact and Invariant Second-Moment Code Format; K. Breitung, Asymptotic Approximations for Multinormal Integrals; S. Au and J. Beck, Estimation of Small Failure Probabilities in High Dimensions by Subset Simulation",
            "",
        )
        .related("stress-strength", "Exact, for one load against one strength.")
        .related("fault-tree", "For a failure that is a combination of events, not a formula.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let model = Model::new(input)?;
    let state = LimitState::of_formula(&model.space, &model.margin.formula);
    let analysis = Analysis::run(input, &model, &state, sheet)?;
    let evaluations = state.evaluations();
    analysis.warn(input, &model, sheet);
    if sheet.explains() {
        working::explain(input, &model, &analysis, sheet);
        figures::draw(&model, &state, &analysis, sheet);
    }
    let Analysis { form, sorm, estimate, failure } = analysis;
    let counted = estimate.as_ref().filter(|_| input.method == Method::MonteCarlo).zip(input.samples);
    Ok(Outputs {
        survival: failure.complement().into(),
        reliability_index: match &form {
            Some(form) if input.method == Method::Form => form.index,
            _ => -failure.normal_score(),
        },
        standard_error: estimate.as_ref().map(|estimate| estimate.standard_error),
        failure_probability_upper: counted.map(|(estimate, samples)| {
            binomial_upper_limit(
                estimate.hits as f64,
                samples as f64,
                Probability::clamped(UPPER_BOUND_CONFIDENCE),
            )
        }),
        form_index: form.as_ref().map(|form| form.index),
        form_probability: form.as_ref().map(Form::failure),
        curvatures: sorm.map(|sorm| sorm.curvatures),
        levels: estimate.filter(|_| input.method == Method::Subset).map(|estimate| estimate.history.len()),
        evaluations,
        design_point: form.map(|form| design_rows(&model, &form)),
    })
}

fn design_rows(model: &Model, form: &Form) -> Vec<DesignRow> {
    let (values, scores) =
        (model.space.values_at(form.design_point()), model.space.scores(form.design_point()));
    let row = |(index, variable): (usize, &VariableRow)| {
        let coordinate = model.space.coordinate_of(index);
        DesignRow {
            name: variable.name.clone(),
            value: (values[index], variable.unit()),
            standard_value: coordinate.map_or(0.0, |at| scores[at]),
            importance: coordinate.map_or(0.0, |at| form.importance[at]),
        }
    };
    model.variables.iter().enumerate().map(row).collect()
}

impl VariableRow {
    fn unit(&self) -> Unit {
        self.distribution.unit.clone().unwrap_or_default()
    }
}
