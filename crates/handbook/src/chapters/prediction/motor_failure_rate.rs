//! `motor-failure-rate`: a small electric motor's bearings and winding, by MIL-HDBK-217F.

use shay_core::numeric::at_least;
use shay_core::prediction::Motor;

use super::ONLY_COMPARES;
use crate::prelude::*;
use crate::shared::interference::Survival;

const ZERO_CELSIUS: f64 = 273.15;
const COVERED: (f64, f64) = (ZERO_CELSIUS - 40.0, ZERO_CELSIUS + 140.0);

inputs! {
    struct Inputs {
        /// Service period
        /// The running time until overhaul or replacement.
        time: f64 = quantity(Time).symbol("t"),
        /// Ambient temperature
        /// Of the air around the motor. It is not needed if both lives are given.
        ambient_temperature: Option<f64> = quantity(Temperature).above(Motor::COLDEST).slider(COVERED.0, COVERED.1),
        /// Bearing characteristic life
        /// It replaces the standard's formula.
        bearing_characteristic_life: Option<f64> = quantity(Time).symbol("α_B").heading("Lives, if known"),
        /// Winding characteristic life
        /// It replaces the standard's formula.
        winding_characteristic_life: Option<f64> = quantity(Time).symbol("α_W"),
    }
}

outputs! {
    struct Outputs {
        /// Average failure rate
        /// Over the service period, from new.
        average_failure_rate: f64 = result(FailureRate).symbol("λ").headline(),
        survival: Survival = plain(),
        /// Bearings' average rate
        bearing_failure_rate: f64 = result(FailureRate).symbol("λ_B"),
        /// Winding's rate
        winding_failure_rate: f64 = result(FailureRate).symbol("λ_W"),
        /// Hazard at the end of the period
        hazard_rate: f64 = result(FailureRate).symbol("h"),
        /// Bearing characteristic life
        bearing_characteristic_life: f64 = result(Time).symbol("α_B"),
        /// Winding characteristic life
        winding_characteristic_life: f64 = result(Time).symbol("α_W"),
        /// Mean life
        mean_life: f64 = result(Time).symbol("θ"),
        /// B10 life
        /// By this age a tenth have failed.
        b10_life: f64 = result(Time).symbol("B_10"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("motor-failure-rate", "Motor failure rate", solve)
        .question("How often will a small electric motor fail over its service period?")
        .keywords(&["MIL-HDBK-217", "electric motor", "fan", "winding", "insulation", "FIT", "MTBF", "B10"])
        .assumes(&[
            "The bearings wear out with a Weibull shape of 3, the winding fails at a constant rate, and either stops the motor.",
            "The motor is replaced or overhauled at the end of the service period, so the average rate holds only for that period.",
            "Only the ambient temperature counts. Load, speed, brushes and the type of motor do not.",
            "Notice 2 of the standard keeps both life formulas, but has a rate that depends on the type of motor. This is the earlier rate.",
        ])
        .source("US Department of Defense, MIL-HDBK-217F, Reliability Prediction of Electronic Equipment", "section 12.1")
        .related("bearing-life", "A bearing's life from its load and speed, not from the temperature.")
        .related("system-failure-rate", "Adds this average rate to those of the other parts.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let (bearing, winding) = (input.bearing_characteristic_life, input.winding_characteristic_life);
    let temperature = input.ambient_temperature.filter(|_| bearing.is_none() || winding.is_none());
    let standard = temperature.map(Motor::at_temperature);
    let lives = bearing
        .or(standard.map(|motor| motor.bearing_life))
        .zip(winding.or(standard.map(|motor| motor.winding_life)));
    let Some((bearing_life, winding_life)) = lives else {
        return Err(Refusal::at(
            Inputs::ambient_temperature,
            "Give the ambient temperature, or both characteristic lives.",
        ));
    };
    let (motor, time) = (Motor { bearing_life, winding_life }, input.time);
    sheet.warn_if(
        temperature.is_some_and(|kelvin| !(at_least(kelvin, COVERED.0) && at_least(COVERED.1, kelvin))),
        "The standard covers −40 to 140 °C. At {ambient_temperature} its formulas are extrapolated.",
    );
    sheet.warn_if(
        !at_least(bearing_life, time),
        "The service period is longer than the bearings' characteristic life of {bearing_characteristic_life}. Most motors fail before it ends, and an average rate means little.",
    );
    sheet.note(ONLY_COMPARES);
    let survival = Survival::from(Probability::surviving(motor.cumulative_hazard(time)));
    if sheet.explains() {
        sheet.summary(say!(
            "{} That is over {time}, by when the hazard has reached {hazard_rate:3}.",
            parts_failing(survival.failure_probability)
        ));
        explain(input, temperature, sheet);
        sheet.plot(hazard_chart(&motor, time, sheet));
        sheet.plot(life_chart(input, temperature, sheet));
    }
    Ok(Outputs {
        average_failure_rate: motor.average_bearing_rate(time) + motor.winding_rate(),
        survival,
        bearing_failure_rate: motor.average_bearing_rate(time),
        winding_failure_rate: motor.winding_rate(),
        hazard_rate: motor.hazard(time),
        bearing_characteristic_life: bearing_life,
        winding_characteristic_life: winding_life,
        mean_life: motor.mean_life().or_refuse(Inputs::bearing_characteristic_life)?,
        b10_life: motor.b10_life().or_refuse(Inputs::bearing_characteristic_life)?,
    })
}

fn explain(input: &Inputs, temperature: Option<f64>, sheet: &mut Sheet) {
    if let Some(kelvin) = temperature {
        sheet.define("celsius", "Degrees Celsius", plain().symbol("T_C"), kelvin - ZERO_CELSIUS);
        sheet.define(
            "absolute",
            "Absolute temperature, with the standard's offset",
            plain().symbol("T"),
            kelvin - Motor::COLDEST,
        );
        sheet.step("absolute", "celsius + 273");
    }
    if input.bearing_characteristic_life.is_none() {
        sheet.step(
            Outputs::bearing_characteristic_life,
            "(10^(2.534 - 2357 / absolute) + 1 / (10^(20 - 4500 / absolute) + 300))^(-1) * [1 h]",
        );
    }
    if input.winding_characteristic_life.is_none() {
        sheet.step(Outputs::winding_characteristic_life, "10^(2357 / absolute - 1.83) * [1 h]");
    }
    sheet.step(Outputs::bearing_failure_rate, "time^2 / bearing_characteristic_life^3");
    sheet.step(Outputs::winding_failure_rate, "1 / winding_characteristic_life");
    sheet.step(Outputs::average_failure_rate, "bearing_failure_rate + winding_failure_rate");
    sheet.step(Outputs::hazard_rate, "3 * bearing_failure_rate + winding_failure_rate");
    sheet.step(Survival::reliability, "exp(-average_failure_rate * time)");
    sheet.step(Survival::failure_probability, "1 - reliability");
    sheet.root(
        Outputs::b10_life,
        "(b10_life / bearing_characteristic_life)^3 + b10_life / winding_characteristic_life = -ln(0.9)",
    );
    sheet.step(
        Outputs::mean_life,
        "integral(exp(-(x / bearing_characteristic_life)^3 - x / winding_characteristic_life), 0, infinity)",
    );
}

fn hazard_chart(motor: &Motor, time: f64, sheet: &Sheet) -> Chart {
    let curve = |hazard: &dyn Fn(f64) -> f64, label| Mark::line(sample(0.0, 1.4 * time, hazard)).label(label);
    let average = motor.cumulative_hazard(time) / time;
    Chart::new("Hazard against age", sheet.axis_of("Running time", Time), sheet.axis_of("Hazard", FailureRate).from_zero())
        .caption("The winding's hazard is level, and the bearings' grows as the square of age. The average is too high for a new motor and too low for an old one.")
        .with(curve(&|age| motor.hazard(age), "Motor").tone(Tone::Result).bold().solid())
        .with(curve(&|age| motor.bearing_hazard(age), "Bearings").tone(Tone::Load).solid())
        .with(curve(&|_| motor.winding_rate(), "Winding").tone(Tone::Strength).solid())
        .with(Mark::line([(0.0, average), (time, average)]).label("Average").tone(Tone::Ink).dashed())
        .with(Mark::working_point(time, motor.hazard(time)).label("End of service"))
}

fn life_chart(input: &Inputs, temperature: Option<f64>, sheet: &Sheet) -> Chart {
    let ambient = temperature.unwrap_or(COVERED.0);
    let marks = |life: fn(Motor) -> f64, given: Option<f64>, label: &str, tone| {
        let standard = |kelvin| life(Motor::at_temperature(kelvin));
        let curve = Mark::line(sample(COVERED.0.min(ambient), COVERED.1.max(ambient), standard));
        let own = match given {
            Some(life) => Mark::y_rule(life).label(format!("{label}, as given")),
            None => Mark::point(ambient, standard(ambient)).marker(Marker::Circle),
        };
        [curve.label(label).tone(tone).solid(), own.tone(tone)]
    };
    let axes = (sheet.axis(Inputs::ambient_temperature), sheet.axis_of("Characteristic life", Time).log());
    Chart::new("The standard's lives against temperature", axes.0, axes.1)
        .caption("Heat shortens both lives. The bearings' life also falls in the cold.")
        .with_all(marks(
            |motor| motor.bearing_life,
            input.bearing_characteristic_life,
            "Bearings",
            Tone::Load,
        ))
        .with_all(marks(
            |motor| motor.winding_life,
            input.winding_characteristic_life,
            "Winding",
            Tone::Strength,
        ))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_outside_the_standard_s_temperatures_and_past_the_bearings_life() {
        let motor = |changes| run_case("motor-failure-rate", "handbook-4.1-temperature", changes);
        assert!(motor("{}").warnings.is_empty());
        assert!(motor(r#"{"ambient_temperature": "-40 degF", "time": "1 h"}"#).warnings.is_empty());
        assert!(motor(r#"{"ambient_temperature": "-41 degC"}"#).warns("extrapolated"));
        assert!(motor(r#"{"ambient_temperature": "141 degC"}"#).warns("extrapolated"));
        assert!(motor(r#"{"time": "35000 h"}"#).warns("longer than the bearings'"));
        assert_eq!(motor(r#"{"ambient_temperature": "-273 degC"}"#).refusal().0, "ambient_temperature");
    }
}
