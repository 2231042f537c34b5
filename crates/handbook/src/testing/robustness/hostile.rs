//! Trials that spoil one field at a time: missing, wrongly typed, zero, negative or extreme.

use std::collections::HashSet;

use shay_schema::{CalculatorSpec, InputKind, Record, Value};

use super::fields::{Field, changed, fields, written};
use super::{Demand, Trial};

const EXTREMES: [f64; 6] = [0.0, -1.0, 1e300, 1e-300, -1e300, 1e15];
const MARKUP: &str = "<b>=1+1 & \"{x}\" [a](b)";

/// Each field is spoilt in the first case that gives it, or with `is_thorough` in every case.
pub(super) fn trials(
    spec: &'static CalculatorSpec,
    bases: &[(&str, &Record)],
    is_thorough: bool,
) -> Vec<Trial> {
    let mut seen = HashSet::new();
    let mut trials =
        vec![Trial { origin: "no inputs".into(), inputs: Record::new(), demand: Demand::Nothing }];
    for &(id, inputs) in bases {
        for field in fields(&spec.inputs, inputs, "") {
            let column = field.path.replace(|sign: char| sign.is_ascii_digit(), "");
            if seen.insert((is_thorough.then_some(id), column, field.value == Value::Null)) {
                trials.extend(spoilt(&field).into_iter().map(|(value, demand)| Trial {
                    origin: format!(
                        "{} = {:.80} in {id}",
                        field.path,
                        serde_json::to_string(&value).unwrap()
                    ),
                    inputs: changed(inputs, &field.path, value),
                    demand,
                }));
            }
        }
    }
    trials
}

fn spoilt(field: &Field) -> Vec<(Value, Demand)> {
    let mut values = odd_values(field);
    let mut wrong = Vec::new();
    if field.value != Value::Null {
        values.push(Value::Null);
        wrong = wrong_values(field.spec.kind);
    }
    // An input that does not apply is ignored, whatever it holds.
    let always_applies = field.spec.when.is_none() && field.spec.with.is_none();
    let wrong = wrong
        .into_iter()
        .map(|value| (value, if always_applies { Demand::Refusal } else { Demand::Nothing }));
    values.into_iter().map(|value| (value, Demand::Nothing)).chain(wrong).collect()
}

/// Values of the right type, which may be answered or refused.
fn odd_values(field: &Field) -> Vec<Value> {
    let rows = field.value.as_list().unwrap_or_default();
    match field.spec.kind {
        InputKind::Number => {
            let (unit, range) = (field.unit(), field.spec.range);
            let ends = [range.min, range.max].into_iter().flatten().filter(|end| end.value != 0.0);
            let ends =
                ends.map(|end| unit.from_si(end.value * if end.inclusive { 1.0 } else { 1.0 - 1e-15 }));
            EXTREMES.into_iter().chain(ends).map(|number| written(number, &unit)).collect()
        }
        InputKind::Choice => field.spec.options.iter().map(|option| option.value.as_str().into()).collect(),
        InputKind::Flag => vec![true.into(), false.into()],
        InputKind::Label | InputKind::Labels | InputKind::Unit => vec![MARKUP.into()],
        InputKind::Formula => ["0", "1", "1/0", "sqrt(-1)", "1e300^2", "(", MARKUP].map(Value::from).into(),
        InputKind::Series => {
            let swings = EXTREMES.map(|size| vec![size, -size, size, 0.0, size].into());
            swings
                .into_iter()
                .chain([vec![1.0].into(), vec![1.0, 1.0].into(), vec![1.0, 2.0].into()])
                .collect()
        }
        InputKind::Table if !rows.is_empty() => {
            let first = rows[0].clone();
            let reversed = rows.iter().rev().cloned().collect();
            [Vec::new(), vec![first.clone()], vec![first; 3], reversed].map(Value::List).into()
        }
        InputKind::Table | InputKind::Distribution => Vec::new(),
    }
}

fn wrong_values(kind: InputKind) -> Vec<Value> {
    let record = Record::new().with("what", 1.0);
    let mut values = vec![record.clone().into(), vec![Value::from(vec![Value::from(record)])].into()];
    if !matches!(kind, InputKind::Label | InputKind::Labels | InputKind::Formula) {
        values.extend(["no such thing".into(), f64::NAN.into(), f64::INFINITY.into()]);
    }
    if matches!(kind, InputKind::Number | InputKind::Table | InputKind::Series | InputKind::Distribution) {
        values.push(true.into());
    }
    values
}
