//! `strength-degradation`: the reliability at an age, when strength falls steadily and spreads out.

use shay_core::degradation::StrengthDegradation;

use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::{Survival, load_axis, warn_of_cv_in_degrees};

/// The half-width of the bands drawn, and the least height of the mean strength, in standard deviations.
const DEVIATIONS: f64 = 3.0;

inputs! {
    struct Inputs {
        /// Age
        time: Option<f64> = quantity(Time).symbol("t").at_least(0.0),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().above(0.5).symbol("R_t"),
        /// Initial strength
        /// Its mean, as a stress, a force, a torque or anything else.
        initial_strength: f64 = quantity(ANY).symbol("S_0").heading("Strength"),
        /// SD of strength
        /// Its standard deviation.
        strength_sd: Option<f64> = quantity(ANY).symbol("σ_S").at_least(0.0).difference().one_of("Scatter of strength"),
        /// CV of strength
        /// Its standard deviation over its mean.
        strength_cv: Option<f64> = number().symbol("c_S").at_least(0.0).one_of("Scatter of strength"),
        /// Rate of loss of strength
        /// Such as 2 psi/h.
        strength_loss_rate: f64 = quantity(ANY.per_time()).symbol("A").at_least(0.0).or(0.0),
        /// Growth of its variance
        /// Such as 7500 psi^2/h.
        variance_growth_rate: f64 = quantity(ANY.to_the(2).per_time()).symbol("g").at_least(0.0).or(0.0),
        /// Initial load
        /// Its mean.
        initial_load: f64 = quantity(ANY).symbol("L_0").sets_unit().heading("Load"),
        /// SD of load
        /// Its standard deviation.
        load_sd: Option<f64> = quantity(ANY).symbol("σ_L").at_least(0.0).difference().one_of("Scatter of load"),
        /// CV of load
        /// Its standard deviation over its mean.
        load_cv: Option<f64> = number().symbol("c_L").at_least(0.0).one_of("Scatter of load"),
        /// Rate of growth of load
        load_growth_rate: f64 = quantity(ANY.per_time()).symbol("B").at_least(0.0).or(0.0),
    }
}

outputs! {
    struct Outputs {
        /// Age at the target
        /// When the reliability has fallen to its target.
        time_to_target: Option<f64> = result(Time).symbol("t_R").may_be_infinite().headline(),
        aged: Option<Aged> = plain(),
        /// Reliability when new
        initial_reliability: Probability = plain().symbol("R_0").headline(),
        /// Failure probability when new
        initial_failure_probability: Probability = plain().symbol("p_0"),
    }
}

