//! The confidence level of a pair of limits: its inputs, its working, and a chart against it.

use shay_core::confidence::{Interval, Limits};

use crate::prelude::*;
use crate::shared::interference::COSTLY_POINTS;

choice! {
    pub(super) enum Sides {
        /// Two-sided: both limits together
        Two = "two-sided",
        /// One-sided: each limit alone
        One = "one-sided",
    }
}

inputs! {
    pub(super) struct Level {
        /// Confidence
        confidence: Probability = fraction().at_least(0.5).symbol("C"),
        /// Interval
        /// To claim “at least this reliable”, choose one-sided.
        interval: Sides = choice().or("two-sided"),
    }
}

impl Level {
    pub fn claim(&self) -> Interval {
        match self.interval {
            Sides::Two => Interval::TwoSided,
            Sides::One => Interval::OneSided,
        }
    }

    /// Defines `tail_area`, and says what one-sided limits claim as a pair.
    pub fn explain(&self, sheet: &mut Sheet) {
        let tail_area = self.claim().each_limit(self.confidence).complement();
        sheet.define("tail_area", "Tail area beyond each limit", plain().symbol("a"), tail_area);
        if self.interval == Sides::Two {
            sheet.step("tail_area", "(1 - confidence) / 2");
        } else {
            sheet.step("tail_area", "1 - confidence");
            let together = Probability::clamped(2.0 * tail_area.value()).complement();
            sheet.define("together", "Confidence of the pair", plain(), together);
            sheet.note("Each limit holds alone with {confidence:%} confidence. As a pair they hold with only {together:%}.");
        }
    }

    /// `limits` gives the values to plot at a confidence, with NaN for one that is not to be drawn.
    pub fn chart(&self, title: &str, y_axis: Axis, limits: &dyn Fn(Probability) -> Limits<f64>) -> Chart {
        const USUAL_SCORE: f64 = 3.1;
        let confidence = self.confidence.value();
        let scores = linear_grid(0.0, USUAL_SCORE.max(self.confidence.normal_score() + 0.2), COSTLY_POINTS);
        let levels = scores.into_iter().map(Probability::from_normal_score);
        let rows: Vec<_> = levels.map(|level| (level.value(), limits(level))).collect();
        limits_chart(Chart::new(title, Axis::new("Confidence").percent().logit(), y_axis), &rows)
            .with_all(marked(confidence, limits(self.confidence)))
    }
}

/// Adds the estimate and both limits, from their values at each x.
pub(super) fn limits_chart(chart: Chart, rows: &[(f64, Limits<f64>)]) -> Chart {
    let curve =
        |value: fn(&Limits<f64>) -> f64| Mark::line(rows.iter().map(|(x, limits)| (*x, value(limits))));
    chart
        .with(
            Mark::band(rows.iter().map(|(x, limits)| (*x, limits.lower, limits.upper)))
                .tone(Tone::Result)
                .backdrop(),
        )
        .with(curve(|limits| limits.lower).label("Lower limit").tone(Tone::Result).solid())
        .with(curve(|limits| limits.estimate).label("Estimate").tone(Tone::Ink).dashed().thin())
        .with(curve(|limits| limits.upper).label("Upper limit").tone(Tone::Strength).solid())
}

/// The user's own limits, on a chart made by [`limits_chart`].
pub(super) fn marked(x: f64, limits: Limits<f64>) -> [Mark; 2] {
    [
        Mark::point(x, limits.upper).tone(Tone::Strength),
        Mark::working_point(x, limits.lower).label("This test"),
    ]
}
