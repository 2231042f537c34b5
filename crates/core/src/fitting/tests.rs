//! Laws that every fit must obey, on random awkward data, and closed forms.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Observation::{Failed, Interval, LeftCensored, Suspended};
use super::*;
use crate::{Distribution, Probability};

fn confidence(method: BoundMethod) -> Confidence {
    Confidence::two_sided(0.9, method)
}

fn sample(rows: &[(Observation, f64)]) -> Sample {
    rows.iter().copied().collect()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(found == expected || (found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

/// The likelihood from the distributions themselves, which share no code with the fitter's.
fn log_likelihood(life: &Distribution, sample: &Sample) -> f64 {
    let term = |observation| match observation {
        Failed(time) => life.ln_pdf(time),
        Suspended(time) => -life.cumulative_hazard(time),
        LeftCensored(time) => life.cdf(time).ln(),
        Interval { start, end } => {
            let (before, after) = (life.cumulative_hazard(start), life.cumulative_hazard(end));
            -before + (-(before - after).exp_m1()).ln()
        }
    };
    sample.observations().map(|(observation, count)| count * term(observation)).sum()
}

/// Rows of every kind, tied or not, spread from a thousandth to several decades, at any size.
fn awkward_rows() -> impl Strategy<Value = Vec<(Observation, f64)>> {
    let row = (0..8_usize, 0..24, 1..6, prop::sample::select(&[1.0, 1.0, 1.0, 3.0, 40.0, 1e5][..]));
    let kinds = prop::sample::select(&[0..4, 2..6, 3..6, 0..8, 4..7, 4..8][..]);
    let size = prop::sample::select(&[1e-9, 1.0, 1e12][..]);
    (prop::collection::vec(row, 1..12), kinds, size, -4.0..0.0).prop_map(|(rows, kinds, size, decades)| {
        let time = |step: i32| size * (10.0_f64.powf(decades) * f64::from(step)).exp();
        let row = |(kind, step, width, count): (usize, i32, i32, f64)| match kinds.start + kind % kinds.len()
        {
            0..4 => (Failed(time(step)), count.min(3.0)),
            4..6 => (Suspended(time(step)), count),
            6 => (LeftCensored(time(step)), count.min(40.0)),
            _ => (Interval { start: time(step), end: time(step + width) }, count.min(40.0)),
        };
        rows.into_iter().map(row).collect()
    })
}

#[track_caller]
fn assert_bounded(estimate: &Estimate<f64>, name: &str) {
    for method in [BoundMethod::LikelihoodRatio, BoundMethod::Fisher] {
        let bounds = estimate.bounds(confidence(method)).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(bounds.lower <= estimate.value() && estimate.value() <= bounds.upper, "{name}: {bounds:?}");
    }
}

/// At a bound on a life, the bound on reliability is the fraction that defined that life.
fn assert_bounds_agree(fit: &Fit, name: &str) {
    let ratio = confidence(BoundMethod::LikelihoodRatio);
    let life = fit.life(Probability::clamped(0.1));
    assert_bounded(&life, name);
    let Bounds { lower, upper } = life.bounds(ratio).unwrap();
    let is_clear = |time: f64| time.is_finite() && (time - fit.threshold()).abs() > 1e-3 * life.value().abs();
    let reliability =
        |time| fit.reliability(time).bounds(ratio).unwrap_or_else(|error| panic!("{name}: {error}"));
    if is_clear(lower) {
        assert!(
            (reliability(lower).lower.value() - 0.9).abs() < 1e-5,
            "{name}: lower {:?}",
            reliability(lower)
        );
    }
    if is_clear(upper) {
        assert!(
            (reliability(upper).upper.value() - 0.9).abs() < 1e-5,
            "{name}: upper {:?}",
            reliability(upper)
        );
    }
}

fn assert_sound_fit(sample: &Sample, family: Family) {
    let name = format!("{family:?}");
    let fit = Fit::new(sample, family);
    assert_ne!(fit.as_ref().err(), Some(&FitError::NotConverged), "{name}");
    let Ok(fit) = fit else { return };
    let Ok(life) = fit.distribution() else { return };
    let height = log_likelihood(&life, sample);
    let slack = 1e-7 * (1.0 + height.abs());
    assert!((height - fit.log_likelihood()).abs() < slack, "{name}: {height}, {}", fit.log_likelihood());
    for factor in [0.999, 1.001] {
        assert!(
            fit.threshold() > 0.0 || log_likelihood(&life.scaled(factor).unwrap(), sample) < height + slack
        );
    }
    assert_bounded(&fit.size(), &name);
    fit.scatter().inspect(|scatter| assert_bounded(scatter, &name));
    assert_bounds_agree(&fit, &name);
}

fn assert_sound_regression(levels: Vec<(Vec<(Observation, f64)>, i32)>) {
    let mut test = Levels::default();
    for (rows, stress) in levels {
        let (stress, mut rows) = (f64::from(stress), sample(&rows));
        let first = rows.time_range().0;
        rows.transform(|time| time / first * stress.powi(-3));
        rows.observations().for_each(|(row, count)| test.push(SnFit::condition(stress), row, count));
    }
    for scatter in [Scatter::Weibull, Scatter::Lognormal] {
        let name = format!("{scatter:?}");
        let fit = SnFit::new(test.as_slice(), scatter);
        assert!(fit.as_ref().err() != Some(&FitError::NotConverged), "{name}");
        let Ok(fit) = fit else { continue };
        assert_bounded(&fit.exponent(), &name);
        assert_bounded(&fit.strength(1.0, Probability::HALF), &name);
        assert_bounds_agree(&fit.at(0.5), &name);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_fit_is_a_maximum_with_consistent_bounds(rows in awkward_rows()) {
        for family in Family::ALL {
            assert_sound_fit(&sample(&rows), family);
        }
    }

    #[test]
    fn every_regression_has_consistent_bounds(levels in prop::collection::vec((awkward_rows(), 1..6), 2..5)) {
        assert_sound_regression(levels);
    }
}

#[test]
fn a_complete_normal_sample_has_closed_forms() {
    let fit = Fit::new(&sample(&[(Failed(7.0), 2.0), (Failed(13.0), 2.0)]), Family::Normal).unwrap();
    let z = confidence(BoundMethod::Fisher).z();
    assert_close(fit.scatter().unwrap().value(), 3.0, 1e-12);
    let upper = |method| fit.size().bounds(confidence(method)).unwrap().upper;
    assert_close(upper(BoundMethod::Fisher), 10.0 + z * 1.5, 1e-8);
    assert_close(upper(BoundMethod::LikelihoodRatio), 10.0 + 3.0 * (z * z / 4.0).exp_m1().sqrt(), 1e-9);
}

#[test]
fn very_short_intervals_fit_as_the_failures_in_them_do() {
    let times = [21e8, 27e8, 30e8, 33e8, 35e8, 38e8, 42e8, 47e8, 55e8];
    let exact: Sample = times.iter().map(|&time| (Failed(time), 1.0)).collect();
    let short: Sample =
        times.iter().map(|&time| (Interval { start: time - 1.0, end: time + 1.0 }, 1.0)).collect();
    for family in Family::ALL {
        let [exact, short] = [&exact, &short].map(|sample| Fit::new(sample, family).unwrap());
        assert_close(short.size().value(), exact.size().value(), 1e-9);
        assert_close(short.log_likelihood(), exact.log_likelihood() + 9.0 * 2.0_f64.ln(), 1e-9);
    }
}

#[test]
fn the_exponential_mean_is_the_time_on_test_for_each_failure() {
    let fit = Fit::new(&sample(&[(Failed(5.0), 1.0), (Suspended(1e3), 1e9)]), Family::Exponential).unwrap();
    assert_close(fit.size().value(), 1e12 + 5.0, 1e-12);
}

#[test]
fn data_with_no_finite_maximum_are_refused_by_every_two_parameter_family() {
    let touching = [(Interval { start: 5.0, end: 10.0 }, 3.0), (Interval { start: 10.0, end: 40.0 }, 2.0)];
    let hopeless: [&[_]; 7] = [
        &[(Failed(250.0), 4.0), (Suspended(250.0), 2.0), (Suspended(10.0), 1.0)],
        &[(Failed(0.3), 1.0), (Failed(0.1 + 0.2), 1.0)],
        &[(Failed(8.0), 1.0), (Interval { start: 2.0, end: 9.0 }, 3.0)],
        &touching,
        &[(LeftCensored(10.0), 2.0), (Suspended(10.0), 5.0)],
        &[(LeftCensored(10.0), 2.0), (LeftCensored(20.0), 5.0)],
        &[
            (LeftCensored(10.0), 3.0),
            (Suspended(10.0), 1.0),
            (LeftCensored(20.0), 1.0),
            (Suspended(20.0), 3.0),
        ],
    ];
    for rows in hopeless {
        for family in Family::ALL.into_iter().filter(|&family| family != Family::Exponential) {
            assert_eq!(
                Fit::new(&sample(rows), family).err(),
                Some(FitError::NoMaximum),
                "{family:?} {rows:?}"
            );
        }
    }
}

#[test]
fn a_side_that_never_closes_is_the_end_of_the_range() {
    // Two inspections that cannot rule out a fraction failed which never rises.
    let rows = [
        (LeftCensored(10.0), 2.0),
        (Suspended(10.0), 6.0),
        (LeftCensored(20.0), 3.0),
        (Suspended(20.0), 5.0),
    ];
    let fit = Fit::new(&sample(&rows), Family::Weibull).unwrap();
    let ratio = confidence(BoundMethod::LikelihoodRatio);
    assert_eq!(fit.scatter().unwrap().bounds(ratio).unwrap().lower, 0.0);
    assert_eq!(fit.size().bounds(ratio).unwrap().upper, f64::INFINITY);
    assert_eq!(fit.life(Probability::clamped(0.01)).bounds(ratio).unwrap().lower, 0.0);
}

#[test]
fn levels_on_one_line_cannot_part_temperature_from_stress() {
    let mut levels = Levels::default();
    for (temperature, stress, time) in [(400.0, 2.0, 90.0), (450.0, 3.0, 20.0)] {
        for factor in [1.0, 1.4] {
            levels.push(Condition { temperature, stress }, Failed(factor * time), 1.0);
        }
    }
    let fit = AcceleratedFit::new(levels.as_slice(), LifeStressLaw::ArrheniusPower, Scatter::Weibull);
    assert_eq!(fit.err(), Some(FitError::CollinearLevels));
}

#[test]
fn the_test_of_a_common_scatter_is_bartlett_s_statistic_for_complete_lognormal_levels() {
    let mut levels = Levels::default();
    for (stress, sigma) in [(1.0, 0.1_f64), (2.0, 0.3)] {
        for time in [sigma.exp(), (-sigma).exp()] {
            levels.push(SnFit::condition(stress), Failed(time / stress), 3.0);
        }
    }
    let statistic = 12.0 * 0.05_f64.ln() - 6.0 * (0.01_f64 * 0.09).ln();
    let expected = 2.0 * Probability::from_normal_score(-statistic.sqrt()).value();
    assert_close(
        common_scatter_p_value(levels.as_slice(), Scatter::Lognormal).unwrap().value(),
        expected,
        1e-6,
    );
}
