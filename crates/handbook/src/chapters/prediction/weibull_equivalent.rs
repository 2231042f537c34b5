//! `weibull-equivalent`: what a predicted constant rate becomes if the part really wears.

use shay_core::prediction::{Agreement, WeibullEquivalent};

use crate::prelude::*;

choice! {
    enum Match {
        /// Fraction failed
        FailureProbability = "failure-probability",
        /// Hazard
        HazardRate = "hazard-rate",
    }
}

inputs! {
    struct Inputs {
        /// Predicted failure rate
        failure_rate: f64 = quantity(FailureRate).symbol("λ"),
        /// Weibull shape
        /// About 1.25 to 1.5 for slow wear, and above 2 for wear-out.
        shape: f64 = number().symbol("β").slider(0.5, 4.0),
        /// Matching age
        /// The age at which the two models agree.
        match_time: f64 = quantity(Time).symbol("t_0"),
        /// They agree in
        r#match: Match = choice().or("failure-probability"),
        /// Period
        period: f64 = quantity(Time).symbol("T").or("1 year").heading("Returns"),
        /// Number of periods
        period_count: u64 = count().at_most(200.0).symbol("N").or(10.0),
        /// Target fraction failed
        /// The age at which this fraction has failed is then found.
        target_failure_probability: Option<Probability> = fraction().symbol("F_t"),
    }
}

outputs! {
    struct Outputs {
        /// Mean life with wear
        mean_life: f64 = result(Time).symbol("θ_W").headline(),
        /// MTBF at the constant rate
        mtbf: f64 = result(Time).symbol("θ").headline(),
        /// Age at the target fraction
        time_to_target: Option<f64> = result(Time).symbol("t_t").headline(),
        /// Weibull scale
        scale: f64 = result(Time).symbol("η").headline(),
        /// Age at which the hazards cross
        hazard_crossing_time: Option<f64> = result(Time).symbol("t_x"),
        /// Period by period
        by_period: Option<Vec<Period>> = plain(),
    }
}

