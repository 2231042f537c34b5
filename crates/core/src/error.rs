//! Why a calculation gave no answer.

/// Why a calculation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A parameter is outside the range in which the model is defined.
    #[error("{name} must be {rule}")]
    InvalidParameter {
        /// The parameter's name.
        name: &'static str,
        /// What it must be, such as "greater than zero".
        rule: &'static str,
    },
    /// The function has the same sign at both ends of every interval tried.
    #[error("no solution lies in the range searched")]
    NotBracketed,
    /// A search or an integral did not reach its tolerance, or met a NaN.
    #[error("the calculation did not converge")]
    NotConverged,
}

/// A value, or the reason why there is none.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// The parameter `name` breaks `rule`, which completes "… must be".
    pub const fn invalid(name: &'static str, rule: &'static str) -> Self {
        Self::InvalidParameter { name, rule }
    }
}

/// The value, if it is finite.
pub(crate) fn finite(name: &'static str, value: f64) -> Result<f64> {
    if value.is_finite() { Ok(value) } else { Err(Error::invalid(name, "finite")) }
}

/// The value, if it is finite and above zero.
pub(crate) fn positive(name: &'static str, value: f64) -> Result<f64> {
    if finite(name, value)? > 0.0 { Ok(value) } else { Err(Error::invalid(name, "greater than zero")) }
}

/// The value, if it is finite and not below zero.
pub(crate) fn non_negative(name: &'static str, value: f64) -> Result<f64> {
    if finite(name, value)? >= 0.0 { Ok(value) } else { Err(Error::invalid(name, "zero or more")) }
}
