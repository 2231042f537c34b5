//! One calculation of a workbook, on its calculator's page. Every edit is stored.

use std::rc::Rc;
use std::sync::Arc;

use shay_schema::{Calculation, Record, Value};
use yew::prelude::*;

use super::contents::{name_field, note_field};
use super::notices::{self, Notices};
use super::place::{Source, View};
use super::{Open, actions, save, titled};
use crate::bench::{CalculatorPage, share};
use crate::book::{Part, book};
use crate::classroom::{practice, present};
use crate::edit::{Edit, Gesture};
use crate::{dom, report};

/// The tools whose being open is no part of a calculation.
const PASSING: [&str; 5] = [practice::EXTRA, present::EXTRA, report::EXTRA, save::EXTRA, share::EXTRA];
/// How many edits can be undone.
const UNDO_DEPTH: usize = 50;
/// Edits of one field that come closer than this, in milliseconds, are undone together.
const BURST_GAP: f64 = 1_200.0;

#[derive(Properties, PartialEq)]
pub(super) struct EntryPageProps {
    pub open: Open,
    pub index: usize,
}

/// The inputs before each edit. It stands in for Back, since the address does not change.
#[derive(Default)]
struct History {
    earlier: Vec<Arc<Record>>,
    last_edit: Option<(String, f64)>,
}

impl History {
    fn note(&mut self, edit: &Edit, before: &Arc<Record>) {
        let (path, now) = (edit.changes[0].0.clone(), dom::now());
        let continues =
            self.last_edit.as_ref().is_some_and(|(last, time)| *last == path && now - time < BURST_GAP);
        if !continues || edit.gesture == Gesture::Click {
            self.earlier.drain(..self.earlier.len().saturating_sub(UNDO_DEPTH - 1));
            self.earlier.push(before.clone());
        }
        self.last_edit = Some((path, now));
    }
}

/// The calculation as it is stored: without the tools that merely happen to be open.
pub(super) fn lasting(calculation: &Calculation) -> Calculation {
    let mut lasting = calculation.clone();
    PASSING.iter().for_each(|extra| lasting.set(extra, Value::Null));
    lasting
}

#[function_component]
pub(super) fn EntryPage(props: &EntryPageProps) -> Html {
    let (open, index) = (&props.open, props.index);
    let (id, entry) = (&open.ids[index], &open.workbook.entries[index]);
    let (passing, history) = (use_mut_ref(Calculation::default), use_mut_ref(History::default));
    let (undone, redraw) = (use_state(|| 0), use_force_update());

    let on_edit = {
        let (id, passing, history) = (id.clone(), passing.clone(), history.clone());
        let report = Record::new().with("title", entry.name.as_str()).with("note", entry.note.as_str());
        let openings = Record::new()
            .with(report::EXTRA, report)
            .with(present::EXTRA, entry.calculation.get(present::EXTRA).cloned().unwrap_or_default());
        use_callback(openings, move |mut edit: Edit, openings| {
            let is_passing = |path: &str| PASSING.contains(&path.split('.').next().unwrap_or_default());
            for (path, value) in edit.changes.extract_if(.., |(path, _)| is_passing(path)) {
                let opening = openings.get(&path).filter(|opening| !opening.is_blank() && !value.is_blank());
                passing.borrow_mut().set(&path, opening.cloned().unwrap_or(value));
                redraw.force_update();
            }
            if !edit.changes.is_empty() {
                actions::edit_calculation(&id, &|calculation| {
                    let before = calculation.inputs.clone();
                    edit.apply(calculation);
                    if !Arc::ptr_eq(&before, &calculation.inputs) {
                        history.borrow_mut().note(&edit, &before);
                    }
                });
            }
        })
    };
    let cannot_undo = history.borrow().earlier.is_empty();
    let undo = {
        let (id, undone) = (id.clone(), undone.clone());
        move |_| {
            let mut history = history.borrow_mut();
            history.last_edit = None;
            if let Some(inputs) = history.earlier.pop() {
                actions::edit_calculation(&id, &|calculation| calculation.inputs = inputs.clone());
                undone.set(*undone + 1);
            }
        }
    };

    let mut calculation = lasting(&entry.calculation);
    passing.borrow().extras.iter().for_each(|(name, value)| calculation.set(name, value.clone()));
    let is_covered = [present::EXTRA, report::EXTRA].iter().any(|extra| calculation.get(extra).is_some());
    let page = match book().calculator(&calculation.calculator) {
        Some(spec) => {
            html! { <CalculatorPage spec={Part(spec)} calculation={Rc::new(calculation)} visit={*undone} {on_edit} /> }
        }
        None => report::unknown_calculator(&calculation),
    };
    let neighbour = |label: &'static str, index: Option<usize>| {
        let id = open.ids.get(index?)?;
        Some(html! { <a href={open.source.address(&View::Entry(id.clone()))}>{label}</a> })
    };
    let workbook = if let Source::Own(id) = &open.source { Some(id.clone()) } else { None };
    html! {
        <>
            <section class="entry-strip" aria-label="In the workbook" hidden={is_covered}>
                <a class="entry-home" href={open.source.address(&View::Contents)}>{titled(&open.workbook.title)}</a>
                {name_field(id, &entry.name, "Name of this calculation".into())}
                {note_field(id, &entry.note, "Note on this calculation".into())}
                <button type="button" class="quiet" aria-disabled={cannot_undo.then_some("true")} onclick={undo}>{"Undo edit"}</button>
                {neighbour("Previous", index.checked_sub(1))}
                {neighbour("Next", Some(index + 1))}
                {notices::saved_state()}
                if passing.borrow().get(save::EXTRA).is_none() { <Notices {workbook} /> }
            </section>
            {page}
        </>
    }
}
