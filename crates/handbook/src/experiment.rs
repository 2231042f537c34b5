//! Runs the experiment that a calculator describes: parts drawn at random, and their failures counted.

use shay_core::interference::{Loads, Trial};
use shay_core::{Distribution, Probability};
use shay_schema::plot::{Axis, Chart, Mark, Tone, log_grid};
use shay_schema::{DrawnPart, Problem, Record, Simulation, Tally};
use shay_units::System;

use crate::calculation::Calculation;
use crate::progress;
use crate::sheet::Wanted;

/// The run is long enough for about this many failures, which counts them to 10%, within these limits.
const WANTED_FAILURES: f64 = 400.0;
const PARTS: (f64, f64) = (1e4, 1e6);
/// These are all kept for the picture. Of later parts, only the first failures are.
const FIRST_PARTS: u32 = 500;
const FIRST_FAILURES: u32 = 40;
/// Each tally has this many times the parts of the one before.
const GROWTH: f64 = 1.08;
const SCORE_FOR_95_PER_CENT: f64 = 1.96;
const BAND_POINTS: usize = 60;

pub(crate) struct Experiment {
    trial: Trial,
    /// Of loads and strengths.
    axis: Axis,
}

/// Runs a calculator's experiment. The same `stream` gives the same parts.
pub fn simulate(id: &str, inputs: &Record, stream: u32, units: Option<System>) -> Simulation {
    try_simulate(id, inputs, stream, units)
        .unwrap_or_else(|errors| Simulation { errors, ..Simulation::default() })
}

fn try_simulate(
    id: &str,
    inputs: &Record,
    stream: u32,
    units: Option<System>,
) -> Result<Simulation, Vec<Problem>> {
    let calculation = Calculation::read(id, inputs, units)?;
    let outcome =
        calculation.run(Wanted::Everything).map_err(|refusal| vec![calculation.problem(&refusal)])?;
    let nothing = || vec![Problem::new("", "These inputs describe no parts and loads to draw.")];
    let experiment = outcome.written.experiment.ok_or_else(nothing)?;
    let failure = experiment.trial.reliability().map_err(|_| nothing())?.complement().value();
    let wanted = (WANTED_FAILURES / failure).clamp(PARTS.0, PARTS.1);
    let decade = f64::from(10_u32.pow((wanted as u32).ilog10()));
    let total = (wanted / decade).ceil() * decade;
    let (tallies, parts) = experiment.run(total as u32, stream);
    Ok(Simulation {
        ok: true,
        errors: Vec::new(),
        failure_probability: failure,
        parts_chart: experiment.chart(&parts, total),
        tally_chart: tally_chart(failure, total),
        tallies,
        parts,
    })
}

impl Experiment {
    /// Each part meets one load.
    pub fn one_load(axis: Axis, load: &Distribution, strength: &Distribution) -> Self {
        Self::same_part(axis, load, strength, Loads::ONE)
    }

    /// Each part keeps its strength through all the loads.
    pub fn same_part(axis: Axis, load: &Distribution, strength: &Distribution, loads: Loads) -> Self {
        Self { trial: Trial::SamePart { load: load.clone(), strength: strength.clone(), loads }, axis }
    }

    /// Each part survives each load with the `single` probability.
    pub fn independent(single: Probability, loads: Loads) -> Self {
        Self { trial: Trial::Independent { single, loads }, axis: Axis::default() }
    }

    fn run(&self, total: u32, stream: u32) -> (Vec<Tally>, Vec<DrawnPart>) {
        let (mut tallies, mut kept) = (Vec::new(), Vec::new());
        let (mut failures, mut next_tally) = (0, 1);
        for (number, part) in (1..=total).zip(self.trial.parts(stream.into())) {
            let failed = part.fails();
            failures += u32::from(failed);
            let at = match self.trial {
                Trial::SamePart { .. } => (part.capacity, part.demand),
                Trial::Independent { .. } => (number.into(), part.capacity),
            };
            let is_kept = number <= FIRST_PARTS || (failed && failures <= FIRST_FAILURES);
            if is_kept && at.0.is_finite() && at.1.is_finite() {
                kept.push(DrawnPart { number, at, failed });
            }
            if number == next_tally || number == total {
                tallies.push(Tally { parts: number, failures });
                next_tally =
                    ((f64::from(number) * GROWTH).ceil() as u32).min(10_u32.pow(number.ilog10() + 1));
                progress::report(f64::from(number) / f64::from(total));
            }
        }
        (tallies, kept)
    }

    /// Its axes are fixed, so that they hold still as the parts arrive.
    fn chart(&self, parts: &[DrawnPart], total: f64) -> Chart {
        match self.trial {
            Trial::SamePart { loads, .. } => self.contest_chart(parts, loads),
            Trial::Independent { loads, .. } => {
                let count = loads.expected();
                let (_, most) = extent(&mut parts.iter().map(|part| part.at.1).chain([count, 1.0]));
                let survived = Axis::new("Loads that it would survive").log();
                let survived = survived.range((0.01 * count).clamp(0.01, 1.0), 2.0 * most);
                Chart::new("Each part", Axis::new("Part").log().range(0.8, total), survived)
                    .caption("Each part has the same chance of surviving each load, and fails if its luck runs out in service.")
                    .with(Mark::y_span(f64::NEG_INFINITY, count).tone(Tone::Failure))
                    .with(Mark::y_rule(count).label("Loads in service").tone(Tone::Load))
            }
        }
    }

