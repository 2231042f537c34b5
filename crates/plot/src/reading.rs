//! Reads values off a drawing, by pointer or by arrow keys.

use plotters::coord::ReverseCoordTranslate;
use shay_schema::plot::{Axis, Chart, Figure, Layout, Mark, MarkKind, Panel};

use crate::chart::{Frame, bars_of, lies_sideways};
use crate::surface::{Pixel, Rect, to_units};
use crate::{Drawing, axis, number, text};

/// No reading lists more series than this.
const MOST_VALUES: usize = 8;

/// Names one datum of a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    panel: usize,
    mark: usize,
    index: usize,
}

/// A way to move a [`Cursor`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// So many points along the series, stopping at its ends.
    Along(isize),
    /// So many series on, going round.
    Across(isize),
}

/// The values at a cursor.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// Where the datum is drawn, in pixels from the drawing's top left corner.
    pub at: (f64, f64),
    /// Names and values, as plain text: the place, this datum, then other series at the same place.
    pub values: Vec<(String, String)>,
}

/// A datum that is in view.
struct Spot {
    cursor: Cursor,
    at: Pixel,
    /// What a pointer may aim at: a whole bar, or just the point.
    target: Rect,
}

fn chart_at(figure: &Figure, panel: usize) -> Option<&Chart> {
    if let Panel::Chart(chart) = figure.panels.get(panel)? { Some(chart) } else { None }
}

fn add_spots(spots: &mut Vec<Spot>, panel: usize, chart: &Chart, frame: &Frame) {
    use MarkKind::*;
    for (mark_index, (mark, bars)) in chart.marks.iter().zip(bars_of(chart)).enumerate() {
        let (xs, ys) = match mark.kind {
            Note | Rug | XRule | YRule | XSpan | YSpan => continue,
            Band | YRanges => (&mark.x, &mark.high),
            XRanges => (&mark.high, &mark.y),
            _ => (&mark.x, &mark.y),
        };
        for (index, (&x, &y)) in xs.iter().zip(ys).enumerate() {
            let mut at = (frame.across(frame.x.share(x)), frame.up(frame.upright(mark.on_right).share(y)));
            let mut target = Rect::between(at, at);
            if let Some(bar) = bars.get(index) {
                at = frame.area.nearest(bar.locate(bar.end, frame, lies_sideways(chart), mark.on_right).0);
                target = bar.rect(frame, lies_sideways(chart), mark.on_right);
            } else if mark.kind == WorkingPoint {
                // It usually lies on a curve, and should win.
                target = target.grown(6.0);
            }
            if frame.area.holds(at) {
                spots.push(Spot { cursor: Cursor { panel, mark: mark_index, index }, at, target });
            }
        }
    }
}

impl Drawing {
    fn spots(&self, figure: &Figure) -> Vec<Spot> {
        let mut spots = Vec::new();
        for (panel, placed) in self.panels.iter().enumerate() {
            if let (Some(chart), Some(frame)) = (chart_at(figure, panel), &placed.frame) {
                add_spots(&mut spots, panel, chart, frame);
            }
        }
        spots
    }

    /// Whether the drawing has a chart, and so may have values to read.
    pub fn has_chart(&self) -> bool {
        self.panels.iter().any(|panel| panel.frame.is_some())
    }

    /// The x value, in SI, of the first chart at a pixel column. Beyond the frame, that of its nearer end.
    pub fn x_at(&self, column: f64) -> Option<f64> {
        let frame = self.panels.iter().find_map(|panel| panel.frame.as_ref())?;
        let at = (to_units(column / self.scale), to_units(frame.area.bottom));
        frame.coordinates(false).reverse_translate(at).map(|(x, _)| x)
    }

    /// The datum nearest to a pixel, within the chart that the pixel is over.
    pub fn nearest(&self, figure: &Figure, (x, y): (f64, f64)) -> Option<Cursor> {
        /// Height counts for less, so that a pointer moving sideways follows a curve.
        const UPRIGHT_WEIGHT: f64 = 0.35;
        let at = (x / self.scale, y / self.scale);
        let is_over = |frame: &Frame| frame.area.grown(8.0).holds(at);
        let panel = self.panels.iter().position(|panel| panel.frame.as_ref().is_some_and(is_over))?;
        let weight =
            if lies_sideways(chart_at(figure, panel)?) { 1.0 / UPRIGHT_WEIGHT } else { UPRIGHT_WEIGHT };
        let remoteness = |spot: &Spot| {
            let nearest = spot.target.nearest(at);
            (nearest.0 - at.0).powi(2) + (weight * (nearest.1 - at.1)).powi(2)
        };
        let spots = self.spots(figure).into_iter().filter(|spot| spot.cursor.panel == panel);
        spots.min_by(|a, b| remoteness(a).total_cmp(&remoteness(b))).map(|spot| spot.cursor)
    }

