//! `life-stress`: the acceleration factor of a test at a higher effort and temperature.

use shay_core::acceleration::Acceleration;
use shay_core::parametric::meets;

use crate::prelude::*;

/// Past this the part may well fail in another way.
const LARGEST_USUAL_FACTOR: f64 = 100.0;
/// A time or a number of cycles.
const LIFE: Measured = Measured::any(1);

choice! {
    enum Form {
        /// Power law
        Power = "power",
        /// Hyperbolic sine
        Sinh = "sinh",
    }
}

inputs! {
    struct Inputs {
        /// Effort in use
        /// Whatever drives the stress: a force, a torque, a pressure difference or a voltage.
        use_effort: f64 = quantity(ANY).symbol("e_0"),
        /// Effort on test
        test_effort: f64 = quantity(ANY).symbol("e_1"),
        /// Law
        form: Form = choice().or("power"),
        /// Exponent
        exponent: Option<f64> = number().symbol("n").when("form", &["power"]),
        /// Effort scale
        /// The law is linear well below this effort, and exponential well above it.
        effort_scale: Option<f64> = quantity(ANY).symbol("s").when("form", &["sinh"]),
        /// Life on test
        /// A time, or a plain number of cycles.
        test_life: Option<f64> = quantity(LIFE).symbol("L_1"),
        /// Activation energy
        /// At 0 the temperature has no effect.
        activation_energy: f64 = quantity(ActivationEnergy).at_least(0.0).symbol("E").or("0 eV").heading("Temperature"),
        /// Temperature in use
        use_temperature: Option<f64> = quantity(Temperature).symbol("T_0"),
        /// Temperature on test
        test_temperature: Option<f64> = quantity(Temperature).symbol("T_1"),
    }
}

