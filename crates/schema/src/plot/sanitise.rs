//! Makes a figure safe to send and quick to draw: finite numbers only, and not too many.

use super::{Axis, Chart, Figure, Mark, MarkKind, Panel, Scale, ShapeKind, Sketch};

/// A series longer than this is thinned for display.
const MOST_POINTS: usize = 2000;
/// Thinning keeps up to six points from each of this many stretches.
const STRETCHES: usize = 300;
/// So many points at each end survive thinning, since log and probability scales spread them out.
const END_POINTS: usize = 100;

impl Figure {
    /// Removes every number that is not finite or has no place on its axis, breaking lines there,
    /// and thins very long series, keeping their extremes.
    pub fn sanitise(&mut self) {
        for panel in &mut self.panels {
            match panel {
                Panel::Chart(chart) => sanitise_chart(chart),
                Panel::Sketch(sketch) => sanitise_sketch(sketch),
                Panel::Pie(pie) => pie.slices.retain(|(_, amount)| amount.is_finite() && *amount > 0.0),
            }
        }
    }
}

fn sanitise_sketch(sketch: &mut Sketch) {
    if !sketch.least_scale.is_finite() {
        sketch.least_scale = 0.0;
    }
    sketch.shapes.retain(|shape| {
        let placed = !matches!(shape.kind, ShapeKind::Dimension(offset) if !offset.is_finite());
        placed && !shape.points.is_empty() && shape.points.iter().all(|(x, y)| x.is_finite() && y.is_finite())
    });
}

/// A right axis moves to the left when nothing is measured there.
fn drop_idle_axis(chart: &mut Chart) {
    let needs_left = |mark: &Mark| {
        !mark.on_right && !matches!(mark.kind, MarkKind::XRule | MarkKind::XSpan | MarkKind::Rug)
    };
    if !chart.marks.iter().any(needs_left)
        && let Some(right) = chart.right.take()
    {
        chart.y = *right;
        chart.marks.iter_mut().for_each(|mark| mark.on_right = false);
    }
}

fn sanitise_chart(chart: &mut Chart) {
    drop_idle_axis(chart);
    chart.top.take_if(|(_, ratio)| !(ratio.is_finite() && *ratio > 0.0));
    let others =
        chart.right.as_deref_mut().into_iter().chain(chart.top.as_mut().map(|(axis, _)| &mut **axis));
    [&mut chart.x, &mut chart.y].into_iter().chain(others).for_each(sanitise_axis);

    let sideways = chart.y.is_categories() && !chart.x.is_categories();
    for mark in &mut chart.marks {
        let y = chart.right.as_deref().filter(|_| mark.on_right).unwrap_or(&chart.y);
        if sideways && mark.kind == MarkKind::Bars {
            sanitise_mark(mark, &y.scale, &chart.x.scale);
        } else {
            sanitise_mark(mark, &chart.x.scale, &y.scale);
        }
    }
}

fn sanitise_axis(axis: &mut Axis) {
    if !(axis.factor.is_normal() && axis.factor > 0.0 && axis.offset.is_finite()) {
        (axis.unit, axis.factor, axis.offset) = (String::new(), 1.0, 0.0);
    }
    for end in [&mut axis.min, &mut axis.max, &mut axis.floor] {
        end.take_if(|end| !axis.scale.holds(*end));
    }
    match &mut axis.scale {
        Scale::Paper(rulings) => rulings.retain(|(at, chance)| at.is_finite() && Scale::Logit.holds(*chance)),
        Scale::Ticks(ticks) => ticks.retain(|(at, _)| at.is_finite()),
        _ => {}
    }
}

fn sanitise_mark(mark: &mut Mark, x_scale: &Scale, y_scale: &Scale) {
    mark.baseline.take_if(|baseline| !y_scale.holds(*baseline));
    if !(mark.cell.0.is_finite() && mark.cell.1.is_finite()) {
        mark.cell = (1.0, 1.0);
    }
    // The ends of spans, bands and ranges may lie off the scale: they are drawn to the edge.
    let is_span = matches!(mark.kind, MarkKind::XSpan | MarkKind::YSpan);
    let ends = if is_span { [&mut mark.x, &mut mark.y] } else { [&mut mark.low, &mut mark.high] };
    ends.into_iter().flatten().for_each(|end| *end = end.clamp(f64::MIN, f64::MAX));
    if matches!(mark.kind, MarkKind::Bars | MarkKind::Points) {
        // A missing range does not take its bar or point with it.
        for ((low, high), value) in mark.low.iter_mut().zip(&mut mark.high).zip(&mark.y) {
            if low.is_nan() || high.is_nan() {
                (*low, *high) = (*value, *value);
            }
        }
    }

    let (x_scale, y_scale) = if is_span { (&Scale::Linear, &Scale::Linear) } else { (x_scale, y_scale) };
    let columns = [
        (&mark.x, x_scale),
        (&mark.y, y_scale),
        (&mark.low, &Scale::Linear),
        (&mark.high, &Scale::Linear),
        (&mark.values, &Scale::Linear),
    ];
    let count = mark.x.len().max(mark.y.len());
    let is_valid = |index: usize| {
        columns
            .iter()
            .all(|(column, scale)| column.get(index).map_or(column.is_empty(), |&value| scale.holds(value)))
    };
    let valid: Vec<bool> = (0..count).map(is_valid).collect();
    keep(mark, &valid, true);

    let may_thin = !matches!(mark.kind, MarkKind::Bars | MarkKind::Histogram | MarkKind::HeatMap);
    if may_thin && mark.x.len() > MOST_POINTS {
        keep(mark, &extremes(mark), false);
        mark.thinned = true;
    }
}

