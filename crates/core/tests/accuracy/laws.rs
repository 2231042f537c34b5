//! One set of laws that every family of distribution obeys.

use proptest::prelude::*;
use shay_core::numeric::integrate_pieces;
use shay_core::special::normal_pdf;
use shay_core::{Distribution, Error, Probability};

use crate::families::{any_family, continuous, decades};
use crate::{assert_close, assert_tails, seeded};

/// The mean of `f`, integrated over the normal score.
fn mean_of(distribution: &Distribution, f: &dyn Fn(f64) -> f64) -> f64 {
    let scores: Vec<f64> = (-4..=6).map(|step| 3.0 * f64::from(step)).collect();
    integrate_pieces(&|z| normal_pdf(z) * f(distribution.from_normal_score(z)), &scores, 1e-10).unwrap()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn tails_sum_to_one_and_rise(distribution in any_family(1e-6), z in -30.0..30.0, step in 0.0..3.0) {
        let [x, further] = [z, z + step].map(|z| distribution.from_normal_score(z));
        let cdf = distribution.cdf(x);
        prop_assert!((cdf.value() + cdf.complement().value() - 1.0).abs() < 1e-15);
        prop_assert!(x <= further && distribution.below(x) <= cdf && cdf <= distribution.cdf(further));
        prop_assert!(distribution.support().0 <= x && x <= distribution.support().1);
    }

    #[test]
    fn inverses_invert(distribution in any_family(1e-6), z in -37.0..37.0) {
        // The score must lie between those of values a little to either side.
        let x = distribution.from_normal_score(z);
        let nudge = 1e-11 * x.abs() + 1e-12;
        let [before, after] = [x - nudge, x + nudge].map(|x| distribution.cdf(x).normal_score());
        prop_assert!(before <= z + 1e-10 && z - 1e-10 <= after, "{before} to {after}");
    }

    #[test]
    fn the_density_integrates_to_the_cdf(distribution in continuous(1e-3), z in -2.0..4.0) {
        let ends = [z, z + 0.5, z + 1.0].map(|z| distribution.from_normal_score(z));
        let area = integrate_pieces(&|x| distribution.pdf(x), &ends, 1e-10).unwrap();
        let above = |x| distribution.cdf(x).complement().value();
        assert_close(area, above(ends[0]) - above(ends[2]), 1e-9);
    }

    #[test]
    fn moments_match_their_integrals(distribution in continuous(1e-4)) {
        let (mean, sd) = (distribution.mean(), distribution.sd());
        prop_assert!((mean_of(&distribution, &|x| x) - mean).abs() < 1e-9 * (mean.abs() + sd));
        assert_close(mean_of(&distribution, &|x| (x - mean).powi(2)).sqrt(), sd, 1e-9);
    }

    #[test]
    fn hazards_follow_from_the_density_and_the_tail(distribution in any_family(1e-3), z in -5.0..6.0) {
        let x = distribution.from_normal_score(z);
        let survival = distribution.cdf(x).complement();
        prop_assume!(survival.value() > 1e-280);
        assert_close(distribution.cumulative_hazard(x), -survival.ln(), 1e-11);
        match distribution.hazard(x) {
            Some(hazard) => assert_close(hazard, distribution.pdf(x) / survival.value(), 1e-9),
            None => prop_assert!(distribution.has_point_masses()),
        }
    }

    #[test]
    fn scaling_scales(distribution in any_family(1e-2), factor in decades(1e-9, 1e9), z in -1.0..3.0) {
        let (scaled, x) = (distribution.scaled(factor).unwrap(), distribution.from_normal_score(z));
        assert_close(scaled.sd() + scaled.mean().abs(), factor * (distribution.sd() + distribution.mean().abs()), 1e-12);
        assert_tails(scaled.cdf(factor * x), distribution.cdf(x), 1e-8);
    }

    #[test]
    fn more_scatter_keeps_the_mean(distribution in any_family(1e-3), factor in 0.3..3.0) {
        // A part of a mixture may be pushed below its own location.
        let Ok(spread) = distribution.with_scatter_times(factor) else {
            prop_assert!(matches!(distribution, Distribution::Mixture(_)));
            return Ok(());
        };
        let size = distribution.mean().abs() + distribution.sd();
        prop_assert!((spread.mean() - distribution.mean()).abs() < 1e-11 * size);
        prop_assert!((spread.sd() - factor * distribution.sd()).abs() < 1e-9 * size);
    }

    #[test]
    fn moments_give_back_their_distribution(mean in decades(1e-3, 1e9), cv in decades(1e-6, 3.0)) {
        for build in [Distribution::weibull_from_moments, Distribution::lognormal_from_moments, Distribution::gumbel_max_from_moments] {
            let distribution = build(mean, cv * mean).unwrap();
            assert_close(distribution.mean(), mean, 1e-13);
            assert_close(distribution.sd(), cv * mean, 1e-10);
        }
    }
}

