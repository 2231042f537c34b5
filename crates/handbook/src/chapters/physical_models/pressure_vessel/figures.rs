//! The vessel's section, its stress against its strength, and its risk against thickness and time.

use std::f64::consts::PI;

use shay_core::interference::reliability;

use super::{Form, Inputs, Outputs};
use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::interference::{
    failure_axis, interference_chart, scaled_strength_curve, strength_factors,
};

pub(super) fn draw(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let required = output.required_wall_thickness.filter(|wall| wall.is_finite() && *wall > 0.0);
    // With no wall given and none enough, show one with a safety factor of 2.
    let stand_in = 2.0 * input.vessel().stress_per_pressure(input.strength.mean() / input.pressure.mean());
    let wall = input.wall_thickness.or(required).unwrap_or(stand_in);
    let Ok(stress) = input.vessel().wall_stress(&input.pressure, wall) else { return };
    let Ok(single) = reliability(&stress, &input.strength) else { return };

    let mut densities = interference_chart(
        sheet.axis_of("Stress", Stress),
        ("Wall stress", &stress),
        ("Strength", &input.strength),
        &[],
    );
    if input.wall_thickness.is_none() {
        densities.title = sheet.text(say!("Stress against strength, in a wall of {}", Length.of(wall)));
    }
    sheet.plot(densities);
    sheet.plot(thickness_chart(input, (wall, &stress), single.complement(), required, sheet));
    sheet.plot(section(input, wall, stress.mean(), sheet));
    if let Some(service) = input.service(&stress, single) {
        sheet.plot(service.history_chart(false, sheet));
    }
    if input.wall_thickness.is_some() {
        let axis = sheet.axis_of("Stress", Stress);
        sheet.experiment(match input.service(&stress, single) {
            Some(service) => service.experiment(axis),
            None => Experiment::one_load(axis, &stress, &input.strength),
        });
    }
}

fn thickness_chart(
    input: &Inputs,
    (wall, stress): (f64, &Distribution),
    failure: Probability,
    required: Option<f64>,
    sheet: &Sheet,
) -> Chart {
    let factors = strength_factors(stress, &input.strength);
    let widest = factors.iter().copied().fold(1.1 * required.unwrap_or(0.0) / wall, f64::max);
    // A wall thicker by some factor is as safe as a strength greater by that factor.
    let curve =
        scaled_strength_curve(stress, &input.strength, &linear_grid(factors[0], widest, factors.len()), wall);
    let allowed = input.target_reliability.map(|target| target.complement().value());
    let lowest = allowed.map_or(failure.value(), |allowed| allowed.min(failure.value()));
    Chart::new("Risk against wall thickness", sheet.axis(Inputs::wall_thickness), failure_axis(lowest))
        .caption("The failure probability is that of one filling.")
        .with(Mark::line(curve).tone(Tone::Result))
        .with_all(allowed.map(|allowed| Mark::y_rule(allowed).label("Target").tone(Tone::Target)))
        .with_all(required.zip(allowed).map(|(wall, allowed)| {
            Mark::point(wall, allowed).label(sheet.show(Length.of(wall))).tone(Tone::Target)
        }))
        .with_all(
            input.wall_thickness.map(|wall| Mark::working_point(wall, failure.value()).label("This wall")),
        )
}

/// Half the vessel as a free body, with a mean radius of 1.
fn section(input: &Inputs, wall: f64, stress: f64, sheet: &Sheet) -> Sketch {
    let half = (wall / input.mean_diameter).clamp(0.04, 0.3);
    let at = |radius: f64, angle: f64| (radius * angle.cos(), radius * angle.sin());
    let angles = linear_grid(0.0, PI, 49);
    let outside = angles.iter().map(|&angle| at(1.0 + half, angle));
    let inside = angles.iter().rev().map(|&angle| at(1.0 - half, angle));
    let pushes = linear_grid(0.08 * PI, 0.92 * PI, 9)
        .into_iter()
        .map(|angle| Shape::arrow(at(0.72 - half, angle), at(0.98 - half, angle)).tone(Tone::Load));
    let pull = |x: f64| {
        [
            Shape::arrow((x, 0.0), (x, -0.4)).bold().tone(Tone::Strength),
            Shape::text((x, -0.4), sheet.show(Stress.of(stress))).side(Side::Below).tone(Tone::Strength),
        ]
    };
    Sketch::new(if input.shape == Form::Cylinder { "Half the cylinder, in section" } else { "Half the sphere, in section" })
        .caption("The pressure pushes the halves apart, and the stress in the cut wall holds them together. Both are means; the wall is not to scale.")
        .with(Shape::polygon(outside.chain(inside)).fill(Fill::Hatch))
        .with_all(pushes)
        .with(Shape::text((0.0, 0.25), sheet.text("p = {pressure.mean}")).tone(Tone::Load))
        .with_all(pull(-1.0).into_iter().chain(pull(1.0)))
        .with(Shape::dimension((-1.0, -0.18), (1.0, -0.18), 0.0, sheet.text("D = {mean_diameter}")))
        .with(Shape::text((0.0, 1.0 + half), sheet.text(say!("t = {}", Length.of(wall)))).side(Side::Above))
}
