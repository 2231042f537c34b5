//! The parts of the presenter's screen: the answer, and the plot or the working.

use std::rc::Rc;

use shay_schema::{Value, link};
use yew::prelude::*;

use super::show::Show;
use super::{EXTRA, HIDES_PLOT};
use crate::bench::Bench;
use crate::classroom::sliders;
use crate::classroom::watch::{self, Watch};
use crate::edit::Edit;
use crate::engine::Outcome;
use crate::figure::FigureView;
use crate::form::options;
use crate::{dom, results, text};

/// The index of the figure on show, or [`EXPERIMENT`].
const FIGURE: &str = "_present.figure";
const EXPERIMENT: &str = "experiment";
/// In pixels: what a figure's title, a chooser of views, and the experiment's controls take.
const TITLE_HEIGHT: f64 = 44.0;
const CHOOSER_HEIGHT: f64 = 50.0;
const CONTROLS_HEIGHT: f64 = 125.0;
const LEAST_HEIGHT: f64 = 260.0;

fn chosen_figure(bench: &Bench) -> String {
    let is_watching = bench.calculation.get(watch::EXTRA).is_some();
    let usual = || if is_watching { EXPERIMENT } else { "0" }.to_owned();
    bench.calculation.get(FIGURE).map_or_else(usual, link::spell)
}

pub fn answer(bench: &Bench, pinned: Option<&Outcome>, is_hidden: bool) -> Option<Html> {
    let outcome = bench.evaluation.good.as_ref()?;
    if !is_hidden {
        return Some(results::answer(&bench.spec, outcome, None, pinned));
    }
    let headlines = outcome.report.results.iter().filter(|shown| shown.headline);
    let blanks = headlines.filter_map(|shown| bench.spec.output_at(&shown.name)).map(|output| {
        html! { <div><dt>{&output.label}{text::symbol(&output.symbol)}</dt><dd><span class="value">{"?"}</span></dd></div> }
    });
    Some(
        html! { <div class="answer"><dl>{for blanks}</dl><p class="summary">{"What do you expect?"}</p></div> },
    )
}

/// `height` is the room that there is, in pixels.
pub fn main(bench: &Bench, pinned: Option<&Rc<Outcome>>, show: Show, height: f64) -> Option<Html> {
    let outcome = bench.evaluation.good.as_ref()?;
    if show.revealed > 0 {
        return Some(results::working(&outcome.steps()[..show.revealed]));
    }
    if show.is_hidden && bench.calculation.get(HIDES_PLOT).is_some() {
        return Some(results::given(&bench.spec, &bench.calculation.inputs));
    }
    let (chosen, room) =
        (chosen_figure(bench), |taken: f64| (height - TITLE_HEIGHT - taken).max(LEAST_HEIGHT));
    if chosen == EXPERIMENT && watch::is_offered(bench) {
        let max_height = room(CONTROLS_HEIGHT - TITLE_HEIGHT);
        return Some(
            html! { <Watch bench={bench.clone()} {max_height} large=true hides_answer={show.is_hidden} /> },
        );
    }
    let index = chosen.parse().ok().filter(|index| *index < outcome.figures.len()).unwrap_or(0);
    let figure = outcome.figures.get(index)?;
    let max_height = room(if shay_plot::views(figure).len() > 1 { CHOOSER_HEIGHT } else { 0.0 });
    let pinned = pinned.and_then(|pinned| pinned.figures.get(index).cloned());
    Some(html! { <FigureView {figure} {pinned} hold_axes={bench.is_dragging} large=true {max_height} /> })
}

pub fn set_up(bench: &Bench) -> Html {
    let figures = bench.evaluation.good.iter().flat_map(|outcome| &outcome.figures).enumerate();
    let figures = figures.map(|(index, figure)| (index.to_string(), shay_plot::plain_text(&figure.title)));
    let experiment = watch::is_offered(bench).then(|| (EXPERIMENT.to_owned(), "Watch it happen".to_owned()));
    let entries: Vec<_> = figures.chain(experiment).collect();
    let choose = bench.on_edit.reform(|event: Event| Edit::click(FIGURE, dom::value_of(&event)));
    let checked = bench.calculation.get(HIDES_PLOT).is_some();
    let hide = bench
        .on_edit
        .reform(move |_| Edit::click(HIDES_PLOT, if checked { Value::Null } else { true.into() }));
    html! {
        <div class="stage-set-up picker">
            <label for="stage-figure">{"Plot"}</label>
            <select id="stage-figure" onchange={choose}>{options(&entries, &chosen_figure(bench))}</select>
            <label><input type="checkbox" {checked} onchange={hide} />{"Hide the plot with the answer"}</label>
            {sliders::picker(bench, EXTRA)}
        </div>
    }
}
