//! What a user can do to the shelf.

use shay_schema::Calculation;
use shay_schema::workbook::{Entry, Item, MAX_CALCULATIONS, Workbook};

use super::notices::{self, Notice};
use super::store::{self, new_id};
use super::{database, titled};

pub const NEW_TITLE: &str = "My workbook";

/// Adds a workbook beside those that are there, and returns its id.
pub fn create(workbook: &Workbook) -> String {
    database::ask_to_keep();
    let (name, note) = (workbook.title.clone(), workbook.note.clone());
    let item = Item { id: new_id(), name, note, position: store::shelf().end_of(""), ..Item::default() };
    store::change(&mut |shelf| shelf.put(item.clone()));
    for entry in &workbook.entries {
        add(&item.id, entry);
    }
    item.id
}

/// Adds a calculation at the end of a workbook, and returns its id.
pub fn add(workbook: &str, entry: &Entry) -> Option<String> {
    let id = has_room(workbook).then(new_id)?;
    let item = Item {
        id: id.clone(),
        workbook: workbook.into(),
        name: entry.name.clone(),
        note: entry.note.clone(),
        position: store::shelf().end_of(workbook),
        ..Item::default()
    };
    store::put(item, &entry.calculation);
    Some(id)
}

fn has_room(workbook: &str) -> bool {
    let has_room = store::shelf().within(workbook).len() < MAX_CALCULATIONS;
    if !has_room {
        notices::post(Notice::problem(format!(
            "A workbook holds at most {MAX_CALCULATIONS} calculations. Start another."
        )));
    }
    has_room
}

pub fn edit(id: &str, edit: &dyn Fn(&mut Item)) {
    if let Some(mut item) = store::shelf().get(id).cloned() {
        edit(&mut item);
        store::change(&mut |shelf| shelf.put(item.clone()));
    }
}

pub fn edit_calculation(id: &str, edit: &dyn Fn(&mut Calculation)) {
    if let Some(item) = store::shelf().get(id).cloned()
        && let Some(mut calculation) = store::calculation_of(&item)
    {
        edit(&mut calculation);
        store::put(item, &calculation);
    }
}

/// Puts a copy at `index`. The two share their long inputs until one changes.
pub fn duplicate(id: &str, index: usize) {
    if let Some(item) = store::shelf().get(id).filter(|item| has_room(&item.workbook)) {
        let copy = Item { id: new_id(), name: format!("{} (copy)", item.name), ..item.clone() };
        store::change(&mut |shelf| {
            shelf.put(copy.clone());
            shelf.move_to(&copy.id, index);
        });
    }
}

/// Moves a workbook or a calculation to the bin.
pub fn delete(id: &str) {
    if let Some(item) = store::shelf().get(id) {
        edit(id, &|item| item.deleted = true);
        notices::post(Notice::deletion(format!("“{:.80}” is in the bin.", titled(&item.name)), id));
    }
}

/// Takes an item out of the bin. A calculation whose workbook is gone gets a new one.
pub fn restore(id: &str) {
    let shelf = store::shelf();
    let Some(item) = shelf.get(id) else { return };
    let is_homeless = !item.workbook.is_empty() && shelf.get(&item.workbook).is_none();
    let home = is_homeless.then(|| create(&Workbook { title: item.name.clone(), ..Workbook::default() }));
    let workbook = home.unwrap_or_else(|| item.workbook.clone());
    if workbook.is_empty() || has_room(&workbook) {
        edit(id, &|item| (item.deleted, item.workbook) = (false, workbook.clone()));
    }
}
