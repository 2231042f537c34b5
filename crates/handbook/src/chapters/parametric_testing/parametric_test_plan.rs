//! `parametric-test-plan`: the units and cycles that show a Bx life, by Woo's rule and by the chi-square limit.

use shay_core::demonstration::{Demonstration, ExposurePlan};
use shay_core::parametric::{meets, sample_size};

use super::bx;
use crate::prelude::*;

/// Past this, Woo's rule is rough in taking the fraction failed for the cumulative hazard.
const LARGEST_USUAL_FRACTION: f64 = 0.2;

inputs! {
    struct Inputs {
        /// Fraction that may fail
        /// The x of the Bx target: 0.01 for B1.
        target_fraction: Probability = fraction().symbol("x").preset("B1", 0.01).preset("B10", 0.1),
        /// Target cycles
        target_cycles: Option<f64> = number().symbol("L").one_of("Target"),
        /// Target life
        target_life: Option<f64> = quantity(Time).symbol("t_L").one_of("Target"),
        /// Usage rate
        /// Cycles in service, such as 10 /day.
        usage_rate: Option<f64> = quantity(Frequency).symbol("f").with("target_life"),
        /// Weibull shape
        /// It is assumed, from experience of this failure mode.
        shape: f64 = number().symbol("β").slider(0.5, 5.0),
        /// Acceleration factor
        acceleration_factor: f64 = number().symbol("A").or(1.0),
        /// Units on test
        sample_size: Option<f64> = count().symbol("n").one_of("What is fixed"),
        /// Test cycles
        test_cycles: Option<f64> = number().symbol("h").one_of("What is fixed"),
        /// Failures allowed
        allowed_failures: f64 = count().within(0.0, 1000.0).symbol("r").or(0.0).slider(0.0, 10.0),
        /// Confidence
        /// For the chi-square plan. That of Woo's rule cannot be chosen.
        confidence: Probability = fraction().symbol("C").or(0.9),
    }
}

