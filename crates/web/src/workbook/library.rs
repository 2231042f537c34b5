//! The list of the reader's workbooks, the lessons and the bin.

use gloo::utils::window;
use shay_schema::workbook::{Item, Shelf, Workbook};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::notices::Notices;
use super::store::{self, use_shelf};
use super::{actions, files, lessons, place, titled, unlinked};
use crate::book::book;
use crate::{dom, text};

#[function_component]
pub fn Library() -> Html {
    let shelf = use_shelf();
    let workbooks = shelf.within("");
    let workbook = |item: &&Item| {
        let count = text::counted(shelf.within(&item.id).len(), "calculation");
        html! { <li><a href={place::to_workbook(&item.id)}><strong>{titled(&item.name)}</strong><span>{count}</span></a></li> }
    };
    let lessons = book().contents.chapters.iter().filter_map(|chapter| {
        lessons::listed(chapter.number, &format!("Chapter {}. {}", chapter.number, chapter.title))
    });
    let create = |_| {
        let id = actions::create(&Workbook { title: actions::NEW_TITLE.into(), ..Workbook::default() });
        place::go(&place::to_workbook(&id));
    };
    let onchange = |event: Event| {
        let field: HtmlInputElement = event.target_unchecked_into();
        field.files().and_then(|files| files.get(0)).into_iter().for_each(files::open);
        // So that the same file can be chosen again.
        field.set_value("");
    };
    let ondrop = |event: DragEvent| {
        event.prevent_default();
        event.data_transfer().and_then(|dropped| dropped.files()?.get(0)).into_iter().for_each(files::open);
    };
    html! {
        <article class="library" {ondrop} ondragover={|event: DragEvent| event.prevent_default()}>
            <header class="page-head">
                <h1>{"Workbooks"}</h1>
                <p class="lede">{"Named calculations with notes, in order: to keep, to print as a report, or to present as a lesson."}</p>
                <Notices />
            </header>
            <section class="own-workbooks" aria-busy={(!store::is_loaded()).to_string()}>
                <h2>{"Yours"}</h2>
                <div class="actions">
                    <button type="button" class="button primary" onclick={create}>{"New workbook"}</button>
                    <label class="button file-button">
                        {"Open a file"}<input type="file" class="visually-hidden" accept=".json,application/json" {onchange} />
                    </label>
                </div>
                if !workbooks.is_empty() {
                    <ul class="entries">{for workbooks.iter().map(workbook)}</ul>
                } else if store::is_loaded() {
                    <p>{"None yet. “Save” on any calculator's page starts one."}</p>
                }
                <p class="help">{"They are kept in this browser and sent nowhere. Clearing its site data erases them, so save to a file whatever must last."}</p>
                {bin(&shelf).unwrap_or_default()}
            </section>
            <section>
                <h2>{"Lessons"}</h2>
                <ul class="entries">{for lessons}</ul>
            </section>
        </article>
    }
}

fn bin(shelf: &Shelf) -> Option<Html> {
    let binned = shelf.bin();
    let row = |item: &&Item| {
        let (id, name) = (item.id.clone(), titled(&item.name));
        let origin = match shelf.get(&item.workbook) {
            Some(workbook) => format!("From {}", titled(&workbook.name)),
            None if item.workbook.is_empty() => "A workbook".into(),
            None if unlinked::owns(item) => "Unsaved inputs that were too long for a link".into(),
            None => "From a workbook that was erased".into(),
        };
        let onclick = move |_| {
            actions::restore(&id);
            dom::focus(".own-workbooks .button");
        };
        html! {
            <li key={item.id.as_str()}>
                <div>{name}<span class="help">{origin}</span></div>
                <button type="button" class="button" aria-label={format!("Restore {name}")} {onclick}>{"Restore"}</button>
            </li>
        }
    };
    let empty = |_| {
        if window().confirm_with_message("Erase everything in the bin? This cannot be undone.") == Ok(true) {
            store::change(&mut Shelf::empty_bin);
            store::retry();
            dom::focus(".own-workbooks .button");
        }
    };
    (!binned.is_empty()).then(|| {
        html! {
            <details class="bin">
                <summary>{format!("Bin ({})", binned.len())}</summary>
                <ul>{binned.iter().map(row).collect::<Html>()}</ul>
                <button type="button" class="button" onclick={empty}>{"Empty the bin"}</button>
            </details>
        }
    })
}
