//! A figure on the page: its drawing, values under the pointer or keys, views, data and exports.

mod data;
pub mod download;
mod export;
mod parts;
mod patch;
mod view;
mod watch;

pub use view::{FigureView, PAUSE_MS};
pub use watch::{Watch, use_height};
