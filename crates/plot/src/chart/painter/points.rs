//! Markers, the working point, stems, rugs and ranges.

use shay_schema::plot::{Dash, Mark, MarkKind, Marker};

use super::Painter;
use crate::chart::labels::{Request, Role, around};
use crate::surface::{Colour, Pen, Pixel, Rect};

/// Beyond this many, the texts of points would only be clutter.
const MOST_TEXTS: usize = 80;
/// How much worse it is for a label to cover a marker than a line.
const MARKER_WEIGHT: u8 = 6;

impl Painter<'_> {
    /// Draws the mark's marker at those points that are in view.
    pub(super) fn markers(&mut self, points: &[Pixel]) {
        let visible: Vec<_> = points.iter().copied().filter(|&point| self.frame.area.holds(point)).collect();
        self.canvas.markers(&visible, self.look.marker, self.look.radius, self.look.pen.colour);
        for point in visible {
            self.labels.avoid(Rect::between(point, point).grown(self.look.radius - 1.0), MARKER_WEIGHT);
        }
        for &point in self.mark.highlighted.iter().filter_map(|&index| points.get(index)) {
            if self.frame.area.holds(point) {
                self.canvas.circle(point, self.look.radius + 3.5, Pen::new(Colour::INK, 1.4));
            }
        }
    }

    pub(super) fn point_texts(&mut self, points: &[Pixel]) {
        for (&point, text) in points.iter().zip(&self.mark.texts).take(MOST_TEXTS) {
            if self.frame.area.holds(point) && !self.is_pinned {
                let block = self.labels.wrap(text);
                let places = around(point, self.look.radius + 4.0, block.size());
                self.labels.request(Request {
                    block,
                    colour: self.look.pen.colour,
                    places,
                    role: Role::Remark,
                });
            }
        }
    }

    /// The mark's first point, if it is in view.
    fn only_point(&self) -> Option<Pixel> {
        Some(self.pixel(*self.mark.x.first()?, *self.mark.y.first()?)).filter(|&at| self.frame.area.holds(at))
    }

    pub(super) fn points(&mut self) {
        let points = self.pixels(&self.mark.x, &self.mark.y);
        self.y_ranges();
        self.markers(&points);
        self.point_texts(&points);
        if let Some(at) = self.only_point() {
            self.name(&|size| around(at, 8.0, size));
        }
    }

    pub(super) fn working_point(&mut self) {
        let Some(at) = self.only_point() else { return };
        let (area, colour) = (self.frame.area, self.look.pen.colour);
        if !self.is_pinned {
            let side = if self.mark.on_right { area.right } else { area.left };
            let pen = Pen::new(colour, 1.2).dash(Dash::Dotted);
            // A rule through the point is its guide already.
            let lies_on = |rule: &Mark| match (rule.kind, &rule.x[..], &rule.y[..]) {
                (MarkKind::XRule, &[x], _) => (self.pixel(x, 0.0).0 - at.0).abs() < 1.5,
                (MarkKind::YRule, _, &[y]) => {
                    rule.on_right == self.mark.on_right && (self.pixel(0.0, y).1 - at.1).abs() < 1.5
                }
                _ => false,
            };
            let ruled: Vec<_> =
                self.chart.marks.iter().filter(|mark| lies_on(mark)).map(|rule| rule.kind).collect();
            for (kind, end) in [(MarkKind::YRule, (side, at.1)), (MarkKind::XRule, (at.0, area.bottom))] {
                if !ruled.contains(&kind) {
                    self.stroke(&[at, end], pen);
                }
            }
        }
        self.canvas.working_point(at, colour);
        self.labels.avoid(Rect::between(at, at).grown(5.0), 2 * MARKER_WEIGHT);
        self.name(&|size| around(at, 11.0, size));
    }

    pub(super) fn note(&mut self) {
        if let Some(at) = self.only_point() {
            self.name(&|size| [vec![Rect::centred(at, size)], around(at, 3.0, size)].concat());
        }
    }

    pub(super) fn rug(&mut self) {
        const HEIGHT: f64 = 8.0;
        let (area, pen) = (self.frame.area, Pen { opacity: 0.75, ..Pen::new(self.look.pen.colour, 1.1) });
        for &x in &self.mark.x {
            let column = self.pixel(x, 0.0).0;
            self.stroke(&[(column, area.bottom), (column, area.bottom - HEIGHT)], pen);
        }
    }

    /// Stems, or arrows.
    pub(super) fn stems(&mut self) {
        let (tips, base, area) = (self.pixels(&self.mark.x, &self.mark.y), self.base_row(), self.frame.area);
        for &tip in tips.iter().filter(|tip| area.holds((tip.0, base))) {
            let stalk = [(tip.0, base), area.nearest(tip)];
            if self.mark.kind == MarkKind::Arrows {
                self.canvas.arrow(&stalk, self.look.pen);
            } else {
                self.canvas.line(&stalk, Pen { width: self.look.pen.width * 0.75, ..self.look.pen });
            }
            self.labels.avoid_line(&stalk);
        }
        if self.mark.kind == MarkKind::Stems {
            self.markers(&tips);
        }
        self.point_texts(&tips);
    }

    /// An error bar, cut off at the frame.
    pub(super) fn whisker(&mut self, from: Pixel, to: Pixel, pen: Pen) {
        let area = self.frame.area;
        if from != to && area.intersection(Rect::between(from, to)).is_some() {
            let ends = [area.nearest(from), area.nearest(to)];
            self.canvas.whisker(ends[0], ends[1], pen);
            self.labels.avoid_line(&ends);
        }
    }

    pub(super) fn y_ranges(&mut self) {
        let mark = self.mark;
        let pen = Pen { width: self.look.pen.width.min(1.6), ..self.look.pen };
        for (low, high) in self.pixels(&mark.x, &mark.low).into_iter().zip(self.pixels(&mark.x, &mark.high)) {
            self.whisker(low, high, pen);
        }
    }

    pub(super) fn x_ranges(&mut self) {
        let mark = self.mark;
        let (starts, ends) = (self.pixels(&mark.low, &mark.y), self.pixels(&mark.high, &mark.y));
        for (&start, &end) in starts.iter().zip(&ends) {
            if self.look.marker == Marker::Auto {
                self.whisker(start, end, self.look.pen);
            } else {
                self.stroke(&[start, end], self.look.pen);
            }
        }
        if self.look.marker != Marker::Auto {
            self.markers(&ends);
        }
        self.point_texts(&ends);
    }
}
