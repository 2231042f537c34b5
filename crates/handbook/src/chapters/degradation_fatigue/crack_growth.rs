//! `crack-growth`: the cycles that take a crack to fracture, by the Paris law.

use shay_core::fracture::{CrackGrowth, ParisLaw};
use shay_core::numeric::at_least;

use super::plate::{explain_critical_length, explain_geometry_factor, plate};
use super::stress_life::SHORT_LIFE;
use crate::prelude::*;

const USUAL_EXPONENTS: std::ops::RangeInclusive<f64> = 2.0..=5.0;
/// The share of the width beyond which the metal that is left may yield before it breaks.
const WIDE_CRACK: f64 = 0.7;

inputs! {
    struct Inputs {
        /// Greatest stress
        max_stress: f64 = quantity(Stress).symbol("σ_max"),
        /// Least stress
        /// Compression closes the crack, and counts as 0.
        min_stress: f64 = quantity(Stress).symbol("σ_min").signed().or(0.0),
        /// Initial half crack length
        /// Half the largest crack that inspection could miss.
        initial_half_crack_length: f64 = quantity(Length).symbol("a_0"),
        /// Half width
        /// Leave it out for a plate much wider than its crack.
        half_width: Option<f64> = quantity(Length).symbol("h"),
        /// Fracture toughness
        fracture_toughness: f64 = quantity(StressIntensity).symbol("K_c").heading("Material"),
        /// Paris coefficient
        /// The growth of one tip in one cycle, at the reference intensity.
        paris_coefficient: f64 = quantity(Length).symbol("C"),
        /// Paris exponent
        paris_exponent: f64 = number().symbol("m"),
        /// Reference intensity
        /// The unit of intensity in which the coefficient is quoted.
        paris_reference_intensity: f64 = quantity(StressIntensity).symbol("K_r").or("1 MPa*m^0.5")
            .preset("SI constants", "1 MPa*m^0.5")
            .preset("Constants in N and mm", "1 MPa*mm^0.5")
            .preset("US constants", "1 ksi*in^0.5"),
        /// Threshold intensity
        /// A crack that starts at or below this range never grows.
        threshold_intensity: f64 = quantity(StressIntensity).symbol("ΔK_th").at_least(0.0).or(0.0).rare(),
        /// Cycles so far
        /// To see how long the crack is by then.
        cycles: Option<f64> = number().at_least(0.0).symbol("N").heading("Service"),
        /// Cycle rate
        cycle_rate: Option<f64> = quantity(Frequency).symbol("f"),
        /// Allowed half crack length
        /// It ends the life early, as a leak or a rule for repair would.
        allowed_half_crack_length: Option<f64> = quantity(Length).symbol("a_lim"),
    }
}

