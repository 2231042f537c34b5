//! The three-parameter Weibull: a search along the profile of the time before which nothing fails.
//!
//! The profile rises without limit towards the first failure, so the answer is its highest *local* maximum.
//! The search runs on the *depth* `ln(t₁/(t₁ − threshold))`, which spreads out the approach to `t₁`.

use super::sample::Span;
use super::{Family, Fit, FitError, Sample};
use crate::numeric::{find_root, minimise};

const DEPTH_STEP: f64 = 0.35;
/// The last of these steps is within 1e-11 of the first failure, where few digits of the gap remain.
const MOST_STEPS: u32 = 72;
/// A slope below this, for each failure, may be rounding error: it neither rises nor falls.
const LEVEL: f64 = 1e-9;
/// A slope below this, for each failure, is a root.
const SETTLED: f64 = 1e-13;

/// The profile at one depth.
#[derive(Clone, Copy)]
struct Station {
    depth: f64,
    /// By depth, for each failure.
    slope: f64,
}

struct ThresholdProfile<'a> {
    sample: &'a Sample,
    first_failure: f64,
}

pub(super) fn fit_with_threshold(sample: &Sample) -> Result<Fit, FitError> {
    let mut merged = sample.clone();
    merged.merge_inspections();
    let log_widths = merged.close_short_intervals();
    let profile = ThresholdProfile { sample: &merged, first_failure: merged.first_failure() };
    let mut stations = profile.survey()?;
    profile.add_hidden_turns(&mut stations);
    stations.retain(|station| station.slope.abs() > LEVEL);

    let mut depths = Vec::new();
    if stations.first().is_some_and(|first| first.slope < 0.0) {
        depths.push(0.0);
    }
    for pair in stations.windows(2).filter(|pair| pair[0].slope > 0.0 && pair[1].slope < 0.0) {
        let root = find_root(&|depth| profile.slope_at(depth), pair[0].depth, pair[1].depth);
        depths.push(root.map_err(|_| FitError::NotConverged)?);
    }
    let maxima = depths.into_iter().map(|depth| profile.fit_at(depth)).collect::<Result<Vec<_>, _>>()?;
    let highest = maxima.into_iter().max_by(|a, b| a.log_likelihood().total_cmp(&b.log_likelihood()));
    Ok(highest.ok_or(FitError::NoLocalMaximum)?.raised_by(log_widths))
}

impl ThresholdProfile<'_> {
    fn fit_at(&self, depth: f64) -> Result<Fit, FitError> {
        let threshold = -self.first_failure * (-depth).exp_m1();
        let mut fit = Fit::of_sample(self.sample.after(threshold), Family::ThreeParameterWeibull, None)?;
        fit.threshold = threshold;
        Ok(fit)
    }

    fn slope_at(&self, depth: f64) -> f64 {
        let slope = self.fit_at(depth).map_or(f64::NAN, |fit| self.slope(&fit));
        if slope.abs() < SETTLED { 0.0 } else { slope }
    }

    /// The slope at even steps, for as long as a maximum could lie ahead.
    fn survey(&self) -> Result<Vec<Station>, FitError> {
        let mut stations = Vec::new();
        for depth in (0..=MOST_STEPS).map(|step| f64::from(step) * DEPTH_STEP) {
            let fit = match self.fit_at(depth) {
                Ok(fit) => fit,
                Err(error) if stations.is_empty() => return Err(error),
                Err(_) => break,
            };
            let slope = self.slope(&fit);
            stations.push(Station { depth, slope });
            if self.is_past_every_maximum(&fit, slope) {
                break;
            }
        }
        Ok(stations)
    }

    /// Once the first failure's own term, `1 − shape`, is nearly the whole slope, the slope can only rise.
    fn is_past_every_maximum(&self, fit: &Fit, slope: f64) -> bool {
        const NEARLY_ALL: f64 = 0.05;
        let shape = fit.standard_scale().recip();
        let first = self.sample.failed.iter().filter(|tally| tally.time == self.first_failure);
        let own_term = (1.0 - shape) * first.map(|tally| tally.count).sum::<f64>() / self.sample.failures();
        let rises_throughout = shape < 1.0 && !self.sample.has_inspections();
        let gap = self.first_failure - fit.threshold;
        let near = |time: f64| time != self.first_failure && (time - self.first_failure).abs() < 10.0 * gap;
        rises_throughout
            || ((slope - own_term).abs() < NEARLY_ALL * own_term.abs()
                && !self.sample.failed.iter().any(|tally| near(tally.time)))
    }

    /// Where the slope dips towards zero between steps, looks for a crossing that the steps missed.
    fn add_hidden_turns(&self, stations: &mut [Station]) {
        for index in (1..stations.len().saturating_sub(1)).rev() {
            let sign = stations[index].slope.signum();
            let [before, here, after] = [index - 1, index, index + 1].map(|at| sign * stations[at].slope);
            if here < LEVEL || here > before.min(after) || here > before + after - 2.0 * here {
                continue;
            }
            let (from, to) = (stations[index - 1].depth, stations[index + 1].depth);
            if let Ok(least) = minimise(&|depth| sign * self.slope_at(depth), from, to) {
                stations[index] = Station { depth: least.at, slope: sign * least.value };
            }
        }
    }

    /// The profile's slope, which is that of the log-likelihood with the shape and scale held.
    fn slope(&self, fit: &Fit) -> f64 {
        let (shape, scale) = (fit.standard_scale().recip(), fit.size().value());
        // The cumulative hazard and the hazard.
        let hazards = |time: f64| {
            let age = time - fit.threshold;
            let cumulative = (age.max(0.0) / scale).powf(shape);
            (cumulative, if age > 0.0 { shape * cumulative / age } else { 0.0 })
        };
        let mut slope = 0.0;
        for tally in &self.sample.failed {
            slope += tally.count * (hazards(tally.time).1 + (1.0 - shape) / (tally.time - fit.threshold));
        }
        for tally in &self.sample.suspended {
            slope += tally.count * hazards(tally.time).1;
        }
        let from_zero = self.sample.left_censored.iter();
        let from_zero = from_zero.map(|tally| Span { start: 0.0, end: tally.time, count: tally.count });
        for span in from_zero.chain(self.sample.intervals.iter().copied()) {
            let (start, end) = (hazards(span.start), hazards(span.end));
            let odds = (end.0 - start.0).exp_m1().recip();
            slope += span.count * (start.1 - if odds > 0.0 { (end.1 - start.1) * odds } else { 0.0 });
        }
        slope * (self.first_failure - fit.threshold) / self.sample.failures()
    }
}
