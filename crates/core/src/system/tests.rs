//! The solver against brute force over every state, and on problems too large for that.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::Probability;

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::with_cases(300) }
}

fn chance(value: f64) -> Probability {
    Probability::new(value).unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-11 * expected, "found {found:e}, expected {expected:e}");
}

/// Mostly repeated and extreme values, where ties and cancellation hide.
fn any_chance() -> impl Strategy<Value = Probability> {
    let awkward = prop::sample::select(vec![0.0, 1e-25, 1e-9, 0.01, 0.1, 0.1, 0.5]);
    (prop_oneof![3 => awkward, 1 => 0.0..1.0], prop::bool::weighted(0.25))
        .prop_map(|(value, flip)| if flip { chance(value).complement() } else { chance(value) })
}

/// A state has a bit set for each event that has occurred.
struct BruteForce {
    events: Vec<Probability>,
    failed: Vec<bool>,
}

impl BruteForce {
    fn new(events: &[Probability], fails: impl Fn(usize) -> bool) -> Self {
        Self { events: events.to_vec(), failed: (0..1 << events.len()).map(fails).collect() }
    }

    fn probability(&self, holds: impl Fn(usize) -> bool) -> f64 {
        let weight = |state: usize| -> f64 {
            let events = self.events.iter().enumerate();
            events
                .map(|(bit, p)| if state >> bit & 1 == 1 { p.value() } else { p.complement().value() })
                .product()
        };
        (0..self.failed.len()).filter(|&state| holds(state)).map(weight).sum()
    }

    fn birnbaum(&self, event: usize) -> f64 {
        self.probability(|state| self.failed[state | 1 << event] && !self.failed[state & !(1 << event)])
    }

    fn minimal(&self, suffices: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let members = |state: usize| (0..self.events.len()).filter(move |bit| state >> bit & 1 == 1);
        let mut sets: Vec<Vec<usize>> = (0..self.failed.len())
            .filter(|&state| suffices(state) && members(state).all(|bit| !suffices(state ^ 1 << bit)))
            .map(|state| members(state).collect())
            .collect();
        sets.sort_by_key(|set| (set.len(), set.clone()));
        sets
    }
}

/// Each gate draws its inputs from the events and the later gates.
fn any_tree() -> impl Strategy<Value = (Vec<Probability>, Vec<Gate>)> {
    let gate = (any::<usize>(), prop::collection::vec(any::<usize>(), 1..6));
    (prop::collection::vec(any_chance(), 2..10), prop::collection::vec(gate, 1..8)).prop_map(
        |(events, draws)| {
            let gates = draws.iter().enumerate().map(|(index, (threshold, picks))| {
                let mut picks: Vec<_> =
                    picks.iter().map(|pick| pick % (events.len() + draws.len() - index - 1)).collect();
                picks.sort_unstable();
                picks.dedup();
                let input = |&pick: &usize| match pick.checked_sub(events.len()) {
                    None => GateInput::Event(pick),
                    Some(later) => GateInput::Gate(index + 1 + later),
                };
                Gate { at_least: 1 + threshold % picks.len(), inputs: picks.iter().map(input).collect() }
            });
            let gates = gates.collect();
            (events, gates)
        },
    )
}

fn occurs(gates: &[Gate], gate: usize, state: usize) -> bool {
    let occurred = gates[gate].inputs.iter().filter(|input| match **input {
        GateInput::Event(event) => state >> event & 1 == 1,
        GateInput::Gate(below) => occurs(gates, below, state),
    });
    occurred.count() >= gates[gate].at_least
}

fn any_network() -> impl Strategy<Value = Network> {
    let block = (0..5_usize, 1..5_usize, prop::bool::weighted(0.3), any_chance()).prop_map(
        |(from, step, directed, reliability)| Block { from, to: (from + step) % 5, directed, reliability },
    );
    prop::collection::vec(block, 1..11).prop_map(|blocks| Network { blocks, source: 0, sink: 1 })
}

