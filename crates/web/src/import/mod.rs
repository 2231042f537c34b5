//! Brings a file or a paste into a table or a series, and shows how it was read.

mod preview;
mod session;
mod settings;

use std::rc::Rc;
use std::sync::Arc;

use shay_schema::{InputSpec, Record};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use self::session::{Desk, Session};
use crate::book::Part;
use crate::dom;
use crate::edit::Edit;

const FILE_KINDS: &str = ".csv,.tsv,.txt,.dat,.asc,.prn,.log,.xlsx,.xlsm,text/*";

#[derive(Properties, PartialEq, Clone)]
pub struct ImporterProps {
    pub calculator: AttrValue,
    pub spec: Part<InputSpec>,
    pub path: AttrValue,
    /// The name of the input that holds a series' unit.
    pub unit_input: Option<AttrValue>,
    pub inputs: Arc<Record>,
    /// The columns on show, with their units: what a paste with no header falls under.
    pub columns: Record,
    pub on_edit: Callback<Edit>,
    /// The input's name, which stands beside the buttons.
    pub title: Html,
    /// The editor. A paste that it deals with itself must not bubble out of it.
    pub children: Html,
}

/// The text of a paste that is more than one cell.
pub fn pasted_cells(event: &Event) -> Option<String> {
    /// No one cell is longer, so this is a list on one line.
    const LONGEST_CELL: usize = 4_000;
    let text = event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok()?;
    (text.len() > LONGEST_CELL || text.trim().contains(['\t', '\n'])).then_some(text)
}

#[function_component]
pub fn Importer(props: &ImporterProps) -> Html {
    let redraw = use_force_update();
    let desk = use_memo((), |()| Desk::new(props.clone(), redraw));
    desk.props.replace(props.clone());
    let is_pasting = use_state_eq(|| false);
    let is_target = use_state_eq(|| false);
    use_effect_with(props.inputs.clone(), {
        let desk = desk.clone();
        move |_| desk.end_if_overtaken()
    });

    let onpaste = {
        let is_pasting = is_pasting.setter();
        desk.callback(move |desk, event: Event| {
            if let Some(text) = pasted_cells(&event) {
                event.prevent_default();
                event.stop_propagation();
                is_pasting.set(false);
                desk.begin_text(&text);
            }
        })
    };
    let on_drag = |is_over: bool| {
        let is_target = is_target.setter();
        desk.callback(move |desk, event: DragEvent| {
            let Some(data) = event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0))
            else {
                return;
            };
            event.prevent_default();
            event.stop_propagation();
            is_target.set(is_over);
            if let Some(file) =
                data.files().and_then(|files| files.get(0)).filter(|_| event.type_() == "drop")
            {
                desk.begin_file(file);
            }
        })
    };
    let session = desk.session.borrow();
    let is_previewing = session.as_ref().is_some_and(Session::is_previewing);
    html! {
        <div
            class={classes!("importer", is_target.then_some("drop-target"))}
            {onpaste}
            ondragover={on_drag(true)}
            ondragleave={on_drag(false)}
            ondrop={on_drag(false)}
        >
            <div class="table-name">{props.title.clone()}{buttons(&desk, &is_pasting)}</div>
            <div hidden={!*is_pasting}>{is_pasting.then(|| paste_box(&desk, &is_pasting))}</div>
            {preview::view(&desk, session.as_ref())}
            <div hidden={is_previewing}>{props.children.clone()}</div>
        </div>
    }
}

fn buttons(desk: &Rc<Desk>, is_pasting: &UseStateHandle<bool>) -> Html {
    let label = desk.props.borrow().spec.label.clone();
    let onchange = desk.callback(|desk, event: Event| {
        let chooser: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = chooser.files().and_then(|files| files.get(0)) {
            desk.begin_file(file);
        }
        // So that choosing the same file again, once it is mended, counts as a change.
        chooser.set_value("");
    });
    let toggle = {
        let is_pasting = is_pasting.clone();
        desk.callback(move |desk, _| {
            is_pasting.set(!*is_pasting);
            dom::focus_soon(desk.selector("paste"));
        })
    };
    html! {
        <span class="import-buttons">
            <button type="button" class="quiet" aria-expanded={is_pasting.to_string()} onclick={toggle}>
                {"Paste"}<span class="visually-hidden">{" into "}{&label}</span>
            </button>
            <label class="quiet file-button" title="CSV, text or .xlsx. You can also drop a file here.">
                {"Import a file"}<span class="visually-hidden">{" into "}{&label}</span>
                <input type="file" id={desk.id("file")} class="visually-hidden" accept={FILE_KINDS} {onchange} />
            </label>
        </span>
    }
}

/// A place to paste that is there even when the table has no cells, and that a phone offers its menu on.
fn paste_box(desk: &Rc<Desk>, is_pasting: &UseStateHandle<bool>) -> Html {
    let is_pasting = is_pasting.setter();
    let onchange = desk.callback(move |desk, event: Event| {
        is_pasting.set(false);
        desk.begin_text(&dom::value_of(&event));
    });
    html! {
        <textarea
            id={desk.id("paste")}
            class="paste-box"
            rows="2"
            aria-label="Cells to read"
            placeholder="Paste cells from a spreadsheet here, with their headings if they have any. Nothing leaves this device."
            {onchange}
        />
    }
}
