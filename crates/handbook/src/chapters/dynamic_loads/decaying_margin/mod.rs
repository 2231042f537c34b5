//! `decaying-margin`: reliability at an age when strength and load both fade.

mod figure;
mod working;

use shay_core::interference::{Decay, DecayingMargin, Moments, Scatter};

use self::figure::figure;
use self::working::{explain, summarise};
use crate::prelude::*;
use crate::shared::interference::warn_of_cv_in_degrees;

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
