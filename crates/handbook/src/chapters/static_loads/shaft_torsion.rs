//! `shaft-torsion`: the twist and stress of a round shaft, solid or hollow.

use std::f64::consts::FRAC_PI_2;

use shay_core::mechanics::{Shaft, is_overloaded, safety_factor};
use shay_core::numeric::at_least;

use super::materials::shear_modulus;
use crate::prelude::*;

/// A tube whose diameter is more than this many walls may buckle before it yields.
const THIN_WALL: f64 = 60.0;

inputs! {
    struct Inputs {
        /// Torque
        torque: f64 = quantity(Torque).symbol("T").signed(),
        /// Diameter
        diameter: f64 = quantity(Length).symbol("D"),
        /// Bore diameter
        /// 0 for a solid shaft.
        bore_diameter: f64 = quantity(Length).symbol("d").at_least(0.0).or(0.0),
        /// Length
        length: f64 = quantity(Length).symbol("L"),
        /// Shear modulus
        shear_modulus: f64 = shear_modulus(),
        /// Shear yield strength
        /// About 0.58 of the tensile yield strength.
        shear_yield_strength: Option<f64> = quantity(Stress).symbol("τ_y"),
    }
}

outputs! {
    struct Outputs {
        /// Angle of twist
        twist_angle: f64 = result(Angle).symbol("θ").headline(),
        /// Greatest shear stress
        /// At the surface.
        max_shear_stress: f64 = result(Stress).symbol("τ").headline(),
        /// Safety factor
        safety_factor: Option<f64> = plain().symbol("n").may_be_infinite().headline(),
        /// Polar moment of area
        polar_moment: f64 = result(SecondMoment).symbol("J"),
        /// Greatest shear strain
        max_shear_strain: f64 = plain().symbol("γ"),
        /// Torsional stiffness
        torsional_stiffness: f64 = result(TorsionalStiffness).symbol("k"),
        /// Torque at yield
        yield_torque: Option<f64> = result(Torque).symbol("T_y"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("shaft-torsion", "Shaft in torsion", solve)
        .question("How far does a round shaft twist, and how hard is it stressed?")
        .keywords(&[
            "torque",
            "twist",
            "torsion bar",
            "tube",
            "hollow shaft",
            "polar moment of inertia",
            "drive shaft",
        ])
        .assumes(&[
            "The shaft is round, straight and uniform, and stays elastic.",
            "It carries torque alone. Keyways, splines and shoulders raise the stress, and are left out.",
        ])
        .source(sources::HANDBOOK, "equation 1.10")
        .related("helical-spring", "A coil spring is a torsion bar wound into a helix.")
        .related("multiaxial-strain", "Checks yield when bending or tension acts with the torque.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let &Inputs { torque, length, diameter, bore_diameter, shear_modulus, shear_yield_strength } = input;
    if at_least(bore_diameter, diameter) {
        return Err(Refusal::at(Inputs::bore_diameter, "{@:cite} must be less than {diameter:cite}."));
    }
    let shaft = Shaft { length, diameter, bore_diameter, shear_modulus };
    let stress = shaft.max_shear_stress(torque);
    let output = Outputs {
        twist_angle: shaft.twist_angle(torque),
        max_shear_stress: stress,
        safety_factor: shear_yield_strength.map(|strength| safety_factor(strength, stress)),
        polar_moment: shaft.polar_moment(),
        max_shear_strain: stress / shear_modulus,
        torsional_stiffness: shaft.stiffness(),
        yield_torque: shear_yield_strength.map(|strength| shaft.yield_torque(strength)),
    };
    sheet.warn_if(
        output.safety_factor.is_some_and(is_overloaded),
        "The stress of {max_shear_stress} is past yield: the shaft takes a permanent twist.",
    );
    sheet.warn_if(
        !at_least(THIN_WALL * shaft.wall_thickness(), diameter),
        "The wall is thinner than a sixtieth of the diameter, and may buckle before it yields.",
    );
    if sheet.explains() {
        explain(input, sheet);
        sheet.plot(
            Figure::beside("The twisted shaft, and the stress across it")
                .caption("A line along the surface winds into a helix, drawn here with its twist enlarged. The stress grows from the axis outward, so the core does little.")
                .with(twisted(&shaft, &output, sheet))
                .with(stress_across(input, &shaft, sheet)),
        );
    }
    Ok(output)
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    sheet.summary("A torque of {torque} twists this shaft through {twist_angle}.");
    sheet.step(
        Outputs::polar_moment,
        if input.bore_diameter > 0.0 {
            "pi * (diameter^4 - bore_diameter^4) / 32"
        } else {
            "pi * diameter^4 / 32"
        },
    );
    sheet.step(Outputs::max_shear_stress, "abs(torque) * diameter / (2 * polar_moment)");
    sheet.step(Outputs::max_shear_strain, "max_shear_stress / shear_modulus");
    sheet.step(Outputs::torsional_stiffness, "shear_modulus * polar_moment / length");
    sheet.step(Outputs::twist_angle, "torque / torsional_stiffness");
    sheet.step(Outputs::yield_torque, "2 * polar_moment * shear_yield_strength / diameter");
    sheet.step(Outputs::safety_factor, "shear_yield_strength / max_shear_stress");
}

/// A shaft of unit radius, seen a little from its free end.
fn twisted(shaft: &Shaft, output: &Outputs, sheet: &Sheet) -> Sketch {
    const FORESHORTENING: f64 = 0.45;
    const ENLARGEMENT: f64 = 12.0;
    let length = (2.0 * shaft.length / shaft.diameter).clamp(2.0, 5.0);
    let twist = (ENLARGEMENT * output.twist_angle).tanh() * 1.3;
    // The angle runs upward from the level line that faces the reader.
    let surface = |along: f64, angle: f64| (along - FORESHORTENING * angle.cos(), angle.sin());
    let near_rim = |along: f64| {
        linear_grid(-FRAC_PI_2, FRAC_PI_2, 25).into_iter().map(move |angle| surface(along, angle))
    };
    let helix = linear_grid(0.0, 1.0, 25).into_iter().map(|share| surface(share * length, share * twist));
    let bore = shaft.bore_diameter / shaft.diameter;
    let around = linear_grid(-1.0, 1.0, 25).into_iter().map(|share| {
        let angle = -1.1 * share * twist.signum();
        (length + 0.3 + 1.3 * FORESHORTENING * angle.cos(), 1.3 * angle.sin())
    });
    Sketch::new("")
        .with(
            Shape::polygon(near_rim(0.0).chain(near_rim(length).rev())).fill(Fill::Tint).tone(Tone::Strength),
        )
        .with(Shape::ellipse((length, 0.0), FORESHORTENING, 1.0).fill(Fill::Tint).tone(Tone::Strength))
        .with_all((bore > 0.0).then(|| {
            Shape::ellipse((length, 0.0), FORESHORTENING * bore, bore).fill(Fill::Paper).tone(Tone::Strength)
        }))
        .with(Shape::wall((-FORESHORTENING, 1.3), (-FORESHORTENING, -1.3)))
        .with(Shape::path([surface(0.0, 0.0), (length, 0.0)]).dashed().muted())
        .with(Shape::path(helix.chain([(length, 0.0)])).tone(Tone::Result).bold())
        .with(Shape::path(around).head().tone(Tone::Load).bold())
        .with(Shape::text((length, 1.3), sheet.text("T = {torque}")).side(Side::Above).tone(Tone::Load))
        .with(
            Shape::text(
                (length / 2.0, -0.45 * twist.signum()),
                format!("θ = {}", sheet.show(Angle.of(output.twist_angle))),
            )
            .tone(Tone::Result),
        )
        .with(Shape::dimension((0.0, -1.0), (length, -1.0), -24.0, sheet.text("L = {length}")))
}

fn stress_across(input: &Inputs, shaft: &Shaft, sheet: &Sheet) -> Chart {
    let (inner, outer) = (shaft.bore_diameter / 2.0, shaft.diameter / 2.0);
    let wall = |side: f64| {
        Mark::line([inner, outer].map(|radius| (side * radius, shaft.shear_stress(input.torque, radius))))
            .filled()
            .solid()
            .tone(Tone::Load)
    };
    Chart::new(
        "",
        sheet.axis(Inputs::diameter).label("Distance from the axis"),
        sheet.axis(Outputs::max_shear_stress).label("Shear stress").from_zero(),
    )
    .with_all((inner > 0.0).then(|| Mark::x_span(-inner, inner).label("Bore").muted()))
    .with_all([wall(-1.0), wall(1.0)])
    .with_all(
        input.shear_yield_strength.map(|strength| Mark::y_rule(strength).label("Yield").tone(Tone::Strength)),
    )
    .with(Mark::working_point(outer, shaft.max_shear_stress(input.torque)))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_past_yield_and_of_a_thin_wall() {
        let shaft = |changes| run_case("shaft-torsion", "shaft-torsion-solid", changes);
        assert!(shaft("{}").warnings.is_empty());
        assert!(shaft(r#"{"torque": "-2 kN*m"}"#).warns("past yield"));
        assert!(shaft(r#"{"bore_diameter": "34 mm"}"#).warns("may buckle"));
        assert!(!shaft(r#"{"diameter": "60 mm", "bore_diameter": "58 mm"}"#).warns("may buckle"));
    }
}
