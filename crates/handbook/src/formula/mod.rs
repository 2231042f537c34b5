//! Formulas as text: one syntax for the working and for a user's own limit state.

#[cfg(test)]
pub(crate) mod check;
mod step;
mod syntax;
mod typeset;

pub(crate) use step::Draft;
use syntax::parse_working;
pub(crate) use syntax::{Expression, Node, Operator, SyntaxError, parse};
