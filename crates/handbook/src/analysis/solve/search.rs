//! Finds every place where a function of one input crosses zero, where it may refuse, jump or turn back.

use std::cell::Cell;

use shay_core::numeric::{Arrange, find_root, minimise};

use super::track::Track;
use crate::progress;

/// A miss this small, relative to the target, is on it.
pub(super) const ON_TARGET: f64 = 1e-9;
/// A crossing that still misses by this much between neighbouring numbers is a jump.
const JUMP: f64 = 1e-6;
/// Once there is a solution, the walk looks this much further for others: a factor of about 3000.
const FURTHER: f64 = 8.0;
const EDGE_BISECTIONS: usize = 44;
const MAX_REFINEMENTS: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub at: f64,
    /// Negative short of the target, and NaN where the calculator refuses.
    pub miss: f64,
}

pub(super) enum Crossing {
    Reached(f64),
    /// Neighbouring values with the target between their outputs.
    Straddled(Sample, Sample),
}

pub(super) struct Search<'a> {
    track: &'a Track,
    miss: &'a dyn Fn(f64) -> f64,
    /// In rising order.
    samples: Vec<Sample>,
}

impl Sample {
    fn side(self) -> Option<i8> {
        (!self.miss.is_nan()).then(|| i8::from(self.miss > 0.0) - i8::from(self.miss < 0.0))
    }

    fn is_across_from(self, other: Self) -> bool {
        self.side().zip(other.side()).is_some_and(|(mine, theirs)| mine != theirs)
    }
}

impl<'a> Search<'a> {
    pub fn run(track: &'a Track, miss: &'a dyn Fn(f64) -> f64) -> Self {
        let mut search = Self { track, miss, samples: Vec::new() };
        search.walk();
        search.close_in_on_refusals();
        search.look_into_dips();
        search
    }

    fn sample(&self, at: f64) -> Sample {
        Sample { at, miss: (self.miss)(at) }
    }

    fn add(&mut self, at: f64) {
        let index = self.samples.partition_point(|sample| sample.at < at);
        if self.track.contains(at) && self.samples.get(index).is_none_or(|known| known.at != at) {
            self.samples.insert(index, self.sample(at));
        }
    }

    fn walk(&mut self) {
        self.add(self.track.start);
        let (mut furthest, count) = (f64::INFINITY, self.track.offsets().count());
        for (index, offset) in self.track.offsets().enumerate() {
            if offset > furthest {
                return;
            }
            self.add(self.track.at(offset));
            self.add(self.track.at(-offset));
            if self.samples.windows(2).any(|pair| pair[0].is_across_from(pair[1])) {
                furthest = furthest.min(offset + FURTHER);
            }
            progress::report(index as f64 / count as f64);
        }
        self.track.ends().into_iter().for_each(|end| self.add(end));
    }

    /// The pairs or triples of neighbours that `picks`, as their first index, nearest the start first.
    fn nearest(&self, width: usize, picks: &dyn Fn(&[Sample]) -> bool) -> Vec<usize> {
        let mut found: Vec<usize> = self
            .samples
            .windows(width)
            .enumerate()
            .filter(|(_, window)| picks(window))
            .map(|(index, _)| index)
            .collect();
        let distance = |index: usize| {
            let (low, high) = (self.samples[index].at, self.samples[index + width - 1].at);
            (low - self.track.start).max(self.track.start - high)
        };
        found.arrange_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        found.truncate(MAX_REFINEMENTS);
        found
    }

    /// Narrows two samples to neighbours, the first staying `like` it was and the second not.
    fn bisect(
        &self,
        (mut kept, mut other): (Sample, Sample),
        steps: usize,
        like: &dyn Fn(Sample) -> bool,
    ) -> (Sample, Sample) {
        for _ in 0..steps {
            let Some(middle) = self.track.midway(kept.at, other.at) else { break };
            let middle = self.sample(middle);
            *if like(middle) { &mut kept } else { &mut other } = middle;
        }
        (kept, other)
    }

    /// An output often changes fastest just before the calculator starts to refuse.
    fn close_in_on_refusals(&mut self) {
        let edges = self.nearest(2, &|pair| pair[0].miss.is_nan() != pair[1].miss.is_nan());
        let edge = |index: usize| {
            let (a, b) = (self.samples[index], self.samples[index + 1]);
            self.bisect(if b.miss.is_nan() { (a, b) } else { (b, a) }, EDGE_BISECTIONS, &|each| {
                !each.miss.is_nan()
            })
            .0
            .at
        };
        edges.into_iter().map(edge).collect::<Vec<_>>().into_iter().for_each(|at| self.add(at));
    }

