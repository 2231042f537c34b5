//! `spring-fatigue-life`: how long a helical compression spring lasts between two loads.

use std::f64::consts::TAU;

use shay_core::fatigue::{SpringFatigue, WireStrength};
use shay_core::mechanics::{HelicalSpring, circle_area, is_overloaded, wahl_factor};
use shay_core::numeric::{at_least, nearly_equal};

use super::life_chart::life_chart;
use super::sn_data::LineConstants;
use crate::chapters::degradation_fatigue::stress_life::{life_grid, sn_chart, working_stress};
use crate::prelude::*;

const UNPEENED: &str = "45 ksi";
/// The same, in Pa.
const UNPEENED_LIMIT: f64 = 310_264_078.192_576;
/// The thickest wire, in m, for which that limit was measured.
const THICKEST_WIRE: f64 = 0.01;
/// The share of the tensile strength at which a spring takes a set.
const SET: f64 = 0.45;

inputs! {
    struct Inputs {
        /// Wire diameter
        wire_diameter: f64 = quantity(Length).symbol("d"),
        /// Mean coil diameter
        coil_diameter: Option<f64> = quantity(Length).symbol("D").one_of("Coil"),
        /// Outer diameter
        outer_diameter: Option<f64> = quantity(Length).symbol("D_o").one_of("Coil"),
        /// Least load
        min_load: f64 = quantity(Force).symbol("F_min").at_least(0.0).or(0.0),
        /// Greatest load
        max_load: f64 = quantity(Force).symbol("F_max"),
        /// Required cycles
        required_cycles: Option<f64> = number().at_least(1000.0).symbol("N_req"),
        /// Tensile strength
        tensile_strength: Option<f64> = quantity(Stress).symbol("S_ut").one_of("Strength of the wire").heading("Material"),
        /// Strength at a reference size
        /// Drawn wire is stronger the thinner it is.
        reference_strength: Option<f64> = quantity(Stress).symbol("S_r").one_of("Strength of the wire"),
        /// Reference diameter
        reference_diameter: Option<f64> = quantity(Length).symbol("d_r").with("reference_strength"),
        /// Exponent of size
        strength_exponent: Option<f64> = number().within(0.0, 1.0).symbol("x").with("reference_strength"),
        /// Base endurance limit
        /// In shear, for straight wire.
        base_endurance_limit: f64 = quantity(Stress).symbol("S_0").or(UNPEENED)
            .preset("Unpeened spring steel", UNPEENED)
            .preset("Shot-peened spring steel", "67.5 ksi"),
        /// Reliability
        /// The share of springs whose endurance limit is at least the one used.
        target_reliability: Probability = fraction().at_least(0.5).symbol("R").or(0.5),
        /// Scatter of the endurance limit
        /// Its coefficient of variation.
        endurance_cv: f64 = number().within(0.0, 0.3).symbol("v").or(0.08).rare(),
        /// Shear ratio
        /// Shear strength over tensile strength.
        shear_ratio: f64 = number().at_most(1.0).symbol("r").or(0.6).rare(),
    }
}

