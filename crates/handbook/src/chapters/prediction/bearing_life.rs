//! `bearing-life`: a rolling bearing's rating life, and the Weibull scatter about it.

use shay_core::numeric::at_least;
use shay_core::prediction::{RollingElement, tenth_failed, weibull_scale};

use super::ONLY_COMPARES;
use crate::prelude::*;
use crate::shared::interference::Survival;

const HIGHEST_TRUSTED_RELIABILITY: f64 = 0.99;

choice! {
    pub(super) enum BearingType {
        /// Ball
        Ball = "ball",
        /// Roller
        Roller = "roller",
    }
}

impl BearingType {
    pub fn element(self) -> RollingElement {
        match self {
            Self::Ball => RollingElement::Ball,
            Self::Roller => RollingElement::Roller,
        }
    }
}

inputs! {
    struct Inputs {
        /// Characteristic life
        characteristic_life: Option<f64> = quantity(Time).symbol("η").one_of("Start from"),
        /// Dynamic load rating
        /// From the maker's catalogue.
        dynamic_load_rating: Option<f64> = quantity(Force).symbol("C").one_of("Start from"),
        duty: Option<Duty> = group().with("dynamic_load_rating"),
        /// Weibull shape
        /// 1.5 underlies the reliability factors of ISO 281.
        shape: f64 = number().symbol("β").or(1.5).preset("ISO 281", 1.5).preset("Equation 4.4", 2.88),
        /// Running time
        time: Option<f64> = quantity(Time).symbol("t"),
        /// Target reliability
        target_reliability: Option<Probability> = fraction().symbol("R_t"),
    }
}

inputs! {
    struct Duty {
        /// Equivalent load
        /// The steady radial load that does the same damage as the real ones.
        equivalent_load: f64 = quantity(Force).symbol("P"),
        /// Speed
        speed: f64 = quantity(RotationalSpeed).symbol("n"),
        /// Bearing type
        bearing_type: BearingType = choice().or("ball"),
        /// Life factor
        /// The maker's allowance for lubrication and cleanliness.
        life_factor: f64 = number().symbol("a").or(1.0),
    }
}

