//! `beam`: the reactions, moments and deflections of a uniform elastic beam.

mod diagrams;
mod working;

use shay_core::mechanics::{Beam, BeamSupport, PointLoad, Section, is_overloaded, safety_factor};
use shay_core::numeric::at_least;

use super::materials::elastic_modulus;
use crate::prelude::*;

/// In radians.
const SMALL_SLOPE: f64 = 0.1;
/// The least length, in extreme fibre distances, at which shear adds little to the deflection.
const SLENDER: f64 = 20.0;

choice! {
    enum Held {
        /// Simply supported
        SimplySupported = "simply-supported",
        /// Cantilever
        Cantilever = "cantilever",
    }
}

choice! {
    enum SectionShape {
        /// Any shape
        Given = "given",
        /// Rectangle
        Rectangle = "rectangle",
        /// Round
        Round = "round",
        /// Tube
        Tube = "tube",
    }
}

inputs! {
    struct Inputs {
        /// Support
        /// Resting on a support at each end, or built into a wall on the left.
        support: Held = choice(),
        /// Length
        length: f64 = quantity(Length).symbol("L"),
        /// Point loads
        /// Positions are from the left end. A downward force is positive.
        point_loads: Vec<Load> = table().rows(0, 200).optional(),
        /// Uniform load
        /// Over the whole length, such as the beam's own weight.
        uniform_load: f64 = quantity(LineLoad).symbol("w").signed().or(0.0),
        /// Section
        /// A rectangle, round or tube gives the second moment of area from its sizes.
        section: SectionShape = choice().or("given").heading("Section and material"),
        /// Second moment of area
        second_moment_of_area: Option<f64> = quantity(SecondMoment).symbol("I").when("section", &["given"]),
        /// Extreme fibre distance
        /// From the neutral axis to the furthest surface. It gives the stress.
        extreme_fibre_distance: Option<f64> = quantity(Length).symbol("c").when("section", &["given"]).optional(),
        /// Width
        width: Option<f64> = quantity(Length).symbol("b").when("section", &["rectangle"]),
        /// Depth
        /// Along the direction of the loads.
        depth: Option<f64> = quantity(Length).symbol("h").when("section", &["rectangle"]),
        /// Diameter
        diameter: Option<f64> = quantity(Length).symbol("D").when("section", &["round", "tube"]),
        /// Bore diameter
        bore_diameter: Option<f64> = quantity(Length).symbol("d").when("section", &["tube"]),
        /// Elastic modulus
        elastic_modulus: f64 = elastic_modulus(),
        /// Yield strength
        yield_strength: Option<f64> = quantity(Stress).symbol("σ_y"),
        /// Position
        /// A place at which to report the shear, moment, slope and deflection.
        position: Option<f64> = quantity(Length).symbol("x").at_least(0.0).heading("At one place"),
    }
}

inputs! {
    struct Load {
        /// Position
        position: f64 = quantity(Length).symbol("a").at_least(0.0).aliases(&["x", "distance"]),
        /// Force
        force: f64 = quantity(Force).symbol("F").signed().aliases(&["load"]),
    }
}

outputs! {
    struct Outputs {
        /// Greatest deflection
        max_deflection: f64 = result(Length).symbol("y_max").headline(),
        /// Greatest moment
        max_moment: f64 = result(Torque).symbol("M_max").headline(),
        /// Safety factor
        safety_factor: Option<f64> = plain().symbol("n").may_be_infinite().headline(),
        /// Greatest bending stress
        max_bending_stress: Option<f64> = result(Stress).symbol("σ").headline(),
        /// Left reaction
        /// Upward is positive.
        left_reaction: f64 = result(Force).symbol("R_1"),
        /// Right reaction
        right_reaction: Option<f64> = result(Force).symbol("R_2"),
        /// Moment at the wall
        /// A sagging moment is positive.
        wall_moment: Option<f64> = result(Torque).symbol("M_0"),
        /// Greatest shear
        max_shear: f64 = result(Force).symbol("V_max"),
        /// Greatest slope
        max_slope: f64 = result(Angle).symbol("θ_max"),
        /// Moment peaks at
        max_moment_position: f64 = result(Length).symbol("x_M"),
        /// Deflection peaks at
        max_deflection_position: f64 = result(Length).symbol("x_y"),
        /// Second moment of area
        second_moment_of_area: f64 = result(SecondMoment).symbol("I"),
        /// Extreme fibre distance
        extreme_fibre_distance: Option<f64> = result(Length).symbol("c"),
        local: Option<Local> = plain(),
    }
}

