//! The things that a chart shows: lines, points, bars, rules and the rest.

use serde::{Deserialize, Serialize};

use super::style::line_styles;
use super::{Dash, Marker, Point, Tone, Weight, is_default, linear_grid};

/// What a [`Mark`] draws. Each is described at the constructor of the same name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum MarkKind {
    #[default]
    Line,
    Steps,
    Area,
    Region,
    Band,
    Points,
    WorkingPoint,
    Note,
    Rug,
    Stems,
    Arrows,
    YRanges,
    XRanges,
    XRule,
    YRule,
    XSpan,
    YSpan,
    Bars,
    Histogram,
    HeatMap,
}

/// One thing on a chart, with its data in SI, by column.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Mark {
    pub kind: MarkKind,
    /// Positions along x. For bars, positions along whichever axis they stand on.
    #[serde(skip_serializing_if = "is_default")]
    pub x: Vec<f64>,
    /// Positions along y. For bars, their values.
    #[serde(skip_serializing_if = "is_default")]
    pub y: Vec<f64>,
    /// The lower ends of a band or of ranges; the left edges of a histogram's bins.
    #[serde(skip_serializing_if = "is_default")]
    pub low: Vec<f64>,
    /// The upper ends of a band or of ranges; the right edges of a histogram's bins.
    #[serde(skip_serializing_if = "is_default")]
    pub high: Vec<f64>,
    /// The value of each cell of a heat map, whose centres are `x` and `y`.
    #[serde(skip_serializing_if = "is_default")]
    pub values: Vec<f64>,
    /// The width and height of a heat map's cells.
    #[serde(skip_serializing_if = "is_default")]
    pub cell: Point,
    /// Text for each point, bar or cell.
    #[serde(skip_serializing_if = "is_default")]
    pub texts: Vec<String>,
    /// The indices of points that are not joined to the one before.
    #[serde(skip_serializing_if = "is_default")]
    pub breaks: Vec<usize>,
    /// The indices of bars, points or cells that stand out.
    #[serde(skip_serializing_if = "is_default")]
    pub highlighted: Vec<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub label: String,
    #[serde(skip_serializing_if = "is_default")]
    pub tone: Tone,
    #[serde(skip_serializing_if = "is_default")]
    pub dash: Dash,
    #[serde(skip_serializing_if = "is_default")]
    pub weight: Weight,
    #[serde(skip_serializing_if = "is_default")]
    pub marker: Marker,
    /// Where bars, stems and areas start, if not at zero.
    #[serde(skip_serializing_if = "is_default")]
    pub baseline: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub filled: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub stacked: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub on_right: bool,
    /// Whether the axes ignore this mark when they fit themselves to the data.
    #[serde(skip_serializing_if = "is_default")]
    pub backdrop: bool,
    /// Whether points were left out to keep the figure quick.
    #[serde(skip_serializing_if = "is_default")]
    pub thinned: bool,
}

impl Mark {
    fn of(kind: MarkKind, x: Vec<f64>, y: Vec<f64>) -> Self {
        Self { kind, x, y, ..Self::default() }
    }

    fn through(kind: MarkKind, points: &mut dyn Iterator<Item = Point>) -> Self {
        let (x, y) = points.unzip();
        Self::of(kind, x, y)
    }

    fn between(kind: MarkKind, rows: &mut dyn Iterator<Item = (f64, f64, f64)>) -> Self {
        let mut mark = Self { kind, ..Self::default() };
        for (at, low, high) in rows {
            if kind == MarkKind::XRanges { &mut mark.y } else { &mut mark.x }.push(at);
            mark.low.push(low);
            mark.high.push(high);
        }
        mark
    }

