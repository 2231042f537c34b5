//! The search outwards from the maximum for the place where the likelihood has fallen far enough.

use super::FitError;

const MOST_PROBES: usize = 200;
/// No probe is more than this many times as far out as the last one inside.
const GREATEST_STRIDE: f64 = 3.0;
/// The path has levelled off when going as far again would cover less than this share of the fall still needed.
const LEVEL: f64 = 1e-6;
/// Nearer the maximum than this, in standardised units, a level path is still the summit.
const CLEAR_OF_SUMMIT: f64 = 10.0;
/// A bound this far out cannot be told from none.
const HORIZON: f64 = 1e12;

/// The likelihood at some distance along a path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    /// `ℓmax − ℓ`.
    pub fall: f64,
    /// Its derivative by distance.
    pub slope: f64,
    /// Whether nothing further out could change the answer.
    pub exhausted: bool,
}

/// The distance at which `2 (ℓmax − ℓ)` first reaches `z²`, or infinity if it never does.
///
/// Newton's method runs on the square root, which is nearly linear, and stops within `tolerance` of `z`.
/// A probe that fails is tried again nearer in.
pub(super) fn find_edge(
    z: f64,
    first_guess: f64,
    tolerance: f64,
    probe: &mut dyn FnMut(f64) -> Option<Probe>,
) -> Result<f64, FitError> {
    let (mut inside, mut beyond) = (0.0, f64::INFINITY);
    let mut turned = false;
    let mut distance = first_guess;
    for _ in 0..MOST_PROBES {
        let Some(Probe { fall, slope, exhausted }) = probe(distance) else {
            distance = distance.midpoint(inside);
            continue;
        };
        let root = (2.0 * fall.max(0.0)).sqrt();
        let aim = distance + (z - root) * root / slope;
        if (root - z).abs() < tolerance && slope > 0.0 && (aim - distance).abs() < 0.1 * distance {
            return Ok(aim);
        }
        let level = slope.abs() * distance < LEVEL * (0.5 * z * z - fall);
        if root < z && level && (turned || distance > CLEAR_OF_SUMMIT) {
            return Ok(f64::INFINITY);
        }
        if root < z && slope > 0.0 {
            if exhausted || distance > HORIZON {
                return Ok(f64::INFINITY);
            }
            inside = distance;
        } else {
            // A likelihood that rises again has a dip behind it, where the region may close.
            turned = root < z;
            beyond = distance;
        }
        if turned && beyond - inside < LEVEL * beyond {
            return Ok(f64::INFINITY);
        }
        distance = if beyond.is_infinite() {
            if aim > distance { aim.min(GREATEST_STRIDE * distance) } else { GREATEST_STRIDE * distance }
        } else if slope > 0.0 && inside < aim && aim < beyond && root < GREATEST_STRIDE * z {
            aim
        } else {
            inside.midpoint(beyond)
        };
    }
    Err(FitError::NotConverged)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edge(z: f64, path: impl Fn(f64) -> (f64, f64)) -> f64 {
        let mut probe = |distance| {
            let (fall, slope) = path(distance);
            Some(Probe { fall, slope, exhausted: false })
        };
        find_edge(z, 0.7, 1e-6, &mut probe).unwrap()
    }

    #[test]
    fn a_path_that_levels_off_closes_only_above_its_plateau() {
        let plateau = |x: f64| (1.0 - (-x * x).exp(), 2.0 * x * (-x * x).exp());
        assert!((edge(1.0, plateau) - 2.0_f64.ln().sqrt()).abs() < 1e-10);
        assert_eq!(edge(1.5, plateau), f64::INFINITY);
    }

    #[test]
    fn a_narrow_dip_is_not_stepped_over() {
        // The fall peaks at 4/e² where x = 2.
        let dip = |x: f64| (x * x * (-x).exp(), x * (2.0 - x) * (-x).exp());
        assert!((edge((2.0 * dip(1.95).0).sqrt(), dip) - 1.95).abs() < 1e-7);
        assert_eq!(edge(1.05, dip), f64::INFINITY);
    }
}
