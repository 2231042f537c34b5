//! Chapter 3: degradation and fatigue.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        3,
        "Degradation and fatigue",
        "Strength that wastes away, damage that adds up, and cracks that grow.",
    )
    .source(sources::HANDBOOK)
}
