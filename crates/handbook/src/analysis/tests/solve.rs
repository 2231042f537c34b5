//! Solving.

use shay_core::special::normal_quantile;
use shay_schema::analysis::{Solution, SolveOptions};
use shay_schema::{Options, OutputKind};

use super::*;
use crate::analysis::slot::Slot;
use crate::calculation::Calculation;
use crate::{calculators, evaluate, solve};

fn solved(id: &str, inputs: &Record, vary: &str, output: &str, target: impl Into<Value>) -> Solution {
    let (vary, output, target) = (vary.into(), output.into(), target.into());
    solve(id, inputs, &SolveOptions { vary, output, target, plots: true, ..SolveOptions::default() })
}

#[test]
fn finds_an_input_with_no_bracket_however_far_off() {
    for rate in [1e-12, 40_000.0, 1e15] {
        let solution = solved("helical-spring", &json(SPRING), "active_coils", "rate", format!("{rate} N/m"));
        assert_near(si(&solution.value), 20_000.0 / rate, 1e-12);
        assert_near(si(solution.outputs.unwrap().get("rate").unwrap()), rate, 1e-12);
    }
    assert_eq!(solved("helical-spring", &json(SPRING), "wire_diameter", "rate", "40 N/mm").typed, "4 mm");
}

#[test]
fn the_unknown_need_not_be_given() {
    let solution = solved(
        "helical-spring",
        &changed(SPRING, "wire_diameter", Value::Null),
        "wire_diameter",
        "rate",
        "40 N/mm",
    );
    assert_near(si(&solution.value), 0.004, 1e-12);
    let solution = solved(
        "stress-strength",
        &changed(NORMALS, "strength.mean", Value::Null),
        "strength.mean",
        "reliability_index",
        3.0,
    );
    assert_near(si(&solution.value), 450e6, 1e-9);
}

#[test]
fn a_probability_is_found_in_its_smaller_tail() {
    for (output, target, tail) in
        [("failure_probability", 1e-15, 1e-15), ("reliability", 0.999_999_999_999, 1e-12)]
    {
        let solution = solved("stress-strength", &json(NORMALS), "strength.mean", output, target);
        assert_near(si(&solution.value), 300e6 - 50e6 * normal_quantile(tail), 1e-10);
        assert_near(si(solution.outputs.unwrap().get("failure_probability").unwrap()), tail, 1e-8);
    }
}

#[test]
fn copes_with_refusals_at_the_start_and_on_the_way() {
    let too_thick = changed(SPRING, "wire_diameter", "30 mm");
    let solution = solved("helical-spring", &too_thick, "wire_diameter", "spring_index", 1.000_001);
    assert_near(si(&solution.value), 0.02 / 1.000_001, 1e-12);
}

#[test]
fn with_no_solution_it_gives_the_range_that_can_be_reached() {
    let solution = solved("stress-strength", &json(NORMALS), "strength.sd", "reliability_index", 7.0);
    assert_refused(&solution.commentary, "target", "from 0 to 6.667");
    assert_near(si(&solution.reach[1]), 200.0 / 30.0, 1e-9);
    let far_off = solved("helical-spring", &json(SPRING), "wire_diameter", "rate", "1e300 N/m");
    assert_near(si(&far_off.reach[1]), 25e6, 1e-9);
    let unmoved = solved("helical-spring", &json(SPRING), "active_coils", "spring_index", 5.0);
    assert_refused(&unmoved.commentary, "target", "stays at 10");
}

#[test]
fn of_several_solutions_it_gives_the_nearest_and_names_the_others() {
    let inputs = r#"{"expression": "x + 2 + (a - 5)^2", "variables": [
        {"name": "x", "distribution": {"family": "normal", "mean": 0, "sd": 1}},
        {"name": "a", "distribution": {"family": "constant", "value": 9}}]}"#;
    let path = "variables.1.distribution.value";
    for (target, offset) in [(3.0, 1.0), (2.0001, 0.01)] {
        let solution = solved("limit-state", &json(inputs), path, "reliability_index", target);
        assert_near(si(&solution.value), 5.0 + offset, 1e-7);
        assert_near(si(&solution.others[0]), 5.0 - offset, 1e-7);
        assert!(solution.commentary.warnings[0].contains("other solutions"));
    }
    let options =
        format!(r#"{{"vary": "{path}", "output": "reliability_index", "target": 3, "between": [0, 5]}}"#);
    assert_near(si(&solve("limit-state", &json(inputs), &json(&options)).value), 4.0, 1e-7);
}

