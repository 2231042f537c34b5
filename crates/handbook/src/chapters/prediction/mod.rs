//! Chapter 4: failure-rate prediction.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        4,
        "Failure-rate prediction",
        "Rates and lives of motors, springs, bearings and seals, and of the assemblies that they make.",
    )
    .source(sources::HANDBOOK)
}
