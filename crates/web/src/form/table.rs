//! A table input: a paged grid of fields that takes a paste.

use std::ops::Range;

use shay_schema::{InputKind, InputSpec, Measured, Problem, Record, Value, link};
use shay_units::split_quantity;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

use super::controls::{self, quiet_button};
use super::field::{Field, Look};
use super::group::Group;
use super::{distribution, problems, rows, simple, units};
use crate::{dom, text};

const PAGE_ROWS: usize = 20;
/// Rows that are looked at to learn which columns are in use.
const SURVEYED_ROWS: usize = 1_000;
/// A table of no more columns than this shows even the optional ones.
const FEW_COLUMNS: usize = 3;
const LISTED_PROBLEMS: usize = 5;

#[derive(Clone)]
struct Column {
    spec: &'static InputSpec,
    measured: Option<Measured>,
    /// Of its bare numbers.
    unit: String,
}

pub fn view(field: &Field) -> Html {
    let is_table = |table: &Value| table.as_list().is_some() || rows::is_by_column(table);
    if field.value().is_some_and(|table| !is_table(table)) {
        return simple::garbled(field);
    }
    let count = field.value().map_or(0, rows::count);
    let first = first_row(field).min(count.saturating_sub(1) / PAGE_ROWS * PAGE_ROWS);
    let page = first..count.min(first + PAGE_ROWS);
    let (shown, hidden) = columns(field, &page);
    let body: Html = page.clone().map(|index| row(field, &shown, index)).collect();
    let all_columns = [shown.clone(), hidden.clone()].concat();
    let grid = html! {
        <div
            class="grid"
            role="group"
            aria-label={field.spoken_name()}
            tabindex={field.value().is_some_and(rows::is_by_column).then_some("0")}
            data-table={field.path.clone()}
            onpaste={field.callback(move |field, event| paste(field, &all_columns, event))}
            onkeydown={field.callback(step_down)}
        >
            if count > 0 {
                <table>
                    <thead><tr><td />{for shown.iter().map(|column| heading(field, column))}<td /></tr></thead>
                    <tbody>{body}</tbody>
                </table>
            }
        </div>
    };
    let own_problem = field.problem().map(|message| html! { <p class="problem" role="alert">{message}</p> });
    let notice = field.sheet.recall("notice", &field.path).filter(|notice| !notice.is_blank());
    html! {
        <div class="field table">
            <div class="table-name">
                <span>{&field.spec.label}</span>
                {controls::presets(field.spec, &field.path, &field.sheet.props.on_edit)}
            </div>
            {grid}
            {tools(field, hidden, count, page)}
            {notice.map(|notice| html! { <p class="problem" role="alert">{link::spell(&notice)}</p> })}
            {own_problem}
            {for problems::claim(&field.sheet, &field.path).into_iter().take(LISTED_PROBLEMS).map(|problem| row_problem(field, problem))}
            {text::paragraph("help", &field.spec.help)}
        </div>
    }
}

fn first_row(field: &Field) -> usize {
    field.sheet.recall("first row", &field.path).and_then(|row| row.as_number()).unwrap_or(0.0) as usize
}

fn turn_to(field: &Field, row: usize) {
    field.sheet.remember("first row", &field.path, (row / PAGE_ROWS * PAGE_ROWS) as f64);
    field.sheet.redraw.force_update();
}

fn column_path(field: &Field, spec: &InputSpec) -> String {
    format!("{}:{}", field.path, spec.name)
}

/// The columns on show, and those that can be added.
fn columns(field: &Field, page: &Range<usize>) -> (Vec<Column>, Vec<Column>) {
    let top = Group::top(&field.sheet);
    let specs: Vec<_> = field.spec.columns.iter().filter(|spec| top.meets_condition(spec)).collect();
    let rows = field.value().and_then(Value::as_list).unwrap_or_default();
    let is_used = |spec: &InputSpec| {
        let mut seen = rows.iter().take(SURVEYED_ROWS).chain(rows.get(page.clone()).unwrap_or_default());
        seen.any(|row| row.child(&spec.name).is_some_and(|cell| !cell.is_blank()))
            || field.value().and_then(|table| table.child("columns")?.child(&spec.name)).is_some()
    };
    let is_wanted = |spec: &InputSpec| {
        let mut rivals = specs.iter().filter(|other| other.is_rival_of(spec));
        let stands_for_its_set =
            rivals.next().is_some_and(|first| first.name == spec.name) && !rivals.any(|rival| is_used(rival));
        let was_shown = field.sheet.recall("shown", &column_path(field, spec)).is_some();
        spec.required
            || was_shown
            || stands_for_its_set
            || (specs.len() <= FEW_COLUMNS && !spec.rare)
            || is_used(spec)
    };
    let (mut shown, mut hidden) = (Vec::new(), Vec::new());
    for &spec in &specs {
        let measured = if spec.measured == Some(Measured::Variable) { field.measured } else { spec.measured };
        let column = Column { spec, measured, unit: column_unit(field, spec, measured) };
        if is_wanted(spec) {
            // So that emptying its last cell does not take the column from under the cursor.
            field.sheet.remember("shown", &column_path(field, spec), true);
            shown.push(column);
        } else {
            hidden.push(column);
        }
    }
    (shown, hidden)
}

