//! The tool that hands over the calculation as a link, a QR code or a frame for a course page.

use std::rc::Rc;

use gloo::utils::window;
use shay_schema::{Calculation, Value};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::Bench;
use crate::address;
use crate::classroom::{QrCode, embed, sliders};

pub const EXTRA: &str = "_share";

#[function_component]
pub fn Share(bench: &Bench) -> Html {
    let mut shared = Calculation::clone(&bench.calculation);
    shared.set(EXTRA, Value::Null);
    let Some(link) = address::of(&shared) else {
        return html! { <p class="too-long">{"These inputs are too long for a link. Save them to a file instead."}{crate::workbook::save::file_button(&shared)}</p> };
    };
    let settings = bench.calculation.get(EXTRA).cloned().unwrap_or_default();
    let frame = embed::markup(&bench.spec.title, &shared, settings);
    html! {
        <div class="share">
            <div>
                <Copyable label="Link to these inputs" text={link} />
                if let Some(frame) = frame {
                    <Copyable label="To embed in a course page" text={frame} />
                    <details class="fold"><summary>{"Choose the embedded view’s sliders"}</summary>{sliders::picker(bench, EXTRA)}</details>
                }
            </div>
            <QrCode calculation={Rc::new(shared)} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct CopyableProps {
    pub label: &'static str,
    pub text: AttrValue,
}

#[function_component]
pub fn Copyable(props: &CopyableProps) -> Html {
    // The text last tried, and whether it was copied.
    let tried = use_state(|| None::<(AttrValue, bool)>);
    let onclick = {
        let (text, tried) = (props.text.clone(), tried.setter());
        move |_| {
            let (text, tried, clipboard) = (text.clone(), tried.clone(), window().navigator().clipboard());
            // A page that is not served securely has no clipboard.
            let writing = (!clipboard.is_undefined()).then(|| JsFuture::from(clipboard.write_text(&text)));
            spawn_local(async move {
                let is_copied = if let Some(writing) = writing { writing.await.is_ok() } else { false };
                tried.set(Some((text, is_copied)));
            });
        }
    };
    let outcome = tried.as_ref().filter(|(text, _)| *text == props.text);
    let outcome =
        outcome.map(|(_, is_copied)| if *is_copied { "Copied." } else { "Select the text and copy it." });
    html! {
        <div class="copyable">
            <label><span>{props.label}</span><input type="text" readonly=true value={&props.text} /></label>
            <button type="button" class="button" aria-label={format!("Copy: {}", props.label)} {onclick}>{"Copy"}</button>
            <span role="status">{outcome}</span>
        </div>
    }
}
