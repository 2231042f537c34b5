//! Corrections to the Handbook's appendix.

use crate::prelude::*;

pub(super) const CORRECTIONS: &[Correction] = &[
    Correction {
        place: "Table A3, the totals",
        weight: Mistake,
        printed: "The costs before the improvement add up to 704,443, and the saving is 343,700.",
        right: "They add up to 709,443, and the saving is 348,700.",
        why: "The total is short by 5000, which is the amount of the row for special reports.",
        calculator: "improvement-return",
        example: "handbook-table-a3",
    },
    Correction {
        place: "Appendix, the return on investment",
        weight: Mistake,
        printed: "The return on investment is 9.56, from a formula that shows one-time savings of 210,000.",
        right: "The ratio of benefit to cost is 9.64. The return, net of the investment, is 8.64.",
        why: "The formula does not take the investment from the benefit. Its 210,000 is a misprint for the 201,000 that its result uses.",
        calculator: "improvement-return",
        example: "handbook-table-a3",
    },
    Correction {
        place: "Table A3, repairs",
        weight: Mistake,
        printed: "Repairs cost 73,623 after the improvement.",
        right: "Probably 83,618, which makes the ratio of benefit to cost 9.47.",
        why: "The other costs that failures drive are scaled by the ratio of the failure rates. This one is about 10,000 below that.",
        calculator: "improvement-return",
        example: "handbook-table-a3-scaled",
    },
    Correction {
        place: "Table A3, spares",
        weight: Mistake,
        printed: "A carrying charge of 10% is applied as a factor of 1.1.",
        right: "That is the first year's cost. Each later year costs only the 10%.",
        why: "The factor counts the purchase price as well as the charge for holding the stock.",
        calculator: "spares",
        example: "handbook-table-a3-stock",
    },
    Correction {
        place: "Appendix, System A's reliability",
        weight: Mistake,
        printed: "An MTBF is given as a number of failures a year.",
        right: "That is a failure rate. The MTBF is its reciprocal.",
        why: "Two failures a year are an MTBF of half a year.",
        calculator: "reliability-growth",
        example: "handbook-appendix-growth",
    },
];