outputs! {
    struct Outputs {
        /// Acceleration factor
        /// Life in use over life on test.
        acceleration_factor: f64 = plain().symbol("A").headline(),
        /// Life in use
        use_life: Option<f64> = result(LIFE).symbol("L_0").headline(),
        /// Effort ratio
        effort_ratio: f64 = plain().symbol("r"),
        /// Effort factor
        effort_factor: f64 = plain().symbol("A_e"),
        /// Temperature factor
        temperature_factor: f64 = plain().symbol("A_T"),
        /// Equivalent exponent
        /// That of the power law through the same two points.
        equivalent_exponent: Option<f64> = plain().symbol("n_eq"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("life-stress", "Life against effort", solve)
        .question("How many times faster does a part age on test than in use?")
        .keywords(&["acceleration factor", "inverse power law", "Arrhenius", "sinh", "accelerated life test", "ALT"])
        .assumes(&[
            "The part fails in the same way on test as in use, so the test only speeds up the clock.",
            "Effort and temperature act separately, and their factors multiply.",
            "The exponent and the activation energy are known. A small error in either is a large one in the factor.",
        ])
        .source(sources::WOO, "equations 5 to 8")
        .related("acceleration-factor", "The Handbook's laws, which add thermal cycling and duty but have no hyperbolic sine.")
        .related("accelerated-life-fit", "Finds the exponent and the activation energy from tests at several levels.")
        .related("parametric-test-plan", "Uses this factor to size a test.")
}

impl Inputs {
    /// Of a test at this effort and the temperature of use.
    fn at_effort(&self, effort: f64) -> Acceleration {
        match (self.exponent, self.effort_scale) {
            (Some(exponent), _) => Acceleration::inverse_power(self.use_effort, effort, exponent),
            (None, Some(scale)) => Acceleration::hyperbolic_sine(self.use_effort, effort, scale),
            (None, None) => Acceleration::NONE,
        }
    }

    /// The temperatures in use and on test, if they have an effect.
    fn temperatures(&self) -> Result<Option<(f64, f64)>, Refusal> {
        if self.activation_energy == 0.0 {
            return Ok(None);
        }
        Ok(Some((
            Self::use_temperature.need(self.use_temperature)?,
            Self::test_temperature.need(self.test_temperature)?,
        )))
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let temperatures = input.temperatures()?;
    let effort = input.at_effort(input.test_effort);
    let heat = temperatures.map_or(Acceleration::NONE, |(used, tested)| {
        Acceleration::arrhenius(input.activation_energy, used, tested)
    });
    let factor = |acceleration: Acceleration, cause| {
        acceleration.factor().ok_or_else(|| {
            Refusal::at(
                cause,
                "The factor is too large or too small to compute. Check {@:cite} and its unit.",
            )
        })
    };
    let (effort_factor, temperature_factor) =
        (factor(effort, Inputs::test_effort)?, factor(heat, Inputs::test_temperature)?);
    let heat_leads = temperature_factor.ln().abs() > effort_factor.ln().abs();
    let acceleration_factor =
        factor(effort.and(heat), if heat_leads { Inputs::test_temperature } else { Inputs::test_effort })?;
    sheet.warn_if(!meets(acceleration_factor, 1.0), "The factor is below 1: this test is gentler than use.");
    sheet.warn_if(
        !meets(LARGEST_USUAL_FACTOR, acceleration_factor),
        "The factor is above 100. Confirm that the part still fails in the same way as it does in use.",
    );
    sheet.warn_if(
        temperatures.is_none()
            && input.use_temperature.zip(input.test_temperature).is_some_and(|(used, tested)| used != tested),
        "The temperatures have no effect while the activation energy is 0.",
    );
    let efforts_differ = !shay_core::numeric::nearly_equal(input.use_effort, input.test_effort);
    let equivalent_exponent =
        effort.equivalent_exponent(input.use_effort, input.test_effort).filter(|_| efforts_differ);
    if sheet.explains() {
        explain(input, temperatures.is_some(), sheet);
        sheet.plot(life_chart(input, temperatures.map(|_| heat), equivalent_exponent, sheet));
        sheet.plot(factor_chart(input, temperatures, acceleration_factor, sheet));
    }
    Ok(Outputs {
        acceleration_factor,
        use_life: input.test_life.map(|life| life * acceleration_factor),
        effort_ratio: input.test_effort / input.use_effort,
        effort_factor,
        temperature_factor,
        equivalent_exponent,
    })
}

fn explain(input: &Inputs, is_heated: bool, sheet: &mut Sheet) {
    /// Past this a hyperbolic sine overflows, and has long been an exponential.
    const LARGEST_SINH: f64 = 700.0;
    sheet.summary(match input.test_life {
        Some(_) => "The part ages {acceleration_factor:3} times as fast on test, so a life of {test_life} there stands for {use_life:3} in use.",
        None => "Each hour or cycle on test stands for {acceleration_factor:3} in use.",
    });
    sheet.step(Outputs::effort_ratio, "test_effort / use_effort");
    sheet.step(
        Outputs::effort_factor,
        match input.effort_scale {
            None => "effort_ratio^exponent",
            Some(scale) if input.use_effort.max(input.test_effort) > LARGEST_SINH * scale => {
                "exp((test_effort - use_effort) / effort_scale) \
                 * ((1 - exp(-2 * test_effort / effort_scale)) / (1 - exp(-2 * use_effort / effort_scale)))"
            }
            Some(_) => "sinh(test_effort / effort_scale) / sinh(use_effort / effort_scale)",
        },
    );
    if input.form == Form::Sinh {
        sheet.step(Outputs::equivalent_exponent, "ln(effort_factor) / ln(effort_ratio)");
    }
    if is_heated {
        sheet.step(
            Outputs::temperature_factor,
            "exp(activation_energy / [8.617333262e-5 eV/K] * (1 / use_temperature - 1 / test_temperature))",
        );
    }
    sheet.step(Outputs::acceleration_factor, "effort_factor * temperature_factor");
    sheet.step(Outputs::use_life, "acceleration_factor * test_life");
}

/// From a little below the lower effort to a little above the higher.
fn effort_range(input: &Inputs) -> (f64, f64) {
    let (low, high) = (input.use_effort.min(input.test_effort), input.use_effort.max(input.test_effort));
    let margin = if high > low { (high / low).powf(0.35) } else { 1.5 };
    (low / margin, high * margin)
}

fn life_chart(input: &Inputs, heat: Option<Acceleration>, exponent: Option<f64>, sheet: &Sheet) -> Chart {
    let (low, high) = effort_range(input);
    let life = |effort, heat| input.at_effort(effort).and(heat).relative_life();
    let curve = |heat| Mark::line(sample_log(low, high, |effort| life(effort, heat))).solid();
    let power_law = exponent.filter(|_| input.form == Form::Sinh).map(|exponent| {
        let life = |effort| Acceleration::inverse_power(input.use_effort, effort, exponent).relative_life();
        Mark::line(sample_log(low, high, life)).label("Equivalent power law").tone(Tone::Ink).thin().dashed()
    });
    let in_use = match heat {
        Some(_) => sheet.text("At {use_temperature}"),
        None => input.form.label().into(),
    };
    let tested = life(input.test_effort, heat.unwrap_or(Acceleration::NONE));
    Chart::new(
        "Life against effort",
        sheet.axis_of("Effort", ANY).log(),
        Axis::new("Life, relative to that in use").log(),
    )
    .caption("The drop from the point of use to that of the test is the acceleration factor.")
    .with(curve(Acceleration::NONE).label(in_use).tone(Tone::Strength))
    .with_all(heat.map(|heat| curve(heat).label(sheet.text("At {test_temperature}")).tone(Tone::Load)))
    .with_all(power_law)
    .with(Mark::point(input.use_effort, 1.0).label("Use").tone(Tone::Ink))
    .with(Mark::working_point(input.test_effort, tested).label("Test"))
}

/// Against the test's temperature where that has an effect, and otherwise against its effort.
fn factor_chart(input: &Inputs, temperatures: Option<(f64, f64)>, factor: f64, sheet: &Sheet) -> Chart {
    let value = |acceleration: Acceleration| acceleration.factor().unwrap_or(f64::NAN);
    let (varied, name, present, curve) = match temperatures {
        Some((used, tested)) => {
            let effort = input.at_effort(input.test_effort);
            let at =
                |kelvin| value(effort.and(Acceleration::arrhenius(input.activation_energy, used, kelvin)));
            (
                "temperature",
                Inputs::test_temperature,
                tested,
                sample(0.97 * used.min(tested), 1.08 * used.max(tested), at),
            )
        }
        None => {
            let (low, high) = effort_range(input);
            (
                "effort",
                Inputs::test_effort,
                input.test_effort,
                sample(low, high, |effort| value(input.at_effort(effort))),
            )
        }
    };
    Chart::new(
        format!("Acceleration factor against test {varied}"),
        sheet.axis(name),
        sheet.axis(Outputs::acceleration_factor).log(),
    )
    .caption(
        "A harsher test is shorter, but is more likely to break the part in a way that service never would.",
    )
    .with(
        Mark::y_span(LARGEST_USUAL_FACTOR, f64::INFINITY)
            .label("Check the failure mode")
            .tone(Tone::Failure)
            .backdrop(),
    )
    .with(Mark::line(curve).tone(Tone::Result))
    .with(Mark::working_point(present, factor).label("This test"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    fn drawer(changes: &str) -> shay_schema::Report {
        run_case("life-stress", "woo-drawer-acceleration", changes)
    }

    #[test]
    fn warns_of_a_gentle_test_a_harsh_one_and_unused_temperatures() {
        assert!(drawer(r#"{"test_effort": "3.4 kN"}"#).warnings.is_empty());
        assert!(drawer(r#"{"test_effort": "3.5 kN"}"#).warns("above 100"));
        assert!(drawer(r#"{"test_effort": "0.3 kN"}"#).warns("gentler than use"));
        assert!(
            drawer(r#"{"use_temperature": "20 degC", "test_temperature": "60 degC"}"#).warns("no effect")
        );
        assert!(!drawer(r#"{"test_effort": "340 N"}"#).has("equivalent_exponent"));
    }

    #[test]
    fn an_overflow_is_refused_at_its_cause() {
        assert_eq!(drawer(r#"{"exponent": 2000}"#).refusal().0, "test_effort");
        assert_eq!(drawer(r#"{"activation_energy": "1 eV"}"#).refusal().0, "use_temperature");
        let frozen =
            r#"{"activation_energy": "1 eV", "use_temperature": "300 K", "test_temperature": "1 K"}"#;
        assert_eq!(drawer(frozen).refusal().0, "test_temperature");
    }
}
