//! Chooses the range of an axis from the data on it.

use shay_schema::plot::{Axis, Scale};

use super::Span;
use super::spacing::{FARTHEST, position};

/// The share of the range left clear beyond data that should not touch the frame.
const MARGIN: f64 = 0.06;
/// A range narrower than this, relative to its ends, is rounding error.
const LEAST_RELATIVE_WIDTH: f64 = 1e-12;

/// The positions that an axis has to show.
pub struct Extent<'a> {
    axis: &'a Axis,
    all: Span,
    /// Those that need room around them.
    roomy: Span,
    /// Those that stay in view despite a floor or a held range.
    pub essential: Span,
    margin: f64,
    has_bars: bool,
}

impl<'a> Extent<'a> {
    pub fn new(axis: &'a Axis) -> Self {
        Self {
            axis,
            all: Span::EMPTY,
            roomy: Span::EMPTY,
            essential: Span::EMPTY,
            margin: MARGIN,
            has_bars: false,
        }
    }

    /// Takes in SI values. With `roomy`, they are kept off the frame.
    pub fn include(&mut self, values: &[f64], roomy: bool) {
        // The largest number stands for an end that runs to the edge.
        for &value in values.iter().filter(|value| value.abs() < f64::MAX) {
            self.include_position(position(&self.axis.scale, value), roomy);
        }
    }

    pub fn include_position(&mut self, at: f64, roomy: bool) {
        if at.abs() < FARTHEST {
            self.all = self.all.including(at);
            if roomy {
                self.roomy = self.roomy.including(at);
            }
        }
    }

    /// Takes in SI values that must stay in view.
    pub fn insist(&mut self, values: &[f64]) {
        self.include(values, true);
        for &value in values {
            self.essential = self.essential.including(position(&self.axis.scale, value));
        }
    }

    /// Widens the margins for text above a peak.
    pub fn leave_room_for_names(&mut self) {
        self.margin = 2.0 * MARGIN;
    }

    /// Widens the margins for values at the ends of bars.
    pub fn leave_room_for_bars(&mut self) {
        (self.margin, self.has_bars) = (2.3 * MARGIN, true);
    }

    /// The range of positions to show: finite, and never of zero width.
    pub fn span(&self) -> Span {
        let (axis, scale) = (self.axis, &self.axis.scale);
        if let Scale::Categories(names) = scale {
            return Span { low: -0.5, high: names.len().max(1) as f64 - 0.5 };
        }
        let place = |value: Option<f64>| value.map(|value| position(scale, value));
        // On a nines axis the least failure probability is at the top.
        let falls = *scale == Scale::Nines;
        let (fixed_low, fixed_high) =
            if falls { (place(axis.max), place(axis.min)) } else { (place(axis.min), place(axis.max)) };

        let mut data = self.all;
        if axis.from_zero && *scale == Scale::Linear {
            data = data.including(axis.offset);
        }
        if let Scale::Ticks(ticks) = scale {
            data = ticks.iter().fold(data, |data, tick| data.including(position(scale, tick.0)));
        }
        let mut roomy = self.roomy;
        match place(axis.floor) {
            Some(floor) if falls && data.low < floor && floor < data.high => {
                (data.high, roomy.high) = (floor.max(self.essential.high), self.essential.high);
            }
            Some(floor) if !falls && data.low < floor && floor < data.high => {
                (data.low, roomy.low) = (floor.min(self.essential.low), self.essential.low);
            }
            _ => {}
        }
        if data.low > data.high {
            data = if *scale == Scale::Reciprocal { Span { low: -1.0, high: -0.5 } } else { Span::UNIT };
        }

        let room = self.margin * (fixed_high.unwrap_or(data.high) - fixed_low.unwrap_or(data.low)).abs();
        let mut fitted = Span { low: data.low.min(roomy.low - room), high: data.high.max(roomy.high + room) };
        // Margins do not lead data of one sign across zero.
        if *scale == Scale::Linear && data.low >= axis.offset {
            fitted.low = fitted.low.max(axis.offset);
        }
        if *scale == Scale::Linear && self.has_bars && data.high <= axis.offset {
            fitted.high = fitted.high.min(axis.offset);
        }
        if *scale == Scale::Reciprocal {
            fitted.high = fitted.high.min(data.high / 2.0);
        }
        self.opened(fitted, fixed_low, fixed_high)
    }

    /// Applies the fixed ends, and opens out a range of no width at whichever ends are free.
    fn opened(&self, fitted: Span, fixed_low: Option<f64>, fixed_high: Option<f64>) -> Span {
        let (low, high) = match (fixed_low, fixed_high) {
            (Some(low), Some(high)) => (low.min(high), low.max(high)),
            (Some(low), None) => (low, fitted.high.max(low)),
            (None, Some(high)) => (fitted.low.min(high), high),
            (None, None) => (fitted.low, fitted.high),
        };
        let is_proportional = matches!(self.axis.scale, Scale::Linear | Scale::Reciprocal);
        let size = low.abs().max(high.abs()).max(if is_proportional { 1e-290 } else { 1.0 });
        if high - low > size * LEAST_RELATIVE_WIDTH {
            return Span { low, high };
        }
        let reach = match (is_proportional, low == 0.0) {
            (true, true) => self.axis.factor.clamp(1e-290, 1e290),
            (true, false) => size / 10.0,
            (false, _) => (size * 1e-3).max(0.5),
        };
        match (fixed_low.is_some() || (self.axis.from_zero && low == 0.0), fixed_high.is_some()) {
            (true, false) => Span { low, high: high + reach },
            (false, true) => Span { low: low - reach, high },
            _ => Span { low: low - reach, high: high + reach },
        }
    }
}
