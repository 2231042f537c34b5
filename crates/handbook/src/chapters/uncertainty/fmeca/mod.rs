//! `fmeca`: ranks failure modes by priority number, and sums their criticalities.

mod charts;
mod items;

use shay_core::fmeca::{self, Criticality, Exposure, Ratings, SeverityClass, item_criticalities};

use crate::prelude::*;
use crate::shared::systems::quoted;
use items::Items;

const MOST_MODES: usize = 10_000;

choice! {
    enum Class {
        /// Catastrophic
        Catastrophic = "catastrophic" | "I" | "category I",
        /// Critical
        Critical = "critical" | "II" | "category II",
        /// Marginal
        Marginal = "marginal" | "III" | "category III",
        /// Minor
        Minor = "minor" | "IV" | "category IV" | "negligible",
    }
}

/// In the order of [`Class`].
const CLASSES: [SeverityClass; 4] =
    [SeverityClass::Catastrophic, SeverityClass::Critical, SeverityClass::Marginal, SeverityClass::Minor];

inputs! {
    struct Inputs {
        /// Failure modes
        /// Rate each from 1 to 10, where 10 is the worst. Add a failure rate to get a criticality too.
        modes: Vec<Mode> = table().rows(1, MOST_MODES),
        /// Priority limit
        /// A mode is flagged from this priority number up.
        priority_limit: f64 = number().within(1.0, 1000.0).or(100.0),
        /// Severity limit
        /// A mode is flagged from this severity up, however rare it is.
        severity_limit: usize = rating().or(9.0),
        /// Mission time
        /// The operating time of each row that has none of its own.
        mission_time: Option<f64> = quantity(Time).symbol("t"),
    }
}

fn rating() -> InputPhrase {
    count().at_most(10.0)
}

inputs! {
    struct Mode {
        /// Item
        item: String = label().aliases(&["component", "part", "function", "item / function", "process step", "equipment"]),
        /// Failure mode
        mode: String = label().aliases(&["potential failure mode", "failure modes", "failure"]),
        /// Severity
        severity: usize = rating().symbol("S").aliases(&["s", "sev", "severity rating"]),
        /// Occurrence
        occurrence: usize = rating().symbol("O").aliases(&["o", "occ", "occur", "occurence", "likelihood", "occurrence rating"]),
        /// Detection
        /// 10 is the least likely to be caught.
        detection: usize = rating().symbol("D").aliases(&["d", "det", "detec", "detectability", "detection rating"]),
        /// Failure rate
        /// Of the whole item, so the same on each of its rows.
        failure_rate: Option<f64> =
            quantity(FailureRate).at_least(0.0).symbol("λ").aliases(&["rate", "lambda", "λ", "λp", "part failure rate"]),
        /// Mode ratio
        /// The share of the item's failures that are in this mode.
        mode_ratio: f64 = number().within(0.0, 1.0).or(1.0).symbol("α").rare().aliases(&["alpha", "α", "failure mode ratio"]),
        /// Effect probability
        /// The chance that the mode has the stated effect.
        effect_probability: f64 =
            number().within(0.0, 1.0).or(1.0).symbol("β").rare().aliases(&["beta", "β", "failure effect probability"]),
        /// Operating time
        operating_time: Option<f64> = quantity(Time).symbol("t").rare().aliases(&["time", "t", "hours", "operating hours"]),
        /// Severity class
        /// Left out, it follows the severity: 9–10, 7–8, 4–6 and 1–3.
        severity_class: Option<Class> = choice().rare().aliases(&["severity category", "severity classification"]),
        /// Effect
        effect: Option<String> =
            label().rare().aliases(&["effects", "failure effect", "end effect", "potential effect", "potential effects of failure"]),
        /// Cause
        cause: Option<String> =
            label().rare().aliases(&["causes", "failure cause", "mechanism", "potential cause", "potential causes of failure"]),
        /// Action
        action: Option<String> = label().rare().aliases(&["actions", "recommended action", "recommended actions", "mitigation"]),
    }
}

outputs! {
    struct Outputs {
        /// Modes flagged
        flagged_count: usize = plain().headline(),
        /// Highest priority number
        highest_risk_priority: usize = plain().symbol("RPN_max").headline(),
        /// Total of the priority numbers
        total_risk_priority: usize = plain().symbol("RPN_total").headline(),
        /// Worksheet
        results: Vec<Ranked> = plain(),
        /// Criticality of each item
        /// Its expected number of failures in each severity class. Classes are never added together.
        items: Vec<ItemTotal> = plain(),
    }
}

