//! A calculator's page: the inputs, the toolbar, and everything that follows from them.

mod about;
mod details;
mod example;
mod progress;
mod report;
pub mod share;
mod tools;

use std::rc::Rc;

use shay_schema::{Calculation, CalculatorSpec, InputKind};
use yew::prelude::*;

use self::about::About;
pub use self::progress::progress;
pub use self::report::ReportView;
pub use self::share::Copyable;
pub use self::tools::closing;
use crate::analysis::{send, uncertainty};
use crate::book::{Part, book, example_of};
use crate::classroom::{Presenter, embed, pin, practice, present};
use crate::edit::{Edit, Gesture};
use crate::engine::{Evaluation, Lane, use_evaluation};
use crate::form::Form;
use crate::results::{Announcer, cell_text};
use crate::{address, dom, route, text};

/// A table of at least this many columns needs a wider form.
const WIDE_TABLE: usize = 3;

/// A calculation with its result, and the way to change it. It is all that a tool needs.
#[derive(Clone, PartialEq, Properties)]
pub struct Bench {
    pub spec: Part<CalculatorSpec>,
    pub calculation: Rc<Calculation>,
    pub evaluation: Evaluation,
    /// A slider is held, so axes should hold still.
    pub is_dragging: bool,
    pub on_edit: Callback<Edit>,
}

/// Keeps a calculation evaluated. Its owner applies the edits.
#[hook]
pub fn use_bench(spec: Part<CalculatorSpec>, calculation: Rc<Calculation>, on_edit: Callback<Edit>) -> Bench {
    let is_dragging = use_state_eq(|| false);
    let setter = is_dragging.setter();
    let on_edit = use_callback(on_edit, move |edit: Edit, on_edit| {
        setter.set(edit.gesture == Gesture::Dragging);
        on_edit.emit(edit);
    });
    let evaluation = use_evaluation(Lane::Page, Some(Calculation::clone(&calculation)));
    Bench { spec, calculation, evaluation, is_dragging: *is_dragging, on_edit }
}

#[derive(Properties, PartialEq)]
pub struct CalculatorPageProps {
    pub spec: Part<CalculatorSpec>,
    pub calculation: Rc<Calculation>,
    /// What could not be read of the link that opened it.
    #[prop_or_default]
    pub problems: Rc<[String]>,
    /// A new one makes the form forget what it has put aside.
    #[prop_or_default]
    pub visit: u32,
    pub on_edit: Callback<Edit>,
}

