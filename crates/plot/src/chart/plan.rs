//! Lays out one chart in its cell: legend, margins and frame.

use plotters::coord::ranged1d::Ranged;
use shay_schema::plot::{Axis, Chart, MarkKind, Scale};

use super::axes::{self, Lettering};
use super::bars::{lies_sideways, widening_for_values};
use super::fit::{are_alike, fit_x, fit_y, held_or_fitted};
use super::labels::Labels;
use super::legend::Legend;
use super::looks::{Look, looks_of};
use super::{Frame, painter};
use crate::axis::{Extent, Ruler, Span, position};
use crate::surface::{Canvas, Font, Rect};
use crate::text::Block;

/// The least room between the frame and the edge of its cell, for markers and the ends of labels.
const EDGE: f64 = 10.0;
/// The least width or height of a frame.
const LEAST_LENGTH: f64 = 40.0;
/// The share of the cell's width that the labels of a y axis may take.
const LABEL_SHARE: f64 = 0.38;

/// The margins to the left and right of a frame, which stacked charts have in common.
#[derive(Clone, Copy, Default)]
pub struct Sides {
    pub left: f64,
    pub right: f64,
}

/// A chart with its ranges and looks settled, ready for any size.
pub struct Plan<'a> {
    chart: &'a Chart,
    pinned: Option<&'a Chart>,
    looks: Vec<Look>,
    frame: Frame,
    /// Whether the x axis is lettered. In a stack, only the last one is.
    letters_x: bool,
    /// Whether the x range is this chart's to change: not held, shared or fixed.
    owns_x: bool,
    /// The least margins.
    pub sides: Sides,
}

/// A chart laid out in a cell.
struct Arrangement<'a> {
    frame: Frame,
    legend: Legend<'a>,
    left: Lettering,
    right: Option<Lettering>,
    bottom: Option<Lettering>,
    top: Option<(Ruler, Lettering)>,
}

impl<'a> Plan<'a> {
    /// Fits the axes to the chart and to its pinned forerunner, or keeps those of the `held` frame.
    pub fn new(chart: &'a Chart, pinned: Option<&'a Chart>, held: Option<&Frame>) -> Self {
        let pinned = pinned.filter(|pinned| are_alike(&pinned.x, &chart.x) && are_alike(&pinned.y, &chart.y));
        let ruler =
            |axis: &Axis, fit: &dyn Fn(&mut Extent, &Chart), earlier: Option<&Ruler>, upright: bool| {
                let mut extent = Extent::new(axis);
                pinned.into_iter().chain([chart]).for_each(|chart| fit(&mut extent, chart));
                held_or_fitted(axis, &extent, earlier, upright)
            };
        let earlier_right = held.and_then(|frame| frame.right.as_ref());
        let frame = Frame {
            area: Rect::default(),
            x: ruler(&chart.x, &fit_x, held.map(|frame| &frame.x), false),
            y: ruler(
                &chart.y,
                &|extent, chart| fit_y(extent, chart, false),
                held.map(|frame| &frame.y),
                true,
            ),
            right: (chart.right.as_deref())
                .map(|axis| ruler(axis, &|extent, chart| fit_y(extent, chart, true), earlier_right, true)),
        };
        let owns_x = held.is_none() && chart.x.max.is_none();
        Self {
            chart,
            pinned,
            looks: looks_of(chart),
            frame,
            letters_x: true,
            owns_x,
            sides: Sides::default(),
        }
    }

    /// Puts the chart on the x axis of a stack.
    pub fn share_x(&mut self, x: &Ruler, is_last: bool) {
        (self.frame.x, self.letters_x, self.owns_x) = (x.clone(), is_last, false);
    }

