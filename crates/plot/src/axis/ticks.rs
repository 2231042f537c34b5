//! Round values to mark along each kind of scale, as many as have room for their labels.

use plotters::coord::ranged1d::Ranged;
use shay_schema::plot::Scale;

use super::{Ruler, values};
use crate::number::{self, magnitude, power_of_ten};
use crate::surface::Font;
use crate::text;

/// A mark on an axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    /// In SI.
    pub value: f64,
    /// Empty for a minor tick.
    pub label: String,
}

impl Tick {
    fn minor(value: f64) -> Self {
        Self { value, label: String::new() }
    }

    pub fn is_major(&self) -> bool {
        !self.label.is_empty()
    }
}

/// The least distance between unlabelled lines of the grid, in pixels.
const MINOR_GAP: f64 = 5.0;
/// The least distance between the middles of labels on an upright axis, in pixels.
const UPRIGHT_GAP: f64 = 19.0;
/// The least space between labels on a level axis, in pixels.
const LEVEL_GAP: f64 = 12.0;

/// The ticks of a ruler that is `length` pixels long.
pub fn find(ruler: &Ruler, length: f64) -> Vec<Tick> {
    let finder = Finder { ruler, length };
    let ticks = match &ruler.axis.scale {
        Scale::Categories(names) => {
            return (0..)
                .zip(names)
                .map(|(at, name)| Tick { value: f64::from(at), label: name.clone() })
                .collect();
        }
        Scale::Ticks(ticks) => {
            return finder.thinned(
                ticks.iter().map(|(at, label)| Tick { value: *at, label: label.clone() }).collect(),
            );
        }
        Scale::Paper(rulings) => return finder.paper(rulings),
        _ if ruler.axis.unlabelled => return Vec::new(),
        Scale::Linear | Scale::Reciprocal => return finder.even(),
        // Powers of ten mean nothing in °C.
        Scale::Log if ruler.axis.offset != 0.0 || ruler.span.width() < 0.9 => return finder.even(),
        Scale::Log => finder.decades(),
        _ => finder.probabilities(),
    };
    if ticks.iter().filter(|tick| tick.is_major()).count() < 2 { finder.even() } else { ticks }
}

struct Finder<'a> {
    ruler: &'a Ruler,
    length: f64,
}