    /// The output may pass the target and come back between two samples.
    fn look_into_dips(&mut self) {
        let is_dip = |three: &[Sample]| {
            let [a, b, c] = [0, 1, 2].map(|index| three[index].miss * three[1].miss.signum());
            b > 0.0 && a >= b && c >= b && a.max(c) > b * (1.0 + JUMP)
        };
        let bottom = |index: usize| {
            let sign = self.samples[index + 1].miss.signum();
            let snap = |at: f64| if self.track.is_whole { at.round() } else { at };
            // `min` turns a refusal into the largest miss.
            let depth = |at: f64| (sign * (self.miss)(snap(at))).min(f64::MAX);
            minimise(&depth, self.samples[index].at, self.samples[index + 2].at)
                .ok()
                .map(|lowest| snap(lowest.at))
        };
        let bottoms: Vec<f64> = self.nearest(3, &is_dip).into_iter().filter_map(bottom).collect();
        bottoms.into_iter().for_each(|at| self.add(at));
    }

    /// `is_relative` says that misses are relative to the target. If not, they are judged by their neighbours.
    pub fn crossings(&mut self, is_relative: bool) -> Vec<Crossing> {
        for _ in 0..MAX_REFINEMENTS {
            let pairs = self.nearest(2, &|pair| pair[0].is_across_from(pair[1]));
            match pairs
                .into_iter()
                .map(|index| self.crossing(index, is_relative))
                .collect::<Result<Vec<_>, f64>>()
            {
                Ok(crossings) => {
                    return self.with_touches(crossings.into_iter().flatten().collect(), is_relative);
                }
                Err(refused) => {
                    self.add(refused);
                    self.close_in_on_refusals();
                }
            }
        }
        Vec::new()
    }

    /// The target may be met without being passed: at the start, at a peak, or at an end of the range.
    fn with_touches(&self, mut crossings: Vec<Crossing>, is_relative: bool) -> Vec<Crossing> {
        let is_on = |sample: &&Sample| sample.miss.abs() <= if is_relative { ON_TARGET } else { 0.0 };
        let from_start = |sample: &Sample| (sample.at - self.track.start).abs();
        let nearest = self
            .samples
            .iter()
            .filter(is_on)
            .reduce(|a, b| if from_start(b) < from_start(a) { b } else { a });
        let has_none = !crossings.iter().any(|crossing| matches!(crossing, Crossing::Reached(_)));
        crossings.extend(
            nearest
                .filter(|touch| has_none || touch.at == self.track.start)
                .map(|touch| Crossing::Reached(touch.at)),
        );
        crossings
    }

    /// Between a sample and the next. The error is a value between them that the calculator refuses.
    fn crossing(&self, index: usize, is_relative: bool) -> Result<Option<Crossing>, f64> {
        const WHOLE_BISECTIONS: usize = 64;
        const PLATEAU_BISECTIONS: usize = 30;
        let (a, b) = (self.samples[index], self.samples[index + 1]);
        let (near, far) = if b.at <= self.track.start { (b, a) } else { (a, b) };
        if near.miss == 0.0 {
            return Ok(None);
        }
        if self.track.is_whole {
            let (near, far) = self.bisect((near, far), WHOLE_BISECTIONS, &|each| each.side() == near.side());
            let exact = [near, far]
                .into_iter()
                .find(|each| each.miss.abs() <= ON_TARGET && (is_relative || each.miss == 0.0));
            return match exact {
                _ if far.miss.is_nan() => Err(far.at),
                Some(exact) => Ok(Some(Crossing::Reached(exact.at))),
                None => Ok(Some(Crossing::Straddled(near, far))),
            };
        }
        let (last, closest) = (Cell::new(far), Cell::new((near, far)));
        let watched = |at: f64| {
            let (sample, (inner, outer)) = (self.sample(at), closest.get());
            last.set(sample);
            closest.set(if sample.side() == near.side() { (sample, outer) } else { (inner, sample) });
            sample.miss
        };
        let root = self.sample(find_root(&watched, a.at, b.at).map_err(|_| last.get().at)?);
        let scale = if is_relative { 1.0 } else { a.miss.abs().min(b.miss.abs()) };
        if root.miss.abs() > JUMP * scale {
            return Ok(Some(Crossing::Straddled(closest.get().0, closest.get().1)));
        }
        // An output that moves in steps holds the target over a stretch, of which the near end is wanted.
        let is_plateau = root.miss == 0.0 && self.sample(root.at + JUMP * (near.at - root.at)).miss == 0.0;
        let edge = self
            .bisect((root, near), if is_plateau { PLATEAU_BISECTIONS } else { 0 }, &|each| each.miss == 0.0);
        Ok(Some(Crossing::Reached(edge.0.at)))
    }
}
