//! Chapter 6: load against strength.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        6,
        "Load against strength",
        "Distributions, safety factors, chains and the cheapest way to a reliability.",
    )
    .source(sources::MECHANICAL_RELIABILITY)
}
