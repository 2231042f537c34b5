//! Workbooks and lessons: their pages, their files, and their keeping in the browser.

mod actions;
mod contents;
mod database;
mod entry;
mod files;
mod lessons;
mod library;
mod notices;
mod place;
mod present;
pub mod save;
mod store;
pub mod unlinked;

use gloo::utils::document;
pub use lessons::offer as lesson_offer;
pub use place::{LIBRARY, Place};
use shay_schema::workbook::Workbook;
use yew::prelude::*;

use self::place::{Source, View};
use self::store::use_shelf;
use crate::report;

/// A workbook or a lesson, with all its data to hand.
#[derive(Clone, Properties)]
struct Open {
    source: Source,
    workbook: Workbook,
    /// The id of each calculation. A lesson's have none.
    ids: Vec<String>,
}

/// Never equal: one is gathered only when something has changed, and comparing long data would cost more
/// than drawing.
impl PartialEq for Open {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub place: Place,
}

#[function_component]
pub fn Page(props: &PageProps) -> Html {
    let shelf = use_shelf();
    let Place::Within(source, view) = &props.place else { return html! { <library::Library /> } };
    let open = match source {
        Source::Lesson(chapter) => lessons::of(*chapter).map(|lesson| Open {
            source: source.clone(),
            workbook: Workbook::clone(&lesson),
            ids: Vec::new(),
        }),
        Source::Own(id) if shelf.get(id).is_some_and(|item| !item.deleted) => {
            let Some(workbook) = store::gather(id) else { return opening() };
            let ids = shelf.within(id).into_iter().map(|item| item.id.clone()).collect();
            Some(Open { source: source.clone(), workbook, ids })
        }
        Source::Own(_) if !store::is_loaded() => return opening(),
        Source::Own(_) => None,
    };
    let Some(open) = open else { return absent() };
    let title = titled(&open.workbook.title).to_owned();
    document().set_title(&format!("{title} · Shay"));
    match view {
        View::Contents => html! { <contents::Contents ..open /> },
        View::Report => {
            let back = html! { <a class="button" href={source.address(&View::Contents)}>{"Back"}</a> };
            report::page(&Workbook { title, ..open.workbook }, back)
        }
        View::Present(start) => html! { <present::Slides {open} start={*start} /> },
        View::Entry(id) => match open.ids.iter().position(|other| other == id) {
            Some(index) => html! { <entry::EntryPage key={id.as_str()} {open} {index} /> },
            None => absent(),
        },
    }
}

fn titled(title: &str) -> &str {
    if title.trim().is_empty() { "Untitled" } else { title }
}

fn opening() -> Html {
    html! { <p class="prose-page opening" role="status">{"Opening the workbook…"}</p> }
}

fn absent() -> Html {
    html! {
        <article class="prose-page">
            <h1>{"Not in this browser"}</h1>
            <notices::Notices />
            <p class="lede">
                {"A workbook stays in the browser where it was made, so its address opens nowhere else. Ask for its file. If it was deleted here, it may be in the bin."}
            </p>
            <p><a href={LIBRARY}>{"See your workbooks and the bin"}</a></p>
        </article>
    }
}
