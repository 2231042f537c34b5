//! The reference cases: outputs, refusals, the working, and agreement with `only`.
//!
//! `SHAY_CASES=folder` runs another folder's cases, and `SHAY_CALCULATOR=id` one calculator's.

use std::path::PathBuf;
use std::{env, fs};

use shay_schema::{Options, Record, Report, Value};
use shay_units::{System, Unit};

use crate::calculation::Calculation;
use crate::evaluate;
use crate::formula::check::check;
use crate::sheet::Wanted;

const OWN_CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/cases");

fn load(folder: &str, prefix: &str) -> Vec<Record> {
    let mut files: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.file_name().unwrap().to_string_lossy().starts_with(prefix));
    files.sort();
    files
        .iter()
        .flat_map(|file| serde_json::from_str::<Vec<Record>>(&fs::read_to_string(file).unwrap()).unwrap())
        .collect()
}

/// Every case of the project's own.
pub(crate) fn all() -> &'static [Record] {
    static CASES: std::sync::LazyLock<Vec<Record>> = std::sync::LazyLock::new(|| load(OWN_CASES, ""));
    &CASES
}

pub(crate) fn text<'a>(record: &'a Record, name: &str) -> &'a str {
    record.get(name).and_then(Value::as_text).unwrap_or_default()
}

pub(crate) fn inputs(case: &Record) -> &Record {
    case.get("inputs").and_then(Value::as_record).unwrap()
}

pub(super) fn inputs_of(calculator: &str, id: &str) -> Record {
    let case = all().iter().find(|case| text(case, "calculator") == calculator && text(case, "id") == id);
    inputs(case.unwrap_or_else(|| panic!("no case {id} of {calculator}"))).clone()
}

pub(super) fn working_faults(id: &str, inputs: &Record) -> Vec<String> {
    let Ok(calculation) = Calculation::read(id, inputs, None) else { return Vec::new() };
    let Ok(outcome) = calculation.run(Wanted::Everything) else { return Vec::new() };
    let scope = calculation.scope_of(&outcome, Wanted::Everything);
    outcome.written.steps.iter().filter_map(|draft| check(draft, &scope).err()).collect()
}

fn compare(output: Option<&Value>, wanted: &Value, expected: &Record) -> Result<(), String> {
    let number = |name| expected.get(name).and_then(Value::as_number);
    let agrees = match (wanted, output) {
        (Value::List(items), Some(Value::List(got))) if items.len() == got.len() => {
            return items.iter().zip(got).try_for_each(|(item, got)| compare(Some(got), item, expected));
        }
        (Value::Number(wanted), Some(output)) => {
            let unit = |text: &str| if text.is_empty() { Unit::none() } else { Unit::parse(text).unwrap() };
            let (from, to) = (
                unit(output.child("unit").and_then(Value::as_text).unwrap_or_default()),
                unit(text(expected, "unit")),
            );
            let got = output.child("value").unwrap_or(output).as_number().unwrap_or(f64::NAN) * from.factor()
                / to.factor();
            let allowed = (number("rel").unwrap_or(1e-9) * wanted.abs()).max(number("abs").unwrap_or(0.0));
            from.dimension() == to.dimension() && (got - wanted).abs() <= allowed
        }
        _ => output == Some(wanted),
    };
    if agrees { Ok(()) } else { Err(format!("got {output:?}, want {wanted:?} {}", text(expected, "unit"))) }
}

fn output_faults(report: &Report, expect: &Record) -> Vec<String> {
    let Some(outputs) = &report.outputs else { return vec![format!("refused: {:?}", report.errors)] };
    let fault = |(path, expected): (&str, &Value)| {
        let expected = expected.as_record().unwrap();
        compare(outputs.at(path), expected.get("value").unwrap(), expected)
            .err()
            .map(|fault| format!("{path}: {fault}"))
    };
    expect.iter().filter_map(fault).collect()
}

fn faults(case: &Record) -> Vec<String> {
    let (id, inputs) = (text(case, "calculator"), inputs(case));
    let report = evaluate(id, inputs, &Options::default());
    let Some(Value::Record(expect)) = case.get("expect") else {
        let wanted = text(case, "error");
        let is_named = report.errors.iter().any(|error| error.input.split('.').next() == Some(wanted));
        return if is_named {
            Vec::new()
        } else {
            vec![format!("want a refusal at {wanted}, got {:?}", report.errors)]
        };
    };
    let mut faults = output_faults(&report, expect);
    if !report.ok {
        return faults;
    }
    faults.extend(working_faults(id, inputs));
    let only = Options {
        only: Some(expect.iter().map(|(path, _)| path.into()).collect()),
        units: Some(System::Us),
        rows: None,
    };
    faults.extend(
        output_faults(&evaluate(id, inputs, &only), expect)
            .into_iter()
            .map(|fault| format!("with `only`: {fault}")),
    );
    let has_headline = report.results.first().is_some_and(|first| first.headline);
    let parts = [
        ("summary", !report.summary.is_empty()),
        ("headline", has_headline),
        ("working", !report.steps.is_empty()),
        ("plot", !report.plots.is_empty()),
    ];
    faults.extend(parts.iter().filter(|(_, is_there)| !is_there).map(|(part, _)| format!("no {part}")));
    faults
}

fn run_file(prefix: &str) {
    let mut cases = load(&env::var("SHAY_CASES").unwrap_or(OWN_CASES.into()), prefix);
    assert!(!cases.is_empty(), "no cases in {prefix}*.json");
    if let Ok(id) = env::var("SHAY_CALCULATOR") {
        cases.retain(|case| text(case, "calculator") == id);
    }
    let named = |case: &Record| {
        let name = format!("{} {}", text(case, "calculator"), text(case, "id"));
        faults(case).into_iter().take(4).map(move |fault| format!("{name}: {fault:.400}"))
    };
    let faults: Vec<String> = cases.iter().flat_map(named).collect();
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

macro_rules! case_files {
    ($($test:ident $prefix:literal)+) => {$(
        #[test]
        fn $test() {
            run_file($prefix);
        }
    )+};
}

case_files! {
    interference_grid "00" chapter_01 "01" chapter_02 "02" chapter_03 "03" chapter_04 "04" chapter_05 "05" chapter_06 "06"
    chapter_07 "07" chapter_08 "08" chapter_09 "09" chapter_10 "10" chapter_11 "11" chapter_12 "12"
}