    /// A line through the points, in order. A density is `Mark::line(points).filled()`.
    pub fn line(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Line, &mut points.into_iter())
    }

    /// A staircase: each y holds until the next x.
    pub fn steps(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Steps, &mut points.into_iter())
    }

    /// Strong shading between a curve and the baseline, with no outline: a tail or an overlap.
    pub fn area(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Area, &mut points.into_iter())
    }

    /// A lightly shaded polygon with an outline: a safe zone, a likelihood contour.
    pub fn region(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Region, &mut points.into_iter())
    }

    /// A marker at each point.
    pub fn points(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Points, &mut points.into_iter())
    }

    /// A stalk from the baseline up to a marker at each point: probabilities of counts.
    pub fn stems(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Stems, &mut points.into_iter())
    }

    /// An arrow from the baseline to each point: cash flows, loads.
    pub fn arrows(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Arrows, &mut points.into_iter())
    }

    /// Bars at `(position, value)`, for an axis of numbers.
    pub fn bars_at(points: impl IntoIterator<Item = Point>) -> Self {
        Self::through(MarkKind::Bars, &mut points.into_iter())
    }

    /// Light shading between two curves, from rows of `(x, low, high)`.
    pub fn band(rows: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self::between(MarkKind::Band, &mut rows.into_iter())
    }

    /// Upright error bars, from rows of `(x, low, high)`.
    pub fn y_ranges(rows: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self::between(MarkKind::YRanges, &mut rows.into_iter())
    }

    /// Level bars from rows of `(y, from, to)`: intervals and timelines. A marker, if set, ends each.
    pub fn x_ranges(rows: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self::between(MarkKind::XRanges, &mut rows.into_iter())
    }

    /// A circle, such as Mohr's, for a chart of equal aspect.
    pub fn circle(centre: Point, radius: f64) -> Self {
        let angles = linear_grid(0.0, std::f64::consts::TAU, 97).into_iter();
        Self::line(angles.map(|angle| (centre.0 + radius * angle.cos(), centre.1 + radius * angle.sin())))
    }

    /// One marker, with its label beside it.
    pub fn point(x: f64, y: f64) -> Self {
        Self::of(MarkKind::Points, vec![x], vec![y])
    }

    /// The user's own case: a ringed point with guides to both axes, and its label beside it.
    pub fn working_point(x: f64, y: f64) -> Self {
        Self::of(MarkKind::WorkingPoint, vec![x], vec![y])
    }

    /// Text at a point, or as near as there is room.
    pub fn note(x: f64, y: f64, text: impl Into<String>) -> Self {
        Self::of(MarkKind::Note, vec![x], vec![y]).label(text)
    }

    /// Short ticks along the x axis: suspensions, raw data.
    pub fn rug(positions: impl IntoIterator<Item = f64>) -> Self {
        Self::of(MarkKind::Rug, positions.into_iter().collect(), Vec::new())
    }

    /// An upright line at `x`, dashed unless told otherwise.
    pub fn x_rule(x: f64) -> Self {
        Self::of(MarkKind::XRule, vec![x], Vec::new())
    }

    /// A level line at `y`, dashed unless told otherwise.
    pub fn y_rule(y: f64) -> Self {
        Self::of(MarkKind::YRule, Vec::new(), vec![y])
    }

    /// Shades the chart between two values of x. An infinite end runs to the edge.
    pub fn x_span(from: f64, to: f64) -> Self {
        Self::of(MarkKind::XSpan, vec![from, to], Vec::new())
    }

    /// Shades the chart between two values of y. An infinite end runs to the edge.
    pub fn y_span(from: f64, to: f64) -> Self {
        Self::of(MarkKind::YSpan, Vec::new(), vec![from, to])
    }

    /// A bar for each of the chart's categories. They lie on their side if the categories are on y.
    /// Several sets of bars are grouped, unless they are [`Mark::stacked`].
    pub fn bars(values: impl IntoIterator<Item = f64>) -> Self {
        Self::bars_at((0..).map(f64::from).zip(values))
    }

    /// Touching bars. There is one more edge than there are heights.
    pub fn histogram(edges: &[f64], heights: &[f64]) -> Self {
        let mut mark = Self { kind: MarkKind::Histogram, ..Self::default() };
        for (bin, &height) in edges.windows(2).zip(heights) {
            mark.x.push(bin[0].midpoint(bin[1]));
            mark.y.push(height);
            mark.low.push(bin[0]);
            mark.high.push(bin[1]);
        }
        mark
    }

    /// Cells of one `(width, height)`, shaded by value, from rows of `(x, y, value)` at their centres.
    /// On category axes the size is `(1.0, 1.0)`. Cells left out stay blank. The label names the
    /// colour key, and the values are shown as given, so convert them to the unit that it names.
    pub fn heat_map(cell: (f64, f64), cells: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        let Self { x, low, high, .. } = Self::between(MarkKind::HeatMap, &mut cells.into_iter());
        Self { values: high, cell, ..Self::of(MarkKind::HeatMap, x, low) }
    }

    /// Names the mark: beside it for a rule, a span or a single point, otherwise in the legend.
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = label.into();
        self
    }

    line_styles!();

    /// Sets the symbol of points, or adds one to each point of a line.
    pub fn marker(mut self, marker: Marker) -> Self {
        self.marker = marker;
        self
    }

    /// Tints the space between a line or steps and the baseline.
    pub fn filled(mut self) -> Self {
        self.filled = true;
        self
    }

    /// Starts bars, stems and fills here: 1 for factors on a log axis.
    pub fn baseline(mut self, baseline: f64) -> Self {
        self.baseline = Some(baseline);
        self
    }

    /// Piles these bars on the other stacked bars of the chart.
    pub fn stacked(mut self) -> Self {
        self.stacked = true;
        self
    }

    /// Makes the bar, point or cell at this index stand out. May be repeated.
    pub fn highlight(mut self, index: usize) -> Self {
        self.highlighted.push(index);
        self
    }

    /// Gives each bar or point an error bar from `(low, high)`.
    pub fn ranges(mut self, ranges: impl IntoIterator<Item = (f64, f64)>) -> Self {
        (self.low, self.high) = ranges.into_iter().unzip();
        self
    }

    /// Writes text at each point, bar or cell, where there is room. Bars show their values otherwise.
    pub fn texts(mut self, texts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.texts = texts.into_iter().map(Into::into).collect();
        self
    }

    /// Measures the mark on the chart's right axis.
    pub fn on_right(mut self) -> Self {
        self.on_right = true;
        self
    }

    /// Keeps the mark from stretching the axes: an asymptote, a far-off limit.
    pub fn backdrop(mut self) -> Self {
        self.backdrop = true;
        self
    }

    /// The index ranges of the unbroken runs of points.
    pub fn runs(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        let count = self.x.len();
        let starts = std::iter::once(0).chain(self.breaks.iter().copied());
        let ends = self.breaks.iter().copied().chain([count]);
        starts.zip(ends).map(move |(start, end)| start..end.min(count)).filter(|run| !run.is_empty())
    }
}
