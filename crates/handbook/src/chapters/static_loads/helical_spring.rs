//! `helical-spring`: a close-coiled spring's rate and stress, or the wire for a wanted rate.

use shay_core::mechanics::{HelicalSpring, is_overloaded, safety_factor, wahl_factor};
use shay_core::numeric::at_least;

use super::materials::shear_modulus;
use crate::prelude::*;

const FEWEST_COILS: f64 = 3.0;

inputs! {
    struct Inputs {
        /// Wire diameter
        wire_diameter: Option<f64> = quantity(Length).symbol("d").at_most_one_of("Size by"),
        /// Wanted rate
        /// The wire is then chosen to give it. A force with its deflection will also do.
        target_rate: Option<f64> = quantity(Stiffness).symbol("k").at_most_one_of("Size by"),
        /// Mean coil diameter
        /// Measured to the centre of the wire.
        coil_diameter: f64 = quantity(Length).symbol("D"),
        /// Active coils
        active_coils: f64 = number().symbol("N"),
        /// Shear modulus
        shear_modulus: f64 = shear_modulus(),
        /// Force
        force: Option<f64> = quantity(Force).symbol("F").heading("Under load"),
        /// Deflection
        deflection: Option<f64> = quantity(Length).symbol("δ"),
        /// Shear yield strength
        shear_yield_strength: Option<f64> = quantity(Stress).symbol("τ_y"),
    }
}

outputs! {
    struct Outputs {
        /// Spring rate
        rate: f64 = result(Stiffness).symbol("k").headline(),
        /// Wire diameter
        wire_diameter: f64 = result(Length).symbol("d"),
        /// Spring index
        spring_index: f64 = plain().symbol("C"),
        /// Wahl factor
        /// It allows for the wire's curvature and for direct shear.
        wahl_factor: f64 = plain().symbol("K_w"),
        loaded: Option<Loaded> = plain(),
    }
}

