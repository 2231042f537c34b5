//! Confidence bounds: what is asked of them, the outputs that carry them, and how they are explained.

use shay_core::fitting::{BoundMethod, Bounds, Confidence, Estimate};
use shay_schema::{OutputKind, OutputSpec};

use crate::datum::Datum;
use crate::declare::{Output, OutputName};
use crate::prelude::*;

/// With fewer failures than this, the likelihood is far from the parabola that Fisher bounds assume.
const FEWEST_FOR_FISHER: f64 = 10.0;
/// With this many failures, the two kinds of bound cannot be told apart on a plot.
const PLENTY_OF_FAILURES: f64 = 2000.0;

choice! {
    pub(super) enum Sides {
        /// Two-sided
        Two = "two-sided",
        /// One-sided
        One = "one-sided",
    }
}

choice! {
    pub(super) enum Basis {
        /// Likelihood ratio
        LikelihoodRatio = "likelihood-ratio",
        /// Fisher matrix
        Fisher = "fisher",
    }
}

inputs! {
    pub(super) struct Sureness {
        /// Confidence
        confidence: f64 = fraction().above(0.5).or(0.9).symbol("C").slider(0.6, 0.99),
        /// Sides
        /// Two-sided bounds hold together at this confidence. One-sided bounds hold each alone.
        sides: Sides = choice().or("two-sided").rare(),
    }
}

inputs! {
    pub(super) struct BoundsBy {
        /// Bounds by
        /// Likelihood-ratio bounds are the better with few failures. Many programs give Fisher bounds.
        bounds: Basis = choice().or("likelihood-ratio").rare(),
    }
}

impl Sureness {
    pub fn by(&self, basis: Basis) -> Confidence {
        let method = match basis {
            Basis::LikelihoodRatio => BoundMethod::LikelihoodRatio,
            Basis::Fisher => BoundMethod::Fisher,
        };
        match self.sides {
            Sides::Two => Confidence::two_sided(self.confidence, method),
            Sides::One => Confidence::one_sided(self.confidence, method),
        }
    }

    /// "90% bounds", for a legend.
    pub fn legend(&self, sheet: &Sheet) -> String {
        sheet.text(match self.sides {
            Sides::Two => "{confidence:%} bounds",
            Sides::One => "{confidence:%} one-sided bounds",
        })
    }

    /// A sentence that gives the bounds of the value just named, with a space before it.
    pub fn sentence(&self, value: &Bounded<f64>, measured: Measured) -> Message {
        let Some(Bounds { lower, upper }) = value.bounds else { return "".into() };
        if self.sides == Sides::One || upper.is_infinite() {
            return say!(" With {confidence:%} confidence it is at least {}.", measured.of(lower));
        }
        say!(
            " With {confidence:%} confidence it lies between {} and {}.",
            measured.of(lower),
            measured.of(upper)
        )
    }

    /// Defines `each_side`, the confidence in one bound taken alone.
    pub fn explain_each_side(&self, sheet: &mut Sheet) {
        let each_side = self.by(Basis::Fisher).each_side;
        sheet.define("each_side", "Confidence in each bound alone", plain().symbol("P"), each_side);
        sheet.step("each_side", if self.sides == Sides::Two { "(1 + confidence) / 2" } else { "confidence" });
    }

