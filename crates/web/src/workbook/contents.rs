//! A workbook's page: its calculations in order, each with its name, note and answer.

use std::sync::Arc;

use shay_schema::workbook::{Entry, Item, MAX_TEXT};
use shay_schema::{Calculation, Value, link};
use yew::prelude::*;

use super::notices::{self, Notices};
use super::place::{self, LIBRARY, Source, View};
use super::{Open, actions, files, store, titled};
use crate::book::book;
use crate::classroom::present::HIDDEN;
use crate::engine::{Lane, use_evaluation};
use crate::{bench, dom, report, results, route, text};

const LONGEST_NAME: &str = "200";

#[function_component]
pub(super) fn Contents(open: &Open) -> Html {
    let Open { source, workbook, .. } = open;
    let own = if let Source::Own(id) = source { Some(id.clone()) } else { None };
    let (saved, copied) = (workbook.clone(), workbook.clone());
    let last_tool = match own.clone() {
        Some(id) => button("Delete workbook", move || {
            actions::delete(&id);
            place::go(LIBRARY);
        }),
        None => {
            button("Copy to my workbooks", move || place::go(&place::to_workbook(&actions::create(&copied))))
        }
    };
    let head = match source {
        Source::Own(id) => html! {
            <>
                <a class="kicker" href={LIBRARY}>{"Workbooks"}</a>
                <h1 class="visually-hidden">{titled(&workbook.title)}</h1>
                {name_field(id, &workbook.title, "Title of the workbook".into())}
                {note_field(id, &workbook.note, "Note on the workbook".into())}
            </>
        },
        Source::Lesson(chapter) => html! {
            <>
                <a class="kicker" href={route::to_chapter(*chapter)}>{format!("Lesson for chapter {chapter}")}</a>
                <h1>{&workbook.title}</h1>
                {text::paragraph("lede", &workbook.note)}
            </>
        },
    };
    html! {
        <article class="workbook">
            <header class="page-head">{head}</header>
            <div class="toolbar" role="group" aria-label="Workbook">
                if !workbook.entries.is_empty() {
                    <a href={source.address(&View::Present(0))}>{"Present"}</a>
                    <a href={source.address(&View::Report)}>{"Report"}</a>
                }
                {button("Save to a file", move || files::save(&saved))}
                {last_tool}
                if own.is_some() { {notices::saved_state()} }
            </div>
            <Notices workbook={own.clone()} />
            <ol class="calculations">
                {workbook.entries.iter().enumerate().map(|(index, entry)| row(open, index, entry)).collect::<Html>()}
            </ol>
            {own.map(|workbook| html! { <Adder {workbook} /> }).unwrap_or_default()}
        </article>
    }
}

fn button(label: &'static str, act: impl Fn() + 'static) -> Html {
    html! { <button type="button" onclick={move |_| act()}>{label}</button> }
}

fn on_text(id: &str, field: fn(&mut Item) -> &mut String) -> Callback<InputEvent> {
    let id = id.to_owned();
    Callback::from(move |event: InputEvent| actions::edit(&id, &|item| *field(item) = dom::value_of(&event)))
}

pub(super) fn name_field(id: &str, name: &str, label: String) -> Html {
    let oninput = on_text(id, |item| &mut item.name);
    html! { <input type="text" class="name-field" aria-label={label} placeholder="Name" maxlength={LONGEST_NAME} value={name.to_owned()} {oninput} /> }
}

pub(super) fn note_field(id: &str, note: &str, label: String) -> Html {
    let oninput = on_text(id, |item| &mut item.note);
    html! { <textarea class="note-field" aria-label={label} placeholder="Add a note" maxlength={MAX_TEXT.to_string()} value={note.to_owned()} {oninput} /> }
}

fn row(open: &Open, index: usize, entry: &Entry) -> Html {
    let (id, number) = (open.ids.get(index), index + 1);
    let address = match id {
        Some(id) => open.source.address(&View::Entry(id.clone())),
        None => {
            let plain = Calculation { extras: shay_schema::Record::new(), ..entry.calculation.clone() };
            link::write(&plain).unwrap_or_default()
        }
    };
    let opener = book().calculator(&entry.calculation.calculator).map(|spec| {
        html! { <a class="open-calculation" href={address}>{"Open in "}{&spec.title}</a> }
    });
    html! {
        <li key={id.cloned().unwrap_or_else(|| index.to_string())} data-calculation={id.cloned()}>
            <div class="calculation-words">
                if let Some(id) = id {
                    {name_field(id, &entry.name, format!("Name of calculation {number}"))}
                    {note_field(id, &entry.note, format!("Note on calculation {number}"))}
                } else {
                    <h2>{&entry.name}</h2>
                    {text::paragraph("own-note", &entry.note)}
                }
            </div>
            <div class="calculation-answer">
                <Answer calculation={entry.calculation.clone()} />
                {opener}
            </div>
            {id.map(|id| controls(id, index, open.ids.len(), entry))}
        </li>
    }
}

