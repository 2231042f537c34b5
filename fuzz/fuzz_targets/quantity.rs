//! Any text is refused in words, or is a finite quantity whose unit reads back as itself.

#![no_main]

use shay_units::{DecimalMark, Measure, Quantity, Unit, leading_number, split_quantity};

fn check(parsed: Result<Quantity, shay_units::Error>) {
    match parsed {
        Ok(quantity) => {
            assert!(quantity.si().is_finite());
            let again = Unit::parse(quantity.unit.text()).expect("a unit's own text can be read");
            assert_eq!(again.dimension(), quantity.unit.dimension());
            assert!((again.factor() / quantity.unit.factor() - 1.0).abs() < 1e-9);
            assert_eq!(quantity.unit.pretty().is_empty(), quantity.unit.text().is_empty());
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(Quantity::parse(text));
    check(Quantity::parse_as(text, Measure::ALL[text.len() % Measure::ALL.len()]));
    let (number, unit) = split_quantity(text);
    assert!(text.trim().starts_with(number) && text.trim().ends_with(unit));
    for mark in [DecimalMark::Point, DecimalMark::Comma] {
        assert!(leading_number(text, Some(mark)).ok().is_none_or(|(number, _)| number.is_finite()));
    }
});
