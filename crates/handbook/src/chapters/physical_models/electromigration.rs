//! `electromigration`: how long a thin conductor carries its current, by Black's law.

use shay_core::numeric::at_least;
use shay_core::physical::Conductor;

use super::life_check::{self, Demand, LifeCheck, LifeScatter};
use crate::prelude::*;

/// Aluminium's constant, which holds only with its exponent.
const ALUMINIUM: f64 = 2.85e15;
const ALUMINIUM_EXPONENT: f64 = 2.0;
/// In A/m².
const SELF_HEATING: f64 = 2e10;
/// In K.
const HOT: f64 = 600.0;
const ELECTRONVOLT: f64 = 1.602_176_634e-19;
const USUAL_ENERGY: (f64, f64) = (0.3 * ELECTRONVOLT, 1.5 * ELECTRONVOLT);

inputs! {
    struct Inputs {
        /// Cross-section
        cross_section: f64 = quantity(Area).symbol("A"),
        /// Current
        current: Option<f64> = quantity(Current).symbol("I").one_of("What it carries"),
        /// Current density
        current_density: Option<f64> = quantity(CurrentDensity).symbol("J").one_of("What it carries"),
        /// Temperature of the conductor
        /// Include its own heating.
        temperature: f64 = quantity(Temperature).symbol("T").slider(273.15, 523.15),
        /// Activation energy
        activation_energy: f64 = quantity(ActivationEnergy).symbol("E_a"),
        /// Material constant
        /// For cm², A/cm² and hours. Left out, it is 2.85e15: aluminium, with an exponent of 2.
        material_constant: Option<f64> = number().symbol("b").rare(),
        /// Current exponent
        current_exponent: f64 = number().or(ALUMINIUM_EXPONENT).symbol("n").rare(),
        /// Required life
        required_life: Option<f64> = quantity(Time).symbol("t_req").heading("Design check"),
        scatter: LifeScatter = group(),
    }
}

outputs! {
    struct Outputs {
        /// Median life
        life: f64 = result(Time).symbol("t_50").headline(),
        check: Option<LifeCheck> = plain(),
        allowed: Option<Allowed> = plain(),
        /// Current density
        current_density: f64 = result(CurrentDensity).symbol("J").headline(),
    }
}

