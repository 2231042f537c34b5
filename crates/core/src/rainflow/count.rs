//! The three-point rainflow count of ASTM E1049.

use super::reversals::for_each_reversal_of_joined;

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
        Self { range: (to - from).abs(), mean: 0.5 * (from + to), count }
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

/// Visits each cycle of a history of finite values as it closes, with no binning.
pub fn count_cycles(history: &[f64], residue: Residue, mut visit: impl FnMut(Cycle)) {
    let stretches = match residue {
        Residue::HalfCycles => [history, &[]],
        Residue::Repeated => cut_at_highest(history),
    };
    let mut open: Vec<f64> = Vec::new();
    for_each_reversal_of_joined(stretches, |reversal| {
        while let [.., from, to] = open[..] {
            if (reversal - to).abs() < (to - from).abs() {
                break;
            }
            if open.len() == 2 && residue == Residue::HalfCycles {
                visit(Cycle::between(from, to, 0.5));
                open.swap_remove(0);
            } else {
                visit(Cycle::between(from, to, 1.0));
                open.truncate(open.len() - 2);
            }
        }
        open.push(reversal);
    });
    for ends in open.windows(2) {
        visit(Cycle::between(ends[0], ends[1], 0.5));
    }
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
        count_cycles(history, residue, |cycle| found.push(cycle));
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
            for_each_reversal(&history, |_| reversals += 1.0);
            let travel: f64 = history.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
            prop_assert_eq!(found.iter().map(|cycle| 2.0 * cycle.count).sum::<f64>(), reversals - 1.0);
            prop_assert_eq!(found.iter().map(|cycle| 2.0 * cycle.count * cycle.range).sum::<f64>(), travel);
        }

        #[test]
        fn a_repeated_block_is_what_one_more_pass_adds(history in histories()) {
            let added = sum_of_cubes(&history.repeat(3), Residue::HalfCycles)
                - sum_of_cubes(&history.repeat(2), Residue::HalfCycles);
            prop_assert_eq!(sum_of_cubes(&history, Residue::Repeated), added);
        }
    }
}
