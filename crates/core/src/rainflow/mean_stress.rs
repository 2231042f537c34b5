//! The fully reversed amplitude that does the same harm as a cycle with a mean load.

use super::Cycle;

/// Lets a mean that equals the strength still reach it after a change of units.
const STRENGTH_TOLERANCE: f64 = 1e-12;

/// A rule for the effect of the mean `s` on the amplitude `a`.
///
/// Goodman's, Gerber's and Soderberg's rules give no credit for a compressive mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MeanCorrection {
    /// `a`.
    None,
    /// `a/(1 − s/Su)`.
    Goodman { ultimate_strength: f64 },
    /// `a/(1 − (s/Su)²)`.
    Gerber { ultimate_strength: f64 },
    /// `a/(1 − s/Sy)`.
    Soderberg { yield_strength: f64 },
    /// `√(a (s + a))`, and 0 for a cycle wholly in compression.
    SmithWatsonTopper,
}

impl MeanCorrection {
    /// The equivalent amplitude, or `None` where the mean reaches the strength that the rule uses.
    pub fn equivalent_amplitude(&self, cycle: &Cycle) -> Option<f64> {
        let amplitude = cycle.amplitude();
        // As `max(mean, 0)`, but with no branch on a sign that cannot be predicted.
        let tension = 0.5 * cycle.mean + 0.5 * cycle.mean.abs();
        let share_used = match *self {
            Self::None => return Some(amplitude),
            Self::SmithWatsonTopper => return Some((amplitude * (cycle.mean + amplitude).max(0.0)).sqrt()),
            Self::Goodman { ultimate_strength } => tension / ultimate_strength,
            Self::Gerber { ultimate_strength } => (tension / ultimate_strength).powi(2),
            Self::Soderberg { yield_strength } => tension / yield_strength,
        };
        (share_used < 1.0 - STRENGTH_TOLERANCE).then(|| amplitude / (1.0 - share_used))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn amplitude(correction: MeanCorrection, mean: f64) -> Option<f64> {
        correction.equivalent_amplitude(&Cycle { range: 60.0, mean, count: 1.0 })
    }

    #[test]
    fn a_tensile_mean_raises_the_amplitude() {
        assert_eq!(amplitude(MeanCorrection::Goodman { ultimate_strength: 180.0 }, 90.0), Some(60.0));
        assert_eq!(amplitude(MeanCorrection::Gerber { ultimate_strength: 180.0 }, 90.0), Some(40.0));
        assert_eq!(amplitude(MeanCorrection::Soderberg { yield_strength: 120.0 }, 90.0), Some(120.0));
        assert_eq!(amplitude(MeanCorrection::SmithWatsonTopper, 90.0), Some(60.0));
    }

    #[test]
    fn compression_earns_credit_only_by_smith_watson_and_topper() {
        assert_eq!(amplitude(MeanCorrection::Gerber { ultimate_strength: 180.0 }, -90.0), Some(30.0));
        assert_eq!(amplitude(MeanCorrection::SmithWatsonTopper, -90.0), Some(0.0));
    }

    #[test]
    fn a_mean_at_the_strength_has_no_equivalent() {
        assert_eq!(amplitude(MeanCorrection::Goodman { ultimate_strength: 90.0 }, 90.0), None);
    }
}
