//! Every calculator, by id.

use std::sync::LazyLock;

use shay_schema::{CalculatorSpec, Contents, Example, Problem};

use crate::declare::{Calculator, Chapter};
use crate::lessons::LESSONS;
use crate::read::did_you_mean;
use crate::{chapters, guide};

static CHAPTERS: LazyLock<Vec<Chapter>> = LazyLock::new(chapters::all);
static EXAMPLES: LazyLock<Vec<(String, Example)>> = LazyLock::new(|| {
    let json = include_str!(concat!(env!("OUT_DIR"), "/examples.json"));
    serde_json::from_str(json).expect("the build script writes this")
});

pub(crate) fn all() -> impl Iterator<Item = &'static Calculator> {
    CHAPTERS.iter().flat_map(|chapter| &chapter.calculators)
}

pub(crate) fn find(id: &str) -> Result<&'static Calculator, Problem> {
    all().find(|calculator| calculator.spec.id == id).ok_or_else(|| {
        let hint = did_you_mean(id, &mut all().map(|calculator| calculator.spec.id.as_str()));
        Problem::new("", format!("There is no calculator “{id}”.{hint}"))
    })
}

/// Every calculator's description, with its worked examples, in the order of the chapters.
pub fn calculators() -> Vec<CalculatorSpec> {
    let described = |calculator: &Calculator| CalculatorSpec {
        examples: examples_of(&calculator.spec.id).cloned().collect(),
        ..calculator.spec.clone()
    };
    all().map(described).collect()
}

pub(crate) fn examples_of(id: &str) -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().filter(move |(owner, _)| owner == id).map(|(_, example)| example)
}

/// The chapters' pages and what the home page shows.
pub fn contents() -> Contents {
    let page = |(chapter, lesson): (&Chapter, &str)| shay_schema::Chapter {
        lesson: lesson.into(),
        ..chapter.page.clone()
    };
    Contents {
        chapters: CHAPTERS.iter().zip(LESSONS).map(page).collect(),
        guide: guide::guide(),
        showcase: guide::showcase(),
    }
}
