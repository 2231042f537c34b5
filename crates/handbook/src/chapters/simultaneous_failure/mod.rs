//! Chapter 9: simultaneous failure.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(9, "Simultaneous failure", "Whether parts can, or should, wear out together.")
        .source(sources::RAO)
}
