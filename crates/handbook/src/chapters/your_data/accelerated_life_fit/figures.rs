//! Life against each stress, every level on probability paper, and the residuals.

use shay_core::fitting::{AcceleratedFit, Bounds, Condition, Level, Observation, Sample};

use super::super::bounds::for_drawing;
use super::super::forecast::percent;
use super::super::paper::{MOST_MARKERS, Paper, Positions, extent, residual_chart, thinned};
use super::{Inputs, Outputs, STRESS, total};
use crate::prelude::*;

const BAND_POINTS: usize = 13;
/// Colours repeat beyond this.
const MOST_LINES: usize = 8;

#[derive(Clone, Copy)]
enum Along {
    Temperature,
    Stress,
}

impl Along {
    fn value(self, condition: Condition) -> f64 {
        match self {
            Self::Temperature => condition.temperature,
            Self::Stress => condition.stress,
        }
    }

    fn moved(self, condition: Condition, value: f64) -> Condition {
        match self {
            Self::Temperature => Condition { temperature: value, ..condition },
            Self::Stress => Condition { stress: value, ..condition },
        }
    }
}

struct Scene<'a> {
    input: &'a Inputs,
    output: &'a Outputs,
    fit: &'a AcceleratedFit,
    levels: &'a [Level],
}

pub(super) fn draw(
    input: &Inputs,
    output: &Outputs,
    fit: &AcceleratedFit,
    levels: &[Level],
    sheet: &mut Sheet,
) {
    let scene = Scene { input, output, fit, levels };
    if input.law().has_temperature() {
        sheet.plot(scene.life_against(Along::Temperature, sheet));
    }
    if input.law().has_stress() {
        sheet.plot(scene.life_against(Along::Stress, sheet));
    }
    sheet.progress(0.9);
    sheet.plot(scene.probability_plot(sheet));
    let median_at = |level: &Level| scene.life(level.condition, Probability::HALF);
    let family = fit.at(input.service()).family();
    if let Some(chart) =
        residual_chart(levels, &median_at, family, &output.forecast.distribution.distribution)
    {
        sheet.plot(chart);
    }
}

