//! Warnings, refusals and edge cases.

use shay_schema::{Options, Record, Report};

use crate::evaluate;
use crate::testing::{Inspect, run, run_case};

fn lap(changes: &str) -> Report {
    run_case("rainflow", "rainflow-lap", changes)
}

#[test]
fn warns_of_peaks_short_lives_and_half_cycles() {
    assert_eq!(lap("{}").warnings, Vec::<String>::new());
    assert!(lap(r#"{"ultimate_strength": "150 MPa", "mean_correction": "swt"}"#).warns("break at once"));
    assert!(lap(r#"{"yield_strength": "150 MPa"}"#).warns("the part yields"));
    assert!(lap(r#"{"fatigue_strength": "20 MPa"}"#).warns("largely plastic"));
    assert!(lap(r#"{"residue": "half-cycles"}"#).warns("Half cycles carry"));
}

#[test]
fn each_correction_needs_its_strength_and_shows_true_working() {
    assert_eq!(lap(r#"{"ultimate_strength": null}"#).refusal().0, "ultimate_strength");
    assert_eq!(lap(r#"{"mean_correction": "soderberg"}"#).refusal().0, "yield_strength");
    let damage = |rule: &str| {
        lap(&format!(r#"{{"mean_correction": "{rule}", "yield_strength": "400 MPa"}}"#)).si("damage")
    };
    assert!(["none", "gerber", "goodman", "soderberg"].map(damage).is_sorted());
    assert_eq!(
        lap(r#"{"mean_correction": "soderberg", "yield_strength": "90 MPa"}"#).refusal().0,
        "yield_strength"
    );
}

#[test]
fn a_constant_history_has_one_reversal_and_lasts_for_ever() {
    let report = lap(r#"{"history": [7, 7, 7]}"#);
    let found =
        ["reversals", "total_cycles", "max_range", "damage_equivalent_amplitude", "repeats_to_failure"];
    assert_eq!(found.map(|name| report.si(name)), [1.0, 0.0, 0.0, 0.0, f64::INFINITY]);
}

#[test]
fn a_range_of_temperature_is_a_difference() {
    let report = run("rainflow", r#"{"history": [20, 80, 50, 60], "unit": "degC", "gate": "15 degC"}"#);
    assert_eq!(
        ["max_range", "total_cycles", "cycles.0.mean"].map(|name| report.si(name)),
        [60.0, 1.0, 323.15]
    );
}

#[test]
fn the_spectrum_holds_all_the_cycles_and_all_the_damage() {
    let report = lap(r#"{"endurance_limit": null}"#);
    let (mut cycles, mut damage) = (0.0, 0.0);
    for row in (0..).take_while(|row| report.has(&format!("spectrum.{row}"))) {
        let count = report.si(&format!("spectrum.{row}.cycles"));
        cycles += count;
        damage += count / 1e6 * (report.si(&format!("spectrum.{row}.stress")) / 90e6).powi(5);
    }
    assert!(cycles == report.si("total_cycles") && (damage / report.si("damage") - 1.0).abs() < 1e-12);
}

#[test]
fn a_long_history_is_thinned_for_display_only_and_keeps_its_spike() {
    let mut history: Vec<f64> = (0..40_001).map(|index| f64::from(index % 2)).collect();
    history[12_345] = 9.0;
    let report = evaluate("rainflow", &Record::new().with("history", history), &Options::default());
    assert_eq!(report.si("total_cycles"), 20_000.0);
    let shay_schema::plot::Panel::Chart(chart) = &report.plots[0].panels[0] else { panic!("no chart") };
    assert!(chart.marks[0].thinned && chart.marks[0].y.contains(&9.0));
}
