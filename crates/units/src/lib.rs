//! Quantities as people type them: parsing, dimensions, conversion and display.
//!
//! ```
//! use shay_units::{Measure, Quantity};
//!
//! let wire = Quantity::parse_as("3/8 in", Measure::Length).unwrap();
//! assert_eq!(wire.si(), 0.009525);
//! assert!(Quantity::parse_as("3/8 psi", Measure::Length).is_err());
//! ```

mod dimension;
mod error;
mod format;
mod grammar;
mod measure;
mod names;
mod number;
mod preferences;
mod quantity;
mod table;
mod unit;

pub use dimension::Dimension;
pub use error::Error;
pub use format::{format_input, format_number, format_probability, plural_ending};
pub use measure::{Measure, System};
pub use number::{DecimalMark, join_quantity, leading_number, parse_number, split_quantity};
pub use preferences::Preferences;
pub use quantity::Quantity;
pub use unit::Unit;

/// The longest text, in bytes, that is read as a number, a unit or a quantity.
pub const MAX_TEXT_LENGTH: usize = 200;