outputs! {
    struct Outputs {
        /// Cycles to failure
        cycles_to_failure: f64 = plain().symbol("N_f").may_be_infinite().headline(),
        /// Life
        life: Option<f64> = result(Time).symbol("L").may_be_infinite().headline(),
        /// Critical half crack length
        /// At which the greatest stress breaks the plate.
        critical_half_crack_length: f64 = result(Length).symbol("a_c").headline(),
        /// Half crack length so far
        half_crack_length: Option<f64> = result(Length).symbol("a").headline(),
        /// Initial range of intensity
        initial_intensity_range: f64 = result(StressIntensity).symbol("ΔK_0"),
        /// Growth in the first cycle
        initial_growth: f64 = result(Length).symbol("g_0"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("crack-growth", "Crack growth", solve)
        .question("How many cycles take a crack to fracture?")
        .keywords(&["Paris law", "da/dN", "damage tolerance", "inspection interval", "fatigue crack", "remaining life", "fracture mechanics"])
        .assumes(&[
            "The crack runs through the middle of a plate, and every cycle is alike.",
            "The Paris law holds all the way. Real cracks run slower near the threshold and faster near fracture.",
            "The constants suit this ratio of least to greatest stress, and these surroundings.",
        ])
        .source("P. Paris and F. Erdogan, A Critical Analysis of Crack Propagation Laws", "")
        .related("crack-tip", "The same crack under one load, with a check on yielding.")
        .related("sn-curve", "The life of a part that starts with no crack.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if at_least(input.min_stress, input.max_stress) {
        return Err(Refusal::at(
            Inputs::min_stress,
            "{@:cite} must be less than {max_stress:cite}, or there is no cycle.",
        ));
    }
    let initial = input.initial_half_crack_length;
    let crack = CrackGrowth {
        plate: plate(input.half_width, Inputs::initial_half_crack_length, initial)?,
        law: ParisLaw {
            coefficient: input.paris_coefficient,
            reference_intensity: input.paris_reference_intensity,
            exponent: input.paris_exponent,
        },
        max_stress: input.max_stress,
        min_stress: input.min_stress,
        initial_half_length: initial,
        threshold_intensity: input.threshold_intensity,
    };
    let critical = crack
        .plate
        .critical_half_length(input.max_stress, input.fracture_toughness)
        .or_refuse(Inputs::fracture_toughness)?;
    let end = input.allowed_half_crack_length.map_or(critical, |allowed| allowed.min(critical));
    let life = crack.cycles_to(end).or_refuse(Inputs::paris_exponent)?;
    let cycles = input.cycles.filter(|_| sheet.wants(Outputs::half_crack_length));
    let output = Outputs {
        cycles_to_failure: life,
        life: input.cycle_rate.map(|rate| life / rate),
        critical_half_crack_length: critical,
        half_crack_length: cycles
            .map_or(Ok(None), |cycles| crack.half_length_after(cycles, end))
            .or_refuse(Inputs::cycles)?,
        initial_intensity_range: crack.intensity_range(initial),
        initial_growth: crack.initial_growth(),
    };
    warn(input, end, life, sheet);
    if sheet.explains() {
        explain(input, &crack, end, &output, sheet);
        sheet.plot(length_chart(input, &crack, end, &output, sheet));
        sheet.plot(rate_chart(input, &crack, end, sheet));
    }
    Ok(output)
}

fn warn(input: &Inputs, end: f64, life: f64, sheet: &mut Sheet) {
    sheet.note("The Paris coefficient is read as the growth at {paris_reference_intensity}. For constants quoted in other units, change the reference intensity.");
    sheet.warn_if(life == 0.0, "The crack is already at or past the size that ends the life.");
    sheet.warn_if(
        life > 0.0 && life < SHORT_LIFE,
        "The life is under 1000 cycles. So near to fracture, a crack runs faster than the Paris law says.",
    );
    sheet.warn_if(
        input.cycles.is_some_and(|cycles| cycles > life),
        "The life ends before {cycles} cycles, so there is no crack length to give.",
    );
    sheet.warn_if(
        !USUAL_EXPONENTS.contains(&input.paris_exponent),
        "For metals the Paris exponent is usually between 2 and 5.",
    );
    sheet.warn_if(
        input.half_width.is_some_and(|width| end > WIDE_CRACK * width),
        "The crack ends across more than 70% of the width. The metal that is left may yield first.",
    );
}

fn explain(input: &Inputs, crack: &CrackGrowth, end: f64, output: &Outputs, sheet: &mut Sheet) {
    let (life, initial) = (output.cycles_to_failure, input.initial_half_crack_length);
    sheet.summary(if life == 0.0 {
        say!("No life is left: the limit on the half length is {}.", Length.of(end))
    } else if !crack.grows() {
        say!("The range of intensity, {initial_intensity_range}, is within the threshold, so the crack never grows.")
    } else {
        say!("The half length grows from {initial_half_crack_length} to {} in about {cycles_to_failure:3} cycles.", Length.of(end))
    });
    sheet.define("range", "Tensile stress range", result(Stress).symbol("Δσ"), crack.stress_range());
    sheet.step("range", "max_stress - max(min_stress, 0)");
    if input.half_width.is_some() {
        sheet.define(
            "factor",
            "Initial geometry factor",
            plain().symbol("Y_0"),
            crack.plate.geometry_factor(initial),
        );
        explain_geometry_factor(&crack.plate, "factor", (Inputs::initial_half_crack_length, initial), sheet);
    }
    let factor = if input.half_width.is_some() { "factor * " } else { "" };
    sheet.step(
        Outputs::initial_intensity_range,
        format!("{factor}range * sqrt(pi * initial_half_crack_length)"),
    );
    explain_critical_length(&crack.plate, Outputs::critical_half_crack_length, "max_stress", sheet);
    if !crack.grows() || life == 0.0 {
        return;
    }
    sheet.step(
        Outputs::initial_growth,
        "paris_coefficient * (initial_intensity_range / paris_reference_intensity)^paris_exponent",
    );
    let cycles_to = |length: &str| {
        let (scale, ratio) =
            ("initial_half_crack_length / initial_growth", format!("({length} / initial_half_crack_length)"));
        if input.half_width.is_some() {
            format!(
                "(1 / initial_growth) * integral((initial_intensity_range / (Y(x / half_width) * range * sqrt(pi * x)))^paris_exponent, initial_half_crack_length, {length})"
            )
        } else if input.paris_exponent == 2.0 {
            format!("{scale} * ln{ratio}")
        } else {
            format!("{scale} * (({ratio}^(1 - paris_exponent / 2) - 1) / (1 - paris_exponent / 2))")
        }
    };
    let last = if end < output.critical_half_crack_length {
        "allowed_half_crack_length"
    } else {
        "critical_half_crack_length"
    };
    sheet.step(Outputs::cycles_to_failure, cycles_to(last));
    sheet.step(Outputs::life, "cycles_to_failure / cycle_rate");
    if input.cycles.is_some_and(|cycles| cycles > 0.0) {
        sheet.root(Outputs::half_crack_length, format!("cycles = {}", cycles_to("half_crack_length")));
    }
}

fn length_chart(input: &Inputs, crack: &CrackGrowth, end: f64, output: &Outputs, sheet: &Sheet) -> Chart {
    const POINTS: usize = 49;
    let (life, initial) = (output.cycles_to_failure, input.initial_half_crack_length);
    let is_growing = life > 0.0 && life.is_finite();
    let path = if is_growing {
        log_grid(initial, end, POINTS)
            .into_iter()
            .map(|length| (crack.cycles_to(length).unwrap_or(f64::NAN), length))
            .collect()
    } else {
        vec![(0.0, initial), (input.cycles.unwrap_or(0.0).max(1e6), initial)]
    };
    let limit = if end < output.critical_half_crack_length { "Allowed size" } else { "Fracture" };
    let length = sheet.axis(Inputs::initial_half_crack_length).label("Half crack length").from_zero();
    let mut chart = Chart::new("Crack length against cycles", Axis::new("Cycles"), length)
        .caption("Most of the life passes while the crack is small, so finding smaller cracks buys far more than a tougher metal does.")
        .with(Mark::line(path).tone(Tone::Result))
        .with(Mark::y_rule(end).label(limit).tone(Tone::Failure))
        .with_all(is_growing.then(|| Mark::point(life, end).tone(Tone::Failure)))
        .with_all(input.cycles.zip(output.half_crack_length).map(|(cycles, length)| Mark::working_point(cycles, length).label("So far")));
    if let Some(rate) = input.cycle_rate {
        chart = chart.top_axis(sheet.axis(Outputs::life).label("Time"), rate.recip());
    }
    chart
}

fn rate_chart(input: &Inputs, crack: &CrackGrowth, end: f64, sheet: &Sheet) -> Chart {
    let initial = input.initial_half_crack_length;
    let [first, last] = [initial, end.max(initial)].map(|length| crack.intensity_range(length));
    let law = |from, to| sample_log(from, to, |range| crack.law.growth(range));
    let threshold = input.threshold_intensity;
    let ranges = sheet.axis(Outputs::initial_intensity_range).label("Range of stress intensity").log();
    let mut chart = Chart::new(
        "Growth rate against intensity",
        ranges,
        sheet.axis(Outputs::initial_growth).label("Growth in a cycle").log(),
    )
    .caption("On log-log axes the Paris law is a straight line, whose slope is its exponent.")
    .with(Mark::line(law(first / 2.0, 1.5 * last)).label("Paris law").muted().dashed())
    .with(Mark::point(first, crack.law.growth(first)).label("Start").tone(Tone::Result))
    .with_all((threshold > 0.0).then(|| Mark::x_rule(threshold).label("Threshold").tone(Tone::Target)));
    if crack.grows() && last > first {
        chart.push(
            Mark::line(law(first, last)).label("Travelled by this crack").tone(Tone::Result).solid().bold(),
        );
        chart.push(Mark::point(last, crack.law.growth(last)).label("End").tone(Tone::Failure));
    }
    chart
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_short_lives_odd_exponents_and_a_nearly_severed_plate() {
        let plate = |changes| run_case("crack-growth", "crack-growth-wide-plate", changes);
        assert!(plate("{}").warnings.is_empty());
        assert!(plate(r#"{"initial_half_crack_length": "60 mm"}"#).warns("already at or past"));
        assert!(plate(r#"{"initial_half_crack_length": "50 mm"}"#).warns("under 1000 cycles"));
        assert!(plate(r#"{"paris_exponent": 1.5}"#).warns("between 2 and 5"));
        assert!(plate(r#"{"half_width": "10 mm"}"#).warns("may yield first"));
        let overrun = plate(r#"{"cycles": 1e7}"#);
        assert!(overrun.warns("no crack length") && !overrun.has("half_crack_length"));
    }

    #[test]
    fn a_crack_at_its_allowed_size_in_another_unit_has_no_life() {
        let changes = r#"{"initial_half_crack_length": "0.7 in", "allowed_half_crack_length": "17.78 mm", "threshold_intensity": "90 MPa*m^0.5"}"#;
        assert_eq!(run_case("crack-growth", "crack-growth-wide-plate", changes).si("cycles_to_failure"), 0.0);
    }
}
