//! The families that can be fitted, and their parameters.

use super::form::Form;
use super::standard::Standard;

/// A family of life distributions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Weibull,
    /// A Weibull with a time before which nothing fails.
    ThreeParameterWeibull,
    Lognormal,
    Normal,
    Exponential,
    Gamma,
    GumbelMin,
    GumbelMax,
    BirnbaumSaunders,
}

/// A parameter, under the name that its family gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Shape,
    Scale,
    Median,
    /// The standard deviation of the natural logarithm.
    Sigma,
    Mean,
    StandardDeviation,
    Location,
}

impl Family {
    /// Every family, the most usual first.
    pub const ALL: [Self; 9] = [
        Self::Weibull,
        Self::ThreeParameterWeibull,
        Self::Lognormal,
        Self::Normal,
        Self::Exponential,
        Self::Gamma,
        Self::GumbelMin,
        Self::GumbelMax,
        Self::BirnbaumSaunders,
    ];

    /// The parameter that sets how long lives are.
    pub fn size_parameter(self) -> Parameter {
        match self {
            Self::Lognormal => Parameter::Median,
            Self::Normal | Self::Exponential => Parameter::Mean,
            Self::GumbelMin | Self::GumbelMax => Parameter::Location,
            _ => Parameter::Scale,
        }
    }

    /// The parameter that sets how much they scatter. The exponential has none.
    pub fn scatter_parameter(self) -> Option<Parameter> {
        match self {
            Self::Exponential => None,
            Self::Lognormal => Some(Parameter::Sigma),
            Self::Normal => Some(Parameter::StandardDeviation),
            Self::GumbelMin | Self::GumbelMax => Some(Parameter::Scale),
            _ => Some(Parameter::Shape),
        }
    }

    /// Whether lives are always positive, so that the family is fitted to their logarithms.
    pub fn is_logarithmic(self) -> bool {
        !matches!(self, Self::Normal | Self::GumbelMin | Self::GumbelMax)
    }

    pub(super) fn form(self) -> Form {
        match self {
            Self::Lognormal | Self::Normal => Form::LocationScale(Standard::Normal),
            Self::GumbelMax => Form::LocationScale(Standard::LargestExtreme),
            Self::Gamma => Form::Gamma,
            Self::BirnbaumSaunders => Form::BirnbaumSaunders,
            _ => Form::LocationScale(Standard::SmallestExtreme),
        }
    }
}
