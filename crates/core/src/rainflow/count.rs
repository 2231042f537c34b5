//! The three-point rainflow count of ASTM E1049.

use super::reversals::{BATCH, for_each_batch};
use crate::numeric::ROUNDING_TOLERANCE;

/// Each sieve takes out about two thirds of the reversals of a noisy history.
const SIEVES: usize = 3;

/// A swing between two loads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    /// Peak minus valley.
    pub range: f64,
    /// Halfway between peak and valley.
    pub mean: f64,
    /// 1 for a closed loop and 0.5 for a half cycle; their sum once cycles are merged.
    pub count: f64,
}

impl Cycle {
    fn between(from: f64, to: f64, count: f64) -> Self {
        Self { range: (to - from).abs(), mean: 0.5 * from + 0.5 * to, count }
    }

    /// Half the range.
    pub fn amplitude(&self) -> f64 {
        0.5 * self.range
    }
}

/// What becomes of the ranges that never close.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Residue {
    /// Each counts as half a cycle.
    HalfCycles,
    /// The history is one block of many, so they close in the next block.
    Repeated,
}

/// What a count found, after its gate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Totals {
    pub cycles: f64,
    /// 0 with no cycles.
    pub max_range: f64,
    /// −∞ with no cycles.
    pub highest_mean: f64,
}

/// Counts a history of finite values with no binning, and visits its cycles in batches, in no set order.
///
/// Cycles of a range below `gate` are dropped after counting.
pub fn count_cycles(history: &[f64], residue: Residue, gate: f64, visit: &mut dyn FnMut(&[Cycle])) -> Totals {
    let stretches = match residue {
        Residue::HalfCycles => [history, &[]],
        Residue::Repeated => cut_at_highest(history),
    };
    let least_range = gate * (1.0 - ROUNDING_TOLERANCE);
    let mut totals = Totals { cycles: 0.0, max_range: 0.0, highest_mean: f64::NEG_INFINITY };
    let mut hand_over = |closed: &mut Vec<Cycle>| {
        if gate > 0.0 {
            closed.retain(|cycle| cycle.range >= least_range);
        }
        totals.add(closed);
        visit(closed);
        closed.clear();
    };
    let (mut open, mut closed) = (Vec::new(), Vec::new());
    let mut inner = [(0.0, 0.0); BATCH];
    for_each_batch(stretches, &mut |mut reversals| {
        for _ in 0..SIEVES {
            let (kept, found) = sieve(reversals, &mut inner);
            closed.extend(inner[..found].iter().map(|&(from, to)| Cycle::between(from, to, 1.0)));
            reversals = &mut reversals[..kept];
        }
        for &reversal in &*reversals {
            push(reversal, residue, &mut open, &mut closed);
        }
        hand_over(&mut closed);
    });
    closed.extend(open.windows(2).map(|ends| Cycle::between(ends[0], ends[1], 0.5)));
    hand_over(&mut closed);
    totals
}

impl Totals {
    fn add(&mut self, cycles: &[Cycle]) {
        // Plain comparisons, since `f64::max` is a call in WebAssembly.
        let greater = |a: f64, b: f64| if b > a { b } else { a };
        *self = cycles.iter().fold(*self, |totals, cycle| Self {
            cycles: totals.cycles + cycle.count,
            max_range: greater(totals.max_range, cycle.range),
            highest_mean: greater(totals.highest_mean, cycle.mean),
        });
    }
}

/// The standard's own step: a reversal closes each range on the stack that is no larger than its own.
fn push(reversal: f64, residue: Residue, open: &mut Vec<f64>, closed: &mut Vec<Cycle>) {
    while let [.., from, to] = open[..] {
        if (reversal - to).abs() < (to - from).abs() {
            break;
        }
        if open.len() == 2 && residue == Residue::HalfCycles {
            closed.push(Cycle::between(from, to, 0.5));
            open.swap_remove(0);
        } else {
            closed.push(Cycle::between(from, to, 1.0));
            open.truncate(open.len() - 2);
        }
    }
    open.push(reversal);
}

