//! Where Shay's results differ from what its sources print, gathered from the chapters and the examples.

use shay_schema::{Agreement, CalculatorSpec, Chapter, Correction, Example, Weight};
use yew::prelude::*;

use crate::book::book;
use crate::results::comparison;
use crate::{dom, route, text};

pub fn corrections() -> Html {
    let chapters = &book().contents.chapters;
    let decisive = chapters.iter().flat_map(|chapter| {
        let decisive = chapter.corrections.iter().filter(|correction| correction.weight == Weight::Decisive);
        decisive.map(move |correction| entry(correction, Some(chapter), "h3"))
    });
    let mut sources: Vec<&str> = Vec::new();
    for source in chapters.iter().map(publication) {
        if !source.is_empty() && !sources.contains(&source) {
            sources.push(source);
        }
    }
    html! {
        <article class="corrections">
            <header class="page-head prose">
                <h1>{"Corrections"}</h1>
                <p class="lede">{"Where Shay’s figures differ from those that its sources print, and why."}</p>
                <p>
                    {"Shay owes its models and examples to the publications below. Any long technical text has slips, and \
                      we list these so that a reader with the page open can tell why two numbers disagree."}
                </p>
                <p class="note">
                    {"We recomputed them from a scanned text, so some may be faults of the scan, or our own. \
                      No author has confirmed them."}
                </p>
            </header>
            <nav aria-label="Corrections by chapter">
                <span class="kicker">{"Go to"}</span>
                {for chapters.iter().filter(|chapter| !chapter.source.is_empty()).map(jump_to)}
            </nav>
            <section>
                <h2 class="ruled">{"Those that would change a design decision"}</h2>
                <div class="decisive">{for decisive}</div>
            </section>
            {for sources.into_iter().map(of_source)}
        </article>
    }
}

/// A chapter's source without the part of it that the chapter follows.
fn publication(chapter: &Chapter) -> &str {
    let end =
        [", chapter", ", Chapter", ", section"].iter().filter_map(|part| chapter.source.find(part)).min();
    chapter.source[..end.unwrap_or(chapter.source.len())].trim_end_matches('.')
}

/// A button, since a link to a fragment would take the place of the route.
fn jump_to(chapter: &Chapter) -> Html {
    let heading = format!("#corrections-{}", chapter.number);
    let onclick = move |_| {
        dom::focus(&heading);
        dom::find(&heading).inspect(|heading| heading.scroll_into_view());
    };
    html! { <button type="button" class="quiet" {onclick}>{chapter.number}{". "}{&chapter.title}</button> }
}

fn of_source(source: &str) -> Html {
    let chapters = book().contents.chapters.iter().filter(|chapter| publication(chapter) == source);
    html! { <section><h2 class="ruled">{source}</h2>{for chapters.map(of_chapter)}</section> }
}

fn of_chapter(chapter: &'static Chapter) -> Html {
    let part = |weight: Weight, is_listed: fn(Agreement) -> bool| -> Vec<Html> {
        let texts = chapter.corrections.iter().filter(|correction| correction.weight == weight);
        let examples = book().calculators_in(chapter.number).flat_map(|calculator| {
            calculator.examples.iter().filter_map(move |example| figures(calculator, example, is_listed))
        });
        texts.map(|correction| entry(correction, None, "h4")).chain(examples).collect()
    };
    let mistakes = part(Weight::Mistake, |agreement| agreement == Agreement::Mistake);
    let harmless = part(Weight::Harmless, |agreement| {
        matches!(agreement, Agreement::Approximation | Agreement::Rounding)
    });
    html! {
        <div class="corrected-chapter">
            <h3 class="kicker" id={format!("corrections-{}", chapter.number)} tabindex="-1">
                {format!("Mistakes · {}. {}", chapter.number, chapter.title)}
            </h3>
            if mistakes.is_empty() { <p class="help">{"We found no others."}</p> }
            {for mistakes}
            if !harmless.is_empty() {
                <details class="harmless">
                    <summary>{format!("Rounding and knowing approximations, which are not mistakes ({})", harmless.len())}</summary>
                    {for harmless}
                </details>
            }
        </div>
    }
}

fn entry(correction: &Correction, chapter: Option<&Chapter>, heading: &'static str) -> Html {
    let link = book().calculator(&correction.calculator).map(|calculator| {
        match calculator.examples.iter().find(|example| example.id == correction.example) {
            Some(example) => example_link(calculator, example),
            None => html! { <a href={route::to_calculator(&calculator.id)}>{"Open "}{&calculator.title}</a> },
        }
    });
    let row = |term: &'static str, words: &str| {
        (!words.is_empty()).then(|| html! { <div><dt>{term}</dt><dd>{text::linked(words)}</dd></div> })
    };
    html! {
        <div class="correction">
            <div>
                <@{heading}>{&correction.place}</@>
                {chapter.map(|chapter| text::paragraph("small-print", publication(chapter)))}
                {link}
            </div>
            <dl>{row("Printed", &correction.printed)}{row("We find", &correction.right)}{row("Why", &correction.why)}</dl>
        </div>
    }
}

fn example_link(calculator: &CalculatorSpec, example: &Example) -> Html {
    html! { <a href={route::to_example(calculator, example)}>{"Open the example in "}{&calculator.title}</a> }
}

fn figures(calculator: &CalculatorSpec, example: &Example, is_listed: fn(Agreement) -> bool) -> Option<Html> {
    let listed: Vec<_> = example.printed.iter().filter(|printed| is_listed(printed.agreement)).collect();
    (!listed.is_empty()).then(|| {
        html! {
            <div class="correction">
                <div><h4>{&example.source}</h4>{example_link(calculator, example)}</div>
                {comparison(calculator, &listed, None)}
            </div>
        }
    })
}
