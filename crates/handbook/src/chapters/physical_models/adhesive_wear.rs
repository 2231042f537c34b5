//! `adhesive-wear`: how much a sliding surface wears, by Archard's law.

use shay_core::numeric::at_least;
use shay_core::physical::SlidingContact;

use super::life_check::{self, Demand, LifeCheck, LifeScatter};
use crate::prelude::*;

inputs! {
    struct Inputs {
        /// Wear coefficient
        /// From a test of this pair: roughly 10⁻³ for dry metals, and 10⁻⁷ with a good lubricant.
        wear_coefficient: f64 = number().at_most(1.0).symbol("k"),
        /// Load across the contact
        normal_load: f64 = quantity(Force).symbol("P"),
        /// Hardness of the surface that wears
        /// A Vickers or Brinell number is close to the hardness in kgf/mm².
        hardness: f64 = quantity(Stress).symbol("H"),
        /// Contact area
        contact_area: f64 = quantity(Area).symbol("A"),
        /// Sliding distance
        sliding_distance: Option<f64> = quantity(Distance).at_least(0.0).symbol("x"),
        /// Allowed depth of wear
        allowed_depth: Option<f64> = quantity(Length).symbol("h_max").heading("Design check"),
        /// Sliding speed
        sliding_speed: Option<f64> = quantity(Speed).symbol("v"),
        /// Required life
        /// A time of sliding. It needs the allowed depth and the speed.
        required_life: Option<f64> = quantity(Time).symbol("t_req"),
        scatter: LifeScatter = group(),
    }
}

