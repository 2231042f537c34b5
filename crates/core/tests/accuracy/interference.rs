//! Interference against mpmath, against closed forms, and against its own symmetries.

use std::collections::BTreeMap;

use proptest::prelude::*;
use shay_core::interference::{
    Loads, chain_reliability, reliability, rough_reliability, rough_same_part_reliability,
    same_part_reliability,
};
use shay_core::special::incomplete_beta;
use shay_core::{Distribution, Probability, Result};

use crate::families::{any_family, continuous, decades};
use crate::{assert_close, assert_tails, fields, relative_error, seeded};

/// A tenth of the promised error.
const TOLERANCE: f64 = 1e-10;

fn distribution(text: &str) -> Distribution {
    if let Some(parts) = text.trim().strip_prefix("mixture") {
        let part = |text: &str| {
            let (weight, law) = text.trim().split_once(' ').unwrap();
            (weight.parse().unwrap(), distribution(law))
        };
        return Distribution::mixture(parts.split(';').map(part).collect()).unwrap();
    }
    let (family, numbers) = fields(text);
    let built = match (family, numbers.as_slice()) {
        ("normal", &[a, b]) => Distribution::normal(a, b),
        ("lognormal", &[a, b, c]) => Distribution::lognormal(a, b, c),
        ("weibull", &[a, b, c]) => Distribution::weibull(a, b, c),
        ("exponential", &[a, b]) => Distribution::exponential(a, b),
        ("gamma", &[a, b]) => Distribution::gamma(a, b),
        ("rayleigh", &[a]) => Distribution::rayleigh(a),
        ("maxwell", &[a]) => Distribution::maxwell(a),
        ("gumbel_min", &[a, b]) => Distribution::gumbel_min(a, b),
        ("gumbel_max", &[a, b]) => Distribution::gumbel_max(a, b),
        ("birnbaum_saunders", &[a, b]) => Distribution::birnbaum_saunders(a, b),
        ("uniform", &[a, b]) => Distribution::uniform(a, b),
        ("constant", &[a]) => Distribution::constant(a),
        ("discrete", points) => {
            Distribution::discrete(points.chunks(2).map(|point| (point[0], point[1])).collect())
        }
        _ => panic!("unreadable distribution: {text}"),
    };
    built.unwrap()
}

