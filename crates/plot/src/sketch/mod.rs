//! Sketches: fits a drawing, with its text and symbols, to its cell.

mod drafter;
mod symbols;

use shay_schema::plot::{Point, Sketch};

use crate::surface::{Canvas, Pixel, Rect};
use drafter::draft;

/// Clear space round a sketch, in pixels.
const PADDING: f64 = 6.0;
/// A sketch that scrolls is still no larger than this, in pixels.
const LARGEST: f64 = 60_000.0;
/// A diagram is enlarged to no more than this multiple of its least scale, since its text does not grow.
const MOST_ENLARGEMENT: f64 = 1.6;

/// Takes a sketch's points to pixels.
pub type Projection<'a> = &'a dyn Fn(Point) -> Pixel;

/// A sketch, with the view of it that is shown.
pub struct Drawn<'a> {
    pub sketch: &'a Sketch,
    pub view: usize,
}

impl Drawn<'_> {
    /// The bounds of the points. Here `top` is the least y.
    fn bounds(&self) -> Rect {
        let all =
            self.sketch.shapes.iter().fold(Rect::EMPTY, |all, shape| all.union(Rect::around(&shape.points)));
        if all.width().is_finite() && all.height().is_finite() { all } else { Rect::default() }
    }

    /// How far across the first shape lies, from 0 to 1.
    pub fn focus(&self) -> f64 {
        let (bounds, first) = (self.bounds(), self.sketch.shapes.first());
        let share = first
            .map_or(0.0, |first| (Rect::around(&first.points).centre().0 - bounds.left) / bounds.width());
        if share.is_finite() { share } else { 0.0 }
    }

    /// The bounds of all that any view draws, so that choosing a view moves nothing.
    fn measure(&self, project: Projection) -> Rect {
        let measured = Canvas::measure(&mut |canvas| draft(canvas, self.sketch, None, project));
        if measured == Rect::EMPTY { Rect::default() } else { measured.grown(PADDING) }
    }

    /// Draws the sketch in the middle of the cell's width, and returns the size that it takes.
    /// That is less high than the cell for a low sketch, unless `fills_height`; and larger for one that scrolls.
    pub fn draw(&self, canvas: &mut Canvas, cell: Rect, fills_height: bool) -> (f64, f64) {
        let bounds = self.bounds();
        let projection = |scale: (f64, f64), origin: Pixel| {
            move |(x, y): Point| {
                (origin.0 + (x - bounds.left) * scale.0, origin.1 + (bounds.bottom - y) * scale.1)
            }
        };
        // Text and symbols overhang by an amount that depends a little on the scale.
        let (mut scale, mut ink, mut overhang) = ((0.0, 0.0), Rect::default(), (0.0, 0.0));
        for _ in 0..4 {
            scale = self.scale(bounds, cell, overhang);
            ink = self.measure(&projection(scale, (0.0, 0.0)));
            let previous = overhang;
            overhang = (ink.width() - bounds.width() * scale.0, ink.height() - bounds.height() * scale.1);
            if overhang.0 <= previous.0 + 1.0 && overhang.1 <= previous.1 + 1.0 {
                break;
            }
        }
        let scrolls = self.sketch.least_scale > 0.0 && ink.width() > cell.width() + 2.0 * PADDING;
        let width = if scrolls { ink.width() } else { cell.width() };
        let height = if fills_height { ink.height().max(cell.height()) } else { ink.height() };
        let origin = (cell.left + width / 2.0 - ink.centre().0, cell.top + height / 2.0 - ink.centre().1);
        draft(canvas, self.sketch, Some(self.view), &projection(scale, origin));
        (width, height)
    }

    /// Pixels to a unit, across and up.
    fn scale(&self, bounds: Rect, cell: Rect, overhang: (f64, f64)) -> (f64, f64) {
        let fit = |room: f64, overhang: f64, length: f64| {
            ((room - overhang).max(room / 4.0) / length).min(f64::MAX)
        };
        let across = fit(cell.width(), overhang.0, bounds.width());
        let up = fit(cell.height(), overhang.1, bounds.height());
        let least = self.sketch.least_scale.min(LARGEST / bounds.width().max(bounds.height()));
        let limited =
            |scale: f64| if least > 0.0 { scale.clamp(least, least * MOST_ENLARGEMENT) } else { scale };
        if self.sketch.stretched {
            (limited(across), limited(up))
        } else {
            (limited(across.min(up)), limited(across.min(up)))
        }
    }

    /// Draws the sketch in a strip above or between charts, on their x axis. Returns the height that it takes.
    pub fn draw_strip(&self, canvas: &mut Canvas, top: f64, height: f64, column: &dyn Fn(f64) -> f64) -> f64 {
        let bounds = self.bounds();
        let scale = (height / bounds.height()).min(f64::MAX);
        let projection = |origin: f64| move |(x, y): Point| (column(x), origin + (bounds.bottom - y) * scale);
        let ink = self.measure(&projection(0.0));
        draft(canvas, self.sketch, Some(self.view), &projection(top - ink.top));
        ink.height()
    }

    /// How far the sketch overhangs, to the left and the right, an x axis of this width.
    pub fn overhang(&self, width: f64, share: &dyn Fn(f64) -> f64) -> (f64, f64) {
        let ink = self.measure(&|(x, _)| (share(x).clamp(0.0, 1.0) * width, 0.0));
        (-ink.left, ink.right - width)
    }
}
