//! A plotters backend that writes compact SVG with classes for themes, and never touches the DOM.

use std::convert::Infallible;
use std::fmt::Write;

use plotters_backend::{BackendColor, BackendCoord, BackendStyle, DrawingBackend, DrawingErrorKind};
use shay_schema::plot::Dash;

use super::{Anchor, Colour, Font};
use crate::text::{self, SCRIPT_SIZE, Script};

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// A figure's height is known only once it is drawn, so the sheet is larger than any figure.
const SHEET: u32 = 100_000_000;

#[derive(Clone, Copy, PartialEq)]
struct Paint {
    rgb: (u8, u8, u8),
    opacity: f64,
    /// A line's width and pattern, or none for a fill.
    stroke: Option<(u32, Dash)>,
}

/// Gathers SVG elements. Shapes drawn in a row with one paint share a `<path>`.
#[derive(Default)]
pub struct SvgBackend {
    markup: String,
    open_path: Option<Paint>,
    /// The pattern of lines from now on, which plotters' styles do not carry.
    pub dash: Dash,
}

impl SvgBackend {
    /// The elements so far, with no path left open.
    pub fn markup(&mut self) -> &mut String {
        if self.open_path.take().is_some() {
            self.markup.push_str("\"/>");
        }
        &mut self.markup
    }

    fn start(&mut self, colour: BackendColor, width: Option<u32>) {
        let paint =
            Paint { rgb: colour.rgb, opacity: colour.alpha, stroke: width.map(|width| (width, self.dash)) };
        if self.open_path == Some(paint) {
            return;
        }
        let out = self.markup();
        out.push_str("<path");
        push_colour(out, Colour::from_rgb(paint.rgb), "");
        if paint.opacity < 1.0 {
            let _ = write!(out, " opacity=\".{:02}\"", (paint.opacity * 100.0) as u8);
        }
        match paint.stroke {
            Some((width, dash)) => {
                out.push_str(" stroke=\"currentColor\"");
                push_length(out, "stroke-width", width as i32);
                out.push_str(match dash {
                    Dash::Auto | Dash::Solid => "",
                    Dash::Dashed => " stroke-dasharray=\"7 4\"",
                    Dash::Dotted => " stroke-dasharray=\".5 4\" stroke-linecap=\"round\"",
                    Dash::Chain => " stroke-dasharray=\"11 3 2 3\"",
                });
            }
            None => out.push_str(" fill=\"currentColor\""),
        }
        out.push_str(" d=\"");
        self.open_path = Some(paint);
    }

    fn trace(&mut self, points: &mut dyn Iterator<Item = BackendCoord>) {
        let Some(first) = points.next() else { return };
        push_point(&mut self.markup, 'M', first);
        let mut previous = first;
        for point in points {
            if std::mem::replace(&mut previous, point) != point {
                push_point(&mut self.markup, ' ', point);
            }
        }
        if previous == first {
            self.markup.push('z');
        }
    }

    /// Writes one line of text, with its scripts, on a baseline through `at`.
    pub fn write_text(&mut self, content: &str, at: BackendCoord, font: Font) {
        let out = self.markup();
        out.push_str("<text");
        push_colour(out, font.colour, if font.halo { " plot-halo" } else { "" });
        out.push_str(" fill=\"currentColor\"");
        push_length(out, "x", at.0);
        push_length(out, "y", at.1);
        push_length(out, "font-size", super::to_units(font.size));
        out.push_str(match font.anchor {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        });
        if font.bold {
            out.push_str(" font-weight=\"600\"");
        }
        if font.halo {
            out.push_str(" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"");
        }
        if font.turn != 0 {
            let _ = write!(out, " transform=\"rotate({}", -font.turn);
            push_point(out, ' ', at);
            out.push_str(")\"");
        }
        out.push('>');
        push_spans(out, content, font.size);
        out.push_str("</text>");
    }
}

/// Scripts move by `dy`, since Firefox has no `baseline-shift`.
fn push_spans(out: &mut String, content: &str, size: f64) {
    let mut level = 0;
    for (script, span) in text::spans(content) {
        let wanted = super::to_units(script.drop() * size);
        if wanted == 0 && level == 0 {
            text::push_escaped(out, span);
            continue;
        }
        out.push_str("<tspan");
        push_length(out, "dy", wanted - level);
        if script != Script::Plain {
            push_length(out, "font-size", super::to_units(size * SCRIPT_SIZE));
        }
        out.push('>');
        text::push_escaped(out, span);
        out.push_str("</tspan>");
        level = wanted;
    }
}

fn push_colour(out: &mut String, colour: Colour, other_classes: &str) {
    let (name, (red, green, blue)) = (colour.name(), colour.rgb());
    let _ = write!(out, " class=\"plot-{name}{other_classes}\" color=\"#{red:02x}{green:02x}{blue:02x}\"");
}

fn push_length(out: &mut String, attribute: &str, units: i32) {
    out.extend([" ", attribute, "=\""]);
    push_tenths(out, units);
    out.push('"');
}

fn push_point(out: &mut String, lead: char, (x, y): BackendCoord) {
    out.push(lead);
    push_tenths(out, x);
    out.push(',');
    push_tenths(out, y);
}

/// Most of a figure is coordinates, and this is several times quicker than `write!`.
fn push_tenths(out: &mut String, tenths: i32) {
    fn push_digits(out: &mut String, number: u32) {
        if number >= 10 {
            push_digits(out, number / 10);
        }
        out.push(char::from(b'0' + (number % 10) as u8));
    }
    if tenths < 0 {
        out.push('-');
    }
    let size = tenths.unsigned_abs();
    push_digits(out, size / 10);
    if !size.is_multiple_of(10) {
        out.push('.');
        push_digits(out, size % 10);
    }
}

impl DrawingBackend for SvgBackend {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (SHEET, SHEET)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_circle(point, super::to_units(0.5) as u32, &colour, true)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.start(style.color(), Some(style.stroke_width()));
        self.trace(&mut path.into_iter());
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.start(style.color(), None);
        self.trace(&mut corners.into_iter());
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.start(style.color(), (!fill).then(|| style.stroke_width()));
        let (out, radius) = (&mut self.markup, radius as i32);
        push_point(out, 'M', (centre.0 - radius, centre.1));
        for across in [2 * radius, -2 * radius] {
            push_point(out, 'a', (radius, radius));
            out.push_str(" 0 1 0");
            push_point(out, ' ', (across, 0));
        }
        Ok(())
    }
}
