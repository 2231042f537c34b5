//! `bearing-failure-rate`: the Carderock factors for a rolling bearing's load and lubricant.

use shay_core::numeric::at_least;
use shay_core::prediction::carderock::bearing::{
    load_exponent, load_factor, saturating_water, viscosity_factor, water_factor,
};

use super::bearing_life::BearingType;
use super::carderock::{self, Breakdown, Edition, Line, factor_chart, summarise};
use super::constant_rate::{ConstantRate, in_a_year};
use crate::prelude::*;

inputs! {
    struct Inputs {
        /// Edition
        edition: Edition = choice().or("nswc-92"),
        /// Bearing type
        bearing_type: BearingType = choice().or("ball"),
        /// Equivalent load
        equivalent_load: f64 = quantity(Force).symbol("P"),
        /// Dynamic load rating
        dynamic_load_rating: f64 = quantity(Force).symbol("C"),
        /// Water content
        /// A fraction of the lubricant: type 0.02 or 2% for two parts in a hundred.
        water_content: f64 = number().within(0.0, 1.0).or(0.0).slider(0.0, 0.03).heading("Lubricant"),
        /// Specified viscosity
        /// In any unit, such as cSt or cP.
        specified_viscosity: Option<f64> = quantity(ANY).symbol("ν_0"),
        /// Operating viscosity
        operating_viscosity: Option<f64> = quantity(ANY).symbol("ν_L").with("specified_viscosity"),
        /// Base failure rate
        /// By Carderock's convention, 1 over the L10 life at the rated load and the running speed.
        base_failure_rate: Option<f64> = quantity(FailureRate).symbol("λ_B").heading("For a failure rate"),
        /// Running time
        time: Option<f64> = quantity(Time).symbol("t"),
        /// Other factor
        /// The 2011 edition has factors for temperature, shock, dirt and the level of reliability.
        other_factor: f64 = number().symbol("C_O").or(1.0),
    }
}

