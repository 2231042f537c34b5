//! The browser's IndexedDB, which unlike `localStorage` has room for long data and has transactions.

use std::cell::RefCell;

use js_sys::{Array, Promise, Reflect};
use shay_schema::workbook::{Item, Shelf};
use shay_schema::{Record, Value, js};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::EventTarget;

const NAME: &str = "shay";
const VERSION: u32 = 1;
/// The stores: items by their ids, and long inputs by their keys.
const ITEMS: &str = "items";
const DATA: &str = "data";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = EventTarget)]
    type Request;
    #[derive(Clone)]
    #[wasm_bindgen(extends = EventTarget)]
    type Connection;
    #[wasm_bindgen(extends = EventTarget)]
    type RawTransaction;
    type Table;

    #[wasm_bindgen(catch, js_namespace = indexedDB, js_name = open)]
    fn open_database(name: &str, version: u32) -> Result<Request, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn result(this: &Request) -> JsValue;
    #[wasm_bindgen(method, catch, js_name = createObjectStore)]
    fn create_table(this: &Connection, name: &str) -> Result<Table, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn transaction(this: &Connection, tables: &Array, mode: &str) -> Result<RawTransaction, JsValue>;
    #[wasm_bindgen(method)]
    fn close(this: &Connection);
    #[wasm_bindgen(method, catch, js_name = objectStore)]
    fn table(this: &RawTransaction, name: &str) -> Result<Table, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn abort(this: &RawTransaction) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch)]
    fn get(this: &Table, key: &str) -> Result<Request, JsValue>;
    #[wasm_bindgen(method, catch, js_name = getAll)]
    fn get_all(this: &Table) -> Result<Request, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn put(this: &Table, value: &JsValue, key: &str) -> Result<Request, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn delete(this: &Table, key: &str) -> Result<Request, JsValue>;
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<Promise, JsValue>;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    Full,
    /// A later Shay has changed how things are stored.
    Newer,
    Blocked,
}

/// Everything in it happens, or nothing does.
pub struct Transaction(RawTransaction);

thread_local! {
    static CONNECTION: RefCell<Option<Connection>> = const { RefCell::new(None) };
}

impl From<JsValue> for Fault {
    fn from(error: JsValue) -> Self {
        // The connection may be what failed, so the next attempt makes a new one.
        disconnect();
        match property(&error, "name").as_string().as_deref() {
            Some("QuotaExceededError") => Self::Full,
            Some("VersionError") => Self::Newer,
            _ => Self::Blocked,
        }
    }
}

fn property(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Waits for the first of two events, of which the second is a failure.
async fn outcome(target: &EventTarget, success: &str, failure: &str) -> Result<(), Fault> {
    let settled = Promise::new(&mut |resolve, reject| {
        let _ = target.add_event_listener_with_callback(success, &resolve);
        let _ = target.add_event_listener_with_callback(failure, &reject);
    });
    JsFuture::from(settled).await.map(drop).map_err(|_| property(target, "error").into())
}

async fn answer(request: Request) -> Result<JsValue, Fault> {
    outcome(&request, "success", "error").await?;
    Ok(request.result())
}

fn disconnect() {
    if let Some(connection) = CONNECTION.take() {
        connection.close();
    }
}

async fn connect() -> Result<Connection, Fault> {
    if let Some(connection) = CONNECTION.with_borrow(Clone::clone) {
        return Ok(connection);
    }
    let request = open_database(NAME, VERSION)?;
    let create = Closure::once_into_js(|event: JsValue| {
        let connection: Connection = property(&property(&event, "target"), "result").unchecked_into();
        [ITEMS, DATA].iter().try_for_each(|name| connection.create_table(name).map(drop))
    });
    request.add_event_listener_with_callback("upgradeneeded", create.unchecked_ref())?;
    let connection: Connection = answer(request).await?.unchecked_into();
    // A later Shay in another tab cannot start while this connection is open.
    for event in ["versionchange", "close"] {
        let listener = Closure::<dyn Fn()>::new(disconnect).into_js_value();
        connection.add_event_listener_with_callback(event, listener.unchecked_ref())?;
    }
    disconnect();
    CONNECTION.set(Some(connection.clone()));
    Ok(connection)
}

/// Asks the browser not to clear what is stored when its disk runs short. It may say no.
pub fn ask_to_keep() {
    if let Ok(asked) = persist() {
        wasm_bindgen_futures::spawn_local(async { drop(JsFuture::from(asked).await) });
    }
}

impl Transaction {
    pub async fn begin(writes: bool) -> Result<Self, Fault> {
        let tables = Array::of2(&ITEMS.into(), &DATA.into());
        Ok(Self(connect().await?.transaction(&tables, if writes { "readwrite" } else { "readonly" })?))
    }

    /// Every item, and how many could not be read. Those stay where they are.
    pub async fn shelf(&self) -> Result<(Shelf, usize), Fault> {
        let stored: Array = answer(self.0.table(ITEMS)?.get_all()?).await?.unchecked_into();
        let (mut shelf, mut damaged) = (Shelf::default(), 0);
        for item in stored {
            match serde_wasm_bindgen::from_value(item) {
                Ok(item) => shelf.put(item),
                Err(_) => damaged += 1,
            }
        }
        Ok((shelf, damaged))
    }

    pub async fn data(&self, key: &str) -> Result<Option<Record>, Fault> {
        let stored = js::from_js(&answer(self.0.table(DATA)?.get(key)?).await?);
        Ok(if let Ok(Value::Record(inputs)) = stored { Some(inputs) } else { None })
    }

    /// Turns the stored shelf, `before`, into `after`. `data` gives the long inputs of a key that is new.
    pub async fn commit(
        self,
        before: &Shelf,
        after: &Shelf,
        data: &dyn Fn(&str) -> Option<JsValue>,
    ) -> Result<(), Fault> {
        if let Err(error) = self.write(before, after, data) {
            // It may have ended already.
            let _ = self.0.abort();
            return Err(error.into());
        }
        outcome(&self.0, "complete", "abort").await
    }

    fn write(
        &self,
        before: &Shelf,
        after: &Shelf,
        data: &dyn Fn(&str) -> Option<JsValue>,
    ) -> Result<(), JsValue> {
        let (items, long) = (self.0.table(ITEMS)?, self.0.table(DATA)?);
        let has_data = |item: &Item| !item.data.is_empty();
        for old in before.items().filter(|old| after.get(&old.id) != Some(old)) {
            items.delete(&old.id)?;
            if has_data(old) && !after.needs(&old.data) {
                long.delete(&old.data)?;
            }
        }
        for new in after.items().filter(|new| before.get(&new.id) != Some(new)) {
            items.put(&serde_wasm_bindgen::to_value(new)?, &new.id)?;
            if has_data(new)
                && !before.needs(&new.data)
                && let Some(inputs) = data(&new.data)
            {
                long.put(&inputs, &new.data)?;
            }
        }
        Ok(())
    }
}
