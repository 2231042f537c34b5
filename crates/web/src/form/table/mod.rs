//! A table input: a paged grid of fields that takes a paste or a file.

mod by_column;
mod columns;
mod pages;
mod paste;

use std::ops::Range;

use shay_schema::{InputKind, Problem, Record, Value};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use self::columns::Column;
use super::controls::{self, quiet_button};
use super::field::{Field, Look};
use super::{distribution, problems, rows, simple};
use crate::book::Part;
use crate::import::Importer;
use crate::{dom, text};

const LISTED_PROBLEMS: usize = 5;

pub fn view(field: &Field) -> Html {
    let is_table = |table: &Value| table.as_list().is_some() || rows::is_by_column(table);
    if field.value().is_some_and(|table| !is_table(table)) {
        return simple::garbled(field);
    }
    let page = pages::current(field);
    let (shown, hidden) = columns::shown_and_hidden(field, &page);
    let all = [shown.clone(), hidden.clone()].concat();
    let units: Record =
        all.iter().map(|column| (columns::import_key(column.spec), column.unit.as_str().into())).collect();
    let props = &field.sheet.props;
    let on_import = field.callback(|field, edit| {
        start_afresh(field);
        field.sheet.emit(edit);
    });
    let title = html! {
        <><span class="name">{&field.spec.label}</span>{controls::presets(field.spec, &field.path, &props.on_edit)}</>
    };
    let grid = grid(field, &shown, all, page.clone());
    let own_problem = text::refusal(field.problem().as_deref());
    let row_problems = problems::claim(&field.sheet, &field.path).into_iter().take(LISTED_PROBLEMS);
    html! {
        <div class="field table">
            <Importer
                calculator={props.spec.0.id.as_str()}
                spec={Part(field.spec)}
                path={field.path.clone()}
                unit_input={None::<AttrValue>}
                inputs={props.inputs.clone()}
                columns={units}
                on_edit={on_import}
                {title}
            >
                {grid}
                {tools(field, columns::menu(field, &shown, &hidden), page)}
            </Importer>
            // In a box of their own, so that their coming and going never remakes the grid beside them.
            <div class="table-problems">{own_problem}{for row_problems.map(|problem| row_problem(field, problem))}</div>
            {text::paragraph("help", &field.spec.help)}
        </div>
    }
}

fn row_count(field: &Field) -> usize {
    field.value().map_or(0, rows::count)
}

/// Forgets the page, the columns and the drafts of rows that are about to be replaced.
fn start_afresh(field: &Field) {
    field.sheet.forget_within(&field.path);
    columns::forget(field);
    pages::turn_to(field, 0);
}

/// Puts `rows` in place of those in `range`.
fn splice(field: &Field, range: Range<usize>, new_rows: &[Record]) {
    field.sheet.forget_within(&field.path);
    field.replace(rows::splice(field.value().unwrap_or(&Value::Null), &field.spec.columns, range, new_rows));
}

fn grid(field: &Field, shown: &[Column], all: Vec<Column>, page: Range<usize>) -> Html {
    let cells = by_column::as_rows(field, page.clone()).unwrap_or_else(|| field.clone());
    html! {
        <div
            class="grid"
            role="group"
            aria-label={field.spoken_name()}
            data-table={field.path.clone()}
            onpaste={field.callback(move |field, event| paste::in_place(field, &all, &event))}
            onkeydown={field.callback(step_down)}
        >
            if !page.is_empty() {
                <table>
                    <thead><tr><td />{for shown.iter().map(|column| columns::heading(field, column))}<td /></tr></thead>
                    <tbody>{page.map(|index| row(field, &cells, shown, index)).collect::<Html>()}</tbody>
                </table>
            } else if field.spec.required {
                <p class="no-rows">{"No rows yet. Add one, paste from a spreadsheet, or drop a file here."}</p>
            }
        </div>
    }
}

