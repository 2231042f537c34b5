//! `load-factors`: the factors on a dead and a live load that give a member its target reliability.

use shay_core::interference::{LoadFactors, Moments};

use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::{Survival, variable_axis};

/// Above this product of index and coefficient of variation, the resistance's lower tail drives the answer.
const TAIL_DRIVEN: f64 = 0.7;

inputs! {
    struct Inputs {
        /// Mean dead load
        /// What is always there, such as the structure's own weight.
        dead_load: f64 = quantity(ANY).symbol("μ_d"),
        /// Dead load's coefficient of variation
        dead_load_cv: f64 = number().at_least(0.0).symbol("V_d").slider(0.0, 0.3),
        /// Mean live load
        /// What comes and goes: people, goods, wind or snow.
        live_load: f64 = quantity(ANY).symbol("μ_l"),
        /// Live load's coefficient of variation
        live_load_cv: f64 = number().at_least(0.0).symbol("V_l").slider(0.0, 0.6),
        /// Resistance's coefficient of variation
        /// 0 is a resistance that is known exactly.
        resistance_cv: f64 = number().at_least(0.0).or(0.0).symbol("V_R").slider(0.0, 0.25),
        /// Reliability
        target_reliability: Option<Probability> = fraction().at_least(0.5).symbol("R_t").one_of("Target"),
        /// Reliability index
        target_index: Option<f64> = number().at_least(0.0).symbol("β_t").slider(0.0, 6.0).one_of("Target"),
    }
}

