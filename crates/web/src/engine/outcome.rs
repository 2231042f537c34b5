//! The engine's report, as the page holds it.

use std::cell::OnceCell;
use std::rc::Rc;

use js_sys::{Array, Reflect};
use serde::{Deserialize, Deserializer, de};
use shay_schema::plot::Figure;
use shay_schema::{Report, Step};
use wasm_bindgen::JsValue;

use super::Request;
use crate::host;

/// A report, with its plots moved out so that each can be handed to a figure.
pub struct Outcome {
    /// Without its plots and steps.
    pub report: Report,
    pub figures: Vec<Rc<Figure>>,
    /// What it answers. Unknown for a run that was overtaken.
    pub request: OnceCell<Request>,
    /// The working is often half of a report, and seldom in sight during an edit, so it is read when wanted.
    unread_steps: JsValue,
    steps: OnceCell<Vec<Step>>,
}

impl Outcome {
    pub fn steps(&self) -> &[Step] {
        self.steps.get_or_init(|| {
            let read = serde_wasm_bindgen::from_value::<Option<_>>(self.unread_steps.clone());
            read.inspect_err(|error| host::fail(&error.to_string())).ok().flatten().unwrap_or_default()
        })
    }
}

impl From<Report> for Outcome {
    fn from(mut report: Report) -> Self {
        let figures = report.plots.drain(..).map(Rc::new).collect();
        let steps = OnceCell::from(std::mem::take(&mut report.steps));
        Self { report, figures, request: OnceCell::new(), unread_steps: JsValue::UNDEFINED, steps }
    }
}

impl<'de> Deserialize<'de> for Outcome {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (answer, key): (JsValue, _) =
            (serde_wasm_bindgen::preserve::deserialize(deserializer)?, "steps".into());
        let unread_steps = Reflect::get(&answer, &key).unwrap_or_default();
        // It fails only for what is no object, which the next line refuses.
        let _ = Reflect::set(&answer, &key, &Array::new());
        let report: Report = serde_wasm_bindgen::from_value(answer).map_err(de::Error::custom)?;
        Ok(Self { unread_steps, steps: OnceCell::new(), ..report.into() })
    }
}

/// By address: each run makes one outcome, and comparing two in full would cost as much as drawing one.
impl PartialEq for Outcome {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
