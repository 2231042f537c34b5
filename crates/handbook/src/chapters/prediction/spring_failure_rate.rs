//! `spring-failure-rate`: the Carderock model of a helical spring.

use shay_core::mechanics::HelicalSpring;
use shay_core::numeric::at_least;
use shay_core::prediction::carderock::spring::WorkingSpring;
use shay_units::format_number;

use super::carderock::{self, Breakdown, Edition, Line, factor_chart, summarise};
use super::constant_rate::{ConstantRate, in_a_year};
use super::spring_drawing::spring_drawing;
use crate::prelude::*;

/// Each factor's name in the model's order, and the condition that the 2011 edition limits.
const FACTORS: [(&str, &str); 8] = [
    ("modulus", ""),
    ("wire diameter", "a wire diameter of 0.01 to 0.17 in"),
    ("coil diameter", "a coil diameter of 0.2 to 3 in"),
    ("active coils", "5 to 25 active coils"),
    ("strength", "a tensile strength of 110 to 295 ksi"),
    ("deflection", "a deflection of up to 6 in"),
    ("stress concentration", "a spring index of 4 to 16"),
    ("cycle rate", "up to 500 cycles a minute"),
];

choice! {
    enum Varied {
        /// Wire diameter
        WireDiameter = "wire-diameter",
        /// Coil diameter
        CoilDiameter = "coil-diameter",
        /// Active coils
        ActiveCoils = "active-coils",
        /// Shear modulus
        ShearModulus = "shear-modulus",
        /// Tensile strength
        TensileStrength = "tensile-strength",
        /// Deflection
        Deflection = "deflection",
        /// Cycle rate
        CycleRate = "cycle-rate",
    }
}

inputs! {
    struct Inputs {
        /// Edition
        edition: Edition = choice().or("nswc-92"),
        /// Wire diameter
        wire_diameter: f64 = quantity(Length).symbol("d"),
        /// Mean coil diameter
        coil_diameter: f64 = quantity(Length).symbol("D"),
        /// Active coils
        /// With closed ends, the total less 2.
        active_coils: f64 = number().symbol("N"),
        /// Shear modulus
        shear_modulus: f64 = quantity(Modulus).symbol("G"),
        /// Tensile strength
        tensile_strength: f64 = quantity(Stress).symbol("S"),
        /// Deflection
        /// The travel in each cycle.
        deflection: f64 = quantity(Length).symbol("δ").heading("Service"),
        /// Cycle rate
        cycle_rate: f64 = quantity(Frequency).symbol("c"),
        /// Running time
        time: Option<f64> = quantity(Time).symbol("t"),
        /// Other factor
        /// For corrosion or the quality of manufacture.
        other_factor: f64 = number().symbol("C_O").or(1.0),
        /// Plot the rate against
        plot_against: Varied = choice().or("wire-diameter"),
    }
}

