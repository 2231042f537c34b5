//! This tab's copy of the shelf. A change shows at once, and is then merged into what is stored.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use shay_schema::workbook::{Entry, Item, Shelf, Workbook, is_same_data, merge};
use shay_schema::{Calculation, Record, js};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::EventTarget;
use yew::prelude::*;

use super::database::{Fault, Transaction};
use super::notices::{self, Notice};
use super::unlinked;
use crate::text;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = EventTarget)]
    type BroadcastChannel;
    #[wasm_bindgen(constructor, catch)]
    fn new(name: &str) -> Result<BroadcastChannel, JsValue>;
    #[wasm_bindgen(method, catch, js_name = postMessage)]
    fn post(this: &BroadcastChannel, message: &str) -> Result<(), JsValue>;
}

#[derive(Default)]
struct Store {
    /// What was stored when this tab last looked.
    base: Shelf,
    shelf: Rc<Shelf>,
    /// Long inputs by their keys. `None` while they are being fetched.
    data: BTreeMap<String, Option<Rc<Record>>>,
    /// By id, each with the item that it was made from.
    calculations: BTreeMap<String, (Item, Calculation)>,
    is_started: bool,
    is_loaded: bool,
    is_syncing: bool,
    wants_sync: bool,
    wants_retry: bool,
    fault: Option<Fault>,
    damaged: usize,
    watchers: Vec<Callback<()>>,
    other_tabs: Option<BroadcastChannel>,
}

thread_local! {
    static STORE: RefCell<Store> = RefCell::default();
}

/// The shelf as it stands. The component is drawn again whenever anything here changes.
#[hook]
pub fn use_shelf() -> Rc<Shelf> {
    let redraw = use_force_update();
    use_effect_with((), move |()| {
        let watcher = Callback::from(move |()| redraw.force_update());
        STORE.with_borrow_mut(|store| store.watchers.push(watcher.clone()));
        sync();
        move || {
            STORE.with_borrow_mut(|store| store.watchers.retain(|other| *other != watcher));
            Timeout::new(0, || STORE.with_borrow_mut(Store::release_memory)).forget();
        }
    });
    shelf()
}

pub fn shelf() -> Rc<Shelf> {
    STORE.with_borrow(|store| store.shelf.clone())
}

/// Whether storage has answered, if only with a fault.
pub fn is_loaded() -> bool {
    STORE.with_borrow(|store| store.is_loaded)
}

pub fn is_saved() -> bool {
    STORE.with_borrow(|store| store.base == *store.shelf)
}

pub fn fault() -> Option<Fault> {
    STORE.with_borrow(|store| store.fault)
}

