//! How a calculator and a chapter are declared. `docs/adding-a-calculator.md` is the guide.

#[macro_use]
mod macros;

mod calculator;
mod chapter;
mod input;
mod name;
mod output;
mod phrase;
pub(crate) mod sources;
pub(crate) mod words;

pub(crate) use calculator::Calculator;
pub(crate) use chapter::{Chapter, Correction};
pub(crate) use input::{Input, InputRecord, Series, decimal_probability, declare_choice, declare_input};
pub(crate) use name::{InputName, OutputName, Path};
pub(crate) use output::{Output, OutputRecord, declare_output, declare_output_choice};
pub(crate) use phrase::{InputPhrase, OutputPhrase, Phrase};

/// An option of a `choice!`: its value, its doc comment and its other spellings.
pub(crate) type Variant = (&'static str, &'static str, &'static [&'static str]);

fn options(variants: &[Variant]) -> Vec<shay_schema::Choice> {
    variants
        .iter()
        .map(|(value, label, aliases)| shay_schema::Choice::new(value, label.trim(), aliases))
        .collect()
}

/// A doc comment's first line is a label, and the rest is help.
fn label_and_help(doc: &str) -> (String, String) {
    let mut lines = doc.lines().map(str::trim).filter(|line| !line.is_empty());
    (lines.next().unwrap_or_default().into(), lines.collect::<Vec<_>>().join(" "))
}