impl Finder<'_> {
    /// The length of axis that a tick needs to itself.
    fn room(&self, tick: &Tick) -> f64 {
        match (tick.is_major(), self.ruler.upright) {
            (false, _) => MINOR_GAP,
            (true, true) => UPRIGHT_GAP,
            (true, false) => text::width(&tick.label, Font::TICK.size) + LEVEL_GAP,
        }
    }

    /// Takes ticks in order of preference. One whose label would crowd another's becomes a minor tick.
    fn thinned(&self, candidates: Vec<Tick>) -> Vec<Tick> {
        let mut taken: Vec<(f64, f64, Tick)> = Vec::new();
        let mut crowded = Vec::new();
        for tick in candidates.into_iter().filter(|tick| self.ruler.shows(tick.value)) {
            let (at, room) = (self.ruler.share(tick.value) * self.length, self.room(&tick));
            if tick.is_major() && taken.iter().all(|other| (other.0 - at).abs() >= room.midpoint(other.1)) {
                taken.push((at, room, tick));
            } else {
                crowded.push((at, MINOR_GAP, Tick::minor(tick.value)));
            }
        }
        for minor in crowded {
            if taken.iter().all(|other| (other.0 - minor.0).abs() >= 2.0 * MINOR_GAP) {
                taken.push(minor);
            }
        }
        taken.into_iter().map(|(_, _, tick)| tick).collect()
    }

    /// Whether no two neighbours among these labelled ticks crowd each other.
    fn fit(&self, ticks: &[Tick]) -> bool {
        ticks.windows(2).all(|pair| {
            let apart =
                (self.ruler.share(pair[0].value) - self.ruler.share(pair[1].value)).abs() * self.length;
            apart >= self.room(&pair[0]).midpoint(self.room(&pair[1]))
        })
    }

    /// Multiples of 1, 2 or 5 times a power of ten, in the reader's unit.
    fn even(&self) -> Vec<Tick> {
        let (axis, ends) = (&self.ruler.axis, self.ruler.range());
        let (start, end) = (axis.shown(ends.start), axis.shown(ends.end));
        let (low, high) = (start.min(end), start.max(end));
        let pleasant_gap = if self.ruler.upright { 30.0 } else { 52.0 };
        let least_step = (high - low) / (self.length / pleasant_gap).clamp(3.5, 12.0);
        if !least_step.is_normal() {
            return Vec::new();
        }
        let least_step = if axis.whole { least_step.max(1.0) } else { least_step };
        let steps = [0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0]
            .map(|multiple| multiple * power_of_ten(magnitude(least_step)));
        let mut finer = Vec::new();
        for step in steps.into_iter().filter(|&step| step.is_normal() && (step >= 1.0 || !axis.whole)) {
            let first = (low / step - 1e-6).ceil();
            let multiples = (0..16).map(|index| (first + f64::from(index)) * step);
            let shown: Vec<f64> = multiples.take_while(|&value| value <= high + step * 1e-6).collect();
            let labelled = shown.iter().zip(number::tick_labels(&shown, step)).map(|(shown, label)| {
                let value = shown * axis.factor + axis.offset;
                let is_plain = matches!(axis.scale, Scale::Linear | Scale::Log | Scale::Reciprocal);
                Tick { value, label: if is_plain { label } else { values::probability(axis, value, 8) } }
            });
            let ticks: Vec<Tick> = labelled.collect();
            // Close numbers are better than too few.
            let may_be_finer = axis.scale != Scale::Linear || self.fit(&finer);
            if !finer.is_empty() && (ticks.len() < 2 || (ticks.len() < 3 && may_be_finer)) {
                break;
            }
            if step >= least_step * 0.999 && self.fit(&ticks) {
                return ticks;
            }
            finer = ticks;
        }
        self.thinned(finer)
    }

    /// Powers of ten: every few of them, each of them, or each with its 2 and 5.
    fn decades(&self) -> Vec<Tick> {
        let (axis, span) = (&self.ruler.axis, self.ruler.span);
        let shift = axis.factor.log10();
        let power = |at: f64| (at - shift).clamp(-323.0, 308.0);
        let (first, last) = (power(span.low).floor() as i32, power(span.high).ceil() as i32);
        let decade = self.length / span.width();
        let is_plain = span.low - shift > -4.3 && span.high - shift < 5.7;
        let ticks = |stride: i32, multiples: &[f64], labelled: bool| {
            let mut ticks = Vec::new();
            for power in (first..=last).filter(|power| power % stride == 0) {
                for shown in multiples.iter().map(|multiple| multiple * power_of_ten(power)) {
                    let value = shown * axis.factor;
                    if self.ruler.shows(value) && !(axis.whole && shown < 1.0) {
                        let label = match (labelled, is_plain || (0.5..50.0).contains(&shown)) {
                            (false, _) => String::new(),
                            (true, true) => number::general(shown, 1),
                            (true, false) => number::scientific(shown, 1),
                        };
                        ticks.push(Tick { value, label });
                    }
                }
            }
            ticks
        };

        let mut stride = 1;
        // Between powers of ten that are written as such, further labels are clutter.
        let widest_for_fives = if is_plain { 3.2 } else { 2.3 };
        let subdivisions: [(f64, &[f64]); 2] =
            [(1.35, &[1.0, 2.0, 3.0, 5.0, 7.0]), (widest_for_fives, &[1.0, 2.0, 5.0])];
        let mut major = (subdivisions.into_iter().filter(|&(widest, _)| span.width() < widest))
            .map(|(_, multiples)| ticks(1, multiples, true))
            .find(|ticks| self.fit(ticks))
            .unwrap_or_default();
        if major.is_empty() {
            for wider in [1, 2, 3, 5, 10, 20, 50, 100, 200] {
                if f64::from(wider) * decade >= UPRIGHT_GAP * 1.25 {
                    (stride, major) = (wider, ticks(wider, &[1.0], true));
                    if self.fit(&major) {
                        break;
                    }
                }
            }
        }
        if major.len() < 2 {
            return self.thinned(
                [1.0, 2.0, 5.0].into_iter().flat_map(|multiple| ticks(1, &[multiple], true)).collect(),
            );
        }
        if stride == 1 && decade >= 9.0 * MINOR_GAP {
            major.extend(ticks(1, &[2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0], false));
        } else if stride > 1 && decade >= 1.5 * MINOR_GAP {
            major.extend(ticks(1, &[1.0], false));
        }
        major
    }

    /// The middle and the powers of ten into each tail, then the round values between them.
    fn probabilities(&self) -> Vec<Tick> {
        /// A probability with more nines than this is not told apart from 1.
        const MOST_NINES: i32 = 15;
        let ends = self.ruler.range();
        let deepest = MOST_NINES.max(-magnitude(ends.start.min(ends.end).max(f64::MIN_POSITIVE)));
        let is_paper = !matches!(self.ruler.axis.scale, Scale::Nines | Scale::Logit);
        // Far into a tail, labels such as 0.9995 help only when there are few powers of ten.
        let between = match (self.ruler.span.width() < 7.5, is_paper) {
            (true, _) => deepest,
            (false, true) => 3,
            (false, false) => 0,
        };
        let stride = if deepest > 40 && self.ruler.span.width() > 30.0 { 10 } else { 1 };
        let mut chances = vec![0.5];
        let narrow = if self.ruler.span.width() < 2.5 { deepest } else { 0 };
        let threes = narrow.max(between.min(1));
        for (multiple, depth) in
            [(1.0, deepest), (5.0, between), (2.0, between), (3.0, threes), (7.0, narrow), (4.0, narrow)]
        {
            for power in (1..=depth).filter(|power| power % stride == 0) {
                let tail = multiple * power_of_ten(-power);
                chances.push(tail);
                chances.extend((power <= MOST_NINES).then_some(1.0 - tail));
            }
        }
        chances.retain(|&chance| self.ruler.shows(chance));
        let label = |value| Tick { value, label: values::probability(&self.ruler.axis, value, 1) };
        self.thinned(chances.into_iter().map(label).collect())
    }

    /// The caller's own rulings, with the roundest probabilities first.
    fn paper(&self, rulings: &[(f64, f64)]) -> Vec<Tick> {
        let is_round = |chance: f64| {
            let tail = chance.min(1.0 - chance);
            chance == 0.5 || (tail / power_of_ten(magnitude(tail * 1.001)) - 1.0).abs() < 1e-3
        };
        // From the top down, since the lower tail of a paper is often squeezed against its edge.
        let round = rulings.iter().rev().filter(|ruling| is_round(ruling.1));
        let others = rulings.iter().rev().filter(|ruling| !is_round(ruling.1));
        let label = |&(value, chance): &(f64, f64)| Tick {
            value,
            label: values::probability(&self.ruler.axis, chance, 3),
        };
        self.thinned(round.chain(others).map(label).collect())
    }
}

