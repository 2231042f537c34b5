//! A pie, with a list of its slices and their shares.

use std::f64::consts::TAU;

use shay_schema::plot::{Pie, linear_grid};

use crate::surface::{Anchor, Canvas, Colour, Font, Pen, Rect, along};
use crate::{number, text};

const ROW_HEIGHT: f64 = 21.0;
const SWATCH: f64 = 12.0;
const GAP: f64 = 20.0;
const LARGEST_RADIUS: f64 = 120.0;
/// Room for a share such as "12.3%".
const SHARE_WIDTH: f64 = 52.0;

/// Each slice's share of the whole.
pub fn shares(pie: &Pie) -> impl Iterator<Item = (&str, f64)> {
    // Scaled by the largest, so that the total cannot overflow.
    let largest = pie.slices.iter().map(|slice| slice.1).fold(f64::MIN_POSITIVE, f64::max);
    let total: f64 = pie.slices.iter().map(|slice| slice.1 / largest).sum();
    pie.slices.iter().map(move |(name, amount)| (name.as_str(), amount / largest / total))
}

pub fn percentage(share: f64) -> String {
    number::short_of(100.0, 100.0 * share, if share < 0.1 { 2 } else { 3 }) + "%"
}

/// Draws the pie beside its list, or above it in a narrow cell. Returns the height taken.
pub fn draw(canvas: &mut Canvas, pie: &Pie, cell: Rect) -> f64 {
    let mut slices: Vec<_> = (0..).map(Colour::series).zip(shares(pie)).collect();
    let others = format!("{} others", slices.len().saturating_sub(Colour::SERIES_COUNT));
    if slices.len() > Colour::SERIES_COUNT + 1 {
        let rest = slices.drain(Colour::SERIES_COUNT..).map(|(_, (_, share))| share).sum();
        slices.push((Colour::GREY, (&others, rest)));
    } else if let Some(ninth) = slices.get_mut(Colour::SERIES_COUNT) {
        ninth.0 = Colour::GREY;
    }

    let widest = slices.iter().map(|(_, (name, _))| text::width(name, Font::NAME.size)).fold(0.0, f64::max);
    let list = (
        (widest + 2.0 * SWATCH + SHARE_WIDTH).min(cell.width()).min(320.0),
        slices.len() as f64 * ROW_HEIGHT,
    );
    let room_beside = (cell.width() - list.0 - GAP) / 2.0;
    let is_beside = room_beside >= LARGEST_RADIUS * 0.6;
    let radius =
        LARGEST_RADIUS.min(cell.height() / 2.0).min(if is_beside { room_beside } else { cell.width() / 3.0 });
    let middle = cell.centre().0;
    let (centre, corner, height) = if is_beside {
        let (height, left) = (list.1.max(2.0 * radius) + 4.0, middle - (2.0 * radius + GAP + list.0) / 2.0);
        let y = cell.top + height / 2.0;
        ((left + radius, y), (left + 2.0 * radius + GAP, y - list.1 / 2.0), height)
    } else {
        let below = 2.0 * radius + GAP / 2.0;
        ((middle, cell.top + radius + 2.0), (middle - list.0 / 2.0, cell.top + below), below + list.1)
    };

    let on_rim = |turn: f64, reach: f64| along(centre, ((turn * TAU).sin(), -(turn * TAU).cos()), reach);
    let mut start = 0.0;
    for (row, &(colour, (name, share))) in slices.iter().enumerate() {
        let rim = linear_grid(start, start + share, 2 + (share.min(1.0) * 120.0) as usize).into_iter();
        let wedge: Vec<_> =
            rim.map(|turn| on_rim(turn, radius)).chain((share < 1.0).then_some(centre)).collect();
        canvas.fill(&wedge, colour, 0.95);
        canvas.outline(&wedge, Pen::new(Colour::PAPER, 1.5));
        if share * radius > 7.0 {
            let font = Font { bold: true, size: 12.0, ..Font::NAME.colour(Colour::PAPER) };
            canvas.text(&percentage(share), on_rim(start + share / 2.0, radius * 0.68), font);
        }
        start += share;

        let (x, y) = (corner.0, corner.1 + (row as f64 + 0.5) * ROW_HEIGHT);
        canvas.fill(&Rect::centred((x + SWATCH / 2.0, y), (SWATCH, SWATCH)).corners(), colour, 0.95);
        let name = text::shortened(name, Font::NAME.size, list.0 - 1.5 * SWATCH - SHARE_WIDTH);
        canvas.text(&name, (x + 1.5 * SWATCH, y), Font::NAME.anchor(Anchor::Start));
        canvas.text(&percentage(share), (x + list.0, y), Font::TICK.anchor(Anchor::End));
    }
    height
}
