//! Any file is refused in words, or gives as many rows as its preview says, for each kind of table.

#![no_main]

use shay_schema::Value;
use shay_schema::import::ImportOptions;

const INPUTS: [(&str, &str); 6] = [
    ("life-data-fit", "data"),
    ("rainflow", "history"),
    ("sn-fit", "data"),
    ("limit-state", "variables"),
    ("fault-tree", "gates"),
    ("fmeca", "modes"),
];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    // The length picks the input, so that a seed can be an ordinary file.
    let (id, input) = INPUTS[file.len() / 2 % INPUTS.len()];
    let options = ImportOptions { skip_bad_rows: file.len() % 2 == 1, ..ImportOptions::default() };
    let imported = shay_handbook::read_table(id, input, file, &options);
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
