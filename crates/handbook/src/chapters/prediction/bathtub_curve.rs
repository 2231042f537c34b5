//! `bathtub-curve`: the hazard and the fraction failed through wear-in, slow wear and wear-out.

use std::f64::consts::LN_2;

use shay_core::numeric::at_least;
use shay_core::prediction::{Bathtub, Phase};
use shay_units::format_number;

use crate::prelude::*;
use crate::shared::interference::Survival;

choice! {
    enum Axes {
        /// Linear
        Linear = "linear",
        /// Log-log
        LogLog = "log-log",
    }
}

inputs! {
    struct PhaseInput {
        /// Start
        start: f64 = quantity(Time).at_least(0.0).symbol("s").aliases(&["from", "age", "time"]),
        /// Weibull shape
        shape: f64 = number().symbol("β").aliases(&["beta", "slope"]),
    }
}

inputs! {
    struct ReportTime {
        /// Age
        time: f64 = quantity(Time).symbol("t").aliases(&["hours", "t"]),
    }
}

inputs! {
    struct Inputs {
        /// Phases
        /// The first starts at 0. A shape below 1 is wear-in, near 1 slow wear, and above 2 wear-out.
        phases: Vec<PhaseInput> = table().rows(2, 50),
        /// First phase's scale
        first_scale: Option<f64> = quantity(Time).symbol("η_1").one_of("Fix the curve by"),
        /// Known fraction failed
        known_failure_probability: Option<Probability> = fraction().symbol("F_0").one_of("Fix the curve by"),
        /// Age at that fraction
        /// It may lie in any phase.
        known_time: Option<f64> = quantity(Time).symbol("t_0").with("known_failure_probability"),
        /// Age of interest
        time: f64 = quantity(Time).symbol("t"),
        /// Axes of the hazard plot
        axes: Axes = choice().or("linear"),
        /// Further ages to report
        report_times: Vec<ReportTime> = table().optional().rare(),
    }
}

outputs! {
    struct Outputs {
        /// Hazard
        /// The rate at which the survivors fail at the age of interest.
        hazard_rate: f64 = result(FailureRate).symbol("h").headline(),
        survival: Survival = plain(),
        /// Cumulative hazard
        cumulative_hazard: f64 = plain().symbol("H"),
        /// Average hazard
        /// From new to the age of interest.
        average_hazard_rate: f64 = result(FailureRate).symbol("h_avg"),
        /// Median life
        median_life: f64 = result(Time).symbol("t_50"),
        /// Mean life
        mean_life: Option<f64> = result(Time).symbol("θ"),
        /// Spliced phases
        spliced_phases: Vec<SplicedPhase> = plain(),
        /// At the further ages
        report: Option<Vec<ReportRow>> = plain(),
    }
}

outputs! {
    struct SplicedPhase {
        /// Start
        start: f64 = result(Time).symbol("s"),
        /// Weibull shape
        shape: f64 = plain().symbol("β"),
        /// Weibull scale
        scale: f64 = result(Time).symbol("η"),
    }
}

