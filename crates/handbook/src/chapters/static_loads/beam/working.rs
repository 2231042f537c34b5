//! The beam's working, by Macaulay's method, with only the terms that its loads need.

use shay_core::mechanics::Beam;

use super::{Held, Inputs, Local, Outputs, SectionShape};
use crate::prelude::*;

/// With more point loads than this to the left of a place, they are written as one sum.
const MOST_TERMS: usize = 3;

pub(super) fn explain(input: &Inputs, beam: &Beam, output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(if output.max_moment == 0.0 {
        "Nothing bends this beam. Add a point load or a uniform load."
    } else {
        "The beam deflects most at {max_deflection_position} from its left end, and is bent hardest at {max_moment_position}."
    });
    section(input.section, sheet);
    reactions(input, beam, output, sheet);
    sheet.remark("The moment peaks at an end, under a load, or where the shear is zero. The deflection peaks at a free end, or where the slope is zero.");
    let size = |formula: String, signed: f64| if signed < 0.0 { format!("-({formula})") } else { formula };
    let (at_moment, at_deflection) = (output.max_moment_position, output.max_deflection_position);
    sheet.step(
        Outputs::max_moment,
        size(moment_integral(input, 0, ("max_moment_position", at_moment)), beam.at(at_moment).moment),
    );
    let sag = deflection(input, output, ("max_deflection_position", at_deflection), sheet);
    sheet.step(Outputs::max_deflection, size(sag, beam.at(at_deflection).deflection));
    sheet.step(Outputs::max_bending_stress, "max_moment * extreme_fibre_distance / second_moment_of_area");
    sheet.step(Outputs::safety_factor, "yield_strength / max_bending_stress");

    if let Some(position) = input.position {
        let passed = beam.point_load_passed(position);
        sheet.define("passed", "Point loads to the left", result(Force).symbol("F_left"), passed);
        let shear = [
            ("+ left_reaction", true),
            ("- uniform_load * position", input.uniform_load != 0.0),
            ("- passed", passed != 0.0),
        ];
        sheet.step(Local::shear, joined(&shear));
        let place = ("position", position);
        sheet.step(Local::moment, moment_integral(input, 0, place));
        let start = if input.support == Held::Cantilever { "" } else { "start_slope" };
        sheet.step(Local::slope, format!("{start} - {}", over_rigidity(&moment_integral(input, 1, place))));
        let sag = deflection(input, output, place, sheet);
        sheet.step(Local::deflection, sag);
    }
}

fn section(shape: SectionShape, sheet: &mut Sheet) {
    let (second_moment, fibre) = match shape {
        SectionShape::Given => return,
        SectionShape::Rectangle => ("width * depth^3 / 12", "depth / 2"),
        SectionShape::Round => ("pi * diameter^4 / 64", "diameter / 2"),
        SectionShape::Tube => ("pi * (diameter^4 - bore_diameter^4) / 64", "diameter / 2"),
    };
    sheet.step(Outputs::second_moment_of_area, second_moment);
    sheet.step(Outputs::extreme_fibre_distance, fibre);
}

fn reactions(input: &Inputs, beam: &Beam, output: &Outputs, sheet: &mut Sheet) {
    let loads = |uniform: &str, points: &str| {
        joined(&[(uniform, input.uniform_load != 0.0), (points, !input.point_loads.is_empty())])
    };
    if input.support == Held::Cantilever {
        sheet.step(Outputs::left_reaction, loads("+ uniform_load * length", "+ sum(point_loads.force)"));
        sheet.step(
            Outputs::wall_moment,
            loads("- uniform_load * length^2 / 2", "- sum(point_loads.force * point_loads.position)"),
        );
        return;
    }
    let half = "+ uniform_load * length / 2";
    sheet.step(
        Outputs::left_reaction,
        loads(half, "+ sum(point_loads.force * (length - point_loads.position)) / length"),
    );
    sheet.step(
        Outputs::right_reaction,
        loads(half, "+ sum(point_loads.force * point_loads.position) / length"),
    );
    sheet.define(
        "start_slope",
        "Slope at the left end, in radians",
        plain().symbol("θ_0"),
        beam.at(0.0).slope,
    );
    let loads = loads_part(input, output, ("length", input.length), sheet);
    let loads = loads.map_or(String::new(), |part| format!("- {part} / length"));
    sheet.step(
        "start_slope",
        format!("left_reaction * length^2 / (6 * elastic_modulus * second_moment_of_area) {loads}"),
    );
}

