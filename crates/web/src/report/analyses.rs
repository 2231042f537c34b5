//! The analyses that are open on a calculation, as parts of its report. Their settings are shown, and fixed.

use yew::prelude::*;

use crate::analysis::{solve, sweep, uncertainty};
use crate::bench::Bench;

pub fn analyses(bench: &Bench) -> Option<Html> {
    let part = |extra: &str, title: &'static str, panel: Html| {
        bench.calculation.get(extra).map(|_| {
            html! { <section><h2>{title}</h2><fieldset class="sheet-analysis" disabled=true aria-label={title}>{panel}</fieldset></section> }
        })
    };
    solve::is_offered(bench).then(|| {
        html! {
            <>
                {part(solve::EXTRA, "Solving for an input", html! { <solve::Solve ..bench.clone() /> })}
                {part(sweep::EXTRA, "Sweep", html! { <sweep::Sweep ..bench.clone() /> })}
                {part(uncertainty::EXTRA, "Uncertainty", html! { <uncertainty::Uncertainty ..bench.clone() /> })}
            </>
        }
    })
}
