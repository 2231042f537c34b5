//! What the page says about saving: whether all is stored, what went wrong, and what can be undone.

use std::cell::RefCell;

use yew::prelude::*;

use super::database::Fault;
use super::store::{self, use_shelf};
use super::{actions, files};
use crate::dom;

#[derive(Clone, PartialEq)]
pub struct Notice {
    text: String,
    /// The id of the item that it can bring back.
    deleted: Option<String>,
}

thread_local! {
    static NOTICES: RefCell<Vec<Notice>> = const { RefCell::new(Vec::new()) };
}

impl Notice {
    pub fn problem(text: impl Into<String>) -> Self {
        Self { text: text.into(), deleted: None }
    }

    pub fn deletion(text: String, id: &str) -> Self {
        Self { text, deleted: Some(id.into()) }
    }
}

/// A problem stays until it is dismissed. A deletion gives way to the next, and is still in the bin.
pub fn post(notice: Notice) {
    NOTICES.with_borrow_mut(|notices| {
        notices.retain(|other| *other != notice && !(other.deleted.is_some() && notice.deleted.is_some()));
        notices.push(notice.clone());
    });
    if notice.deleted.is_some() {
        // The button that had the focus has gone.
        dom::focus_soon(".undo button".into());
    }
    store::redraw();
}

fn dismiss(notice: &Notice) {
    NOTICES.with_borrow_mut(|notices| notices.retain(|other| other != notice));
    if let Some(main) = dom::find("main") {
        let (window, top) = (gloo::utils::window(), gloo::utils::window().scroll_y().unwrap_or_default());
        let _ = main.focus();
        window.scroll_to_with_x_and_y(0.0, top);
    }
    store::redraw();
}

#[derive(Properties, PartialEq)]
pub struct NoticesProps {
    /// The id of the workbook on show, to be offered as a file when it cannot be stored.
    #[prop_or_default]
    pub workbook: Option<String>,
}

#[function_component]
pub fn Notices(props: &NoticesProps) -> Html {
    let shelf = use_shelf();
    let notice = |notice: Notice| {
        let (closed, undone) = (notice.clone(), notice.clone());
        let close = html! { <button type="button" class="quiet" onclick={move |_| dismiss(&closed)}>{"Dismiss"}</button> };
        let Some(id) = notice.deleted else {
            return html! { <p class="problem" role="alert">{notice.text}{" "}{close}</p> };
        };
        let is_in_bin = shelf.get(&id).is_some_and(|item| item.deleted);
        let undo = move |_| {
            actions::restore(&id);
            dismiss(&undone);
        };
        html! {
            if is_in_bin {
                <p class="toast undo" role="status">
                    {notice.text}<button type="button" class="button primary" onclick={undo}>{"Undo"}</button>{close}
                </p>
            }
        }
    };
    html! {
        <div class="notices">
            {store::fault().map(|fault| warning(fault, props.workbook.clone()))}
            {for NOTICES.with_borrow(Clone::clone).into_iter().map(notice)}
        </div>
    }
}

fn warning(fault: Fault, workbook: Option<String>) -> Html {
    let cause = match fault {
        Fault::Full => {
            "This browser's storage is full. What it held is safe, and emptying the bin may make room."
        }
        Fault::Newer => {
            "A newer Shay has stored workbooks in this browser. They are untouched: update Shay to see them."
        }
        Fault::Blocked => "This browser is not letting Shay store anything.",
    };
    let save = workbook.map(|id| {
        let onclick = move |_| store::gather(&id).iter().for_each(files::save);
        html! { <button type="button" class="quiet" {onclick}>{"Save it to a file now"}</button> }
    });
    html! {
        <p class="problem" role="alert">
            {cause}{" Your changes last only while this tab is open, so save them to a file. "}
            {save}<button type="button" class="quiet" onclick={|_| store::retry()}>{"Try again"}</button>
        </p>
    }
}

/// Not a live region, since it changes with every key.
pub fn saved_state() -> Html {
    let (state, words) = match (store::fault(), store::is_saved()) {
        (_, true) => ("yes", "Saved in this browser"),
        (None, false) => ("soon", "Saving…"),
        (Some(_), false) => ("no", "Not saved"),
    };
    html! { <span class="saved-state" data-saved={state}>{words}</span> }
}
