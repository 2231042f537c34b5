//! Typesets the engine's prose, symbols and mathematics.

use shay_schema::{Math, Section, SectionStyle, Span, spans};
use yew::prelude::*;

use crate::book::book;
use crate::route;

/// Prose in which `[words](calculator-id)` is a link.
pub fn linked(prose: &str) -> Html {
    let span = |span| match span {
        Span::Link { text, calculator } if book().calculator(calculator).is_some() => {
            html! { <a href={route::to_calculator(calculator)}>{text}</a> }
        }
        Span::Link { text, .. } | Span::Text(text) => text.into(),
    };
    spans(prose).into_iter().map(span).collect()
}

/// The body of a section, without its title.
pub fn section_body(section: &Section) -> Html {
    let tag = if section.style == SectionStyle::Paragraphs { "p" } else { "li" };
    let items: Html = section.items.iter().map(|item| html! { <@{tag}>{linked(item)}</@> }).collect();
    match section.style {
        SectionStyle::Paragraphs => items,
        SectionStyle::Checklist => html! { <ul class="checklist">{items}</ul> },
        SectionStyle::Steps => html! { <ol class="steps">{items}</ol> },
    }
}

/// The symbol beside a label. Screen readers have the label.
pub fn symbol(symbol: &str) -> Html {
    if symbol.is_empty() {
        return Html::default();
    }
    let markup = Math::symbol(symbol).to_mathml();
    Html::from_html_unchecked(
        format!(r#"<span class="symbol" aria-hidden="true"><math>{markup}</math></span>"#).into(),
    )
}

/// Parts of an equation, side by side. [`Math::to_mathml`] escapes all text.
pub fn equation(parts: &[&Math]) -> Html {
    let markup: String = parts.iter().map(|part| part.to_mathml()).collect();
    Html::from_html_unchecked(format!(r#"<math displaystyle="true">{markup}</math>"#).into())
}

/// A paragraph of that class, or nothing for empty text.
pub fn paragraph(class: &'static str, text: &str) -> Html {
    if text.is_empty() {
        Html::default()
    } else {
        html! { <p {class}>{text}</p> }
    }
}

/// Why an input is refused, if it is.
pub fn refusal(message: Option<&str>) -> Html {
    message.map(|message| html! { <p class="problem" role="alert">{message}</p> }).unwrap_or_default()
}

/// "1 row", "12 000 rows".
pub fn counted(count: usize, noun: &str) -> String {
    let number = shay_units::format_number(count as f64, 9);
    format!("{number} {noun}{}", if count == 1 { "" } else { "s" })
}