/// `cells` is the table that the fields read and edit.
fn row(field: &Field, cells: &Field, columns: &[Column], index: usize) -> Html {
    let cell = |column: &Column| {
        let cell = Field {
            sheet: cells.sheet.clone(),
            spec: column.spec,
            path: format!("{}.{index}.{}", field.path, column.spec.name),
            measured: column.measured,
            look: Look::Cell,
            owner: format!("{}, row {}", field.spoken_name(), index + 1),
            unit: Some(column.unit.clone()),
        };
        html! { <td key={column.spec.name.as_str()}>{cell.view()}</td> }
    };
    let onclick = field.callback(move |field, _| {
        splice(field, index..index + 1, &[]);
        if index + 1 == row_count(field) {
            dom::focus_soon(format!(r#"[id="{}"]"#, field.id()));
        }
    });
    html! {
        <tr key={index}>
            <th scope="row">{index + 1}</th>
            {columns.iter().map(cell).collect::<Html>()}
            <td><button type="button" class="remove" aria-label={format!("Remove row {}", index + 1)} {onclick}>{"×"}</button></td>
        </tr>
    }
}

fn add_row(field: &Field) {
    let distributions = field
        .spec
        .columns
        .iter()
        .filter(|spec| spec.kind == InputKind::Distribution && spec.required && spec.with.is_none());
    let row = distributions.map(|spec| (spec.name.clone(), distribution::blank(spec))).collect();
    let table = field.value().or(field.spec.default.as_ref()).unwrap_or(&Value::Null);
    let index = rows::count(table);
    pages::turn_to(field, index);
    field.replace(rows::splice(table, &field.spec.columns, index..index, &[row]));
    dom::focus_soon(format!(r#"[name^="{}.{index}."]"#, field.path));
}

fn tools(field: &Field, column_menu: Html, page: Range<usize>) -> Html {
    let count = row_count(field);
    let clear = field.callback(move |field, _| {
        field.replace(Value::Null);
        dom::focus_soon(format!(r#"[id="{}"]"#, field.id()));
    });
    html! {
        <div class="grid-tools">
            <button type="button" class="quiet" id={field.id()} hidden={count >= field.spec.rows.1} onclick={field.callback(|field, _| add_row(field))}>
                {"+ Add row"}
            </button>
            if count > 0 { {column_menu} }
            if count > 1 { {quiet_button("Clear", clear)} }
            if page.len() < count { {pages::pager(field, page)} }
        </div>
    }
}

/// The row, and the rest of the path, of something inside the table.
fn split_path<'a>(field: &Field, path: &'a str) -> Option<(usize, &'a str)> {
    let inside = path.strip_prefix(&field.path)?.strip_prefix('.')?;
    let (row, rest) = inside.split_once('.').unwrap_or((inside, ""));
    Some((row.parse().ok()?, rest))
}

/// The row and the column's name of something inside the table.
fn locate<'a>(field: &Field, path: &'a str) -> Option<(usize, &'a str)> {
    split_path(field, path).map(|(row, rest)| (row, rest.split('.').next().unwrap_or_default()))
}

fn row_problem(field: &Field, problem: &Problem) -> Html {
    let column_named = |name: &str| field.spec.columns.iter().find(|spec| spec.name == name);
    let place =
        locate(field, &problem.input).filter(|(_, name)| name.is_empty() || column_named(name).is_some());
    let Some((row, name)) = place else { return problems::stray(&field.sheet, problem) };
    let (column, path) = (column_named(name), problem.input.clone());
    let go = field.callback(move |field, _| {
        column.into_iter().for_each(|column| columns::show(field, column));
        pages::turn_to(field, row);
        dom::focus_soon(format!(r#"[name="{path}"], [name^="{path}."]"#));
    });
    html! { <div class="problem"><p role="alert">{&problem.message}</p>{quiet_button(format!("Go to row {}", row + 1), go)}</div> }
}

fn target_path(event: &Event) -> Option<String> {
    event.target()?.dyn_into::<Element>().ok()?.get_attribute("name")
}

/// Enter and the up and down arrows move along a column, as in a spreadsheet.
fn step_down(field: &Field, event: KeyboardEvent) {
    let is_text = event.target().is_some_and(|target| target.has_type::<HtmlInputElement>());
    let path = target_path(&event).filter(|_| is_text && !event.is_composing()).unwrap_or_default();
    let Some((row, rest)) = split_path(field, &path) else { return };
    let next = match event.key().as_str() {
        "ArrowUp" => row.saturating_sub(1),
        "ArrowDown" | "Enter" => row + 1,
        _ => return,
    };
    event.prevent_default();
    event.stop_propagation();
    if next < row_count(field) {
        pages::turn_to(field, next);
        dom::focus_soon(format!(r#"[name="{}.{next}.{rest}"]"#, field.path));
    } else if event.key() == "Enter" && next < field.spec.rows.1 {
        add_row(field);
    }
}
