//! Bars, histograms and heat maps.

use shay_schema::plot::{Dash, Mark, MarkKind};

use super::{Painter, fill_opacity};
use crate::chart::bars::{Bar, VALUE_GAP, VALUE_SIZE};
use crate::chart::labels::{Request, Role};
use crate::surface::{Colour, Font, Pen, Rect, direction};
use crate::text::Block;

/// The opacity of the other bars when some are highlighted.
const SUBDUED: f64 = 0.4;

impl Painter<'_> {
    /// Fills one bar or bin, or outlines it for a pinned chart.
    fn block(&mut self, index: usize, whole: Rect) {
        let Some(rect) = whole.intersection(self.frame.area) else { return };
        if self.is_pinned {
            return self.canvas.outline(&rect.corners(), Pen::new(Colour::INK, 1.6).dash(Dash::Dashed));
        }
        let is_highlighted = self.mark.highlighted.contains(&index);
        let is_subdued = !is_highlighted && !self.mark.highlighted.is_empty();
        let opacity = if is_subdued { SUBDUED } else { fill_opacity(self.mark).unwrap_or(1.0) };
        // Bins may overlap, but the grid must not show through a bar.
        if self.mark.kind == MarkKind::Bars {
            self.canvas.fill(&rect.corners(), Colour::PAPER, 1.0);
        }
        self.canvas.fill(&rect.corners(), self.look.pen.colour, if is_highlighted { 0.95 } else { opacity });
        self.labels.avoid(rect.grown(-2.0), 1);
    }

    pub(super) fn bars(&mut self, bars: &[Bar], sideways: bool) {
        let (mark, frame) = (self.mark, self.frame);
        for (index, bar) in bars.iter().enumerate() {
            self.block(index, bar.rect(frame, sideways, mark.on_right));
            let foot = Bar { end: bar.base, ..*bar }.rect(frame, sideways, mark.on_right);
            if bar.is_piled && !self.is_pinned && frame.area.holds(foot.centre()) {
                self.canvas
                    .line(&[(foot.left, foot.top), (foot.right, foot.bottom)], Pen::new(Colour::PAPER, 1.0));
            }
        }
        if self.is_pinned {
            return;
        }
        let ruler = if sideways { &frame.x } else { frame.upright(mark.on_right) };
        if let Some(share) = mark.baseline.filter(|&base| ruler.shows(base)).map(|base| ruler.share(base)) {
            let (area, x, y) = (frame.area, frame.across(share), frame.up(share));
            let ends =
                if sideways { [(x, area.top), (x, area.bottom)] } else { [(area.left, y), (area.right, y)] };
            self.canvas.line(&ends, Pen::new(Colour::SOFT_INK, 1.0));
        }

        let locate = |bar: &Bar, value: f64| bar.locate(value, frame, sideways, mark.on_right);
        let mut requests = Vec::new();
        let mut all_fit = true;
        for (index, bar) in bars.iter().enumerate() {
            let ((base, thickness), (mut tip, _)) = (locate(bar, bar.base), locate(bar, bar.end));
            let upwards = if sideways { (1.0, 0.0) } else { (0.0, -1.0) };
            let way = if base == tip { upwards } else { direction(base, tip) };
            if let (Some(&low), Some(&high)) = (mark.low.get(index), mark.high.get(index)) {
                let (from, to) = (locate(bar, low).0, locate(bar, high).0);
                self.whisker(from, to, Pen::new(Colour::INK, 1.2));
                let farther = if way.0 + way.1 > 0.0 { f64::max } else { f64::min };
                tip = (farther(tip.0, farther(from.0, to.0)), farther(tip.1, farther(from.1, to.1)));
            }
            let block =
                Block::wrap(&bar.text(mark, index, &ruler.axis), VALUE_SIZE, frame.area.width() / 2.0, 2);
            let room = if bar.lane.1 > 1 { thickness } else { 1.3 * thickness };
            all_fit &= if sideways { thickness >= VALUE_SIZE - 2.0 } else { block.width() <= room };
            // Figures have no descenders, so those of neighbouring bars may stand close.
            let size = (block.width(), block.height() - if sideways { 0.4 * VALUE_SIZE } else { 0.0 });
            let place = |at, way, gap| Rect::beside(frame.area.nearest(at), way, gap, size);
            let mut places = vec![place(tip, way, VALUE_GAP), place(tip, way, 2.5 * VALUE_GAP)];
            // A value that has no room beyond the tip may stand on the far side of the baseline.
            places.extend((!bar.is_piled).then(|| place(base, (-way.0, -way.1), VALUE_GAP)));
            requests.push(Request { block, colour: Colour::SOFT_INK, places, role: Role::Value });
        }
        // Values on only some of the bars would look like a message.
        if all_fit || !mark.texts.is_empty() {
            requests.into_iter().for_each(|request| self.labels.request(request));
        }
    }

    pub(super) fn histogram(&mut self) {
        let (mark, base) = (self.mark, self.base_row());
        let corners = self.pixels(&mark.low, &mark.y).into_iter().zip(self.pixels(&mark.high, &mark.y));
        for (index, (left, right)) in corners.enumerate() {
            let bin = Rect::between(left, (right.0, base));
            let gap = if bin.width() > 5.0 { 0.4 } else { 0.0 };
            self.block(index, Rect { left: bin.left + gap, right: bin.right - gap, ..bin });
        }
    }

    pub(super) fn heat_map(&mut self) {
        if self.is_pinned {
            return;
        }
        let (mark, scale) = (self.mark, HeatScale::of(self.mark));
        let (across, up) = (mark.cell.0 / 2.0, mark.cell.1 / 2.0);
        let cell = |((&x, &y), &value): ((&f64, &f64), &f64)| {
            let whole = Rect::between(self.pixel(x - across, y - up), self.pixel(x + across, y + up));
            let gap = if whole.width().min(whole.height()) > 12.0 { 0.6 } else { 0.0 };
            (whole.grown(-gap).intersection(self.frame.area), scale.shade(value))
        };
        let cells: Vec<_> = mark.x.iter().zip(&mark.y).zip(&mark.values).map(cell).collect();
        // Shade by shade, so that each is one path.
        for shade in 0..HeatScale::SHADES {
            for rect in cells.iter().filter(|cell| cell.1 == shade).filter_map(|cell| cell.0) {
                self.canvas.fill(&rect.corners(), self.look.pen.colour, scale.opacity(shade));
            }
        }
        for (&(rect, _), text) in cells.iter().zip(&mark.texts) {
            let Some(rect) = rect.filter(|rect| rect.height() >= VALUE_SIZE) else { continue };
            let block = Block::wrap(text, VALUE_SIZE, rect.width() - 2.0, (rect.height() / 14.0) as usize);
            if !block.is_cut {
                self.canvas.block(&block, rect, Font::NAME);
            }
        }
        for rect in mark.highlighted.iter().filter_map(|&index| cells.get(index)?.0) {
            self.canvas.outline(&rect.corners(), Pen::new(Colour::INK, 2.4));
        }
    }
}

