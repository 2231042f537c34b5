//! Chapter 8: parametric accelerated life testing.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        8,
        "Parametric accelerated life testing",
        "Set a life target, shorten the test, size it, and judge each round of redesign.",
    )
    .source(sources::WOO)
}
