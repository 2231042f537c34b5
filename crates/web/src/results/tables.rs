//! The results that are tables.

use shay_schema::{CalculatorSpec, Cell, Shown};
use yew::prelude::*;

use super::{LONG_VALUE, cell_text};
use crate::engine::Outcome;
use crate::report::TableFile;
use crate::text;

pub fn tables(calculator: &CalculatorSpec, outcome: &Outcome) -> Html {
    outcome.report.results.iter().filter_map(|shown| table(calculator, shown, outcome)).collect()
}

/// `None` for a result that is no table.
pub fn table(calculator: &CalculatorSpec, shown: &Shown, outcome: &Outcome) -> Option<Html> {
    let (table, output) = (shown.table.as_ref()?, calculator.output_at(&shown.name)?);
    let spec_of = |name: &String| output.columns.iter().find(|column| column.name == *name);
    let class_of = |name| spec_of(name).is_some_and(|spec| spec.kind.is_numeric()).then_some("numeric");
    let classes: Vec<_> = table.columns.iter().map(class_of).collect();
    let heading = |(name, class): (&String, &Option<&'static str>)| {
        let spec = spec_of(name);
        html! {
            <th scope="col" class={*class} title={spec.map(|spec| spec.help.clone()).filter(|help| !help.is_empty())}>
                {spec.map_or(name, |spec| &spec.label)}{spec.map(|spec| text::symbol(&spec.symbol))}
            </th>
        }
    };
    let row = |(index, cells): (usize, &Vec<Cell>)| {
        let cells = cells.iter().zip(&table.columns).zip(&classes).map(|((cell, name), class)| {
            let class = class.unwrap_or(if cell.text.chars().count() > LONG_VALUE { "phrase" } else { "word" });
            html! { <td {class} data-output={format!("{}.{index}.{name}", output.name)}>{cell_text(cell)}</td> }
        });
        html! { <tr><th scope="row" class="row-number">{index + 1}</th>{for cells}</tr> }
    };
    let shown = table.rows.len();
    Some(html! {
        <section class="result-table" key={output.name.as_str()}>
            <h2>{&output.label}</h2>
            {text::paragraph("help", &output.help)}
            <div class="scroller" tabindex="0" role="group" aria-label={output.label.clone()}>
                if shown == 0 {
                    <p class="help" data-output={output.name.clone()}>{"None."}</p>
                } else {
                    <table class="data" data-output={output.name.clone()}>
                        <thead><tr><td />{for table.columns.iter().zip(&classes).map(heading)}</tr></thead>
                        <tbody>{for table.rows.iter().enumerate().map(row)}</tbody>
                    </table>
                }
            </div>
            if shown < table.row_count {
                <p class="help">{format!("The first {shown} of {}.", text::counted(table.row_count, "row"))}</p>
            }
            if shown > 0 {
                <TableFile output={output.name.clone()} row_count={table.row_count} request={outcome.request.get().cloned()} />
            }
        </section>
    })
}
