//! The parts of a report. Each can be used alone.

mod announcer;
mod given;
mod line_breaks;
mod printed;
mod tables;
mod working;

use shay_schema::{CalculatorSpec, Cell, Example, Shown};
use yew::prelude::*;

pub use self::announcer::Announcer;
pub use self::given::{given, typed_value};
pub use self::printed::{comparison, first_mistake};
pub use self::tables::{table, tables};
pub use self::working::{working, working_section};
use crate::engine::{Evaluation, Outcome};
use crate::text;

/// A value of more characters than this is set smaller, or on a line of its own.
const LONG_VALUE: usize = 18;

pub fn cell_text(cell: &Cell) -> String {
    with_unit(&cell.text, &cell.unit)
}

fn with_unit(number: &str, unit: &str) -> String {
    [number, gap_before(unit), unit, shay_units::plural_ending(number, unit)].concat()
}

fn gap_before(unit: &str) -> &'static str {
    if matches!(unit, "" | "%" | "°") { "" } else { " " }
}

fn value(path: String, cell: &Cell) -> Html {
    html! {
        <span class={classes!("value", (cell.text.chars().count() > LONG_VALUE).then_some("long"))} data-output={path}>
            {&cell.text}<span class="value-unit">{gap_before(&cell.unit)}{&cell.unit}</span>
        </span>
    }
}

/// One result, with what the `example` prints for it and what it was in the `pinned` outcome.
fn result(
    calculator: &CalculatorSpec,
    (outcome, shown): (&Outcome, &Shown),
    example: Option<&Example>,
    pinned: Option<&Outcome>,
) -> Option<Html> {
    let (output, cell) = (calculator.output_at(&shown.name)?, shown.cell.as_ref()?);
    let before = pinned.and_then(|pinned| pinned.report.cell_at(&shown.name));
    let bounds = bounds_of(outcome, &shown.name).map(|ends| {
        let [lower, upper] = ends.map(|(name, cell)| {
            let label = calculator.output_at(name).map(|output| output.label.clone());
            html! { <span title={label} data-output={name.to_owned()}>{cell_text(cell)}</span> }
        });
        html! { <span class="bounds">{"bounds "}{lower}{" to "}{upper}</span> }
    });
    Some(html! {
        <div key={shown.name.as_str()}>
            <dt title={(!output.help.is_empty()).then(|| output.help.clone())}>{&output.label}{text::symbol(&output.symbol)}</dt>
            <dd>
                {value(shown.name.clone(), cell)}
                {example.map(|example| printed::beside(example, output, cell)).unwrap_or_default()}
                {bounds.unwrap_or_default()}
                {before.filter(|before| cell_text(before) != cell_text(cell)).map(|before| change(before, cell)).unwrap_or_default()}
            </dd>
        </div>
    })
}

/// The results `<name>_lower` and `<name>_upper`, which are set under `name` unless one is a headline.
fn bounds_of<'a>(outcome: &'a Outcome, name: &str) -> Option<[(&'a str, &'a Cell); 2]> {
    let end = |ending: &str| {
        let shown =
            outcome.report.results.iter().find(|shown| shown.name.strip_suffix(ending) == Some(name))?;
        Some((shown.name.as_str(), shown.cell.as_ref().filter(|_| !shown.headline)?))
    };
    outcome.report.cell_at(name).and(Some([end("_lower")?, end("_upper")?]))
}

fn change(before: &Cell, after: &Cell) -> Html {
    // A ratio of temperatures on a scale with an arbitrary zero would mean nothing.
    let is_comparable = before.typed_unit == after.typed_unit && !after.unit.starts_with('°');
    let ratio = after.number.zip(before.number).map(|(after, before)| after / before);
    let words =
        ratio.filter(|ratio| is_comparable && ratio.is_normal() && *ratio > 0.0).map(|ratio| match ratio {
            2.0.. => format!(" (× {})", shay_units::format_number(ratio, 2)),
            ..=0.5 => format!(" (÷ {})", shay_units::format_number(1.0 / ratio, 2)),
            _ => format!(
                " ({}{}%)",
                if ratio > 1.0 { "+" } else { "" },
                shay_units::format_number(100.0 * (ratio - 1.0), 2)
            ),
        });
    html! { <span class="before">{"was "}{cell_text(before)}{words}</span> }
}

/// The headline figures and the sentence.
pub fn answer(
    calculator: &CalculatorSpec,
    outcome: &Outcome,
    example: Option<&Example>,
    pinned: Option<&Outcome>,
) -> Html {
    let headlines = outcome.report.results.iter().filter(|shown| shown.headline);
    html! {
        <div class="answer">
            <dl>{headlines.filter_map(|shown| result(calculator, (outcome, shown), example, pinned)).collect::<Html>()}</dl>
            {text::paragraph("summary", &outcome.report.summary)}
        </div>
    }
}

/// The results that are neither headlines nor tables.
pub fn others(
    calculator: &CalculatorSpec,
    outcome: &Outcome,
    example: Option<&Example>,
    pinned: Option<&Outcome>,
) -> Html {
    let is_bound = |shown: &Shown| {
        let bounded = shown.name.strip_suffix("_lower").or_else(|| shown.name.strip_suffix("_upper"));
        bounded.and_then(|name| bounds_of(outcome, name)).is_some()
    };
    let others = outcome.report.results.iter().filter(|shown| !shown.headline && !is_bound(shown));
    let rows: Vec<_> =
        others.filter_map(|shown| result(calculator, (outcome, shown), example, pinned)).collect();
    html! { if !rows.is_empty() { <dl class="others">{rows.into_iter().collect::<Html>()}</dl> } }
}

pub fn warnings(outcome: &Outcome) -> Html {
    outcome.report.warnings.iter().map(|words| warning(words)).collect()
}

pub fn warning(words: &str) -> Html {
    html! { <p class="warning"><strong>{"Warning. "}</strong>{words}</p> }
}

pub fn notes(outcome: &Outcome) -> Html {
    outcome.report.notes.iter().map(|note| html! { <p class="note">{note}</p> }).collect()
}

/// The first refusal, for a view that has no fields to show it at.
pub fn refusal(evaluation: &Evaluation) -> Html {
    let problem = evaluation.latest.as_ref().and_then(|latest| latest.report.errors.first());
    text::refusal(problem.map(|problem| problem.message.as_str()))
}