/// The unit in a column's heading stays for as long as any cell has it.
fn column_unit(field: &Field, spec: &InputSpec, measured: Option<Measured>) -> String {
    if !units::has_menu(measured) || measured == Some(Measured::AnyInRow) {
        return String::new();
    }
    let rows = field.value().and_then(Value::as_list).unwrap_or_default().iter().take(SURVEYED_ROWS);
    let mut typed = rows.filter_map(|row| units::of_number(row.child(&spec.name)?));
    let held = field.sheet.recall("unit", &column_path(field, spec));
    let held = held.as_ref().and_then(Value::as_text);
    let unit = match held.filter(|held| typed.clone().any(|unit| unit == *held)) {
        Some(held) => Some(held),
        None => typed.find(|unit| units::parse(unit, measured).is_some()).or(held),
    };
    if let Some(unit) = unit {
        field.sheet.remember("unit", &column_path(field, spec), unit);
    }
    let inherited = || field.unit.clone().filter(|_| spec.measured == Some(Measured::Variable));
    unit.map(str::to_owned).or_else(inherited).unwrap_or_else(|| field.sheet.units.for_field(measured))
}

fn heading(field: &Field, column: &Column) -> Html {
    let spec = column.spec;
    let has_menu = spec.kind == InputKind::Number
        && units::has_menu(column.measured)
        && column.measured != Some(Measured::AnyInRow)
        && !field.value().is_some_and(rows::is_by_column);
    let old_unit = column.unit.clone();
    let onchange =
        field.callback(move |field, event: Event| relabel(field, spec, &old_unit, &dom::value_of(&event)));
    html! {
        <th scope="col" title={(!spec.help.is_empty()).then(|| spec.help.clone())}>
            <span>{&spec.label}{text::symbol(&spec.symbol)}</span>
            if has_menu {
                <select class="unit" aria-label={format!("Unit of {}", spec.label)} {onchange}>
                    {units::menu(column.measured, &column.unit)}
                </select>
            }
        </th>
    }
}

/// Gives the column's bare numbers another unit. Cells that name their own keep it.
fn relabel(field: &Field, spec: &InputSpec, old_unit: &str, unit: &str) {
    let mut rows = rows::to_list(field.value());
    for row in &mut rows {
        if let Value::Record(row) = row
            && let Some(cell) = row.get_mut(&spec.name)
            && units::of_number(cell) == Some(old_unit)
        {
            *cell = units::join(split_quantity(&link::spell(cell)).0, unit).into();
        }
    }
    field.sheet.remember("unit", &column_path(field, spec), unit);
    replace_rows(field, rows);
}

fn replace_rows(field: &Field, rows: Vec<Value>) {
    field.sheet.forget_within(&field.path);
    field.sheet.remember("notice", &field.path, Value::Null);
    field.replace(if rows.is_empty() { Value::Null } else { rows.into() });
    field.sheet.redraw.force_update();
}

