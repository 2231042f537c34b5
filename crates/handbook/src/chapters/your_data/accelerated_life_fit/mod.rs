//! `accelerated-life-fit`: the life in service, from tests at raised temperature or stress.

mod figures;
#[cfg(test)]
mod tests;

use shay_core::acceleration::BOLTZMANN;
use shay_core::fitting::{
    AcceleratedFit, Condition, Fit, FitError, Level, Levels, LifeStressLaw, Sample, common_scatter_p_value,
};

use super::bounds::{Bounded, BoundsBy, Sureness, warn_of_fisher};
use super::families::{ScatterFamily, Size, Spread, parameter_name, variable_of};
use super::forecast::{Forecast, Questions, explain_aicc, explain_likelihood, note_likelihood};
use super::lives::{LifeRow, data_table, density_shift};
use crate::prelude::*;

/// The stress is of any kind, apart from that of the time.
const STRESS: Measured = Measured::any(1);
const WITH_TEMPERATURE: [&str; 2] = ["arrhenius", "arrhenius-power"];
const WITH_STRESS: [&str; 2] = ["inverse-power", "arrhenius-power"];

/// 2 eV.
const HIGHEST_USUAL_ENERGY: f64 = 2.0 * 1.602_176_634e-19;
const FEWEST_FAILURES: f64 = 10.0;
const FARTHEST_FACTOR: f64 = 100.0;
const SIGNIFICANCE: f64 = 0.05;

choice! {
    enum Model {
        /// Arrhenius (temperature)
        Arrhenius = "arrhenius",
        /// Inverse power (stress)
        InversePower = "inverse-power",
        /// Arrhenius and inverse power
        ArrheniusPower = "arrhenius-power",
    }
}

inputs! {
    struct TestRow {
        life: LifeRow = group(),
        /// Temperature
        temperature: Option<f64> = quantity(Temperature).symbol("T").when("model", &WITH_TEMPERATURE)
            .aliases(&["oven"]),
        /// Stress
        /// A load, voltage, pressure or speed: whatever was raised.
        stress: Option<f64> = quantity(STRESS).symbol("S").when("model", &WITH_STRESS).sets_unit()
            .aliases(&["volts", "pressure", "speed", "level", "test stress"]),
    }
}

inputs! {
    struct Inputs {
        /// Life-stress model
        model: Model = choice(),
        /// Temperature in service
        use_temperature: Option<f64> =
            quantity(Temperature).symbol("T_use").when("model", &WITH_TEMPERATURE),
        /// Stress in service
        use_stress: Option<f64> = quantity(STRESS).symbol("S_use").when("model", &WITH_STRESS),
        /// Test results
        /// Include the units that did not fail, and the levels at which none did.
        data: Vec<TestRow> = data_table(),
        /// Scatter in life
        family: ScatterFamily = choice().or("weibull"),
        questions: Questions = group().heading("Find"),
        sureness: Sureness = group(),
        bounds_by: BoundsBy = group(),
    }
}

outputs! {
    struct Outputs {
        forecast: Forecast = plain(),
        /// Activation energy
        activation_energy: Option<Bounded<f64>> = result(ActivationEnergy).symbol("E_a"),
        /// Stress exponent
        /// Life goes as the stress to the power −m.
        exponent: Option<Bounded<f64>> = plain().symbol("m"),
        spread: Spread = plain(),
        size: Size = plain(),
        /// Log-likelihood
        log_likelihood: f64 = plain().symbol("ℓ"),
        /// Akaike's criterion
        /// Corrected for a small sample. Lower is better, on the same data.
        aicc: Option<f64> = plain().symbol("AICc"),
        /// Common scatter, p-value
        /// Of a likelihood-ratio test against separate fits of the levels. Below 0.05, their scatter differs.
        common_scatter_p_value: Option<Probability> = plain(),
        /// Test levels
        levels: Vec<LevelRow> = plain(),
    }
}

