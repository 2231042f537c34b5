//! The families that can be fitted, their parameters as outputs, and their formulas.

use shay_core::fitting::{Confidence, Family, Fit, Parameter, Scatter};

use super::bounds::Bounded;
use crate::declare::OutputName;
use crate::prelude::*;

/// Declares a choice of the nine families, in the order of [`Family::ALL`], and of any more after them.
macro_rules! family_choice {
    ($choice:ident { $($more:tt)* }) => {
        choice! {
            pub(super) enum $choice {
                /// Weibull
                Weibull = "weibull",
                /// Three-parameter Weibull
                ThreeParameterWeibull = "weibull-3p",
                /// Lognormal
                Lognormal = "lognormal",
                /// Normal
                Normal = "normal",
                /// Exponential
                Exponential = "exponential",
                /// Gamma
                Gamma = "gamma",
                /// Gumbel (smallest)
                GumbelMin = "gumbel-min",
                /// Gumbel (largest)
                GumbelMax = "gumbel-max",
                /// Birnbaum-Saunders
                BirnbaumSaunders = "birnbaum-saunders",
                $($more)*
            }
        }
    };
}

family_choice!(FamilyName {});
family_choice!(FamilyWanted {
    /// Best by AICc
    Best = "best",
});

impl From<Family> for FamilyName {
    fn from(family: Family) -> Self {
        Self::ALL[family as usize]
    }
}

impl FamilyWanted {
    /// `None` where the data are to choose.
    pub fn family(self) -> Option<Family> {
        Family::ALL.get(self as usize).copied()
    }
}

choice! {
    pub(super) enum ScatterFamily {
        /// Weibull
        Weibull = "weibull",
        /// Lognormal
        Lognormal = "lognormal",
    }
}

impl From<ScatterFamily> for Scatter {
    fn from(family: ScatterFamily) -> Self {
        match family {
            ScatterFamily::Weibull => Self::Weibull,
            ScatterFamily::Lognormal => Self::Lognormal,
        }
    }
}

outputs! {
    #[derive(Default)]
    pub(super) struct Spread {
        /// Shape
        /// For a Weibull: below 1 the hazard falls with age, and above 1 the parts wear out.
        shape: Option<Bounded<f64>> = plain().symbol("β"),
        /// Sigma
        /// The standard deviation of the natural logarithm of life.
        sigma: Option<Bounded<f64>> = plain().symbol("σ"),
    }
}

outputs! {
    #[derive(Default)]
    pub(super) struct Size {
        /// Scale
        /// For a Weibull: the characteristic life, by which 63.2% have failed.
        scale: Option<Bounded<f64>> = result(ANY).symbol("η"),
        /// Median life
        median: Option<Bounded<f64>> = result(ANY).symbol("t_50"),
    }
}

impl Spread {
    pub fn of(fit: &Fit, confidence: Confidence, sheet: &mut Sheet) -> Self {
        Self {
            shape: parameter(fit, Parameter::Shape, bounds_of!(shape), confidence, sheet),
            sigma: parameter(fit, Parameter::Sigma, bounds_of!(sigma), confidence, sheet),
        }
    }
}

impl Size {
    pub fn of(fit: &Fit, confidence: Confidence, sheet: &mut Sheet) -> Self {
        Self {
            scale: parameter(fit, Parameter::Scale, bounds_of!(scale), confidence, sheet),
            median: parameter(fit, Parameter::Median, bounds_of!(median), confidence, sheet),
        }
    }
}

/// A parameter with its bounds, if it is the fitted family's size or scatter.
pub(super) fn parameter(
    fit: &Fit,
    parameter: Parameter,
    bounds: [OutputName; 2],
    confidence: Confidence,
    sheet: &mut Sheet,
) -> Option<Bounded<f64>> {
    let estimate = match fit.family() {
        family if family.size_parameter() == parameter => fit.size(),
        family if family.scatter_parameter() == Some(parameter) => fit.scatter()?,
        _ => return None,
    };
    Some(Bounded::of(&estimate, bounds, confidence, sheet))
}

/// Its name as an output, and in a distribution.
pub(super) fn parameter_name(parameter: Parameter) -> &'static str {
    match parameter {
        Parameter::Shape => "shape",
        Parameter::Scale => "scale",
        Parameter::Median => "median",
        Parameter::Sigma => "sigma",
        Parameter::Mean => "mean",
        Parameter::StandardDeviation => "sd",
        Parameter::Location => "location",
    }
}

/// The fit as a value that other calculators take. `None` if a parameter is too large or small to hold.
pub(super) fn variable_of(fit: &Fit) -> Option<Variable> {
    let family = fit.family();
    let mut values = vec![(parameter_name(family.size_parameter()), fit.size().value())];
    let scatter = family.scatter_parameter().zip(fit.scatter());
    values.extend(scatter.map(|(parameter, estimate)| (parameter_name(parameter), estimate.value())));
    if family == Family::ThreeParameterWeibull {
        values.push(("location", fit.threshold()));
    }
    Variable::new(formulas(family).distribution, &values).ok()
}

/// A family in the terms of the working.
pub(super) struct Formulas {
    /// The family of the `distribution` output.
    distribution: &'static str,
    pub b_life: &'static str,
    pub mean_life: &'static str,
    pub reliability: &'static str,
}

pub(super) fn formulas(family: Family) -> Formulas {
    let [distribution, b_life, mean_life, reliability] = match family {
        Family::Weibull => [
            "weibull",
            "scale * (-ln(1 - fraction_failed))^(1 / shape)",
            "scale * Gamma(1 + 1 / shape)",
            "exp(-(mission_time / scale)^shape)",
        ],
        Family::ThreeParameterWeibull => [
            "weibull",
            "location + scale * (-ln(1 - fraction_failed))^(1 / shape)",
            "location + scale * Gamma(1 + 1 / shape)",
            "exp(-(max(mission_time - location, 0) / scale)^shape)",
        ],
        Family::Lognormal => [
            "lognormal",
            "median * exp(sigma * PhiInv(fraction_failed))",
            "median * exp(sigma^2 / 2)",
            "Phi(ln(median / mission_time) / sigma)",
        ],
        Family::Normal => {
            ["normal", "mean + sd * PhiInv(fraction_failed)", "mean", "Phi((mean - mission_time) / sd)"]
        }
        Family::Exponential => {
            ["exponential", "-(mean * ln(1 - fraction_failed))", "mean", "exp(-(mission_time / mean))"]
        }
        Family::Gamma => [
            "gamma",
            "scale * ChiSquare(fraction_failed, 2 * shape) / 2",
            "shape * scale",
            "above(distribution, mission_time)",
        ],
        Family::GumbelMin => [
            "gumbel-min",
            "location + scale * ln(-ln(1 - fraction_failed))",
            "location - 0.5772156649 * scale",
            "exp(-exp((mission_time - location) / scale))",
        ],
        Family::GumbelMax => [
            "gumbel-max",
            "location - scale * ln(-ln(fraction_failed))",
            "location + 0.5772156649 * scale",
            "1 - exp(-exp((location - mission_time) / scale))",
        ],
        Family::BirnbaumSaunders => [
            "birnbaum-saunders",
            "scale / 4 * (shape * PhiInv(fraction_failed) + sqrt(4 + (shape * PhiInv(fraction_failed))^2))^2",
            "scale * (1 + shape^2 / 2)",
            "Phi((sqrt(scale / mission_time) - sqrt(mission_time / scale)) / shape)",
        ],
    };
    Formulas { distribution, b_life, mean_life, reliability }
}
