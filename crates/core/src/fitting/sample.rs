//! Life data: failures, suspensions and inspections, kept by kind.

use crate::numeric::at_least;

/// What is known of one unit's life. Times are positive and finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Observation {
    /// It failed at this time.
    Failed(f64),
    /// It was still working at this time.
    Suspended(f64),
    /// It was found failed at this time.
    LeftCensored(f64),
    /// It failed after `start`, which may be 0, and by `end`.
    Interval { start: f64, end: f64 },
}

impl Observation {
    /// The same history on a time scale stretched by this factor.
    pub fn scaled(self, factor: f64) -> Self {
        match self {
            Self::Failed(time) => Self::Failed(factor * time),
            Self::Suspended(time) => Self::Suspended(factor * time),
            Self::LeftCensored(time) => Self::LeftCensored(factor * time),
            Self::Interval { start, end } => Self::Interval { start: factor * start, end: factor * end },
        }
    }
}

/// Units that share a time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally {
    pub time: f64,
    pub count: f64,
}

/// Units that failed between the same two inspections.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: f64,
    pub end: f64,
    pub count: f64,
}

/// The lives of units from one population.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sample {
    pub(super) failed: Vec<Tally>,
    pub(super) suspended: Vec<Tally>,
    pub(super) left_censored: Vec<Tally>,
    pub(super) intervals: Vec<Span>,
}

impl Sample {
    /// Adds `count` units with the same history, in any order.
    pub fn push(&mut self, observation: Observation, count: f64) {
        let (tallies, time) = match observation {
            Observation::Failed(time) => (&mut self.failed, time),
            Observation::Suspended(time) => (&mut self.suspended, time),
            Observation::LeftCensored(end) | Observation::Interval { start: 0.0, end } => {
                (&mut self.left_censored, end)
            }
            Observation::Interval { start, end } => return self.intervals.push(Span { start, end, count }),
        };
        match tallies.last_mut() {
            Some(last) if last.time == time => last.count += count,
            _ => tallies.push(Tally { time, count }),
        }
    }

    /// The failures whose times are known.
    pub fn failed(&self) -> &[Tally] {
        &self.failed
    }

    /// The units that were still working.
    pub fn suspended(&self) -> &[Tally] {
        &self.suspended
    }

    /// Every row with its count, by kind.
    pub fn observations(&self) -> impl Iterator<Item = (Observation, f64)> {
        type Kind = fn(f64) -> Observation;
        let kinds: [(_, Kind); 3] = [
            (&self.failed, Observation::Failed),
            (&self.suspended, Observation::Suspended),
            (&self.left_censored, Observation::LeftCensored),
        ];
        let timed = kinds
            .into_iter()
            .flat_map(|(tallies, kind)| tallies.iter().map(move |tally| (kind(tally.time), tally.count)));
        let spans = self.intervals.iter();
        timed.chain(spans.map(|&Span { start, end, count }| (Observation::Interval { start, end }, count)))
    }

    /// The number of units, `n`.
    pub fn size(&self) -> f64 {
        self.failures() + total(&self.suspended)
    }

    /// The number of units that are not suspended.
    pub fn failures(&self) -> f64 {
        let inspected: f64 = self.intervals.iter().map(|span| span.count).sum();
        self.timed_failures() + total(&self.left_censored) + inspected
    }

    /// The number of failures whose times are known, each of which puts a density in the likelihood.
    pub fn timed_failures(&self) -> f64 {
        total(&self.failed)
    }

    /// Whether any failure was found only at an inspection.
    pub fn has_inspections(&self) -> bool {
        !(self.left_censored.is_empty() && self.intervals.is_empty())
    }

    /// The least and the greatest time of any kind.
    pub fn time_range(&self) -> (f64, f64) {
        let timed = [&self.failed, &self.suspended, &self.left_censored].into_iter().flatten();
        let ends = self.intervals.iter().flat_map(|span| [span.start, span.end]);
        let times = timed.map(|tally| tally.time).chain(ends);
        times.fold((f64::INFINITY, 0.0), |(least, greatest), time| (time.min(least), time.max(greatest)))
    }

    /// The earliest time by which a unit is known to have failed.
    pub fn first_failure(&self) -> f64 {
        let timed = self.failed.iter().chain(&self.left_censored).map(|tally| tally.time);
        timed.chain(self.intervals.iter().map(|span| span.end)).fold(f64::INFINITY, f64::min)
    }

