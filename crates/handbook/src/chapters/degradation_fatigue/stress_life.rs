//! S-N curves: a table of test points, its working, and the chart that several calculators draw on.

use shay_core::fatigue::{CurveShape, PowerLawCurve, SnCurve, SnPoint, TableCurve, TableError};
use shay_core::numeric::Arrange;

use crate::declare::{InputName, Path};
use crate::prelude::*;

/// Below this many cycles a metal yields in every cycle, and stress is a poor guide to life.
pub(crate) const SHORT_LIFE: f64 = 1e3;

inputs! {
    pub(crate) struct SnRow {
        /// Stress
        stress: f64 = quantity(Stress).symbol("S′").aliases(&["stress amplitude", "amplitude", "stress range", "strength"]),
        /// Cycles to failure
        cycles: f64 = number().symbol("N′").aliases(&["life", "cycles to failure"]),
    }
}

/// The rows of an S-N table, with the name of the input that holds them.
#[derive(Clone, Copy)]
pub(crate) struct SnTable<'a>(pub InputName, pub &'a [SnRow]);

impl SnTable<'_> {
    pub fn curve(self) -> Result<TableCurve, Refusal> {
        let points: Vec<SnPoint> =
            self.1.iter().map(|row| SnPoint { stress: row.stress, cycles: row.cycles }).collect();
        TableCurve::new(&points).map_err(|error| match error {
            TableError::TooFewPoints => Refusal::at(self.0, "An S-N table needs at least two rows."),
            TableError::NotFalling(first, second) => Refusal::at(
                self.0.cell(second, SnRow::cycles),
                say!("Life must fall as stress rises, but rows {} and {} do not. Give one row for each stress, such as its median life.", first + 1, second + 1),
            ),
        })
    }

    /// The step that reads `target` off the table at the stress named `name`.
    pub fn explain_life(
        self,
        curve: &TableCurve,
        target: impl Into<Path>,
        (name, stress): (&str, f64),
        sheet: &mut Sheet,
    ) {
        let (point, slope) = self.explain_segment(curve, stress, sheet);
        sheet.step(target, format!("{point}.cycles * ({point}.stress / {name})^{slope}"));
    }

    /// The step that reads `target` off the table at the life named `name`.
    pub fn explain_strength(
        self,
        curve: &TableCurve,
        target: impl Into<Path>,
        (name, cycles): (&str, f64),
        sheet: &mut Sheet,
    ) {
        let (point, slope) = self.explain_segment(curve, curve.strength(cycles), sheet);
        sheet.step(target, format!("{point}.stress * ({point}.cycles / {name})^(1 / {slope})"));
    }

    /// Shows the slope of the segment that applies at a stress. Returns the paths of a point on it and of the slope.
    fn explain_segment(self, curve: &TableCurve, stress: f64, sheet: &mut Sheet) -> (String, String) {
        let pair = curve.neighbours(stress);
        let rows = pair.map(|point| self.1.iter().position(|row| row.stress == point.stress).unwrap_or(0));
        let [low, high] = rows.map(|row| format!("in.{}.{row}", self.0.0));
        let slope = format!("slope_{}", rows[0]);
        if !sheet.has_defined(&slope) {
            let [first, second] = [rows[0].min(rows[1]) + 1, rows[0].max(rows[1]) + 1];
            let symbol = format!("k_{first},{second}");
            sheet.define(&slope, "Slope", plain().symbol(&symbol), PowerLawCurve::through(pair).exponent);
            sheet
                .step(
                    slope.as_str(),
                    format!("ln({low}.cycles / {high}.cycles) / ln({high}.stress / {low}.stress)"),
                )
                .titled(say!("Slope of the S-N curve through rows {} and {}", first, second));
        }
        (low, slope)
    }
}

/// Warns of the first of these stresses whose life comes from beyond the ends of a table.
pub(crate) fn warn_of_extrapolation(curve: &SnCurve, stresses: &[f64], sheet: &mut Sheet) {
    let CurveShape::Table(table) = &curve.shape else { return };
    if let Some(&stress) =
        stresses.iter().find(|&&stress| !table.covers(stress) && curve.life(stress).is_finite())
    {
        sheet.warn(say!(
            "A stress of {} lies outside the S-N table, which runs from {} to {}. Its end segment has been extended.",
            Stress.of(stress),
            Stress.of(table.lowest().stress),
            Stress.of(table.highest().stress)
        ));
    }
}

/// The lives at which to draw a curve: across its own points and knee, and past each finite life in `also`.
pub(crate) fn life_grid(curve: &SnCurve, also: &[f64]) -> Vec<f64> {
    const POINTS: usize = 61;
    const ROOM: f64 = 3.0;
    let mut corners: Vec<f64> = curve.knee_cycles().into_iter().collect();
    let (mut shortest, mut longest) = (SHORT_LIFE, 1e7);
    if let CurveShape::Table(table) = &curve.shape {
        (shortest, longest) = (table.highest().cycles, table.lowest().cycles);
        corners.extend(table.points().iter().map(|point| point.cycles));
    }
    let drawable = |life: &f64| (1e-100..1e100).contains(life);
    for life in also.iter().copied().chain(curve.knee_cycles()).filter(drawable) {
        (shortest, longest) = (shortest.min(life / ROOM), longest.max(life * ROOM));
    }
    let mut grid = log_grid(shortest, longest, POINTS);
    grid.extend(corners.into_iter().filter(drawable));
    grid.sort_unstable_by(f64::total_cmp);
    grid
}

/// The curve over a [`life_grid`], with its points and its knee.
pub(crate) fn sn_chart(title: &str, curve: &SnCurve, grid: &[f64], sheet: &Sheet) -> Chart {
    let stress = sheet.axis_of("Stress", Stress);
    let stress = if matches!(curve.shape, CurveShape::SemiLog(_)) { stress } else { stress.log() };
    let line = grid.iter().map(|&life| (life, curve.strength(life)));
    let mut chart = Chart::new(title, Axis::new("Cycles").log(), stress)
        .with(Mark::line(line).solid().label("S-N curve").tone(Tone::Strength));
    if let CurveShape::Table(table) = &curve.shape {
        chart.push(
            Mark::points(table.points().iter().map(|point| (point.cycles, point.stress)))
                .marker(Marker::Ring)
                .tone(Tone::Strength),
        );
    }
    let knee = |cycles| {
        Mark::point(cycles, curve.fatigue_limit)
            .marker(Marker::Diamond)
            .label("Fatigue limit")
            .tone(Tone::Strength)
    };
    chart.with_all(curve.knee_cycles().map(knee))
}

/// A stress with its life; a level line if it never meets the curve.
pub(crate) fn working_stress(stress: f64, life: f64, label: &str) -> Mark {
    if life.is_finite() {
        Mark::working_point(life, stress).label(label)
    } else {
        Mark::y_rule(stress).label(label).tone(Tone::Load)
    }
}

/// A staircase of the cycles at or above each stress, from `(stress, cycles)` in any order.
pub(crate) fn exceedances(mut blocks: Vec<Point>) -> Vec<Point> {
    blocks.retain(|block| block.1 > 0.0);
    blocks.arrange_by(|a, b| b.0.total_cmp(&a.0));
    let mut corners = Vec::with_capacity(2 * blocks.len());
    let mut total = 0.0;
    for (stress, cycles) in blocks {
        // A log axis has no zero for the first tread to start from.
        corners.push((if total > 0.0 { total } else { cycles / 3.0 }, stress));
        total += cycles;
        corners.push((total, stress));
    }
    corners
}