fn is_cut(network: &Network, failed: usize) -> bool {
    let mut reached = [true, false, false, false, false];
    for _ in 0..reached.len() {
        for (_, block) in network.blocks.iter().enumerate().filter(|(bit, _)| failed >> bit & 1 == 0) {
            reached[block.to] |= reached[block.from];
            reached[block.from] |= reached[block.to] && !block.directed;
        }
    }
    !reached[network.sink]
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn tree_probabilities_match_brute_force((events, gates) in any_tree()) {
        let solved = FaultTree::new(events.len(), gates.clone(), 0).unwrap().solve().unwrap();
        let brute = BruteForce::new(&events, |state| occurs(&gates, 0, state));
        for (gate, found) in solved.gate_probabilities(&events).iter().enumerate() {
            assert_close(found.value(), brute.probability(|state| occurs(&gates, gate, state)));
            assert_close(found.complement().value(), brute.probability(|state| !occurs(&gates, gate, state)));
        }
        for (event, found) in solved.top().importance(&events).unwrap().iter().enumerate() {
            assert_close(found.birnbaum, brute.birnbaum(event));
            assert_close(found.with_event(), brute.probability(|state| brute.failed[state | 1 << event]));
            assert_close(found.without_event, brute.probability(|state| brute.failed[state & !(1 << event)]));
        }
    }

    #[test]
    fn tree_cut_sets_match_brute_force((events, gates) in any_tree(), limit in 1..30_usize) {
        let solved = FaultTree::new(events.len(), gates.clone(), 0).unwrap().solve().unwrap();
        let brute = BruteForce::new(&events, |state| occurs(&gates, 0, state));
        let mut expected = brute.minimal(|state| brute.failed[state]);
        let sets = solved.top().minimal_sets().unwrap();
        prop_assert_eq!(&sets.smallest(usize::MAX).unwrap(), &expected);
        prop_assert_eq!(sets.count(), expected.len() as f64);
        let tree = FaultTree::new(events.len(), gates.clone(), 0).unwrap();
        prop_assert!(expected.iter().all(|set| tree.gates_caused_by(set)[0] && !tree.gates_caused_by(&set[1..])[0]));

        let of_order = |order| expected.iter().filter(move |set| set.len() == order);
        let by_order: Vec<_> = (1..=expected.last().unwrap().len()).map(|order| of_order(order).count() as f64).collect();
        prop_assert_eq!(sets.count_by_order().unwrap(), by_order);
        prop_assert_eq!(sets.single_events(), of_order(1).map(|set| set[0]).collect::<Vec<_>>());

        let relevant = solved.top().relevant_events();
        for (event, found) in sets.union_probabilities(&events).unwrap().into_iter().enumerate() {
            let holding: Vec<_> = expected.iter().filter(|set| set.contains(&event)).collect();
            let any_occurs = |state: usize| holding.iter().any(|set| set.iter().all(|bit| state >> bit & 1 == 1));
            assert_close(found, brute.probability(any_occurs));
            prop_assert_eq!(relevant[event], !holding.is_empty());
        }

        let product = |set: &Vec<usize>| set.iter().map(|&event| events[event].value()).product::<f64>();
        assert_close(sets.rare_event_sum(&events), expected.iter().map(product).sum());
        let rounded = |set: &Vec<usize>| format!("{:.11e}", product(set)).parse::<f64>().unwrap();
        expected.sort_by(|first, second| rounded(second).total_cmp(&rounded(first)));
        expected.truncate(limit);
        prop_assert_eq!(sets.most_probable(&events, limit).unwrap(), expected);
    }

    #[test]
    fn networks_match_brute_force(network in any_network()) {
        let failures: Vec<_> = network.blocks.iter().map(|block| block.reliability.complement()).collect();
        let brute = BruteForce::new(&failures, |state| is_cut(&network, state));
        if brute.failed[0] {
            prop_assert_eq!(network.solve(), Err(NetworkError::NoRoute));
            return Ok(());
        }
        let found = network.solve().unwrap();
        assert_close(found.reliability.value(), brute.probability(|state| !brute.failed[state]));
        assert_close(found.reliability.complement().value(), brute.probability(|state| brute.failed[state]));
        let everything = brute.failed.len() - 1;
        prop_assert_eq!(&found.cut_sets, &brute.minimal(|state| brute.failed[state]));
        prop_assert_eq!(&found.path_sets, &brute.minimal(|working| !brute.failed[everything ^ working]));
        for (block, importance) in found.importance.iter().enumerate() {
            assert_close(importance.birnbaum, brute.birnbaum(block));
        }
        let rising = [found.cut_set_bound, found.reliability, found.path_set_bound];
        prop_assert!(rising.windows(2).all(|pair| pair[0].value() <= pair[1].value() * (1.0 + 1e-12)));
    }
}

