//! `equivalent-normal`: the error of replacing a load and a strength by normal distributions.

use shay_core::equivalent_normal::{Centre, EquivalentNormal, Spread, reliability_error};
use shay_core::interference::reliability;

use crate::declare::OutputName;
use crate::prelude::*;
use crate::shared::densities::{Window, peak};
use crate::shared::interference::{failure_formula, load_axis};

/// An approximate failure probability within this factor of the exact one passes without a warning.
const CLOSE: f64 = 2.0;

choice! {
    enum CentreOn {
        /// Mean
        Mean = "mean",
        /// Median
        Median = "median",
    }
}

choice! {
    enum SpreadFrom {
        /// Standard deviation
        Sd = "sd",
        /// Range
        Range = "range",
    }
}

inputs! {
    struct Inputs {
        /// Load
        load: Distribution = distribution(ANY).symbol("L"),
        /// Strength
        strength: Distribution = distribution(ANY).symbol("S"),
        /// Centre
        centre: CentreOn = choice().or("mean").heading("The approximation"),
        /// Spread from
        spread: SpreadFrom = choice().or("sd"),
        /// Tail probability
        /// Beyond each end of the range.
        tail_probability: Option<Probability> = number().below(0.5).symbol("p").or(0.00135).when("spread", &["range"]),
        /// SDs in the range
        /// How many standard deviations the range is taken to span.
        sds_in_range: Option<f64> = number().symbol("w").or(6.0).when("spread", &["range"]),
    }
}