outputs! {
    struct Outputs {
        /// Test cycles by Woo's rule
        rule_test_cycles: Option<f64> = plain().symbol("h_W").headline(),
        /// Units by Woo's rule
        rule_sample_size: Option<f64> = plain().symbol("n_W").headline(),
        /// Confidence of Woo's rule
        rule_confidence: Probability = plain().symbol("C_W").headline(),
        /// Test cycles by chi-square
        /// At the confidence asked for.
        chi_square_test_cycles: Option<f64> = plain().symbol("h_χ").headline(),
        /// Units by chi-square
        /// At the confidence asked for.
        chi_square_sample_size: Option<f64> = plain().symbol("n_χ").headline(),
        /// Target cycles
        target_cycles: f64 = plain().symbol("L"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("parametric-test-plan", "Parametric test plan", solve)
        .question("How long must a few units run to show a Bx life, or how many units does a given run need?")
        .keywords(&["sample size", "Bx life", "B1", "B10", "mission cycles", "zero-failure test", "chi-square", "ALT"])
        .assumes(&[
            "Lives follow a Weibull of the given shape, on test as in use.",
            "Every unit runs for the same number of cycles unless it fails, and failed units are not replaced.",
            "The chi-square plan is exact with no failures. With some it errs on the safe side, as failed units get no credit for their running.",
        ])
        .source(sources::WOO, "equation 9")
        .related("demonstration-test", "The exact binomial plan for a reliability at a time, without Woo's rule.")
        .related("life-stress", "Where the acceleration factor comes from.")
        .related("test-rounds", "What life the test has shown, once it has been run.")
}

/// One way of sizing the test, and the test that it gives.
struct Sizing {
    label: String,
    tone: Tone,
    plan: ExposurePlan,
    units: f64,
    /// `Ah/L`.
    life_ratio: f64,
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let from_life = input.target_life.zip(input.usage_rate).map(|(life, rate)| life * rate);
    let target_cycles = Inputs::target_cycles.need(input.target_cycles.or(from_life))?;
    let allowed = input.allowed_failures;
    if input.sample_size.is_some_and(|units| units <= allowed) {
        return Err(Refusal::at(
            Inputs::sample_size,
            "{@:cite} must be more than {allowed_failures:cite}, or the test cannot be failed.",
        ));
    }
    let test = Demonstration {
        target: input.target_fraction.complement(),
        shape: input.shape,
        allowed_failures: allowed,
    };
    // The test cycles that stand for one target life.
    let one_life = target_cycles / input.acceleration_factor;
    let size = |label: String, tone, plan: ExposurePlan| {
        let (units, life_ratio) = match input.sample_size {
            Some(units) => (units, plan.life_ratio(units)),
            None => {
                let life_ratio = Inputs::test_cycles.need(input.test_cycles)? / one_life;
                (sample_size(&plan, allowed, life_ratio), life_ratio)
            }
        };
        Ok(Sizing { label, tone, plan, units, life_ratio })
    };
    let chi_square_label =
        if sheet.explains() { sheet.text("Chi-square, {confidence:%}") } else { String::new() };
    let rule = size("Woo's rule".into(), Tone::Result, test.woo_plan())?;
    let chi_square = size(chi_square_label, Tone::Load, test.chi_square_plan(input.confidence))?;
    sheet.warn_if(
        !meets(rule.life_ratio.min(chi_square.life_ratio), 1.0),
        "In at least one plan no unit reaches the target age, so the claim rests wholly on the assumed shape. Run fewer units for longer.",
    );
    sheet.warn_if(
        !meets(LARGEST_USUAL_FRACTION, input.target_fraction.value()),
        "Woo's rule is meant for fractions up to 0.2. Use the chi-square plan.",
    );
    let cycles = |sizing: &Sizing| input.sample_size.map(|_| sizing.life_ratio * one_life);
    let units = |sizing: &Sizing| input.test_cycles.map(|_| sizing.units);
    if sheet.explains() {
        explain(input, [&rule, &chi_square], sheet);
        sheet.plot(trade_chart([&rule, &chi_square], allowed, one_life));
        sheet.plot(passing_chart([&rule, &chi_square], &test, &bx(input.target_fraction)));
    }
    Ok(Outputs {
        rule_test_cycles: cycles(&rule),
        rule_sample_size: units(&rule),
        rule_confidence: test.chi_square_confidence(rule.units, rule.life_ratio),
        chi_square_test_cycles: cycles(&chi_square),
        chi_square_sample_size: units(&chi_square),
        target_cycles,
    })
}

fn explain(input: &Inputs, [rule, chi_square]: [&Sizing; 2], sheet: &mut Sheet) {
    let target = bx(input.target_fraction);
    sheet.summary(match input.sample_size {
        Some(_) => say!(
            "By Woo's rule each unit runs {rule_test_cycles:3} cycles, which shows the {} life with {rule_confidence:%} confidence. For {confidence:%}, each runs {chi_square_test_cycles:3}.",
            target
        ),
        None => say!(
            "Woo's rule asks for a sample of {rule_sample_size}, which shows the {} life with {rule_confidence:%} confidence. For {confidence:%}, test {chi_square_sample_size}.",
            target
        ),
    });
    if input.target_life.is_some() {
        sheet.step(Outputs::target_cycles, "usage_rate * target_life");
    }
    sheet.define(
        "hazard",
        "Cumulative hazard at the target",
        plain().symbol("H"),
        -input.target_fraction.complement().ln(),
    );
    sheet.step("hazard", "-ln(1 - target_fraction)");
    let plans = [
        (
            "rule",
            "Exposure that Woo's rule asks for",
            "K_W",
            rule,
            "(allowed_failures + 1) / target_fraction",
        ),
        (
            "chi_square",
            "Exposure for the confidence wanted",
            "K_χ",
            chi_square,
            "ChiSquare(confidence, 2 * allowed_failures + 2) / (2 * hazard)",
        ),
    ];
    for (name, label, symbol, sizing, formula) in plans {
        sheet.define(name, label, plain().symbol(symbol), sizing.plan.exposure);
        sheet.step(name, formula);
        sheet.step(
            format!("{name}_test_cycles"),
            format!("target_cycles / acceleration_factor * ({name} / (sample_size - allowed_failures))^(1 / shape)"),
        );
        if input.test_cycles.is_some() {
            let exact = format!("{name}_units");
            sheet.define(
                &exact,
                "Units, before rounding up",
                plain().symbol("n"),
                input.allowed_failures + sizing.plan.survivors(sizing.life_ratio),
            );
            sheet.step(
                exact,
                format!(
                    "allowed_failures + {name} * (target_cycles / (acceleration_factor * test_cycles))^shape"
                ),
            );
        }
    }
    let (units, cycles) = if input.sample_size.is_some() {
        ("sample_size", "rule_test_cycles")
    } else {
        ("rule_sample_size", "test_cycles")
    };
    sheet.step(
        Outputs::rule_confidence,
        format!("1 - F_Poisson(allowed_failures, ({units} - allowed_failures) * hazard * (acceleration_factor * {cycles} / target_cycles)^shape)"),
    );
}

fn trade_chart(plans: [&Sizing; 2], allowed: f64, one_life: f64) -> Chart {
    const MOST_ON_A_LINEAR_AXIS: f64 = 40.0;
    let most = (2.0 * plans[0].units.max(plans[1].units)).max(allowed + 10.0);
    let is_few = most - allowed <= MOST_ON_A_LINEAR_AXIS;
    let mut sizes: Vec<f64> =
        log_grid(1.0, most - allowed, 160).into_iter().map(|survivors| allowed + survivors.round()).collect();
    sizes.dedup();
    let (units, cycles) = (Axis::new("Units on test"), Axis::new("Test cycles"));
    let (units, cycles) =
        if is_few { (units.whole(), cycles.from_zero()) } else { (units.log(), cycles.log()) };
    let mut chart = Chart::new("Test cycles against units on test", units, cycles)
        .caption(
            "More units shorten the test, but below the dashed line none of them reaches the target age.",
        )
        .with(Mark::y_rule(one_life).label("One target life").tone(Tone::Target));
    for sizing in plans {
        let curve = sizes.iter().map(|&units| (units, one_life * sizing.plan.life_ratio(units)));
        chart.push(Mark::line(curve).label(&sizing.label).tone(sizing.tone).solid());
        chart.push(Mark::working_point(sizing.units, one_life * sizing.life_ratio).tone(sizing.tone));
    }
    chart
}

fn passing_chart(plans: [&Sizing; 2], test: &Demonstration, target: &str) -> Chart {
    // Wide enough for a zero-failure plan to go from almost sure to fail to almost sure to pass.
    let power = test.shape.recip().min(2.0);
    let (low, high) = (0.15_f64.powf(power), 100.0_f64.powf(power));
    let axes = (
        Axis::new(format!("True {target} life over the target")).log().range(low, high),
        Axis::new("Chance of passing").percent().range(0.0, 1.0),
    );
    let curve = |sizing: &Sizing| {
        let passes = |multiple| test.pass_probability(sizing.units, sizing.life_ratio / multiple).value();
        Mark::line(sample_log(low, high, passes)).label(&sizing.label).tone(sizing.tone).solid()
    };
    Chart::new("Chance of passing against the true life", axes.0, axes.1)
        .caption("Left of the target a pass is a mistake. Right of it, a design must be well above the target to be sure of passing.")
        .with(Mark::x_rule(1.0).label("Target").tone(Tone::Target))
        .with_all(plans.map(curve))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_when_no_unit_reaches_the_target_age_and_of_a_large_fraction() {
        let plan = |changes| run_case("parametric-test-plan", "woo-drawer-cycles", changes);
        assert!(plan(r#"{"sample_size": 100}"#).warnings.is_empty());
        assert!(plan(r#"{"sample_size": 101}"#).warns("no unit reaches"));
        assert!(plan(r#"{"sample_size": 90, "confidence": 0.5}"#).warns("no unit reaches"));
        assert!(plan(r#"{"target_fraction": 0.2}"#).warnings.is_empty());
        assert!(plan(r#"{"target_fraction": 0.25}"#).warns("up to 0.2"));
    }
}
