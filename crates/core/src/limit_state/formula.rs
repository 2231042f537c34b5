//! A margin written out as a list of operations.

use super::BATCH;

/// A function of one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Unary {
    Negative,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Abs,
}

/// A function of two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

/// A part of a [`Formula`]. It serves as an operand only once, so that the formula is a tree.
#[derive(Debug)]
pub struct Term(usize);

#[derive(Clone, Copy, Debug)]
pub(super) enum Operation {
    Constant(f64),
    Variable(usize),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
}

/// Built from the leaves up. Its value is that of the last term made.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    pub(super) operations: Vec<Operation>,
}

impl Unary {
    #[inline(always)]
    fn of(self, a: f64) -> f64 {
        match self {
            Self::Negative => -a,
            Self::Sqrt => a.sqrt(),
            Self::Exp => a.exp(),
            Self::Ln => a.ln(),
            Self::Sin => a.sin(),
            Self::Cos => a.cos(),
            Self::Abs => a.abs(),
        }
    }
}

impl Binary {
    #[inline(always)]
    fn of(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            // The standard `powf`, `min` and `max` would hide an operand that is not a number.
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Power => a.powf(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
        }
    }
}

impl Formula {
    /// A fixed number.
    pub fn constant(&mut self, value: f64) -> Term {
        self.push(Operation::Constant(value))
    }

    /// The variable of this index in the standard space.
    pub fn variable(&mut self, index: usize) -> Term {
        self.push(Operation::Variable(index))
    }

    /// A function of a term.
    pub fn unary(&mut self, function: Unary, operand: Term) -> Term {
        match self.fixed_value(&operand) {
            Some(a) => self.constant(function.of(a)),
            None => self.push(Operation::Unary(function, operand.0)),
        }
    }

    /// A function of two terms.
    pub fn binary(&mut self, function: Binary, left: Term, right: Term) -> Term {
        match (self.fixed_value(&left), self.fixed_value(&right)) {
            (Some(a), Some(b)) => self.constant(function.of(a, b)),
            _ => self.push(Operation::Binary(function, left.0, right.0)),
        }
    }

    /// The term's value, if it depends on no variable.
    pub fn fixed_value(&self, term: &Term) -> Option<f64> {
        self.constant_at(term.0)
    }

    /// Whether the variable appears in it.
    pub fn uses(&self, variable: usize) -> bool {
        self.operations.iter().any(|operation| matches!(operation, Operation::Variable(x) if *x == variable))
    }

    /// Its value.
    pub fn at(&self, variables: &[f64]) -> f64 {
        self.terms_at(variables).pop().unwrap_or(f64::NAN)
    }

    pub(super) fn has_kinks(&self) -> bool {
        self.operations.iter().any(|operation| {
            matches!(
                operation,
                Operation::Unary(Unary::Abs, _) | Operation::Binary(Binary::Min | Binary::Max, ..)
            )
        })
    }

    fn push(&mut self, operation: Operation) -> Term {
        self.operations.push(operation);
        Term(self.operations.len() - 1)
    }

    fn constant_at(&self, index: usize) -> Option<f64> {
        if let Operation::Constant(value) = self.operations[index] { Some(value) } else { None }
    }

    pub(super) fn terms_at(&self, variables: &[f64]) -> Vec<f64> {
        let mut terms: Vec<f64> = Vec::with_capacity(self.operations.len());
        for operation in &self.operations {
            terms.push(match *operation {
                Operation::Constant(value) => value,
                Operation::Variable(index) => variables[index],
                Operation::Unary(function, a) => function.of(terms[a]),
                Operation::Binary(function, a, b) => function.of(terms[a], terms[b]),
            });
        }
        terms
    }

    /// Each common operation has a loop of its own, which the compiler can vectorise.
    pub(super) fn at_each(&self, batch: &[f64], margins: &mut [f64], terms: &mut Vec<f64>) {
        let count = margins.len();
        terms.resize(self.operations.len().max(1) * BATCH, f64::NAN);
        for (index, operation) in self.operations.iter().enumerate() {
            let (earlier, rest) = terms.split_at_mut(index * BATCH);
            let (out, term) = (&mut rest[..count], |index: usize| &earlier[index * BATCH..][..count]);
            match *operation {
                Operation::Constant(value) => out.fill(value),
                Operation::Variable(index) => out.copy_from_slice(&batch[index * BATCH..][..count]),
                Operation::Unary(Unary::Sqrt, a) => each(out, term(a), term(a), |a, _| a.sqrt()),
                Operation::Unary(function, a) => each(out, term(a), term(a), |a, _| function.of(a)),
                Operation::Binary(function, a, b) => {
                    let (fixed, a, b) = (self.constant_at(b), term(a), term(b));
                    match (function, fixed) {
                        (Binary::Add, _) => each(out, a, b, |a, b| a + b),
                        (Binary::Subtract, _) => each(out, a, b, |a, b| a - b),
                        (Binary::Multiply, _) => each(out, a, b, |a, b| a * b),
                        (Binary::Divide, _) => each(out, a, b, |a, b| a / b),
                        (Binary::Power, Some(2.0)) => each(out, a, b, |a, _| a * a),
                        (Binary::Power, Some(3.0)) => each(out, a, b, |a, _| a * a * a),
                        (Binary::Power, Some(4.0)) => each(out, a, b, |a, _| (a * a) * (a * a)),
                        _ => each(out, a, b, |a, b| function.of(a, b)),
                    }
                }
            }
        }
        margins.copy_from_slice(&terms[terms.len() - BATCH..][..count]);
    }
}

#[inline(always)]
fn each(out: &mut [f64], a: &[f64], b: &[f64], function: impl Fn(f64, f64) -> f64) {
    for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
        *out = function(*a, *b);
    }
}
