//! Fatigue by stress and life: S-N curves, the rules that add up damage, and sizing against them.

mod assembly;
mod capacity;
mod curve;
mod miner;
mod sequence;
mod spring;
mod table;

pub use assembly::{Assembly, AssemblyDesign, ScalablePart, SizedPart};
pub use capacity::DamageScatter;
pub use curve::{
    CurveShape, EstimatedLine, PowerLawCurve, ScatterBand, SemiLogCurve, SnCurve, within_fatigue_limit,
};
pub use miner::{CycleBlock, MinerSum};
pub use sequence::{DamageRule, DamageStep, LoadSequence, StressBlock};
pub use spring::{SpringFatigue, WireStrength};
pub use table::{SnPoint, TableCurve, TableError};
