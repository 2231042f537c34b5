//! What the calculators of periodic and random loads share: one application of the load, and the answer in words.

use shay_core::interference::{Loads, reliability};

use crate::prelude::*;
use crate::shared::interference::{Survival, failing_within, load_axis};
use crate::shared::repeated_loads::{SamePart, Service};

/// The ratio between the two models' failure probabilities that deserves a warning.
pub(super) const MODELS_DIFFER: f64 = 1.1;

inputs! {
    pub(super) struct OneLoad {
        /// Reliability
        single_load_reliability: Option<Probability> = fraction().within(0.0, 1.0).symbol("r").one_of("One load"),
        /// Failure probability
        single_load_failure_probability: Option<Probability> = fraction().within(0.0, 1.0).symbol("q").one_of("One load"),
        /// Load
        load: Option<Distribution> = distribution(ANY).symbol("L").one_of("One load"),
        /// Strength
        strength: Option<Distribution> = distribution(ANY).symbol("S").with("load"),
    }
}

impl OneLoad {
    pub fn service(
        &self,
        loads: Loads,
        rate: Option<f64>,
        target: Option<Probability>,
    ) -> Result<Service<'_>, Refusal> {
        let pair = self.load.as_ref().zip(self.strength.as_ref());
        let given = self
            .single_load_reliability
            .or(self.single_load_failure_probability.map(Probability::complement));
        let single = match pair {
            Some((load, strength)) => reliability(load, strength).or_refuse(Self::strength)?,
            None => Self::single_load_reliability.need(given)?,
        };
        Ok(Service { single, pair, loads, rate, target })
    }

    /// The summary, the experiment, and the working as far as the reliability by both models.
    /// `span` says how long the service lasts, and `count` names its number of loads.
    pub fn explain(&self, service: &Service, span: Message, count: &str, sheet: &mut Sheet) {
        if service.pair.is_some_and(|(_, strength)| strength.sd() > 0.0) {
            sheet.headline(&[
                Survival::reliability,
                Survival::failure_probability,
                SamePart::same_part_reliability,
            ]);
            sheet.summary(say!(
                "Over {}, the reliability is {reliability:%} if each load meets a new part, and {same_part_reliability:%} if one part stays in service.",
                span
            ));
        } else {
            sheet.summary(failing_within(span, service.independent().complement()));
        }
        service.explain_single(self.single_load_failure_probability.is_some(), sheet);
        sheet.step(Survival::reliability, service.independent_formula(count));
        sheet.step(Survival::failure_probability, "1 - reliability");
        service.explain_same_part(count, sheet);
        sheet.experiment(service.experiment(load_axis(sheet)));
    }
}
