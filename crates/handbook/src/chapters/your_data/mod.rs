//! Chapter 11: your data.

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        11,
        "Your data",
        "From test results, field records and measured loads to distributions and curves.",
    )
}
