//! The summary and the working of the three rules.

use shay_core::fatigue::LoadSequence;

use super::{Applied, Inputs, Outputs, ReliabilityRule, Risk};
use crate::prelude::*;
use crate::shared::interference::Survival;

/// Blocks whose working is written out.
const DETAILED: usize = 4;

pub(super) fn explain(input: &Inputs, sequence: &LoadSequence, output: &Outputs, sheet: &mut Sheet) {
    summarise(output, sheet);
    for (row, block) in output.blocks.iter().enumerate().take(DETAILED) {
        if input.section().is_some() {
            sheet.step(Outputs::blocks.cell(row, Applied::stress), format!("in.blocks.{row}.load / area"));
        }
        let life = Outputs::blocks.cell(row, Applied::life_cycles);
        input.material.explain_life(
            sequence.curve,
            life,
            (&format!("blocks.{row}.stress"), block.stress),
            sheet,
        );
    }
    sheet.step(Outputs::miner_damage, "repeats * sum(in.blocks.cycles / blocks.life_cycles)");
    let highest =
        output.blocks.iter().position(|block| block.stress == sequence.highest_stress()).unwrap_or(0);
    sheet.step(
        Outputs::corten_dolan_damage,
        format!("(repeats / blocks.{highest}.life_cycles) * sum(in.blocks.cycles * (blocks.stress / blocks.{highest}.stress)^corten_dolan_exponent)"),
    );
    if output.marco_starkey_damage.is_some() {
        marco_starkey(sequence, output, sheet);
    }

    let last = output.blocks.len() - 1;
    if output.blocks[last].life_cycles.is_finite() {
        if output.miner_damage < 1.0 {
            sheet.step(
                Outputs::miner_remaining_cycles,
                format!("blocks.{last}.life_cycles * (1 - miner_damage)"),
            );
        }
        if output.marco_starkey_damage.is_some_and(|damage| damage < 1.0) {
            let used = format!("marco_starkey_damage^(1 / in.blocks.{last}.marco_starkey_exponent)");
            sheet.step(
                Outputs::marco_starkey_remaining_cycles,
                format!("blocks.{last}.life_cycles * (1 - {used})"),
            );
        }
    }
    if output.risk.is_some() {
        reliability(input, sheet);
    }
    if output.miner_area.is_some() {
        sheet.remark(
            "Each least area is found by a search, in which every stress and life is worked out again.",
        );
    }
}

fn summarise(output: &Outputs, sheet: &mut Sheet) {
    let order = match output.marco_starkey_damage {
        Some(_) => {
            " By Marco-Starkey the damage is {marco_starkey_damage:3} in this order, and {marco_starkey_reversed_damage:3} in reverse."
        }
        None if output.corten_dolan_damage.is_some() => " By Corten-Dolan they use {corten_dolan_damage:%}.",
        None => "",
    };
    sheet.summary(say!(
        "By Miner's rule these loads use {miner_damage:%} of the life.{}",
        Message::from(order)
    ));
    if let Some(risk) = &output.risk {
        let second =
            if risk.required_area.is_some() { Risk::required_area } else { Outputs::marco_starkey_damage };
        sheet.headline(&[Outputs::miner_damage, Survival::reliability, second, Outputs::corten_dolan_damage]);
    }
}

fn marco_starkey(sequence: &LoadSequence, output: &Outputs, sheet: &mut Sheet) {
    let harmful: Vec<usize> =
        (0..output.blocks.len()).filter(|&row| output.blocks[row].cycle_ratio > 0.0).collect();
    let mut before: Option<String> = None;
    for (index, (step, row)) in
        sequence.marco_starkey_steps().zip(harmful.iter().cycle()).take(DETAILED).enumerate()
    {
        let (name, exponent) = (format!("damage_{index}"), format!("in.blocks.{row}.marco_starkey_exponent"));
        let carried = before.map_or(String::new(), |before| format!("{before}^(1 / {exponent}) + "));
        sheet.define(
            &name,
            "Damage",
            plain().symbol(&format!("D_{}", index + 1)),
            step.end_ratio.powf(step.exponent),
        );
        sheet
            .step(
                name.as_str(),
                format!("({carried}in.blocks.{row}.cycles / blocks.{row}.life_cycles)^{exponent}"),
            )
            .titled(say!(
                "Marco-Starkey damage after block {} of pass {}",
                row + 1,
                index / harmful.len() + 1
            ));
        before = Some(name);
    }
    if sequence.marco_starkey_steps().nth(DETAILED).is_some() {
        sheet.remark("The damage is carried from block to block in this way to the end, where it is {marco_starkey_damage}.");
    }
}

fn reliability(input: &Inputs, sheet: &mut Sheet) {
    let damage = if input.reliability_rule == Some(ReliabilityRule::CortenDolan) {
        "corten_dolan_damage"
    } else {
        "miner_damage"
    };
    let index = |damage: &str| format!("(1 - {damage}) / sqrt(capacity_cv^2 + (damage_cv * {damage})^2)");
    sheet.step(Risk::reliability_index, index(damage));
    sheet.step(Survival::reliability, "Phi(reliability_index)");
    sheet.root(Risk::allowable_damage, format!("PhiInv(target_reliability) = {}", index("allowable_damage")));
}
