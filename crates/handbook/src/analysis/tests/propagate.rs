//! Uncertain inputs.

use shay_core::special::{normal_cdf, normal_quantile};
use shay_schema::Options;
use shay_schema::analysis::Propagation;

use super::*;
use crate::{evaluate, propagate};

/// The rate is then lognormal, with a median of 2500 N/m and this sigma.
const LOGNORMALS: &str = r#""uncertain": {
    "wire_diameter": {"family": "lognormal", "median": "2 mm", "sigma": 0.01},
    "coil_diameter": {"family": "lognormal", "median": "20 mm", "sigma": 0.01}}"#;
const SIGMA: f64 = 0.05;

fn of_rate(inputs: &Record, options: &str) -> Propagation {
    propagate("helical-spring", inputs, &json(&format!(r#"{{"output": "rate", "plots": true, {options}}}"#)))
}

fn rate_at(score: f64) -> String {
    format!("{} N/m", 2500.0 * (SIGMA * score).exp())
}

#[test]
fn moments_quantiles_and_shares_match_the_closed_form() {
    let found = of_rate(&json(SPRING), &format!(r#"{LOGNORMALS}, "above": "{}""#, rate_at(1.0)));
    let mean = 2500.0 * (SIGMA * SIGMA / 2.0).exp();
    assert_near(si(&found.mean), mean, 1e-3);
    assert_near(si(&found.sd), mean * (SIGMA * SIGMA).exp_m1().sqrt(), 1e-2);
    assert_near(
        si(found.quantiles.get("0.95").unwrap()),
        2500.0 * (SIGMA * normal_quantile(0.95)).exp(),
        2e-3,
    );
    assert_near(si(found.sensitivity.get("wire_diameter").unwrap()), 16.0 / 25.0, 2e-2);
    assert_near(found.probability.unwrap(), normal_cdf(-1.0), 3e-2);
    assert_eq!((found.method.as_str(), found.refused), ("monte-carlo", 0.0));
}

#[test]
fn a_far_tail_is_not_zero_and_the_digits_repeat() {
    let score = normal_quantile(1e-9);
    let options = format!(r#"{LOGNORMALS}, "samples": 20000, "below": "{}""#, rate_at(score));
    let found = of_rate(&json(SPRING), &options);
    assert_near(found.probability.unwrap(), 1e-9, 0.1);
    assert!((found.probability.unwrap() - 1e-9).abs() < 4.0 * found.standard_error.unwrap());
    assert_eq!(found, of_rate(&json(SPRING), &options));
    assert_ne!(
        found.probability,
        of_rate(&json(SPRING), &format!(r#"{options}, "random_stream": 2"#)).probability
    );

    let both = of_rate(&json(SPRING), &format!(r#"{options}, "above": "{}""#, rate_at(-score)));
    assert_near(both.probability.unwrap(), 2e-9, 0.1);
    let usual = of_rate(&json(SPRING), &options.replace("below", "above"));
    assert_near(1.0 - usual.probability.unwrap(), 1e-9, 0.1);
}

#[test]
fn a_limit_on_a_probability_is_judged_in_its_tail() {
    // The reliability is under 0.99 when the mean strength is under 300 + 2.326 × 50 MPa.
    let options = r#"{"output": "reliability", "below": 0.99, "samples": 2000}"#;
    let found =
        propagate("stress-strength", &changed(NORMALS, "strength.mean", "500 ± 15 MPa"), &json(options));
    assert_near(
        found.probability.unwrap(),
        normal_cdf((300.0 + 50.0 * normal_quantile(0.99) - 500.0) / 15.0),
        0.25,
    );
}

#[test]
fn plus_or_minus_is_read_as_people_type_it() {
    let sd = |text: &str, meaning: &str| {
        let options = format!(r#""samples": 4000, "plus_minus": "{meaning}""#);
        si(&of_rate(&changed(SPRING, "shear_modulus", text), &options).sd)
    };
    let usual = sd("80 ± 4 GPa", "sd");
    assert_near(usual, 125.0, 0.05);
    for text in ["80 GPa +/- 4000 MPa", "80 GPa ± 5%", "80 ± 5% GPa", "(80+-4) GPa", "80 GPa ± 4"] {
        assert_near(sd(text, "sd"), usual, 1e-12);
        let report = evaluate("helical-spring", &changed(SPRING, "shear_modulus", text), &Options::default());
        assert_near(si(report.outputs.unwrap().get("rate").unwrap()), 2500.0, 1e-12);
        assert!(report.notes.iter().any(|note| note.contains('±')));
    }
    assert_near(sd("80 ± 4 GPa", "tolerance"), usual / 3.0, 1e-9);
    assert_near(sd("80 ± 4 GPa", "limits"), 125.0 / 3.0_f64.sqrt(), 0.05);
    for text in ["80 ± GPa", "80 ± -4 GPa", "80 GPa ± 4 mm"] {
        assert_refused(
            &of_rate(&changed(SPRING, "shear_modulus", text), r#""samples": 100"#).commentary,
            "shear_modulus",
            "",
        );
    }
}

#[test]
fn refused_draws_are_counted_and_reported() {
    let found = of_rate(&changed(SPRING, "active_coils", "8 ± 8"), r#""samples": 10000"#);
    assert_near(found.refused, 10_000.0 * normal_cdf(-1.0), 0.1);
    assert!(
        found.commentary.warnings[0].contains("refused") && found.commentary.warnings[0].contains("above 0")
    );
}

#[test]
fn a_limit_that_cannot_be_passed_gives_zero_and_says_so() {
    let options = r#""samples": 1000, "plus_minus": "limits", "above": "3 N/mm""#;
    let found = of_rate(&changed(SPRING, "shear_modulus", "80 ± 4 GPa"), options);
    assert_eq!(found.probability, Some(0.0));
    assert!(found.commentary.warnings[0].contains("None of the"));
}

#[test]
fn bad_options_are_refused_by_name() {
    let refusal = |options: &str| of_rate(&json(SPRING), options).commentary;
    assert_refused(&refusal(r#""samples": 100"#), "uncertain", "No input is uncertain");
    assert_refused(&refusal(&format!(r#"{LOGNORMALS}, "samples": 1e12"#)), "samples", "at most");
    assert_refused(&refusal(&LOGNORMALS.replace("2 mm", "2 kg")), "uncertain.wire_diameter.median", "kg");
    assert_refused(
        &refusal(&format!(r#"{LOGNORMALS}, "above": "1 N/m", "below": "2 N/m""#)),
        "above",
        "outside",
    );
}
