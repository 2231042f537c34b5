//! Pieces that several kinds of field are made of.

use js_sys::Reflect;
use shay_schema::InputSpec;
use yew::prelude::*;

use super::Look;
use crate::dom;
use crate::edit::Edit;

pub fn id_of(path: &str) -> String {
    format!("field-{path}")
}

/// The id of a field's help and refusal, where it has a place for them.
pub fn notes_of(path: &str, look: Look) -> Option<String> {
    (look == Look::Full).then(|| format!("{}-notes", id_of(path)))
}

pub fn spoken_name(owner: &str, label: &str) -> String {
    if owner.is_empty() { label.to_owned() } else { format!("{owner}: {label}") }
}

/// The options of a menu, from values and labels.
pub fn options(entries: &[(String, String)], chosen: &str) -> Html {
    let option = |(index, (value, label)): (usize, &(String, String))| {
        let selected = value == chosen;
        // An option that the user has touched ignores its attribute, so a newly chosen one is made afresh.
        html! { <option key={2 * index + usize::from(selected)} value={value.clone()} {selected}>{label}</option> }
    };
    entries.iter().enumerate().map(option).collect()
}

/// A menu of actions, which returns to its prompt after each.
pub fn action_menu(prompt: &str, name: String, labels: Vec<String>, on_pick: Callback<usize>) -> Html {
    let count = labels.len();
    let onchange = move |event: Event| {
        let picked = dom::value_of(&event).parse().ok().filter(|index| *index < count);
        if let Some(menu) = event.target() {
            let _ = Reflect::set(&menu, &"value".into(), &"".into());
        }
        picked.into_iter().for_each(|index| on_pick.emit(index));
    };
    let numbered = labels.into_iter().enumerate().map(|(index, label)| (index.to_string(), label));
    let entries: Vec<_> = [(String::new(), prompt.to_owned())].into_iter().chain(numbered).collect();
    html! { <select class="action-menu" aria-label={name} {onchange}>{options(&entries, "")}</select> }
}

pub fn presets(spec: &'static InputSpec, path: &str, on_edit: &Callback<Edit>) -> Html {
    if spec.presets.is_empty() {
        return Html::default();
    }
    let path = path.to_owned();
    let on_pick = on_edit.reform(move |index: usize| Edit::click(&path, spec.presets[index].value.clone()));
    let labels = spec.presets.iter().map(|preset| preset.label.clone()).collect();
    action_menu("Typical…", format!("Typical values for {}", spec.label), labels, on_pick)
}

pub fn quiet_button(label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="quiet" {onclick}>{label.into()}</button> }
}