outputs! {
    struct Outputs {
        /// Life, in cycles
        life_cycles: f64 = plain().symbol("N").may_be_infinite().headline(),
        /// Stress amplitude
        stress_amplitude: f64 = result(Stress).symbol("τ_a").headline(),
        /// Safety factor
        /// On the stress amplitude, at the required cycles.
        safety_factor: Option<f64> = plain().symbol("n").headline(),
        /// Endurance limit
        endurance_limit: f64 = result(Stress).symbol("S_e").headline(),
        /// Fatigue strength
        /// At the required cycles.
        fatigue_strength: Option<f64> = result(Stress).symbol("S_f"),
        /// Greatest stress
        max_stress: f64 = result(Stress).symbol("τ_max"),
        /// Load amplitude
        load_amplitude: f64 = result(Force).symbol("F_a"),
        /// Mean coil diameter
        coil_diameter: f64 = result(Length).symbol("D"),
        /// Spring index
        spring_index: f64 = plain().symbol("C"),
        /// Area of the wire
        wire_area: f64 = result(Area).symbol("A"),
        /// Direct shear factor
        shear_factor: f64 = plain().symbol("K_s"),
        /// Curvature factor
        curvature_factor: f64 = plain().symbol("k_c"),
        /// Reliability factor
        reliability_factor: f64 = plain().symbol("k_R"),
        /// Tensile strength
        tensile_strength: f64 = result(Stress).symbol("S_ut"),
        /// Shear strength
        shear_strength: f64 = result(Stress).symbol("S_su"),
        line: LineConstants = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("spring-fatigue-life", "Spring fatigue life", solve)
        .question("How long does a helical compression spring last between two loads?")
        .keywords(&["music wire", "valve spring", "shot peening", "Zimmerli", "coil spring", "endurance limit"])
        .assumes(&[
            "The S-N line is estimated, not measured: 0.9 of the shear strength at 1000 cycles, down to the endurance limit at a million.",
            "The wire's curvature lowers the endurance limit, instead of raising the stress.",
            "The spring does not surge, buckle, corrode or run hot.",
        ])
        .source(sources::RAO, "Appendix B and Table 9")
        .related("helical-spring", "The same spring's rate, and its stress under a steady load.")
        .related("spring-failure-rate", "A handbook failure rate, in place of a life.")
        .related("finite-life-reliability", "The fraction that survive, from the scatter of stress and strength.")
}

/// The spring made of this wire, with whichever coil diameter was given.
fn spring_of(input: &Inputs, wire_diameter: f64) -> SpringFatigue {
    SpringFatigue {
        wire_diameter,
        coil_diameter: input.coil_diameter.unwrap_or(input.outer_diameter.unwrap_or(0.0) - wire_diameter),
        wire: WireStrength {
            reference_strength: input.tensile_strength.or(input.reference_strength).unwrap_or(0.0),
            reference_diameter: input.reference_diameter.unwrap_or(wire_diameter),
            exponent: input.strength_exponent.unwrap_or(0.0),
        },
        shear_ratio: input.shear_ratio,
        base_endurance_limit: input.base_endurance_limit,
        endurance_cv: input.endurance_cv,
        reliability: input.target_reliability,
    }
}

fn check(input: &Inputs, spring: &SpringFatigue) -> Result<(), Refusal> {
    let (stress, line) = (spring.stress(input.max_load), spring.line());
    Err(if at_least(spring.wire_diameter, spring.coil_diameter) {
        match input.coil_diameter {
            Some(_) => {
                Refusal::at(Inputs::coil_diameter, "{@:cite} must be greater than {wire_diameter:cite}.")
            }
            None => {
                Refusal::at(Inputs::outer_diameter, "{@:cite} must be more than twice {wire_diameter:cite}.")
            }
        }
    } else if at_least(input.min_load, input.max_load) {
        Refusal::at(Inputs::max_load, "{@:cite} must be greater than {min_load:cite}, or there is no cycle.")
    } else if stress >= spring.shear_strength() {
        let message = say!(
            "{@:cite} breaks the spring at once: its stress of {} reaches the shear strength of {}.",
            Stress.of(stress),
            Stress.of(spring.shear_strength())
        );
        Refusal::at(Inputs::max_load, message)
    } else if spring.reliability_factor() <= 0.0 {
        Refusal::at(
            Inputs::target_reliability,
            "With a scatter of {endurance_cv}, no endurance limit is left at this reliability. Ask for less.",
        )
    } else if line.endurance_limit >= line.short_life_strength {
        let message = say!(
            "The endurance limit comes to {}, which is not below the strength at 1000 cycles ({}). Lower it, or check the wire's strength.",
            Stress.of(line.endurance_limit),
            Stress.of(line.short_life_strength)
        );
        Refusal::at(Inputs::base_endurance_limit, message)
    } else {
        return Ok(());
    })
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let spring = spring_of(input, input.wire_diameter);
    check(input, &spring)?;
    let (line, load_amplitude) = (spring.line(), (input.max_load - input.min_load) / 2.0);
    let (curve, stress_amplitude) = (line.curve(), spring.stress(load_amplitude));
    let fatigue_strength = input.required_cycles.map(|cycles| curve.strength(cycles));
    let output = Outputs {
        life_cycles: curve.life(stress_amplitude),
        stress_amplitude,
        safety_factor: fatigue_strength.map(|strength| strength / stress_amplitude),
        endurance_limit: line.endurance_limit,
        fatigue_strength,
        max_stress: spring.stress(input.max_load),
        load_amplitude,
        coil_diameter: spring.coil_diameter,
        spring_index: spring.index(),
        wire_area: circle_area(spring.wire_diameter),
        shear_factor: spring.shear_factor(),
        curvature_factor: spring.curvature_factor(),
        reliability_factor: spring.reliability_factor(),
        tensile_strength: spring.tensile_strength(),
        shear_strength: spring.shear_strength(),
        line: LineConstants::of(&line),
    };
    warn(input, &output, sheet);
    if sheet.explains() {
        explain(input, &spring, &output, sheet);
        draw(input, &spring, &output, sheet);
    }
    Ok(output)
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    sheet.warn_if(
        output.max_stress > SET * output.tensile_strength,
        "The greatest stress, {max_stress}, is over 45% of the tensile strength: the spring takes a permanent set.",
    );
    sheet.warn_if(
        !HelicalSpring::is_usual_index(output.spring_index),
        "The spring index is {spring_index}, outside the usual range of 4 to 12.",
    );
    sheet.warn_if(
        !at_least(THICKEST_WIRE, input.wire_diameter)
            && nearly_equal(input.base_endurance_limit, UNPEENED_LIMIT),
        "The default endurance limit is for wire up to 10 mm (0.4 in). Thicker wire is weaker.",
    );
    sheet.warn_if(
        output.safety_factor.is_some_and(is_overloaded),
        "This spring lasts {life_cycles:3} cycles, short of the {required_cycles} required.",
    );
    sheet.note("Mean stress is ignored. The reliability lowers only the long-life end of the S-N line.");
}

fn explain(input: &Inputs, spring: &SpringFatigue, output: &Outputs, sheet: &mut Sheet) {
    let is_finite = output.life_cycles.is_finite();
    sheet.summary(if is_finite {
        "The spring lasts about {life_cycles:2} cycles. Its stress amplitude is above the endurance limit of {endurance_limit}."
    } else {
        "The stress amplitude is within the endurance limit of {endurance_limit}, so the life has no end."
    });
    if input.outer_diameter.is_some() {
        sheet.step(Outputs::coil_diameter, "outer_diameter - wire_diameter");
    }
    sheet.step(Outputs::spring_index, "coil_diameter / wire_diameter");
    sheet.step(Outputs::shear_factor, "1 + 0.5 / spring_index");
    sheet.step(Outputs::load_amplitude, "(max_load - min_load) / 2");
    sheet.step(
        Outputs::stress_amplitude,
        "8 * shear_factor * load_amplitude * coil_diameter / (pi * wire_diameter^3)",
    );
    sheet.step(Outputs::max_stress, "stress_amplitude * max_load / load_amplitude");
    if input.reference_strength.is_some() {
        sheet.step(
            Outputs::tensile_strength,
            "reference_strength * (reference_diameter / wire_diameter)^strength_exponent",
        );
    }
    sheet.step(Outputs::shear_strength, "shear_ratio * tensile_strength");
    sheet.define("wahl", "Wahl factor", plain().symbol("K_w"), wahl_factor(output.spring_index));
    sheet.step("wahl", "(4 * spring_index - 1) / (4 * spring_index - 4) + 0.615 / spring_index");
    sheet.step(Outputs::curvature_factor, "shear_factor / wahl");
    sheet.step(Outputs::reliability_factor, "1 - endurance_cv * PhiInv(target_reliability)");
    sheet.step(Outputs::endurance_limit, "base_endurance_limit * reliability_factor * curvature_factor");
    LineConstants::explain("0.9 * shear_strength", spring.line().short_life_strength, sheet);
    if is_finite {
        sheet.step(Outputs::life_cycles, "(sn_coefficient / stress_amplitude)^(1 / sn_exponent)");
    }
    sheet.step(
        Outputs::fatigue_strength,
        "max(sn_coefficient * required_cycles^(-sn_exponent), endurance_limit)",
    );
    sheet.step(Outputs::safety_factor, "fatigue_strength / stress_amplitude");
}

fn draw(input: &Inputs, spring: &SpringFatigue, output: &Outputs, sheet: &mut Sheet) {
    let curve = spring.line().curve();
    let grid = life_grid(&curve, &input.required_cycles.into_iter().collect::<Vec<_>>());
    sheet.plot(
        sn_chart("The spring on its S-N line", &curve, &grid, sheet)
            .caption("The life is read where the working stress meets the line. The stresses are amplitudes in shear.")
            .with_all(input.required_cycles.zip(output.fatigue_strength).map(|(cycles, strength)| Mark::working_point(cycles, strength).label("Required life").tone(Tone::Target)))
            .with(working_stress(output.stress_amplitude, output.life_cycles, "This spring")),
    );

    let life = |wire_diameter| {
        let spring = spring_of(input, wire_diameter);
        check(input, &spring)
            .map_or(f64::NAN, |()| spring.line().curve().life(spring.stress(output.load_amplitude)))
    };
    sheet.plot(
        life_chart("Life against wire diameter", sheet.axis(Inputs::wire_diameter), &[input.wire_diameter], &life, input.required_cycles)
            .caption("The stress goes as the inverse cube of the wire, so one gauge can change the life severalfold. It changes the rate too."),
    );

    let mean = output.max_stress - output.stress_amplitude;
    sheet.plot(
        Chart::new("The cycle of stress", Axis::new("Time, in cycles"), sheet.axis(Outputs::max_stress).label("Shear stress").from_zero())
            .caption("The amplitude, either side of the mean, sets the life. The peak must stay below the stress that causes a set.")
            .with(Mark::line(sample(0.0, 2.5, |time| mean - output.stress_amplitude * (TAU * time).cos())).tone(Tone::Load))
            .with(Mark::y_rule(mean).label("Mean").muted())
            .with(Mark::y_rule(SET * output.tensile_strength).label("Permanent set").tone(Tone::Failure)),
    );
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    fn spring(changes: &str) -> Report {
        run_case("spring-fatigue-life", "spring-fatigue-life-metric", changes)
    }

    #[test]
    fn warns_of_a_set_an_odd_index_thick_wire_and_a_short_life() {
        assert!(spring("{}").warnings.is_empty());
        assert!(spring(r#"{"max_load": "700 N"}"#).warns("permanent set"));
        assert!(spring(r#"{"coil_diameter": "12 mm"}"#).warns("spring index is 3"));
        assert!(spring(r#"{"required_cycles": 1e7}"#).warns("short of the"));
        assert!(spring(r#"{"wire_diameter": "11 mm", "coil_diameter": "60 mm"}"#).warns("up to 10 mm"));
        let own_limit =
            r#"{"wire_diameter": "11 mm", "coil_diameter": "60 mm", "base_endurance_limit": "280 MPa"}"#;
        assert!(!spring(own_limit).warns("up to 10 mm"));
    }

    #[test]
    fn refuses_a_spring_that_has_no_s_n_line() {
        assert_eq!(spring(r#"{"max_load": "900 N"}"#).refusal().0, "max_load");
        assert_eq!(
            spring(r#"{"endurance_cv": 0.3, "target_reliability": 0.9999}"#).refusal().0,
            "target_reliability"
        );
        assert_eq!(spring(r#"{"base_endurance_limit": "1200 MPa"}"#).refusal().0, "base_endurance_limit");
    }
}
