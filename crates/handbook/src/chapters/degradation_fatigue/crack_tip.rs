//! `crack-tip`: how severe a through crack in the middle of a plate is.

use shay_core::fracture::{Constraint, CrackedPlate};
use shay_core::numeric::at_least;

use super::plate::{explain_critical_length, explain_geometry_factor, plate};
use crate::prelude::*;

/// Elastic fracture mechanics needs the net stress below this share of yield,
const NET_STRESS_SHARE: f64 = 0.8;
/// and the crack and the ligament each this many plastic zones long.
const ZONES: f64 = 8.0;

choice! {
    enum Thickness {
        /// Plane stress (thin)
        PlaneStress = "plane-stress",
        /// Plane strain (thick)
        PlaneStrain = "plane-strain",
    }
}

inputs! {
    struct Inputs {
        /// Stress
        /// Far from the crack, on the whole section.
        stress: f64 = quantity(Stress).symbol("σ"),
        /// Half crack length
        /// From the crack's centre to one tip.
        half_crack_length: f64 = quantity(Length).symbol("a"),
        /// Half width
        /// Leave it out for a plate much wider than its crack.
        half_width: Option<f64> = quantity(Length).symbol("h"),
        /// Fracture toughness
        fracture_toughness: Option<f64> = quantity(StressIntensity).symbol("K_c").heading("Material"),
        /// Yield strength
        /// In tension.
        yield_strength: Option<f64> = quantity(Stress).symbol("σ_y"),
        /// Constraint
        constraint: Thickness = choice().or("plane-stress"),
    }
}

outputs! {
    struct Outputs {
        /// Stress intensity
        stress_intensity: f64 = result(StressIntensity).symbol("K").headline(),
        fracture: Option<Fracture> = plain(),
        /// Plastic zone radius
        plastic_zone_radius: Option<f64> = result(Length).symbol("r_y").headline(),
        /// Geometry factor
        geometry_factor: f64 = plain().symbol("Y").headline(),
        /// Net section stress
        net_section_stress: f64 = result(Stress).symbol("σ_net"),
    }
}

