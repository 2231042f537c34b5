//! A tool's settings, which live in the link under its extra, and the controls that edit them.

use shay_schema::analysis::Commentary;
use shay_schema::{Record, Value, link};
use shay_units::{Unit, join_quantity, split_quantity};
use yew::prelude::*;

use super::choices::Choice;
use crate::bench::Bench;
use crate::edit::Edit;
use crate::settings::{self, Settings};
use crate::{dom, form};

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub bench: &'a Bench,
    pub extra: &'static str,
    /// The engine's last word, whose errors are shown at these controls.
    pub commentary: Option<&'a Commentary>,
}

/// A text box for one setting.
#[derive(Default)]
pub struct Entry<'a> {
    pub name: &'a str,
    pub label: &'a str,
    /// What a bare number takes.
    pub unit: &'a str,
    pub placeholder: &'a str,
}

impl<'a> Options<'a> {
    pub fn of(bench: &'a Bench, extra: &'static str) -> Self {
        Self { bench, extra, commentary: None }
    }

    pub fn path(self, name: &str) -> String {
        format!("{}.{name}", self.extra)
    }

    pub fn get(self, name: &str) -> Option<&'a Value> {
        self.bench.calculation.get(&self.path(name))
    }

    pub fn text(self, name: &str) -> String {
        self.get(name).filter(|value| !value.is_blank()).map(link::spell).unwrap_or_default()
    }

    /// A setting as the engine takes it, with the unit that a bare number was shown beside.
    pub fn quantity(self, name: &str, unit: &str) -> Value {
        with_unit(&self.text(name), unit)
    }

    /// What every request to the engine starts from.
    pub fn request(settings: Settings) -> Record {
        let record = Record::new().with("plots", true);
        settings
            .units
            .into_iter()
            .fold(record, |record, system| record.with("units", settings::name_of(system)))
    }

    /// `clears` names the settings that lose their meaning when this one changes.
    pub fn menu(
        self,
        name: &str,
        label: &str,
        entries: &[(String, String)],
        chosen: &str,
        clears: &'static [&str],
    ) -> Html {
        let (path, extra) = (self.path(name), self.extra);
        let onchange = self.bench.on_edit.reform(move |event: Event| {
            let picked = Some(dom::value_of(&event)).filter(|value| !value.is_empty());
            let edit = Edit::click(&path, picked.map_or(Value::Null, Value::from));
            clears.iter().fold(edit, |edit, name| edit.and(format!("{extra}.{name}"), Value::Null))
        });
        let invalid = self.is_refused(name).then_some("true");
        html! {
            <label class="setting">
                <span>{label}</span>
                <select name={self.path(name)} aria-invalid={invalid} {onchange}>{form::options(entries, chosen)}</select>
            </label>
        }
    }

    pub fn entry(self, Entry { name, label, unit, placeholder }: Entry) -> Html {
        let (path, text) = (self.path(name), self.text(name));
        let oninput =
            self.bench.on_edit.reform(move |event: InputEvent| Edit::typed(&path, &dom::value_of(&event)));
        let is_bare = text.split([';', ' ']).all(|part| split_quantity(part).1.is_empty());
        let unit = Unit::parse(unit).ok().filter(|_| is_bare).map(|unit| unit.pretty());
        html! {
            <label class="setting">
                <span>{label}</span>
                <input
                    type="text"
                    name={self.path(name)}
                    value={text}
                    placeholder={placeholder.to_owned()}
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    aria-invalid={self.is_refused(name).then_some("true")}
                    {oninput}
                />
                <span class="setting-unit">{unit}</span>
            </label>
        }
    }

    pub fn is_on(self, name: &str) -> bool {
        self.get(name) == Some(&Value::Flag(true))
    }

    pub fn switch(self, name: &str, label: &str) -> Html {
        let is_on = self.is_on(name);
        let edit = Edit::click(self.path(name), if is_on { Value::Null } else { true.into() });
        let onchange = self.bench.on_edit.reform(move |_| edit.clone());
        html! { <label class="setting"><input type="checkbox" name={self.path(name)} checked={is_on} {onchange} /><span>{label}</span></label> }
    }

    fn is_refused(self, name: &str) -> bool {
        self.commentary.is_some_and(|commentary| commentary.errors.iter().any(|error| error.input == name))
    }
}

pub fn with_unit(text: &str, unit: &str) -> Value {
    match split_quantity(text) {
        ("", "") => Value::Null,
        (number, "") => join_quantity(number, unit).into(),
        _ => text.into(),
    }
}

pub fn entries(choices: &[Choice]) -> Vec<(String, String)> {
    choices.iter().map(|choice| (choice.path.clone(), choice.label.clone())).collect()
}

/// The same, after an entry for choosing none.
pub fn entries_or(none: &str, choices: &[Choice]) -> Vec<(String, String)> {
    [(String::new(), none.to_owned())].into_iter().chain(entries(choices)).collect()
}
