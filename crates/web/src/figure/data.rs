//! The fold beneath a figure: its exports, its summary and its data.

use shay_plot::{Cell, Table};
use web_sys::HtmlDetailsElement;
use yew::prelude::*;

use super::export::{Format, Shown};

/// More rows would slow every edit while the fold is open. The CSV file has them all.
const MOST_ROWS: usize = 250;

#[derive(Properties, PartialEq)]
pub struct DataFoldProps {
    pub shown: Shown,
}

#[function_component]
pub fn DataFold(props: &DataFoldProps) -> Html {
    let is_open = use_state_eq(|| false);
    let has_failed = use_state_eq(|| false);
    let ontoggle = {
        let is_open = is_open.clone();
        move |event: Event| is_open.set(event.target_unchecked_into::<HtmlDetailsElement>().open())
    };
    let button = |format: Format, label: &'static str| {
        let (shown, has_failed) = (props.shown.clone(), has_failed.clone());
        let onclick = move |_| {
            let (shown, has_failed) = (shown.clone(), has_failed.clone());
            wasm_bindgen_futures::spawn_local(
                async move { has_failed.set(shown.save(format).await.is_err()) },
            );
        };
        html! { <button type="button" class="button" {onclick}>{label}</button> }
    };
    let contents = || {
        let Shown { figure, view, .. } = &props.shown;
        let tables = shay_plot::tables(figure);
        html! {
            <>
                <div class="figure-exports">
                    {button(Format::Svg, "Save as SVG")}
                    {button(Format::Png, "Save as PNG")}
                    if !tables.is_empty() {
                        {button(Format::Csv, "Save data as CSV")}
                    }
                </div>
                if *has_failed {
                    <p role="alert">{"The browser could not make that file. Try another format."}</p>
                }
                <p>{shay_plot::summary(figure, *view)}</p>
                {tables.iter().enumerate().map(|(index, data)| table(&figure.title, index, data)).collect::<Html>()}
            </>
        }
    };
    html! {
        <details class="figure-data" {ontoggle}>
            <summary>{"Data and export"}</summary>
            if *is_open {
                {contents()}
            }
        </details>
    }
}

fn table(figure_title: &str, index: usize, table: &Table) -> Html {
    let class = |cell: Option<&Cell>| matches!(cell, Some(Cell::Number(_))).then_some("number");
    let heading = |(heading, cells): &(String, Vec<Cell>)| {
        let number = cells.iter().find(|cell| matches!(cell, Cell::Number(_)));
        html! { <th scope="col" class={class(number)}>{heading}</th> }
    };
    let row = |row: usize| {
        let cells = table.row(row).map(|cell| html! { <td class={class(Some(cell))}>{cell.display()}</td> });
        html! { <tr>{cells.collect::<Html>()}</tr> }
    };
    let rows = table.row_count();
    let name = format!("{}: table {}", shay_plot::plain_text(figure_title), index + 1);
    html! {
        <div class="figure-table" tabindex="0" role="group" aria-label={name}>
            <table class="data">
                if !table.title.is_empty() {
                    <caption>{&table.title}</caption>
                }
                <thead><tr>{table.columns.iter().map(heading).collect::<Html>()}</tr></thead>
                <tbody>{(0..rows.min(MOST_ROWS)).map(row).collect::<Html>()}</tbody>
            </table>
            if rows > MOST_ROWS {
                <p>{format!("These are the first {MOST_ROWS} of {rows} rows. The CSV file has them all.")}</p>
            }
        </div>
    }
}
