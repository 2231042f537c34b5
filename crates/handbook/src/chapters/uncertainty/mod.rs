//! Chapter 12: your own model.

mod fault_tree;
mod fmeca;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(12, "Your own model", "Your own formula, fault logic or list of failure modes.")
        .calculators(&[fault_tree::calculator, fmeca::calculator])
}
