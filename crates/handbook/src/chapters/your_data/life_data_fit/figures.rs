//! The probability plot, the survival and hazard curves, the likelihood contour and the families compared.

use shay_core::fitting::{Bounds, Family, Fit, Parameter, Sample, kaplan_meier, turnbull};

use super::super::families::parameter_name;
use super::super::paper::{MOST_MARKERS, Paper, Positions, extent, thinned};
use super::estimator::Estimator;
use super::tables::RankedRow;
use super::{Inputs, Outputs};
use crate::prelude::*;

/// Fewer points than this are too few to set the height of the paper.
const FEW_POINTS: usize = 3;
const BAND_POINTS: usize = 25;
const CONTOUR_POINTS: usize = 60;
/// Each point of a contour costs passes over the data, and so many rows make it a plain ellipse.
const MANY_ROWS: usize = 5000;

/// What every figure is drawn from.
struct Scene<'a> {
    input: &'a Inputs,
    output: &'a Outputs,
    estimator: &'a Estimator,
    sample: &'a Sample,
    life: &'a Distribution,
}

pub(super) fn draw(
    input: &Inputs,
    output: &Outputs,
    estimator: &Estimator,
    sample: &Sample,
    sheet: &mut Sheet,
) {
    let life = &output.estimates.forecast.distribution.distribution;
    let scene = Scene { input, output, estimator, sample, life };
    sheet.plot(scene.probability_plot(sheet));
    sheet.progress(0.85);
    sheet.plot(scene.survival(sheet));
    sheet.plot(scene.hazard(sheet));
    if let Estimator::Likelihood(fit, confidence) = estimator
        && let Some(chart) = scene.contour(fit, confidence.z(), sheet)
    {
        sheet.plot(chart);
    }
    if let Some(ranking) = output.ranking.as_ref().filter(|ranking| ranking.len() > 1) {
        sheet.plot(scene.comparison(ranking));
    }
}

