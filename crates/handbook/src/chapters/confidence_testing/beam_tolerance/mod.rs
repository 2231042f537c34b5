//! `beam-tolerance`: how far drawing tolerances move a beam's deflection, stress and reliability.

mod figures;
mod working;

use shay_core::interference::{Margin, Moments};
use shay_core::numeric::at_least;
use shay_core::tolerance::{Mounting, PowerProduct, RectangularBeam, Toleranced};

use crate::prelude::*;

/// Beam theory wants a span of this many thicknesses, and of this many deflections.
const LEAST_SLENDERNESS: f64 = 10.0;
/// The inputs that take a tolerance, in the order of a [`PowerProduct`]'s factors.
const SIZES: [&str; 5] = ["load", "length", "width", "thickness", "elastic_modulus"];

choice! {
    enum Holding {
        /// Simply supported, loaded at mid-span
        SimplySupported = "simply-supported",
        /// Cantilever, loaded at the tip
        Cantilever = "cantilever",
        /// Fixed ends, loaded at mid-span
        FixedEnds = "fixed-ends",
    }
}

choice! {
    enum StressMeasure {
        /// Bending stress
        Bending = "bending",
        /// Load over area (the Handbook's measure)
        LoadOverArea = "load-over-area",
    }
}

inputs! {
    struct Inputs {
        /// Support
        support: Holding = choice().or("simply-supported"),
        /// Load
        load: f64 = quantity(Force).symbol("P"),
        /// Length
        length: f64 = quantity(Length).symbol("L"),
        /// Width
        width: f64 = quantity(Length).symbol("b"),
        /// Thickness
        /// Measured along the load.
        thickness: f64 = quantity(Length).symbol("T"),
        /// Elastic modulus
        elastic_modulus: f64 = quantity(Modulus).symbol("E"),
        /// Load tolerance
        /// Each tolerance is a ± half-range, taken as 3 standard deviations.
        load_tolerance: f64 = tolerance(Force, "ΔP").heading("Tolerances"),
        /// Length tolerance
        length_tolerance: f64 = tolerance(Length, "ΔL"),
        /// Width tolerance
        width_tolerance: f64 = tolerance(Length, "Δb"),
        /// Thickness tolerance
        thickness_tolerance: f64 = tolerance(Length, "ΔT"),
        /// Elastic modulus tolerance
        elastic_modulus_tolerance: f64 = tolerance(Modulus, "ΔE"),
        /// Mean strength
        strength: Option<f64> = quantity(Stress).symbol("S").heading("Reliability"),
        service: Option<Service> = group().with("strength"),
    }
}

fn tolerance(measure: Measure, symbol: &str) -> InputPhrase {
    quantity(measure).at_least(0.0).or(0.0).symbol(symbol)
}

inputs! {
    struct Service {
        /// Strength's coefficient of variation
        strength_cv: f64 = number().at_least(0.0).or(0.1).symbol("V_S"),
        /// Stress's coefficient of variation
        /// Its scatter from one loading to the next.
        stress_cv: f64 = number().at_least(0.0).or(0.1).symbol("V_s"),
        /// Number of loadings
        load_count: f64 = count().or(1.0).symbol("n"),
        /// Stress to compare
        stress_measure: StressMeasure = choice().or("bending").rare(),
    }
}

outputs! {
    struct Outputs {
        rated: Option<Rated> = plain(),
        /// Bending stress
        /// The greatest along the beam, with every size nominal.
        bending_stress: f64 = result(Stress).symbol("σ").headline(),
        /// Least bending stress
        bending_stress_min: f64 = result(Stress).symbol("σ_min"),
        /// Greatest bending stress
        bending_stress_max: f64 = result(Stress).symbol("σ_max"),
        /// Standard deviation of bending stress
        bending_stress_sd: f64 = result(Stress).symbol("s_σ"),
        /// Deflection
        deflection: f64 = result(Length).symbol("δ").headline(),
        /// Least deflection
        deflection_min: f64 = result(Length).symbol("δ_min"),
        /// Greatest deflection
        deflection_max: f64 = result(Length).symbol("δ_max").headline(),
        /// Standard deviation of deflection
        deflection_sd: f64 = result(Length).symbol("s_δ"),
        /// Load over area
        /// The Handbook's measure. It is not a bending stress.
        load_over_area: f64 = result(Stress).symbol("q"),
        /// Least load over area
        load_over_area_min: f64 = result(Stress).symbol("q_min"),
        /// Greatest load over area
        load_over_area_max: f64 = result(Stress).symbol("q_max"),
        /// Standard deviation of load over area
        load_over_area_sd: f64 = result(Stress).symbol("s_q"),
    }
}

