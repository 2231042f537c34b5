//! `shear-yield`: the angle and force at which a part in plain shear yields.

use shay_core::mechanics::{OFFSET_STRAIN, ShearLayer, VON_MISES_SHEAR_RATIO, is_overloaded, safety_factor};

use super::materials::{elastic_modulus, shear_modulus};
use crate::prelude::*;

inputs! {
    struct Inputs {
        /// Shear modulus
        shear_modulus: f64 = shear_modulus(),
        /// Shear yield strength
        shear_yield_strength: Option<f64> = quantity(Stress).symbol("τ_y").one_of("Strength from"),
        /// Tensile yield strength
        tensile_yield_strength: Option<f64> = quantity(Stress).symbol("σ_y").one_of("Strength from"),
        /// Elastic modulus
        /// For a rough estimate, when no strength is known.
        elastic_modulus: Option<f64> = elastic_modulus().one_of("Strength from"),
        /// Yield strain
        yield_strain: Option<f64> = number().symbol("ε_y").or(OFFSET_STRAIN).with("elastic_modulus"),
        /// Shear ratio
        /// Shear over tensile yield strength: 0.577 by von Mises, or 0.5 by Tresca.
        shear_ratio: f64 = number().at_most(1.0).symbol("r").or(VON_MISES_SHEAR_RATIO).rare(),
        /// Area in shear
        area: Option<f64> = quantity(Area).symbol("A").heading("The part"),
        /// Force
        force: Option<f64> = quantity(Force).symbol("F").at_least(0.0),
        /// Height
        /// The thickness of the sheared layer.
        height: Option<f64> = quantity(Length).symbol("H"),
    }
}

outputs! {
    struct Outputs {
        /// Angle at yield
        yield_angle: f64 = result(Angle).symbol("γ_y").headline(),
        /// Force at yield
        yield_force: Option<f64> = result(Force).symbol("F_y").headline(),
        loaded: Option<Loaded> = plain(),
        /// Shear yield strength
        shear_yield_strength: f64 = result(Stress).symbol("τ_y").headline(),
    }
}

