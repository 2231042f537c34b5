//! Each method against closed forms.

use super::*;
use crate::Distribution;
use crate::special::normal_cdf;

fn normals(count: usize) -> StandardSpace {
    StandardSpace::independent(vec![Distribution::normal(0.0, 1.0).unwrap(); count])
}

fn sampling(samples: u64) -> Sampling<'static> {
    Sampling { samples, stream: 1, progress: &|_| {} }
}

/// Reverse Polish, with `x0`, `x1`… for the variables.
fn formula(text: &str) -> Formula {
    let (mut formula, mut stack) = (Formula::default(), Vec::new());
    let binaries = [
        Binary::Add,
        Binary::Subtract,
        Binary::Multiply,
        Binary::Divide,
        Binary::Power,
        Binary::Min,
        Binary::Max,
    ];
    for word in text.split(' ') {
        let term =
            if let Some(at) = ["+", "-", "*", "/", "^", "min", "max"].iter().position(|name| *name == word) {
                let (right, left) = (stack.pop().unwrap(), stack.pop().unwrap());
                formula.binary(binaries[at], left, right)
            } else if let Some(at) = ["abs", "exp", "ln", "sin"].iter().position(|name| *name == word) {
                formula.unary([Unary::Abs, Unary::Exp, Unary::Ln, Unary::Sin][at], stack.pop().unwrap())
            } else if let Some(index) = word.strip_prefix('x') {
                formula.variable(index.parse().unwrap())
            } else {
                formula.constant(word.parse().unwrap())
            };
        stack.push(term);
    }
    formula
}

fn form_of(text: &str, dimensions: usize) -> Result<Form, Failure> {
    LimitState::of_formula(&normals(dimensions), &formula(text)).form()
}

#[track_caller]
fn assert_design_point(text: &str, expected: &[f64]) -> Form {
    let form = form_of(text, expected.len()).unwrap();
    assert!(distance(form.design_point(), expected) < 1e-8, "{text}: {form:?}");
    form
}

#[test]
fn design_points_of_smooth_surfaces() {
    assert_design_point("25 x0 3 * - x1 4 * -", &[3.0, 4.0]);
    assert_design_point("5 x0 - x1 2 ^ 20 * +", &[5.0, 0.0]);
    assert_design_point("1e9 x0 x1 + 3 * exp -", &[1e9_f64.ln() / 6.0; 2]);
    assert_design_point("x0 6 - 2 ^ x1 8 - 2 ^ + 0.01 -", &[5.94, 7.92]);
    assert_design_point("500 x0 -", &[500.0]);
}

#[test]
fn a_saddle_is_not_taken_for_the_nearest_point() {
    let form = assert_design_point("3 x0 - x1 2 ^ 0.25 * -", &[2.0, 2.0]);
    assert_eq!(form.points.len(), 2);
}

#[test]
fn of_equally_near_points_the_first_coordinates_decide() {
    assert_eq!(assert_design_point("4 x0 x1 * +", &[2.0, -2.0]).points.len(), 2);
    assert_design_point("9 x0 2 ^ - x1 2 ^ -", &[3.0, 0.0]);
}

#[test]
fn design_points_on_kinks() {
    assert!(assert_design_point("2 x0 - 3 x1 - max 1 x2 - max", &[2.0, 3.0, 1.0]).is_on_kink);
    assert!(assert_design_point("3 x0 - x1 1 - abs 2 * +", &[3.0, 1.0]).is_on_kink);
    assert!(assert_design_point("3 x0 - x1 abs + x2 abs +", &[3.0, 0.0, 0.0]).is_on_kink);
    assert_eq!(assert_design_point("x0 3 - x1 4 - min", &[3.0, 4.0]).index.round(), -5.0);
    assert!(!assert_design_point("3 x0 - 5 x1 - min", &[3.0, 0.0]).is_on_kink);
}

#[test]
fn a_margin_that_never_goes_below_zero_has_no_design_point() {
    assert_eq!(form_of("x0 exp 1 +", 2).unwrap_err(), Failure::NoCrossing);
    assert_eq!(form_of("x0 exp", 1).unwrap_err(), Failure::NoCrossing);
    assert_eq!(form_of("x0 3 - 2 ^", 1).unwrap_err(), Failure::NoCrossing);
}

