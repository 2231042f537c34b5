//! Lines, fills and text in pixels, drawn as plotters elements.

use std::cell::RefCell;
use std::rc::Rc;

use plotters::coord::Shift;
use plotters::coord::cartesian::Cartesian2d;
use plotters::coord::ranged1d::{BoldPoints, LightPoints, Ranged};
use plotters::drawing::DrawingArea;
use plotters::element::{Circle, PathElement, Polygon};
use plotters::style::{RGBAColor, ShapeStyle};
use shay_schema::plot::Dash;

use super::backend::SvgBackend;
use super::{Colour, Pixel, Rect, to_units};
use crate::text::{self, Block};

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dash: Dash,
    pub opacity: f64,
}

impl Pen {
    pub const fn new(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: Dash::Solid, opacity: 1.0 }
    }

    pub fn dash(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }
}

/// Which part of a line of text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// How text is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub size: f64,
    pub colour: Colour,
    pub anchor: Anchor,
    pub bold: bool,
    /// Whether a rim of paper keeps the text clear of lines beneath it.
    pub halo: bool,
    /// Degrees anticlockwise.
    pub turn: i32,
}

impl Font {
    pub const NAME: Self =
        Self { size: 13.0, colour: Colour::INK, anchor: Anchor::Middle, bold: false, halo: false, turn: 0 };
    pub const HEADING: Self = Self { bold: true, anchor: Anchor::Start, ..Self::NAME };
    pub const TICK: Self = Self { size: 12.0, colour: Colour::SOFT_INK, ..Self::NAME };
    pub const LABEL: Self = Self { size: 12.5, halo: true, ..Self::NAME };

    pub const fn anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn colour(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }
}

/// The sheet that a figure is drawn on.
pub struct Canvas {
    backend: Rc<RefCell<SvgBackend>>,
    area: DrawingArea<SvgBackend, Shift>,
    /// Set on a canvas that only measures: the bounds of all that was drawn.
    measured: Option<Rect>,
    /// Multiplies the opacity of lines and fills.
    pub fade: f64,
}

fn to_coordinate((x, y): Pixel) -> (i32, i32) {
    (to_units(x), to_units(y))
}

// The backend cannot fail and is never borrowed twice, so plotters' results carry nothing.
impl Canvas {
    pub fn new() -> Self {
        let backend = Rc::new(RefCell::new(SvgBackend::default()));
        Self { area: DrawingArea::from(&backend), backend, measured: None, fade: 1.0 }
    }

    /// The bounds of what `draw` would draw.
    pub fn measure(draw: &mut dyn FnMut(&mut Self)) -> Rect {
        let mut canvas = Self { measured: Some(Rect::EMPTY), ..Self::new() };
        draw(&mut canvas);
        canvas.measured.unwrap_or_default()
    }

    /// The SVG elements drawn so far.
    pub fn finish(self) -> String {
        std::mem::take(self.backend.borrow_mut().markup())
    }

    /// Copies another canvas on to this one.
    pub fn append(&mut self, other: Self) {
        self.backend.borrow_mut().markup().push_str(&other.finish());
    }

    /// On a measuring canvas, takes note of the points, which then need no drawing.
    fn only_measures(&mut self, points: &[Pixel]) -> bool {
        self.measured = self.measured.map(|bounds| bounds.union(Rect::around(points)));
        self.measured.is_some()
    }

    fn style(&self, pen: Pen, filled: bool) -> ShapeStyle {
        self.backend.borrow_mut().dash = pen.dash;
        let (red, green, blue) = pen.colour.rgb();
        let color = RGBAColor(red, green, blue, pen.opacity * self.fade);
        ShapeStyle { color, filled, stroke_width: to_units(pen.width) as u32 }
    }

    pub fn line(&mut self, points: &[Pixel], pen: Pen) {
        if points.len() > 1 && !self.only_measures(points) {
            let path: Vec<_> = points.iter().copied().map(to_coordinate).collect();
            let _ = self.area.draw(&PathElement::new(path, self.style(pen, false)));
        }
    }

    pub fn outline(&mut self, corners: &[Pixel], pen: Pen) {
        let closed: Vec<_> = corners.iter().chain(corners.first()).copied().collect();
        self.line(&closed, pen);
    }

    pub fn fill(&mut self, corners: &[Pixel], colour: Colour, opacity: f64) {
        if corners.len() > 2 && !self.only_measures(corners) {
            let corners: Vec<_> = corners.iter().copied().map(to_coordinate).collect();
            let style = self.style(Pen { opacity, ..Pen::new(colour, 0.0) }, true);
            let _ = self.area.draw(&Polygon::new(corners, style));
        }
    }

    /// A circle's outline, or a disc if the pen has no width.
    pub fn circle(&mut self, centre: Pixel, radius: f64, pen: Pen) {
        if !self.only_measures(&Rect::between(centre, centre).grown(radius).corners()) {
            let style = self.style(pen, pen.width == 0.0);
            let _ = self.area.draw(&Circle::new(to_coordinate(centre), to_units(radius), style));
        }
    }

    /// Rules a chart at its axes' key points: faintly at all of them, then firmly at the bold ones.
    pub fn grid<X: Ranged, Y: Ranged>(&mut self, coordinates: Cartesian2d<X, Y>) {
        const ALL: usize = usize::MAX;
        let area = self.area.apply_coord_spec(coordinates);
        let pen = Pen::new(Colour::GRID, 1.0);
        let (faint, firm) = (self.style(Pen { opacity: 0.45, ..pen }, false), self.style(pen, false));
        let light = || LightPoints::new(ALL, ALL);
        let _ = area.draw_mesh(|backend, line| line.draw(backend, &faint), light(), light());
        let _ = area.draw_mesh(|backend, line| line.draw(backend, &firm), BoldPoints(ALL), BoldPoints(ALL));
    }

    /// One line of text, with the middle of its height at `at`.
    pub fn text(&mut self, content: &str, at: Pixel, font: Font) {
        /// From the middle of a figure or a capital down to the baseline, in ems.
        const MIDDLE_TO_BASELINE: f64 = 0.35;
        if content.is_empty() {
            return;
        }
        if self.measured.is_some() {
            let size = (text::width(content, font.size), font.size * text::LEADING);
            let way = match font.anchor {
                Anchor::Start => 1.0,
                Anchor::Middle => 0.0,
                Anchor::End => -1.0,
            };
            self.only_measures(&Rect::beside(at, (way, 0.0), 0.0, size).corners());
            return;
        }
        let baseline =
            super::along(at, f64::from(font.turn).to_radians().sin_cos(), font.size * MIDDLE_TO_BASELINE);
        self.backend.borrow_mut().write_text(content, to_coordinate(baseline), font);
    }

    /// Lines of text, centred from top to bottom in `place` and aligned there by the font's anchor.
    pub fn block(&mut self, block: &Block, place: Rect, font: Font) {
        let (centre, middle) = place.centre();
        let x = match font.anchor {
            Anchor::Start => place.left,
            Anchor::Middle => centre,
            Anchor::End => place.right,
        };
        for (index, line) in block.lines.iter().enumerate() {
            let y = middle - block.height() / 2.0 + (index as f64 + 0.5) * block.line_height();
            self.text(line, (x, y), Font { size: block.font_size, ..font });
        }
    }
}
