//! The counted cycles as tables: as a spectrum of blocks, by range and mean, and by range alone.

use shay_core::rainflow::{Cycle, RangeCount, Spectrum};

use super::super::MOST_LISTED;
use super::Rules;
use crate::prelude::*;

const SPECTRUM_STEPS: usize = 64;

outputs! {
    pub(super) struct Tables {
        /// Counted cycles
        /// Cycles between the same two loads share a row.
        cycles: Option<Vec<CycleRow>> = plain(),
        /// Cycles by range
        ranges: Option<Vec<RangeRow>> = plain(),
        /// Spectrum for Miner's rule
        /// Every cycle, as a fully reversed amplitude, in 64 equal steps. A block has the amplitude that does the
        /// same damage as its cycles, or the largest of them where there is no S-N curve.
        spectrum: Option<Vec<BlockRow>> = plain(),
    }
}

outputs! {
    pub(super) struct CycleRow {
        /// Range
        range: f64 = result(ANY).difference().symbol("ΔS"),
        /// Mean
        mean: f64 = result(ANY).symbol("S_m"),
        /// Count
        count: f64 = plain().symbol("n"),
        /// Equivalent amplitude
        /// Fully reversed, after the mean stress correction.
        equivalent_amplitude: f64 = result(ANY).difference().symbol("S_a"),
        /// Damage
        damage: Option<f64> = plain().symbol("D"),
    }
}

outputs! {
    pub(super) struct RangeRow {
        /// Range
        range: f64 = result(ANY).difference().symbol("ΔS"),
        /// Count
        count: f64 = plain().symbol("n"),
    }
}

outputs! {
    pub(super) struct BlockRow {
        /// Amplitude
        stress: f64 = result(ANY).difference().symbol("S_a"),
        /// Cycles
        cycles: f64 = plain().symbol("n"),
    }
}

impl Tables {
    pub fn are_wanted(sheet: &Sheet) -> bool {
        [Self::cycles, Self::ranges, Self::spectrum].into_iter().any(|table| sheet.wants(table))
    }

    pub fn of(spectrum: &Spectrum, rules: &Rules, sheet: &mut Sheet) -> Self {
        sheet.warn_if(
            spectrum.cycles.len() > MOST_LISTED && (sheet.wants(Self::cycles) || sheet.wants(Self::ranges)),
            "The tables of cycles and ranges list only the largest 500,000. The totals, the spectrum and the plots count them all.",
        );
        let cycle_row = |cycle: &Cycle| CycleRow {
            range: rules.step_in_si(cycle.range),
            mean: rules.unit.to_si(cycle.mean),
            count: cycle.count,
            equivalent_amplitude: rules.step_in_si(rules.amplitude(cycle)),
            damage: rules.damage(cycle),
        };
        let range_row = |RangeCount { range, count }| RangeRow { range: rules.step_in_si(range), count };
        let blocks = || {
            let blocks = spectrum.blocks(SPECTRUM_STEPS, rules.correction, rules.curve.as_ref()).into_iter();
            blocks
                .map(|block| BlockRow { stress: rules.step_in_si(block.amplitude), cycles: block.count })
                .collect()
        };
        Self {
            cycles: sheet
                .wants(Self::cycles)
                .then(|| spectrum.cycles.iter().take(MOST_LISTED).map(cycle_row).collect()),
            ranges: sheet
                .wants(Self::ranges)
                .then(|| spectrum.ranges().take(MOST_LISTED).map(range_row).collect()),
            spectrum: sheet.wants(Self::spectrum).then(blocks),
        }
    }
}