    fn contest_chart(&self, parts: &[DrawnPart], loads: Loads) -> Chart {
        let (weakest, strongest) = extent(&mut parts.iter().map(|part| part.at.0));
        let (lightest, heaviest) = extent(&mut parts.iter().map(|part| part.at.1));
        let (low, high) = (weakest.min(lightest), strongest.max(heaviest));
        let margin = if high > low { 0.06 * (high - low) } else { 0.1 * high.abs() + 1.0 };
        let (low, high) = (low - margin, high + margin);
        // Each axis reaches far enough for the line of equality to cross the chart.
        let strength = self.axis.clone().label("Strength");
        let strength = strength.range(weakest.min(heaviest) - margin, strongest.max(lightest) + margin);
        let load = self.axis.clone().label(if loads == Loads::ONE { "Load" } else { "Largest load" });
        let load = load.range(lightest.min(strongest) - margin, heaviest.max(weakest) + margin);
        let story = if loads == Loads::ONE {
            "Each part meets one load, and fails if that exceeds its strength."
        } else {
            "Each part keeps its strength through all its loads, so the count closes on the result for the same part."
        };
        Chart::new("Each part", strength, load)
            .caption(story)
            .with(Mark::region([(low, low), (high, high), (low, high)]).tone(Tone::Failure).thin())
    }
}

/// The least and the greatest, or zeros.
fn extent(values: &mut dyn Iterator<Item = f64>) -> (f64, f64) {
    let ends = values.map(|value| (value, value));
    ends.reduce(|(least, most), (value, _)| (least.min(value), most.max(value))).unwrap_or_default()
}

fn tally_chart(failure: f64, total: f64) -> Chart {
    let top = (3.0 * failure.max(1.0 / total)).min(1.0);
    // The normal approximation needs a few of the rarer outcome.
    let first = (3.0 / failure.min(1.0 - failure)).min(total);
    let band = (first < total).then(|| {
        let rows = log_grid(first, total, BAND_POINTS).into_iter().map(|parts| {
            let reach = SCORE_FOR_95_PER_CENT * (failure * (1.0 - failure) / parts).sqrt();
            (parts, failure - reach, failure + reach)
        });
        Mark::band(rows).label("19 runs in 20").tone(Tone::Muted)
    });
    let share = Axis::new("Share that has failed").range(0.0, top);
    Chart::new("The count", Axis::new("Parts tried").log().range(1.0, total), share)
        .with_all(band)
        .with(Mark::y_rule(failure).label("Computed").tone(Tone::Result))
}

#[cfg(test)]
mod tests {
    use shay_schema::Options;

    use super::*;
    use crate::{calculators, evaluate};

    #[test]
    fn every_experiment_closes_on_a_probability_that_its_page_shows() {
        let mut tried = 0;
        for calculator in calculators() {
            for example in calculator.examples.iter().take(2) {
                let report = evaluate(&calculator.id, &example.inputs, &Options::default());
                if !report.has_experiment {
                    continue;
                }
                let name = format!("{} of {}", example.id, calculator.id);
                let run = simulate(&calculator.id, &example.inputs, 1, None);
                let (failure, last) = (run.failure_probability, run.tallies.last().expect(&name));
                let expected = failure * f64::from(last.parts);
                assert!((f64::from(last.failures) - expected).abs() <= 4.0 * expected.sqrt() + 1.0, "{name}");

                let outputs = report.outputs.unwrap();
                let target = example.inputs.iter().filter(|(name, _)| name.contains("reliability"));
                let mut shown = outputs.iter().chain(target).filter_map(|(_, value)| value.as_number());
                let is_it = |p: f64| [p, 1.0 - p].iter().any(|p| (p - failure).abs() <= 1e-6 * failure);
                assert!(shown.any(is_it), "{name} does not show {failure}");
                tried += 1;
            }
        }
        assert!(tried >= 2);
    }

    #[test]
    fn a_stream_repeats_itself_and_differs_from_the_next() {
        let showcase = crate::contents().showcase;
        let run = |stream| simulate(&showcase.calculator, &showcase.inputs, stream, None);
        assert_eq!(run(1), run(1));
        assert_ne!(run(1).tallies, run(2).tallies);
    }

    #[test]
    fn a_calculator_with_nothing_to_draw_says_so() {
        let spring = calculators().into_iter().find(|spec| spec.id == "helical-spring").unwrap();
        assert!(
            simulate(&spring.id, &spring.examples[0].inputs, 1, None).errors[0].message.contains("no parts")
        );
    }
}
