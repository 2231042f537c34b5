//! Shows how a file was read: its first rows, what was left out, and what stands in the way.

use std::rc::Rc;

use shay_schema::InputKind;
use shay_schema::import::{Imported, Preview, PreviewColumn, PreviewRow, RowRole};
use yew::prelude::*;

use super::session::{Desk, Session};
use super::settings;
use crate::text;

/// Of a wider file, only the columns that are used and this many of the first are shown.
const SHOWN_COLUMNS: usize = 12;

pub fn leaves_something_out(preview: &Preview) -> bool {
    preview.rows.iter().any(|row| row.role == RowRole::LeftOut)
        || (0..preview.headers.len()).any(|index| filled_from(preview, index).is_none())
}

/// The position and description of the input's column that a column of the file fills.
fn filled_from(preview: &Preview, source: usize) -> Option<(usize, &PreviewColumn)> {
    preview.columns.iter().enumerate().find(|(_, column)| column.source == Some(source))
}

/// The status is always there, so that a screen reader hears it change.
pub fn view(desk: &Rc<Desk>, session: Option<&Session>) -> Html {
    let is_open = session.is_some_and(|session| session.is_open && session.answer.is_some());
    let answer = session.and_then(|session| session.answer.as_ref());
    html! {
        <div class={classes!(session.is_some().then_some("import"), is_open.then_some("open"))}>
            <div class="import-head">
                <p role="status">{session.map(|session| status(desk, session))}</p>
                {session.map(|session| actions(desk, session)).unwrap_or_default()}
            </div>
            {session.zip(answer).filter(|_| is_open).map(|(session, answer)| body(desk, session, answer)).unwrap_or_default()}
        </div>
    }
}

fn status(desk: &Desk, session: &Session) -> Html {
    let noun = if desk.props.borrow().spec.kind == InputKind::Series { "number" } else { "row" };
    let words = match &session.answer {
        _ if session.progress.is_some() => "reading…".into(),
        Some(Imported { ok: true, preview: Some(preview), .. }) => {
            format!("{} read", text::counted(preview.rows_read, noun))
        }
        _ if session.is_used() => "the results are still for its last reading".into(),
        _ => "not used yet".into(),
    };
    html! { <><strong>{&session.name}</strong>{": "}{words}</> }
}

fn actions(desk: &Rc<Desk>, session: &Session) -> Html {
    let (is_open, is_read) = (session.is_open, session.answer.as_ref().is_some_and(|answer| answer.ok));
    html! {
        <span>
            if let Some(share) = session.progress.filter(|share| *share > 0.0) {
                <progress aria-label="Share read" value={share.to_string()} />
            }
            <button type="button" class="quiet" onclick={desk.callback(|desk, _| desk.cancel())}>
                {if session.is_used() { "Undo" } else { "Cancel" }}
            </button>
            if is_read {
                <button
                    type="button"
                    id={desk.id("toggle")}
                    class={if is_open { "button primary" } else { "quiet" }}
                    onclick={desk.callback(move |desk, _| desk.show(!is_open))}
                >
                    {if is_open { "Done" } else { "How it was read" }}
                </button>
            }
        </span>
    }
}

fn body(desk: &Rc<Desk>, session: &Session, answer: &Imported) -> Html {
    let questions = answer.preview.as_ref().map_or(&[][..], |preview| &preview.questions);
    let faults =
        answer.errors.iter().filter(|error| questions.iter().all(|question| question.text != error.message));
    let faults: Vec<Html> = faults.map(|error| html! { <p>{&error.message}</p> }).collect();
    let faults = (!faults.is_empty()).then(|| html! { <div class="problem" role="alert">{faults}</div> });
    let Some(preview) = &answer.preview else { return faults.unwrap_or_default() };
    html! {
        <>
            {settings::columns(desk, preview)}
            <div>{faults}{settings::bad_rows(desk, &session.options, preview)}</div>
            {rows(preview)}
            <ul class="import-notes">{for answer.notes.iter().map(|note| html! { <li>{note}</li> })}</ul>
            {settings::of_file(desk, preview)}
        </>
    }
}

fn rows(preview: &Preview) -> Html {
    if preview.rows.is_empty() {
        return Html::default();
    }
    let of_file = (0..preview.headers.len()).map(|source| (Some(source), filled_from(preview, source)));
    let of_file = of_file.filter(|(source, filled)| *source < Some(SHOWN_COLUMNS) || filled.is_some());
    // A state that comes from marks on the numbers has no column in the file.
    let implied = preview.columns.iter().enumerate().filter(|(position, column)| {
        column.source.is_none()
            && preview.rows.iter().any(|row| row.read.get(*position).is_some_and(|read| !read.is_empty()))
    });
    let columns: Vec<_> = of_file.chain(implied.map(|filled| (None, Some(filled)))).collect();
    let heading = |(_, filled): &(Option<usize>, Option<(usize, &PreviewColumn)>)| match filled {
        Some((_, column)) => html! { <th scope="col">{&column.label}</th> },
        None => html! { <th scope="col" class="unused">{"not used"}</th> },
    };
    let line = |row: &PreviewRow| {
        let cells =
            columns.iter().map(|(source, filled)| cell(row, *source, filled.map(|(position, _)| position)));
        let (class, spoken) = match row.role {
            RowRole::Header => ("header", ", header"),
            RowRole::Data => ("", ""),
            RowRole::Bad => ("bad", ", bad"),
            RowRole::LeftOut => ("left-out", ", left out"),
        };
        let cells: Html = match row.role {
            RowRole::LeftOut => html! { <td colspan={columns.len().to_string()}>{row.cells.join("  ")}</td> },
            _ => cells.collect(),
        };
        html! { <tr {class}><th scope="row">{row.line}<span class="visually-hidden">{spoken}</span></th>{cells}</tr> }
    };
    html! {
        <div class="scroller" tabindex="0" role="group" aria-label="The first lines, as they were read">
            <table class="import-rows">
                <thead><tr><th scope="col" class="unused">{"Line"}</th>{for columns.iter().map(heading)}</tr></thead>
                <tbody>{for preview.rows.iter().map(line)}</tbody>
            </table>
        </div>
    }
}

/// What was written, and what it was read as where that says more.
fn cell(row: &PreviewRow, source: Option<usize>, position: Option<usize>) -> Html {
    let written = source.and_then(|source| row.cells.get(source)).map_or("", String::as_str);
    match position.map(|position| row.read.get(position).map_or("", String::as_str)) {
        None => html! { <td class="unused">{written}</td> },
        Some("") => html! { <td>{written}</td> },
        Some(read) if read.starts_with(written) => html! { <td>{read}</td> },
        Some(read) => html! { <td><span class="written">{written}{" → "}</span>{read}</td> },
    }
}
