//! The answer in words, the conventions of the count, and the working for its largest cycle.

use shay_core::rainflow::Spectrum;

use super::{Inputs, Leftovers, Outputs, Rule, Rules, SmallCycles, Wear};
use crate::prelude::*;

pub(super) fn explain(
    input: &Inputs,
    output: &Outputs,
    rules: &Rules,
    spectrum: &Spectrum,
    sheet: &mut Sheet,
) {
    summarise(output, sheet);
    sheet.note(match input.residue {
        Leftovers::HalfCycles => "The count is the three-point method of ASTM E1049, on the values as given, with no binning. The first and last points are reversals, and each range left open is half a cycle.",
        Leftovers::Repeated => "The count is the three-point method of ASTM E1049 for a repeating history, with no binning. The end is joined to the start and the loop is cut at its highest value, so every cycle closes.",
    });
    sheet.note(match input.mean_correction {
        Rule::None => "A range runs from valley to peak, and an amplitude is half of it. The means are ignored.",
        Rule::SmithWatsonTopper => "A range runs from valley to peak, and an amplitude is half of it. A cycle wholly in compression does no damage.",
        _ => "A range runs from valley to peak, and an amplitude is half of it. A compressive mean earns no credit.",
    });

    sheet.remark("Only the reversals matter, and there are {reversals}. Each range that is no larger than the next one is counted and taken out, which leaves the larger swing that it interrupted.");
    let Some(largest) = spectrum.cycles.first() else { return };
    sheet.define(
        "half_range",
        "Amplitude of the largest cycle",
        result(ANY).difference().symbol("a"),
        0.5 * output.max_range,
    );
    sheet.step("half_range", "cycles.0.range / 2");
    let correction = match input.mean_correction {
        // On a scale with an arbitrary zero, the rules take the mean as it is given, not in kelvin.
        _ if rules.unit.offset() != 0.0 => None,
        Rule::None => None,
        Rule::Goodman => Some("half_range / (1 - max(cycles.0.mean, 0) / ultimate_strength)"),
        Rule::Gerber => Some("half_range / (1 - (max(cycles.0.mean, 0) / ultimate_strength)^2)"),
        Rule::Soderberg => Some("half_range / (1 - max(cycles.0.mean, 0) / yield_strength)"),
        Rule::SmithWatsonTopper => Some("sqrt(half_range * max(cycles.0.mean + half_range, 0))"),
    };
    if let Some(formula) = correction {
        sheet.step("cycles.0.equivalent_amplitude", formula).titled("Its fully reversed equivalent");
    }
    let Some(curve) = &rules.curve else { return };
    let amplitude = rules.amplitude(largest);
    let life = curve.life(amplitude);
    if life.is_finite() {
        sheet.define("life", "Its life", plain().symbol("N_1"), life);
        let is_below = input.endurance_limit.is_some_and(|limit| rules.step_in_si(amplitude) < limit);
        sheet.step(
            "life",
            if is_below && input.below_limit == Some(SmallCycles::Haibach) {
                "reference_cycles * (fatigue_strength / endurance_limit)^exponent * (endurance_limit / cycles.0.equivalent_amplitude)^(2 * exponent - 1)"
            } else {
                "reference_cycles * (fatigue_strength / cycles.0.equivalent_amplitude)^exponent"
            },
        );
        sheet.step("cycles.0.damage", "cycles.0.count / life").titled("Its damage");
    }
    sheet.notation(
        "Miner's rule adds the damage of every cycle, which comes to {damage}.",
        "'D' = sum('n_i' / 'N_i')",
    );
    sheet.step(Wear::repeats_to_failure, "damage_limit / damage");
    sheet.notation(
        "One amplitude stands for them all: {damage_equivalent_amplitude}.",
        "'S_eq' = (sum('n_i' * 'S_a,i'^'m') / 'n')^(1 / 'm')",
    );
}

fn summarise(output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(match &output.wear {
        _ if output.total_cycles == 0.0 => "The history holds no cycle to count.",
        None => {
            "The largest range is {max_range}. Give a fatigue strength and an exponent to find the damage."
        }
        Some(wear) if wear.damage == 0.0 => "No cycle of this history does any damage on this S-N curve.",
        Some(wear) if wear.repeats_to_failure < 1.0 => "The part fails before the end of one pass.",
        Some(_) => "The part lasts about {repeats_to_failure:2} passes of this history.",
    });
}
