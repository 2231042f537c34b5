//! The log-likelihood of one sample, for each way that a family can depend on two parameters.
//!
//! Times are standardised to *positions* `r = (y − origin)/spread`, where `y` is the time or its logarithm.
//! The parameters are an offset `a` and a log precision `s`. Both are then near 0 whatever the size of the
//! times. A *score* is the scale on which the family's Fisher bounds on reliability are symmetric.

use super::jet::{Curve, Jet};
use super::sample::{Sample, total};
use super::standard::{Kernel, LogGamma, Standard};

/// The step in log precision for the gamma's derivatives, which have no closed form under censoring.
const GAMMA_STEP: f64 = 2e-3;

/// How a family turns a position into a standard variate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    /// `z = eˢ r − a`.
    LocationScale(Standard),
    /// `ln(t/mean) = spread (r − a × stretch)`, with the shape `(eˢ/spread)²`.
    Gamma,
    /// `z = (2/α) sinh(spread (r − a)/2)` is normal, with `α = spread/eˢ`.
    BirnbaumSaunders,
}

impl Form {
    /// The distribution of the score.
    pub fn score_distribution(self) -> Standard {
        match self {
            Self::LocationScale(standard) => standard,
            Self::Gamma => Standard::SmallestExtreme,
            Self::BirnbaumSaunders => Standard::Normal,
        }
    }
}

/// A form with its scatter fixed, and the offset still to choose.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shaped {
    pub form: Form,
    pub spread: f64,
    pub log_precision: f64,
}

impl Shaped {
    /// The scale of a location-scale family, `α`, or the gamma's coefficient of variation.
    pub fn scatter(self) -> f64 {
        self.spread * (-self.log_precision).exp()
    }

    fn log_gamma(self) -> LogGamma {
        LogGamma::new(self.scatter().powi(-2))
    }

    /// The position of the gamma's mean for each unit of offset. It grows as the shape falls, in step
    /// with the distribution's width, so that the offset stays finite all the way to a shape of 0.
    pub fn stretch(self) -> f64 {
        (1.0 + self.scatter()) * (-self.log_precision).exp()
    }

    pub fn score(self, offset: f64, position: f64) -> f64 {
        match self.form {
            Form::LocationScale(_) => self.log_precision.exp() * position - offset,
            Form::Gamma => self.log_gamma().score(self.spread * (position - offset * self.stretch())),
            Form::BirnbaumSaunders => 2.0 * (0.5 * self.spread * (position - offset)).sinh() / self.scatter(),
        }
    }

    /// The position that has this score.
    pub fn position(self, offset: f64, score: f64) -> f64 {
        match self.form {
            Form::LocationScale(_) => (score + offset) / self.log_precision.exp(),
            Form::Gamma => offset * self.stretch() + self.log_gamma().at_score(score) / self.spread,
            Form::BirnbaumSaunders => offset + 2.0 * (0.5 * self.scatter() * score).asinh() / self.spread,
        }
    }

    /// The offset that gives this position this score.
    pub fn offset(self, position: f64, score: f64) -> f64 {
        match self.form {
            Form::LocationScale(_) => self.log_precision.exp() * position - score,
            Form::Gamma => (position - self.position(0.0, score)) / self.stretch(),
            Form::BirnbaumSaunders => position - self.position(0.0, score),
        }
    }

    /// The log-likelihood of a sample of positions.
    pub fn log_likelihood(self, offset: f64, sample: &Sample) -> Jet {
        let precision = Jet { value: self.log_precision, s: 1.0, ..Jet::default() };
        match self.form {
            Form::LocationScale(standard) => {
                self.location_scale_terms(standard, offset, sample) + precision * total(&sample.failed)
            }
            Form::Gamma => self.gamma_terms(offset, sample),
            Form::BirnbaumSaunders => {
                self.birnbaum_saunders_terms(offset, sample) + precision * total(&sample.failed)
            }
        }
    }