#[test]
fn a_wavy_surface_gives_its_nearest_point() {
    let form = form_of("4 x0 - x1 5 * 1 + sin +", 2).unwrap();
    let radius = |v: f64| (4.0 + (5.0 * v + 1.0).sin()).hypot(v);
    let least = (-300_000..300_000).map(|step| radius(f64::from(step) * 1e-5)).fold(f64::INFINITY, f64::min);
    assert!((form.index - least).abs() < 1e-8);
}

#[test]
fn sorm_corrects_for_curvature_on_either_side() {
    let space = normals(3);
    let expected = normal_cdf(-3.0) / (1.6_f64 * 0.7).sqrt();
    let sorm = |text: &str| {
        let formula = formula(text);
        let state = LimitState::of_formula(&space, &formula);
        state.sorm(&state.form().unwrap()).unwrap()
    };
    let safe = sorm("3 x0 - x1 2 ^ 0.1 * + x2 2 ^ 0.05 * -");
    assert!(distance(&safe.curvatures, &[-0.1, 0.2]) < 1e-8);
    assert!((safe.failure.value() / expected - 1.0).abs() < 1e-7);
    let failing = sorm("x0 3 - x1 2 ^ 0.1 * - x2 2 ^ 0.05 * +");
    assert!((failing.failure.complement().value() / expected - 1.0).abs() < 1e-7);
}

#[track_caller]
fn assert_covers(estimate: &Estimate, exact: f64, relative_error: f64) {
    assert!(
        (estimate.failure.value() - exact).abs() < 4.0 * estimate.standard_error,
        "{exact}: {estimate:?}"
    );
    assert!(estimate.standard_error < relative_error * exact);
}

#[test]
fn sampling_covers_the_exact_probability() {
    let (space, near, far) = (normals(2), formula("10 x0 3 * - x1 4 * -"), formula("150 x0 3 * - x1 4 * -"));
    let state = LimitState::of_formula(&space, &near);
    assert_covers(&state.monte_carlo(sampling(100_000)).unwrap(), normal_cdf(-2.0), 0.03);
    let state = LimitState::of_formula(&space, &far);
    let estimate = state.importance_sampling(&state.form().unwrap(), sampling(50_000)).unwrap();
    assert_covers(&estimate, normal_cdf(-30.0), 0.04);
    let state = LimitState::of_function(&space, &|x| 4.5 - x[0]);
    assert_covers(&state.subset_simulation(sampling(20_000)).unwrap(), normal_cdf(-4.5), 0.15);
}

#[test]
fn direct_draws_follow_their_distributions() {
    let laws = [
        Distribution::weibull(1.5, 2.0, 1.0),
        Distribution::gumbel_max(1.0, 2.0),
        Distribution::gumbel_min(1.0, 2.0),
        Distribution::uniform(1.0, 4.0),
        Distribution::gamma(2.0, 3.0),
    ];
    for law in laws.map(Result::unwrap) {
        let limit = law.quantile(crate::Probability::clamped(0.2));
        let (space, margin) = (StandardSpace::independent(vec![law]), |x: &[f64]| x[0] - limit);
        assert_covers(
            &LimitState::of_function(&space, &margin).monte_carlo(sampling(20_000)).unwrap(),
            0.2,
            0.02,
        );
    }
}

#[test]
fn a_draw_with_no_margin_ends_the_run_unless_gaps_are_allowed() {
    let (space, formula) = (normals(1), formula("x0 1 + ln 5 max"));
    let state = LimitState::of_formula(&space, &formula);
    assert!(matches!(state.monte_carlo(sampling(1000)), Err(Failure::Undefined(values)) if values[0] < -1.0));
    assert!((120..200).contains(&state.allowing_gaps().monte_carlo(sampling(1000)).unwrap().gaps));
}

#[test]
fn scatter_gives_moments_and_shares() {
    let space = normals(3);
    let scatter =
        LimitState::of_function(&space, &|x| 1e9 + 2.0 * x[0] + x[1] * x[1]).scatter(sampling(50_000));
    let scatter = scatter.unwrap();
    let (mean, sd) = scatter.moments();
    assert!((mean - 1e9 - 1.0).abs() < 0.05 && (sd - 6.0_f64.sqrt()).abs() < 0.05);
    assert!(distance(&scatter.shares, &[4.0 / 6.0, 2.0 / 6.0, 0.0]) < 0.02, "{:?}", scatter.shares);
}
