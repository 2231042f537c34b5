//! `reliability-growth`: the Crow-AMSAA fit to a product's failures as its faults are fixed.

use shay_core::growth::{CountedInterval, Growth};
use shay_core::numeric::at_least;

use crate::prelude::*;

const FEWEST_FAILURES: f64 = 3.0;
const FEWEST_FOR_A_TREND: f64 = 10.0;
/// How many times the running time so far a projection may reach without a warning.
const FURTHEST_PROJECTION: f64 = 10.0;

inputs! {
    struct FailureTime {
        /// Running time
        time: f64 = quantity(ANY).symbol("t").aliases(&["failure time", "cumulative time", "hours", "cycles", "distance", "t"]),
    }
}

inputs! {
    struct Interval {
        /// Ends at
        end: f64 = quantity(ANY).symbol("e").aliases(&["end time", "to", "time", "cumulative time", "hours", "cycles"]),
        /// Failures
        failures: f64 = count().at_least(0.0).symbol("n").aliases(&["count", "number of failures", "failed", "n"]),
    }
}

inputs! {
    struct Inputs {
        /// Failure times
        /// The running time of all units together at each failure, as a time, a distance or plain cycles.
        failure_times: Vec<FailureTime> = table().rows(3, 100_000).one_of("Data"),
        /// Counts by interval
        /// The first interval starts at 0, and each other where the one before it ends.
        intervals: Vec<Interval> = table().rows(2, 10_000).one_of("Data"),
        /// End of the test
        /// Left empty, the test ended at its last failure.
        end_time: Option<f64> = quantity(ANY).symbol("T").with("failure_times").optional(),
        /// Target MTBF
        target_mtbf: Option<f64> = quantity(ANY).symbol("M_t"),
    }
}

outputs! {
    struct Outputs {
        /// Current MTBF
        /// Of the design as it stands at the end of the data.
        current_mtbf: f64 = result(ANY).symbol("M").headline(),
        /// Growth rate
        /// Duane's slope. Above 0 the product is improving.
        growth_rate: f64 = plain().symbol("α").headline(),
        /// Running time at the target
        /// In all, counting what has been run so far.
        time_at_target: Option<f64> = result(ANY).symbol("T_t").may_be_infinite().headline(),
        /// Shape
        /// The maximum-likelihood estimate, which the other results use.
        shape: f64 = plain().symbol("β"),
        /// Unbiased shape
        unbiased_shape: Option<f64> = plain().symbol("β_u"),
        /// Failures
        failure_count: f64 = plain().symbol("n"),
        /// Characteristic time
        /// One failure is expected by then.
        characteristic_time: f64 = result(ANY).symbol("θ"),
        /// Cumulative MTBF
        /// Over the whole history, including faults that are now fixed.
        cumulative_mtbf: f64 = result(ANY).symbol("M_c"),
        /// Current failure rate
        current_failure_rate: f64 = result(ANY.to_the(-1)).symbol("λ"),
        /// Fit by interval
        fitted_intervals: Option<Vec<FittedInterval>> = plain(),
    }
}

