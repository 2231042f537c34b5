//! A distribution: its family menu, a thumbnail of its density, and its parameters.

use std::rc::Rc;

use shay_schema::{Family, InputSpec, Record, Value, families, family};
use yew::prelude::*;

use super::field::{Field, Look};
use super::group::Group;
use super::moments::Moments;
use super::thumbnail::AboutFamily;
use super::{problems, simple};

fn allowed(spec: &InputSpec) -> impl Iterator<Item = &'static Family> {
    let is_allowed = |name| spec.options.is_empty() || spec.options.iter().any(|option| option.value == name);
    families().iter().filter(move |family| is_allowed(family.name))
}

/// A distribution of the most usual family, with its parameters still to be typed.
pub fn blank(spec: &InputSpec) -> Value {
    let usual = allowed(spec).find(|family| family.name == "normal").or_else(|| allowed(spec).next());
    usual.map_or(Value::Null, |family| Record::new().with("family", family.name).into())
}

pub fn view(field: &Field) -> Html {
    if field.value().is_some_and(|value| value.as_record().is_none()) {
        return simple::garbled(field);
    }
    let chosen = field.value().and_then(|value| value.child("family")?.as_text()).unwrap_or_default();
    let none = (!field.spec.required).then(|| {
        (String::new(), if field.spec.default.is_some() { "The default" } else { "Not given" }.to_owned())
    });
    let entries =
        none.into_iter().chain(allowed(field.spec).map(|family| (family.name.into(), family.label.into())));
    let name = format!("{}.family", field.path);
    let menu = simple::menu(field, name, entries.collect(), chosen, field.callback(change_family));
    let parameters = family(chosen).map(|family| {
        Group { sheet: field.sheet.clone(), specs: &family.parameters, parent: Some(Rc::new(field.clone())) }
            .view()
    });
    // Keyed, so that no field keeps the typing or the slider of another family's.
    let parameters = html! { <div class="parameters" key={chosen}>{parameters}</div> };
    if field.look != Look::Full {
        return html! { <div class="inline-distribution">{field.frame("choice", menu, Html::default())}{parameters}</div> };
    }
    let about =
        family(chosen).map(|family| html! { <AboutFamily help={family.help} path={field.path.clone()} /> });
    let head = field.frame("choice", menu, about.unwrap_or_default());
    html! {
        <div class="distribution" role="group" aria-label={field.spoken_name()}>
            {head}
            {parameters}
            {problems::unplaced(&field.sheet, &field.path)}
        </div>
    }
}

/// Keeps the mean and the scatter. Looking through the families loses nothing: until a parameter is
/// edited, each is made from the distribution as it was typed.
fn change_family(field: &Field, name: String) {
    let (sheet, current) = (&field.sheet, field.value().cloned().unwrap_or_default());
    let is_untouched = sheet.recall("made", &field.path).as_ref() == Some(&current);
    let typed = sheet.recall("typed as", &field.path).filter(|_| is_untouched).unwrap_or(current);
    let made = if name.is_empty() {
        Value::Null
    } else if typed.child("family").and_then(Value::as_text) == Some(&name) {
        typed.clone()
    } else {
        let carried = Moments::of(&typed).and_then(|moments| moments.as_family(&name, &typed));
        carried.unwrap_or_else(|| Record::new().with("family", name)).into()
    };
    sheet.forget_within(&field.path);
    sheet.remember("typed as", &field.path, typed);
    sheet.remember("made", &field.path, made.clone());
    field.replace(made);
}
