//! The home page, and the guide that also has a page of its own.

use shay_schema::{Chapter, Section};
use yew::prelude::*;

use super::showcase::Showcase;
use crate::book::book;
use crate::search::Search;
use crate::{route, text};

pub fn home() -> Html {
    let book = book();
    html! {
        <div class="home">
            <section class="hero" aria-labelledby="hero-title">
                <div class="hero-words">
                    <p class="kicker">{"Mechanical reliability"}</p>
                    <h1 id="hero-title">{"Will it hold, and for how long?"}</h1>
                    <p class="lede">
                        {"No two parts are equally strong, and no two loads are alike. A part fails when a high \
                          load meets a low strength. Move one against the other, and see how often."}
                    </p>
                    <Search />
                    <p class="small-print">
                        {text::counted(book.calculators.len(), "calculator")}
                        {", each with live plots, worked examples and working that you can check by pencil."}
                    </p>
                </div>
                <Showcase />
            </section>
            <section aria-labelledby="contents-title">
                <h2 id="contents-title" class="ruled">{"Contents"}</h2>
                <ol class="contents">{for book.contents.chapters.iter().map(contents_entry)}</ol>
            </section>
            if !book.contents.guide.is_empty() {
                <section aria-labelledby="guide-title">
                    <h2 id="guide-title" class="ruled">{"Which one do I need?"}</h2>
                    {guide_sections("h3")}
                </section>
            }
        </div>
    }
}

pub fn guide() -> Html {
    html! {
        <article class="home">
            <header class="page-head">
                <h1>{"Which one do I need?"}</h1>
                <p class="lede">{"Start from what you have."}</p>
            </header>
            {guide_sections("h2")}
        </article>
    }
}

fn guide_sections(heading: &'static str) -> Html {
    let section = |section: &Section| {
        html! { <div><@{heading}>{&section.title}</@>{text::section_body(section)}</div> }
    };
    html! { <div class="guide">{for book().contents.guide.iter().map(section)}</div> }
}

fn contents_entry(chapter: &Chapter) -> Html {
    let calculators = book().calculators_in(chapter.number).map(|calculator| {
        html! { <li><a href={route::to_calculator(&calculator.id)} title={calculator.question.clone()}>{&calculator.title}</a></li> }
    });
    html! {
        <li>
            <h3><span class="numeral">{chapter.number}</span><a href={route::to_chapter(chapter.number)}>{&chapter.title}</a></h3>
            <p>{&chapter.summary}</p>
            <ul>{for calculators}</ul>
        </li>
    }
}
