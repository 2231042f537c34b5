//! One file on its way into an input: it is read again whenever the user changes how, and used once it can be.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, Reflect};
use shay_schema::import::{Imported, MAX_FILE_BYTES, file_too_large};
use shay_schema::{Problem, Record, Value, js};
use wasm_bindgen::JsValue;
use web_sys::File;
use yew::prelude::*;

use super::ImporterProps;
use crate::dom;
use crate::edit::Edit;
use crate::engine::{Caller, Lane, Reply};

const UNREADABLE: &str = "The file could not be read. It may be a folder, have changed since it was chosen, or be too large for this device.";

/// What an importer keeps from one drawing to the next.
pub struct Desk {
    pub props: RefCell<ImporterProps>,
    pub session: RefCell<Option<Session>>,
    caller: Caller,
    redraw: UseForceUpdateHandle,
}

pub struct Session {
    pub name: String,
    /// A `File`, which only the worker opens, or text.
    file: JsValue,
    /// As `readTable` takes them.
    pub options: Record,
    pub answer: Option<Imported>,
    /// While it is being read, the share that is done.
    pub progress: Option<f64>,
    pub is_open: bool,
    /// The input and its unit as they were, for Undo.
    before: (Value, Value),
    /// What the file has put in the input.
    used: Option<Value>,
}

impl Session {
    pub fn is_used(&self) -> bool {
        self.used.is_some()
    }

    /// The preview then takes the place of the editor.
    pub fn is_previewing(&self) -> bool {
        self.is_open && self.answer.as_ref().is_some_and(|answer| answer.preview.is_some())
    }
}

impl Desk {
    pub fn new(props: ImporterProps, redraw: UseForceUpdateHandle) -> Self {
        Self { props: props.into(), session: None.into(), caller: Caller::new(Lane::Tools), redraw }
    }

    /// It holds the desk weakly, so that leaving the page abandons the reading.
    pub fn callback<T>(self: &Rc<Self>, act: impl Fn(&Rc<Self>, T) + 'static) -> Callback<T> {
        let desk = Rc::downgrade(self);
        Callback::from(move |argument| {
            if let Some(desk) = desk.upgrade() {
                act(&desk, argument);
            }
        })
    }

    pub fn id(&self, part: &str) -> String {
        format!("import-{}-{part}", self.props.borrow().path)
    }

    pub fn selector(&self, part: &str) -> String {
        format!(r#"[id="{}"]"#, self.id(part))
    }

    fn input(&self, path: Option<&str>) -> Value {
        path.and_then(|path| self.props.borrow().inputs.at(path).cloned()).unwrap_or_default()
    }

    pub fn begin_file(self: &Rc<Self>, file: File) {
        let size = file.size();
        self.begin(file.name(), file.into(), Record::new());
        if size > MAX_FILE_BYTES as f64 {
            self.caller.stop();
            self.receive(Imported::refused(Problem::new("", file_too_large(size))));
        } else {
            self.read();
        }
    }

    pub fn begin_text(self: &Rc<Self>, text: &str) {
        let columns = self.props.borrow().columns.clone();
        self.begin("Pasted text".into(), text.into(), Record::new().with("without_header", columns));
        self.read();
    }

    fn begin(&self, name: String, file: JsValue, options: Record) {
        let props = self.props.borrow();
        let before = (self.input(Some(&props.path)), self.input(props.unit_input.as_deref()));
        // The grid shows at a glance what became of a paste, unless something needs saying.
        let is_open = !file.is_string();
        let session =
            Session { name, file, options, answer: None, progress: None, is_open, before, used: None };
        self.session.replace(Some(session));
    }

    fn with_session(&self, change: impl FnOnce(&mut Session)) {
        if let Some(session) = self.session.borrow_mut().as_mut() {
            change(session);
        }
        self.redraw.force_update();
    }

    /// Changes the options, and reads the file again.
    pub fn change(self: &Rc<Self>, change: &dyn Fn(&mut Record)) {
        self.with_session(|session| change(&mut session.options));
        self.read();
    }

    fn read(self: &Rc<Self>) {
        let props = self.props.borrow().clone();
        let listener = self.callback(|desk, reply| match reply {
            Reply::Progress(share) => desk.with_session(|session| session.progress = Some(share)),
            Reply::Result(result) if let Some(imported) = imported(result.clone()) => desk.receive(imported),
            _ => desk.receive(Imported::refused(Problem::new("", UNREADABLE))),
        });
        // An earlier reading, under other options, must not be taken for this one.
        self.caller.stop();
        self.with_session(|session| {
            session.progress = Some(0.0);
            let (id, path) = (props.calculator.as_str().into(), props.path.as_str().into());
            let arguments = Array::of4(&id, &path, &session.file, &js::record_to_js(&session.options));
            self.caller.call("readTable", arguments, listener);
        });
    }

    fn receive(&self, mut imported: Imported) {
        let value = imported.ok.then(|| std::mem::take(&mut imported.value));
        let unit = imported.unit.clone().map_or(Value::Null, Value::from);
        let is_partial = imported.preview.as_ref().is_some_and(super::preview::leaves_something_out);
        self.with_session(|session| {
            session.is_open |= !imported.ok || is_partial;
            session.used = value.clone().or(session.used.take());
            (session.answer, session.progress) = (Some(imported), None);
        });
        if let Some(value) = value {
            self.put(value, unit);
        }
    }

    fn put(&self, value: Value, unit: Value) {
        let props = self.props.borrow().clone();
        let edit = Edit::click(props.path.as_str(), value);
        props.on_edit.emit(match props.unit_input {
            Some(name) => edit.and(name.as_str(), unit),
            None => edit,
        });
    }

    pub fn show(&self, is_open: bool) {
        self.with_session(|session| session.is_open = is_open);
        dom::focus_soon(self.selector("toggle"));
    }

    /// Puts the input back as it was.
    pub fn cancel(&self) {
        if let Some(Session { before: (value, unit), used: Some(_), .. }) = self.end() {
            self.put(value, unit);
        }
        dom::focus_soon(self.selector("file"));
    }

    /// Once the input has been changed by other means, the file no longer describes it.
    pub fn end_if_overtaken(&self) {
        let props = self.props.borrow().clone();
        let is_overtaken = self.session.borrow().as_ref().is_some_and(|session| {
            session.used.as_ref().unwrap_or(&session.before.0)
                != props.inputs.at(&props.path).unwrap_or(&Value::Null)
        });
        if is_overtaken {
            self.end();
        }
    }

    fn end(&self) -> Option<Session> {
        self.caller.stop();
        let session = self.session.take();
        self.redraw.force_update();
        session
    }
}

fn imported(result: JsValue) -> Option<Imported> {
    let value = js::from_js(&Reflect::get(&result, &"value".into()).ok()?).ok()?;
    Some(Imported { value, ..serde_wasm_bindgen::from_value(result).ok()? })
}
