//! Turns a figure into an SVG document.

use std::fmt::Write;

use shay_schema::plot::{Figure, Panel, View};

use crate::layout::{Arranger, Placed};
use crate::sketch::Drawn;
use crate::surface::{Canvas, Colour, Font, Rect};
use crate::text::{self, Block};

/// The widths, before enlargement, between which a figure is laid out.
const WIDTHS: (f64, f64) = (160.0, 4000.0);
/// The border of a standalone figure, in pixels.
const BORDER: f64 = 16.0;

/// How to draw a figure.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// In pixels. A large diagram may come out wider, to be scrolled.
    pub width: f64,
    /// In pixels. Stacks, long lists of bars and large diagrams exceed it rather than become unreadable.
    pub max_height: Option<f64>,
    /// Enlarges type and lines, as for a projector.
    pub scale: f64,
    /// An earlier drawing, whose axis ranges are kept.
    pub hold: Option<&'a Drawing>,
    /// An earlier figure, drawn faintly beneath wherever its axes are alike.
    pub pinned: Option<&'a Figure>,
    /// Which of the figure's [`views`] to show.
    pub view: usize,
    /// Adds the title, the caption and a white ground, for a file.
    pub standalone: bool,
}

impl Options<'_> {
    /// A plain drawing of this width.
    pub fn new(width: f64) -> Self {
        Self { width, max_height: None, scale: 1.0, hold: None, pinned: None, view: 0, standalone: false }
    }
}

/// A drawn figure.
#[derive(Clone, Debug)]
pub struct Drawing {
    /// One `<svg>` element, with no script, style, id or link in it.
    pub svg: String,
    /// In pixels.
    pub width: f64,
    /// In pixels.
    pub height: f64,
    pub(crate) scale: f64,
    pub(crate) panels: Vec<Placed>,
}

/// The states of the figure's sketch that a reader can choose among; usually none.
pub fn views(figure: &Figure) -> &[View] {
    let views = figure.panels.iter().find_map(|panel| match panel {
        Panel::Sketch(sketch) if !sketch.views.is_empty() => Some(&sketch.views[..]),
        _ => None,
    });
    views.unwrap_or_default()
}

/// How far across a drawing that scrolls should open, from 0 to 1: at its sketch's first shape.
pub fn focus(figure: &Figure) -> f64 {
    match figure.panels.first() {
        Some(Panel::Sketch(sketch)) => Drawn { sketch, view: 0 }.focus(),
        _ => 0.0,
    }
}

/// Draws a figure, which should have been through [`Figure::sanitise`].
pub fn render(figure: &Figure, options: &Options) -> Drawing {
    let scale = if options.scale.is_normal() { options.scale.clamp(0.25, 8.0) } else { 1.0 };
    let width = (options.width / scale).max(WIDTHS.0).min(WIDTHS.1).floor();
    let max_height = options.max_height.map(|height| height / scale);

    let mut canvas = Canvas::new();
    let top = if options.standalone { write_title(&mut canvas, figure, width) } else { 0.0 };
    let panels = Arranger { canvas: &mut canvas, figure, options, width, max_height }.draw(top);
    let mut sheet =
        panels.iter().fold(Rect::between((0.0, 0.0), (width, top)), |all, panel| all.union(panel.cell));
    if options.standalone {
        sheet.bottom = write_caption(&mut canvas, figure, options.view, sheet.bottom, width);
        sheet = sheet.grown(BORDER);
    }

    // Whole numbers, which also spares the cost of writing floats.
    let [left, top, across, down] =
        [sheet.left, sheet.top, sheet.width(), sheet.height()].map(|at| at.round() as i32);
    let [width, height] = [across, down].map(|length| (f64::from(length) * scale) as i32);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"{left} {top} {across} {down}\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" \
         fill=\"none\" stroke-linejoin=\"round\" role=\"img\" aria-label=\""
    );
    text::push_escaped(&mut svg, &text::plain_text(&figure.title));
    svg.push_str("\">");
    if options.standalone {
        let _ = write!(
            svg,
            "<rect x=\"{left}\" y=\"{top}\" width=\"{across}\" height=\"{down}\" fill=\"#fff\"/>"
        );
    }
    svg.extend([&canvas.finish(), "</svg>"]);
    Drawing { svg, width: f64::from(width), height: f64::from(height), scale, panels }
}

/// The start tag of a [`Drawing::svg`], and each element that is directly inside it.
pub fn elements(svg: &str) -> Option<(&str, Vec<&str>)> {
    // Text and attributes are escaped, so every angle bracket belongs to a tag.
    let (tag, body) = svg.strip_suffix("</svg>")?.split_at(svg.find('>')? + 1);
    let (mut elements, mut start, mut end, mut depth) = (Vec::new(), 0, 0, 0);
    for piece in body.split_inclusive('>') {
        end += piece.len();
        if !piece.ends_with("/>") {
            depth += if piece[piece.find('<')?..].starts_with("</") { -1 } else { 1 };
        }
        if depth == 0 {
            elements.push(&body[std::mem::replace(&mut start, end)..end]);
        }
    }
    Some((tag, elements))
}

/// Writes a paragraph from `top` down, and returns the row beneath it.
fn write_paragraph(canvas: &mut Canvas, words: &str, font: Font, top: f64, width: f64) -> f64 {
    let block = Block::wrap(words, font.size, width, 12);
    let bottom = top + if block.lines.is_empty() { 0.0 } else { block.height() + BORDER / 2.0 };
    canvas.block(&block, Rect { left: 0.0, top, right: width, bottom }, font);
    bottom
}

fn write_title(canvas: &mut Canvas, figure: &Figure, width: f64) -> f64 {
    // Bold type runs wider than our estimate.
    write_paragraph(canvas, &figure.title, Font { size: 16.0, ..Font::HEADING }, 0.0, width * 0.92)
}

fn write_caption(canvas: &mut Canvas, figure: &Figure, view: usize, top: f64, width: f64) -> f64 {
    let view = views(figure).get(view).map_or("", |view| &view.name);
    let top = write_paragraph(canvas, view, Font::HEADING, top, width);
    write_paragraph(
        canvas,
        &figure.caption,
        Font { bold: false, ..Font::HEADING.colour(Colour::SOFT_INK) },
        top,
        width,
    )
}
