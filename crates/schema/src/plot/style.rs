//! How a mark or a shape looks, named by its meaning. The theme chooses the colours.

use serde::{Deserialize, Serialize};

/// The part that something plays in a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    /// The next series colour for data on a chart; ink for rules, notes and sketches.
    #[default]
    Auto,
    /// A load, stress or demand: orange.
    Load,
    /// A strength or capacity: blue.
    Strength,
    /// Failure, damage or a limit: red.
    Failure,
    /// The answer: violet.
    Result,
    /// A target or requirement: green.
    Target,
    /// Context: grey.
    Muted,
    /// The colour of text.
    Ink,
    /// The nth of a family, from 0. Colours repeat after eight.
    Series(usize),
}

/// The pattern of a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Dash {
    /// Dashed for rules; otherwise solid, unless a family of curves needs patterns to tell them apart.
    #[default]
    Auto,
    Solid,
    Dashed,
    Dotted,
    /// Long and short dashes, as for a centre line.
    Chain,
}

/// The thickness of a line, or the size of a marker.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Weight {
    Thin,
    #[default]
    Normal,
    Bold,
}

/// The symbol drawn at a point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Marker {
    /// None on a line; otherwise a shape that differs from series to series.
    #[default]
    Auto,
    Circle,
    /// An open circle.
    Ring,
    Square,
    Diamond,
    Triangle,
    /// A failure.
    Cross,
    /// An open circle with an arrow to the right: a test stopped before failure.
    RunOut,
    /// A short upright stroke.
    Tick,
}

/// The inside of a closed shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fill {
    #[default]
    None,
    /// The colour of the page, which hides what lies beneath.
    Paper,
    /// A light wash of the tone.
    Tint,
    Solid,
    /// Section lines.
    Hatch,
}

/// Where text sits, seen from the point that it belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// The natural place for the shape: on the point for text, inside a box, at an arrow's tail.
    #[default]
    Auto,
    Above,
    Below,
    Left,
    Right,
}

/// The builder methods of whatever has a `tone`, a `dash` and a `weight`.
macro_rules! line_styles {
    () => {
        /// Sets the colour, by its meaning.
        pub fn tone(mut self, tone: Tone) -> Self {
            self.tone = tone;
            self
        }

        /// A solid line.
        pub fn solid(mut self) -> Self {
            self.dash = Dash::Solid;
            self
        }

        /// A dashed line.
        pub fn dashed(mut self) -> Self {
            self.dash = Dash::Dashed;
            self
        }

        /// A dotted line.
        pub fn dotted(mut self) -> Self {
            self.dash = Dash::Dotted;
            self
        }

        /// A line of long and short dashes, as for a centre line.
        pub fn chain(mut self) -> Self {
            self.dash = Dash::Chain;
            self
        }

        /// Heavier, for what matters most.
        pub fn bold(mut self) -> Self {
            self.weight = Weight::Bold;
            self
        }

        /// Lighter, for context.
        pub fn thin(mut self) -> Self {
            self.weight = Weight::Thin;
            self
        }

        /// Thin and grey.
        pub fn muted(mut self) -> Self {
            (self.tone, self.weight) = (Tone::Muted, Weight::Thin);
            self
        }
    };
}

pub(super) use line_styles;
