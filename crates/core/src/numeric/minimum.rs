//! The minimum of a function of one variable.

use crate::{Error, Result};

/// The lowest point found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Minimum {
    /// Where it is.
    pub at: f64,
    /// The function's value there.
    pub value: f64,
}

/// A local minimum of `f` from `low` to `high`, the ends included, by golden-section search.
///
/// A smooth minimum is flat, so rounding limits its place to about 1e-8 relative. For more digits,
/// find the root of the derivative.
///
/// # Errors
/// [`Error::NotConverged`] if `f` gives NaN.
pub fn minimise(f: &dyn Fn(f64) -> f64, mut low: f64, mut high: f64) -> Result<Minimum> {
    /// The smaller golden section, `(3 − √5)/2`.
    const SECTION: f64 = 0.381_966_011_250_105_1;
    /// Shrinks the interval by a factor of 1e-12.
    const STEPS: u32 = 58;

    let sample = |at: f64| match f(at) {
        value if value.is_nan() => Err(Error::NotConverged),
        value => Ok(Minimum { at, value }),
    };
    let ends = [sample(low)?, sample(high)?];
    let mut best = sample(low + SECTION * (high - low))?;
    for _ in 0..STEPS {
        let farther = if best.at - low > high - best.at { low } else { high };
        let mut trial = sample(best.at + SECTION * (farther - best.at))?;
        if trial.value < best.value {
            std::mem::swap(&mut trial, &mut best);
        }
        if trial.at < best.at { low = trial.at } else { high = trial.at }
    }
    Ok(ends.into_iter().fold(best, |best, end| if end.value <= best.value { end } else { best }))
}
