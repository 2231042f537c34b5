//! Evaluates each displayed formula, so that tests can hold it to the value beside it.

use shay_core::distribution::Distribution;
use shay_core::{Probability, special};
use shay_units::Quantity;

use super::step::Claim;
use super::typeset::{in_row, row_count};
use super::{Draft, Expression, Node, Operator, parse_working};
use crate::datum::Datum;
use crate::scope::Scope;

const TOLERANCE: f64 = 1e-7;
/// Roots of iterative searches are held to their equations a little less tightly.
const ROOT_TOLERANCE: f64 = 1e-6;
const ROUNDING: f64 = 4.0 * f64::EPSILON;
const STRIPS: usize = 1500;
/// The midpoint rule's own error on a smooth integrand.
const STRIP_ERROR: f64 = 1e-3;
const FURTHEST_SCORE: f64 = 14.0;

/// A value and a bound on its error. A formula such as `1 - exp(-x)` is right even where `f64` cannot follow it.
#[derive(Clone, Copy, Debug)]
struct Estimate {
    value: f64,
    error: f64,
}

type Evaluated = Result<Estimate, String>;

pub(crate) fn check(draft: &Draft, scope: &Scope) -> Result<(), String> {
    let (Claim::Gives(path) | Claim::SolvedBy(path)) = &draft.claim else { return Ok(()) };
    let Some(target) = scope.find(&path.0).and_then(|found| found.datum.number()) else { return Ok(()) };
    let expression = parse_working(&draft.formula).map_err(|error| error.problem)?;
    let evaluator = Evaluator { scope, row: None, variable: None };
    let (left, right, tolerance) = match (&draft.claim, &expression.node) {
        (Claim::Gives(_), _) => (Estimate::of(target), evaluator.value(&expression)?, TOLERANCE),
        (_, Node::Binary(Operator::Compare('='), sides)) => {
            (evaluator.value(&sides[0])?, evaluator.value(&sides[1])?, ROOT_TOLERANCE)
        }
        _ => return Err(format!("`{}` is not an equation", draft.formula)),
    };
    let allowed = tolerance * left.value.abs() + left.error + right.error + f64::MIN_POSITIVE;
    if left.value == right.value || (left.value.is_finite() && (left.value - right.value).abs() <= allowed) {
        return Ok(());
    }
    Err(format!(
        "the step for {} shows `{}`: {:e} against {:e}",
        path.0, draft.formula, left.value, right.value
    ))
}

impl Estimate {
    fn of(value: f64) -> Self {
        Self { value, error: if value.is_finite() { ROUNDING * value.abs() } else { 0.0 } }
    }

    /// Applies a function, and moves each argument by its error to see how far the result follows.
    fn through(arguments: &[Self], function: impl Fn(&[f64]) -> f64) -> Self {
        let mut values: Vec<f64> = arguments.iter().map(|argument| argument.value).collect();
        let mut result = Self::of(function(&values));
        for (index, argument) in arguments.iter().enumerate() {
            let mut furthest: f64 = 0.0;
            for moved in [argument.value - argument.error, argument.value + argument.error] {
                values[index] = moved;
                furthest = furthest.max((function(&values) - result.value).abs());
            }
            values[index] = argument.value;
            result.error += furthest;
        }
        result
    }
}

#[derive(Clone, Copy)]
struct Evaluator<'a> {
    scope: &'a Scope<'a>,
    row: Option<usize>,
    /// The value of `x` within an integral.
    variable: Option<f64>,
}

