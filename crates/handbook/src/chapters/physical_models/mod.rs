//! Chapter 7: physical life models.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        7,
        "Physical life models",
        "Loads in time, and the physics of wear, creep and electromigration.",
    )
    .source(sources::PHYSICAL_MODELS)
}
