//! Rules and shaded spans, which cross the whole chart.

use shay_schema::plot::MarkKind;

use super::Painter;
use crate::surface::Rect;

/// The distance between the places offered to a label that can slide, in pixels.
const SLIDE: f64 = 16.0;
const MOST_SLIDES: u32 = 14;

/// Offsets along a length, from its start.
fn slides(length: f64) -> impl Iterator<Item = f64> {
    let step = SLIDE.max(length / f64::from(MOST_SLIDES));
    (0..=MOST_SLIDES)
        .map(move |count| f64::from(count) * step)
        .take_while(move |&offset| offset <= length.max(0.0))
}

impl Painter<'_> {
    pub(super) fn x_rule(&mut self) {
        let area = self.frame.area;
        let Some(&value) = self.mark.x.first().filter(|&&value| self.frame.x.shows(value)) else { return };
        let x = self.pixel(value, 0.0).0;
        self.stroke(&[(x, area.bottom), (x, area.top)], self.look.pen);
        self.name(&|size| {
            let rows = slides(area.height() - size.1).map(|offset| area.top + 1.0 + size.1 / 2.0 + offset);
            rows.flat_map(|y| [1.0, -1.0].map(|side| Rect::beside((x, y), (side, 0.0), 5.0, size))).collect()
        });
    }

    pub(super) fn y_rule(&mut self) {
        let (area, ruler) = (self.frame.area, self.frame.upright(self.mark.on_right));
        let Some(&value) = self.mark.y.first().filter(|&&value| ruler.shows(value)) else { return };
        let y = self.pixel(0.0, value).1;
        self.stroke(&[(area.left, y), (area.right, y)], self.look.pen);
        self.name(&|size| {
            let columns =
                slides(area.width() - size.0 - 6.0).map(|offset| area.right - 3.0 - size.0 / 2.0 - offset);
            columns
                .flat_map(|x| [-1.0, 1.0].map(|side| Rect::beside((x, y), (0.0, side), 3.0, size)))
                .collect()
        });
    }

    pub(super) fn span(&mut self) {
        let area = self.frame.area;
        let whole = match (self.mark.kind, &self.mark.x[..], &self.mark.y[..]) {
            (MarkKind::XSpan, &[from, to], _) => {
                Rect::between((self.pixel(from, 0.0).0, area.top), (self.pixel(to, 0.0).0, area.bottom))
            }
            (MarkKind::YSpan, _, &[from, to]) => {
                Rect::between((area.left, self.pixel(0.0, from).1), (area.right, self.pixel(0.0, to).1))
            }
            _ => return,
        };
        let Some(span) = whole.intersection(area) else { return };
        self.shade(span.corners().to_vec());
        let (is_upright, (x, y)) = (self.mark.kind == MarkKind::XSpan, span.centre());
        self.name(&|size| {
            let place = |offset: f64| match is_upright {
                true => Rect::centred((x, span.top + 3.0 + size.1 / 2.0 + offset), size),
                false => Rect::centred((span.left + 6.0 + size.0 / 2.0 + offset, y), size),
            };
            slides(if is_upright { span.height() - size.1 } else { span.width() - size.0 })
                .map(place)
                .collect()
        });
    }
}
