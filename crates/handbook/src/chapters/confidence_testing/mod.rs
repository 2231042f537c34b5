//! Chapter 5: bounds, confidence and testing.

mod acceleration_factor;
mod beam_tolerance;
mod binomial_limits;
mod chi_square_limits;
mod corrections;
mod demonstration_test;
mod level;
mod load_sharing;
mod probability_bounds;
mod scale;
mod system_reliability;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        5,
        "Bounds, confidence and testing",
        "What can be promised from little knowledge or a short test, and how to plan that test.",
    )
    .source(sources::HANDBOOK)
    .introduction(&[
        "A reliability is seldom known as one number. Before anything is built, it can often be fenced in. The drawing's [tolerances](beam-tolerance) give a best and a worst part. A mean and a standard deviation alone [guarantee something](probability-bounds), whatever the distribution. The layout of [a system of blocks](system-reliability), or of [members that share a load](load-sharing), shows which failures it can ride out. These are bounds: they follow from the model, and no sample is involved.",
        "A test gives limits of another kind. Its result is partly luck, so each limit comes with a confidence: the share of such tests in which the method would be right. Count [passes and failures](binomial-limits) for things that work once, and [failures in running time](chi-square-limits) for things that do not age. Either way, a few units that all survive prove much less than it feels they should.",
        "Planning runs the same argument backwards, to find [how many units, and for how long](demonstration-test). For a part that wears, a longer test buys more than a larger sample does, and [a harsher test](acceleration-factor) buys that time. The bargain holds only while the part still fails in the way that it would in service.",
    ])
    .checklist(
        "Has the harsher test changed the failure mode?",
        &[
            "Get some failures at or near the service stress, from a slow test or from the field, and learn what they look like. They are the yardstick.",
            "Take the harshly tested parts apart. The damage should start in the same place and leave the same marks, debris and colour.",
            "Follow a symptom such as wear depth, friction or play at each stress. It should take the same course, only sooner.",
            "Test at three stresses or more, and [plot life against stress](accelerated-life-fit). A knee in the line means that slow wear has given way to something faster.",
            "[Fit each stress's lives](life-data-fit) on their own. One mode keeps about the same Weibull shape, so the lines should run parallel.",
            "Look for a threshold between service and test: yield, softening, the loss of an oil film, a resonance, or heat that builds up at the faster pace.",
            "Ask what the short test leaves out. Corrosion, creep and the ageing of grease and rubber go by the calendar, not by the cycle.",
            "If any of these differ, do not extrapolate from that stress. Lower it, and run for longer.",
        ],
    )
    .calculators(&[
        beam_tolerance::calculator,
        probability_bounds::calculator,
        system_reliability::calculator,
        binomial_limits::calculator,
        chi_square_limits::calculator,
        demonstration_test::calculator,
        acceleration_factor::calculator,
        load_sharing::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
