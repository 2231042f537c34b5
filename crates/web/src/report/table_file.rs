//! Saves a table of results as CSV: unrounded, and with the rows that the page leaves out.

use shay_plot::csv::Writer;
use shay_schema::{Cell, OutputSpec, Report, ShownTable};
use yew::prelude::*;

use crate::book::book;
use crate::engine::{Lane, Request, use_call};
use crate::figure::download;
use crate::{bench, text};

/// More would take the browser too long to hand over. The JavaScript API gives every row.
const MOST_ROWS: usize = 100_000;

#[derive(Properties, PartialEq)]
pub struct TableFileProps {
    /// The table's name among the outputs.
    pub output: String,
    pub row_count: usize,
    /// What gave the table on show.
    pub request: Option<Request>,
}

#[function_component]
pub fn TableFile(props: &TableFileProps) -> Html {
    let (asked, has_failed) = (use_state(|| None::<Request>), use_state_eq(|| false));
    let (report, run) = use_call::<Report>(Lane::Tools, (*asked).clone());
    let output =
        asked.as_ref().and_then(|asked| book().calculator(&asked.calculator)?.output_at(&props.output));
    let (done, failed) = (asked.setter(), has_failed.setter());
    use_effect_with(asked.is_some() && run.is_current, move |is_answered| {
        if let Some((report, output)) = report.zip(output).filter(|_| *is_answered) {
            let table = report
                .results
                .iter()
                .find(|shown| shown.name == output.name)
                .and_then(|shown| shown.table.as_ref());
            let name = download::file_name(&output.label, "csv");
            failed.set(
                table.is_none_or(|table| {
                    download::save_text(&name, download::CSV, &csv(output, table)).is_err()
                }),
            );
            done.set(None);
        }
    });
    let request = props.request.clone();
    let onclick = move |_| {
        asked.set(request.clone().map(|mut request| {
            request.options.set("rows", MOST_ROWS as f64);
            request
        }));
    };
    let label = match props.row_count {
        ..=MOST_ROWS => "Save table as CSV".into(),
        _ => format!("Save the first {} as CSV", text::counted(MOST_ROWS, "row")),
    };
    html! {
        <div class="table-file">
            <button type="button" class="quiet" aria-disabled={props.request.is_none().then_some("true")} {onclick}>{label}</button>
            {bench::progress(&run)}
            {text::refusal(has_failed.then_some("The browser could not make that file."))}
        </div>
    }
}

/// A column's unit goes in its heading, or in a column of its own where it differs from row to row.
fn csv(output: &OutputSpec, table: &ShownTable) -> String {
    let shared_unit = |column: usize| {
        let cells = table.rows.iter().map(|row| &row[column]);
        let mut units = cells.filter(|cell| cell.number.is_some()).map(|cell| cell.typed_unit.as_str());
        let first = units.next().unwrap_or_default();
        units.all(|unit| unit == first).then_some(first)
    };
    let units: Vec<_> = (0..table.columns.len()).map(shared_unit).collect();
    let mut csv = Writer::new();
    for (name, unit) in table.columns.iter().zip(&units) {
        let label =
            output.columns.iter().find(|column| column.name == *name).map_or(name, |column| &column.label);
        match unit {
            Some("") => csv.text(label),
            Some(unit) => csv.text(&format!("{label} ({unit})")),
            None => csv.text(label).text(&format!("{label}: unit")),
        };
    }
    csv.end_row();
    for row in &table.rows {
        for (Cell { text, number, typed_unit, .. }, unit) in row.iter().zip(&units) {
            match number {
                Some(number) => csv.number(*number),
                None => csv.text(text),
            };
            if unit.is_none() {
                csv.text(typed_unit);
            }
        }
        csv.end_row();
    }
    csv.finish()
}
