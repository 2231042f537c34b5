//! Says in words what a figure shows, for those who cannot see it.

use shay_schema::plot::{Axis, Chart, Figure, Mark, MarkKind, Panel, Scale, Sketch};

use crate::axis::with_unit;
use crate::reading::{axes_of, is_lone_point};
use crate::table::name_of;
use crate::text::plain_text;
use crate::{number, pie};

/// No list in a summary is longer than this; the data table has the rest.
const MOST_ITEMS: usize = 12;

/// A few plain sentences on each panel: its axes, how each series runs, and what is marked.
/// `view` is the index of the sketch's view that is shown.
pub fn summary(figure: &Figure, view: usize) -> String {
    let mut sentences = Vec::new();
    for panel in &figure.panels {
        sentences.push(panel.title().to_owned());
        match panel {
            Panel::Chart(chart) => {
                sentences.push(describe_axes(chart));
                sentences.extend(
                    chart.marks.iter().filter_map(|mark| describe_mark(chart, mark)).take(MOST_ITEMS),
                );
            }
            Panel::Sketch(sketch) => sentences.extend(describe_sketch(sketch, view)),
            Panel::Pie(pie) => {
                let slices =
                    pie::shares(pie).map(|(name, share)| format!("{name} {}", pie::percentage(share)));
                sentences.push(format!("Pie chart: {}", list(slices.collect())));
            }
        }
    }
    sentences.retain(|sentence| !sentence.is_empty());
    plain_text(&(sentences.join(". ") + "."))
}

fn list(mut items: Vec<String>) -> String {
    if items.len() > MOST_ITEMS + 1 {
        let rest = items.drain(MOST_ITEMS..).count();
        items.push(format!("and {rest} more"));
    }
    items.join("; ")
}

fn describe_axes(chart: &Chart) -> String {
    let name = |axis: &Axis| {
        let scale = match axis.scale {
            Scale::Linear | Scale::Ticks(_) | Scale::Categories(_) => "",
            Scale::Log => " (log scale)",
            Scale::Reciprocal => " (reciprocal scale)",
            _ => " (probability scale)",
        };
        format!("{}{scale}", axis.label)
    };
    match (name(&chart.x), name(&chart.y)) {
        (x, y) if x.is_empty() || y.is_empty() => format!("Chart of {x}{y}"),
        (x, y) => format!("Chart of {y} against {x}"),
    }
}

fn describe_mark(chart: &Chart, mark: &Mark) -> Option<String> {
    use MarkKind::*;
    let (along, measured) = axes_of(chart, mark);
    let x = |index: usize| mark.x.get(index).map(|&x| with_unit(along, x));
    let y = |index: usize| mark.y.get(index).map(|&y| with_unit(measured, y));
    let datum = |index: usize| {
        if measured.unlabelled {
            Some(format!("at {}", x(index)?))
        } else {
            Some(format!("{} at {}", y(index)?, x(index)?))
        }
    };
    let spread = |axis: &Axis, lows: &[f64], highs: &[f64]| {
        let (least, most) = (lows.iter().copied().reduce(f64::min)?, highs.iter().copied().reduce(f64::max)?);
        Some(format!("from {} to {}", with_unit(axis, least), with_unit(axis, most)))
    };
    // On a nines axis the highest point has the least value.
    let sign = if measured.scale == Scale::Nines { -1.0 } else { 1.0 };
    let extreme =
        |sign: f64| (0..mark.y.len()).max_by(|&a, &b| (sign * mark.y[a]).total_cmp(&(sign * mark.y[b])));

    let description = match mark.kind {
        Note => return Some(mark.label.clone()),
        _ if is_lone_point(mark) => datum(0)?,
        XRule => x(0)?,
        YRule => y(0)?,
        XSpan | Area | Region | Rug => spread(along, &mark.x, &mark.x)?,
        YSpan => spread(measured, &mark.y, &mark.y)?,
        Band | YRanges | XRanges => spread(measured, &mark.low, &mark.high)?,
        Bars if along.is_categories() => {
            list((0..mark.x.len()).filter_map(|index| Some(format!("{} {}", x(index)?, y(index)?))).collect())
        }
        HeatMap => {
            let index = (0..mark.values.len()).max_by(|&a, &b| mark.values[a].total_cmp(&mark.values[b]))?;
            format!("greatest, {}, for {}", number::general(mark.values[index], 4), datum(index)?)
        }
        Line | Steps if !measured.unlabelled => {
            let last = mark.y.len().checked_sub(1)?;
            let mut course = format!("from {} to {}", datum(0)?, datum(last)?);
            for (word, index) in [("highest", extreme(sign)?), ("lowest", extreme(-sign)?)] {
                if y(index) != y(0) && y(index) != y(last) {
                    course += &format!(", {word} {}", datum(index)?);
                }
            }
            course
        }
        Points => format!("{} points, {}", mark.x.len(), spread(along, &mark.x, &mark.x)?),
        _ => format!("highest {}", datum(extreme(sign)?)?),
    };
    Some(format!("{}: {description}", name_of(mark)))
}

fn describe_sketch(sketch: &Sketch, view: usize) -> [String; 2] {
    let view = sketch.views.get(view);
    let is_in_view = |tags: &[usize]| view.is_some_and(|view| view.tags.iter().any(|tag| tags.contains(tag)));
    let shown = sketch.shapes.iter().filter(|shape| !shape.only_in_view || is_in_view(&shape.tags));
    let labels: Vec<_> = shown.map(|shape| shape.label.clone()).filter(|label| !label.is_empty()).collect();
    let drawing =
        if labels.is_empty() { "A drawing".into() } else { format!("A drawing, labelled: {}", list(labels)) };
    [drawing, view.map(|view| format!("Showing {}", view.name)).unwrap_or_default()]
}
