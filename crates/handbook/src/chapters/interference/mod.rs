//! Chapter 6: load against strength.

mod chain;
mod corrections;
mod cost_optimal_design;
mod distribution_explorer;
mod failure_modes;
mod interference_area;
mod load_factors;
mod safety_indices;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        6,
        "Load against strength",
        "Distributions, safety factors, chains and the cheapest way to a reliability.",
    )
    .source(sources::MECHANICAL_RELIABILITY)
    .introduction(&[
        "No two parts are equally strong, and no two meet the same load. A part fails when a weak one happens to meet a high load, so the risk lies in the tails of [two distributions](distribution-explorer), far from the means that a drawing quotes.",
        "A safety factor compares only those means. Two designs with [the same factor](safety-indices) can differ in risk a millionfold, because one has more scatter. Interference theory works with the whole of both distributions and gives [the chance of failure](stress-strength) itself, so that a part can be designed to a stated reliability.",
        "The theory compares one moment's load with one moment's strength. If the load comes [many times](periodic-loads), or the strength [fades with age](decaying-margin), start here and then carry the answer on.",
    ])
    .steps(
        "Design by reliability",
        &[
            "State the duty and the reliability wanted, then list the ways in which the part could fail. [Rank them](fmeca), and keep those that matter.",
            "For each way, decide what governs it: a [combined stress](multiaxial-strain), a deflection, a [crack](crack-tip), a depth of [wear](adhesive-wear).",
            "Describe the load as a distribution. [Add up its contributions](combined-load), and carry the scatter of forces and dimensions through [the stress formula](limit-state).",
            "Describe the strength in the same unit, as made and as used, with surface, size and temperature allowed for. [Fit test results](life-data-fit) if there are any, and [look at the tail](distribution-explorer) that the family implies.",
            "Set [one against the other](stress-strength). With measurements that no family fits, [compare them directly](interference-area).",
            "Combine [the independent ways to fail](failure-modes). Where like parts share one load, treat them as [a chain](chain).",
            "If the target is missed, find [the strength needed](required-strength), or [the cheapest mix](cost-optimal-design) of more strength, less load and less scatter. Then go round again.",
            "Hand the result on in the form that designers use: [load factors](load-factors), or [a safety factor](safety-indices) with the scatter that it assumes.",
        ],
    )
    .calculators(&[
        distribution_explorer::calculator,
        safety_indices::calculator,
        load_factors::calculator,
        interference_area::calculator,
        failure_modes::calculator,
        chain::calculator,
        cost_optimal_design::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
