//! What a calculator's file needs.

pub(crate) use shay_core::Probability;
pub(crate) use shay_core::distribution::Distribution;
pub(crate) use shay_schema::Measured;
pub(crate) use shay_schema::Weight::{Decisive, Harmless, Mistake};
pub(crate) use shay_schema::plot::*;
pub(crate) use shay_units::Measure::{self, *};

pub(crate) use crate::datum::Variable;
pub(crate) use crate::declare::words::*;
pub(crate) use crate::declare::{Calculator, Chapter, Correction, InputPhrase, Series, sources};
pub(crate) use crate::message::{Message, OrRefuse, Refusal, parts_failing};
pub(crate) use crate::sheet::Sheet;
pub(crate) use crate::units::{ANY, Of};