outputs! {
    struct Allowed {
        /// Current that gives the required life
        allowed_current: f64 = result(Current).symbol("I_req").headline(),
        /// Current density that gives the required life
        allowed_current_density: f64 = result(CurrentDensity).symbol("J_req"),
        /// Temperature that gives the required life
        /// Infinite if the law gives a long enough life at any temperature.
        allowed_temperature: f64 = result(Temperature).symbol("T_req").may_be_infinite().headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("electromigration", "Electromigration", solve)
        .question("How long does a thin conductor carry its current before it opens?")
        .keywords(&["Black's equation", "interconnect", "current density", "aluminium", "metallisation", "Arrhenius"])
        .assumes(&[
            "The current is steady and one-way, and the temperature is even along the conductor.",
            "The constant, exponent and activation energy belong to one metal and process. Take all three from the same tests.",
            life_check::ASSUMPTION,
        ])
        .source(sources::PHYSICAL_MODELS, "example 7.22")
        .related("acceleration-factor", "Compares a hot test with service, with no material constant.")
        .related("accelerated-life-fit", "Finds the activation energy from test lives.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if input.material_constant.is_none() && input.current_exponent != ALUMINIUM_EXPONENT {
        return Err(Refusal::at(
            Inputs::material_constant,
            "The built-in constant holds only for an exponent of 2, since its unit depends on the exponent. Enter the constant that goes with {current_exponent}.",
        ));
    }
    let from_current = input.current.map(|current| current / input.cross_section);
    let conductor = Conductor {
        cross_section: input.cross_section,
        current_density: Inputs::current.need(input.current_density.or(from_current))?,
        temperature: input.temperature,
        activation_energy: input.activation_energy,
        material_constant: input.material_constant.unwrap_or(ALUMINIUM),
        current_exponent: input.current_exponent,
    };
    let demand = input.scatter.demand(conductor.life(), input.required_life);
    let output = Outputs {
        life: demand.life,
        check: demand.check(sheet),
        allowed: input.required_life.map(|life| Allowed {
            allowed_current: conductor.current_density_for_life(life) * conductor.cross_section,
            allowed_current_density: conductor.current_density_for_life(life),
            allowed_temperature: conductor.temperature_for_life(life),
        }),
        current_density: conductor.current_density,
    };
    warn(&conductor, sheet);
    if sheet.explains() {
        explain(input, &output, demand, sheet);
        draw(&conductor, demand, sheet);
    }
    Ok(output)
}

fn warn(conductor: &Conductor, sheet: &mut Sheet) {
    sheet.warn_if(
        !at_least(SELF_HEATING, conductor.current_density),
        "Above 2 MA/cm² the conductor's own heating takes over, and it may fail much sooner.",
    );
    sheet.warn_if(
        !at_least(HOT, conductor.temperature),
        "Above 600 K other mechanisms set in, and constants from cooler tests no longer hold.",
    );
    let energy = conductor.activation_energy;
    sheet.warn_if(
        !(at_least(energy, USUAL_ENERGY.0) && at_least(USUAL_ENERGY.1, energy)),
        "An activation energy of {activation_energy} is outside the usual 0.3 to 1.5 eV.",
    );
}

fn explain(input: &Inputs, output: &Outputs, demand: Demand, sheet: &mut Sheet) {
    if input.current.is_some() {
        sheet.step(Outputs::current_density, "current / cross_section");
    }
    let boltzmann = shay_core::acceleration::BOLTZMANN;
    let exponent = input.activation_energy / (boltzmann * input.temperature);
    sheet.define(
        "constant",
        "Material constant",
        plain().symbol("b"),
        input.material_constant.unwrap_or(ALUMINIUM),
    );
    sheet.define("barrier", "Activation energy over thermal energy", plain().symbol("u"), exponent);
    sheet.step("barrier", "activation_energy / ([8.617333262e-5 eV/K] * temperature)");
    sheet.step(
        Outputs::life,
        "constant * (cross_section / [1 cm^2]) * ([1 A/cm^2] / current_density)^current_exponent * exp(barrier) * [1 h]",
    );
    demand.explain("At {temperature}, half of such conductors have opened after {life}.", sheet);
    sheet.step(Allowed::allowed_current_density, "current_density * life_ratio^(1 / current_exponent)");
    sheet.step(Allowed::allowed_current, "allowed_current_density * cross_section");
    if output.allowed.as_ref().is_some_and(|allowed| allowed.allowed_temperature.is_finite()) {
        sheet.step(Allowed::allowed_temperature, "temperature * barrier / (barrier - ln(life_ratio))");
    }
}

fn draw(conductor: &Conductor, demand: Demand, sheet: &mut Sheet) {
    let Conductor { current_density, temperature, .. } = *conductor;
    let life_axis = sheet.axis(Outputs::life).log();
    let step = (0.25 * temperature).min(25.0);
    let curve = |temperature: f64| {
        let life = |current_density| Conductor { current_density, temperature, ..*conductor }.life();
        Mark::line(sample_log(current_density / 5.0, current_density * 5.0, life))
            .label(sheet.show(Temperature.of(temperature)))
    };
    let by_current = Chart::new(
        "Life against current density",
        sheet.axis(Outputs::current_density).log(),
        life_axis.clone(),
    )
    .caption("The slope is the current exponent. Heat lowers the whole line.")
    .with(curve(temperature - step).tone(Tone::Strength).dotted())
    .with(curve(temperature).tone(Tone::Result).solid())
    .with(curve(temperature + step).tone(Tone::Load).dashed())
    .with_all(demand.y_rule())
    .with(Mark::working_point(current_density, demand.life));
    sheet.plot(by_current);
    let life = |temperature| Conductor { temperature, ..*conductor }.life();
    sheet.plot(
        Chart::new(
            "Arrhenius plot",
            sheet.axis_of("Temperature, spaced as 1/T", Temperature).reciprocal(),
            life_axis,
        )
        .caption("The logarithm of the life is straight in 1/T, with a slope set by the activation energy.")
        .with(Mark::line(sample(temperature - 3.0 * step, temperature + 3.0 * step, life)).tone(Tone::Result))
        .with_all(demand.y_rule())
        .with(Mark::working_point(temperature, demand.life)),
    );
    demand.plot_scatter(sheet.axis_of("Life", Time), sheet);
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_outside_the_law_s_usual_range() {
        let with = |changes| run_case("electromigration", "physical-7.22", changes);
        assert!(
            with(r#"{"current_density": "2e6 A/cm^2", "activation_energy": "0.3 eV"}"#).warnings.is_empty()
        );
        assert!(with(r#"{"current_density": "3e6 A/cm^2"}"#).warns("own heating"));
        assert!(with(r#"{"temperature": "601 K"}"#).warns("other mechanisms"));
        assert!(with(r#"{"activation_energy": "0.2 eV"}"#).warns("0.3 to 1.5 eV"));
        assert!(with(r#"{"activation_energy": "1.6 eV"}"#).warns("0.3 to 1.5 eV"));
    }
}
