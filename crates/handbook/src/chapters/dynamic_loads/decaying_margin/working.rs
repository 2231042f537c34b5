//! The summary and the working of `decaying-margin`.

use shay_core::interference::DecayingMargin;

use super::{Aged, Inputs, Outputs, Spread};
use crate::prelude::*;

pub(super) fn summarise(output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(match (output.time_to_target, output.required_initial_strength, &output.aged) {
        (Some(0.0), ..) => "The part starts below the target of {target_reliability:%}.",
        (Some(f64::INFINITY), ..) => "The reliability never falls to {target_reliability:%}: the load fades fast enough.",
        (Some(_), ..) => "The reliability starts at {initial_reliability:%} and falls to {target_reliability:%} after {time_to_target}.",
        (None, Some(f64::INFINITY), _) => "No strength leaves {target_reliability:%} at {time}: its scatter is too great for what remains.",
        (None, Some(_), _) => "For {target_reliability:%} at {time}, the mean strength must be {required_initial_strength} when new.",
        (None, None, Some(_)) => "The reliability goes from {initial_reliability:%} when new to {reliability:%} at {time}.",
        (None, None, None) => "The reliability is {initial_reliability:%} when new. Give an age or a target to follow it in service.",
    });
}

pub(super) fn explain(input: &Inputs, output: &Outputs, margin: &DecayingMargin, sheet: &mut Sheet) {
    let sd = |symbol| result(ANY).difference().symbol(symbol);
    if input.strength_cv.is_some() && input.initial_strength.is_some() {
        sheet.define("strength_sd", "Strength's standard deviation", sd("σ_S"), margin.strength.sd);
        sheet.step("strength_sd", "strength_cv * initial_strength");
    }
    if input.load_cv.is_some() {
        sheet.define("load_sd", "Load's standard deviation", sd("σ_L"), margin.load.sd);
        sheet.step("load_sd", "load_cv * initial_load");
    }
    sheet.step(
        Outputs::initial_reliability,
        "Phi((initial_strength - initial_load) / sqrt(strength_sd^2 + load_sd^2))",
    );
    let index = input.target_reliability.map(Probability::normal_score);
    sheet.define("index", "Safety margin that the target needs", plain().symbol("z_t"), index);
    sheet.step("index", "PhiInv(target_reliability)");

    if let Some(age) = input.time {
        let left = Left::define(input, margin, age, "time", sheet);
        sheet.step(Aged::mean_strength, format!("initial_strength * {}", left.strength));
        sheet.step(Outputs::mean_load, left.of_load("initial_load"));
        // The formulas are 0/0 once nothing is left in floating point.
        if margin.strength_decay.remaining(age) > 1e-150 {
            sheet.step(Aged::safety_margin, left.margin_formula(input.scatter));
            if output.required_initial_strength.is_some_and(f64::is_finite) {
                sheet.root(
                    Outputs::required_initial_strength,
                    format!("index = {}", left.required_formula(input)),
                );
            }
        }
        sheet.step(Aged::reliability, "Phi(safety_margin)");
    }
    if output.time_to_target.is_some_and(|age| age > 0.0 && margin.strength_decay.remaining(age) > 1e-150) {
        let formula = Left::at(input, "time_to_target").margin_formula(input.scatter);
        sheet
            .root(Outputs::time_to_target, format!("index = {formula}"))
            .titled("The earliest age at which the margin has fallen that far");
    }
}

/// Formulas for the fractions of the strength and of the load that are left. A steady load has none.
struct Left {
    strength: String,
    load: Option<String>,
}

impl Left {
    fn at(input: &Inputs, age: &str) -> Self {
        let fraction = |which: &str, shape: f64| match shape {
            1.0 => format!("exp(-{age} / {which}_decay_time)"),
            _ => format!("exp(-({age} / {which}_decay_time)^{which}_decay_shape)"),
        };
        let load = input.load_decay_shape.filter(|_| input.load_decay_time.is_some());
        Self {
            strength: fraction("strength", input.strength_decay_shape),
            load: load.map(|shape| fraction("load", shape)),
        }
    }

    /// Works the fractions out as steps of their own, and then stands for those.
    fn define(input: &Inputs, margin: &DecayingMargin, age: f64, name: &str, sheet: &mut Sheet) -> Self {
        let Self { strength, load } = Self::at(input, name);
        sheet.define(
            "strength_left",
            "Fraction of the strength left",
            plain().symbol("u"),
            margin.strength_decay.remaining(age),
        );
        sheet.step("strength_left", strength);
        let load = load.map(|formula| {
            sheet.define(
                "load_left",
                "Fraction of the load left",
                plain().symbol("v"),
                margin.load_decay.remaining(age),
            );
            sheet.step("load_left", formula);
            "load_left".into()
        });
        Self { strength: "strength_left".into(), load }
    }

    fn of_load(&self, value: &str) -> String {
        self.load.as_ref().map_or(value.into(), |left| format!("{value} * {left}"))
    }

    fn formula(&self, strength: &str, strength_sd: &str, scatter: Spread) -> String {
        let spread = match scatter {
            Spread::Fixed => format!("({strength_sd})^2 + load_sd^2"),
            Spread::Proportional => {
                format!("({strength_sd} * {})^2 + ({})^2", self.strength, self.of_load("load_sd"))
            }
        };
        format!("({strength} * {} - {}) / sqrt({spread})", self.strength, self.of_load("initial_load"))
    }

    fn margin_formula(&self, scatter: Spread) -> String {
        self.formula("initial_strength", "strength_sd", scatter)
    }

    fn required_formula(&self, input: &Inputs) -> String {
        let sd = if input.strength_cv.is_some() {
            "strength_cv * required_initial_strength"
        } else {
            "strength_sd"
        };
        self.formula("required_initial_strength", sd, input.scatter)
    }
}
