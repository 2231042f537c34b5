//! `pressure-vessel`: a thin wall under an uncertain pressure, once and over many fillings.

mod figures;
mod working;

use shay_core::interference::{Loads, Margin, reliability};
use shay_core::numeric::at_least;
use shay_core::physical::{ThinVessel, VesselShape};

use super::one_load::MODELS_DIFFER;
use crate::prelude::*;
use crate::shared::interference::{Margins, Survival};
use crate::shared::repeated_loads::{SamePart, Service};

/// The least ratio of diameter to thickness at which a wall counts as thin.
const THIN: f64 = 20.0;

choice! {
    enum Form {
        /// Cylinder
        Cylinder = "cylinder",
        /// Sphere
        Sphere = "sphere",
    }
}

inputs! {
    struct Inputs {
        /// Shape
        shape: Form = choice().or("cylinder"),
        /// Wall thickness
        /// Leave it out, and give a target, to find the thickness needed.
        wall_thickness: Option<f64> = quantity(Length).symbol("t"),
        /// Mean diameter
        /// Measured at mid-wall.
        mean_diameter: f64 = quantity(Length).symbol("D"),
        /// Strength
        /// The ultimate strength for bursting, or the yield strength for a permanent set.
        strength: Distribution = distribution(Stress).symbol("S"),
        /// Gauge pressure
        pressure: Distribution = distribution(Stress).symbol("p"),
        /// Target reliability
        /// For one filling.
        target_reliability: Option<Probability> = fraction().at_least(0.5).symbol("R_t"),
        /// Mean rate of filling
        /// Fillings come at random, each with its own pressure.
        fill_rate: Option<f64> = quantity(Frequency).symbol("α"),
        /// Time in service
        duration: Option<f64> = quantity(Time).at_least(0.0).symbol("T").with("fill_rate"),
    }
}

outputs! {
    struct Outputs {
        /// Wall thickness needed
        required_wall_thickness: Option<f64> = result(Length).symbol("t_req").may_be_infinite().headline(),
        wall: Option<Wall> = plain(),
        service: Option<InService> = plain(),
    }
}

outputs! {
    struct Wall {
        survival: Survival = plain(),
        /// Mean wall stress
        stress_mean: f64 = result(Stress).symbol("μ_L").headline(),
        /// Standard deviation of the wall stress
        stress_sd: f64 = result(Stress).symbol("σ_L"),
        margins: Margins = plain(),
    }
}

