//! The calculators and chapters, as the engine describes them. They are read once and kept for good.

use std::cell::{Cell, OnceCell};
use std::ops::Deref;
use std::rc::Rc;

use js_sys::Array;
use shay_schema::{Calculation, CalculatorSpec, Chapter, Contents, Example, Value};
use yew::Callback;

use crate::engine::{Caller, Lane, Reply};
use crate::host;
use crate::route::EXAMPLE;

#[derive(Default)]
pub struct Book {
    pub calculators: Vec<CalculatorSpec>,
    pub contents: Contents,
}

/// A part of the book, compared by address so that properties which hold one are cheap to compare.
pub struct Part<T: 'static>(pub &'static T);

thread_local! {
    static BOOK: OnceCell<&'static Book> = const { OnceCell::new() };
}

/// No page is drawn until [`load`] has finished, so pages always find it filled.
pub fn book() -> &'static Book {
    BOOK.with(|book| *book.get_or_init(|| Box::leak(Box::default())))
}

pub fn is_loaded() -> bool {
    BOOK.with(|book| book.get().is_some())
}

/// Asks the engine for the book. The callers must be kept until `on_loaded` is called.
pub fn load(on_loaded: Callback<()>) -> [Caller; 2] {
    let calculators = Rc::new(Cell::new(Vec::new()));
    let callers = [Caller::new(Lane::Page), Caller::new(Lane::Page)];
    let received = calculators.clone();
    callers[0].call("calculators", Array::new(), expecting(move |list| received.set(list)));
    let finish = move |contents| {
        let loaded = Book { calculators: calculators.take(), contents };
        BOOK.with(|book| *book.get_or_init(|| Box::leak(Box::new(loaded))));
        on_loaded.emit(());
    };
    callers[1].call("contents", Array::new(), expecting(finish));
    callers
}

fn expecting<T: serde::de::DeserializeOwned>(receive: impl Fn(T) + 'static) -> Callback<Reply> {
    Callback::from(move |reply| match reply {
        Reply::Result(result) => match serde_wasm_bindgen::from_value(result) {
            Ok(value) => receive(value),
            Err(error) => host::fail(&error.to_string()),
        },
        Reply::Crashed(message) => host::fail(&message),
        Reply::Progress(_) => {}
    })
}

impl Book {
    pub fn calculator(&self, id: &str) -> Option<&CalculatorSpec> {
        self.calculators.iter().find(|calculator| calculator.id == id)
    }

    pub fn chapter(&self, number: u8) -> Option<&Chapter> {
        self.contents.chapters.iter().find(|chapter| chapter.number == number)
    }

    pub fn calculators_in(&self, chapter: u8) -> impl Iterator<Item = &CalculatorSpec> {
        self.calculators.iter().filter(move |calculator| calculator.chapter == chapter)
    }

    /// Its place in the book, such as "2.3".
    pub fn number_of(&self, calculator: &CalculatorSpec) -> String {
        let before = self.calculators_in(calculator.chapter).take_while(|other| other.id != calculator.id);
        format!("{}.{}", calculator.chapter, before.count() + 1)
    }
}

/// The example that has just these inputs. Of two that have, the one that the calculation names.
pub fn example_of(calculation: &Calculation) -> Option<&'static Example> {
    let examples = &book().calculator(&calculation.calculator)?.examples;
    let mut alike = examples.iter().filter(|example| calculation.has_inputs(&example.inputs));
    let named = calculation.get(EXAMPLE).and_then(Value::as_text);
    alike.clone().find(|example| named == Some(&example.id)).or_else(|| alike.next())
}

/// The value of the extra that tells an example from an earlier one with the same inputs, if there is one.
pub fn name_if_twin(calculator: &CalculatorSpec, example: &Example) -> Value {
    let first = example_of(&Calculation::new(&calculator.id, example.inputs.clone()));
    if first.is_some_and(|first| first.id != example.id) { example.id.as_str().into() } else { Value::Null }
}

impl<T> Clone for Part<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Part<T> {}

impl<T> PartialEq for Part<T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T> Deref for Part<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0
    }
}
