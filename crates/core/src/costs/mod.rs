//! What unreliability costs: the return on an improvement, and the spares to hold.

mod improvement;
mod spares;

pub use improvement::Improvement;
pub use spares::SparesDemand;
