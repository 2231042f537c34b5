//! Like members that carry one load together, each with one of a few possible strengths.

use crate::distribution::Discrete;
use crate::numeric::{Arrange, at_least, nearly_equal};
use crate::{Distribution, Error, Probability, Result};

/// The most members in a group. With [`MOST_STRENGTHS`], it keeps to 324,632 kinds of group.
pub const MOST_MEMBERS: usize = 30;
/// The most values that a member's strength may take.
pub const MOST_STRENGTHS: usize = 6;

/// How a group's capacity follows from its members' strengths `s₁ ≤ … ≤ sₙ`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    /// `Σ sᵢ`: a member that yields goes on carrying its strength.
    Ductile,
    /// The greatest `(n − i + 1) sᵢ`: a broken member carries nothing, and the rest share equally
    /// (H. Daniels, *The Statistical Theory of the Strength of Bundles of Threads*).
    Brittle,
    /// `n s₁`: no member may be overloaded. A lower bound on both.
    WeakestMember,
    /// `n sₙ`. An upper bound on both.
    StrongestMember,
}

/// Members whose strengths are drawn independently from one distribution.
#[derive(Clone, Debug)]
pub struct Group {
    members: usize,
    /// Rising, each with its probability.
    strengths: Vec<(f64, f64)>,
}

impl Group {
    /// # Errors
    /// Beyond [`MOST_MEMBERS`] or [`MOST_STRENGTHS`], with no members, or unless every strength is positive.
    pub fn new(members: usize, strength: &Discrete) -> Result<Self> {
        let strengths = strength.points().to_vec();
        if !(1..=MOST_MEMBERS).contains(&members) {
            return Err(Error::invalid("members", "from 1 to 30"));
        }
        if strengths.len() > MOST_STRENGTHS || strengths.iter().any(|&(value, _)| value <= 0.0) {
            return Err(Error::invalid("strength", "one to six values greater than zero"));
        }
        Ok(Self { members, strengths })
    }

    /// Every capacity that the group can have, with its probability.
    pub fn capacities(&self, sharing: Sharing) -> Capacities {
        // Members are dealt to the strengths from the weakest up. For each number still to be dealt, these
        // are the capacities that the others give, merged at every step to keep them few.
        let mut by_left = vec![Vec::new(); self.members + 1];
        by_left[self.members].push((0.0, 1.0));
        for (index, &(strength, chance)) in self.strengths.iter().enumerate() {
            let is_last = index + 1 == self.strengths.len();
            let mut next = vec![Vec::new(); self.members + 1];
            for (left, points) in by_left.iter().enumerate() {
                let mut binomial_term = 1.0;
                for count in 0..=left {
                    if !is_last || count == left {
                        for &(so_far, probability) in points {
                            let capacity = self.joined(sharing, so_far, left, count, strength);
                            next[left - count].push((capacity, probability * binomial_term));
                        }
                    }
                    binomial_term *= chance * (left - count) as f64 / (count + 1) as f64;
                }
            }
            next.iter_mut().for_each(merge_equal);
            by_left = next;
        }
        Capacities { points: by_left.swap_remove(0) }
    }

    /// The chance that one member holds an equal share of the load.
    pub fn member_reliability(&self, load: &Distribution) -> Probability {
        let points =
            self.strengths.iter().map(|&(strength, chance)| (self.members as f64 * strength, chance));
        Capacities { points: points.collect() }.reliability(load)
    }

    /// The capacity once `count` of the `left` strongest members are known to have this strength.
    fn joined(&self, sharing: Sharing, so_far: f64, left: usize, count: usize, strength: f64) -> f64 {
        match sharing {
            _ if count == 0 => so_far,
            Sharing::Ductile => so_far + count as f64 * strength,
            Sharing::Brittle => so_far.max(left as f64 * strength),
            Sharing::WeakestMember if left < self.members => so_far,
            Sharing::WeakestMember | Sharing::StrongestMember => self.members as f64 * strength,
        }
    }
}

fn merge_equal(points: &mut Vec<(f64, f64)>) {
    points.arrange_by(|first, second| first.0.total_cmp(&second.0));
    points.dedup_by(|later, kept| {
        let same = nearly_equal(later.0, kept.0);
        kept.1 += if same { later.1 } else { 0.0 };
        same
    });
}

