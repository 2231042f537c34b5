//! Fatigue by stress and life: S-N curves, and the rules that add up damage.

mod curve;
mod miner;
mod table;

pub use curve::{CurveShape, EstimatedLine, PowerLawCurve, SemiLogCurve, SnCurve, within_fatigue_limit};
pub use miner::{CycleBlock, MinerSum};
pub use table::{SnPoint, TableCurve, TableError};
