//! The accuracy of special functions, distributions and interference: against mpmath, closed forms and laws.
//!
//! With `--nocapture`, the tests against mpmath print the worst errors that `docs/accuracy.md` reports.

mod families;
mod interference;
mod laws;
mod numeric;
mod special;

use proptest::test_runner::{Config, RngSeed};
use shay_core::Probability;

/// The same cases on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn relative_error(found: f64, expected: f64) -> f64 {
    if found == expected { 0.0 } else { (found / expected - 1.0).abs() }
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(relative_error(found, expected) <= tolerance, "found {found:e}, expected {expected:e}");
}

/// Both tails agree, unless they are about to underflow.
#[track_caller]
fn assert_tails(found: Probability, expected: Probability, tolerance: f64) {
    for (found, expected) in [(found, expected), (found.complement(), expected.complement())] {
        if !(found.value() < 1e-280 && expected.value() < 1e-280) {
            assert_close(found.value(), expected.value(), tolerance);
        }
    }
}

/// The first word of a row of a reference table, and the numbers after it.
fn fields(row: &str) -> (&str, Vec<f64>) {
    let mut words = row.split_whitespace();
    (words.next().unwrap(), words.map(|word| word.parse().unwrap()).collect())
}
