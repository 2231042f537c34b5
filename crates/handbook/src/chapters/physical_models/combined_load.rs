//! `combined-load`: the sum of several independent loads, and the chance that a support holds it.

use shay_core::interference::{Margin, Moments, reliability};
use shay_core::numeric::Arrange;

use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::{Survival, are_normal, interference_chart, variable_axis};

const MAX_BARS: usize = 20;

inputs! {
    struct Contribution {
        /// Name
        name: Option<String> = label(),
        /// Load
        load: Distribution = distribution(ANY).symbol("L"),
        /// Count
        /// Independent copies, such as people or cartons.
        count: f64 = count().or(1.0).symbol("n").aliases(&["quantity", "qty"]),
    }
}

inputs! {
    struct Inputs {
        /// Contributions
        loads: Vec<Contribution> = table().rows(1, 1000),
        /// Strength
        strength: Option<Distribution> = distribution(ANY).symbol("S"),
    }
}

outputs! {
    struct Outputs {
        /// Mean total load
        mean: f64 = result(ANY).symbol("μ").headline(),
        /// Standard deviation
        sd: f64 = result(ANY).difference().symbol("σ").headline(),
        survival: Option<Survival> = plain(),
        /// Variance
        variance: f64 = result(ANY.to_the(2)).symbol("V"),
        /// Safety margin
        /// The gap between the means, in standard deviations of strength less load.
        safety_margin: Option<f64> = plain().symbol("z").may_be_infinite(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("combined-load", "Combined load", solve)
        .question("What load do several independent contributions add up to, and will the support hold it?")
        .keywords(&["sum of loads", "root sum square", "RSS", "central limit", "passengers", "lift", "shelf", "overload"])
        .assumes(&[
            "The contributions are independent. Loads that rise and fall together scatter more than this.",
            "The total is taken to be normal. That is exact for normal and constant contributions, and a fair guide for many small ones.",
        ])
        .source(sources::PHYSICAL_MODELS, "dynamic example 1")
        .related("periodic-loads", "The reliability when the total comes many times.")
        .related("load-factors", "Design factors for a steady load plus a variable one.")
        .related("limit-state", "A sum of skewed or dependent loads, without the normal approximation.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let parts: Vec<Moments> =
        input.loads.iter().map(|row| Moments::of(&row.load).copies(row.count)).collect();
    let total = parts.iter().copied().fold(Moments { mean: 0.0, sd: 0.0 }, Moments::plus);
    let load = Distribution::normal_or_constant(total.mean, total.sd).or_refuse(Inputs::loads)?;
    let strength = input.strength.as_ref();
    let survival =
        strength.map(|strength| reliability(&load, strength)).transpose().or_refuse(Inputs::strength)?;
    sheet.warn_if(
        input.loads.iter().any(|row| !matches!(row.load, Distribution::Normal(_) | Distribution::Constant(_))),
        "Not every contribution is normal, so the normal total is an approximation, and a poor one in the far tail. The mean and standard deviation are exact.",
    );
    sheet.warn_if(
        sheet.typed_unit(ANY).offset() != 0.0,
        "Temperatures are added from absolute zero. Give temperature rises in K.",
    );
    if sheet.explains() {
        explain(&load, strength.zip(survival), sheet);
        sheet.plot(total_chart(&load, strength, sheet));
        if let Some(strength) = strength {
            sheet.experiment(Experiment::one_load(variable_axis(sheet, "Load"), &load, strength));
        }
        if total.sd > 0.0 {
            sheet.plot(shares_chart(input, &parts, total));
        }
    }
    Ok(Outputs {
        mean: total.mean,
        sd: total.sd,
        survival: survival.map(Survival::from),
        variance: total.sd * total.sd,
        safety_margin: strength.and_then(|strength| Margin::between(&load, strength).safety_margin()),
    })
}

fn explain(load: &Distribution, support: Option<(&Distribution, Probability)>, sheet: &mut Sheet) {
    sheet.step(Outputs::mean, "sum(loads.count * loads.load.mean)");
    sheet
        .step(Outputs::variance, "sum(loads.count * loads.load.sd^2)")
        .titled("Variances add, where standard deviations do not");
    sheet.step(Outputs::sd, "sqrt(variance)");
    let Some((strength, reliability)) = support else {
        return sheet.summary("The loads add up to {mean}, with a standard deviation of {sd:3}.");
    };
    sheet.summary(if reliability == Probability::ONE {
        "The loads add up to {mean}, with a standard deviation of {sd:3}. The support holds them."
    } else {
        "The loads add up to {mean}, with a standard deviation of {sd:3}. The chance of an overload is {failure_probability:odds}."
    });
    sheet.step(Outputs::safety_margin, "(strength.mean - mean) / sqrt(strength.sd^2 + variance)");
    let failure = match load {
        _ if are_normal(load, strength) => "Phi(-safety_margin)",
        Distribution::Constant(_) => "below(strength, mean)",
        _ => "over(strength, Phi((mean - x) / sd))",
    };
    sheet.step(Survival::failure_probability, failure);
    sheet.step(Survival::reliability, "1 - failure_probability");
}

fn total_chart(load: &Distribution, strength: Option<&Distribution>, sheet: &Sheet) -> Chart {
    let axis = variable_axis(sheet, "Load");
    if let Some(strength) = strength {
        return interference_chart(axis, ("Total load", load), ("Strength", strength), &[]);
    }
    let window = Window::around(&[load], &[]);
    let mut chart = window.chart("The total load", axis);
    window.draw(&mut chart, load, "Total load", Tone::Load);
    chart
        .caption("Highs and lows partly cancel, so the total scatters less, for its size, than its parts do.")
}

fn shares_chart(input: &Inputs, parts: &[Moments], total: Moments) -> Chart {
    let mut shares: Vec<(usize, f64)> =
        parts.iter().map(|part| (part.sd / total.sd).powi(2)).enumerate().collect();
    shares.arrange_by(|a, b| b.1.total_cmp(&a.1));
    shares.truncate(MAX_BARS);
    let name = |&(row, _): &(usize, f64)| {
        input.loads[row].name.clone().unwrap_or_else(|| format!("Row {}", row + 1))
    };
    Chart::new(
        "Where the scatter comes from",
        Axis::new("Share of the variance").percent(),
        Axis::categories(shares.iter().map(name)),
    )
    .caption("Steadying the contribution with the longest bar does most for the total.")
    .with(Mark::bars(shares.iter().map(|share| share.1)).tone(Tone::Load))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    const ID: &str = "combined-load";

    #[test]
    fn warns_when_the_total_is_not_exactly_normal() {
        assert!(run_case(ID, "physical-tramway-load", "{}").warnings.is_empty());
        assert!(run_case(ID, "combined-load-mixed-families", "{}").warns("approximation"));
        assert!(!run_case(ID, "combined-load-no-strength", "{}").has("reliability"));
    }

    #[test]
    fn warns_that_temperatures_add_from_absolute_zero() {
        let report =
            run(ID, r#"{"loads": [{"load": {"family": "constant", "value": "20 degC"}, "count": 2}]}"#);
        assert!(report.warns("absolute zero"));
    }

    #[test]
    fn a_constant_total_that_ties_with_the_strength_survives() {
        let rows = r#"{"loads": [{"load": {"family": "constant", "value": "190 lbf"}, "count": 10}]}"#;
        let report = run_case(ID, "physical-tramway-load", rows);
        assert!(report.si("reliability") == 1.0 && !report.has("safety_margin"));
    }
}
