//! What everything is drawn on: a plotters drawing area over an SVG backend, in pixels.

mod backend;
mod canvas;
mod colour;
mod geometry;
mod symbols;

pub use canvas::{Anchor, Canvas, Font, Pen};
pub use colour::Colour;
pub use geometry::{Pixel, Rect, along, clip_line, clip_polygon, direction, distance, hatching};

/// plotters counts in whole units, so a unit is a tenth of a pixel and curves stay smooth.
pub const UNITS_PER_PIXEL: f64 = 10.0;

/// A length in pixels as plotters' units.
pub fn to_units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

/// A position in plotters' units as pixels.
pub fn to_pixel((x, y): (i32, i32)) -> Pixel {
    (f64::from(x) / UNITS_PER_PIXEL, f64::from(y) / UNITS_PER_PIXEL)
}
