//! `creep-life`: when creep under a steady stress and temperature uses up the allowed strain.

use shay_core::physical::AndradeCreep;

use super::life_check::{self, Demand, LifeCheck, LifeScatter};
use crate::prelude::*;

/// Beyond this strain, necking and tertiary creep take over.
const LARGE_STRAIN: f64 = 0.1;

choice! {
    enum TimeUnit {
        /// Seconds
        Second = "second",
        /// Minutes
        Minute = "minute",
        /// Hours
        Hour = "hour",
        /// Days
        Day = "day",
        /// Years
        Year = "year",
    }
}

impl TimeUnit {
    /// Its length in seconds, and its symbol.
    fn facts(self) -> (f64, &'static str) {
        [(1.0, "s"), (60.0, "min"), (3600.0, "h"), (86_400.0, "day"), (31_536_000.0, "year")][self as usize]
    }
}

inputs! {
    struct Inputs {
        /// Strain on loading
        initial_strain: f64 = number().symbol("ε_0"),
        /// Strain limit
        /// The fracture strain, or a lower allowance.
        strain_limit: f64 = number().symbol("ε_max"),
        /// Transient constant
        /// Per cube root of the time unit.
        transient_constant: f64 = number().at_least(0.0).symbol("β").heading("Andrade's law"),
        /// Steady constant
        /// Per time unit.
        steady_constant: f64 = number().at_least(0.0).symbol("k"),
        /// Time unit that the constants were fitted in
        constant_time_unit: TimeUnit = choice().or("hour"),
        /// Required life
        required_life: Option<f64> = quantity(Time).symbol("t_req").heading("Design check"),
        scatter: LifeScatter = group(),
    }
}

outputs! {
    struct Outputs {
        /// Creep life
        life: f64 = result(Time).symbol("t").may_be_infinite().headline(),
        /// Strain at the required life
        strain_at_required_life: Option<f64> = plain().symbol("ε_req").may_be_infinite().headline(),
        check: Option<LifeCheck> = plain(),
        /// Share due to transient creep
        /// Of the growth in the logarithm of the strain.
        transient_share: Option<f64> = result(Percent).symbol("φ").headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("creep-life", "Creep life", solve)
        .question("When does creep under steady stress and temperature use up the allowed strain?")
        .keywords(&["Andrade", "primary creep", "secondary creep", "high temperature", "creep strain", "rupture"])
        .assumes(&[
            "The strain on loading grows by two factors: transient creep, with the cube root of time, and steady creep, exponentially.",
            "Necking and tertiary creep, which end a real test sooner, are not modelled.",
            life_check::ASSUMPTION,
        ])
        .source(sources::PHYSICAL_MODELS, "example 7.21")
        .related("acceleration-factor", "How much sooner a hotter test gets there.")
        .related("decaying-margin", "A preload that relaxes, set against its load.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if input.strain_limit <= input.initial_strain {
        return Err(Refusal::at(
            Inputs::strain_limit,
            "{@:cite} must be greater than {initial_strain:cite}, or the part fails as it is loaded.",
        ));
    }
    let (seconds, _) = input.constant_time_unit.facts();
    let creep = AndradeCreep {
        initial_strain: input.initial_strain,
        transient_constant: input.transient_constant / seconds.cbrt(),
        steady_constant: input.steady_constant / seconds,
    };
    let life = creep.time_to(input.strain_limit).or_refuse(Inputs::strain_limit)?;
    let demand = input.scatter.demand(life, input.required_life);
    sheet.note("The constants hold for one stress and one temperature. A small rise in either can shorten the life many times.");
    sheet.warn_if(
        input.strain_limit > LARGE_STRAIN,
        "At strains above 0.1, necking and tertiary creep set in. They are not modelled, so the life is overstated.",
    );
    if sheet.explains() {
        explain(input, demand, sheet);
        sheet.plot(chart(&creep, input.strain_limit, demand, seconds, sheet));
        demand.plot_scatter(sheet.axis(Outputs::life), sheet);
    }
    let growth = ((input.strain_limit - input.initial_strain) / input.initial_strain).ln_1p();
    Ok(Outputs {
        life,
        strain_at_required_life: input.required_life.map(|time| creep.strain(time)),
        check: demand.check(sheet),
        transient_share: life.is_finite().then(|| creep.ln_transient_factor(life) / growth),
    })
}

fn explain(input: &Inputs, demand: Demand, sheet: &mut Sheet) {
    let (_, unit) = input.constant_time_unit.facts();
    let transient = |time: &str| format!("1 + transient_constant * ({time} / [1 {unit}])^(1/3)");
    let strain = |time: &str| {
        format!("initial_strain * ({}) * exp(steady_constant * {time} / [1 {unit}])", transient(time))
    };
    if demand.life.is_finite() {
        sheet.root(Outputs::life, format!("strain_limit = {}", strain("life")));
        sheet.step(
            Outputs::transient_share,
            format!("ln({}) / ln(strain_limit / initial_strain)", transient("life")),
        );
        demand.explain("The strain reaches its limit of {strain_limit} after {life}.", sheet);
    } else {
        sheet.remark("With no creep of either kind, the strain stays at {initial_strain}.");
        demand.explain("The strain never reaches its limit.", sheet);
    }
    sheet.step(Outputs::strain_at_required_life, strain("required_life"));
}

fn chart(creep: &AndradeCreep, limit: f64, demand: Demand, time_unit: f64, sheet: &Sheet) -> Chart {
    let life = Some(demand.life).filter(|life| life.is_finite());
    let end =
        1.15 * [life, demand.required].into_iter().flatten().reduce(f64::max).unwrap_or(1000.0 * time_unit);
    // Crowded towards the start, where the cube root rises fastest.
    let times: Vec<f64> = linear_grid(0.0, 1.0, 121).into_iter().map(|share| share.powi(3) * end).collect();
    let curve = |creep: AndradeCreep| Mark::line(times.iter().map(|&time| (time, creep.strain(time))));
    let has_both = creep.transient_constant > 0.0 && creep.steady_constant > 0.0;
    let transient = AndradeCreep { steady_constant: 0.0, ..*creep };
    Chart::new(
        "Strain against time",
        sheet.axis_of("Time under load", Time).range(0.0, end),
        Axis::new("Strain").range(0.0, 1.3 * limit),
    )
    .caption("Transient creep is quick at first and then slows. Steady creep keeps adding to it.")
    .with(curve(*creep).label(if has_both { "Whole strain" } else { "" }).tone(Tone::Result).solid())
    .with_all(has_both.then(|| curve(transient).label("Transient creep alone").tone(Tone::Muted).dashed()))
    .with(Mark::y_rule(limit).label("Limit").tone(Tone::Failure))
    .with_all(demand.x_rule())
    .with_all(life.map(|life| Mark::working_point(life, limit)))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "creep-life";

    #[test]
    fn warns_of_a_large_strain() {
        let usual = run_case(ID, "physical-7.21", "{}");
        assert!(usual.warnings.is_empty() && usual.notes[0].contains("one temperature"));
        assert!(run_case(ID, "physical-7.21", r#"{"strain_limit": 0.2}"#).warns("necking"));
    }

    #[test]
    fn an_endless_life_is_certain_to_be_enough() {
        let report =
            run_case(ID, "creep-life-no-creep", r#"{"required_life": "1 year", "life_scatter": 0.5}"#);
        assert_eq!([report.si("reliability"), report.si("failure_probability")], [1.0, 0.0]);
        assert!(!report.has("transient_share"));
    }
}