pub fn new_id() -> String {
    // Each draw has at least 32 random bits.
    let draw = || (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
    format!("{:08x}{:08x}", draw(), draw())
}

pub fn change(change: &mut dyn FnMut(&mut Shelf)) {
    STORE.with_borrow_mut(|store| change(Rc::make_mut(&mut store.shelf)));
    sync();
    redraw();
}

/// Puts an item on the shelf, holding a calculation. Returns the key of its long inputs.
pub fn put(mut item: Item, calculation: &Calculation) -> String {
    let long = item.hold(calculation);
    STORE.with_borrow_mut(|store| {
        let known = store.data.get(&item.data).and_then(Option::as_ref);
        if !known.is_some_and(|known| is_same_data(known, &long)) {
            item.data.clear();
            if !long.is_empty() {
                item.data = new_id();
                store.data.insert(item.data.clone(), Some(Rc::new(long)));
            }
        }
        store.calculations.insert(item.id.clone(), (item.clone(), calculation.clone()));
    });
    change(&mut |shelf| shelf.put(item.clone()));
    item.data
}

/// An item's calculation, or `None` while its long inputs are being fetched.
pub fn calculation_of(item: &Item) -> Option<Calculation> {
    STORE.with_borrow_mut(|store| {
        if let Some((source, calculation)) = store.calculations.get(&item.id)
            && source.has_calculation_of(item)
        {
            return Some(calculation.clone());
        }
        let long = match store.data.get(&item.data) {
            _ if item.data.is_empty() => Rc::default(),
            Some(long) => long.clone()?,
            None => {
                store.data.insert(item.data.clone(), None);
                spawn_local(fetch(item.data.clone(), item.name.clone()));
                return None;
            }
        };
        let calculation = item.calculation(&long);
        store.calculations.insert(item.id.clone(), (item.clone(), calculation.clone()));
        Some(calculation)
    })
}

/// A whole workbook, or `None` while any of its long inputs are being fetched.
pub fn gather(id: &str) -> Option<Workbook> {
    let shelf = shelf();
    let entry = |item: &Item| {
        Some(Entry { calculation: calculation_of(item)?, name: item.name.clone(), note: item.note.clone() })
    };
    // Every one is asked for before any is missed, so that they are fetched together.
    let entries: Vec<_> = shelf.within(id).into_iter().map(entry).collect();
    let Item { name, note, .. } = shelf.get(id)?.clone();
    Some(Workbook { title: name, note, entries: entries.into_iter().collect::<Option<_>>()? })
}

/// The long inputs of a key, where this browser has them.
pub async fn data(key: &str) -> Option<Record> {
    let held = STORE.with_borrow(|store| store.data.get(key).cloned().flatten());
    if let Some(held) = held {
        return Some(Record::clone(&held));
    }
    Transaction::begin(false).await.ok()?.data(key).await.ok()?
}

async fn fetch(key: String, name: String) {
    let long = data(&key).await.unwrap_or_else(|| {
        notices::post(Notice::problem(format!(
            "The long inputs of “{name:.80}” could not be read from this browser. Its other inputs are kept. Open the workbook's file if you have one, or import the data again."
        )));
        Record::new()
    });
    STORE.with_borrow_mut(|store| store.data.insert(key, Some(Rc::new(long))));
    redraw();
}

pub fn redraw() {
    STORE.with_borrow(|store| store.watchers.clone()).iter().for_each(|watcher| watcher.emit(()));
}

/// Stores this tab's changes and takes in other tabs'. One exchange runs at a time.
fn sync() {
    let is_running = STORE.with_borrow_mut(|store| {
        if !std::mem::replace(&mut store.is_started, true) {
            store.other_tabs = listen();
        }
        store.wants_sync = true;
        std::mem::replace(&mut store.is_syncing, true)
    });
    if is_running {
        return;
    }
    spawn_local(async {
        while STORE.with_borrow_mut(|store| std::mem::take(&mut store.wants_sync)) {
            // A write that fails takes up room for a while, so it is not tried again at every key.
            let mut fault = match fault() {
                Some(Fault::Full)
                    if !STORE.with_borrow_mut(|store| std::mem::take(&mut store.wants_retry)) =>
                {
                    Some(Fault::Full)
                }
                _ => exchange(false).await.err(),
            };
            if fault == Some(Fault::Full) && exchange(true).await.is_ok() {
                STORE.with_borrow_mut(Store::give_up_unlinked);
                fault = fault.filter(|_| !is_saved());
            }
            STORE.with_borrow_mut(|store| (store.fault, store.is_loaded) = (fault, true));
            unlinked::drop_oldest();
            redraw();
        }
        STORE.with_borrow_mut(|store| store.is_syncing = false);
    });
}

/// Tries to store everything, since there may be room now.
pub fn retry() {
    STORE.with_borrow_mut(|store| store.wants_retry = true);
    sync();
}

fn listen() -> Option<BroadcastChannel> {
    let guard = |event: &Event| {
        let has_work = STORE.with_borrow(|store| {
            store.shelf.items().any(|item| store.base.get(&item.id) != Some(item) && !unlinked::owns(item))
        });
        if has_work {
            event.prevent_default();
        }
    };
    EventListener::new_with_options(
        &window(),
        "beforeunload",
        EventListenerOptions::enable_prevent_default(),
        guard,
    )
    .forget();
    // A tab that was asleep, or was opened from a file, may have heard nothing.
    EventListener::new(&window(), "focus", |_| sync()).forget();
    EventListener::new(&document(), "visibilitychange", |_| sync()).forget();
    let channel = BroadcastChannel::new("shay-workbooks").ok()?;
    EventListener::new(&channel, "message", |_| sync()).forget();
    Some(channel)
}

/// With `is_short_of_room`, new long inputs wait, so that they do not hold up every other change.
async fn exchange(is_short_of_room: bool) -> Result<(), Fault> {
    let (base, mut sent) = STORE.with_borrow(|store| (store.base.clone(), Shelf::clone(&store.shelf)));
    if is_short_of_room {
        for item in shelf().items().filter(|item| !item.data.is_empty() && !base.needs(&item.data)) {
            match base.get(&item.id) {
                Some(stored) => sent.put(stored.clone()),
                None => sent.remove(&item.id),
            }
        }
    }
    // Held now, since a later edit may replace them before they are written.
    let data = STORE.with_borrow(|store| store.data.clone());
    let writes = sent != base;
    let transaction = Transaction::begin(writes).await?;
    let (stored, damaged) = transaction.shelf().await?;
    let (merged, has_clashed) = merge(&base, &sent, &stored, &mut new_id);
    transaction.commit(&stored, &merged, &|key| Some(js::record_to_js(data.get(key)?.as_ref()?))).await?;

    let (has_clashed, is_damage_new) = STORE.with_borrow_mut(|store| {
        let (shelf, has_clashed_since) = merge(&sent, &store.shelf, &merged, &mut new_id);
        store.data.retain(|key, _| shelf.needs(key));
        store.calculations.retain(|id, _| shelf.get(id).is_some());
        store.wants_sync |= has_clashed_since;
        (store.base, store.shelf) = (merged, Rc::new(shelf));
        if let Some(channel) = store.other_tabs.as_ref().filter(|_| writes) {
            let _ = channel.post("");
        }
        (has_clashed || has_clashed_since, std::mem::replace(&mut store.damaged, damaged) < damaged)
    });
    if has_clashed {
        notices::post(Notice::problem(
            "Another tab changed the same thing meanwhile. Both versions are kept.",
        ));
    }
    if is_damage_new {
        let count = text::counted(damaged, "stored item");
        notices::post(Notice::problem(format!("{count} could not be read. Nothing has been erased.")));
    }
    Ok(())
}

impl Store {
    /// They were kept only as a courtesy, and their page says to save them to a file.
    fn give_up_unlinked(&mut self) {
        for item in
            self.shelf.clone().items().filter(|item| unlinked::owns(item) && !self.base.needs(&item.data))
        {
            Rc::make_mut(&mut self.shelf).remove(&item.id);
        }
    }

    fn release_memory(&mut self) {
        if self.watchers.is_empty() && self.base == *self.shelf {
            self.data.clear();
            self.calculations.clear();
        }
    }
}
