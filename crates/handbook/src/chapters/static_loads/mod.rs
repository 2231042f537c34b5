//! Chapter 1: static loads.

mod axial_bar;
mod beam;
mod composite_bar;
mod corrections;
mod helical_spring;
mod materials;
mod multiaxial_strain;
mod shaft_torsion;
mod shear_yield;
mod stress_strain;
mod stress_strength;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        1,
        "Static loads",
        "Stress, strain and deflection of simple parts, and the chance that one load exceeds one strength.",
    )
    .source(sources::HANDBOOK)
    .introduction(&[
        "Before asking how long a part lasts, ask whether it carries its load at all. A part can fail by breaking, by yielding, or merely by deflecting too far to do its job. All three follow from [how stress goes with strain](stress-strain), and from the part's shape.",
        "Most parts can be taken, at first, as one of a few simple ones: [a bar](axial-bar) in tension, [a block](shear-yield) in shear, [a shaft](shaft-torsion) or [a spring](helical-spring) in torsion, or [a beam](beam) in bending. Where stresses act together, [one equivalent stress](multiaxial-strain) tells how near they are to yield.",
        "Each of these ends in a safety factor, which compares one load with one strength. Real loads and strengths scatter, and two designs with the same factor can differ a thousandfold in risk. [Comparing the two distributions](stress-strength) turns the factor into a probability, and the rest of the book builds on that.",
    ])
    .checklist(
        "Common design faults",
        &[
            "Misuse. Name the parts that matter most, and size them for the worst that a user will do to them.",
            "Tolerances. Add them up at their limits, then allow for wear and for a supplier's drift. See [what they do to a beam](beam-tolerance).",
            "Sharp corners. Stress gathers there and [cracks start](crack-tip). Make each radius as large as it can be, or strengthen the place.",
            "Arms and brackets. They [bend more than the eye can see](beam), and more again when the load moves.",
            "Joints. Each weld, crimp and connector is [one more link that can break](chain). Where one part can do the work of two, let it.",
            "Bolts in shear. Preload them so that the clamped faces carry the load, and keep threads out of [the plane of shear](shear-yield).",
            "Loose fasteners. Vibration and changes of temperature undo them, and locking only delays it. Use few.",
            "Set screws. They grip too little to stay tight, even on a flat. Drive through a key, a spline or a clamp.",
            "Single seals. [Every seal leaks in the end](seal-failure-rate), and some fluids pass through the material itself. Back it with a second.",
            "Belts and chains. They stretch and then slip, so give them a tensioner that takes up the slack by itself.",
            "Metal inserts in plastic. Moulding locks stress in around them, and the plastic may crack long afterwards.",
            "Borrowed details. What serves an appliance that may fail one year in ten will not serve a product that may fail one year in a hundred.",
        ],
    )
    .calculators(&[
        stress_strain::calculator,
        multiaxial_strain::calculator,
        axial_bar::calculator,
        composite_bar::calculator,
        shear_yield::calculator,
        shaft_torsion::calculator,
        helical_spring::calculator,
        beam::calculator,
        stress_strength::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
