//! Life data sorted by the condition under which each unit was tested.

use std::collections::{BTreeMap, BTreeSet};

use super::{Observation, Sample};

/// Two values this many representable numbers apart, about 1e-13, are one value written in two units.
const SAME_VALUE: u64 = 512;

/// A temperature in kelvin and a stress of any kind, both positive. One that a law lacks may be any constant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition {
    pub temperature: f64,
    pub stress: f64,
}

/// The units tested under one condition.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    pub condition: Condition,
    pub sample: Sample,
}

/// The levels of a test, in order of first appearance.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    levels: Vec<Level>,
    /// The first spelling of each temperature and stress, as its column and its bits, which rise with its size.
    spellings: BTreeSet<(u64, u64)>,
    /// The index of each level, by the bits of its temperature and stress.
    places: BTreeMap<(u64, u64), usize>,
}

impl Levels {
    /// Adds `count` units with the same history. Conditions that differ only by rounding share a level.
    pub fn push(&mut self, condition: Condition, observation: Observation, count: f64) {
        let key = (self.first_spelling(0, condition.temperature), self.first_spelling(1, condition.stress));
        let index = *self.places.entry(key).or_insert(self.levels.len());
        if index == self.levels.len() {
            let condition = Condition { temperature: f64::from_bits(key.0), stress: f64::from_bits(key.1) };
            self.levels.push(Level { condition, sample: Sample::default() });
        }
        self.levels[index].sample.push(observation, count);
    }

    pub fn as_slice(&self) -> &[Level] {
        &self.levels
    }

    fn first_spelling(&mut self, column: u64, value: f64) -> u64 {
        let bits = value.to_bits();
        let nearby = (column, bits.saturating_sub(SAME_VALUE))..=(column, bits.saturating_add(SAME_VALUE));
        if let Some(&(_, known)) = self.spellings.range(nearby).next() {
            return known;
        }
        self.spellings.insert((column, bits));
        bits
    }
}
