//! `axial-bar`: the stretch of a stepped or tapered bar, and where it is worst.

use shay_core::mechanics::{Bar, BarSegment, circle_area, circle_diameter, is_overloaded, safety_factor};

use super::materials::elastic_modulus;
use crate::prelude::*;

/// Segments whose working is written out, and that are dimensioned in the drawing.
const DETAILED: usize = 6;

inputs! {
    struct Inputs {
        /// Force
        /// The same through every segment. Negative in compression.
        force: f64 = quantity(Force).symbol("F").signed(),
        /// Elastic modulus
        /// For segments that have none of their own.
        elastic_modulus: Option<f64> = elastic_modulus(),
        /// Segments
        /// From the fixed end. Give each a diameter or an area; an end diameter makes it taper.
        segments: Vec<Segment> = table().rows(1, 1000),
        /// Strain limit
        /// The yield strength over the modulus. The default suits mild steel.
        strain_limit: f64 = number().symbol("ε_lim").or(0.001),
    }
}

inputs! {
    struct Segment {
        /// Length
        length: f64 = quantity(Length).symbol("L"),
        /// Diameter
        diameter: Option<f64> = quantity(Length).symbol("d").one_of("Section"),
        /// End diameter
        end_diameter: Option<f64> = quantity(Length).symbol("d′"),
        /// Area
        area: Option<f64> = quantity(Area).symbol("A").one_of("Section"),
        /// Elastic modulus
        elastic_modulus: Option<f64> = elastic_modulus(),
    }
}

outputs! {
    struct Outputs {
        /// Elongation
        elongation: f64 = result(Length).symbol("δ").headline(),
        /// Greatest stress
        max_stress: f64 = result(Stress).symbol("σ_max").headline(),
        /// Safety factor on strain
        strain_safety_factor: f64 = plain().symbol("n").may_be_infinite().headline(),
        /// Stiffness
        stiffness: f64 = result(Stiffness).symbol("k"),
        /// Average strain
        average_strain: f64 = plain().symbol("ε"),
        /// Greatest strain
        max_strain: f64 = plain().symbol("ε_max"),
        /// Segments
        segments: Vec<Stretched> = plain(),
    }
}