#[cfg(test)]
mod tests {
    use shay_schema::plot::Axis;

    use super::super::Extent;
    use super::*;

    fn labels(axis: Axis, length: f64) -> String {
        let ruler = Ruler::new(&axis, Extent::new(&axis).span(), true);
        let mut ticks = find(&ruler, length);
        ticks.retain(Tick::is_major);
        ticks.sort_by(|a, b| ruler.share(a.value).total_cmp(&ruler.share(b.value)));
        ticks.iter().map(|tick| text::plain_text(&tick.label)).collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn ticks_are_round_in_the_readers_unit() {
        let celsius = Axis::new("T").unit("°C".into(), 1.0, 273.15).range(263.15, 313.15);
        assert_eq!(labels(celsius, 200.0), "−10, 0, 10, 20, 30, 40");
        assert_eq!(labels(Axis::new("n").whole().range(0.0, 2.0), 300.0), "0, 1, 2");
    }

    #[test]
    fn a_short_axis_still_has_three_numbers() {
        assert_eq!(labels(Axis::new("x").range(-380.0, 380.0), 100.0), "−200, 0, 200");
        assert_eq!(labels(Axis::new("x").range(0.05, 1.0), 110.0), "0.2, 0.4, 0.6, 0.8, 1.0");
    }

    #[test]
    fn log_axes_have_ticks_at_any_width() {
        let log = |low, high| labels(Axis::new("x").log().range(low, high), 200.0);
        assert_eq!(log(300.0, 700.0), "300, 400, 500, 600, 700");
        assert_eq!(labels(Axis::new("x").log().range(1.2, 60.0), 60.0), "2, 10, 50");
        assert_eq!(log(1.0, 100.0), "1, 2, 5, 10, 20, 50, 100");
        assert_eq!(log(1e-30, 1.0), "10⁻³⁰, 10⁻²⁵, 10⁻²⁰, 10⁻¹⁵, 10⁻¹⁰, 10⁻⁵, 1");
        assert_eq!(log(1e-300, 1e-100), "10⁻³⁰⁰, 10⁻²⁵⁰, 10⁻²⁰⁰, 10⁻¹⁵⁰, 10⁻¹⁰⁰");
    }

    #[test]
    fn probability_scales_read_as_their_papers_do() {
        assert_eq!(labels(Axis::new("F").normal().range(0.01, 0.99), 100.0), "1%, 10%, 50%, 90%, 99%");
        let nines = Axis::new("R").nines_from_failure().range(1e-7, 1e-3);
        assert_eq!(labels(nines, 120.0), "0.999, 0.9999, 0.99999, 0.999999, 1 − 10⁻⁷");
    }
}
