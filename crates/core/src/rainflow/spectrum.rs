//! Counted cycles, sorted and merged for a table.

use super::damage::PowerMean;
use super::{Cycle, DamageCurve, MeanCorrection};

/// Two ranges this close, relative to the loads, differ only by the rounding of a subtraction.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// How many cycles have one range, whatever their means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RangeCount {
    pub range: f64,
    pub count: f64,
}

/// Cycles of nearly one fully reversed amplitude.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub amplitude: f64,
    pub count: f64,
}

/// Cycles with the largest range first, then the lowest mean, and equal cycles merged.
#[derive(Clone, Debug, PartialEq)]
pub struct Spectrum {
    pub cycles: Vec<Cycle>,
}

impl Spectrum {
    /// Sorts and merges in place. Ranges that differ only by rounding, as 0.3 − 0.1 and 0.4 − 0.2 do, are equal.
    pub fn new(mut cycles: Vec<Cycle>) -> Self {
        sort(&mut cycles);
        let mut rest = &mut cycles[..];
        while let Some(&first) = rest.first() {
            let length = 1 + rest[1..].iter().take_while(|cycle| same_range(&first, cycle)).count();
            let (equal, later) = rest.split_at_mut(length);
            equal.iter_mut().for_each(|cycle| cycle.range = first.range);
            sort(equal);
            rest = later;
        }
        cycles.dedup_by(|next, kept| {
            let same = next.range == kept.range && next.mean == kept.mean;
            if same {
                kept.count += next.count;
            }
            same
        });
        Self { cycles }
    }

    /// The count at each range, largest first.
    pub fn ranges(&self) -> impl Iterator<Item = RangeCount> {
        self.cycles.chunk_by(|a, b| a.range == b.range).map(|equal| RangeCount {
            range: equal[0].range,
            count: equal.iter().map(|cycle| cycle.count).sum(),
        })
    }

    /// The equivalent amplitudes above 0, gathered into equal steps, largest first.
    ///
    /// A block has the amplitude that does its cycles' damage on the curve's line, and none straddles the
    /// endurance limit. With no curve it has its largest amplitude, which errs on the safe side.
    pub fn blocks(
        &self,
        steps: usize,
        correction: MeanCorrection,
        curve: Option<&DamageCurve>,
    ) -> Vec<Block> {
        let corrected = |cycle: &Cycle| Some((correction.equivalent_amplitude(cycle)?, cycle.count));
        let amplitudes =
            || self.cycles.iter().filter_map(corrected).filter(|&(amplitude, _)| amplitude > 0.0);
        let largest = amplitudes().fold(0.0, |largest, (amplitude, _)| amplitude.max(largest));
        let mut means = vec![PowerMean::new(curve.map_or(f64::INFINITY, DamageCurve::exponent)); steps + 1];
        for (amplitude, count) in amplitudes() {
            let step = ((amplitude / largest * steps as f64) as usize).min(steps - 1);
            means[step + usize::from(curve.is_some_and(|curve| curve.is_on_line(amplitude)))]
                .add(amplitude, count);
        }
        let filled = means.iter().rev().filter(|mean| mean.total_count > 0.0);
        filled.map(|mean| Block { amplitude: mean.value(), count: mean.total_count }).collect()
    }
}

fn sort(cycles: &mut [Cycle]) {
    cycles.sort_unstable_by(|a, b| b.range.total_cmp(&a.range).then_with(|| a.mean.total_cmp(&b.mean)));
}

fn same_range(larger: &Cycle, smaller: &Cycle) -> bool {
    let largest_load = larger.mean.abs().max(smaller.mean.abs()) + larger.amplitude();
    larger.range - smaller.range <= ROUNDING * largest_load
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_that_differ_by_rounding_share_a_row() {
        let cycle = |low: f64, high: f64| Cycle { range: high - low, mean: 0.5 * (low + high), count: 1.0 };
        let spectrum =
            Spectrum::new(vec![cycle(0.2, 0.4), cycle(0.1, 0.3), cycle(0.0, 0.5), cycle(0.1, 0.3)]);
        let counts: Vec<f64> = spectrum.cycles.iter().map(|cycle| cycle.count).collect();
        assert_eq!(counts, [1.0, 2.0, 1.0]);
        assert_eq!(spectrum.ranges().map(|row| row.count).collect::<Vec<_>>(), [1.0, 3.0]);
    }
}
