//! `gear-tooth-life`: the life of a spur gear's tooth in bending, and the face width for a life.

use shay_core::fatigue::SnCurve;
use shay_core::mechanics::{BARTH_SPEED, GearTooth, barth_velocity_factor};
use shay_core::numeric::{at_least, nearly_equal};

use super::life_chart::life_chart;
use super::sn_data::SnData;
use crate::chapters::degradation_fatigue::stress_life::{
    life_grid, sn_chart, warn_of_extrapolation, working_stress,
};
use crate::prelude::*;

/// In circular pitches.
const USUAL_WIDTH: (f64, f64) = (3.0, 5.0);
/// In m/s.
const FASTEST_FOR_BARTH: f64 = 10.0;

inputs! {
    struct Inputs {
        /// Module
        module: Option<f64> = quantity(Length).symbol("m").one_of("Tooth size"),
        /// Diametral pitch
        diametral_pitch: Option<f64> = quantity(PerLength).symbol("P_d").one_of("Tooth size"),
        /// Face width
        face_width: f64 = quantity(Length).symbol("b"),
        /// Form factor
        /// Lewis's factor or the geometry factor: about 0.3 for 18 teeth, and 0.4 for 50.
        form_factor: f64 = number().at_most(1.0).symbol("Y"),
        /// Teeth
        teeth: Option<f64> = count().at_least(6.0).symbol("z"),
        /// Transmitted load
        /// Along the tangent to the pitch circle.
        transmitted_load: Option<f64> = quantity(Force).symbol("W").one_of("Driven by").heading("Duty"),
        /// Power
        power: Option<f64> = quantity(Power).symbol("P").one_of("Driven by"),
        /// Speed
        speed: Option<f64> = quantity(RotationalSpeed).symbol("n"),
        /// Velocity factor
        /// It divides the stress. Leave it out for Barth's, from the speed.
        velocity_factor: Option<f64> = number().at_most(1.0).symbol("K_v"),
        /// Required cycles
        required_cycles: Option<f64> = number().at_least(1.0).symbol("N_req"),
        material: SnData = group(),
    }
}

