//! Chapter 4: failure-rate prediction.

mod bathtub_curve;
mod bearing_failure_rate;
mod bearing_life;
mod carderock;
mod constant_rate;
mod corrections;
mod motor_failure_rate;
mod overload_failure_rate;
mod seal_failure_rate;
mod spring_drawing;
mod spring_failure_rate;
mod system_failure_rate;
mod weibull_equivalent;

use crate::prelude::*;

/// Stands beside every result that comes from a handbook's formula.
const ONLY_COMPARES: &str = "A handbook prediction compares designs. It does not replace test or field data.";

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        4,
        "Failure-rate prediction",
        "Rates and lives of motors, springs, bearings and seals, and of the assemblies that they make.",
    )
    .source(sources::HANDBOOK)
    .introduction(&[
        "A design has to be judged before anything has been built, let alone worn out. A prediction fills that gap with other people's experience: a base failure rate for the kind of part, multiplied by factors for its size, its load and its surroundings. The figure may be out by a factor of ten. What it shows well is which of two designs is better, and which dimension or part to work on.",
        "Mechanical parts add a difficulty that electronic ones mostly lack: they wear. Their hazard, the rate at which the survivors fail, falls as they run in, creeps up through a long service, and climbs steeply at the end. That is [the bathtub curve](bathtub-curve). A single failure rate is an average over some stretch of it, and says nothing of the years beyond.",
    ])
    .steps(
        "From a parts list to a prediction",
        &[
            "Use a published model where one fits: for [a small motor](motor-failure-rate), [a coil spring](spring-failure-rate) or [a static seal](seal-failure-rate). Check that each factor lies within the model's range, and keep to one edition.",
            "For a rolling bearing, start from [the life that its load rating gives](bearing-life), then see [what thin or wet oil does](bearing-failure-rate) to it.",
            "Where no model fits, work from first principles: [the chance that one load breaks the part](overload-failure-rate), and how often that load comes.",
            "[Add up the parts](system-failure-rate), and improve those at the head of the ranking first.",
            "Before quoting an MTBF of centuries, ask [what follows if the parts wear](weibull-equivalent).",
            "As soon as there are failures to count, [fit them](life-data-fit) and set the prediction aside.",
        ],
    )
    .calculators(&[
        motor_failure_rate::calculator,
        bathtub_curve::calculator,
        spring_failure_rate::calculator,
        bearing_life::calculator,
        bearing_failure_rate::calculator,
        seal_failure_rate::calculator,
        overload_failure_rate::calculator,
        system_failure_rate::calculator,
        weibull_equivalent::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
