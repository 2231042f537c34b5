//! Chapter 8: parametric accelerated life testing.

mod corrections;
mod life_stress;
mod module_targets;
mod parametric_test_plan;
mod test_rounds;
mod test_rounds_figures;

use shay_units::format_number;

use crate::prelude::*;

/// "B1" for a fraction of 0.01.
fn bx(fraction: Probability) -> String {
    format!("B{}", format_number(100.0 * fraction.value(), 3))
}

pub(super) fn chapter() -> Chapter {
    Chapter::new(
        8,
        "Parametric accelerated life testing",
        "Set a life target, shorten the test, size it, and judge each round of redesign.",
    )
    .source(sources::WOO)
    .introduction(&[
        "The freezer drawer of a new refrigerator was coming back from customers broken. Nothing dramatic had happened to it: it had been filled with food, and pulled open several times a day. The flaws were in the design, and only repeated use brought them out.",
        "Woo's method finds such flaws before the customers do. A few units are worked harder than in service until something breaks. The weak feature, a design parameter such as a width or a rib, is changed, and the test is run again. The target is a Bx life, the age by which x% have failed: B1 of 10 years means that 99 in 100 last that long.",
    ])
    .steps(
        "Plan, test and redesign",
        &[
            "[Give each module its share of the product's life target](module-targets), and find the one that falls furthest short. New designs are the likeliest. The drawer was new, and its target was a B1 life of 10 years: 36,500 openings, at ten a day.",
            "Study the parts that have come back, and decide which load does the damage. For the drawer it was the weight of the food, felt as a pull on the handle.",
            "[Raise that load to speed up the ageing](life-stress). Twice the worst pull, 0.68 kN in place of 0.34 kN, with life falling as the square of the load, makes each test cycle count for four.",
            "[Size the test](parametric-test-plan). By Woo's rule three drawers must each last about 53,000 cycles, which gives 63% confidence. For 90% they must last 80,000.",
            "Test, and check that the parts break as they do in the field. In the first round, handles broke at 7000 and 8000 cycles, and looked like the returned ones.",
            "Change the feature that failed, and test again. With a wider handle and a larger hook, the next weakest part showed itself: slide rails cracked at 15,000 and 16,000 cycles. They were given a second screw, a thicker boss, a rib and a different plastic.",
            "[Judge each round by the life that it shows](test-rounds), and stop when one meets the target. The third design ran 65,000 cycles without a failure, which shows the target with 78% confidence.",
        ],
    )
    .calculators(&[
        module_targets::calculator,
        life_stress::calculator,
        parametric_test_plan::calculator,
        test_rounds::calculator,
    ])
    .corrections(corrections::CORRECTIONS)
}
