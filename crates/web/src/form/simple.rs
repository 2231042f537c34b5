//! Fields with no parts: choices, flags, text and series.

use shay_schema::{InputKind, Value, link};
use yew::prelude::*;

use super::controls::{self, options, quiet_button};
use super::field::{Field, Look};
use crate::dom;
use crate::edit::{Edit, Gesture};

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

pub fn text_box(field: &Field, value: String, oninput: Callback<String>) -> Html {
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
