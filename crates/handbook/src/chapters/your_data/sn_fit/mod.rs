//! `sn-fit`: Basquin's line and its scatter from fatigue tests, with run-outs.

mod figures;
#[cfg(test)]
mod tests;

use shay_core::fitting::{FitError, Level, Levels, Observation, SnFit};
use shay_core::numeric::nearly_equal;

use super::bounds::{Bounded, BoundsBy, Sureness, warn_of_fisher};
use super::families::{ScatterFamily, Spread};
use super::forecast::explain_likelihood;
use super::lives::data_table;
use super::paper::extent;
use crate::prelude::*;

const FEWEST_FAILURES: f64 = 6.0;
/// A run-out that outlasts this share of the fitted lives is a surprise.
const NEARLY_ALL: f64 = 0.99;

choice! {
    enum Ending {
        /// Failed
        Failed = "failed" | "f" | "fail" | "failure" | "broken" | "fracture" | "fractured",
        /// Run-out
        RunOut = "run-out" | "runout" | "ro" | "r" | "s" | "suspended" | "censored" | "survived" | "unbroken",
    }
}

inputs! {
    struct Specimen {
        /// Stress amplitude
        /// Half the range. A force, torque or strain will also do.
        stress: f64 = quantity(ANY).symbol("S").sets_unit(),
        /// Cycles
        cycles: f64 = number().symbol("N"),
        /// State
        /// A run-out was stopped before it broke.
        state: Ending = choice().or("failed"),
        /// Count
        /// How many specimens share this row.
        count: f64 = count().or(1.0),
    }
}

inputs! {
    struct Inputs {
        /// Fatigue tests
        /// A row for each specimen, all at one mean stress or stress ratio.
        data: Vec<Specimen> = data_table(),
        /// Scatter in life
        family: ScatterFamily = choice().or("lognormal"),
        /// Reference cycles
        /// The life at which the strengths are given.
        reference_cycles: f64 = number().or(1e6).symbol("N_ref").heading("Design"),
        /// Probability of survival
        /// The share of parts that outlast the design curve.
        survival: Probability = fraction().or(0.9).symbol("R").slider(0.5, 0.999),
        /// Service stress
        /// An amplitude at which to find the life.
        service_stress: Option<f64> = quantity(ANY).symbol("S"),
        sureness: Sureness = group(),
        bounds_by: BoundsBy = group(),
    }
}

