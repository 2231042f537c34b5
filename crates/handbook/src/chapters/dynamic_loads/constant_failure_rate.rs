//! `constant-failure-rate`: converts between a failure rate, a mean life, a reliability, hours and cycles.

use shay_core::numeric::at_least;

use crate::prelude::*;
use crate::shared::interference::{Survival, failing_within};

inputs! {
    struct Inputs {
        /// Failure rate
        failure_rate: Option<f64> = quantity(FailureRate).symbol("λ").one_of("What is known"),
        /// Mean life
        /// The MTTF, or the MTBF of an item that is repaired.
        mean_life: Option<f64> = quantity(Time).symbol("θ").one_of("What is known"),
        /// Known reliability
        known_reliability: Option<Probability> = fraction().symbol("R_0").one_of("What is known"),
        /// Time of the known reliability
        known_time: Option<f64> = quantity(Time).symbol("t_0").with("known_reliability"),
        /// Cycle rate
        /// Cycles for each unit of operating time.
        cycle_rate: Option<f64> = quantity(Frequency).symbol("f"),
        /// Time
        time: Option<f64> = quantity(Time).at_least(0.0).symbol("t").at_most_one_of("Reliability after"),
        /// Cycles
        cycles: Option<f64> = number().at_least(0.0).symbol("N").at_most_one_of("Reliability after"),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().symbol("R_t"),
    }
}

