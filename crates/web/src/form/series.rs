//! A series input: a box of numbers, or their count where they are too many to edit.

use shay_schema::{InputKind, Record, Value, link};
use yew::prelude::*;

use super::controls::quiet_button;
use super::field::Field;
use super::{problems, simple};
use crate::book::Part;
use crate::edit::{Edit, Gesture};
use crate::import::{Importer, pasted_cells};
use crate::text;

/// A longer series is summarised, since a text box of that size would make typing slow.
const LONGEST_EDITED: usize = 5_000;
const SUMMARISED_NUMBERS: usize = 12;

pub fn view(field: &Field) -> Html {
    let count = match field.value() {
        Some(Value::Numbers(numbers)) => numbers.len(),
        Some(Value::List(items)) => items.len(),
        Some(_) => return simple::garbled(field),
        None => 0,
    };
    let editor = if count > LONGEST_EDITED {
        let value = format!("{}, …", first_numbers(field, SUMMARISED_NUMBERS));
        html! { <input type="text" id={field.id()} name={field.path.clone()} readonly=true {value} /> }
    } else {
        html! { <div onpaste={keep_plain_paste}>{text_box(field, count)}</div> }
    };
    let props = &field.sheet.props;
    let unit_input =
        props.spec.0.inputs.iter().find(|spec| spec.kind == InputKind::Unit).map(|spec| spec.name.as_str());
    let unit = unit_input.and_then(|name| props.inputs.get(name)).cloned().unwrap_or_default();
    html! {
        <div class="field table series">
            <Importer
                calculator={props.spec.0.id.as_str()}
                spec={Part(field.spec)}
                path={field.path.clone()}
                unit_input={unit_input.map(AttrValue::Static)}
                inputs={props.inputs.clone()}
                columns={Record::new().with(field.path.clone(), unit)}
                on_edit={&props.on_edit}
                title={html! { <label for={field.id()}>{&field.spec.label}{text::symbol(&field.spec.symbol)}</label> }}
            >
                {editor}
                <div class="grid-tools">
                    <span class="count">{text::counted(count, "number")}</span>
                    if count > 0 { {quiet_button("Clear", field.callback(|field, _| field.replace(Value::Null)))} }
                </div>
            </Importer>
            <div id={format!("{}-notes", field.id())}>
                {text::refusal(field.problem().as_deref())}
                {problems::unplaced(&field.sheet, &field.path)}
                {text::paragraph("help", &field.spec.help)}
            </div>
        </div>
    }
}

fn first_numbers(field: &Field, most: usize) -> String {
    let spelt: Vec<String> = match field.value() {
        Some(Value::Numbers(numbers)) => {
            numbers.iter().take(most).map(|number| link::spell(&(*number).into())).collect()
        }
        Some(Value::List(items)) => items.iter().take(most).map(link::spell).collect(),
        _ => Vec::new(),
    };
    spelt.join(", ")
}

fn text_box(field: &Field, count: usize) -> Html {
    let typed = field.sheet.recall("typed series", &field.path);
    let typed = typed.as_ref().and_then(Value::as_text).filter(|typed| {
        let value = read(typed);
        Some(&value) == field.value() || (count == 0 && value.is_blank())
    });
    let oninput = field.callback(|field, typed: String| {
        let edit = Edit::new(Gesture::Typing, &field.path, read(&typed));
        field.sheet.remember("typed series", &field.path, typed);
        field.sheet.emit(edit);
    });
    simple::text_box(field, typed.map_or_else(|| first_numbers(field, count), str::to_owned), oninput)
}

/// A short column of plain numbers goes where the cursor is. Anything else is imported, so that a column of
/// times is never woven in among the loads.
fn keep_plain_paste(event: Event) {
    let is_plain = |text: &str| {
        text.lines().nth(LONGEST_EDITED).is_none()
            && text.trim().lines().all(|line| line.trim().parse::<f64>().is_ok())
    };
    if pasted_cells(&event).is_some_and(|text| is_plain(&text)) {
        event.stop_propagation();
    }
}

/// Numbers between spaces, lines or semicolons. Anything else, `0,5` included, is left for the engine to judge.
fn read(typed: &str) -> Value {
    let has_only_commas =
        !typed.trim().contains(char::is_whitespace) && !typed.contains(';') && typed.matches(',').count() > 1;
    let words =
        typed.split(|sign: char| sign.is_whitespace() || sign == ';' || (sign == ',' && has_only_commas));
    let words = words.map(|word| word.trim_end_matches(',')).filter(|word| !word.is_empty());
    let number = |word: &str| word.parse().ok().filter(|number: &f64| number.is_finite());
    match words.clone().map(number).collect::<Option<Vec<f64>>>() {
        Some(numbers) if numbers.is_empty() => Value::Null,
        Some(numbers) => numbers.into(),
        None => {
            Value::List(words.map(|word| number(word).map_or_else(|| word.into(), Value::from)).collect())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_series_takes_common_separators_but_never_splits_a_decimal_comma() {
        for typed in ["1, -2.5, 3", "1\n-2.5\r\n3\n", "1,-2.5,3", "1;-2.5;3"] {
            assert_eq!(read(typed), vec![1.0, -2.5, 3.0].into());
        }
        assert_eq!(read("0,5\n2"), Value::List(vec!["0,5".into(), 2.0.into()]));
    }
}
