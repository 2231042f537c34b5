//! The margin near a point, to first order: one plane where it is smooth, and several about a kink.

use super::formula::{Binary, Formula, Operation, Unary};
use super::{LimitState, Margin, StandardSpace};

/// `offset + gradient · step`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Plane {
    pub offset: f64,
    pub gradient: Vec<f64>,
}

/// Of `sign × g`, in the standard space.
pub(super) struct Tangent<'a> {
    /// The plane at the point itself.
    pub plane: Plane,
    kinked: Option<(Linearised<'a>, &'a StandardSpace, Vec<f64>)>,
}

impl Tangent<'_> {
    /// The plane that holds after a step which may have crossed kinks. `None` where there are none.
    pub fn plane_after(&self, step: &[f64]) -> Option<Plane> {
        let (formula, space, slopes) = self.kinked.as_ref()?;
        let Plane { offset, gradient } = formula.plane_after(&space.push_forward(slopes, step));
        Some(Plane { offset, gradient: space.pull_back(slopes, &gradient) })
    }
}

impl LimitState<'_> {
    pub(super) fn tangent(&self, u: &[f64], sign: f64) -> Tangent<'_> {
        let Margin::Formula(formula) = self.margin else {
            return Tangent { plane: self.plane_by_differences(u, sign), kinked: None };
        };
        self.count(1);
        let values = self.space.values_at(u);
        let (formula, slopes) = (Linearised::new(formula, &values, sign), self.space.slopes(u, &values));
        let Plane { offset, gradient } = formula.plane_after(&vec![0.0; values.len()]);
        let plane = Plane { offset, gradient: self.space.pull_back(&slopes, &gradient) };
        Tangent { plane, kinked: formula.is_ridge.contains(&true).then_some((formula, self.space, slopes)) }
    }

    /// The margin of each mode of failure on its own: the formula held to one operand of a `min`, or of
    /// whatever else lets any one branch fail the part.
    pub(super) fn for_each_mode(&self, sign: f64, visit: &mut dyn FnMut(&LimitState)) {
        const MOST_MODES: usize = 200;
        let Margin::Formula(formula) = self.margin else { return };
        let medians = self.space.values_at(&vec![0.0; self.space.dimensions()]);
        let is_ridge = Linearised::new(formula, &medians, sign).is_ridge;
        let choices = |index: usize| match formula.operations[index] {
            Operation::Binary(Binary::Min | Binary::Max, a, b) if !is_ridge[index] => Some([a, b]),
            _ => None,
        };
        let modes = (0..is_ridge.len()).filter_map(choices).flatten().filter(|&term| choices(term).is_none());
        for mut term in modes.take(MOST_MODES) {
            let mut mode = formula.clone();
            for (index, operation) in mode.operations.iter_mut().enumerate() {
                match operation {
                    Operation::Unary(_, a) if *a == term => term = index,
                    Operation::Binary(_, a, b) if *a == term || *b == term => {
                        if choices(index).is_some() {
                            (*a, *b) = (term, term);
                        }
                        term = index;
                    }
                    _ => {}
                }
            }
            let state = LimitState::of_formula(self.space, &mode);
            visit(&state);
            self.count(state.evaluations() as usize);
        }
    }

    fn plane_by_differences(&self, u: &[f64], sign: f64) -> Plane {
        const STEP: f64 = 1e-3;
        let slope = |coordinate: usize| {
            let at = |shift: f64| {
                let mut moved = u.to_vec();
                moved[coordinate] += shift;
                self.margin_at(&moved)
            };
            sign * (at(STEP) - at(-STEP)) / (2.0 * STEP)
        };
        Plane { offset: sign * self.margin_at(u), gradient: (0..u.len()).map(slope).collect() }
    }
}

/// A formula with each smooth operation replaced by its tangent.
struct Linearised<'a> {
    formula: &'a Formula,
    sign: f64,
    terms: Vec<f64>,
    /// Each term's derivatives by its operands.
    partials: Vec<[f64; 2]>,
    /// The term is a kink at which the margin is the greater of two branches. Only there can the nearest
    /// point lie; at the other kind, following the present branch is always safe.
    is_ridge: Vec<bool>,
}

