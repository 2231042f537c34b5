//! Probability paper: the axes on which a family is a straight line, and where a sample's failures go on them.

use shay_core::fitting::{Family, Level, Observation, Ranks, Sample, turnbull};

use crate::prelude::*;

/// More markers than this hide one another.
pub(super) const MOST_MARKERS: usize = 400;
/// How far the paper runs beyond what it must show, in log odds.
const MARGIN: f64 = 0.7;
/// No paper reaches nearer than this to 0 or 1.
const FARTHEST_TAIL: f64 = 1e-12;

/// `(time, fraction failed)` for a sample's failures, found without assuming a family.
pub(super) struct Positions {
    pub points: Vec<Point>,
    thinned: bool,
}

impl Positions {
    /// Median ranks, or Turnbull's estimate where failures were found at inspections.
    pub fn of(sample: &Sample, most: usize) -> Self {
        match Ranks::new(sample) {
            Some(ranks) => Self::chosen(ranks.failures(), most, &|index| {
                ranks.get(index).map(|failure| (failure.time, failure.probability))
            }),
            None => {
                let rises = turnbull(sample).unwrap_or_default();
                Self::chosen(rises.len() as u64, most, &|index| {
                    let rise = rises[index as usize];
                    (rise.failed < 1.0 - 1e-9).then_some((rise.end, rise.failed))
                })
            }
        }
    }

    /// Even steps in log odds keep every point of the two tails, where the paper spreads them out.
    fn chosen(count: u64, most: usize, point: &dyn Fn(u64) -> Option<Point>) -> Self {
        let thinned = count > most as u64;
        let mut indices: Vec<u64> = if thinned {
            let reach = (2.0 * count as f64).ln();
            let index = |odds: f64| ((count as f64 / (1.0 + (-odds).exp())) as u64).min(count - 1);
            linear_grid(-reach, reach, most).into_iter().map(index).collect()
        } else {
            (0..count).collect()
        };
        indices.dedup();
        Self { points: indices.into_iter().filter_map(point).collect(), thinned }
    }
}

/// A sheet of one family's paper.
pub(super) struct Paper<'a> {
    family: Family,
    life: &'a Distribution,
    /// The fractions failed at its bottom and top.
    pub ends: [Probability; 2],
}

impl<'a> Paper<'a> {
    /// Tall enough to hold all the `fractions` failed, of which there is at least one.
    pub fn new(family: Family, life: &'a Distribution, fractions: &mut dyn Iterator<Item = f64>) -> Self {
        let (least, greatest) = extent(&mut fractions.map(|p| p.clamp(FARTHEST_TAIL, 1.0 - FARTHEST_TAIL)));
        let widened = |p: f64, margin: f64| {
            let odds = p / (1.0 - p) * margin.exp();
            Probability::from_tails(odds / (1.0 + odds), 1.0 / (1.0 + odds))
        };
        Self { family, life, ends: [widened(least, -MARGIN), widened(greatest, MARGIN)] }
    }

    /// These families have no paper but the one ruled for their fitted shape.
    pub fn is_ruled_for_shape(&self) -> bool {
        matches!(self.family, Family::Gamma | Family::BirnbaumSaunders)
    }

    /// Where a fraction failed lies on the y axis.
    pub fn height(&self, failed: Probability) -> f64 {
        if self.is_ruled_for_shape() { self.life.quantile(failed).ln() } else { failed.value() }
    }

    pub fn y_axis(&self) -> Axis {
        let axis = Axis::new("Fraction failed").percent();
        let axis = match self.family {
            _ if self.is_ruled_for_shape() => {
                let ruling = |&p: &f64| (self.height(Probability::clamped(p)), p);
                axis.paper(PAPER_PROBABILITIES.iter().map(ruling).collect())
            }
            Family::Normal | Family::Lognormal => axis.normal(),
            Family::GumbelMax => axis.gumbel(),
            _ => axis.weibull(),
        };
        axis.range(self.height(self.ends[0]), self.height(self.ends[1]))
    }

    /// The time that the x axis counts from.
    pub fn origin(&self) -> f64 {
        if self.family == Family::ThreeParameterWeibull { self.life.support().0 } else { 0.0 }
    }

    /// The line of a distribution of the paper's family and shape, from the bottom to the top.
    pub fn line(&self, life: &Distribution) -> Mark {
        Mark::line(self.ends.map(|end| (life.quantile(end) - self.origin(), self.height(end))))
    }

    pub fn markers(&self, positions: &Positions) -> Mark {
        let place =
            |&(time, failed): &Point| (time - self.origin(), self.height(Probability::clamped(failed)));
        Mark { thinned: positions.thinned, ..Mark::points(positions.points.iter().map(place)) }
    }
}

/// The least and the greatest.
pub(super) fn extent(values: &mut dyn Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, greatest), x| (x.min(least), x.max(greatest)))
}

/// Keeps every so many of a mark's points, where there are too many to draw.
pub(super) fn thinned(mut mark: Mark) -> Mark {
    let stride = mark.x.len().div_ceil(MOST_MARKERS);
    if stride > 1 {
        for column in [&mut mark.x, &mut mark.y, &mut mark.low, &mut mark.high] {
            *column = column.iter().copied().step_by(stride).collect();
        }
        mark.thinned = true;
    }
    mark
}

/// Every level's lives over its fitted median, together on the paper of `life`, which is any level's.
pub(super) fn residual_chart(
    levels: &[Level],
    median_at: &dyn Fn(&Level) -> f64,
    family: Family,
    life: &Distribution,
) -> Option<Chart> {
    let mut pooled = Sample::default();
    for level in levels {
        let median = median_at(level);
        for (observation, count) in level.sample.observations() {
            pooled.push(Observation::scaled(observation, median.recip()), count);
        }
    }
    let positions = Positions::of(&pooled, MOST_MARKERS);
    let relative = life.scaled(life.median().recip()).ok()?;
    let paper = Paper::new(family, &relative, &mut positions.points.iter().map(|point| point.1).chain([0.5]));
    let chart = Chart::new("Residuals", Axis::new("Life ÷ fitted median life").log(), paper.y_axis())
        .caption("Each life is divided by the fitted median for its own condition. A bend or a stray point tells against the family or the law.")
        .with(paper.line(&relative).label("Fitted scatter").tone(Tone::Result))
        .with(paper.markers(&positions).label("Failures").tone(Tone::Ink).marker(Marker::Circle));
    Some(chart)
}
