//! The key above a chart: a sample and a name for each series, in rows.

use shay_schema::plot::{Chart, Dash, Mark, MarkKind, Marker};

use super::looks::Look;
use super::painter::{HeatScale, PINNED_FADE, fill_opacity};
use crate::number;
use crate::surface::{Anchor, Canvas, Colour, Font, Pen, Pixel, Rect};
use crate::text;

const FONT: Font = Font { halo: false, ..Font::LABEL.anchor(Anchor::Start) };
const ROW_HEIGHT: f64 = 18.0;
const MOST_ROWS: usize = 8;
const LINE_SAMPLE: f64 = 26.0;
const PATCH_SAMPLE: f64 = 13.0;
const RAMP_SAMPLE: f64 = 80.0;
/// After a sample, and after a name.
const GAPS: (f64, f64) = (6.0, 16.0);

struct Entry<'a> {
    name: String,
    /// The marks that go by this name; none for the pinned figure.
    marks: Vec<(&'a Mark, Look)>,
    sample_width: f64,
    /// From the legend's top left corner to the middle of the entry's left edge.
    offset: Pixel,
}

/// A legend laid out to a width.
pub struct Legend<'a> {
    entries: Vec<Entry<'a>>,
    pub height: f64,
}

impl<'a> Legend<'a> {
    pub fn new(chart: &'a Chart, looks: &[Look], has_pinned: bool, width: f64) -> Self {
        let mut entries: Vec<Entry> = Vec::new();
        for (mark, &look) in chart.marks.iter().zip(looks) {
            let has_data = !mark.x.is_empty() || !mark.y.is_empty();
            if !look.in_legend || !has_data || (mark.label.is_empty() && mark.kind != MarkKind::HeatMap) {
                continue;
            }
            let sample_width = sample_width(mark, look);
            match entries.iter_mut().find(|entry| entry.name == mark.label) {
                Some(entry) => {
                    entry.sample_width = entry.sample_width.max(sample_width);
                    entry.marks.push((mark, look));
                }
                None => {
                    let (name, marks) = (mark.label.clone(), vec![(mark, look)]);
                    entries.push(Entry { name, marks, sample_width, offset: (0.0, 0.0) });
                }
            }
        }
        if has_pinned {
            entries.push(Entry {
                name: "Pinned".into(),
                marks: Vec::new(),
                sample_width: LINE_SAMPLE,
                offset: (0.0, 0.0),
            });
        }

        let (mut rows, mut used) = (0, f64::INFINITY);
        entries.retain_mut(|entry| {
            entry.name = text::shortened(&entry.name, FONT.size, width - entry.sample_width - GAPS.0);
            let needed = entry.sample_width + GAPS.0 + text::width(&entry.name, FONT.size);
            if used + needed > width {
                (rows, used) = (rows + 1, 0.0);
            }
            entry.offset = (used, (rows as f64 - 0.5) * ROW_HEIGHT);
            used += needed + GAPS.1;
            rows <= MOST_ROWS
        });
        Self { entries, height: rows.min(MOST_ROWS) as f64 * ROW_HEIGHT }
    }

    /// Draws the legend at the top of the cell, starting at `left` if it fits from there.
    pub fn draw(&self, canvas: &mut Canvas, cell: Rect, left: f64) {
        let end = |entry: &Entry| {
            entry.offset.0 + entry.sample_width + GAPS.0 + text::width(&entry.name, FONT.size)
        };
        let left = left.min(cell.right - self.entries.iter().map(end).fold(0.0, f64::max)).max(cell.left);
        for entry in &self.entries {
            let (x, y) = (left + entry.offset.0, cell.top + entry.offset.1);
            let place = Rect::between((x, y - 5.5), (x + entry.sample_width, y + 5.5));
            for &(mark, look) in &entry.marks {
                draw_sample(canvas, mark, look, place);
            }
            if entry.marks.is_empty() {
                canvas.line(
                    &[(x, y), (place.right, y)],
                    Pen { opacity: PINNED_FADE, ..Pen::new(Colour::SOFT_INK, 2.1) },
                );
            }
            canvas.text(&entry.name, (place.right + GAPS.0, y), FONT);
        }
    }
}

/// The texts at the two ends of a heat map's key.
fn ramp_ends(mark: &Mark) -> [String; 2] {
    let scale = HeatScale::of(mark);
    let note = if scale.is_logarithmic() { " (log scale)" } else { "" };
    [number::general(scale.least, 3), number::general(scale.most, 3) + note]
}

fn sample_width(mark: &Mark, look: Look) -> f64 {
    match mark.kind {
        MarkKind::HeatMap => {
            RAMP_SAMPLE
                + ramp_ends(mark).iter().map(|end| text::width(end, Font::TICK.size) + GAPS.0).sum::<f64>()
        }
        MarkKind::Line | MarkKind::Steps | MarkKind::XRule | MarkKind::YRule | MarkKind::XRanges => {
            LINE_SAMPLE
        }
        _ if look.marker == Marker::RunOut => LINE_SAMPLE,
        _ => PATCH_SAMPLE,
    }
}

fn draw_sample(canvas: &mut Canvas, mark: &Mark, look: Look, place: Rect) {
    let (colour, (middle, y)) = (look.pen.colour, place.centre());
    let (top, bottom) = ((middle, place.top - 1.0), (middle, place.bottom + 1.0));
    if let Some(opacity) = fill_opacity(mark) {
        canvas.fill(&place.corners(), colour, opacity);
    }
    match mark.kind {
        MarkKind::Line | MarkKind::Steps | MarkKind::XRule | MarkKind::YRule | MarkKind::XRanges => {
            canvas.line(&[(place.left, y), (place.right, y)], look.pen);
        }
        MarkKind::Region => canvas.outline(&place.corners(), look.pen.dash(Dash::Solid)),
        MarkKind::YRanges => canvas.whisker(top, bottom, look.pen),
        MarkKind::Arrows => canvas.arrow(&[bottom, top], look.pen),
        MarkKind::Rug => canvas.line(&[top, bottom], Pen::new(colour, 1.2)),
        MarkKind::WorkingPoint => canvas.working_point((middle, y), colour),
        MarkKind::HeatMap => {
            let ([least, most], scale) = (ramp_ends(mark), HeatScale::of(mark));
            let start = place.left + text::width(&least, Font::TICK.size) + GAPS.0 / 2.0;
            let step = RAMP_SAMPLE / HeatScale::SHADES as f64;
            for shade in 0..HeatScale::SHADES {
                let left = start + shade as f64 * step;
                let patch = Rect { left, right: left + step, ..place };
                canvas.fill(&patch.corners(), colour, scale.opacity(shade));
            }
            canvas.text(&least, (place.left, y), Font::TICK.anchor(Anchor::Start));
            canvas.text(&most, (start + RAMP_SAMPLE + GAPS.0 / 2.0, y), Font::TICK.anchor(Anchor::Start));
        }
        _ => {}
    }
    if look.marker != Marker::Auto || matches!(mark.kind, MarkKind::Points | MarkKind::Stems) {
        let x = if look.marker == Marker::RunOut { place.left + 5.0 } else { middle };
        canvas.markers(&[(x, y)], look.marker, look.radius.max(3.2), colour);
    }
}
