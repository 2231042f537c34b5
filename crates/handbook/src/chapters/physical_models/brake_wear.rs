//! `brake-wear`: the distance that a set of pads lasts, from the energy that they absorb.

use shay_core::numeric::at_least;
use shay_core::physical::BrakePads;

use super::life_check::{self, Demand, LifeCheck, LifeScatter};
use crate::prelude::*;

/// Lives, in metres, outside which a unit is probably wrong.
const LIKELY: std::ops::RangeInclusive<f64> = 1e6..=1e9;

inputs! {
    struct Inputs {
        /// Vehicle weight
        vehicle_weight: f64 = quantity(Force).symbol("W").heading("A typical application"),
        /// Speed at the start
        start_speed: f64 = quantity(Speed).symbol("v_1"),
        /// Speed at the end
        end_speed: f64 = quantity(Speed).at_least(0.0).or(0.0).symbol("v_2"),
        /// Applications for each distance driven
        stops_per_distance: f64 = quantity(PerDistance).symbol("N"),
        /// Share of the braking on this axle
        braking_share: f64 = number().at_most(1.0).symbol("y").heading("The pads"),
        /// Pads on the axle
        /// Two wheels with two each make 4.
        pads: f64 = count().or(4.0).symbol("n"),
        /// Area of one pad
        pad_area: f64 = quantity(Area).symbol("A"),
        /// Usable thickness
        /// The depth of lining that may wear away.
        usable_thickness: f64 = quantity(Length).symbol("h"),
        /// Specific wear rate
        /// The volume of lining lost for each unit of energy absorbed.
        specific_wear_rate: f64 = quantity(WearRate).symbol("k"),
        /// Required life
        required_life: Option<f64> = quantity(Distance).symbol("L_req").heading("Design check"),
        scatter: LifeScatter = group(),
    }
}

outputs! {
    struct Outputs {
        /// Life of the pads
        life: f64 = result(Distance).symbol("L").headline(),
        /// Wear at the required life
        /// The usable thickness needed.
        wear_at_required_life: Option<f64> = result(Length).symbol("h_req").headline(),
        check: Option<LifeCheck> = plain(),
        /// Applications to wear out
        stops_to_wear_out: f64 = plain().symbol("M").headline(),
        /// Energy of one application
        /// For the whole vehicle.
        energy_per_stop: f64 = result(Energy).symbol("E"),
        /// Wear in one application
        wear_per_stop: f64 = result(FineLength).symbol("w"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("brake-wear", "Brake wear", solve)
        .question("How far does a vehicle go on a set of pads?")
        .keywords(&["brake pad", "lining", "friction material", "mileage", "clutch", "kinetic energy"])
        .assumes(&[
            "The worn volume is proportional to the energy absorbed, and every pad wears evenly and alike.",
            "One typical application stands for all. Fast stops weigh most, so choose speeds that give the mean energy.",
            life_check::ASSUMPTION,
        ])
        .source(sources::PHYSICAL_MODELS, "example 7.20")
        .related("adhesive-wear", "Wear from load and sliding distance, where this one uses energy.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if at_least(input.end_speed, input.start_speed) {
        return Err(Refusal::at(
            Inputs::end_speed,
            "{@:cite} must be less than {start_speed:cite}. Check whether the two are swapped.",
        ));
    }
    let pads = BrakePads {
        vehicle_weight: input.vehicle_weight,
        start_speed: input.start_speed,
        end_speed: input.end_speed,
        stops_per_distance: input.stops_per_distance,
        braking_share: input.braking_share,
        total_area: input.pads * input.pad_area,
        usable_thickness: input.usable_thickness,
        specific_wear_rate: input.specific_wear_rate,
    };
    let demand = input.scatter.demand(pads.life(), input.required_life);
    sheet.note("The wear rate rises steeply in a hot brake. Drag, slopes and engine braking are left out.");
    sheet.warn_if(
        !LIKELY.contains(&demand.life),
        "A life of {life} is far from that of real pads. Check the unit of the specific wear rate.",
    );
    if sheet.explains() {
        explain(demand, sheet);
        draw(&pads, demand, sheet);
    }
    Ok(Outputs {
        life: demand.life,
        wear_at_required_life: input.required_life.map(|distance| pads.wear_over(distance)),
        check: demand.check(sheet),
        stops_to_wear_out: pads.usable_thickness / pads.wear_per_stop(),
        energy_per_stop: pads.energy_per_stop(),
        wear_per_stop: pads.wear_per_stop(),
    })
}

fn explain(demand: Demand, sheet: &mut Sheet) {
    sheet.step(
        Outputs::energy_per_stop,
        "vehicle_weight * (start_speed^2 - end_speed^2) / (2 * [9.80665 m/s^2])",
    );
    sheet.step(
        Outputs::wear_per_stop,
        "specific_wear_rate * energy_per_stop * braking_share / (pads * pad_area)",
    );
    sheet.step(Outputs::stops_to_wear_out, "usable_thickness / wear_per_stop");
    sheet.step(Outputs::life, "stops_to_wear_out / stops_per_distance");
    demand.explain("The pads last {life:3}.", sheet);
    sheet.step(Outputs::wear_at_required_life, "wear_per_stop * stops_per_distance * required_life");
}

fn draw(pads: &BrakePads, demand: Demand, sheet: &mut Sheet) {
    let left = |distance: f64| pads.usable_thickness - pads.wear_over(distance);
    let distance = sheet
        .axis_of("Distance driven", Distance)
        .range(0.0, 1.15 * demand.life.max(demand.required.unwrap_or(0.0)));
    sheet.plot(
        Chart::new("Lining left", distance, sheet.axis_of("Usable lining left", Length).from_zero())
            .caption("Every application takes the same depth, so the lining falls in a straight line.")
            .with(
                Mark::line(sample(0.0, demand.life, |distance| left(distance).max(0.0)))
                    .filled()
                    .tone(Tone::Result),
            )
            .with_all(demand.x_rule())
            .with(Mark::working_point(demand.life, 0.0).label("Worn out")),
    );
    let loss = pads.start_speed - pads.end_speed;
    let life_from = |start_speed| BrakePads { start_speed, ..*pads }.life();
    sheet.plot(
        Chart::new(
            "Life against speed",
            sheet.axis(Inputs::start_speed),
            sheet.axis(Outputs::life).from_zero(),
        )
        .caption(
            "Energy goes with the square of speed, so braking from a little faster costs much more lining.",
        )
        .with(
            Mark::line(sample(pads.end_speed + 0.55 * loss, pads.start_speed + loss, life_from))
                .tone(Tone::Result),
        )
        .with_all(demand.y_rule())
        .with(Mark::working_point(pads.start_speed, demand.life)),
    );
    demand.plot_scatter(sheet.axis(Outputs::life), sheet);
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_an_unlikely_life_and_a_short_one() {
        let with_rate = |rate: &str| {
            run_case(
                "brake-wear",
                "physical-7.20",
                &format!(r#"{{"specific_wear_rate": "{rate} in^3/ft/lbf"}}"#),
            )
        };
        assert!(
            with_rate("2.5e-9").warnings.is_empty() && with_rate("2.5e-9").notes[0].contains("hot brake")
        );
        assert!(with_rate("2.5e-5").warns("Check the unit") && with_rate("2.5e-5").warns("falls short"));
        assert!(with_rate("2.5e-12").warns("Check the unit"));
    }
}
