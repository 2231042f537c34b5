//! `test-rounds`: the Bx life that each round of test and redesign has shown.

use shay_core::fitting::{Observation, Sample, Weibayes};
use shay_core::parametric::meets;

use super::{bx, test_rounds_figures};
use crate::prelude::*;

const MAX_ROUNDS: usize = 100;

inputs! {
    pub(super) struct Units {
        /// Round
        /// Rows with the same label are one design.
        round: String = label().aliases(&["design", "test", "iteration", "phase", "group"]),
        /// Test cycles
        /// At the failure, or when the unit was taken off.
        cycles: f64 = number().symbol("t").aliases(&["life", "time", "cycles to failure"]),
        /// Failed
        failed: Option<bool> = InputPhrase::new(shay_schema::InputSpec::of_kind(shay_schema::InputKind::Flag)).aliases(&["state"]),
        /// Count
        count: f64 = count().at_most(1e9).symbol("w").or(1.0).aliases(&["quantity", "qty", "units", "number", "n"]),
    }
}

inputs! {
    pub(super) struct Inputs {
        /// Units tested
        observations: Vec<Units> = table(),
        /// Weibull shape
        /// It is assumed, not fitted.
        shape: f64 = number().symbol("β").slider(0.5, 5.0),
        /// Acceleration factor
        acceleration_factor: f64 = number().symbol("A").or(1.0),
        /// Fraction that may fail
        /// The x of the Bx target: 0.01 for B1.
        target_fraction: Probability = fraction().symbol("x").preset("B1", 0.01).preset("B10", 0.1).heading("Target"),
        /// Target cycles
        /// In use, not on test.
        target_cycles: f64 = number().symbol("L"),
        /// Confidence
        confidence: Probability = fraction().symbol("C").or(0.9),
        /// Usage rate
        /// Cycles in service, such as 10 /day.
        usage_rate: Option<f64> = quantity(Frequency).symbol("f"),
    }
}

outputs! {
    struct Outputs {
        /// First round to pass
        first_passing_round: Option<String> = plain().headline(),
        /// Last round's cycles
        /// The lower bound on its Bx life, in cycles of use.
        last_demonstrated_cycles: f64 = plain().symbol("B_C").headline(),
        /// Its confidence
        /// That at which the last round just meets the target.
        last_target_confidence: Probability = plain().symbol("C_L").headline(),
        /// Rounds
        rounds: Vec<Round> = plain(),
    }
}

