//! Failure mode, effects and criticality analysis: priority numbers, ranks and criticalities.

use std::cmp::Reverse;

use crate::numeric::Arrange;

/// A failure mode's three ratings, each from 1 to 10, where 10 is the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ratings {
    /// How bad the effect is.
    pub severity: u8,
    /// How often the mode arises.
    pub occurrence: u8,
    /// How unlikely it is to be caught first.
    pub detection: u8,
}

impl Ratings {
    /// The risk priority number: severity × occurrence × detection.
    pub fn risk_priority(self) -> u32 {
        u32::from(self.severity) * u32::from(self.occurrence) * u32::from(self.detection)
    }
}

/// The rank of each mode, from 1 for the highest priority number.
///
/// Ties go to the higher severity, then the higher occurrence. Modes still equal share a rank.
pub fn ranks(modes: &[Ratings]) -> Vec<usize> {
    let key = |mode: &Ratings| Reverse((mode.risk_priority(), mode.severity, mode.occurrence));
    let mut sorted: Vec<_> = modes.iter().map(key).collect();
    sorted.arrange_by(Ord::cmp);
    modes.iter().map(|mode| 1 + sorted.partition_point(|other| *other < key(mode))).collect()
}

/// The severity classes of MIL-STD-1629A. The worst sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SeverityClass {
    /// Category I.
    Catastrophic,
    /// Category II.
    Critical,
    /// Category III.
    Marginal,
    /// Category IV.
    Minor,
}

impl SeverityClass {
    /// The class that a severity rating falls in: 9–10, 7–8, 4–6 or 1–3.
    pub fn of_rating(severity: u8) -> Self {
        match severity {
            9.. => Self::Catastrophic,
            7..=8 => Self::Critical,
            4..=6 => Self::Marginal,
            _ => Self::Minor,
        }
    }
}

/// What is known of how often a mode has its effect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Exposure {
    /// `λ` of the whole item, per second.
    pub failure_rate: f64,
    /// `α`: the share of the item's failures that are in this mode.
    pub mode_ratio: f64,
    /// `β`: the probability that the mode has the stated effect.
    pub effect_probability: f64,
    /// `t`, in seconds.
    pub operating_time: f64,
}

impl Exposure {
    /// `β α λ t` (MIL-STD-1629A, Task 102): an expected number of failures, not a probability.
    pub fn criticality(&self) -> f64 {
        self.effect_probability * self.mode_ratio * self.failure_rate * self.operating_time
    }
}

/// A criticality of one item in one severity class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Criticality {
    /// Which item, by any numbering.
    pub item: usize,
    /// Criticalities of different classes are never added.
    pub class: SeverityClass,
    /// The expected number of failures.
    pub value: f64,
}

/// Sums the modes of each item within each class.
///
/// The worst class comes first, then the highest sum, then the pair that appears first.
pub fn item_criticalities(modes: &[Criticality]) -> Vec<Criticality> {
    /// Sums this close differ only by rounding.
    const TIE: f64 = 1e-12;
    let pair = |&index: &usize| (modes[index].class, modes[index].item);
    let mut rows: Vec<_> = (0..modes.len()).collect();
    rows.arrange_by_key(pair);
    let mut totals: Vec<_> = rows
        .chunk_by(|first, second| pair(first) == pair(second))
        .map(|rows| {
            let value = rows.iter().map(|&row| modes[row].value).sum();
            (rows[0], Criticality { value, ..modes[rows[0]] })
        })
        .collect();
    totals.arrange_by(|(_, first), (_, second)| {
        first.class.cmp(&second.class).then(second.value.total_cmp(&first.value))
    });
    for tied in totals.chunk_by_mut(|(_, higher), (_, lower)| {
        higher.class == lower.class && lower.value >= higher.value * (1.0 - TIE)
    }) {
        tied.arrange_by_key(|&(first_row, _)| first_row);
    }
    totals.into_iter().map(|(_, total)| total).collect()
}

#[cfg(test)]
mod tests {
    use super::SeverityClass::{Catastrophic, Minor};
    use super::*;

    #[test]
    fn ties_go_by_severity_then_occurrence_then_share_a_rank() {
        let modes = [(4, 5, 6), (6, 5, 4), (6, 4, 5), (6, 5, 4), (10, 10, 10)]
            .map(|(severity, occurrence, detection)| Ratings { severity, occurrence, detection });
        assert_eq!(ranks(&modes), [5, 2, 4, 2, 1]);
    }

    #[test]
    fn items_are_summed_within_a_class_and_rounding_breaks_no_tie() {
        let modes = [(0, Minor, 9.0), (1, Catastrophic, 0.3), (0, Catastrophic, 0.1), (0, Catastrophic, 0.2)]
            .map(|(item, class, value)| Criticality { item, class, value });
        let totals = item_criticalities(&modes);
        let found: Vec<_> = totals.iter().map(|total| (total.item, total.class, total.value)).collect();
        assert_eq!(found, [(1, Catastrophic, 0.3), (0, Catastrophic, 0.1 + 0.2), (0, Minor, 9.0)]);
    }
}
