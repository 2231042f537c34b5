//! Roots, minima and integrals on problems with known answers, and on problems with none.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use shay_core::Error;
use shay_core::numeric::*;

use crate::assert_close;

#[test]
fn roots_are_found_to_rounding() {
    assert_close(find_root(&|x| x * x - 2.0, 0.0, 9.0).unwrap(), SQRT_2, 1e-15);
    assert_close(find_root(&f64::cos, 3.0, 0.0).unwrap(), FRAC_PI_2, 1e-15);
    assert_close(find_root(&f64::ln, 0.0, 7.0).unwrap(), 1.0, 1e-15);
    assert_close(find_root(&|x| (x - 0.3).powi(9), 0.0, 1.0).unwrap(), 0.3, 1e-14);
    assert_close(find_root(&|x| if x < 0.3 { -1.0 } else { 1.0 }, 0.0, 1.0).unwrap(), 0.3, 1e-15);
    assert!(find_root(&|x| x.powi(3), -1.0, 2.0).unwrap().abs() < 1e-50);
    assert_close(find_root_near(&|x| x + 1e9, 0.0, 1.0).unwrap(), -1e9, 1e-15);
    for root in [1e-250, 3.0, 1e250] {
        assert_close(find_positive_root(&|x| x - root, 1.0).unwrap(), root, 1e-15);
    }
    assert_eq!(first_where(&|x| x >= -0.1, f64::NEG_INFINITY, f64::INFINITY), -0.1);
}

#[test]
fn a_failed_search_is_an_error() {
    assert_eq!(find_root(&f64::exp, 0.0, 1.0), Err(Error::NotBracketed));
    assert_eq!(find_root_near(&|x| x * x + 1.0, 0.0, 1.0), Err(Error::NotBracketed));
    assert_eq!(find_root(&f64::sqrt, -1.0, 1.0), Err(Error::NotConverged));
    assert_eq!(minimise(&f64::sqrt, -1.0, 1.0), Err(Error::NotConverged));
    assert_eq!(integrate(&|x| 1.0 / x, 0.0, 1.0, 1e-10), Err(Error::NotConverged));
}

#[test]
fn minima_are_found_inside_and_at_the_ends() {
    assert_close(minimise(&f64::cos, 1.0, 5.0).unwrap().at, PI, 1e-7);
    assert_eq!(minimise(&f64::exp, 1.0, 5.0).unwrap().at, 1.0);
}

#[test]
fn integrals_meet_their_tolerance() {
    assert_close(integrate(&|x| x.powi(30), 0.0, 1.0, 1e-13).unwrap(), 1.0 / 31.0, 1e-14);
    assert_close(integrate(&|x| 1.0 / x.sqrt(), 0.0, 1.0, 1e-11).unwrap(), 2.0, 1e-10);
    assert_close(integrate_pieces(&f64::abs, &[-1.0, 0.0, 3.0], 1e-13).unwrap(), 5.0, 1e-15);
}
