//! Outputs across a range of one input, and across a few values of a second.

use shay_schema::analysis::{Commentary, FamilyMember, Sweep, SweepOptions};
use shay_schema::{Problem, Record, Value};

use super::Faults;
use super::amount::{Kind, read_count};
use super::charts::{OutputAxis, sanitised};
use super::gauge::Reading;
use super::slot::Slot;
use super::study::{Study, Varied};
use crate::prelude::*;
use crate::progress;
use crate::sheet::axis_in;

const DEFAULT_POINTS: f64 = 101.0;
const MAX_POINTS: f64 = 10_000.0;
const MAX_OUTPUTS: usize = 50;
const MAX_CURVES: usize = 8;
/// A whole-number input is drawn with a marker at each value while there are no more than this.
const MAX_MARKERS: usize = 40;

/// For each output, its reading at each point.
type Curves = Vec<Vec<Option<Reading>>>;

/// Runs a calculator across a range of one input. A point that it refuses leaves a gap.
pub fn sweep(id: &str, inputs: &Record, options: &SweepOptions) -> Sweep {
    try_sweep(id, inputs, options)
        .unwrap_or_else(|faults| Sweep { commentary: faults.into(), ..Sweep::default() })
}

fn try_sweep(id: &str, inputs: &Record, options: &SweepOptions) -> Result<Sweep, Faults> {
    if !(1..=MAX_OUTPUTS).contains(&options.outputs.len()) {
        return Err(Problem::new("outputs", format!("Choose from 1 to {MAX_OUTPUTS} outputs.")).into());
    }
    let ends = Value::List(vec![options.to.clone(), options.from.clone()]);
    let members = Value::List(options.family.iter().flat_map(|family| family.values.clone()).collect());
    let mut varied = vec![Varied { path: &options.vary, option: "vary".into(), hint: &ends }];
    varied.extend(options.family.iter().map(|family| Varied {
        path: &family.vary,
        option: "family.vary".into(),
        hint: &members,
    }));
    let study = Study::new(id, inputs, options.units, &varied, (&options.outputs, "outputs"))?;
    let grid = grid(&study.slots[0], options)?;
    let members = study
        .slots
        .get(1)
        .map(|slot| family_values(slot, members.as_list().unwrap_or_default()))
        .transpose()?;

    let present = study.outputs_at(&study.present_values());
    study.take_reason();
    let mut run = Run {
        study: &study,
        grid: &grid,
        kinds: vec![None; study.gauges.len()],
        refused: 0,
        done: 0,
        total: 0,
    };
    run.total = grid.len() * (1 + members.as_ref().map_or(0, Vec::len));
    let own = run.curves(study.slots.get(1).map(|slot| slot.present));
    let family: Vec<(f64, Curves)> =
        members.into_iter().flatten().map(|value| (value, run.curves(Some(value)))).collect();
    let kinds: Vec<Kind> = run
        .kinds
        .iter()
        .zip(&study.gauges)
        .map(|(kind, gauge)| kind.clone().unwrap_or_else(|| study.kind_of(gauge, &present)))
        .collect();

    let mut commentary = Commentary { ok: true, warnings: run.warnings(&kinds), ..Commentary::default() };
    if options.plots {
        let picture = Picture { study: &study, grid: &grid, is_log: options.log, own: &own, family: &family };
        let chart = |(index, kind)| sanitised(picture.chart(index, kind, study.gauges[index].read(&present)));
        commentary.plots = kinds.iter().enumerate().map(chart).collect();
    }
    let series = |curves: &Curves| -> Record {
        let list = |kind: &Kind, curve: &[Option<Reading>]| {
            Value::List(
                curve
                    .iter()
                    .map(|reading| reading.map_or(Value::Null, |reading| kind.value(reading.value)))
                    .collect(),
            )
        };
        options
            .outputs
            .iter()
            .zip(&kinds)
            .zip(curves)
            .map(|((path, kind), curve)| (path.clone(), list(kind, curve)))
            .collect()
    };
    Ok(Sweep {
        commentary,
        values: grid.iter().map(|&at| study.slots[0].kind.value(at)).collect(),
        series: series(&own),
        family: family
            .iter()
            .map(|(value, curves)| FamilyMember {
                value: study.slots[1].kind.value(*value),
                series: series(curves),
            })
            .collect(),
    })
}

/// The input's value `factor` times as far from the nearer end of its range, or from its unit's zero.
fn moved(slot: &Slot, factor: f64) -> f64 {
    let (range, present) = (slot.range(), slot.present);
    let (low, high) = (
        range.min.map_or(f64::NEG_INFINITY, |min| min.value),
        range.max.map_or(f64::INFINITY, |max| max.value),
    );
    let zero = slot.kind.unit.offset();
    let value = if high - present < (present - low) / 4.0 && present < high {
        high - (high - present) / factor.powi(3)
    } else if present == zero {
        present + slot.kind.unit.factor() * factor.log2()
    } else {
        present + (present - zero).abs() * (factor - 1.0)
    };
    let value = match range.whole {
        true if factor > 1.0 => value.ceil().max(present + 2.0 * factor.floor()),
        true => value.floor(),
        false => value,
    };
    let end = value.clamp(low, high);
    if range.contains(end) {
        end
    } else if range.whole {
        present
    } else {
        end + (present - end) / 10.0
    }
}

