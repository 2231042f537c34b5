//! Draws a sketch's shapes and places their text.

use shay_schema::plot::{Dash, Fill, Shape, ShapeKind, Side, Sketch, Weight};

use super::{Projection, symbols};
use crate::surface::{Anchor, Canvas, Colour, Font, Pen, Pixel, Rect, along, direction, hatching};
use crate::text::{self, Block};

/// The opacity of shapes that a view does not light.
const UNLIT: f64 = 0.4;
/// From a shape to its text, in pixels.
const GAP: f64 = 5.0;
/// Text in a box takes the first of these sizes at which it fits.
const TYPE_SIZES: [f64; 3] = [Font::NAME.size, 11.5, 10.5];
/// Text outside a box is wrapped at this width, in pixels.
const WIDEST_TEXT: f64 = 260.0;

/// A piece of text, waiting for all the shapes to be drawn.
struct Lettering {
    block: Block,
    place: Rect,
    font: Font,
    /// The way to move it if it would cover earlier text; nowhere, for text in a box.
    retreat: (f64, f64),
}

/// Draws one view of a sketch, or with none, every shape.
pub fn draft(canvas: &mut Canvas, sketch: &Sketch, view: Option<usize>, project: Projection) {
    let tags = view.and_then(|view| sketch.views.get(view)).map_or(&[][..], |view| &view.tags);
    let is_tagged = |shape: &Shape| shape.tags.iter().any(|tag| tags.contains(tag));
    let lights_any = sketch.shapes.iter().any(|shape| !shape.only_in_view && is_tagged(shape));
    let mut letterings = Vec::new();
    let type_sizes = type_sizes(sketch, view, project);
    for shape in &sketch.shapes {
        if shape.points.is_empty() || (shape.only_in_view && view.is_some() && !is_tagged(shape)) {
            continue;
        }
        let can_light = !shape.only_in_view && !shape.tags.is_empty();
        let is_lit = can_light && is_tagged(shape);
        canvas.fade = if can_light && lights_any && !is_lit { UNLIT } else { 1.0 };
        let points: Vec<Pixel> = shape.points.iter().map(|&point| project(point)).collect();
        let pen = pen(shape, is_lit);
        let (at, way) = draw_shape(canvas, shape, &points, pen, is_lit);
        if !shape.label.is_empty() {
            let bounds = Rect::around(&points);
            letterings.push(match has_text_inside(shape) {
                true => {
                    let alike = type_sizes.iter().find(|(width, _)| (width - bounds.width()).abs() < 1.0);
                    letter_inside(shape, bounds, alike.map_or(TYPE_SIZES[0], |alike| alike.1))
                }
                false => letter_beside(shape, bounds, at, way, pen.colour),
            });
        }
    }
    canvas.fade = 1.0;

    let mut taken: Vec<Rect> = Vec::new();
    for Lettering { block, mut place, font, retreat } in letterings {
        if retreat != (0.0, 0.0) {
            let step = |count: f64| place.moved(0.0, retreat.1 * count * block.line_height());
            let is_free = |place: &Rect| !taken.iter().any(|other| other.overlaps(place.grown(-1.5)));
            place = [0.0, 0.5, 1.0, 1.5, 2.0, 3.0].map(step).into_iter().find(is_free).unwrap_or(place);
            taken.push(place);
        }
        canvas.block(&block, place, font);
    }
}

fn pen(shape: &Shape, is_lit: bool) -> Pen {
    let is_dimension = matches!(shape.kind, ShapeKind::Dimension(_));
    let unstated = match (is_lit, is_dimension) {
        (true, _) => Colour::VIOLET,
        (false, true) => Colour::SOFT_INK,
        (false, false) => Colour::INK,
    };
    let width = match shape.weight {
        _ if is_dimension => 0.9,
        Weight::Bold => 3.0,
        _ if is_lit => 2.6,
        Weight::Thin => 0.9,
        Weight::Normal if shape.head => 1.8,
        Weight::Normal => 1.5,
    };
    Pen::new(Colour::of(shape.tone).unwrap_or(unstated), width).dash(shape.dash)
}

/// Returns the point that the shape's text belongs to, and the way in which the text lies from it.
fn draw_shape(
    canvas: &mut Canvas,
    shape: &Shape,
    points: &[Pixel],
    pen: Pen,
    is_lit: bool,
) -> (Pixel, (f64, f64)) {
    const UP: (f64, f64) = (0.0, -1.0);
    let (first, last) = (points[0], points[points.len() - 1]);
    let middle = Rect::between(points[(points.len() - 1) / 2], points[points.len() / 2]).centre();
    match shape.kind {
        ShapeKind::Line if shape.head => {
            canvas.arrow(points, pen);
            match points.len() {
                ..=2 => (first, direction(last, first)),
                _ => (middle, direction(Rect::between(first, last).centre(), middle)),
            }
        }
        ShapeKind::Line => {
            canvas.line(points, pen);
            let way = direction(first, last);
            (middle, if way.0 > 0.0 { (way.1, -way.0) } else { (-way.1, way.0) })
        }
        ShapeKind::Polygon => {
            fill(canvas, points, shape.fill, pen.colour, is_lit);
            canvas.outline(points, pen);
            (Rect::around(points).centre(), (0.0, 0.0))
        }
        ShapeKind::Dot => {
            canvas.circle(first, 2.0 + pen.width, Pen::new(pen.colour, 0.0));
            (along(first, UP, 2.0), UP)
        }
        ShapeKind::Text => (first, (0.0, 0.0)),
        ShapeKind::Wall => symbols::wall(canvas, first, last, pen),
        ShapeKind::DistributedLoad => symbols::distributed_load(canvas, points, pen),
        ShapeKind::Dimension(offset) => symbols::dimension(canvas, first, last, offset, pen),
        ShapeKind::Moment(clockwise) => symbols::moment(canvas, first, clockwise, pen),
        ShapeKind::Support(support) => symbols::support(canvas, first, support, pen.dash(Dash::Solid)),
    }
}

