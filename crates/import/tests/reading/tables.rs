//! Tables other than lives: fixed dimensions, names, money and distributions.

use shay_units::Measure;

use super::*;

fn label(name: &str) -> InputSpec {
    InputSpec::of_kind(InputKind::Label).named(name, name)
}

#[track_caller]
fn check(spec: &InputSpec, file: &str, expected: &str) {
    let imported = read(spec, file);
    assert_eq!(imported.value, json(expected), "{}", errors(&imported));
}

#[test]
fn a_fixed_dimension_needs_a_unit_that_suits() {
    let spec = table(vec![
        InputSpec::quantity(Measure::Stress).named("stress", "Stress").symbol("S"),
        InputSpec::number().named("cycles", "Cycles to failure").symbol("N"),
    ]);
    check(&spec, "N,S (ksi)\n1e5,30\n", r#"[{"stress": "30 ksi", "cycles": 1e5}]"#);
    check(&spec, "Stress MPa;Life (x10^6)\n200;0,07\n", r#"[{"stress": "200 MPa", "cycles": 7e4}]"#);
    check(
        &spec,
        "200 MPa\t5,000\n150 MPa\t1,000,000\n",
        r#"[{"stress": "200 MPa", "cycles": 5e3}, {"stress": "150 MPa", "cycles": 1e6}]"#,
    );
    for file in ["stress,cycles\n30,1e5\n", "stress (mm),cycles\n30,1e5\n", "stress (MPa),cycles (k)\n30,5\n"]
    {
        assert_eq!(topics(&read(&spec, file)), [Topic::Unit], "{file:?}");
    }
    let pasted = read_with(&spec, "30\t1e5\n", r#"{"without_header": {"stress": "ksi", "cycles": ""}}"#);
    assert_eq!(pasted.value, json(r#"[{"stress": "30 ksi", "cycles": 1e5}]"#));
}

#[test]
fn names_rates_shares_and_money_are_read() {
    let spec = table(vec![
        label("name"),
        InputSpec::quantity(Measure::FailureRate).named("failure_rate", "Failure rate"),
        InputSpec::number().named("share", "Share").at_most(1.0).optional(),
        InputSpec::quantity(Measure::Money).named("cost", "Cost").optional(),
        InputSpec::number().named("severity", "Severity").within(1.0, 10.0).whole().optional(),
        InputSpec::of_kind(InputKind::Flag).named("spared", "Spared").optional(),
    ]);
    check(
        &spec,
        "Part,Failure rate (10^-6/h),Share (%),Cost ($),Severity (1-10),Spared\n\"2\"\" seal, <b>\",3,90,\"$1,200.50\",7,Yes\nmax,5,,,,\n",
        r#"[{"name": "2\" seal, <b>", "failure_rate": "3e-6 /h", "share": "90 %", "cost": 1200.5, "severity": 7, "spared": true},
            {"name": "max", "failure_rate": "5e-6 /h"}]"#,
    );
    check(&spec, "name,failure_rate_per_year\npump,2\n", r#"[{"name": "pump", "failure_rate": "2 /year"}]"#);
}

#[test]
fn a_table_of_words_keeps_its_lists() {
    let inputs = InputSpec::of_kind(InputKind::Labels).named("inputs", "Inputs");
    let spec = table(vec![label("name"), choice("type", &["and", "or"]), inputs]);
    let expected = r#"[{"name": "top", "type": "or", "inputs": ["a", "both"]}, {"name": "both", "type": "and", "inputs": ["b", "c"]}]"#;
    check(&spec, "Gate,Type,Inputs\ntop,OR,a;both\nboth,AND,\"b, c\"\n", expected);
    check(&spec, "top\tOR\ta, both\nboth\tAND\tb, c\n", expected);
}

#[test]
fn a_distribution_is_spread_over_columns_or_held_in_one() {
    let distribution = InputSpec::of_kind(InputKind::Distribution).named("distribution", "Distribution");
    let spec = table(vec![label("name"), InputSpec { measured: Some(Measured::AnyInRow), ..distribution }]);
    check(
        &spec,
        "Variable,Distribution,Mean,Std dev,Shape,Scale,Unit\nF,Gaussian,5,1,,,kN\nS,Weibull,,,12,600,MPa\nd,20,,,,,mm\n",
        r#"[{"name": "F", "distribution": {"family": "normal", "mean": "5 kN", "sd": "1 kN"}},
            {"name": "S", "distribution": {"family": "weibull", "shape": 12, "scale": "600 MPa"}},
            {"name": "d", "distribution": {"family": "constant", "value": "20 mm"}}]"#,
    );
    let normal = r#"[{"name": "x", "distribution": {"family": "normal", "mean": 5, "sd": 1}}]"#;
    check(&spec, "name\tdistribution\nx\t{\"family\": \"normal\", \"mean\": 5, \"sd\": 1}\n", normal);
    check(&spec, "name,mean,sd\nx,5,1\n", normal);
}
