//! Descriptions of figures: what to draw, in SI, with no pixels or colours.
//!
//! A [`Chart`] is two [`Axis`] and some [`Mark`]s. A [`Sketch`] is a drawing made of [`Shape`]s.
//! A [`Pie`] is a list of shares. Each converts into a [`Figure`], and [`Figure::stacked`] and
//! [`Figure::beside`] put several in one.
//!
//! ```
//! use shay_schema::plot::{Axis, Chart, Figure, Mark, Tone, sample};
//!
//! let time = Axis::new("Time").unit("h".into(), 3600.0, 0.0);
//! let chart = Chart::new("Reliability against time", time, Axis::new("Reliability").range(0.0, 1.0))
//!     .caption("The part meets its target until the curve crosses the dashed line.")
//!     .with(Mark::line(sample(0.0, 3.6e6, |t| (-t / 2e6).exp())).tone(Tone::Result))
//!     .with(Mark::y_rule(0.9).label("Target").tone(Tone::Target))
//!     .with(Mark::working_point(1e6, 0.607).label("Mission"));
//! let mut figure = Figure::from(chart);
//! figure.sanitise();
//! ```
//!
//! Values that are not finite, or that have no place on their axis, may be passed freely: they leave a
//! gap. Any text may hold `_{sub}` and `^{super}` scripts, as in `K_{Ic}`.

mod axis;
mod chart;
mod figure;
mod mark;
mod sampling;
mod sanitise;
mod shape;
mod sketch;
mod style;

pub use axis::{Axis, PAPER_PROBABILITIES, Scale};
pub use chart::Chart;
pub use figure::{Figure, Layout, Panel, Pie};
pub use mark::{Mark, MarkKind};
pub use sampling::{linear_grid, log_grid, sample, sample_log};
pub use shape::{Shape, ShapeKind, Support};
pub use sketch::{Sketch, View};
pub use style::{Dash, Fill, Marker, Side, Tone, Weight};

/// A position `(x, y)`: in SI on a chart, in any units on a sketch.
pub type Point = (f64, f64);

/// Keeps fields that were never set off the wire.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
