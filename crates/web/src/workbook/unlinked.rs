//! Keeps inputs that are too long for a link, so that a reload does not lose them. The latest few lie in the bin.

use std::cell::RefCell;

use shay_schema::workbook::Item;
use shay_schema::{Calculation, Record};

use super::entry::lasting;
use super::store;
use crate::book::book;

/// Stands where their workbook's id would. No workbook has it.
const UNLINKED: &str = "unlinked";
const MOST_KEPT: usize = 5;

thread_local! {
    /// The id of the item that follows this tab's edits.
    static CURRENT: RefCell<String> = const { RefCell::new(String::new()) };
}

pub(super) fn owns(item: &Item) -> bool {
    item.workbook == UNLINKED
}

/// Stores a calculation, and returns the key under which [`recall`] finds its long inputs.
pub fn keep(calculation: &Calculation) -> String {
    let current = CURRENT.with_borrow(|id| store::shelf().get(id).cloned());
    let item =
        current.filter(|item| owns(item) && item.calculator == calculation.calculator).unwrap_or_else(|| {
            let name =
                book().calculator(&calculation.calculator).map(|spec| spec.title.clone()).unwrap_or_default();
            Item {
                id: store::new_id(),
                workbook: UNLINKED.into(),
                name,
                position: js_sys::Date::now(),
                ..Item::default()
            }
        });
    CURRENT.set(item.id.clone());
    store::put(item, &lasting(calculation))
}

pub(super) fn drop_oldest() {
    for old in store::shelf().within(UNLINKED).iter().rev().skip(MOST_KEPT) {
        store::change(&mut |shelf| shelf.remove(&old.id));
    }
}

/// The next inputs to be kept belong to another visit, and must not replace these.
pub fn leave() {
    CURRENT.take();
}

/// The long inputs that were kept under a key, where this browser still has them.
pub async fn recall(key: &str) -> Option<Record> {
    store::data(key).await
}
