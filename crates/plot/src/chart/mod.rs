//! Charts: from marks and axes to a framed, labelled drawing.

mod axes;
mod bars;
mod fit;
mod frame;
mod labels;
mod legend;
mod looks;
mod painter;
mod plan;

pub use bars::{bars_of, lies_sideways};
pub use fit::{fit_x, held_or_fitted};
pub use frame::Frame;
pub use plan::{Plan, Sides};
