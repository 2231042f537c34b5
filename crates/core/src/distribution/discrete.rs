//! A distribution of point masses.

use std::sync::Arc;

use super::{Point, total_of_shares};
use crate::error::finite;
use crate::numeric::Arrange;
use crate::{Probability, Result};

/// A finite set of values, each with its probability.
#[derive(Clone, Debug, PartialEq)]
pub struct Discrete {
    points: Arc<[(f64, f64)]>,
    /// The probability of the first 0, 1, … n points, each tail summed from its own end.
    cumulative: Arc<[Probability]>,
}

impl Discrete {
    pub(super) fn new(points: Vec<(f64, f64)>) -> Result<Self> {
        total_of_shares("probability", &mut points.iter().map(|point| point.1))?;
        Self::from_weights(points)
    }

    /// From weights in any proportion, at least one of them positive.
    pub(super) fn from_weights(mut points: Vec<(f64, f64)>) -> Result<Self> {
        for (value, _) in &points {
            finite("value", *value)?;
        }
        points.retain(|point| point.1 > 0.0);
        merge_equal_values(&mut points);
        let total: f64 = points.iter().map(|point| point.1).sum();
        let mut above = vec![0.0; points.len() + 1];
        for (index, point) in points.iter().enumerate().rev() {
            above[index] = above[index + 1] + point.1;
        }
        let mut cumulative = vec![Probability::ZERO];
        let mut below = 0.0;
        for (point, above) in points.iter_mut().zip(&above[1..]) {
            below += point.1;
            point.1 /= total;
            cumulative.push(Probability::from_tails(below / total, above / total));
        }
        Ok(Self { points: points.into(), cumulative: cumulative.into() })
    }

    /// The values and their probabilities, rising, with repeats merged and impossible values left out.
    pub fn points(&self) -> &[(f64, f64)] {
        &self.points
    }

    /// The probability of the values that `counts` accepts, given how far `x` lies above each.
    pub(super) fn up_to(&self, x: Point, counts: fn(f64) -> bool) -> Probability {
        self.cumulative[self.points.partition_point(|point| counts(x.above_mass(point.0)))]
    }

    pub(super) fn quantile(&self, probability: Probability, slack: f64) -> f64 {
        let index = self.cumulative[1..].partition_point(|&reached| !reaches(reached, probability, slack));
        self.points[index.min(self.points.len() - 1)].0
    }

    pub(super) fn support(&self) -> (f64, f64) {
        (self.points[0].0, self.points[self.points.len() - 1].0)
    }

    pub(super) fn mean(&self) -> f64 {
        self.points.iter().map(|(value, probability)| value * probability).sum()
    }

    pub(super) fn sd(&self) -> f64 {
        let mean = self.mean();
        self.points.iter().fold(0.0, |sd, (value, probability)| sd.hypot(probability.sqrt() * (value - mean)))
    }
}

/// Whether `reached ≥ wanted − slack`, judged in the smaller tail.
pub(super) fn reaches(reached: Probability, wanted: Probability, slack: f64) -> bool {
    if wanted.value() <= 0.5 {
        reached.value() >= wanted.value() - slack
    } else {
        reached.complement().value() <= wanted.complement().value() + slack
    }
}

/// Sorts by value, and adds up the weights of each value that repeats.
pub(super) fn merge_equal_values(points: &mut Vec<(f64, f64)>) {
    points.arrange_by(|a, b| a.0.total_cmp(&b.0));
    points.dedup_by(|later, kept| {
        let repeats = later.0 == kept.0;
        if repeats {
            kept.1 += later.1;
        }
        repeats
    });
}
