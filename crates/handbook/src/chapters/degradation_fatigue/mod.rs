//! Chapter 3: degradation and fatigue.

mod corrections;
mod crack_growth;
mod crack_tip;
mod curve;
mod equivalent_normal;
mod miner_damage;
mod plate;
mod sn_curve;
mod strength_degradation;
pub(super) mod stress_life;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        3,
        "Degradation and fatigue",
        "Strength that wastes away, damage that adds up, and cracks that grow.",
    )
    .source(sources::HANDBOOK)
    .introduction(&[
        "A part that was safe when new need not stay so. Corrosion, wear and heat take a little strength each day, and take it faster from some parts than from others. [The growing spread](strength-degradation) often ends the useful life long before the mean has fallen far.",
        "Fatigue gives less warning. A stress well below yield, repeated often enough, starts a crack and drives it through the part. [An S-N curve](sn-curve) gives the life at one stress, and [Miner's rule](miner-damage) adds up the harm from a mix. Life is so steep in stress that a few large cycles usually outweigh a host of small ones.",
        "Welds and castings may hold cracks from the start. The questions are then [how severe a crack is](crack-tip) and [how fast it grows](crack-growth), and the answers set the time between inspections.",
        "Degraded strengths are seldom normal, yet hand methods treat them so. [Measure what that costs](equivalent-normal) before relying on it.",
    ])
    .steps(
        "Estimating a fatigue life",
        &[
            "Find the stress at the worst notch over a typical stretch of service, and [count its cycles](rainflow).",
            "Take [an S-N curve](sn-curve) for that material, finish and notch, or [fit one to your own tests](sn-fit). Check whether it is in amplitudes or in ranges.",
            "[Add up the damage](miner-damage), and see which stresses cause it.",
            "Allow for scatter: like parts can differ tenfold in life. [Find the fraction that survive](finite-life-reliability).",
            "Where a failure would be grave, assume the largest crack that inspection could miss, and [inspect well within its life](crack-growth).",
        ],
    )
    .calculators(&[
        strength_degradation::calculator,
        sn_curve::calculator,
        miner_damage::calculator,
        crack_tip::calculator,
        crack_growth::calculator,
        equivalent_normal::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
