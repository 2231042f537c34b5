//! Each family's own formulas, for the explorer's working.

use super::{AtValue, Inputs, Outputs};
use crate::prelude::*;

/// A family's formulas, in which `#` stands for `distribution.` and `@` for the value less any location.
/// The mean and the quantile are measured from the location. An empty formula has no closed form.
#[derive(Default)]
struct Formulas {
    mean: &'static str,
    sd: &'static str,
    cdf: &'static str,
    quantile: &'static str,
}

fn formulas(law: &Distribution) -> Formulas {
    let [mean, sd, cdf, quantile] = match law {
        Distribution::Normal(_) => ["", "", "Phi((value - mean) / sd)", "mean + sd * PhiInv(probability)"],
        Distribution::Lognormal(_) => [
            "centre * exp(sigma^2 / 2)",
            "centre * exp(sigma^2 / 2) * sqrt(exp(sigma^2) - 1)",
            "Phi(ln(@ / centre) / sigma)",
            "centre * exp(sigma * PhiInv(probability))",
        ],
        Distribution::Weibull(_) => [
            "#scale * Gamma(1 + 1 / #shape)",
            "#scale * sqrt(Gamma(1 + 2 / #shape) - Gamma(1 + 1 / #shape)^2)",
            "1 - exp(-(@ / #scale)^#shape)",
            "#scale * (-ln(1 - probability))^(1 / #shape)",
        ],
        Distribution::Exponential(_) => {
            ["scale", "scale", "1 - exp(-@ / scale)", "scale * ln(1 / (1 - probability))"]
        }
        Distribution::Gamma(_) => ["#shape * #scale", "#scale * sqrt(#shape)", "", ""],
        Distribution::Rayleigh(_) => [
            "#scale * sqrt(pi) / 2",
            "#scale * sqrt(1 - pi / 4)",
            "1 - exp(-(value / #scale)^2)",
            "#scale * sqrt(-ln(1 - probability))",
        ],
        Distribution::Maxwell(_) => ["#scale * sqrt(8 / pi)", "#scale * sqrt(3 - 8 / pi)", "", ""],
        Distribution::GumbelMin(_) => [
            "#location - 0.5772156649 * #scale",
            "pi * #scale / sqrt(6)",
            "1 - exp(-exp((value - #location) / #scale))",
            "#location + #scale * ln(-ln(1 - probability))",
        ],
        Distribution::GumbelMax(_) => [
            "#location + 0.5772156649 * #scale",
            "pi * #scale / sqrt(6)",
            "exp(-exp(-(value - #location) / #scale))",
            "#location - #scale * ln(-ln(probability))",
        ],
        Distribution::BirnbaumSaunders(_) => [
            "#scale * (1 + #shape^2 / 2)",
            "#shape * #scale * sqrt(1 + 5 * #shape^2 / 4)",
            "Phi((sqrt(value / #scale) - sqrt(#scale / value)) / #shape)",
            "",
        ],
        Distribution::Uniform(_) => [
            "(#min + #max) / 2",
            "(#max - #min) / sqrt(12)",
            "(value - #min) / (#max - #min)",
            "#min + probability * (#max - #min)",
        ],
        Distribution::Mixture(_) | Distribution::Discrete(_) => ["over(distribution, x)", "", "", ""],
        Distribution::Constant(_) => return Formulas::default(),
    };
    Formulas { mean, sd, cdf, quantile }
}

pub(super) fn explain(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let law = &input.distribution;
    let (start, end) = law.support();
    let is_shifted = start != 0.0
        && matches!(
            law,
            Distribution::Lognormal(_) | Distribution::Weibull(_) | Distribution::Exponential(_)
        );
    let written = |formula: &str, otherwise: &str, from_location: bool| {
        let location = if from_location && is_shifted { "#location + " } else { "" };
        let formula = if formula.is_empty() { otherwise.into() } else { [location, formula].concat() };
        formula
            .replace('@', if is_shifted { "(value - #location)" } else { "value" })
            .replace('#', "distribution.")
    };
    define_parameters(law, sheet);
    let formulas = formulas(law);
    if !formulas.mean.is_empty() {
        sheet.step(Outputs::mean, written(formulas.mean, "", true));
    }
    if !formulas.sd.is_empty() {
        sheet.step(Outputs::sd, written(formulas.sd, "", false));
    }
    sheet.step(Outputs::median, "quantile(distribution, 0.5)");
    if let Some((value, at_value)) = input.value.zip(output.at_value.as_ref()) {
        let cdf = if start < value && value < end { formulas.cdf } else { "" };
        sheet.step(AtValue::failure_probability, written(cdf, "cdf(distribution, value)", false));
        sheet.step(AtValue::reliability, "1 - failure_probability");
        sheet.step(AtValue::density, "pdf(distribution, value)");
        if at_value.reliability.value() > f64::MIN_POSITIVE {
            sheet.step(AtValue::hazard, "density / reliability");
            sheet.step(AtValue::cumulative_hazard, "-ln(reliability)");
        }
    }
    sheet.step(Outputs::quantile, written(formulas.quantile, "quantile(distribution, probability)", true));
}

/// Names the parameters that may have been entered in another form.
fn define_parameters(law: &Distribution, sheet: &mut Sheet) {
    let from_location = |symbol| result(ANY).difference().symbol(symbol);
    match law {
        Distribution::Lognormal(law) => {
            sheet.define("centre", "Median, from the location", from_location("m"), law.median());
            sheet.define("sigma", "Standard deviation of the logarithm", plain().symbol("s"), law.sigma());
        }
        Distribution::Exponential(law) => {
            sheet.define("scale", "Mean, from the location", from_location("θ"), law.scale());
        }
        _ => {}
    }
}
