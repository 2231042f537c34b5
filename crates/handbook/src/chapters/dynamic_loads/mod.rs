//! Chapter 2: repeated and changing loads.

mod constant_failure_rate;
mod corrections;
mod decaying_margin;
mod repeated_loads;
mod required_strength;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        2,
        "Repeated and changing loads",
        "Reliability when the load comes many times, or when strength and load change with age.",
    )
    .source(sources::HANDBOOK)
    .introduction(&[
        "Few parts are loaded only once. A risk of one in a thousand sounds small until it is taken five thousand times, so a target for a whole life asks far more of [each single load](repeated-loads). That in turn fixes [the mean strength needed](required-strength), which depends as much on the scatter as on the load.",
        "How the risks add up depends on the part. One that is replaced after each use takes the same chance every time, and its reliability decays at [a constant rate](constant-failure-rate). One that stays in service is tested by its first few loads: the weak fail early, and the survivors are safer than the simple rule suggests.",
        "Age changes the comparison too. Motors lose torque, springs relax and joints lose their preload, while the load may also ease as a machine runs in. [The margin between them](decaying-margin) then sets a useful life, or the extra strength to build in when new.",
    ])
    .calculators(&[
        repeated_loads::calculator,
        required_strength::calculator,
        constant_failure_rate::calculator,
        decaying_margin::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
