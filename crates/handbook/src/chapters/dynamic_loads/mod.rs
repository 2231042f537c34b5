//! Chapter 2: repeated and changing loads.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        2,
        "Repeated and changing loads",
        "Reliability when the load comes many times, or when strength and load change with age.",
    )
    .source(sources::HANDBOOK)
}
