//! Lets the ordinary fields edit a table that is held by column, without ever turning all of it into rows.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use shay_schema::{Calculation, Record, Value};

use super::split_path;
use crate::edit::Edit;
use crate::form::field::Field;
use crate::form::units::UnitGuesses;
use crate::form::{FormProps, Sheet, rows};

/// The table as a form of its own that holds just these rows, or `None` if it is held by row anyway.
pub fn as_rows(field: &Field, page: Range<usize>) -> Option<Field> {
    let table = field.value().filter(|table| rows::is_by_column(table))?;
    let shown: Record = page.map(|index| (index.to_string(), as_typed(field, table, index).into())).collect();
    let mut window = Calculation::default();
    window.set(&field.path, shown.into());
    let sheet = Sheet {
        props: FormProps {
            inputs: window.inputs,
            on_edit: field.callback(pass_on),
            ..field.sheet.props.clone()
        },
        latest: field.sheet.latest.clone(),
        memory: field.sheet.memory.clone(),
        redraw: field.sheet.redraw.clone(),
        units: UnitGuesses::new(&[], &Record::new(), None),
        placed: Default::default(),
    };
    Some(Field { sheet: Rc::new(sheet), ..field.clone() })
}

/// A column keeps only the number, but `12.` must stay in its box for the next digit to follow.
fn as_typed(field: &Field, table: &Value, index: usize) -> Record {
    let cell = |(name, held): (&str, &Value)| {
        let number = |cell: &Value| rows::bare(cell.clone(), rows::unit_of_column(table, name));
        let typed = field.sheet.recall("typed cell", &format!("{}.{index}.{name}", field.path));
        (name.to_owned(), typed.filter(|typed| number(typed) == number(held)).unwrap_or_else(|| held.clone()))
    };
    rows::row(table, index).iter().map(cell).collect()
}

fn pass_on(field: &Field, edit: Edit) {
    let mut table = None;
    for (path, value) in edit.changes {
        let (Some(old), Some((index, rest))) = (table.as_ref().or(field.value()), split_path(field, &path))
        else {
            continue;
        };
        let mut row = Calculation::new("", rows::row(old, index));
        row.set(rest, value.clone());
        table = Some(rows::splice(
            old,
            &field.spec.columns,
            index..index + 1,
            &[Arc::unwrap_or_clone(row.inputs)],
        ));
        field.sheet.remember("typed cell", &path, value);
    }
    if let Some(table) = table {
        field.sheet.emit(Edit::new(edit.gesture, &field.path, table));
        field.sheet.redraw.force_update();
    }
}
