//! The scatter of an output, from that of the inputs.

mod tail;
mod uncertain;

use std::cell::RefCell;

use shay_core::limit_state::{LimitState, Sampling, Scatter, StandardSpace};
use shay_schema::analysis::{Commentary, Finding, PropagateOptions, Propagation};
use shay_schema::{Problem, Record, Value};
use shay_units::{Unit, format_number};

use self::tail::{COUNTED, Limit, Tail};
use super::Faults;
use super::amount::{Kind, read_count};
use super::charts::sanitised;
use super::slot::Slot;
use super::study::Study;
use crate::calculation::Calculation;
use crate::message::plain_number;
use crate::prelude::*;
use crate::progress;
use crate::shared::scatter::{histogram_chart, shares_chart};
use crate::sheet::axis_in;
use crate::units::DIGITS;

const DEFAULT_SAMPLES: f64 = 100_000.0;
const SAMPLES: (f64, f64) = (100.0, 1e7);
const STREAMS: (f64, f64) = (0.0, 9e15);
const QUANTILES: [f64; 11] = [0.001, 0.01, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.99, 0.999];
const SHOWN_QUANTILES: [(f64, &str); 5] = [
    (0.01, "1% lie below"),
    (0.05, "5% lie below"),
    (0.5, "Median"),
    (0.95, "5% lie above"),
    (0.99, "1% lie above"),
];
/// The share of a long run that the plain draws stand for, when a tail may follow.
const PLAIN_SHARE: f64 = 0.75;

/// Draws the uncertain inputs, independently, and describes what the output does.
/// The same inputs give the same digits.
pub fn propagate(id: &str, inputs: &Record, options: &PropagateOptions) -> Propagation {
    try_propagate(id, inputs, options)
        .unwrap_or_else(|faults| Propagation { commentary: faults.into(), ..Propagation::default() })
}

fn try_propagate(id: &str, inputs: &Record, options: &PropagateOptions) -> Result<Propagation, Faults> {
    let as_typed = Calculation::read(id, inputs, None).ok();
    let is_number =
        |path: &str| as_typed.as_ref().is_none_or(|calculation| Slot::find(calculation, path).is_ok());
    let uncertain = uncertain::list(inputs, options, &is_number)?;
    let varied: Vec<_> = uncertain.iter().map(|each| each.varied()).collect();
    let study =
        Study::new(id, inputs, options.units, &varied, (std::slice::from_ref(&options.output), "output"))?;
    let laws =
        uncertain.iter().zip(&study.slots).map(|(each, slot)| each.distribution(slot, options.plus_minus));
    let space = StandardSpace::independent(laws.collect::<Result<_, _>>()?);
    let samples = read_count(&options.samples, "samples", SAMPLES, DEFAULT_SAMPLES)?;
    let stream = read_count(&options.random_stream, "random_stream", STREAMS, 1.0)?;

    let rounded = RefCell::new(Vec::new());
    let outputs_at = |values: &[f64]| {
        let mut rounded = rounded.borrow_mut();
        rounded.clear();
        rounded.extend(
            study.slots.iter().zip(values).map(|(slot, &x)| if slot.range().whole { x.round() } else { x }),
        );
        study.outputs_at(&rounded)
    };
    let gauge = &study.gauges[0];
    let reading_at = |values: &[f64]| gauge.read(&outputs_at(values));
    let kind = study.kind_of(gauge, &outputs_at(&space.values_at(&vec![0.0; space.dimensions()])));
    let limits = limits(&study, &kind, options)?;

    let share = if limits.is_empty() { 1.0 } else { PLAIN_SHARE };
    let value_at = |values: &[f64]| reading_at(values).map_or(f64::NAN, |reading| reading.value);
    let plain = Sampling { samples, stream, progress: &|done| progress::report(share * done) };
    let scatter = LimitState::of_function(&space, &value_at).allowing_gaps().scatter(plain).ok();
    let Some(scatter) = scatter.filter(|scatter| scatter.values.len() > 1) else {
        return Err(Problem::new(
            "output",
            format!("The draws give no value of {}. {}", kind.name(), study.take_reason()),
        )
        .into());
    };
    let further = Sampling { progress: &|done| progress::report(share + (1.0 - share) * done), ..plain };
    let tails: Vec<Tail> =
        limits.iter().map(|limit| limit.tail(&scatter, &space, &reading_at, further)).collect();
    let shares: Vec<f64> = (0..uncertain.len())
        .map(|index| space.coordinate_of(index).map_or(0.0, |at| scatter.shares[at]))
        .collect();

    let findings =
        Findings { study: &study, kind, tail: combined(&limits, &tails, &scatter), limits, shares, scatter };
    let paths = uncertain.into_iter().map(|each| each.path);
    Ok(Propagation {
        sensitivity: paths.zip(&findings.shares).map(|(path, &share)| (path, Value::Number(share))).collect(),
        ..findings.answer(options.plots)
    })
}

