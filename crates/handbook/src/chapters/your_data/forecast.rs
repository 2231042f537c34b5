//! What a fitted distribution promises: the life at a fraction failed, and the reliability of a mission.

use shay_core::fitting::{Confidence, Family, Fit, Sample};

use super::bounds::Bounded;
use super::families::formulas;
use crate::prelude::*;

inputs! {
    pub(super) struct Questions {
        /// Fraction failed
        /// The life is found by which this share has failed: 0.1 gives the B10 life.
        fraction_failed: Probability = fraction().or(0.1).symbol("p").slider(0.001, 0.9),
        /// Mission time
        /// The age at which to find the reliability.
        mission_time: Option<f64> = quantity(ANY).symbol("t"),
    }
}

outputs! {
    pub(super) struct Forecast {
        /// B life
        /// The age by which the chosen fraction has failed: B10 for a tenth.
        b_life: Bounded<f64> = result(ANY).symbol("t_p").headline(),
        /// Reliability
        /// At the mission time.
        reliability: Option<Bounded<Probability>> = plain().symbol("R"),
        /// Failure probability
        /// By the mission time.
        failure_probability: Option<Probability> = plain().symbol("F"),
        /// Mean life
        mean_life: f64 = result(ANY).symbol("MTTF").may_be_infinite(),
        /// Fitted distribution
        distribution: Variable = result(ANY).symbol("T"),
    }
}

impl Questions {
    /// "B10".
    pub fn life_name(&self) -> String {
        format!("B{}", percent(self.fraction_failed))
    }
}

/// The number of per cent, with enough figures to tell it from 100.
pub(super) fn percent(share: Probability) -> String {
    shay_units::format_number(100.0 * share.value(), 9)
}

impl Forecast {
    pub fn new(
        distribution: Variable,
        b_life: Bounded<f64>,
        reliability: Option<Bounded<Probability>>,
    ) -> Self {
        Self {
            b_life,
            reliability,
            failure_probability: reliability.map(|reliability| reliability.value.complement()),
            mean_life: distribution.distribution.mean(),
            distribution,
        }
    }

    pub fn of(
        fit: &Fit,
        distribution: Variable,
        asked: &Questions,
        confidence: Confidence,
        sheet: &mut Sheet,
    ) -> Self {
        let b_life = Bounded::of(&fit.life(asked.fraction_failed), bounds_of!(b_life), confidence, sheet);
        let reliability = asked
            .mission_time
            .map(|time| Bounded::of(&fit.reliability(time), bounds_of!(reliability), confidence, sheet));
        Self::new(distribution, b_life, reliability)
    }

    pub fn explain(family: Family, sheet: &mut Sheet) {
        let formulas = formulas(family);
        sheet.step(Self::b_life, formulas.b_life);
        sheet.step(Self::mean_life, formulas.mean_life);
        sheet.step(Self::reliability, formulas.reliability);
        sheet.step(Self::failure_probability, "1 - reliability");
    }
}

/// Writes out the likelihood, with a term for each kind of row that the samples hold.
pub(super) fn explain_likelihood(samples: &[&Sample], sheet: &mut Sheet) {
    let has = |test: fn(&Sample) -> bool| samples.iter().any(|sample| test(sample));
    let kinds = [
        (
            has(|sample| !sample.failed().is_empty()),
            "sum('n_i' * ln(f('t_i')))",
            "the density f at each failure",
        ),
        (
            has(|sample| !sample.suspended().is_empty()),
            "sum('n_j' * ln(R('t_j')))",
            "the chance R of outlasting each suspension",
        ),
        (
            has(Sample::has_inspections),
            "sum('n_k' * ln(R('a_k') - R('b_k')))",
            "the chance of failing between inspections a and b",
        ),
    ];
    let (terms, words): (Vec<&str>, Vec<String>) =
        kinds.iter().filter(|kind| kind.0).map(|kind| (kind.1, kind.2.to_owned())).unzip();
    sheet.notation(
        say!(
            "The estimates make the data as likely as they can be. The log-likelihood takes {}.",
            crate::read::listed(&words, "and")
        ),
        format!("'ℓ' = {}", terms.join(" + ")),
    );
}

/// The AICc of `parameters` fitted to `sample_size` units, which must be defined.
pub(super) fn explain_aicc(parameters: usize, sheet: &mut Sheet) {
    sheet.define("parameters", "Fitted parameters", plain().symbol("k"), parameters);
    sheet.step(
        "aicc",
        "2 * parameters - 2 * log_likelihood + 2 * parameters * (parameters + 1) / (sample_size - parameters - 1)",
    );
}

pub(super) fn note_likelihood(sheet: &mut Sheet) {
    let unit = sheet.typed_unit(ANY).pretty();
    let per = if unit.is_empty() { unit } else { format!(", per {unit}") };
    sheet.note(say!(
        "The estimates are by maximum likelihood, with no correction for bias. The log-likelihood uses the density of the life itself{}, and drops no constant.",
        per
    ));
}
