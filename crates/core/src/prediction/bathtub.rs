//! Weibull phases spliced into one continuous hazard curve.

use super::MEAN_TOLERANCE;
use crate::error::positive;
use crate::numeric::integrate_pieces;
use crate::{Error, Result};

/// A stretch of life in which the hazard goes as `t^(β − 1)`, with `t` counted from new.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Phase {
    pub start: f64,
    pub shape: f64,
}

/// A life whose hazard is continuous from each phase to the next. The last phase never ends.
#[derive(Clone, Debug, PartialEq)]
pub struct Bathtub {
    pieces: Vec<Piece>,
}

/// A phase with its Weibull, held by logarithms because a steep phase's powers overflow.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Piece {
    phase: Phase,
    /// An age above 0, and `ln((t/η)^β)` there.
    anchor: f64,
    ln_level: f64,
    /// The cumulative hazard of the phases before.
    hazard_before: f64,
}

impl Piece {
    /// `ln((t/η)^β)`.
    fn ln_power(&self, age: f64) -> f64 {
        self.ln_level + self.phase.shape * (age / self.anchor).ln()
    }

    fn cumulative_hazard(&self, age: f64) -> f64 {
        let Phase { start, shape } = self.phase;
        let share_in_phase = -(-shape * ((age - start) / start.abs()).ln_1p()).exp_m1();
        self.hazard_before + self.ln_power(age).exp() * share_in_phase
    }

    /// The logarithm of the age at which `(t/η)^β` has this value.
    fn ln_age(&self, power: f64) -> f64 {
        self.anchor.ln() + (power.ln() - self.ln_level) / self.phase.shape
    }
}

impl Bathtub {
    /// The curve whose first phase has this Weibull scale.
    ///
    /// # Errors
    /// Unless the first phase starts at 0, the starts rise, and the shapes and the scale are above 0.
    pub fn with_first_scale(phases: &[Phase], scale: f64) -> Result<Self> {
        let Some((&first, later)) = phases.split_first().filter(|(first, _)| first.start == 0.0) else {
            return Err(Error::invalid("the first start", "zero"));
        };
        positive("shape", first.shape)?;
        let mut last =
            Piece { phase: first, anchor: positive("scale", scale)?, ln_level: 0.0, hazard_before: 0.0 };
        let mut pieces = vec![last];
        for &phase in later {
            positive("each phase's length", phase.start - last.phase.start)?;
            // The hazard is (β/t)(t/η)^β on both sides of the joint.
            let ln_level =
                last.ln_power(phase.start) + (last.phase.shape / positive("shape", phase.shape)?).ln();
            last = Piece { phase, anchor: phase.start, ln_level, hazard_before: 0.0 };
            pieces.push(last);
        }
        Ok(Self { pieces }.raised(0.0))
    }

    /// The curve that has this cumulative hazard at this age.
    ///
    /// # Errors
    /// As [`Self::with_first_scale`].
    pub fn through(phases: &[Phase], age: f64, cumulative_hazard: f64) -> Result<Self> {
        let curve = Self::with_first_scale(phases, age)?;
        // Brought near 1 first, so that the sum over the phases cannot overflow.
        let excess = curve.piece_at(age).ln_power(age);
        let curve = curve.raised(-excess);
        let shortfall =
            positive("cumulative hazard", cumulative_hazard)?.ln() - curve.cumulative_hazard(age).ln();
        Ok(curve.raised(shortfall))
    }

    /// With the hazard at every age multiplied by `exp(ln_factor)`.
    fn raised(mut self, ln_factor: f64) -> Self {
        let mut last: Option<Piece> = None;
        for piece in &mut self.pieces {
            piece.ln_level += ln_factor;
            piece.hazard_before = last.map_or(0.0, |last| last.cumulative_hazard(piece.phase.start));
            last = Some(*piece);
        }
        self
    }

    fn piece_at(&self, age: f64) -> &Piece {
        &self.pieces[self.phase_at(age)]
    }

    /// The index of the phase that an age falls in. A joint belongs to the phase that it ends.
    pub fn phase_at(&self, age: f64) -> usize {
        self.pieces.iter().rposition(|piece| piece.phase.start < age).unwrap_or(0)
    }

