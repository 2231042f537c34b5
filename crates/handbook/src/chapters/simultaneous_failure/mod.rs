//! Chapter 9: simultaneous failure.

mod annual_cost;
mod assembly_optimum;
mod corrections;
mod discounting;
mod fatigue_sizing;
mod finite_life_reliability;
mod gear_tooth_life;
mod life_chart;
mod life_combinations;
mod names;
mod nonlinear_damage;
mod sn_data;
mod spring_fatigue_life;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(9, "Simultaneous failure", "Whether parts can, or should, wear out together.")
        .source(sources::RAO)
        .introduction(&[
            "In Oliver Wendell Holmes's poem, a deacon builds a carriage, the one-hoss shay, with no part weaker than any other. It runs for a hundred years to the day, and then goes to pieces all at once. Nothing was ever repaired, and no strength was paid for and left unused.",
            "Is that a sound aim for a designer? There are two questions in it. One is of money: would such a machine be cheaper to own? The other is of metal: can a life be set so finely? The first answer is often yes. The second, for fatigue, is almost always no, which leaves a better aim: a minimum life, reached with a known reliability, at the least cost.",
        ])
        .steps(
            "Can the parts wear out together, and should they?",
            &[
                "Put the choices on one footing. Turn repair, replacement and buying to last into [a cost a year](annual-cost), and see whether the winner survives a change of horizon or of interest.",
                "Price the lives. List what each component costs at each life, and [try every combination](life-combinations). If staggered lives win, stop: design for easy repair.",
                "See how finely a life can be set. Size [a link](fatigue-sizing), [a gear tooth](gear-tooth-life) or [a spring](spring-fatigue-life) for the wanted life, then move the size by its tolerance. If an infinite life costs little more, take it.",
                "Allow for scatter. Like parts do not have like lives, so ask [what fraction reach the life](finite-life-reliability) instead.",
                "Use the real loads. Add up [the damage from the whole sequence](nonlinear-damage), and see how far the rules disagree.",
                "Share the reliability by price. Set one target for the assembly, and [find the cheapest sizes](assembly-optimum). The parts do not come out equally safe: the cheap ones should outlast the dear ones.",
            ],
        )
        .calculators(&[
            annual_cost::calculator,
            life_combinations::calculator,
            fatigue_sizing::calculator,
            gear_tooth_life::calculator,
            spring_fatigue_life::calculator,
            finite_life_reliability::calculator,
            nonlinear_damage::calculator,
            assembly_optimum::calculator,
        ])
        .corrections(corrections::CORRECTIONS)
}
