//! Chapter 7: physical life models.

mod adhesive_wear;
mod brake_wear;
mod combined_load;
mod corrections;
mod creep_life;
mod electromigration;
mod life_check;
mod one_load;
mod periodic_loads;
mod pressure_vessel;
mod random_loads;
mod tool_life;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(7, "Physical life models", "Loads in time, and the physics of wear, creep and electromigration.")
        .source(sources::PHYSICAL_MODELS)
        .introduction(&[
            "A part can fail in two broad ways. In overstress, one load is too much for it: it yields, buckles or bursts. The risk then grows with the number of loads, whether they come [by the clock](periodic-loads) or [at random](random-loads), as the fillings of a [pressure vessel](pressure-vessel) do.",
            "In wear-out, no single load does much harm, but damage gathers until a limit is reached. Physics of failure predicts that life from the mechanism itself, before any part has failed. Its laws also say what to change: [a cutting speed](tool-life), [a pad's area](brake-wear), [a current](electromigration).",
        ])
        .steps(
            "Physics of failure",
            &[
                "Name the mode, which is what you would see; the site, where it happens; and the mechanism, the process that does the damage. A leak at a flange, through creep of its bolts, is one of each.",
                "Choose a law for the mechanism, such as [creep](creep-life), [sliding wear](adhesive-wear), [fatigue](miner-damage), [crack growth](crack-growth) or [electromigration](electromigration).",
                "Find its inputs at the site: material, geometry, flaws, temperature and [the whole load](combined-load). A law is no better than the tests behind its constants.",
                "Decide how much each input varies from part to part and from user to user.",
                "Turn the life into a reliability. Each life model here takes a required life and a scatter; [your own formula](limit-state) can take a distribution for every input.",
                "[Combine the mechanisms](failure-modes), and design out the one that leads.",
            ],
        )
        .paragraphs(
            "Four kinds of wear",
            &[
                "Adhesive wear: high spots weld together and tear, so that metal passes from one surface to the other or comes loose. Look for smearing and scuffing. Dissimilar materials and a lubricant help, and [Archard's law](adhesive-wear) gives its rate.",
                "Abrasive wear: something hard, a rough surface or trapped grit, ploughs something softer. Look for grooves along the motion. Hardness, filters and seals help.",
                "Corrosive wear: the surface reacts with its partner or its surroundings, and sliding wipes the product away to bare fresh metal. Look for stains and fine oxide dust. Change the chemistry or keep it out.",
                "Surface fatigue: repeated contact grows cracks at or just under the surface until flakes lift. Look for pits in [rolling bearings](bearing-life), gears and rails. Lower contact stress and cleaner steel help.",
            ],
        )
        .calculators(&[
            combined_load::calculator,
            periodic_loads::calculator,
            random_loads::calculator,
            pressure_vessel::calculator,
            tool_life::calculator,
            brake_wear::calculator,
            creep_life::calculator,
            electromigration::calculator,
            adhesive_wear::calculator,
        ])
        .corrections(corrections::CORRECTIONS)
}
