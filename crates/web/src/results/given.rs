//! A calculation's inputs, set out for reading and not for editing.

use shay_schema::{CalculatorSpec, InputKind, InputSpec, Record, Value, family, link};
use shay_units::{Unit, split_quantity};
use yew::prelude::*;

use super::with_unit;
use crate::form::rows;
use crate::text;

/// A longer table or series is cut short, and says so.
const MOST_ROWS: usize = 100;

/// Every input that applies, with defaults filled in.
pub fn given(calculator: &CalculatorSpec, inputs: &Record) -> Html {
    let applies = |spec: &InputSpec| spec.meets_condition(&calculator.inputs, inputs);
    let entry = |spec: &InputSpec| {
        let value = spec.value_in(inputs)?;
        let is_table = spec.kind == InputKind::Table && rows::count(value) > 0;
        Some(html! {
            <div class={classes!(is_table.then_some("given-table"))}>
                <dt>{&spec.label}{text::symbol(&spec.symbol)}</dt>
                <dd>if is_table { {table(spec, value, &applies)} } else { {typed_value(spec, value)} }</dd>
            </div>
        })
    };
    html! { <dl class="given">{for calculator.inputs.iter().filter(|spec| applies(spec)).filter_map(entry)}</dl> }
}

/// One input's value on one line: "3/8 in", "Normal: mean 5 MPa, standard deviation 1 MPa".
pub fn typed_value(spec: &InputSpec, value: &Value) -> String {
    let spelt = || link::spell(value);
    match (spec.kind, value) {
        (InputKind::Number | InputKind::Unit, _) => with_pretty_unit(&spelt()),
        (InputKind::Flag, _) => if spelt() == "true" { "yes" } else { "no" }.into(),
        (InputKind::Choice, _) => {
            let chosen = spec.options.iter().find(|option| option.value == spelt());
            chosen.map_or_else(spelt, |option| option.label.clone())
        }
        (InputKind::Distribution, Value::Record(parameters)) => {
            let family = parameters.get("family").and_then(Value::as_text).and_then(family);
            family.map_or_else(spelt, |family| {
                format!("{}: {}", family.label, named_values(&family.parameters, parameters))
            })
        }
        (InputKind::Table, Value::List(rows)) => {
            let row = |row: &Value| row.as_record().map(|row| named_values(&spec.columns, row));
            listed(&mut rows.iter().filter_map(row), rows.len(), "; ")
        }
        (InputKind::Table, _) => text::counted(rows::count(value), "row"),
        (_, Value::List(items)) => listed(&mut items.iter().map(link::spell), items.len(), ", "),
        (_, Value::Numbers(numbers)) => {
            listed(&mut numbers.iter().map(|number| link::spell(&(*number).into())), numbers.len(), ", ")
        }
        (_, Value::Text(text)) => text.to_string(),
        _ => spelt(),
    }
}

fn with_pretty_unit(typed: &str) -> String {
    let (number, unit) = split_quantity(typed);
    match Unit::parse(unit).map(|unit| unit.pretty()) {
        Ok(unit) if number.is_empty() => unit,
        Ok(unit) => with_unit(number, &unit),
        Err(_) => typed.to_owned(),
    }
}

fn named_values(specs: &[InputSpec], values: &Record) -> String {
    let named = |spec: &InputSpec| {
        Some(format!("{} {}", spec.label.to_lowercase(), typed_value(spec, spec.value_in(values)?)))
    };
    specs.iter().filter_map(named).collect::<Vec<_>>().join(", ")
}

fn listed(items: &mut dyn Iterator<Item = String>, count: usize, separator: &str) -> String {
    let first = items.take(MOST_ROWS).collect::<Vec<_>>().join(separator);
    if count > MOST_ROWS { format!("{first}, … ({} in all)", text::counted(count, "value")) } else { first }
}

fn table(spec: &InputSpec, value: &Value, applies: &dyn Fn(&InputSpec) -> bool) -> Html {
    let count = rows::count(value);
    let row_at = |index: usize| match value.as_list() {
        Some(rows) => rows[index].as_record().cloned().unwrap_or_default(),
        None => rows::row(value, index),
    };
    let rows: Vec<Record> = (0..count.min(MOST_ROWS)).map(row_at).collect();
    let is_used =
        |column: &&InputSpec| applies(column) && rows.iter().any(|row| row.get(&column.name).is_some());
    let columns: Vec<_> = spec.columns.iter().filter(is_used).collect();
    let class = |column: &InputSpec| (column.kind == InputKind::Number).then_some("numeric");
    let heading = |column: &&InputSpec| html! { <th scope="col" class={class(column)}>{&column.label}{text::symbol(&column.symbol)}</th> };
    let row = |row: &Record| {
        let cell = |column: &&InputSpec| html! { <td class={class(column)}>{column.value_in(row).map(|value| typed_value(column, value))}</td> };
        html! { <tr>{for columns.iter().map(cell)}</tr> }
    };
    html! {
        <>
            <div class="scroller" tabindex="0" role="group" aria-label={spec.label.clone()}>
                <table class="data">
                    <thead><tr>{for columns.iter().map(heading)}</tr></thead>
                    <tbody>{for rows.iter().map(row)}</tbody>
                </table>
            </div>
            if count > MOST_ROWS {
                <p class="help">{format!("The first {MOST_ROWS} of {}.", text::counted(count, "row"))}</p>
            }
        </>
    }
}
