//! Turns a run into a report: outputs for programs, and results, working and figures for people.

mod outputs;
mod results;
mod thumbnail;

use shay_schema::Report;

pub(crate) use self::outputs::{outputs, quantity};
pub(crate) use self::results::describe;
pub(crate) use self::thumbnail::thumbnails;
use crate::calculation::{Calculation, Outcome};
use crate::message::Message;
use crate::sheet::Wanted;

/// Rows of a table in `results`, unless more are asked for.
const SHOWN_ROWS: usize = 100;

pub(crate) fn report(
    calculation: &Calculation,
    mut outcome: Outcome,
    wanted: Wanted,
    rows: Option<usize>,
) -> Report {
    let mut plots = std::mem::take(&mut outcome.written.figures);
    let scope = calculation.scope_of(&outcome, wanted);
    let written = &outcome.written;
    let render = |message: &Message| message.render(&scope, "");
    let brief = Report {
        ok: true,
        outputs: Some(outputs(&scope, wanted, rows.unwrap_or(usize::MAX))),
        warnings: written.warnings.iter().map(render).collect(),
        ..Report::default()
    };
    if scope.is_partial {
        return brief;
    }
    plots.iter_mut().for_each(|figure| figure.sanitise());
    plots.retain(|figure| !figure.is_blank());
    Report {
        notes: written.notes.iter().map(render).collect(),
        summary: written.summary.as_ref().map(render).unwrap_or_default(),
        results: results::results(&scope, &written.headlines, rows.unwrap_or(SHOWN_ROWS)),
        steps: written.steps.iter().filter_map(|draft| draft.typeset(&scope)).collect(),
        plots,
        has_experiment: written.experiment.is_some(),
        ..brief
    }
}
