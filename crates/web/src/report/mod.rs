//! A report for printing or for a PDF file: one calculation, or a workbook.

mod analyses;
mod section;
mod table_file;

use gloo::timers::callback::Timeout;
use gloo::utils::window;
use js_sys::{Date, Object, Reflect};
pub use section::{refusal, unknown_calculator};
use shay_schema::workbook::{Entry, Workbook};
use shay_schema::{Calculation, Value};
pub use table_file::TableFile;
use yew::prelude::*;

use self::section::Section;
use crate::bench::{self, Bench};
use crate::edit::Edit;
use crate::{dom, host, text};

pub const EXTRA: &str = "_report";
const TITLE: &str = "_report.title";
const NOTE: &str = "_report.note";
/// How often, in milliseconds, a waiting print looks whether every result has come.
const LOOK_AGAIN: u32 = 200;

/// The report of the calculation on a calculator's page.
pub fn of_bench(bench: &Bench) -> Html {
    let given = |path| bench.calculation.get(path).and_then(Value::as_text).unwrap_or_default().to_owned();
    let on_text =
        |path| bench.on_edit.reform(move |event: InputEvent| Edit::typed(path, &dom::value_of(&event)));
    let close = bench.on_edit.reform(|_| bench::closing(EXTRA));
    let controls = html! {
        <>
            <button type="button" class="button" onclick={close}>{"Back"}</button>
            <input type="text" aria-label="Title of the report" placeholder="Title" value={given(TITLE)} oninput={on_text(TITLE)} />
            <textarea class="note-field" aria-label="Note in the report" placeholder="Note, such as the part and who checked it" value={given(NOTE)} oninput={on_text(NOTE)} />
        </>
    };
    let title =
        Some(given(TITLE)).filter(|title| !title.trim().is_empty()).unwrap_or(bench.spec.title.clone());
    let entry = Entry {
        calculation: Calculation::clone(&bench.calculation),
        name: title.clone(),
        ..Entry::default()
    };
    sheet(&title, &given(NOTE), html! { <Section {entry} /> }, controls)
}

/// The report of a workbook. `controls` stand beside the button that prints it.
pub fn page(workbook: &Workbook, controls: Html) -> Html {
    let entries = workbook.entries.iter();
    let body = html! {
        <>
            if workbook.entries.len() > 1 {
                <ol class="sheet-contents" aria-label="Contents">{for entries.clone().map(|entry| html! { <li>{section::name_of(entry)}</li> })}</ol>
            }
            {for entries.zip(1..).map(|(entry, number)| html! { <Section entry={entry.clone()} number={Some(number)} /> })}
        </>
    };
    sheet(&workbook.title, &workbook.note, body, controls)
}

fn sheet(title: &str, note: &str, body: Html, controls: Html) -> Html {
    let version = format!("Shay {}, build {}", env!("CARGO_PKG_VERSION"), host::build());
    html! {
        <div class="report-page">
            <div class="actions report-controls">
                <PrintButton />
                {controls}
            </div>
            <article class="sheet">
                <header>
                    <p class="sheet-stamp"><span class="kicker">{"Calculation report"}</span><span>{today()}{" · "}{version}</span></p>
                    <h1>{title}</h1>
                    {text::paragraph("own-note", note)}
                </header>
                {body}
            </article>
        </div>
    }
}

/// It takes the focus, since the button that opened the report has gone, perhaps from far down the page.
#[function_component]
fn PrintButton() -> Html {
    use_effect_with((), |()| dom::focus(".report-controls .primary"));
    html! { <button type="button" class="button primary" onclick={|_| print_when_ready()}>{"Print or save as PDF"}</button> }
}

/// "20 December 2026".
fn today() -> String {
    let style = Object::new();
    let _ = Reflect::set(&style, &"dateStyle".into(), &"long".into());
    Date::new_0().to_locale_date_string("en-GB", &style).into()
}

fn print_when_ready() {
    if dom::find(r#".sheet [aria-busy="true"]"#).is_some() {
        Timeout::new(LOOK_AGAIN, print_when_ready).forget();
    } else if dom::find(".sheet").is_some() {
        // A frame that may not print shows the report all the same.
        let _ = window().print();
    }
}
