//! Rainflow counting of a load history, and the fatigue damage of its cycles.
//!
//! Cycles are handed to a closure as they close, so a count needs no memory beyond its open ranges.
//!
//! ```
//! use shay_core::rainflow::{Residue, count_cycles};
//!
//! let mut ranges = Vec::new();
//! let totals = count_cycles(&[0.0, 8.0, 2.0, 5.0, -1.0], Residue::HalfCycles, 0.0, &mut |cycles| {
//!     ranges.extend(cycles.iter().map(|cycle| cycle.range));
//! });
//! assert_eq!((totals.cycles, ranges.len()), (2.0, 3));
//! ```

mod count;
mod damage;
mod mean_stress;
mod reversals;
mod spectrum;

pub use count::{Cycle, Residue, Totals, count_cycles};
pub use damage::{BelowLimit, DamageCurve, DamageSum};
pub use mean_stress::MeanCorrection;
pub use reversals::for_each_reversal;
pub use spectrum::{Block, RangeCount, Spectrum};
