//! Adaptive Gauss-Kronrod integration.

use crate::{Error, Result};

/// The positive nodes of the 21-point Kronrod rule, with their Kronrod and 10-point Gauss weights.
const RULE: [(f64, f64, f64); 10] = [
    (0.995_657_163_025_808_1, 0.011_694_638_867_371_874, 0.0),
    (0.973_906_528_517_171_7, 0.032_558_162_307_964_725, 0.066_671_344_308_688_14),
    (0.930_157_491_355_708_2, 0.054_755_896_574_351_995, 0.0),
    (0.865_063_366_688_984_5, 0.075_039_674_810_919_96, 0.149_451_349_150_580_6),
    (0.780_817_726_586_416_9, 0.093_125_454_583_697_6, 0.0),
    (0.679_409_568_299_024_4, 0.109_387_158_802_297_64, 0.219_086_362_515_982_04),
    (0.562_757_134_668_604_7, 0.123_491_976_262_065_84, 0.0),
    (0.433_395_394_129_247_2, 0.134_709_217_311_473_34, 0.269_266_719_309_996_35),
    (0.294_392_862_701_460_2, 0.142_775_938_577_060_09, 0.0),
    (0.148_874_338_981_631_22, 0.147_739_104_901_338_49, 0.295_524_224_714_752_87),
];
const CENTRE_WEIGHT: f64 = 0.149_445_554_002_916_9;

/// How often panels may be halved, over and above one rule for each panel given.
const MAX_HALVINGS: usize = 2000;

/// The integral of `f` between finite limits, to a relative `tolerance` (1e-13 or more).
///
/// `f` is never called at a limit. Where it has kinks or narrow peaks, use [`integrate_pieces`].
///
/// # Errors
/// [`Error::NotConverged`] if the tolerance is not reached or `f` is not finite.
pub fn integrate(f: &dyn Fn(f64) -> f64, low: f64, high: f64, tolerance: f64) -> Result<f64> {
    integrate_pieces(f, &[low, high], tolerance)
}

/// As [`integrate`], from the first of `points` to the last, with a break at each of the others.
///
/// # Errors
/// As [`integrate`].
pub fn integrate_pieces(f: &dyn Fn(f64) -> f64, points: &[f64], tolerance: f64) -> Result<f64> {
    let pieces = points.windows(2).filter(|ends| ends[0] != ends[1]);
    refine(f, pieces.map(|ends| Panel::by_rule(f, ends[0], ends[1])).collect(), 0.0, tolerance)
}

/// A stretch of an integral, with what is known of it so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel {
    low: f64,
    high: f64,
    value: f64,
    error: f64,
    ruled: bool,
}

impl Panel {
    /// A panel whose integral is known to lie between two bounds. It costs nothing unless it matters.
    pub(crate) fn between(low: f64, high: f64, (one, other): (f64, f64)) -> Self {
        Self { low, high, value: one.midpoint(other), error: 0.5 * (one - other).abs(), ruled: false }
    }

    fn by_rule(f: &dyn Fn(f64) -> f64, low: f64, high: f64) -> Self {
        let (centre, radius) = (low.midpoint(high), 0.5 * (high - low));
        let mut kronrod = CENTRE_WEIGHT * f(centre);
        let mut gauss = 0.0;
        for (node, kronrod_weight, gauss_weight) in RULE {
            let pair = f(centre - radius * node) + f(centre + radius * node);
            kronrod += kronrod_weight * pair;
            gauss += gauss_weight * pair;
        }
        Self { low, high, value: kronrod * radius, error: ((kronrod - gauss) * radius).abs(), ruled: true }
    }
}

/// `known` plus the integral over `panels`, always improving the panel with the largest error.
pub(crate) fn refine(
    f: &dyn Fn(f64) -> f64,
    mut panels: Vec<Panel>,
    known: f64,
    tolerance: f64,
) -> Result<f64> {
    /// An error this small is lost among numbers that have begun to underflow.
    const UNDERFLOW: f64 = 1e-312;
    for _ in 0..panels.len() + MAX_HALVINGS {
        let (mut value, mut size, mut error, mut worst) = (known, known.abs(), 0.0, 0);
        for (index, panel) in panels.iter().enumerate() {
            value += panel.value;
            size += panel.value.abs();
            error += panel.error;
            if panel.error > panels[worst].error {
                worst = index;
            }
        }
        if !(size + error).is_finite() {
            break;
        }
        if error <= tolerance * size + UNDERFLOW {
            return Ok(value);
        }
        let Panel { low, high, ruled, .. } = panels[worst];
        if ruled {
            let middle = low.midpoint(high);
            panels[worst] = Panel::by_rule(f, low, middle);
            panels.push(Panel::by_rule(f, middle, high));
        } else {
            panels[worst] = Panel::by_rule(f, low, high);
        }
    }
    Err(Error::NotConverged)
}
