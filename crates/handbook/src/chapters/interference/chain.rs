//! `chain`: like links under one load, of which the weakest decides.

use shay_core::interference::{chain_reliability, reliability, weakest_link_density, weakest_link_quantile};

use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::{COSTLY_POINTS, Survival, failure_formula, failure_or_gap, load_axis};

inputs! {
    struct Inputs {
        /// Load
        /// Every link carries the same one.
        load: Distribution = distribution(ANY).symbol("L"),
        /// Strength of one link
        link_strength: Distribution = distribution(ANY).symbol("S"),
        /// Links
        links: f64 = count().at_most(1e9).symbol("n"),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        /// Median strength of the chain
        median_chain_strength: f64 = result(ANY).symbol("S_50").headline(),
        /// Failure probability of one link
        link_failure_probability: Probability = plain().symbol("p"),
        /// Reliability by the product rule
        /// As if each link met a load of its own. It never overstates the reliability.
        separate_loads_reliability: Probability = plain().symbol("R_sep"),
        /// Failure probability by the product rule
        separate_loads_failure_probability: Probability = plain().symbol("p_sep"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("chain", "Weakest-link chain", solve)
        .question("How reliable is a chain of like links that all carry the same load?")
        .keywords(&["weakest link", "size effect", "series", "common load", "extreme value", "rope", "weld length"])
        .assumes(&[
            "The links' strengths are independent of one another and of the load. Links from one batch are more alike than that, and make a stronger chain.",
            "The load comes once, and every link carries all of it.",
            "A long chain's strength comes from the far lower tail of a link's, so the choice of family matters.",
        ])
        .source(sources::MECHANICAL_RELIABILITY, "section 6.9.6")
        .related("failure-modes", "Unlike parts or modes, each with a load of its own.")
        .related("periodic-loads", "The mirror image: one strength against the largest of many loads.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let Inputs { load, link_strength, links } = input;
    let link = reliability(load, link_strength).or_refuse(Inputs::link_strength)?;
    let output = Outputs {
        survival: chain_reliability(load, link_strength, *links).or_refuse(Inputs::link_strength)?.into(),
        median_chain_strength: weakest_link_quantile(link_strength, *links, Probability::HALF),
        link_failure_probability: link.complement(),
        separate_loads_reliability: link.powf(*links),
        separate_loads_failure_probability: link.powf(*links).complement(),
    };
    sheet.warn_if(
        output.median_chain_strength <= 0.0,
        "The chain's median strength is not above zero: the link's distribution is being read where it has no meaning. Try a Weibull or a lognormal strength.",
    );
    if sheet.explains() {
        sheet.summary(if output.survival.failure_probability.value() > 0.0 {
            "The chain breaks with a chance of {failure_probability:odds}. For one link alone, the chance is {link_failure_probability:odds}."
        } else {
            "No chain breaks, or too few to count."
        });
        explain(input, sheet);
        sheet.plot(densities(input, sheet));
        sheet.plot(length_chart(input, &output));
    }
    Ok(output)
}

fn explain(Inputs { load, link_strength, .. }: &Inputs, sheet: &mut Sheet) {
    sheet.step(
        Outputs::link_failure_probability,
        failure_formula(("load", load), ("link_strength", link_strength)),
    );
    sheet.remark("The chain holds a load x only if every link does. That chance is averaged over the load.");
    sheet.step(
        Survival::failure_probability,
        match load {
            Distribution::Constant(_) => "1 - at_least(link_strength, load.mean)^links",
            _ => "over(load, 1 - at_least(link_strength, x)^links)",
        },
    );
    sheet.step(Survival::reliability, "1 - failure_probability");
    sheet.step(Outputs::separate_loads_reliability, "(1 - link_failure_probability)^links");
    sheet.step(Outputs::median_chain_strength, "quantile(link_strength, 1 - 0.5^(1 / links))");
}

fn densities(Inputs { load, link_strength, links }: &Inputs, sheet: &Sheet) -> Chart {
    let weakest = |probability| weakest_link_quantile(link_strength, *links, probability);
    let window =
        Window::around(&[load, link_strength], &[weakest(Probability::clamped(0.01))]).following(&weakest);
    let mut chart = window.chart("The load, one link and the whole chain", load_axis(sheet));
    window.draw(&mut chart, load, "Load", Tone::Load);
    window.draw(&mut chart, link_strength, "One link", Tone::Strength);
    if *links > 1.0 && !link_strength.has_point_masses() {
        let chain = window.density(link_strength).into_iter().map(|(x, link)| {
            (x, if link.is_nan() { link } else { weakest_link_density(link_strength, *links, x) })
        });
        chart.push(Mark::line(chain).filled().dashed().label("Chain").tone(Tone::Result));
    }
    chart.caption(
        "A chain is as strong as its weakest link, so each link added moves its strength towards the load.",
    )
}

fn length_chart(Inputs { load, link_strength, links }: &Inputs, output: &Outputs) -> Chart {
    let mut lengths: Vec<f64> =
        log_grid(1.0, 100.0 * links, COSTLY_POINTS).into_iter().map(f64::round).collect();
    lengths.dedup();
    let link = output.link_failure_probability.complement();
    let curve =
        |failure: &dyn Fn(f64) -> f64| Mark::line(lengths.iter().map(|&links| (links, failure(links))));
    let axis = Axis::new("Failure probability");
    let axis = if output.link_failure_probability.value() > 0.0 { axis.log() } else { axis.from_zero() };
    Chart::new("Risk against the number of links", Axis::new("Links").log(), axis)
        .caption(
            "The product rule gives each link a load of its own, so it counts one high load many times over.",
        )
        .with(
            curve(&|links| link.powf(links).complement().value())
                .label("Product rule")
                .tone(Tone::Muted)
                .dashed(),
        )
        .with(
            curve(&|links| failure_or_gap(chain_reliability(load, link_strength, links)))
                .label("One load on all")
                .tone(Tone::Result)
                .solid(),
        )
        .with(Mark::working_point(*links, output.survival.failure_probability.value()).label("This chain"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_when_the_chain_s_strength_is_negative() {
        assert!(run_case("chain", "mechanical-chain", "{}").warnings.is_empty());
        let wide = r#"{"link_strength": {"family": "normal", "mean": "8 kip", "sd": "2 kip"}, "links": 1e6}"#;
        assert!(run_case("chain", "mechanical-chain", wide).warns("no meaning"));
    }
}
