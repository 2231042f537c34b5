//! Lines, steps, areas, regions and bands.

use shay_schema::plot::{MarkKind, Marker};

use super::Painter;
use crate::surface::{Pixel, Rect, clip_line};

impl Painter<'_> {
    pub(super) fn curve(&mut self) {
        let mark = self.mark;
        let (all, base) = (self.pixels(&mark.x, &mark.y), self.base_row());
        for run in mark.runs() {
            let Some(run) = all.get(run) else { continue };
            let points = if mark.kind == MarkKind::Steps { staircase(run) } else { run.to_vec() };
            if mark.filled || mark.kind == MarkKind::Area {
                self.shade([&points[..], &[(run[run.len() - 1].0, base), (run[0].0, base)]].concat());
            }
            if mark.kind != MarkKind::Area {
                self.stroke_curve(&points, base);
                // A point with no neighbours would otherwise not show.
                if run.len() == 1 && self.frame.area.holds(run[0]) {
                    self.canvas.markers(run, Marker::Circle, self.look.pen.width, self.look.pen.colour);
                }
            }
        }
        if self.look.marker != Marker::Auto {
            self.markers(&all);
        }
        self.point_texts(&all);
        if !self.look.in_legend {
            self.name_at_peak(&all, base);
        }
    }

    /// Where a density has died away it is not drawn, lest several paint the axis in turn.
    fn stroke_curve(&mut self, points: &[Pixel], base: f64) {
        const UNSEEN: f64 = 0.25;
        if !self.frame.upright(self.mark.on_right).axis.unlabelled {
            return self.stroke(points, self.look.pen);
        }
        let is_flat = |point: &Pixel| (point.1 - base).abs() < UNSEEN;
        for piece in
            points.chunk_by(|from, to| !(is_flat(from) && is_flat(to))).filter(|piece| piece.len() > 1)
        {
            self.stroke(piece, self.look.pen);
        }
    }

    /// Names a filled curve beyond its peak, or failing that on one of its flanks.
    fn name_at_peak(&mut self, points: &[Pixel], base: f64) {
        const FLANK_HEIGHTS: [f64; 4] = [0.85, 0.65, 0.45, 0.25];
        let visible = clip_line(points, self.frame.area).concat();
        let height = |point: &Pixel| (base - point.1).abs();
        let Some(&peak) = visible.iter().max_by(|a, b| height(a).total_cmp(&height(b))) else { return };
        let outwards = if peak.1 <= base { -1.0 } else { 1.0 };
        self.name(&|size| {
            let mut places = vec![Rect::beside(peak, (0.0, outwards), 3.0, size)];
            for share in FLANK_HEIGHTS {
                let is_high = |point: &&Pixel| height(point) >= share * height(&peak);
                let flanks = [(visible.iter().rfind(is_high), 0.7), (visible.iter().find(is_high), -0.7)];
                for (point, side) in flanks {
                    places.extend(point.map(|&point| Rect::beside(point, (side, outwards * 0.7), 6.0, size)));
                }
            }
            places
        });
    }

    pub(super) fn region(&mut self) {
        let mut outline = self.pixels(&self.mark.x, &self.mark.y);
        self.shade(outline.clone());
        outline.extend(outline.first().copied());
        self.stroke(&outline, self.look.pen);
    }

    pub(super) fn band(&mut self) {
        let mark = self.mark;
        let (lows, highs) = (self.pixels(&mark.x, &mark.low), self.pixels(&mark.x, &mark.high));
        for run in mark.runs() {
            if let (Some(low), Some(high)) = (lows.get(run.clone()), highs.get(run)) {
                self.shade(low.iter().chain(high.iter().rev()).copied().collect());
            }
        }
    }
}

fn staircase(points: &[Pixel]) -> Vec<Pixel> {
    let treads = points.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1)]);
    treads.chain(points.last().copied()).collect()
}
