//! The margin's histogram, the variables' importance, the design point's plane and the estimate's growth.

use shay_core::limit_state::{Checkpoint, Estimate, Form, LimitState, Sampling};
use shay_units::Unit;

use super::method::Analysis;
use super::model::Model;
use crate::prelude::*;
use crate::shared::scatter::{histogram_chart, shares_chart};
use crate::sheet::axis_in;

const HISTOGRAM_DRAWS: u64 = 5000;
/// Cells along each side of the plane.
const GRID: usize = 40;
/// Standard errors on each side of an estimate that give 95% confidence.
const BAND: f64 = 1.96;

pub(super) fn draw(model: &Model, state: &LimitState, analysis: &Analysis, sheet: &mut Sheet) {
    // The sampling methods need no design point, but their figures gain from one.
    let spare =
        (analysis.form.is_none() && model.discrete_variable().is_none()).then(|| state.form().ok()).flatten();
    let form = analysis.form.as_ref().or(spare.as_ref());
    let sampling = Sampling { samples: HISTOGRAM_DRAWS, stream: 0, progress: &|_| {} };
    let scatter =
        LimitState::of_formula(&model.space, &model.margin.formula).allowing_gaps().scatter(sampling).ok();
    let names: Vec<String> = model.random_variables().map(|variable| variable.name.clone()).collect();

    if let Some(scatter) = &scatter {
        // Some room to the left of zero, so that the failing side shows when no draw reaches it.
        let (least, most) = (scatter.quantile(0.001), scatter.quantile(0.999));
        let axis = axis_in("Margin g", &margin_unit(model, sheet));
        let axis = if least > 0.0 && most.is_finite() { axis.min(-0.1 * most) } else { axis };
        let chart =
            histogram_chart("The margin of 5000 parts drawn at random", axis, scatter, Some(0.0), None);
        sheet.plot(chart.with(Mark::x_span(f64::NEG_INFINITY, 0.0).label("Fails").tone(Tone::Failure)).caption(
            "A part fails to the left of zero. A rare failure lies far out in the tail, beyond any of these draws.",
        ));
    }
    match (form, &scatter) {
        (Some(form), _) => sheet.plot(shares_chart("Which variable matters most", "Importance", &names, &form.importance).caption(
            "Each variable's share of the margin's scatter at the design point. Narrowing the largest gains most.",
        )),
        (None, Some(scatter)) => sheet.plot(
            shares_chart("Which variable matters most", "Share of the variance", &names, &scatter.shares)
                .caption("The share of the margin's variance that each variable explains alone."),
        ),
        _ => {}
    }
    if let Some(form) = form.filter(|_| names.len() > 1) {
        sheet.plot(plane_chart(state, form, &names));
    }
    if let Some(estimate) = analysis.estimate.as_ref().filter(|estimate| estimate.failure.value() > 0.0) {
        sheet.plot(growth_chart(estimate));
    }
}

/// That of a variable of the same dimension, if there is one.
fn margin_unit(model: &Model, sheet: &Sheet) -> Unit {
    let dimension = model.margin.dimension;
    let typed =
        model.variables.iter().map(|variable| variable.unit()).find(|unit| unit.dimension() == dimension);
    match (typed, Measure::of_dimension(dimension)) {
        (Some(unit), _) => sheet.adapt(&unit),
        (None, Some(measure)) => sheet.unit(measure),
        (None, None) => Unit::parse(&dimension.si_unit()).unwrap_or_default(),
    }
    .as_difference()
}

fn plane_chart(state: &LimitState, form: &Form, names: &[String]) -> Chart {
    let most_important = |except: usize| {
        let others = (0..names.len()).filter(|&index| index != except);
        others.reduce(|a, b| if form.importance[b] > form.importance[a] { b } else { a }).unwrap_or_default()
    };
    let across = most_important(usize::MAX);
    let up = most_important(across);
    let design = form.design_point();
    let (x, y) = (design[across], design[up]);
    let reach = (x.abs().max(y.abs()) + 1.5).max(4.0).ceil();
    let margin = |x: f64, y: f64| {
        let mut u = design.to_vec();
        (u[across], u[up]) = (x, y);
        state.margin_at(&u)
    };
    let axis =
        |index: usize| Axis::new(format!("{}, in standard deviations", names[index])).range(-reach, reach);
    let others = if names.len() > 2 { " The other variables are held at the design point." } else { "" };
    Chart::new("The design point", axis(across), axis(up))
        .caption(format!(
            "Parts cluster about the origin, within circles of 1, 2 and 3 standard deviations. The design point is the nearest place where the margin is zero.{others}"
        ))
        .equal_aspect()
        .with_all([1.0, 2.0, 3.0].map(|radius| Mark::circle((0.0, 0.0), radius).muted()))
        .with(Mark::line(zero_contour(&margin, reach)).label("g = 0").tone(Tone::Failure).bold().solid())
        .with(Mark::line([(0.0, 0.0), (x, y)]).tone(Tone::Result).dashed())
        .with(Mark::point(x, y).label("Design point").tone(Tone::Result))
}

