//! Chapter 10: costs, spares and growth.

mod corrections;
mod failure_pareto;
mod improvement_return;
mod reliability_growth;
mod spares;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        10,
        "Costs, spares and growth",
        "Whether an improvement pays, what to stock, and whether a product is getting better.",
    )
    .source(sources::HANDBOOK)
    .introduction(&[
        "A fault that is left in a design is paid for again with every unit sold: in repairs, service staff, spares and lost orders. Those costs fall in other people's budgets and in later years, so they are easily outvoted by a launch date. Adding them up is how an engineer shows [that an improvement pays](improvement-return).",
        "The Handbook follows two laboratory instruments. One was shipped nearly on time and mended in the field, at first failing three times as often as its goal allowed. The other was held back until it worked better. The questions that faced both teams face any product: [which causes to attack first](failure-pareto), [how many spares to hold](spares) meanwhile, and [whether the fixes are working](reliability-growth).",
    ])
    .checklist(
        "Levels of failure: agree on them before counting",
        &[
            "Level A: the product stops, and stays down until a technician comes.",
            "Level B: it stops, and the customer can restore it with help from afar.",
            "Level C: it stops briefly, and the customer restarts it unaided.",
            "Level D: it seems to work, but its results are wrong. Nobody complains, so these must be looked for.",
            "State which levels each goal and each count includes. Rates that include different levels cannot be compared.",
            "For each part, ask which of its failures affect the function, and whether anything would give warning of them.",
        ],
    )
    .checklist(
        "What to do during development",
        &[
            "Set [a reliability goal for each module](module-targets) at the start, software included.",
            "Give the suppliers of critical parts goals of their own.",
            "[Predict the whole product's failure rate](system-failure-rate) while there is still only a prototype, and plan the spares from it.",
            "Work through [the failure modes](fmeca) and [the routes to each hazard](fault-tree), with misuse among them.",
            "Write [tests that can be passed or failed](demonstration-test), and define a failure as a customer would.",
            "Run short, harsh tests that combine stresses, and fix what breaks. Do not explain a failure away as a one-off.",
            "Log every failure with its cause, its fix, and the hours or cycles run.",
            "Track reliability and warranty cost beside the schedule and the budget, and keep the figures for the next project.",
            "Have someone who knows reliability on the team from its first day.",
        ],
    )
    .calculators(&[
        improvement_return::calculator,
        failure_pareto::calculator,
        spares::calculator,
        reliability_growth::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
