//! Workbooks: named calculations with notes, as a file and as the browser keeps them.
//! `docs/workbooks.md` describes both.

mod json;
mod merge;
mod read;
mod shelf;
mod write;

pub use merge::merge;
pub use read::{Opened, check_size, read};
pub use shelf::{Item, Shelf, is_same_data};
pub use write::write;

use crate::Calculation;

/// The version of the file format that is written, and the latest that is read.
pub const VERSION: u32 = 1;
/// Room for a history of ten million points, each to seventeen figures.
pub const MAX_BYTES: usize = 300_000_000;
pub const MAX_CALCULATIONS: usize = 500;
/// The most characters in a title, a name or a note.
pub const MAX_TEXT: usize = 100_000;
/// The most levels of arrays and objects in one input.
pub const MAX_DEPTH: usize = 20;
/// The most names in one object.
pub const MAX_NAMES: usize = crate::value::MAX_NAMES;
/// The most values in a file, where a long array of numbers counts as one.
pub const MAX_VALUES: usize = 10_000_000;
/// The most numbers in a file's long arrays.
pub const MAX_NUMBERS: usize = 50_000_000;

const FORMAT: &str = "shay-workbook";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Workbook {
    pub title: String,
    pub note: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub name: String,
    pub note: String,
    pub calculation: Calculation,
}
