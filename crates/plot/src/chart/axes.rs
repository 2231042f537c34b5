//! Draws the axes round a frame, and measures the room that they need.

use shay_schema::plot::Axis;

use super::Frame;
use crate::axis::{self, Ruler, Tick};
use crate::surface::{Anchor, Canvas, Colour, Font, Pen, Pixel, Rect, along};
use crate::text::{self, Block};

const AXIS_PEN: Pen = Pen::new(Colour::SOFT_INK, 1.0);
const TICK_LENGTH: f64 = 4.0;
/// From the axis to its labels, and from its labels to its name.
const GAP: f64 = 7.0;
const LABEL_HEIGHT: f64 = Font::TICK.size * text::LEADING;
/// Names that do not fit under their places lean by this many degrees, and are cut to this length.
const LEAN: i32 = 40;
const LONGEST_LEANING: f64 = 110.0;

fn labelled(ruler: &Ruler) -> impl Iterator<Item = &Tick> {
    ruler.ticks.iter().filter(|tick| tick.is_major() && !ruler.axis.unlabelled)
}

fn name(axis: &Axis, length: f64) -> Block {
    Block::wrap(&axis::title(axis), Font::NAME.size, length, 2)
}

fn room_for(name: &Block) -> f64 {
    if name.lines.is_empty() { 0.0 } else { name.height() + GAP / 2.0 }
}

/// The labels and name of one axis, fitted to its length.
pub struct Lettering {
    /// Each label, with the share of the way along at which it stands.
    labels: Vec<(f64, Block)>,
    leans: bool,
    /// How far the labels reach from the axis.
    depth: f64,
    name: Block,
}

impl Lettering {
    /// For a y axis, whose labels may be `widest` wide.
    pub fn upright(ruler: &Ruler, length: f64, widest: f64) -> Self {
        let rows = if ruler.axis.is_categories() { length / ruler.span.width() / LABEL_HEIGHT } else { 1.0 };
        let label = |tick: &Tick| {
            let block = Block::wrap(&tick.label, Font::TICK.size, widest, (rows as usize).clamp(1, 3));
            (ruler.share(tick.value), block)
        };
        let labels: Vec<_> = labelled(ruler).step_by(stride(rows * 1.1)).map(label).collect();
        let depth = labels.iter().map(|(_, block)| block.width() + 1.5 * GAP).fold(GAP / 2.0, f64::max);
        Self { labels, leans: false, depth, name: name(&ruler.axis, length + 2.0 * GAP) }
    }

    /// For an x axis.
    pub fn level(ruler: &Ruler, length: f64) -> Self {
        let slot = if ruler.axis.is_categories() { length / ruler.span.width() } else { f64::MAX };
        let wrapped = |room: f64, lines: usize, stride: usize| -> Vec<(f64, Block)> {
            let label = |tick: &Tick| {
                (ruler.share(tick.value), Block::wrap(&tick.label, Font::TICK.size, room, lines))
            };
            labelled(ruler).step_by(stride).map(label).collect()
        };
        let mut labels = wrapped(slot - GAP / 2.0, 3, 1);
        let leans = labels.iter().any(|(_, block)| block.is_cut);
        let (sine, cosine) = f64::from(LEAN).to_radians().sin_cos();
        if leans {
            labels = wrapped(LONGEST_LEANING, 1, stride(slot * sine / Font::TICK.size));
        }
        let reach = |block: &Block| {
            if leans { block.width() * sine + block.height() * cosine } else { block.height() }
        };
        let depth = labels.iter().map(|(_, block)| reach(block) + GAP).fold(GAP / 2.0, f64::max);
        Self { labels, leans, depth, name: name(&ruler.axis, length + 4.0 * GAP) }
    }

    /// The whole room needed beyond the frame.
    pub fn room(&self) -> f64 {
        self.depth + room_for(&self.name) + 2.0
    }