#[test]
fn a_whole_number_is_the_nearest_that_meets_the_target() {
    // With no failures, two-sided 90% limits above R take n ≥ ln 0.05 / ln R trials: 298.07 for R = 0.99.
    let inputs = json(r#"{"trials": 10, "failures": 0, "confidence": 0.9}"#);
    assert_eq!(si(&solved("binomial-limits", &inputs, "trials", "reliability_lower", 0.99).value), 299.0);
    assert_eq!(
        si(&solved("binomial-limits", &inputs, "trials", "failure_probability_upper", 0.01).value),
        299.0
    );
    let options = r#"{"vary": "trials", "output": "reliability_lower", "target": 0.99, "meet": "at-most"}"#;
    assert_eq!(si(&solve("binomial-limits", &inputs, &json(options)).value), 298.0);
}

#[test]
fn bad_options_are_refused_by_name() {
    let refusal = |vary, output, target: Value| {
        solved("helical-spring", &json(SPRING), vary, output, target).commentary
    };
    assert_refused(&refusal("wire", "rate", "1 N/m".into()), "vary", "wire_diameter");
    assert_refused(&refusal("active_coils", "rat", "1 N/m".into()), "output", "rate");
    assert_refused(&refusal("active_coils", "rate", 5.0.into()), "target", "needs a unit");
    assert_refused(&refusal("active_coils", "rate", Value::Null), "target", "Enter");
    assert_refused(
        &solved("stress-strength", &json(NORMALS), "load.sd", "reliability", 1.0).commentary,
        "target",
        "between 0 and 1",
    );
    assert_refused(
        &solved("stress-strength", &json(NORMALS), "load", "reliability", 0.9).commentary,
        "vary",
        "Name a numeric input",
    );
}

/// Moves each continuous input of each calculator's first example, then solves back for an output that changed.
#[test]
fn every_calculator_runs_backwards() {
    /// Later rows of a table behave as the first do.
    const INPUTS_EACH: usize = 24;
    let mut faults = Vec::new();
    for spec in calculators() {
        let inputs = &spec.examples[0].inputs;
        let calculation = Calculation::read(&spec.id, inputs, None).unwrap();
        let continuous = spec
            .outputs
            .iter()
            .filter(|output| matches!(output.kind, OutputKind::Number | OutputKind::Probability));
        let only = Options {
            only: Some(continuous.map(|output| output.name.clone()).collect()),
            ..Options::default()
        };
        let before = evaluate(&spec.id, inputs, &only).outputs.unwrap();
        let numbers = spec.numbers(inputs);
        for (turn, number) in
            numbers.iter().filter(|number| !number.spec.range.whole).take(INPUTS_EACH).enumerate()
        {
            let Ok(slot) = Slot::find(&calculation, &number.path) else { continue };
            let after = [1.07, 0.96, 0.9999].into_iter().find_map(|factor| {
                let mut moved = shay_schema::Calculation::new("", inputs.clone());
                moved.set(&number.path, slot.kind.value(slot.present * factor));
                evaluate(&spec.id, &moved.inputs, &only).outputs
            });
            let is_finite = |value: &Value| value.as_text().is_none();
            let changed: Vec<(&str, &Value)> = (after.iter().flat_map(Record::iter))
                .filter(|(name, new)| {
                    let old = before.get(name).filter(|old| is_finite(old) && is_finite(new));
                    old.is_some_and(|old| {
                        (si(new) - si(old)).abs() > 1e-5 * si(old).abs() + 1e-300 && si(new).fract() != 0.0
                    })
                })
                .collect();
            let Some(&(output, target)) = changed.get(turn % changed.len().max(1)) else { continue };
            let options = SolveOptions {
                vary: number.path.clone(),
                output: output.into(),
                target: target.clone(),
                ..Default::default()
            };
            let solution = solve(&spec.id, inputs, &options);
            let reached = solution.outputs.as_ref().and_then(|outputs| outputs.get(output)).map(si);
            if reached.is_none_or(|reached| (reached / si(target) - 1.0).abs() > 1e-7) {
                faults.push(format!(
                    "{}: {} for {output} = {target:?}: {reached:?} {:?}",
                    spec.id, number.path, solution.commentary.errors
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
