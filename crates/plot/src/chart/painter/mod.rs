//! Draws a chart's marks within its frame, and asks for their labels.

mod blocks;
mod curves;
mod guides;
mod points;

pub use blocks::HeatScale;
use plotters::coord::CoordTranslate;
use plotters::coord::cartesian::Cartesian2d;
use shay_schema::plot::{Chart, Mark, MarkKind};

use super::Frame;
use super::bars::{bars_of, baseline, lies_sideways};
use super::labels::{Labels, Request, Role};
use super::looks::Look;
use crate::axis::Ruler;
use crate::surface::{Canvas, Pen, Pixel, Rect, clip_line, clip_polygon, to_pixel};

/// The opacity of a pinned figure's marks.
pub const PINNED_FADE: f64 = 0.38;

/// How strongly a mark is filled, if at all.
pub fn fill_opacity(mark: &Mark) -> Option<f64> {
    match mark.kind {
        MarkKind::Line | MarkKind::Steps if mark.filled => Some(0.13),
        MarkKind::XSpan | MarkKind::YSpan | MarkKind::Region => Some(0.11),
        MarkKind::Band => Some(0.18),
        MarkKind::Area => Some(0.5),
        MarkKind::Histogram => Some(0.55),
        MarkKind::Bars => Some(0.82),
        _ => None,
    }
}

/// The order of drawing: broad things first, so that they hide nothing.
fn layer(kind: MarkKind) -> usize {
    use MarkKind::*;
    match kind {
        XSpan | YSpan | HeatMap => 0,
        Band | Region | Area | Histogram | Bars => 1,
        XRule | YRule => 2,
        Line | Steps | Rug | Stems | Arrows | YRanges | XRanges => 3,
        Points | Note => 4,
        WorkingPoint => 5,
    }
}

/// Draws every mark. A pinned chart is faint, with outlines for fills and with no text.
pub fn paint(
    canvas: &mut Canvas,
    labels: &mut Labels,
    frame: &Frame,
    chart: &Chart,
    looks: &[Look],
    is_pinned: bool,
) {
    let bars = bars_of(chart);
    canvas.fade = if is_pinned { PINNED_FADE } else { 1.0 };
    for current in 0..=layer(MarkKind::WorkingPoint) {
        for (index, mark) in chart.marks.iter().enumerate().filter(|(_, mark)| layer(mark.kind) == current) {
            let (look, coordinates) = (looks[index], frame.coordinates(mark.on_right));
            let mut painter =
                Painter { canvas, labels, frame, coordinates, chart, mark, look, index, is_pinned };
            match mark.kind {
                MarkKind::Line | MarkKind::Steps | MarkKind::Area => painter.curve(),
                MarkKind::Region => painter.region(),
                MarkKind::Band => painter.band(),
                MarkKind::Points => painter.points(),
                MarkKind::WorkingPoint => painter.working_point(),
                MarkKind::Note => painter.note(),
                MarkKind::Rug => painter.rug(),
                MarkKind::Stems | MarkKind::Arrows => painter.stems(),
                MarkKind::YRanges => painter.y_ranges(),
                MarkKind::XRanges => painter.x_ranges(),
                MarkKind::XRule => painter.x_rule(),
                MarkKind::YRule => painter.y_rule(),
                MarkKind::XSpan | MarkKind::YSpan => painter.span(),
                MarkKind::Bars => painter.bars(&bars[index], lies_sideways(chart)),
                MarkKind::Histogram => painter.histogram(),
                MarkKind::HeatMap => painter.heat_map(),
            }
        }
    }
    canvas.fade = 1.0;
}

/// Draws one mark.
struct Painter<'a> {
    canvas: &'a mut Canvas,
    labels: &'a mut Labels,
    frame: &'a Frame,
    coordinates: Cartesian2d<Ruler, Ruler>,
    chart: &'a Chart,
    mark: &'a Mark,
    look: Look,
    index: usize,
    is_pinned: bool,
}

impl Painter<'_> {
    fn pixel(&self, x: f64, y: f64) -> Pixel {
        to_pixel(self.coordinates.translate(&(x, y)))
    }

    fn pixels(&self, x: &[f64], y: &[f64]) -> Vec<Pixel> {
        x.iter().zip(y).map(|(&x, &y)| self.pixel(x, y)).collect()
    }

    /// The pixel row of the mark's baseline, within the frame.
    fn base_row(&self) -> f64 {
        let base = baseline(self.mark, &self.frame.upright(self.mark.on_right).axis);
        self.frame.area.nearest(self.pixel(0.0, base)).1
    }

    /// Draws the visible parts of a line, and keeps labels off them.
    fn stroke(&mut self, points: &[Pixel], pen: Pen) {
        for piece in clip_line(points, self.frame.area) {
            self.canvas.line(&piece, pen);
            self.labels.avoid_line(&piece);
        }
    }

    /// Fills the visible part of a polygon, if the mark is filled.
    fn shade(&mut self, polygon: Vec<Pixel>) {
        if let Some(opacity) = fill_opacity(self.mark).filter(|_| !self.is_pinned) {
            self.canvas.fill(&clip_polygon(polygon, self.frame.area), self.look.pen.colour, opacity);
        }
    }

    /// Asks for the mark's name at one of the places for a label of its size, unless the legend has it.
    fn name(&mut self, places: &dyn Fn((f64, f64)) -> Vec<Rect>) {
        if !self.look.in_legend && !self.is_pinned {
            let block = self.labels.wrap(&self.mark.label);
            let (places, colour) = (places(block.size()), self.look.pen.colour);
            self.labels.request(Request { block, colour, places, role: Role::Name(self.index) });
        }
    }
}