fn controls(id: &str, index: usize, count: usize, entry: &Entry) -> Html {
    let control = |label: &'static str, is_possible: bool, act: fn(&str, usize)| {
        let id = id.to_owned();
        let onclick = move |_| {
            if is_possible {
                // Moving an element takes the focus from it.
                dom::focus_soon(format!(r#"[data-calculation="{id}"] [data-control="{label}"]"#));
                act(&id, index);
            }
        };
        html! { <button type="button" class="quiet" data-control={label} aria-disabled={(!is_possible).then_some("true")} {onclick}>{label}</button> }
    };
    let (checked, own) = (entry.calculation.get(HIDDEN).is_some(), id.to_owned());
    let onchange = move |_| {
        let hidden = if checked { Value::Null } else { true.into() };
        actions::edit_calculation(&own, &|calculation| calculation.set(HIDDEN, hidden.clone()));
    };
    html! {
        <div class="calculation-controls" role="group" aria-label={format!("Calculation {}", index + 1)}>
            {control("Move up", index > 0, |id, index| store::change(&mut |shelf| shelf.move_to(id, index - 1)))}
            {control("Move down", index + 1 < count, |id, index| store::change(&mut |shelf| shelf.move_to(id, index + 1)))}
            {control("Duplicate", true, |id, index| actions::duplicate(id, index + 1))}
            {control("Delete", true, |id, _| actions::delete(id))}
            <label><input type="checkbox" {checked} {onchange} />{"Present with the answer hidden"}</label>
        </div>
    }
}

#[derive(Properties)]
struct AnswerProps {
    calculation: Calculation,
}

/// By address, since the inputs may be long.
impl PartialEq for AnswerProps {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.calculation.inputs, &other.calculation.inputs)
    }
}

#[function_component]
fn Answer(props: &AnswerProps) -> Html {
    let spec = book().calculator(&props.calculation.calculator);
    let evaluation = use_evaluation(Lane::Page, spec.map(|_| props.calculation.clone()));
    let Some(spec) = spec else { return report::unknown_calculator(&props.calculation) };
    let answer = evaluation.latest.as_ref().filter(|_| evaluation.run.is_current).map(|outcome| {
        if outcome.report.ok {
            html! { <>{results::answer(spec, outcome, None, None)}{results::warnings(outcome)}</> }
        } else {
            report::refusal(outcome)
        }
    });
    html! { <>{bench::progress(&evaluation.run)}{answer}</> }
}

#[derive(Properties, PartialEq)]
struct AdderProps {
    workbook: String,
}

/// Starts a calculation from a calculator's first example.
#[function_component]
fn Adder(props: &AdderProps) -> Html {
    let chosen = use_state(|| book().calculators.first());
    let group = |chapter: &shay_schema::Chapter| {
        let option = |spec: &shay_schema::CalculatorSpec| {
            html! { <option value={spec.id.clone()} selected={chosen.is_some_and(|chosen| chosen.id == spec.id)}>{&spec.title}</option> }
        };
        html! { <optgroup label={format!("{}. {}", chapter.number, chapter.title)}>{for book().calculators_in(chapter.number).map(option)}</optgroup> }
    };
    let (workbook, spec, choose) = (props.workbook.clone(), *chosen, chosen.setter());
    let onclick = move |_| {
        let Some(spec) = spec else { return };
        let inputs = spec.examples.first().map(|example| example.inputs.clone()).unwrap_or_default();
        let entry = Entry {
            name: spec.title.clone(),
            note: String::new(),
            calculation: Calculation::new(&spec.id, inputs),
        };
        if let Some(id) = actions::add(&workbook, &entry) {
            place::go(&Source::Own(workbook.clone()).address(&View::Entry(id)));
        }
    };
    html! {
        <div class="actions adder">
            <select aria-label="Calculator to add" onchange={move |event| choose.set(book().calculator(&dom::value_of(&event)))}>
                {for book().contents.chapters.iter().map(group)}
            </select>
            <button type="button" class="button primary" {onclick}>{"Add a calculation"}</button>
            <span class="help">{"Or use “Save” on any calculator's page."}</span>
        </div>
    }
}
