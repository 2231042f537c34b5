//! `stress-strain`: the strain that goes with a stress, or the reverse, under three laws.

use shay_core::mechanics::{Hardening, OFFSET_STRAIN, StressStrainLaw, is_overloaded, safety_factor};

use super::materials::{MaterialChoice, elastic_modulus};
use crate::prelude::*;

const WITH_MODULUS: &[&str] = &["hooke", "ramberg-osgood"];
const WITH_HARDENING: &[&str] = &["power-law", "ramberg-osgood"];

choice! {
    enum Model {
        /// Hooke (elastic)
        Hooke = "hooke",
        /// Power law (plastic)
        PowerLaw = "power-law",
        /// Ramberg-Osgood (both)
        RambergOsgood = "ramberg-osgood",
    }
}

inputs! {
    struct Inputs {
        /// Model
        model: Model = choice().or("hooke"),
        /// Stress
        /// Negative in compression.
        stress: Option<f64> = quantity(Stress).symbol("σ").signed().one_of("Known"),
        /// Strain
        /// The change of length over the length, such as 0.001 or 0.1%.
        strain: Option<f64> = number().symbol("ε").signed().one_of("Known"),
        /// Material
        /// It supplies a typical modulus when none is entered.
        material: Option<MaterialChoice> = choice().when("model", WITH_MODULUS).optional(),
        /// Elastic modulus
        elastic_modulus: Option<f64> = elastic_modulus().when("model", WITH_MODULUS).optional(),
        /// Strength coefficient
        /// The stress at a plastic strain of 1.
        strength_coefficient: Option<f64> = quantity(Stress).symbol("K").when("model", WITH_HARDENING),
        /// Hardening exponent
        /// From 0.05 to 0.5 for most metals.
        hardening_exponent: Option<f64> = number().at_most(1.0).symbol("m").when("model", WITH_HARDENING),
        /// Yield strength
        yield_strength: Option<f64> = quantity(Stress).symbol("σ_y"),
    }
}

outputs! {
    struct Outputs {
        /// Stress
        stress: f64 = result(Stress).symbol("σ"),
        /// Strain
        strain: f64 = plain().symbol("ε"),
        /// Elastic modulus
        elastic_modulus: Option<f64> = result(Modulus).symbol("E"),
        /// Secant modulus
        /// The slope of the line from the origin to the working point.
        secant_modulus: f64 = result(Modulus).symbol("E_s").may_be_infinite(),
        /// Tangent modulus
        /// The slope of the curve at the working point.
        tangent_modulus: f64 = result(Modulus).symbol("E_t").may_be_infinite(),
        /// Safety factor
        safety_factor: Option<f64> = plain().symbol("n").may_be_infinite(),
        split: Option<Split> = plain(),
    }
}

