//! Special functions against mpmath.

use std::collections::BTreeMap;

use shay_core::Probability;
use shay_core::special::*;

use crate::{assert_close, assert_tails, fields, relative_error};

fn tail_error(found: Probability, p: f64, q: f64) -> f64 {
    relative_error(found.value(), p).max(relative_error(found.complement().value(), q))
}

/// What a row measures: the domain, the error and its limit.
fn measure(row: &str) -> Vec<(&str, f64, f64)> {
    let (name, numbers) = fields(row);
    match (name, numbers.as_slice()) {
        ("normal", &[z, p, q]) => vec![
            ("normal cdf", tail_error(Probability::from_normal_score(z), p, q), 3e-13),
            (
                "normal quantile",
                (Probability::from_tails(p, q).normal_score() - z).abs() / z.abs().max(1.0),
                1e-15,
            ),
        ],
        ("normal_ln_cdf", &[z, value]) => vec![(name, relative_error(normal_ln_cdf(z), value), 1e-13)],
        ("digamma", &[x, value]) => vec![(name, relative_error(digamma(x), value), 1e-14)],
        ("trigamma", &[x, value]) => vec![(name, relative_error(trigamma(x), value), 1e-14)],
        ("ln_gamma_ratio", &[x, step, value]) => {
            vec![(name, relative_error(ln_gamma_ratio(x, step), value), 1e-13)]
        }
        ("gamma", &[a, x, p, q]) => vec![
            ("incomplete gamma", tail_error(incomplete_gamma(a, x), p, q), 5e-12),
            (
                "its inverse (gamma)",
                relative_error(inverse_incomplete_gamma(a, Probability::from_tails(p, q)), x),
                1e-12,
            ),
        ],
        ("beta", &[a, b, x, p, q]) => {
            let (domain, limit) = if a.min(b) <= 1e5 {
                ("incomplete beta", 5e-12)
            } else {
                ("incomplete beta, both shapes huge", 5e-9)
            };
            let inverse = inverse_incomplete_beta(a, b, Probability::from_tails(p, q));
            // With both shapes tiny the function is flat, so its inverse is ill-conditioned.
            let inverse_error = tail_error(inverse, x, 1.0 - x) * a.max(b).min(1.0);
            vec![
                (domain, tail_error(incomplete_beta(a, b, Probability::clamped(x)), p, q), limit),
                ("its inverse (beta)", inverse_error, 1e-11),
            ]
        }
        _ => panic!("unreadable row: {row}"),
    }
}

#[test]
fn special_functions_match_mpmath() {
    let mut worst = BTreeMap::new();
    let mut misses = Vec::new();
    for row in include_str!("special.txt").lines() {
        for (domain, error, limit) in measure(row) {
            let (count, largest) = worst.entry(domain).or_insert((0, 0.0_f64));
            (*count, *largest) = (*count + 1, largest.max(error));
            if error > limit || error.is_nan() {
                misses.push(format!("{domain} is off by {error:e}: {row}"));
            }
        }
    }
    for (domain, (count, largest)) in worst {
        println!("{domain}: {count} points, worst relative error {largest:.1e}");
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn masses_add_up_to_their_tails() {
    for (trials, chance) in [(12.0, 0.3), (1e9, 4e-9)] {
        let chance = Probability::clamped(chance);
        let (mut binomial, mut poisson) = (0.0, 0.0);
        for events in (0..=12).map(f64::from) {
            binomial += binomial_mass(events, trials, chance);
            poisson += poisson_mass(events, 4.0);
            assert_close(binomial_cdf(events, trials, chance).value(), binomial, 1e-13);
            assert_close(poisson_cdf(events, 4.0).value(), poisson, 1e-13);
        }
    }
    assert_eq!(binomial_mass(2.0, 5.0, Probability::ZERO), 0.0);
    assert_eq!(poisson_mass(2.0, 0.0), 0.0);
    assert_eq!(poisson_cdf(0.0, 0.0), Probability::ONE);
}

#[test]
fn chi_square_with_two_degrees_is_exponential() {
    for hazard in [1e-200, 0.1, 3.0, 500.0] {
        assert_close(
            chi_square_quantile(Probability::surviving(hazard).complement(), 2.0),
            2.0 * hazard,
            1e-13,
        );
    }
}

#[test]
fn arguments_outside_the_domain_give_nan() {
    assert!(incomplete_gamma(-1.0, 1.0).value().is_nan());
    assert!(incomplete_beta(0.0, 1.0, Probability::HALF).value().is_nan());
    assert!(inverse_incomplete_gamma(f64::NAN, Probability::HALF).is_nan());
    assert!(inverse_incomplete_beta(-1.0, 1.0, Probability::HALF).value().is_nan());
    assert!(digamma(f64::NEG_INFINITY).is_nan());
}

#[test]
fn probabilities_keep_a_tiny_complement() {
    let nearly_sure = Probability::clamped(1e-20).complement();
    assert_close(nearly_sure.and(nearly_sure).complement().value(), 2e-20, 1e-15);
    assert_close(nearly_sure.or(nearly_sure).complement().value(), 1e-40, 1e-15);
    assert_tails(nearly_sure.powf(1e20), Probability::surviving(1.0), 1e-15);
    assert!(nearly_sure < Probability::ONE && nearly_sure > Probability::HALF);
    assert_eq!(Probability::ZERO.powf(0.0), Probability::ONE);
    assert_eq!(Probability::new(1.5), None);
}