outputs! {
    struct Outputs {
        /// Life
        /// The time of sliding that uses up the allowance.
        life: Option<f64> = result(Time).symbol("t").headline(),
        /// Depth of wear
        wear_depth: Option<f64> = result(Length).symbol("h").headline(),
        /// Load that gives the required life
        allowed_load: Option<f64> = result(Force).symbol("P_req").headline(),
        check: Option<LifeCheck> = plain(),
        /// Distance to the allowed depth
        distance_to_limit: Option<f64> = result(Distance).symbol("x_max").headline(),
        /// Worn volume
        worn_volume: Option<f64> = result(Volume).symbol("V").headline(),
        /// Contact pressure
        contact_pressure: f64 = result(Stress).symbol("p").headline(),
        /// Specific wear rate
        /// The volume lost for each unit of load and of distance.
        specific_wear_rate: f64 = result(WearRate).symbol("K").headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("adhesive-wear", "Adhesive wear", solve)
        .question("How much does a sliding surface wear, and when is its allowance gone?")
        .keywords(&["Archard", "sliding wear", "bush", "plain bearing", "tribology", "wear coefficient", "galling"])
        .assumes(&[
            "The contact is dry or boundary-lubricated, has run in, and wears evenly over an area that does not change.",
            "The coefficient stays the same. Heat, grit or a failing lubricant can raise it a hundredfold.",
            life_check::ASSUMPTION,
        ])
        .source(sources::PHYSICAL_MODELS, "the law of adhesive wear")
        .related("brake-wear", "Wear from the energy absorbed, where this one uses load and distance.")
        .related("bearing-life", "Rolling contact, which fails by surface fatigue.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let contact = SlidingContact {
        wear_coefficient: input.wear_coefficient,
        normal_load: input.normal_load,
        hardness: input.hardness,
        contact_area: input.contact_area,
    };
    let pressure = contact.contact_pressure();
    if !at_least(input.hardness, pressure) {
        return Err(Refusal::at(
            Inputs::normal_load,
            say!(
                "The contact pressure of {} exceeds the hardness ({hardness}), so the surface is crushed. Lower the load or widen the contact.",
                Stress.of(pressure)
            ),
        ));
    }
    if input.required_life.is_some() {
        Inputs::allowed_depth.need(input.allowed_depth)?;
        Inputs::sliding_speed.need(input.sliding_speed)?;
    }
    let distance_to_limit = input.allowed_depth.map(|depth| contact.distance_to(depth));
    let life = distance_to_limit.zip(input.sliding_speed).map(|(distance, speed)| distance / speed);
    let demand = life.map(|life| input.scatter.demand(life, input.required_life));
    let check = demand.and_then(|demand| demand.check(sheet));
    let output = Outputs {
        life,
        wear_depth: input.sliding_distance.map(|distance| contact.wear_depth(distance)),
        allowed_load: check.as_ref().map(|check| input.normal_load * check.life_ratio),
        check,
        distance_to_limit,
        worn_volume: input.sliding_distance.map(|distance| contact.worn_volume(distance)),
        contact_pressure: pressure,
        specific_wear_rate: contact.specific_wear_rate(),
    };
    sheet.warn_if(
        !at_least(input.hardness / 3.0, pressure),
        "The contact pressure is over a third of the hardness. Wear then outruns this law, and the surfaces may seize.",
    );
    sheet.warn_if(
        output.wear_depth.zip(input.allowed_depth).is_some_and(|(depth, allowed)| !at_least(allowed, depth)),
        "The wear of {wear_depth} is past the allowance of {allowed_depth}.",
    );
    if sheet.explains() {
        explain(&output, demand, sheet);
        sheet.plot(chart(input, &contact, distance_to_limit, sheet));
        sheet.plot(sketch(input, &output, sheet));
        if let Some(demand) = demand {
            demand.plot_scatter(sheet.axis(Outputs::life), sheet);
        }
    }
    Ok(output)
}

fn explain(output: &Outputs, demand: Option<Demand>, sheet: &mut Sheet) {
    sheet.step(Outputs::contact_pressure, "normal_load / contact_area");
    sheet.step(Outputs::specific_wear_rate, "wear_coefficient / hardness");
    sheet.step(Outputs::worn_volume, "wear_coefficient * normal_load * sliding_distance / hardness");
    sheet.step(Outputs::wear_depth, "worn_volume / contact_area");
    sheet
        .step(Outputs::distance_to_limit, "allowed_depth * hardness / (wear_coefficient * contact_pressure)");
    sheet.step(Outputs::life, "distance_to_limit / sliding_speed");
    match (demand, output.wear_depth, output.distance_to_limit) {
        (Some(demand), ..) => demand.explain("The allowance of {allowed_depth} is gone after {life} of sliding.", sheet),
        (None, Some(_), Some(_)) => sheet.summary("Sliding {sliding_distance} wears away {wear_depth}. The allowance lasts {distance_to_limit}."),
        (None, Some(_), None) => sheet.summary("Sliding {sliding_distance} wears away a depth of {wear_depth}."),
        (None, None, Some(_)) => sheet.summary("The allowance of {allowed_depth} is gone after sliding {distance_to_limit}."),
        (None, None, None) => sheet.summary("The specific wear rate is {specific_wear_rate}. Give a distance or an allowed depth to see the wear."),
    }
    sheet.step(Outputs::allowed_load, "normal_load * life_ratio");
}

fn chart(input: &Inputs, contact: &SlidingContact, limit: Option<f64>, sheet: &Sheet) -> Chart {
    /// With no distance or depth given, the chart is drawn round this much wear, in metres.
    const SOME_DEPTH: f64 = 1e-4;
    let slid = input.sliding_distance.filter(|distance| *distance > 0.0);
    let middle = limit.or(slid).unwrap_or_else(|| contact.distance_to(SOME_DEPTH));
    let other = slid.unwrap_or(middle);
    let (near, far) = (middle.min(other) / 30.0, middle.max(other) * 30.0);
    let curve =
        |times: f64| Mark::line(sample_log(near, far, |distance| times * contact.wear_depth(distance)));
    let present = slid.or(limit).map(|distance| Mark::working_point(distance, contact.wear_depth(distance)));
    Chart::new(
        "Wear against distance",
        sheet.axis(Inputs::sliding_distance).log(),
        sheet.axis(Outputs::wear_depth).log(),
    )
    .caption(
        "Depth grows in step with distance. The coefficient is seldom known to better than a factor of ten.",
    )
    .with(curve(10.0).label("Ten times k").tone(Tone::Load).dashed())
    .with(curve(1.0).label("This k").tone(Tone::Result).solid())
    .with(curve(0.1).label("A tenth of k").tone(Tone::Strength).dotted())
    .with_all(input.allowed_depth.map(|depth| Mark::y_rule(depth).label("Allowance").tone(Tone::Failure)))
    .with_all(present)
}

fn sketch(input: &Inputs, output: &Outputs, sheet: &Sheet) -> Sketch {
    let motion = match (input.sliding_distance, input.sliding_speed) {
        (Some(_), _) => "x = {sliding_distance}",
        (None, Some(_)) => "v = {sliding_speed}",
        (None, None) => "Sliding",
    };
    let depth = output.wear_depth.or(input.allowed_depth);
    let worn = depth.map_or("Worn layer".into(), |depth| format!("h = {}", sheet.show(Length.of(depth))));
    Sketch::new("The sliding block")
        .caption(
            "The block is pressed onto the track and loses a layer as it slides. The layer is not to scale.",
        )
        .with(Shape::wall((-3.0, 0.0), (3.0, 0.0)))
        .with(Shape::rectangle((-1.2, 0.0), (1.2, 0.2)).fill(Fill::Tint).tone(Tone::Failure))
        .with(
            Shape::rectangle((-1.2, 0.2), (1.2, 1.3))
                .fill(Fill::Tint)
                .label(sheet.text("H = {hardness}\nA = {contact_area}")),
        )
        .with(
            Shape::arrow((0.0, 2.2), (0.0, 1.3))
                .bold()
                .tone(Tone::Load)
                .label(sheet.text("P = {normal_load}")),
        )
        .with(Shape::arrow((1.3, 0.75), (2.9, 0.75)))
        .with(Shape::text((2.1, 0.8), sheet.text(motion)).side(Side::Above))
        .with(Shape::text((-1.25, 0.22), worn).side(Side::Left).tone(Tone::Failure))
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    fn with(changes: &str) -> Report {
        run_case("adhesive-wear", "physical-adhesive-wear", changes)
    }

    #[test]
    fn warns_of_seizure_and_of_wear_past_the_allowance() {
        assert!(with(r#"{"allowed_depth": "1 mm"}"#).warnings.is_empty());
        assert!(with(r#"{"contact_area": "0.5 mm^2"}"#).warns("seize"));
        assert!(with(r#"{"allowed_depth": "0.05 mm"}"#).warns("past the allowance"));
    }

    #[test]
    fn a_required_life_needs_a_depth_and_a_speed() {
        assert_eq!(with(r#"{"required_life": "1 h"}"#).refusal().0, "allowed_depth");
        assert_eq!(with(r#"{"required_life": "1 h", "allowed_depth": "1 mm"}"#).refusal().0, "sliding_speed");
        assert!(!with(r#"{"sliding_distance": null}"#).has("wear_depth"));
    }
}