outputs! {
    struct Outputs {
        /// Life, in cycles
        life_cycles: f64 = plain().symbol("N").may_be_infinite().headline(),
        /// Root stress
        stress: f64 = result(Stress).symbol("σ").headline(),
        /// Required face width
        required_face_width: Option<f64> = result(Length).symbol("b_req").headline(),
        /// Face width for infinite life
        infinite_life_face_width: Option<f64> = result(Length).symbol("b_∞").headline(),
        /// Running time
        /// At one load a revolution.
        running_time: Option<f64> = result(Time).symbol("t").may_be_infinite(),
        /// Pitch-line speed
        pitch_line_speed: Option<f64> = result(Speed).symbol("V"),
        /// Transmitted load
        transmitted_load: f64 = result(Force).symbol("W"),
        /// Velocity factor
        velocity_factor: f64 = plain().symbol("K_v"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("gear-tooth-life", "Gear tooth life", solve)
        .question("How long does a spur gear's tooth last in bending, and what face width gives a required life?")
        .keywords(&["Lewis equation", "Barth", "spur gear", "pinion", "root stress", "face width", "tooth breakage"])
        .assumes(&[
            "One tooth carries the whole load, evenly across its face, once in each revolution.",
            "The S-N curve is for a tooth loaded from zero to its peak, in terms of the peak stress. It does not suit an idler, which is loaded both ways.",
            "The form factor or the S-N curve allows for the stress concentration at the root.",
        ])
        .source(sources::RAO, "Appendix A and Tables 7 and 8")
        .related("fatigue-sizing", "The same question for a link in tension.")
        .related("assembly-optimum", "Sizes a gear together with the other parts of its assembly.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let curve = input.material.curve()?;
    let module = Inputs::module.need(input.module.or(input.diametral_pitch.map(f64::recip)))?;
    let tooth = GearTooth { module, face_width: input.face_width, form_factor: input.form_factor };
    let pitch_line_speed =
        input.teeth.zip(input.speed).map(|(teeth, speed)| tooth.pitch_line_speed(teeth, speed));
    let lacking = |purpose: &str| {
        let missing = if input.teeth.is_none() { Inputs::teeth } else { Inputs::speed };
        Refusal::at(missing, say!("The teeth and the speed are both needed {}.", purpose))
    };
    let from_power = input.power.zip(pitch_line_speed).map(|(power, speed)| power / speed);
    let load =
        input.transmitted_load.or(from_power).ok_or_else(|| lacking("to turn the power into a load"))?;
    let velocity_factor = (input.velocity_factor.or(pitch_line_speed.map(barth_velocity_factor)))
        .ok_or_else(|| lacking("for Barth's velocity factor, unless you give a factor of your own"))?;
    let stress = tooth.bending_stress(load, velocity_factor);
    let allowable = input.required_cycles.map(|cycles| curve.strength(cycles));
    let width_for = |allowed: f64| input.face_width * stress / allowed;
    let output = Outputs {
        life_cycles: curve.life(stress),
        stress,
        required_face_width: allowable.map(width_for),
        infinite_life_face_width: input.material.fatigue_limit.map(width_for),
        running_time: input.speed.map(|speed| curve.life(stress) / speed),
        pitch_line_speed,
        transmitted_load: load,
        velocity_factor,
    };
    warn_of_extrapolation(&curve, &[stress, allowable.unwrap_or(stress)], sheet);
    warn(input, &tooth, &output, sheet);
    if sheet.explains() {
        explain(input, &tooth, &curve, &output, sheet);
        draw(input, &curve, &output, sheet);
    }
    Ok(output)
}

fn warn(input: &Inputs, tooth: &GearTooth, output: &Outputs, sheet: &mut Sheet) {
    let pitches = tooth.face_width / tooth.circular_pitch();
    if !nearly_equal(pitches, pitches.clamp(USUAL_WIDTH.0, USUAL_WIDTH.1)) {
        sheet.warn(say!("The face is {} circular pitches wide. Below 3 the gear is needlessly large, and above 5 the load gathers at one end of the tooth.", pitches));
    }
    sheet.warn_if(
        input.velocity_factor.is_none() && output.pitch_line_speed.is_some_and(|speed| speed > FASTEST_FOR_BARTH),
        "The pitch-line speed is {pitch_line_speed}. Barth's factor is meant for ordinary teeth at up to 10 m/s (2000 ft/min).",
    );
    sheet.warn_if(
        output.required_face_width.is_some_and(|required| !at_least(tooth.face_width, required)),
        "This tooth lasts {life_cycles:3} cycles, short of the {required_cycles} required.",
    );
    sheet.note("Pitting of the flanks is not checked, and often comes first.");
}

fn explain(input: &Inputs, tooth: &GearTooth, curve: &SnCurve, output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(match (output.life_cycles, output.running_time) {
        (f64::INFINITY, _) => {
            "The root stress of {stress} is within the fatigue limit, so the tooth never breaks in bending."
        }
        (_, Some(_)) => "The tooth lasts about {life_cycles:3} cycles, which is {running_time:3} of running.",
        (_, None) => "The tooth lasts about {life_cycles:3} cycles.",
    });
    if input.module.is_none() {
        sheet.define("module", "Module", result(Length).symbol("m"), tooth.module);
        sheet.step("module", "1 / diametral_pitch");
    }
    sheet.step(Outputs::pitch_line_speed, "pi * module * teeth * speed");
    if input.power.is_some() {
        sheet.step(Outputs::transmitted_load, "power / pitch_line_speed");
    }
    if input.velocity_factor.is_none() {
        sheet.define("barth_speed", "Barth's speed", result(Speed).symbol("V_0"), BARTH_SPEED);
        sheet
            .step(Outputs::velocity_factor, "barth_speed / (barth_speed + pitch_line_speed)")
            .titled("Velocity factor, by Barth");
    }
    sheet.step(Outputs::stress, "transmitted_load / (velocity_factor * face_width * module * form_factor)");
    input.material.explain_life(curve, Outputs::life_cycles, ("stress", output.stress), sheet);
    sheet.step(Outputs::running_time, "life_cycles / speed");
    if let Some(cycles) = input.required_cycles {
        sheet.define("allowable", "Allowable stress", result(Stress).symbol("S_a"), curve.strength(cycles));
        input.material.explain_strength(curve, "allowable", ("required_cycles", cycles), sheet);
        sheet.step(Outputs::required_face_width, "face_width * stress / allowable");
    }
    sheet.step(Outputs::infinite_life_face_width, "face_width * stress / fatigue_limit");
}

fn draw(input: &Inputs, curve: &SnCurve, output: &Outputs, sheet: &mut Sheet) {
    let grid = life_grid(curve, &[output.life_cycles, input.required_cycles.unwrap_or(output.life_cycles)]);
    let chart = sn_chart("", curve, &grid, sheet)
        .with_all(
            input.required_cycles.map(|cycles| Mark::x_rule(cycles).label("Required").tone(Tone::Target)),
        )
        .with(working_stress(output.stress, output.life_cycles, "This tooth"));
    sheet.plot(
        Figure::beside("The tooth, and its place on the S-N curve")
            .caption("Lewis takes the tooth as a cantilever. The dashed parabola is a beam of even stress, and the weakest section is where it touches the root.")
            .with(sketch(output, sheet))
            .with(chart),
    );
    let widths: Vec<f64> =
        [Some(input.face_width), output.required_face_width, output.infinite_life_face_width]
            .into_iter()
            .flatten()
            .collect();
    let life = |width: f64| curve.life(output.stress * input.face_width / width);
    sheet.plot(
        life_chart(
            "Life against face width",
            sheet.axis(Inputs::face_width),
            &widths,
            &life,
            input.required_cycles,
        )
        .caption("The stress falls in proportion to the width, and the life rises far faster."),
    );
}

/// A typical tooth, in modules.
fn sketch(output: &Outputs, sheet: &Sheet) -> Sketch {
    const HEIGHT: f64 = 2.25;
    const ROOT: Point = (0.97, 0.3);
    const FLANK: [Point; 11] = [
        (1.9, -0.08),
        (1.4, -0.02),
        (1.2, 0.03),
        (1.05, 0.14),
        ROOT,
        (0.93, 0.6),
        (0.87, 0.95),
        (0.785, 1.25),
        (0.66, 1.6),
        (0.51, 1.95),
        (0.35, HEIGHT),
    ];
    let outline = FLANK
        .into_iter()
        .chain(FLANK.into_iter().rev().map(|(x, y)| (-x, y)))
        .chain([(-1.9, -0.6), (1.9, -0.6)]);
    let parabola = sample(-ROOT.0, ROOT.0, |x| HEIGHT - (HEIGHT - ROOT.1) * (x / ROOT.0).powi(2));
    let load = format!("W = {}", sheet.show(Force.of(output.transmitted_load)));
    Sketch::new("")
        .with(Shape::polygon(outline).fill(Fill::Tint).tone(Tone::Strength))
        .with(Shape::path(parabola).dashed().muted())
        .with(Shape::line((-ROOT.0, ROOT.1), ROOT).tone(Tone::Failure).bold())
        .with(Shape::dot((-ROOT.0, ROOT.1)).tone(Tone::Failure))
        .with(
            Shape::text((0.0, ROOT.1 - 0.05), format!("σ = {}", sheet.show(Stress.of(output.stress))))
                .side(Side::Below)
                .tone(Tone::Failure),
        )
        .with(Shape::arrow((-1.8, HEIGHT), (-0.35, HEIGHT)).tone(Tone::Load).bold())
        .with(Shape::text((-1.1, HEIGHT + 0.05), load).side(Side::Above).tone(Tone::Load))
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    fn gear(changes: &str) -> Report {
        run_case("gear-tooth-life", "gear-tooth-life-metric", changes)
    }

    #[test]
    fn warns_of_odd_widths_high_speeds_and_a_short_life() {
        assert!(gear(r#"{"face_width": "40 mm"}"#).warnings.is_empty());
        assert!(gear("{}").warns("circular pitches") && gear("{}").warns("short of the"));
        assert!(gear(r#"{"face_width": "50 mm"}"#).warns("circular pitches"));
        assert!(gear(r#"{"speed": "4000 rpm"}"#).warns("Barth"));
        assert!(!gear(r#"{"speed": "4000 rpm", "velocity_factor": 0.6}"#).warns("Barth"));
    }

    #[test]
    fn needs_teeth_and_speed_for_power_or_for_barth() {
        assert_eq!(gear(r#"{"teeth": null, "velocity_factor": 1}"#).refusal().0, "teeth");
        assert_eq!(
            gear(r#"{"power": null, "transmitted_load": "1 kN", "speed": null}"#).refusal().0,
            "speed"
        );
    }
}
