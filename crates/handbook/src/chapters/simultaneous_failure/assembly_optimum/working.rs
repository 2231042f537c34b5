//! The optimum's working, which shows that it meets the conditions for one.

use shay_core::fatigue::{Assembly, ScalablePart};

use super::{Chosen, Inputs, Outputs};
use crate::prelude::*;

/// Parts, and loads on a part, whose working is written out.
const DETAILED: usize = 3;

pub(super) fn explain(input: &Inputs, assembly: &Assembly, output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(match output.saving {
        Some(saving) => say!(
            "The cheapest sizes cost {total_cost}, which is {} less than giving every part the same reliability.",
            Percent.of(saving / output.equal_share_cost)
        ),
        None if assembly.parts.len() == 1 => say!("An area of {components.0.area} meets the target, at a cost of {total_cost}."),
        None => say!("The cheapest sizes cost {total_cost}. Equal shares cannot work, since one part can never reach {equal_share_reliability}."),
    });
    sheet.remark("At the optimum the reliabilities multiply to the target, and one more unit of reliability costs the same, λ, from every part. A search finds the areas, and these steps check them.");
    for (row, part) in assembly.parts.iter().enumerate().take(DETAILED) {
        explain_part(input, row, part, sheet);
    }
    if assembly.parts.len() > DETAILED {
        sheet.remark("The other parts are checked in the same way.");
    }
    sheet.step(Outputs::reliability, "product(Phi(components.reliability_index))");
    sheet.step(Outputs::total_cost, "sum(components.cost)");
    sheet
        .step(Outputs::equal_share_reliability, format!("target_reliability^(1 / {})", assembly.parts.len()));
    sheet.step(Outputs::saving, "equal_share_cost - total_cost");
}

fn explain_part(input: &Inputs, row: usize, part: &ScalablePart, sheet: &mut Sheet) {
    let name = &input.components[row].name;
    let title = |what: &str| say!("“{}”: {}", name, what);
    let (given, found) = (format!("in.components.{row}"), format!("components.{row}"));
    let (trial, relief) = (format!("trial_{row}"), format!("relief_{row}"));
    sheet.define(
        &trial,
        "Damage at the trial size",
        plain().symbol(&format!("d_0,{}", row + 1)),
        part.reference_damage,
    );
    sheet.define(&relief, "Exponent", plain().symbol(&format!("B_{}", row + 1)), part.relief_exponent);

    let term = |load: usize| {
        format!(
            "(loads.{load}.cycles / {given}.reference_cycles) * (loads.{load}.load / ({given}.reference_area * {given}.fatigue_strength))^{given}.damage_exponent"
        )
    };
    let terms: Vec<String> = (0..input.loads.len())
        .filter(|&load| input.loads[load].component == *name)
        .take(DETAILED + 1)
        .map(term)
        .collect();
    if terms.len() <= DETAILED {
        sheet.step(trial.as_str(), terms.join(" + ")).titled(title("damage at the trial size"));
    }
    sheet
        .step(
            relief.as_str(),
            format!("{given}.damage_exponent * ({given}.stress_exponent + {given}.size_exponent)"),
        )
        .titled(title("how fast damage falls with area"));

    let (size, damage, index) = (
        format!("({found}.area / {given}.reference_area)"),
        format!("{found}.damage"),
        format!("{found}.reliability_index"),
    );
    let (u, v) = (format!("{given}.capacity_cv"), format!("{given}.damage_cv"));
    let variance = format!("({u}^2 + {v}^2 * {damage}^2)");
    let cell = |column| Outputs::components.cell(row, column);
    sheet
        .step(cell(Chosen::damage), format!("{trial} * {size}^(-{relief})"))
        .titled(title("damage at the best area"));
    sheet
        .step(cell(Chosen::reliability_index), format!("(1 - {damage}) / sqrt{variance}"))
        .titled(title("reliability index"));
    sheet
        .step(cell(Chosen::cost), format!("{given}.reference_cost * {size}^{given}.cost_exponent"))
        .titled(title("cost"));
    let spent = format!("{given}.cost_exponent * {found}.cost * Phi({index}) * {variance}^(3/2)");
    let gained = format!("reliability * phi({index}) * {relief} * {damage} * ({u}^2 + {v}^2 * {damage})");
    sheet
        .step(Outputs::multiplier, format!("{spent} / ({gained})"))
        .titled(title("its price of reliability"));
}
