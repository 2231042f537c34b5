//! The ends, spacing and rounding of a slider, in the unit of its field.

use shay_schema::{InputSpec, Limit};
use shay_units::{Unit, format_input};

const STEPS: u32 = 200;
/// An unbounded positive value slides from this many times less to this many times more.
const REACH: f64 = 4.0;
/// Ends further apart than this ratio are spaced by their logarithms.
const LOG_RATIO: f64 = 50.0;
/// A probability this near 0 or 1 slides by powers of ten.
const TAIL: f64 = 0.1;
const DEGREES_EACH_WAY: f64 = 100.0;
const SMALL_COUNT: f64 = 50.0;
const FIGURES: usize = 3;
/// Enough for any value, and few enough to hide binary rounding.
const ALL_FIGURES: usize = 14;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Spacing {
    Linear,
    Log,
    /// By the logarithm of the distance below `certainty`, which is 1 or 100%.
    Nines {
        certainty: f64,
    },
}

#[derive(Clone, Debug)]
pub struct Track {
    ends: [f64; 2],
    /// The input's own limits.
    limits: [Option<Limit>; 2],
    spacing: Spacing,
    is_whole: bool,
    is_declared: bool,
}

impl Track {
    /// `None` where nothing suggests a size, as for a force of zero.
    pub fn around(number: f64, unit: &Unit, spec: &InputSpec) -> Option<Self> {
        let shown = |limit: Limit| Limit { value: unit.from_si(limit.value), ..limit };
        let limits = [spec.range.min.map(shown), spec.range.max.map(shown)];
        let declared = spec.slider.map(|(from, to)| [unit.from_si(from), unit.from_si(to)]);
        let declared = declared.filter(|[from, to]| (*from..=*to).contains(&number));
        let is_fraction = spec.range.min.is_some_and(|min| min.value >= 0.0)
            && spec.range.max.is_some_and(|max| max.value == 1.0);
        let certainty = is_fraction.then(|| unit.from_si(1.0));
        let (spacing, [from, to]) = match (declared, certainty) {
            (Some([from, to]), Some(certainty))
                if to < certainty && certainty - from > LOG_RATIO * (certainty - to) =>
            {
                (Spacing::Nines { certainty }, [from, to])
            }
            (Some([from, to]), _) if from > 0.0 && to > LOG_RATIO * from => (Spacing::Log, [from, to]),
            (Some(ends), _) => (Spacing::Linear, ends),
            (None, Some(certainty)) => for_fraction(number, certainty),
            (None, None) => for_amount(number, unit, limits, spec.range.whole),
        };
        let ends = [
            limits[0].map_or(from, |min| from.max(min.value)),
            limits[1].map_or(to, |max| to.min(max.value)),
        ];
        let track =
            Self { ends, limits, spacing, is_whole: spec.range.whole, is_declared: declared.is_some() };
        let span = track.spread(ends[1]) - track.spread(ends[0]);
        (span.is_normal() && span > 0.0).then_some(track)
    }

    pub fn steps(&self) -> u32 {
        let span = self.ends[1] - self.ends[0];
        if self.is_whole && self.spacing == Spacing::Linear { (span as u32).clamp(1, STEPS) } else { STEPS }
    }

    pub fn position_of(&self, number: f64) -> u32 {
        let [from, to] = self.ends.map(|end| self.spread(end));
        let share = (self.spread(number) - from) / (to - from);
        (share.clamp(0.0, 1.0) * f64::from(self.steps())).round() as u32
    }

    /// Whether the input's range goes on past this position, at which the track ends.
    pub fn is_open_end(&self, position: u32) -> bool {
        let is_open = |end: usize| self.limits[end].is_none_or(|limit| limit.value != self.ends[end]);
        !self.is_declared && ((position == 0 && is_open(0)) || (position == self.steps() && is_open(1)))
    }

