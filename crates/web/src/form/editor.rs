//! A distribution's editor on its own, for a value that is not among the inputs.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use shay_schema::{CalculatorSpec, InputKind, InputSpec, Measured, Problem, Record, Report};
use yew::prelude::*;

use super::field::{Field, Look};
use super::units::UnitGuesses;
use super::{FormProps, Sheet};
use crate::book::Part;
use crate::edit::Edit;
use crate::settings::use_settings;

#[derive(Properties, PartialEq)]
pub struct DistributionEditorProps {
    pub calculator: Part<CalculatorSpec>,
    /// What it is the distribution of.
    pub owner: String,
    pub measured: Option<Measured>,
    pub path: String,
    /// Holds the distribution at `path`.
    pub values: Arc<Record>,
    pub problems: Vec<Problem>,
    pub on_edit: Callback<Edit>,
}

#[function_component]
pub fn DistributionEditor(props: &DistributionEditorProps) -> Html {
    let outcome = Some(Rc::new(Report::refused(props.problems.clone()).into()));
    let sheet = Rc::new(Sheet {
        props: FormProps {
            spec: props.calculator,
            inputs: props.values.clone(),
            outcome,
            on_edit: props.on_edit.clone(),
        },
        latest: Rc::default(),
        memory: use_mut_ref(BTreeMap::new),
        redraw: use_force_update(),
        units: UnitGuesses::new(&[], &props.values, use_settings().units),
        placed: RefCell::default(),
    });
    let (path, owner, measured) = (props.path.clone(), props.owner.clone(), props.measured);
    Field { sheet, spec: spec(), path, measured, look: Look::Full, owner, unit: None }.view()
}

fn spec() -> &'static InputSpec {
    static SPEC: std::sync::LazyLock<InputSpec> = std::sync::LazyLock::new(|| {
        InputSpec::of_kind(InputKind::Distribution).named("distribution", "Distribution")
    });
    &SPEC
}
