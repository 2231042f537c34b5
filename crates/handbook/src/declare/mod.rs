//! How a calculator and a chapter are declared. `docs/adding-a-calculator.md` is the guide.

#[macro_use]
mod macros;

mod calculator;
mod chapter;
mod input;
mod name;
mod output;
pub(crate) mod sources;
pub(crate) mod words;

pub(crate) use calculator::Calculator;
pub(crate) use chapter::{Chapter, Correction};
pub(crate) use input::{Input, InputRecord, Series, decimal_probability, declare_input};
pub(crate) use name::{InputName, OutputName, Path};
pub(crate) use output::{Output, OutputRecord, declare_output};

/// A doc comment's first line is a label, and the rest is help.
fn label_and_help(doc: &str) -> (String, String) {
    let mut lines = doc.lines().map(str::trim).filter(|line| !line.is_empty());
    (lines.next().unwrap_or_default().into(), lines.collect::<Vec<_>>().join(" "))
}