outputs! {
    struct Outputs {
        rate: Option<ConstantRate> = plain(),
        /// Load factor
        load_factor: f64 = plain().symbol("C_y"),
        /// Viscosity factor
        viscosity_factor: f64 = plain().symbol("C_ν"),
        /// Water factor
        water_factor: f64 = plain().symbol("C_CW"),
        breakdown: Breakdown = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("bearing-failure-rate", "Bearing failure rate", solve)
        .question("By how much do load, oil viscosity and water in the oil multiply a rolling bearing's failure rate?")
        .keywords(&["Carderock", "NSWC", "lubricant", "contamination", "ball bearing", "roller bearing", "MTBF"])
        .assumes(&[
            "The rate is constant, though a real bearing's hazard rises with age.",
            "The water formulas take a percentage. Shay holds the 1992 one at its peak of 7.9%, past which it would make more water look better.",
            "Without the two viscosities, the oil is taken to be as specified.",
            "The 1992 edition is taken as McLinn's Handbook quotes it.",
        ])
        .source(carderock::SOURCE, "")
        .related("bearing-life", "The rating life from load and speed, with a hazard that rises.")
        .related("system-failure-rate", "Adds this rate to those of the other parts.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let edition = input.edition.model();
    let load =
        load_factor(edition, input.bearing_type.element(), input.equivalent_load / input.dynamic_load_rating);
    let viscosities = input.specified_viscosity.zip(input.operating_viscosity);
    let viscosity = viscosities.map(|(specified, operating)| viscosity_factor(specified / operating));
    let water = water_factor(edition, input.water_content);
    let lines = [
        Line::computed("load", load),
        viscosity.map_or(Line::given("viscosity", None), |factor| Line::computed("viscosity", factor)),
        Line::computed("water", water),
        Line::other(input.other_factor),
    ];
    sheet.warn_if(
        load.is_extrapolated,
        "The load is above the dynamic load rating, so the load factor is extrapolated.",
    );
    sheet.warn_if(
        lines[1].factor.is_extrapolated,
        "The oil has less than half the specified viscosity. The film may break down, which this factor does not cover.",
    );
    sheet.warn_if(
        water.is_extrapolated,
        "With over 1% of water the factor is only a rough guide. Find the leak and change the oil.",
    );
    sheet.warn_if(
        input.time.is_some() && input.base_failure_rate.is_none(),
        "The running time is not used. A reliability needs a base failure rate too.",
    );
    let breakdown = Breakdown::of(&lines, input.edition, sheet);
    let failure_rate = input.base_failure_rate.map(|base| base * breakdown.total_factor);
    if sheet.explains() {
        if failure_rate.is_none() {
            sheet.headline(&[Breakdown::total_factor, Outputs::load_factor, Outputs::water_factor]);
        }
        let relative = || say!("The failure rate is {total_factor:3} times the base rate.");
        summarise(failure_rate.map_or_else(relative, in_a_year), &lines, sheet);
        explain(input, sheet);
        sheet.plot(factor_chart(&lines));
        sheet.plot(water_chart(input, water.value));
    }
    Ok(Outputs {
        rate: failure_rate.map(|rate| ConstantRate::new(rate, input.time)),
        load_factor: load.value,
        viscosity_factor: lines[1].factor.value,
        water_factor: water.value,
        breakdown,
    })
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    let exponent = load_exponent(input.edition.model(), input.bearing_type.element());
    sheet.step(Outputs::load_factor, format!("(equivalent_load / dynamic_load_rating)^{exponent}"));
    if input.operating_viscosity.is_some() {
        sheet.step(Outputs::viscosity_factor, "(specified_viscosity / operating_viscosity)^0.54");
    }
    let most = saturating_water(input.edition.model());
    sheet.define("water", "Water, in per cent", plain().symbol("w"), 100.0 * input.water_content.min(most));
    if !at_least(most, input.water_content) {
        sheet.remark("The water factor rises no further past {water}% of water, so that is the figure used.");
    }
    sheet.step(
        Outputs::water_factor,
        match input.edition {
            Edition::Nswc92 => "1.04 + 1.03 * water - 0.065 * water^2",
            Edition::Nswc11 => "1 + 25.5 * water - 16.25 * water^2",
        },
    );
    sheet.step(Breakdown::total_factor, "load_factor * viscosity_factor * water_factor * other_factor");
    sheet.step(ConstantRate::failure_rate, "base_failure_rate * total_factor");
    ConstantRate::explain(sheet);
}

fn water_chart(input: &Inputs, factor: f64) -> Chart {
    let wettest = (1.25 * input.water_content).clamp(0.015, 1.0);
    // Crowded towards dry oil, where the 2011 curve does all its rising.
    let curve = |edition| {
        let contents = linear_grid(0.0, 1.0, 121).into_iter().map(|share| share * share * wettest);
        contents.map(|content| (content, water_factor(edition, content).value)).collect()
    };
    Chart::new(
        "Water factor against water content",
        Axis::new("Water content").percent(),
        Axis::new("Water factor").from_zero(),
    )
    .caption("The later edition takes a trace of water far more seriously.")
    .with_all(input.edition.curves(&curve))
    .with(Mark::working_point(input.water_content, factor).label("This oil"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_overload_thin_oil_and_water() {
        let bearing = |changes| run_case("bearing-failure-rate", "bearing-failure-rate-nswc-11", changes);
        let at_the_limits =
            r#"{"equivalent_load": "60 kN", "operating_viscosity": "23 cSt", "water_content": "1%"}"#;
        assert!(bearing(at_the_limits).warnings.is_empty());
        assert!(bearing(r#"{"equivalent_load": "61 kN"}"#).warns("above the dynamic load rating"));
        assert!(bearing(r#"{"operating_viscosity": "22 cSt"}"#).warns("less than half"));
        assert!(bearing(r#"{"water_content": 0.011}"#).warns("over 1% of water"));
        assert!(bearing(r#"{"base_failure_rate": null}"#).warns("needs a base failure rate"));
        assert_eq!(bearing(r#"{"operating_viscosity": null}"#).refusal().0, "operating_viscosity");
    }
}
