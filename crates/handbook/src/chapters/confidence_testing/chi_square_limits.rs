//! `chi-square-limits`: limits on a constant failure rate and the MTBF, from running time and failures.

use shay_core::confidence::{Limits, Termination, failure_rate_limits};

use super::level::{Level, Sides, limits_chart, marked};
use crate::prelude::*;

const RATE: Measured = ANY.to_the(-1);

choice! {
    enum Stop {
        /// At a set time
        AtTime = "time",
        /// At the last failure
        AtFailure = "failure",
    }
}

inputs! {
    struct Inputs {
        /// Total running time
        /// Summed over all units, failed or not. A distance or a count of cycles will also do.
        total_time: f64 = quantity(ANY).symbol("T"),
        /// Failures
        failures: f64 = count().at_least(0.0).symbol("f"),
        level: Level = group(),
        /// The test stopped
        termination: Stop = choice().or("time"),
        /// Mission time
        mission_time: Option<f64> = quantity(ANY).symbol("t"),
    }
}

outputs! {
    struct Outputs {
        /// Lower limit on MTBF
        mtbf_lower: f64 = result(ANY).symbol("θ_L").headline(),
        /// Observed MTBF
        mtbf: f64 = result(ANY).symbol("θ").headline().may_be_infinite(),
        /// Upper limit on MTBF
        mtbf_upper: f64 = result(ANY).symbol("θ_U").headline().may_be_infinite(),
        /// Lower limit on failure rate
        failure_rate_lower: f64 = result(RATE).symbol("λ_L"),
        /// Observed failure rate
        failure_rate: f64 = result(RATE).symbol("λ"),
        /// Upper limit on failure rate
        failure_rate_upper: f64 = result(RATE).symbol("λ_U"),
        mission: Option<Mission> = plain(),
    }
}

