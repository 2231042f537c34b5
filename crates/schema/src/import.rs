//! How a file was read: what the page needs to show it, and to let the user correct it.

use serde::{Deserialize, Serialize};
use shay_units::DecimalMark;

use crate::{Problem, Record, Value};

/// The largest file that is read, in bytes.
pub const MAX_FILE_BYTES: usize = 256_000_000;

/// The refusal of a file past [`MAX_FILE_BYTES`], which the page can give without opening it.
pub fn file_too_large(bytes: f64) -> String {
    let (size, limit) = ((bytes / 1e6).ceil(), MAX_FILE_BYTES / 1_000_000);
    format!(
        "This file holds {size} MB, and the limit is {limit} MB. Keep only the columns that you need, or split it."
    )
}

/// What the user says about a file. Whatever is left out is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct ImportOptions {
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
    /// Counted from 1; 0 where there is no header.
    pub header_line: Option<usize>,
    /// By the name of the input's column: its `source` (an index from 0, a heading, or null for none), its
    /// `unit`, and the `meanings` of its texts (an option's value, or "" to leave those rows out).
    pub columns: Record,
    /// For text with no header: the names of its columns in order, each with the unit of its bare numbers.
    pub without_header: Record,
    /// Rows that cannot be read are named in the notes, and do not refuse the file.
    pub skip_bad_rows: bool,
}

/// A file as a table or a series.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Imported {
    pub ok: bool,
    /// Open questions and bad rows.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<Problem>,
    /// Ready to pass as the input. It crosses to JavaScript apart from the rest, to keep its arrays packed.
    #[serde(skip)]
    pub value: Value,
    /// The unit of a series.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// All that was assumed or left out.
    pub notes: Vec<String>,
    /// `None` where the file could not be opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preview: Option<Preview>,
}

impl Imported {
    pub fn refused(problem: Problem) -> Self {
        Self { errors: vec![problem], ..Self::default() }
    }
}

/// The settings with which a file was read, and its first rows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// The names of a workbook's sheets. Empty for text.
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
    /// Counted from 1; 0 where there is no header.
    pub header_line: usize,
    /// A name for each column of the file.
    pub headers: Vec<String>,
    /// The first rows of the file as written, and the first of those that are bad or left out.
    pub rows: Vec<PreviewRow>,
    /// The input's columns, and where each came from.
    pub columns: Vec<PreviewColumn>,
    /// What must be answered, through the options, before the file can be read.
    pub questions: Vec<Question>,
    pub rows_read: usize,
    pub bad_rows: usize,
}

/// What stands between the cells of a line of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    /// Each line is one cell.
    None,
    Comma,
    /// Two or more spaces.
    Gaps,
    /// One or more spaces.
    Spaces,
}

impl Separator {
    /// Every separator, in the order of preference, with its name in the options and its label.
    pub const ALL: [(Self, &str, &str); 7] = [
        (Self::Tab, "tab", "Tabs"),
        (Self::Semicolon, "semicolon", "Semicolons"),
        (Self::Bar, "bar", "Vertical bars"),
        (Self::None, "none", "None (one column)"),
        (Self::Comma, "comma", "Commas"),
        (Self::Gaps, "gaps", "Two or more spaces"),
        (Self::Spaces, "spaces", "Spaces"),
    ];
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewRow {
    pub line: usize,
    pub role: RowRole,
    pub cells: Vec<String>,
    /// What was read, for each of [`Preview::columns`]. Empty unless the role is `Data`.
    pub read: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RowRole {
    /// The names of the columns, or their units.
    Header,
    Data,
    Bad,
    /// A title, a comment or a total.
    LeftOut,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PreviewColumn {
    /// Its key in the options. A distribution's parameter has a dotted path.
    pub name: String,
    pub label: String,
    pub required: bool,
    /// The index of the file's column that fills it.
    pub source: Option<usize>,
    /// The unit of its bare numbers; `None` for a column that takes no unit.
    pub unit: Option<String>,
    /// Units worth offering.
    pub unit_menu: Vec<String>,
    /// For a choice: each option's value and label.
    pub options: Vec<(String, String)>,
    /// For a choice: each text in the file, and the option that it was taken for, or "" if it is left out.
    pub meanings: Vec<(String, Option<String>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub about: Topic,
    /// The name of the column that it concerns, if any.
    pub column: Option<String>,
    pub text: String,
}

/// The option that answers a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    Separator,
    DecimalMark,
    Source,
    Unit,
    Meanings,
}