outputs! {
    struct Fracture {
        /// Safety factor
        safety_factor: f64 = plain().symbol("n").headline(),
        /// Critical half crack length
        /// At which this stress would break the plate.
        critical_half_crack_length: f64 = result(Length).symbol("a_c").headline(),
        /// Critical stress
        /// At which this crack would break the plate.
        critical_stress: f64 = result(Stress).symbol("σ_c"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("crack-tip", "Crack in a plate", solve)
        .question("How severe is a through crack in the middle of a plate under tension?")
        .keywords(&[
            "stress intensity factor",
            "fracture toughness",
            "KIc",
            "LEFM",
            "fracture mechanics",
            "critical crack size",
            "plastic zone",
            "Irwin",
        ])
        .assumes(&[
            "The crack runs right through the plate, at its centre and at right angles to an even tension.",
            "Yielding is confined to a small zone at each tip, which is not added to the crack's length.",
            "The toughness is that of this thickness and temperature.",
        ])
        .source(sources::HANDBOOK, "Example 3.5")
        .related("crack-growth", "How many cycles take this crack to its critical size.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let &Inputs { stress, half_crack_length: crack, .. } = input;
    let plate = plate(input.half_width, Inputs::half_crack_length, crack)?;
    let intensity = plate.stress_intensity(stress, crack);
    let constraint = match input.constraint {
        Thickness::PlaneStress => Constraint::PlaneStress,
        Thickness::PlaneStrain => Constraint::PlaneStrain,
    };
    let fracture = |toughness: f64| {
        plate.critical_half_length(stress, toughness).map(|critical_half_crack_length| Fracture {
            safety_factor: toughness / intensity,
            critical_half_crack_length,
            critical_stress: stress * toughness / intensity,
        })
    };
    let output = Outputs {
        stress_intensity: intensity,
        fracture: input.fracture_toughness.map(fracture).transpose().or_refuse(Inputs::fracture_toughness)?,
        plastic_zone_radius: input
            .yield_strength
            .map(|strength| constraint.plastic_zone_radius(intensity, strength)),
        geometry_factor: plate.geometry_factor(crack),
        net_section_stress: plate.net_section_stress(stress, crack),
    };
    sheet.warn_if(
        input.fracture_toughness.is_some_and(|toughness| at_least(intensity, toughness)),
        "The stress intensity has reached the toughness: the plate breaks.",
    );
    sheet.warn_if(
        input.yield_strength.is_some_and(|strength| !at_least(NET_STRESS_SHARE * strength, output.net_section_stress)),
        "The net section stress of {net_section_stress} is over 80% of yield. The plate may fail by yielding, and elastic fracture mechanics no longer holds.",
    );
    sheet.warn_if(
        output.plastic_zone_radius.is_some_and(|radius| ZONES * radius > crack.min(plate.half_width - crack)),
        "The plastic zone is over an eighth of the half crack length, or of the metal left beside it. Elastic fracture mechanics no longer holds.",
    );
    if sheet.explains() {
        explain(input, &plate, &output, sheet);
        sheet.plot(
            Figure::beside("The plate, and the intensity as its crack lengthens")
                .caption("The intensity grows as the root of the crack's length, and faster as the tips near the edges. A crack or plastic zone too small to see is drawn larger.")
                .with(sketch(input, &output, sheet))
                .with(intensity_chart(input, &plate, &output, sheet)),
        );
    }
    Ok(output)
}

fn explain(input: &Inputs, plate: &CrackedPlate, output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(match output.fracture {
        Some(_) => "The plate breaks at a stress of {critical_stress}, or with a half crack length of {critical_half_crack_length}.",
        None => "The stress intensity at each tip is {stress_intensity}. Give a toughness to see how near that is to fracture.",
    });
    if input.half_width.is_some() {
        explain_geometry_factor(
            plate,
            Outputs::geometry_factor,
            (Inputs::half_crack_length, input.half_crack_length),
            sheet,
        );
        sheet.step(Outputs::net_section_stress, "stress / (1 - ratio)");
    } else {
        sheet.remark("In a very wide plate the geometry factor is 1.");
    }
    sheet.step(Outputs::stress_intensity, "geometry_factor * stress * sqrt(pi * half_crack_length)");
    let divisor = if input.constraint == Thickness::PlaneStress { 2 } else { 6 };
    sheet.step(
        Outputs::plastic_zone_radius,
        format!("(1 / ({divisor} * pi)) * (stress_intensity / yield_strength)^2"),
    );
    if output.fracture.is_some() {
        sheet.step(Fracture::safety_factor, "fracture_toughness / stress_intensity");
        sheet.step(Fracture::critical_stress, "safety_factor * stress");
        explain_critical_length(plate, Fracture::critical_half_crack_length, "stress", sheet);
    }
}

/// A plate of unit half width.
fn sketch(input: &Inputs, output: &Outputs, sheet: &Sheet) -> Sketch {
    const HEIGHT: f64 = 0.75;
    const PULL: f64 = 0.25;
    let tip = input.half_width.map_or(0.3, |width| (input.half_crack_length / width).max(0.15));
    let body = Shape::rectangle((-1.0, -HEIGHT), (1.0, HEIGHT)).fill(Fill::Tint).tone(Tone::Strength);
    let pull = |side: f64| {
        let tips = side * (HEIGHT + PULL);
        Shape::distributed_load((-1.0, tips), (1.0, tips), (0.0, -side * PULL)).tone(Tone::Load)
    };
    let mut sketch = Sketch::new("")
        .with(if input.half_width.is_some() { body } else { body.dashed() })
        .with_all([pull(1.0), pull(-1.0)])
        .with(
            Shape::text((0.0, HEIGHT + PULL), sheet.text("σ = {stress}")).side(Side::Above).tone(Tone::Load),
        )
        .with(Shape::ellipse((0.0, 0.0), tip, 0.035).fill(Fill::Paper))
        .with(Shape::dimension(
            (-tip, 0.0),
            (tip, 0.0),
            22.0,
            format!("2a = {}", sheet.show(Length.of(2.0 * input.half_crack_length))),
        ));
    if let Some(width) = input.half_width {
        let level = -HEIGHT - PULL;
        sketch.push(Shape::dimension(
            (-1.0, level),
            (1.0, level),
            -22.0,
            format!("2h = {}", sheet.show(Length.of(2.0 * width))),
        ));
    }
    if let Some(zone) = output.plastic_zone_radius {
        let radius = (tip * zone / input.half_crack_length).clamp(0.025, 0.3);
        for side in [-1.0, 1.0] {
            sketch.push(
                Shape::circle((side * (tip + radius), 0.0), radius).fill(Fill::Solid).tone(Tone::Failure),
            );
        }
        sketch
            .push(Shape::text((0.0, -0.08 - radius), "Plastic zones").side(Side::Below).tone(Tone::Failure));
    }
    sketch
}

fn intensity_chart(input: &Inputs, plate: &CrackedPlate, output: &Outputs, sheet: &Sheet) -> Chart {
    let crack = input.half_crack_length;
    let critical = output.fracture.as_ref().map(|fracture| fracture.critical_half_crack_length);
    let furthest = critical.unwrap_or(2.0 * crack).max(crack);
    let end = (1.3 * furthest).min(furthest + 0.4 * (plate.half_width - furthest)).min(plate.half_width);
    // Even steps in the root of the length follow the steep start.
    let curve = sample(0.0, 1.0, |share| end * share * share)
        .into_iter()
        .map(|(_, length)| (length, plate.stress_intensity(input.stress, length)));
    let mut chart =
        Chart::new("", sheet.axis(Inputs::half_crack_length), sheet.axis(Outputs::stress_intensity))
            .with(Mark::line(curve).tone(Tone::Result))
            .with(Mark::working_point(crack, output.stress_intensity).label("This crack"));
    if let Some((length, toughness)) = critical.zip(input.fracture_toughness) {
        chart.push(Mark::y_rule(toughness).label("Toughness").tone(Tone::Failure));
        chart.push(Mark::point(length, toughness).tone(Tone::Failure));
    }
    chart
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_fracture_and_of_too_much_yielding() {
        let plate = |changes| run_case("crack-tip", "crack-tip-wide-plate", changes);
        assert!(plate("{}").warnings.is_empty());
        assert!(plate(r#"{"half_crack_length": "30 mm"}"#).warns("the plate breaks"));
        assert!(plate(r#"{"yield_strength": "240 MPa"}"#).warns("over 80% of yield"));
        assert!(plate(r#"{"yield_strength": "390 MPa", "constraint": "plane-stress"}"#).warns("an eighth"));
        assert!(
            run_case("crack-tip", "crack-tip-nearly-severed", r#"{"stress": "20 MPa"}"#).warns("an eighth")
        );
    }
}