fn row(field: &Field, columns: &[Column], index: usize) -> Html {
    let number = html! { <th scope="row">{index + 1}</th> };
    if let Some(table) = field.value().filter(|table| rows::is_by_column(table)) {
        let row = rows::row_of_columns(table, index);
        let cell =
            |column: &Column| html! { <td class="fixed">{row.get(&column.spec.name).map(link::spell)}</td> };
        return html! { <tr key={index}>{number}{for columns.iter().map(cell)}<td /></tr> };
    }
    let cell = |column: &Column| {
        let cell = Field {
            sheet: field.sheet.clone(),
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
        let kept = rows::to_list(field.value()).into_iter().enumerate().filter(|(row, _)| *row != index);
        replace_rows(field, kept.map(|(_, row)| row).collect());
        if index + 1 == field.value().map_or(0, rows::count) {
            dom::focus_soon(format!(r#"[id="{}"]"#, field.id()));
        }
    });
    html! {
        <tr key={index}>
            {number}
            {columns.iter().map(cell).collect::<Html>()}
            <td><button type="button" class="remove" aria-label={format!("Remove row {}", index + 1)} {onclick}>{"×"}</button></td>
        </tr>
    }
}

fn add_row(field: &Field) {
    let mut rows = rows::to_list(field.value().or(field.spec.default.as_ref()));
    let distributions =
        field.spec.columns.iter().filter(|spec| spec.kind == InputKind::Distribution && spec.required);
    rows.push(
        distributions.map(|spec| (spec.name.clone(), distribution::blank(spec))).collect::<Record>().into(),
    );
    let index = rows.len() - 1;
    turn_to(field, index);
    replace_rows(field, rows);
    dom::focus_soon(format!(r#"[name^="{}.{index}."]"#, field.path));
}

fn tools(field: &Field, hidden: Vec<Column>, count: usize, page: Range<usize>) -> Html {
    let labels: Vec<_> = hidden.iter().map(|column| column.spec.label.clone()).collect();
    let add_column = field.callback(move |field, index: usize| {
        if let Some(column) = hidden.get(index) {
            field.sheet.remember("shown", &column_path(field, column.spec), true);
            field.sheet.redraw.force_update();
        }
    });
    let turn = |label: &'static str, name: &'static str, row: usize| {
        let onclick = field.callback(move |field, _| turn_to(field, row));
        html! { <button type="button" class="quiet" aria-label={name} {onclick}>{label}</button> }
    };
    html! {
        <div class="grid-tools">
            if field.value().is_some_and(rows::is_by_column) {
                {quiet_button("Edit the rows", field.callback(|field, _| replace_rows(field, rows::to_list(field.value()))))}
            } else {
                <button type="button" class="quiet" id={field.id()} onclick={field.callback(|field, _| add_row(field))}>{"+ Add row"}</button>
                if !labels.is_empty() && count > 0 {
                    {controls::action_menu("+ Add column", format!("Add column to {}", field.spec.label), labels, add_column)}
                }
            }
            if count > 1 { {quiet_button("Clear", field.callback(|field, _| replace_rows(field, Vec::new())))} }
            if count > PAGE_ROWS {
                <span class="pager">
                    {turn("Previous", "Previous rows", page.start.saturating_sub(PAGE_ROWS))}
                    <span class="count">{format!("{}–{} of {}", page.start + 1, page.end, text::counted(count, "row"))}</span>
                    {turn("Next", "Next rows", page.end.min(count - 1))}
                </span>
            }
        </div>
    }
}

/// The row and the column's name in the path of something inside the table.
fn locate<'a>(field: &Field, path: &'a str) -> Option<(usize, &'a str)> {
    let mut steps = path.strip_prefix(&field.path)?.strip_prefix('.')?.split('.');
    Some((steps.next()?.parse().ok()?, steps.next().unwrap_or_default()))
}

fn row_problem(field: &Field, problem: &Problem) -> Html {
    let column_named = |name: &str| field.spec.columns.iter().find(|spec| spec.name == name);
    let place =
        locate(field, &problem.input).filter(|(_, name)| name.is_empty() || column_named(name).is_some());
    let Some((row, name)) = place else { return problems::stray(&field.sheet, problem) };
    let (column, path) = (column_named(name), problem.input.clone());
    let go = field.callback(move |field, _| {
        if let Some(column) = column {
            field.sheet.remember("shown", &column_path(field, column), true);
        }
        turn_to(field, row);
        dom::focus_soon(format!(r#"[name^="{path}"]"#));
    });
    html! { <div class="problem"><p role="alert">{&problem.message}</p>{quiet_button(format!("Go to row {}", row + 1), go)}</div> }
}

fn target_path(event: &Event) -> Option<String> {
    event.target()?.dyn_into::<Element>().ok()?.get_attribute("name")
}

fn paste(field: &Field, columns: &[Column], event: Event) {
    let text = event
        .dyn_ref::<ClipboardEvent>()
        .and_then(|event| event.clipboard_data()?.get_data("text/plain").ok());
    let Some(text) = text.filter(|text| text.trim().contains(['\t', '\n'])) else { return };
    let path = target_path(&event).unwrap_or_default();
    let Some((row, name)) = locate(field, &path) else { return };
    event.prevent_default();
    event.stop_propagation();
    let onward = columns.iter().skip_while(|column| column.spec.name != name);
    let onward: Vec<_> = onward.map(|column| (column.spec, column.unit.clone())).collect();
    let mut rows = rows::to_list(field.value());
    match rows::paste(&mut rows, row, &onward, &text) {
        Ok(()) => replace_rows(field, rows),
        Err(notice) => {
            field.sheet.remember("notice", &field.path, notice);
            field.sheet.redraw.force_update();
        }
    }
}

/// Enter and the up and down arrows move along a column, as in a spreadsheet.
fn step_down(field: &Field, event: KeyboardEvent) {
    let is_text = event.target().is_some_and(|target| target.has_type::<web_sys::HtmlInputElement>());
    let path = target_path(&event).filter(|_| is_text).unwrap_or_default();
    let Some((row, name)) = locate(field, &path) else { return };
    let next = match event.key().as_str() {
        "ArrowUp" => row.saturating_sub(1),
        "ArrowDown" | "Enter" => row + 1,
        _ => return,
    };
    event.prevent_default();
    if next < field.value().map_or(0, rows::count) {
        turn_to(field, next);
        dom::focus_soon(format!(r#"[name^="{}.{next}.{name}"]"#, field.path));
    } else if event.key() == "Enter" {
        add_row(field);
    }
}