    /// A round number, as it would be typed, and never one that the input refuses.
    pub fn number_at(&self, position: u32) -> String {
        let is_barred = |end: usize| {
            self.limits[end].is_some_and(|limit| !limit.inclusive && limit.value == self.ends[end])
        };
        let position = position.max(is_barred(0).into()).min(self.steps() - u32::from(is_barred(1)));
        let [from, to] = self.ends.map(|end| self.spread(end));
        let step = (to - from) / f64::from(self.steps());
        let spread = from + step * f64::from(position);
        let number = match self.spacing {
            Spacing::Linear => {
                let grain = 10_f64.powf(step.log10().floor());
                (spread / grain).round() * grain
            }
            Spacing::Log => rounded(spread.exp(), FIGURES),
            Spacing::Nines { certainty } => certainty - rounded((-spread).exp(), FIGURES - 1),
        };
        let number = if self.is_whole { number.round() } else { number };
        let [least, most] = self.limits.map(|limit| limit.map(|limit| limit.value));
        format_input(number.max(least.unwrap_or(f64::MIN)).min(most.unwrap_or(f64::MAX)), ALL_FIGURES)
    }

    fn spread(&self, number: f64) -> f64 {
        match self.spacing {
            Spacing::Linear => number,
            Spacing::Log => number.ln(),
            Spacing::Nines { certainty } => -(certainty - number).ln(),
        }
    }
}

fn for_fraction(number: f64, certainty: f64) -> (Spacing, [f64; 2]) {
    let (share, shortfall) = (number / certainty, 1.0 - number / certainty);
    if shortfall > 0.0 && shortfall <= TAIL {
        let nearest = (shortfall * 1e-3).max(1e-12);
        (Spacing::Nines { certainty }, [certainty / 2.0, certainty * (1.0 - nearest)])
    } else if share > 0.0 && share < TAIL / 2.0 {
        (Spacing::Log, [number / LOG_RATIO, number * LOG_RATIO])
    } else {
        (Spacing::Linear, [0.0, certainty])
    }
}

fn for_amount(number: f64, unit: &Unit, limits: [Option<Limit>; 2], is_whole: bool) -> (Spacing, [f64; 2]) {
    let is_temperature = unit.offset() != 0.0 || (unit.text() == "K" && number > 2.0 * DEGREES_EACH_WAY);
    match limits {
        [Some(min), Some(max)] if max.value - min.value <= LOG_RATIO * number.abs().max(1.0) => {
            (Spacing::Linear, [min.value, max.value])
        }
        _ if is_temperature => (Spacing::Linear, [number - DEGREES_EACH_WAY, number + DEGREES_EACH_WAY]),
        _ if is_whole && number <= SMALL_COUNT => (Spacing::Linear, [0.0, (3.0 * number).max(10.0)]),
        [Some(min), _] if number > 0.0 && (min.value > 0.0 || !min.inclusive) => {
            (Spacing::Log, [number / REACH, number * REACH])
        }
        _ if number < 0.0 => (Spacing::Linear, [2.0 * number, -2.0 * number]),
        _ => (Spacing::Linear, [0.0, 2.0 * number]),
    }
}

fn rounded(number: f64, figures: usize) -> f64 {
    format_input(number, figures).parse().unwrap_or(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(number: f64, spec: &InputSpec) -> Vec<f64> {
        let track = Track::around(number, &Unit::none(), spec).unwrap();
        (0..=track.steps()).map(|position| track.number_at(position).parse().unwrap()).collect()
    }

    #[test]
    fn every_position_is_in_range_and_in_order() {
        let number = InputSpec::number;
        for (value, spec) in [
            (0.1, number()),
            (-3e7, number().signed()),
            (0.3, number().above(-1.0).at_most(0.5)),
            (0.95, number().above(0.5).below(1.0)),
            (0.7, number().below(1.0)),
            (1e-6, number().within(0.0, 1.0)),
            (3.0, number().whole()),
            (1e6, number().whole().at_least(1.0)),
        ] {
            let numbers = numbers(value, &spec);
            assert!(numbers.iter().all(|number| spec.range.contains(*number)), "{numbers:?}");
            assert!(
                numbers.is_sorted() && numbers[0] < value && Some(&value) < numbers.last(),
                "{numbers:?}"
            );
        }
    }

    #[test]
    fn a_reliability_slides_by_its_nines() {
        assert!(numbers(0.999, &InputSpec::number().below(1.0)).contains(&0.999_999));
    }

    #[test]
    fn an_unbounded_zero_has_no_track() {
        assert!(Track::around(0.0, &Unit::none(), &InputSpec::number().signed()).is_none());
    }
}
