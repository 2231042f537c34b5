//! The tool that puts a calculation in a workbook or a file.

use std::cell::RefCell;

use shay_schema::Calculation;
use shay_schema::workbook::{Entry, Workbook};
use yew::prelude::*;

use super::entry::lasting;
use super::notices::{self, Notices};
use super::store::use_shelf;
use super::{actions, files, place, titled};
use crate::bench::Bench;
use crate::book::book;
use crate::dom;
use crate::form::options;

pub const EXTRA: &str = "_save";

thread_local! {
    /// The id of the workbook last added to.
    static LAST_USED: RefCell<Option<String>> = const { RefCell::new(None) };
}

fn entry(name: &str, calculation: &Calculation) -> Entry {
    let usual = book().calculator(&calculation.calculator).map_or("", |spec| &spec.title);
    let name = if name.trim().is_empty() { usual } else { name };
    Entry { name: name.into(), note: String::new(), calculation: lasting(calculation) }
}

fn to_file(entry: Entry) {
    files::save(&Workbook { title: entry.name.clone(), note: String::new(), entries: vec![entry] });
}

/// Saves a calculation to a file in one click.
pub fn file_button(calculation: &Calculation) -> Html {
    let calculation = calculation.clone();
    html! { <button type="button" class="button" onclick={move |_| to_file(entry("", &calculation))}>{"Save to a file"}</button> }
}

#[function_component]
pub fn Save(bench: &Bench) -> Html {
    let shelf = use_shelf();
    let (name, chosen, added_to) = (
        use_state(String::new),
        use_state(|| LAST_USED.with_borrow(Clone::clone)),
        use_state(|| None::<String>),
    );
    let listed = shelf.within("").into_iter().map(|item| (item.id.clone(), titled(&item.name).to_owned()));
    let mut workbooks: Vec<_> = listed.collect();
    let latest = workbooks.last().map(|(id, _)| id.clone());
    workbooks.push((String::new(), "A new workbook".into()));
    let target = (*chosen)
        .clone()
        .filter(|chosen| workbooks.iter().any(|(id, _)| id == chosen))
        .or(latest)
        .unwrap_or_default();

    let entry = entry(&name, &bench.calculation);
    let onsubmit = {
        let (entry, target, chosen, added_to) =
            (entry.clone(), target.clone(), chosen.setter(), added_to.setter());
        move |event: SubmitEvent| {
            event.prevent_default();
            let new =
                || actions::create(&Workbook { title: actions::NEW_TITLE.into(), ..Workbook::default() });
            let workbook = if target.is_empty() { new() } else { target.clone() };
            added_to.set(actions::add(&workbook, &entry).map(|_| workbook.clone()));
            LAST_USED.set(Some(workbook.clone()));
            chosen.set(Some(workbook));
        }
    };
    let added = added_to.as_ref().and_then(|id| shelf.get(id));
    let set_name = name.setter();
    html! {
        <>
            <form class="save-form" {onsubmit}>
                <label>
                    <span>{"Name"}</span>
                    <input type="text" maxlength="200" placeholder={bench.spec.title.clone()} value={(*name).clone()} oninput={move |event: InputEvent| set_name.set(dom::value_of(&event))} />
                </label>
                <label>
                    <span>{"Workbook"}</span>
                    <select onchange={move |event| chosen.set(Some(dom::value_of(&event)))}>{options(&workbooks, &target)}</select>
                </label>
                <button class="button primary">{"Add to workbook"}</button>
                <button type="button" class="button" onclick={move |_| to_file(entry.clone())}>{"Save to a file"}</button>
            </form>
            <p class="save-outcome">
                <span role="status">
                    if let Some(workbook) = added {
                        {format!("Added as number {} in ", shelf.within(&workbook.id).len())}
                        <a href={place::to_workbook(&workbook.id)}>{titled(&workbook.name)}</a>{". Later edits on this page do not change it."}
                    }
                </span>
                if added.is_some() { {notices::saved_state()} }
            </p>
            <Notices workbook={(*added_to).clone()} />
        </>
    }
}