impl Evaluator<'_> {
    fn value(self, expression: &Expression) -> Evaluated {
        match &expression.node {
            Node::Number(number) => Ok(Estimate { value: *number, error: 0.0 }),
            Node::Quantity(text) => Quantity::parse(text)
                .map(|constant| Estimate::of(constant.si()))
                .map_err(|error| error.to_string()),
            Node::Symbol(symbol) => Err(format!("the bare symbol '{symbol}' has no value")),
            Node::Name(name) => {
                self.name(name).map(Estimate::of).ok_or_else(|| format!("`{name}` has no value"))
            }
            Node::Negative(inner) => self.value(inner).map(|inner| Estimate { value: -inner.value, ..inner }),
            Node::Binary(operator, sides) => {
                let function: fn(&[f64]) -> f64 = match operator {
                    Operator::Add => |x| x[0] + x[1],
                    Operator::Subtract => |x| x[0] - x[1],
                    Operator::Multiply => |x| x[0] * x[1],
                    Operator::Divide => |x| x[0] / x[1],
                    Operator::Power => |x| x[0].powf(x[1]),
                    Operator::Compare(_) => return Err("a comparison has no value".into()),
                };
                Ok(Estimate::through(&[self.value(&sides[0])?, self.value(&sides[1])?], function))
            }
            Node::Call(function, arguments) => self.call(function, arguments),
        }
    }

    fn name(self, name: &str) -> Option<f64> {
        match name {
            "pi" => Some(std::f64::consts::PI),
            "infinity" => Some(f64::INFINITY),
            "x" if self.variable.is_some() => self.variable,
            _ => self.scope.find(&in_row(self.scope, name, self.row))?.datum.number(),
        }
    }

    fn law(self, expression: &Expression) -> Result<Distribution, String> {
        let found =
            expression.names().first().and_then(|name| self.scope.find(&in_row(self.scope, name, self.row)));
        match found.as_ref().map(|found| &*found.datum) {
            Some(Datum::Distribution(variable)) => Ok(variable.distribution.clone()),
            _ => Err(format!("{:?} is not a distribution", expression.node)),
        }
    }

    fn call(self, function: &str, arguments: &[Expression]) -> Evaluated {
        match (function, arguments) {
            ("sum" | "product" | "largest" | "smallest", [body]) => {
                let rows = row_count(self.scope, body).ok_or("a sum needs a table's column")?;
                let terms = (0..rows)
                    .map(|row| Self { row: Some(row), ..self }.value(body))
                    .collect::<Result<Vec<_>, _>>()?;
                let (start, combine): (f64, fn(&[f64]) -> f64) = match function {
                    "sum" => (0.0, |x| x[0] + x[1]),
                    "product" => (1.0, |x| x[0] * x[1]),
                    "largest" => (f64::NEG_INFINITY, |x| x[0].max(x[1])),
                    _ => (f64::INFINITY, |x| x[0].min(x[1])),
                };
                Ok(terms
                    .into_iter()
                    .fold(Estimate::of(start), |total, term| Estimate::through(&[total, term], combine)))
            }
            ("over", [law, body]) => {
                let law = self.law(law)?;
                self.strips(body, &|share| {
                    let score = FURTHEST_SCORE * (2.0 * share - 1.0);
                    (law.from_normal_score(score), 2.0 * FURTHEST_SCORE * special::normal_pdf(score))
                })
            }
            ("integral", [body, from, to]) => {
                let (from, to) = (self.value(from)?.value, self.value(to)?.value);
                // Even steps in the logarithm of the distance from the lower end suit any scale.
                let (nearest, furthest) =
                    if to.is_finite() { ((to - from) * 1e-9, to - from) } else { (1e-9, 1e18) };
                let span = (furthest / nearest).ln();
                self.strips(body, &|share| {
                    let distance = nearest * (span * share).exp();
                    (from + distance, span * distance)
                })
            }
            (_, [law, value]) if let Some(function) = law_function(function) => {
                let law = self.law(law)?;
                Ok(Estimate::through(&[self.value(value)?], |x| function(&law, x[0])))
            }
            _ => {
                let arguments =
                    arguments.iter().map(|argument| self.value(argument)).collect::<Result<Vec<_>, _>>()?;
                Ok(Estimate::through(
                    &arguments,
                    plain_function(function).ok_or_else(|| format!("no function `{function}`"))?,
                ))
            }
        }
    }

    /// A midpoint rule of its own, so that the product's quadrature is not checked against itself.
    /// `place` maps (0, 1) to the variable and its weight.
    fn strips(self, body: &Expression, place: &dyn Fn(f64) -> (f64, f64)) -> Evaluated {
        let mut total = Estimate { value: 0.0, error: 0.0 };
        let mut before = [0.0, 0.0];
        for strip in 0..STRIPS {
            let (variable, weight) = place((strip as f64 + 0.5) / STRIPS as f64);
            let height = Self { variable: Some(variable), ..self }.value(body)?;
            let area = height.value * weight / STRIPS as f64;
            // The second difference is large only at a jump, where the strip may be wrong by that much.
            let roughness = (area - 2.0 * before[1] + before[0]).abs();
            total.value += area;
            total.error += height.error * weight / STRIPS as f64 + STRIP_ERROR * area.abs() + 0.5 * roughness;
            before = [before[1], area];
        }
        total.error += 2.0 * Probability::from_normal_score(-FURTHEST_SCORE).value();
        Ok(total)
    }
}

fn law_function(name: &str) -> Option<fn(&Distribution, f64) -> f64> {
    Some(match name {
        "pdf" => |law, x| law.pdf(x),
        "cdf" => |law, x| law.cdf(x).value(),
        "above" => |law, x| law.cdf(x).complement().value(),
        "below" => |law, x| law.below(x).value(),
        "at_least" => |law, x| law.below(x).complement().value(),
        "quantile" => |law, p| Probability::new(p).map_or(f64::NAN, |p| law.quantile(p)),
        _ => return None,
    })
}

fn plain_function(name: &str) -> Option<fn(&[f64]) -> f64> {
    Some(match name {
        "sqrt" => |x| x[0].sqrt(),
        "exp" => |x| x[0].exp(),
        "ln" => |x| x[0].ln(),
        "log10" => |x| x[0].log10(),
        "sin" => |x| x[0].sin(),
        "Y" => |x| shay_core::fracture::CrackedPlate { half_width: 1.0 }.geometry_factor(x[0]),
        "sinh" => |x| x[0].sinh(),
        "cos" => |x| x[0].cos(),
        "abs" => |x| x[0].abs(),
        "floor" => |x| x[0].floor(),
        "ceil" => |x| x[0].ceil(),
        "min" => |x| x.iter().copied().fold(f64::INFINITY, f64::min),
        "max" => |x| x.iter().copied().fold(f64::NEG_INFINITY, f64::max),
        "Phi" => |x| Probability::from_normal_score(x[0]).value(),
        "phi" => |x| special::normal_pdf(x[0]),
        "PhiInv" => |x| Probability::new(x[0].clamp(0.0, 1.0)).map_or(f64::NAN, |p| p.normal_score()),
        "Gamma" => |x| special::gamma(x[0]),
        "ChiSquare" => |x| special::chi_square_quantile(Probability::clamped(x[0]), x[1]),
        "F_Poisson" => |x| special::poisson_cdf(x[0], x[1]).value(),
        "B" => |x| special::binomial_cdf(x[0], x[1], Probability::clamped(x[2])).value(),
        _ => return None,
    })
}
