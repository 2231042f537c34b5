//! The vessel's answer in words, and its working.

use super::{Form, InService, Inputs, Outputs, Wall};
use crate::prelude::*;
use crate::shared::interference::{Margins, Survival, are_normal, failing_within};
use crate::shared::repeated_loads::SamePart;

/// `stress` is that in the given wall.
pub(super) fn explain(input: &Inputs, output: &Outputs, stress: Option<&Distribution>, sheet: &mut Sheet) {
    summarise(output, sheet);
    let walls = if input.shape == Form::Cylinder { 2 } else { 4 };
    if let Some(stress) = stress {
        explain_wall(input, stress, walls, sheet);
    }
    match output.required_wall_thickness {
        Some(f64::INFINITY) => sheet.remark("No wall helps a strength that is zero or less."),
        Some(0.0) => sheet.remark("The pressure is so seldom above zero that any wall meets the target."),
        Some(_) => explain_sizing(input, walls, sheet),
        None => {}
    }
}

fn summarise(output: &Outputs, sheet: &mut Sheet) {
    sheet.headline(&[
        Survival::reliability,
        InService::service_reliability,
        Outputs::required_wall_thickness,
        Survival::failure_probability,
        Wall::stress_mean,
    ]);
    let wall = match (&output.wall, &output.service) {
        (Some(_), Some(service)) => {
            Some(failing_within("{duration}".into(), service.service_failure_probability))
        }
        (Some(wall), None) => Some(failing_within("one filling".into(), wall.survival.failure_probability)),
        (None, _) => None,
    };
    let sizing = output.required_wall_thickness.map(|wall| {
        Message::from(if wall.is_finite() {
            "For {target_reliability:%} at one filling, the wall must be {required_wall_thickness} thick."
        } else {
            "No wall reaches {target_reliability:%}."
        })
    });
    if let Some(summary) = wall.into_iter().chain(sizing).reduce(|wall, sizing| say!("{} {}", wall, sizing)) {
        sheet.summary(summary);
    }
}

/// The chance that the pressure is more than a wall of this thickness and of strength `strength` can hold.
fn bursts(walls: u8, thickness: &str, strength: &str) -> String {
    format!("above(pressure, {walls} * {thickness} * {strength} / mean_diameter)")
}

fn explain_wall(input: &Inputs, stress: &Distribution, walls: u8, sheet: &mut Sheet) {
    sheet.step(Wall::stress_mean, format!("pressure.mean * mean_diameter / ({walls} * wall_thickness)"));
    sheet.step(Wall::stress_sd, format!("pressure.sd * mean_diameter / ({walls} * wall_thickness)"));
    sheet.step(Margins::safety_factor, "strength.mean / stress_mean");
    sheet.step(Margins::safety_margin, "(strength.mean - stress_mean) / sqrt(strength.sd^2 + stress_sd^2)");
    let bursts = |strength| bursts(walls, "wall_thickness", strength);
    let failure = match &input.strength {
        strength if are_normal(stress, strength) => "Phi(-safety_margin)".into(),
        Distribution::Constant(_) => bursts("strength.mean"),
        _ => format!("over(strength, {})", bursts("x")),
    };
    sheet.step(Survival::failure_probability, failure);
    sheet.step(Survival::reliability, "1 - failure_probability");
    sheet.step(InService::failure_rate, "fill_rate * failure_probability");
    sheet.step(InService::service_reliability, "exp(-failure_rate * duration)");
    sheet.step(InService::mean_time_to_failure, "1 / failure_rate");
    if input.strength.sd() > 0.0 {
        let formula = format!("over(strength, 1 - exp(-fill_rate * duration * {}))", bursts("x"));
        sheet.step(SamePart::same_part_failure_probability, formula);
    }
}

fn explain_sizing(Inputs { pressure, strength, .. }: &Inputs, walls: u8, sheet: &mut Sheet) {
    let required = Outputs::required_wall_thickness;
    if matches!(strength, Distribution::Constant(_)) {
        sheet.step(
            required,
            format!("quantile(pressure, target_reliability) * mean_diameter / ({walls} * strength.mean)"),
        );
    } else if are_normal(pressure, strength) {
        let stress =
            |moment| format!("pressure.{moment} * mean_diameter / ({walls} * required_wall_thickness)");
        let margin =
            format!("(strength.mean - {}) / sqrt(strength.sd^2 + ({})^2)", stress("mean"), stress("sd"));
        sheet.root(required, format!("target_reliability = Phi({margin})"));
    } else if pressure.has_point_masses() && strength.has_point_masses() {
        sheet.remark("The risk falls in steps as the wall thickens. It first meets the target at {required_wall_thickness}.");
    } else {
        sheet.root(
            required,
            format!("1 - target_reliability = over(strength, {})", bursts(walls, required.0, "x")),
        );
    }
}