outputs! {
    struct Period {
        /// Ends at
        end: f64 = result(Time).symbol("t"),
        /// Failing in the period
        fraction_failing: Probability = plain().symbol("ΔF"),
        /// Failed so far
        failure_probability: Probability = plain().symbol("F"),
        /// Failed at the constant rate
        constant_rate_failure_probability: Probability = plain().symbol("F_c"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("weibull-equivalent", "Weibull equivalent of a constant rate", solve)
        .question("If a part predicted at a constant rate really wears, how different are its life and its yearly returns?")
        .keywords(&["MTBF", "service life", "warranty returns", "wear-out", "non-constant", "exponential"])
        .assumes(&[
            "The prediction is right at one age, and the part follows a single Weibull from new.",
            "Fractions are of the parts first put into service. Failed parts are not replaced.",
        ])
        .source(sources::HANDBOOK, "chapter 4")
        .related("system-failure-rate", "Where the predicted rate of an assembly comes from.")
        .related("bathtub-curve", "Several phases of wear, each with its own shape.")
        .related("life-data-fit", "Finds the shape and scale from failures, in place of assuming them.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let agreement = match input.r#match {
        Match::FailureProbability => Agreement::FractionFailed,
        Match::HazardRate => Agreement::Hazard,
    };
    let part = WeibullEquivalent::new(input.failure_rate, input.shape, input.match_time, agreement).map_err(|_| {
        Refusal::at(Inputs::shape, "The Weibull scale is too large or too small to compute. Check {@:name} and the failure rate.")
    })?;
    let period = |number: u64| {
        let end = input.period * number as f64;
        Period {
            end,
            fraction_failing: part.failing_between(input.period * (number - 1) as f64, end),
            failure_probability: part.life.cdf(end),
            constant_rate_failure_probability: Probability::surviving(input.failure_rate * end).complement(),
        }
    };
    let by_period: Option<Vec<Period>> =
        sheet.wants(Outputs::by_period).then(|| (1..=input.period_count).map(period).collect());
    sheet.note("The shape and the matching age are assumptions until data back them. Do not price a warranty on them.");
    if let Some(periods) = by_period.as_ref().filter(|_| sheet.explains()) {
        explain(input, &periods[periods.len() - 1], sheet);
        sheet.plot(hazard_chart(input, &part, sheet));
        sheet.plot(returns_chart(input, periods, sheet));
    }
    Ok(Outputs {
        mean_life: part.life.mean(),
        mtbf: input.failure_rate.recip(),
        time_to_target: input.target_failure_probability.map(|target| part.life.quantile(target)),
        scale: part.scale,
        hazard_crossing_time: part.hazard_crossing,
        by_period,
    })
}

fn explain(input: &Inputs, last: &Period, sheet: &mut Sheet) {
    sheet.define("worn", "", plain(), last.failure_probability);
    sheet.define("steady", "", plain(), last.constant_rate_failure_probability);
    sheet.summary(say!(
        "By {}, {worn:%} have failed, where the constant rate predicts {steady:%}.",
        Time.of(last.end)
    ));
    if input.r#match == Match::FailureProbability {
        sheet.step(Outputs::scale, "match_time / (failure_rate * match_time)^(1 / shape)");
        sheet.step(Outputs::hazard_crossing_time, "match_time / shape^(1 / (shape - 1))");
    } else {
        sheet.step(Outputs::scale, "match_time / (failure_rate * match_time / shape)^(1 / shape)");
    }
    sheet.step(Outputs::mean_life, "scale * Gamma(1 + 1 / shape)");
    sheet.step(Outputs::mtbf, "1 / failure_rate");
    sheet.step(Outputs::time_to_target, "scale * (-ln(1 - target_failure_probability))^(1 / shape)");
    let first = |column| Outputs::by_period.cell(0, column);
    sheet
        .step(first(Period::failure_probability), "1 - exp(-(period / scale)^shape)")
        .titled("Failed in the first period");
    sheet
        .step(first(Period::constant_rate_failure_probability), "1 - exp(-failure_rate * period)")
        .titled("The same, at the constant rate");
}

fn hazard_chart(input: &Inputs, part: &WeibullEquivalent, sheet: &Sheet) -> Chart {
    let end = (input.period * input.period_count as f64).max(1.25 * input.match_time);
    // Crowded towards new, where a gentle shape bends most.
    let ages = linear_grid(if input.shape < 1.0 { 0.05 } else { 0.0 }, 1.0, 121)
        .into_iter()
        .map(|share| share * share * end);
    let hazards = ages.map(|age| (age, part.life.hazard(age).unwrap_or(f64::NAN)));
    let rate = input.failure_rate;
    Chart::new(
        "Hazard against age",
        sheet.axis_of("Age", Time).range(0.0, end),
        sheet.axis_of("Hazard", FailureRate).from_zero(),
    )
    .caption("A prediction that is right at one age is wrong on either side of it.")
    .with(Mark::line(hazards).label("Weibull").tone(Tone::Result).solid())
    .with(Mark::line([(0.0, rate), (end, rate)]).label("Constant rate").tone(Tone::Load).dashed())
    .with(Mark::x_rule(input.match_time).label("Matching age").muted())
    .with_all(part.hazard_crossing.map(|age| Mark::point(age, rate).label("Crossing").tone(Tone::Ink)))
}

fn returns_chart(input: &Inputs, periods: &[Period], sheet: &Sheet) -> Chart {
    let numbers = || (1..).map(f64::from).zip(periods);
    let survives = Probability::surviving(input.failure_rate * input.period);
    let steady =
        numbers().map(|(number, _)| (number, survives.powf(number - 1.0).and(survives.complement()).value()));
    let worn = numbers().map(|(number, period)| (number, period.fraction_failing.value()));
    let axis = Axis::new(sheet.text("Period of {period}")).whole();
    Chart::new("Fraction failing in each period", axis, Axis::new("Fraction failing").percent())
        .caption("These are the returns to expect from one batch of parts.")
        .with(Mark::bars_at(worn).label("Weibull").tone(Tone::Result))
        .with(Mark::bars_at(steady).label("Constant rate").tone(Tone::Load))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn a_shape_of_one_has_no_crossing_and_the_assumptions_are_always_noted() {
        let level = run_case("weibull-equivalent", "weibull-equivalent-shape-one", "{}");
        assert!(!level.has("hazard_crossing_time"));
        assert!(level.notes[0].contains("assumptions"));
    }
}
