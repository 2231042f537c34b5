//! Chapter 12: your own model.

mod fault_tree;
mod fmeca;
mod limit_state;

use crate::prelude::*;

pub(super) fn chapter() -> Chapter {
    Chapter::new(12, "Your own model", "Your own formula, fault logic or list of failure modes.")
        .introduction(&[
            "Sooner or later a part fits no ready-made calculator. These three take the model from you, and they answer three different questions about it: what can go wrong, how the faults combine, and how likely one of them is.",
            "Rare failures are the hard part. A million random trials say almost nothing about a risk of one in a billion, and adding up the ways to fail counts their overlaps twice. The methods here look where the failures are, and do the logic exactly.",
        ])
        .steps(
            "From a list of worries to a probability",
            &[
                "List how each item can fail, what follows and how it would be noticed, and [rank the modes](fmeca). A severe effect deserves attention however low its score.",
                "For the worst effects, work down from the event to its causes in [a fault tree](fault-tree). A cut set of one event is a single point of failure.",
                "Where a cause has no failure data, write its margin as a formula, give each quantity its scatter, and [find the chance that the margin is negative](limit-state).",
                "Start with FORM, which also says which variable matters most. Check it by importance sampling before you rely on it.",
                "Put that probability back in the tree, and improve whatever now ranks first.",
            ],
        )
        .calculators(&[limit_state::calculator, fault_tree::calculator, fmeca::calculator])
}
