//! The standard normal distribution.

use std::f64::consts::FRAC_1_SQRT_2;

use super::{LN_SQRT_TAU, polynomial};

/// Beyond this score the tail is about to underflow, and its asymptotic series is exact to rounding.
const FAR_TAIL: f64 = 35.0;

/// The density `φ(z)`.
pub fn normal_pdf(z: f64) -> f64 {
    normal_ln_pdf(z).exp()
}

/// `ln φ(z)`.
pub fn normal_ln_pdf(z: f64) -> f64 {
    -0.5 * z * z - LN_SQRT_TAU
}

/// `Φ(z)`. For both tails at once, see [`Probability::from_normal_score`](crate::Probability::from_normal_score).
pub fn normal_cdf(z: f64) -> f64 {
    0.5 * libm::erfc(-z * FRAC_1_SQRT_2)
}

/// `ln Φ(z)`, finite long after `Φ` has underflowed.
pub fn normal_ln_cdf(z: f64) -> f64 {
    if z > 0.0 {
        (-normal_cdf(-z)).ln_1p()
    } else if z > -FAR_TAIL {
        normal_cdf(z).ln()
    } else {
        normal_ln_pdf(z) - normal_hazard(-z).ln()
    }
}

/// The hazard `φ(z)/Φ(−z)`, also called the inverse Mills ratio.
pub fn normal_hazard(z: f64) -> f64 {
    const ASYMPTOTIC: [f64; 8] = [1.0, -1.0, 3.0, -15.0, 105.0, -945.0, 10_395.0, -135_135.0];
    if z < FAR_TAIL { normal_pdf(z) / normal_cdf(-z) } else { z / polynomial(&ASYMPTOTIC, 1.0 / (z * z)) }
}

/// `Φ⁻¹(p)`, by the rational approximations of Wichura, "The Percentage Points of the Normal Distribution".
///
/// For `p` near 1, use [`Probability::normal_score`](crate::Probability::normal_score).
pub fn normal_quantile(p: f64) -> f64 {
    let from_centre = p - 0.5;
    if from_centre.abs() <= 0.425 {
        return from_centre * ratio(&CENTRE, 0.180_625 - from_centre * from_centre);
    }
    let tail = if p < 0.5 { p } else { 1.0 - p };
    let depth = (-tail.ln()).sqrt();
    let size = if tail == 0.0 {
        f64::INFINITY
    } else if depth <= 5.0 {
        ratio(&SHOULDER, depth - 1.6)
    } else {
        ratio(&TAIL, depth - 5.0)
    };
    size.copysign(from_centre)
}

/// The coefficients of a numerator and a denominator.
type Rational = [[f64; 8]; 2];

fn ratio([numerator, denominator]: &Rational, x: f64) -> f64 {
    polynomial(numerator, x) / polynomial(denominator, x)
}

const CENTRE: Rational = [
    [
        3.3871328727963665,
        133.14166789178438,
        1971.5909503065513,
        13731.69376550946,
        45921.95393154987,
        67265.7709270087,
        33430.57558358813,
        2509.0809287301227,
    ],
    [
        1.0,
        42.31333070160091,
        687.1870074920579,
        5394.196021424751,
        21213.794301586597,
        39307.89580009271,
        28729.085735721943,
        5226.495278852854,
    ],
];

const SHOULDER: Rational = [
    [
        1.4234371107496835,
        4.630337846156546,
        5.769497221460691,
        3.6478483247632045,
        1.2704582524523684,
        0.2417807251774506,
        0.022723844989269184,
        0.0007745450142783414,
    ],
    [
        1.0,
        2.053191626637759,
        1.6763848301838038,
        0.6897673349851,
        0.14810397642748008,
        0.015198666563616457,
        0.0005475938084995345,
        1.0507500716444169e-09,
    ],
];

const TAIL: Rational = [
    [
        6.657904643501103,
        5.463784911164114,
        1.7848265399172913,
        0.29656057182850487,
        0.026532189526576124,
        0.0012426609473880784,
        2.7115555687434876e-05,
        2.0103343992922881e-07,
    ],
    [
        1.0,
        0.599832206555888,
        0.1369298809227358,
        0.014875361290850615,
        0.0007868691311456133,
        1.8463183175100548e-05,
        1.421511758316446e-07,
        2.0442631033899397e-15,
    ],
];