outputs! {
    pub(super) struct Round {
        /// Round
        name: String = plain(),
        /// Units
        units: u64 = plain().symbol("n"),
        /// Failures
        failures: u64 = plain().symbol("r"),
        /// Likeliest cycles
        /// The most likely Bx life, which needs a failure.
        estimated_cycles: Option<f64> = plain().symbol("B"),
        /// Cycles shown
        /// The lower bound on the Bx life.
        demonstrated_cycles: f64 = plain().symbol("B_C"),
        /// Life shown
        demonstrated_life: Option<f64> = result(Time).symbol("t_C"),
        /// Confidence in the target
        target_confidence: Probability = plain().symbol("C_L"),
        /// Meets target
        meets_target: bool = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("test-rounds", "Test rounds", solve)
        .question("What Bx life has each round of test and redesign shown, and does it meet the target?")
        .keywords(&["Weibayes", "Bx life", "B1", "B10", "redesign", "test-analyse-fix", "parametric ALT", "zero failures"])
        .assumes(&[
            "Each round is a separate design, and is judged on its own units alone.",
            "Lives follow a Weibull of the given shape, so only its scale is estimated (Weibayes).",
            "The lower bound has 2r + 2 degrees of freedom however the round ended. That errs on the safe side for a round that stopped at a failure.",
        ])
        .source(sources::WOO, "the freezer drawer")
        .related("parametric-test-plan", "How long to run the next round.")
        .related("life-data-fit", "Fits the shape too, when one design has enough failures.")
        .related("reliability-growth", "Fits a trend through the failures of a changing design.")
}

impl Units {
    pub(super) fn has_failed(&self) -> bool {
        self.failed == Some(true)
    }
}

/// A round's label, and the rows that have it.
type Group<'a> = (&'a str, Vec<usize>);

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    // An unticked box is a survivor, but a file with no such column must not pass as all survivors.
    if input.observations.iter().all(|units| units.failed.is_none()) {
        return Err(Refusal::at(
            Inputs::observations.cell(0, Units::failed),
            "No row says whether its units failed. Tick those that did, or tick and clear one box if none did.",
        ));
    }
    sheet.warn_if(
        input.observations.iter().any(|units| units.failed.is_none())
            && !input.observations.iter().any(Units::has_failed),
        "No row is marked as failed, and the rows left blank count as survivors. Tick any that failed.",
    );
    let groups = groups(input)?;
    let fits = groups.iter().map(|(_, rows)| fit(input, rows)).collect::<Result<Vec<_>, _>>()?;
    let rounds: Vec<Round> = groups.iter().zip(&fits).map(|(group, fit)| judge(input, group, fit)).collect();
    let passing = rounds.iter().find(|round| round.meets_target);
    sheet.warn_if(
        passing.is_none(),
        "No round shows the target with {confidence:%} confidence. Run longer, test more units or redesign.",
    );
    let reaches_target =
        |&row: &usize| meets(input.acceleration_factor * input.observations[row].cycles, input.target_cycles);
    let untried = groups
        .iter()
        .zip(&rounds)
        .find(|((_, rows), round)| round.meets_target && !rows.iter().any(reaches_target));
    if let Some(((name, _), _)) = untried {
        sheet.warn(say!("Round “{}” meets the target although none of its units reached that age. The claim rests wholly on the assumed shape.", *name));
    }
    let last = rounds.len() - 1;
    if sheet.explains() {
        summarise(input, passing.unwrap_or(&rounds[last]), &rounds[last], sheet);
        explain(input, last, &groups[last], &fits[last], sheet);
        test_rounds_figures::draw(input, &rounds, sheet);
    }
    Ok(Outputs {
        first_passing_round: passing.map(|round| round.name.clone()),
        last_demonstrated_cycles: rounds[last].demonstrated_cycles,
        last_target_confidence: rounds[last].target_confidence,
        rounds,
    })
}

/// The rounds, in the order in which they first appear.
fn groups(input: &Inputs) -> Result<Vec<Group<'_>>, Refusal> {
    let mut groups: Vec<Group> = Vec::new();
    for (row, units) in input.observations.iter().enumerate() {
        match groups.iter().position(|(name, _)| *name == units.round) {
            Some(known) => groups[known].1.push(row),
            None if groups.len() < MAX_ROUNDS => groups.push((&units.round, vec![row])),
            None => {
                let message =
                    say!("There may be at most {} rounds. Units of one design share a label.", MAX_ROUNDS);
                return Err(Refusal::at(Inputs::observations.cell(row, Units::round), message));
            }
        }
    }
    Ok(groups)
}

/// In test cycles.
fn fit(input: &Inputs, rows: &[usize]) -> Result<Weibayes, Refusal> {
    let observed = rows.iter().map(|&row| &input.observations[row]).map(|units| {
        (
            if units.has_failed() {
                Observation::Failed(units.cycles)
            } else {
                Observation::Suspended(units.cycles)
            },
            units.count,
        )
    });
    Inputs::observations.need(Weibayes::new(&Sample::from_iter(observed), input.shape))
}

fn judge(input: &Inputs, (name, rows): &Group, fit: &Weibayes) -> Round {
    let hazard = -input.target_fraction.complement().ln();
    let members = || rows.iter().map(|&row| &input.observations[row]);
    let failures = members().filter(|units| units.has_failed()).map(|units| units.count as u64).sum();
    let demonstrated_cycles = input.acceleration_factor * fit.life_bounds(hazard, input.confidence).lower;
    Round {
        name: (*name).into(),
        units: members().map(|units| units.count as u64).sum(),
        failures,
        estimated_cycles: (failures > 0).then(|| input.acceleration_factor * fit.life(hazard)),
        demonstrated_cycles,
        demonstrated_life: input.usage_rate.map(|rate| demonstrated_cycles / rate),
        target_confidence: fit.confidence_in(hazard, input.target_cycles / input.acceleration_factor),
        meets_target: meets(demonstrated_cycles, input.target_cycles),
    }
}

