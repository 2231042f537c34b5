//! The five publications that the chapters follow.

pub(crate) const HANDBOOK: &str = "J. McLinn, Mechanical Design Reliability Handbook, 2nd edition";
pub(crate) const MECHANICAL_RELIABILITY: &str = "Mechanical Reliability (chapter 6 of a textbook)";
pub(crate) const PHYSICAL_MODELS: &str = "Physical Reliability Models (lecture slides)";
pub(crate) const WOO: &str =
    "S. Woo, Reliability Design of Mechanical Systems Subject to Repetitive Stresses";
pub(crate) const RAO: &str = "S. Rao, Some Studies in Simultaneous Failure in Equipment Items";