outputs! {
    struct Outputs {
        /// Dead load factor
        dead_load_factor: f64 = plain().symbol("γ_d").headline(),
        /// Live load factor
        live_load_factor: f64 = plain().symbol("γ_l").headline(),
        /// Mean resistance needed
        /// The two factored loads add up to it.
        required_mean_resistance: f64 = result(ANY).symbol("μ_R").headline(),
        /// Safety factor
        safety_factor: f64 = plain().symbol("n"),
        /// Mean total load
        total_load_mean: f64 = result(ANY).symbol("μ"),
        /// Standard deviation of the total load
        total_load_sd: f64 = result(ANY).difference().symbol("σ"),
        /// Load combination factor
        /// The relief for the two loads seldom peaking together.
        load_combination_factor: f64 = plain().symbol("s"),
        /// Separated index
        /// The standard deviations by which load and resistance each give way.
        separated_index: f64 = plain().symbol("c"),
        /// Reliability index
        reliability_index: f64 = plain().symbol("β"),
        survival: Survival = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("load-factors", "Load factors", solve)
        .question("By what must dead and live loads be multiplied for a member to reach a target reliability?")
        .keywords(&["LRFD", "partial factors", "dead load", "live load", "resistance", "structural", "limit state design"])
        .assumes(&[
            "Both loads and the resistance are normal and independent.",
            "The live load is the largest that the member meets in its life.",
            "The factors multiply mean loads and give a mean resistance. A design code's factors go with its own nominal values, and are not replaced by these.",
        ])
        .source(sources::MECHANICAL_RELIABILITY, "section 6.7")
        .related("required-strength", "One load of any family, with a single safety factor.")
        .related("combined-load", "Adds up any number of loads, and checks a strength already chosen.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let index = Inputs::target_reliability
        .need(input.target_reliability.map(Probability::normal_score).or(input.target_index))?;
    if input.dead_load_cv == 0.0 && input.live_load_cv == 0.0 {
        return Err(Refusal::at(
            Inputs::live_load_cv,
            "The two loads cannot both be without scatter. Give one of them some.",
        ));
    }
    if index * input.resistance_cv >= 1.0 {
        return Err(Refusal::at(
            Inputs::resistance_cv,
            say!(
                "No mean resistance reaches the target with this much scatter. Bring {@:cite} below {}, or lower the target.",
                1.0 / index
            ),
        ));
    }
    sheet.warn_if(
        index * input.resistance_cv > TAIL_DRIVEN,
        "The answer hangs on the far lower tail of a normal resistance, which real members seldom follow.",
    );
    let factors = factors_at(input, index).or_refuse(Inputs::live_load_cv)?;
    if sheet.explains() {
        explain(input, sheet);
        sheet.plot(loads_figure(input, &factors, sheet));
        sheet.plot(index_chart(input, index, &factors));
    }
    Ok(Outputs {
        dead_load_factor: factors.dead_factor,
        live_load_factor: factors.live_factor,
        required_mean_resistance: factors.mean_resistance,
        safety_factor: factors.mean_resistance / factors.total_load.mean,
        total_load_mean: factors.total_load.mean,
        total_load_sd: factors.total_load.sd,
        load_combination_factor: factors.combination_factor,
        separated_index: factors.separated_index,
        reliability_index: index,
        survival: input.target_reliability.unwrap_or_else(|| Probability::from_normal_score(index)).into(),
    })
}

fn factors_at(input: &Inputs, index: f64) -> shay_core::Result<LoadFactors> {
    let load = |mean: f64, cv: f64| Moments { mean, sd: mean * cv };
    let (dead, live) = (load(input.dead_load, input.dead_load_cv), load(input.live_load, input.live_load_cv));
    LoadFactors::new(dead, live, input.resistance_cv, index)
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    sheet.summary(
        "For a reliability of {reliability:%}, design for {dead_load_factor:3} times the dead load plus {live_load_factor:3} times the live load.",
    );
    if input.target_reliability.is_some() {
        sheet.step(Outputs::reliability_index, "PhiInv(target_reliability)");
    } else {
        sheet.step(Survival::failure_probability, "Phi(-target_index)");
    }
    sheet.step(Outputs::total_load_mean, "dead_load + live_load");
    sheet.step(Outputs::total_load_sd, "sqrt((dead_load_cv * dead_load)^2 + (live_load_cv * live_load)^2)");
    sheet.step(
        Outputs::load_combination_factor,
        "total_load_sd / (dead_load_cv * dead_load + live_load_cv * live_load)",
    );
    let is_known = input.resistance_cv == 0.0;
    if is_known {
        sheet.step(Outputs::required_mean_resistance, "total_load_mean + reliability_index * total_load_sd");
        sheet.step(Outputs::separated_index, "reliability_index");
    } else {
        sheet.root(
            Outputs::required_mean_resistance,
            "required_mean_resistance = total_load_mean + reliability_index * sqrt((resistance_cv * required_mean_resistance)^2 + total_load_sd^2)",
        );
        sheet.step(
            Outputs::separated_index,
            "(required_mean_resistance - total_load_mean) / (resistance_cv * required_mean_resistance + total_load_sd)",
        );
    }
    for (factor, cv) in
        [(Outputs::dead_load_factor, "dead_load_cv"), (Outputs::live_load_factor, "live_load_cv")]
    {
        let raised = format!("1 + load_combination_factor * separated_index * {cv}");
        sheet.step(
            factor,
            if is_known { raised } else { format!("({raised}) / (1 - separated_index * resistance_cv)") },
        );
    }
    sheet.step(Outputs::safety_factor, "required_mean_resistance / total_load_mean");
}

fn loads_figure(input: &Inputs, factors: &LoadFactors, sheet: &Sheet) -> Figure {
    let figure = Figure::stacked("From mean loads to the resistance")
        .caption("Laid end to end, the factored loads reach the mean resistance. The less certain load is stretched more.");
    let (total, mean) = (factors.total_load, factors.mean_resistance);
    let laws = (
        Distribution::normal(total.mean, total.sd),
        Distribution::normal_or_constant(mean, input.resistance_cv * mean),
    );
    let (Ok(load), Ok(resistance)) = laws else { return figure };
    let window = Window::around(&[&load, &resistance], &[0.0]);
    let axis = variable_axis(sheet, "Load").range(0.0, window.high);
    let bars = |mean: f64, factor: f64| Mark::bars([mean, factor * mean]).stacked();
    let loads = Chart::new("", axis.clone(), Axis::categories(["Mean", "Factored"]))
        .with(bars(input.dead_load, factors.dead_factor).label("Dead load").tone(Tone::Muted))
        .with(bars(input.live_load, factors.live_factor).label("Live load").tone(Tone::Load));
    let mut densities = Chart::new("", axis, Axis::density().label("Density"));
    window.draw(&mut densities, &load, "Total load", Tone::Load);
    window.draw(&mut densities, &resistance, "Resistance", Tone::Strength);
    figure.with(loads).with(densities)
}

fn index_chart(input: &Inputs, index: f64, factors: &LoadFactors) -> Chart {
    const USUAL_HIGHEST: f64 = 5.0;
    let out_of_reach = 1.0 / input.resistance_cv;
    let last =
        USUAL_HIGHEST.max(1.2 * index).min(index.midpoint(out_of_reach).max(TAIL_DRIVEN * out_of_reach));
    let curve = |pick: fn(LoadFactors) -> f64| {
        Mark::line(sample(0.0, last, |index| factors_at(input, index).map_or(f64::NAN, pick)))
    };
    Chart::new(
        "Factors against the reliability index",
        Axis::new("Reliability index"),
        Axis::new("Load factor"),
    )
    .caption("A stricter target raises both factors, and most of all that of the less certain load.")
    .with(curve(|factors| factors.live_factor).label("Live load").tone(Tone::Load).solid())
    .with(curve(|factors| factors.dead_factor).label("Dead load").tone(Tone::Ink).dashed())
    .with(Mark::working_point(index, factors.live_factor))
    .with(Mark::working_point(index, factors.dead_factor))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "load-factors";

    #[test]
    fn warns_when_the_resistance_s_tail_decides() {
        assert!(run_case(ID, "mechanical-normal-resistance", "{}").warnings.is_empty());
        assert!(run_case(ID, "load-factors-far-tail", "{}").warns("far lower tail"));
    }

    #[test]
    fn refuses_loads_without_scatter() {
        let report = run_case(ID, "load-factors-exact-dead-load", r#"{"live_load_cv": 0}"#);
        assert_eq!(report.refusal().0, "live_load_cv");
    }
}
