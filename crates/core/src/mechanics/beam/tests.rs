//! The beam against handbook formulas and against its own differential equation.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn loaded(support: BeamSupport, length: f64, loads: &[(f64, f64)]) -> Beam {
    let add =
        |beam: Beam, &(position, force): &(f64, f64)| beam.with_point_load(PointLoad { position, force });
    loads.iter().fold(Beam::new(support, length, 1.0), add)
}

#[test]
fn four_point_bending_reports_the_leftmost_peak_moment() {
    let extremes = loaded(BeamSupport::SimplySupported, 0.9, &[(0.6, 7.0), (0.3, 7.0)]).extremes().unwrap();
    assert_eq!(extremes.moment.position, 0.3);
    assert!((extremes.deflection.position - 0.45).abs() < 1e-14);
}

#[test]
fn a_central_load_deflects_most_beneath_itself() {
    let peak = loaded(BeamSupport::SimplySupported, 0.7, &[(0.35, 3.0)]).extremes().unwrap().deflection;
    assert_eq!(peak.position, 0.35);
    assert!((peak.value / (3.0 * 0.343 / 48.0) - 1.0).abs() < 1e-14);
}

#[test]
fn a_load_beside_a_support_keeps_its_digits() {
    let beam = loaded(BeamSupport::SimplySupported, 1.0, &[(1e-10, 1.0)]);
    assert!((beam.at(0.5).moment / 5e-11 - 1.0).abs() < 1e-14);
}

#[test]
fn a_load_on_a_support_enters_only_the_reaction() {
    let beam = loaded(BeamSupport::SimplySupported, 2.0, &[(1e-13, 5.0), (2.0 + 1e-13, 3.0)]);
    assert_eq!((beam.left_reaction(), beam.right_reaction()), (5.0, 3.0));
    assert_eq!(beam.extremes(), Ok(BeamExtremes::default()));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn each_quantity_is_the_derivative_of_the_next_and_stays_within_its_extreme(
        cantilever: bool,
        uniform_load in -5.0..5.0,
        loads in prop::collection::vec((0.0..2.0, -5.0..5.0), 0..6),
    ) {
        let support = if cantilever { BeamSupport::Cantilever } else { BeamSupport::SimplySupported };
        let beam = loaded(support, 2.0, &loads).with_uniform_load(uniform_load);
        for (start, end) in beam.spans() {
            let (middle, step) = (start.midpoint(end), 1e-5);
            let [before, here, after] = [-step, 0.0, step].map(|shift| beam.within_span(start, middle + shift));
            prop_assert!(((after.moment - before.moment) / (2.0 * step) - here.shear).abs() < 1e-7);
            prop_assert!(((after.slope - before.slope) / (2.0 * step) + here.moment).abs() < 1e-7);
            prop_assert!(((after.deflection - before.deflection) / (2.0 * step) - here.slope).abs() < 1e-7);
        }
        let extremes = beam.extremes().unwrap();
        let within = |value: f64, extreme: Extreme| value.abs() <= extreme.value.abs() + 1e-12;
        for state in (0..=400).map(|step| beam.at(f64::from(step) / 200.0)) {
            prop_assert!(within(state.shear, extremes.shear) && within(state.moment, extremes.moment));
            prop_assert!(within(state.slope, extremes.slope) && within(state.deflection, extremes.deflection));
        }
    }
}
