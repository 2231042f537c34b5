//! Chapter 5: bounds, confidence and testing.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        5,
        "Bounds, confidence and testing",
        "What can be promised from little knowledge or a short test, and how to plan that test.",
    )
    .source(sources::HANDBOOK)
}
