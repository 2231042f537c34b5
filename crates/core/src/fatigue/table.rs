//! An S-N curve through measured points.

use super::PowerLawCurve;
use crate::numeric::Arrange;

/// A stress and the cycles that it lasts, both positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SnPoint {
    pub stress: f64,
    pub cycles: f64,
}

/// Why points do not make a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TableError {
    #[error("an S-N table needs at least two points")]
    TooFewPoints,
    /// The indices, in the order given, of two points that break the rule.
    #[error("life must fall strictly as stress rises strictly, but points {0} and {1} do not")]
    NotFalling(usize, usize),
}

/// Straight between neighbouring points in `ln S` and `ln N`. The end segments extend outward.
#[derive(Clone, Debug, PartialEq)]
pub struct TableCurve {
    points: Vec<SnPoint>,
}

impl TableCurve {
    /// Stresses closer than this are one stress, typed in two units.
    const SAME_STRESS: f64 = 1e-12;

    /// Takes the points in any order.
    pub fn new(points: &[SnPoint]) -> Result<Self, TableError> {
        if points.len() < 2 {
            return Err(TableError::TooFewPoints);
        }
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.arrange_by(|&a, &b| points[a].stress.total_cmp(&points[b].stress));
        for pair in order.windows(2) {
            let (low, high) = (points[pair[0]], points[pair[1]]);
            let falls = high.stress > low.stress * (1.0 + Self::SAME_STRESS) && high.cycles < low.cycles;
            if !falls {
                return Err(TableError::NotFalling(pair[0].min(pair[1]), pair[0].max(pair[1])));
            }
        }
        Ok(Self { points: order.into_iter().map(|index| points[index]).collect() })
    }

    /// The points, from the lowest stress to the highest.
    pub fn points(&self) -> &[SnPoint] {
        &self.points
    }

    /// The point of lowest stress and longest life.
    pub fn lowest(&self) -> SnPoint {
        self.points[0]
    }

    /// The point of highest stress and shortest life.
    pub fn highest(&self) -> SnPoint {
        self.points[self.points.len() - 1]
    }

    /// Whether the stress lies among the points, so that nothing is extrapolated.
    pub fn covers(&self, stress: f64) -> bool {
        let slack = 1.0 + Self::SAME_STRESS;
        stress * slack >= self.lowest().stress && stress <= self.highest().stress * slack
    }

    /// The two points whose line applies at this stress, the lower stress first.
    pub fn neighbours(&self, stress: f64) -> [SnPoint; 2] {
        self.pair_around(self.points.partition_point(|point| point.stress <= stress))
    }

    /// Cycles to failure.
    pub fn life(&self, stress: f64) -> f64 {
        PowerLawCurve::through(self.neighbours(stress)).life(stress)
    }

    /// The stress that lasts these cycles.
    pub fn strength(&self, cycles: f64) -> f64 {
        let pair = self.pair_around(self.points.partition_point(|point| point.cycles >= cycles));
        PowerLawCurve::through(pair).strength(cycles)
    }

    fn pair_around(&self, points_below: usize) -> [SnPoint; 2] {
        let upper = points_below.clamp(1, self.points.len() - 1);
        [self.points[upper - 1], self.points[upper]]
    }
}

impl PowerLawCurve {
    /// The line through two points, with the first as its reference.
    pub fn through([first, second]: [SnPoint; 2]) -> Self {
        Self {
            reference_stress: first.stress,
            reference_cycles: first.cycles,
            exponent: (first.cycles / second.cycles).ln() / (second.stress / first.stress).ln(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(rows: &[(f64, f64)]) -> Result<TableCurve, TableError> {
        let points: Vec<_> = rows.iter().map(|&(stress, cycles)| SnPoint { stress, cycles }).collect();
        TableCurve::new(&points)
    }

    #[test]
    fn strength_inverts_life_inside_and_beyond_the_table() {
        let curve = table(&[(380.0, 1e5), (500.0, 1e4), (310.0, 1e6)]).unwrap();
        for stress in [200.0, 310.0, 350.0, 380.0, 420.0, 500.0, 900.0] {
            assert!((curve.strength(curve.life(stress)) / stress - 1.0).abs() < 1e-14);
        }
        assert!((curve.life(500.0) / 1e4 - 1.0).abs() < 1e-14);
    }

    #[test]
    fn names_the_points_that_do_not_fall() {
        assert_eq!(table(&[(600.0, 1e3), (450.0, 2e4), (500.0, 9e4)]), Err(TableError::NotFalling(1, 2)));
        assert_eq!(table(&[(600.0, 1e3), (600.0, 2e4)]), Err(TableError::NotFalling(0, 1)));
        assert_eq!(table(&[(600.0, 1e3)]), Err(TableError::TooFewPoints));
    }
}