impl Scene<'_> {
    fn probability_plot(&self, sheet: &Sheet) -> Chart {
        let (family, asked) = (self.estimator.family(), &self.input.questions);
        let b_life = self.output.estimates.forecast.b_life;
        let positions = Positions::of(self.sample, MOST_MARKERS);
        let longest = self.sample.time_range().1;
        let at_longest = self.life.cdf(longest).value().min(0.99);
        let fractions = positions.points.iter().map(|point| point.1);
        let wanted = asked.fraction_failed.value();
        let room = (positions.points.len() < FEW_POINTS).then_some([0.2 * wanted, 0.5]).into_iter().flatten();
        let paper = Paper::new(family, self.life, &mut fractions.chain([wanted, at_longest]).chain(room));

        let origin = paper.origin();
        let line = paper.line(self.life);
        let times = positions.points.iter().map(|point| point.0).chain([longest]);
        let (first, last) = extent(&mut times.map(|time| time - origin).chain(line.x.iter().copied()));
        let (x_axis, ages) = if family.is_logarithmic() {
            let margin = (last / first).powf(0.04);
            (self.age_axis(sheet).log(), log_grid(first / margin, last * margin, BAND_POINTS))
        } else {
            let margin = 0.04 * (last - first);
            (self.age_axis(sheet), linear_grid(first - margin, last + margin, BAND_POINTS))
        };
        let x_axis = if origin > 0.0 { x_axis.label("Age less the location") } else { x_axis };
        let mut chart = Chart::new(
            format!("{} probability plot", self.output.fitted_family.label()),
            x_axis.range(ages[0], ages[BAND_POINTS - 1]),
            paper.y_axis(),
        )
        .caption(if self.sample.failures() == 0.0 {
            "The slope is the known shape. With no failure, the data only rule out the lines to the left of the band."
        } else if paper.is_ruled_for_shape() {
            "The paper is ruled for the fitted shape, so points along the line mean that the family fits."
        } else {
            "On this paper the family is a straight line, so points along it mean that the family fits."
        });

        let height = paper.height(asked.fraction_failed);
        if let Some(sureness) = &self.input.sureness {
            let row = |&age: &f64| {
                let Bounds { lower, upper } = self.estimator.band_at(origin + age, self.sample.failures())?;
                Some((age, paper.height(upper.complement()), paper.height(lower.complement())))
            };
            chart.push(
                Mark::band(ages.iter().filter_map(row)).label(sureness.legend(sheet)).tone(Tone::Result),
            );
        }
        chart.push(line.label("Fit").tone(Tone::Result));
        if !positions.points.is_empty() {
            chart.push(paper.markers(&positions).label("Failures").tone(Tone::Ink).marker(Marker::Circle));
        }
        let label = format!("{} = {}", asked.life_name(), sheet.show(ANY.of(b_life.value)));
        chart
            .with_all(self.suspensions(origin))
            .with(Mark::working_point(b_life.value - origin, height).label(label))
    }

    fn age_axis(&self, sheet: &Sheet) -> Axis {
        sheet.axis_of("Age", ANY)
    }

    fn suspensions(&self, origin: f64) -> Option<Mark> {
        let ages = self.sample.suspended().iter().map(|tally| tally.time - origin);
        (ages.len() > 0).then(|| thinned(Mark::rug(ages)).label("Suspensions").tone(Tone::Strength))
    }

    /// As far as the data and the questions reach.
    fn horizon(&self) -> f64 {
        let b_life = self.output.estimates.forecast.b_life.value;
        1.1 * self.sample.time_range().1.max(b_life).max(self.input.questions.mission_time.unwrap_or(0.0))
    }

    fn survival(&self, sheet: &Sheet) -> Chart {
        let (horizon, longest) = (self.horizon(), self.sample.time_range().1);
        let mut corners = vec![(0.0, 1.0)];
        let (name, draw): (_, fn(Vec<Point>) -> Mark) = match kaplan_meier(self.sample) {
            Some(steps) => {
                corners.extend(steps.iter().map(|step| (step.time, step.reliability.value())));
                ("Kaplan-Meier", Mark::steps)
            }
            None => {
                for rise in turnbull(self.sample).unwrap_or_default() {
                    corners
                        .extend([(rise.start, corners[corners.len() - 1].1), (rise.end, 1.0 - rise.failed)]);
                }
                ("Turnbull", |corners| Mark::line(corners).marker(Marker::Circle))
            }
        };
        corners.push((longest, corners[corners.len() - 1].1));
        let fitted = sample(0.0, horizon, |age| self.life.cdf(age).complement().value());
        let mission = self.input.questions.mission_time.zip(self.output.estimates.forecast.reliability);
        Chart::new("Reliability against age", self.age_axis(sheet), Axis::new("Reliability"))
            .caption(format!("The {name} estimate follows the data alone, and assumes no family."))
            .with(draw(corners).label(name).tone(Tone::Ink).solid().thin())
            .with(Mark::line(fitted).label("Fit").tone(Tone::Result).solid())
            .with_all(self.suspensions(0.0))
            .with_all(mission.map(|(time, reliability)| {
                Mark::working_point(time, reliability.value.value()).label("Mission")
            }))
    }

    fn hazard(&self, sheet: &Sheet) -> Chart {
        let horizon = self.horizon();
        let per_age = sheet.axis_of("Hazard rate", ANY.to_the(-1)).from_zero();
        // A falling hazard is infinite at the start.
        let curve = sample(horizon / 100.0, horizon, |age| self.life.hazard(age).unwrap_or(f64::NAN));
        Chart::new("Hazard rate", self.age_axis(sheet).from_zero(), per_age)
            .caption(
                "The rate at which the survivors fail. Replacing parts by age helps only where it rises.",
            )
            .with(Mark::line(curve).tone(Tone::Result))
    }

    fn contour(&self, fit: &Fit, z: f64, sheet: &Sheet) -> Option<Chart> {
        let family = fit.family();
        let directions = if self.input.data.len() > MANY_ROWS { CONTOUR_POINTS / 3 } else { CONTOUR_POINTS };
        let edge = fit.contour(z, directions);
        let (size, scatter) = (family.size_parameter(), family.scatter_parameter()?);
        let axis = |parameter: Parameter, (least, greatest): (f64, f64)| {
            let axis = sheet.axis(parameter_name(parameter));
            if least > 0.0 && greatest > 10.0 * least { axis.log() } else { axis }
        };
        let x_axis = axis(size, extent(&mut edge.iter().map(|point| point.0)));
        let y_axis = axis(scatter, extent(&mut edge.iter().map(|point| point.1)));
        let (outline, caption) = match edge.len() {
            0 => return None,
            count if count == directions => (
                Mark::region(edge),
                "The data allow any pair of parameters within the contour 2(ℓmax − ℓ) = z². Its extremes are the likelihood-ratio bounds.",
            ),
            _ => (
                Mark::points(edge).thin(),
                "The contour 2(ℓmax − ℓ) = z² does not close: the data set no limit on one side.",
            ),
        };
        let constant_rate = (family == Family::Weibull)
            .then(|| Mark::y_rule(1.0).label("Constant hazard").muted().backdrop());
        let chart = Chart::new("Likelihood contour", x_axis, y_axis)
            .caption(caption)
            .with(outline.tone(Tone::Result))
            .with_all(constant_rate)
            .with(Mark::working_point(fit.size().value(), fit.scatter()?.value()).label("Estimate"));
        Some(chart)
    }

    fn comparison(&self, ranking: &[RankedRow]) -> Chart {
        let texts =
            ranking.iter().map(|row| shay_units::format_number((10.0 * row.aicc_excess).round() / 10.0, 3));
        let mut bars = Mark::bars(ranking.iter().map(|row| row.aicc_excess)).texts(texts).tone(Tone::Result);
        bars.highlighted.extend(ranking.iter().position(|row| row.family == self.output.fitted_family));
        let names = Axis::categories(ranking.iter().map(|row| row.family.label()));
        Chart::new("Families compared", Axis::new("AICc above the best").from_zero(), names)
            .caption("Shorter is better. The data cannot choose among families within about 2 of the best.")
            .with(bars)
    }
}
