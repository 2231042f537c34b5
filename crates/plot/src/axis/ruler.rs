//! An axis with its range and ticks settled: our `Ranged` coordinate for plotters.

use std::ops::Range;
use std::rc::Rc;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ReversibleRanged};
use shay_schema::plot::Axis;

use super::spacing::{position, value_at};
use super::ticks::{self, Tick};

/// A range of positions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    pub const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };
    pub const UNIT: Self = Self { low: 0.0, high: 1.0 };

    pub fn including(self, at: f64) -> Self {
        Self { low: self.low.min(at), high: self.high.max(at) }
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }
}

/// Maps SI values along one side of a chart.
#[derive(Clone, Debug)]
pub struct Ruler {
    pub axis: Rc<Axis>,
    pub span: Span,
    pub upright: bool,
    pub ticks: Rc<[Tick]>,
}

impl Ruler {
    /// A ruler with no ticks yet.
    pub fn new(axis: &Axis, span: Span, upright: bool) -> Self {
        Self { axis: Rc::new(axis.clone()), span, upright, ticks: Rc::new([]) }
    }

    /// Finds ticks whose labels fit along `length` pixels.
    pub fn rule(&mut self, length: f64) {
        self.ticks = ticks::find(self, length).into();
    }

    fn is_reversed(&self) -> bool {
        // A list of names reads downwards.
        self.axis.reversed != (self.upright && self.axis.is_categories())
    }

    /// How far along a position lies, from 0 at the left or bottom to 1.
    pub fn share_at(&self, at: f64) -> f64 {
        /// Far enough to keep the slope of a line that leaves the frame, and near enough for an `i32`.
        const FARTHEST_SHARE: f64 = 1e4;
        let share = ((at - self.span.low) / self.span.width()).clamp(-FARTHEST_SHARE, FARTHEST_SHARE);
        if self.is_reversed() { 1.0 - share } else { share }
    }

    /// How far along an SI value lies.
    pub fn share(&self, value: f64) -> f64 {
        self.share_at(position(&self.axis.scale, value))
    }

    /// Whether an SI value lies within the range.
    pub fn shows(&self, value: f64) -> bool {
        (-1e-6..=1.0 + 1e-6).contains(&self.share(value))
    }
}

impl Ranged for Ruler {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        (f64::from(start) + self.share(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let is_ruled = !self.axis.is_categories() && !self.axis.unlabelled;
        let wanted = |tick: &&Tick| is_ruled && (hint.weight().allow_light_points() || tick.is_major());
        self.ticks.iter().filter(wanted).map(|tick| tick.value).collect()
    }

    fn range(&self) -> Range<f64> {
        value_at(&self.axis.scale, self.span.low)..value_at(&self.axis.scale, self.span.high)
    }
}

impl ReversibleRanged for Ruler {
    fn unmap(&self, input: i32, (start, end): (i32, i32)) -> Option<f64> {
        let share = ((f64::from(input) - f64::from(start)) / f64::from(end - start)).clamp(0.0, 1.0);
        let share = if self.is_reversed() { 1.0 - share } else { share };
        Some(value_at(&self.axis.scale, self.span.low + share * self.span.width()))
            .filter(|value| value.is_finite())
    }
}
