//! `decaying-margin`: reliability at an age when strength and load both fade.

use shay_core::interference::{Decay, DecayingMargin, Moments, Scatter};

use crate::prelude::*;
use crate::shared::interference::warn_of_cv_in_degrees;

const BAND_SDS: f64 = 3.0;

choice! {
    enum Spread {
        /// Stays as it was when new
        Fixed = "fixed",
        /// Shrinks with its mean
        Proportional = "proportional",
    }
}

inputs! {
    struct Inputs {
        /// Mean strength when new
        /// Leave it out, and give an age and a target, to find the strength needed.
        initial_strength: Option<f64> = quantity(ANY).symbol("S_0").heading("Strength"),
        /// Strength's sd
        strength_sd: Option<f64> = quantity(ANY).at_least(0.0).difference().symbol("σ_S").one_of("Scatter of the strength"),
        /// Strength's cv
        /// The standard deviation over the mean, when new.
        strength_cv: Option<f64> = number().at_least(0.0).symbol("V_S").slider(0.0, 0.3).one_of("Scatter of the strength"),
        /// Strength's decay time
        /// The age at which 37% is left.
        strength_decay_time: f64 = quantity(Time).symbol("τ_S"),
        /// Strength's decay shape
        /// Above 1, the loss starts slowly and gathers pace.
        strength_decay_shape: f64 = number().or(1.0).symbol("p_S"),
        /// Mean load when new
        initial_load: f64 = quantity(ANY).symbol("L_0").heading("Load"),
        /// Load's sd
        load_sd: Option<f64> = quantity(ANY).at_least(0.0).difference().symbol("σ_L").one_of("Scatter of the load"),
        /// Load's cv
        /// The standard deviation over the mean, when new.
        load_cv: Option<f64> = number().at_least(0.0).symbol("V_L").slider(0.0, 0.3).one_of("Scatter of the load"),
        /// Load's decay time
        /// Leave it out for a steady load.
        load_decay_time: Option<f64> = quantity(Time).symbol("τ_L"),
        /// Load's decay shape
        load_decay_shape: Option<f64> = number().or(1.0).symbol("p_L").with("load_decay_time"),
        /// Each standard deviation
        scatter: Spread = choice().or("fixed").heading("In service"),
        /// Age
        time: Option<f64> = quantity(Time).at_least(0.0).symbol("t"),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().above(0.5).symbol("R_t"),
    }
}

outputs! {
    struct Outputs {
        /// Age at which the target is reached
        time_to_target: Option<f64> = result(Time).symbol("t_t").may_be_infinite().headline(),
        /// Mean strength needed when new
        required_initial_strength: Option<f64> = result(ANY).symbol("S_req").may_be_infinite().headline(),
        aged: Option<Aged> = plain(),
        /// Mean load at that age
        mean_load: Option<f64> = result(ANY).symbol("μ_L"),
        /// Reliability when new
        initial_reliability: Option<Probability> = plain().symbol("R_0").headline(),
        /// Failure probability when new
        initial_failure_probability: Option<Probability> = plain().symbol("p_0"),
    }
}