outputs! {
    struct ReportRow {
        /// Age
        time: f64 = result(Time).symbol("t"),
        /// Hazard
        hazard_rate: f64 = result(FailureRate).symbol("h"),
        survival: Survival = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("bathtub-curve", "Bathtub curve", solve)
        .question("What are the hazard and the fraction failed at any age, through wear-in, slow wear and wear-out?")
        .keywords(&["infant mortality", "burn-in", "useful life", "hazard rate", "spliced Weibull", "piecewise"])
        .assumes(&[
            "In each phase the hazard follows a Weibull of that shape, with age counted from new.",
            "The hazard has no jump where one phase meets the next, so a single known point fixes the whole curve.",
            "The last phase never ends, and failed parts are not replaced.",
        ])
        .source(sources::HANDBOOK, "chapter 4")
        .related("constant-failure-rate", "The floor of the bathtub alone, where age does not matter.")
        .related("weibull-equivalent", "A single wearing phase, fixed by a predicted constant rate.")
        .related("life-data-fit", "Finds a phase's shape from failures.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let phases = phases(input)?;
    let curve = match input.known_time.zip(input.known_failure_probability) {
        Some((age, failed)) => Bathtub::through(&phases, age, -failed.complement().ln()),
        None => Bathtub::with_first_scale(&phases, Inputs::first_scale.need(input.first_scale)?),
    }
    .or_refuse(Inputs::phases)?;
    if let Some(row) = phases.windows(2).position(|pair| !at_least(pair[1].shape, pair[0].shape)) {
        sheet.warn(say!(
            "Phase {} has a smaller shape than the one before it, so this curve is no bathtub.",
            row + 2
        ));
    }
    let survival = |age| Survival::from(Probability::surviving(curve.cumulative_hazard(age)));
    let time = input.time;
    if sheet.explains() {
        sheet.summary(say!(
            "{} That is by {time}, which lies in phase {}: {}.",
            parts_failing(survival(time).failure_probability),
            curve.phase_at(time) + 1,
            character(phases[curve.phase_at(time)].shape).0.to_lowercase()
        ));
        explain(input, &curve, sheet);
        sheet.plot(hazard_chart(input, &phases, &curve, sheet));
        sheet.plot(failure_chart(input, &phases, &curve, sheet));
    }
    let spliced =
        |(phase, scale): (&Phase, f64)| SplicedPhase { start: phase.start, shape: phase.shape, scale };
    let row =
        |&ReportTime { time }| ReportRow { time, hazard_rate: curve.hazard(time), survival: survival(time) };
    Ok(Outputs {
        hazard_rate: curve.hazard(time),
        survival: survival(time),
        cumulative_hazard: curve.cumulative_hazard(time),
        average_hazard_rate: curve.cumulative_hazard(time) / time,
        median_life: curve.age_at(LN_2),
        // One that is too large to hold is refused as any other overflow is.
        mean_life: sheet.wants(Outputs::mean_life).then(|| curve.mean_life().unwrap_or(f64::INFINITY)),
        spliced_phases: phases.iter().zip(curve.scales()).map(spliced).collect(),
        report: (!input.report_times.is_empty()).then(|| input.report_times.iter().map(row).collect()),
    })
}

fn phases(input: &Inputs) -> Result<Vec<Phase>, Refusal> {
    let phases: Vec<Phase> =
        input.phases.iter().map(|row| Phase { start: row.start, shape: row.shape }).collect();
    let start = |row| Inputs::phases.cell(row, PhaseInput::start);
    if phases[0].start != 0.0 {
        return Err(Refusal::at(start(0), "The first phase must start at 0, when the part is new."));
    }
    match phases.windows(2).position(|pair| at_least(pair[0].start, pair[1].start)) {
        Some(row) => Err(Refusal::at(
            start(row + 1),
            say!(
                "Phase {} must start later than the one before it, which starts at {}.",
                row + 2,
                Time.of(phases[row].start)
            ),
        )),
        None => Ok(phases),
    }
}

fn explain(input: &Inputs, curve: &Bathtub, sheet: &mut Sheet) {
    let cell = |row: usize, column: &str| format!("spliced_phases.{row}.{column}");
    let power = |row: usize, age: &str| format!("({age} / {})^{}", cell(row, "scale"), cell(row, "shape"));
    let hazard = |row: usize, age: &str| format!("{} / {age} * {}", cell(row, "shape"), power(row, age));
    let cumulative = |age: &str, value: f64| {
        let last = curve.phase_at(value);
        let term = |row: usize| {
            let end = power(row, &if row == last { age.into() } else { cell(row + 1, "start") });
            if row == 0 { end } else { format!("{end} - {}", power(row, &cell(row, "start"))) }
        };
        (0..=last).map(term).collect::<Vec<_>>().join(" + ")
    };
    let known = |age| format!("{} = -ln(1 - known_failure_probability)", cumulative("known_time", age));
    match input.known_time {
        Some(age) if curve.phase_at(age) == 0 => {
            let formula =
                format!("known_time / (-ln(1 - known_failure_probability))^(1 / {})", cell(0, "shape"));
            sheet.step(cell(0, "scale"), formula).titled("Scale of phase 1, from the known point");
        }
        Some(age) => sheet
            .root(cell(0, "scale"), known(age))
            .titled("Scale of phase 1, such that the spliced curve passes through the known point"),
        None => {}
    }
    for row in 1..input.phases.len() {
        let joint = cell(row, "start");
        sheet
            .root(cell(row, "scale"), format!("{} = {}", hazard(row, &joint), hazard(row - 1, &joint)))
            .titled(say!("Scale of phase {}, such that the hazards meet at its start", row + 1));
    }
    sheet.step(Outputs::hazard_rate, hazard(curve.phase_at(input.time), "time"));
    sheet.step(Outputs::cumulative_hazard, cumulative("time", input.time));
    sheet.step(Outputs::average_hazard_rate, "cumulative_hazard / time");
    sheet.step(Survival::reliability, "exp(-cumulative_hazard)");
    sheet.step(Survival::failure_probability, "1 - reliability");
    sheet.root(Outputs::median_life, format!("{} = ln(2)", cumulative("median_life", curve.age_at(LN_2))));
    sheet.notation(
        "The mean life, {mean_life}, is the area under the reliability curve",
        "'θ' = integral(exp(-H(x)), 0, infinity)",
    );
}

/// What a phase of this shape is called, and its colour.
fn character(shape: f64) -> (&'static str, Tone) {
    match shape {
        ..1.0 => ("Wear-in", Tone::Strength),
        1.0 => ("Steady", Tone::Target),
        ..2.0 => ("Slow wear", Tone::Target),
        _ => ("Wear-out", Tone::Load),
    }
}

/// The shaded phases, and the ages at which to draw curves over them.
fn backdrop(input: &Inputs, phases: &[Phase], axes: Axes) -> (Vec<Mark>, Vec<f64>) {
    let last = 1.25 * input.time.max(input.known_time.unwrap_or(0.0)).max(phases[phases.len() - 1].start);
    // A falling hazard is infinite at 0, so the curve starts a little later.
    let first = (phases[1].start / 20.0).min(input.time / 2.0);
    let mut ages = [log_grid(first, last, 60), linear_grid(first, last, 60)].concat();
    ages.extend(phases[1..].iter().map(|phase| phase.start));
    ages.sort_unstable_by(f64::total_cmp);
    let span = |(row, phase): (usize, &Phase)| {
        let start = if axes == Axes::LogLog { phase.start.max(first) } else { phase.start };
        let (name, tone) = character(phase.shape);
        let label = format!("{name}, β = {}", format_number(phase.shape, 3));
        Mark::x_span(start, phases.get(row + 1).map_or(last, |next| next.start)).label(label).tone(tone)
    };
    (phases.iter().enumerate().map(span).collect(), ages)
}

fn hazard_chart(input: &Inputs, phases: &[Phase], curve: &Bathtub, sheet: &Sheet) -> Chart {
    let (spans, ages) = backdrop(input, phases, input.axes);
    let (first, last) = (ages[0], ages[ages.len() - 1]);
    let (age, hazard) = (sheet.axis_of("Age", Time), sheet.axis_of("Hazard", FailureRate));
    let (age, hazard) = match input.axes {
        Axes::Linear => (age.range(0.0, last), hazard.from_zero()),
        Axes::LogLog => (age.log().range(first, last), hazard.log()),
    };
    let average = curve.cumulative_hazard(input.time) / input.time;
    Chart::new("Hazard against age", age, hazard)
        .caption(
            "The dashed line is the one constant rate that would fail as many parts by the age of interest.",
        )
        .with_all(spans)
        .with(
            Mark::line(ages.iter().map(|&age| (age, curve.hazard(age))))
                .label("Hazard")
                .tone(Tone::Result)
                .bold(),
        )
        .with(
            Mark::line([(first, average), (input.time, average)])
                .label("Average from new")
                .tone(Tone::Ink)
                .dashed(),
        )
        .with(Mark::working_point(input.time, curve.hazard(input.time)))
}

fn failure_chart(input: &Inputs, phases: &[Phase], curve: &Bathtub, sheet: &Sheet) -> Chart {
    let (spans, ages) = backdrop(input, phases, Axes::Linear);
    let failed = |age| Probability::surviving(curve.cumulative_hazard(age)).complement().value();
    let age = sheet.axis_of("Age", Time).range(0.0, ages[ages.len() - 1]);
    Chart::new("Fraction failed against age", age, Axis::new("Fraction failed").percent().from_zero())
        .caption("Each phase takes its share of the parts that reach it.")
        .with_all(spans)
        .with(Mark::line([0.0].into_iter().chain(ages).map(|age| (age, failed(age)))).tone(Tone::Result))
        .with_all(
            input.known_time.map(|known| Mark::point(known, failed(known)).label("Known").tone(Tone::Ink)),
        )
        .with(Mark::working_point(input.time, failed(input.time)))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_when_the_shapes_fall_and_refuses_a_late_first_phase() {
        let phases = |start: u8, shape: f64| {
            let rows =
                format!(r#"[{{"start": "{start} h", "shape": 1.5}}, {{"start": "50 h", "shape": {shape}}}]"#);
            run_case("bathtub-curve", "handbook-4.2", &format!(r#"{{"phases": {rows}}}"#))
        };
        assert!(phases(0, 1.5).warnings.is_empty());
        assert!(phases(0, 1.4).warns("no bathtub"));
        assert_eq!(phases(1, 2.0).refusal().0, "phases.0.start");
    }

    #[test]
    fn takes_a_known_point_or_a_first_scale() {
        let refused = |changes| run_case("bathtub-curve", "handbook-4.2", changes).refusal().0.to_owned();
        assert_eq!(refused(r#"{"first_scale": "9000 h"}"#), "first_scale");
        assert_eq!(refused(r#"{"known_time": null, "known_failure_probability": null}"#), "first_scale");
    }
}
