//! Sending a result on.

use shay_schema::Options;
use shay_schema::analysis::{Destination, DestinationOptions};

use super::*;
use crate::{calculators, destinations, evaluate};

fn example(id: &str) -> Record {
    calculators().into_iter().find(|spec| spec.id == id).unwrap().examples.remove(0).inputs
}

fn output(id: &str, inputs: &Record, path: &str) -> f64 {
    let report = evaluate(id, inputs, &Options::default());
    si(report.outputs.unwrap_or_else(|| panic!("{:?}", report.errors)).at(path).unwrap())
}

fn sent(from: &str, output: &str, (to, input): (&str, &str), recent: Record) -> Destination {
    let found = destinations(from, &example(from), &DestinationOptions { output: output.into(), recent })
        .destinations;
    let places: Vec<String> =
        found.iter().map(|each| format!("{} {}", each.calculator, each.input)).collect();
    found
        .into_iter()
        .find(|each| each.calculator == to && each.input.starts_with(input))
        .unwrap_or_else(|| panic!("{places:?}"))
}

#[test]
fn a_fitted_distribution_becomes_a_strength() {
    let to = sent("life-data-fit", "distribution", ("stress-strength", "strength"), Record::new());
    let shape: f64 = to.inputs.at("strength.shape").and_then(Value::as_text).unwrap().parse().unwrap();
    assert_near(shape, output("life-data-fit", &example("life-data-fit"), "shape"), 1e-9);
}

#[test]
fn a_failure_rate_joins_the_parts_that_the_user_has_listed() {
    let recent =
        json(r#"{"system-failure-rate": {"parts": [{"name": "spring", "failure_rate": "1e-9 /s"}]}}"#);
    let to = sent("spring-failure-rate", "failure_rate", ("system-failure-rate", "parts.1"), recent);
    let own = output("spring-failure-rate", &example("spring-failure-rate"), "failure_rate");
    assert_near(output("system-failure-rate", &to.inputs, "failure_rate"), own + 1e-9, 1e-9);
    assert_eq!(to.inputs.at("parts.1.name"), Some(&"spring_2".into()));
}

#[test]
fn a_rainflow_spectrum_goes_into_miners_rule_as_amplitudes() {
    let to = sent("rainflow", "", ("miner-damage", "spectrum"), Record::new());
    let total = |id, inputs| output(id, inputs, "total_cycles");
    assert_near(total("miner-damage", &to.inputs), total("rainflow", &example("rainflow")), 1e-12);
    assert!(to.role.contains("amplitude as"), "{}", to.role);
}

#[test]
fn a_like_name_or_dimension_alone_is_not_offered() {
    for (from, output, wrong) in [
        ("helical-spring", "rate", "failure"),
        ("bearing-life", "hazard_rate", "cycle rate"),
        ("sn-fit", "exponent", "Paris"),
        ("rainflow", "spectrum", "curve"),
    ] {
        let found = destinations(
            from,
            &example(from),
            &DestinationOptions { output: output.into(), recent: Record::new() },
        );
        assert!(
            found.commentary.ok && found.destinations.iter().all(|each| !each.role.contains(wrong)),
            "{from}"
        );
    }
}

#[test]
fn an_acceleration_factor_goes_into_a_test_plan() {
    let to = sent(
        "acceleration-factor",
        "acceleration_factor",
        ("demonstration-test", "acceleration_factor"),
        Record::new(),
    );
    let factor: f64 = to.inputs.get("acceleration_factor").and_then(Value::as_text).unwrap().parse().unwrap();
    assert_near(
        factor,
        output("acceleration-factor", &example("acceleration-factor"), "acceleration_factor"),
        1e-9,
    );
}