outputs! {
    struct Loaded {
        /// Safety factor
        safety_factor: f64 = plain().symbol("n").may_be_infinite().headline(),
        /// Shear stress
        shear_stress: f64 = result(Stress).symbol("τ"),
        /// Shear angle
        shear_angle: f64 = result(Angle).symbol("γ"),
        /// Displacement
        /// How far one face slides past the other.
        displacement: Option<f64> = result(Length).symbol("δ"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("shear-yield", "Plain shear", solve)
        .question("At what angle and force does a part in plain shear yield?")
        .keywords(&["shear stress", "shear strain", "modulus of rigidity", "pin", "rivet", "key", "lap joint"])
        .assumes(&[
            "The shear stress is even over the area, and there is no bending. For a pin in double shear, count both sections.",
            "The material is elastic up to yield, and the angle is small.",
        ])
        .source(sources::HANDBOOK, "Example 1.4")
        .related("shaft-torsion", "Shear from twisting, which grows from the axis outward.")
        .related("multiaxial-strain", "Shear together with tension or compression.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let estimate = input.elastic_modulus.zip(input.yield_strain).map(|(modulus, strain)| modulus * strain);
    let from_tension = input.tensile_yield_strength.or(estimate).map(|strength| input.shear_ratio * strength);
    let strength = Inputs::shear_yield_strength.need(input.shear_yield_strength.or(from_tension))?;
    let stress =
        input.force.map(|force| Inputs::area.need(input.area).map(|area| force / area)).transpose()?;
    let layer = ShearLayer { shear_modulus: input.shear_modulus };
    let output = Outputs {
        yield_angle: layer.angle(strength),
        yield_force: input.area.map(|area| strength * area),
        loaded: stress.map(|stress| Loaded {
            safety_factor: safety_factor(strength, stress),
            shear_stress: stress,
            shear_angle: layer.angle(stress),
            displacement: input.height.map(|height| layer.displacement(stress, height)),
        }),
        shear_yield_strength: strength,
    };
    sheet.warn_if(
        output.loaded.as_ref().is_some_and(|loaded| is_overloaded(loaded.safety_factor)),
        "The stress of {shear_stress} is past yield, so the part deforms further than this and stays deformed.",
    );
    sheet.warn_if(
        estimate.is_some(),
        "The strength is only estimated from the modulus. Alloys of one metal differ tenfold in strength and hardly at all in modulus.",
    );
    if sheet.explains() {
        explain(input, sheet);
        sheet.plot(
            Figure::beside("Shear up to yield")
                .caption("The angle grows in step with the stress until the material yields. The block's angle is much enlarged.")
                .with(block(&output, sheet))
                .with(line(&output, sheet)),
        );
    }
    Ok(output)
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    sheet.summary(match input.area {
        Some(_) => "The part yields under {yield_force}, when it has sheared through {yield_angle}.",
        None => {
            "The material yields when it has sheared through {yield_angle}. Give an area to see the force."
        }
    });
    if input.tensile_yield_strength.is_some() {
        sheet.step(Outputs::shear_yield_strength, "shear_ratio * tensile_yield_strength");
    } else if input.elastic_modulus.is_some() {
        sheet.step(Outputs::shear_yield_strength, "shear_ratio * yield_strain * elastic_modulus");
    }
    sheet.step(Outputs::yield_angle, "shear_yield_strength / shear_modulus");
    sheet.step(Outputs::yield_force, "shear_yield_strength * area");
    sheet.step(Loaded::shear_stress, "force / area");
    sheet.step(Loaded::shear_angle, "shear_stress / shear_modulus");
    sheet.step(Loaded::displacement, "height * shear_stress / shear_modulus");
    sheet.step(Loaded::safety_factor, "shear_yield_strength / shear_stress");
}

fn block(output: &Outputs, sheet: &Sheet) -> Sketch {
    /// How far the top is drawn to slide at yield, on a block of unit height.
    const SLIDE_AT_YIELD: f64 = 0.4;
    const WIDTH: f64 = 1.4;
    let angle = output.loaded.as_ref().map_or(output.yield_angle, |loaded| loaded.shear_angle);
    let slide = SLIDE_AT_YIELD * (angle / output.yield_angle).min(2.0);
    let upright = std::f64::consts::FRAC_PI_2;
    let force = if output.loaded.is_some() { sheet.text("F = {force}") } else { "At yield".into() };
    Sketch::new("")
        .with(
            Shape::polygon([(0.0, 0.0), (WIDTH, 0.0), (WIDTH + slide, 1.0), (slide, 1.0)])
                .fill(Fill::Tint)
                .tone(Tone::Strength),
        )
        .with(Shape::rectangle((0.0, 0.0), (WIDTH, 1.0)).dashed().muted())
        .with(Shape::wall((-0.15, 0.0), (WIDTH + SLIDE_AT_YIELD, 0.0)))
        .with(Shape::arc((0.0, 0.0), 0.7, upright - slide.atan(), upright).tone(Tone::Result).bold())
        .with(
            Shape::text((0.45 * slide + 0.1, 0.55), format!("γ = {}", sheet.show(Angle.of(angle))))
                .side(Side::Right)
                .tone(Tone::Result),
        )
        .with(Shape::arrow((slide + 0.2, 1.1), (slide + WIDTH - 0.2, 1.1)).tone(Tone::Load).bold())
        .with(Shape::text((slide + WIDTH / 2.0, 1.13), force).side(Side::Above).tone(Tone::Load))
}

fn line(output: &Outputs, sheet: &Sheet) -> Chart {
    let at_yield = (output.yield_angle, output.shear_yield_strength);
    let mut chart = Chart::new("", sheet.axis(Loaded::shear_angle), sheet.axis(Loaded::shear_stress))
        .with(Mark::line([(0.0, 0.0), at_yield]).tone(Tone::Result))
        .with(Mark::line([at_yield, (1.3 * at_yield.0, at_yield.1)]).muted().dashed())
        .with(Mark::point(at_yield.0, at_yield.1).label("Yield").tone(Tone::Failure));
    if let Some(loaded) = &output.loaded {
        chart.push(Mark::working_point(loaded.shear_angle, loaded.shear_stress).label("This load"));
    }
    chart
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_past_yield_and_of_an_estimated_strength() {
        let part = |changes| run_case("shear-yield", "shear-yield-von-mises-default", changes);
        assert!(part("{}").warnings.is_empty());
        assert!(part(r#"{"force": "50 kN"}"#).warns("past yield"));
        assert!(
            part(r#"{"tensile_yield_strength": null, "elastic_modulus": "207 GPa"}"#).warns("only estimated")
        );
        assert_eq!(part(r#"{"area": null}"#).refusal().0, "area");
        assert_eq!(part(r#"{"force": "0 N"}"#).si("safety_factor"), f64::INFINITY);
    }
}
