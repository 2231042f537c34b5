//! Counted cycles, sorted and merged for a table.

use super::Cycle;

/// Two ranges this close, relative to the loads, differ only by the rounding of a subtraction.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// How many cycles have one range, whatever their means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RangeCount {
    pub range: f64,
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
        cycles.sort_unstable_by(|a, b| b.range.total_cmp(&a.range));
        let mut rest = &mut cycles[..];
        while let Some(&first) = rest.first() {
            let length = 1 + rest[1..].iter().take_while(|cycle| same_range(&first, cycle)).count();
            let (equal, later) = rest.split_at_mut(length);
            equal.iter_mut().for_each(|cycle| cycle.range = first.range);
            equal.sort_unstable_by(|a, b| a.mean.total_cmp(&b.mean));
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
