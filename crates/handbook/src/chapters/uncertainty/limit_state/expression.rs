//! Turns the user's text into a formula, checking its names and dimensions.

use shay_core::limit_state::{Binary, Formula, Term, Unary};
use shay_units::Dimension;

use super::{Inputs, VariableRow};
use crate::formula::{Expression, Node, Operator, SyntaxError, parse};
use crate::prelude::*;
use crate::read::did_you_mean;

const OF_ONE: [(&str, Unary); 6] = [
    ("sqrt", Unary::Sqrt),
    ("exp", Unary::Exp),
    ("ln", Unary::Ln),
    ("sin", Unary::Sin),
    ("cos", Unary::Cos),
    ("abs", Unary::Abs),
];
const OF_SEVERAL: [(&str, Binary); 2] = [("min", Binary::Min), ("max", Binary::Max)];

pub(super) struct Margin {
    pub formula: Formula,
    pub dimension: Dimension,
    /// For each variable, whether the text names it.
    pub is_used: Vec<bool>,
}

pub(super) fn is_reserved(name: &str) -> bool {
    name == "pi"
        || OF_ONE.iter().any(|(known, _)| *known == name)
        || OF_SEVERAL.iter().any(|(known, _)| *known == name)
}

pub(super) fn compile(text: &str, variables: &[VariableRow]) -> Result<Margin, Refusal> {
    let mut compiler =
        Compiler { formula: Formula::default(), variables, is_used: vec![false; variables.len()] };
    match parse(text).and_then(|expression| compiler.part(&expression)) {
        Ok((_, dimension)) => Ok(Margin {
            formula: compiler.formula,
            dimension: dimension.unwrap_or_default(),
            is_used: compiler.is_used,
        }),
        Err(SyntaxError { position, problem }) => {
            let stop = if problem.ends_with('?') { "" } else { "." };
            Err(Refusal::at(Inputs::expression, say!("At character {}, {}{}", position, problem, stop)))
        }
    }
}

/// A zero has no dimension of its own, and fits any.
type Part = (Term, Option<Dimension>);

struct Compiler<'a> {
    formula: Formula,
    variables: &'a [VariableRow],
    is_used: Vec<bool>,
}

