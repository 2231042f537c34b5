//! Chapter 1: static loads.

mod helical_spring;
mod stress_strength;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        1,
        "Static loads",
        "Stress, strain and deflection of simple parts, and the chance that one load exceeds one strength.",
    )
    .source(sources::HANDBOOK)
    .calculators(&[helical_spring::calculator, stress_strength::calculator])
}
