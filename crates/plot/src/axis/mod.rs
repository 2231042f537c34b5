//! Axes: spacing values, choosing a range, finding ticks and writing values.

mod extent;
mod ruler;
mod spacing;
mod ticks;
mod values;

pub use extent::Extent;
pub use ruler::{Ruler, Span};
pub use spacing::position;
pub use ticks::Tick;
pub use values::{Shown, brief, shown, title, with_unit};