impl<'a> Linearised<'a> {
    fn new(formula: &'a Formula, values: &[f64], sign: f64) -> Self {
        let terms = formula.terms_at(values);
        let partials: Vec<[f64; 2]> =
            (0..terms.len()).map(|index| partials(formula, &terms, index)).collect();
        let mut rises = vec![sign > 0.0; terms.len()];
        let mut is_ridge = vec![false; terms.len()];
        for (index, operation) in formula.operations.iter().enumerate().rev() {
            let (rises_here, [by_a, by_b]) = (rises[index], partials[index]);
            match *operation {
                Operation::Unary(function, a) => {
                    rises[a] = rises_here == (by_a >= 0.0);
                    is_ridge[index] = function == Unary::Abs && rises_here;
                }
                Operation::Binary(function, a, b) => {
                    (rises[a], rises[b]) = (rises_here == (by_a >= 0.0), rises_here == (by_b >= 0.0));
                    is_ridge[index] = function == if rises_here { Binary::Max } else { Binary::Min };
                }
                _ => {}
            }
        }
        Self { formula, sign, terms, partials, is_ridge }
    }

    /// By the variables, on the branches that hold once they have moved this far.
    fn plane_after(&self, moves: &[f64]) -> Plane {
        let (operations, terms) = (&self.formula.operations, &self.terms);
        let mut partials = self.partials.clone();
        // What each term gains by changing branch, and how far it has moved in all.
        let (mut jumps, mut shifts) = (vec![0.0; terms.len()], vec![0.0; terms.len()]);
        for (index, operation) in operations.iter().enumerate() {
            let moved = |operand: usize| terms[operand] + shifts[operand];
            let (a, b) = match *operation {
                Operation::Constant(_) => continue,
                Operation::Variable(variable) => {
                    shifts[index] = moves[variable];
                    continue;
                }
                Operation::Unary(_, a) => (a, a),
                Operation::Binary(_, a, b) => (a, b),
            };
            if self.is_ridge[index] {
                partials[index] = branch(*operation, moved(a), moved(b));
                jumps[index] = weighted(partials[index], terms[a], terms[b]) - terms[index];
            }
            shifts[index] = jumps[index] + weighted(partials[index], shifts[a], shifts[b]);
        }

        let mut weights = vec![0.0; terms.len()];
        let mut plane = Plane { offset: f64::NAN, gradient: vec![0.0; moves.len()] };
        if let Some(last) = terms.len().checked_sub(1) {
            (weights[last], plane.offset) = (self.sign, self.sign * terms[last]);
        }
        for (index, operation) in operations.iter().enumerate().rev() {
            let (weight, [by_a, by_b]) = (weights[index], partials[index]);
            if weight == 0.0 {
                continue;
            }
            plane.offset += weight * jumps[index];
            match *operation {
                Operation::Constant(_) => {}
                Operation::Variable(variable) => plane.gradient[variable] += weight,
                Operation::Unary(_, a) => weights[a] = weight * by_a,
                Operation::Binary(_, a, b) => {
                    weights[a] += weight * by_a;
                    weights[b] += weight * by_b;
                }
            }
        }
        plane
    }
}

/// A zero on either side of a product wins over an infinity on the other.
fn weighted([by_a, by_b]: [f64; 2], a: f64, b: f64) -> f64 {
    let product = |x: f64, y: f64| if x == 0.0 || y == 0.0 { 0.0 } else { x * y };
    product(by_a, a) + product(by_b, b)
}

/// The derivatives of `abs`, `min` or `max` on the branch that these operands choose.
fn branch(operation: Operation, a: f64, b: f64) -> [f64; 2] {
    match operation {
        Operation::Binary(function, ..) if (a >= b) == (function == Binary::Max) => [1.0, 0.0],
        Operation::Binary(..) => [0.0, 1.0],
        _ => [if a >= 0.0 { 1.0 } else { -1.0 }, 0.0],
    }
}

fn partials(formula: &Formula, terms: &[f64], index: usize) -> [f64; 2] {
    let (operation, value) = (formula.operations[index], terms[index]);
    match operation {
        Operation::Constant(_) | Operation::Variable(_) => [0.0; 2],
        Operation::Unary(function, a) => match function {
            Unary::Negative => [-1.0, 0.0],
            Unary::Sqrt => [0.5 / value, 0.0],
            Unary::Exp => [value, 0.0],
            Unary::Ln => [terms[a].recip(), 0.0],
            Unary::Sin => [terms[a].cos(), 0.0],
            Unary::Cos => [-terms[a].sin(), 0.0],
            Unary::Abs => branch(operation, terms[a], 0.0),
        },
        Operation::Binary(function, a, b) => {
            let (a, b) = (terms[a], terms[b]);
            match function {
                Binary::Add => [1.0, 1.0],
                Binary::Subtract => [1.0, -1.0],
                Binary::Multiply => [b, a],
                Binary::Divide => [b.recip(), -value / b],
                Binary::Power => [b * a.powf(b - 1.0), if a > 0.0 { value * a.ln() } else { 0.0 }],
                Binary::Min | Binary::Max => branch(operation, a, b),
            }
        }
    }
}
