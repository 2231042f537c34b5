//! The S-N plot with its curves of survival, and the residuals.

use shay_core::fitting::{Level, SnFit};

use super::super::bounds::for_drawing;
use super::super::forecast::percent;
use super::super::paper::{extent, residual_chart, thinned};
use super::{Ending, Inputs, Outputs};
use crate::prelude::*;

const BOUND_POINTS: usize = 17;

pub(super) fn draw(input: &Inputs, output: &Outputs, fit: &SnFit, levels: &[Level], sheet: &mut Sheet) {
    sheet.plot(curves(input, output, fit, sheet));
    let tested = fit.at(input.data[0].stress);
    let median_at = |level: &Level| fit.at(level.condition.stress).life(Probability::HALF).value();
    if let Ok(life) = tested.distribution()
        && let Some(chart) = residual_chart(levels, &median_at, tested.family(), &life)
    {
        sheet.plot(chart);
    }
}

fn curves(input: &Inputs, output: &Outputs, fit: &SnFit, sheet: &Sheet) -> Chart {
    let design = input.survival.complement();
    let in_service = input.service_stress.zip(output.design_life).map(|(stress, life)| (life.value, stress));
    let at_reference = (input.reference_cycles, output.design_strength.value);
    let shown = || {
        let tests = input.data.iter().map(|specimen| (specimen.cycles, specimen.stress));
        tests.chain(in_service).chain([at_reference])
    };
    let (shortest, longest) = extent(&mut shown().map(|point| point.0));
    let (least, greatest) = extent(&mut shown().map(|point| point.1));
    let margin = (greatest / least).powf(0.15);
    let stresses = log_grid(least / margin, greatest * margin, BOUND_POINTS);
    let mut chart = Chart::new(
        "S-N curve",
        Axis::new("Cycles").log().range(shortest / 2.5, longest * 2.5),
        sheet.axis("data.stress").log().range(stresses[0], stresses[BOUND_POINTS - 1]),
    )
    .caption("Each line joins the lives that a share of the parts survives. The lower bound also allows for how few specimens were tested.");

    let line = |failed: Probability| {
        let points = stresses.iter().map(|&stress| (fit.at(stress).life(failed).value(), stress));
        Mark::line(points).label(format!("{}% survive", percent(failed.complement())))
    };
    for (survival, dash) in [(0.1, Dash::Dashed), (0.5, Dash::Solid), (0.9, Dash::Dotted)] {
        if survival != input.survival.value() {
            chart.push(Mark { dash, ..line(Probability::clamped(survival).complement()).muted() });
        }
    }
    chart.push(line(design).tone(Tone::Result).solid());
    let confidence = for_drawing(input.sureness.by(input.bounds_by.bounds), output.failures as f64);
    let bound =
        |&stress: &f64| Some((fit.at(stress).life(design).rough_bounds(confidence).ok()?.lower, stress));
    let legend = format!("Its lower {}% bound", percent(confidence.each_side));
    chart
        .push(Mark::line(stresses.iter().filter_map(bound)).label(legend).tone(Tone::Result).dashed().thin());

    for (ending, tone, marker) in
        [(Ending::Failed, Tone::Ink, Marker::Circle), (Ending::RunOut, Tone::Strength, Marker::RunOut)]
    {
        let specimens = input.data.iter().filter(|specimen| specimen.state == ending);
        let points = Mark::points(specimens.map(|specimen| (specimen.cycles, specimen.stress)));
        if !points.x.is_empty() {
            chart.push(thinned(points).label(ending.label()).tone(tone).marker(marker));
        }
    }
    let in_service = in_service.map(|(life, stress)| {
        Mark::point(life, stress).label("Design life").tone(Tone::Load).marker(Marker::Diamond)
    });
    chart
        .with_all(in_service)
        .with(Mark::working_point(at_reference.0, at_reference.1).label("Design strength"))
}
