//! "Use in…": opens another calculator with one of these results among its inputs.

use std::cell::RefCell;
use std::sync::Arc;

use shay_schema::analysis::Destination;
use shay_schema::{Calculation, OutputKind, Record, link};
use yew::prelude::*;

use super::choices::{Choice, chosen};
use super::findings::use_findings;
use super::options::{Options, entries};
use crate::address;
use crate::bench::Bench;
use crate::book::book;
use crate::engine::Request;

pub const EXTRA: &str = "_send";
/// Further destinations are folded away.
const LISTED: usize = 14;
const REMEMBERED: usize = 8;

thread_local! {
    /// The inputs last seen on other pages, the latest first.
    static RECENT: RefCell<Vec<(String, Arc<Record>)>> = RefCell::default();
}

/// A result that is sent to this calculator will then join these inputs, and not a worked example's.
pub fn remember(calculation: &Calculation) {
    RECENT.with_borrow_mut(|recent| {
        recent.retain(|(id, _)| *id != calculation.calculator);
        recent.insert(0, (calculation.calculator.clone(), calculation.inputs.clone()));
        recent.truncate(REMEMBERED);
    });
}

fn recent_except(own: &str) -> Record {
    RECENT.with_borrow(|recent| {
        let is_wanted = |(id, inputs): &&(String, Arc<Record>)| {
            id != own && !inputs.iter().any(|(_, value)| link::is_long(value))
        };
        recent
            .iter()
            .filter(is_wanted)
            .map(|(id, inputs)| (id.clone(), Record::clone(inputs).into()))
            .collect()
    })
}

fn results(bench: &Bench) -> Vec<Choice> {
    let shown = bench.evaluation.good.iter().flat_map(|outcome| &outcome.report.results);
    shown
        .filter_map(|shown| bench.spec.output_at(&shown.name))
        .filter(|output| {
            output.kind.is_numeric() || matches!(output.kind, OutputKind::Distribution | OutputKind::Table)
        })
        .map(|output| Choice { path: output.name.clone(), label: output.label.clone(), ..Choice::default() })
        .collect()
}

#[function_component]
pub fn Send(bench: &Bench) -> Html {
    let (options, results) = (Options::of(bench, EXTRA), results(bench));
    let picked =
        Some(options.text("output")).filter(|name| results.iter().any(|result| result.path == *name));
    let request = Record::new()
        .with("output", picked.clone().unwrap_or_default())
        .with("recent", recent_except(&bench.spec.id));
    let findings = use_findings(
        (!results.is_empty()).then(|| Request::new("destinations", &bench.calculation, request)),
    );
    let result =
        chosen(&results, &picked.or_else(|| Some(findings.accepted()?.output.clone())).unwrap_or_default());
    let lead = findings.accepted().map(|answer| match &answer.destinations[..] {
        [] => html! { <p class="help">{"No other calculator takes this result. Try another from the list."}</p> },
        all => html! {
            <>
                {list(&all[..all.len().min(LISTED)])}
                if all.len() > LISTED {
                    <details class="fold"><summary>{format!("{} more", all.len() - LISTED)}</summary>{list(&all[LISTED..])}</details>
                }
                <p class="help">{"Its other inputs will be those that you last had there, or else a worked example's. Check them."}</p>
            </>
        },
    });
    html! {
        <>
            <div class="settings">{options.menu("output", "Send", &entries(&results), &result.path, &[])}</div>
            {findings.view(bench, lead.unwrap_or_default())}
        </>
    }
}

fn list(destinations: &[Destination]) -> Html {
    html! { <ul class="destinations">{destinations.iter().filter_map(destination).collect::<Html>()}</ul> }
}

fn destination(destination: &Destination) -> Option<Html> {
    let calculator = book().calculator(&destination.calculator)?;
    let calculation = Calculation::new(&calculator.id, destination.inputs.clone());
    let href = format!("#/{}", calculator.id);
    let place = format!("{} {}", calculator.id, destination.input);
    // A result may be too long for a link, so it is handed over in the page.
    let onclick = move |event: MouseEvent| {
        event.prevent_default();
        address::open(calculation.clone());
    };
    Some(
        html! { <li><a {href} data-destination={place} {onclick}>{&calculator.title}</a>{" as "}{&destination.role}</li> },
    )
}
