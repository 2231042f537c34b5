//! A fold for inputs that are seldom changed.

use web_sys::HtmlDetailsElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct FoldProps {
    pub summary: AttrValue,
    /// How many of its fields are filled in or refused. It opens when that changes, and never shuts by itself.
    pub in_use: usize,
    pub children: Html,
}

#[function_component]
pub fn Fold(props: &FoldProps) -> Html {
    let details = use_node_ref();
    use_effect_with((details.clone(), props.in_use), |(details, in_use)| {
        if let Some(details) = details.cast::<HtmlDetailsElement>().filter(|_| *in_use > 0) {
            details.set_open(true);
        }
    });
    html! {
        <details class="fold" ref={details}>
            <summary>{&props.summary}</summary>
            {props.children.clone()}
        </details>
    }
}
