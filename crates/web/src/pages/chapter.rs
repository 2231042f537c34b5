//! A chapter: its introduction, its calculators by their questions, and its advice.

use shay_schema::{Chapter, Section};
use yew::prelude::*;

use crate::book::book;
use crate::{route, text};

pub fn chapter(chapter: &'static Chapter) -> Html {
    let (introduction, advice): (Vec<_>, Vec<_>) =
        chapter.sections.iter().partition(|section| section.title.is_empty());
    let calculators = book().calculators_in(chapter.number).map(|calculator| {
        html! {
            <li>
                <a href={route::to_calculator(&calculator.id)}>
                    <strong>{&calculator.question}</strong>
                    <span>{book().number_of(calculator)}{"\u{2002}"}{&calculator.title}</span>
                </a>
            </li>
        }
    });
    let section = |section: &Section| html! { <section><h2>{&section.title}</h2>{text::section_body(section)}</section> };
    let neighbour = |number: Option<u8>, relation: &'static str| {
        number.and_then(|number| book().chapter(number)).map(|other| {
            html! { <a class={relation} href={route::to_chapter(other.number)}>{format!("{}. {}", other.number, other.title)}</a> }
        })
    };
    html! {
        <article class="chapter">
            <header class="page-head">
                <p class="kicker">{format!("Chapter {}", chapter.number)}</p>
                <h1>{&chapter.title}</h1>
                {text::paragraph("lede", &chapter.summary)}
            </header>
            <div class="chapter-introduction prose">{for introduction.into_iter().map(text::section_body)}</div>
            <section class="chapter-calculators">
                <h2 class="kicker">{"Calculators"}</h2>
                <ul class="entries">{for calculators}</ul>
                {crate::workbook::lesson_offer(chapter.number)}
            </section>
            <div class="chapter-advice prose">
                {for advice.into_iter().map(section)}
                if !chapter.source.is_empty() {
                    <p class="small-print">
                        {"This chapter follows "}{chapter.source.trim_end_matches('.')}{". Where it departs from the print, see the "}
                        <a href={route::CORRECTIONS}>{"corrections"}</a>{"."}
                    </p>
                }
            </div>
            <nav class="neighbours" aria-label="Chapters">
                {neighbour(chapter.number.checked_sub(1), "previous")}
                {neighbour(chapter.number.checked_add(1), "next")}
            </nav>
        </article>
    }
}