outputs! {
    struct Outputs {
        /// Design strength
        /// The amplitude that the chosen share of parts survives for the reference cycles.
        design_strength: Bounded<f64> = result(ANY).symbol("S_d").headline(),
        /// Median fatigue strength
        /// The amplitude that half the parts survive for the reference cycles.
        fatigue_strength: Bounded<f64> = result(ANY).symbol("S_f").headline(),
        /// Exponent
        /// Life goes as the amplitude to the power −m.
        exponent: Bounded<f64> = plain().symbol("m").headline(),
        spread: Spread = plain(),
        /// Median life
        /// In cycles, at the service stress.
        median_life: Option<Bounded<f64>> = plain().symbol("N_50"),
        /// Design life
        /// The cycles that the chosen share of parts survives at the service stress.
        design_life: Option<Bounded<f64>> = plain().symbol("N_d"),
        /// Basquin exponent
        basquin_exponent: f64 = plain().symbol("b"),
        /// Basquin coefficient
        /// The median line at one reversal: S = σ′ (2N)ᵇ.
        basquin_coefficient: f64 = result(ANY).symbol("σ′").may_be_infinite(),
        /// Scatter ratio
        /// The life at 90% failed over the life at 10% failed.
        scatter_ratio: f64 = plain().symbol("T_N"),
        /// Log-likelihood
        log_likelihood: f64 = plain().symbol("ℓ"),
        /// Failures
        failures: u64 = plain(),
        /// Run-outs
        run_outs: u64 = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("sn-fit", "S-N curve fit", solve)
        .question("What S-N curve do these fatigue tests give, and what stress can a given share of parts survive?")
        .keywords(&[
            "Wöhler curve", "Woehler", "Basquin", "S-N-P", "P-S-N", "run-out", "runout", "fatigue test",
            "fatigue strength", "design curve", "R90C90", "scatter band",
        ])
        .assumes(&[
            "The median life is one straight line on log-log axes, with no knee and no fatigue limit.",
            "The scatter in the logarithm of life is the same at every stress. In most metals it widens at long lives.",
            "Each specimen ran at one amplitude, and all share a mean stress or stress ratio, a finish and an environment.",
            "The curve is that of the specimens. A real part's size, surface and notches need factors of their own.",
        ])
        .source("W. Nelson, Accelerated Testing", "")
        .related("rainflow", "Takes this curve, and finds the damage of a measured load history.")
        .related("sn-curve", "A curve from its constants or from the ultimate strength, with no tests.")
        .related("miner-damage", "The life under a mix of stress levels.")
        .related("accelerated-life-fit", "The same law for any life and stress, with inspections and temperature.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let mut levels = Levels::default();
    let (mut failures, mut run_outs) = (0.0, 0.0);
    for &Specimen { stress, cycles, state, count } in &input.data {
        let (observation, total) = match state {
            Ending::Failed => (Observation::Failed(cycles), &mut failures),
            Ending::RunOut => (Observation::Suspended(cycles), &mut run_outs),
        };
        *total += count;
        levels.push(SnFit::condition(stress), observation, count);
    }
    let levels = levels.as_slice();
    let fit = SnFit::new(levels, input.family.into()).map_err(refusal)?;
    sheet.progress(0.2);

    let confidence = input.sureness.by(input.bounds_by.bounds);
    let design = input.survival.complement();
    let tested = fit.at(input.data[0].stress);
    let life_at = |failed: f64| tested.life(Probability::clamped(failed)).value();
    let median = fit.curve(input.reference_cycles, Probability::HALF);
    let service = input.service_stress.map(|stress| fit.at(stress));
    let strength = |failed| fit.strength(input.reference_cycles, failed);
    let output = Outputs {
        design_strength: Bounded::of(&strength(design), bounds_of!(design_strength), confidence, sheet),
        fatigue_strength: Bounded::of(
            &strength(Probability::HALF),
            bounds_of!(fatigue_strength),
            confidence,
            sheet,
        ),
        exponent: Bounded::of(&fit.exponent(), bounds_of!(exponent), confidence, sheet),
        spread: Spread::of(&tested, confidence, sheet),
        median_life: service
            .as_ref()
            .map(|fit| Bounded::of(&fit.life(Probability::HALF), bounds_of!(median_life), confidence, sheet)),
        design_life: service
            .as_ref()
            .map(|fit| Bounded::of(&fit.life(design), bounds_of!(design_life), confidence, sheet)),
        basquin_exponent: -median.exponent.recip(),
        basquin_coefficient: median.strength(0.5),
        scatter_ratio: life_at(0.9) / life_at(0.1),
        log_likelihood: tested.log_likelihood(),
        failures: failures as u64,
        run_outs: run_outs as u64,
    };
    warn(input, &output, &fit, sheet);
    warn_of_fisher(confidence, failures, sheet);
    if sheet.explains() {
        sheet.progress(0.6);
        explain(input, &output, levels, sheet);
        figures::draw(input, &output, &fit, levels, sheet);
    }
    Ok(output)
}

fn refusal(error: FitError) -> Refusal {
    let message = match error {
        FitError::NoFailures | FitError::TooFewLevels => "A line needs failures at two stresses or more.",
        FitError::NoMaximum => {
            "The failures lie exactly on one line, and no run-out outlasts it, so there is no scatter to fit. Add more specimens."
        }
        FitError::LifeRisesWithStress => {
            "In these tests the life does not fall as the stress rises. Check that each life stands beside its own stress, or test over a wider range."
        }
        _ => {
            "The search for the best fit did not settle. Check the stresses and cycles, or try the other family."
        }
    };
    Refusal::at(Inputs::data, message)
}

fn warn(input: &Inputs, output: &Outputs, fit: &SnFit, sheet: &mut Sheet) {
    sheet.warn_if(
        (output.failures as f64) < FEWEST_FAILURES,
        "With fewer than 6 failures, the slope and the scatter are little more than guesses.",
    );
    let (least, greatest) = extent(&mut input.data.iter().map(|specimen| specimen.stress));
    let stresses = [
        ("service stress", input.service_stress),
        ("median fatigue strength", Some(output.fatigue_strength.value)),
    ];
    for (name, stress) in stresses {
        if stress.is_some_and(|stress| !nearly_equal(stress, stress.clamp(least, greatest))) {
            sheet.warn(say!(
                "The {} is outside the tested stresses, {} to {}. The line may not hold there.",
                name,
                ANY.of(least),
                ANY.of(greatest)
            ));
        }
    }
    let latest = fit.curve(input.reference_cycles, Probability::clamped(NEARLY_ALL));
    let is_surprising = |specimen: &Specimen| {
        specimen.state == Ending::RunOut && specimen.cycles > latest.life(specimen.stress)
    };
    if let Some(index) = input.data.iter().position(is_surprising) {
        sheet.warn(say!(
            "The run-out in row {} outlasts 99% of the fitted lives. There may be a knee or a fatigue limit, which one line does not model.",
            index + 1
        ));
    }
}

fn explain(input: &Inputs, output: &Outputs, levels: &[Level], sheet: &mut Sheet) {
    sheet.summary(say!(
        "{survival:%} of parts survive {reference_cycles} cycles at an amplitude of {design_strength}.{}",
        input.sureness.sentence(&output.design_strength, ANY)
    ));
    sheet.note("Life is the dependent variable, the line is that of the median life, and stresses are amplitudes. The fit is by maximum likelihood, with run-outs as suspensions.");
    if input.family == ScatterFamily::Lognormal {
        sheet.note("Sigma is in natural logarithms (divide by 2.303 for log₁₀). It is not corrected for bias: with no run-outs it divides by n, where a regression divides by n − 2.");
    }
    sheet.notation("Basquin's line for the median life", "'N_50' = 'N_ref' * ('S' / 'S_f')^(-'m')");
    explain_likelihood(&levels.iter().map(|level| &level.sample).collect::<Vec<_>>(), sheet);
    sheet.remark("The maximum is ℓ = {log_likelihood}, at an exponent of {exponent} and a median strength of {fatigue_strength}.");
    sheet.step(Outputs::basquin_exponent, "-(1 / exponent)");
    sheet.step(Outputs::basquin_coefficient, "fatigue_strength * (2 * reference_cycles)^(1 / exponent)");

    let (ratio, factor) = match input.family {
        ScatterFamily::Lognormal => ("exp(2 * sigma * PhiInv(0.9))", "exp(-(sigma * PhiInv(survival)))"),
        ScatterFamily::Weibull => ("(ln(0.1) / ln(0.9))^(1 / shape)", "(ln(survival) / ln(0.5))^(1 / shape)"),
    };
    sheet.step(Outputs::scatter_ratio, ratio);
    let life_factor =
        (output.design_strength.value / output.fatigue_strength.value).powf(output.exponent.value);
    sheet.define("life_factor", "Design life over median life", plain().symbol("k_R"), life_factor);
    sheet.step("life_factor", factor);
    sheet.step(Outputs::design_strength, "fatigue_strength * life_factor^(1 / exponent)");
    sheet.step(Outputs::median_life, "reference_cycles * (service_stress / fatigue_strength)^(-exponent)");
    sheet.step(Outputs::design_life, "life_factor * median_life");
    input.sureness.explain(input.bounds_by.bounds, output.log_likelihood, sheet);
}
