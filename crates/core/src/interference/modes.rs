//! A part that can fail in several ways, or parts in series.

use crate::Probability;

/// One way to fail, present at one or more like sites.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FailureMode {
    /// The reliability of one site.
    pub site_reliability: Probability,
    /// The number of sites.
    pub sites: f64,
}

impl FailureMode {
    /// The chance that every site holds, if they are independent.
    pub fn reliability(&self) -> Probability {
        self.site_reliability.powf(self.sites)
    }

    /// `−ln` of [`Self::reliability`], which adds over modes and does not underflow.
    pub fn hazard(&self) -> f64 {
        -self.sites * self.site_reliability.ln()
    }
}

/// What several failure modes come to together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CombinedModes {
    /// The sum of the modes' hazards; each mode's share of the risk is its part of this.
    pub hazard: f64,
    /// The failure probability if every site and mode fails together: the least it can be.
    pub least_failure: Probability,
    /// The failure probability if no two ever fail together: the most it can be.
    pub most_failure: Probability,
    /// The index of the mode that is likeliest to fail, the first on a tie.
    pub dominant: usize,
}

impl CombinedModes {
    /// Combines the modes.
    pub fn of(modes: &[FailureMode]) -> Self {
        let (mut hazard, mut sum, mut least_failure, mut dominant) = (0.0, 0.0, Probability::ZERO, 0);
        for (index, mode) in modes.iter().enumerate() {
            let site_failure = mode.site_reliability.complement();
            hazard += mode.hazard();
            sum += mode.sites * site_failure.value();
            if site_failure > least_failure {
                least_failure = site_failure;
            }
            if !crate::numeric::at_least(modes[dominant].hazard(), mode.hazard()) {
                dominant = index;
            }
        }
        Self { hazard, least_failure, most_failure: Probability::clamped(sum), dominant }
    }

    /// The reliability if all sites and modes are independent.
    pub fn reliability(&self) -> Probability {
        Probability::surviving(self.hazard)
    }
}
