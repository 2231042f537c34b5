//! Random variables as functions of independent standard normals.

use nalgebra::DMatrix;

use super::{BATCH, dot};
use crate::special::normal_ln_pdf;
use crate::{Distribution, Error, Result};

/// `x = F⁻¹(Φ(z))` with `z = L u`: a Gaussian copula. A constant has no coordinate.
#[derive(Clone, Debug)]
pub struct StandardSpace {
    variables: Vec<Distribution>,
    /// The variable behind each coordinate.
    random: Vec<usize>,
    /// The rows of `L` as far as its diagonal. Empty when nothing is correlated.
    factor: Vec<Vec<f64>>,
}

impl StandardSpace {
    /// Variables that do not depend on one another.
    pub fn independent(variables: Vec<Distribution>) -> Self {
        let is_random = |&index: &usize| !matches!(variables[index], Distribution::Constant(_));
        Self { random: (0..variables.len()).filter(is_random).collect(), variables, factor: Vec::new() }
    }

    /// Each pair is two variables' indices and the correlation of their normal scores.
    ///
    /// # Errors
    /// If a pair is not of two random variables, or the matrix is not positive definite.
    pub fn correlated(variables: Vec<Distribution>, pairs: &[(usize, usize, f64)]) -> Result<Self> {
        /// A smaller pivot is a singular matrix that rounding has let through.
        const LEAST_PIVOT: f64 = 2e-8;
        let mut space = Self::independent(variables);
        if pairs.iter().all(|pair| pair.2 == 0.0) {
            return Ok(space);
        }
        let size = space.dimensions();
        let mut matrix = DMatrix::identity(size, size);
        for &(first, second, coefficient) in pairs {
            match (space.coordinate_of(first), space.coordinate_of(second)) {
                (Some(i), Some(j)) if i != j => (matrix[(i, j)], matrix[(j, i)]) = (coefficient, coefficient),
                _ => return Err(Error::invalid("a correlation", "between two random variables")),
            }
        }
        let lower = matrix.cholesky().map(|cholesky| cholesky.unpack_dirty());
        let lower = lower.filter(|lower| (0..size).all(|i| lower[(i, i)] > LEAST_PIVOT));
        let lower = lower.ok_or(Error::invalid("the correlation matrix", "positive definite"))?;
        space.factor = (0..size).map(|i| (0..=i).map(|j| lower[(i, j)]).collect()).collect();
        Ok(space)
    }

    /// All the variables, constants too.
    pub fn variables(&self) -> &[Distribution] {
        &self.variables
    }

    /// The number of random variables.
    pub fn dimensions(&self) -> usize {
        self.random.len()
    }

    /// The coordinate of a variable, unless it is a constant.
    pub fn coordinate_of(&self, variable: usize) -> Option<usize> {
        self.random.iter().position(|&random| random == variable)
    }

    /// The normal scores `z = L u`.
    pub fn scores(&self, u: &[f64]) -> Vec<f64> {
        if self.is_independent() { u.to_vec() } else { self.factor.iter().map(|row| dot(row, u)).collect() }
    }

    /// Every variable's value at `u`.
    pub fn values_at(&self, u: &[f64]) -> Vec<f64> {
        let mut scores = self.scores(u).into_iter();
        let value = |variable: &Distribution| match variable {
            Distribution::Constant(value) => *value,
            _ => variable.from_normal_score(scores.next().unwrap_or_default()),
        };
        self.variables.iter().map(value).collect()
    }

    pub(super) fn is_independent(&self) -> bool {
        self.factor.is_empty()
    }

    /// Writes the values at `u` into one row of a batch.
    pub(super) fn place(&self, u: &[f64], batch: &mut [f64], row: usize) {
        for (coordinate, &variable) in self.random.iter().enumerate() {
            let score = self.factor.get(coordinate).map_or(u[coordinate], |factor| dot(factor, u));
            batch[variable * BATCH + row] = self.variables[variable].from_normal_score(score);
        }
    }

    /// A batch with its constants filled in.
    pub(super) fn new_batch(&self) -> Vec<f64> {
        self.variables.iter().flat_map(|variable| [variable.support().0; BATCH]).collect()
    }

    /// `dx/dz = φ(z)/f(x)` for each coordinate.
    pub(super) fn slopes(&self, u: &[f64], values: &[f64]) -> Vec<f64> {
        let slope = |(&variable, z): (&usize, f64)| match &self.variables[variable] {
            Distribution::Normal(normal) => normal.sd(),
            // Where x has rounded to an end of its support, it no longer moves.
            other => Some((normal_ln_pdf(z) - other.ln_pdf(values[variable])).exp())
                .filter(|slope| slope.is_finite())
                .unwrap_or(0.0),
        };
        self.random.iter().zip(self.scores(u)).map(slope).collect()
    }

    /// To first order, how far each variable moves when `u` moves by `step`.
    pub(super) fn push_forward(&self, slopes: &[f64], step: &[f64]) -> Vec<f64> {
        let mut moves = vec![0.0; self.variables.len()];
        for ((&variable, slope), shift) in self.random.iter().zip(slopes).zip(self.scores(step)) {
            moves[variable] = slope * shift;
        }
        moves
    }

    /// A gradient by the variables, as one by `u`.
    pub(super) fn pull_back(&self, slopes: &[f64], gradient: &[f64]) -> Vec<f64> {
        let by_score: Vec<f64> =
            self.random.iter().zip(slopes).map(|(&x, slope)| gradient[x] * slope).collect();
        if self.is_independent() {
            return by_score;
        }
        let size = by_score.len();
        (0..size).map(|j| (j..size).map(|i| self.factor[i][j] * by_score[i]).sum()).collect()
    }

    /// `L⁻ᵀ α`: a direction in `u`, as the gradient by the scores that it stands for.
    pub(super) fn by_scores(&self, direction: &[f64]) -> Vec<f64> {
        let mut gamma = direction.to_vec();
        for (i, row) in self.factor.iter().enumerate().rev() {
            gamma[i] /= row[i];
            for j in 0..i {
                gamma[j] -= row[j] * gamma[i];
            }
        }
        gamma
    }
}
