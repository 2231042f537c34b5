//! The form of any calculator. One recursive walk draws inputs, distributions' parameters and tables' cells.

mod controls;
mod distribution;
mod editor;
mod field;
mod fold;
mod group;
mod moments;
mod number;
mod problems;
pub mod rows;
mod scatter;
mod series;
mod simple;
mod slider;
mod table;
mod thumbnail;
mod track;
mod units;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use shay_schema::{CalculatorSpec, Problem, Record, Value};
use yew::prelude::*;

pub use self::controls::{action_menu, options};
pub use self::editor::DistributionEditor;
pub use self::field::Look;
use self::group::Group;
pub use self::number::NumberField;
pub use self::scatter::{nominal, with_nominal};
pub use self::slider::Slider;
use self::units::UnitGuesses;
pub use self::units::parse as parse_unit;
use crate::book::Part;
use crate::edit::Edit;
use crate::engine::Outcome;
use crate::settings::use_settings;

#[derive(Properties, PartialEq, Clone)]
pub struct FormProps {
    pub spec: Part<CalculatorSpec>,
    pub inputs: Arc<Record>,
    /// The engine's last word, for its refusals and thumbnails.
    pub outcome: Option<Rc<Outcome>>,
    pub on_edit: Callback<Edit>,
}

type Latest = Rc<RefCell<Option<Rc<Outcome>>>>;

/// What every field of one drawing of the form shares.
struct Sheet {
    props: FormProps,
    /// The outcome in `props` is kept for as long as later ones have the same refusals. This is the latest.
    latest: Latest,
    /// What is not in the inputs: pages of tables, and what was typed in alternatives not taken.
    memory: Rc<RefCell<BTreeMap<String, Value>>>,
    redraw: UseForceUpdateHandle,
    units: UnitGuesses,
    /// The paths whose problems have been given a place.
    placed: RefCell<Vec<String>>,
}

/// Its fields are drawn again for an answer only if the refusals have changed.
#[function_component]
pub fn Form(props: &FormProps) -> Html {
    fn refusals(outcome: &Option<Rc<Outcome>>) -> Option<&Vec<Problem>> {
        outcome.as_ref().map(|outcome| &outcome.report.errors)
    }
    let (latest, drawn) = (use_mut_ref(|| None), use_mut_ref(|| None));
    latest.replace(props.outcome.clone());
    if refusals(&drawn.borrow()) != refusals(&props.outcome) {
        drawn.replace(props.outcome.clone());
    }
    let form = FormProps { outcome: drawn.borrow().clone(), ..props.clone() };
    html! {
        <ContextProvider<Option<Rc<Outcome>>> context={props.outcome.clone()}>
            <Fields {form} {latest} />
        </ContextProvider<Option<Rc<Outcome>>>>
    }
}

#[derive(Properties, PartialEq)]
struct FieldsProps {
    form: FormProps,
    latest: Latest,
}

#[function_component]
fn Fields(FieldsProps { form: props, latest }: &FieldsProps) -> Html {
    let sheet = Rc::new(Sheet {
        props: props.clone(),
        latest: latest.clone(),
        memory: use_mut_ref(BTreeMap::new),
        redraw: use_force_update(),
        units: UnitGuesses::new(&props.spec.inputs, &props.inputs, use_settings().units),
        placed: RefCell::default(),
    });
    let fields = Group::top(&sheet).view();
    html! {
        <div class="form">
            {problems::unplaced(&sheet, "")}
            {fields}
        </div>
    }
}

impl Sheet {
    /// The value at a path, unless it is blank.
    fn given(&self, path: &str) -> Option<&Value> {
        self.props.inputs.at(path).filter(|value| !value.is_blank())
    }

    fn recall(&self, topic: &str, path: &str) -> Option<Value> {
        self.memory.borrow().get(&format!("{topic} {path}")).cloned()
    }

    fn remember(&self, topic: &str, path: &str, value: impl Into<Value>) {
        self.memory.borrow_mut().insert(format!("{topic} {path}"), value.into());
    }

    /// Forgets what was kept about the parts of an input, whose paths are about to mean other things.
    fn forget_within(&self, path: &str) {
        let within = format!(" {path}.");
        self.memory.borrow_mut().retain(|key, _| !key.contains(&within));
    }

    fn emit(&self, edit: Edit) {
        self.props.on_edit.emit(edit);
    }
}
