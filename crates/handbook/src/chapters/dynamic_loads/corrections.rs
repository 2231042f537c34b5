//! Corrections to the Handbook's chapter 2.

use crate::prelude::*;

pub(super) const CORRECTIONS: &[Correction] = &[
    Correction {
        place: "Equations 2.3, 2.6 and 2.7",
        weight: Decisive,
        printed: "The safety margin is set equal to a negative normal score.",
        right: "A reliability above 0.5 needs a positive score.",
        why: "Squaring hides the sign in Examples 2.2 and 2.5. Examples 2.4 and 2.6 end up solving for a reliability of 0.30, not 0.70, so their lives are too long.",
        calculator: "decaying-margin",
        example: "handbook-2.4",
    },
    Correction {
        place: "Equation 2.1",
        weight: Mistake,
        printed: "Rⁿ is offered as a model of wear.",
        right: "Rⁿ draws a new strength at every load, and holds no degradation.",
        why: "A part that stays in service keeps its strength, and one that has survived is probably strong. For it Rⁿ overstates the failure probability, often greatly.",
        calculator: "repeated-loads",
        example: "repeated-loads-same-part-far-better",
    },
    Correction {
        place: "Examples 2.1 and 2.2",
        weight: Mistake,
        printed: "The normal score for 0.9999789 is 4.126.",
        right: "It is 4.095.",
        why: "The tail beyond 4.095 is 2.11e-5. The strengths that follow from the printed score are a little too high.",
        calculator: "repeated-loads",
        example: "handbook-2.1",
    },
    Correction {
        place: "Example 2.3",
        weight: Mistake,
        printed: "0.983 is taken as the reliability over 250 h, and a cycle is said to last five minutes.",
        right: "0.983 is the reliability under a single load, and 5000 cycles in 250 h last three minutes each.",
        why: "The figure is carried over from the comparison of one load with the strength. The worked example here keeps it as printed.",
        calculator: "constant-failure-rate",
        example: "handbook-2.3",
    },
    Correction {
        place: "Examples 2.4 to 2.6",
        weight: Harmless,
        printed: "The exponentials are expanded to first order, after checking that the time is small beside 10,000 h.",
        right: "The drive's much shorter time constant is the one to check against.",
        why: "The approximation is made knowingly, but is rougher than the check suggests. The roots here are exact.",
        calculator: "decaying-margin",
        example: "handbook-2.5",
    },
    Correction {
        place: "Example 2.6",
        weight: Mistake,
        printed: "The quadratic's term in t is misprinted.",
        right: "The term is −3200t.",
        why: "The printed root is close to that of the corrected quadratic.",
        calculator: "decaying-margin",
        example: "handbook-2.6",
    },
    Correction {
        place: "Example 2.5",
        weight: Mistake,
        printed: "The answer is labelled as a force.",
        right: "It is a torque.",
        why: "The motor's drive and its load are torques throughout.",
        calculator: "decaying-margin",
        example: "handbook-2.5",
    },
];
