//! Refusals, warnings and dimensions.

use shay_schema::Report;

use crate::testing::{Inspect, run};

const NORMALS: &str = r#"[{"name": "x", "distribution": {"family": "normal", "mean": 0, "sd": 1}},
    {"name": "y", "distribution": {"family": "normal", "mean": 0, "sd": 1}}]"#;
const BAR: &str = r#"[{"name": "S", "distribution": {"family": "normal", "mean": "300 MPa", "sd": "30 MPa"}},
    {"name": "F", "distribution": {"family": "normal", "mean": "15 kN", "sd": "4 kN"}},
    {"name": "A", "distribution": {"family": "constant", "value": "100 mm^2"}}]"#;

fn with(variables: &str, expression: &str, more: &str) -> Report {
    run("limit-state", &format!(r#"{{"variables": {variables}, "expression": "{expression}"{more}}}"#))
}

fn by(method: &str, expression: &str) -> Report {
    with(NORMALS, expression, &format!(r#", "method": "{method}", "samples": 2000"#))
}

#[track_caller]
fn assert_refused(report: &Report, input: &str, words: &str) {
    let (path, message) = report.refusal();
    assert!(path.starts_with(input) && message.contains(words), "{path}: {message}");
}

#[test]
fn the_index_does_not_depend_on_how_the_margin_is_written() {
    for expression in ["S - F/A", "S*A - F", "S*A/F - 1", "min(S*A - F, S*A) - 0", "S*sqrt(A^2) - abs(F)"] {
        assert!((with(BAR, expression, "").si("reliability_index") - 3.0).abs() < 1e-8, "{expression}");
    }
}

#[test]
fn faults_in_the_expression_have_their_position() {
    for (expression, words) in [
        ("S - F", "character 3, a stress or pressure and a force cannot be subtracted"),
        ("S - 200", "constant variable"),
        ("S - f/A", "character 5, “f” is not one of the variables"),
        ("exp(S)", "must be a plain number"),
        ("S^(F/F)", "only to a fixed power"),
        ("S > F/A", "no comparison"),
        ("min(S)", "two or more"),
        ("S(1 + 2)", "* is missing"),
        ("tan(S)", "no function"),
    ] {
        assert_refused(&with(BAR, expression, ""), "expression", words);
    }
    assert_refused(&by("monte-carlo", "ln(x + 1) + y"), "expression", "not a number at x = −");
    assert_refused(&by("subset", "x / y"), "expression", "not a number");
}

#[test]
fn methods_refuse_what_they_cannot_do() {
    assert_refused(&by("sorm", "max(2 - x, 2 - y)"), "method", "kink");
    assert_refused(&by("sorm", "9 - x^2 - y^2"), "method", "too sharply");
    assert_refused(&by("subset", "1 + x^2"), "method", "30 levels");
    assert_refused(&with(NORMALS, "3 - x", r#", "method": "subset", "samples": 1e8"#), "samples", "at most");
    let coin = r#"[{"name": "c", "distribution": {"family": "discrete",
        "points": [{"value": -1, "probability": 0.25}, {"value": 1, "probability": 0.75}]}}]"#;
    assert_refused(&with(coin, "c", ""), "method", "Monte Carlo");
    assert!((with(coin, "c", r#", "method": "monte-carlo""#).si("failure_probability") - 0.25).abs() < 0.007);
}

#[test]
fn names_and_correlations_are_checked() {
    for name in ["2x", "pi", "y"] {
        assert_refused(
            &with(&NORMALS.replace(r#""x""#, &format!(r#""{name}""#)), "y", ""),
            "variables",
            name,
        );
    }
    let pair = |first: &str, second: &str| {
        format!(r#"{{"first": "{first}", "second": "{second}", "coefficient": 0.5}}"#)
    };
    for (pairs, words) in [
        (pair("S", "Q"), "not one of"),
        (pair("S", "A"), "constant"),
        (pair("S", "S"), "different"),
        (pair("S", "F") + "," + &pair("F", "S"), "twice"),
    ] {
        assert_refused(
            &with(BAR, "S*A - F", &format!(r#", "correlations": [{pairs}]"#)),
            "correlations",
            words,
        );
    }
}

#[test]
fn warns_when_the_answer_is_in_doubt() {
    assert!(by("form", "4 - x - y").warnings.is_empty());
    assert!(by("form", "4 - x*y").warns("Another design point"));
    assert!(by("form", "max(2 - x, 2 - y)").warns("kink"));
    assert!(by("sorm", "3 - x + y^2").warns("factor of 2"));
    assert!(by("monte-carlo", "3.5 - x - y").warns("standard error"));
    assert!(by("monte-carlo", "30 - x - y").warns("No draw failed"));
    assert!(by("importance-sampling", "x + y - 6").warns("negative"));
    assert!(by("form", "3 - x").warns("does not use “y”"));
}

#[test]
fn a_steep_mode_is_not_hidden_by_a_gentle_one() {
    let island = "100*((x + 2)^2 + (y - 2)^2 - 0.04)";
    let nearest = 8.0_f64.sqrt() - 0.2;
    for (expression, index) in [
        (format!("min(4 - x, {island})"), nearest),
        (format!("2 * min(5 + y, min({island}, 4 - x), 6 - y)"), nearest),
        (format!("max(x - 4, -{island})"), -nearest),
    ] {
        assert!((by("form", &expression).si("reliability_index") - index).abs() < 1e-8, "{expression}");
    }
}

#[test]
fn a_divisor_that_can_be_zero_leaves_the_design_point_and_a_warning() {
    let ratio = by("form", "(10 + x) / (3 + 2*y) - 1");
    assert!((ratio.si("reliability_index") - 7.0 / 5.0_f64.sqrt()).abs() < 1e-8);
    assert!(ratio.warns("jumps across zero"));
    assert!(by("form", "(10 + x) / (8 + y) - 1").warnings.is_empty());
}

#[test]
fn subset_simulation_steps_over_a_flat_margin() {
    for expression in ["min(1.6, 3 - x)", "min(0.5, 3 - x)", "min(3 - x, max(2 - x, 1))"] {
        let report = with(NORMALS, expression, r#", "method": "subset", "samples": 20000"#);
        assert!((report.si("failure_probability") / 0.001_349_9 - 1.0).abs() < 0.3, "{expression}");
    }
}

#[test]
fn a_formula_at_the_limits_keeps_its_working() {
    let deep = |depth| format!("{}3 - x{}", "(".repeat(depth), ")".repeat(depth));
    let long = |operations: usize| format!("3 - x{}", "+0".repeat(operations - 1));
    for (within, beyond) in [(deep(63), deep(64)), (long(500), long(501))] {
        let report = with(NORMALS, &within, "");
        assert!(report.steps[..2].iter().all(|step| step.formula.is_some()));
        assert_refused(&with(NORMALS, &beyond, ""), "expression", "more than");
    }
}