outputs! {
    struct Rated {
        /// Reliability
        /// With every size nominal.
        reliability: Probability = plain().symbol("R").headline(),
        /// Failure probability
        failure_probability: Probability = plain().symbol("p_f"),
        /// Safety index
        safety_index: f64 = plain().symbol("z"),
        /// Worst-case reliability
        /// With every size at the worse end of its tolerance.
        worst_reliability: Probability = plain().symbol("R_worst").headline(),
        /// Worst-case failure probability
        worst_failure_probability: Probability = plain().symbol("p_worst"),
        /// Worst-case safety index
        worst_safety_index: f64 = plain().symbol("z_worst"),
        /// Best-case reliability
        best_reliability: Probability = plain().symbol("R_best"),
        /// Best-case failure probability
        best_failure_probability: Probability = plain().symbol("p_best"),
        /// Best-case safety index
        best_safety_index: f64 = plain().symbol("z_best"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("beam-tolerance", "Beam with tolerances", solve)
        .question("How far can drawing tolerances move a beam's deflection, stress and reliability?")
        .keywords(&["tolerance stack", "worst case", "root sum square", "RSS", "error propagation", "sensitivity", "bending"])
        .assumes(&[
            "The beam is slender, rectangular and linearly elastic, and its deflection is small.",
            "Sizes vary independently. Standard deviations are to first order, which suits tolerances up to about a tenth of their sizes.",
            "Strength and stress are normal. The tolerances set the best and worst beams, and are not added to the stress's scatter.",
            "Each loading meets a fresh strength, which overstates the risk to one beam that stays in service: see [repeated loads](repeated-loads).",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("beam", "Other sections and loads, with shear and moment diagrams.")
        .related("limit-state", "The reliability with every tolerance taken as a distribution.")
}

fn beam(input: &Inputs) -> Result<RectangularBeam, Refusal> {
    let size = |name, nominal: f64, tolerance: f64| match at_least(tolerance, nominal) {
        true => Err(Refusal::at(name, "{@:cite} must be less than the nominal value that it belongs to.")),
        false => Ok(Toleranced { nominal, tolerance }),
    };
    Ok(RectangularBeam {
        mounting: match input.support {
            Holding::SimplySupported => Mounting::SimplySupported,
            Holding::Cantilever => Mounting::Cantilever,
            Holding::FixedEnds => Mounting::FixedEnds,
        },
        load: size(Inputs::load_tolerance, input.load, input.load_tolerance)?,
        length: size(Inputs::length_tolerance, input.length, input.length_tolerance)?,
        width: size(Inputs::width_tolerance, input.width, input.width_tolerance)?,
        thickness: size(Inputs::thickness_tolerance, input.thickness, input.thickness_tolerance)?,
        elastic_modulus: size(
            Inputs::elastic_modulus_tolerance,
            input.elastic_modulus,
            input.elastic_modulus_tolerance,
        )?,
    })
}

impl Service {
    fn stress(&self, beam: &RectangularBeam) -> PowerProduct {
        match self.stress_measure {
            StressMeasure::Bending => beam.bending_stress(),
            StressMeasure::LoadOverArea => beam.load_over_area(),
        }
    }

    fn margin(&self, strength: f64, stress: f64) -> Margin {
        Margin {
            load: Moments { mean: stress, sd: self.stress_cv * stress },
            strength: Moments { mean: strength, sd: self.strength_cv * strength },
        }
    }

    fn rate(&self, strength: f64, beam: &RectangularBeam) -> Result<Rated, Refusal> {
        if self.strength_cv == 0.0 && self.stress_cv == 0.0 {
            let rule = "Strength or stress must have some scatter. Give one of them a coefficient of variation above 0.";
            return Err(Refusal::at(Service::strength_cv, rule));
        }
        let stress = self.stress(beam);
        let indices = [stress.nominal(), stress.max(), stress.min()]
            .map(|stress| self.margin(strength, stress).safety_margin().unwrap_or(f64::NAN));
        let [nominal, worst, best] =
            indices.map(|index| Probability::from_normal_score(index).powf(self.load_count));
        Ok(Rated {
            reliability: nominal,
            failure_probability: nominal.complement(),
            safety_index: indices[0],
            worst_reliability: worst,
            worst_failure_probability: worst.complement(),
            worst_safety_index: indices[1],
            best_reliability: best,
            best_failure_probability: best.complement(),
            best_safety_index: indices[2],
        })
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let beam = beam(input)?;
    let loading = input.strength.zip(input.service.as_ref());
    let (bending, deflection, over_area) = (beam.bending_stress(), beam.deflection(), beam.load_over_area());
    let output = Outputs {
        rated: loading.map(|(strength, service)| service.rate(strength, &beam)).transpose()?,
        bending_stress: bending.nominal(),
        bending_stress_min: bending.min(),
        bending_stress_max: bending.max(),
        bending_stress_sd: bending.sd(),
        deflection: deflection.nominal(),
        deflection_min: deflection.min(),
        deflection_max: deflection.max(),
        deflection_sd: deflection.sd(),
        load_over_area: over_area.nominal(),
        load_over_area_min: over_area.min(),
        load_over_area_max: over_area.max(),
        load_over_area_sd: over_area.sd(),
    };
    warn(input, &output, sheet);
    if sheet.explains() {
        working::explain(input, &beam, &output, sheet);
        if let Some(chart) =
            loading.and_then(|(strength, service)| figures::densities(&beam, strength, service, sheet))
        {
            sheet.plot(chart);
        }
        sheet.plot(figures::deflected_shape(&beam, sheet));
        if let Some(chart) = figures::variance_shares(&beam) {
            sheet.plot(chart);
        }
    }
    Ok(output)
}

fn uses_load_over_area(input: &Inputs) -> bool {
    input.service.as_ref().is_some_and(|service| service.stress_measure == StressMeasure::LoadOverArea)
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    sheet.warn_if(
        uses_load_over_area(input),
        "Load over area is not the stress in a bent beam, which here is {bending_stress}. Do not size a beam by this reliability.",
    );
    let breaks = |stress: f64| input.strength.is_some_and(|strength| !at_least(strength, stress));
    if breaks(output.bending_stress) {
        sheet.warn("The bending stress of {bending_stress} exceeds the strength of {strength}: the typical beam fails.");
    } else if breaks(output.bending_stress_max) {
        sheet.warn("At the worse ends of the tolerances the bending stress is {bending_stress_max}, which exceeds the strength of {strength}.");
    }
    sheet.warn_if(
        !at_least(input.length, LEAST_SLENDERNESS * input.thickness),
        "The beam is less than 10 thicknesses long. Shear, which is left out, then adds to the deflection.",
    );
    sheet.warn_if(
        !at_least(input.length, LEAST_SLENDERNESS * output.deflection),
        "The deflection is more than a tenth of the length, which is beyond small-deflection theory.",
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    fn beam(changes: &str) -> shay_schema::Report {
        run_case("beam-tolerance", "beam-tolerance-cantilever", changes)
    }

    #[test]
    fn warns_of_the_wrong_stress_and_of_a_beam_that_breaks() {
        assert!(beam("{}").warnings.is_empty());
        assert!(beam(r#"{"stress_measure": "load-over-area"}"#).warns("not the stress in a bent beam"));
        assert!(beam(r#"{"strength": "190 MPa"}"#).warns("typical beam fails"));
        assert!(beam(r#"{"strength": "210 MPa"}"#).warns("worse ends of the tolerances"));
    }

    #[test]
    fn warns_beyond_slender_beam_theory() {
        assert!(beam(r#"{"length": "120 mm"}"#).warnings.is_empty());
        assert!(beam(r#"{"length": "119 mm"}"#).warns("10 thicknesses"));
        assert!(beam(r#"{"elastic_modulus": "20 GPa"}"#).warns("tenth of the length"));
    }

    #[test]
    fn a_reliability_needs_a_strength_and_some_scatter() {
        assert!(!beam(r#"{"strength": null}"#).has("reliability"));
        assert_eq!(beam(r#"{"strength_cv": 0, "stress_cv": 0}"#).refusal().0, "strength_cv");
    }
}