#[function_component]
pub fn CalculatorPage(props: &CalculatorPageProps) -> Html {
    let shown = use_mut_ref(|| props.calculation.clone());
    shown.replace(props.calculation.clone());
    send::remember(&props.calculation);
    let example = example_of(&props.calculation).map(Part);
    let origin = example::use_origin(example, props.visit);
    let on_edit = use_callback((props.on_edit.clone(), origin.clone()), move |edit, (on_edit, origin)| {
        origin.follow(&edit);
        let edit = uncertainty::open_for(&shown.borrow(), edit);
        on_edit.emit(edit);
    });
    let bench = use_bench(props.spec, props.calculation.clone(), on_edit);
    let is_too_long = address::use_is_incomplete();
    let is_widened = use_state(|| false);
    let pinned = pin::use_pinned(&bench);
    // Printed figures belong beside the results that are on show, which are an edit behind until the engine answers.
    let answered_example = use_mut_ref(|| None);
    let is_answered = bench.evaluation.run.is_current;
    if is_answered {
        answered_example.replace(example);
    }
    let answered_example = *answered_example.borrow();
    use_effect(move || {
        if is_answered {
            address::catch_up();
        }
    });
    if let Some(view) = other_view(&bench) {
        return view;
    }
    let (spec, evaluation) = (props.spec, &bench.evaluation);
    let columns = spec.inputs.iter().filter(|input| input.kind == InputKind::Table).map(|table| {
        let has_distribution = table.columns.iter().any(|column| column.kind == InputKind::Distribution);
        table.columns.len() + usize::from(has_distribution)
    });
    let has_wide_table = columns.max().is_some_and(|most| most >= WIDE_TABLE);
    let class = classes!("bench", has_wide_table.then_some("has-table"), is_widened.then_some("widened"));
    let widen = has_wide_table.then(|| {
        let pressed = is_widened.to_string();
        html! { <button type="button" class="quiet widen" aria-pressed={pressed} onclick={move |_| is_widened.set(!*is_widened)}>{"Full width"}</button> }
    });
    html! {
        <article {class} aria-busy={(!evaluation.run.is_current).to_string()}>
            {title(spec.0)}
            <section class="inputs" aria-labelledby="inputs-title">
                <h2 id="inputs-title" class="visually-hidden">{"Inputs"}</h2>
                <div class="example-menu">{example::menu(&bench, example, &origin)}{widen}</div>
                {props.problems.iter().map(|problem| text::refusal(Some(problem))).collect::<Html>()}
                {origin.note()}
                if is_too_long {
                    <p class="note too-long" role="status">{"These inputs are too long for a link, so the address does not hold them all. Save them to a file to keep them."}{crate::workbook::save::file_button(&bench.calculation)}</p>
                }
                <div>
                    <Form key={props.visit} {spec} inputs={bench.calculation.inputs.clone()} outcome={evaluation.latest.clone()} on_edit={&bench.on_edit} />
                </div>
                {glance(&bench).unwrap_or_default()}
            </section>
            <div class="outputs">
                {tools::toolbar(&bench)}
                {pin::strip(&bench).unwrap_or_default()}
                {progress(&evaluation.run)}
                {tools::panels(&bench)}
                {stale_notice(evaluation)}
                <div class={classes!("report", evaluation.is_stale().then_some("stale"))}>
                    if let Some(outcome) = &evaluation.good {
                        <ReportView {spec} {outcome} example={answered_example} {pinned} hold_axes={bench.is_dragging} />
                    }
                </div>
                <About {spec} example={answered_example} />
            </div>
            <Announcer {spec} outcome={evaluation.latest.clone()} />
        </article>
    }
}

/// What the link asks for in place of the usual page.
fn other_view(bench: &Bench) -> Option<Html> {
    let extras = [practice::EXTRA, present::EXTRA, crate::report::EXTRA, embed::EXTRA];
    Some(match extras.into_iter().find(|extra| bench.calculation.get(extra).is_some())? {
        practice::EXTRA => html! { <practice::Practice ..bench.clone() /> },
        present::EXTRA => {
            let on_close = bench.on_edit.reform(|()| closing(present::EXTRA));
            html! { <Presenter bench={bench.clone()} {on_close} /> }
        }
        crate::report::EXTRA => crate::report::of_bench(bench),
        _ => html! { <embed::Embedded ..bench.clone() /> },
    })
}

pub fn title(spec: &CalculatorSpec) -> Html {
    let chapter = book().chapter(spec.chapter).map(|chapter| {
        html! { <a class="kicker" href={route::to_chapter(chapter.number)}>{format!("Chapter {} · {}", chapter.number, chapter.title)}</a> }
    });
    html! {
        <header class="bench-title">
            {chapter}
            <h1>{&spec.title}</h1>
            <p class="question">{&spec.question}</p>
        </header>
    }
}

fn stale_notice(evaluation: &Evaluation) -> Html {
    let words = match (evaluation.is_refused(), &evaluation.good) {
        (false, _) => return Html::default(),
        (true, Some(_)) => "Out of date: these results are for earlier inputs.",
        (true, None) => "The results will appear once the inputs are complete.",
    };
    let onclick = |_| dom::focus(".inputs [aria-invalid], .inputs .problem button, .inputs input");
    html! {
        <div class={classes!("stale-notice", evaluation.good.is_some().then_some("over"))}>
            <p>{words}<button type="button" class="quiet" {onclick}>{"Show what to fix"}</button></p>
        </div>
    }
}

/// On a phone the results are below the form, so the first of them stays in sight.
fn glance(bench: &Bench) -> Option<Html> {
    let headline = bench.evaluation.good.as_ref()?.report.results.iter().find(|shown| shown.headline)?;
    let value =
        if bench.evaluation.is_stale() { "…".to_owned() } else { cell_text(headline.cell.as_ref()?) };
    let label = &bench.spec.output_at(&headline.name)?.label;
    Some(html! { <p class="glance" aria-hidden="true"><span>{label}</span><strong>{value}</strong></p> })
}
