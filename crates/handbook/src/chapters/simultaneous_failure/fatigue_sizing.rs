//! `fatigue-sizing`: the section that a link needs for a life, and the life of a given section.

use shay_core::fatigue::SnCurve;
use shay_core::mechanics::circle_diameter;
use shay_core::numeric::at_least;
use shay_units::format_number;

use super::life_chart::life_chart;
use super::sn_data::SnData;
use crate::chapters::degradation_fatigue::stress_life::{
    SHORT_LIFE, life_grid, sn_chart, warn_of_extrapolation, working_stress,
};
use crate::prelude::*;

/// The error in area whose effect on life is shown.
const TOLERANCE: f64 = 0.05;

inputs! {
    struct Inputs {
        /// Load
        /// Its amplitude, measured as the stresses of the S-N curve are.
        load: f64 = quantity(Force).symbol("F"),
        /// Required cycles
        required_cycles: Option<f64> = number().at_least(1.0).symbol("N_req"),
        /// Area
        /// A section whose life is wanted.
        area: Option<f64> = quantity(Area).symbol("A"),
        material: SnData = group(),
    }
}

outputs! {
    struct Outputs {
        /// Required area
        required_area: Option<f64> = result(Area).symbol("A_req").headline(),
        /// Life, in cycles
        life_cycles: Option<f64> = plain().symbol("N").may_be_infinite().headline(),
        /// Stress
        stress: Option<f64> = result(Stress).symbol("S").headline(),
        /// Allowable stress
        allowable_stress: Option<f64> = result(Stress).symbol("S_a").headline(),
        /// Required diameter
        /// Of a solid round bar.
        required_diameter: Option<f64> = result(Length).symbol("d").headline(),
        /// Area for infinite life
        infinite_life_area: Option<f64> = result(Area).symbol("A_∞").headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("fatigue-sizing", "Sizing a link for a life", solve)
        .question("What section does an axially loaded link need for a life, and how long does a given section last?")
        .keywords(&["finite life design", "infinite life", "tie rod", "connecting link", "allowable stress", "S-N table"])
        .assumes(&[
            "Every cycle is alike, and no correction is made for mean stress.",
            "The S-N curve already allows for notches, finish and size. The life has the same chance of survival as the curve: half, for a median curve.",
            "The link does not buckle.",
        ])
        .source(sources::RAO, "Tables 5 and 6")
        .related("nonlinear-damage", "Sizes the same link for a sequence of different loads.")
        .related("finite-life-reliability", "The fraction that reach a life, when stress and strength scatter.")
        .related("sn-curve", "Reads a curve in terms of stress, from a formula or a table.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let curve = input.material.curve()?;
    let allowable_stress = input.required_cycles.map(|cycles| curve.strength(cycles));
    let required_area = allowable_stress.map(|stress| input.load / stress);
    let Some(area) = input.area.or(required_area) else {
        return Err(Refusal::at(Inputs::required_cycles, "Give the required cycles, an area, or both."));
    };
    let stress = input.area.map(|area| input.load / area);
    let output = Outputs {
        required_area,
        life_cycles: stress.map(|stress| curve.life(stress)),
        stress,
        allowable_stress,
        required_diameter: required_area.map(circle_diameter),
        infinite_life_area: input.material.fatigue_limit.map(|limit| input.load / limit),
    };
    warn_of_extrapolation(&curve, &stress.into_iter().chain(allowable_stress).collect::<Vec<_>>(), sheet);
    sheet.warn_if(
        output.life_cycles.or(input.required_cycles).is_some_and(|life| !at_least(life, SHORT_LIFE)),
        "A life under 1000 cycles means that the part probably yields.",
    );
    sheet.warn_if(
        input.area.zip(required_area).is_some_and(|(area, required)| !at_least(area, required)),
        "This section lasts {life_cycles:3} cycles, short of the {required_cycles} required.",
    );
    if sheet.explains() {
        explain(input, &curve, &output, sheet);
        draw(input, &curve, area, &output, sheet);
    }
    Ok(output)
}

fn explain(input: &Inputs, curve: &SnCurve, output: &Outputs, sheet: &mut Sheet) {
    let needed = if input.required_cycles.is_some() {
        "For {required_cycles} cycles the link needs {required_area}."
    } else {
        ""
    };
    let given = match output.life_cycles {
        Some(f64::INFINITY) => "With {area} it lasts for ever.",
        Some(_) => "With {area} it lasts about {life_cycles:3} cycles.",
        None if output.infinite_life_area.is_some() => "With {infinite_life_area} it would last for ever.",
        None => "",
    };
    let space = if needed.is_empty() || given.is_empty() { "" } else { " " };
    sheet.summary(say!("{}{}{}", Message::from(needed), space, Message::from(given)));
    if let Some(cycles) = input.required_cycles {
        input.material.explain_strength(curve, Outputs::allowable_stress, ("required_cycles", cycles), sheet);
    }
    sheet.step(Outputs::required_area, "load / allowable_stress");
    sheet.step(Outputs::required_diameter, "sqrt(4 * required_area / pi)");
    sheet.step(Outputs::stress, "load / area");
    if let Some(stress) = output.stress {
        input.material.explain_life(curve, Outputs::life_cycles, ("stress", stress), sheet);
    }
    sheet.step(Outputs::infinite_life_area, "load / fatigue_limit");
}

fn draw(input: &Inputs, curve: &SnCurve, area: f64, output: &Outputs, sheet: &mut Sheet) {
    let life = |area: f64| curve.life(input.load / area);
    let ends = [1.0 - TOLERANCE, 1.0 + TOLERANCE].map(|factor| factor * area);
    let caption = match ends.map(life) {
        [f64::INFINITY, _] => "Even 5% less area leaves the life infinite.".into(),
        [short, f64::INFINITY] => format!(
            "With 5% less area the life is {} cycles, and with 5% more it is infinite.",
            format_number(short, 3)
        ),
        [short, long] => format!(
            "An error of ±5% in area moves the life between {} and {} cycles.",
            format_number(short, 3),
            format_number(long, 3)
        ),
    };
    let sizes: Vec<f64> =
        [Some(area), output.required_area, output.infinite_life_area].into_iter().flatten().collect();
    sheet.plot(
        life_chart("Life against area", sheet.axis(Inputs::area), &sizes, &life, input.required_cycles)
            .caption(caption)
            .with(Mark::x_span(ends[0], ends[1]).label("±5%").tone(Tone::Result)),
    );
    let grid =
        life_grid(curve, &output.life_cycles.into_iter().chain(input.required_cycles).collect::<Vec<_>>());
    sheet.plot(
        sn_chart("The link on its S-N curve", curve, &grid, sheet)
            .caption("Rings are the rows of the table.")
            .with_all(input.required_cycles.zip(output.allowable_stress).map(|(cycles, stress)| {
                Mark::working_point(cycles, stress).label("Required").tone(Tone::Target)
            }))
            .with_all(
                output
                    .stress
                    .zip(output.life_cycles)
                    .map(|(stress, life)| working_stress(stress, life, "This section")),
            ),
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_short_lives_and_beyond_the_table() {
        let link = |changes| run_case("fatigue-sizing", "fatigue-sizing-both-ways", changes);
        assert!(link(r#"{"area": "170 mm^2"}"#).warnings.is_empty());
        assert!(link("{}").warns("short of the"));
        let thin = link(r#"{"area": "80 mm^2"}"#);
        assert!(thin.warns("probably yields") && thin.warns("outside the S-N table"));
        assert_eq!(link(r#"{"area": null, "required_cycles": null}"#).refusal().0, "required_cycles");
    }
}