    /// Each phase's Weibull scale `η`.
    pub fn scales(&self) -> impl Iterator<Item = f64> {
        self.pieces.iter().map(|piece| piece.anchor * (-piece.ln_level / piece.phase.shape).exp())
    }

    /// `h`, at an age above 0.
    pub fn hazard(&self, age: f64) -> f64 {
        let piece = self.piece_at(age);
        piece.phase.shape * (piece.ln_power(age) - age.ln()).exp()
    }

    /// `H`, the sum of what each phase has added by this age.
    pub fn cumulative_hazard(&self, age: f64) -> f64 {
        if age > 0.0 { self.piece_at(age).cumulative_hazard(age) } else { 0.0 }
    }

    /// The age at which the cumulative hazard reaches this value.
    pub fn age_at(&self, cumulative_hazard: f64) -> f64 {
        self.ln_age_at(cumulative_hazard).exp()
    }

    fn ln_age_at(&self, hazard: f64) -> f64 {
        let piece = self.pieces.iter().rfind(|piece| piece.hazard_before < hazard).unwrap_or(&self.pieces[0]);
        piece.ln_age(hazard - piece.hazard_before + piece.ln_power(piece.phase.start).exp())
    }

    /// `∫ exp(−H) dt` over all ages.
    ///
    /// # Errors
    /// [`Error::NotConverged`] if it is too large for an `f64`.
    pub fn mean_life(&self) -> Result<f64> {
        /// Values of `ln H` between which any curve holds all but a negligible part of its mean.
        const BREAKS: [f64; 13] = [-45.0, -20.0, -8.0, -3.0, -1.0, 0.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0];
        let joints = self.pieces.iter().map(|piece| piece.hazard_before.ln());
        let mut points: Vec<f64> =
            joints.filter(|joint| (BREAKS[0]..BREAKS[12]).contains(joint)).chain(BREAKS).collect();
        points.sort_unstable_by(f64::total_cmp);
        // As ∫ t(H) exp(−H) dH over ln H, which has the same width whatever the shapes and scales.
        let weighted_age = |ln_hazard: f64| {
            let hazard = ln_hazard.exp();
            (self.ln_age_at(hazard) + ln_hazard - hazard).exp()
        };
        integrate_pieces(&weighted_age, &points, MEAN_TOLERANCE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::special::gamma;

    fn phases(rows: &[(f64, f64)]) -> Vec<Phase> {
        rows.iter().map(|&(start, shape)| Phase { start, shape }).collect()
    }

    #[test]
    fn phases_of_one_shape_are_one_weibull() {
        for shape in [0.02, 0.5, 1.0, 3.0, 80.0] {
            let curve = Bathtub::with_first_scale(&phases(&[(0.0, shape), (6.0, shape)]), 7.0).unwrap();
            assert!((curve.mean_life().unwrap() / (7.0 * gamma(1.0 + 1.0 / shape)) - 1.0).abs() < 1e-11);
            assert!(curve.scales().all(|scale| (scale - 7.0).abs() < 1e-12));
        }
    }

    #[test]
    fn the_curve_is_continuous_and_passes_through_its_point_where_powers_overflow() {
        let curve = Bathtub::through(&phases(&[(0.0, 0.5), (1.0, 1.0), (10.0, 400.0)]), 1e3, 0.2).unwrap();
        assert!((curve.age_at(0.2) / 1e3 - 1.0).abs() < 1e-12);
        let curve = Bathtub::through(&phases(&[(0.0, 0.5), (1.0, 1.2), (10.0, 4.0)]), 12.0, 0.2).unwrap();
        for joint in [1.0, 10.0_f64] {
            assert!((curve.hazard(joint.next_up()) / curve.hazard(joint) - 1.0).abs() < 1e-13);
        }
    }

    #[test]
    fn phases_must_start_at_zero_and_rise() {
        assert!(Bathtub::with_first_scale(&phases(&[(1.0, 1.0)]), 1.0).is_err());
        assert!(Bathtub::with_first_scale(&phases(&[(0.0, 1.0), (0.0, 2.0)]), 1.0).is_err());
    }
}