fn events(range: std::ops::Range<usize>) -> Vec<GateInput> {
    range.map(GateInput::Event).collect()
}

#[test]
fn a_long_chain_needs_only_a_small_stack() {
    const LENGTH: usize = 3000;
    let solve = || {
        let link =
            |index| Gate { at_least: 1, inputs: vec![GateInput::Gate(index + 1), GateInput::Event(index)] };
        let mut gates: Vec<_> = (0..LENGTH).map(link).collect();
        gates[LENGTH - 1].inputs.remove(0);
        let chances = vec![chance(1e-20); LENGTH];
        let solved = FaultTree::new(LENGTH, gates, 0).unwrap().solve().unwrap();
        assert_close(solved.top().probability(&chances).value(), LENGTH as f64 * 1e-20);
        assert_close(solved.top().importance(&chances).unwrap()[LENGTH - 1].birnbaum, 1.0);
        let sets = solved.top().minimal_sets().unwrap();
        assert_eq!(sets.most_probable(&chances, 2).unwrap(), [[0], [1]]);
        assert_close(sets.union_probabilities(&chances).unwrap()[LENGTH - 1], 1e-20);
    };
    std::thread::Builder::new().stack_size(64 * 1024).spawn(solve).unwrap().join().unwrap();
}

#[test]
fn lists_the_first_of_more_tied_sets_than_could_be_stored() {
    let gates = vec![Gate { at_least: 25, inputs: events(0..50) }];
    let sets = FaultTree::new(50, gates, 0).unwrap().solve().unwrap().top().minimal_sets().unwrap();
    assert_eq!(sets.count(), 126_410_606_437_752.0);
    let listed = sets.most_probable(&[chance(0.1); 50], 3).unwrap();
    for (set, last) in listed.iter().zip(24..) {
        assert_eq!(*set, (0..24).chain([last]).collect::<Vec<_>>());
    }
}

#[test]
fn refuses_a_tree_whose_diagram_is_huge_in_any_order() {
    // Two events in every row and in every column of a square.
    const SIDE: usize = 24;
    let mut gates = vec![Gate { at_least: 2 * SIDE, inputs: (1..=2 * SIDE).map(GateInput::Gate).collect() }];
    for line in 0..SIDE {
        gates.push(Gate { at_least: 2, inputs: events(line * SIDE..(line + 1) * SIDE) });
        gates.push(Gate {
            at_least: 2,
            inputs: (0..SIDE).map(|row| GateInput::Event(row * SIDE + line)).collect(),
        });
    }
    assert_eq!(FaultTree::new(SIDE * SIDE, gates, 0).unwrap().solve().err(), Some(TooLarge));
}

#[test]
fn names_the_gates_of_a_loop() {
    let feeds = |below| Gate { at_least: 1, inputs: vec![GateInput::Event(0), GateInput::Gate(below)] };
    let error = FaultTree::new(1, vec![feeds(1), feeds(2), feeds(1)], 0).unwrap_err();
    assert_eq!(error, FaultTreeError::Loop(vec![1, 2]));
}

fn network(ends: impl Iterator<Item = (usize, usize)>, sink: usize) -> Network {
    let block = |(from, to)| Block { from, to, directed: false, reliability: chance(0.5) };
    Network { blocks: ends.map(block).collect(), source: 0, sink }
}

#[test]
fn solves_eight_nodes_joined_in_every_way() {
    let found = network((0..8).flat_map(|to| (0..to).map(move |from| (from, to))), 7).solve().unwrap();
    // A route orders any of the six inner nodes, and a cut parts them in two.
    assert_eq!((found.path_sets.len(), found.cut_sets.len()), (1957, 64));
}

#[test]
fn refuses_a_network_with_too_many_sets() {
    let parallel_pairs =
        |count: usize| network((2..2 + count).flat_map(|middle| [(0, middle), (middle, 1)]), 1);
    assert_eq!(parallel_pairs(13).solve().unwrap().cut_sets.len(), 8192);
    assert_eq!(parallel_pairs(15).solve(), Err(NetworkError::TooManySets));
}
