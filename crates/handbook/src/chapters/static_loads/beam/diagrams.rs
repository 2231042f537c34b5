//! The loaded beam above its shear, moment, slope and deflection diagrams.

use shay_core::mechanics::{Beam, BeamExtremes, BeamState, BeamSupport, Extreme};

use crate::prelude::*;

const POINTS: f64 = 80.0;
/// With more point loads than this, their arrows go without labels.
const MOST_LABELS: usize = 6;
/// Of the beam, in a drawing of unit height.
const DEPTH: f64 = 0.16;

pub(super) fn figure(beam: &Beam, extremes: &BeamExtremes, position: Option<f64>, sheet: &Sheet) -> Figure {
    let mut states = Vec::new();
    for (start, end) in beam.spans() {
        let count = 2 + (POINTS * (end - start) / beam.length()) as usize;
        states.extend(linear_grid(start, end, count).into_iter().map(|x| (x, beam.within_span(start, x))));
    }
    let diagram = |axis: Axis, measure: Measure, tone, peak: Extreme, value: fn(&BeamState) -> f64| {
        let marker =
            Mark::point(peak.position, peak.value).label(sheet.show(measure.of(peak.value))).tone(tone);
        Chart::new("", sheet.axis_of("Distance from the left end", Length), axis.from_zero())
            .with(Mark::line(states.iter().map(|(x, state)| (*x, value(state)))).filled().tone(tone))
            .with_all((peak.value != 0.0).then_some(marker))
            .with_all(position.map(|x| Mark::x_rule(x).muted()))
    };
    let axis = |label, measure: Measure| sheet.axis_of(label, measure);
    Figure::stacked("The beam and its diagrams")
        .caption("A dot marks each diagram's greatest value. Deflection is drawn downward.")
        .with(loading(beam, sheet))
        .with(diagram(axis("Shear", Force), Force, Tone::Load, extremes.shear, |state| state.shear))
        .with(diagram(axis("Moment", Torque), Torque, Tone::Failure, extremes.moment, |state| state.moment))
        .with(diagram(axis("Slope", Angle), Angle, Tone::Strength, extremes.slope, |state| state.slope))
        .with(diagram(
            axis("Deflection", Length).reversed(),
            Length,
            Tone::Result,
            extremes.deflection,
            |state| state.deflection,
        ))
}

fn loading(beam: &Beam, sheet: &Sheet) -> Sketch {
    let (length, uniform) = (beam.length(), beam.uniform_load());
    let mut sketch = Sketch::new("").with(Shape::rectangle((0.0, 0.0), (length, DEPTH)).fill(Fill::Tint));
    match beam.support() {
        BeamSupport::Cantilever => sketch.push(Shape::support((0.0, DEPTH / 2.0), Support::FixedLeft)),
        BeamSupport::SimplySupported => {
            sketch.push(Shape::support((0.0, 0.0), Support::Pin));
            sketch.push(Shape::support((length, 0.0), Support::Roller));
        }
    }
    if uniform != 0.0 {
        let (tips, reach) = if uniform > 0.0 { (DEPTH, 0.35) } else { (DEPTH + 0.35, -0.35) };
        sketch.push(Shape::distributed_load((0.0, tips), (length, tips), (0.0, reach)).tone(Tone::Load));
        let size = sheet.show(LineLoad.of(uniform.abs()));
        sketch
            .push(Shape::text((length / 2.0, 0.0), format!("w = {size}")).side(Side::Below).tone(Tone::Load));
    }
    for load in beam.point_loads().iter().filter(|load| load.force != 0.0) {
        let (high, low) = ((load.position, 1.0), (load.position, DEPTH));
        let arrow = if load.force > 0.0 { Shape::arrow(high, low) } else { Shape::arrow(low, high) };
        sketch.push(arrow.tone(Tone::Load).bold());
        if beam.point_loads().len() <= MOST_LABELS {
            sketch.push(
                Shape::text(high, sheet.show(Force.of(load.force.abs()))).side(Side::Above).tone(Tone::Load),
            );
        }
    }
    sketch
}
