//! A number as it was typed, with its unit menu and its slider.

use shay_schema::{InputSpec, Measured, Value, link};
use shay_units::split_quantity;
use yew::prelude::*;

use super::field::{Frame, Look};
use super::slider::Slider;
use super::{controls, scatter, units};
use crate::book::Part;
use crate::dom;
use crate::edit::Edit;

#[derive(Properties, PartialEq)]
pub struct NumberFieldProps {
    pub spec: Part<InputSpec>,
    pub path: AttrValue,
    pub value: Value,
    pub measured: Option<Measured>,
    /// The unit of an empty field. In a cell it is the column's, and is left unwritten.
    #[prop_or_default]
    pub unit: AttrValue,
    #[prop_or_default]
    pub look: Look,
    /// What it belongs to, for those who hear its label alone.
    #[prop_or_default]
    pub owner: AttrValue,
    #[prop_or_default]
    pub problem: Option<AttrValue>,
    pub on_edit: Callback<Edit>,
}

/// What the user last did here. It counts for as long as the value is the one that it made.
#[derive(Clone)]
struct Draft {
    typed: String,
    /// What a bare number takes.
    unit: String,
    value: String,
}

impl Draft {
    fn new(typed: String, unit: String) -> Self {
        let value = match scatter::split(&typed) {
            (number, "") if !number.is_empty() => scatter::with_unit(number, &unit),
            _ => typed.trim().to_owned(),
        };
        Self { typed, unit, value }
    }

    /// How a value that came from elsewhere is shown: its unit goes to the menu, if it can.
    fn showing(value: String, props: &NumberFieldProps) -> Self {
        let (number, unit) = scatter::split(&value);
        let is_readable = !number.is_empty()
            && units::has_menu(props.measured)
            && units::parse(unit, props.measured).is_some();
        let (typed, unit) = match props.look {
            Look::Cell if is_readable && props.unit == unit => (number, unit),
            Look::Cell => (value.as_str(), props.unit.as_str()),
            _ if is_readable => (number, unit),
            _ => (value.as_str(), props.unit.as_str()),
        };
        Self { typed: typed.to_owned(), unit: unit.to_owned(), value: value.clone() }
    }

    /// What the menu shows: always the unit that the value has.
    fn menu_unit(&self, measured: Option<Measured>) -> String {
        match split_quantity(&scatter::nominal(&self.value)) {
            ("", _) => self.unit.clone(),
            (_, unit) if unit.is_empty() || units::parse(unit, measured).is_some() => unit.into(),
            _ => self.unit.clone(),
        }
    }
}

#[function_component]
pub fn NumberField(props: &NumberFieldProps) -> Html {
    let last = use_state(|| None::<Draft>);
    let spec = props.spec.0;
    let spelt = |value: &Value| if value.is_blank() { String::new() } else { link::spell(value) };
    let value = spelt(&props.value);
    let default = Draft::showing(spec.default.as_ref().map(spelt).unwrap_or_default(), props);
    let draft = match last.as_ref().filter(|last| last.value == value) {
        Some(last) => last.clone(),
        None if value.is_empty() && props.look != Look::Cell => {
            // A default of zero has no unit to offer where the user picks the dimension.
            let is_open = default.unit.is_empty() && matches!(props.measured, Some(Measured::Any { .. }));
            Draft::new(String::new(), if is_open { props.unit.to_string() } else { default.unit.clone() })
        }
        None => Draft::showing(value, props),
    };
    let menu_unit = draft.menu_unit(props.measured);

    let commit = {
        let (last, path, on_edit) = (last.clone(), props.path.clone(), props.on_edit.clone());
        Callback::from(move |draft: Draft| {
            let edit = Edit::typed(path.as_str(), &draft.value);
            last.set(Some(draft));
            on_edit.emit(edit);
        })
    };
    let bare_unit = draft.unit.clone();
    let oninput =
        commit.reform(move |event: InputEvent| Draft::new(dom::value_of(&event), bare_unit.clone()));
    let number = Some(scatter::split(&draft.typed).0)
        .filter(|number| !number.is_empty())
        .unwrap_or(&draft.typed)
        .to_owned();
    let on_unit = commit.reform(move |event: Event| Draft::new(number.clone(), dom::value_of(&event)));
    // A unit typed in full becomes that of the next bare number, but not while it is half typed.
    let settled = (props.look != Look::Cell).then(|| Draft { unit: menu_unit.clone(), ..draft.clone() });
    let settled = settled.filter(|settled| !settled.unit.is_empty() || settled.value.is_empty());
    let onblur = move |_| last.set(settled.clone());

    let name = controls::spoken_name(&props.owner, &spec.label);
    let placeholder = match (&spec.default, props.look) {
        (Some(_), _) if default.unit == menu_unit => default.typed.clone(),
        (Some(_), _) => default.value.clone(),
        (None, Look::Full) if !spec.required && spec.one_of.as_ref().is_none_or(|set| !set.required) => {
            "optional".into()
        }
        _ => String::new(),
    };
    let control = html! {
        <div class="entry">
            <input
                type="text"
                id={controls::id_of(&props.path)}
                name={&props.path}
                value={draft.typed.clone()}
                {placeholder}
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                aria-invalid={props.problem.is_some().then_some("true")}
                aria-describedby={controls::notes_of(&props.path, props.look)}
                {oninput}
                {onblur}
            />
            if props.look != Look::Cell && units::has_menu(props.measured) {
                <select class="unit" aria-label={format!("Unit of {name}")} onchange={on_unit}>
                    {units::menu(props.measured, &menu_unit)}
                </select>
            }
        </div>
    };
    let slider = (props.look == Look::Full).then(|| {
        let text = if draft.value.is_empty() { default.value } else { draft.value };
        html! { <Slider spec={props.spec} path={&props.path} {text} measured={props.measured} {name} on_edit={&props.on_edit} /> }
    });
    let frame = Frame { spec, path: &props.path, look: props.look, owner: &props.owner };
    frame.around("number", control, slider.unwrap_or_default(), props.problem.clone(), &props.on_edit)
}
