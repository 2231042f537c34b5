//! Random distributions of every family, from very narrow to very wide.

use proptest::prelude::*;
use shay_core::Distribution;

/// A number spread evenly on a logarithmic scale.
pub fn decades(low: f64, high: f64) -> impl Strategy<Value = f64> {
    (low.log10()..high.log10()).prop_map(|power| 10.0_f64.powf(power))
}

/// A continuous family whose coefficient of variation, where it has a choice, is about `narrowest` to 2.
pub fn continuous(narrowest: f64) -> impl Strategy<Value = Distribution> {
    let location = prop_oneof![Just(0.0), Just(50.0), -100.0..100.0];
    (0..11, decades(30.0, 1000.0), decades(narrowest, 2.0), location).prop_map(
        |(family, size, cv, location)| {
            let distribution = match family {
                0 => Distribution::normal(size, size * cv),
                1 => Distribution::lognormal(size, cv, location),
                2 => Distribution::weibull(1.0 / cv, size, location),
                3 => Distribution::exponential(size * cv, location),
                4 => Distribution::gamma(1.0 / (cv * cv), size * cv * cv),
                5 => Distribution::rayleigh(size),
                6 => Distribution::maxwell(size),
                7 => Distribution::gumbel_min(size, size * cv),
                8 => Distribution::gumbel_max(size, size * cv),
                9 => Distribution::birnbaum_saunders(cv, size),
                _ => Distribution::uniform(size * (1.0 - cv), size * (1.0 + cv)),
            };
            distribution.unwrap()
        },
    )
}

/// Any of the fourteen families.
pub fn any_family(narrowest: f64) -> impl Strategy<Value = Distribution> {
    let simple = move || {
        prop_oneof![
            8 => continuous(narrowest),
            1 => decades(30.0, 1000.0).prop_map(|value| Distribution::constant(value).unwrap()),
            1 => prop::collection::vec(0.0..1000.0, 1..9).prop_map(|values| Distribution::from_samples(&values).unwrap()),
        ]
    };
    let mixture = (decades(1e-6, 0.9), simple(), simple()).prop_map(|(weight, one, other)| {
        Distribution::mixture(vec![(weight, one), (1.0 - weight, other)]).unwrap()
    });
    prop_oneof![4 => simple(), 1 => mixture]
}