outputs! {
    struct Ranked {
        /// Item
        item: String = plain(),
        /// Failure mode
        mode: String = plain(),
        /// Severity
        severity: usize = plain(),
        /// Occurrence
        occurrence: usize = plain(),
        /// Detection
        detection: usize = plain(),
        /// Priority number
        risk_priority: usize = plain().symbol("RPN"),
        /// Rank
        rank: usize = plain(),
        /// Flagged
        flagged: bool = plain(),
        /// Severity class
        severity_class: Class = plain(),
        /// Criticality
        /// An expected number of failures, not a probability.
        criticality: Option<f64> = plain().symbol("C_m"),
        /// Effect
        effect: Option<String> = plain(),
        /// Cause
        cause: Option<String> = plain(),
        /// Action
        action: Option<String> = plain(),
    }
}

outputs! {
    struct ItemTotal {
        /// Item
        item: String = plain(),
        /// Severity class
        severity_class: Class = plain(),
        /// Criticality
        criticality: f64 = plain().symbol("C_r"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("fmeca", "Failure modes and criticality (FMECA)", solve)
        .question("Which failure modes should be dealt with first?")
        .keywords(&["FMEA", "DFMEA", "PFMEA", "RPN", "risk priority number", "criticality matrix", "risk matrix", "severity", "worksheet"])
        .assumes(&[
            "Ratings are ranks, not measurements. Their product orders the modes roughly: 200 is not twice the risk of 100.",
            "Each mode is judged alone. For failures that matter only in combination, draw a [fault tree](fault-tree).",
            "Failure rates are constant, and a criticality is an expected number of failures.",
        ])
        .source("MIL-STD-1629A, Procedures for Performing a Failure Mode, Effects and Criticality Analysis", "task 102")
        .related("fault-tree", "Works downwards from one unwanted event, through combinations of failures.")
        .related("failure-pareto", "Ranks the failures that have already happened, by count or by cost.")
}

impl Mode {
    fn ratings(&self) -> Ratings {
        Ratings {
            severity: self.severity as u8,
            occurrence: self.occurrence as u8,
            detection: self.detection as u8,
        }
    }

    fn title(&self) -> String {
        format!("{}: {}", self.item, self.mode)
    }

    fn criticality(&self, mission_time: Option<f64>) -> Result<Option<f64>, Refusal> {
        let Some(failure_rate) = self.failure_rate else { return Ok(None) };
        let operating_time = self.operating_time.or(mission_time).ok_or_else(|| {
            let name = quoted(&[&self.title()]);
            Refusal::at(
                Inputs::mission_time,
                say!("{@:name} is needed, because {} has a failure rate but no operating time.", name),
            )
        })?;
        let &Self { mode_ratio, effect_probability, .. } = self;
        Ok(Some(Exposure { failure_rate, mode_ratio, effect_probability, operating_time }.criticality()))
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let items = Items::of(&input.modes)?;
    let ranks = fmeca::ranks(&input.modes.iter().map(Mode::ratings).collect::<Vec<_>>());
    let ranked = |(mode, rank): (&Mode, usize)| {
        let risk_priority = mode.ratings().risk_priority();
        let usual_class = Class::ALL[SeverityClass::of_rating(mode.ratings().severity) as usize];
        Ok(Ranked {
            item: mode.item.clone(),
            mode: mode.mode.clone(),
            severity: mode.severity,
            occurrence: mode.occurrence,
            detection: mode.detection,
            risk_priority: risk_priority as usize,
            rank,
            flagged: f64::from(risk_priority) >= input.priority_limit
                || mode.severity >= input.severity_limit,
            severity_class: mode.severity_class.unwrap_or(usual_class),
            criticality: mode.criticality(input.mission_time)?,
            effect: mode.effect.clone(),
            cause: mode.cause.clone(),
            action: mode.action.clone(),
        })
    };
    let results = input.modes.iter().zip(ranks).map(ranked).collect::<Result<Vec<_>, Refusal>>()?;
    let criticality = |(mode, &item): (&Ranked, &usize)| {
        Some(Criticality { item, class: CLASSES[mode.severity_class as usize], value: mode.criticality? })
    };
    let criticalities: Vec<_> = results.iter().zip(&items.first_rows).filter_map(criticality).collect();
    let total = |total: Criticality| ItemTotal {
        item: input.modes[total.item].item.clone(),
        severity_class: Class::ALL[total.class as usize],
        criticality: total.value,
    };
    let output = Outputs {
        flagged_count: results.iter().filter(|mode| mode.flagged).count(),
        highest_risk_priority: results.iter().map(|mode| mode.risk_priority).max().unwrap_or(0),
        total_risk_priority: results.iter().map(|mode| mode.risk_priority).sum(),
        items: item_criticalities(&criticalities).into_iter().map(total).collect(),
        results,
    };
    items.warn(sheet);
    warn_of_hidden_severity(input, &output, sheet);
    if sheet.explains() {
        explain(input, &output, sheet);
        charts::draw(input, &output, sheet);
    }
    Ok(output)
}

fn warn_of_hidden_severity(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let is_hidden = |(_, ranked): &(&Mode, &Ranked)| {
        ranked.flagged && (ranked.risk_priority as f64) < input.priority_limit
    };
    let titles: Vec<String> =
        input.modes.iter().zip(&output.results).filter(is_hidden).map(|(mode, _)| mode.title()).collect();
    if !titles.is_empty() {
        let names = quoted(&titles.iter().map(String::as_str).collect::<Vec<_>>());
        sheet.warn(say!("Flagged for severity alone, which a low priority number hides: {}.", names));
    }
}

/// The working shows the first mode by rank, and the first that has a criticality.
fn explain(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let first = output.results.iter().position(|mode| mode.rank == 1).unwrap_or(0);
    let name = |row: usize| quoted(&[&input.modes[row].title()]);
    let flagged = match output.flagged_count {
        0 => say!("No mode is flagged."),
        1 => say!("One mode of {} is flagged.", input.modes.len()),
        _ => say!("{flagged_count} modes of {} are flagged.", input.modes.len()),
    };
    sheet.summary(say!("{} By priority number, {} comes first.", flagged, name(first)));
    sheet.note(
        "Equal priority numbers go by severity, then by occurrence. Modes that are still equal share a rank.",
    );
    sheet
        .step(
            Outputs::results.cell(first, Ranked::risk_priority),
            format!("modes.{first}.severity * modes.{first}.occurrence * modes.{first}.detection"),
        )
        .titled(say!("Priority number of {}", name(first)));
    sheet.step(Outputs::total_risk_priority, "sum(results.risk_priority)");
    if let Some(row) = output.results.iter().position(|mode| mode.criticality.is_some()) {
        let time = input.modes[row]
            .operating_time
            .map_or("mission_time".into(), |_| format!("modes.{row}.operating_time"));
        sheet
            .step(
                Outputs::results.cell(row, Ranked::criticality),
                format!("modes.{row}.effect_probability * modes.{row}.mode_ratio * modes.{row}.failure_rate * {time}"),
            )
            .titled(say!("Criticality of {}", name(row)));
        sheet.remark("An item's criticality is the sum over its modes within one severity class.");
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    /// Modes of one valve, each given the rest of its row.
    fn valve(rows: &[&str]) -> shay_schema::Report {
        let row = |rest: &&str| {
            format!(r#"{{"item": "valve", "severity": 5, "occurrence": 2, "detection": 2, {rest}}}"#)
        };
        let rows: Vec<_> = rows.iter().map(row).collect();
        run("fmeca", &format!(r#"{{"mission_time": "1000 h", "modes": [{}]}}"#, rows.join(",")))
    }

    const LEAK: &str = r#""mode": "leak", "failure_rate": "2 FPMH", "mode_ratio": 0.7"#;

    #[test]
    fn warns_of_modes_that_are_missing_or_unrated() {
        assert!(
            valve(&[LEAK, r#""mode": "jam", "failure_rate": "2000 FIT", "mode_ratio": 0.3"#])
                .warnings
                .is_empty()
        );
        assert!(valve(&[LEAK]).warns("add up to less than 1"));
        assert!(valve(&[LEAK, r#""mode": "jam""#]).warns("no failure rate"));
    }

    #[test]
    fn warns_of_a_severe_mode_with_a_low_number() {
        let ties = |changes| run_case("fmeca", "fmeca-ties", changes);
        assert!(ties("{}").warns("hides: “shaft: fracture”."));
        assert!(ties(r#"{"priority_limit": 60}"#).warnings.is_empty());
    }

    #[test]
    fn refuses_rows_of_one_item_that_disagree() {
        for (second, cell) in [
            (r#""mode": "leak""#, "modes.1.mode"),
            (r#""mode": "jam", "failure_rate": "3 FPMH", "mode_ratio": 0.3"#, "modes.1.failure_rate"),
            (r#""mode": "jam", "failure_rate": "2 FPMH", "mode_ratio": 0.31"#, "modes.1.mode_ratio"),
        ] {
            assert_eq!(valve(&[LEAK, second]).refusal().0, cell);
        }
        assert_eq!(
            run_case("fmeca", "fmeca-criticality", r#"{"mission_time": null}"#).refusal().0,
            "mission_time"
        );
    }
}