/// Chooses both ends of a series, and the first, lowest and highest points of each stretch.
fn extremes(mark: &Mark) -> Vec<bool> {
    let count = mark.x.len();
    let mut chosen = vec![false; count];
    chosen[..END_POINTS].fill(true);
    chosen[count - END_POINTS..].fill(true);
    let length = count.div_ceil(STRETCHES);
    let (lows, highs) = if mark.y.is_empty() { (&mark.low, &mark.high) } else { (&mark.y, &mark.y) };
    for start in (0..count).step_by(length) {
        chosen[start] = true;
        for (column, sign) in [(&mark.x, -1.0), (&mark.x, 1.0), (lows, -1.0), (highs, 1.0)] {
            let stretch = start..column.len().min(start + length);
            if let Some(index) = stretch.max_by(|&a, &b| (sign * column[a]).total_cmp(&(sign * column[b]))) {
                chosen[index] = true;
            }
        }
    }
    chosen
}

/// Keeps the chosen rows of every column. With `leave_gaps`, a line is broken where rows were dropped.
fn keep(mark: &mut Mark, chosen: &[bool], leave_gaps: bool) {
    fn keep_rows<T>(column: &mut Vec<T>, chosen: &[bool]) {
        let mut flags = chosen.iter();
        column.retain(|_| flags.next() == Some(&true));
    }
    for column in [&mut mark.x, &mut mark.y, &mut mark.low, &mut mark.high, &mut mark.values] {
        keep_rows(column, chosen);
    }
    keep_rows(&mut mark.texts, chosen);

    let (old_breaks, old_highlighted) =
        (std::mem::take(&mut mark.breaks), std::mem::take(&mut mark.highlighted));
    let (mut kept, mut broken) = (0, false);
    for (index, &is_chosen) in chosen.iter().enumerate() {
        broken |= old_breaks.binary_search(&index).is_ok() || (leave_gaps && !is_chosen);
        if is_chosen {
            if std::mem::take(&mut broken) && kept > 0 {
                mark.breaks.push(kept);
            }
            if old_highlighted.contains(&index) {
                mark.highlighted.push(kept);
            }
            kept += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sanitised(y: Axis, mark: Mark) -> Mark {
        let mut figure = Figure::from(Chart::new("Test", Axis::new("x"), y).with(mark));
        figure.sanitise();
        let json = serde_json::to_string(&figure).unwrap();
        assert_eq!(serde_json::from_str::<Figure>(&json).unwrap(), figure);
        let Panel::Chart(chart) = &figure.panels[0] else { unreachable!() };
        chart.marks[0].clone()
    }

    #[test]
    fn a_line_breaks_where_a_point_has_no_place() {
        let heights = [1.0, f64::NAN, 2.0, 3.0, 0.0, f64::INFINITY, 4.0];
        let line = sanitised(Axis::new("y").log(), Mark::line((0..).map(f64::from).zip(heights)));
        assert_eq!(line.x, [0.0, 2.0, 3.0, 6.0]);
        assert_eq!(line.runs().collect::<Vec<_>>(), [0..1, 1..3, 3..4]);
    }

    #[test]
    fn bars_keep_their_places_texts_and_highlights() {
        let bars = Mark::bars([f64::NAN, 2.0, 3.0]).texts(["a", "b", "c"]).highlight(2);
        let bars = sanitised(Axis::new("y"), bars);
        assert_eq!((bars.x, bars.highlighted), (vec![1.0, 2.0], vec![1]));
        assert_eq!(bars.texts, ["b", "c"]);
    }

    #[test]
    fn the_only_axis_in_use_is_on_the_left() {
        let chart = Chart::new("Test", Axis::new("x"), Axis::density()).right_axis(Axis::new("Probability"));
        let mut chart = chart.with(Mark::x_rule(1.0)).with(Mark::stems([(2.0, 1.0)]).on_right());
        sanitise_chart(&mut chart);
        assert!(chart.y.label == "Probability" && chart.right.is_none() && !chart.marks[1].on_right);
    }

    #[test]
    fn an_endless_span_stays() {
        let span = sanitised(Axis::new("y").log(), Mark::y_span(0.0, f64::INFINITY));
        assert_eq!(span.y, [0.0, f64::MAX]);
    }

    #[test]
    fn thinning_keeps_the_extremes_and_leaves_no_gaps() {
        let mut points: Vec<_> = (0..100_000).map(f64::from).map(|x| (x, x.sin())).collect();
        (points[31_337].1, points[77_777].1) = (9.0, -7.0);
        let line = sanitised(Axis::new("y"), Mark::line(points));
        assert!(line.thinned && line.x.len() <= MOST_POINTS && line.breaks.is_empty());
        assert!(line.y.contains(&9.0) && line.y.contains(&-7.0));
    }
}