outputs! {
    struct Outputs {
        survival: Option<Survival> = plain(),
        /// Time to the target
        time_to_target: Option<f64> = result(Time).symbol("t_t").headline(),
        /// Cycles to the target
        cycles_to_target: Option<f64> = plain().symbol("N_t"),
        /// Failure rate
        failure_rate: f64 = result(FailureRate).symbol("λ").headline(),
        /// Mean life
        /// By this age 63% have failed.
        mean_life: f64 = result(Time).symbol("θ").headline(),
        /// Failure rate per cycle
        failure_rate_per_cycle: Option<f64> = plain().symbol("λ_c"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("constant-failure-rate", "Constant failure rate", solve)
        .question("With a failure rate that does not change with age, how do rate, reliability, hours and cycles convert?")
        .keywords(&["MTBF", "MTTF", "FIT", "exponential", "lambda", "mission reliability", "random failures"])
        .assumes(&[
            "An old part is as good as a new one: there are no early failures and no wear-out.",
            "Cycles come at a steady rate, so that hours and cycles measure the same thing.",
        ])
        .source(sources::HANDBOOK, "chapter 2")
        .related("bathtub-curve", "A failure rate that falls, levels off and rises again with age.")
        .related("chi-square-limits", "Confidence limits on a rate that comes from a test.")
        .related("random-loads", "Where a constant rate comes from: loads that arrive at random.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let known =
        input.known_reliability.zip(input.known_time).map(|(reliability, time)| -reliability.ln() / time);
    let rate = Inputs::failure_rate.need(input.failure_rate.or(input.mean_life.map(f64::recip)).or(known))?;
    let time = match input.cycles {
        Some(cycles) => Some(cycles / Inputs::cycle_rate.need(input.cycle_rate)?),
        None => input.time,
    };
    let time_to_target = input.target_reliability.map(|target| -target.ln() / rate);
    let output = Outputs {
        survival: time.map(|time| Probability::surviving(rate * time).into()),
        time_to_target,
        cycles_to_target: time_to_target.zip(input.cycle_rate).map(|(time, cycle_rate)| time * cycle_rate),
        failure_rate: rate,
        mean_life: rate.recip(),
        failure_rate_per_cycle: input.cycle_rate.map(|cycle_rate| rate / cycle_rate),
    };
    let is_past = |limit: f64| time.is_some_and(|time| !at_least(limit, time));
    sheet.warn_if(
        input.known_time.is_some_and(is_past),
        "This looks beyond the {known_time} that the known reliability covers. Wear-out, which is not modelled, may have begun by then.",
    );
    sheet.warn_if(
        is_past(output.mean_life),
        "This looks beyond the mean life of {mean_life}. Few mechanical parts keep a constant failure rate so long, and wear-out is not modelled.",
    );
    if sheet.explains() {
        explain(input, time, &output, sheet);
        draw(input, time, &output, sheet);
    }
    Ok(output)
}

fn explain(input: &Inputs, time: Option<f64>, output: &Outputs, sheet: &mut Sheet) {
    let span = if input.cycles.is_some() { say!("{cycles} cycles") } else { say!("{time}") };
    sheet.summary(match (&output.survival, output.time_to_target) {
        (Some(survival), _) => failing_within(span, survival.failure_probability),
        (None, Some(_)) => say!("The reliability falls to {target_reliability:%} after {time_to_target}."),
        (None, None) => say!(
            "A failure rate of {failure_rate} is a mean life of {mean_life}, by which age 63% have failed."
        ),
    });
    if input.mean_life.is_some() {
        sheet.step(Outputs::failure_rate, "1 / mean_life");
    } else {
        if input.known_reliability.is_some() {
            sheet.step(Outputs::failure_rate, "-ln(known_reliability) / known_time");
        }
        sheet.step(Outputs::mean_life, "1 / failure_rate");
    }
    sheet.step(Outputs::failure_rate_per_cycle, "failure_rate / cycle_rate");
    if input.cycles.is_some() {
        sheet.define("time", "Operating time", result(Time).symbol("t"), time);
        sheet.step("time", "cycles / cycle_rate");
    }
    sheet.step(Survival::reliability, "exp(-failure_rate * time)");
    sheet.step(Survival::failure_probability, "1 - reliability");
    sheet.step(Outputs::time_to_target, "-ln(target_reliability) / failure_rate");
    sheet.step(Outputs::cycles_to_target, "cycle_rate * time_to_target");
}

/// The whole curve out past the mean life, after a close view of the times asked about if those are early.
fn draw(input: &Inputs, time: Option<f64>, output: &Outputs, sheet: &mut Sheet) {
    const EARLY: f64 = 0.2;
    let mean = output.mean_life;
    let latest = [time, input.known_time, output.time_to_target].into_iter().flatten().fold(0.0, f64::max);
    let reliability = |time| Probability::surviving(output.failure_rate * time).value();
    let time_axis = sheet.axis_of("Operating time", Time);
    let chart = |title: &str, end: f64, y_axis: Axis| {
        let chart = Chart::new(title, time_axis.clone().range(0.0, end), y_axis.max(1.0))
            .with(Mark::line(sample(0.0, end, reliability)).tone(Tone::Result));
        match input.cycle_rate {
            Some(cycle_rate) => chart.top_axis(Axis::new("Cycles"), cycle_rate),
            None => chart,
        }
    };
    let marks = [
        input.known_time.map(|known| Mark::point(known, reliability(known)).label("Known").tone(Tone::Ink)),
        input
            .target_reliability
            .map(|target| Mark::y_rule(target.value()).label("Target").tone(Tone::Target)),
        time.map(|time| Mark::working_point(time, reliability(time))),
    ];
    let whole = |title| {
        chart(title, (2.5 * mean).max(1.2 * latest), Axis::new("Reliability").min(0.0))
            .caption("Equal times take equal shares of the survivors. Only 37% reach the mean life.")
            .with(Mark::point(mean, reliability(mean)).label("Mean life").tone(Tone::Ink))
    };
    if latest > 1e-6 * mean && latest < EARLY * mean {
        sheet.plot(
            chart("Reliability against time", 1.25 * latest, Axis::new("Reliability"))
                .caption("Well before the mean life the curve is almost straight: twice the time brings twice the risk.")
                .with_all(marks.into_iter().flatten()),
        );
        sheet.plot(whole("The whole curve"));
    } else {
        sheet.plot(whole("Reliability against time").with_all(marks.into_iter().flatten()));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_past_the_known_time_and_past_the_mean_life() {
        let after = |cycles: u32| {
            run_case("constant-failure-rate", "handbook-2.3", &format!(r#"{{"cycles": {cycles}}}"#))
        };
        assert!(after(5000).warnings.is_empty());
        assert!(after(6000).warns("known reliability covers") && !after(6000).warns("mean life"));
        assert!(after(400_000).warns("beyond the mean life"));
    }
}
