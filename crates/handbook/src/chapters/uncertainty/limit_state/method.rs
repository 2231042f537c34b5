//! Runs the chosen method, and puts its failures and doubts into words.

use shay_core::limit_state::{
    Estimate, Failure, Form, LimitState, MAX_LEVELS, MAX_STORED_NUMBERS, Sampling, Sorm,
};

use super::model::Model;
use super::{Inputs, Method};
use crate::prelude::*;
use crate::read::listed;
use crate::units::{DIGITS, show_in};

/// A standard error beyond this share of the estimate deserves a warning.
const LOOSE_ESTIMATE: f64 = 0.1;
const SORM_DISAGREEMENT: f64 = 2.0;

pub(super) struct Analysis {
    pub form: Option<Form>,
    pub sorm: Option<Sorm>,
    pub estimate: Option<Estimate>,
    pub failure: Probability,
}

impl Analysis {
    pub fn run(input: &Inputs, model: &Model, state: &LimitState, sheet: &Sheet) -> Result<Self, Refusal> {
        if let Some(variable) = model.discrete_variable().filter(|_| input.method != Method::MonteCarlo) {
            let message =
                say!("“{}” takes separate values, which only Monte Carlo can handle.", &variable.name);
            return Err(Refusal::at(Inputs::method, message));
        }
        let sampling = Sampling {
            samples: input.samples.unwrap_or_default(),
            stream: input.random_stream.unwrap_or_default(),
            progress: &|fraction| sheet.progress(fraction),
        };
        Self::by(input.method, model, state, sampling).map_err(|failure| refusal(failure, model))
    }

    fn by(method: Method, model: &Model, state: &LimitState, sampling: Sampling) -> Result<Self, Failure> {
        let medians = model.space.values_at(&vec![0.0; model.space.dimensions()]);
        if model.margin.formula.at(&medians).is_nan() {
            return Err(Failure::Undefined(medians));
        }
        let sampled = |form, estimate: Estimate| Self {
            form,
            sorm: None,
            failure: estimate.failure,
            estimate: Some(estimate),
        };
        Ok(match method {
            Method::MonteCarlo => sampled(None, state.monte_carlo(sampling)?),
            Method::Subset => sampled(None, state.subset_simulation(sampling)?),
            Method::ImportanceSampling => {
                let form = state.form()?;
                let estimate = state.importance_sampling(&form, sampling)?;
                sampled(Some(form), estimate)
            }
            Method::Form | Method::Sorm => {
                let form = state.form()?;
                let sorm = (method == Method::Sorm).then(|| state.sorm(&form)).transpose()?;
                let failure = sorm.as_ref().map_or(form.failure(), |sorm| sorm.failure);
                Self { form: Some(form), sorm, estimate: None, failure }
            }
        })
    }

    pub fn warn(&self, input: &Inputs, model: &Model, sheet: &mut Sheet) {
        if let Some(form) = &self.form {
            self.warn_of_design_point(form, sheet);
        }
        let (failure, reliability) = (self.failure.value(), self.failure.complement().value());
        sheet.warn_if(
            self.form.as_ref().map_or(failure > 0.5, |form| form.index < 0.0),
            "The reliability index is negative: a typical part fails. Check the sign of the margin, which should be positive when the part is safe.",
        );
        match &self.estimate {
            Some(_) if failure == 0.0 && input.method == Method::MonteCarlo => sheet.warn(
                "No draw failed, which shows only that the failure probability is below {failure_probability_upper:2}, with 95% confidence. Importance sampling or subset simulation can reach further.",
            ),
            Some(_) if failure == 0.0 => sheet.warn("No draw failed, so the failure probability is not known."),
            Some(_) if reliability == 0.0 => sheet.warn("Every draw failed, so the reliability is small but not known."),
            Some(estimate) if estimate.standard_error > LOOSE_ESTIMATE * failure => sheet.warn(say!(
                "The standard error is {}% of the estimate. Four times the samples would halve it.",
                (100.0 * estimate.standard_error / failure).round()
            )),
            _ => {}
        }
        let unused = model.variables.iter().zip(&model.margin.is_used).filter(|(_, is_used)| !**is_used);
        let unused: Vec<String> = unused.map(|(variable, _)| format!("“{}”", variable.name)).collect();
        if !unused.is_empty() {
            sheet.warn(say!("The margin does not use {}.", listed(&unused, "or")));
        }
    }

    fn warn_of_design_point(&self, form: &Form, sheet: &mut Sheet) {
        let advice = if self.estimate.is_some() {
            "The first-order figures may be far off, but the sampled probability allows for it."
        } else {
            "FORM and SORM may be far off, so check by sampling."
        };
        if form.points.len() > 1 {
            sheet.warn(say!("Another design point is nearly as likely as this one. {}", advice));
        }
        if form.is_on_kink {
            sheet.warn(say!("The design point lies on a kink of min, max or abs. {}", advice));
        }
        sheet.warn_if(
            form.has_nearer_pole,
            "Nearer than the design point, the margin jumps across zero, as it does where a divisor changes sign. This result leaves that region out. Multiply the divisor out, or check by Monte Carlo.",
        );
        let tail =
            |failure: Probability| if form.index < 0.0 { failure.complement().ln() } else { failure.ln() };
        sheet.warn_if(
            self.sorm.is_some() && (tail(self.failure) - tail(form.failure())).abs() > SORM_DISAGREEMENT.ln(),
            "SORM and FORM differ by more than a factor of 2, so the surface is strongly curved. Check by importance sampling.",
        );
    }
}

fn refusal(failure: Failure, model: &Model) -> Refusal {
    match failure {
        Failure::Undefined(values) => {
            let used = model
                .variables
                .iter()
                .zip(values)
                .zip(&model.margin.is_used)
                .filter(|(_, is_used)| **is_used);
            let values: Vec<String> = used
                .map(|((variable, value), _)| {
                    format!("{} = {}", variable.name, show_in(value, &variable.unit(), DIGITS))
                })
                .collect();
            let place =
                if values.is_empty() { String::new() } else { format!(" at {}", listed(&values, "and")) };
            Refusal::at(
                Inputs::expression,
                say!(
                    "The margin is not a number{}. Look for a division by zero, or a root, power or logarithm of a negative value. A lognormal variable cannot go negative.",
                    place
                ),
            )
        }
        Failure::NoCrossing => Refusal::at(
            Inputs::expression,
            "No values were found at which the margin passes through zero, so it has no design point. It may be that the part can never fail, or never survive.",
        ),
        Failure::Kink => Refusal::at(
            Inputs::method,
            "The design point lies on a kink of min, max or abs, where SORM has no curvature to use. Choose importance sampling.",
        ),
        Failure::TooCurved => Refusal::at(
            Inputs::method,
            "The surface curves too sharply round the origin for SORM's formula. Choose importance sampling.",
        ),
        Failure::TooRare => Refusal::at(
            Inputs::method,
            say!(
                "Subset simulation met no failure in {} levels: failure is impossible, or rarer than 1 in 10³⁰. FORM reaches further.",
                MAX_LEVELS
            ),
        ),
        Failure::TooManySamples => Refusal::at(
            Inputs::samples,
            say!(
                "Subset simulation keeps every draw, so with these variables it takes at most {} samples a level.",
                MAX_STORED_NUMBERS / (model.space.dimensions() as u64 + 1)
            ),
        ),
        _ => Refusal::at(
            Inputs::expression,
            "The search for the design point did not converge. The margin may jump, or divide by a variable that can be zero. Monte Carlo and subset simulation need no design point.",
        ),
    }
}