outputs! {
    struct InService {
        /// Reliability in service
        /// With a new strength at each filling, which errs on the safe side.
        service_reliability: Probability = plain().symbol("R_T"),
        /// Failure probability in service
        service_failure_probability: Probability = plain().symbol("p_T"),
        same_part: Option<SamePart> = plain(),
        /// Failure rate
        failure_rate: f64 = result(FailureRate).symbol("λ"),
        /// Mean time to failure
        mean_time_to_failure: f64 = result(Time).symbol("θ").may_be_infinite(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("pressure-vessel", "Pressure vessel", solve)
        .question("Will a thin-walled vessel hold an uncertain pressure, and how thick must its wall be?")
        .keywords(&["hoop stress", "tank", "pipe", "burst", "Barlow", "thin wall", "cylinder", "sphere", "wall thickness"])
        .assumes(&[
            "The wall is thin, so the stress is the same through it: p D/(2t) round a cylinder and p D/(4t) in a sphere.",
            "The pressure is inside the vessel. Buckling under outside pressure is not covered.",
            "Pressure and strength are independent. The diameter and thickness are exact.",
        ])
        .source(sources::PHYSICAL_MODELS, "thin-walled containers")
        .related("random-loads", "The same model of service, for any load and strength.")
        .related("limit-state", "When the thickness and diameter are uncertain too.")
        .related("crack-growth", "The life of a wall that already has a crack.")
}

impl Inputs {
    fn vessel(&self) -> ThinVessel {
        let shape = if self.shape == Form::Cylinder { VesselShape::Cylinder } else { VesselShape::Sphere };
        ThinVessel { shape, mean_diameter: self.mean_diameter }
    }

    /// The fillings, if they are described, of a wall with this stress and this reliability under one.
    fn service<'a>(&'a self, stress: &'a Distribution, single: Probability) -> Option<Service<'a>> {
        let loads = Loads::Poisson(self.fill_rate? * self.duration?);
        Some(Service {
            single,
            pair: Some((stress, &self.strength)),
            loads,
            rate: self.fill_rate,
            target: None,
        })
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    check(input)?;
    let Inputs { pressure, strength, .. } = input;
    let target = input.target_reliability.filter(|_| sheet.wants(Outputs::required_wall_thickness));
    let required = target.map(|target| input.vessel().required_thickness(pressure, strength, target));
    let mut output = Outputs {
        required_wall_thickness: required.transpose().or_refuse(Inputs::target_reliability)?,
        wall: None,
        service: None,
    };
    let stress = input.wall_thickness.map(|thickness| input.vessel().wall_stress(pressure, thickness));
    let stress = stress.transpose().or_refuse(Inputs::wall_thickness)?;
    if let Some(stress) = &stress {
        let single = reliability(stress, strength).or_refuse(Inputs::strength)?;
        output.wall = Some(Wall {
            survival: single.into(),
            stress_mean: stress.mean(),
            stress_sd: stress.sd(),
            margins: Margins::of(&Margin::between(stress, strength)),
        });
        output.service =
            input.service(stress, single).map(|service| in_service(&service, sheet)).transpose()?;
    }
    warn(input, &output, sheet);
    if sheet.explains() {
        working::explain(input, &output, stress.as_ref(), sheet);
        figures::draw(input, &output, sheet);
    }
    Ok(output)
}

fn check(input: &Inputs) -> Result<(), Refusal> {
    for (law, name) in [(&input.pressure, Inputs::pressure), (&input.strength, Inputs::strength)] {
        if law.mean() <= 0.0 {
            return Err(Refusal::at(name, "{@:name} must have a mean above zero."));
        }
    }
    match input.wall_thickness {
        Some(thickness) if at_least(thickness, input.mean_diameter) => Err(Refusal::at(
            Inputs::wall_thickness,
            "{@:cite} must be less than {mean_diameter:cite}. Check whether the two are swapped.",
        )),
        None if input.target_reliability.is_none() => Err(Refusal::at(
            Inputs::wall_thickness,
            "Give a wall thickness, or a target from which to find it.",
        )),
        _ => Ok(()),
    }
}

fn in_service(service: &Service, sheet: &mut Sheet) -> Result<InService, Refusal> {
    let same_part = service.same_part(sheet).or_refuse(Inputs::strength)?;
    service.warn_of_difference(same_part.as_ref(), MODELS_DIFFER, sheet);
    let failure_rate = service.rate.unwrap_or_default() * service.single.complement().value();
    Ok(InService {
        service_reliability: service.independent(),
        service_failure_probability: service.independent().complement(),
        same_part,
        failure_rate,
        mean_time_to_failure: 1.0 / failure_rate,
    })
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    sheet.note(
        "Welds, openings, corrosion and fatigue are left out. This does not replace a pressure-vessel code.",
    );
    for (wall, which) in
        [(input.wall_thickness, "The wall"), (output.required_wall_thickness, "The wall needed")]
    {
        if wall.is_some_and(|wall| wall.is_finite() && !at_least(input.mean_diameter, THIN * wall)) {
            sheet.warn(say!(
                "{} is thicker than a twentieth of the diameter, so the thin-wall formula understates the stress at the bore.",
                which
            ));
        }
    }
    sheet.warn_if(
        output.required_wall_thickness == Some(f64::INFINITY),
        "The strength is below zero more often than the target allows. A lognormal or Weibull strength cannot be negative.",
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "pressure-vessel";

    #[test]
    fn warns_of_a_thick_wall_and_when_the_two_models_differ() {
        let thin = run_case(ID, "physical-tank-c", "{}");
        assert!(thin.warnings.is_empty() && thin.notes[0].contains("pressure-vessel code"));
        assert!(
            run_case(ID, "physical-tank-a", r#"{"wall_thickness": "2 in"}"#).warns("The wall is thicker")
        );
        let high = r#"{"pressure": {"family": "constant", "value": "20 ksi"}}"#;
        assert!(run_case(ID, "physical-tank-d", high).warns("The wall needed is thicker"));
        let refilled = r#"{"fill_rate": "1 /day", "duration": "5 year"}"#;
        assert!(run_case(ID, "physical-tank-b", refilled).warns("two models differ"));
        assert!(run_case(ID, "pressure-vessel-no-wall-will-do", "{}").warns("below zero"));
    }

    #[test]
    fn the_wall_needed_meets_the_target_for_any_families() {
        let lumpy = r#"{"family": "discrete", "points": [{"value": "1 MPa", "probability": 0.9}, {"value": "2 MPa", "probability": 0.1}]}"#;
        let known = r#"{"family": "constant", "value": "400 MPa"}"#;
        for changes in [String::new(), format!(r#""pressure": {lumpy},"#), format!(r#""strength": {known},"#)]
        {
            let with_wall = |wall: &str| {
                run_case(ID, "pressure-vessel-sphere", &format!(r#"{{{changes} "wall_thickness": {wall}}}"#))
            };
            let sized = with_wall("null");
            assert!(!sized.has("reliability") && !sized.has("service_reliability"));
            let failure = with_wall(&format!(r#""{} m""#, sized.si("required_wall_thickness")))
                .si("failure_probability");
            assert!((failure / 1e-6 - 1.0).abs() < 1e-9);
        }
    }

    #[test]
    fn refuses_what_is_missing_or_at_odds() {
        let refused = |changes| run_case(ID, "physical-tank-a", changes).refusal().0.to_owned();
        assert_eq!(refused(r#"{"wall_thickness": "25 in"}"#), "wall_thickness");
        assert_eq!(refused(r#"{"wall_thickness": null}"#), "wall_thickness");
        assert_eq!(refused(r#"{"duration": "1 year"}"#), "fill_rate");
        assert_eq!(refused(r#"{"pressure": {"family": "constant", "value": "-1 bar"}}"#), "pressure");
    }
}
