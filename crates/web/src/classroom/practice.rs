//! An exercise: the calculation with fresh numbers, for a student to solve and have marked.

use std::rc::Rc;

use shay_schema::{Calculation, CalculatorSpec, Exercise, Record, Value, link};
use yew::prelude::*;

use super::marking::{Verdict, mark};
use crate::bench::{self, Bench, Copyable, ReportView};
use crate::book::Part;
use crate::edit::{Edit, Gesture};
use crate::engine::{Lane, Outcome, Request, use_call, use_evaluation};
use crate::results::{cell_text, given};
use crate::{address, dom, text};

/// Its value is the exercise's number.
pub const EXTRA: &str = "_practice";
const LAST_NUMBER: u32 = 999_999_999;
/// The button picks among this many.
const OFFERED_NUMBERS: f64 = 999.0;

pub fn any_number() -> Value {
    (js_sys::Math::random() * OFFERED_NUMBERS + 1.0).floor().into()
}

#[function_component]
pub fn Practice(bench: &Bench) -> Html {
    let in_link = bench.calculation.get(EXTRA).map(link::spell).unwrap_or_default();
    // An emptied field cannot be in the link, where it would close the exercise.
    let is_emptied = use_state_eq(|| false);
    let typed = if *is_emptied { String::new() } else { in_link };
    let number = typed.trim().parse::<u32>().ok().filter(|number| *number <= LAST_NUMBER);
    let options = number.map(|number| Record::new().with("number", f64::from(number)));
    let request = options.map(|options| Request::new("practice", &bench.calculation, options));
    let (exercise, run) = use_call::<Exercise>(Lane::Page, request);
    use_effect_with((), |()| dom::focus(".practice"));

    let renumber = {
        let (is_emptied, on_edit) = (is_emptied.setter(), bench.on_edit.clone());
        Callback::from(move |(gesture, number): (Gesture, Value)| {
            is_emptied.set(number.is_blank());
            if !number.is_blank() {
                on_edit.emit(Edit::new(gesture, EXTRA, number));
            }
        })
    };
    let oninput = renumber.reform(|event: InputEvent| (Gesture::Typing, dom::value_of(&event).into()));
    let another = renumber.reform(|_| (Gesture::Click, any_number()));
    let leave = bench.on_edit.reform(|_| bench::closing(EXTRA));
    let body = match exercise.filter(|_| run.is_current) {
        _ if number.is_none() => {
            html! { <p class="problem" id="exercise-problem" role="alert">{"An exercise’s number is a whole number of up to nine digits."}</p> }
        }
        None => html! { <p class="help">{"Setting the exercise…"}</p> },
        Some(exercise) if !exercise.ok => {
            let reason = exercise.errors.first().map(|problem| &problem.message);
            html! { <p class="problem" role="alert">{"No exercise can be made from these inputs. "}{reason}</p> }
        }
        Some(exercise) => html! { <Sheet spec={bench.spec} {exercise} /> },
    };
    html! {
        <article class="practice" tabindex="-1">
            {bench::title(bench.spec.0)}
            <div class="toolbar">
                <label class="kicker" for="exercise">{"Exercise"}</label>
                <input
                    type="text"
                    id="exercise"
                    inputmode="numeric"
                    autocomplete="off"
                    value={typed}
                    aria-invalid={number.is_none().then_some("true")}
                    aria-describedby={number.is_none().then_some("exercise-problem")}
                    {oninput}
                />
                <button type="button" onclick={another}>{"New numbers"}</button>
                <button type="button" onclick={leave}>{"Back to the calculator"}</button>
            </div>
            {bench::progress(&run)}
            {body}
            {address::of(&bench.calculation).map(|link| html! { <Copyable label="Link to this exercise" text={link} /> }).unwrap_or_default()}
        </article>
    }
}

#[derive(Properties, PartialEq)]
struct SheetProps {
    spec: Part<CalculatorSpec>,
    exercise: Rc<Exercise>,
}

