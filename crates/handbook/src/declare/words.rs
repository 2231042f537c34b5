//! The first word of each declaration. `shay_schema::InputSpec` and `OutputSpec` have the words that follow.

use shay_schema::{InputKind, InputSpec, Measured, OutputSpec};
use shay_units::Measure;

/// The largest count that a `f64` holds exactly.
const MAX_COUNT: f64 = 9_007_199_254_740_992.0;
const MAX_SERIES: usize = 20_000_000;

/// Above 0 unless its range is changed.
pub(crate) fn quantity(measured: impl Into<Measured>) -> InputSpec {
    InputSpec::quantity(measured)
}

/// Above 0 unless its range is changed.
pub(crate) fn number() -> InputSpec {
    InputSpec::number()
}

/// A whole number from 1.
pub(crate) fn count() -> InputSpec {
    number().whole().within(1.0, MAX_COUNT)
}

/// Strictly between 0 and 1.
pub(crate) fn fraction() -> InputSpec {
    number().below(1.0)
}

pub(crate) fn distribution(measured: impl Into<Measured>) -> InputSpec {
    InputSpec { measured: Some(measured.into()), ..InputSpec::of_kind(InputKind::Distribution) }
}

pub(crate) fn choice() -> InputSpec {
    InputSpec::of_kind(InputKind::Choice)
}

/// Off unless it is set.
pub(crate) fn flag() -> InputSpec {
    InputSpec::of_kind(InputKind::Flag).or(false)
}

pub(crate) fn label() -> InputSpec {
    InputSpec::of_kind(InputKind::Label)
}

pub(crate) fn labels() -> InputSpec {
    InputSpec::of_kind(InputKind::Labels)
}

pub(crate) fn formula() -> InputSpec {
    InputSpec::of_kind(InputKind::Formula)
}

/// The unit of a group of inputs of any dimension. Left out, they are plain numbers.
pub(crate) fn unit_of(measured: Measured) -> InputSpec {
    InputSpec { measured: Some(measured), ..InputSpec::of_kind(InputKind::Unit) }.sets_unit().optional()
}

pub(crate) fn series() -> InputSpec {
    InputSpec::of_kind(InputKind::Series).rows(2, MAX_SERIES)
}

/// From 1 to 10,000 rows unless that is changed.
pub(crate) fn table() -> InputSpec {
    InputSpec::of_kind(InputKind::Table)
}

/// The inputs of another struct, in this place. `when`, `with`, `rare` and `heading` pass to them.
pub(crate) fn group() -> InputSpec {
    InputSpec::default()
}

/// An output with a dimension.
pub(crate) fn result(measured: impl Into<Measured>) -> OutputSpec {
    OutputSpec::of(measured)
}

/// Any other output: a plain number, count, probability, flag, text, table or group, as its type says.
pub(crate) fn plain() -> OutputSpec {
    OutputSpec::of(Measure::Number)
}