    /// The convention and the working of a maximum-likelihood fit's bounds.
    pub fn explain(&self, basis: Basis, log_likelihood: f64, sheet: &mut Sheet) {
        let z = self.by(basis).z();
        self.explain_each_side(sheet);
        sheet.define("z", "Its normal score", plain().symbol("z"), z);
        sheet.step("z", "PhiInv(each_side)");
        let kind = if basis == Basis::Fisher {
            sheet.notation(
                "Each bound lies z standard errors from the estimate, on a scale w with no ends, such as the logarithm of a life. The errors come from the curvature of ℓ at its maximum.",
                "'w_bound' - 'w' = 'z' * 's_w'",
            );
            "Fisher-matrix bounds, from the observed information"
        } else {
            let level = log_likelihood - 0.5 * z * z;
            sheet.define("level", "Least log-likelihood within the bounds", plain().symbol("ℓ_z"), level);
            sheet.step("level", "log_likelihood - z^2 / 2");
            sheet.remark("The bounds on a result are its least and greatest values over all the parameters that are at least this likely.");
            "likelihood-ratio bounds"
        };
        sheet.note(match self.sides {
            Sides::Two => {
                say!("The bounds are two-sided {confidence:%} {}: each alone holds at {each_side:%}.", kind)
            }
            Sides::One => {
                say!("The bounds are one-sided {confidence:%} {}: each holds alone, not both together.", kind)
            }
        });
    }
}

pub(super) fn warn_of_fisher(confidence: Confidence, failures: f64, sheet: &mut Sheet) {
    sheet.warn_if(
        confidence.method == BoundMethod::Fisher && failures < FEWEST_FOR_FISHER,
        "With fewer than 10 failures, Fisher bounds are often too narrow. Likelihood-ratio bounds are safer.",
    );
}

/// The bounds to draw. Fisher's need no further pass over a large sample.
pub(super) fn for_drawing(confidence: Confidence, failures: f64) -> Confidence {
    let method = if failures < PLENTY_OF_FAILURES { confidence.method } else { BoundMethod::Fisher };
    Confidence { method, ..confidence }
}

/// An output that also has `<name>_lower` and `<name>_upper`, where its method gives them.
#[derive(Clone, Copy)]
pub(super) struct Bounded<T> {
    pub value: T,
    pub bounds: Option<Bounds<T>>,
}

/// The names of a [`Bounded`] output's lower and upper bounds.
macro_rules! bounds_of {
    ($name:ident) => {
        [
            $crate::declare::OutputName(concat!(stringify!($name), "_lower")),
            $crate::declare::OutputName(concat!(stringify!($name), "_upper")),
        ]
    };
}

impl<T: PartialEq> Bounded<T> {
    pub fn bare(value: T) -> Self {
        Self { value, bounds: None }
    }

    /// Searches for the bounds only if one of `names` is wanted.
    pub fn of(
        estimate: &Estimate<T>,
        names: [OutputName; 2],
        confidence: Confidence,
        sheet: &mut Sheet,
    ) -> Self {
        let search = names.iter().any(|&name| sheet.wants(name)).then(|| estimate.bounds(confidence));
        if let Some(Err(_)) = search {
            let name = names[0].0.trim_end_matches("_lower").replace('_', " ");
            sheet.warn(say!(
                "The search for the bounds on the {} did not settle, so they are left out.",
                name
            ));
        }
        Self { value: estimate.value(), bounds: search.and_then(Result::ok) }
    }
}

impl<T: Output> Output for Bounded<T> {
    const KIND: OutputKind = T::KIND;
    const WIDTH: usize = 3;

    fn declare(spec: OutputSpec, specs: &mut Vec<OutputSpec>) {
        declare_with_bounds(spec, specs);
    }

    fn give(self, data: &mut Vec<Datum>) {
        let (lower, upper) = self.bounds.map(|bounds| (bounds.lower, bounds.upper)).unzip();
        for value in [Some(self.value), lower, upper] {
            value.give(data);
        }
    }
}

fn declare_with_bounds(spec: OutputSpec, specs: &mut Vec<OutputSpec>) {
    let bounds = [("lower", "L"), ("upper", "U")].map(|(side, letter)| OutputSpec {
        name: format!("{}_{side}", spec.name),
        label: format!("{}, {side} bound", spec.label),
        symbol: crate::scope::subscripted(&spec.symbol, letter),
        help: String::new(),
        headline: false,
        may_be_infinite: true,
        ..spec.clone()
    });
    specs.push(spec);
    specs.extend(bounds);
}