    /// Whether one life would explain every row, so that the likelihood never falls as the scatter vanishes.
    pub fn fits_one_life(&self) -> bool {
        let working = self.failed.iter().chain(&self.suspended).map(|tally| tally.time);
        let first_failure = self.first_failure();
        working
            .chain(self.intervals.iter().map(|span| span.start))
            .all(|time| time <= first_failure * SAME_TIME)
    }

    /// Whether each unit was inspected once, and those found failed were on average no older than the rest.
    /// The likelihood then rises for ever with the scatter.
    pub(super) fn shows_no_ageing(&self) -> bool {
        let mean = |tallies: &[Tally]| {
            tallies.iter().map(|tally| tally.count * tally.time).sum::<f64>() / total(tallies)
        };
        self.failed.is_empty()
            && self.intervals.is_empty()
            && at_least(mean(&self.suspended), mean(&self.left_censored))
    }

    /// One time for each failure, with an interval at its middle: enough to start a search from.
    pub(super) fn rough_failures(&self) -> impl Iterator<Item = Tally> {
        let middle = |span: &Span| Tally { time: span.start.midpoint(span.end), count: span.count };
        self.failed.iter().chain(&self.left_censored).copied().chain(self.intervals.iter().map(middle))
    }

    /// Replaces every time by a rising function of it.
    pub(super) fn transform(&mut self, function: impl Fn(f64) -> f64) {
        for tallies in [&mut self.failed, &mut self.suspended, &mut self.left_censored] {
            tallies.iter_mut().for_each(|tally| tally.time = function(tally.time));
        }
        for span in &mut self.intervals {
            (span.start, span.end) = (function(span.start), function(span.end));
        }
    }

    /// Merges the rows of each inspection, which are the dearest to evaluate and the most often repeated.
    pub(super) fn merge_inspections(&mut self) {
        if !self.has_inspections() {
            return;
        }
        self.left_censored = in_order(&self.left_censored);
        self.suspended = in_order(&self.suspended);
        self.intervals.sort_unstable_by(|a, b| a.start.total_cmp(&b.start).then(a.end.total_cmp(&b.end)));
        self.intervals.dedup_by(|next, kept| {
            let same = (next.start, next.end) == (kept.start, kept.end);
            if same {
                kept.count += next.count;
            }
            same
        });
    }

    /// Takes each very short interval as a failure at its middle, and gives `Σ count ln(width)` over them.
    ///
    /// The density times the width is then exact to about 1e-10, where `F(end) − F(start)` has lost more.
    pub(super) fn close_short_intervals(&mut self) -> f64 {
        const SHORT: f64 = 1e-5;
        const ALWAYS_SHORT: f64 = 1e-9;
        if self.intervals.is_empty() {
            return 0.0;
        }
        let spread =
            self.rough_failures().fold(0.0, |last, tally| tally.time.max(last)) - self.first_failure();
        let is_short = |span: &mut Span| {
            span.end - span.start < (SHORT * spread.min(span.start)).max(ALWAYS_SHORT * span.start)
        };
        let mut log_widths = 0.0;
        for Span { start, end, count } in self.intervals.extract_if(.., is_short) {
            self.failed.push(Tally { time: start.midpoint(end), count });
            log_widths += count * (end - start).ln();
        }
        log_widths
    }

    /// The lives counted from a time before the first failure, up to which none can fail.
    pub(super) fn after(&self, threshold: f64) -> Self {
        let mut later = self.clone();
        later.transform(|time| time - threshold);
        later.suspended.retain(|tally| tally.time > 0.0);
        let opened = later.intervals.extract_if(.., |span| span.start <= 0.0);
        later.left_censored.extend(opened.map(|span| Tally { time: span.end, count: span.count }));
        later
    }
}

impl FromIterator<(Observation, f64)> for Sample {
    fn from_iter<Rows: IntoIterator<Item = (Observation, f64)>>(rows: Rows) -> Self {
        let mut sample = Self::default();
        for (observation, count) in rows {
            sample.push(observation, count);
        }
        sample
    }
}

/// Two times this close are one time written in two units.
pub(super) const SAME_TIME: f64 = 1.0 + 8.0 * f64::EPSILON;

pub(super) fn total(tallies: &[Tally]) -> f64 {
    tallies.iter().fold(0.0, |sum, tally| sum + tally.count)
}

/// The tallies by rising time, with ties merged.
pub(super) fn in_order(tallies: &[Tally]) -> Vec<Tally> {
    let mut sorted = tallies.to_vec();
    sorted.sort_unstable_by(|a, b| a.time.total_cmp(&b.time));
    sorted.dedup_by(|next, kept| {
        let same = next.time <= kept.time * SAME_TIME;
        if same {
            kept.count += next.count;
        }
        same
    });
    sorted
}