outputs! {
    struct LevelRow {
        /// Temperature
        temperature: Option<f64> = result(Temperature).symbol("T"),
        /// Stress
        stress: Option<f64> = result(STRESS).symbol("S"),
        /// Units
        sample_size: u64 = plain(),
        /// Failures
        failures: u64 = plain(),
        /// Acceleration factor
        /// The life in service over the life at this level.
        acceleration_factor: f64 = plain().symbol("A"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("accelerated-life-fit", "Accelerated life test fit", solve)
        .question("From a test at raised temperature or stress, what is the life in service?")
        .keywords(&[
            "ALT", "Arrhenius", "activation energy", "inverse power law", "life-stress", "acceleration factor",
            "Weibull", "lognormal", "B10", "censored", "regression", "oven test", "voltage endurance",
        ])
        .assumes(&[
            "Each unit stays at one level throughout its test, and fails by the same mechanism as in service.",
            "A harsher level only shortens the time scale: the Weibull shape or the lognormal sigma is the same at every level.",
            "The law holds all the way to the service level. The bounds allow for the size of the sample, but not for a wrong law.",
            "Temperature and stress act independently: the exponent does not change with the temperature.",
        ])
        .source("W. Nelson, Accelerated Testing", "")
        .related("acceleration-factor", "The factor from an activation energy or an exponent that is already known.")
        .related("life-data-fit", "For lives at one condition, with more families and methods.")
        .related("sn-fit", "The inverse power law in the terms of fatigue, with the strength at a given life.")
}

impl Inputs {
    fn law(&self) -> LifeStressLaw {
        match self.model {
            Model::Arrhenius => LifeStressLaw::Arrhenius,
            Model::InversePower => LifeStressLaw::InversePower,
            Model::ArrheniusPower => LifeStressLaw::ArrheniusPower,
        }
    }

    fn service(&self) -> Condition {
        condition(self.use_temperature, self.use_stress)
    }
}

/// What the law lacks is the same everywhere.
fn condition(temperature: Option<f64>, stress: Option<f64>) -> Condition {
    Condition { temperature: temperature.unwrap_or(1.0), stress: stress.unwrap_or(1.0) }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let mut levels = Levels::default();
    for (index, row) in input.data.iter().enumerate() {
        levels.push(condition(row.temperature, row.stress), row.life.observation(index)?, row.life.count);
    }
    let (levels, law) = (levels.as_slice(), input.law());
    let fit = AcceleratedFit::new(levels, law, input.family.into()).map_err(refusal)?;
    sheet.progress(0.2);
    let service = fit.at(input.service());
    let distribution = variable_of(&service).ok_or_else(|| {
        let far = if law.has_temperature() { Inputs::use_temperature } else { Inputs::use_stress };
        Refusal::at(far, "The service level is so far from the tested ones that its life cannot be computed. Check {@:name} and its unit.")
    })?;

    let confidence = input.sureness.by(input.bounds_by.bounds);
    let shift = density_shift(total(levels, Sample::timed_failures), sheet);
    let level_row = |Level { condition, sample }: &Level| LevelRow {
        temperature: law.has_temperature().then_some(condition.temperature),
        stress: law.has_stress().then_some(condition.stress),
        sample_size: sample.size() as u64,
        failures: sample.failures() as u64,
        acceleration_factor: service.size().value() / fit.at(*condition).size().value(),
    };
    let tests_scatter = sheet.wants(Outputs::common_scatter_p_value);
    let output = Outputs {
        forecast: Forecast::of(&service, distribution, &input.questions, confidence, sheet),
        activation_energy: fit
            .activation_energy()
            .map(|energy| Bounded::of(&energy, bounds_of!(activation_energy), confidence, sheet)),
        exponent: fit
            .exponent()
            .map(|exponent| Bounded::of(&exponent, bounds_of!(exponent), confidence, sheet)),
        spread: Spread::of(&service, confidence, sheet),
        size: Size::of(&service, confidence, sheet),
        log_likelihood: service.log_likelihood() + shift,
        aicc: service.aicc().map(|aicc| aicc - 2.0 * shift),
        common_scatter_p_value: tests_scatter
            .then(|| common_scatter_p_value(levels, input.family.into()))
            .flatten(),
        levels: levels.iter().map(level_row).collect(),
    };
    let failures = total(levels, Sample::failures);
    warn(&output, failures, sheet);
    warn_of_fisher(confidence, failures, sheet);
    if sheet.explains() {
        sheet.progress(0.6);
        explain(input, &output, &service, levels, sheet);
        figures::draw(input, &output, &fit, levels, sheet);
    }
    Ok(output)
}

fn total(levels: &[Level], count: fn(&Sample) -> f64) -> f64 {
    levels.iter().map(|level| count(&level.sample)).sum()
}

fn refusal(error: FitError) -> Refusal {
    let message = match error {
        FitError::NoFailures | FitError::TooFewLevels => {
            "The fit needs failures at two levels or more, to see how life changes between them. Test for longer, or add a harsher level."
        }
        FitError::CollinearLevels => {
            "The effects of temperature and stress cannot be told apart: the levels with failures lie on one straight line in 1/T and ln S, as any two do. Add a level that changes only one of them."
        }
        FitError::NoMaximum => {
            "These data have no best fit: the law can pass through every failure with no scatter, or steepen without limit. More failures are needed, at different times."
        }
        _ => {
            "The search for the best fit did not settle. Check the times and levels, or try the other family."
        }
    };
    Refusal::at(Inputs::data, message)
}

fn warn(output: &Outputs, failures: f64, sheet: &mut Sheet) {
    let energy = output.activation_energy.map(|energy| energy.value);
    sheet.warn_if(
        energy.is_some_and(|energy| energy <= 0.0),
        "The fitted life grows with temperature, so heat does not accelerate these failures. Check the data.",
    );
    sheet.warn_if(
        output.exponent.is_some_and(|exponent| exponent.value <= 0.0),
        "The fitted life grows with stress, so this stress does not accelerate these failures. Check the data.",
    );
    sheet.warn_if(
        energy.is_some_and(|energy| energy > HIGHEST_USUAL_ENERGY),
        "An activation energy above 2 eV is unusual. A new failure mechanism at the hottest level would explain it, and would make the life in service far too long.",
    );
    sheet.warn_if(
        failures < FEWEST_FAILURES,
        "With fewer than 10 failures, the slope and the life in service are very uncertain.",
    );
    let with_failures = output.levels.iter().filter(|level| level.failures > 0);
    let mildest = with_failures.map(|level| level.acceleration_factor).fold(f64::INFINITY, f64::min);
    if mildest > FARTHEST_FACTOR {
        sheet.warn(say!(
            "Even the mildest level with failures is accelerated {} times. So long a reach rests on the law far more than on the data.",
            mildest
        ));
    }
    sheet.warn_if(
        output.common_scatter_p_value.is_some_and(|p| p.value() < SIGNIFICANCE),
        "Fitted separately, the levels differ in scatter (p = {common_scatter_p_value:2}). The failure mechanism may change between them: examine the failed parts.",
    );
}

fn explain(input: &Inputs, output: &Outputs, service: &Fit, levels: &[Level], sheet: &mut Sheet) {
    let law = input.law();
    sheet.headline(&[Forecast::b_life, bounds_of!(b_life)[0], Outputs::activation_energy, Outputs::exponent]);
    sheet.summary(say!(
        "In service the {} life is {b_life}.{}",
        input.questions.life_name(),
        input.sureness.sentence(&output.forecast.b_life, ANY)
    ));
    note_likelihood(sheet);
    sheet.note(say!(
        "All the levels share one {}. The law gives the {}, and the lives and reliabilities are those in service.",
        if input.family == ScatterFamily::Weibull { "Weibull shape" } else { "lognormal sigma" },
        parameter_name(service.family().size_parameter())
    ));

    let factor = |temperature: &str, stress: &str| {
        let heat = format!("exp(activation_energy / boltzmann * (1 / use_temperature - 1 / {temperature}))");
        let load = format!("({stress} / use_stress)^exponent");
        match law {
            LifeStressLaw::Arrhenius => heat,
            LifeStressLaw::InversePower => load,
            LifeStressLaw::ArrheniusPower => format!("{heat} * {load}"),
        }
    };
    if let Ok(unit) = shay_units::Unit::parse("eV/K") {
        sheet.define("boltzmann", "Boltzmann's constant", plain().symbol("k_B"), (BOLTZMANN, unit));
    }
    explain_likelihood(&levels.iter().map(|level| &level.sample).collect::<Vec<_>>(), sheet);
    sheet.remark("The scatter, the life in service and the law's slope are fitted together. The maximum is ℓ = {log_likelihood}, and the life in service is {distribution}.");
    sheet.define("sample_size", "Units", plain().symbol("n"), total(levels, Sample::size));
    explain_aicc(service.parameter_count(), sheet);
    let harshest = (0..levels.len()).fold(0, |harshest, index| {
        let factor = |index: usize| output.levels[index].acceleration_factor;
        if factor(index) > factor(harshest) { index } else { harshest }
    });
    let cell = |column| Outputs::levels.cell(harshest, column);
    sheet
        .step(
            cell(LevelRow::acceleration_factor),
            factor(&cell(LevelRow::temperature).0, &cell(LevelRow::stress).0),
        )
        .titled("Acceleration factor of the harshest level");
    Forecast::explain(service.family(), sheet);
    input.sureness.explain(input.bounds_by.bounds, output.log_likelihood, sheet);
}
