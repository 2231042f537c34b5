//! Settles the colours, patterns and markers that a chart's author left to us.

use shay_schema::plot::{Chart, Dash, Mark, MarkKind, Marker, Tone, Weight};

use crate::surface::{Colour, Pen};

/// More filled curves than this are named in the legend instead of at their peaks.
const MOST_NAMED_PEAKS: usize = 4;

/// How one mark is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub pen: Pen,
    pub marker: Marker,
    pub radius: f64,
    /// Whether its label is in the legend, and not beside it.
    pub in_legend: bool,
}

fn is_curve(mark: &Mark) -> bool {
    matches!(mark.kind, MarkKind::Line | MarkKind::Steps)
}

fn is_scatter(mark: &Mark) -> bool {
    mark.kind == MarkKind::Points && mark.x.len() > 1
}

/// The look of each of the chart's marks.
pub fn looks_of(chart: &Chart) -> Vec<Look> {
    let marks = &chart.marks;
    let peaks = marks.iter().filter(|mark| is_curve(mark) && mark.filled && !mark.label.is_empty()).count();
    // Patterns back up colours, unless the author has given patterns a meaning.
    let may_pattern = marks.iter().all(|mark| !is_curve(mark) || mark.dash == Dash::Auto);
    let (mut curve_colours, mut scatter_colours) = (Vec::new(), Vec::new());

    // A name at the peak could be taken for that of another curve in the same colour.
    let has_lookalike = |mark: &Mark| {
        let is_alike = |other: &Mark| other.tone == mark.tone && !other.filled && !other.label.is_empty();
        mark.tone != Tone::Auto && marks.iter().any(|other| is_curve(other) && is_alike(other))
    };

    let look = |(mark, colour): (&Mark, Colour)| {
        let is_rule = matches!(mark.kind, MarkKind::XRule | MarkKind::YRule);
        let in_legend = match mark.kind {
            MarkKind::Line | MarkKind::Steps => {
                !mark.filled || peaks > MOST_NAMED_PEAKS || has_lookalike(mark)
            }
            MarkKind::Points => is_scatter(mark),
            MarkKind::WorkingPoint | MarkKind::Note | MarkKind::XSpan | MarkKind::YSpan => false,
            _ => !is_rule,
        };
        let dash = match mark.dash {
            Dash::Auto if is_rule => Dash::Dashed,
            Dash::Auto if is_curve(mark) && may_pattern && in_legend && !mark.label.is_empty() => {
                [Dash::Solid, Dash::Dashed, Dash::Chain, Dash::Dotted][rank(&mut curve_colours, colour) % 4]
            }
            Dash::Auto => Dash::Solid,
            chosen => chosen,
        };
        let marker = match mark.marker {
            Marker::Auto if is_scatter(mark) => {
                let shapes =
                    [Marker::Circle, Marker::Square, Marker::Triangle, Marker::Diamond, Marker::Ring];
                shapes[rank(&mut scatter_colours, colour) % shapes.len()]
            }
            chosen => chosen,
        };
        let emphasis = match mark.weight {
            Weight::Thin => 0.65,
            Weight::Normal => 1.0,
            Weight::Bold => 1.45,
        };
        let width = match mark.kind {
            MarkKind::XRule | MarkKind::YRule | MarkKind::Region | MarkKind::YRanges => 1.4,
            _ => 2.1,
        };
        let radius = match mark.x.len() {
            ..=1 => 4.2,
            2..=60 => 3.5,
            61..=400 => 2.4,
            _ => 1.6,
        };
        Look {
            pen: Pen::new(colour, width * emphasis).dash(dash),
            marker,
            radius: radius * emphasis,
            in_legend,
        }
    };
    marks.iter().zip(colours_of(marks)).map(look).collect()
}

/// The colour's place in the order of first use.
fn rank(seen: &mut Vec<Colour>, colour: Colour) -> usize {
    seen.iter().position(|&other| other == colour).unwrap_or_else(|| {
        seen.push(colour);
        seen.len() - 1
    })
}

fn colours_of(marks: &[Mark]) -> Vec<Colour> {
    use MarkKind::*;
    let mut colours: Vec<_> = marks.iter().map(|mark| Colour::of(mark.tone)).collect();
    let mut unused: Vec<_> = (0..Colour::SERIES_COUNT).map(Colour::series).collect();
    unused.retain(|&colour| !colours.contains(&Some(colour)));
    let (mut taken, mut unnamed) = (0, None);
    let mut fresh = || {
        taken += 1;
        unused.get(taken - 1).copied().unwrap_or(Colour::series(taken - 1))
    };
    for (index, mark) in marks.iter().enumerate() {
        let namesake =
            marks[..index].iter().position(|other| other.label == mark.label && !mark.label.is_empty());
        colours[index] = colours[index].or_else(|| match mark.kind {
            WorkingPoint | Note | XRule | YRule | Rug => Some(Colour::INK),
            Points if mark.x.len() == 1 => Some(Colour::INK),
            XSpan | YSpan => Some(Colour::GREY),
            Band | Area | YRanges => None,
            _ if mark.label.is_empty() && mark.kind != Bars => Some(*unnamed.get_or_insert_with(&mut fresh)),
            _ => namesake.and_then(|other| colours[other]).or_else(|| Some(fresh())),
        });
    }
    // Shading and error bars belong to the nearest series.
    let nearest_series = |index: usize| {
        let series = (0..marks.len()).filter(|&other| is_curve(&marks[other]) || is_scatter(&marks[other]));
        series.min_by_key(|other| other.abs_diff(index)).and_then(|other| colours[other])
    };
    (0..marks.len())
        .map(|index| colours[index].or_else(|| nearest_series(index)).unwrap_or(Colour::BLUE))
        .collect()
}
