//! A chart: marks on a pair of axes.

use serde::{Deserialize, Serialize};

use super::{Axis, Mark, is_default};

/// Marks on a pair of axes. Fills are drawn first, then lines, then points, each in the order given.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Chart {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    /// A second y axis, for marks that are [`Mark::on_right`].
    #[serde(skip_serializing_if = "is_default")]
    pub right: Option<Box<Axis>>,
    /// A second x axis, with its SI value for each SI unit of x.
    #[serde(skip_serializing_if = "is_default")]
    pub top: Option<(Box<Axis>, f64)>,
    #[serde(skip_serializing_if = "is_default")]
    pub equal_aspect: bool,
    pub marks: Vec<Mark>,
}

impl Chart {
    /// An empty chart. As one panel of several, its title may be empty.
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, ..Self::default() }
    }

    /// A sentence that says what to look for.
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = caption.into();
        self
    }

    /// Adds a mark.
    pub fn with(mut self, mark: Mark) -> Self {
        self.push(mark);
        self
    }

    /// Adds each mark of a list, an iterator or an `Option`.
    pub fn with_all(mut self, marks: impl IntoIterator<Item = Mark>) -> Self {
        self.marks.extend(marks);
        self
    }

    /// Adds a mark, in a loop or a branch.
    pub fn push(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    /// Adds a y axis on the right, for marks that are [`Mark::on_right`].
    pub fn right_axis(mut self, axis: Axis) -> Self {
        self.right = Some(Box::new(axis));
        self
    }

    /// Repeats the x axis along the top as `x × ratio` in SI: cycles over hours, say.
    pub fn top_axis(mut self, axis: Axis, ratio: f64) -> Self {
        self.top = Some((Box::new(axis), ratio));
        self
    }

    /// Gives one SI unit the same length on both axes, so that circles are round.
    pub fn equal_aspect(mut self) -> Self {
        self.equal_aspect = true;
        self
    }
}