/// A place along the beam: its name in a formula, and its value.
type Place<'a> = (&'a str, f64);

fn deflection(input: &Inputs, output: &Outputs, place: Place, sheet: &mut Sheet) -> String {
    let [supports, _] = moment_terms(input, 2, place);
    let start =
        if input.support == Held::Cantilever { String::new() } else { format!("start_slope * {}", place.0) };
    let loads = loads_part(input, output, place, sheet).map_or(String::new(), |part| format!("+ {part}"));
    format!("{start} - {} {loads}", over_rigidity(&supports))
}

/// Gives the loads' terms of a deflection a step of their own, since one line has no room for all, and names it.
fn loads_part(input: &Inputs, output: &Outputs, (x, at): Place, sheet: &mut Sheet) -> Option<String> {
    let [_, loads] = moment_terms(input, 2, (x, at));
    if loads == "0" {
        return None;
    }
    let points: f64 =
        input.point_loads.iter().map(|load| load.force * (at - load.position).max(0.0).powi(3)).sum();
    let part = (input.uniform_load * at.powi(4) / 24.0 + points / 6.0)
        / (input.elastic_modulus * output.second_moment_of_area);
    let name = format!("sag_at_{x}");
    sheet.define(&name, "The loads' terms, for the next step", result(Length).symbol("y_L"), part);
    sheet.step(name.as_str(), format!("-{}", over_rigidity(&loads)));
    Some(name)
}

fn over_rigidity(terms: &str) -> String {
    format!("(1 / (elastic_modulus * second_moment_of_area)) * ({terms})")
}

/// The bending moment at a place, integrated from the left end this many times.
fn moment_integral(input: &Inputs, times: usize, place: Place) -> String {
    let [supports, loads] = moment_terms(input, times, place);
    joined(&[(&supports, true), (&loads, loads != "0")])
}

/// That integral in two parts: from the left support, and from the loads.
fn moment_terms(input: &Inputs, times: usize, (x, at): Place) -> [String; 2] {
    let term = |factor: &str, arm: &str, power: usize| match power {
        0 => factor.to_owned(),
        1 => format!("{factor} * {arm}"),
        _ => format!("{factor} * {arm}^{power} / {}", (1..=power).product::<usize>()),
    };
    let passed = (0..input.point_loads.len()).filter(|&row| input.point_loads[row].position < at);
    let mut points: Vec<String> = passed
        .map(|row| {
            term(
                &format!("- point_loads.{row}.force"),
                &format!("({x} - point_loads.{row}.position)"),
                times + 1,
            )
        })
        .collect();
    if points.len() > MOST_TERMS {
        points = vec![format!(
            "- sum({})",
            term("point_loads.force", &format!("max({x} - point_loads.position, 0)"), times + 1)
        )];
    }
    [
        joined(&[
            (&term("+ wall_moment", x, times), input.support == Held::Cantilever),
            (&term("+ left_reaction", x, times + 1), true),
        ]),
        joined(&[
            (&term("- uniform_load", x, times + 2), input.uniform_load != 0.0),
            (&points.join(" "), !points.is_empty()),
        ]),
    ]
}

/// The signed terms that apply, or 0 if none does.
fn joined(terms: &[(&str, bool)]) -> String {
    let present: Vec<&str> = terms.iter().filter(|(_, applies)| *applies).map(|(term, _)| *term).collect();
    if present.is_empty() { "0".into() } else { present.join(" ") }
}
