//! Any file is refused in words, or gives as many rows as its preview says, for each kind of table.

#![no_main]

use shay_schema::import::ImportOptions;
use shay_schema::{Choice, InputKind, InputSpec, Measured, Value};
use shay_units::Measure;

/// A series, life data, and a table with every other kind of column.
fn input(index: usize) -> InputSpec {
    let of_kind = |kind, name| InputSpec::of_kind(kind).named(name, name);
    let any = |kind, name| InputSpec { measured: Some(Measured::any(0)), ..of_kind(kind, name) };
    let states = ["failed", "suspended", "left-censored"].map(|state| Choice::new(state, state, &[]));
    let columns = match index % 3 {
        0 => return any(InputKind::Series, "history").rows(2, 100),
        1 => vec![
            any(InputKind::Number, "time").above(0.0),
            InputSpec { options: states.into(), ..of_kind(InputKind::Choice, "state").or("failed") },
            InputSpec::number().named("count", "count").whole().or(1.0),
            InputSpec::quantity(Measure::Stress).named("stress", "stress").optional(),
        ],
        _ => vec![
            of_kind(InputKind::Label, "name"),
            any(InputKind::Distribution, "distribution").optional(),
            of_kind(InputKind::Labels, "inputs").optional(),
            of_kind(InputKind::Flag, "type").optional(),
        ],
    };
    InputSpec { columns, ..of_kind(InputKind::Table, "data") }
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // The length picks the input, so that a seed can be an ordinary file.
    let input = input(file.len() / 2);
    let options = ImportOptions { skip_bad_rows: file.len() % 2 == 1, ..ImportOptions::default() };
    let imported = shay_import::read(&input, file, &options, &|_| {});
    assert_eq!(imported.ok, imported.errors.is_empty());
    let rows = match &imported.value {
        Value::Numbers(numbers) => {
            assert!(numbers.iter().all(|number| number.is_finite()));
            numbers.len()
        }
        Value::List(rows) => rows.len(),
        _ => return,
    };
    assert_eq!(Some(rows), imported.preview.map(|preview| preview.rows_read));
});