outputs! {
    struct Split {
        /// Elastic strain
        elastic_strain: f64 = plain().symbol("ε_e"),
        /// Plastic strain
        /// What remains when the load is taken off.
        plastic_strain: f64 = plain().symbol("ε_p"),
        /// Offset yield strength
        /// The stress that leaves a permanent strain of 0.2%.
        offset_yield_strength: f64 = result(Stress).symbol("σ_0.2"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("stress-strain", "Stress and strain", solve)
        .question("What strain goes with this stress, or what stress with this strain?")
        .keywords(&[
            "Hooke's law",
            "Young's modulus",
            "Ramberg-Osgood",
            "Hollomon",
            "proof stress",
            "tensile test",
            "strain hardening",
        ])
        .assumes(&[
            "The stress acts along one direction, and is applied once, from zero.",
            "Compression mirrors tension. That suits ductile metals, but not cast iron, concrete or wood.",
            "The materials' moduli are typical values at room temperature.",
        ])
        .source(sources::HANDBOOK, "chapters 1 and 3")
        .related("multiaxial-strain", "The same laws when stresses act in two or three directions.")
        .related("axial-bar", "Starts from the force and the shape of a bar.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let modulus = input.elastic_modulus.or(input.material.map(|choice| choice.material().elastic_modulus()));
    let law = law(input, modulus)?;
    let stress = match input.strain {
        Some(strain) => law.stress(strain).or_refuse(Inputs::strain)?,
        None => Inputs::stress.need(input.stress)?,
    };
    let output = Outputs {
        stress,
        strain: input.strain.unwrap_or_else(|| law.strain(stress)),
        elastic_modulus: modulus,
        secant_modulus: law.secant_modulus(stress),
        tangent_modulus: law.tangent_modulus(stress),
        safety_factor: input.yield_strength.map(|strength| safety_factor(strength, stress)),
        split: match law {
            StressStrainLaw::RambergOsgood { elastic_modulus, hardening } => Some(Split {
                elastic_strain: stress / elastic_modulus,
                plastic_strain: hardening.strain(stress),
                offset_yield_strength: hardening.offset_yield_strength(),
            }),
            _ => None,
        },
    };
    if input.model == Model::Hooke {
        match output.safety_factor {
            Some(factor) => sheet.warn_if(
                is_overloaded(factor),
                "The stress of {stress} is past yield, where Hooke's law no longer holds. Try the Ramberg-Osgood model.",
            ),
            None => sheet.warn_if(
                is_overloaded(safety_factor(OFFSET_STRAIN, output.strain)),
                "Many metals have yielded by a strain of 0.2%. Give a yield strength to check that Hooke's law holds.",
            ),
        }
    }
    if sheet.explains() {
        explain(input, &output, sheet);
        draw(input, &law, &output, sheet);
    }
    Ok(output)
}

fn law(input: &Inputs, modulus: Option<f64>) -> Result<StressStrainLaw, Refusal> {
    let modulus = modulus.ok_or_else(|| {
        Refusal::at(Inputs::elastic_modulus, "Give an elastic modulus, or choose a material.")
    });
    let hardening = || {
        Ok(Hardening {
            strength_coefficient: Inputs::strength_coefficient.need(input.strength_coefficient)?,
            exponent: Inputs::hardening_exponent.need(input.hardening_exponent)?,
        })
    };
    Ok(match input.model {
        Model::Hooke => StressStrainLaw::Hooke { elastic_modulus: modulus? },
        Model::PowerLaw => StressStrainLaw::PowerLaw(hardening()?),
        Model::RambergOsgood => {
            StressStrainLaw::RambergOsgood { elastic_modulus: modulus?, hardening: hardening()? }
        }
    })
}

fn explain(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let (found, given) = match input.stress {
        Some(_) => (Outputs::strain, Outputs::stress),
        None => (Outputs::stress, Outputs::strain),
    };
    sheet.headline(&[found, Split::plastic_strain, Outputs::safety_factor, given]);
    sheet.summary(match output.split {
        Some(_) => {
            "A stress of {stress} goes with a strain of {strain:%}, of which {plastic_strain:%} is permanent."
        }
        None => "A stress of {stress} goes with a strain of {strain:%}.",
    });
    let signed = |name: &str, power: &dyn Fn(&str) -> String| {
        if output.stress < 0.0 { format!("-{}", power(&format!("abs({name})"))) } else { power(name) }
    };
    let plastic =
        signed("stress", &|size| format!("({size} / strength_coefficient)^(1 / hardening_exponent)"));
    match (input.model, input.stress) {
        (Model::Hooke, Some(_)) => sheet.step(found, "stress / elastic_modulus"),
        (Model::Hooke, None) => sheet.step(found, "elastic_modulus * strain"),
        (Model::PowerLaw, Some(_)) => sheet.step(found, &plastic),
        (Model::PowerLaw, None) => sheet.step(
            found,
            signed("strain", &|size| format!("strength_coefficient * {size}^hardening_exponent")),
        ),
        (Model::RambergOsgood, Some(_)) => {
            sheet.step(found, format!("stress / elastic_modulus + {plastic}").replace("+ -", "- "))
        }
        (Model::RambergOsgood, None) => {
            sheet.root(found, format!("strain = stress / elastic_modulus + {plastic}").replace("+ -", "- "))
        }
    };
    sheet.step(Split::elastic_strain, "stress / elastic_modulus");
    sheet.step(Split::plastic_strain, plastic);
    sheet.step(Split::offset_yield_strength, "strength_coefficient * 0.002^hardening_exponent");
    if input.model != Model::Hooke && output.strain != 0.0 {
        sheet.step(Outputs::secant_modulus, "stress / strain");
        sheet.step(
            Outputs::tangent_modulus,
            match output.split {
                Some(_) => "stress / (elastic_strain + plastic_strain / hardening_exponent)",
                None => "hardening_exponent * secant_modulus",
            },
        );
    }
    sheet.step(Outputs::safety_factor, "yield_strength / abs(stress)");
}

fn draw(input: &Inputs, law: &StressStrainLaw, output: &Outputs, sheet: &mut Sheet) {
    let side = if output.stress < 0.0 { -1.0 } else { 1.0 };
    let yielding = output.split.as_ref().map(|split| split.offset_yield_strength).or(input.yield_strength);
    let strain_at_yield = yielding.map_or(OFFSET_STRAIN, |stress| law.strain(stress));
    let top = law.stress(1.4 * side * output.strain.abs().max(strain_at_yield)).unwrap_or(output.stress);
    let curve =
        sample(0.0, top, |stress| law.strain(stress)).into_iter().map(|(stress, strain)| (strain, stress));

    let mut chart = Chart::new("Stress against strain", Axis::new("Strain").percent(), sheet.axis(Outputs::stress))
        .caption(match input.model {
            Model::Hooke => "The slope is the elastic modulus. A real metal bends over near yield, and meets the offset line.",
            Model::PowerLaw => "The power law describes plastic flow. It is too stiff at small strains.",
            Model::RambergOsgood => "The curve leaves the elastic line as the metal yields, and meets the offset line at its yield strength.",
        })
        .with(Mark::line(curve).label(input.model.label()).tone(Tone::Result));
    if let Some(modulus) = output.elastic_modulus {
        let elastic_from =
            |start: f64| Mark::line([(start, 0.0), (start + top / modulus, top)]).muted().backdrop();
        if input.model != Model::Hooke {
            chart.push(elastic_from(0.0).dashed().label("Elastic line"));
        }
        chart.push(elastic_from(side * OFFSET_STRAIN).dotted().label("0.2% offset"));
    }
    let yield_rule = |strength| Mark::y_rule(side * strength).label("Yield strength").tone(Tone::Strength);
    sheet.plot(
        chart
            .with_all(input.yield_strength.map(yield_rule))
            .with(Mark::working_point(output.strain, output.stress)),
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    #[test]
    fn warns_only_where_hooke_s_law_may_not_hold() {
        let steel = |changes| run_case("stress-strain", "handbook-section-1.4-yield", changes);
        assert!(steel(r#"{"strain": 0.002}"#).warnings.is_empty());
        assert!(steel(r#"{"strain": -0.0021}"#).warns("Give a yield strength"));
        assert!(steel(r#"{"strain": 0.003, "yield_strength": "90 ksi"}"#).warnings.is_empty());
        assert!(steel(r#"{"yield_strength": "29 ksi"}"#).warns("past yield"));
        assert_eq!(steel(r#"{"elastic_modulus": null}"#).refusal().0, "elastic_modulus");
    }

    #[test]
    fn no_load_gives_the_limits() {
        let report = run(
            "stress-strain",
            r#"{"model": "power-law", "strength_coefficient": "530 MPa", "hardening_exponent": 0.26,
                "strain": 0, "yield_strength": "200 MPa"}"#,
        );
        assert_eq!([report.si("tangent_modulus"), report.si("safety_factor")], [f64::INFINITY; 2]);
    }
}