/// By marching squares, with a gap between the separate curves.
fn zero_contour(function: &dyn Fn(f64, f64) -> f64, reach: f64) -> Vec<Point> {
    let places = linear_grid(-reach, reach, GRID + 1);
    let values: Vec<Vec<f64>> =
        places.iter().map(|&x| places.iter().map(|&y| function(x, y)).collect()).collect();
    // Both cells of an edge give it in the same order, so that their points are equal to the last bit.
    let crossing = |[(i, j), (k, l)]: [(usize, usize); 2]| {
        let (a, b) = (values[i][j], values[k][l]);
        let share = a / (a - b);
        ((a < 0.0) != (b < 0.0) && share.is_finite()).then(|| {
            (places[i] + share * (places[k] - places[i]), places[j] + share * (places[l] - places[j]))
        })
    };
    let mut segments: Vec<[Point; 2]> = Vec::new();
    for (i, j) in (0..GRID).flat_map(|i| (0..GRID).map(move |j| (i, j))) {
        let edges = [
            [(i, j), (i + 1, j)],
            [(i + 1, j), (i + 1, j + 1)],
            [(i, j + 1), (i + 1, j + 1)],
            [(i, j), (i, j + 1)],
        ];
        let points: Vec<Point> = edges.into_iter().filter_map(crossing).collect();
        segments.extend(points.chunks_exact(2).map(|pair| [pair[0], pair[1]]));
    }
    let mut contour = Vec::new();
    while let Some(segment) = segments.pop() {
        let mut curve = segment.to_vec();
        for _both_ends in 0..2 {
            while let Some(&end) = curve.last()
                && let Some(next) = segments.iter().position(|segment| segment.contains(&end))
            {
                let [a, b] = segments.swap_remove(next);
                curve.push(if a == end { b } else { a });
            }
            curve.reverse();
        }
        contour.extend(curve.into_iter().chain([(f64::NAN, f64::NAN)]));
    }
    contour
}

fn growth_chart(estimate: &Estimate) -> Chart {
    let history = || estimate.history.iter().filter(|mark| mark.failure.value() > 0.0);
    let point = |mark: &Checkpoint| (mark.draws as f64, mark.failure.value());
    let limits = |mark: &Checkpoint| {
        let ((draws, failure), error) = (point(mark), BAND * mark.standard_error);
        (draws, (failure - error).max(0.0), failure + error)
    };
    if estimate.history.iter().any(|mark| mark.threshold > 0.0) {
        return Chart::new("Level by level", Axis::new("Draws").from_zero(), Axis::new("Probability reached").log())
            .caption("Each level reaches ten times further into the tail. The last point is the failure probability, and the bars are 95% limits.")
            .with(Mark::line(history().map(point)).marker(Marker::Circle).tone(Tone::Result))
            .with(Mark::y_ranges(history().map(limits)).tone(Tone::Result));
    }
    let top = (2.5 * estimate.failure.value() + 2.0 * BAND * estimate.standard_error).min(1.0);
    Chart::new(
        "The estimate as the draws mount up",
        Axis::new("Draws").log(),
        Axis::new("Failure probability").range(0.0, top),
    )
    .caption("The band narrows as the square root of the number of draws.")
    .with(Mark::band(history().map(limits)).label("95% limits").tone(Tone::Result))
    .with(Mark::line(history().map(point)).label("Estimate").tone(Tone::Result))
    .with(
        Mark::point(estimate.history.last().map_or(1.0, |mark| point(mark).0), estimate.failure.value())
            .tone(Tone::Result),
    )
}
