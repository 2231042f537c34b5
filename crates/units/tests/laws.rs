//! Properties that hold for every number, unit and text.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use shay_units::{
    Measure, Quantity, System, Unit, format_input, format_number, format_probability, parse_number,
    split_quantity,
};

/// Fragments that reach every corner of the grammar when strung together.
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "0", "1", "10", "234", "99999999999", ".", ",", " ", "\u{202f}", "'", "-", "−", "+", "e", "/", "*", "^", "(", ")",
    "×", "·", "²", "⁻", "½", "√", "°", "%", "\"", "m", "C", "N", "h", "lb", "rad", "per", "million", "sq", "µ", "é",
];

fn any_unit() -> impl Strategy<Value = Unit> {
    let texts: Vec<&str> = Measure::ALL.iter().flat_map(|measure| measure.menu()).copied().collect();
    let powers = select(vec!["1", "1", "-1", "2", "(1/3)"]);
    prop::collection::vec((select(texts), powers), 1..3).prop_filter_map("within the limits", |parts| {
        let parts: Vec<String> = parts.iter().map(|(text, power)| format!("({text})^{power}")).collect();
        Unit::parse(&parts.join("*")).ok()
    })
}

fn any_finite() -> impl Strategy<Value = f64> {
    prop_oneof![
        prop::num::f64::NORMAL,
        (-10.0..10.0, -6..12).prop_map(|(size, power)| size * 10_f64.powi(power))
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_refused_or_finite(
        text in prop_oneof![".{0,30}", prop::collection::vec(select(FRAGMENTS), 0..9).prop_map(|parts| parts.concat())],
        measure in select(Measure::ALL),
    ) {
        let (number, unit) = split_quantity(&text);
        prop_assert!(text.trim().starts_with(number) && text.trim().ends_with(unit));
        for text in [text.clone(), format!("2 {text}")] {
            for quantity in [Quantity::parse(&text), Quantity::parse_as(&text, measure)].into_iter().flatten() {
                prop_assert!(quantity.si().is_finite());
                prop_assert_eq!(Unit::parse(quantity.unit.text()), Ok(quantity.unit));
            }
        }
    }

    #[test]
    fn written_numbers_read_back(value in any_finite()) {
        prop_assert_eq!(parse_number(&format_number(value, 17)), Ok(value));
        prop_assert_eq!(format_input(value, 17).parse(), Ok(value));
        let rounded = parse_number(&format_number(value / 2.0, 4)).unwrap();
        prop_assert!((rounded / (value / 2.0) - 1.0).abs() <= 5.001e-4);
    }

    #[test]
    fn a_written_probability_keeps_its_complement(power in -9.0..-0.1, digits in 1_usize..8) {
        let complement = 10_f64.powf(power);
        let read = parse_number(&format_probability(1.0 - complement, complement, digits)).unwrap();
        prop_assert!(((1.0 - read) / complement - 1.0).abs() < 0.11);
    }

    #[test]
    fn a_unit_survives_its_own_text_and_a_change_of_system(unit in any_unit(), number in 0.1..1e3) {
        let again = Unit::parse(unit.text()).unwrap();
        prop_assert_eq!((again.factor(), again.offset()), (unit.factor(), unit.offset()));
        prop_assert!((unit.from_si(unit.to_si(number)) / number - 1.0).abs() < 1e-12);
        prop_assert!((Unit::parse(&unit.pretty()).unwrap().factor() / unit.factor() - 1.0).abs() < 1e-12);

        let coherent = Unit::parse(&unit.dimension().si_unit()).unwrap();
        prop_assert_eq!((coherent.factor(), coherent.dimension()), (1.0, unit.dimension()));
        for system in [System::Si, System::Us] {
            let counterpart = unit.in_system(system);
            prop_assert_eq!(counterpart.dimension(), unit.dimension());
            prop_assert!(counterpart.system().is_none_or(|own| own == system));
        }
    }
}

#[test]
fn every_unit_that_a_measure_offers_suits_it() {
    for &measure in Measure::ALL {
        let defaults = [System::Si, System::Us].map(|system| measure.default_unit(system));
        for text in measure.menu().iter().copied().chain(defaults.iter().map(Unit::text)) {
            assert!(Unit::parse_as(text, measure).is_ok(), "{measure:?}: {text}");
            assert_eq!(Unit::parse(text).unwrap().text(), text);
        }
        assert_eq!(Unit::parse_as(measure.si_unit(), measure).unwrap().factor(), 1.0);
    }
}
