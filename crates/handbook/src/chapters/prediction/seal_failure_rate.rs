//! `seal-failure-rate`: the Carderock model of a static seal.

use shay_core::prediction::carderock::{Factor, seal};

use super::carderock::{self, Basis, Breakdown, Edition, Line, factor_chart, summarise};
use super::constant_rate::{ConstantRate, in_a_year};
use crate::declare::InputName;
use crate::prelude::*;

inputs! {
    struct Inputs {
        /// Edition
        edition: Edition = choice().or("nswc-92"),
        /// Operation rate
        /// How often the seal is put under pressure. The 1992 edition needs it.
        operation_rate: Option<f64> = quantity(Frequency).symbol("f_op"),
        /// Running time
        time: Option<f64> = quantity(Time).symbol("t"),
        /// Pressure factor
        pressure_factor: Option<f64> = number().symbol("C_P").heading("Factors, where known"),
        /// Leakage factor
        leakage_factor: Option<f64> = number().symbol("C_Q"),
        /// Size factor
        size_factor: Option<f64> = number().symbol("C_DL"),
        /// Contact stress factor
        contact_stress_factor: Option<f64> = number().symbol("C_H"),
        /// Finish factor
        finish_factor: Option<f64> = number().symbol("C_F"),
        /// Viscosity factor
        viscosity_factor: Option<f64> = number().symbol("C_ν"),
        /// Temperature factor
        temperature_factor: Option<f64> = number().symbol("C_T"),
        /// Contaminant factor
        contaminant_factor: Option<f64> = number().symbol("C_N"),
        /// Pressure difference
        pressure_difference: Option<f64> = quantity(Stress).at_least(0.0).symbol("p").heading("Or their conditions, with the 2011 edition"),
        /// Allowable leakage
        allowable_leakage: Option<f64> = quantity(VolumeFlow).at_least(0.0).symbol("Q"),
        /// Inner diameter
        inner_diameter: Option<f64> = quantity(Length).symbol("D"),
        /// Meyer hardness
        /// For rubber, its Young's modulus.
        meyer_hardness: Option<f64> = quantity(Stress).symbol("M"),
        /// Contact stress
        contact_stress: Option<f64> = quantity(Stress).symbol("C"),
        /// Surface roughness
        /// The rms roughness of the seat.
        surface_roughness: Option<f64> = quantity(FineLength).symbol("f"),
        /// Fluid viscosity
        fluid_viscosity: Option<f64> = quantity(Viscosity).symbol("ν"),
        /// Rated temperature
        rated_temperature: Option<f64> = quantity(Temperature).symbol("T_R"),
        /// Operating temperature
        operating_temperature: Option<f64> = quantity(Temperature).symbol("T_O"),
    }
}

