//! The value of one input at which one output reaches a target.

mod search;
mod track;

use std::cell::Cell;

use shay_core::numeric::Arrange;
use shay_schema::analysis::{Commentary, Meet, Solution, SolveOptions};
use shay_schema::{Problem, Record, Value};
use shay_units::{format_input, join_quantity};

use self::search::{Crossing, ON_TARGET, Search};
use self::track::Track;
use super::Faults;
use super::amount::Kind;
use super::charts::{OutputAxis, sanitised};
use super::gauge::Reading;
use super::slot::Slot;
use super::study::{Study, Varied};
use crate::prelude::*;
use crate::read::listed;
use crate::sheet::{Wanted, axis_in};
use crate::{present, units};

/// Words in the name of an output of which less is better.
const BURDENS: [&str; 16] = [
    "failure",
    "failures",
    "risk",
    "cost",
    "damage",
    "stress",
    "strain",
    "deflection",
    "wear",
    "hazard",
    "error",
    "loss",
    "rate",
    "upper",
    "stockout",
    "unreliability",
];
/// Solutions that agree this closely are one.
const SAME_SOLUTION: f64 = 1e-6;
const CHART_POINTS: usize = 49;

/// Finds the input that gives a target. It needs no bracket, and gives the solution nearest the present value.
pub fn solve(id: &str, inputs: &Record, options: &SolveOptions) -> Solution {
    try_solve(id, inputs, options)
        .unwrap_or_else(|faults| Solution { commentary: faults.into(), ..Solution::default() })
}

fn try_solve(id: &str, inputs: &Record, options: &SolveOptions) -> Result<Solution, Faults> {
    let hint = Value::List(options.between.clone().unwrap_or_default());
    let varied = [Varied { path: &options.vary, option: "vary".into(), hint: &hint }];
    let study =
        Study::new(id, inputs, options.units, &varied, (std::slice::from_ref(&options.output), "output"))?;
    let (slot, gauge) = (&study.slots[0], &study.gauges[0]);
    let track = Track::new(slot.range(), between(slot, options)?, slot.present);

    let starts = std::iter::once(track.start)
        .chain(track.offsets().flat_map(|offset| [track.at(offset), track.at(-offset)]));
    let Some(outputs) =
        starts.map(|at| study.outputs_at(&[at])).find(|outputs| gauge.read(outputs).is_some())
    else {
        let message = format!("No value of {} gives this result. {}", slot.kind.name(), study.take_reason());
        return Err(Problem::new("output", message).into());
    };
    let kind = study.kind_of(gauge, &outputs);
    let target = gauge.level(&kind, &options.target, "target")?;
    if target.position().is_infinite() {
        return Err(Problem::new(
            "target",
            "Give a probability between 0 and 1, such as 0.9999: neither end is a design target.",
        )
        .into());
    }
    let is_burden = gauge.spec.name.split('_').any(|word| BURDENS.contains(&word));
    let meet = options.meet.unwrap_or(if is_burden { Meet::AtMost } else { Meet::AtLeast });
    let mut solution = Goal { study: &study, slot, track, kind, target, meet }.pursue(options.plots);
    solution.commentary.ok = solution.commentary.errors.is_empty();
    Ok(solution)
}

fn between(slot: &Slot, options: &SolveOptions) -> Result<Option<(f64, f64)>, Problem> {
    let Some(ends) = &options.between else { return Ok(None) };
    let [a, b] = &ends[..] else { return Err(Problem::new("between", "Give two values to search between.")) };
    let (a, b) = (slot.kind.read(a, "between")?, slot.kind.read(b, "between")?);
    let (low, high) = (a.min(b), a.max(b));
    let [from, to] = Track::new(slot.range(), Some((low, high)), low).ends();
    if from < to {
        Ok(Some((low, high)))
    } else {
        Err(Problem::new("between", format!("No values of {} lie between these.", slot.kind.name())))
    }
}

struct Goal<'a> {
    study: &'a Study<'a>,
    slot: &'a Slot,
    track: Track,
    /// Of the output.
    kind: Kind,
    target: Reading,
    meet: Meet,
}