fn fill(canvas: &mut Canvas, outline: &[Pixel], fill: Fill, colour: Colour, is_lit: bool) {
    if fill == Fill::Paper {
        // Paper hides what is beneath even when its shape is unlit.
        let fade = std::mem::replace(&mut canvas.fade, 1.0);
        canvas.fill(outline, Colour::PAPER, 1.0);
        canvas.fade = fade;
    }
    match fill {
        Fill::Solid => canvas.fill(outline, colour, 1.0),
        Fill::Hatch => hatching(outline).iter().for_each(|line| canvas.line(line, Pen::new(colour, 0.6))),
        _ if fill == Fill::Tint || is_lit => {
            canvas.fill(outline, colour, if colour == Colour::INK { 0.08 } else { 0.16 })
        }
        _ => {}
    }
}

fn letter_beside(shape: &Shape, bounds: Rect, at: Pixel, way: (f64, f64), colour: Colour) -> Lettering {
    // Symbols reach beyond their points, so a chosen side starts from where their text would have been.
    let is_symbol = !matches!(shape.kind, ShapeKind::Line | ShapeKind::Polygon | ShapeKind::Text);
    let bounds = if is_symbol { bounds.union(Rect::between(at, at)) } else { bounds };
    let (x, y) = bounds.centre();
    let (at, way) = match shape.side {
        Side::Auto => (at, way),
        Side::Above => ((x, bounds.top), (0.0, -1.0)),
        Side::Below => ((x, bounds.bottom), (0.0, 1.0)),
        Side::Left => ((bounds.left, y), (-1.0, 0.0)),
        Side::Right => ((bounds.right, y), (1.0, 0.0)),
    };
    let block = Block::wrap(&shape.label, Font::NAME.size, WIDEST_TEXT, 8);
    let anchor = match way.0 {
        ..-0.7 => Anchor::End,
        0.7.. => Anchor::Start,
        _ => Anchor::Middle,
    };
    let gap = if anchor == Anchor::Middle { GAP / 2.0 } else { GAP };
    let font = Font {
        colour,
        anchor,
        bold: shape.kind == ShapeKind::Text && shape.weight == Weight::Bold,
        ..Font::LABEL
    };
    let retreat = (0.0, if way.1 < 0.0 { -1.0 } else { 1.0 });
    Lettering { place: Rect::beside(at, way, gap, block.size()), block, font, retreat }
}

fn has_text_inside(shape: &Shape) -> bool {
    shape.kind == ShapeKind::Polygon && shape.side == Side::Auto && !shape.label.is_empty()
}

fn wrap_inside(shape: &Shape, bounds: Rect, size: f64) -> Block {
    let lines = (bounds.height() / (size * text::LEADING)) as usize;
    Block::wrap(&shape.label, size, bounds.width() - GAP, lines.max(shape.label.lines().count()))
}

/// For each width of box, the size of type that fits all such boxes. A sketch that is only measured needs none.
fn type_sizes(sketch: &Sketch, view: Option<usize>, project: Projection) -> Vec<(f64, f64)> {
    let mut sizes: Vec<(f64, f64)> = Vec::new();
    for shape in sketch.shapes.iter().filter(|shape| view.is_some() && has_text_inside(shape)) {
        let bounds = Rect::around(&shape.points.iter().map(|&point| project(point)).collect::<Vec<_>>());
        let fits = |size: &f64| !wrap_inside(shape, bounds, *size).is_cut;
        let size = TYPE_SIZES.into_iter().find(fits).unwrap_or(TYPE_SIZES[2]);
        match sizes.iter_mut().find(|(width, _)| (width - bounds.width()).abs() < 1.0) {
            Some(alike) => alike.1 = alike.1.min(size),
            None => sizes.push((bounds.width(), size)),
        }
    }
    sizes
}

fn letter_inside(shape: &Shape, bounds: Rect, size: f64) -> Lettering {
    let mut block = wrap_inside(shape, bounds, size);
    let mut font = Font::NAME.colour(if shape.fill == Fill::Solid { Colour::PAPER } else { Colour::INK });
    // In a part too slender for any word, the text lies across it.
    if block.is_cut && bounds.width() < 4.0 * Font::NAME.size {
        (block, font) = (Block::wrap(&shape.label, 11.5, WIDEST_TEXT / 2.0, 3), Font::LABEL);
    }
    font.halo |= shape.fill == Fill::Hatch;
    Lettering { block, place: bounds, font, retreat: (0.0, 0.0) }
}