    /// The height that the chart wants: `usual`, unless it is a list of names or has a shape of its own.
    pub fn height(&self, width: f64, usual: f64) -> f64 {
        const LETTERING: f64 = 56.0;
        const TALLEST_LIST: f64 = 1400.0;
        let legend = Legend::new(self.chart, &self.looks, self.pinned.is_some(), width).height;
        let count =
            |kind: MarkKind| self.chart.marks.iter().filter(move |mark| mark.kind == kind && !mark.stacked);
        if let Scale::Categories(names) = &self.chart.y.scale {
            let lanes = count(MarkKind::Bars).count().max(1) as f64;
            let rows = names.len().max(1) as f64;
            let lines = |name: &String| Block::wrap(name, Font::TICK.size, width * LABEL_SHARE, 3).height();
            let name_height = names.iter().map(lines).fold(0.0, f64::max) + 5.0;
            let least = (name_height.max(20.0).max(16.0 * lanes) * rows).min(TALLEST_LIST);
            let has_texts = count(MarkKind::Points).any(|points| !points.texts.is_empty());
            let most =
                if has_texts || count(MarkKind::HeatMap).count() > 0 { 56.0 } else { 24.0 + 14.0 * lanes }
                    * rows;
            return (usual - LETTERING - legend).min(most).max(least).max(LEAST_LENGTH) + LETTERING + legend;
        }
        let top = if self.chart.top.is_some() { 30.0 } else { 0.0 };
        // On a phone a long legend would otherwise leave no room for the data.
        usual.max(0.8 * usual + legend + top)
    }

    /// The margins that the chart needs in this cell.
    pub fn needed_sides(&self, cell: Rect) -> Sides {
        let area = self.arrange(cell).frame.area;
        Sides { left: area.left - cell.left, right: cell.right - area.right }
    }