#[function_component]
fn Sheet(props: &SheetProps) -> Html {
    let (spec, exercise) = (props.spec, &props.exercise);
    let evaluation = use_evaluation(Lane::Page, Some(Calculation::new(&spec.id, exercise.inputs.clone())));
    let (has_tried, is_open) = (use_state_eq(|| false), use_state_eq(|| false));
    let on_marked = use_callback(has_tried.setter(), |(), has_tried| has_tried.set(true));
    let Some(outcome) = evaluation.good else { return bench::progress(&evaluation.run) };
    let question = |path: &String| html! { <Question key={path.as_str()} {spec} outcome={&outcome} path={path.clone()} on_marked={&on_marked} /> };
    let can_open = *has_tried || exercise.asked.is_empty();
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <>
            <div class="exercise">
                <section><h2>{"Given"}</h2>{given(&spec, &exercise.inputs)}</section>
                <section>
                    <h2>{"Find"}</h2>
                    <p class="help">{"Answer in any unit, to three figures."}</p>
                    {exercise.asked.iter().map(question).collect::<Html>()}
                    <p class="exercise-foot">
                        <button type="button" class="button" disabled={!can_open} aria-expanded={is_open.to_string()} onclick={toggle}>
                            {if *is_open { "Hide the working" } else { "Show the working" }}
                        </button>
                        if !can_open { <span class="help">{"Try an answer first."}</span> }
                    </p>
                    <details class="fold">
                        <summary>{"What to assume"}</summary>
                        <ul>{for spec.assumptions.iter().map(|assumption| html! { <li>{text::linked(assumption)}</li> })}</ul>
                    </details>
                </section>
            </div>
            if *is_open {
                <div class="outputs report solution"><ReportView {spec} {outcome} working_first=true /></div>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct QuestionProps {
    spec: Part<CalculatorSpec>,
    outcome: Rc<Outcome>,
    path: String,
    on_marked: Callback<()>,
}

#[function_component]
fn Question(props: &QuestionProps) -> Html {
    let (typed, is_checked) = (use_state(String::new), use_state_eq(|| false));
    let (Some(output), Some(answer)) =
        (props.spec.0.output_at(&props.path), props.outcome.report.cell_at(&props.path))
    else {
        return Html::default();
    };
    let verdict = mark(&typed, output, answer);
    let oninput = {
        let (typed, is_checked) = (typed.setter(), is_checked.setter());
        move |event: InputEvent| {
            typed.set(dom::value_of(&event));
            is_checked.set(false);
        }
    };
    let is_readable = !matches!(verdict, Verdict::Unread(_));
    let onsubmit = {
        let (is_checked, on_marked) = (is_checked.setter(), props.on_marked.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            is_checked.set(true);
            if is_readable {
                on_marked.emit(());
            }
        }
    };
    let said = is_checked.then(|| match verdict {
        Verdict::Right => html! { <p class="verdict right"><strong>{"Right. "}</strong>{format!("It is {}.", cell_text(answer))}</p> },
        Verdict::Wrong(hint) => html! { <p class="verdict warning"><strong>{"Not right. "}</strong>{hint}</p> },
        Verdict::Unread(reason) => text::refusal(Some(&reason)),
    });
    let (id, in_row) =
        (format!("answer-{}", props.path), props.path.contains('.').then_some(", in the first row"));
    html! {
        <form class="exercise-question" {onsubmit}>
            <label for={id.clone()}>{&output.label}{text::symbol(&output.symbol)}{in_row}</label>
            <input
                type="text"
                id={id.clone()}
                value={(*typed).clone()}
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                aria-invalid={(*is_checked && !is_readable).then_some("true")}
                aria-describedby={format!("{id}-verdict")}
                {oninput}
            />
            <button class="button primary" aria-label={format!("Check {}", output.label)}>{"Check"}</button>
            <div id={format!("{id}-verdict")} role="status">{said}</div>
        </form>
    }
}
