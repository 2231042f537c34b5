//! The menu of worked examples, and the note of the one that the inputs came from.

use std::cell::Cell;
use std::rc::Rc;

use shay_schema::{EXTRA_PREFIX, Example};
use yew::prelude::*;

use super::Bench;
use crate::book::{Part, name_if_twin};
use crate::edit::{Edit, Gesture};
use crate::form::options;
use crate::{dom, route, text};

/// The example that the inputs are, or were before some were retyped. Its note stays above the form, so
/// that the field in hand does not jump at the first keystroke.
#[derive(Clone, Default)]
pub struct Origin(Rc<Cell<Option<Part<Example>>>>);

/// A new `visit` starts afresh.
#[hook]
pub fn use_origin(example: Option<Part<Example>>, visit: u32) -> Origin {
    let origin = use_memo(visit, |_| Origin::default());
    origin.0.set(example.or(origin.0.get()));
    Origin::clone(&origin)
}

impl Origin {
    /// An import, a cleared table or another choice makes it another problem.
    pub fn follow(&self, edit: &Edit) {
        if edit.gesture == Gesture::Click
            && edit.changes.iter().any(|(path, _)| !path.starts_with(EXTRA_PREFIX))
        {
            self.0.set(None);
        }
    }

    pub fn note(&self) -> Html {
        self.0.get().map(|example| text::paragraph("help example-note", &example.note)).unwrap_or_default()
    }
}

impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

pub fn menu(bench: &Bench, current: Option<Part<Example>>, origin: &Origin) -> Html {
    let (spec, calculation, on_edit) = (bench.spec.0, bench.calculation.clone(), bench.on_edit.clone());
    let own =
        origin.0.get().map_or("Your own numbers".into(), |origin| format!("Changed from: {}", origin.title));
    let examples = spec.examples.iter().map(|example| (example.id.clone(), example.title.clone()));
    let entries: Vec<_> =
        current.is_none().then(|| (String::new(), own)).into_iter().chain(examples).collect();
    let onchange = move |event: Event| {
        if let Some(picked) = spec.examples.iter().find(|example| example.id == dom::value_of(&event)) {
            on_edit.emit(
                Edit::replacing(&calculation, &picked.inputs).and(route::EXAMPLE, name_if_twin(spec, picked)),
            );
        }
    };
    html! {
        <>
            <label class="kicker" for="example">{"Example"}</label>
            <select id="example" {onchange}>{options(&entries, current.as_ref().map_or("", |example| &example.id))}</select>
        </>
    }
}