outputs! {
    struct Outputs {
        /// Exact failure probability
        failure_probability: Probability = plain().symbol("p_f").headline(),
        /// Approximate failure probability
        approximate_failure_probability: Probability = plain().symbol("p_a").headline(),
        /// Approximate over exact
        /// Below 1 the approximation is on the unsafe side.
        failure_probability_ratio: Option<f64> = plain().symbol("k").may_be_infinite().headline(),
        /// Exact reliability
        reliability: Probability = plain().symbol("R"),
        /// Approximate reliability
        approximate_reliability: Probability = plain().symbol("R_a"),
        /// Relative error in reliability
        /// Positive where the approximation is optimistic.
        reliability_error: Option<f64> = plain().symbol("e").may_be_infinite(),
        /// Approximate safety margin
        approximate_safety_margin: f64 = plain().symbol("z"),
        /// Normal load: mean
        load_mean: f64 = result(ANY).symbol("m_L"),
        /// Normal load: SD
        load_sd: f64 = result(ANY).symbol("s_L").difference(),
        /// Normal strength: mean
        strength_mean: f64 = result(ANY).symbol("m_S"),
        /// Normal strength: SD
        strength_sd: f64 = result(ANY).symbol("s_S").difference(),
        /// Load: lower end
        load_lower: Option<f64> = result(ANY).symbol("L_low"),
        /// Load: upper end
        load_upper: Option<f64> = result(ANY).symbol("L_high"),
        /// Strength: lower end
        strength_lower: Option<f64> = result(ANY).symbol("S_low"),
        /// Strength: upper end
        strength_upper: Option<f64> = result(ANY).symbol("S_high"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("equivalent-normal", "Normal approximation", solve)
        .question("How wrong is the answer when load and strength are replaced by normal distributions?")
        .keywords(&[
            "equivalent normal",
            "Weibull to normal",
            "six sigma range",
            "range rule",
            "second moment",
            "tail sensitivity",
        ])
        .assumes(&[
            "Load and strength are independent, and the load comes once.",
            "A normal or constant input is kept as it is. Any other is replaced.",
            "The exact answer is only as good as the tails of the distributions given.",
        ])
        .source(sources::HANDBOOK, "Examples 3.8 and 3.9")
        .related("stress-strength", "The exact answer alone, which needs no approximation.")
        .related(
            "probability-bounds",
            "What can be said from a mean and a standard deviation, with no family assumed.",
        )
}

fn is_kept(distribution: &Distribution) -> bool {
    matches!(distribution, Distribution::Normal(_) | Distribution::Constant(_))
}

fn normal_for(distribution: &Distribution, input: &Inputs) -> EquivalentNormal {
    if is_kept(distribution) {
        return EquivalentNormal::matching(distribution, Centre::Mean, Spread::StandardDeviation);
    }
    let centre = if input.centre == CentreOn::Mean { Centre::Mean } else { Centre::Median };
    let range = input.tail_probability.zip(input.sds_in_range);
    let spread =
        range.map_or(Spread::StandardDeviation, |(tail, deviations)| Spread::Range { tail, deviations });
    EquivalentNormal::matching(distribution, centre, spread)
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let (load, strength) = (normal_for(&input.load, input), normal_for(&input.strength, input));
    if load.sd == 0.0 && strength.sd == 0.0 {
        return Err(Refusal::at(
            Inputs::strength,
            "Neither normal has any spread, so there is no margin to compute. Give the load or the strength some scatter.",
        ));
    }
    let exact = reliability(&input.load, &input.strength).or_refuse(Inputs::strength)?;
    let margin = strength.margin_over(&load);
    let approximate = Probability::from_normal_score(margin);
    let ratio = approximate.complement().value() / exact.complement().value();
    let output = Outputs {
        failure_probability: exact.complement(),
        approximate_failure_probability: approximate.complement(),
        failure_probability_ratio: Some(ratio).filter(|ratio| !ratio.is_nan()),
        reliability: exact,
        approximate_reliability: approximate,
        reliability_error: reliability_error(approximate, exact),
        approximate_safety_margin: margin,
        load_mean: load.mean,
        load_sd: load.sd,
        strength_mean: strength.mean,
        strength_sd: strength.sd,
        load_lower: load.range.map(|range| range.0),
        load_upper: load.range.map(|range| range.1),
        strength_lower: strength.range.map(|range| range.0),
        strength_upper: strength.range.map(|range| range.1),
    };
    sheet.warn_if(
        ratio < CLOSE.recip(),
        "The approximation errs on the unsafe side: it hides more than half of the failures.",
    );
    sheet.warn_if(
        ratio > CLOSE,
        "The approximation errs on the safe side: it more than doubles the failures.",
    );
    if sheet.explains() {
        explain(input, &output, sheet);
        if let Ok([densities, tails]) = charts(input, [load, strength], sheet) {
            sheet.plot(densities);
            sheet.plot(tails);
        }
    }
    Ok(output)
}

fn explain(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(if is_kept(&input.load) && is_kept(&input.strength) {
        "Neither input needs replacing, so the two answers agree."
    } else {
        "By the normal curves, the share of parts that fail is {approximate_failure_probability:odds}. By the true ones it is {failure_probability:odds}."
    });
    explain_normal(
        input,
        ("load", &input.load),
        [Outputs::load_mean, Outputs::load_sd, Outputs::load_lower, Outputs::load_upper],
        sheet,
    );
    explain_normal(
        input,
        ("strength", &input.strength),
        [Outputs::strength_mean, Outputs::strength_sd, Outputs::strength_lower, Outputs::strength_upper],
        sheet,
    );
    sheet.step(
        Outputs::approximate_safety_margin,
        "(strength_mean - load_mean) / sqrt(strength_sd^2 + load_sd^2)",
    );
    sheet.step(Outputs::approximate_failure_probability, "Phi(-approximate_safety_margin)");
    sheet.step(
        Outputs::failure_probability,
        failure_formula(("load", &input.load), ("strength", &input.strength)),
    );
    if output.failure_probability.value() > 0.0 && output.reliability.value() > 0.0 {
        sheet.step(
            Outputs::failure_probability_ratio,
            "approximate_failure_probability / failure_probability",
        );
        sheet.step(
            Outputs::reliability_error,
            "(failure_probability - approximate_failure_probability) / reliability",
        );
    }
}

fn explain_normal(
    input: &Inputs,
    (name, distribution): (&str, &Distribution),
    [mean, sd, lower, upper]: [OutputName; 4],
    sheet: &mut Sheet,
) {
    if is_kept(distribution) {
        return;
    }
    sheet.step(
        mean,
        if input.centre == CentreOn::Mean {
            format!("{name}.mean")
        } else {
            format!("quantile({name}, 0.5)")
        },
    );
    if input.spread == SpreadFrom::Sd {
        sheet.step(sd, format!("{name}.sd"));
    } else {
        sheet.step(lower, format!("quantile({name}, tail_probability)"));
        sheet.step(upper, format!("quantile({name}, 1 - tail_probability)"));
        sheet.step(sd, format!("({} - {}) / sds_in_range", upper.0, lower.0));
    }
}

fn charts(
    input: &Inputs,
    [load, strength]: [EquivalentNormal; 2],
    sheet: &Sheet,
) -> shay_core::Result<[Chart; 2]> {
    let sides = [
        (&input.load, Distribution::normal_or_constant(load.mean, load.sd)?, "Load", Tone::Load),
        (
            &input.strength,
            Distribution::normal_or_constant(strength.mean, strength.sd)?,
            "Strength",
            Tone::Strength,
        ),
    ];
    let window = Window::around(&[sides[0].0, &sides[0].1, sides[1].0, &sides[1].1], &[]);
    let mut densities = window
        .chart("The true densities and their normals", load_axis(sheet))
        .caption("Dashed curves are the normals. They can look close here and still be far out in the tails, where the failures are.");
    let mut tails = window
        .chart("The tails, on a log scale", load_axis(sheet))
        .caption("Where the load's upper tail crosses the strength's lower one, a dashed curve below its solid one hides failures.");
    let tallest = sides.iter().map(|side| peak(&window.density(&side.1))).fold(0.0, f64::max);
    let relative =
        |distribution| window.density(distribution).into_iter().map(|(x, height)| (x, height / tallest));
    for (distribution, normal, label, tone) in &sides {
        window.draw(&mut densities, distribution, label, *tone);
        tails.push(
            match distribution {
                Distribution::Constant(value) => Mark::x_rule(*value),
                _ => Mark::line(relative(distribution)),
            }
            .solid()
            .label(*label)
            .tone(*tone),
        );
        if !is_kept(distribution) {
            let as_normal = |mark: Mark| mark.dashed().label(format!("{label} as a normal")).tone(*tone);
            densities.push(as_normal(Mark::line(window.density(normal))));
            tails.push(as_normal(Mark::line(relative(normal))));
        }
    }
    let meeting = Probability::from_normal_score(-strength.margin_over(&load).abs()).value();
    tails.y = Axis::new("Relative density").log().floor((1e-3 * meeting).clamp(1e-40, 1e-6));
    Ok([densities, tails])
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    #[test]
    fn says_on_which_side_the_approximation_errs() {
        let example = |changes| run_case("equivalent-normal", "handbook-3.8", changes);
        assert!(example("{}").warnings.is_empty());
        assert!(
            run_case("equivalent-normal", "equivalent-normal-moments-miss-the-tail", "{}")
                .warns("unsafe side")
        );
        assert!(example(r#"{"sds_in_range": 2}"#).warns("on the safe side"));
    }

    #[test]
    fn refuses_two_constants() {
        let constant = r#"{"family": "constant", "value": "1 kN"}"#;
        let report = run("equivalent-normal", &format!(r#"{{"load": {constant}, "strength": {constant}}}"#));
        assert_eq!(report.refusal().0, "strength");
    }
}