    fn arrange(&self, cell: Rect) -> Arrangement<'a> {
        let legend = Legend::new(self.chart, &self.looks, self.pinned.is_some(), cell.width());
        let mut area = cell.grown(-EDGE);
        // Labels decide the margins, and margins decide the labels: a second round settles both.
        let mut round = || {
            let mut frame = Frame { area, ..self.frame.clone() };
            let (width, height) = (area.width().max(LEAST_LENGTH), area.height().max(LEAST_LENGTH));
            if self.chart.equal_aspect {
                equalise(&mut frame, width, height);
            }
            let width = if self.chart.equal_aspect { to_scale(&frame, width, height).0 } else { width };
            frame.x.rule(width);
            let bottom = self.letters_x.then(|| Lettering::level(&frame.x, width));
            let top = self.top_ruler(&frame.x).map(|mut ruler| {
                ruler.rule(width);
                let lettering = Lettering::level(&ruler, width);
                (ruler, lettering)
            });
            area.top = (cell.top + legend.height + top.as_ref().map_or(EDGE - 2.0, |top| top.1.room()))
                .round()
                + 0.5;
            area.bottom = (cell.bottom - bottom.as_ref().map_or(EDGE, Lettering::room)).round() - 0.5;
            area.bottom = area.bottom.max(area.top + LEAST_LENGTH);

            let letter = |ruler: &mut Ruler| {
                ruler.rule(area.height());
                Lettering::upright(ruler, area.height(), cell.width() * LABEL_SHARE)
            };
            let (left, right) = (letter(&mut frame.y), frame.right.as_mut().map(letter));
            area.left = (cell.left + left.room().max(self.sides.left).max(EDGE)).floor() + 0.5;
            area.right = (cell.right - right.as_ref().map_or(EDGE, Lettering::room).max(self.sides.right))
                .floor()
                + 0.5;
            area.right = area.right.max(area.left + LEAST_LENGTH);
            (Frame { area, ..frame }, left, right, bottom, top)
        };
        round();
        let (mut frame, left, right, bottom, top) = round();
        if self.chart.equal_aspect {
            // Where fixed ends or the last margins spoil the aspect, the frame gives way.
            let (width, height) = to_scale(&frame, frame.area.width(), frame.area.height());
            (frame.area.right, frame.area.top) = (frame.area.left + width, frame.area.bottom - height);
        }
        Arrangement { frame, legend, left, right, bottom, top }
    }

    /// The second x axis, over the same range as the first.
    fn top_ruler(&self, x: &Ruler) -> Option<Ruler> {
        let (axis, ratio) =
            self.chart.top.as_ref().filter(|_| matches!(x.axis.scale, Scale::Linear | Scale::Log))?;
        let axis = Axis { scale: x.axis.scale.clone(), reversed: x.axis.reversed, ..Axis::clone(axis) };
        let [low, high] = [x.range().start, x.range().end].map(|end| position(&axis.scale, end * ratio));
        (high - low).is_normal().then(|| Ruler::new(&axis, Span { low, high }, false))
    }

    /// Draws the chart, and returns where its data landed.
    pub fn draw(mut self, canvas: &mut Canvas, mut cell: Rect) -> Frame {
        if self.chart.equal_aspect && self.chart.right.is_none() && self.sides.right == 0.0 {
            // A frame that cannot fill its cell stands in the middle of it.
            let spare = (self.needed_sides(cell).right - EDGE).max(0.0);
            (cell.left, cell.right) = (cell.left + spare / 2.0, cell.right - spare / 2.0);
        }
        if self.owns_x && lies_sideways(self.chart) && !self.chart.x.reversed {
            let widening = widening_for_values(self.chart, &self.arrange(cell).frame);
            self.frame.x.span.high += (widening - 1.0) * self.frame.x.span.width();
        }
        let mut sheet = Canvas::new();
        let (mut frame, homeless) = self.draw_once(&mut sheet, cell);
        if !homeless.is_empty() {
            homeless.into_iter().for_each(|index| self.looks[index].in_legend = true);
            sheet = Canvas::new();
            frame = self.draw_once(&mut sheet, cell).0;
        }
        canvas.append(sheet);
        frame
    }

    /// Also returns the marks whose names found no room beside them.
    fn draw_once(&self, canvas: &mut Canvas, cell: Rect) -> (Frame, Vec<usize>) {
        let Arrangement { frame, legend, left, right, bottom, top } = self.arrange(cell);
        if !self.chart.marks.iter().any(|mark| mark.kind == MarkKind::HeatMap) {
            axes::draw_grid(canvas, &frame);
        }
        let [top_left, top_right, bottom_right, bottom_left] = frame.area.corners();
        axes::draw_line(canvas, &frame.x, bottom_left, bottom_right, (0.0, 1.0));
        axes::draw_line(canvas, &frame.y, bottom_left, top_left, (-1.0, 0.0));
        left.draw_upright(canvas, &frame, cell, -1.0);
        if let Some(lettering) = bottom {
            lettering.draw_level(canvas, &frame, cell, 1.0);
        }
        if let (Some(ruler), Some(lettering)) = (&frame.right, right) {
            axes::draw_line(canvas, ruler, bottom_right, top_right, (1.0, 0.0));
            lettering.draw_upright(canvas, &frame, cell, 1.0);
        }
        if let Some((ruler, lettering)) = top {
            axes::draw_line(canvas, &ruler, top_left, top_right, (0.0, -1.0));
            lettering.draw_level(canvas, &frame, cell, -1.0);
        }
        legend.draw(canvas, cell, frame.area.left);

        let mut labels = Labels::new(frame.area);
        if let Some(pinned) = self.pinned {
            painter::paint(canvas, &mut labels, &frame, pinned, &looks_of(pinned), true);
        }
        painter::paint(canvas, &mut labels, &frame, self.chart, &self.looks, false);
        let homeless = labels.place(canvas);
        (frame, homeless)
    }
}

/// Widens one range so that a unit has the same length both ways. An axis with fixed ends keeps them.
fn equalise(frame: &mut Frame, width: f64, height: f64) {
    let per_pixel = (frame.x.span.width() / width).max(frame.y.span.width() / height);
    for (ruler, length) in [(&mut frame.x, width), (&mut frame.y, height)] {
        let extra = per_pixel * length - ruler.span.width();
        let starts_at_zero = ruler.axis.min.is_some() || ruler.span.low == 0.0;
        let (below, above) = match (starts_at_zero, ruler.axis.max.is_some()) {
            (true, true) => (0.0, 0.0),
            (true, false) => (0.0, extra),
            (false, true) => (extra, 0.0),
            (false, false) => (extra / 2.0, extra / 2.0),
        };
        let span = Span { low: ruler.span.low - below, high: ruler.span.high + above };
        if span.width().is_normal() {
            ruler.span = span;
        }
    }
}

/// The largest size, within this one, that has the shape of the frame's ranges.
fn to_scale(frame: &Frame, width: f64, height: f64) -> (f64, f64) {
    let aspect = frame.x.span.width() / frame.y.span.width();
    (width.min(height * aspect).max(LEAST_LENGTH), height.min(width / aspect).max(LEAST_LENGTH))
}