outputs! {
    struct Loaded {
        /// Force
        force: f64 = result(Force).symbol("F"),
        /// Deflection
        deflection: f64 = result(Length).symbol("δ"),
        /// Torsional stress
        torsional_stress: f64 = result(Stress).symbol("τ"),
        /// Direct shear stress
        direct_shear_stress: f64 = result(Stress).symbol("τ_d"),
        /// Greatest shear stress
        /// On the inside of the coil.
        max_shear_stress: f64 = result(Stress).symbol("τ_max").headline(),
        /// Stored energy
        stored_energy: f64 = result(Energy).symbol("U"),
        /// Safety factor
        safety_factor: Option<f64> = plain().symbol("n").headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("helical-spring", "Helical spring", solve)
        .question("What are a coil spring's rate and stress, or what wire gives a wanted rate?")
        .keywords(&["compression spring", "extension spring", "stiffness", "spring constant"])
        .assumes(&[
            "The wire is round, the helix angle is small and the material stays elastic.",
            "Only the twisting of the wire adds to the deflection, and no coils touch.",
            "The load is steady. For a load that comes and goes, see [spring fatigue life](spring-fatigue-life).",
        ])
        .source(sources::HANDBOOK, "chapter 1")
        .related("spring-fatigue-life", "How many cycles the spring lasts between two loads.")
        .related("shaft-torsion", "The same twisting in a straight bar.")
        .related("spring-failure-rate", "A handbook failure rate for the same spring.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let spring = spring(input)?;
    let force = input.force.or(input.deflection.map(|deflection| spring.rate() * deflection));
    let output = Outputs {
        rate: spring.rate(),
        wire_diameter: spring.wire_diameter,
        spring_index: spring.index(),
        wahl_factor: spring.wahl_factor(),
        loaded: force.map(|force| Loaded {
            force,
            deflection: force / spring.rate(),
            torsional_stress: spring.torsional_stress(force),
            direct_shear_stress: spring.direct_shear_stress(force),
            max_shear_stress: spring.max_shear_stress(force),
            stored_energy: spring.stored_energy(force),
            safety_factor: input
                .shear_yield_strength
                .map(|strength| safety_factor(strength, spring.max_shear_stress(force))),
        }),
    };
    warn(input, &output, sheet);
    if sheet.explains() {
        explain(input, &output, sheet);
        draw(&spring, &output, sheet);
    }
    Ok(output)
}

fn spring(input: &Inputs) -> Result<HelicalSpring, Refusal> {
    let &Inputs { coil_diameter, active_coils, shear_modulus, .. } = input;
    let measured_rate = input.force.zip(input.deflection).map(|(force, deflection)| force / deflection);
    let spring = match (input.wire_diameter, input.target_rate, measured_rate) {
        (Some(wire_diameter), _, None) => {
            HelicalSpring { wire_diameter, coil_diameter, active_coils, shear_modulus }
        }
        (None, Some(rate), None) | (None, None, Some(rate)) => {
            HelicalSpring::with_rate(rate, coil_diameter, active_coils, shear_modulus)
        }
        (None, None, None) => {
            return Err(Refusal::at(
                Inputs::wire_diameter,
                "Give a wire diameter, a wanted rate, or a force with its deflection.",
            ));
        }
        _ => {
            return Err(Refusal::at(
                Inputs::force,
                "The spring's rate ties force to deflection. Give only one of them.",
            ));
        }
    };
    if !at_least(1.0, spring.index()) {
        return Ok(spring);
    }
    let message = match input.wire_diameter {
        Some(_) => {
            say!("{@:cite} must be greater than {wire_diameter:cite}. Check whether the two are swapped.")
        }
        None => say!(
            "{@:cite} must be greater than the wire that this rate needs ({}). Try fewer coils.",
            Length.of(spring.wire_diameter)
        ),
    };
    Err(Refusal::at(Inputs::coil_diameter, message))
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    sheet.warn_if(
        !HelicalSpring::is_usual_index(output.spring_index),
        "The spring index is {spring_index}. Below 4 a spring is hard to wind, and above 12 it tangles and buckles.",
    );
    sheet.warn_if(
        input.active_coils < FEWEST_COILS,
        "With fewer than 3 active coils the ends govern, and the rate is uncertain.",
    );
    sheet.warn_if(
        output.loaded.as_ref().and_then(|loaded| loaded.safety_factor).is_some_and(is_overloaded),
        "The stress of {max_shear_stress} is past yield: the spring takes a permanent set.",
    );
}

fn explain(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    if input.wire_diameter.is_some() {
        sheet.summary(match output.loaded {
            Some(_) => "A force of {force} moves this spring by {deflection}.",
            None => "This spring's rate is {rate}. Give a force or a deflection to see its stress.",
        });
        sheet.step(Outputs::rate, "shear_modulus * wire_diameter^4 / (8 * active_coils * coil_diameter^3)");
    } else {
        sheet.headline(&[Outputs::wire_diameter, Loaded::max_shear_stress, Loaded::safety_factor]);
        sheet.summary("Wire of {wire_diameter} gives a rate of {rate}.");
        if input.target_rate.is_none() {
            sheet.step(Outputs::rate, "force / deflection");
        }
        sheet.step(
            Outputs::wire_diameter,
            "(8 * active_coils * coil_diameter^3 * rate / shear_modulus)^(1/4)",
        );
    }
    sheet.step(Outputs::spring_index, "coil_diameter / wire_diameter");
    sheet
        .step(Outputs::wahl_factor, "(4 * spring_index - 1) / (4 * spring_index - 4) + 0.615 / spring_index");
    if input.force.is_none() {
        sheet.step(Loaded::force, "rate * deflection");
    } else if input.deflection.is_none() {
        sheet.step(Loaded::deflection, "force / rate");
    }
    sheet.step(Loaded::torsional_stress, "8 * force * coil_diameter / (pi * wire_diameter^3)");
    sheet.step(Loaded::direct_shear_stress, "4 * force / (pi * wire_diameter^2)");
    sheet.step(Loaded::max_shear_stress, "wahl_factor * torsional_stress");
    sheet.step(Loaded::stored_energy, "force^2 / (2 * rate)");
    sheet.step(Loaded::safety_factor, "shear_yield_strength / max_shear_stress");
}

fn draw(spring: &HelicalSpring, output: &Outputs, sheet: &mut Sheet) {
    let travel = output
        .loaded
        .as_ref()
        .map_or(output.wire_diameter * output.spring_index, |loaded| 1.3 * loaded.deflection);
    let mut line = Chart::new("", sheet.axis(Loaded::deflection), sheet.axis(Loaded::force))
        .with(Mark::line([(0.0, 0.0), (travel, output.rate * travel)]).tone(Tone::Result));
    if let Some(loaded) = &output.loaded {
        line = line.with(Mark::working_point(loaded.deflection, loaded.force));
    }
    sheet.plot(
        Figure::beside("The spring, and its force against deflection")
            .caption("The slope of the line is the spring's rate. Only the two diameters are drawn to scale.")
            .with(sketch(spring, sheet))
            .with(line),
    );

    let index = output.spring_index;
    sheet.plot(
        Chart::new(
            "Wahl factor against spring index",
            sheet.axis(Outputs::spring_index),
            sheet.axis(Outputs::wahl_factor),
        )
        .caption("A tight coil crowds the stress onto its inside.")
        .with(
            Mark::x_span(HelicalSpring::USUAL_INDEX.0, HelicalSpring::USUAL_INDEX.1)
                .label("Usual range")
                .muted(),
        )
        .with(Mark::line(sample(index.min(2.0), index.max(16.0), wahl_factor)).tone(Tone::Result))
        .with(Mark::working_point(index, output.wahl_factor).label("This spring")),
    );
}

/// The coils from the side, on a mean diameter of 1.
fn sketch(spring: &HelicalSpring, sheet: &Sheet) -> Sketch {
    const MOST_COILS_DRAWN: f64 = 8.0;
    let radius = 0.5 / spring.index();
    let coils = spring.active_coils.round().clamp(1.0, MOST_COILS_DRAWN);
    let pitch = (4.6 * radius).max(2.0 / coils).min(2.0 * radius + 0.4);
    let half_turn = |from: Point, to: Point| {
        Shape::polygon([
            (from.0 - radius, from.1),
            (from.0 + radius, from.1),
            (to.0 + radius, to.1),
            (to.0 - radius, to.1),
        ])
    };
    let (top, bottom) = (|turn: f64| (turn * pitch, 0.5), |turn: f64| ((turn + 0.5) * pitch, -0.5));
    let turns = || (0..coils as u32).map(f64::from);
    let wire = turns().flat_map(|turn| [top(turn), bottom(turn)]).chain([top(coils)]);
    let (end, size) = (coils * pitch, |length| sheet.show(Length.of(length)));
    Sketch::new("")
        .with_all(turns().map(|turn| half_turn(bottom(turn), top(turn + 1.0)).fill(Fill::Tint).muted()))
        .with_all(turns().flat_map(|turn| {
            [Fill::Paper, Fill::Tint]
                .map(|fill| half_turn(top(turn), bottom(turn)).fill(fill).tone(Tone::Strength).thin())
        }))
        .with_all(wire.map(|centre| Shape::circle(centre, radius).fill(Fill::Solid).tone(Tone::Strength)))
        .with(Shape::line((-0.15 - radius, 0.0), (end + radius + 0.1, 0.0)).chain().muted())
        .with(Shape::dimension((end, 0.5), (end, -0.5), 26.0, format!("D = {}", size(spring.coil_diameter))))
        .with(Shape::dimension(
            (-radius, 0.5),
            (radius, 0.5),
            22.0,
            format!("d = {}", size(spring.wire_diameter)),
        ))
        .with(
            Shape::text((end / 2.0, -0.56 - radius), sheet.text("{active_coils} active coils"))
                .side(Side::Below),
        )
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_outside_the_usual_proportions_and_past_yield() {
        let spring = |changes| run_case("helical-spring", "handbook-1.6", changes);
        assert_eq!(spring("{}").warnings, Vec::<String>::new());
        assert!(spring(r#"{"coil_diameter": "0.3 in"}"#).warns("spring index is 3"));
        assert!(spring(r#"{"active_coils": 2.5}"#).warns("fewer than 3"));
        assert!(spring(r#"{"shear_yield_strength": "40 ksi"}"#).warns("past yield"));
    }
}
