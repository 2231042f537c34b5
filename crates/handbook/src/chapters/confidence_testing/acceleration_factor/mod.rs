//! `acceleration-factor`: how much service an hour of a harsher test stands for.

mod figures;
mod law;

use shay_core::acceleration::{Acceleration, BOLTZMANN};
use shay_core::numeric::{at_least, nearly_equal};

use crate::declare::InputName;
use crate::prelude::*;
use law::Law;

const ELECTRONVOLT: f64 = 1.602_176_634e-19;
const USUAL_ENERGIES: (f64, f64) = (0.05 * ELECTRONVOLT, 1.5 * ELECTRONVOLT);
const USUAL_EXPONENTS: (f64, f64) = (0.5, 12.0);
const GREATEST_USUAL_FACTOR: f64 = 50.0;

const DUTY: Measured = Measured::any(1);
const TEST_TIME: Measured = Measured::any(2);
const USE_TIME: Measured = Measured::any(3);

choice! {
    enum Model {
        /// Arrhenius: temperature
        Arrhenius = "arrhenius",
        /// Inverse power: stress, load or speed
        InversePower = "inverse-power",
        /// Eyring: temperature and stress
        Eyring = "eyring",
        /// Coffin-Manson: temperature cycles
        CoffinManson = "coffin-manson",
        /// Duty only: more use in less time
        DutyOnly = "duty-only",
    }
}

inputs! {
    struct Inputs {
        /// Model
        model: Model = choice(),
        heat: Option<Heat> = group().when("model", &["arrhenius", "eyring"]),
        stresses: Option<Stresses> = group().when("model", &["inverse-power", "eyring"]),
        cycles: Option<Cycles> = group().when("model", &["coffin-manson"]),
        /// Exponent
        /// The Handbook puts most mechanical processes at 0.5 to 7.
        exponent: Option<f64> = number().symbol("N").when("model", &["inverse-power", "eyring", "coffin-manson"]),
        /// Interaction
        /// How far the use stress changes the activation energy, as a fraction of it.
        interaction: Option<f64> = number().signed().or(0.0).symbol("d").slider(-0.2, 0.2).when("model", &["eyring"]),
        /// Duty in use
        /// A fraction of the time, or cycles in a time.
        use_duty: Option<f64> = quantity(DUTY).symbol("D_u").heading("Duty"),
        /// Duty on test
        test_duty: Option<f64> = quantity(DUTY).symbol("D_t"),
        /// Test time
        /// To find the service that it stands for.
        test_time: Option<f64> = quantity(TEST_TIME).symbol("t_t").heading("Convert"),
        /// Service time
        /// To find the test that stands for it.
        use_time: Option<f64> = quantity(USE_TIME).symbol("t_u"),
    }
}

inputs! {
    #[derive(Clone, Copy)]
    struct Heat {
        /// Activation energy
        /// The Handbook puts mechanical processes at 0.05 to 0.2 eV.
        activation_energy: f64 = quantity(ActivationEnergy).symbol("E"),
        /// Temperature in use
        use_temperature: f64 = quantity(Temperature).symbol("T_u"),
        /// Temperature on test
        test_temperature: f64 = quantity(Temperature).symbol("T_t"),
    }
}

inputs! {
    struct Stresses {
        /// Stress in use
        /// Or a load, a speed or a voltage.
        use_stress: f64 = quantity(ANY).symbol("S_u"),
        /// Stress on test
        test_stress: f64 = quantity(ANY).symbol("S_t"),
    }
}

inputs! {
    struct Cycles {
        /// Low temperature in use
        use_low_temperature: f64 = quantity(Temperature).symbol("T_u,low"),
        /// High temperature in use
        use_high_temperature: f64 = quantity(Temperature).symbol("T_u,high"),
        /// Low temperature on test
        test_low_temperature: f64 = quantity(Temperature).symbol("T_t,low"),
        /// High temperature on test
        test_high_temperature: f64 = quantity(Temperature).symbol("T_t,high"),
    }
}

