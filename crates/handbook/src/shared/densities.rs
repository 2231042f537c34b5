//! Draws distributions of any family on one axis, however narrow, skewed or lumpy they are.

use crate::prelude::*;

const EVEN_POINTS: usize = 121;
/// Each continuous part is also drawn at its own quantiles, so that a narrow one is not stepped over.
const OWN_POINTS: usize = 41;
const OWN_SCORE: f64 = 4.5;
/// Parts beyond this many get no points of their own, which keeps the figure quick.
const MAX_PARTS: usize = 12;
const MAX_STEMS: usize = 200;

/// The stretch of an axis that shows some distributions, and the values at which to draw them.
pub(crate) struct Window {
    pub low: f64,
    pub high: f64,
    grid: Vec<f64>,
}

impl Window {
    /// Covers the bulk of each distribution, and each finite value in `also`.
    pub fn around(distributions: &[&Distribution], also: &[f64]) -> Self {
        let mut parts = Vec::new();
        distributions.iter().for_each(|distribution| add_parts(distribution, &mut parts));
        let ends = parts.iter().flat_map(|part| bulk(part)).chain(also.iter().copied());
        let (low, high) = ends
            .filter(|end| end.is_finite())
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), end| (low.min(end), high.max(end)));
        let margin = match high - low {
            width if width > 0.0 => 0.04 * width,
            _ if low == 0.0 => 1.0,
            _ => 0.2 * low.abs(),
        };
        let never_negative = low >= 0.0 && parts.iter().all(|part| part.support().0 >= 0.0);
        let low = if never_negative { (low - margin).max(0.0) } else { low - margin };
        let window = Self { low, high: high + margin, grid: linear_grid(low, high + margin, EVEN_POINTS) };
        let continuous = parts.into_iter().filter(|part| !part.has_point_masses());
        continuous.take(MAX_PARTS).fold(window, |window, part| {
            let (start, end) = part.support();
            window.following(&|probability| part.quantile(probability)).with_jumps(&[start, end])
        })
    }

    /// Also draws at the quantiles of another variable, such as the largest of many loads.
    pub fn following(self, quantile: &dyn Fn(Probability) -> f64) -> Self {
        let scores = linear_grid(-OWN_SCORE, OWN_SCORE, OWN_POINTS).into_iter();
        self.with_values(&mut scores.map(|score| quantile(Probability::from_normal_score(score))))
    }

    /// Also draws just either side of these values, so that a step there is upright.
    pub fn with_jumps(self, values: &[f64]) -> Self {
        let nudge = 1e-7 * (self.high - self.low);
        self.with_values(&mut values.iter().take(MAX_STEMS).flat_map(|value| [value - nudge, value + nudge]))
    }

    /// Also draws either side of a distribution's point masses, where its tails step.
    pub fn with_steps_of(self, distribution: &Distribution) -> Self {
        self.with_jumps(&distribution.point_masses().iter().map(|mass| mass.0).collect::<Vec<_>>())
    }

    fn with_values(mut self, values: &mut dyn Iterator<Item = f64>) -> Self {
        let inside = self.low..=self.high;
        self.grid.extend(values.filter(|value| inside.contains(value)));
        self.grid.sort_unstable_by(f64::total_cmp);
        self.grid.dedup();
        self
    }

    pub fn curve(&self, function: &dyn Fn(f64) -> f64) -> Vec<Point> {
        self.grid.iter().map(|&x| (x, function(x))).collect()
    }

    /// An empty chart for densities across the window.
    pub fn chart(&self, title: &str, axis: Axis) -> Chart {
        Chart::new(title, axis.range(self.low, self.high), Axis::density())
    }

    /// Adds a distribution: its density as a tinted curve, a constant as a rule, and point masses as stems.
    pub fn draw(&self, chart: &mut Chart, distribution: &Distribution, label: &str, tone: Tone) {
        if let Distribution::Constant(value) = distribution {
            return chart.push(Mark::x_rule(*value).solid().bold().label(label).tone(tone));
        }
        let is_discrete = matches!(distribution, Distribution::Discrete(_));
        if !is_discrete {
            chart.push(Mark::line(self.density(distribution)).filled().solid().label(label).tone(tone));
        }
        let masses = distribution.point_masses();
        if masses.len() > MAX_STEMS {
            chart.push(histogram(&masses).label(label).tone(tone));
        } else if !masses.is_empty() {
            chart.right = Some(Box::new(Axis::new("Probability of one value").from_zero()));
            chart.push(Mark::stems(masses).on_right().label(if is_discrete { label } else { "" }).tone(tone));
        }
    }

    /// The density, with a gap where it shoots up at the start of its support and would flatten all else.
    pub fn density(&self, distribution: &Distribution) -> Vec<Point> {
        let mut parts = Vec::new();
        add_parts(distribution, &mut parts);
        let poles =
            parts.iter().map(|part| part.support().0).filter(|&start| distribution.pdf(start).is_infinite());
        let hidden: Vec<_> = poles.map(|pole| pole..pole + 0.004 * (self.high - self.low)).collect();
        self.curve(&|x| {
            if hidden.iter().any(|near| near.contains(&x)) { f64::NAN } else { distribution.pdf(x) }
        })
    }
}

/// Point masses, rising, gathered into bins whose areas add up to their probability.
pub(crate) fn histogram(masses: &[(f64, f64)]) -> Mark {
    let (low, high) = (masses.first().map_or(0.0, |mass| mass.0), masses.last().map_or(0.0, |mass| mass.0));
    let bins = masses.len().isqrt().clamp(4, 40);
    let width = (high - low) / bins as f64;
    let mut heights = vec![0.0; bins];
    for (value, probability) in masses {
        heights[(((value - low) / width) as usize).min(bins - 1)] += probability / width;
    }
    Mark::histogram(&linear_grid(low, high, bins + 1), &heights)
}

/// The greatest finite height of a curve.
pub(crate) fn peak(curve: &[Point]) -> f64 {
    curve.iter().map(|point| point.1).filter(|height| height.is_finite()).fold(0.0, f64::max)
}

fn add_parts<'a>(distribution: &'a Distribution, parts: &mut Vec<&'a Distribution>) {
    match distribution {
        Distribution::Mixture(mixture) => mixture.parts().iter().for_each(|(_, part)| add_parts(part, parts)),
        _ => parts.push(distribution),
    }
}

/// Nearly all of a distribution, but not so much of a long tail that the body shrinks to a sliver.
fn bulk(part: &Distribution) -> [f64; 2] {
    const FAR_SCORE: f64 = 3.6;
    const DECILE_SCORE: f64 = 1.28;
    if part.has_point_masses() {
        return part.support().into();
    }
    let median = part.median();
    [-1.0, 1.0].map(|side: f64| {
        let reach = |score: f64| (part.from_normal_score(side * score) - median).abs();
        median + side * reach(FAR_SCORE).min(3.0 * reach(DECILE_SCORE))
    })
}
