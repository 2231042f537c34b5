//! Warnings, refusals and absent outputs.

use shay_schema::Report;

use crate::testing::{Inspect, run, run_case};

fn seals(changes: &str) -> Report {
    run_case("life-data-fit", "life-data-fit-pump-seals", changes)
}

fn fit(rows: &str, more: &str) -> Report {
    run("life-data-fit", &format!(r#"{{"data": [{rows}]{more}}}"#))
}

fn failures(times: &[u32], more: &str) -> Report {
    let rows: Vec<String> = times.iter().map(|time| format!(r#"{{"time": {time}}}"#)).collect();
    fit(&rows.join(","), more)
}

#[test]
fn every_family_and_kind_of_bound_shows_true_working() {
    let families = "weibull lognormal normal exponential gamma gumbel-min gumbel-max birnbaum-saunders best";
    for family in families.split(' ') {
        for bounds in ["likelihood-ratio", "fisher"] {
            let report = seals(&format!(r#"{{"family": "{family}", "bounds": "{bounds}"}}"#));
            for name in ["b_life", "reliability"] {
                let [lower, value, upper] =
                    ["_lower", "", "_upper"].map(|side| report.si(&format!("{name}{side}")));
                assert!(lower < value && value < upper, "{family} {bounds} {name}");
            }
        }
    }
}

#[test]
fn warns_of_thin_data_a_better_family_and_a_long_reach() {
    assert_eq!(seals("{}").warnings, Vec::<String>::new());
    assert!(failures(&[10, 30], "").warns("fewer than 3"));
    assert!(failures(&[10, 30, 35], r#", "bounds": "fisher""#).warns("Fisher bounds"));
    assert!(!seals(r#"{"bounds": "fisher"}"#).warns("Fisher bounds"));
    assert!(seals(r#"{"family": "exponential"}"#).warns("Another family"));
    assert!(seals(r#"{"family": "normal"}"#).warns("below zero"));
    assert!(seals(r#"{"mission_time": "13000 h"}"#).warns("mission time is beyond twice"));
    assert!(seals(r#"{"fraction_failed": 0.99}"#).warns("B life is beyond twice"));
    assert!(run_case("life-data-fit", "life-data-fit-redesign", "{}").warns("63.2% lower bound"));
    assert!(run_case("life-data-fit", "life-data-fit-threshold", "{}").warns("hold the location"));
}

#[test]
fn a_bad_row_is_refused_by_its_number() {
    let faults = [
        (r#"{"time": 0}"#, "time"),
        (r#"{"time": 5, "state": "interval"}"#, "end_time"),
        (r#"{"time": 5, "state": "interval", "end_time": 5}"#, "end_time"),
        (r#"{"time": 5, "end_time": 9}"#, "end_time"),
    ];
    for (row, column) in faults {
        let report = fit(&format!(r#"{{"time": 3}}, {row}"#), "");
        let (path, message) = report.refusal();
        assert!(path == format!("data.1.{column}") && message.starts_with("Row 2"), "{path}: {message}");
    }
}

#[test]
fn refuses_at_the_input_to_change_and_offers_weibayes_where_it_works() {
    let none = fit(r#"{"time": 5, "state": "suspended"}"#, r#", "family": "best""#);
    assert!(none.refusal().0 == "data" && none.refusal().1.contains("Weibayes"));
    let found = r#"{"time": 5, "state": "left-censored"}"#;
    assert!(!fit(found, "").refusal().1.contains("Weibayes"));
    assert_eq!(fit(found, r#", "method": "weibayes", "known_shape": 2"#).refusal().0, "method");
    assert_eq!(failures(&[7, 7], r#", "method": "rank-regression-y""#).refusal().0, "data");
    assert_eq!(failures(&[7, 9], r#", "family": "best""#).refusal().0, "family");
    assert_eq!(failures(&[1, 10, 100, 1000], r#", "family": "weibull-3p""#).refusal().0, "family");
    assert_eq!(seals(r#"{"family": "gamma", "method": "rank-regression-x"}"#).refusal().0, "method");
    let outlasted = r#"{"time": 1}, {"time": 90, "state": "suspended", "count": 40}"#;
    assert!(fit(outlasted, r#", "family": "birnbaum-saunders""#).refusal().1.contains("another family"));
    assert_eq!(seals(r#"{"method": "weibayes"}"#).refusal().0, "known_shape");
}

#[test]
fn outputs_are_absent_where_the_method_or_the_data_lack_them() {
    let line = seals(r#"{"method": "rank-regression-y"}"#);
    assert!(line.has("r_squared") && line.has("aicc") && !line.has("shape_lower") && !line.has("ranking"));
    let known = seals(r#"{"method": "weibayes", "known_shape": 2}"#);
    assert!(known.has("scale_upper") && !known.has("shape_lower") && !known.has("log_likelihood"));
    let inspected = run_case("life-data-fit", "life-data-fit-inspections", "{}");
    assert!(!inspected.has("points") && !inspected.has("kaplan_meier") && !inspected.has("reliability"));
    assert!(!failures(&[10, 30, 35], "").has("aicc"));
}

#[test]
fn the_density_is_per_unit_of_the_first_row() {
    let height =
        |first: &str| fit(&format!(r#"{{"time": "{first}"}}, {{"time": "3 h"}}"#), "").si("log_likelihood");
    assert!((height("1 h") - height("60 min") - 2.0 * 60.0_f64.ln()).abs() < 1e-10);
}

#[test]
fn fisher_bounds_on_a_life_with_a_location_are_symmetric_in_its_logarithm() {
    let report = run_case("life-data-fit", "life-data-fit-threshold", r#"{"bounds": "fisher"}"#);
    let product = report.si("b_life_lower") * report.si("b_life_upper");
    assert!((product / report.si("b_life").powi(2) - 1.0).abs() < 1e-12);
}