fn grid(slot: &Slot, options: &SweepOptions) -> Result<Vec<f64>, Problem> {
    let reach: f64 = if options.log { 10.0 } else { 2.0 };
    let end = |value: &Value, option, factor| {
        if value.is_blank() { Ok(moved(slot, factor)) } else { slot.kind.read(value, option) }
    };
    let (from, to) = (end(&options.from, "from", reach.recip())?, end(&options.to, "to", reach)?);
    let points = read_count(&options.points, "points", (2.0, MAX_POINTS), DEFAULT_POINTS)? as usize;
    if from == to {
        return Err(Problem::new("to", "The two ends of the sweep are the same. Change one."));
    }
    if options.log && from.min(to) <= 0.0 {
        return Err(Problem::new(
            if from <= 0.0 { "from" } else { "to" },
            "A log sweep needs both ends above zero.",
        ));
    }
    let mut grid = if options.log { log_grid(from, to, points) } else { linear_grid(from, to, points) };
    if slot.range().whole {
        grid.iter_mut().for_each(|at| *at = at.round());
        grid.dedup();
    }
    Ok(grid)
}

fn family_values(slot: &Slot, given: &[Value]) -> Result<Vec<f64>, Problem> {
    if given.len() > MAX_CURVES {
        return Err(Problem::new("family.values", format!("A family has at most {MAX_CURVES} curves.")));
    }
    let mut usual = vec![moved(slot, 0.75), slot.present, moved(slot, 1.25)];
    usual.dedup();
    if given.is_empty() {
        Ok(usual)
    } else {
        given.iter().map(|value| slot.kind.read(value, "family.values")).collect()
    }
}

struct Run<'a> {
    study: &'a Study<'a>,
    grid: &'a [f64],
    /// Each output's, from its first reading.
    kinds: Vec<Option<Kind>>,
    refused: usize,
    done: usize,
    total: usize,
}

impl Run<'_> {
    fn curves(&mut self, second: Option<f64>) -> Curves {
        let mut curves = vec![Vec::with_capacity(self.grid.len()); self.kinds.len()];
        for &at in self.grid {
            let outputs = self.study.outputs_at(&[at, second.unwrap_or_default()]);
            for ((gauge, kind), curve) in self.study.gauges.iter().zip(&mut self.kinds).zip(&mut curves) {
                let reading = gauge.read(&outputs);
                if reading.is_some() && kind.is_none() {
                    *kind = Some(self.study.kind_of(gauge, &outputs));
                }
                curve.push(reading);
            }
            self.refused += usize::from(outputs.is_empty());
            self.done += 1;
            if self.done.is_multiple_of(self.total.div_ceil(20)) {
                progress::report(self.done as f64 / self.total as f64);
            }
        }
        curves
    }

    fn warnings(&self, kinds: &[Kind]) -> Vec<String> {
        let Self { refused, total, .. } = *self;
        let gaps = (refused > 0).then(|| {
            format!("The calculator refuses {refused} of the {total} points. {}", self.study.take_reason())
        });
        let absent = self.kinds.iter().zip(kinds).filter(|(seen, _)| seen.is_none() && refused < total);
        gaps.into_iter()
            .chain(absent.map(|(_, kind)| format!("{} does not apply to these inputs.", kind.label)))
            .collect()
    }
}

struct Picture<'a> {
    study: &'a Study<'a>,
    grid: &'a [f64],
    is_log: bool,
    own: &'a Curves,
    family: &'a [(f64, Curves)],
}

impl Picture<'_> {
    fn chart(&self, output: usize, kind: &Kind, present: Option<Reading>) -> Chart {
        let slot = &self.study.slots[0];
        let (first, last) = (self.grid[0], self.grid[self.grid.len() - 1]);
        let present = present.filter(|_| (first.min(last)..=first.max(last)).contains(&slot.present));
        let shown =
            self.family.iter().map(|(_, curves)| curves).chain(self.family.is_empty().then_some(self.own));
        let readings: Vec<Reading> =
            shown.flat_map(|curves| curves[output].iter().flatten().copied()).collect();
        let y = OutputAxis::new(kind, &readings, present);
        let is_marked = slot.range().whole && self.grid.len() <= MAX_MARKERS;
        let line = |curves: &Curves| {
            let line = Mark::line(
                self.grid.iter().zip(&curves[output]).map(|(&at, &reading)| (at, y.place(reading))),
            );
            if is_marked { line.marker(Marker::Circle) } else { line }
        };
        let x = axis_in(&slot.kind.label, &slot.kind.unit);
        let x = if self.is_log {
            x.log()
        } else if slot.range().whole {
            x.whole()
        } else {
            x
        };
        let mut chart = Chart::new(format!("{} against {}", kind.label, slot.kind.name()), x, y.axis.clone());
        match self.study.slots.get(1) {
            Some(second) => {
                chart = chart.caption(format!("Each curve is for one value of {}.", second.kind.name()));
                chart.marks.extend(
                    self.family.iter().map(|(value, curves)| line(curves).label(second.kind.show(*value))),
                );
            }
            None => chart.push(line(self.own).tone(Tone::Strength)),
        }
        chart.with_all(
            present.map(|reading| Mark::working_point(slot.present, y.place(Some(reading))).label("Now")),
        )
    }
}
