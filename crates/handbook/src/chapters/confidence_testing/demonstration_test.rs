//! `demonstration-test`: the units and the time that demonstrate a reliability, for a known Weibull shape.

use shay_core::demonstration::Demonstration;
use shay_core::numeric::nearly_equal;

use crate::prelude::*;
use crate::shared::interference::COSTLY_POINTS;

/// A test that covers more than this many lives, or less than its reciprocal, leans hard on the shape.
const SAFE_LIFE_RATIO: f64 = 3.0;
const FEWEST_UNITS: f64 = 3.0;

inputs! {
    struct Inputs {
        /// Target reliability
        target_reliability: Probability = fraction().symbol("R"),
        /// Required life
        /// The service age at which the target must hold: a time, a distance or a count of cycles.
        required_life: f64 = quantity(ANY).symbol("L"),
        /// Confidence
        confidence: Probability = fraction().symbol("C"),
        /// Weibull shape
        /// 1 for a constant failure rate, and more for wear.
        shape: f64 = number().symbol("β").slider(0.5, 5.0),
        /// Test time for each unit
        /// Give this to find the sample size, the sample size to find this, or both to judge a plan.
        test_time: Option<f64> = quantity(ANY).symbol("t").heading("The test"),
        /// Sample size
        sample_size: Option<f64> = count().symbol("n"),
        /// Allowed failures
        allowed_failures: f64 = count().at_least(0.0).or(0.0).symbol("c"),
        /// Acceleration factor
        /// Service time for each unit of test time.
        acceleration_factor: f64 = number().or(1.0).symbol("A"),
    }
}