outputs! {
    struct Stretched {
        /// Stiffness
        stiffness: f64 = result(Stiffness).symbol("k"),
        /// Elongation
        elongation: f64 = result(Length).symbol("δ"),
        /// Average strain
        strain: f64 = plain().symbol("ε"),
        /// Greatest stress
        max_stress: f64 = result(Stress).symbol("σ"),
        /// Greatest strain
        max_strain: f64 = plain().symbol("ε_max"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("axial-bar", "Stepped or tapered bar", solve)
        .question("How much does a stepped or tapered bar stretch, and where is it worst?")
        .keywords(&[
            "rod",
            "column",
            "cone",
            "tension",
            "compression",
            "elongation",
            "axial stiffness",
            "springs in series",
        ])
        .assumes(&[
            "The force acts along the axis, and the material stays elastic.",
            "The stress is even across each section, so tapers are gentle and steps add no concentration.",
            "The bar's own weight is left out, and a bar in compression does not buckle.",
        ])
        .source(sources::HANDBOOK, "Examples 1.1 and 1.3")
        .related(
            "composite-bar",
            "Members side by side, which share the force instead of each carrying all of it.",
        )
        .related("fatigue-sizing", "The section that a link needs when the force comes and goes.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let (bar, force) = (bar(input)?, input.force);
    let stretched = |segment: &BarSegment| Stretched {
        stiffness: segment.compliance().recip(),
        elongation: force * segment.compliance(),
        strain: force * segment.compliance() / segment.length,
        max_stress: segment.max_stress(force),
        max_strain: segment.max_strain(force),
    };
    let elongation = force * bar.compliance();
    let output = Outputs {
        elongation,
        max_stress: bar.max_stress(force),
        strain_safety_factor: safety_factor(input.strain_limit, bar.max_strain(force)),
        stiffness: bar.compliance().recip(),
        average_strain: elongation / bar.length(),
        max_strain: bar.max_strain(force),
        segments: bar.segments.iter().map(stretched).collect(),
    };
    sheet.warn_if(
        is_overloaded(output.strain_safety_factor),
        "The greatest strain, {max_strain:%}, exceeds the limit of {strain_limit:%}.",
    );
    sheet.warn_if(
        force < 0.0,
        "The bar is in compression. A slender one buckles first, and that is not checked.",
    );
    sheet.warn_if(
        bar.has_step(),
        "The section has a step. Its stress concentration is not included, so give the shoulder a generous radius.",
    );
    if sheet.explains() {
        explain(input, &output, sheet);
        draw(&bar, force, sheet);
    }
    Ok(output)
}

fn bar(input: &Inputs) -> Result<Bar, Refusal> {
    let segment = |(row, segment): (usize, &Segment)| {
        let start_area = match (segment.diameter, segment.area, segment.end_diameter) {
            (Some(diameter), ..) => circle_area(diameter),
            (None, Some(area), None) => area,
            _ => {
                let message =
                    say!("Row {}: a taper needs a diameter at its start, in place of an area.", row + 1);
                return Err(Refusal::at(Inputs::segments.cell(row, Segment::end_diameter), message));
            }
        };
        let elastic_modulus = segment.elastic_modulus.or(input.elastic_modulus).ok_or_else(|| {
            Refusal::at(
                Inputs::elastic_modulus,
                say!("{@:name} is needed, since segment {} has none of its own.", row + 1),
            )
        })?;
        let end_area = segment.end_diameter.map_or(start_area, circle_area);
        Ok(BarSegment { length: segment.length, start_area, end_area, elastic_modulus })
    };
    Ok(Bar { segments: input.segments.iter().enumerate().map(segment).collect::<Result<_, _>>()? })
}

fn explain(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let worst =
        output.segments.iter().position(|segment| segment.max_stress == output.max_stress).unwrap_or(0);
    let change = if input.force < 0.0 { "shortens" } else { "stretches" };
    let place = match (input.segments.len(), input.segments[worst].end_diameter) {
        (1, None) => say!("The stress is the same all along it."),
        (1, Some(_)) => say!("The stress is greatest at its narrow end."),
        _ => say!("The stress is greatest in segment {}.", worst + 1),
    };
    sheet.summary(say!("The bar {} by {}. {}", change, Length.of(output.elongation.abs()), place));

    let mut narrowest = Vec::new();
    for (row, segment) in input.segments.iter().enumerate() {
        let cell = |column: &str| format!("in.segments.{row}.{column}");
        let modulus = segment.elastic_modulus.map_or("elastic_modulus".into(), |_| cell("elastic_modulus"));
        let [length, start, end, area] = ["length", "diameter", "end_diameter", "area"].map(cell);
        let (stiffness, stress) = match (segment.diameter, segment.end_diameter) {
            (None, _) => (format!("{modulus} * {area} / {length}"), format!("force / {area}")),
            (_, None) => (
                format!("pi * {modulus} * {start}^2 / (4 * {length})"),
                format!("4 * force / (pi * {start}^2)"),
            ),
            _ => (
                format!("pi * {modulus} * {start} * {end} / (4 * {length})"),
                format!("4 * force / (pi * min({start}, {end})^2)"),
            ),
        };
        if row < DETAILED {
            sheet
                .step(Outputs::segments.cell(row, Stretched::stiffness), stiffness)
                .titled(say!("Stiffness of segment {}", row + 1));
        }
        narrowest.push((stress, modulus));
    }
    if input.segments.len() > DETAILED {
        sheet.remark("The other segments follow in the same way.");
    }
    sheet.step(Outputs::stiffness, "1 / sum(1 / segments.stiffness)");
    sheet.step(Outputs::elongation, "force / stiffness");
    sheet.step(Outputs::average_strain, "elongation / sum(in.segments.length)");
    sheet.step(Outputs::max_stress, &narrowest[worst].0);
    let most_strained =
        output.segments.iter().position(|segment| segment.max_strain == output.max_strain).unwrap_or(0);
    sheet.step(
        Outputs::max_strain,
        format!("segments.{most_strained}.max_stress / {}", narrowest[most_strained].1),
    );
    sheet.step(Outputs::strain_safety_factor, "strain_limit / abs(max_strain)");
}

fn draw(bar: &Bar, force: f64, sheet: &mut Sheet) {
    let (mut stress, mut displacement) = (Vec::new(), Vec::new());
    let (mut start, mut moved) = (0.0, 0.0);
    for segment in &bar.segments {
        let points =
            if segment.start_area == segment.end_area { 2 } else { (200 / bar.segments.len()).clamp(3, 41) };
        for fraction in linear_grid(0.0, 1.0, points) {
            let position = start + fraction * segment.length;
            stress.push((position, force / segment.area_at(fraction)));
            displacement.push((position, moved + force * segment.compliance_to(fraction)));
        }
        start += segment.length;
        moved += force * segment.compliance();
    }
    let along = |label, measure: Measure, curve: Vec<Point>, tone| {
        Chart::new(
            "",
            sheet.axis_of("Distance from the fixed end", Length),
            sheet.axis_of(label, measure).from_zero(),
        )
        .with(Mark::line(curve).filled().tone(tone))
    };
    let diagrams = Figure::stacked("Stress and displacement along the bar")
        .caption("The thinnest part carries the most stress, and stretches fastest.")
        .with(Sketch::new("").with_all(profile(bar)))
        .with(along("Stress", Stress, stress, Tone::Load))
        .with(along("Displacement", Length, displacement, Tone::Result));
    sheet.plot(diagrams);
    sheet.plot(scale_drawing(bar, force, sheet));
}

fn widest_radius(bar: &Bar) -> f64 {
    let widest =
        bar.segments.iter().map(|segment| segment.start_area.max(segment.end_area)).fold(0.0, f64::max);
    circle_diameter(widest) / 2.0
}

fn profile(bar: &Bar) -> Vec<Shape> {
    let reach = 1.25 * widest_radius(bar);
    let mut shapes = vec![Shape::wall((0.0, reach), (0.0, -reach))];
    let mut start = 0.0;
    for segment in &bar.segments {
        let [near, far] = [segment.start_area, segment.end_area].map(|area| circle_diameter(area) / 2.0);
        let end = start + segment.length;
        shapes.push(
            Shape::polygon([(start, near), (end, far), (end, -far), (start, -near)])
                .fill(Fill::Tint)
                .tone(Tone::Strength),
        );
        start = end;
    }
    shapes.push(Shape::line((0.0, 0.0), (start, 0.0)).chain().muted());
    shapes
}

fn scale_drawing(bar: &Bar, force: f64, sheet: &Sheet) -> Sketch {
    let (length, radius) = (bar.length(), widest_radius(bar));
    let (end, beyond) = ((length, 0.0), (length + 0.15 * length.max(2.0 * radius), 0.0));
    let arrow = if force < 0.0 { Shape::arrow(beyond, end) } else { Shape::arrow(end, beyond) };
    let mut sketch = Sketch::new("The bar to scale")
        .caption("A segment given by its area is drawn as a round bar of that area.")
        .with_all(profile(bar))
        .with(arrow.tone(Tone::Load).bold())
        .with(Shape::text(beyond, sheet.show(Force.of(force.abs()))).side(Side::Right).tone(Tone::Load));
    let mut start = 0.0;
    for segment in bar.segments.iter().filter(|_| bar.segments.len() <= DETAILED) {
        let end = start + segment.length;
        sketch.push(Shape::dimension(
            (start, -radius),
            (end, -radius),
            -26.0,
            sheet.show(Length.of(segment.length)),
        ));
        start = end;
    }
    sketch
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_the_limit_compression_and_steps() {
        let cone = |changes| run_case("axial-bar", "handbook-1.1-cone", changes);
        assert!(cone("{}").warnings.is_empty());
        assert!(cone(r#"{"force": "300 kip"}"#).warns("exceeds the limit"));
        assert!(cone(r#"{"force": "-1 kip"}"#).warns("buckles"));
        assert!(run_case("axial-bar", "handbook-1.3", "{}").warns("has a step"));
        assert_eq!(cone(r#"{"force": "0 N"}"#).si("strain_safety_factor"), f64::INFINITY);
    }

    #[test]
    fn refuses_a_missing_modulus_and_a_taper_from_an_area() {
        let cone = |changes| run_case("axial-bar", "handbook-1.1-cone", changes);
        assert_eq!(cone(r#"{"elastic_modulus": null}"#).refusal().0, "elastic_modulus");
        let taper = r#"{"segments": [{"length": "1 m", "area": "1 cm^2", "end_diameter": "2 cm"}]}"#;
        assert_eq!(cone(taper).refusal().0, "segments.0.end_diameter");
    }
}
