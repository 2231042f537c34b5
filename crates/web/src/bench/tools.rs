//! The toolbar and its panels. A tool is one entry of [`TOOLS`], and keeps its state in the link under its extra.

use shay_schema::Value;
use yew::prelude::*;

use super::{Bench, share};
use crate::analysis::{send, solve, sweep, uncertainty};
use crate::classroom::{pin, practice, present, watch};
use crate::edit::Edit;
use crate::report;
use crate::workbook::save;

struct Tool {
    /// The tool is open while the calculation has this extra. Its settings may be paths under it.
    extra: &'static str,
    label: &'static str,
    is_offered: fn(&Bench) -> bool,
    /// Called when its button opens it. Gives the extra's first value.
    open: fn(&Bench) -> Value,
    /// `None` for a tool that the page draws elsewhere.
    panel: Option<fn(&Bench) -> Html>,
}

/// In the toolbar's order.
const TOOLS: &[Tool] = &[
    // Tools that ask more of the calculator.
    Tool::panel(solve::EXTRA, "Solve", |bench| html! { <solve::Solve ..bench.clone() /> })
        .offered_if(solve::is_offered)
        .opened_by(solve::opening),
    Tool::panel(sweep::EXTRA, "Sweep", |bench| html! { <sweep::Sweep ..bench.clone() /> })
        .offered_if(solve::is_offered)
        .opened_by(solve::opening),
    Tool::panel(
        uncertainty::EXTRA,
        "Uncertainty",
        |bench| html! { <uncertainty::Uncertainty ..bench.clone() /> },
    )
    .offered_if(solve::is_offered),
    Tool::panel(send::EXTRA, "Use in…", |bench| html! { <send::Send ..bench.clone() /> }),
    // Tools for a class.
    Tool::new(pin::EXTRA, "Pin").opened_by(pin::of),
    Tool::panel(watch::EXTRA, "Watch it happen", watch::panel).offered_if(watch::is_offered),
    Tool::new(present::EXTRA, "Present"),
    Tool::new(practice::EXTRA, "Practice").opened_by(|_| practice::any_number()),
    // Tools that pass the calculation on.
    Tool::panel(save::EXTRA, "Save", |bench| html! { <save::Save ..bench.clone() /> }),
    Tool::new(report::EXTRA, "Report"),
    Tool::panel(share::EXTRA, "Share", |bench| html! { <share::Share ..bench.clone() /> }),
];

impl Tool {
    const fn new(extra: &'static str, label: &'static str) -> Self {
        Self { extra, label, is_offered: |_| true, open: |_| "1".into(), panel: None }
    }

    const fn panel(extra: &'static str, label: &'static str, panel: fn(&Bench) -> Html) -> Self {
        Self { panel: Some(panel), ..Self::new(extra, label) }
    }

    const fn offered_if(self, is_offered: fn(&Bench) -> bool) -> Self {
        Self { is_offered, ..self }
    }

    const fn opened_by(self, open: fn(&Bench) -> Value) -> Self {
        Self { open, ..self }
    }

    fn is_open(&self, bench: &Bench) -> bool {
        bench.calculation.get(self.extra).is_some()
    }

    fn toggle(&'static self, bench: &Bench) -> Callback<MouseEvent> {
        let bench = bench.clone();
        Callback::from(move |_| {
            let value = if self.is_open(&bench) { Value::Null } else { (self.open)(&bench) };
            bench.on_edit.emit(Edit::click(self.extra, value));
        })
    }
}

fn offered(bench: &Bench) -> impl Iterator<Item = &'static Tool> {
    TOOLS.iter().filter(|tool| (tool.is_offered)(bench))
}

/// The edit that closes a tool. The focus goes back to its button, once the page has that again.
pub fn closing(extra: &str) -> Edit {
    crate::dom::focus_soon(format!(r#"[data-tool="{extra}"]"#));
    Edit::click(extra, Value::Null)
}

pub fn toolbar(bench: &Bench) -> Html {
    let button = |tool: &'static Tool| {
        let pressed = tool.is_open(bench).to_string();
        html! { <button key={tool.extra} type="button" data-tool={tool.extra} aria-pressed={pressed} onclick={tool.toggle(bench)}>{tool.label}</button> }
    };
    html! { <div class="toolbar" role="group" aria-label="Tools">{offered(bench).map(button).collect::<Html>()}</div> }
}

pub fn panels(bench: &Bench) -> Html {
    let panel = |tool: &'static Tool| {
        let close = bench.on_edit.reform(|_| closing(tool.extra));
        Some(html! {
            <section key={tool.extra} class="panel" aria-label={tool.label}>
                <h2>{tool.label}</h2>
                <button type="button" class="remove" aria-label={format!("Close {}", tool.label)} onclick={close}>{"×"}</button>
                {(tool.panel?)(bench)}
            </section>
        })
    };
    offered(bench).filter(|tool| tool.is_open(bench)).filter_map(panel).collect()
}
