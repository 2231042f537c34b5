//! Roots, minima and integrals in one variable. Every loop is bounded, and not converging is an error.

mod minimum;
mod order;
mod quadrature;
mod root;

pub use minimum::{Minimum, minimise};
pub use order::Arrange;
pub use quadrature::{integrate, integrate_pieces};
pub use root::{expand_bracket, find_positive_root, find_root, find_root_near, first_where};

pub(crate) use quadrature::{Panel, refine};

/// The relative difference within which [`nearly_equal`] takes two numbers to be the same.
pub const ROUNDING_TOLERANCE: f64 = 1e-12;

/// Whether two numbers agree within 1e-12 relative, as one value does after a change of units.
pub fn nearly_equal(a: f64, b: f64) -> bool {
    let difference = (a - b).abs();
    a == b || (difference.is_finite() && difference <= ROUNDING_TOLERANCE * a.abs().max(b.abs()))
}

/// Whether `a ≥ b`, counting [`nearly_equal`] numbers as equal.
pub fn at_least(a: f64, b: f64) -> bool {
    a >= b || nearly_equal(a, b)
}