outputs! {
    struct Mission {
        /// Lower limit on reliability
        reliability_lower: Probability = plain().symbol("R_L"),
        /// Reliability
        reliability: Probability = plain().symbol("R"),
        /// Upper limit on reliability
        reliability_upper: Probability = plain().symbol("R_U"),
        /// Lower limit on failure probability
        failure_probability_lower: Probability = plain().symbol("p_L"),
        /// Failure probability
        failure_probability: Probability = plain().symbol("p"),
        /// Upper limit on failure probability
        failure_probability_upper: Probability = plain().symbol("p_U"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("chi-square-limits", "Limits on MTBF", solve)
        .question("From the running time and the number of failures, between what limits does the MTBF lie?")
        .keywords(&[
            "chi-square",
            "chi-squared",
            "MTTF",
            "FIT",
            "failure rate",
            "confidence interval",
            "Poisson",
            "exponential",
            "zero failures",
        ])
        .assumes(&[
            "The failure rate is constant, so that one unit for 1000 h counts as ten units for 100 h.",
            "Failures are independent, and the test is neither harsher nor milder than service.",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("binomial-limits", "Limits from a count of trials, with no assumption about age.")
        .related("life-data-fit", "For parts that wear: fits the ages at failure, with bounds.")
        .related("constant-failure-rate", "Converts a known rate to reliability, hours and cycles.")
}

impl Inputs {
    fn rates(&self, confidence: Probability) -> shay_core::Result<Limits<f64>> {
        let termination = match self.termination {
            Stop::AtTime => Termination::Time,
            Stop::AtFailure => Termination::Failure,
        };
        failure_rate_limits(self.failures, self.total_time, confidence, self.level.claim(), termination)
    }
}

/// Something that falls as the rate rises, so that its limits change places.
fn falling<T>(rates: Limits<f64>, of_rate: impl Fn(f64) -> T) -> Limits<T> {
    Limits { lower: of_rate(rates.upper), estimate: of_rate(rates.estimate), upper: of_rate(rates.lower) }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if input.termination == Stop::AtFailure && input.failures == 0.0 {
        return Err(Refusal::at(
            Inputs::failures,
            "A test that stopped at its last failure had at least one. With none, it stopped at a set time.",
        ));
    }
    let rates = input.rates(input.level.confidence).or_refuse(Inputs::failures)?;
    let mission = |time: f64| {
        let Limits { lower, estimate, upper } = falling(rates, |rate| Probability::surviving(rate * time));
        Mission {
            reliability_lower: lower,
            reliability: estimate,
            reliability_upper: upper,
            failure_probability_lower: upper.complement(),
            failure_probability: estimate.complement(),
            failure_probability_upper: lower.complement(),
        }
    };
    let mtbf = falling(rates, f64::recip);
    let output = Outputs {
        mtbf_lower: mtbf.lower,
        mtbf: mtbf.estimate,
        mtbf_upper: mtbf.upper,
        failure_rate_lower: rates.lower,
        failure_rate: rates.estimate,
        failure_rate_upper: rates.upper,
        mission: input.mission_time.map(mission),
    };
    sheet.note("These limits do not hold for parts that wear: they need a failure rate that does not change with age.");
    if sheet.explains() {
        explain(input, rates, sheet);
        draw(input, rates, sheet);
    }
    Ok(output)
}

fn explain(input: &Inputs, rates: Limits<f64>, sheet: &mut Sheet) {
    let has_failures = input.failures > 0.0;
    let claim = match input.level.interval {
        Sides::Two if has_failures => say!("lies between {mtbf_lower} and {mtbf_upper}"),
        _ => say!("is at least {mtbf_lower}"),
    };
    let mission = match input.mission_time {
        Some(_) => say!(" At least {reliability_lower:%} survive a mission of {mission_time}."),
        None => say!(""),
    };
    sheet.summary(say!("With {confidence:%} confidence, the MTBF {}.{}", claim, mission));
    sheet.step(Outputs::failure_rate, "failures / total_time");
    input.level.explain(sheet);
    sheet.remark("χ²(q, ν) is the chi-square value with probability q below it, for ν degrees of freedom.");
    let mut limit = |side: &str, symbol: &str, rate: f64, chi_square: &str| {
        let name = format!("chi_square_{side}");
        sheet.define(
            &name,
            &format!("Chi-square value for the {side} limit"),
            plain().symbol(symbol),
            2.0 * rate * input.total_time,
        );
        sheet.step(name.as_str(), chi_square);
        sheet.step(format!("failure_rate_{side}"), format!("{name} / (2 * total_time)"));
    };
    let upper = match input.termination {
        Stop::AtTime => "ChiSquare(1 - tail_area, 2 * failures + 2)",
        Stop::AtFailure => "ChiSquare(1 - tail_area, 2 * failures)",
    };
    limit("upper", "X_U", rates.upper, upper);
    if has_failures {
        limit("lower", "X_L", rates.lower, "ChiSquare(tail_area, 2 * failures)");
    }
    sheet.step(Outputs::mtbf_lower, "1 / failure_rate_upper");
    if has_failures {
        sheet.step(Outputs::mtbf_upper, "1 / failure_rate_lower");
        sheet.step(Outputs::mtbf, "total_time / failures");
    } else {
        sheet.remark("With no failures the rate could be 0, so the MTBF has no estimate and no upper limit.");
    }
    sheet.step(Mission::reliability_lower, "exp(-failure_rate_upper * mission_time)");
    sheet.step(Mission::reliability, "exp(-failure_rate * mission_time)");
    sheet.step(Mission::reliability_upper, "exp(-failure_rate_lower * mission_time)");
}

fn draw(input: &Inputs, rates: Limits<f64>, sheet: &mut Sheet) {
    const UNKNOWN: Limits<f64> = Limits { lower: f64::NAN, estimate: f64::NAN, upper: f64::NAN };
    let mtbf = |confidence| falling(input.rates(confidence).unwrap_or(UNKNOWN), f64::recip);
    let by_confidence =
        input.level.chart("MTBF limits against confidence", sheet.axis_of("MTBF", ANY).log(), &mtbf);
    sheet
        .plot(by_confidence.caption(
            "The surer the claim must be, the less it can say. Only more failures narrow the band.",
        ));

    let reliability = |time: f64| falling(rates, |rate| Probability::surviving(rate * time).value());
    let end = input.mission_time.map_or(3.0 / rates.upper, |time| 2.0 * time);
    let rows: Vec<_> = linear_grid(0.0, end, 81).into_iter().map(|time| (time, reliability(time))).collect();
    let by_time = Chart::new(
        "Reliability against mission time",
        sheet.axis(Inputs::mission_time),
        Axis::new("Reliability").max(1.0),
    )
    .caption("The band holds every constant rate between the limits.");
    let mission = input.mission_time.into_iter().flat_map(|time| marked(time, reliability(time)));
    sheet.plot(limits_chart(by_time, &rows).with_all(mission));
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn always_notes_that_wear_is_not_covered() {
        let report = run_case("chi-square-limits", "handbook-5.9", r#"{"mission_time": null}"#);
        assert!(report.notes.iter().any(|note| note.contains("parts that wear")));
        assert!(!report.has("reliability"));
    }

    #[test]
    fn a_rate_is_per_unit_of_whatever_was_run() {
        let changes = r#"{"total_time": "8000 km", "mission_time": "100 km"}"#;
        let report = run_case("chi-square-limits", "handbook-5.9", changes);
        assert_eq!(report.si("failure_rate"), 5e-7);
        assert_eq!(report.outputs.unwrap().at("failure_rate.unit").unwrap().as_text(), Some("/m"));
    }
}
