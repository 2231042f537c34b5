//! The book around the calculators: chapters, corrections and the guide.

use serde::{Deserialize, Serialize};

use crate::Record;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Contents {
    pub chapters: Vec<Chapter>,
    /// "Which one do I need?": a section for each thing that a user may have.
    pub guide: Vec<Section>,
    pub showcase: Showcase,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Chapter {
    pub number: u8,
    pub title: String,
    /// One line, for the home page.
    pub summary: String,
    /// The publication that it follows, by author and title. Empty where it follows none.
    pub source: String,
    pub sections: Vec<Section>,
    pub corrections: Vec<Correction>,
    /// The text of a workbook's file.
    pub lesson: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Section {
    /// Empty for a chapter's introduction.
    pub title: String,
    pub style: SectionStyle,
    /// Each is [linked text](spans).
    pub items: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SectionStyle {
    #[default]
    Paragraphs,
    Checklist,
    Steps,
}

/// A fault in a source's text, equations or tables. Faults in single figures are in [`crate::Printed`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Correction {
    /// Such as "Example 5.1".
    pub place: String,
    /// What is printed, in our words.
    pub printed: String,
    pub right: String,
    pub why: String,
    pub weight: Weight,
    /// The calculator that shows it, or empty.
    pub calculator: String,
    /// The id of that calculator's example, or empty.
    pub example: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Weight {
    /// Following the print would change a design decision.
    Decisive,
    #[default]
    Mistake,
    /// Rounding, or an approximation made knowingly.
    Harmless,
}

/// The home page's live picture: a calculator, its inputs, and the paths that the visitor moves.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Showcase {
    pub calculator: String,
    pub inputs: Record,
    pub controls: Vec<Control>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Control {
    pub path: String,
    pub label: String,
    pub from: f64,
    pub to: f64,
    /// Of `from` and `to`.
    pub unit: String,
    /// It is a position on the main plot's x axis, so dragging there moves it.
    pub draggable: bool,
}

/// A run of linked text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span<'a> {
    Text(&'a str),
    Link { text: &'a str, calculator: &'a str },
}

/// Splits our own prose, in which `[words](calculator-id)` is a link.
pub fn spans(mut prose: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    while let Some((head, tail)) = prose.split_once("](")
        && let Some((before, text)) = head.rsplit_once('[')
        && let Some((calculator, after)) = tail.split_once(')')
    {
        spans.extend([Span::Text(before), Span::Link { text, calculator }]);
        prose = after;
    }
    spans.push(Span::Text(prose));
    spans
}
