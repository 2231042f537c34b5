//! `sn-curve`: the cycles that a stress allows, and the stress that a life allows.

use shay_core::fatigue::{ScatterBand, SnCurve};

use super::curve::{CurveInputs, CurveKind, warn_of_reach};
use super::stress_life::{life_grid, sn_chart, working_stress};
use crate::prelude::*;

choice! {
    enum ScatterOn {
        /// Life
        Life = "life",
        /// Strength
        Strength = "strength",
    }
}

inputs! {
    struct Inputs {
        /// Stress
        /// The same measure, amplitude or range, that the curve was made with.
        stress: Option<f64> = quantity(Stress).symbol("S"),
        /// Wanted life
        /// In cycles.
        cycles: Option<f64> = number().symbol("N"),
        /// Form of the curve
        curve: CurveKind = choice().heading("The S-N curve"),
        constants: CurveInputs = group(),
        /// Scatter
        /// The half-width of a band about the curve, such as 10%.
        scatter: Option<f64> = fraction().at_least(0.0).symbol("s"),
        /// Scatter applies to
        scatter_on: Option<ScatterOn> = choice().or("life").with("scatter"),
    }
}

outputs! {
    struct Outputs {
        /// Cycles to failure
        cycles_to_failure: Option<f64> = plain().symbol("N_f").may_be_infinite().headline(),
        /// Fatigue strength
        /// The stress that lasts the wanted life.
        fatigue_strength: Option<f64> = result(Stress).symbol("S_f").headline(),
        /// Shortest life in the band
        lower_cycles: Option<f64> = plain().symbol("N_low").may_be_infinite().headline(),
        /// Longest life in the band
        upper_cycles: Option<f64> = plain().symbol("N_high").may_be_infinite().headline(),
        /// Least strength in the band
        lower_strength: Option<f64> = result(Stress).symbol("S_low").headline(),
        /// Greatest strength in the band
        upper_strength: Option<f64> = result(Stress).symbol("S_high").headline(),
        /// Life at the knee
        /// Where the curve meets its fatigue limit.
        knee_cycles: Option<f64> = plain().symbol("N_e").may_be_infinite().headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("sn-curve", "S-N curve", solve)
        .question("How many cycles does a stress allow, and what stress does a life allow?")
        .keywords(&["Wöhler", "Woehler", "Basquin", "fatigue life", "fatigue strength", "endurance limit", "stress-life"])
        .assumes(&[
            "Every cycle is alike, and the stress is the measure that the curve was made with. No correction is made for mean stress.",
            "The curve belongs to the part as built, with its notches, finish, size and surroundings.",
            "The band is the scatter that you state. It is not a confidence interval.",
        ])
        .source(sources::HANDBOOK, "Example 3.6")
        .related("miner-damage", "The life under a mix of stresses.")
        .related("sn-fit", "Finds the curve and its scatter from fatigue tests.")
        .related("fatigue-sizing", "Turns the allowable stress into a section for a load.")
        .related("finite-life-reliability", "Treats the scatter as a distribution, and gives the fraction that survive.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let curve = input.constants.curve(input.curve)?;
    let band = input.scatter.map(|fraction| match input.scatter_on {
        Some(ScatterOn::Strength) => ScatterBand::OnStrength(fraction),
        _ => ScatterBand::OnLife(fraction),
    });
    let strength = input.cycles.map(|cycles| curve.strength(cycles));
    if strength.is_some_and(|strength| strength <= 0.0) {
        return Err(Refusal::at(
            Inputs::cycles,
            "The curve falls to zero stress before {@} cycles. Ask for fewer, or give a fatigue limit.",
        ));
    }
    let lives = band.zip(input.stress).map(|(band, stress)| band.lives(&curve, stress));
    let strengths = band.zip(input.cycles).map(|(band, cycles)| band.strengths(&curve, cycles));
    let output = Outputs {
        cycles_to_failure: input.stress.map(|stress| curve.life(stress)),
        fatigue_strength: strength,
        lower_cycles: lives.map(|[lower, _]| lower),
        upper_cycles: lives.map(|[_, upper]| upper),
        lower_strength: strengths.map(|[lower, _]| lower),
        upper_strength: strengths.map(|[_, upper]| upper),
        knee_cycles: curve.knee_cycles(),
    };
    warn_of_reach(&curve, &input.stress.into_iter().chain(strength).collect::<Vec<_>>(), sheet);
    if sheet.explains() {
        explain(input, &curve, &output, sheet);
        sheet.plot(chart(input, &curve, band, &output, sheet));
    }
    Ok(output)
}

fn explain(input: &Inputs, curve: &SnCurve, output: &Outputs, sheet: &mut Sheet) {
    let life = match output.cycles_to_failure {
        Some(f64::INFINITY) => "A stress of {stress} does no harm, however often it comes.",
        Some(_) => "At {stress} the part lasts about {cycles_to_failure:3} cycles.",
        None => "",
    };
    let strength = match (input.stress, input.cycles) {
        (_, Some(_)) => "To last {cycles} cycles, keep the stress to {fatigue_strength}.",
        (None, None) => "Give a stress or a wanted life to read the curve.",
        (Some(_), None) => "",
    };
    let space = if life.is_empty() || strength.is_empty() { "" } else { " " };
    sheet.summary(say!("{}{}{}", Message::from(life), space, Message::from(strength)));

    let constants = &input.constants;
    let explain_life = |target, name: &str, stress: f64, sheet: &mut Sheet| {
        if curve.life(stress).is_finite() {
            constants.explain_life(&curve.shape, target, (name, stress), sheet);
        } else {
            sheet.remark(say!(
                "A stress of {} is within the fatigue limit, so its life has no end.",
                Stress.of(stress)
            ));
        }
    };
    let explain_strength = |target, name: &str, cycles: f64, sheet: &mut Sheet| {
        if curve.shape.strength(cycles) >= curve.fatigue_limit {
            constants.explain_strength(&curve.shape, target, (name, cycles), sheet);
        } else {
            sheet.step(target, "fatigue_limit");
        }
    };
    if let Some(stress) = input.stress {
        explain_life(Outputs::cycles_to_failure, "stress", stress, sheet);
    }
    if let Some(cycles) = input.cycles {
        explain_strength(Outputs::fatigue_strength, "cycles", cycles, sheet);
    }
    let Some(scatter) = input.scatter else { return };
    for (factor, size, life, strength) in [
        ("(1 - scatter)", 1.0 - scatter, Outputs::lower_cycles, Outputs::lower_strength),
        ("(1 + scatter)", 1.0 + scatter, Outputs::upper_cycles, Outputs::upper_strength),
    ] {
        if input.scatter_on == Some(ScatterOn::Strength) {
            if let Some(stress) = input.stress {
                explain_life(life, &format!("(stress / {factor})"), stress / size, sheet);
            }
            sheet.step(strength, format!("{factor} * fatigue_strength"));
        } else {
            sheet.step(life, format!("{factor} * cycles_to_failure"));
            if let Some(cycles) = input.cycles {
                explain_strength(strength, &format!("(cycles / {factor})"), cycles / size, sheet);
            }
        }
    }
}

fn chart(
    input: &Inputs,
    curve: &SnCurve,
    band: Option<ScatterBand>,
    output: &Outputs,
    sheet: &Sheet,
) -> Chart {
    let lives = [output.cycles_to_failure, output.lower_cycles, output.upper_cycles, input.cycles];
    let grid = life_grid(curve, &lives.into_iter().flatten().collect::<Vec<_>>());
    let shading = |band: ScatterBand| {
        let edges = grid.iter().map(|&life| (life, band.strengths(curve, life)));
        Mark::band(edges.map(|(life, [lower, upper])| (life, lower, upper)))
            .label("Scatter")
            .tone(Tone::Strength)
    };
    sn_chart("Stress against life", curve, &grid, sheet)
        .caption("Life is on a log scale: a little less stress buys a great deal more of it.")
        .with_all(band.map(shading))
        .with_all(
            input
                .stress
                .zip(output.cycles_to_failure)
                .map(|(stress, life)| working_stress(stress, life, "This stress")),
        )
        .with_all(
            input.cycles.zip(output.fatigue_strength).map(|(life, stress)| {
                Mark::working_point(life, stress).label("Wanted life").tone(Tone::Target)
            }),
        )
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_outside_the_table_and_of_very_short_or_long_lives() {
        let table = |changes| run_case("sn-curve", "sn-curve-table-inside-and-beyond", changes);
        assert!(table(r#"{"cycles": 1e6}"#).warnings.is_empty());
        assert!(table("{}").warns("outside the S-N table"));
        assert!(table(r#"{"stress": "700 MPa"}"#).warns("under 1000 cycles"));
        assert!(table(r#"{"cycles": 2e7}"#).warns("over 10 million"));
        assert!(run_case("sn-curve", "sn-curve-at-the-limit", "{}").warnings.is_empty());
    }

    #[test]
    fn a_band_edge_past_the_intercept_is_zero() {
        let report = run_case("sn-curve", "handbook-3.6", r#"{"cycles": 2.4e10}"#);
        assert_eq!(report.si("lower_strength"), 0.0);
    }
}
