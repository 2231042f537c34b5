//! A sketch: an engineering drawing in free coordinates.

use serde::{Deserialize, Serialize};

use super::{Shape, is_default};

/// A drawing, to scale, with y upwards. It is fitted to its frame, text included, so any units will do.
/// Shapes are drawn in order, and text on top of them all.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sketch {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    pub shapes: Vec<Shape>,
    #[serde(skip_serializing_if = "is_default")]
    pub views: Vec<View>,
    #[serde(skip_serializing_if = "is_default")]
    pub stretched: bool,
    /// The fewest pixels to a unit at which the drawing can be read. Zero sets no limit.
    #[serde(skip_serializing_if = "is_default")]
    pub least_scale: f64,
}

/// One state of a sketch, which the reader chooses or steps to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct View {
    pub name: String,
    /// Shapes with any of these tags are lit, or appear.
    pub tags: Vec<usize>,
}

impl Sketch {
    /// An empty sketch. As one panel of several, its title may be empty.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// A sentence that says what is drawn. It stands in for the drawing for those who cannot see it.
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = caption.into();
        self
    }

    /// Adds a shape.
    pub fn with(mut self, shape: Shape) -> Self {
        self.push(shape);
        self
    }

    /// Adds each shape of a list, an iterator or an `Option`.
    pub fn with_all(mut self, shapes: impl IntoIterator<Item = Shape>) -> Self {
        self.shapes.extend(shapes);
        self
    }

    /// Scales x and y separately to fill the frame, for a part too slender to draw to scale.
    pub fn stretched(mut self) -> Self {
        self.stretched = true;
        self
    }

    /// For diagrams with text in boxes: scrolls rather than give a unit fewer pixels than this, and
    /// then opens on its first shape. Text is 13 pixels high, and about 7 to a letter.
    pub fn scroll_below(mut self, pixels_per_unit: f64) -> Self {
        self.least_scale = pixels_per_unit;
        self
    }

    /// Adds a view that lights or shows the shapes with these tags. The first view is shown first.
    pub fn view(mut self, name: impl Into<String>, tags: Vec<usize>) -> Self {
        self.views.push(View { name: name.into(), tags });
        self
    }

    /// Adds a shape, in a loop or a branch.
    pub fn push(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }
}
