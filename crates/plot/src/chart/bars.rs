//! Where bars stand: grouped side by side, or piled on one another.

use shay_schema::plot::{Axis, Chart, Mark, MarkKind, Scale};

use super::Frame;
use crate::axis::{self, position};
use crate::surface::{Pixel, Rect};
use crate::text;

/// The share of its slot that a group of bars fills.
const FILL: f64 = 0.72;
/// In pixels.
const THICKEST: f64 = 64.0;

/// The size of a bar's value, and its distance from the bar, in pixels.
pub const VALUE_SIZE: f64 = 11.5;
pub const VALUE_GAP: f64 = 4.0;

/// One bar, before the size of the chart is known.
#[derive(Clone, Copy, Debug)]
pub struct Bar {
    /// The position of its slot's middle, and the slot's width in positions.
    pub at: f64,
    pub slot: f64,
    /// Which of how many bars in the slot it is.
    pub lane: (usize, usize),
    /// Its two ends in SI.
    pub base: f64,
    pub end: f64,
    /// Whether it stands on another bar, and whether none stands on it.
    pub is_piled: bool,
    pub is_outermost: bool,
}

/// Whether the chart's bars run left to right.
pub fn lies_sideways(chart: &Chart) -> bool {
    chart.y.is_categories() && !chart.x.is_categories()
}

/// The SI value at which a mark's bars, stems or fills start. On a log axis, zero lies at the edge.
pub fn baseline(mark: &Mark, axis: &Axis) -> f64 {
    mark.baseline.unwrap_or(if axis.scale == Scale::Nines { 1.0 } else { 0.0 })
}

/// The bars of each of the chart's marks; none for marks of other kinds.
pub fn bars_of(chart: &Chart) -> Vec<Vec<Bar>> {
    let (standing_on, measured_on) =
        if lies_sideways(chart) { (&chart.y, &chart.x) } else { (&chart.x, &chart.y) };
    let sets = || chart.marks.iter().filter(|mark| mark.kind == MarkKind::Bars);
    let place = |&value: &f64| position(&standing_on.scale, value);
    let mut places: Vec<f64> = sets().flat_map(|mark| &mark.x).map(place).collect();
    places.sort_unstable_by(f64::total_cmp);
    let count = places.len();
    places.dedup();
    let least_gap = places.windows(2).map(|pair| pair[1] - pair[0]).reduce(f64::min);
    let slot = least_gap.filter(|_| !standing_on.is_categories()).unwrap_or(1.0);

    // Sets that never meet in a slot need no lanes.
    let have_own_slots = places.len() == count;
    let has_pile = usize::from(sets().any(|mark| mark.stacked));
    let lanes = has_pile + sets().filter(|mark| !mark.stacked).count();
    let mut next_lane = has_pile..;
    // The heights of the piles below and above the baseline.
    let mut piles = vec![[0.0; 2]; places.len()];

    let bars = |mark: &Mark| {
        if mark.kind != MarkKind::Bars {
            return Vec::new();
        }
        let own_lane = if mark.stacked { 0 } else { next_lane.next().unwrap_or_default() };
        let lane = if have_own_slots { (0, 1) } else { (own_lane, lanes) };
        let bar = |(at, &value): (f64, &f64)| {
            let (mut base, mut end) = (baseline(mark, measured_on), value);
            let mut is_piled = false;
            if mark.stacked {
                let pile = &mut piles[places.partition_point(|&other| other < at)][usize::from(value >= 0.0)];
                is_piled = *pile != 0.0;
                (base, end) = (if is_piled { *pile } else { base }, *pile + value);
                *pile = end;
            }
            Bar { at, slot, lane, base, end, is_piled, is_outermost: !mark.stacked }
        };
        mark.x.iter().map(place).zip(&mark.y).map(bar).collect()
    };
    let mut all: Vec<Vec<Bar>> = chart.marks.iter().map(bars).collect();
    // The last bar to reach a pile's height is its outermost, and carries its total.
    for bar in all.iter_mut().flatten().rev().filter(|bar| !bar.is_outermost && bar.end != bar.base) {
        let pile = &mut piles[places.partition_point(|&other| other < bar.at)][usize::from(bar.end >= 0.0)];
        bar.is_outermost = std::mem::take(pile) == bar.end;
    }
    all
}

/// How many times wider the range of sideways bars must be for their values to fit beyond them.
pub fn widening_for_values(chart: &Chart, frame: &Frame) -> f64 {
    let (width, mut widening) = (frame.area.width(), 1.0_f64);
    for (mark, bars) in chart.marks.iter().zip(bars_of(chart)) {
        for (index, bar) in
            bars.iter().enumerate().filter(|(_, bar)| bar.end >= bar.base && frame.x.shows(bar.end))
        {
            let needed = text::width(&bar.text(mark, index, &chart.x), VALUE_SIZE) + VALUE_GAP + 2.0;
            widening = widening.max(frame.x.share(bar.end) / (1.0 - (needed / width).min(0.5)));
        }
    }
    widening
}

impl Bar {
    /// What is written at the end of the mark's bar at this index.
    pub fn text(&self, mark: &Mark, index: usize, measured_on: &Axis) -> String {
        match mark.texts.get(index) {
            Some(text) => text.clone(),
            None if !self.is_outermost || measured_on.unlabelled => String::new(),
            None => axis::brief(measured_on, self.end),
        }
    }

    /// The pixel on the bar's middle line at an SI value, and the bar's thickness.
    pub fn locate(&self, value: f64, frame: &Frame, sideways: bool, on_right: bool) -> (Pixel, f64) {
        let (ruler, length) =
            if sideways { (&frame.y, frame.area.height()) } else { (&frame.x, frame.area.width()) };
        let (lane, lanes) = (self.lane.0 as f64, self.lane.1 as f64);
        let thickness = (self.slot / ruler.span.width() * length * FILL / lanes).clamp(1.0, THICKEST);
        let (share, shift) = (ruler.share_at(self.at), (lane - (lanes - 1.0) / 2.0) * thickness);
        let pixel = if sideways {
            (frame.across(frame.x.share(value)), frame.up(share) + shift)
        } else {
            (frame.across(share) + shift, frame.up(frame.upright(on_right).share(value)))
        };
        (pixel, thickness)
    }

    /// The bar on the page, unclipped.
    pub fn rect(&self, frame: &Frame, sideways: bool, on_right: bool) -> Rect {
        let [base, end] = [self.base, self.end].map(|value| {
            let (middle, thickness) = self.locate(value, frame, sideways, on_right);
            let thickness = if self.lane.1 > 1 && thickness > 5.0 { thickness - 1.5 } else { thickness };
            Rect::centred(middle, if sideways { (0.0, thickness) } else { (thickness, 0.0) })
        });
        base.union(end)
    }
}
