//! The user's variables, correlations and margin, checked and put together.

use shay_core::limit_state::StandardSpace;

use super::expression::{Margin, compile, is_reserved};
use super::{CorrelationRow, Inputs, VariableRow};
use crate::prelude::*;

pub(super) struct Model<'a> {
    pub variables: &'a [VariableRow],
    pub space: StandardSpace,
    pub margin: Margin,
}

impl<'a> Model<'a> {
    pub fn new(input: &'a Inputs) -> Result<Self, Refusal> {
        let variables = &input.variables[..];
        check_names(variables)?;
        if !variables.iter().any(VariableRow::is_random) {
            return Err(Refusal::at(
                Inputs::variables,
                "Every variable is a constant. Give at least one some scatter.",
            ));
        }
        let laws = variables.iter().map(|variable| variable.distribution.distribution.clone()).collect();
        let space = StandardSpace::correlated(laws, &pairs(input)?).map_err(|_| {
            Refusal::at(
                Inputs::correlations,
                "These correlations contradict one another: their matrix is not positive definite. Two variables that both follow a third closely must also follow each other.",
            )
        })?;
        Ok(Self { variables, space, margin: compile(&input.expression, variables)? })
    }

    /// In the order of the standard space's coordinates.
    pub fn random_variables(&self) -> impl Iterator<Item = &VariableRow> {
        self.variables.iter().filter(|variable| variable.is_random())
    }

    /// A variable that has point masses, and so no smooth map from a normal score.
    pub fn discrete_variable(&self) -> Option<&VariableRow> {
        self.random_variables().find(|variable| variable.distribution.distribution.has_point_masses())
    }
}

impl VariableRow {
    fn is_random(&self) -> bool {
        !matches!(self.distribution.distribution, Distribution::Constant(_))
    }
}

fn check_names(variables: &[VariableRow]) -> Result<(), Refusal> {
    for (row, VariableRow { name, .. }) in variables.iter().enumerate() {
        let is_word =
            name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let fault = if !is_word {
            say!("“{}” cannot be a name. Start with a letter, and go on with letters, digits or _.", name)
        } else if is_reserved(name) {
            say!("“{}” already has a meaning in a formula. Choose another name.", name)
        } else if variables[..row].iter().any(|earlier| earlier.name == *name) {
            say!("“{}” names two variables. Give each its own name.", name)
        } else {
            continue;
        };
        return Err(Refusal::at(Inputs::variables.cell(row, VariableRow::name), fault));
    }
    Ok(())
}

fn pairs(input: &Inputs) -> Result<Vec<(usize, usize, f64)>, Refusal> {
    let mut pairs: Vec<(usize, usize, f64)> = Vec::new();
    for (row, CorrelationRow { first, second, coefficient }) in input.correlations.iter().enumerate() {
        let refusal = |column, message| Refusal::at(Inputs::correlations.cell(row, column), message);
        let index = |name: &String, column| match input
            .variables
            .iter()
            .position(|variable| variable.name == *name)
        {
            Some(index) if input.variables[index].is_random() => Ok(index),
            Some(_) => Err(refusal(column, say!("“{}” is a constant, so it cannot be correlated.", name))),
            None => Err(refusal(column, say!("“{}” is not one of the variables.", name))),
        };
        let (a, b) = (index(first, CorrelationRow::first)?, index(second, CorrelationRow::second)?);
        let pair = (a.min(b), a.max(b), *coefficient);
        if a == b {
            return Err(refusal(CorrelationRow::second, "Name two different variables.".into()));
        }
        if pairs.iter().any(|known| (known.0, known.1) == (pair.0, pair.1)) {
            let message = say!("“{}” and “{}” are listed twice. Keep one row.", first, second);
            return Err(refusal(CorrelationRow::second, message));
        }
        pairs.push(pair);
    }
    Ok(pairs)
}