outputs! {
    struct Outputs {
        rate: ConstantRate = plain(),
        /// Failures per operation
        failures_per_operation: Option<f64> = plain().symbol("λ_op"),
        /// Pressure factor
        pressure_factor: f64 = plain().symbol("C_P"),
        /// Leakage factor
        leakage_factor: f64 = plain().symbol("C_Q"),
        /// Size factor
        size_factor: f64 = plain().symbol("C_DL"),
        /// Contact stress factor
        contact_stress_factor: f64 = plain().symbol("C_H"),
        /// Finish factor
        finish_factor: f64 = plain().symbol("C_F"),
        /// Viscosity factor
        viscosity_factor: f64 = plain().symbol("C_ν"),
        /// Temperature factor
        temperature_factor: f64 = plain().symbol("C_T"),
        /// Contaminant factor
        contaminant_factor: f64 = plain().symbol("C_N"),
        breakdown: Breakdown = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("seal-failure-rate", "Seal failure rate", solve)
        .question("What failure rate does the Carderock model give a static seal such as an O-ring?")
        .keywords(&["Carderock", "NSWC", "O-ring", "gasket", "leak", "MTBF", "FPMH"])
        .assumes(&[
            "The seal is static, and fails when it leaks more than is allowed. The rate is constant, with no ageing of the rubber.",
            "A factor that is neither given nor found from its conditions is 1.",
            "The 1992 base rate is by the operation and the 2011 rate by the hour, so the two editions can differ by orders of magnitude.",
            "The 1992 edition is taken as McLinn's Handbook quotes it, without formulas or ranges for the factors.",
        ])
        .source(carderock::SOURCE, "")
        .related("system-failure-rate", "Adds this rate to those of the other parts.")
        .related("spring-failure-rate", "The same handbook's model of a coil spring.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let lines = lines(input)?;
    let base_rate = match (input.edition, input.operation_rate) {
        (Edition::Nswc11, _) => seal::BASE_RATE_2011,
        (Edition::Nswc92, Some(rate)) => seal::BASE_PER_OPERATION_1992 * rate,
        (Edition::Nswc92, None) => {
            return Err(Refusal::at(
                Inputs::operation_rate,
                "The 1992 edition counts failures by the operation. Give an operation rate, such as 4 /day.",
            ));
        }
    };
    let [pressure, leakage, size, contact, finish, viscosity, temperature, contaminant] =
        lines.map(|line| line.factor);
    sheet.warn_if(
        temperature.is_extrapolated,
        "The seal runs above its rated temperature, and may harden or flow long before this rate suggests.",
    );
    sheet.warn_if(
        contact.is_extrapolated,
        "The hardness over the contact stress is outside 0.2 to 1.4, so that factor is extrapolated.",
    );
    sheet.warn_if(
        leakage.is_extrapolated,
        "The allowable leakage is outside 0.01 to 0.15 in³/min, so that factor is extrapolated.",
    );
    let breakdown = Breakdown::of(&lines, input.edition, sheet);
    let failure_rate = base_rate * breakdown.total_factor;
    if sheet.explains() {
        let unset: Vec<&str> =
            lines.iter().filter(|line| line.basis == Basis::LeftAtOne).map(|line| line.name).collect();
        if !unset.is_empty() {
            sheet.note(say!("Left at 1: {}.", unset.join(", ")));
        }
        summarise(in_a_year(failure_rate), &lines, sheet);
        explain(input, &lines, sheet);
        sheet.plot(factor_chart(&lines));
    }
    Ok(Outputs {
        rate: ConstantRate::new(failure_rate, input.time),
        failures_per_operation: input.operation_rate.map(|rate| failure_rate / rate),
        pressure_factor: pressure.value,
        leakage_factor: leakage.value,
        size_factor: size.value,
        contact_stress_factor: contact.value,
        finish_factor: finish.value,
        viscosity_factor: viscosity.value,
        temperature_factor: temperature.value,
        contaminant_factor: contaminant.value,
        breakdown,
    })
}

/// An optional input with its name.
type Named = (InputName, Option<f64>);

fn lines(input: &Inputs) -> Result<[Line; 8], Refusal> {
    macro_rules! line {
        ($name:literal, $factor:ident, $($condition:ident),+) => {{
            let from_formula = (|| Some(seal::$factor($(input.$condition?),+)))();
            let conditions = [$((Inputs::$condition, input.$condition)),+];
            line($name, (Inputs::$factor, input.$factor), &conditions, from_formula, input.edition)?
        }};
    }
    Ok([
        line!("pressure", pressure_factor, pressure_difference),
        line!("leakage", leakage_factor, allowable_leakage),
        line!("size", size_factor, inner_diameter),
        line!("contact stress", contact_stress_factor, meyer_hardness, contact_stress),
        line!("finish", finish_factor, surface_roughness),
        line!("viscosity", viscosity_factor, fluid_viscosity),
        line!("temperature", temperature_factor, rated_temperature, operating_temperature),
        Line::given("contaminant", input.contaminant_factor),
    ])
}

/// A factor that is given, or found from its conditions, or left at 1.
fn line(
    name: &'static str,
    (factor, given): Named,
    conditions: &[Named],
    from_formula: Option<Factor>,
    edition: Edition,
) -> Result<Line, Refusal> {
    let Some(&(condition, _)) = conditions.iter().find(|(_, value)| value.is_some()) else {
        return Ok(Line::given(name, given));
    };
    match (given, edition, from_formula) {
        (Some(_), ..) => {
            Err(Refusal::at(factor, "Give {@:name} or the conditions that it comes from, not both."))
        }
        (None, Edition::Nswc92, _) => Err(Refusal::at(
            condition,
            say!(
                "Only the 2011 edition has a formula for {@:name}. Choose that, or give the {} factor instead.",
                name
            ),
        )),
        (None, Edition::Nswc11, None) => Err(Refusal::at(
            condition,
            say!("{@:name} is one of a pair that gives the {} factor. Give the other too, or neither.", name),
        )),
        (None, Edition::Nswc11, Some(factor)) => Ok(Line::computed(name, factor)),
    }
}

fn explain(input: &Inputs, lines: &[Line; 8], sheet: &mut Sheet) {
    let is_slight = input.allowable_leakage.is_some_and(seal::is_slight);
    // Each formula, with the level that it keeps in mild conditions and the words for those.
    let formulas = [
        (Outputs::pressure_factor, "(pressure_difference / [3000 psi])^2", Some((0.25, "Up to 1500 psi"))),
        (
            Outputs::leakage_factor,
            if is_slight {
                "4.2 - 79 * (allowable_leakage / [1 in^3/min])"
            } else {
                "[0.055 in^3/min] / allowable_leakage"
            },
            None,
        ),
        (Outputs::size_factor, "1.1 * (inner_diameter / [1 in]) + 0.32", None),
        (Outputs::contact_stress_factor, "(meyer_hardness / (0.55 * contact_stress))^4.3", None),
        (
            Outputs::finish_factor,
            "1 / 353 * (surface_roughness / [1 uin])^1.65",
            Some((0.25, "Up to a roughness of 15 µin")),
        ),
        (Outputs::viscosity_factor, "[2e-8 lbf*min/in^2] / fluid_viscosity", None),
        (
            Outputs::temperature_factor,
            "2^((operating_temperature - rated_temperature) / [10 K])",
            Some((0.21, "More than 40 °F below the rating")),
        ),
    ];
    for (line, (target, formula, level)) in lines.iter().zip(formulas) {
        match level {
            _ if matches!(line.basis, Basis::Given | Basis::LeftAtOne) => {}
            Some((level, conditions)) if level == line.factor.value => {
                sheet.remark(say!("{}, the {} factor is {}.", conditions, line.name, level));
            }
            _ => _ = sheet.step(target, formula),
        }
    }
    sheet.step(
        Breakdown::total_factor,
        "pressure_factor * leakage_factor * size_factor * contact_stress_factor * finish_factor * viscosity_factor \
         * temperature_factor * contaminant_factor",
    );
    if input.edition == Edition::Nswc92 {
        sheet.step(Outputs::failures_per_operation, "0.85e-6 * total_factor");
        sheet.step(ConstantRate::failure_rate, "failures_per_operation * operation_rate");
    } else {
        sheet.step(ConstantRate::failure_rate, "[2.4 FPMH] * total_factor");
        sheet.step(Outputs::failures_per_operation, "failure_rate / operation_rate");
    }
    ConstantRate::explain(sheet);
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    fn hydraulic(changes: &str) -> shay_schema::Report {
        run_case("seal-failure-rate", "seal-failure-rate-hydraulic", changes)
    }

    #[test]
    fn warns_outside_the_model_s_conditions() {
        assert!(hydraulic(r#"{"operating_temperature": "248 degF"}"#).warnings.is_empty());
        assert!(hydraulic(r#"{"operating_temperature": "121 degC"}"#).warns("above its rated temperature"));
        for stress in [r#"{"contact_stress": "4 MPa"}"#, r#"{"contact_stress": "32 MPa"}"#] {
            assert!(hydraulic(stress).warns("outside 0.2 to 1.4"));
        }
        for leakage in
            [r#"{"allowable_leakage": "0.009 in^3/min"}"#, r#"{"allowable_leakage": "0.16 in^3/min"}"#]
        {
            assert!(hydraulic(leakage).warns("allowable leakage is outside"));
        }
    }

    #[test]
    fn a_factor_has_one_source() {
        assert_eq!(hydraulic(r#"{"size_factor": 2}"#).refusal().0, "size_factor");
        assert_eq!(hydraulic(r#"{"meyer_hardness": null}"#).refusal().0, "contact_stress");
        assert_eq!(
            hydraulic(r#"{"edition": "nswc-92", "operation_rate": "1 /h"}"#).refusal().0,
            "pressure_difference"
        );
        assert!(hydraulic(r#"{"inner_diameter": null}"#).notes.contains(&"Left at 1: size.".into()));
    }
}
