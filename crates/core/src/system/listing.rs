//! Lists the first few minimal sets in order, however many there are in all.
//!
//! Each node's sets are the merge of its two children's, made only as far as they are asked for.

use super::diagram::{ALWAYS, Budget, NEVER, NodeId, STEP_LIMIT, TooLarge};
use super::minimal_sets::MinimalSets;
use crate::Probability;
use crate::numeric::Arrange;

/// Probabilities whose logarithms are this close agree to 12 digits, and count as equal.
const TIE: f64 = 1e-12;
const LISTING_STEP_LIMIT: usize = 10 * STEP_LIMIT;

impl MinimalSets {
    /// The first `limit` sets by size, then by their events from left to right.
    pub fn smallest(&self, limit: usize) -> Result<Vec<Vec<usize>>, TooLarge> {
        Listing::new(self, vec![0.0; self.order.len()]).take(limit)
    }

    /// The `limit` most probable sets. Those equal to 12 digits go as in [`Self::smallest`].
    pub fn most_probable(&self, events: &[Probability], limit: usize) -> Result<Vec<Vec<usize>>, TooLarge> {
        let logarithms = events.iter().map(|event| event.value().ln()).collect();
        let mut sets = Listing::new(self, logarithms).take(limit)?;
        // Sets with an impossible event all tie at 0, whatever else they hold, so they are merged apart.
        if sets.len() < limit && events.iter().any(|event| event.value() == 0.0) {
            let impossible = |set: &Vec<usize>| set.iter().any(|&event| events[event].value() == 0.0);
            sets.extend(self.smallest(limit)?.into_iter().filter(impossible));
            sets.truncate(limit);
        }
        Ok(sets)
    }
}

/// A set, as its topmost event and a link to the set of the others.
#[derive(Clone, Copy)]
struct Link {
    level: u32,
    rest: u32,
    size: u32,
    log_probability: f64,
}

const EMPTY_SET: u32 = 0;

/// How far the merge at one node has gone.
#[derive(Clone, Default)]
struct Merge {
    sets: Vec<u32>,
    taken_low: usize,
    taken_high: usize,
    finished: bool,
}

enum Next {
    Set(u32),
    Finished,
    Unknown,
}

struct Listing<'a> {
    family: &'a MinimalSets,
    /// By event. Sets with an event at −∞ are left out.
    logarithms: Vec<f64>,
    links: Vec<Link>,
    merges: Vec<Merge>,
    budget: Budget,
}

impl<'a> Listing<'a> {
    fn new(family: &'a MinimalSets, logarithms: Vec<f64>) -> Self {
        let mut merges = vec![Merge::default(); family.nodes.len()];
        merges[NEVER as usize].finished = true;
        merges[ALWAYS as usize].finished = true;
        merges[ALWAYS as usize].sets.push(EMPTY_SET);
        let links = vec![Link { level: u32::MAX, rest: EMPTY_SET, size: 0, log_probability: 0.0 }];
        Self { family, logarithms, links, merges, budget: Budget(LISTING_STEP_LIMIT) }
    }

    fn take(mut self, limit: usize) -> Result<Vec<Vec<usize>>, TooLarge> {
        let root = self.family.root;
        let mut sets = Vec::new();
        while sets.len() < limit {
            match self.next(root, sets.len()) {
                Next::Set(set) => {
                    self.budget.spend(self.links[set as usize].size as usize)?;
                    sets.push(self.events(set));
                }
                Next::Finished => break,
                Next::Unknown => self.advance(root)?,
            }
        }
        Ok(sets)
    }

    fn next(&self, node: NodeId, rank: usize) -> Next {
        let merge = &self.merges[node as usize];
        match merge.sets.get(rank) {
            Some(&set) => Next::Set(set),
            None if merge.finished => Next::Finished,
            None => Next::Unknown,
        }
    }

    /// Finds one more set of `start`, or that it has no more.
    fn advance(&mut self, start: NodeId) -> Result<(), TooLarge> {
        let mut pending = vec![start];
        while let Some(id) = pending.pop() {
            let node = self.family.nodes[id as usize];
            let logarithm = self.logarithms[self.family.order[node.level as usize]];
            let merge = &self.merges[id as usize];
            let low = self.next(node.low, merge.taken_low);
            let possible = logarithm > f64::NEG_INFINITY;
            let high = if possible { self.next(node.high, merge.taken_high) } else { Next::Finished };
            match (low, high) {
                (Next::Unknown, _) => pending.extend([id, node.low]),
                (_, Next::Unknown) => pending.extend([id, node.high]),
                (Next::Finished, Next::Finished) => self.merges[id as usize].finished = true,
                (Next::Set(without), Next::Finished) => self.take_low(id, without)?,
                (low, Next::Set(rest)) => {
                    let Link { size, log_probability, .. } = self.links[rest as usize];
                    let log_probability = log_probability + logarithm;
                    let with = Link { level: node.level, rest, size: size + 1, log_probability };
                    match low {
                        Next::Set(without) if !self.precedes(with, without) => self.take_low(id, without)?,
                        _ => self.take_high(id, with)?,
                    }
                }
            }
        }
        Ok(())
    }

    fn take_low(&mut self, id: NodeId, set: u32) -> Result<(), TooLarge> {
        let merge = &mut self.merges[id as usize];
        merge.sets.push(set);
        merge.taken_low += 1;
        self.budget.spend(1)
    }

    fn take_high(&mut self, id: NodeId, set: Link) -> Result<(), TooLarge> {
        let merge = &mut self.merges[id as usize];
        merge.sets.push(self.links.len() as u32);
        merge.taken_high += 1;
        self.links.push(set);
        // A link takes several times the memory of a bare entry.
        self.budget.spend(size_of::<Link>() / size_of::<u32>())
    }

    fn precedes(&self, mut first: Link, second: u32) -> bool {
        let mut second = self.links[second as usize];
        let lead = first.log_probability - second.log_probability;
        if lead.abs() > TIE {
            return lead > 0.0;
        }
        if first.size != second.size {
            return first.size < second.size;
        }
        // Of two sets of one size, the earlier is the one with the lowest event that the other lacks.
        let (mut lowest_in_first, mut lowest_in_second) = (usize::MAX, usize::MAX);
        while first.level != second.level || first.rest != second.rest {
            let level = first.level.min(second.level);
            let event = self.family.order[level as usize];
            if second.level != level {
                lowest_in_first = lowest_in_first.min(event);
            } else if first.level != level {
                lowest_in_second = lowest_in_second.min(event);
            }
            for link in [&mut first, &mut second] {
                if link.level == level {
                    *link = self.links[link.rest as usize];
                }
            }
        }
        lowest_in_first < lowest_in_second
    }

    fn events(&self, mut set: u32) -> Vec<usize> {
        let mut events = Vec::new();
        while set != EMPTY_SET {
            let link = self.links[set as usize];
            events.push(self.family.order[link.level as usize]);
            set = link.rest;
        }
        events.arrange_by(Ord::cmp);
        events
    }
}
