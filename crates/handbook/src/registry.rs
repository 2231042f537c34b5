//! Every calculator, by id.

use std::sync::LazyLock;

use shay_schema::{CalculatorSpec, Contents, Example, Problem};

use crate::declare::{Calculator, Chapter};
use crate::read::did_you_mean;
use crate::{chapters, guide};

static CHAPTERS: LazyLock<Vec<Chapter>> = LazyLock::new(chapters::all);
const EXAMPLES: &str = include_str!(concat!(env!("OUT_DIR"), "/examples.json"));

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
    let examples: Vec<(String, Example)> =
        serde_json::from_str(EXAMPLES).expect("the build script writes this");
    let mut specs: Vec<CalculatorSpec> = all().map(|calculator| calculator.spec.clone()).collect();
    for (id, example) in examples {
        if let Some(spec) = specs.iter_mut().find(|spec| spec.id == id) {
            spec.examples.push(example);
        }
    }
    specs
}

/// The chapters' pages and what the home page shows.
pub fn contents() -> Contents {
    Contents {
        chapters: CHAPTERS.iter().map(|chapter| chapter.page.clone()).collect(),
        guide: guide::guide(),
        showcase: guide::showcase(),
    }
}
