//! `finite-life-reliability`: the fraction that survive, when stress and fatigue strength scatter normally.

use shay_core::fatigue::EstimatedLine;
use shay_core::interference::{Moments, required_normal_strength};
use shay_core::numeric::at_least;

use super::sn_data::LineConstants;
use crate::chapters::degradation_fatigue::stress_life::{life_grid, sn_chart};
use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::{Survival, failure_axis, interference_chart};

/// No data support a normal tail beyond this many standard deviations.
const FURTHEST_INDEX: f64 = 6.0;
/// The half-width of the bands drawn, in standard deviations.
const BAND: f64 = 2.0;

inputs! {
    struct Inputs {
        /// Mean stress amplitude
        stress_mean: f64 = quantity(Stress).symbol("s"),
        /// SD of stress
        /// Its standard deviation.
        stress_sd: Option<f64> = quantity(Stress).symbol("σ_s").at_least(0.0).at_most_one_of("Scatter of stress"),
        /// CV of stress
        /// Its standard deviation over its mean.
        stress_cv: Option<f64> = number().symbol("c_s").at_least(0.0).at_most_one_of("Scatter of stress"),
        /// Mean fatigue strength
        /// At the life of interest.
        strength_mean: Option<f64> = quantity(Stress).symbol("S").one_of("Strength from").heading("Strength"),
        /// Tensile strength
        /// With an endurance limit, it gives an estimated S-N line.
        tensile_strength: Option<f64> = quantity(Stress).symbol("S_ut").one_of("Strength from"),
        /// Endurance limit
        endurance_limit: Option<f64> = quantity(Stress).symbol("S_e").with("tensile_strength"),
        /// Cycles
        cycles: Option<f64> = number().at_least(EstimatedLine::SHORT_LIFE).symbol("N").with("tensile_strength"),
        /// Share of the strength left at 1000 cycles
        strength_fraction: Option<f64> = number().at_most(1.0).symbol("f").or(0.9).with("tensile_strength").rare(),
        /// SD of strength
        /// Its standard deviation.
        strength_sd: Option<f64> = quantity(Stress).symbol("σ_S").at_least(0.0).one_of("Scatter of strength"),
        /// CV of strength
        /// Its standard deviation over its mean.
        strength_cv: Option<f64> = number().symbol("c").at_least(0.0).one_of("Scatter of strength"),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().at_least(0.5).symbol("R_t"),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        /// Allowable cycles
        /// The life that meets the target.
        allowable_cycles: Option<f64> = plain().symbol("N_a").may_be_infinite().headline(),
        /// Required mean strength
        required_strength: Option<f64> = result(Stress).symbol("S_req").headline(),
        /// Reliability index
        reliability_index: f64 = plain().symbol("z").headline(),
        /// Safety factor
        safety_factor: f64 = plain().symbol("n"),
        /// Mean fatigue strength
        strength_mean: f64 = result(Stress).symbol("S"),
        /// Mean margin
        /// Strength less stress.
        margin_mean: f64 = result(Stress).symbol("μ_M"),
        /// SD of the margin
        margin_sd: f64 = result(Stress).symbol("σ_M"),
        line: Option<LineConstants> = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("finite-life-reliability", "Reliability at a finite life", solve)
        .question("What fraction of parts survive a number of cycles, when stress and fatigue strength both scatter?")
        .keywords(&["P-S-N", "fatigue reliability", "probabilistic fatigue", "coupling equation", "estimated S-N line"])
        .assumes(&[
            "Stress and fatigue strength are normal and independent. Each part sees one amplitude all its life.",
            "An estimated S-N line runs straight, on log-log axes, from 1000 cycles to the endurance limit at a million. It suits steel.",
            "No correction is made for mean stress.",
        ])
        .source(sources::RAO, "section 4.2")
        .related("stress-strength", "The same comparison with distributions of any family.")
        .related("nonlinear-damage", "Reliability under a mix of loads, from the scatter of damage.")
        .related("sn-fit", "A curve and its scatter from tests, in place of an estimate.")
}

impl Inputs {
    fn stress(&self) -> Moments {
        Moments {
            mean: self.stress_mean,
            sd: self.stress_sd.unwrap_or(self.stress_cv.unwrap_or(0.0) * self.stress_mean),
        }
    }

    fn sd_of_strength(&self, mean: f64) -> f64 {
        self.strength_sd.unwrap_or(self.strength_cv.unwrap_or(0.0) * mean)
    }

    fn margin(&self, strength: f64) -> Moments {
        Moments {
            mean: strength - self.stress_mean,
            sd: self.sd_of_strength(strength).hypot(self.stress().sd),
        }
    }

    fn line(&self) -> Result<Option<EstimatedLine>, Refusal> {
        let (Some(tensile), Some(fraction), Some(endurance_limit)) =
            (self.tensile_strength, self.strength_fraction, self.endurance_limit)
        else {
            return Ok(None);
        };
        let short_life_strength = fraction * tensile;
        if at_least(endurance_limit, short_life_strength) {
            let message = say!(
                "{@:cite} must be less than the strength at 1000 cycles ({}).",
                Stress.of(short_life_strength)
            );
            return Err(Refusal::at(Self::endurance_limit, message));
        }
        Ok(Some(EstimatedLine { short_life_strength, endurance_limit }))
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let line = input.line()?;
    let on_line = line.zip(input.cycles).map(|(line, cycles)| line.curve().strength(cycles));
    let strength = Inputs::strength_mean.need(input.strength_mean.or(on_line))?;
    let margin = input.margin(strength);
    if margin.sd == 0.0 {
        let scatter = if input.strength_sd.is_some() { Inputs::strength_sd } else { Inputs::strength_cv };
        return Err(Refusal::at(
            scatter,
            "The stress or the strength must have some scatter. Enter a value above 0.",
        ));
    }
    let required = required_strength(input)?;
    let is_on_line = |&(line, required): &(EstimatedLine, f64)| at_least(line.short_life_strength, required);
    let index = margin.mean / margin.sd;
    let output = Outputs {
        survival: Probability::from_normal_score(index).into(),
        allowable_cycles: line
            .zip(required)
            .filter(is_on_line)
            .map(|(line, required)| line.curve().life(required)),
        required_strength: required,
        reliability_index: index,
        safety_factor: strength / input.stress_mean,
        strength_mean: strength,
        margin_mean: margin.mean,
        margin_sd: margin.sd,
        line: line.as_ref().map(LineConstants::of),
    };
    sheet.warn_if(
        index > FURTHEST_INDEX,
        "The margin is over 6 standard deviations. No data support a normal tail that far out.",
    );
    sheet.warn_if(
        line.zip(required).is_some() && output.allowable_cycles.is_none(),
        "The target needs a strength of {required_strength}, which this material lacks even at 1000 cycles. Lower the stress.",
    );
    if sheet.explains() {
        explain(input, line, &output, sheet);
        if let Ok(charts) = densities(input, &output, sheet) {
            charts.into_iter().for_each(|chart| sheet.plot(chart));
        }
        if let Some((line, cycles)) = line.zip(input.cycles) {
            draw_against_cycles(input, &line, cycles, &output, sheet);
        }
    }
    Ok(output)
}

fn required_strength(input: &Inputs) -> Result<Option<f64>, Refusal> {
    let Some(target) = input.target_reliability else { return Ok(None) };
    let cv = input.strength_cv.unwrap_or(0.0);
    if target.normal_score() * cv >= 1.0 {
        let message = say!(
            "With this scatter of strength, no mean reaches {@}: the reliability stays below {}.",
            Probability::from_normal_score(cv.recip())
        );
        return Err(Refusal::at(Inputs::target_reliability, message));
    }
    Ok(Some(required_normal_strength(
        input.stress(),
        input.strength_sd.unwrap_or(0.0),
        cv,
        target.normal_score(),
    )))
}

fn explain(input: &Inputs, line: Option<EstimatedLine>, output: &Outputs, sheet: &mut Sheet) {
    let failing = parts_failing(output.survival.failure_probability);
    sheet.summary(if line.is_some() {
        say!("Within {cycles} cycles, {}", failing.to_lowercase())
    } else {
        failing.into()
    });
    if let Some(line) = line {
        LineConstants::explain("strength_fraction * tensile_strength", line.short_life_strength, sheet);
        sheet.step(Outputs::strength_mean, "max(sn_coefficient * cycles^(-sn_exponent), endurance_limit)");
    }
    let stress_variance = match (input.stress_sd, input.stress_cv) {
        (Some(_), _) => " + stress_sd^2",
        (_, Some(_)) => " + (stress_cv * stress_mean)^2",
        _ => "",
    };
    let margin_sd = |mean: &str| match input.strength_sd {
        Some(_) => format!("sqrt(strength_sd^2{stress_variance})"),
        None => format!("sqrt((strength_cv * {mean})^2{stress_variance})"),
    };
    sheet.step(Outputs::safety_factor, "strength_mean / stress_mean");
    sheet.step(Outputs::margin_mean, "strength_mean - stress_mean");
    sheet.step(Outputs::margin_sd, margin_sd("strength_mean"));
    sheet.step(Outputs::reliability_index, "margin_mean / margin_sd");
    sheet.step(Survival::reliability, "Phi(reliability_index)");
    sheet.step(Survival::failure_probability, "Phi(-reliability_index)");
    if input.strength_sd.is_some() {
        sheet.step(Outputs::required_strength, "stress_mean + PhiInv(target_reliability) * margin_sd");
    } else {
        let equation = format!(
            "required_strength = stress_mean + PhiInv(target_reliability) * {}",
            margin_sd("required_strength")
        );
        sheet.root(Outputs::required_strength, equation);
    }
    if output.allowable_cycles.is_some_and(f64::is_finite) {
        sheet.step(Outputs::allowable_cycles, "(sn_coefficient / required_strength)^(1 / sn_exponent)");
    }
}

fn densities(input: &Inputs, output: &Outputs, sheet: &Sheet) -> shay_core::Result<[Chart; 2]> {
    let stress = Distribution::normal_or_constant(input.stress_mean, input.stress().sd)?;
    let strength =
        Distribution::normal_or_constant(output.strength_mean, input.sd_of_strength(output.strength_mean))?;
    let margin = Distribution::normal(output.margin_mean, output.margin_sd)?;
    let window = Window::around(&[&margin], &[0.0, -output.margin_sd]).with_jumps(&[0.0]);
    let failures = window.density(&margin).into_iter().filter(|point| point.0 <= 0.0);
    let mut chart = window
        .chart("The margin of strength over stress", sheet.axis(Outputs::margin_mean).label("Strength less stress"))
        .caption("A part fails when its margin is below zero. The reliability index counts the standard deviations from zero to the mean.")
        .with(Mark::x_span(f64::NEG_INFINITY, 0.0).label("Fails").tone(Tone::Failure))
        .with(Mark::area(failures).tone(Tone::Failure));
    window.draw(&mut chart, &margin, "Margin", Tone::Result);
    Ok([
        interference_chart(
            sheet.axis_of("Stress", Stress),
            ("Stress", &stress),
            ("Fatigue strength", &strength),
            &[],
        ),
        chart,
    ])
}

fn draw_against_cycles(
    input: &Inputs,
    line: &EstimatedLine,
    cycles: f64,
    output: &Outputs,
    sheet: &mut Sheet,
) {
    let curve = line.curve();
    let mut grid = life_grid(&curve, &[cycles]);
    grid.retain(|&life| life >= EstimatedLine::SHORT_LIFE);
    let band = grid.iter().map(|&life| {
        let mean = curve.strength(life);
        (life, mean - BAND * input.sd_of_strength(mean), mean + BAND * input.sd_of_strength(mean))
    });
    let stress = input.stress();
    sheet.plot(
        sn_chart("The S-N line and the stress", &curve, &grid, sheet)
            .caption("Each band spans two standard deviations either side of its mean.")
            .with(Mark::band(band).tone(Tone::Strength))
            .with(
                Mark::y_span(stress.mean - BAND * stress.sd, stress.mean + BAND * stress.sd).tone(Tone::Load),
            )
            .with(Mark::y_rule(stress.mean).solid().label("Stress").tone(Tone::Load))
            .with(Mark::working_point(cycles, output.strength_mean)),
    );

    let failure_at = |&life: &f64| {
        let margin = input.margin(curve.strength(life));
        (life, Probability::from_normal_score(-margin.mean / margin.sd).value())
    };
    let failure = output.survival.failure_probability.value();
    sheet.plot(
        Chart::new("Failure probability against cycles", Axis::new("Cycles").log(), failure_axis(failure))
            .caption(
                "Past a million cycles the strength falls no further, so the parts that are left survive.",
            )
            .with(Mark::line(grid.iter().map(failure_at)).tone(Tone::Result))
            .with_all(
                input.target_reliability.map(|target| {
                    Mark::y_rule(target.complement().value()).label("Target").tone(Tone::Target)
                }),
            )
            .with(Mark::working_point(cycles, failure)),
    );
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    fn part(changes: &str) -> Report {
        run_case("finite-life-reliability", "finite-life-reliability-from-the-line", changes)
    }

    #[test]
    fn warns_of_a_far_tail_and_of_a_target_off_the_line() {
        assert!(part("{}").warnings.is_empty());
        assert!(part(r#"{"stress_mean": "100 MPa"}"#).warns("over 6 standard deviations"));
        let overloaded = part(r#"{"stress_mean": "700 MPa"}"#);
        assert!(overloaded.warns("even at 1000 cycles") && !overloaded.has("allowable_cycles"));
    }

    #[test]
    fn refuses_no_scatter_and_a_target_above_the_ceiling() {
        assert_eq!(part(r#"{"strength_cv": 0, "stress_sd": null}"#).refusal().0, "strength_cv");
        assert_eq!(part(r#"{"strength_cv": 0.4}"#).refusal().0, "target_reliability");
    }
}
