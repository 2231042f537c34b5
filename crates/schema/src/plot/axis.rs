//! An axis: its name, its unit and how values are spaced along it.

use serde::{Deserialize, Serialize};

use super::is_default;

/// Probabilities at which to rule a paper made with [`Axis::paper`].
pub const PAPER_PROBABILITIES: [f64; 21] = [
    1e-6, 1e-5, 1e-4, 1e-3, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99,
    0.999, 0.9999, 0.99999,
];

/// How values are spaced along an axis. Each is described at the [`Axis`] method that chooses it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scale {
    #[default]
    Linear,
    Log,
    Reciprocal,
    Weibull,
    Normal,
    Gumbel,
    Logit,
    Nines,
    Paper(Vec<(f64, f64)>),
    Ticks(Vec<(f64, String)>),
    Categories(Vec<String>),
}

impl Scale {
    /// Whether `value` has a place on this scale.
    pub fn holds(&self, value: f64) -> bool {
        match self {
            Self::Log | Self::Reciprocal => value > 0.0 && value.is_finite(),
            Self::Weibull | Self::Normal | Self::Gumbel | Self::Logit | Self::Nines => {
                value > 0.0 && value < 1.0
            }
            _ => value.is_finite(),
        }
    }
}

/// One axis of a chart. Data stay in SI; the reader sees `(value − offset) / factor`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Axis {
    pub label: String,
    #[serde(skip_serializing_if = "is_default")]
    pub unit: String,
    pub factor: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub offset: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub scale: Scale,
    /// The lower end in SI. Without it the axis fits its data.
    #[serde(skip_serializing_if = "is_default")]
    pub min: Option<f64>,
    /// The upper end in SI. Without it the axis fits its data.
    #[serde(skip_serializing_if = "is_default")]
    pub max: Option<f64>,
    /// A fitted lower end goes no lower than this.
    #[serde(skip_serializing_if = "is_default")]
    pub floor: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub from_zero: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub reversed: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub whole: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub unlabelled: bool,
}

impl Default for Axis {
    fn default() -> Self {
        Self {
            label: String::new(),
            unit: String::new(),
            factor: 1.0,
            offset: 0.0,
            scale: Scale::Linear,
            min: None,
            max: None,
            floor: None,
            from_zero: false,
            reversed: false,
            whole: false,
            unlabelled: false,
        }
    }
}

impl Axis {
    /// A linear axis of plain numbers that fits its data.
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    /// Named places at 0, 1, 2 and so on: left to right, or top to bottom.
    /// As a chart's y axis it turns bars on their side, which suits long names.
    pub fn categories(names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::default().scale(Scale::Categories(names.into_iter().map(Into::into).collect()))
    }

    /// The y axis of a probability density: from zero, with no numbers.
    pub fn density() -> Self {
        Self::new("Probability density").from_zero().unlabelled()
    }

    /// Replaces the name.
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = label.into();
        self
    }

    /// Shows `(value − offset) / factor`, in the unit written `pretty`.
    pub fn unit(mut self, pretty: String, factor: f64, offset: f64) -> Self {
        (self.unit, self.factor, self.offset) = (pretty, factor, offset);
        self
    }

    /// Shows fractions as percentages.
    pub fn percent(self) -> Self {
        self.unit("%".into(), 0.01, 0.0)
    }

    /// Sets the scale from a value, as when an input chooses it.
    pub fn scale(mut self, scale: Scale) -> Self {
        self.scale = scale;
        self
    }

    /// Logarithmic. See also [`Axis::floor`].
    pub fn log(self) -> Self {
        self.scale(Scale::Log)
    }

    /// Spaced as `1 / value` but labelled with the value, rising to the right: an Arrhenius axis.
    /// The data are plain temperatures in kelvin.
    pub fn reciprocal(self) -> Self {
        self.scale(Scale::Reciprocal)
    }

    /// Weibull (and smallest extreme value) paper, `ln(−ln(1 − p))`. The data are probabilities.
    pub fn weibull(self) -> Self {
        self.scale(Scale::Weibull)
    }

    /// Normal (and lognormal) paper. The data are probabilities.
    pub fn normal(self) -> Self {
        self.scale(Scale::Normal)
    }

    /// Largest extreme value paper, `−ln(−ln p)`. The data are probabilities.
    pub fn gumbel(self) -> Self {
        self.scale(Scale::Gumbel)
    }

    /// Spreads out both tails, `ln(p / (1 − p))`. The data are probabilities.
    pub fn logit(self) -> Self {
        self.scale(Scale::Logit)
    }

    /// A reliability axis that reads 0.9, 0.99, 0.999 upwards. **The data are failure probabilities**,
    /// so that 1 − 10⁻²⁰ keeps its place. For data that are reliabilities, use [`Axis::logit`].
    pub fn nines_from_failure(self) -> Self {
        self.scale(Scale::Nines)
    }

    /// Any other probability paper, ruled at `(position, probability)` pairs in rising order
    /// (see [`PAPER_PROBABILITIES`]). The data are positions.
    pub fn paper(self, rulings: Vec<(f64, f64)>) -> Self {
        self.scale(Scale::Paper(rulings))
    }

    /// A linear axis with only these `(position, label)` ticks.
    pub fn ticks(self, ticks: Vec<(f64, String)>) -> Self {
        self.scale(Scale::Ticks(ticks))
    }

    /// Fixes both ends, in SI. Whatever lies outside is clipped.
    pub fn range(self, min: f64, max: f64) -> Self {
        self.min(min).max(max)
    }

    /// Fixes the lower end, in SI.
    pub fn min(mut self, min: f64) -> Self {
        self.min = Some(min);
        self
    }

    /// Fixes the upper end, in SI.
    pub fn max(mut self, max: f64) -> Self {
        self.max = Some(max);
        self
    }

    /// Fits the data, but no lower than this: for a tail that plunges on a log axis.
    /// A working point below the floor still stays in view.
    pub fn floor(mut self, floor: f64) -> Self {
        self.floor = Some(floor);
        self
    }

    /// Keeps zero in view.
    pub fn from_zero(mut self) -> Self {
        self.from_zero = true;
        self
    }

    /// Runs right to left, or top to bottom.
    pub fn reversed(mut self) -> Self {
        self.reversed = true;
        self
    }

    /// Ticks only at whole numbers.
    pub fn whole(mut self) -> Self {
        self.whole = true;
        self
    }

    /// Shows the name but no numbers.
    pub fn unlabelled(mut self) -> Self {
        self.unlabelled = true;
        self
    }

    /// An SI value as the reader sees it.
    pub fn shown(&self, value: f64) -> f64 {
        (value - self.offset) / self.factor
    }

    /// Whether the axis is a list of names.
    pub fn is_categories(&self) -> bool {
        matches!(self.scale, Scale::Categories(_))
    }
}