#[test]
fn the_density_at_an_end_is_its_limit_from_inside() {
    let at_start = |shape| Distribution::weibull(shape, 4.0, 10.0).unwrap().pdf(10.0);
    assert_eq!([at_start(0.5), at_start(1.0), at_start(2.0)], [f64::INFINITY, 0.25, 0.0]);
    let uniform = Distribution::uniform(1.0, 5.0).unwrap();
    assert_eq!([0.9, 1.0, 5.0, 5.1].map(|x| uniform.pdf(x)), [0.0, 0.25, 0.25, 0.0]);
    assert_eq!((uniform.hazard(1.0), uniform.hazard(5.0)), (Some(0.25), None));
}

#[test]
fn hazards_outlast_the_tail() {
    assert_close(Distribution::weibull(50.0, 1e7, 0.0).unwrap().cumulative_hazard(1e8), 1e50, 1e-13);
    assert_close(
        Distribution::normal(0.0, 1.0).unwrap().hazard(100.0).unwrap(),
        100.009_998_000_999_26,
        1e-14,
    );
    let gamma = Distribution::gamma(2.0, 1.0).unwrap();
    for x in [1e3, 1e6, 1e18] {
        assert_close(gamma.hazard(x).unwrap(), x / (1.0 + x), 1e-10);
        assert_close(gamma.cumulative_hazard(x), x - x.ln_1p(), 1e-13);
    }
}

#[test]
fn quantiles_stop_at_point_masses() {
    let steps = Distribution::discrete(vec![(3.0, 0.2), (1.0, 0.7), (2.0, 0.1), (9.0, 0.0)]).unwrap();
    let quantiles = [0.0, 0.7, 0.8, 0.81, 1.0].map(|p| steps.quantile(Probability::clamped(p)));
    assert_eq!(quantiles, [1.0, 1.0, 2.0, 3.0, 3.0]);
    let mixed =
        Distribution::mixture(vec![(0.5, steps), (0.5, Distribution::uniform(0.0, 4.0).unwrap())]).unwrap();
    assert_eq!(mixed.quantile(Probability::clamped(0.3)), 1.0);
    assert_close(mixed.median(), 1.2, 1e-14);
    assert_close(mixed.mean(), 1.75, 1e-15);
    assert_close(mixed.sd(), (0.5 * 2.9 + 8.0 / 3.0 - 1.75 * 1.75_f64).sqrt(), 1e-15);
}

#[test]
fn the_median_of_two_distant_parts_lies_midway() {
    let part = |mean| (0.5, Distribution::normal(mean, 1.0).unwrap());
    assert_close(Distribution::mixture(vec![part(0.0), part(40.0)]).unwrap().median(), 20.0, 1e-14);
}

#[test]
fn a_bad_parameter_is_named() {
    let named = |result| match result {
        Err(Error::InvalidParameter { name, .. }) => name,
        _ => "accepted",
    };
    assert_eq!(named(Distribution::normal(1.0, 0.0)), "sd");
    assert_eq!(named(Distribution::weibull(f64::NAN, 1.0, 0.0)), "shape");
    assert_eq!(named(Distribution::uniform(2.0, 2.0)), "max");
    assert_eq!(named(Distribution::discrete(vec![(1.0, 0.5)])), "probability");
    assert_eq!(named(Distribution::mixture(Vec::new())), "weight");
}
