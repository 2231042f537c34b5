//! Shay's calculators, with their working, plots and worked examples.
//!
//! ```
//! use shay_schema::{Options, Record};
//!
//! let inputs = Record::new()
//!     .with("wire_diameter", "0.1 in")
//!     .with("coil_diameter", "1.2 in")
//!     .with("active_coils", 12.0)
//!     .with("shear_modulus", "12e6 psi");
//! let report = shay_handbook::evaluate("helical-spring", &inputs, &Options::default());
//! let rate = report.outputs.unwrap().at("rate.value").unwrap().as_number().unwrap();
//! assert!((rate - 1266.83).abs() < 0.01);
//! ```

#[macro_use]
mod declare;
#[macro_use]
mod message;

mod analysis;
mod calculation;
mod chapters;
mod datum;
mod experiment;
mod formula;
mod guide;
mod importing;
mod lessons;
mod practice;
mod prelude;
mod present;
mod progress;
mod read;
mod registry;
mod scope;
mod shared;
mod sheet;
#[cfg(test)]
mod testing;
mod units;

pub use analysis::{destinations, propagate, solve, sweep};
pub use calculation::evaluate;
pub use experiment::simulate;
pub use importing::read_table;
pub use practice::practice;
pub use progress::set_progress_listener;
pub use registry::{calculators, contents};
