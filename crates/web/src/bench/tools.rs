//! The toolbar and its panels. A tool is one line of [`TOOLS`], and keeps its state in the link under its extra.

use shay_schema::Value;
use yew::prelude::*;

use super::{Bench, share};
use crate::edit::Edit;

struct Tool {
    /// The tool is open while the calculation has this extra. Its settings may be paths under it.
    extra: &'static str,
    label: &'static str,
    is_offered: fn(&Bench) -> bool,
    panel: fn(&Bench) -> Html,
}

/// In the toolbar's order.
const TOOLS: &[Tool] = &[Tool {
    extra: share::EXTRA,
    label: "Share",
    is_offered: |_| true,
    panel: |bench| html! { <share::Share ..bench.clone() /> },
}];

impl Tool {
    fn is_open(&self, bench: &Bench) -> bool {
        bench.calculation.get(self.extra).is_some()
    }

    fn toggle(&self, bench: &Bench) -> Callback<MouseEvent> {
        let edit = Edit::click(self.extra, if self.is_open(bench) { Value::Null } else { "1".into() });
        bench.on_edit.reform(move |_| edit.clone())
    }
}

fn offered(bench: &Bench) -> impl Iterator<Item = &'static Tool> {
    TOOLS.iter().filter(|tool| (tool.is_offered)(bench))
}

pub fn toolbar(bench: &Bench) -> Html {
    let button = |tool: &Tool| {
        let pressed = tool.is_open(bench).to_string();
        html! { <button key={tool.extra} type="button" data-tool={tool.extra} aria-pressed={pressed} onclick={tool.toggle(bench)}>{tool.label}</button> }
    };
    html! { <div class="toolbar" role="group" aria-label="Tools">{offered(bench).map(button).collect::<Html>()}</div> }
}

pub fn panels(bench: &Bench) -> Html {
    let panel = |tool: &'static Tool| {
        let close = tool.toggle(bench).reform(|event| {
            crate::dom::focus(&format!(r#"[data-tool="{}"]"#, tool.extra));
            event
        });
        html! {
            <section key={tool.extra} class="panel" aria-label={tool.label}>
                <h2>{tool.label}</h2>
                <button type="button" class="remove" aria-label={format!("Close {}", tool.label)} onclick={close}>{"×"}</button>
                {(tool.panel)(bench)}
            </section>
        }
    };
    offered(bench).filter(|tool| tool.is_open(bench)).map(panel).collect()
}
