//! How inputs are read, and the words in which they are refused.

use super::{Inspect, run, run_case};

fn spring(changes: &str) -> shay_schema::Report {
    run_case("helical-spring", "handbook-1.6", changes)
}

#[test]
fn every_bad_field_is_named_at_once() {
    let report = spring(
        r#"{"wire_diameter": "-1 mm", "coil_diameter": "3 kg", "active_coils": "", "shear_modulus": 12}"#,
    );
    let fields: Vec<&str> = report.errors.iter().map(|error| error.input.as_str()).collect();
    assert_eq!(fields, ["wire_diameter", "coil_diameter", "active_coils", "shear_modulus"]);
    assert_eq!(report.errors[0].message, "Wire diameter must be above 0, not −1\u{a0}mm.");
    assert_eq!(report.errors[2].message, "Active coils is needed. Enter a number that is above 0.");
}

#[test]
fn an_unknown_name_is_refused_with_the_nearest() {
    let report = spring(r#"{"wire_diamter": "1 mm"}"#);
    assert_eq!(
        report.refusal(),
        ("wire_diamter", "There is no input “wire_diamter” here. Did you mean “wire_diameter”?")
    );
    assert!(run("helical-sping", "{}").refusal().1.contains("“helical-spring”"));
}

#[test]
fn a_refusal_repeats_values_in_the_units_typed() {
    let report = spring(r#"{"coil_diameter": "2 mm"}"#);
    let message = "Mean coil diameter (2\u{a0}mm) must be greater than wire diameter (0.1\u{a0}in). Check whether the two are swapped.";
    assert_eq!(report.refusal(), ("coil_diameter", message));
}

#[test]
fn two_alternatives_are_refused_at_the_first() {
    let report = spring(r#"{"target_rate": "5 N/mm"}"#);
    assert_eq!(report.refusal(), ("wire_diameter", "Give only one of wire diameter and wanted rate."));
}

#[test]
fn the_working_shows_symbols_then_numbers_then_the_result() {
    let report = spring("{}");
    let step = report.steps.iter().find(|step| step.title == "Spring index").unwrap();
    let parts = [&step.symbol, &step.formula, &step.numbers, &step.result]
        .map(|part| part.as_ref().unwrap().to_text());
    assert_eq!(parts, ["C", "D/d", "1.2\u{a0}in/0.1\u{a0}in", "12"]);
}
