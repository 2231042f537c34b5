//! A workbook presented in order. Moving a slider in front of a class does not change what is saved.

use std::rc::Rc;

use gloo::utils::history;
use shay_schema::workbook::Entry;
use shay_schema::{Calculation, CalculatorSpec};
use yew::prelude::*;

use super::place::{self, View};
use super::{Open, actions};
use crate::bench::use_bench;
use crate::book::{Part, book};
use crate::classroom::present::{EXTRA, HIDDEN, Presenter};
use crate::edit::Edit;

#[derive(Properties, PartialEq)]
pub(super) struct SlidesProps {
    pub open: Open,
    pub start: usize,
}

#[function_component]
pub(super) fn Slides(props: &SlidesProps) -> Html {
    let Open { source, workbook, ids } = &props.open;
    let wanted = use_state(|| props.start);
    let known =
        |(index, entry): (usize, &Entry)| Some((index, book().calculator(&entry.calculation.calculator)?));
    let slides: Vec<_> = workbook.entries.iter().enumerate().filter_map(known).collect();
    let at =
        slides.iter().take_while(|(index, _)| *index < *wanted).count().min(slides.len().saturating_sub(1));
    let Some(&(index, spec)) = slides.get(at) else {
        return html! { <super::contents::Contents ..props.open.clone() /> };
    };
    let turn = |to: Option<usize>| {
        let (index, wanted) = (slides.get(to?)?.0, wanted.setter());
        let address = source.address(&View::Present(index));
        Some(Callback::from(move |()| {
            // In place, so that a reload returns to this slide and Back leaves the presentation.
            let _ = history().replace_state_with_url(&0.into(), "", Some(&address));
            wanted.set(index);
        }))
    };
    let (entry, contents) = (&workbook.entries[index], source.address(&View::Contents));
    html! {
        <Slide
            key={ids.get(index).cloned().unwrap_or_else(|| index.to_string())}
            spec={Part(spec)}
            entry={entry.clone()}
            id={ids.get(index).cloned()}
            position={format!("{} of {}", at + 1, slides.len())}
            on_previous={turn(at.checked_sub(1))}
            on_next={turn(Some(at + 1))}
            on_close={move |()| place::go(&contents)}
        />
    }
}

#[derive(Properties, PartialEq)]
struct SlideProps {
    spec: Part<CalculatorSpec>,
    entry: Entry,
    id: Option<String>,
    position: AttrValue,
    on_previous: Option<Callback<()>>,
    on_next: Option<Callback<()>>,
    on_close: Callback<()>,
}

#[function_component]
fn Slide(props: &SlideProps) -> Html {
    let calculation = use_mut_ref(|| {
        let mut calculation = props.entry.calculation.clone();
        // So that the slide's QR code opens it as a presentation too.
        if calculation.get(EXTRA).is_none() {
            calculation.set(EXTRA, "1".into());
        }
        Rc::new(calculation)
    });
    let (redraw, edited, id) = (use_force_update(), calculation.clone(), props.id.clone());
    let on_edit = use_callback((), move |mut edit: Edit, ()| {
        edit.apply(Rc::<Calculation>::make_mut(&mut edited.borrow_mut()));
        redraw.force_update();
        // The teacher's choice of sliders and figure is kept.
        edit.changes.retain(|(path, _)| path.starts_with(EXTRA) && path != HIDDEN);
        if let Some(id) = id.as_ref().filter(|_| !edit.changes.is_empty()) {
            actions::edit_calculation(id, &|calculation| edit.apply(calculation));
        }
    });
    let bench = use_bench(props.spec, calculation.borrow().clone(), on_edit);
    html! {
        <Presenter
            {bench}
            title={props.entry.name.clone()}
            note={props.entry.note.clone()}
            position={&props.position}
            on_previous={props.on_previous.clone()}
            on_next={props.on_next.clone()}
            on_close={&props.on_close}
        />
    }
}
