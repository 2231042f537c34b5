//! Which of a table's columns are on show, and the unit in each heading.

use std::ops::Range;

use shay_schema::{InputKind, InputSpec, Measured, Value, link};
use shay_units::{join_quantity, split_quantity};
use yew::prelude::*;

use crate::edit::Edit;
use crate::form::field::Field;
use crate::form::group::Group;
use crate::form::{controls, rows, units};
use crate::{dom, text};

/// Rows that are looked at to learn which columns are in use.
const SURVEYED_ROWS: usize = 1_000;
/// A table of no more columns than this shows even the optional ones.
const FEW_COLUMNS: usize = 3;

#[derive(Clone)]
pub struct Column {
    pub spec: &'static InputSpec,
    pub measured: Option<Measured>,
    /// Of its bare numbers.
    pub unit: String,
}

fn column_path(field: &Field, spec: &InputSpec) -> String {
    format!("{}:{}", field.path, spec.name)
}

fn is_used(field: &Field, spec: &InputSpec, page: &Range<usize>) -> bool {
    let rows = field.value().and_then(Value::as_list).unwrap_or_default();
    let mut seen = rows.iter().take(SURVEYED_ROWS).chain(rows.get(page.clone()).unwrap_or_default());
    seen.any(|row| row.child(&spec.name).is_some_and(|cell| !cell.is_blank()))
        || field.value().and_then(|table| table.child("columns")?.child(&spec.name)).is_some()
}

/// The columns on show, and those that can be added.
pub fn shown_and_hidden(field: &Field, page: &Range<usize>) -> (Vec<Column>, Vec<Column>) {
    let top = Group::top(&field.sheet);
    let specs: Vec<_> = field.spec.columns.iter().filter(|spec| top.meets_condition(spec)).collect();
    let is_wanted = |spec: &InputSpec| {
        let mut rivals = specs.iter().filter(|other| other.is_rival_of(spec));
        let stands_for_its_set = rivals.next().is_some_and(|first| first.name == spec.name)
            && !rivals.any(|rival| is_used(field, rival, page));
        let was_shown = field.sheet.recall("shown", &column_path(field, spec)) == Some(true.into());
        (spec.required && spec.with.is_none())
            || was_shown
            || stands_for_its_set
            || (specs.len() <= FEW_COLUMNS && !spec.rare && spec.with.is_none())
            || is_used(field, spec, page)
    };
    let (mut shown, mut hidden) = (Vec::new(), Vec::new());
    for &spec in &specs {
        let measured = if spec.measured == Some(Measured::Variable) { field.measured } else { spec.measured };
        let column = Column { spec, measured, unit: column_unit(field, spec, measured) };
        let is_led = spec.required
            && shown.iter().any(|leader: &Column| spec.with.as_ref() == Some(&leader.spec.name));
        if is_wanted(spec) || is_led {
            // So that emptying its last cell does not take the column from under the cursor.
            show(field, spec);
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
    if let Some(table) = field.value().filter(|table| rows::is_by_column(table)) {
        return rows::unit_of_column(table, &spec.name).into();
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

pub fn heading(field: &Field, column: &Column) -> Html {
    let spec = column.spec;
    let has_menu = spec.kind == InputKind::Number
        && units::has_menu(column.measured)
        && column.measured != Some(Measured::AnyInRow);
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
    if field.value().is_some_and(rows::is_by_column) {
        return field.sheet.emit(Edit::click(format!("{}.units.{}", field.path, spec.name), unit));
    }
    let mut rows = rows::to_list(field.value());
    for row in &mut rows {
        if let Value::Record(row) = row
            && let Some(cell) = row.get_mut(&spec.name)
            && units::of_number(cell) == Some(old_unit)
        {
            *cell = join_quantity(split_quantity(&link::spell(cell)).0, unit).into();
        }
    }
    field.sheet.remember("unit", &column_path(field, spec), unit);
    field.replace(rows);
    field.sheet.redraw.force_update();
}

pub fn show(field: &Field, spec: &InputSpec) {
    field.sheet.remember("shown", &column_path(field, spec), true);
}

pub fn forget(field: &Field) {
    let of_columns = format!(" {}:", field.path);
    field.sheet.memory.borrow_mut().retain(|key, _| !key.contains(&of_columns));
}

/// The name under which `readTable` knows a column.
pub fn import_key(spec: &InputSpec) -> String {
    if spec.kind == InputKind::Distribution { format!("{}.family", spec.name) } else { spec.name.clone() }
}

/// Offers to add each hidden column, and to remove each optional one that holds anything.
pub fn menu(field: &Field, shown: &[Column], hidden: &[Column]) -> Html {
    let filled = shown.iter().filter(|column| !column.spec.required && is_used(field, column.spec, &(0..0)));
    let offers: Vec<_> = hidden
        .iter()
        .map(|column| (true, column.spec))
        .chain(filled.map(|column| (false, column.spec)))
        .collect();
    if offers.is_empty() {
        return Html::default();
    }
    let label = |(is_added, spec): &(bool, &InputSpec)| {
        format!("{}: {}", if *is_added { "Add" } else { "Remove" }, spec.label)
    };
    let labels = offers.iter().map(label).collect();
    let on_pick = field.callback(move |field, index: usize| {
        match offers[index] {
            (true, spec) => show(field, spec),
            (false, spec) => remove(field, spec),
        }
        field.sheet.redraw.force_update();
    });
    controls::action_menu("Columns", format!("Columns of {}", field.spec.label), labels, on_pick)
}

fn remove(field: &Field, spec: &InputSpec) {
    field.sheet.remember("shown", &column_path(field, spec), false);
    if field.value().is_some_and(rows::is_by_column) {
        return field.sheet.emit(Edit::click(format!("{}.columns.{}", field.path, spec.name), Value::Null));
    }
    let mut rows = rows::to_list(field.value());
    for row in &mut rows {
        if let Value::Record(row) = row {
            row.remove(&spec.name);
        }
    }
    field.replace(rows);
}