/// Turns a heat map's values into shades of one colour.
pub struct HeatScale {
    pub least: f64,
    pub most: f64,
    /// The opacity of the last shade.
    deepest: f64,
}

impl HeatScale {
    pub const SHADES: usize = 16;
    /// Positive values that differ by more than this factor are shaded by their logarithms.
    const WIDEST_LINEAR: f64 = 300.0;

    pub fn of(mark: &Mark) -> Self {
        let end = |pick: fn(f64, f64) -> f64| mark.values.iter().copied().reduce(pick).unwrap_or_default();
        // Text stays legible only on the paler shades.
        let deepest = if mark.texts.is_empty() { 0.98 } else { 0.55 };
        Self { least: end(f64::min), most: end(f64::max), deepest }
    }

    pub fn is_logarithmic(&self) -> bool {
        self.least > 0.0 && self.most > self.least * Self::WIDEST_LINEAR
    }

    fn shade(&self, value: f64) -> usize {
        let spaced = |value: f64| if self.is_logarithmic() { value.ln() } else { value / 2.0 };
        let share = (spaced(value) - spaced(self.least)) / (spaced(self.most) - spaced(self.least));
        let share = if share.is_nan() { 0.5 } else { share };
        ((share * Self::SHADES as f64) as usize).min(Self::SHADES - 1)
    }

    pub fn opacity(&self, shade: usize) -> f64 {
        self.deepest * (0.1 + 0.9 * shade as f64 / (Self::SHADES - 1) as f64)
    }
}
