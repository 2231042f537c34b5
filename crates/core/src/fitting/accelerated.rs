//! Life against temperature and stress, fitted to all the levels of a test at once.

use super::model::{Group, Model};
use super::trend::Covariates;
use super::{Condition, Estimate, Family, Fit, FitError, Level};
use crate::Probability;
use crate::acceleration::BOLTZMANN;
use crate::numeric::find_root_near;
use crate::special::incomplete_gamma;

/// How the life `L` depends on the condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LifeStressLaw {
    /// `L ∝ exp(Ea/kT)`.
    Arrhenius,
    /// `L ∝ S⁻ᵐ`.
    InversePower,
    /// `L ∝ S⁻ᵐ exp(Ea/kT)`.
    ArrheniusPower,
}

impl LifeStressLaw {
    pub fn has_temperature(self) -> bool {
        self != Self::InversePower
    }

    pub fn has_stress(self) -> bool {
        self != Self::Arrhenius
    }

    fn covariate_count(self) -> usize {
        usize::from(self.has_temperature()) + usize::from(self.has_stress())
    }

    fn covariates(self, condition: Condition) -> Covariates {
        let (coldness, mildness) = ((BOLTZMANN * condition.temperature).recip(), -condition.stress.ln());
        match self {
            Self::Arrhenius => [coldness, 0.0],
            Self::InversePower => [mildness, 0.0],
            Self::ArrheniusPower => [coldness, mildness],
        }
    }
}

/// The scatter of life about a law, which is the same in `ln t` at every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scatter {
    Weibull,
    Lognormal,
}

impl From<Scatter> for Family {
    fn from(scatter: Scatter) -> Self {
        match scatter {
            Scatter::Weibull => Self::Weibull,
            Scatter::Lognormal => Self::Lognormal,
        }
    }
}

/// A life-stress law fitted by maximum likelihood.
#[derive(Clone, Debug)]
pub struct AcceleratedFit {
    pub(super) fit: Fit,
    law: LifeStressLaw,
}

impl AcceleratedFit {
    /// Fits the law. Levels with no failure stay in the likelihood.
    pub fn new(levels: &[Level], law: LifeStressLaw, scatter: Scatter) -> Result<Self, FitError> {
        let group = |level: &Level| Group {
            sample: level.sample.clone(),
            covariates: law.covariates(level.condition),
        };
        let model =
            Model::new(levels.iter().map(group).collect(), law.covariate_count(), scatter.into(), None)?;
        Ok(Self { fit: Fit::of_model(model)?, law })
    }

    /// Life under one condition, tested or not. Its bounds carry the doubt about the law's slopes.
    pub fn at(&self, condition: Condition) -> Fit {
        self.fit.at(self.law.covariates(condition))
    }

    /// `Ea`, in J, if the law has it.
    pub fn activation_energy(&self) -> Option<Estimate<'_, f64>> {
        self.law.has_temperature().then(|| self.fit.slope(0))
    }

    /// `m`, if the law has it.
    pub fn exponent(&self) -> Option<Estimate<'_, f64>> {
        self.law.has_stress().then(|| self.fit.slope(self.law.covariate_count() - 1))
    }
}

/// The p-value of the likelihood-ratio test that the levels share one scatter, each with a life of its own.
///
/// Levels that cannot be fitted alone are left out. `None` if fewer than two remain.
pub fn common_scatter_p_value(levels: &[Level], scatter: Scatter) -> Option<Probability> {
    let family = scatter.into();
    let (samples, separate): (Vec<_>, Vec<_>) = levels
        .iter()
        .filter_map(|level| Some((&level.sample, Fit::new(&level.sample, family).ok()?)))
        .unzip();
    if samples.len() < 2 {
        return None;
    }
    let sum_at = |log_scale: f64, term: fn(&Fit) -> f64| -> f64 {
        let held =
            samples.iter().map(|&sample| Fit::of_sample(sample.clone(), family, Some(log_scale.exp())));
        held.map(|fit| fit.map_or(f64::NAN, |fit| term(&fit))).sum()
    };
    // A pull this weak moves the statistic by far less than the test can notice.
    const SETTLED: f64 = 1e-4;
    let pull = |log_scale| {
        let pull = sum_at(log_scale, Fit::pull_on_precision);
        if pull.abs() < SETTLED { 0.0 } else { pull }
    };
    let mean = separate.iter().map(|fit| fit.standard_scale().ln()).sum::<f64>() / separate.len() as f64;
    let common = find_root_near(&pull, mean, 0.2).ok()?;
    let fall = separate.iter().map(Fit::log_likelihood).sum::<f64>() - sum_at(common, Fit::log_likelihood);
    let degrees_of_freedom = (samples.len() - 1) as f64;
    fall.is_finite().then(|| incomplete_gamma(0.5 * degrees_of_freedom, fall).complement())
}
