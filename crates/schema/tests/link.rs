//! Links give back what was put in them, and no link can panic or exhaust their reader.
#![cfg(feature = "link")]

use base64::Engine;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shay_schema::{Calculation, Record, Value, link};

fn values() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        any::<bool>().prop_map(Value::from),
        (prop::num::f64::NORMAL | prop::num::f64::ZERO).prop_map(Value::from),
        "[ -~µ°±]{0,12}".prop_map(Value::from),
        any::<String>().prop_map(Value::from),
    ];
    leaf.prop_recursive(3, 200, 12, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..12).prop_map(Value::from),
            records(inner).prop_map(Value::from),
        ]
    })
}

fn records(values: impl Strategy<Value = Value>) -> impl Strategy<Value = Record> {
    prop::collection::btree_map("[a-z][a-z_]{0,8}", values, 0..6).prop_map(Record::from_iter)
}

fn series(length: u32) -> Calculation {
    let numbers: Vec<f64> = (0..length).map(|index| f64::from(index).sin()).collect();
    Calculation::new("rainflow", Record::new().with("history", numbers))
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_link_gives_back_its_inputs(inputs in records(values())) {
        let fragment = link::write(&Calculation::new("some-calculator", inputs.clone())).unwrap();
        let opened = link::read(&fragment);
        prop_assert!(fragment.bytes().all(|byte| byte.is_ascii_graphic()));
        prop_assert_eq!(&opened.calculation.calculator, "some-calculator");
        prop_assert!(opened.calculation.has_inputs(&inputs));
        prop_assert!(opened.problems.is_empty() && !opened.wants_example);
    }

    #[test]
    fn whatever_is_read_can_be_written_and_read_again(query in r#"(_z=)?([a-c_=&%+{}\[\]":,0-9eé]|%[0-9A-F]{2}){0,40}"#) {
        let first = link::read(&format!("#/beam?{query}")).calculation;
        let second = link::read(&link::write(&first).unwrap()).calculation;
        prop_assert!(second.has_inputs(&first.inputs));
    }
}

#[test]
fn links_written_by_hand_or_by_a_form_are_read() {
    let opened = link::read("#/beam?length=3+m&modulus=30e+6%20psi&level=90%&load={\"family\":&_present=1");
    let expected = [("length", "3 m"), ("modulus", "30e+6 psi"), ("level", "90%"), ("load", "{\"family\":")];
    assert_eq!(
        *opened.calculation.inputs,
        expected.into_iter().map(|(name, text)| (name, text.into())).collect()
    );
    assert_eq!(opened.calculation.get("_present"), Some(&"1".into()));
}

#[test]
fn only_a_link_that_gives_no_inputs_wants_the_example() {
    let wants = |fragment| link::read(fragment).wants_example;
    assert!(wants("#/beam") && wants("#/beam?_embed=1"));
    assert!(!wants("#/beam?") && !wants("#/beam?length=3") && !wants("#/beam?_z=!"));
}

#[test]
fn long_inputs_are_packed_and_longer_ones_have_no_link() {
    let fragment = link::write(&series(1_000)).unwrap();
    assert!(fragment.starts_with("#/rainflow?_z="));
    assert!(link::read(&fragment).calculation.has_inputs(&series(1_000).inputs));
    assert!(link::read(&fragment[..fragment.len() / 2]).problems[0].contains("cut short"));
    assert_eq!(link::write(&series(10_000)), None);
}

#[test]
fn a_link_that_unpacks_to_too_much_is_refused() {
    let packed = miniz_oxide::deflate::compress_to_vec(&vec![b'a'; 2 * link::MAX_QUERY_LENGTH], 1);
    let text = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed);
    let opened = link::read(&format!("#/beam?_z={text}"));
    assert!(opened.calculation.inputs.is_empty());
    assert!(opened.problems[0].contains("more than 1 MB"));
}

#[test]
fn an_extra_named_like_the_packed_query_is_read_back() {
    let first = link::read("#/beam?blank&_z=1").calculation;
    let again = link::read(&link::write(&first).unwrap());
    assert_eq!((again.calculation.extras, again.problems.len()), (first.extras, 0));
}

#[test]
fn an_escaped_slash_before_the_calculator_is_passed_over_like_a_plain_one() {
    assert_eq!(link::read("#/%2Fbeam?length=1"), link::read("#//beam?length=1"));
    assert_eq!(link::read("%2fbeam").calculation.calculator, "beam");
}

#[test]
fn of_a_name_given_twice_the_form_shows_the_one_that_the_engine_uses() {
    let inputs = link::read(r#"#/stress-strength?load={"mean":1,"sd":3,"mean":2}"#).calculation.inputs;
    assert_eq!(inputs.at("load.mean"), Some(&Value::Number(2.0)));
    assert_eq!(link::spell(inputs.get("load").unwrap()).matches("mean").count(), 1);
}

#[test]
fn an_object_of_too_many_names_stays_text() {
    let object = |count: usize| {
        format!("{{{}}}", (0..count).map(|name| format!(r#""{name}":1"#)).collect::<Vec<_>>().join(","))
    };
    assert!(link::interpret(&object(500)).as_record().is_some());
    assert!(link::interpret(&object(501)).as_text().is_some());
}