    fn location_scale_terms(self, standard: Standard, offset: f64, sample: &Sample) -> Jet {
        let precision = self.log_precision.exp();
        sum_of_terms(sample, &standard, |position| {
            let scaled = precision * position;
            Jet { value: scaled - offset, a: -1.0, s: scaled, ss: scaled, ..Jet::default() }
        })
    }

    fn gamma_terms(self, offset: f64, sample: &Sample) -> Jet {
        let [far_below, below, middle, above, far_above] = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| {
            let shifted = Self { log_precision: self.log_precision + steps * GAMMA_STEP, ..self };
            let stretch = shifted.stretch();
            sum_of_terms(sample, &shifted.log_gamma(), |position| Jet {
                value: self.spread * (position - offset * stretch),
                a: -self.spread * stretch,
                ..Jet::default()
            })
        });
        // Central differences of the fourth order.
        let slope = ((above - below) * 8.0 - (far_above - far_below)) * (1.0 / (12.0 * GAMMA_STEP));
        let bend = (above + below) * 16.0 - (far_above + far_below) - middle * 30.0;
        Jet {
            value: middle.value + total(&sample.failed) * self.spread.ln(),
            s: slope.value,
            a_s: slope.a,
            ss: bend.value / (12.0 * GAMMA_STEP * GAMMA_STEP),
            ..middle
        }
    }

    fn birnbaum_saunders_terms(self, offset: f64, sample: &Sample) -> Jet {
        let (rate, factor) = (0.5 * self.spread, 2.0 / self.scatter());
        let mut sum = sum_of_terms(sample, &Standard::Normal, |position| {
            let sinh = (rate * (position - offset)).sinh();
            let (z, slope) = (factor * sinh, -rate * factor * (1.0 + sinh * sinh).sqrt());
            Jet { value: z, a: slope, s: z, aa: rate * rate * z, a_s: slope, ss: z }
        });
        // The density of a position has the further factor cosh(rate (r − a)).
        for tally in &sample.failed {
            let sinh = (rate * (tally.time - offset)).sinh();
            let cosh_squared = 1.0 + sinh * sinh;
            sum.value += tally.count * 0.5 * cosh_squared.ln();
            sum.a -= tally.count * rate * sinh / cosh_squared.sqrt();
            sum.aa += tally.count * rate * rate / cosh_squared;
        }
        sum
    }
}

/// `Σ count × (ln f, ln R, ln F or ln ΔF)` of the variate at each position.
fn sum_of_terms(sample: &Sample, kernel: &impl Kernel, variate: impl Fn(f64) -> Jet) -> Jet {
    let mut sum = Jet::default();
    for tally in &sample.failed {
        let z = variate(tally.time);
        sum += z.through(kernel.log_density(z.value)) * tally.count;
    }
    for tally in &sample.suspended {
        let z = variate(tally.time);
        sum += z.through(kernel.log_surviving(z.value)) * tally.count;
    }
    for tally in &sample.left_censored {
        let z = variate(tally.time);
        sum += z.through(kernel.log_failed(z.value)) * tally.count;
    }
    for span in &sample.intervals {
        sum += log_between(kernel, variate(span.start), variate(span.end)) * span.count;
    }
    sum
}

/// `ln[F(end) − F(start)]`, from whichever tail keeps its digits.
pub(super) fn log_between(kernel: &dyn Kernel, start: Jet, end: Jet) -> Jet {
    let (whole, excess) = if start.value > 0.0 {
        (start.through(kernel.log_surviving(start.value)), end.through(kernel.log_surviving(end.value)))
    } else {
        (end.through(kernel.log_failed(end.value)), start.through(kernel.log_failed(start.value)))
    };
    let log_ratio = excess - whole;
    let odds = (-log_ratio.value).exp_m1().recip();
    if odds == 0.0 {
        return whole;
    }
    let remainder = Curve { value: -odds.ln_1p(), slope: -odds, curvature: -odds * (1.0 + odds) };
    whole + log_ratio.through(remainder)
}
