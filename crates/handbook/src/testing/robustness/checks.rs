//! What holds of every answer, whatever the inputs.

use serde_json::Value as Json;
use shay_schema::plot::Figure;
use shay_schema::{CalculatorSpec, Options, OutputKind, OutputSpec, Record, Report};

use super::{Demand, Trial, other_units};
use crate::calculation::Calculation;
use crate::datum::Datum;
use crate::evaluate;
use crate::sheet::Wanted;
use crate::testing::cases;

/// How Rust and the formatter of numbers spell what is not a number.
const NOT_NUMBERS: [&str; 3] = ["NaN", "inf", "undefined"];
/// As the page asks: a table of half a million rows is not handed over whole.
const OPTIONS: Options = Options { only: None, units: None, rows: Some(200) };
const SUM_TOLERANCE: f64 = 1e-9;

pub(super) fn check(spec: &CalculatorSpec, trial: &Trial) -> Result<(), String> {
    let report = evaluate(&spec.id, &trial.inputs, &OPTIONS);
    if report.ok {
        numbers_are_finite(&report)?;
        probabilities_are_sound(spec, &trial.inputs)?;
        report.plots.iter().try_for_each(can_be_drawn)?;
    } else {
        refusal_is_placed(spec, &report)?;
    }
    let report = Report { plots: Vec::new(), ..report };
    words_are_sound(&serde_json::to_string(&report).unwrap())?;
    match &trial.demand {
        Demand::Refusal if report.ok => Err("a value of the wrong type is accepted".into()),
        Demand::Nothing | Demand::Refusal => Ok(()),
        Demand::TrueWorking => cases::working_faults(&spec.id, &trial.inputs).pop().map_or(Ok(()), Err),
        Demand::SameAnswerAs(inputs) => {
            let before = evaluate(&spec.id, inputs, &OPTIONS).outputs.ok_or("the case is refused")?;
            other_units::compare(
                before,
                report.outputs.ok_or_else(|| format!("refused: {:?}", report.errors))?,
            )
        }
    }
}

fn refusal_is_placed(spec: &CalculatorSpec, report: &Report) -> Result<(), String> {
    let is_input = |path: &str| spec.inputs.iter().any(|input| path.split('.').next() == Some(&input.name));
    match report.errors.iter().find(|error| error.message.is_empty() || !is_input(&error.input)) {
        _ if report.errors.is_empty() => Err("a refusal gives no reason".into()),
        Some(error) => Err(format!("a refusal is at no field: {error:?}")),
        None => Ok(()),
    }
}

fn words_are_sound(text: &str) -> Result<(), String> {
    let is_in_word = |sign: char| sign.is_ascii_alphabetic() || sign == '_';
    let mut found = NOT_NUMBERS.iter().flat_map(|word| text.match_indices(word));
    let whole = found.find(|(at, word)| {
        !text[..*at].ends_with(is_in_word) && !text[at + word.len()..].starts_with(is_in_word)
    });
    whole.map_or(Ok(()), |(at, word)| {
        Err(format!("“{word}” in …{:.160}", &text[text.floor_char_boundary(at.saturating_sub(110))..]))
    })
}

/// JSON has no NaN or infinity, so each becomes a null.
fn numbers_are_finite(report: &Report) -> Result<(), String> {
    fn has_null(json: &Json) -> bool {
        match json {
            Json::Array(items) => items.iter().any(has_null),
            Json::Object(fields) => fields.values().any(has_null),
            other => other.is_null(),
        }
    }
    let parts = serde_json::to_value((&report.outputs, &report.thumbnails)).unwrap();
    if has_null(&parts) { Err(format!("a number is not finite in {parts}")) } else { Ok(()) }
}

fn probabilities_are_sound(spec: &CalculatorSpec, inputs: &Record) -> Result<(), String> {
    let is_probability = |output: &OutputSpec| output.kind == OutputKind::Probability;
    let wanted = spec
        .outputs
        .iter()
        .filter(|output| is_probability(output) || output.columns.iter().any(is_probability));
    let names: Vec<_> = wanted.map(|output| output.name.as_str()).collect();
    let calculation = Calculation::read(&spec.id, inputs, None).map_err(|_| "it is read only once")?;
    let outcome = calculation
        .run(Wanted::Only(&names))
        .map_err(|refusal| format!("refused only with `only`: {:?}", calculation.problem(&refusal)))?;
    complements_add_up(&spec.outputs, &outcome.outputs)
}

fn complements_add_up(specs: &[OutputSpec], data: &[Datum]) -> Result<(), String> {
    let add_up = |name: &str, p: f64, q: f64| {
        let holds =
            (0.0..=1.0).contains(&p) && (0.0..=1.0).contains(&q) && (p + q - 1.0).abs() <= SUM_TOLERANCE;
        if holds { Ok(()) } else { Err(format!("{name} is {p:e} and its complement {q:e}")) }
    };
    for (spec, datum) in specs.iter().zip(data) {
        match datum {
            Datum::Probability(each) => add_up(&spec.name, each.value(), each.complement().value())?,
            Datum::Table(table) => table.rows().try_for_each(|row| complements_add_up(&spec.columns, row))?,
            _ => {}
        }
    }
    let number = |name| specs.iter().zip(data).find(|(spec, _)| spec.name == name)?.1.number();
    let pair = number("reliability").zip(number("failure_probability"));
    pair.map_or(Ok(()), |(survives, fails)| add_up("reliability", survives, fails))
}

fn can_be_drawn(figure: &Figure) -> Result<(), String> {
    let drawing = shay_plot::render(figure, &shay_plot::Options::new(640.0));
    let in_figure = |fault| format!("in the figure “{}”: {fault}", figure.title);
    if !(drawing.width > 0.0 && drawing.height > 0.0 && drawing.width * drawing.height < 1e9) {
        return Err(in_figure(format!("its size is {} × {}", drawing.width, drawing.height)));
    }
    [&drawing.svg, &figure.title, &figure.caption, &shay_plot::summary(figure, 0)]
        .into_iter()
        .try_for_each(|text| words_are_sound(text))
        .map_err(in_figure)
}

#[test]
fn what_is_not_a_number_is_told_from_a_word() {
    assert!(words_are_sound("an infinite life, for information").is_ok());
    assert!(["-inf h", "M0 NaN 3", "is undefined."].iter().all(|text| words_are_sound(text).is_err()));
}