impl Goal<'_> {
    fn reading(&self, at: f64) -> Option<Reading> {
        self.study.reading_at(&[at])
    }

    fn miss(&self, at: f64) -> f64 {
        self.reading(at).map_or(f64::NAN, |reading| reading.beyond(self.target))
    }

    fn shown_at(&self, at: f64) -> String {
        self.reading(at).map(|reading| reading.show(&self.kind)).unwrap_or_default()
    }

    fn pursue(&self, wants_plot: bool) -> Solution {
        // Far from the target, misses round to the same number, so the range is kept from the readings.
        let reach = Cell::new(None::<[Reading; 2]>);
        let miss = |at| {
            let Some(reading) = self.reading(at) else { return f64::NAN };
            let [least, most] = reach.get().unwrap_or([reading; 2]);
            let or_new = |old: Reading, is_beyond: bool| if is_beyond { reading } else { old };
            let position = reading.position();
            reach.set(Some([
                or_new(least, position < least.position()),
                or_new(most, position > most.position()),
            ]));
            reading.beyond(self.target)
        };
        let mut search = Search::run(&self.track, &miss);
        let crossings = search.crossings(self.target.value != 0.0);
        let mut found: Vec<f64> = crossings.iter().filter_map(|crossing| self.value_of(crossing)).collect();
        // Every whole number may meet the target, so that none crosses it.
        if found.is_empty() && self.track.is_whole && self.meets(self.miss(self.track.start)) {
            found.push(self.track.start);
        }
        let distance = |at: f64| (at - self.slot.present).abs();
        found.arrange_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let tolerance = if self.track.is_whole { 0.0 } else { SAME_SOLUTION };
        let mut ordered: Vec<f64> = Vec::new();
        for at in found {
            if ordered.iter().all(|known| (at - known).abs() > tolerance * known.abs()) {
                ordered.push(at);
            }
        }
        let mut solution = match ordered.split_first() {
            Some((&nearest, others)) => self.solved(nearest, others),
            None => self.unsolved(reach.get(), &crossings),
        };
        if wants_plot {
            solution.commentary.plots.push(sanitised(self.chart(ordered.first().copied())));
        }
        solution
    }

    fn meets(&self, miss: f64) -> bool {
        if self.meet == Meet::AtLeast { miss >= 0.0 } else { miss <= 0.0 }
    }

    fn value_of(&self, crossing: &Crossing) -> Option<f64> {
        match crossing {
            Crossing::Reached(at) => Some(*at),
            Crossing::Straddled(a, b) => {
                self.track.is_whole.then(|| if self.meets(a.miss) { a.at } else { b.at })
            }
        }
    }

    fn solved(&self, value: f64, others: &[f64]) -> Solution {
        let input = &self.slot.kind;
        let mut summary = format!(
            "With {} at {}, {} is {}.",
            input.name(),
            input.show_to(value, units::DIGITS + 1),
            self.kind.name(),
            self.shown_at(value)
        );
        if self.track.is_whole && self.miss(value).abs() > ON_TARGET {
            let side = if self.meet == Meet::AtLeast { "at least" } else { "at most" };
            summary += &format!(
                " That is the nearest whole number that gives {side} {}.",
                self.target.show(&self.kind)
            );
        }
        let typed = self.typed(value);
        let (outputs, mut warnings) = self.report_at(value);
        if !others.is_empty() {
            let shown: Vec<String> = others.iter().take(4).map(|&other| input.show(other)).collect();
            warnings.insert(
                0,
                format!(
                    "There are other solutions, at {}. This is the nearest to the present value.",
                    listed(&shown, "and")
                ),
            );
        }
        Solution {
            commentary: Commentary { summary, warnings, ..Commentary::default() },
            value: input.value(value),
            typed,
            outputs,
            others: others.iter().map(|&other| input.value(other)).collect(),
            reach: Vec::new(),
        }
    }

    /// Every output at the solution, with the calculator's own warnings.
    fn report_at(&self, value: f64) -> (Option<Record>, Vec<String>) {
        let is_set = self.study.set(&[value]).is_ok();
        let calculation = self.study.calculation.borrow();
        let all: Vec<&str> =
            calculation.calculator.spec.outputs.iter().map(|output| output.name.as_str()).collect();
        // Far from the present inputs some other output may overflow, which does not spoil the solution.
        let report =
            [&all[..], &[self.study.gauges[0].name]].into_iter().filter(|_| is_set).find_map(|names| {
                let outcome = calculation.run(Wanted::Only(names)).ok()?;
                Some(present::report(&calculation, outcome, Wanted::Only(names), None))
            });
        report.map(|report| (report.outputs, report.warnings)).unwrap_or_default()
    }

    fn typed(&self, value: f64) -> String {
        const CLOSE_ENOUGH: f64 = 1e-6;
        let input = &self.slot.kind;
        let text =
            |digits| join_quantity(&format_input(input.unit.from_si(value), digits), input.unit.text());
        let allowed = if self.target.value == 0.0 { 0.0 } else { CLOSE_ENOUGH };
        let will_do = |text: &String| {
            input.read(&text.as_str().into(), "").is_ok_and(|read| {
                (read - value).abs() <= 1e-12 * value.abs() && (read == value || allowed == 0.0)
                    || (!self.track.is_whole && self.miss(read).abs() <= allowed)
            })
        };
        (5..17).map(text).find(will_do).unwrap_or_else(|| text(17))
    }

    fn unsolved(&self, reach: Option<[Reading; 2]>, crossings: &[Crossing]) -> Solution {
        let (input, output) = (self.slot.kind.name(), self.kind.name());
        let reach: Vec<Reading> = reach.into_iter().flatten().map(|end| self.limit_of(end)).collect();
        let shown: Vec<String> = reach.iter().map(|end| end.show(&self.kind)).collect();
        let reason = match (crossings.first(), &shown[..]) {
            (Some(Crossing::Straddled(near, far)), _) => format!(
                "At {} it jumps past the target, from {} to {}.",
                self.slot.kind.show(near.at),
                self.shown_at(near.at),
                self.shown_at(far.at)
            ),
            (_, [least, most]) if least == most => format!("It stays at {least}, whatever the {input}."),
            (_, [least, most]) => format!("It can be brought only from {least} to {most}."),
            _ => self.study.take_reason(),
        };
        let message =
            format!("No value of {input} makes {output} {}. {reason}", self.target.show(&self.kind));
        Solution {
            commentary: Faults::from(Problem::new("target", message)).into(),
            reach: reach.iter().map(|end| self.kind.value(end.value)).collect(),
            ..Solution::default()
        }
    }

    /// An output that has moved this far by the end of the walk is on its way to zero or to infinity.
    fn limit_of(&self, end: Reading) -> Reading {
        const BOUNDLESS: f64 = 1e12;
        let present = self.reading(self.track.start).map_or(0.0, |reading| reading.value.abs());
        match end.probability {
            Some(p)
                if p.value().min(p.complement().value()) < 1e-30
                    && end.beyond(self.target).abs() > BOUNDLESS.ln() =>
            {
                let certain = Probability::certain_if(p.value() > 0.5);
                Reading { value: certain.value(), probability: Some(certain) }
            }
            None if present.is_normal() && end.value.abs() < present / BOUNDLESS => 0.0.into(),
            None if present.is_normal()
                && end.value.abs() > present.max(self.target.value.abs()) * BOUNDLESS =>
            {
                f64::INFINITY.copysign(end.value).into()
            }
            _ => end,
        }
    }

    fn chart(&self, solution: Option<f64>) -> Chart {
        let (start, input) = (self.track.start, &self.slot.kind);
        let aim = solution.unwrap_or(start);
        let (low, high) = (start.min(aim), start.max(aim));
        let is_log = low > 0.0 && high > 20.0 * low && input.unit.offset() == 0.0;
        let grid = if is_log {
            log_grid(low / 2.0, high * 2.0, CHART_POINTS)
        } else {
            let room =
                if high > low { 0.4 * (high - low) } else { 0.5 * (start - input.unit.offset()).abs() };
            let room = if self.track.is_whole { room.max(3.0) } else { room };
            linear_grid(low - room, high + room, CHART_POINTS)
        };
        let mut grid: Vec<f64> =
            grid.into_iter().map(|at| if self.track.is_whole { at.round() } else { at }).collect();
        grid.dedup();
        grid.retain(|&at| self.slot.range().contains(at));
        let readings: Vec<Option<Reading>> = grid.iter().map(|&at| self.reading(at)).collect();
        let y = OutputAxis::new(
            &self.kind,
            &readings.iter().flatten().copied().collect::<Vec<_>>(),
            Some(self.target),
        );
        let x = axis_in(&input.label, &input.unit);
        let title = format!("{} against {}", self.kind.label, input.name());
        Chart::new(title, if is_log { x.log() } else { x }, y.axis.clone())
            .with(
                Mark::line(grid.iter().zip(readings).map(|(&at, reading)| (at, y.place(reading))))
                    .tone(Tone::Strength),
            )
            .with(Mark::y_rule(y.place(Some(self.target))).label("Target").tone(Tone::Target))
            .with_all(
                (solution.is_none_or(|at| (at - start).abs() > 1e-4 * start.abs()))
                    .then(|| Mark::point(start, y.place(self.reading(start))).label("Now").tone(Tone::Muted)),
            )
            .with_all(
                solution.map(|at| Mark::working_point(at, y.place(self.reading(at))).label(input.show(at))),
            )
    }
}
