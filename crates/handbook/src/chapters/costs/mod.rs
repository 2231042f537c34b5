//! Chapter 10: costs, spares and growth.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        10,
        "Costs, spares and growth",
        "Whether an improvement pays, what to stock, and whether a product is getting better.",
    )
    .source(sources::HANDBOOK)
}
