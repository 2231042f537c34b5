//! A figure: a title, a caption and one or more panels.

use serde::{Deserialize, Serialize};

use super::{Chart, Sketch, is_default};

/// One titled, captioned figure.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Figure {
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    #[serde(skip_serializing_if = "is_default")]
    pub layout: Layout,
    pub panels: Vec<Panel>,
}

/// How a figure's panels are arranged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Layout {
    /// Independent panels, side by side where there is room.
    #[default]
    Beside,
    /// One above another, on one x axis.
    Stacked,
}

/// One part of a figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Panel {
    Chart(Box<Chart>),
    Sketch(Sketch),
    Pie(Pie),
}

/// Shares of a whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Pie {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    /// Names and amounts. Each is shown as its share of the total.
    pub slices: Vec<(String, f64)>,
}

impl Pie {
    /// A pie of named amounts, clockwise from the top.
    pub fn new(title: impl Into<String>, slices: Vec<(String, f64)>) -> Self {
        Self { title: title.into(), caption: String::new(), slices }
    }

    /// A sentence that says what to look for.
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = caption.into();
        self
    }
}

impl Figure {
    /// Panels one above another on one x axis, that of the last chart: add them with [`Figure::with`].
    /// A sketch among them takes its x in the charts' SI, and its y is stretched to a low strip.
    pub fn stacked(title: impl Into<String>) -> Self {
        Self { title: title.into(), layout: Layout::Stacked, ..Self::default() }
    }

    /// Independent panels side by side, or one above another on a phone: add them with [`Figure::with`].
    pub fn beside(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Adds a chart, a sketch or a pie. Its title, if it has one, heads its panel.
    pub fn with(mut self, panel: impl Into<Panel>) -> Self {
        self.panels.push(panel.into());
        self
    }

    /// A sentence that says what to look for.
    pub fn caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = caption.into();
        self
    }

    /// Whether there is nothing to see, as when no value has a place on a log axis.
    pub fn is_blank(&self) -> bool {
        self.panels.iter().all(|panel| match panel {
            Panel::Chart(chart) => chart.marks.iter().all(|mark| mark.x.is_empty() && mark.y.is_empty()),
            Panel::Sketch(sketch) => sketch.shapes.is_empty(),
            Panel::Pie(pie) => pie.slices.is_empty(),
        })
    }

    /// A figure of one panel, which hands over its title and caption.
    fn single(mut panel: Panel) -> Self {
        let (title, caption) = match &mut panel {
            Panel::Chart(chart) => (&mut chart.title, &mut chart.caption),
            Panel::Sketch(sketch) => (&mut sketch.title, &mut sketch.caption),
            Panel::Pie(pie) => (&mut pie.title, &mut pie.caption),
        };
        let (title, caption) = (std::mem::take(title), std::mem::take(caption));
        Self { title, caption, layout: Layout::Beside, panels: vec![panel] }
    }
}

impl Panel {
    /// The panel's own heading, which may be empty.
    pub fn title(&self) -> &str {
        match self {
            Self::Chart(chart) => &chart.title,
            Self::Sketch(sketch) => &sketch.title,
            Self::Pie(pie) => &pie.title,
        }
    }
}

impl From<Chart> for Panel {
    fn from(chart: Chart) -> Self {
        Self::Chart(Box::new(chart))
    }
}

impl From<Sketch> for Panel {
    fn from(sketch: Sketch) -> Self {
        Self::Sketch(sketch)
    }
}

impl From<Pie> for Panel {
    fn from(pie: Pie) -> Self {
        Self::Pie(pie)
    }
}

impl From<Chart> for Figure {
    fn from(chart: Chart) -> Self {
        Self::single(chart.into())
    }
}

impl From<Sketch> for Figure {
    fn from(sketch: Sketch) -> Self {
        Self::single(sketch.into())
    }
}

impl From<Pie> for Figure {
    fn from(pie: Pie) -> Self {
        Self::single(pie.into())
    }
}
