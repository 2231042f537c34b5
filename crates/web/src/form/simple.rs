//! Fields with no parts: choices, flags, text and series.

use shay_schema::{InputKind, Value, link};
use yew::prelude::*;

use super::controls::{self, options, quiet_button};
use super::field::{Field, Look};
use crate::edit::{Edit, Gesture};
use crate::{dom, text};

/// A longer series is summarised, since a text box of that size would make typing slow.
const LONGEST_EDITED_SERIES: usize = 5_000;
const PREVIEWED_NUMBERS: usize = 6;

fn spelt(value: Option<&Value>) -> String {
    value.map(link::spell).unwrap_or_default()
}

/// A menu that also shows a value which is not on it, such as one from a mangled link.
pub fn menu(
    field: &Field,
    name: String,
    mut entries: Vec<(String, String)>,
    chosen: &str,
    on_pick: Callback<String>,
) -> Html {
    if entries.iter().all(|(value, _)| value != chosen) {
        entries.insert(0, (chosen.to_owned(), if chosen.is_empty() { "Choose…" } else { chosen }.to_owned()));
    }
    html! {
        <select
            id={field.id()}
            {name}
            aria-invalid={field.problem().map(|_| "true")}
            aria-describedby={controls::notes_of(&field.path, field.look)}
            onchange={on_pick.reform(|event: Event| dom::value_of(&event))}
        >
            {options(&entries, chosen)}
        </select>
    }
}

pub fn choice(field: &Field) -> Html {
    let spec = field.spec;
    let none = (!spec.required && spec.default.is_none()).then(|| (String::new(), "Not given".to_owned()));
    let entries = none
        .into_iter()
        .chain(spec.options.iter().map(|option| (option.value.clone(), option.label.clone())));
    let on_pick = field.callback(|field, value: String| {
        field.replace(if value.is_empty() { Value::Null } else { value.into() })
    });
    let chosen = spelt(field.value().or(spec.default.as_ref()));
    field.frame(
        "choice",
        menu(field, field.path.clone(), entries.collect(), &chosen, on_pick),
        Html::default(),
    )
}

pub fn flag(field: &Field) -> Html {
    let checked = spelt(field.value().or(field.spec.default.as_ref())) == "true";
    let control = html! {
        <input
            type="checkbox"
            id={field.id()}
            name={field.path.clone()}
            {checked}
            aria-describedby={controls::notes_of(&field.path, field.look)}
            onchange={field.callback(move |field, _| field.replace(!checked))}
        />
    };
    field.frame("flag", control, Html::default())
}

pub fn text(field: &Field) -> Html {
    // Not `Field::value`, since a lone space is blank to the engine but must stay in the box.
    let value = match field.sheet.props.inputs.at(&field.path) {
        None | Some(Value::Null) => String::new(),
        Some(Value::Text(text)) => text.to_string(),
        Some(Value::List(labels)) => labels.iter().map(link::spell).collect::<Vec<_>>().join(", "),
        other => spelt(other),
    };
    let oninput = field.callback(|field, text: String| field.sheet.emit(Edit::typed(&field.path, &text)));
    if field.spec.kind == InputKind::Formula && field.look == Look::Full {
        return field.frame("wide formula", text_box(field, value, oninput), Html::default());
    }
    let control = html! {
        <input
            type="text"
            id={field.id()}
            name={field.path.clone()}
            {value}
            placeholder={spelt(field.spec.default.as_ref())}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-invalid={field.problem().map(|_| "true")}
            aria-describedby={controls::notes_of(&field.path, field.look)}
            oninput={oninput.reform(|event: InputEvent| dom::value_of(&event))}
        />
    };
    field.frame("words", control, Html::default())
}

fn text_box(field: &Field, value: String, oninput: Callback<String>) -> Html {
    html! {
        <textarea
            id={field.id()}
            name={field.path.clone()}
            {value}
            rows="3"
            autocapitalize="off"
            spellcheck="false"
            aria-invalid={field.problem().map(|_| "true")}
            aria-describedby={controls::notes_of(&field.path, field.look)}
            oninput={oninput.reform(|event: InputEvent| dom::value_of(&event))}
        />
    }
}

/// A table or distribution that a link garbled, as text. It turns back into fields once it is mended.
pub fn garbled(field: &Field) -> Html {
    let value = field.value().and_then(Value::as_text).map_or_else(|| spelt(field.value()), str::to_owned);
    let oninput = field.callback(|field, text: String| {
        field.sheet.emit(Edit::new(Gesture::Typing, &field.path, link::interpret(&text)));
    });
    let clear =
        quiet_button("Clear it and start again", field.callback(|field, _| field.replace(Value::Null)));
    field.frame("wide formula", text_box(field, value, oninput), clear)
}

pub fn series(field: &Field) -> Html {
    let (count, first) = match field.value() {
        Some(Value::Numbers(numbers)) => {
            let first = numbers.iter().take(LONGEST_EDITED_SERIES);
            (numbers.len(), first.map(|number| link::spell(&Value::Number(*number))).collect())
        }
        Some(Value::List(items)) => {
            (items.len(), items.iter().take(LONGEST_EDITED_SERIES).map(link::spell).collect())
        }
        Some(_) => return garbled(field),
        None => (0, Vec::new()),
    };
    let control = if count > LONGEST_EDITED_SERIES {
        let preview = format!("{}, …", first[..PREVIEWED_NUMBERS].join(", "));
        html! { <input type="text" id={field.id()} readonly=true value={preview} /> }
    } else {
        let typed = field.sheet.recall("typed series", &field.path);
        let typed = typed.as_ref().and_then(Value::as_text).filter(|typed| {
            Some(&read_series(typed)) == field.value() || (count == 0 && read_series(typed).is_blank())
        });
        let oninput = field.callback(|field, typed: String| {
            let edit = Edit::new(Gesture::Typing, &field.path, read_series(&typed));
            field.sheet.remember("typed series", &field.path, typed);
            field.sheet.emit(edit);
        });
        text_box(field, typed.map_or_else(|| first.join(", "), str::to_owned), oninput)
    };
    let below = html! {
        <div class="grid-tools">
            <span class="count">{text::counted(count, "number")}</span>
            if count > 0 { {quiet_button("Clear", field.callback(|field, _| field.replace(Value::Null)))} }
        </div>
    };
    let view = field.frame("wide", control, below);
    html! { <>{view}{super::problems::unplaced(&field.sheet, &field.path)}</> }
}

/// Numbers between spaces, lines or semicolons. Anything else, `0,5` included, is left for the engine to judge.
fn read_series(typed: &str) -> Value {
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
            assert_eq!(read_series(typed), vec![1.0, -2.5, 3.0].into());
        }
        assert_eq!(read_series("0,5\n2"), Value::List(vec!["0,5".into(), 2.0.into()]));
    }
}