outputs! {
    struct Outputs {
        rate: ConstantRate = plain(),
        /// Failures per cycle
        failures_per_cycle: f64 = plain().symbol("λ_c"),
        /// Spring index
        spring_index: f64 = plain().symbol("r"),
        /// Wahl factor
        wahl_factor: f64 = plain().symbol("K_w"),
        /// Modulus factor
        modulus_factor: f64 = plain().symbol("C_G"),
        /// Wire diameter factor
        wire_diameter_factor: f64 = plain().symbol("C_DW"),
        /// Coil diameter factor
        coil_diameter_factor: f64 = plain().symbol("C_DC"),
        /// Active coils factor
        active_coils_factor: f64 = plain().symbol("C_N"),
        /// Strength factor
        strength_factor: f64 = plain().symbol("C_Y"),
        /// Deflection factor
        deflection_factor: f64 = plain().symbol("C_L"),
        /// Stress concentration factor
        stress_concentration_factor: f64 = plain().symbol("C_K"),
        /// Cycle rate factor
        cycle_rate_factor: f64 = plain().symbol("C_CS"),
        breakdown: Breakdown = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("spring-failure-rate", "Spring failure rate", solve)
        .question("What failure rate does the Carderock model give a coil spring, and which dimension drives it?")
        .keywords(&["Carderock", "NSWC", "compression spring", "extension spring", "helical", "MTBF", "FPMH"])
        .assumes(&[
            "The first seven factors are together the cube of shear stress over tensile strength, relative to a reference spring. That is why thicker wire is worse at the same deflection.",
            "The rate is constant, with no fatigue limit and no wear-out.",
            "The 1992 base rate is by the cycle and the 2011 rate by the hour, so the two editions can differ by orders of magnitude.",
            "A factor outside its range is used as it is, never clipped. The 1992 edition is taken as McLinn's Handbook quotes it.",
        ])
        .source(carderock::SOURCE, "")
        .related("helical-spring", "The same spring's stiffness and stress.")
        .related("spring-fatigue-life", "A life in cycles from the stresses, in place of a handbook rate.")
        .related("system-failure-rate", "Adds this rate to those of the other parts.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let &Inputs { wire_diameter, coil_diameter, active_coils, shear_modulus, edition, .. } = input;
    if at_least(wire_diameter, coil_diameter) {
        return Err(Refusal::at(
            Inputs::coil_diameter,
            "{@:cite} must be greater than {wire_diameter:cite}. Check whether the two are swapped.",
        ));
    }
    let spring = HelicalSpring { wire_diameter, coil_diameter, active_coils, shear_modulus };
    let &Inputs { tensile_strength, deflection, cycle_rate, .. } = input;
    let working = WorkingSpring { spring, tensile_strength, deflection, cycle_rate };
    let factors = working.factors(edition.model());
    let computed = FACTORS.iter().zip(factors).map(|(&(name, _), factor)| Line::computed(name, factor));
    let lines: Vec<Line> = computed.chain([Line::other(input.other_factor)]).collect();
    let breakdown = Breakdown::of(&lines, edition, sheet);
    let failure_rate = working.base_rate(edition.model()) * breakdown.total_factor;
    if !sheet.is_in_loop() {
        warn(edition, &lines, sheet);
    }
    if sheet.explains() {
        summarise(in_a_year(failure_rate), &lines, sheet);
        explain(edition, factors[7].value, sheet);
        sheet.plot(factor_chart(&lines));
        sheet.plot(spring_drawing(&spring, deflection, sheet));
        sheet.plot(rate_chart(input, working, failure_rate, sheet));
    }
    Ok(Outputs {
        rate: ConstantRate::new(failure_rate, input.time),
        failures_per_cycle: failure_rate / cycle_rate,
        spring_index: spring.index(),
        wahl_factor: spring.wahl_factor(),
        modulus_factor: factors[0].value,
        wire_diameter_factor: factors[1].value,
        coil_diameter_factor: factors[2].value,
        active_coils_factor: factors[3].value,
        strength_factor: factors[4].value,
        deflection_factor: factors[5].value,
        stress_concentration_factor: factors[6].value,
        cycle_rate_factor: factors[7].value,
        breakdown,
    })
}

fn warn(edition: Edition, lines: &[Line], sheet: &mut Sheet) {
    let outside = lines.iter().zip(FACTORS).filter(|(line, _)| line.factor.is_extrapolated);
    let limit = |(line, (name, condition)): (&Line, (&str, &str))| match (edition, line.factor.range) {
        (Edition::Nswc92, Some((low, high))) => {
            format!("{name} factors of {} to {}", format_number(low, 4), format_number(high, 4))
        }
        _ => condition.to_owned(),
    };
    let limits: Vec<String> = outside.map(limit).collect();
    if !limits.is_empty() {
        sheet.warn(say!("The rate is extrapolated: this edition covers only {}.", limits.join(", and ")));
    }
}

fn explain(edition: Edition, cycle_rate_factor: f64, sheet: &mut Sheet) {
    sheet.step(Outputs::spring_index, "coil_diameter / wire_diameter");
    sheet
        .step(Outputs::wahl_factor, "(4 * spring_index - 1) / (4 * spring_index - 4) + 0.615 / spring_index");
    sheet.step(Outputs::modulus_factor, "(shear_modulus / [11.5e6 psi])^3");
    sheet.step(Outputs::wire_diameter_factor, "(wire_diameter / [0.085 in])^3");
    sheet.step(Outputs::coil_diameter_factor, "([0.58 in] / coil_diameter)^6");
    sheet.step(Outputs::active_coils_factor, "(14 / active_coils)^3");
    sheet.step(Outputs::strength_factor, "([190 ksi] / tensile_strength)^3");
    sheet.step(Outputs::deflection_factor, "(deflection / [1.07 in])^3");
    sheet.step(Outputs::stress_concentration_factor, "(wahl_factor / 1.219)^3");
    match (edition, cycle_rate_factor) {
        (Edition::Nswc92, _) => sheet.remark(
            "The cycle rate factor is 1 up to 300 cycles a minute, 6 up to 360, and 12 beyond. Here it is {cycle_rate_factor}.",
        ),
        (Edition::Nswc11, ..=0.1) => sheet.remark("Up to 30 cycles a minute, the cycle rate factor is 0.1."),
        (Edition::Nswc11, factor) => {
            let formula = if factor > 1.0 { "(cycle_rate / [300 /min])^3" } else { "cycle_rate / [300 /min]" };
            sheet.step(Outputs::cycle_rate_factor, formula);
        }
    }
    sheet.step(
        Breakdown::total_factor,
        "modulus_factor * wire_diameter_factor * coil_diameter_factor * active_coils_factor * strength_factor \
         * deflection_factor * stress_concentration_factor * cycle_rate_factor * other_factor",
    );
    if edition == Edition::Nswc92 {
        sheet.step(Outputs::failures_per_cycle, "0.65e-6 * total_factor");
        sheet.step(ConstantRate::failure_rate, "failures_per_cycle * cycle_rate");
    } else {
        sheet.step(ConstantRate::failure_rate, "[23.8 FPMH] * total_factor");
        sheet.step(Outputs::failures_per_cycle, "failure_rate / cycle_rate");
    }
    ConstantRate::explain(sheet);
}

fn rate_chart(input: &Inputs, mut present: WorkingSpring, failure_rate: f64, sheet: &Sheet) -> Chart {
    /// Below this index the Wahl factor runs away, and would flatten the rest of the curve.
    const TIGHTEST: f64 = 2.0;
    let (name, field): (_, fn(&mut WorkingSpring) -> &mut f64) = match input.plot_against {
        Varied::WireDiameter => (Inputs::wire_diameter, |working| &mut working.spring.wire_diameter),
        Varied::CoilDiameter => (Inputs::coil_diameter, |working| &mut working.spring.coil_diameter),
        Varied::ActiveCoils => (Inputs::active_coils, |working| &mut working.spring.active_coils),
        Varied::ShearModulus => (Inputs::shear_modulus, |working| &mut working.spring.shear_modulus),
        Varied::TensileStrength => (Inputs::tensile_strength, |working| &mut working.tensile_strength),
        Varied::Deflection => (Inputs::deflection, |working| &mut working.deflection),
        Varied::CycleRate => (Inputs::cycle_rate, |working| &mut working.cycle_rate),
    };
    let now = *field(&mut present);
    let curve = |edition| {
        sample(0.5 * now, 1.5 * now, |value| {
            let mut changed = present;
            *field(&mut changed) = value;
            let can_be_wound = changed.spring.index() >= TIGHTEST.min(present.spring.index());
            if can_be_wound { input.other_factor * changed.failure_rate(edition) } else { f64::NAN }
        })
    };
    let title = format!("Failure rate against {}", input.plot_against.label().to_lowercase());
    Chart::new(title, sheet.axis(name), sheet.axis(ConstantRate::failure_rate).log())
        .caption(
            "The other inputs are held. The gap between the editions shows how roughly the rate is known.",
        )
        .with_all(input.edition.curves(&curve))
        .with(Mark::working_point(now, failure_rate).label("This spring"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn each_edition_warns_outside_its_own_ranges() {
        let of_1992 = |changes: &str| run_case("spring-failure-rate", "spring-failure-rate-fast", changes);
        let of_2011 = |changes: &str| run_case("spring-failure-rate", "spring-failure-rate-nswc-11", changes);
        assert!(of_1992("{}").warnings.is_empty() && of_2011("{}").warnings.is_empty());
        for (change, in_1992, in_2011) in [
            (r#"{"wire_diameter": "0.18 in"}"#, "wire diameter factors of 0.2 to 5", "0.01 to 0.17 in"),
            (r#"{"coil_diameter": "3.1 in"}"#, "coil diameter factors", "0.2 to 3 in"),
            (r#"{"active_coils": 4.9}"#, "active coils factors", "5 to 25"),
            (r#"{"tensile_strength": "296 ksi"}"#, "strength factors", "110 to 295 ksi"),
            (r#"{"deflection": "6.1 in"}"#, "deflection factors", "up to 6 in"),
            (r#"{"coil_diameter": "4 mm"}"#, "stress concentration factors", "index of 4 to 16"),
        ] {
            assert!(of_1992(change).warns(in_1992) && of_2011(change).warns(in_2011), "{change}");
        }
        let stiff_and_fast = r#"{"shear_modulus": "81 GPa", "cycle_rate": "501 /min"}"#;
        assert!(of_1992(stiff_and_fast).warns("modulus") && !of_1992(stiff_and_fast).warns("cycle"));
        assert!(of_2011(stiff_and_fast).warns("500 cycles") && !of_2011(stiff_and_fast).warns("modulus"));
    }

    #[test]
    fn the_result_names_its_edition_and_each_range() {
        let slow = run_case("spring-failure-rate", "handbook-4.4", r#"{"edition": "nswc-11"}"#);
        assert!(slow.summary.contains("NSWC-11"));
        assert_eq!(slow.si("cycle_rate_factor"), 0.1);
        assert!((slow.si("factors.1.highest") - 8.0).abs() < 1e-12);
    }
}