fn limits(study: &Study, kind: &Kind, options: &PropagateOptions) -> Result<Vec<Limit>, Problem> {
    let given = [(&options.below, "below", false), (&options.above, "above", true)]
        .into_iter()
        .filter(|(value, ..)| !value.is_blank());
    let limit = |(value, option, is_upper)| {
        Ok(Limit { level: study.gauges[0].level(kind, value, option)?, is_upper })
    };
    let limits: Vec<Limit> = given.map(limit).collect::<Result<_, Problem>>()?;
    match limits[..] {
        [lower, upper] if upper.level.value < lower.level.value => Err(Problem::new(
            "above",
            "With two limits, the probability is that of lying outside them, so the upper must be the greater.",
        )),
        _ => Ok(limits),
    }
}

fn combined(limits: &[Limit], tails: &[Tail], scatter: &Scatter) -> Option<Tail> {
    if !tails.is_empty() && tails.iter().all(|tail| tail.method == COUNTED) {
        return Some(Tail::counted(
            limits.iter().map(|limit| limit.hits(scatter)).sum(),
            scatter.values.len(),
        ));
    }
    tails.iter().copied().reduce(|a, b| Tail {
        probability: (a.probability + b.probability).min(1.0),
        // The two sides share their random numbers, so their errors may add up in full.
        standard_error: a.standard_error + b.standard_error,
        method: if b.probability > a.probability { b.method } else { a.method },
        has_gaps: a.has_gaps || b.has_gaps,
    })
}

struct Findings<'a> {
    study: &'a Study<'a>,
    /// Of the output.
    kind: Kind,
    scatter: Scatter,
    /// For each uncertain input.
    shares: Vec<f64>,
    limits: Vec<Limit>,
    tail: Option<Tail>,
}

