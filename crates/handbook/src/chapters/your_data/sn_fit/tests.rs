//! Warnings, refusals and closed forms.

use shay_schema::Report;

use crate::testing::{Inspect, run, run_case};

fn shafts(changes: &str) -> Report {
    run_case("sn-fit", "sn-fit-shafts", changes)
}

fn failures(specimens: &[(u32, u32)]) -> Report {
    let row = |(stress, cycles): &(u32, u32)| format!(r#"{{"stress": {stress}, "cycles": {cycles}}}"#);
    run("sn-fit", &format!(r#"{{"data": [{}]}}"#, specimens.iter().map(row).collect::<Vec<_>>().join(",")))
}

#[test]
fn warns_of_few_failures_a_reach_beyond_the_tests_and_a_knee() {
    assert_eq!(shafts("{}").warnings, Vec::<String>::new());
    assert!(failures(&[(200, 100), (200, 400), (100, 1600)]).warns("fewer than 6"));
    assert!(shafts(r#"{"service_stress": "200 MPa"}"#).warns("service stress is outside"));
    assert!(shafts(r#"{"reference_cycles": 1e8}"#).warns("fatigue strength is outside"));
    let knee = r#"{"service_stress": null, "data": [
        {"stress": 400, "cycles": 1000, "count": 9}, {"stress": 300, "cycles": 9000, "count": 9},
        {"stress": 200, "cycles": 1e5, "count": 9}, {"stress": 250, "cycles": 1e7, "state": "run-out"}]}"#;
    assert!(shafts(knee).warns("row 4 outlasts"));
}

#[test]
fn refuses_a_line_with_no_scatter_or_no_fall() {
    assert!(failures(&[(400, 100), (200, 800), (100, 6400)]).refusal().1.contains("exactly on one line"));
    assert!(failures(&[(200, 900), (200, 700), (100, 300)]).refusal().1.contains("does not fall"));
}

#[test]
fn without_run_outs_the_line_is_that_of_least_squares() {
    let report = failures(&[(200, 100), (200, 400), (100, 800), (100, 3200)]);
    assert!((report.si("exponent") - 3.0).abs() < 1e-9 && (report.si("sigma") - 2.0_f64.ln()).abs() < 1e-9);
    assert!(!report.has("median_life") && !report.has("shape"));
}