/// Moves to `inner` each range that is less than the one before it and no greater than the one after.
/// Gives the number of reversals kept, and of ranges found.
///
/// The stack would count just these as whole cycles, whatever came before. Here they cost no branch.
fn sieve(reversals: &mut [f64], inner: &mut [(f64, f64); BATCH]) -> (usize, usize) {
    let count = reversals.len();
    let [first, mut from, mut to, _, ..] = *reversals else { return (count, 0) };
    let (mut before, mut range) = ((from - first).abs(), (to - from).abs());
    let (mut kept, mut found, mut has_closed) = (1, 0, false);
    for index in 3..count {
        let next = reversals[index];
        let after = (next - to).abs();
        let closes = (range < before) & (range <= after);
        inner[found % BATCH] = (from, to);
        found += usize::from(closes);
        reversals[kept] = from;
        kept += usize::from(!(closes | has_closed));
        (before, range, from, to, has_closed) = (range, after, to, next, closes);
    }
    reversals[kept] = from;
    kept += usize::from(!has_closed);
    reversals[kept] = to;
    (kept + 1, found)
}

/// The history as a loop that starts and ends at its highest value.
fn cut_at_highest(history: &[f64]) -> [&[f64]; 2] {
    match history.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1)) {
        Some((highest, _)) => [&history[highest..], &history[..=highest]],
        None => [&[], &[]],
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::rainflow::{Spectrum, for_each_reversal};

    fn cycles(history: &[f64], residue: Residue) -> Vec<Cycle> {
        let mut found = Vec::new();
        count_cycles(history, residue, 0.0, &mut |batch| found.extend(batch));
        Spectrum::new(found).cycles
    }

    #[test]
    fn two_points_make_half_a_cycle_or_one_when_repeated() {
        let swing = |count| [Cycle { range: 4.0, mean: 1.0, count }];
        assert_eq!(cycles(&[-1.0, 3.0], Residue::HalfCycles), swing(0.5));
        assert_eq!(cycles(&[-1.0, 3.0], Residue::Repeated), swing(1.0));
    }

    #[test]
    fn a_constant_or_empty_history_has_no_cycles() {
        for residue in [Residue::HalfCycles, Residue::Repeated] {
            assert_eq!(cycles(&[2.0, 2.0, 2.0], residue), []);
            assert_eq!(cycles(&[], residue), []);
        }
    }

    #[test]
    fn a_range_at_the_gate_is_kept_through_rounding() {
        let counted = |gate| count_cycles(&[0.1, 0.3], Residue::HalfCycles, gate, &mut |_| ()).cycles;
        assert_eq!([counted(0.2), counted(0.2001)], [0.5, 0.0]);
    }

    fn histories() -> impl Strategy<Value = Vec<f64>> {
        prop::collection::vec((-6..=6).prop_map(f64::from), 2..60)
    }

    fn sum_of_cubes(history: &[f64], residue: Residue) -> f64 {
        cycles(history, residue).iter().map(|cycle| cycle.count * cycle.range.powi(3)).sum()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(11),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn cycles_account_for_every_reversal_and_all_the_travel(history in histories()) {
            let found = cycles(&history, Residue::HalfCycles);
            let mut reversals = 0.0;
            for_each_reversal(&history, &mut |batch| reversals += batch.len() as f64);
            let travel: f64 = history.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
            prop_assert_eq!(found.iter().map(|cycle| 2.0 * cycle.count).sum::<f64>(), reversals - 1.0);
            prop_assert_eq!(found.iter().map(|cycle| 2.0 * cycle.count * cycle.range).sum::<f64>(), travel);
        }

        #[test]
        fn the_sieve_changes_nothing(history in histories(), passes in 1..60_usize) {
            let history = history.repeat(passes);
            let (mut open, mut closed) = (Vec::new(), Vec::new());
            for_each_reversal(&history, &mut |batch| {
                batch.iter().for_each(|&reversal| push(reversal, Residue::HalfCycles, &mut open, &mut closed));
            });
            closed.extend(open.windows(2).map(|ends| Cycle::between(ends[0], ends[1], 0.5)));
            prop_assert_eq!(cycles(&history, Residue::HalfCycles), Spectrum::new(closed).cycles);
        }

        #[test]
        fn a_repeated_block_is_what_one_more_pass_adds(history in histories()) {
            let added = sum_of_cubes(&history.repeat(3), Residue::HalfCycles)
                - sum_of_cubes(&history.repeat(2), Residue::HalfCycles);
            prop_assert_eq!(sum_of_cubes(&history, Residue::Repeated), added);
        }
    }
}
