//! Why a text was not read, in words for the person who typed it.

/// A refusal. It displays as whole sentences that give the rule and a next move.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Problem>);

impl Error {
    /// Whether the text has two fair readings, rather than none.
    pub fn is_ambiguous(&self) -> bool {
        matches!(*self.0, Problem::Ambiguous { .. })
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self(Box::new(problem))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Problem {
    #[error("Enter a number.")]
    Empty,
    #[error("This is too long for a value. Use at most {} characters.", crate::MAX_TEXT_LENGTH)]
    TooLong,
    #[error("“{0}” is not a number. Write it like 1250, 0.5, 3/8 or 30e6.")]
    NotANumber(String),
    #[error(
        "The separators in “{0}” do not make a number. Use one decimal mark, and thousands in groups of three."
    )]
    Separators(String),
    #[error("“{0}” is too large or too small to calculate with. Keep its size between 1e-300 and 1e300.")]
    OutOfRange(String),
    #[error("“{0}” divides by zero. Check the fraction.")]
    ZeroDenominator(String),
    #[error("“{typed}” could mean {first} or {second}. Type the one you mean.")]
    Ambiguous { typed: String, first: String, second: String },
    #[error("“{typed}” is not a known unit. Did you mean {nearest}?")]
    NearMiss { typed: String, nearest: &'static str },
    #[error("“{0}” is not a known unit. Use a symbol such as mm, lbf, MPa or h.")]
    UnknownUnit(String),
    #[error(
        "“{0}” cannot be read as a unit. Give one number, then units joined by *, / and ^, as in 5 N/mm^2."
    )]
    MalformedUnit(String),
    #[error(
        "The unit “{0}” is too complicated. Use at most {terms} units, {depth} levels of brackets, \
         and simple powers up to {power}.",
        terms = crate::grammar::MAX_TERMS,
        depth = crate::grammar::MAX_DEPTH,
        power = crate::grammar::MAX_POWER
    )]
    TooComplicated(String),
    #[error("This is {wanted}, so it needs a unit such as {units}.")]
    MissingUnit { wanted: &'static str, units: String },
    #[error("This needs {wanted}, but {typed} is {found}. {advice}")]
    WrongKind { wanted: &'static str, typed: String, found: String, advice: String },
}
