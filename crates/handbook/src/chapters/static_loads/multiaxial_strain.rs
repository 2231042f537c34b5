//! `multiaxial-strain`: how near a combined stress is to yield, and the strains that it causes.

use std::f64::consts::TAU;

use shay_core::mechanics::{Hardening, PrincipalStresses, is_overloaded, safety_factor};

use super::materials::elastic_modulus;
use crate::prelude::*;

inputs! {
    struct Inputs {
        /// First principal stress
        /// The three may be in any order. Compression is negative.
        first_stress: f64 = quantity(Stress).symbol("σ_1").signed(),
        /// Second principal stress
        second_stress: f64 = quantity(Stress).symbol("σ_2").signed().or(0.0),
        /// Third principal stress
        third_stress: f64 = quantity(Stress).symbol("σ_3").signed().or(0.0),
        /// Elastic modulus
        elastic_modulus: f64 = elastic_modulus().heading("Material"),
        /// Poisson's ratio
        /// About 0.3 for metals, and 0.5 for rubber.
        poisson_ratio: f64 = number().symbol("ν").above(-1.0).at_most(0.5).slider(0.0, 0.5),
        /// Yield strength
        yield_strength: Option<f64> = quantity(Stress).symbol("σ_y"),
        /// Strength coefficient
        /// With a hardening exponent, it adds the plastic strains.
        strength_coefficient: Option<f64> = quantity(Stress).symbol("K"),
        /// Hardening exponent
        hardening_exponent: Option<f64> = number().at_most(1.0).symbol("m").with("strength_coefficient"),
    }
}