outputs! {
    struct Outputs {
        /// Acceleration factor
        acceleration_factor: f64 = plain().symbol("A").headline(),
        /// Service that the test stands for
        equivalent_use_time: Option<f64> = result(TEST_TIME).symbol("t_eq").headline(),
        /// Test time needed
        required_test_time: Option<f64> = result(USE_TIME).symbol("t_req").headline(),
        /// Temperature factor
        temperature_factor: f64 = plain().symbol("A_T"),
        /// Stress factor
        stress_factor: f64 = plain().symbol("A_S"),
        /// Interaction factor
        interaction_factor: f64 = plain().symbol("A_I"),
        /// Duty factor
        duty_factor: f64 = plain().symbol("A_D"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("acceleration-factor", "Acceleration factor", solve)
        .question("How much service does an hour of a harsher test stand for?")
        .keywords(&[
            "accelerated life test",
            "ALT",
            "Arrhenius",
            "inverse power law",
            "Eyring",
            "Coffin-Manson",
            "thermal cycling",
            "activation energy",
            "duty cycle",
        ])
        .assumes(&[
            "The part fails in the same way on test as in service. The chapter's checklist helps to tell.",
            "The test only speeds up the clock: it leaves the shape of the life distribution as it is.",
            "The conditions are steady, and the law's constants are known for this material and failure mode.",
            "Eyring's law is taken as life ∝ S⁻ᴺ exp[(1 + DS) E/(kT)], and the interaction is D times the use stress.",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("demonstration-test", "Turns this factor into a sample size and a test time.")
        .related("accelerated-life-fit", "Finds the exponent or the activation energy from tests at several stresses.")
        .related("life-stress", "Woo's forms of these laws, with the hyperbolic sine.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let law = Law::of(input)?;
    let factor = |acceleration: Acceleration, culprit: InputName| {
        acceleration.factor().ok_or_else(|| {
            Refusal::at(
                culprit,
                "The acceleration is too large or too small to compute. Check {@:name} and its unit.",
            )
        })
    };
    let temperature_factor = factor(law.by_temperature(), Heat::activation_energy)?;
    let stress_factor = factor(law.by_stress(), Inputs::exponent)?;
    let interaction_factor = factor(law.by_interaction(), Inputs::interaction)?;
    let duty_factor = factor(law.by_duty(), Inputs::test_duty)?;
    let acceleration_factor = factor(law.in_all(), Inputs::model)?;
    let output = Outputs {
        acceleration_factor,
        equivalent_use_time: input.test_time.map(|time| acceleration_factor * time),
        required_test_time: input.use_time.map(|time| time / acceleration_factor),
        temperature_factor,
        stress_factor,
        interaction_factor,
        duty_factor,
    };
    warn(input, acceleration_factor, sheet);
    if sheet.explains() {
        explain(input, &law, sheet);
        figures::draw(&law, sheet);
    }
    Ok(output)
}

fn warn(input: &Inputs, factor: f64, sheet: &mut Sheet) {
    let is_outside = |value: Option<f64>, (least, most)| {
        value.is_some_and(|value| !nearly_equal(value, value.clamp(least, most)))
    };
    sheet.warn_if(
        !at_least(factor, 1.0),
        "The factor is below 1: this test is milder than service. Check whether use and test are swapped.",
    );
    sheet.warn_if(
        !at_least(GREATEST_USUAL_FACTOR, factor),
        "A factor above 50 is a long extrapolation. Check that the failure mode has not changed.",
    );
    sheet.warn_if(
        is_outside(input.heat.map(|heat| heat.activation_energy), USUAL_ENERGIES),
        "An activation energy of {activation_energy} is outside the usual 0.05 to 1.5 eV.",
    );
    sheet.warn_if(
        is_outside(input.exponent, USUAL_EXPONENTS),
        "An exponent of {exponent} is outside the usual 0.5 to 12.",
    );
}

fn explain(input: &Inputs, law: &Law, sheet: &mut Sheet) {
    if let Ok(unit) = shay_units::Unit::parse("eV/K") {
        sheet.define("boltzmann", "Boltzmann's constant", plain().symbol("k"), (BOLTZMANN, unit));
    }
    let counts_cycles = input.cycles.is_some() && law.duty.is_none();
    sheet.summary(match (input.use_time, input.test_time) {
        (Some(_), _) => "To stand for {use_time} of service, the test must run for {required_test_time}.",
        (_, Some(_)) => "A test of {test_time} stands for {equivalent_use_time} of service.",
        _ if counts_cycles => "One cycle on test does the damage of {acceleration_factor} cycles in service.",
        _ => "One hour on test stands for {acceleration_factor} hours of service.",
    });
    if counts_cycles {
        sheet.note("With no duty given, this factor compares counts of cycles, not times.");
    }
    let mut factors = Vec::new();
    let mut step = |factor: &'static str, formula: String| {
        sheet.step(factor, formula);
        factors.push(factor);
    };
    if law.heat.is_some() {
        step(
            "temperature_factor",
            "exp(activation_energy / boltzmann * (1 / use_temperature - 1 / test_temperature))".into(),
        );
    }
    if input.stresses.is_some() {
        step("stress_factor", "(test_stress / use_stress)^exponent".into());
    }
    if input.cycles.is_some() {
        let swings =
            "(test_high_temperature - test_low_temperature) / (use_high_temperature - use_low_temperature)";
        step("stress_factor", format!("({swings})^exponent"));
    }
    if law.interaction != 0.0 {
        let gap = "1 / use_temperature - test_stress / (use_stress * test_temperature)";
        step("interaction_factor", format!("exp(interaction * activation_energy / boltzmann * ({gap}))"));
    }
    if law.duty.is_some() {
        step("duty_factor", "test_duty / use_duty".into());
    }
    sheet.step(Outputs::acceleration_factor, factors.join(" * "));
    sheet.step(Outputs::equivalent_use_time, "acceleration_factor * test_time");
    sheet.step(Outputs::required_test_time, "use_time / acceleration_factor");
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    fn factor(model: &str, changes: &str) -> shay_schema::Report {
        run_case("acceleration-factor", &format!("acceleration-factor-{model}"), changes)
    }

    #[test]
    fn warns_of_a_mild_test_and_of_a_long_extrapolation() {
        assert!(factor("arrhenius", "{}").warnings.is_empty());
        assert!(factor("arrhenius", r#"{"test_temperature": "20 degC"}"#).warns("milder than service"));
        assert!(factor("arrhenius", r#"{"activation_energy": "0.9 eV"}"#).warns("failure mode"));
    }

    #[test]
    fn warns_of_unusual_constants_that_the_model_uses() {
        assert!(
            factor("arrhenius", r#"{"activation_energy": "0.05 eV", "exponent": 99}"#).warnings.is_empty()
        );
        assert!(factor("arrhenius", r#"{"activation_energy": "0.04 eV"}"#).warns("0.05 to 1.5 eV"));
        assert!(factor("inverse-power", r#"{"exponent": 13}"#).warns("0.5 to 12"));
    }

    #[test]
    fn refuses_half_a_duty_an_empty_swing_and_an_overflow() {
        assert_eq!(factor("inverse-power", r#"{"test_duty": null}"#).refusal().0, "test_duty");
        assert_eq!(factor("inverse-power", r#"{"use_duty": null}"#).refusal().0, "use_duty");
        assert_eq!(factor("duty-only", r#"{"use_duty": null, "test_duty": null}"#).refusal().0, "use_duty");
        let level = factor("coffin-manson", r#"{"use_high_temperature": "10 degC"}"#);
        assert_eq!(level.refusal().0, "use_high_temperature");
        assert_eq!(factor("arrhenius", r#"{"activation_energy": "1 J"}"#).refusal().0, "activation_energy");
    }
}
