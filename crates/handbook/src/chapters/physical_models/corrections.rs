//! Corrections to *Physical Reliability Models*.

use crate::prelude::*;

pub(super) const CORRECTIONS: &[Correction] = &[
    Correction {
        place: "Example 7.20, the factor 10⁴",
        weight: Decisive,
        printed: "The wear in one mile is multiplied by 10⁴.",
        right: "With the units stated, an energy balance has no such factor.",
        why: "With it the formula gives the wear in 10,000 miles, and the pad life comes out 10,000 times too short. The other divisors, 2 and 4, are the ½ of kinetic energy and the four pads of an axle.",
        calculator: "brake-wear",
        example: "physical-7.20",
    },
    Correction {
        place: "Example 7.20, Δv²",
        weight: Mistake,
        printed: "The energy of an application goes with the square of the change in speed.",
        right: "It goes with v₁² − v₂².",
        why: "The two agree only in a stop to rest. Slowing from 100 to 70 km/h takes 5.7 times the energy that the print allows.",
        calculator: "brake-wear",
        example: "brake-wear-partial-stops",
    },
    Correction {
        place: "Periodic and random loads, the tent",
        weight: Mistake,
        printed: "rⁿ and exp(−α p t) are used for one tent that stands through every storm.",
        right: "They need a new strength at every load. One tent keeps its strength.",
        why: "A tent that has come through a storm is probably a strong one, so the print understates its reliability.",
        calculator: "random-loads",
        example: "physical-tent-weekend",
    },
    Correction {
        place: "Thin-walled containers, part D",
        weight: Harmless,
        printed: "The quadratic gives two walls, 0.019484 in and 0.0663 in, and the first is dropped without a reason.",
        right: "Only the thicker wall is a solution.",
        why: "Squaring loses the sign of the margin. The thinner wall is the one with a reliability of 0.001.",
        calculator: "pressure-vessel",
        example: "physical-tank-d-false-root",
    },
    Correction {
        place: "Example 7.21",
        weight: Mistake,
        printed: "The limit is called the fracture stress.",
        right: "It is the fracture strain.",
        why: "It is set equal to the creep law, which gives a strain.",
        calculator: "creep-life",
        example: "physical-7.21",
    },
    Correction {
        place: "Example 7.22",
        weight: Harmless,
        printed: "Boltzmann's constant is 8.62e-5 eV/K, and the law gives the mean life.",
        right: "The constant is 8.617333e-5 eV/K. Black's law is read here, as is usual, as giving the median life.",
        why: "The rounding shortens a typical life by about half a per cent.",
        calculator: "electromigration",
        example: "physical-7.22",
    },
    Correction {
        place: "Law of adhesive wear",
        weight: Harmless,
        printed: "Load is in kg, and hardness in kg/mm².",
        right: "Both are kilogram-force.",
        why: "The two cancel, so the worn volume is right. Enter them as kgf and kgf/mm².",
        calculator: "adhesive-wear",
        example: "physical-adhesive-wear",
    },
];
