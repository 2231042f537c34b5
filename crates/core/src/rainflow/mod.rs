//! Rainflow counting of a load history, and the fatigue damage of its cycles.
//!
//! Cycles are handed to a closure as they close, so a count needs no memory beyond its open ranges.
//!
//! ```
//! use shay_core::rainflow::{Residue, count_cycles};
//!
//! let mut total = 0.0;
//! count_cycles(&[0.0, 8.0, 2.0, 5.0, -1.0], Residue::HalfCycles, |cycle| total += cycle.count);
//! assert_eq!(total, 2.0);
//! ```

mod count;
mod damage;
mod mean_stress;
mod reversals;
mod spectrum;

pub use count::{Cycle, Residue, count_cycles};
pub use damage::{BelowLimit, DamageCurve, PowerMean};
pub use mean_stress::MeanCorrection;
pub use reversals::for_each_reversal;
pub use spectrum::{RangeCount, Spectrum};
