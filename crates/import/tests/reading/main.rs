//! Files as people save them, and what must be read from each.

mod doubts;
mod laws;
mod lives;
mod series;
mod tables;
mod workbooks;

use shay_schema::import::{ImportOptions, Imported, Topic};
use shay_schema::{Choice, InputKind, InputSpec, Measured, Record, Value};

fn choice(name: &str, values: &[&str]) -> InputSpec {
    let options = values.iter().map(|value| Choice::new(value, value, &[])).collect();
    InputSpec { options, ..InputSpec::of_kind(InputKind::Choice).named(name, name) }
}

fn table(columns: Vec<InputSpec>) -> InputSpec {
    InputSpec { columns, ..InputSpec::of_kind(InputKind::Table).named("data", "Data").rows(1, 200_000) }
}

fn life_data() -> InputSpec {
    table(vec![
        InputSpec::quantity(Measured::any(0)).named("time", "Time").at_least(0.0),
        choice("state", &["failed", "suspended", "left-censored", "interval"]).or("failed"),
        InputSpec::quantity(Measured::any(0)).named("end_time", "End time").optional(),
        InputSpec::number().named("count", "Count").at_least(1.0).whole().or(1.0),
    ])
}

fn history() -> InputSpec {
    let series = InputSpec::of_kind(InputKind::Series).named("history", "History").rows(2, 1_000);
    InputSpec { measured: Some(Measured::any(0)), ..series }
}

fn read(spec: &InputSpec, file: impl AsRef<[u8]>) -> Imported {
    read_with(spec, file, "{}")
}

fn read_with(spec: &InputSpec, file: impl AsRef<[u8]>, options: &str) -> Imported {
    let options: ImportOptions = serde_json::from_str(options).unwrap();
    shay_import::read(spec, file.as_ref(), &options, &|_| {})
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn errors(imported: &Imported) -> String {
    imported.errors.iter().map(|error| error.message.as_str()).collect::<Vec<_>>().join("\n")
}

fn topics(imported: &Imported) -> Vec<Topic> {
    imported.preview.iter().flat_map(|preview| &preview.questions).map(|question| question.about).collect()
}

/// Lives in short, such as "893.2 h, 3156.1 h suspended, 40 h ×3", or else why they were refused.
fn lives(imported: &Imported) -> String {
    let text = |cell: &Value| {
        cell.as_number().map_or_else(|| cell.as_text().unwrap().into(), |number| number.to_string())
    };
    let life = |row: &Record| {
        let state = row.get("state").map(text).filter(|state| state != "failed");
        let count = row.get("count").map(|count| format!("×{}", text(count)));
        let parts = [row.get("time").map(text), state, row.get("end_time").map(text), count];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    match imported.value.as_list() {
        Some(rows) => rows.iter().map(|row| life(row.as_record().unwrap())).collect::<Vec<_>>().join(", "),
        None => errors(imported),
    }
}

/// Checks every file before it fails, and names each that was misread.
#[track_caller]
fn check_each(cases: &[(&str, &str)], reading: impl Fn(&str) -> String) {
    let wrong = cases
        .iter()
        .map(|(file, expected)| (file, expected, reading(file)))
        .filter(|(_, expected, found)| found != **expected);
    let wrong: Vec<_> =
        wrong.map(|(file, expected, found)| format!("{file:?}\n  gave {found}\n  not  {expected}")).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}
