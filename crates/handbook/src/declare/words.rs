//! The first word of each declaration. [`Phrase`] has the words that follow.

use shay_schema::{InputKind, InputSpec, Measured, OutputSpec};
use shay_units::Measure;

use super::{InputPhrase, OutputPhrase, Phrase};

/// The largest count that a `f64` holds exactly.
const MAX_COUNT: f64 = 9_007_199_254_740_992.0;
const MAX_SERIES: usize = 20_000_000;

/// Above 0 unless its range is changed.
#[inline(never)]
pub(crate) fn quantity(measured: impl Into<Measured>) -> InputPhrase {
    Phrase::new(InputSpec::quantity(measured))
}

/// Above 0 unless its range is changed.
#[inline(never)]
pub(crate) fn number() -> InputPhrase {
    Phrase::new(InputSpec::number())
}

/// A whole number from 1.
#[inline(never)]
pub(crate) fn count() -> InputPhrase {
    number().whole().within(1.0, MAX_COUNT)
}

/// Strictly between 0 and 1.
#[inline(never)]
pub(crate) fn fraction() -> InputPhrase {
    number().below(1.0)
}

#[inline(never)]
pub(crate) fn distribution(measured: impl Into<Measured>) -> InputPhrase {
    Phrase::new(InputSpec { measured: Some(measured.into()), ..InputSpec::of_kind(InputKind::Distribution) })
}

#[inline(never)]
pub(crate) fn choice() -> InputPhrase {
    Phrase::new(InputSpec::of_kind(InputKind::Choice))
}

/// Off unless it is set.
#[inline(never)]
pub(crate) fn flag() -> InputPhrase {
    Phrase::new(InputSpec::of_kind(InputKind::Flag).or(false))
}

#[inline(never)]
pub(crate) fn label() -> InputPhrase {
    Phrase::new(InputSpec::of_kind(InputKind::Label))
}

#[inline(never)]
pub(crate) fn labels() -> InputPhrase {
    Phrase::new(InputSpec::of_kind(InputKind::Labels))
}

#[inline(never)]
pub(crate) fn formula() -> InputPhrase {
    Phrase::new(InputSpec::of_kind(InputKind::Formula))
}

/// The unit of a group of inputs of any dimension. Left out, they are plain numbers.
#[inline(never)]
pub(crate) fn unit_of(measured: Measured) -> InputPhrase {
    Phrase::new(
        InputSpec { measured: Some(measured), ..InputSpec::of_kind(InputKind::Unit) }.sets_unit().optional(),
    )
}

#[inline(never)]
pub(crate) fn series() -> InputPhrase {
    Phrase::new(InputSpec::of_kind(InputKind::Series).rows(2, MAX_SERIES))
}

/// From 1 to 10,000 rows unless that is changed.
#[inline(never)]
pub(crate) fn table() -> InputPhrase {
    Phrase::new(InputSpec::of_kind(InputKind::Table))
}

/// The inputs of another struct, in this place. `when`, `with`, `rare` and `heading` pass to them.
#[inline(never)]
pub(crate) fn group() -> InputPhrase {
    Phrase::new(InputSpec::default())
}

/// An output with a dimension.
#[inline(never)]
pub(crate) fn result(measured: impl Into<Measured>) -> OutputPhrase {
    Phrase::new(OutputSpec::of(measured))
}

/// Any other output: a plain number, count, probability, flag, text, table or group, as its type says.
#[inline(never)]
pub(crate) fn plain() -> OutputPhrase {
    Phrase::new(OutputSpec::of(Measure::Number))
}