impl Scene<'_> {
    fn life(&self, condition: Condition, failed: Probability) -> f64 {
        self.fit.at(condition).life(failed).value()
    }

    /// Any other stress is held at its value in service.
    fn life_against(&self, along: Along, sheet: &Sheet) -> Chart {
        let (service, asked) = (self.input.service(), &self.input.questions);
        let conditions = self.levels.iter().map(|level| level.condition).chain([service]);
        let (least, greatest) = extent(&mut conditions.map(|condition| along.value(condition)));
        let margin = (greatest / least).powf(0.06);
        let grid = log_grid(least / margin, greatest * margin, BAND_POINTS);
        let (title, x_axis, other) = match along {
            Along::Temperature => {
                ("Life against temperature", sheet.axis("levels.temperature").reciprocal(), "stress")
            }
            Along::Stress => ("Life against stress", sheet.axis("levels.stress").log(), "temperature"),
        };
        let mut caption =
            "On these axes the law is a straight line. The bounds widen with the distance from the tests."
                .to_owned();
        if self.input.law().has_temperature() && self.input.law().has_stress() {
            caption += &format!(" The lives are moved by the fitted law to the {other} in service.");
        }
        let x_axis = x_axis.range(grid[0], grid[BAND_POINTS - 1]);
        let mut chart = Chart::new(title, x_axis, sheet.axis_of("Life", ANY).log()).caption(caption);

        let confidence = self.input.sureness.by(self.input.bounds_by.bounds);
        let confidence = for_drawing(confidence, total(self.levels, Sample::failures));
        let row = |&x: &f64| {
            let fit = self.fit.at(along.moved(service, x));
            let Bounds { lower, upper } = fit.life(asked.fraction_failed).rough_bounds(confidence).ok()?;
            Some((x, lower, upper))
        };
        let legend = format!("{} on {}", self.input.sureness.legend(sheet), asked.life_name());
        chart.push(Mark::band(grid.iter().filter_map(row)).label(legend).tone(Tone::Result).backdrop());
        let line = |failed| {
            let points = grid.iter().map(|&x| (x, self.life(along.moved(service, x), failed)));
            Mark::line(points).label(format!("{}% failed", percent(failed)))
        };
        chart.push(line(asked.fraction_failed).tone(Tone::Result).solid());
        for (failed, dash) in [(0.1, Dash::Dotted), (0.5, Dash::Solid), (0.9, Dash::Dashed)] {
            if failed != asked.fraction_failed.value() {
                chart.push(Mark { dash, ..line(Probability::clamped(failed)).muted() });
            }
        }
        let in_service = Mark::working_point(along.value(service), self.output.forecast.b_life.value);
        chart.with_all(self.observations(along)).with(in_service.label("In service"))
    }

    fn observations(&self, along: Along) -> impl Iterator<Item = Mark> {
        let (mut failed, mut suspended, mut found, mut between) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for Level { condition, sample } in self.levels {
            let x = along.value(*condition);
            let shown = along.moved(self.input.service(), x);
            let factor = self.life(shown, Probability::HALF) / self.life(*condition, Probability::HALF);
            for (observation, _) in sample.observations() {
                match observation.scaled(factor) {
                    Observation::Failed(time) => failed.push((x, time)),
                    Observation::Suspended(time) => suspended.push((x, time)),
                    Observation::LeftCensored(time) => found.push((x, time)),
                    Observation::Interval { start, end } => between.push((x, start, end)),
                }
            }
        }
        let marks = [
            Mark::points(failed).label("Failed").tone(Tone::Ink).marker(Marker::Circle),
            Mark::y_ranges(between).label("Failed in interval").tone(Tone::Ink),
            Mark::points(found).label("Found failed").tone(Tone::Ink).marker(Marker::Cross),
            Mark::points(suspended).label("Still working").tone(Tone::Strength).marker(Marker::Triangle),
        ];
        marks.into_iter().filter(|mark| !mark.x.is_empty()).map(thinned)
    }

    fn probability_plot(&self, sheet: &Sheet) -> Chart {
        let (asked, forecast) = (&self.input.questions, &self.output.forecast);
        let with_failures: Vec<&Level> =
            self.levels.iter().filter(|level| level.sample.failures() > 0.0).collect();
        let mut shown =
            if self.levels.len() <= MOST_LINES { self.levels.iter().collect() } else { with_failures };
        let is_whole = shown.len() <= MOST_LINES;
        shown = shown.iter().copied().step_by(shown.len().div_ceil(MOST_LINES)).collect();
        let positions: Vec<Positions> =
            shown.iter().map(|level| Positions::of(&level.sample, MOST_MARKERS / 2)).collect();

        let fractions = positions.iter().flat_map(|positions| &positions.points).map(|point| point.1);
        let (life, family) =
            (&forecast.distribution.distribution, self.fit.at(self.input.service()).family());
        let paper = Paper::new(family, life, &mut fractions.chain([asked.fraction_failed.value(), 0.5]));
        let title = format!("{} probability plot of each level", self.input.family.label());
        let mut chart = Chart::new(title, sheet.axis_of("Age", ANY).log(), paper.y_axis()).caption(format!(
            "The lines are parallel because the levels share one scatter. Points with a slope of their own suggest another failure mechanism.{}",
            if is_whole { "" } else { " There are too many levels to draw them all." }
        ));
        for (index, (level, positions)) in shown.iter().zip(&positions).enumerate() {
            let name = self.level_name(level.condition, sheet);
            let ends = paper.ends.map(|end| (self.life(level.condition, end), paper.height(end)));
            let line = Mark::line(ends).tone(Tone::Series(index)).solid().thin();
            if positions.points.is_empty() {
                chart.push(line.dotted().label(name));
            } else {
                chart.push(line);
                chart.push(paper.markers(positions).tone(Tone::Series(index)).label(name));
            }
        }
        let b_life = Mark::working_point(forecast.b_life.value, paper.height(asked.fraction_failed));
        chart
            .with(paper.line(life).label("In service").tone(Tone::Ink).solid().bold())
            .with(b_life.label(asked.life_name()))
    }

    fn level_name(&self, condition: Condition, sheet: &Sheet) -> String {
        let law = self.input.law();
        let temperature = law.has_temperature().then(|| sheet.show(Temperature.of(condition.temperature)));
        let stress = law.has_stress().then(|| sheet.show(STRESS.of(condition.stress)));
        temperature.into_iter().chain(stress).collect::<Vec<_>>().join(", ")
    }
}
