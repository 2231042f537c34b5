//! The numeric inputs and outputs that a tool can be pointed at.

use shay_schema::{Cell, NumberInput, link};
use shay_units::{Unit, split_quantity};

use crate::bench::Bench;
use crate::engine::Outcome;

/// Later rows of a result table are not offered.
const OFFERED_ROWS: usize = 12;

#[derive(Clone, Default, PartialEq)]
pub struct Choice {
    pub path: String,
    pub label: String,
    /// As it is typed. A bare number takes it.
    pub unit: String,
    /// The present value, in that unit.
    pub number: Option<f64>,
    pub is_whole: bool,
}

pub fn inputs(bench: &Bench) -> Vec<Choice> {
    bench.spec.numbers(&bench.calculation.inputs).iter().map(of_input).collect()
}

pub fn of_input(number: &NumberInput) -> Choice {
    let nominal = crate::form::nominal(&link::spell(&number.value));
    let (figures, unit) = split_quantity(&nominal);
    Choice {
        path: number.path.clone(),
        label: number.label.clone(),
        unit: if Unit::parse(unit).is_ok() { unit.to_owned() } else { String::new() },
        number: shay_units::parse_number(figures).ok(),
        is_whole: number.spec.range.whole,
    }
}

/// The headlines come first. While the inputs have never been accepted, they are the declared outputs.
pub fn outputs(bench: &Bench) -> Vec<Choice> {
    match &bench.evaluation.good {
        Some(outcome) => computed(bench, outcome),
        None => {
            let numeric = bench.spec.outputs.iter().filter(|output| output.kind.is_numeric());
            numeric
                .map(|output| Choice {
                    path: output.name.clone(),
                    label: output.label.clone(),
                    ..Choice::default()
                })
                .collect()
        }
    }
}

fn computed(bench: &Bench, outcome: &Outcome) -> Vec<Choice> {
    let mut choices = Vec::new();
    let mut offer = |path: String, row: &str, cell: &Cell| {
        let output = bench.spec.output_at(&path).filter(|output| output.kind.is_numeric());
        if let Some(output) = output.filter(|_| !cell.text.is_empty()) {
            let label = format!("{}{row}", output.label);
            choices.push(Choice {
                path,
                label,
                unit: cell.typed_unit.clone(),
                number: cell.number,
                is_whole: false,
            });
        }
    };
    let results = &outcome.report.results;
    results
        .iter()
        .filter_map(|shown| Some((shown, shown.cell.as_ref()?)))
        .for_each(|(shown, cell)| offer(shown.name.clone(), "", cell));
    for (name, table) in results.iter().filter_map(|shown| Some((&shown.name, shown.table.as_ref()?))) {
        for (index, cells) in table.rows.iter().take(OFFERED_ROWS).enumerate() {
            let row = format!(", row {}", index + 1);
            table
                .columns
                .iter()
                .zip(cells)
                .for_each(|(column, cell)| offer(format!("{name}.{index}.{column}"), &row, cell));
        }
    }
    choices
}

/// The one at `path`, or else the first.
pub fn chosen(choices: &[Choice], path: &str) -> Choice {
    choices.iter().find(|choice| choice.path == path).or(choices.first()).cloned().unwrap_or_default()
}