outputs! {
    struct Outputs {
        /// Von Mises stress
        /// The simple tension that would be as near to yield.
        von_mises_stress: f64 = result(Stress).symbol("σ_e").headline(),
        /// Safety factor
        safety_factor: Option<f64> = plain().symbol("n").may_be_infinite().headline(),
        /// Greatest shear stress
        max_shear_stress: f64 = result(Stress).symbol("τ_max").headline(),
        /// Equivalent plastic strain
        equivalent_plastic_strain: f64 = plain().symbol("p"),
        /// First principal strain
        first_strain: f64 = plain().symbol("ε_1"),
        /// Second principal strain
        second_strain: f64 = plain().symbol("ε_2"),
        /// Third principal strain
        third_strain: f64 = plain().symbol("ε_3"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("multiaxial-strain", "Combined stress", solve)
        .question("How near is a combined stress to yield, and what strains does it cause?")
        .keywords(&[
            "von Mises",
            "Mohr's circle",
            "Tresca",
            "principal stress",
            "biaxial",
            "triaxial",
            "Poisson's ratio",
            "equivalent stress",
        ])
        .assumes(&[
            "The material is ductile and the same in every direction, and yields by von Mises' criterion.",
            "The three stresses rise together, in proportion, from zero.",
            "Equal tension in all directions causes no yielding, but can still cause brittle fracture.",
        ])
        .source(sources::HANDBOOK, "equations 3.4 and 3.5")
        .related("stress-strain", "One stress alone, with the whole curve drawn.")
        .related(
            "pressure-vessel",
            "Finds the stress in a wall from the pressure, and the chance that it fails.",
        )
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let stresses = PrincipalStresses([input.first_stress, input.second_stress, input.third_stress]);
    let hardening = input
        .strength_coefficient
        .zip(input.hardening_exponent)
        .map(|(strength_coefficient, exponent)| Hardening { strength_coefficient, exponent });
    let elastic = stresses.elastic_strains(input.elastic_modulus, input.poisson_ratio);
    let plastic = hardening.map(|hardening| stresses.plastic_strains(&hardening));
    let strain = |axis: usize| elastic[axis] + plastic.map_or(0.0, |plastic| plastic[axis]);
    let von_mises_stress = stresses.von_mises();
    let output = Outputs {
        von_mises_stress,
        safety_factor: input.yield_strength.map(|strength| safety_factor(strength, von_mises_stress)),
        max_shear_stress: stresses.max_shear(),
        equivalent_plastic_strain: hardening.map_or(0.0, |hardening| hardening.strain(von_mises_stress)),
        first_strain: strain(0),
        second_strain: strain(1),
        third_strain: strain(2),
    };
    sheet.warn_if(
        hardening.is_none() && output.safety_factor.is_some_and(is_overloaded),
        "The material is past yield, so these elastic strains are too small. Give a strength coefficient and a hardening exponent.",
    );
    if sheet.explains() {
        explain(&output, hardening.is_some() && von_mises_stress > 0.0, sheet);
        let mut figure = Figure::beside("The state of stress").with(mohr_circles(&stresses, sheet));
        let mut caption = String::from("The radius of the largest circle is the greatest shear stress.");
        let size = input.yield_strength.unwrap_or(von_mises_stress);
        if input.third_stress == 0.0 && size > 0.0 {
            figure = figure.with(yield_ellipse(input, size, sheet));
            caption += match input.yield_strength {
                Some(_) => " Inside the ellipse the material stays elastic.",
                None => " Every point on the ellipse is equally near to yield.",
            };
        }
        sheet.plot(figure.caption(caption));
        sheet.plot(strain_bars(elastic, plastic));
    }
    Ok(output)
}

fn explain(output: &Outputs, flows: bool, sheet: &mut Sheet) {
    sheet.summary(match output.safety_factor {
        Some(factor) if is_overloaded(factor) => {
            "These stresses act like a simple tension of {von_mises_stress}, which is past yield."
        }
        Some(_) => "These stresses act like a simple tension of {von_mises_stress}, which is within yield.",
        None => "These stresses are as near to yield as a simple tension of {von_mises_stress}.",
    });
    sheet.step(
        Outputs::von_mises_stress,
        "sqrt(((first_stress - second_stress)^2 + (second_stress - third_stress)^2 + (third_stress - first_stress)^2) / 2)",
    );
    sheet.step(Outputs::safety_factor, "yield_strength / von_mises_stress");
    sheet.step(
        Outputs::max_shear_stress,
        "(max(first_stress, second_stress, third_stress) - min(first_stress, second_stress, third_stress)) / 2",
    );
    if flows {
        sheet.step(
            Outputs::equivalent_plastic_strain,
            "(von_mises_stress / strength_coefficient)^(1 / hardening_exponent)",
        );
    }
    for (strain, own, others) in [
        (Outputs::first_strain, "first_stress", "second_stress + third_stress"),
        (Outputs::second_strain, "second_stress", "first_stress + third_stress"),
        (Outputs::third_strain, "third_stress", "first_stress + second_stress"),
    ] {
        let mut formula = format!("({own} - poisson_ratio * ({others})) / elastic_modulus");
        if flows {
            formula += &format!(
                " + equivalent_plastic_strain * ((2 * {own} - ({others})) / (2 * von_mises_stress))"
            );
        }
        sheet.step(strain, formula);
    }
}

fn mohr_circles(stresses: &PrincipalStresses, sheet: &Sheet) -> Chart {
    let [low, middle, high] = stresses.sorted();
    let circle = |from: f64, to: f64| Mark::circle((from.midpoint(to), 0.0), (to - from) / 2.0).solid();
    Chart::new(
        "Mohr's circles",
        sheet.axis_of("Normal stress", Stress),
        sheet.axis_of("Shear stress", Stress),
    )
    .equal_aspect()
    .with(circle(low, middle).tone(Tone::Load).thin())
    .with(circle(middle, high).tone(Tone::Load).thin())
    .with(circle(low, high).tone(Tone::Load))
    .with(
        Mark::points(stresses.0.map(|stress| (stress, 0.0)))
            .texts(["σ_{1}", "σ_{2}", "σ_{3}"])
            .tone(Tone::Ink),
    )
    .with(Mark::point(low.midpoint(high), stresses.max_shear()).label("τ_{max}").tone(Tone::Result))
}

/// The pairs of stresses whose von Mises stress is `size`, and Tresca's hexagon within them.
fn yield_ellipse(input: &Inputs, size: f64, sheet: &Sheet) -> Chart {
    let ellipse = linear_grid(0.0, TAU, 97).into_iter().map(|angle| {
        let (along, across) = (size * angle.cos(), size * angle.sin() / 3.0_f64.sqrt());
        (along - across, along + across)
    });
    let corners = [(1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (-1.0, 0.0), (-1.0, -1.0), (0.0, -1.0), (1.0, 0.0)];
    let axis = |label| sheet.axis(Inputs::first_stress).label(label);
    Chart::new("Yield in plane stress", axis("σ_{1}"), axis("σ_{2}"))
        .equal_aspect()
        .with(Mark::region(ellipse).label("von Mises").tone(Tone::Strength))
        .with(Mark::line(corners.map(|(x, y)| (size * x, size * y))).label("Tresca").muted().dashed())
        .with(Mark::working_point(input.first_stress, input.second_stress))
}

fn strain_bars(elastic: [f64; 3], plastic: Option<[f64; 3]>) -> Chart {
    let directions = Axis::categories(["First", "Second", "Third"]).label("Direction");
    Chart::new("Strain along each direction", directions, Axis::new("Strain").percent())
        .caption("Stretching along one direction draws the other two in, even where they carry no stress.")
        .with(Mark::bars(elastic).label("Elastic").tone(Tone::Strength))
        .with_all(plastic.map(|strains| Mark::bars(strains).label("Plastic").tone(Tone::Failure)))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_past_yield_unless_the_flow_is_modelled() {
        let vessel = |changes| run_case("multiaxial-strain", "multiaxial-strain-pressure-vessel", changes);
        assert!(vessel("{}").warnings.is_empty());
        assert!(vessel(r#"{"first_stress": "400 MPa"}"#).warns("past yield"));
        let flowing =
            r#"{"first_stress": "400 MPa", "strength_coefficient": "900 MPa", "hardening_exponent": 0.2}"#;
        assert!(!vessel(flowing).warns("past yield"));
        assert_eq!(vessel(r#"{"hardening_exponent": 0.2}"#).refusal().0, "strength_coefficient");
        assert_eq!(vessel(r#"{"strength_coefficient": "900 MPa"}"#).refusal().0, "hardening_exponent");
    }

    #[test]
    fn pressure_alone_never_yields() {
        let changes = r#"{"first_stress": "-9 GPa", "second_stress": "-9 GPa", "third_stress": "-9 GPa"}"#;
        let report = run_case("multiaxial-strain", "multiaxial-strain-pressure-vessel", changes);
        assert_eq!(report.si("safety_factor"), f64::INFINITY);
    }
}