#[test]
fn every_pair_of_families_matches_mpmath() {
    let mut worst = BTreeMap::new();
    let mut misses = Vec::new();
    for row in include_str!("interference.txt").lines().chain(include_str!("awkward.txt").lines()) {
        let columns: Vec<&str> = row.split('|').collect();
        let (model, numbers) = fields(columns[0]);
        let (count, expected) = (numbers[0], numbers[1]);
        let (load, strength) = (distribution(columns[1]), distribution(columns[2]));
        let found = match model {
            "single" => reliability(&load, &strength),
            "count" => same_part_reliability(&load, &strength, Loads::Count(count)),
            "poisson" => same_part_reliability(&load, &strength, Loads::Poisson(count)),
            _ => chain_reliability(&load, &strength, count),
        };
        let error = relative_error(found.unwrap().complement().value(), expected);
        let depth = if expected < 1e-30 { "below 1e-30" } else { "above 1e-30" };
        let (pairs, largest) = worst.entry((model == "single", depth)).or_insert((0, 0.0_f64));
        (*pairs, *largest) = (*pairs + 1, largest.max(error));
        if error > TOLERANCE || error.is_nan() {
            misses.push(format!("off by {error:e}: {row}"));
        }
    }
    for ((single, depth), (pairs, largest)) in worst {
        println!("single load {single}, {depth}: {pairs} pairs, worst relative error {largest:.1e}");
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn the_rough_integral_keeps_five_figures() {
    for row in include_str!("interference.txt").lines().chain(include_str!("awkward.txt").lines()) {
        let columns: Vec<&str> = row.split('|').collect();
        let (model, numbers) = fields(columns[0]);
        let (load, strength) = (distribution(columns[1]), distribution(columns[2]));
        let rough = match model {
            "single" => rough_reliability(&load, &strength),
            "count" => rough_same_part_reliability(&load, &strength, Loads::Count(numbers[0])),
            "poisson" => rough_same_part_reliability(&load, &strength, Loads::Poisson(numbers[0])),
            _ => continue,
        };
        assert!(relative_error(rough.unwrap().complement().value(), numbers[1]) < 1e-5, "{row}");
    }
}

#[track_caller]
fn assert_reliability(load: Result<Distribution>, strength: Result<Distribution>, expected: Probability) {
    assert_tails(reliability(&load.unwrap(), &strength.unwrap()).unwrap(), expected, TOLERANCE);
}

fn from_log_odds(log_odds: f64) -> Probability {
    Probability::from_tails(1.0 / (1.0 + (-log_odds).exp()), 1.0 / (1.0 + log_odds.exp()))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn two_lognormals(load_sigma in decades(1e-7, 5.0), strength_sigma in decades(1e-7, 5.0), z in -30.0..30.0_f64) {
        let sigma = load_sigma.hypot(strength_sigma);
        let median = (z * sigma).exp();
        let expected = Probability::from_normal_score(median.ln() / sigma);
        let load = Distribution::lognormal(1.0, load_sigma, 0.0);
        assert_reliability(load, Distribution::lognormal(median, strength_sigma, 0.0), expected);
    }

    #[test]
    fn two_weibulls_of_one_shape_and_location(shape in decades(0.02, 100.0), ratio in decades(0.01, 100.0)) {
        let weibull = |scale| Distribution::weibull(shape, scale, 1e6);
        assert_reliability(weibull(1.0), weibull(ratio), from_log_odds(shape * ratio.ln()));
    }

    #[test]
    fn two_gammas(a in decades(1e-3, 1e4), b in decades(1e-3, 1e4), ratio in decades(1e-6, 1e6)) {
        let expected = incomplete_beta(a, b, from_log_odds(ratio.ln()));
        assert_reliability(Distribution::gamma(a, 1.0), Distribution::gamma(b, ratio), expected);
    }

    #[test]
    fn two_gumbels_of_one_scale(gap in -300.0..300.0) {
        for gumbel in [Distribution::gumbel_min, Distribution::gumbel_max] {
            assert_reliability(gumbel(0.0, 1.0), gumbel(gap, 1.0), from_log_odds(gap));
        }
    }

    #[test]
    fn two_uniforms_that_barely_overlap(overlap in decades(1e-14, 0.5)) {
        let start = 1.0 - overlap;
        let failure = Probability::clamped((1.0 - start).powi(2) / (2.0 * (3.0 - start)));
        assert_reliability(Distribution::uniform(0.0, 1.0), Distribution::uniform(start, 3.0), failure.complement());
    }

    #[test]
    fn one_of_many_like_draws_is_the_largest(like in continuous(1e-6), count in decades(1.0, 1e12)) {
        let expected = Probability::from_tails(1.0 / (count + 1.0), count / (count + 1.0));
        assert_tails(same_part_reliability(&like, &like, Loads::Count(count)).unwrap(), expected, TOLERANCE);
        assert_tails(chain_reliability(&like, &like, count).unwrap(), expected, TOLERANCE);
        let poisson = same_part_reliability(&like, &like, Loads::Poisson(count)).unwrap();
        assert_close(poisson.value(), -(-count).exp_m1() / count, TOLERANCE);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    /// A count just above 1 forces the integral over the strength, or over the load, whatever the families.
    #[test]
    fn either_order_of_integration_agrees(load in any_family(1e-6), strength in any_family(1e-6)) {
        let (expected, one) = (reliability(&load, &strength).unwrap(), 1.0_f64.next_up());
        assert_tails(same_part_reliability(&load, &strength, Loads::Count(one)).unwrap(), expected, TOLERANCE);
        assert_tails(chain_reliability(&load, &strength, one).unwrap(), expected, TOLERANCE);
    }

    #[test]
    fn the_same_part_lies_between_one_load_and_fresh_parts(
        load in any_family(1e-6), strength in any_family(1e-6), count in decades(1.0, 1e12),
    ) {
        let single = reliability(&load, &strength).unwrap();
        let same_part = same_part_reliability(&load, &strength, Loads::Count(count)).unwrap();
        let failures = [single, same_part, single.powf(count)].map(|reliability| reliability.complement().value());
        prop_assert!(failures.is_sorted_by(|less, more| *less <= more * (1.0 + TOLERANCE) + 1e-280), "{failures:?}");
    }
}

#[test]
fn a_tie_survives_even_after_a_change_of_units() {
    assert_reliability(Distribution::constant(0.1 + 0.2), Distribution::constant(0.3), Probability::ONE);
    let dice = || Distribution::from_samples(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    assert_reliability(dice(), dice(), Probability::clamped(21.0 / 36.0));
}

#[test]
fn supports_that_do_not_meet_give_exactly_zero() {
    let (load, strength) =
        (Distribution::uniform(0.0, 1.0).unwrap(), Distribution::weibull(0.5, 1.0, 1.0).unwrap());
    assert_eq!(reliability(&load, &strength), Ok(Probability::ONE));
    assert_eq!(same_part_reliability(&load, &strength, Loads::Poisson(1e9)), Ok(Probability::ONE));
}

#[test]
fn a_large_discrete_load_repeats_exactly() {
    let count = 20_000;
    let values: Vec<f64> = (0..count).map(|step| f64::from(step) / f64::from(count)).collect();
    let (load, strength) =
        (Distribution::from_samples(&values).unwrap(), Distribution::uniform(0.0, 1.0).unwrap());
    let n = f64::from(count);
    let expected = (n + 1.0) * (2.0 * n + 1.0) / (6.0 * n * n);
    assert_close(
        same_part_reliability(&load, &strength, Loads::Count(2.0)).unwrap().value(),
        expected,
        TOLERANCE,
    );
}