    /// Moves a cursor. With none, starts at the working point, or at the first datum.
    pub fn step(&self, figure: &Figure, from: Option<Cursor>, step: Step) -> Option<Cursor> {
        let spots = self.spots(figure);
        let Some(here) = spots.iter().find(|spot| Some(spot.cursor) == from) else {
            let is_working_point = |spot: &&Spot| {
                let Cursor { panel, mark, .. } = spot.cursor;
                chart_at(figure, panel).is_some_and(|chart| chart.marks[mark].kind == MarkKind::WorkingPoint)
            };
            return spots.iter().find(is_working_point).or(spots.first()).map(|spot| spot.cursor);
        };
        let series_of = |spot: &Spot| (spot.cursor.panel, spot.cursor.mark);
        let all: Vec<&[Spot]> = spots.chunk_by(|a, b| series_of(a) == series_of(b)).collect();
        let current = all.iter().position(|series| series_of(&series[0]) == series_of(here))?;
        let nearest_in = |spots: &mut dyn Iterator<Item = &Spot>| {
            let remoteness =
                |spot: &Spot| (spot.at.0 - here.at.0).abs() + (spot.at.1 - here.at.1).abs() / 100.0;
            spots.min_by(|a, b| remoteness(a).total_cmp(&remoteness(b))).map(|spot| spot.cursor)
        };
        match step {
            // From a lone point, such as the working point, the way on is along the nearest series.
            Step::Along(_) if all[current].len() == 1 => {
                nearest_in(&mut all.iter().filter(|series| series.len() > 1).copied().flatten()).or(from)
            }
            Step::Along(count) => {
                let series = all[current];
                let place = series.iter().position(|spot| spot.cursor == here.cursor)?;
                Some(series[place.saturating_add_signed(count).min(series.len() - 1)].cursor)
            }
            Step::Across(count) => {
                let total = all.len() as isize;
                nearest_in(&mut all[(current as isize + count % total).rem_euclid(total) as usize].iter())
            }
        }
    }

    /// The values at a cursor, if the figure still has that datum in view.
    pub fn read(&self, figure: &Figure, cursor: Cursor) -> Option<Reading> {
        let at = self.spots(figure).into_iter().find(|spot| spot.cursor == cursor)?.at;
        let chart = chart_at(figure, cursor.panel)?;
        let (mark, index) = (&chart.marks[cursor.mark], cursor.index);
        let mut values = datum(chart, mark, index);
        if matches!(mark.kind, MarkKind::Line | MarkKind::Steps | MarkKind::Band) {
            let panels = (0..figure.panels.len())
                .filter(|&panel| panel == cursor.panel || figure.layout == Layout::Stacked);
            for chart in panels.filter_map(|panel| chart_at(figure, panel)) {
                let is_alongside = |other: &&Mark| {
                    matches!(other.kind, MarkKind::Line | MarkKind::Steps | MarkKind::Band)
                        && !std::ptr::eq(*other, mark)
                        && other.x.get(index) == mark.x.get(index)
                };
                values
                    .extend(chart.marks.iter().filter(is_alongside).map(|other| height(chart, other, index)));
            }
            values.truncate(MOST_VALUES);
        }
        let values =
            values.iter().map(|(name, value)| (text::plain_text(name), text::plain_text(value))).collect();
        Some(Reading { at: (at.0 * self.scale, at.1 * self.scale), values })
    }
}

/// The axis along which a mark's data are placed, and that on which they are measured.
pub fn axes_of<'a>(chart: &'a Chart, mark: &Mark) -> (&'a Axis, &'a Axis) {
    let y = chart.right.as_deref().filter(|_| mark.on_right).unwrap_or(&chart.y);
    let is_turned = mark.kind == MarkKind::XRanges || (mark.kind == MarkKind::Bars && lies_sideways(chart));
    if is_turned { (y, &chart.x) } else { (&chart.x, y) }
}

fn interval(axis: &Axis, mark: &Mark, index: usize) -> Option<String> {
    let (&low, &high) = (mark.low.get(index)?, mark.high.get(index)?);
    Some(format!("{} to {}", axis::with_unit(axis, low), axis::with_unit(axis, high)))
}

/// A datum's value, under the name of its series.
fn height(chart: &Chart, mark: &Mark, index: usize) -> (String, String) {
    let axis = axes_of(chart, mark).1;
    let value =
        mark.y.get(index).filter(|_| mark.kind != MarkKind::XRanges).map(|&y| axis::with_unit(axis, y));
    let range = interval(axis, mark, index).filter(|_| mark.kind != MarkKind::Histogram);
    let value = match (value, range) {
        (Some(value), Some(range)) => format!("{value} ({range})"),
        (value, range) => value.or(range).unwrap_or_default(),
    };
    let is_own_name = !mark.label.is_empty() && mark.kind != MarkKind::HeatMap && !is_lone_point(mark);
    (if is_own_name { &mark.label } else { &axis.label }.clone(), value)
}

pub fn is_lone_point(mark: &Mark) -> bool {
    matches!(mark.kind, MarkKind::WorkingPoint | MarkKind::Points) && mark.x.len() == 1
}

/// All that there is to say about one datum.
fn datum(chart: &Chart, mark: &Mark, index: usize) -> Vec<(String, String)> {
    let along = axes_of(chart, mark).0;
    let place = match mark.kind {
        MarkKind::Histogram => interval(along, mark, index).unwrap_or_default(),
        MarkKind::XRanges => axis::with_unit(along, mark.y[index]),
        _ => axis::with_unit(along, mark.x[index]),
    };
    let heading =
        mark.texts.get(index).or(is_lone_point(mark).then_some(&mark.label)).filter(|text| !text.is_empty());
    let mut values: Vec<_> = heading.map(|text| (String::new(), text.clone())).into_iter().collect();
    values.push((along.label.clone(), place));
    if let (Some((top, ratio)), Some(x)) = (&chart.top, mark.x.get(index)) {
        values.push((top.label.clone(), axis::with_unit(top, x * ratio)));
    }
    values.push(height(chart, mark, index));
    values.extend(mark.values.get(index).map(|&value| (mark.label.clone(), number::general(value, 4))));
    values
}
