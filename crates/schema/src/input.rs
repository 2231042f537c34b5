//! The description of an input, from which its field, its checks and its help all follow.

use serde::{Deserialize, Serialize};

use crate::{Measured, Range, Value};

/// An input of a calculator, a column of a table, or a parameter of a distribution.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct InputSpec {
    /// The key in links, files and the JavaScript API.
    pub name: String,
    pub label: String,
    /// As in the working. What follows `_` is a subscript.
    pub symbol: String,
    pub help: String,
    pub kind: InputKind,
    /// For a number, a distribution or a unit.
    pub measured: Option<Measured>,
    /// A step between two values, such as an sd: `5 degC` is then 5 K.
    pub difference: bool,
    /// Its unit is the one that the other inputs of its [`Measured::Any`] group must match.
    pub sets_unit: bool,
    pub range: Range,
    /// The ends of a slider, in SI, where the range and the present value do not suggest good ones.
    pub slider: Option<(f64, f64)>,
    /// The options of a choice; for a distribution, the families allowed (empty for all).
    pub options: Vec<Choice>,
    pub columns: Vec<InputSpec>,
    /// The least and greatest number of rows of a table, or of numbers in a series.
    pub rows: (usize, usize),
    /// It must be given whenever it applies.
    pub required: bool,
    pub default: Option<Value>,
    /// It applies only under these choices. A column's condition names an input of the calculator.
    pub when: Option<Condition>,
    /// It is one alternative of a set.
    pub one_of: Option<OneOf>,
    /// It applies only when the input of this name is given.
    pub with: Option<String>,
    /// Seldom changed, so the page folds it away.
    pub rare: bool,
    /// A heading that the page sets above this input and those after it.
    pub heading: String,
    /// Other headers under which an imported file may hold this column.
    pub aliases: Vec<String>,
    /// Typical values that the page offers to fill in.
    pub presets: Vec<Preset>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum InputKind {
    /// A plain number, or text with a number and a unit.
    #[default]
    Number,
    Choice,
    Flag,
    /// Free text.
    Label,
    /// An array of labels, or text that separates them with commas.
    Labels,
    /// A formula in the user's own variables.
    Formula,
    /// The unit of a series, and of the inputs that share its dimension.
    Unit,
    /// An array of plain numbers, in the unit that the calculator's [`InputKind::Unit`] input gives.
    Series,
    /// An object with `family` and that family's parameters: see [`crate::families`].
    Distribution,
    /// An array of rows, or `{ columns, units }`.
    Table,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choice {
    pub value: String,
    pub label: String,
    /// Other spellings that an imported file may use.
    pub aliases: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition {
    /// The name of a choice declared earlier.
    pub input: String,
    pub values: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OneOf {
    /// The set's name, in words fit to head the choice on the page.
    pub group: String,
    /// Exactly one is wanted; otherwise at most one.
    pub required: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preset {
    pub label: String,
    pub value: Value,
}

impl InputSpec {
    /// Whether the two are alternatives of one set. An alternative is its own rival.
    pub fn is_rival_of(&self, other: &Self) -> bool {
        matches!((&self.one_of, &other.one_of), (Some(mine), Some(theirs)) if mine.group == theirs.group)
    }
}
