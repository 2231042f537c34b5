//! Warnings, refusals and absent outputs.

use shay_schema::Report;

use crate::testing::{Inspect, run, run_case};

fn grease(changes: &str) -> Report {
    run_case("accelerated-life-fit", "accelerated-life-fit-grease", changes)
}

/// Each level is a temperature in kelvin, which also serves as its stress, with its failure times.
fn fit(model: &str, levels: &[(u32, &[u32])]) -> Report {
    let mut rows = Vec::new();
    for (level, times) in levels {
        let row = |time| format!(r#"{{"time": {time}, "temperature": "{level} K", "stress": {level}}}"#);
        rows.extend(times.iter().map(row));
    }
    let service = r#""use_temperature": "390 K", "use_stress": 390"#;
    run(
        "accelerated-life-fit",
        &format!(r#"{{"model": "{model}", {service}, "data": [{}]}}"#, rows.join(",")),
    )
}

#[test]
fn warns_of_a_doubtful_law_and_a_long_reach() {
    assert_eq!(grease("{}").warnings, Vec::<String>::new());
    assert!(grease(r#"{"use_temperature": "40 degC"}"#).warns("mildest level"));
    let rising: [(u32, &[u32]); 2] = [(400, &[10, 14]), (420, &[30, 45])];
    assert!(fit("arrhenius", &rising).warns("grows with temperature"));
    assert!(fit("inverse-power", &rising).warns("grows with stress"));
    assert!(fit("arrhenius", &rising).warns("fewer than 10"));
    assert!(fit("arrhenius", &[(400, &[900, 1300]), (420, &[30, 45])]).warns("above 2 eV"));
    let unlike = fit("arrhenius", &[(400, &[980, 990, 1000, 1010, 1020]), (420, &[30, 100, 250, 500, 900])]);
    assert!(unlike.warns("differ in scatter"));
}

#[test]
fn two_levels_cannot_part_temperature_from_stress() {
    let report = fit("arrhenius-power", &[(400, &[90, 130]), (420, &[30, 45])]);
    assert!(report.refusal().0 == "data" && report.refusal().1.contains("one straight line"));
    assert!(fit("arrhenius", &[(400, &[90]), (420, &[30])]).refusal().1.contains("no best fit"));
    assert_eq!(grease(r#"{"use_temperature": null}"#).refusal().0, "use_temperature");
}

#[test]
fn a_law_gives_only_its_own_terms() {
    let report = grease("{}");
    assert!(report.has("activation_energy_lower") && report.has("levels.2.temperature"));
    assert!(!report.has("exponent") && !report.has("levels.0.stress") && !report.has("sigma"));
}