/// The distribution of a group's capacity.
#[derive(Clone, Debug, PartialEq)]
pub struct Capacities {
    points: Vec<(f64, f64)>,
}

impl Capacities {
    /// The capacities and their probabilities, rising, with those equal within rounding merged.
    pub fn points(&self) -> &[(f64, f64)] {
        &self.points
    }

    /// `P(load ≤ capacity)`. A load that equals the capacity within rounding is carried.
    pub fn reliability(&self, load: &Distribution) -> Probability {
        let exact_loads = load.point_masses();
        let (mut holds, mut fails) = (0.0, 0.0);
        for &(capacity, probability) in &self.points {
            let carried = exact_loads.partition_point(|&(value, _)| at_least(capacity, value));
            let outcome =
                load.cdf(exact_loads[..carried].last().map_or(capacity, |last| last.0.max(capacity)));
            holds += probability * outcome.value();
            fails += probability * outcome.complement().value();
        }
        Probability::from_tails(holds / (holds + fails), fails / (holds + fails))
    }

    /// The share of groups that carry `proof_load`, and their capacities. `None` if no group does.
    pub fn after_proof(&self, proof_load: f64) -> Option<(Probability, Self)> {
        let discarded = self.points.partition_point(|&(capacity, _)| !at_least(capacity, proof_load));
        let total = |points: &[(f64, f64)]| points.iter().map(|point| point.1).sum::<f64>();
        let (weak, kept) = self.points.split_at(discarded);
        let passing = total(kept);
        let rescaled = kept.iter().map(|&(capacity, probability)| (capacity, probability / passing));
        (passing > 0.0)
            .then(|| (Probability::from_tails(passing, total(weak)), Self { points: rescaled.collect() }))
    }
}

/// How many brittle members are standing at each stage under `load`, from all of them on.
///
/// At each stage every member weaker than an equal share breaks. The last count is 0 if the group fails.
pub fn cascade(strengths: &[f64], load: f64) -> Vec<usize> {
    let next = |&standing: &usize| {
        let holding =
            strengths.iter().filter(|&&strength| at_least(standing as f64 * strength, load)).count();
        (holding < standing).then_some(holding)
    };
    std::iter::successors(Some(strengths.len()), next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const STRENGTHS: [(f64, f64); 3] = [(0.1, 0.2), (0.2, 0.3), (0.7, 0.5)];

    fn group(members: usize) -> Group {
        let Ok(Distribution::Discrete(strength)) = Distribution::discrete(STRENGTHS.to_vec()) else {
            panic!()
        };
        Group::new(members, &strength).unwrap()
    }

    #[test]
    fn matches_every_group_tried_in_turn() {
        for load in (1..30).map(|tenths| f64::from(tenths) / 10.0) {
            let (mut ductile, mut brittle) = (0.0, 0.0);
            for draw in 0..81 {
                let members = [1, 3, 9, 27].map(|place| STRENGTHS[draw / place % 3]);
                let (strengths, chances) = (members.map(|member| member.0), members.map(|member| member.1));
                let probability: f64 = chances.iter().product();
                ductile += if strengths.iter().sum::<f64>() > load - 1e-9 { probability } else { 0.0 };
                brittle += if cascade(&strengths, load).last() != Some(&0) { probability } else { 0.0 };
            }
            let load = Distribution::constant(load).unwrap();
            let found = |sharing| group(4).capacities(sharing).reliability(&load).value();
            assert!((found(Sharing::Ductile) - ductile).abs() < 1e-14);
            assert!((found(Sharing::Brittle) - brittle).abs() < 1e-14);
            assert!(found(Sharing::WeakestMember) <= brittle + 1e-14);
            assert!(found(Sharing::StrongestMember) >= ductile - 1e-14);
        }
    }

    #[test]
    fn a_proof_load_rescales_what_it_leaves() {
        let (passing, kept) = group(2).capacities(Sharing::Ductile).after_proof(0.9).unwrap();
        assert!((passing.value() - 0.55).abs() < 1e-15);
        assert!((kept.points()[0].1 - 0.3 / 0.55).abs() < 1e-15);
        assert_eq!(kept.after_proof(1.5), None);
    }
}