outputs! {
    struct Aged {
        /// Reliability at that age
        /// The chance of carrying one load then.
        reliability: Probability = plain().symbol("R").headline(),
        /// Failure probability at that age
        failure_probability: Probability = plain().symbol("p_f"),
        /// Safety margin at that age
        safety_margin: f64 = plain().symbol("z").may_be_infinite(),
        /// Mean strength at that age
        mean_strength: f64 = result(ANY).symbol("μ_S"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("decaying-margin", "Decaying margin", solve)
        .question("As strength and load fade, when does the reliability fall to a target, and how much strength is needed when new?")
        .keywords(&["degradation", "ageing", "aging", "preload relaxation", "motor torque", "time-dependent", "useful life"])
        .assumes(&[
            "Strength and load are normal and independent at every age.",
            "Each mean fades as a Weibull reliability does, with its decay time as the scale and its own shape.",
            "The reliability is the chance of carrying one load at that age, not of having carried every load until then.",
        ])
        .source(sources::HANDBOOK, "chapter 2")
        .related("strength-degradation", "Other laws by which a strength is lost with time.")
        .related("repeated-loads", "Many loads on a strength that does not fade.")
        .related("required-strength", "The strength needed when nothing fades.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let index = input.target_reliability.map(Probability::normal_score);
    let design_point = input.time.zip(index);
    if input.initial_strength.is_none() && design_point.is_none() {
        return Err(Refusal::at(
            Inputs::initial_strength,
            "Give the mean strength when new, or an age and a target from which to find it.",
        ));
    }
    let unit = margin(input, input.initial_load);
    if unit.strength.sd == 0.0 && unit.load.sd == 0.0 {
        let at = if input.strength_sd.is_some() { Inputs::strength_sd } else { Inputs::strength_cv };
        return Err(Refusal::at(
            at,
            "Strength and load cannot both be without scatter. Give one of them some.",
        ));
    }
    let (sd, cv) = (input.strength_sd.unwrap_or(0.0), input.strength_cv.unwrap_or(0.0));
    let given = input.initial_strength.map(|strength| margin(input, strength));
    let when_new = given.map(|margin| Probability::from_normal_score(margin.safety_margin(0.0)));
    let crossing = given.zip(index).filter(|_| sheet.wants(Outputs::time_to_target));
    let output = Outputs {
        time_to_target: crossing
            .map(|(margin, index)| margin.age_at_margin(index))
            .transpose()
            .or_refuse(Inputs::strength_decay_shape)?,
        required_initial_strength: design_point
            .map(|(age, index)| unit.required_initial_strength(sd, cv, age, index)),
        aged: given.zip(input.time).map(|(margin, age)| aged(&margin, age)),
        mean_load: input.time.map(|age| unit.load_at(age).mean),
        initial_reliability: when_new,
        initial_failure_probability: when_new.map(Probability::complement),
    };
    sheet.warn_if(
        when_new.zip(input.target_reliability).is_some_and(|(new, target)| new < target),
        "Even when new, the reliability of {initial_reliability} is below the target.",
    );
    warn_of_cv_in_degrees(input.strength_cv.or(input.load_cv).is_some(), sheet);
    let required = output.required_initial_strength.filter(|strength| strength.is_finite());
    let shown = given.or(required.map(|strength| margin(input, strength)));
    if let Some((margin, age)) = shown.zip(input.time) {
        warn_of_a_dip(&margin, age, sheet);
    }
    if sheet.explains() {
        summarise(&output, sheet);
        explain(input, &output, &given.unwrap_or(unit), sheet);
        sheet.plot(figure(input, &shown.unwrap_or(unit), shown.is_some(), output.time_to_target, sheet));
    }
    Ok(output)
}

fn margin(input: &Inputs, initial_strength: f64) -> DecayingMargin {
    let moments = |mean: f64, sd: Option<f64>, cv: Option<f64>| Moments {
        mean,
        sd: sd.unwrap_or(mean * cv.unwrap_or(0.0)),
    };
    DecayingMargin {
        strength: moments(initial_strength, input.strength_sd, input.strength_cv),
        strength_decay: Decay { time: input.strength_decay_time, shape: input.strength_decay_shape },
        load: moments(input.initial_load, input.load_sd, input.load_cv),
        load_decay: input
            .load_decay_time
            .zip(input.load_decay_shape)
            .map_or(Decay::NONE, |(time, shape)| Decay { time, shape }),
        scatter: if input.scatter == Spread::Fixed { Scatter::Fixed } else { Scatter::Proportional },
    }
}

fn aged(margin: &DecayingMargin, age: f64) -> Aged {
    let safety_margin = margin.safety_margin(age);
    let reliability = Probability::from_normal_score(safety_margin);
    Aged {
        reliability,
        failure_probability: reliability.complement(),
        safety_margin,
        mean_strength: margin.strength_at(age).mean,
    }
}

fn warn_of_a_dip(margin: &DecayingMargin, age: f64, sheet: &mut Sheet) {
    const NOTICEABLE: f64 = 1e-9;
    if let Ok(weakest) = margin.weakest_age(age)
        && margin.safety_margin(weakest) < margin.safety_margin(age) - NOTICEABLE
    {
        sheet.warn(say!(
            "The part is less reliable at an earlier age than at {time}: only {} at {}.",
            Probability::from_normal_score(margin.safety_margin(weakest)),
            Time.of(weakest)
        ));
    }
}

fn summarise(output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(match (output.time_to_target, output.required_initial_strength, &output.aged) {
        (Some(0.0), ..) => "The part starts below the target of {target_reliability:%}.",
        (Some(f64::INFINITY), ..) => "The reliability never falls to {target_reliability:%}: the load fades fast enough.",
        (Some(_), ..) => "The reliability starts at {initial_reliability:%} and falls to {target_reliability:%} after {time_to_target}.",
        (None, Some(f64::INFINITY), _) => "No strength leaves {target_reliability:%} at {time}: its scatter is too great for what remains.",
        (None, Some(_), _) => "For {target_reliability:%} at {time}, the mean strength must be {required_initial_strength} when new.",
        (None, None, Some(_)) => "The reliability goes from {initial_reliability:%} when new to {reliability:%} at {time}.",
        (None, None, None) => "The reliability is {initial_reliability:%} when new. Give an age or a target to follow it in service.",
    });
}

fn explain(input: &Inputs, output: &Outputs, margin: &DecayingMargin, sheet: &mut Sheet) {
    let sd = |symbol| result(ANY).difference().symbol(symbol);
    if input.strength_cv.is_some() && input.initial_strength.is_some() {
        sheet.define("strength_sd", "Strength's standard deviation", sd("σ_S"), margin.strength.sd);
        sheet.step("strength_sd", "strength_cv * initial_strength");
    }
    if input.load_cv.is_some() {
        sheet.define("load_sd", "Load's standard deviation", sd("σ_L"), margin.load.sd);
        sheet.step("load_sd", "load_cv * initial_load");
    }
    sheet.step(
        Outputs::initial_reliability,
        "Phi((initial_strength - initial_load) / sqrt(strength_sd^2 + load_sd^2))",
    );
    let index = input.target_reliability.map(Probability::normal_score);
    sheet.define("index", "Safety margin that the target needs", plain().symbol("z_t"), index);
    sheet.step("index", "PhiInv(target_reliability)");

    if let Some(age) = input.time {
        let left = Left::define(input, margin, age, "time", sheet);
        sheet.step(Aged::mean_strength, format!("initial_strength * {}", left.strength));
        sheet.step(Outputs::mean_load, left.of_load("initial_load"));
        // The formulas are 0/0 once nothing is left in floating point.
        if margin.strength_decay.remaining(age) > 1e-150 {
            sheet.step(Aged::safety_margin, left.margin_formula(input.scatter));
            if output.required_initial_strength.is_some_and(f64::is_finite) {
                sheet.root(
                    Outputs::required_initial_strength,
                    format!("index = {}", left.required_formula(input)),
                );
            }
        }
        sheet.step(Aged::reliability, "Phi(safety_margin)");
    }
    if output.time_to_target.is_some_and(|age| age > 0.0 && margin.strength_decay.remaining(age) > 1e-150) {
        let formula = Left::at(input, "time_to_target").margin_formula(input.scatter);
        sheet
            .root(Outputs::time_to_target, format!("index = {formula}"))
            .titled("The earliest age at which the margin has fallen that far");
    }
}

/// Formulas for the fractions of the strength and of the load that are left. A steady load has none.
struct Left {
    strength: String,
    load: Option<String>,
}

impl Left {
    fn at(input: &Inputs, age: &str) -> Self {
        let fraction = |which: &str, shape: f64| match shape {
            1.0 => format!("exp(-{age} / {which}_decay_time)"),
            _ => format!("exp(-({age} / {which}_decay_time)^{which}_decay_shape)"),
        };
        let load = input.load_decay_shape.filter(|_| input.load_decay_time.is_some());
        Self {
            strength: fraction("strength", input.strength_decay_shape),
            load: load.map(|shape| fraction("load", shape)),
        }
    }

    /// Works the fractions out as steps of their own, and then stands for those.
    fn define(input: &Inputs, margin: &DecayingMargin, age: f64, name: &str, sheet: &mut Sheet) -> Self {
        let Self { strength, load } = Self::at(input, name);
        sheet.define(
            "strength_left",
            "Fraction of the strength left",
            plain().symbol("u"),
            margin.strength_decay.remaining(age),
        );
        sheet.step("strength_left", strength);
        let load = load.map(|formula| {
            sheet.define(
                "load_left",
                "Fraction of the load left",
                plain().symbol("v"),
                margin.load_decay.remaining(age),
            );
            sheet.step("load_left", formula);
            "load_left".into()
        });
        Self { strength: "strength_left".into(), load }
    }

    fn of_load(&self, value: &str) -> String {
        self.load.as_ref().map_or(value.into(), |left| format!("{value} * {left}"))
    }

    fn formula(&self, strength: &str, strength_sd: &str, scatter: Spread) -> String {
        let spread = match scatter {
            Spread::Fixed => format!("({strength_sd})^2 + load_sd^2"),
            Spread::Proportional => {
                format!("({strength_sd} * {})^2 + ({})^2", self.strength, self.of_load("load_sd"))
            }
        };
        format!("({strength} * {} - {}) / sqrt({spread})", self.strength, self.of_load("initial_load"))
    }

    fn margin_formula(&self, scatter: Spread) -> String {
        self.formula("initial_strength", "strength_sd", scatter)
    }

    fn required_formula(&self, input: &Inputs) -> String {
        let sd = if input.strength_cv.is_some() {
            "strength_cv * required_initial_strength"
        } else {
            "strength_sd"
        };
        self.formula("required_initial_strength", sd, input.scatter)
    }
}

fn figure(
    input: &Inputs,
    margin: &DecayingMargin,
    has_strength: bool,
    crossing: Option<f64>,
    sheet: &Sheet,
) -> Figure {
    let crossing = crossing.filter(|age| age.is_finite() && *age > 0.0);
    let means_meet = margin.age_at_margin(0.0).ok().filter(|age| age.is_finite() && *age > 0.0);
    // A margin that recovers is followed well past its lowest point.
    let dip =
        margin.weakest_age(input.strength_decay_time).ok().filter(|&age| age < input.strength_decay_time);
    let asked = [input.time, crossing, dip.map(|age| 2.0 * age)].into_iter().flatten().fold(0.0, f64::max);
    let end =
        1.3 * asked.max(means_meet.unwrap_or(0.5 * input.strength_decay_time).min(input.strength_decay_time));
    let ages = linear_grid(0.0, end, 121);
    let age_axis = || sheet.axis_of("Age", Time).range(0.0, end);

    let mut means = Chart::new("", age_axis(), sheet.axis_of("Mean ± 3 sd", ANY));
    let mut draw = |label, tone, at: &dyn Fn(f64) -> Moments| {
        let band = ages
            .iter()
            .map(|&age| (age, at(age).mean - BAND_SDS * at(age).sd, at(age).mean + BAND_SDS * at(age).sd));
        means.push(Mark::band(band).tone(tone));
        means.push(Mark::line(ages.iter().map(|&age| (age, at(age).mean))).label(label).tone(tone).solid());
    };
    draw("Load", Tone::Load, &|age| margin.load_at(age));
    let figure = Figure::stacked("The margin with age");
    if !has_strength {
        return figure.caption("Only the load is drawn, since no strength is enough.").with(means);
    }
    draw("Strength", Tone::Strength, &|age| margin.strength_at(age));

    let by_nines = input.target_reliability.is_some_and(|target| target.value() > 0.99);
    let height = |reliability: Probability| {
        if by_nines { reliability.complement().value() } else { reliability.value() }
    };
    let at_age = |age| height(Probability::from_normal_score(margin.safety_margin(age)));
    let y_axis = if by_nines {
        Axis::new("Reliability").nines_from_failure()
    } else {
        Axis::new("Reliability").max(1.0)
    };
    let reliability = Chart::new("", age_axis(), y_axis)
        .with(Mark::line(sample(0.0, end, at_age)).tone(Tone::Result))
        .with_all(
            input
                .target_reliability
                .map(|target| Mark::y_rule(height(target)).label("Target").tone(Tone::Target)),
        )
        .with_all(
            crossing
                .map(|age| Mark::point(age, at_age(age)).label(sheet.show(Time.of(age))).tone(Tone::Target)),
        )
        .with_all(input.time.map(|age| Mark::working_point(age, at_age(age))));
    figure
        .caption("Failures begin as the bands run into one another, well before the means meet.")
        .with(means)
        .with(reliability)
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "decaying-margin";

    #[test]
    fn warns_below_the_target_when_new_and_of_an_earlier_dip() {
        assert!(run_case(ID, "handbook-2.4", r#"{"time": "20 h"}"#).warnings.is_empty());
        assert!(run_case(ID, "handbook-2.4", r#"{"target_reliability": 0.9999}"#).warns("Even when new"));
        assert!(
            run_case(ID, "decaying-margin-dips-then-recovers", r#"{"time": "900 h"}"#)
                .warns("at an earlier age")
        );
    }

    #[test]
    fn too_much_scatter_needs_an_infinite_strength() {
        let report = run_case(ID, "handbook-2.5", r#"{"strength_cv": 0.26}"#);
        assert_eq!(report.si("required_initial_strength"), f64::INFINITY);
    }

    #[test]
    fn refuses_no_scatter_and_nothing_to_find_the_strength_from() {
        assert_eq!(
            run_case(ID, "handbook-2.4", r#"{"strength_cv": 0, "load_sd": "0 N*m"}"#).refusal().0,
            "strength_cv"
        );
        assert_eq!(run_case(ID, "handbook-2.5", r#"{"time": null}"#).refusal().0, "initial_strength");
    }
}
