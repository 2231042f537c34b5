//! Joins one tab's changes to those that another has stored meanwhile, losing neither.

use super::{Item, Shelf};

/// `mine` and `theirs` both grew from `base`. Where both changed the same text, the result has both texts;
/// where both changed the same inputs, it has both calculations, and `new_id` names the second.
/// The flag says whether either happened.
pub fn merge(
    base: &Shelf,
    mine: &Shelf,
    theirs: &Shelf,
    new_id: &mut dyn FnMut() -> String,
) -> (Shelf, bool) {
    let (mut merged, mut has_clashed) = (theirs.clone(), false);
    for erased in base.items().filter(|item| mine.get(&item.id).is_none()) {
        if theirs.get(&erased.id) == Some(erased) {
            merged.remove(&erased.id);
        }
    }
    for own in mine.items().filter(|item| base.get(&item.id) != Some(item)) {
        let (Some(old), Some(other)) = (base.get(&own.id), theirs.get(&own.id)) else {
            merged.put(own.clone());
            continue;
        };
        let mut text = |old: &String, own: &String, other: &String, between: &str| {
            let clashes = own != old && other != old && own != other;
            has_clashed |= clashes;
            if clashes { format!("{other}{between}{own}") } else { changed(old, own, other) }
        };
        let name = text(&old.name, &own.name, &other.name, " / ");
        let note = text(&old.note, &own.note, &other.note, "\n\n");
        let holder = if own.has_inputs_of(old) { other } else { own };
        if !holder.has_inputs_of(other) && !other.has_inputs_of(old) {
            has_clashed = true;
            merged.put(Item {
                id: new_id(),
                name: format!("{} (from another tab)", other.name),
                ..other.clone()
            });
        }
        merged.put(Item {
            name,
            note,
            workbook: changed(&old.workbook, &own.workbook, &other.workbook),
            position: changed(&old.position, &own.position, &other.position),
            deleted: changed(&old.deleted, &own.deleted, &other.deleted),
            extras: changed(&old.extras, &own.extras, &other.extras),
            ..holder.clone()
        });
    }
    (merged, has_clashed)
}

fn changed<T: Clone + PartialEq>(old: &T, own: &T, other: &T) -> T {
    if own == old { other } else { own }.clone()
}
