//! Draws Shay's plot descriptions as SVG, reads values off them, and puts them into words and tables.
//!
//! ```
//! use shay_plot::{Options, render};
//! use shay_schema::plot::{Axis, Chart, Figure, Mark, sample};
//!
//! let chart = Chart::new("Decay", Axis::new("Time"), Axis::new("Share left").log());
//! let figure = Figure::from(chart.with(Mark::line(sample(0.0, 30.0, |time| (-time).exp()))));
//! let drawing = render(&figure, &Options::new(600.0));
//! assert!(drawing.svg.starts_with("<svg"));
//! ```
//!
//! plotters maps the data, rules the grid and draws the shapes, through axes and a backend of our own:
//! its log axis fails far into the tails, and its SVG backend has fixed colours, rounds to whole pixels
//! and measures text through the DOM. Nothing here needs a browser.
//!
//! An SVG carries light colours of its own. Each element also has a class such as `plot-blue`, whose
//! CSS `color` a page sets for its theme.

mod axis;
mod chart;
pub mod csv;
mod drawing;
mod layout;
mod number;
mod pie;
mod reading;
mod sketch;
mod summary;
mod surface;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use drawing::{Drawing, Options, elements, focus, render, views};
pub use reading::{Cursor, Reading, Step};
pub use summary::summary;
pub use table::{Cell, Table, tables};
pub use text::{Script, plain_text, spans};