outputs! {
    struct Local {
        /// Shear at the position
        /// At a point load, the value just to its right.
        shear: f64 = result(Force).symbol("V"),
        /// Moment at the position
        moment: f64 = result(Torque).symbol("M"),
        /// Slope at the position
        slope: f64 = result(Angle).symbol("θ"),
        /// Deflection at the position
        /// Downward is positive.
        deflection: f64 = result(Length).symbol("y"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("beam", "Beam", solve)
        .question("What are the reactions, moments and deflections of a uniform elastic beam?")
        .keywords(&["cantilever", "simply supported", "bending moment diagram", "shear force diagram", "Euler-Bernoulli", "Macaulay", "moment of inertia", "bracket", "sag"])
        .assumes(&[
            "The beam is straight, uniform and elastic, its slopes are small, and shear adds nothing to its deflection.",
            "Loads and deflections are positive downward, reactions upward, and a sagging moment is positive.",
            "The beam does not twist or buckle sideways. Its own weight counts only if it is entered as a load.",
        ])
        .source(sources::HANDBOOK, "Examples 1.9 to 1.11")
        .related("beam-tolerance", "What the tolerances on a beam's sizes do to its stress and deflection.")
        .related("stress-strength", "Turns the bending stress and its scatter into a chance of failure.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let (second_moment_of_area, extreme_fibre_distance) = section(input)?;
    let beam = loaded_beam(input, input.elastic_modulus * second_moment_of_area)?;
    let extremes = beam.extremes().or_refuse(Inputs::length)?;
    let max_moment = extremes.moment.value.abs();
    let stress = extreme_fibre_distance.map(|distance| max_moment * distance / second_moment_of_area);
    let is_cantilever = input.support == Held::Cantilever;
    let output = Outputs {
        max_deflection: extremes.deflection.value.abs(),
        max_moment,
        safety_factor: input
            .yield_strength
            .zip(stress)
            .map(|(strength, stress)| safety_factor(strength, stress)),
        max_bending_stress: stress,
        left_reaction: beam.left_reaction(),
        right_reaction: (!is_cantilever).then(|| beam.right_reaction()),
        wall_moment: is_cantilever.then(|| beam.wall_moment()),
        max_shear: extremes.shear.value.abs(),
        max_slope: extremes.slope.value.abs(),
        max_moment_position: extremes.moment.position,
        max_deflection_position: extremes.deflection.position,
        second_moment_of_area,
        extreme_fibre_distance,
        local: input.position.map(|position| beam.at(position)).map(|state| Local {
            shear: state.shear,
            moment: state.moment,
            slope: state.slope,
            deflection: state.deflection,
        }),
    };
    warn(input, &output, sheet);
    if sheet.explains() {
        working::explain(input, &beam, &output, sheet);
        sheet.plot(diagrams::figure(&beam, &extremes, input.position, sheet));
    }
    Ok(output)
}

/// The second moment of area, and the extreme fibre distance if it is known.
fn section(input: &Inputs) -> Result<(f64, Option<f64>), Refusal> {
    let section = match input.section {
        SectionShape::Given => {
            return Ok((
                Inputs::second_moment_of_area.need(input.second_moment_of_area)?,
                input.extreme_fibre_distance,
            ));
        }
        SectionShape::Rectangle => Section::Rectangle {
            width: Inputs::width.need(input.width)?,
            depth: Inputs::depth.need(input.depth)?,
        },
        SectionShape::Round | SectionShape::Tube => {
            let (diameter, bore_diameter) =
                (Inputs::diameter.need(input.diameter)?, input.bore_diameter.unwrap_or(0.0));
            if at_least(bore_diameter, diameter) {
                return Err(Refusal::at(
                    Inputs::bore_diameter,
                    "{@:cite} must be less than {diameter:cite}.",
                ));
            }
            Section::Round { diameter, bore_diameter }
        }
    };
    Ok((section.second_moment_of_area(), Some(section.extreme_fibre_distance())))
}

fn loaded_beam(input: &Inputs, rigidity: f64) -> Result<Beam, Refusal> {
    const OFF_THE_END: &str = "A position of {@} is beyond the end of the beam, whose length is {length}.";
    let support = match input.support {
        Held::SimplySupported => BeamSupport::SimplySupported,
        Held::Cantilever => BeamSupport::Cantilever,
    };
    let mut beam = Beam::new(support, input.length, rigidity).with_uniform_load(input.uniform_load);
    for (row, &Load { position, force }) in input.point_loads.iter().enumerate() {
        if !beam.holds(position) {
            return Err(Refusal::at(Inputs::point_loads.cell(row, Load::position), OFF_THE_END));
        }
        beam = beam.with_point_load(PointLoad { position, force });
    }
    match input.position {
        Some(position) if !beam.holds(position) => Err(Refusal::at(Inputs::position, OFF_THE_END)),
        _ => Ok(beam),
    }
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    sheet.warn_if(
        output.max_slope > SMALL_SLOPE,
        "The slope reaches {max_slope}. Beyond 0.1 rad (5.7°) the theory of small deflections loses accuracy.",
    );
    sheet.warn_if(
        output.extreme_fibre_distance.is_some_and(|distance| !at_least(input.length, SLENDER * distance)),
        "The beam is less than ten times as long as it is deep. Shear adds to its deflection, and is left out.",
    );
    sheet.warn_if(
        output.safety_factor.is_some_and(is_overloaded),
        "The stress of {max_bending_stress} is past yield: the beam bends further than this and stays bent.",
    );
    if input.yield_strength.is_some() && output.safety_factor.is_none() {
        sheet.note("Give the extreme fibre distance to check the stress against the yield strength.");
    }
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    fn joist(changes: &str) -> Report {
        run_case("beam", "beam-mixed-loads", changes)
    }

    #[test]
    fn warns_of_large_slopes_a_deep_beam_and_yield() {
        assert!(joist("{}").warnings.is_empty());
        assert!(joist(r#"{"elastic_modulus": "10 GPa"}"#).warns("small deflections"));
        assert!(joist(r#"{"extreme_fibre_distance": "301 mm"}"#).warns("Shear adds"));
        assert!(joist(r#"{"yield_strength": "50 MPa"}"#).warns("past yield"));
    }

    #[test]
    fn a_shape_gives_the_section() {
        let plank = joist(r#"{"section": "rectangle", "width": "60 mm", "depth": "200 mm"}"#);
        assert!((plank.si("second_moment_of_area") / 4e-5 - 1.0).abs() < 1e-14);
        let tube = |bore| {
            joist(&format!(r#"{{"section": "tube", "diameter": "0.2 m", "bore_diameter": "{bore}"}}"#))
        };
        assert!((tube("0.1 m").si("second_moment_of_area") / 7.363_107_781_851_08e-5 - 1.0).abs() < 1e-13);
        assert_eq!(tube("200 mm").refusal().0, "bore_diameter");
    }

    #[test]
    fn many_point_loads_tend_to_a_uniform_one() {
        let load = |index: u32| {
            format!(r#"{{"position": "{} m", "force": "0.3 kN"}}"#, 0.06 * (f64::from(index) + 0.5))
        };
        let loads: Vec<String> = (0..100).map(load).collect();
        let points = joist(&format!(r#"{{"point_loads": [{}], "uniform_load": 0}}"#, loads.join(",")));
        let uniform = joist(r#"{"point_loads": null}"#);
        assert!((points.si("max_deflection") / uniform.si("max_deflection") - 1.0).abs() < 1e-4);
    }

    #[test]
    fn the_working_holds_at_both_ends_and_with_no_load() {
        for position in ["0 m", "6 m"] {
            assert!(
                run_case("beam", "beam-lifted-tip", &format!(r#"{{"position": "{position}"}}"#)).has("shear")
            );
        }
        assert_eq!(
            joist(r#"{"point_loads": null, "uniform_load": null}"#).si("safety_factor"),
            f64::INFINITY
        );
        assert_eq!(joist(r#"{"position": "6.1 m"}"#).refusal().0, "position");
    }

    #[test]
    fn the_diagrams_fit_a_laptop_screen_with_their_names_whole() {
        let mut options = shay_plot::Options::new(600.0);
        options.max_height = Some(380.0);
        let drawing = shay_plot::render(&joist("{}").plots[0], &options);
        assert!(drawing.height < 470.0 && !drawing.svg.contains('…'), "{}", drawing.height);
    }
}
