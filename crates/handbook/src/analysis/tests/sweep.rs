//! Sweeping.

use shay_schema::analysis::{Sweep, SweepOptions};

use super::*;
use crate::{calculators, sweep};

fn of_spring(options: &str) -> Sweep {
    sweep(
        "helical-spring",
        &json(SPRING),
        &json(&format!(r#"{{"outputs": ["rate"], "plots": true, {options}}}"#)),
    )
}

fn rates(series: &Record) -> &[Value] {
    series.get("rate").and_then(Value::as_list).unwrap()
}

#[test]
fn a_refused_point_is_null_and_is_reported() {
    let sweep = of_spring(r#""vary": "wire_diameter", "from": "0 mm", "to": "24 mm", "points": 4"#);
    assert_near(si(&sweep.values[1]), 0.008, 1e-15);
    let [first, second, _, last] = rates(&sweep.series) else { panic!("{sweep:?}") };
    assert_near(si(second), 2500.0 * 256.0, 1e-12);
    assert_eq!([first, last], [&Value::Null; 2]);
    assert!(sweep.commentary.warnings[0].contains("2 of the 4 points"));
}

#[test]
fn a_log_sweep_with_a_family_of_curves() {
    let sweep = of_spring(
        r#""vary": "active_coils", "from": 1, "to": 100, "points": 3, "log": true,
        "family": {"vary": "shear_modulus", "values": ["40 GPa", "160 GPa"]}"#,
    );
    assert_near(si(&sweep.values[1]), 10.0, 1e-14);
    for (series, rate) in
        [(&sweep.series, 2000.0), (&sweep.family[0].series, 1000.0), (&sweep.family[1].series, 4000.0)]
    {
        assert_near(si(&rates(series)[1]), rate, 1e-12);
    }
}

#[test]
fn bad_options_are_refused_by_name() {
    for (options, input, words) in [
        (r#""points": 1e9"#, "points", "at most"),
        (r#""from": "3 kg""#, "from", "kg"),
        (r#""from": 0, "log": true"#, "from", "above zero"),
        (r#""from": 2, "to": 2"#, "to", "the same"),
        (r#""family": {"vary": "active_coils"}"#, "family.vary", "already"),
    ] {
        assert_refused(&of_spring(&format!(r#""vary": "active_coils", {options}"#)).commentary, input, words);
    }
}

#[test]
fn every_calculator_sweeps_with_no_range_given() {
    for spec in calculators() {
        let inputs = &spec.examples[0].inputs;
        let outputs: Vec<String> = spec
            .outputs
            .iter()
            .filter(|output| output.kind.is_numeric())
            .map(|output| output.name.clone())
            .collect();
        for number in spec.numbers(inputs).iter().take(3).filter(|_| !outputs.is_empty()) {
            let (vary, outputs) = (number.path.clone(), outputs.clone());
            let options =
                SweepOptions { vary, outputs, points: 4.0.into(), plots: true, ..SweepOptions::default() };
            let sweep = sweep(&spec.id, inputs, &options);
            assert!(
                sweep.commentary.ok && sweep.values.len() > 1,
                "{} {}: {:?}",
                spec.id,
                number.path,
                sweep.commentary.errors
            );
        }
    }
}
