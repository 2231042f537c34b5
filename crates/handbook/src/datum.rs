//! Checked values in SI: inputs once they are read, and outputs before they are presented.

use std::slice::ChunksExact;
use std::sync::Arc;

use shay_core::Probability;
use shay_core::distribution::Distribution;
use shay_schema::Family;
use shay_units::Unit;

/// One input, output or cell. A record is a slice of these, in the order of its declaration.
#[derive(Clone, Debug, Default)]
pub(crate) enum Datum {
    #[default]
    Absent,
    Number(f64),
    Probability(Probability),
    /// A number in SI whose dimension is known only at run time, with the unit to show it in.
    Quantity(Box<(f64, Unit)>),
    Flag(bool),
    /// An index into the declared options.
    Choice(usize),
    Text(Arc<str>),
    List(Vec<Datum>),
    Series(Arc<Vec<f64>>),
    Distribution(Box<Variable>),
    Table(Box<Table>),
}

impl Datum {
    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Probability(probability) => Some(probability.value()),
            Self::Quantity(quantity) => Some(quantity.0),
            _ => None,
        }
    }
}

/// A distribution together with the way it was written.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub distribution: Distribution,
    pub family: &'static Family,
    pub parameters: Vec<Datum>,
    /// The unit of its first parameter that has one. `None` when all of them are a bare 0.
    pub unit: Option<Unit>,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// At least 1.
    pub width: usize,
    /// Row after row.
    pub cells: Vec<Datum>,
}

impl Table {
    pub fn rows(&self) -> ChunksExact<'_, Datum> {
        self.cells.chunks_exact(self.width)
    }
}
