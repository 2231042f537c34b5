//! An output's axis, on the scale that shows its values best.

use super::amount::Kind;
use super::gauge::Reading;
use crate::prelude::*;
use crate::sheet::axis_in;

/// Values that span more than this ratio take a log axis.
const WIDE_RATIO: f64 = 300.0;
/// A probability that comes this near to 0 or 1 takes an axis that spreads out that tail.
const TAIL: f64 = 0.01;
/// How far below the marked value a plunging tail is followed.
const TAIL_DEPTH: f64 = 1e-9;

pub(super) struct OutputAxis {
    pub axis: Axis,
    /// The axis takes a reliability as its failure probability.
    is_complement: bool,
}

impl OutputAxis {
    /// `marked` is the value that the reader cares most about.
    pub fn new(kind: &Kind, readings: &[Reading], marked: Option<Reading>) -> Self {
        let axis = axis_in(&kind.label, &kind.unit);
        let all = || readings.iter().chain(&marked);
        let least = |part: &dyn Fn(&Reading) -> f64| {
            all().map(part).filter(|x| *x > 0.0).fold(f64::INFINITY, f64::min)
        };
        let complement = |reading: &Reading| reading.probability.map_or(1.0, |p| p.complement().value());
        let (lowest, nearest_one) = (least(&|reading| reading.value), least(&complement));
        let highest =
            all().map(|reading| reading.value).filter(|value| value.is_finite()).fold(0.0, f64::max);
        let floor = |marked: f64| if marked > 0.0 { marked * TAIL_DEPTH } else { TAIL_DEPTH * TAIL_DEPTH };
        let is_probability = all().any(|reading| reading.probability.is_some());
        let leans_high = marked.or(readings.first().copied()).is_some_and(|reading| reading.value > 0.5);

        if nearest_one < TAIL && (leans_high || lowest >= TAIL) {
            let floor = floor(marked.as_ref().map_or(0.0, complement));
            return Self { axis: axis.nines_from_failure().floor(floor), is_complement: true };
        }
        let is_wide = highest > WIDE_RATIO * lowest && kind.unit.offset() == 0.0;
        let axis = if is_wide && is_probability && lowest < TAIL {
            axis.log().floor(floor(marked.map_or(0.0, |marked| marked.value)))
        } else if is_wide && all().all(|reading| reading.value > 0.0) {
            axis.log()
        } else {
            axis
        };
        Self { axis, is_complement: false }
    }

    /// NaN, which leaves a gap, where there is no reading.
    pub fn place(&self, reading: Option<Reading>) -> f64 {
        match reading {
            Some(Reading { probability: Some(p), .. }) if self.is_complement => p.complement().value(),
            Some(reading) => reading.value,
            None => f64::NAN,
        }
    }
}

pub(super) fn sanitised(figure: impl Into<Figure>) -> Figure {
    let mut figure = figure.into();
    figure.sanitise();
    figure
}
