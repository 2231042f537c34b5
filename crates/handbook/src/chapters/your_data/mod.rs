//! Chapter 11: your data.

#[macro_use]
mod bounds;

mod accelerated_life_fit;
mod families;
mod forecast;
mod life_data_fit;
mod lives;
mod paper;
mod rainflow;
mod sn_fit;

use crate::prelude::*;

/// The most rows that a table of results lists. Every other result still counts them all.
const MOST_LISTED: usize = 500_000;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        11,
        "Your data",
        "From test results, field records and measured loads to distributions and curves.",
    )
    .introduction(&[
        "The other chapters take a distribution or a curve as known. In practice you have a spreadsheet of failures, a handful of broken specimens or a logger's file. This chapter turns those into [a life distribution](life-data-fit), [a life in service from a harsher test](accelerated-life-fit), [an S-N curve](sn-fit) and [a spectrum of load cycles](rainflow), each of which can be sent on to the calculators that need it.",
        "The units that have not failed are data too. Five failures among five pumps and five among five hundred tell very different stories, and a fit that leaves out the survivors gives a life that is far too short. Enter them as suspensions, with the age that each has reached.",
        "A fit is only as sure as its failures are many. With ten of them, a B10 life is often uncertain by a factor of two, so promise the lower bound and not the estimate. Programs differ in their plotting positions, their bounds and their treatment of half cycles: each page here states its own beside the result.",
        "Every table can be typed, pasted from a spreadsheet or read from a file. The data stay in your browser.",
    ])
    .steps("From a file to a design", &[
        "Choose the measure of age that causes the failures: running hours, distance, starts or cycles.",
        "[Fit the lives](life-data-fit), or [fit all the levels of an accelerated test](accelerated-life-fit) at once, and look at the probability plot before the numbers.",
        "For fatigue, [fit the S-N curve](sn-fit) to the specimens and [count the cycles](rainflow) in the measured load. The count takes the curve, and gives the damage of one pass.",
        "Send the result on: a fitted strength to [stress and strength](stress-strength), or a spectrum to [Miner's rule](miner-damage).",
    ])
    .checklist("Before you trust a fit", &[
        "Every unit is there, the survivors included, each with its own age.",
        "The failures share one cause. To study one cause among several, enter the other failures as suspensions.",
        "A failure found at an inspection is entered as an interval, not at the time when it was found.",
        "The points follow the line. A corner suggests two causes or a weak batch, and a smooth bend suggests another family.",
        "Families that fit about equally well agree on the answer. If they do not, the answer lies outside what the data show.",
        "In an accelerated test, the parts fail in the same way at every level, and as they do in service.",
        "A load history is sampled at ten or more points to its fastest cycle, and is free of spikes and drift. One false peak can carry most of the damage.",
    ])
    .calculators(&[
        life_data_fit::calculator,
        accelerated_life_fit::calculator,
        sn_fit::calculator,
        rainflow::calculator,
    ])
}