fn summarise(input: &Inputs, round: &Round, last: &Round, sheet: &mut Sheet) {
    let has_slipped = round.meets_target && !last.meets_target;
    sheet.summary(say!(
        "With {confidence:%} confidence, round “{}” shows a {} life of {} cycles in use, which {} the target of {target_cycles}.{}",
        &round.name,
        bx(input.target_fraction),
        round.demonstrated_cycles,
        if round.meets_target { "meets" } else { "falls short of" },
 if has_slipped { say!(" The last round, “{}”, falls short.", &last.name) } else { say!("") }
    ));
}

fn explain(input: &Inputs, index: usize, (name, rows): &Group, fit: &Weibayes, sheet: &mut Sheet) {
    const MAX_TERMS: usize = 4;
    const TITLE: &str = "The cycles in use at which one unit would have the exposure of them all";
    sheet.remark(say!("Each round is worked as the last, “{}”, is here.", *name));
    sheet.define(
        "hazard",
        "Cumulative hazard at the target",
        plain().symbol("H"),
        -input.target_fraction.complement().ln(),
    );
    sheet.step("hazard", "-ln(1 - target_fraction)");
    sheet.define("pooled", TITLE, plain().symbol("t_e"), input.acceleration_factor * fit.equivalent_time());
    if rows.len() <= MAX_TERMS && fit.equivalent_time().powf(input.shape).is_normal() {
        let terms: Vec<String> = rows
            .iter()
            .map(|row| format!("observations.{row}.count * observations.{row}.cycles^shape"))
            .collect();
        sheet.step("pooled", format!("acceleration_factor * ({})^(1 / shape)", terms.join(" + ")));
    } else {
        sheet.notation(say!("{}: {pooled}", TITLE), "'t_e' = 'A' * sum('w_i' * 't_i'^'β')^(1 / 'β')");
    }
    let (cell, failures) = (|column| Outputs::rounds.cell(index, column), format!("rounds.{index}.failures"));
    sheet
        .step(cell(Round::estimated_cycles), format!("pooled * (hazard / {failures})^(1 / shape)"))
        .titled("Most likely life");
    sheet
        .step(
            Outputs::last_demonstrated_cycles,
            format!("pooled * (2 * hazard / ChiSquare(confidence, 2 * {failures} + 2))^(1 / shape)"),
        )
        .titled("Lower bound on the life");
    sheet
        .step(cell(Round::demonstrated_life), "last_demonstrated_cycles / usage_rate")
        .titled("The same, as a time");
    sheet
        .step(
            Outputs::last_target_confidence,
            format!("1 - F_Poisson({failures}, hazard * (pooled / target_cycles)^shape)"),
        )
        .titled("The confidence at which the round just meets the target");
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    fn drawer(changes: &str) -> shay_schema::Report {
        run_case("test-rounds", "woo-drawer-rounds", changes)
    }

    #[test]
    fn warns_when_no_round_passes_and_when_one_passes_on_the_shape_alone() {
        assert!(drawer("{}").warnings.is_empty() && !drawer("{}").has("rounds.2.estimated_cycles"));
        let strict = drawer(r#"{"confidence": 0.9}"#);
        assert!(strict.warns("No round shows") && !strict.has("first_passing_round"));
        let many = r#"{"observations": [{"round": "A", "cycles": 9000, "failed": false, "count": 200}]}"#;
        assert!(drawer(many).warns("none of its units reached"));
    }

    #[test]
    fn warns_when_blank_rows_may_be_the_failures() {
        let rows = r#"{"observations": [{"round": "A", "cycles": 5}, {"round": "A", "cycles": 9, "failed": false}]}"#;
        assert!(drawer(rows).warns("count as survivors"));
    }

    #[test]
    fn an_earlier_pass_does_not_hide_a_later_failure() {
        assert!(
            run_case("test-rounds", "test-rounds-interleaved", "{}").summary.contains("“A”, falls short")
        );
    }

    #[test]
    fn units_of_unknown_fate_do_not_pass_as_survivors() {
        let silent = drawer(r#"{"observations": [{"round": "A", "cycles": 90000}]}"#);
        assert_eq!(silent.refusal().0, "observations.0.failed");
    }
}