impl Compiler<'_> {
    fn part(&mut self, expression: &Expression) -> Result<Part, SyntaxError> {
        let result = match &expression.node {
            Node::Number(number) => {
                Ok((self.formula.constant(*number), (*number != 0.0).then_some(Dimension::NONE)))
            }
            Node::Name(name) => self.name(name),
            Node::Negative(inner) => {
                let (term, dimension) = self.part(inner)?;
                Ok((self.formula.unary(Unary::Negative, term), dimension))
            }
            Node::Binary(operator, sides) => {
                let (left, right) = (self.part(&sides[0])?, self.part(&sides[1])?);
                self.operation(*operator, left, right)
            }
            Node::Call(name, arguments) => {
                let parts = arguments.iter().map(|argument| self.part(argument)).collect::<Result<_, _>>()?;
                self.call(name, parts)
            }
            Node::Quantity(_) | Node::Symbol(_) => {
                Err("only round brackets may be used. Enter a quantity with a unit as a constant variable"
                    .into())
            }
        };
        result.map_err(|problem| SyntaxError { position: expression.position, problem })
    }

    fn name(&mut self, name: &str) -> Result<Part, String> {
        let Some(index) = self.variables.iter().position(|variable| variable.name == name) else {
            return match name {
                "pi" => Ok((self.formula.constant(std::f64::consts::PI), Some(Dimension::NONE))),
                _ if is_reserved(name) => Err(format!("{name} needs brackets after it")),
                _ => {
                    let hint =
                        did_you_mean(name, &mut self.variables.iter().map(|variable| variable.name.as_str()));
                    Err(format!("“{name}” is not one of the variables.{hint}"))
                }
            };
        };
        self.is_used[index] = true;
        let variable = &self.variables[index].distribution;
        let term = match variable.distribution {
            Distribution::Constant(value) => self.formula.constant(value),
            _ => self.formula.variable(index),
        };
        Ok((term, variable.unit.as_ref().map(|unit| unit.dimension())))
    }

    fn operation(&mut self, operator: Operator, (left, a): Part, (right, b): Part) -> Result<Part, String> {
        let (function, dimension) = match operator {
            Operator::Compare(_) => {
                return Err("give the margin alone, such as strength - load, with no comparison".into());
            }
            Operator::Add => (Binary::Add, common(a, b, "added")?),
            Operator::Subtract => (Binary::Subtract, common(a, b, "subtracted")?),
            Operator::Multiply => (Binary::Multiply, a.zip(b).map(|(a, b)| a.times(b))),
            Operator::Divide => (Binary::Divide, a.zip(b).map(|(a, b)| a.per(b))),
            Operator::Power => {
                plain_only(b, "an exponent")?;
                (Binary::Power, raised(a, self.formula.fixed_value(&right))?)
            }
        };
        Ok((self.formula.binary(function, left, right), dimension))
    }

    fn call(&mut self, name: &str, mut parts: Vec<Part>) -> Result<Part, String> {
        if let Some(&(_, function)) = OF_SEVERAL.iter().find(|(known, _)| *known == name) {
            let first = parts.pop().filter(|_| !parts.is_empty());
            let first =
                first.ok_or_else(|| format!("{name} needs two or more values, with commas between them"))?;
            return parts.into_iter().try_rfold(first, |(later, b), (term, a)| {
                Ok((self.formula.binary(function, term, later), common(a, b, "compared")?))
            });
        }
        let Some(&(_, function)) = OF_ONE.iter().find(|(known, _)| *known == name) else {
            return Err(if name == "pi" || self.variables.iter().any(|variable| variable.name == name) {
                format!("a * is missing after “{name}”")
            } else {
                format!(
                    "there is no function “{name}”. The functions are sqrt, exp, ln, sin, cos, abs, min and max"
                )
            });
        };
        let (term, dimension) =
            parts.pop().filter(|_| parts.is_empty()).ok_or_else(|| format!("{name} takes one value"))?;
        let dimension = match function {
            Unary::Abs => dimension,
            Unary::Sqrt => raised(dimension, Some(0.5))?,
            _ => plain_only(dimension, &format!("the value in {name}")).map(|()| Some(Dimension::NONE))?,
        };
        Ok((self.formula.unary(function, term), dimension))
    }
}

fn common(a: Option<Dimension>, b: Option<Dimension>, verb: &str) -> Result<Option<Dimension>, String> {
    match (a, b) {
        (Some(a), Some(b)) if a != b => {
            let has_plain = a == Dimension::NONE || b == Dimension::NONE;
            let hint = if has_plain { ". Enter a quantity with a unit as a constant variable" } else { "" };
            Err(format!("{} and {} cannot be {verb}{hint}", a.name(), b.name()))
        }
        _ => Ok(a.or(b)),
    }
}

fn plain_only(dimension: Option<Dimension>, what: &str) -> Result<(), String> {
    match dimension {
        Some(found) if found != Dimension::NONE => {
            Err(format!("{what} must be a plain number or an angle, not {}", found.name()))
        }
        _ => Ok(()),
    }
}

fn raised(base: Option<Dimension>, exponent: Option<f64>) -> Result<Option<Dimension>, String> {
    let Some(base) = base.filter(|base| *base != Dimension::NONE) else {
        return Ok(base.or((exponent.is_none_or(|exponent| exponent == 0.0)).then_some(Dimension::NONE)));
    };
    let advice = "Divide it by a constant variable of the same dimension first";
    match exponent.map(|exponent| base.powf(exponent)) {
        Some(Some(dimension)) => Ok(Some(dimension)),
        Some(None) => Err(format!("{} to this power has no unit. {advice}", base.name())),
        None => Err(format!("{} can be raised only to a fixed power. {advice}", base.name())),
    }
}