impl Findings<'_> {
    fn answer(&self, wants_plots: bool) -> Propagation {
        let Self { kind, scatter, tail, .. } = self;
        let (mean, sd) = scatter.moments();
        let plots = if wants_plots { self.charts().into_iter().map(sanitised).collect() } else { Vec::new() };
        Propagation {
            commentary: Commentary {
                ok: true,
                errors: Vec::new(),
                warnings: self.warnings(),
                summary: self.summary(),
                plots,
            },
            mean: kind.value(mean),
            sd: kind.value(sd),
            quantiles: QUANTILES
                .iter()
                .map(|&share| (share.to_string(), kind.value(scatter.quantile(share))))
                .collect(),
            sensitivity: Record::new(),
            probability: tail.map(|tail| tail.probability),
            standard_error: tail.map(|tail| tail.standard_error),
            method: tail.map_or("", |tail| tail.method).into(),
            samples: self.samples(),
            refused: scatter.gaps as f64,
            evaluations: self.study.runs() as f64,
            results: self.results(mean, sd),
        }
    }

    fn samples(&self) -> f64 {
        self.scatter.values.len() as f64 + self.scatter.gaps as f64
    }

    /// "below 3 mm or above 4 mm".
    fn beyond(&self) -> String {
        let side = |limit: &Limit| {
            format!("{} {}", if limit.is_upper { "above" } else { "below" }, limit.level.show(&self.kind))
        };
        self.limits.iter().map(side).collect::<Vec<_>>().join(" or ")
    }

    fn results(&self, mean: f64, sd: f64) -> Vec<Finding> {
        let finding =
            |name: &str, label: &str, cell| Finding { name: name.into(), label: label.into(), cell };
        let plain = Kind::new(String::new(), Unit::none(), None);
        // Enough figures that a narrow scatter still shows between the quantiles.
        let digits = ((mean / sd).abs().log10().ceil() + 2.0).max(DIGITS as f64).min(if sd > 0.0 {
            10.0
        } else {
            4.0
        }) as usize;
        let mut results = Vec::new();
        if let Some(tail) = self.tail {
            results.push(finding(
                "probability",
                &format!("Probability {}", self.beyond()),
                plain.cell(tail.probability, 3),
            ));
            results.push(finding("standard_error", "Its standard error", plain.cell(tail.standard_error, 2)));
        }
        results.push(finding("mean", "Mean", self.kind.cell(mean, digits)));
        results.push(finding("sd", "Standard deviation", self.kind.difference().cell(sd, 3)));
        results.extend(SHOWN_QUANTILES.map(|(share, label)| {
            finding(
                &format!("quantiles.{share}"),
                label,
                self.kind.cell(self.scatter.quantile(share), digits),
            )
        }));
        results
    }

    fn summary(&self) -> String {
        let [low, high] = [0.05, 0.95].map(|share| self.kind.show(self.scatter.quantile(share)));
        let mut summary =
            format!("In 9 cases out of 10, {} lies between {low} and {high}.", self.kind.name());
        let leader = self.study.slots.iter().zip(&self.shares).reduce(|a, b| if b.1 > a.1 { b } else { a });
        if let Some((slot, share)) = leader.filter(|(_, share)| self.shares.len() > 1 && **share > 0.0) {
            summary += &format!(
                " The largest part of its variance, {}%, comes from {}.",
                (100.0 * share).round(),
                slot.kind.name()
            );
        }
        if let Some(tail) = self.tail.filter(|tail| tail.probability > 0.0 && tail.probability < 0.1) {
            summary += &format!(
                " It is {} about once in {} cases.",
                self.beyond(),
                format_number(tail.probability.recip(), 2)
            );
        }
        summary
    }

    fn warnings(&self) -> Vec<String> {
        let (mut warnings, samples) = (Vec::new(), plain_number(self.samples()));
        if self.scatter.gaps > 0 {
            warnings.push(format!(
                "The calculator refused {} of the {samples} draws, and these figures leave them out. {}",
                plain_number(self.scatter.gaps as f64),
                self.study.take_reason()
            ));
        } else if self.tail.is_some_and(|tail| tail.has_gaps) {
            warnings.push(format!(
                "Near the limit the calculator refuses some draws, and the probability leaves them out. {}",
                self.study.take_reason()
            ));
        }
        match self.tail {
            Some(tail) if tail.probability == 0.0 => warnings.push(format!(
                "None of the {samples} draws passed the limit, and a search beyond them found no values that do. The probability may still be above zero."
            )),
            Some(tail) if tail.standard_error > 0.1 * tail.probability => {
                warnings.push("The standard error is more than 10% of the probability. Take more draws.".into());
            }
            _ => {}
        }
        if self.scatter.values.iter().any(|value| value.is_infinite()) {
            warnings.push(format!(
                "Some draws make {} infinite, so it has no mean. Go by its quantiles.",
                self.kind.name()
            ));
        }
        warnings
    }

    fn charts(&self) -> Vec<Chart> {
        let Self { kind, scatter, .. } = self;
        let level = |is_upper| {
            self.limits.iter().find(|limit| limit.is_upper == is_upper).map(|limit| limit.level.value)
        };
        let title = format!("{} in {} draws", kind.label, plain_number(scatter.values.len() as f64));
        let mut charts = vec![histogram_chart(
            &title,
            axis_in(&kind.label, &kind.unit),
            scatter,
            level(false),
            level(true),
        )];
        if self.shares.len() > 1 {
            let names: Vec<String> = self.study.slots.iter().map(|slot| slot.kind.label.clone()).collect();
            charts.push(
                shares_chart("What drives the scatter", "Share of the variance", &names, &self.shares)
                    .caption(
                        "What each input explains alone. Any remainder comes from inputs acting together.",
                    ),
            );
        }
        charts
    }
}