outputs! {
    struct Aged {
        survival: Survival = plain(),
        /// Safety margin at that age
        safety_margin: f64 = plain().symbol("z"),
        /// Mean strength at that age
        mean_strength: f64 = result(ANY).symbol("S"),
        /// SD of strength at that age
        degraded_strength_sd: f64 = result(ANY).symbol("σ_t").difference(),
        /// Mean load at that age
        mean_load: f64 = result(ANY).symbol("L"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("strength-degradation", "Strength that degrades", solve)
        .question("As strength falls and spreads, what is the reliability at an age, and when does it reach a target?")
        .keywords(&["ageing", "aging", "corrosion", "wear-out", "drift", "useful life", "time-dependent reliability"])
        .assumes(&[
            "Load and strength are normal and independent at every age.",
            "The means, and the variance of the strength, change in straight lines. The load's scatter stays as it is.",
            "The reliability is the chance of carrying one load at that age, not of having carried every load until then. For that, see [repeated loads](repeated-loads).",
        ])
        .source(sources::HANDBOOK, "Examples 3.1 and 3.2")
        .related("decaying-margin", "Means that decay exponentially, with no growing spread.")
        .related("stress-strength", "One moment in time, with distributions of any family.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let sd = |sd: Option<f64>, cv: Option<f64>, mean: f64| sd.unwrap_or(cv.unwrap_or(0.0) * mean);
    let part = StrengthDegradation {
        initial_strength: input.initial_strength,
        strength_sd: sd(input.strength_sd, input.strength_cv, input.initial_strength),
        initial_load: input.initial_load,
        load_sd: sd(input.load_sd, input.load_cv, input.initial_load),
        strength_loss_rate: input.strength_loss_rate,
        load_growth_rate: input.load_growth_rate,
        variance_growth_rate: input.variance_growth_rate,
    };
    if part.strength_sd == 0.0 && part.load_sd == 0.0 {
        let scatter = if input.strength_sd.is_some() { Inputs::strength_sd } else { Inputs::strength_cv };
        return Err(Refusal::at(
            scatter,
            "The strength or the load must have some scatter when new. Enter a value above 0.",
        ));
    }
    let output = Outputs {
        time_to_target: input.target_reliability.map(|target| part.time_to_margin(target.normal_score())),
        aged: input.time.map(|time| Aged {
            survival: part.reliability(time).into(),
            safety_margin: part.safety_margin(time),
            mean_strength: part.mean_strength(time),
            degraded_strength_sd: part.strength_sd_at(time),
            mean_load: part.mean_load(time),
        }),
        initial_reliability: part.reliability(0.0),
        initial_failure_probability: part.reliability(0.0).complement(),
    };
    sheet
        .warn_if(output.time_to_target == Some(0.0), "Even when new, the part is no better than its target.");
    sheet.warn_if(
        output.aged.as_ref().is_some_and(|aged| aged.mean_strength < DEVIATIONS * aged.degraded_strength_sd),
        "By that age the mean strength is under three of its standard deviations. The normal curve then reaches below zero, and is a poor model.",
    );
    warn_of_cv_in_degrees(input.strength_cv.or(input.load_cv).is_some(), sheet);
    if sheet.explains() {
        explain(input, &part, &output, sheet);
        draw(input, &part, &output, sheet);
    }
    Ok(output)
}

fn explain(input: &Inputs, part: &StrengthDegradation, output: &Outputs, sheet: &mut Sheet) {
    let failing = parts_failing(part.reliability(input.time.unwrap_or(0.0)).complement());
    let at_age = match input.time {
        Some(_) => say!("At {time}, {}", failing.to_lowercase()),
        None => say!("When new, {}", failing.to_lowercase()),
    };
    sheet.summary(match output.time_to_target {
        Some(f64::INFINITY) => say!("{} Nothing changes, so the target is always met.", at_age),
        Some(time) if time > 0.0 => {
            say!("{} The reliability falls to {target_reliability:%} at {time_to_target}.", at_age)
        }
        _ => at_age,
    });

    for (name, label, symbol, sd, cv, formula) in [
        (
            "strength_sd",
            "Standard deviation of strength",
            "σ_S",
            part.strength_sd,
            input.strength_cv,
            "strength_cv * initial_strength",
        ),
        (
            "load_sd",
            "Standard deviation of load",
            "σ_L",
            part.load_sd,
            input.load_cv,
            "load_cv * initial_load",
        ),
    ] {
        if cv.is_some() {
            sheet.define(name, label, result(ANY).symbol(symbol).difference(), sd);
            sheet.step(name, formula);
        }
    }
    sheet.step(
        Outputs::initial_failure_probability,
        "Phi(-(initial_strength - initial_load) / sqrt(strength_sd^2 + load_sd^2))",
    );
    sheet.step(Aged::mean_strength, "initial_strength - strength_loss_rate * time");
    sheet.step(Aged::degraded_strength_sd, "sqrt(strength_sd^2 + variance_growth_rate * time)");
    if input.load_growth_rate > 0.0 {
        sheet.step(Aged::mean_load, "initial_load + load_growth_rate * time");
    }
    sheet.step(Aged::safety_margin, "(mean_strength - mean_load) / sqrt(degraded_strength_sd^2 + load_sd^2)");
    sheet.step(Survival::reliability, "Phi(safety_margin)");
    sheet.step(Survival::failure_probability, "Phi(-safety_margin)");
    if let Some(target) =
        input.target_reliability.filter(|_| output.time_to_target.is_some_and(f64::is_normal))
    {
        sheet.define("target_margin", "Margin at the target", plain().symbol("z_t"), target.normal_score());
        sheet.step("target_margin", "PhiInv(target_reliability)");
        let drift = if input.load_growth_rate > 0.0 {
            "(strength_loss_rate + load_growth_rate)"
        } else {
            "strength_loss_rate"
        };
        sheet.root(
            Outputs::time_to_target,
            format!("target_margin = (initial_strength - initial_load - {drift} * time_to_target) / sqrt(strength_sd^2 + load_sd^2 + variance_growth_rate * time_to_target)"),
        );
    }
}

fn draw(input: &Inputs, part: &StrengthDegradation, output: &Outputs, sheet: &mut Sheet) {
    const YEAR: f64 = 8760.0 * 3600.0;
    let reached = output.time_to_target.filter(|time| time.is_normal());
    let latest = [input.time.into_iter().chain(reached).fold(0.0, f64::max), part.time_to_margin(1.0)];
    let end = 1.4 * latest.into_iter().find(|time| time.is_normal()).unwrap_or(YEAR);
    let age = sheet.axis(Inputs::time);
    let target_rule = reached.map(|time| Mark::x_rule(time).label("Target reached").tone(Tone::Target));

    let mut fan = Chart::new("Strength closing on load", age.clone(), load_axis(sheet))
        .caption("Each band spans three standard deviations either side of its mean. Failures become common as the bands meet.")
        .with_all(target_rule);
    let mut add_band = |label, tone, mean: &dyn Fn(f64) -> f64, sd: &dyn Fn(f64) -> f64| {
        let means = sample(0.0, end, mean);
        let edges = means
            .iter()
            .map(|&(time, mean)| (time, mean - DEVIATIONS * sd(time), mean + DEVIATIONS * sd(time)));
        fan.push(Mark::band(edges).tone(tone));
        fan.push(Mark::line(means).solid().label(label).tone(tone));
    };
    add_band("Strength", Tone::Strength, &|time| part.mean_strength(time), &|time| part.strength_sd_at(time));
    add_band("Load", Tone::Load, &|time| part.mean_load(time), &|_| part.load_sd);
    sheet.plot(
        fan.with_all(
            input
                .time
                .map(|time| Mark::point(time, part.mean_strength(time)).label("This age").tone(Tone::Result)),
        ),
    );

    let failure = |time| part.reliability(time).complement().value();
    let marked = input.time.into_iter().chain(reached).map(failure).fold(1e-6, f64::min);
    let in_view = |time| {
        Some(failure(time)).filter(|chance| (1e-3 * marked..0.999).contains(chance)).unwrap_or(f64::NAN)
    };
    let target = input
        .target_reliability
        .map(|target| Mark::y_rule(target.complement().value()).label("Target").tone(Tone::Target));
    sheet.plot(
        Chart::new(
            "Reliability against age",
            age.range(0.0, end),
            Axis::new("Reliability").nines_from_failure(),
        )
        .caption("This is the chance of carrying one load at each age.")
        .with(Mark::line(sample(0.0, end, in_view)).tone(Tone::Result))
        .with_all(target)
        .with_all(input.time.or(reached).map(|time| Mark::working_point(time, failure(time)))),
    );
    if let Ok(chart) = densities(part, input.time.or(reached).filter(|&time| time > 0.0), sheet) {
        sheet.plot(chart);
    }
}

fn densities(part: &StrengthDegradation, age: Option<f64>, sheet: &Sheet) -> shay_core::Result<Figure> {
    let mut pairs = Vec::new();
    for time in [0.0].into_iter().chain(age) {
        let load = Distribution::normal_or_constant(part.mean_load(time), part.load_sd)?;
        pairs.push((
            time,
            load,
            Distribution::normal_or_constant(part.mean_strength(time), part.strength_sd_at(time))?,
        ));
    }
    let window = Window::around(
        &pairs.iter().flat_map(|(_, load, strength)| [load, strength]).collect::<Vec<_>>(),
        &[],
    );
    let mut figure = Figure::stacked("Load and strength, new and aged")
        .caption("With age the strength slides towards the load, and flattens.");
    for (time, load, strength) in &pairs {
        let title =
            if *time > 0.0 { format!("At {}", sheet.show(Time.of(*time))) } else { "When new".into() };
        let mut chart = window.chart(&title, load_axis(sheet));
        window.draw(&mut chart, load, "Load", Tone::Load);
        window.draw(&mut chart, strength, "Strength", Tone::Strength);
        figure = figure.with(chart);
    }
    Ok(figure)
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    fn part(changes: &str) -> Report {
        run_case("strength-degradation", "strength-degradation-both-drift", changes)
    }

    #[test]
    fn warns_when_new_parts_miss_the_target_and_when_strength_nears_zero() {
        assert!(part("{}").warnings.is_empty());
        assert!(part(r#"{"initial_load": "350 MPa"}"#).warns("Even when new"));
        assert!(part(r#"{"time": "100 year"}"#).warns("reaches below zero"));
    }

    #[test]
    fn refuses_no_scatter_and_unlike_dimensions() {
        assert_eq!(part(r#"{"strength_cv": 0, "load_sd": "0 MPa"}"#).refusal().0, "strength_cv");
        assert_eq!(part(r#"{"initial_strength": "4 kN"}"#).refusal().0, "initial_strength");
    }
}