    /// Letters the left side (`outwards` −1) or the right (1). The name goes at the edge of the cell.
    pub fn draw_upright(&self, canvas: &mut Canvas, frame: &Frame, cell: Rect, outwards: f64) {
        let is_left = outwards < 0.0;
        let (edge, anchor) =
            if is_left { (frame.area.left, Anchor::End) } else { (frame.area.right, Anchor::Start) };
        for (share, block) in &self.labels {
            let at = (edge + outwards * GAP, frame.up(*share));
            canvas.block(block, Rect::between(at, at), Font::TICK.anchor(anchor));
        }
        let start = if is_left { cell.left + 1.0 } else { cell.right - self.name.height() - 1.0 };
        for (index, line) in self.name.lines.iter().enumerate() {
            let at = (start + (index as f64 + 0.5) * self.name.line_height(), frame.area.centre().1);
            canvas.text(line, at, Font { turn: 90, ..Font::NAME });
        }
    }

    /// Letters the top (`outwards` −1) or the bottom (1).
    pub fn draw_level(&self, canvas: &mut Canvas, frame: &Frame, cell: Rect, outwards: f64) {
        let edge = if outwards < 0.0 { frame.area.top } else { frame.area.bottom };
        for (share, block) in &self.labels {
            let at = (frame.across(*share), edge);
            if self.leans {
                let room = (at.0 - cell.left) / f64::from(LEAN).to_radians().cos();
                let line = text::shortened(&block.lines.concat(), block.font_size, room);
                canvas.text(
                    &line,
                    (at.0 + 2.0, edge + GAP + 2.0),
                    Font { turn: LEAN, ..Font::TICK.anchor(Anchor::End) },
                );
            } else {
                let place = Rect::beside(at, (0.0, outwards), GAP - 1.0, block.size());
                canvas.block(block, place.moved_into(cell), Font::TICK);
            }
        }
        let middle = (frame.area.centre().0, edge);
        let place = Rect::beside(middle, (0.0, outwards), self.depth + GAP / 2.0, self.name.size());
        canvas.block(&self.name, place.moved_into(cell), Font::NAME);
    }
}

/// Every how manyth label to keep, when each has `share` of the room that it needs.
fn stride(share: f64) -> usize {
    ((1.0 / share).ceil() as usize).max(1)
}

/// Draws an axis line from its start to its end, with ticks that point `outwards`.
pub fn draw_line(canvas: &mut Canvas, ruler: &Ruler, start: Pixel, end: Pixel, outwards: (f64, f64)) {
    canvas.line(&[start, end], AXIS_PEN);
    if ruler.axis.is_categories() || ruler.axis.unlabelled {
        return;
    }
    for tick in ruler.ticks.iter() {
        let at = along(start, (end.0 - start.0, end.1 - start.1), ruler.share(tick.value));
        let length = if tick.is_major() { TICK_LENGTH } else { TICK_LENGTH / 2.0 };
        canvas.line(&[at, along(at, outwards, length)], AXIS_PEN);
    }
}

/// Draws the grid, and a firmer line wherever a linear axis runs well to both sides of zero.
pub fn draw_grid(canvas: &mut Canvas, frame: &Frame) {
    canvas.grid(frame.coordinates(false));
    let zero = |ruler: &Ruler| {
        let is_signed = ruler.axis.scale == shay_schema::plot::Scale::Linear && ruler.axis.offset == 0.0;
        Some(ruler.share(0.0)).filter(|share| is_signed && (0.07..0.93).contains(share))
    };
    let (area, pen) = (frame.area, Pen::new(Colour::GREY, 0.8));
    if let Some(x) = zero(&frame.x).map(|share| frame.across(share)) {
        canvas.line(&[(x, area.top), (x, area.bottom)], pen);
    }
    if let Some(y) = zero(&frame.y).map(|share| frame.up(share)) {
        canvas.line(&[(area.left, y), (area.right, y)], pen);
    }
}