outputs! {
    struct Outputs {
        /// Rating life
        /// L10: nine bearings in ten last this long.
        rating_life: f64 = result(Time).symbol("L_10").headline(),
        /// Life at the target reliability
        life_at_target: Option<f64> = result(Time).symbol("L_R").headline(),
        survival: Option<Survival> = plain(),
        /// Rating life in revolutions
        rating_life_revolutions: Option<f64> = plain().symbol("N_10"),
        /// Characteristic life
        characteristic_life: f64 = result(Time).symbol("η"),
        /// Median life
        median_life: f64 = result(Time).symbol("L_50"),
        /// Mean life
        mean_life: f64 = result(Time).symbol("θ"),
        /// Average failure rate
        /// From new to the running time.
        average_failure_rate: Option<f64> = result(FailureRate).symbol("λ"),
        /// Hazard at the running time
        hazard_rate: Option<f64> = result(FailureRate).symbol("h"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("bearing-life", "Bearing life", solve)
        .question("How long will a rolling bearing last at this load and speed, and what fraction survives to a given age?")
        .keywords(&["L10", "B10", "ISO 281", "ball bearing", "roller bearing", "rating life", "Weibull"])
        .assumes(&[
            "The bearing fails by rolling fatigue. Dirt, poor lubrication and bad mounting count only through the life factor.",
            "Load and speed are steady.",
            "Lives follow a two-parameter Weibull through the rating life, with no period that is free of failures.",
        ])
        .source(sources::HANDBOOK, "chapter 4")
        .related("bearing-failure-rate", "A constant handbook rate, with factors for viscosity and water, in place of a life.")
        .related("motor-failure-rate", "A motor's bearings, from the temperature alone.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let rated = input.dynamic_load_rating.zip(input.duty.as_ref());
    let (scale, cause) = match rated {
        Some((rating, duty)) => {
            let rating_life = duty.revolutions(rating, duty.equivalent_load) / duty.speed;
            (weibull_scale(rating_life, tenth_failed(), input.shape), Duty::equivalent_load)
        }
        None => (Inputs::characteristic_life.need(input.characteristic_life)?, Inputs::characteristic_life),
    };
    let cause =
        if weibull_scale(1.0, tenth_failed(), input.shape).is_finite() { cause } else { Inputs::shape };
    let life = Distribution::weibull(input.shape, scale, 0.0)
        .map_err(|_| Refusal::at(cause, "The life is too long or too short to compute. Check {@:name}."))?;
    let average = input.time.map(|time| life.cumulative_hazard(time) / time);
    let output = Outputs {
        rating_life: life.quantile(Probability::clamped(0.1)),
        life_at_target: input.target_reliability.map(|target| life.quantile(target.complement())),
        survival: input.time.map(|time| life.cdf(time).complement().into()),
        rating_life_revolutions: rated.map(|(rating, duty)| duty.revolutions(rating, duty.equivalent_load)),
        characteristic_life: scale,
        median_life: life.median(),
        mean_life: life.mean(),
        average_failure_rate: average,
        hazard_rate: average.map(|average| input.shape * average),
    };
    sheet.warn_if(
        rated.is_some_and(|(rating, duty)| !at_least(rating / 2.0, duty.equivalent_load)),
        "The load is more than half the dynamic load rating. The life formula is not meant for this: ask the maker.",
    );
    sheet.warn_if(
        input.target_reliability.is_some_and(|target| !at_least(HIGHEST_TRUSTED_RELIABILITY, target.value())),
        "Above 99% reliability a two-parameter Weibull is pessimistic, since real bearings have a least life.",
    );
    sheet.note(ONLY_COMPARES);
    if sheet.explains() {
        explain(input, sheet);
        draw(input, &life, &output, sheet);
    }
    Ok(output)
}

impl Duty {
    fn revolutions(&self, rating: f64, load: f64) -> f64 {
        self.life_factor * self.bearing_type.element().rating_revolutions(rating, load)
    }
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    sheet.summary(match input.time {
        Some(_) => {
            "Nine bearings in ten last {rating_life:3}, and {reliability:%} are still running after {time}."
        }
        None => "Nine bearings in ten last {rating_life:3}, and half last {median_life:3}.",
    });
    if let Some(duty) = &input.duty {
        let exponent = if duty.bearing_type == BearingType::Ball { "3" } else { "(10/3)" };
        sheet.step(
            Outputs::rating_life_revolutions,
            format!("life_factor * 10^6 * (dynamic_load_rating / equivalent_load)^{exponent}"),
        );
        sheet.step(Outputs::rating_life, "rating_life_revolutions / speed");
        sheet.step(Outputs::characteristic_life, "rating_life / (-ln(0.9))^(1 / shape)");
    } else {
        sheet.step(Outputs::rating_life, "characteristic_life * (-ln(0.9))^(1 / shape)");
    }
    sheet.step(Outputs::median_life, "characteristic_life * ln(2)^(1 / shape)");
    sheet.step(Outputs::mean_life, "characteristic_life * Gamma(1 + 1 / shape)");
    sheet.step(Outputs::life_at_target, "characteristic_life * (-ln(target_reliability))^(1 / shape)");
    sheet.step(Survival::reliability, "exp(-(time / characteristic_life)^shape)");
    sheet.step(Survival::failure_probability, "1 - reliability");
    sheet.step(Outputs::average_failure_rate, "1 / time * (time / characteristic_life)^shape");
    sheet.step(Outputs::hazard_rate, "shape * average_failure_rate");
}

fn draw(input: &Inputs, life: &Distribution, output: &Outputs, sheet: &mut Sheet) {
    let marked = input.time.unwrap_or(0.0).max(output.life_at_target.unwrap_or(0.0));
    let end = (1.5 * output.characteristic_life).max(1.15 * marked);
    let age = sheet.axis_of("Running time", Time).range(0.0, end);
    let reliability = |age| life.cdf(age).complement().value();
    let point =
        |age, label| Mark::point(age, reliability(age)).label(label).marker(Marker::Circle).tone(Tone::Ink);
    sheet.plot(
        Chart::new("Reliability against age", age.clone(), Axis::new("Reliability").range(0.0, 1.0))
            .caption(
                "Bearings that are alike have very different lives. By the rating life, a tenth have failed.",
            )
            .with(Mark::line(sample(0.0, end, reliability)).tone(Tone::Result))
            .with(point(output.rating_life, "L_{10}"))
            .with(point(output.median_life, "Median"))
            .with_all(output.life_at_target.map(|age| point(age, "Target").tone(Tone::Target)))
            .with_all(input.time.map(|time| Mark::working_point(time, reliability(time)))),
    );

    let average = |age| life.cumulative_hazard(age) / age;
    sheet.plot(
        Chart::new("Hazard against age", age, sheet.axis_of("Hazard", FailureRate).from_zero())
            .caption("A failure rate that is quoted for a period is the average from new. The hazard at its end is β times that.")
            .with(Mark::line(sample(0.0, end, |age| input.shape * average(age))).label("Hazard").tone(Tone::Result).solid())
            .with(Mark::line(sample(0.0, end, average)).label("Average from new").tone(Tone::Ink).dashed())
            .with_all(input.time.zip(output.hazard_rate).map(|(time, hazard)| Mark::working_point(time, hazard))),
    );

    let Some((rating, duty)) = input.dynamic_load_rating.zip(input.duty.as_ref()) else { return };
    let load = duty.equivalent_load;
    let (lightest, heaviest) = ((load / 2.0).min(rating / 20.0), rating.max(1.5 * load));
    let curve = sample_log(lightest, heaviest, |load| duty.revolutions(rating, load) / duty.speed);
    sheet.plot(
        Chart::new(
            "Life against load",
            sheet.axis(Duty::equivalent_load).log(),
            sheet.axis(Outputs::rating_life).log(),
        )
        .caption("Halving the load gives a ball bearing 8 times the life, and a roller bearing 10 times.")
        .with(Mark::x_span(rating / 2.0, f64::INFINITY).label("Over half the rating").tone(Tone::Failure))
        .with(Mark::line(curve).tone(Tone::Result))
        .with(Mark::working_point(load, output.rating_life).label("This bearing")),
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_a_heavy_load_and_of_a_high_target() {
        let bearing = |changes| run_case("bearing-life", "bearing-life-ball", changes);
        assert!(bearing(r#"{"equivalent_load": "12.75 kN"}"#).warnings.is_empty());
        assert!(bearing(r#"{"equivalent_load": "13 kN"}"#).warns("more than half"));
        assert!(bearing(r#"{"target_reliability": 0.995}"#).warns("pessimistic"));
        assert_eq!(bearing(r#"{"characteristic_life": "1 year"}"#).refusal().0, "characteristic_life");
    }

    #[test]
    fn a_given_life_has_no_revolutions() {
        assert!(!run_case("bearing-life", "bearing-life-equation-4.4", "{}").has("rating_life_revolutions"));
    }
}