outputs! {
    struct FittedInterval {
        /// Ends at
        end: f64 = result(ANY).symbol("e"),
        /// Failures seen
        failures: f64 = plain().symbol("n"),
        /// Failures expected
        expected_failures: f64 = plain().symbol("E"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("reliability-growth", "Reliability growth", solve)
        .question("Is a product improving as faults are fixed, what is its MTBF now, and when will it reach its goal?")
        .keywords(&["Crow-AMSAA", "Duane", "NHPP", "power law", "test-analyse-fix", "repairable system", "trend"])
        .assumes(&[
            "The expected number of failures is a power of the running time, summed over all units (the Crow-AMSAA model).",
            "Fixes go in as faults are found. A batch of fixes at once makes a bend in the plot, and each side should then be fitted alone.",
            "A projection supposes that the same effort goes on finding and fixing faults.",
        ])
        .source(sources::HANDBOOK, "appendix, for the example's data")
        .related("life-data-fit", "For the lives of separate parts, not the successive failures of a product that is repaired.")
        .related("chi-square-limits", "Limits on the MTBF of a design that is no longer changing.")
        .related("test-rounds", "Judges each round of redesign alone, with no trend between them.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let is_counted = !input.intervals.is_empty();
    let fit = if is_counted { fit_intervals(&input.intervals) } else { fit_times(input) }?;
    let time_at_target = input.target_mtbf.map(|goal| fit.time_at_mtbf(goal));
    sheet.warn_if(
        !fit.is_improving(),
        "The shape is {shape:3}, and 1 or more means no growth: failures are not getting rarer.",
    );
    sheet.warn_if(
        fit.failures < FEWEST_FOR_A_TREND,
        "With only {failure_count} failures the trend is very uncertain. Chance alone can make one.",
    );
    if let Some(time) = time_at_target.filter(|&time| !at_least(FURTHEST_PROJECTION * fit.end, time)) {
        sheet.warn(if time.is_finite() {
            "The target lies beyond ten times the running time so far. A trend seldom holds so long."
        } else {
            "On this trend the target is never reached."
        });
    }
    if sheet.explains() {
        explain(input, &fit, time_at_target, sheet);
        draw(input, &fit, time_at_target, sheet);
    }
    let starts = [0.0].into_iter().chain(input.intervals.iter().map(|interval| interval.end));
    let fitted = starts.zip(&input.intervals).map(|(start, &Interval { end, failures })| FittedInterval {
        end,
        failures,
        expected_failures: fit.expected_between(start, end),
    });
    Ok(Outputs {
        current_mtbf: fit.current_mtbf(fit.end),
        growth_rate: 1.0 - fit.shape,
        time_at_target,
        shape: fit.shape,
        unbiased_shape: (!is_counted).then(|| fit.unbiased_shape(input.end_time.is_none())),
        failure_count: fit.failures,
        characteristic_time: fit.characteristic_time(),
        cumulative_mtbf: fit.cumulative_mtbf(fit.end),
        current_failure_rate: fit.current_mtbf(fit.end).recip(),
        fitted_intervals: is_counted.then(|| fitted.collect()),
    })
}

fn fit_times(input: &Inputs) -> Result<Growth, Refusal> {
    let times: Vec<f64> = input.failure_times.iter().map(|row| row.time).collect();
    let last = times.iter().copied().fold(0.0, f64::max);
    let end = input.end_time.unwrap_or(last);
    if !at_least(end, last) {
        return Err(Refusal::at(
            Inputs::end_time,
            say!("{@:cite} cannot come before the last failure, at {}.", ANY.of(last)),
        ));
    }
    Growth::from_times(&times, end.max(last)).map_err(|_| {
        Refusal::at(Inputs::failure_times, "The failures are all at the end of the test, so they show no trend. Give the running time at each.")
    })
}

fn fit_intervals(rows: &[Interval]) -> Result<Growth, Refusal> {
    if let Some(row) = rows.windows(2).position(|pair| at_least(pair[0].end, pair[1].end)) {
        return Err(Refusal::at(
            Inputs::intervals.cell(row + 1, Interval::end),
            say!(
                "Interval {} must end later than the one before it, which ends at {}. Count each end from 0.",
                row + 2,
                ANY.of(rows[row].end)
            ),
        ));
    }
    let total: f64 = rows.iter().map(|row| row.failures).sum();
    if total < FEWEST_FAILURES {
        return Err(Refusal::at(Inputs::intervals, "A trend needs at least 3 failures in all."));
    }
    if rows[0].failures == total || rows[rows.len() - 1].failures == total {
        return Err(Refusal::at(
            Inputs::intervals,
            "The failures are all in the first interval or all in the last, which fixes no slope. Split that interval, or give the failure times.",
        ));
    }
    let intervals: Vec<_> =
        rows.iter().map(|&Interval { end, failures }| CountedInterval { end, failures }).collect();
    Growth::from_intervals(&intervals).or_refuse(Inputs::intervals)
}

fn explain(input: &Inputs, fit: &Growth, time_at_target: Option<f64>, sheet: &mut Sheet) {
    let trend = if fit.is_improving() { "is improving" } else { "is not improving" };
    let outlook = match time_at_target {
        Some(time) if time == fit.end => say!(" It has reached the target."),
        Some(time) if time.is_finite() => {
            say!(" On this trend it reaches the target after {time_at_target:3} in all.")
        }
        _ => say!(""),
    };
    sheet.summary(say!("The product {}: its MTBF is now {current_mtbf:3}, against {cumulative_mtbf:3} over its whole history.{}", trend, outlook));
    sheet.define("observed", "Running time observed", result(ANY).symbol("T"), fit.end);
    if input.intervals.is_empty() {
        sheet.step(Outputs::shape, "failure_count / sum(ln(observed / failure_times.time))");
        let lost = if input.end_time.is_some() { 1 } else { 2 };
        sheet.step(Outputs::unbiased_shape, format!("shape * ((failure_count - {lost}) / failure_count)"));
    } else {
        sheet.notation(
            "The shape, {shape}, is the root of this sum, where an interval runs from u to v as fractions of the whole time",
            "sum('n_i' * (('v_i'^'β' * ln('v_i') - 'u_i'^'β' * ln('u_i')) / ('v_i'^'β' - 'u_i'^'β'))) = 0",
        );
    }
    sheet.step(Outputs::growth_rate, "1 - shape");
    sheet.step(Outputs::characteristic_time, "observed / failure_count^(1 / shape)");
    sheet.step(Outputs::cumulative_mtbf, "observed / failure_count");
    sheet.step(Outputs::current_mtbf, "cumulative_mtbf / shape");
    sheet.step(Outputs::current_failure_rate, "1 / current_mtbf");
    if time_at_target.is_some_and(|time| time > fit.end && time.is_finite()) {
        sheet.step(Outputs::time_at_target, "observed * (target_mtbf / current_mtbf)^(1 / growth_rate)");
    }
}

/// The count of failures by each failure's time, or by each interval's end.
fn cumulative_failures(input: &Inputs) -> Vec<Point> {
    let mut times: Vec<f64> = input.failure_times.iter().map(|row| row.time).collect();
    times.sort_unstable_by(f64::total_cmp);
    let counted = input.intervals.iter().map(|row| (row.end, row.failures));
    let mut total = 0.0;
    let running = times.into_iter().map(|time| (time, 1.0)).chain(counted).map(|(time, failures)| {
        total += failures;
        (time, total)
    });
    running.collect()
}

fn draw(input: &Inputs, fit: &Growth, time_at_target: Option<f64>, sheet: &mut Sheet) {
    /// A goal further off than this many times the data would squeeze them into a corner.
    const FURTHEST_DRAWN: f64 = 1e3;
    let seen = cumulative_failures(input);
    let (first, now) = (seen[0].0, fit.end);
    let time = sheet.axis_of("Total running time", ANY).log();
    let line =
        |from, to, value: fn(&Growth, f64) -> f64| Mark::line(sample_log(from, to, |time| value(fit, time)));
    let goal = time_at_target.filter(|&time| time > now && time.is_finite());
    let ahead = goal.map(|time| line(now, time.min(FURTHEST_DRAWN * now), Growth::current_mtbf));
    let reached = goal.filter(|&time| time <= FURTHEST_DRAWN * now).zip(input.target_mtbf);
    sheet.plot(
        Chart::new("MTBF against running time", time.clone(), sheet.axis_of("MTBF", ANY).log())
            .caption("The cumulative MTBF still carries the early failures. The current one is what a unit built today would show.")
            .with(Mark::points(seen.iter().map(|&(time, count)| (time, time / count))).label("Observed").tone(Tone::Load))
            .with(line(first, now, Growth::cumulative_mtbf).label("Cumulative").tone(Tone::Load).solid())
            .with(line(first, now, Growth::current_mtbf).label("Current").tone(Tone::Result).solid())
            .with_all(ahead.map(|line| line.label("Projected").tone(Tone::Result).dashed()))
            .with_all(input.target_mtbf.map(|goal| Mark::y_rule(goal).label("Target").tone(Tone::Target)))
            .with_all(reached.map(|(time, goal)| Mark::point(time, goal).marker(Marker::Circle).tone(Tone::Target)))
            .with(Mark::working_point(now, fit.current_mtbf(now)).label("Now")),
    );
    sheet.plot(
        Chart::new("Cumulative failures against running time", time, Axis::new("Failures so far").log())
            .caption("The model fits if the points follow a straight line. A slope below 1 is growth. The fit passes through the count at the end of the test, so the points may lie to one side.")
            .with(Mark::points(seen).label("Observed").tone(Tone::Load))
            .with(line(first, now, Growth::expected_failures).label("Fit").tone(Tone::Result).solid())
            .with(line(first, now, |fit, time| fit.failures * (time / fit.end)).label("No growth").muted().dashed().backdrop()),
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_no_growth_few_failures_and_a_distant_target() {
        let counted = |changes| run_case("reliability-growth", "handbook-appendix-growth", changes);
        assert!(counted("{}").warnings.is_empty() && !counted("{}").has("unbiased_shape"));
        assert!(counted(r#"{"target_mtbf": "2 year"}"#).warns("beyond ten times"));
        let worse = run_case("reliability-growth", "reliability-growth-getting-worse", "{}");
        assert!(worse.warns("no growth") && worse.warns("only 5 failures") && worse.warns("never reached"));
    }

    #[test]
    fn takes_one_kind_of_data_that_can_show_a_trend() {
        let refused = |changes| {
            run_case("reliability-growth", "handbook-appendix-growth", changes).refusal().0.to_owned()
        };
        assert_eq!(refused(r#"{"intervals": null}"#), "failure_times");
        assert_eq!(
            refused(r#"{"failure_times": [{"time": "1 h"}, {"time": "2 h"}, {"time": "3 h"}]}"#),
            "failure_times"
        );
        assert_eq!(
            refused(r#"{"intervals": [{"end": "1 h", "failures": 1}, {"end": "2 h", "failures": 1}]}"#),
            "intervals"
        );
        assert_eq!(
            refused(r#"{"intervals": [{"end": "1 h", "failures": 2}, {"end": "60 min", "failures": 2}]}"#),
            "intervals.1.end"
        );
        let at_once =
            r#"{"intervals": null, "failure_times": [{"time": "1 h"}, {"time": "1 h"}, {"time": "60 min"}]}"#;
        assert_eq!(refused(at_once), "failure_times");
    }
}
