//! The parts of a sketch: outlines, arrows, dimensions, supports and text.

use serde::{Deserialize, Serialize};

use super::style::line_styles;
use super::{Dash, Fill, Point, Side, Tone, Weight, is_default, linear_grid};

/// What a [`Shape`] draws. Each is described at the constructor of the same name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ShapeKind {
    #[default]
    Line,
    Polygon,
    Dot,
    Text,
    Wall,
    DistributedLoad,
    /// With its offset in pixels.
    Dimension(f64),
    /// Whether it is clockwise.
    Moment(bool),
    Support(Support),
}

/// The symbol for the way that a beam is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Support {
    Pin,
    Roller,
    /// Built into a wall that lies to the left.
    FixedLeft,
    /// Built into a wall that lies to the right.
    FixedRight,
}

/// One part of a sketch. Text, arrowheads, hatching and symbols keep their size at any scale.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Shape {
    pub kind: ShapeKind,
    pub points: Vec<Point>,
    #[serde(skip_serializing_if = "is_default")]
    pub label: String,
    #[serde(skip_serializing_if = "is_default")]
    pub side: Side,
    #[serde(skip_serializing_if = "is_default")]
    pub tone: Tone,
    #[serde(skip_serializing_if = "is_default")]
    pub dash: Dash,
    #[serde(skip_serializing_if = "is_default")]
    pub weight: Weight,
    #[serde(skip_serializing_if = "is_default")]
    pub fill: Fill,
    /// Whether a line ends in an arrowhead.
    #[serde(skip_serializing_if = "is_default")]
    pub head: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub tags: Vec<usize>,
    /// Whether the shape is hidden, rather than unlit, in views that lack its tags.
    #[serde(skip_serializing_if = "is_default")]
    pub only_in_view: bool,
}

/// Points along an ellipse, between two angles in radians.
fn elliptic_arc(centre: Point, radii: (f64, f64), from: f64, to: f64) -> Vec<Point> {
    let angles = linear_grid(from, to, 49).into_iter();
    angles.map(|angle| (centre.0 + radii.0 * angle.cos(), centre.1 + radii.1 * angle.sin())).collect()
}

impl Shape {
    fn of(kind: ShapeKind, points: Vec<Point>) -> Self {
        Self { kind, points, ..Self::default() }
    }

    /// A straight line.
    pub fn line(from: Point, to: Point) -> Self {
        Self::of(ShapeKind::Line, vec![from, to])
    }

    /// An open line through the points.
    pub fn path(points: impl IntoIterator<Item = Point>) -> Self {
        Self::of(ShapeKind::Line, points.into_iter().collect())
    }

    /// A closed outline. Its label is wrapped to fit inside.
    pub fn polygon(points: impl IntoIterator<Item = Point>) -> Self {
        Self::of(ShapeKind::Polygon, points.into_iter().collect())
    }

    /// A rectangle, from two opposite corners. Its label is wrapped to fit inside.
    pub fn rectangle(corner: Point, opposite: Point) -> Self {
        Self::polygon(vec![corner, (opposite.0, corner.1), opposite, (corner.0, opposite.1)])
    }

    /// A circle.
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::ellipse(centre, radius, radius)
    }

    /// An ellipse, from its half width and half height.
    pub fn ellipse(centre: Point, x_radius: f64, y_radius: f64) -> Self {
        Self::polygon(elliptic_arc(centre, (x_radius, y_radius), 0.0, std::f64::consts::TAU))
    }

    /// Part of a circle, between angles in radians anticlockwise from the x axis.
    pub fn arc(centre: Point, radius: f64, from: f64, to: f64) -> Self {
        Self::path(elliptic_arc(centre, (radius, radius), from, to))
    }

    /// A straight arrow, with its label at the tail.
    pub fn arrow(tail: Point, tip: Point) -> Self {
        Self::line(tail, tip).head()
    }

    /// A row of arrows that point at the line from `from` to `to`. Their tails lie `reach` away in x and y.
    pub fn distributed_load(from: Point, to: Point, reach: (f64, f64)) -> Self {
        let tail = |point: Point| (point.0 + reach.0, point.1 + reach.1);
        Self::of(ShapeKind::DistributedLoad, vec![from, to, tail(to), tail(from)])
    }

    /// A curved arrow about a point.
    pub fn moment(at: Point, clockwise: bool) -> Self {
        Self::of(ShapeKind::Moment(clockwise), vec![at])
    }

    /// A dimension between two points, drawn `offset` **pixels** to the left of the way from `from` to
    /// `to` (above, going right), or to the right if negative. About 20 clears an outline.
    pub fn dimension(from: Point, to: Point, offset: f64, text: impl Into<String>) -> Self {
        Self::of(ShapeKind::Dimension(offset), vec![from, to]).label(text)
    }

    /// Fixed ground, hatched on the right of the way from `from` to `to` (below, going right).
    pub fn wall(from: Point, to: Point) -> Self {
        Self::of(ShapeKind::Wall, vec![from, to])
    }

    /// A beam's support, touching the point.
    pub fn support(at: Point, support: Support) -> Self {
        Self::of(ShapeKind::Support(support), vec![at])
    }

    /// A small solid dot.
    pub fn dot(at: Point) -> Self {
        Self::of(ShapeKind::Dot, vec![at])
    }

    /// Text centred on a point, or to one [`Shape::side`] of it. `\n` starts a new line.
    pub fn text(at: Point, text: impl Into<String>) -> Self {
        Self::of(ShapeKind::Text, vec![at]).label(text)
    }

    /// A fault tree's AND gate, `size` wide and high.
    pub fn and_gate(centre: Point, size: f64) -> Self {
        let (x, y, half) = (centre.0, centre.1, size / 2.0);
        let mut outline = elliptic_arc(centre, (half, half), 0.0, std::f64::consts::PI);
        outline.extend([(x - half, y - half), (x + half, y - half)]);
        Self::polygon(outline).fill(Fill::Paper)
    }

    /// A fault tree's OR gate, `size` wide and high. It hides lines drawn to its centre before it.
    pub fn or_gate(centre: Point, size: f64) -> Self {
        const HOLLOW: f64 = 0.4;
        let across = linear_grid(-1.0, 1.0, 25);
        let top = across.iter().map(|&x| (x, 2.0 * (1.0 - x.abs()).powf(0.4) - 1.0));
        let base = across.iter().rev().map(|&x| (x, HOLLOW * (1.0 - x * x) - 1.0));
        let outline = top.chain(base).map(|(x, y)| (centre.0 + x * size / 2.0, centre.1 + y * size / 2.0));
        Self::polygon(outline).fill(Fill::Paper)
    }

    /// Writes text inside a closed shape, or beside any other. `\n` starts a new line.
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = label.into();
        self
    }

    /// Puts the text on this side of the shape.
    pub fn side(mut self, side: Side) -> Self {
        self.side = side;
        self
    }

    /// Fills a closed shape.
    pub fn fill(mut self, fill: Fill) -> Self {
        self.fill = fill;
        self
    }

    /// Ends a line, path or arc with an arrowhead.
    pub fn head(mut self) -> Self {
        self.head = true;
        self
    }

    line_styles!();

    /// Lights the shape in views that have this tag, and fades it in views that light others.
    /// May be repeated.
    pub fn tag(mut self, tag: usize) -> Self {
        self.tags.push(tag);
        self
    }

    /// Shows the shape only in views that have this tag. May be repeated.
    pub fn only_in(mut self, tag: usize) -> Self {
        self.only_in_view = true;
        self.tags.push(tag);
        self
    }
}