outputs! {
    struct Outputs {
        /// Sample size
        sample_size: u64 = plain().symbol("n").headline(),
        /// Test time for each unit
        test_time: f64 = result(ANY).symbol("t").headline(),
        /// Confidence achieved
        achieved_confidence: Probability = plain().symbol("C_a").headline(),
        /// Sample size before rounding up
        unrounded_sample_size: Option<f64> = plain().symbol("n_0"),
        /// Reliability demonstrated
        /// At the required life and the stated confidence, if the test is passed.
        demonstrated_reliability: Probability = plain().symbol("R_d"),
        /// Failure probability demonstrated
        demonstrated_failure_probability: Probability = plain().symbol("p_d"),
        /// Chance that a unit survives the test
        /// For a design that just meets the target.
        test_reliability: Probability = plain().symbol("R_t"),
        /// Chance that a unit fails the test
        test_failure_probability: Probability = plain().symbol("p"),
        /// Characteristic life needed
        /// In service.
        required_characteristic_life: f64 = result(ANY).symbol("η"),
        /// Required life over characteristic life
        life_over_characteristic_life: f64 = plain().symbol("ρ"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("demonstration-test", "Demonstration test", solve)
        .question("How many units must run, and for how long, to demonstrate a reliability?")
        .keywords(&[
            "sample size",
            "success run",
            "zero-failure test",
            "test to bogey",
            "Weibayes",
            "Lipson equality",
            "R90C90",
            "reliability demonstration",
            "operating characteristic",
        ])
        .assumes(&[
            "Lives follow a Weibull distribution whose shape is known, and is the same on test as in service.",
            "Every unit runs for the same time, and one that fails is not replaced.",
            "The units are a fair sample of production, and fail independently.",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("acceleration-factor", "Finds the acceleration factor from the test's conditions.")
        .related("parametric-test-plan", "Plans the same kind of test from a B-life, and compares quicker rules with this exact one.")
        .related("binomial-limits", "Limits on reliability once the result is in.")
}

/// The test as it will be run.
struct Plan {
    test: Demonstration,
    sample_size: f64,
    /// `At/L`.
    life_ratio: f64,
}

impl Inputs {
    fn time_at(&self, life_ratio: f64) -> f64 {
        self.required_life * (life_ratio / self.acceleration_factor)
    }
}

fn plan(input: &Inputs) -> Result<Plan, Refusal> {
    let &Inputs { target_reliability: target, shape, allowed_failures, confidence, .. } = input;
    let test = Demonstration { target, shape, allowed_failures };
    let life_ratio = input.test_time.map(|time| input.acceleration_factor * (time / input.required_life));
    let (sample_size, life_ratio) = match (input.sample_size, life_ratio) {
        (Some(size), _) if size <= allowed_failures => {
            let rule = "{@:cite} must be greater than {allowed_failures:cite}, or the test cannot be failed.";
            return Err(Refusal::at(Inputs::sample_size, rule));
        }
        (Some(size), Some(ratio)) => (size, ratio),
        (Some(size), None) => (size, test.least_life_ratio(size, confidence)),
        (None, Some(ratio)) => {
            let too_short =
                "So short a test would need over a billion units. Test for longer, or accelerate it.";
            (
                test.least_sample_size(ratio, confidence).ok_or(Refusal::at(Inputs::test_time, too_short))?,
                ratio,
            )
        }
        (None, None) => {
            return Err(Refusal::at(Inputs::test_time, "Give a test time, a sample size or both."));
        }
    };
    if input.test_time.is_none() && !life_ratio.is_normal() {
        return Err(Refusal::at(
            Inputs::shape,
            "With {@:cite}, the test time is too long or too short to compute.",
        ));
    }
    Ok(Plan { test, sample_size, life_ratio })
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let plan = plan(input)?;
    let Plan { test, sample_size, life_ratio } = plan;
    let demonstrated = test.demonstrated_reliability(sample_size, life_ratio, input.confidence);
    let is_success_run = input.sample_size.is_none() && input.allowed_failures == 0.0;
    let output = Outputs {
        sample_size: sample_size as u64,
        test_time: input.test_time.unwrap_or(input.time_at(life_ratio)),
        achieved_confidence: test.pass_probability(sample_size, life_ratio).complement(),
        unrounded_sample_size: is_success_run.then(|| test.success_run(life_ratio, input.confidence)),
        demonstrated_reliability: demonstrated,
        demonstrated_failure_probability: demonstrated.complement(),
        test_reliability: test.unit_survival(life_ratio),
        test_failure_probability: test.unit_survival(life_ratio).complement(),
        required_characteristic_life: input.required_life / test.life_over_characteristic_life(),
        life_over_characteristic_life: test.life_over_characteristic_life(),
    };
    sheet.warn_if(
        input.test_time.is_some() && !test.achieves(sample_size, life_ratio, input.confidence),
        "This plan falls short: it gives {achieved_confidence:%} confidence, not {confidence:%}. Add units or time.",
    );
    if !nearly_equal(life_ratio, life_ratio.clamp(SAFE_LIFE_RATIO.recip(), SAFE_LIFE_RATIO)) {
        sheet.warn(say!(
            "Each unit is aged to {} times the required life, so the answer leans hard on the Weibull shape. Try the least and the greatest shape that you could believe.",
            life_ratio
        ));
    }
    sheet.warn_if(sample_size < FEWEST_UNITS, "Fewer than 3 units cannot show how production varies.");
    if sheet.explains() {
        summarise(input, sheet);
        explain(input, &plan, sheet);
        sheet.plot(trade_chart(input, &plan, sheet));
        sheet.plot(passing_chart(&plan));
    }
    Ok(output)
}

fn summarise(input: &Inputs, sheet: &mut Sheet) {
    let passed = match input.allowed_failures {
        0.0 => say!("none fails"),
        1.0 => say!("at most one fails"),
        _ => say!("at most {allowed_failures} fail"),
    };
    match (input.test_time, input.sample_size) {
        (Some(_), Some(_)) => {
            sheet.headline(&[Outputs::achieved_confidence, Outputs::demonstrated_reliability]);
            sheet.summary(say!(
                "If {}, this plan shows a reliability of {demonstrated_reliability:%} with {confidence:%} confidence.",
                passed
            ));
            return;
        }
        (None, _) => {
            sheet.headline(&[Outputs::test_time, Outputs::sample_size, Outputs::achieved_confidence])
        }
        (_, None) => {}
    }
    sheet.summary(say!(
        "Test a sample of {sample_size}, each for {}. If {}, a reliability of {target_reliability:%} is shown with {confidence:%} confidence.",
        if sheet.unit(ANY).text().is_empty() { say!("a time of {test_time}") } else { say!("{test_time}") },
        passed
    ));
}

fn explain(input: &Inputs, plan: &Plan, sheet: &mut Sheet) {
    let allows_none = input.allowed_failures == 0.0;
    let limit = plan.test.unit_failure_limit(plan.sample_size, input.confidence);
    sheet.define("limit", "Upper limit on a unit's chance of failing the test", plain().symbol("p_u"), limit);
    sheet.define(
        "ageing",
        "Ageing on test, over that in service",
        plain().symbol("k"),
        plan.life_ratio.powf(input.shape),
    );
    if !allows_none {
        sheet.remark("B(c, n, p) is the binomial probability of c or fewer failures among n units.");
    }
    let find_limit = |sheet: &mut Sheet| match allows_none {
        true => _ = sheet.step("limit", "1 - (1 - confidence)^(1 / sample_size)"),
        false => _ = sheet.root("limit", "B(allowed_failures, sample_size, limit) = 1 - confidence"),
    };
    if input.test_time.is_none() {
        find_limit(sheet);
        sheet.step(
            Outputs::test_time,
            "required_life / acceleration_factor * (ln(1 - limit) / ln(target_reliability))^(1 / shape)",
        );
    }
    sheet.step("ageing", "(acceleration_factor * test_time / required_life)^shape");
    sheet.step(Outputs::test_reliability, "target_reliability^ageing");
    sheet.step(Outputs::test_failure_probability, "1 - test_reliability");
    if input.sample_size.is_none() && allows_none {
        sheet.step(Outputs::unrounded_sample_size, "ln(1 - confidence) / (ageing * ln(target_reliability))");
        sheet.remark("Rounded up, that is a sample of {sample_size}.");
    } else if input.sample_size.is_none() {
        sheet.remark("The least sample for which B(c, n, p) is no more than 1 − C is {sample_size}.");
    }
    sheet.step(
        Outputs::achieved_confidence,
        match allows_none {
            true => "1 - test_reliability^sample_size",
            false => "1 - B(allowed_failures, sample_size, test_failure_probability)",
        },
    );
    if input.test_time.is_some() {
        find_limit(sheet);
    }
    sheet.step(Outputs::demonstrated_reliability, "(1 - limit)^(1 / ageing)");
    sheet.step(Outputs::life_over_characteristic_life, "(-ln(target_reliability))^(1 / shape)");
    sheet.step(Outputs::required_characteristic_life, "required_life / life_over_characteristic_life");
}

fn trade_chart(input: &Inputs, plan: &Plan, sheet: &Sheet) -> Chart {
    /// How many times smaller and larger a sample the chart reaches.
    const REACH: f64 = 20.0;
    let mut chart = Chart::new(
        "Sample size against test time",
        sheet.axis(Outputs::test_time).log(),
        sheet.axis(Outputs::sample_size).log().whole(),
    )
    .caption("Every plan on or above a line meets the target. The steeper the line, the more units a longer test saves.");
    let own = Some(input.allowed_failures).filter(|&own| own > 2.0);
    for allowed_failures in [0.0, 1.0, 2.0].into_iter().chain(own) {
        let test = Demonstration { allowed_failures, ..plan.test };
        let fewest = (plan.sample_size / REACH).max(allowed_failures + 1.0);
        let mut sizes = log_grid(fewest, plan.sample_size * REACH, COSTLY_POINTS);
        sizes.iter_mut().for_each(|size| *size = size.round());
        sizes.dedup();
        let plans = sizes
            .into_iter()
            .map(|size| (input.time_at(test.least_life_ratio(size, input.confidence)), size));
        let label = match allowed_failures {
            0.0 => say!("No failures"),
            1.0 => say!("1 failure allowed"),
            more => say!("{} failures allowed", more),
        };
        let line = Mark::line(plans).label(sheet.text(label));
        chart.push(if allowed_failures == input.allowed_failures { line.bold() } else { line });
    }
    chart.with(Mark::working_point(input.time_at(plan.life_ratio), plan.sample_size).label("This plan"))
}

fn passing_chart(plan: &Plan) -> Chart {
    let Plan { test, sample_size, life_ratio } = *plan;
    // The hazard, at the required life, of a design that has this chance of passing.
    let hazard_passing = |chance: f64| {
        -test
            .demonstrated_reliability(sample_size, life_ratio, Probability::clamped(chance).complement())
            .ln()
    };
    let point = |hazard: f64| {
        let design = Demonstration { target: Probability::surviving(hazard), ..test };
        (design.target.complement().value(), design.pass_probability(sample_size, life_ratio).value())
    };
    let target = -test.target.ln();
    let hazards =
        log_grid(hazard_passing(0.99).min(target / 2.0), hazard_passing(0.003).max(1.5 * target), 61);
    let (safe, marginal) = (point(hazard_passing(0.9)), point(target));
    Chart::new(
        "The chance of passing against the true reliability",
        Axis::new("True reliability at the required life").nines_from_failure(),
        Axis::new("Chance of passing").percent().range(0.0, 1.0),
    )
    .caption("A design that only just meets the target is meant to fail this test. To pass with comfort, it must be much better.")
    .with(Mark::line(hazards.into_iter().map(point)).tone(Tone::Result))
    .with(Mark::point(safe.0, safe.1).label("Passes 9 times in 10").tone(Tone::Target))
    .with(Mark::working_point(marginal.0, marginal.1).label("Just meets the target"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    fn plan(changes: &str) -> shay_schema::Report {
        run_case("demonstration-test", "handbook-5.10", changes)
    }

    #[test]
    fn warns_of_a_short_plan_a_far_extrapolation_and_a_tiny_sample() {
        assert!(plan("{}").warnings.is_empty() && plan(r#"{"sample_size": 5}"#).warnings.is_empty());
        assert!(plan(r#"{"sample_size": 4}"#).warns("falls short"));
        assert!(plan(r#"{"test_time": 0.1}"#).warns("leans hard"));
        let harsher = plan(r#"{"acceleration_factor": 5}"#);
        assert!(harsher.warns("aged to 5 times") && harsher.warns("Fewer than 3"));
    }

    #[test]
    fn the_unrounded_size_belongs_only_to_a_success_run_being_sized() {
        assert!(!plan(r#"{"allowed_failures": 1}"#).has("unrounded_sample_size"));
        assert!(!plan(r#"{"sample_size": 5}"#).has("unrounded_sample_size"));
    }

    #[test]
    fn refuses_a_test_too_short_for_any_sample() {
        assert_eq!(plan(r#"{"test_time": 1e-5}"#).refusal().0, "test_time");
    }
}
