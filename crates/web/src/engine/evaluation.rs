//! A hook that keeps a calculation's report up to date.

use std::rc::Rc;

use shay_schema::{Calculation, Record};
use yew::prelude::*;

use super::{Lane, Outcome, Request, Run, Status, use_call};
use crate::settings::{self, use_settings};

/// The most rows of a result table that the page shows.
const ROWS: f64 = 200.0;

#[derive(Clone, PartialEq)]
pub struct Evaluation {
    /// The engine's last word, which may be a refusal.
    pub latest: Option<Rc<Outcome>>,
    /// The last that was not refused.
    pub good: Option<Rc<Outcome>>,
    pub run: Run,
}

impl Evaluation {
    pub fn is_refused(&self) -> bool {
        self.latest.as_ref().is_some_and(|latest| !latest.report.ok)
    }

    /// Whether `good` belongs to other inputs, and is not just about to be replaced.
    pub fn is_stale(&self) -> bool {
        self.is_refused() || self.run.status != Status::Quick
    }
}

/// Evaluates a calculation in the reader's units. `None` evaluates nothing.
#[hook]
pub fn use_evaluation(lane: Lane, calculation: Option<Calculation>) -> Evaluation {
    let mut options = Record::new().with("rows", ROWS);
    if let Some(system) = use_settings().units {
        options.set("units", settings::name_of(system));
    }
    let request = calculation.map(|calculation| Request::new("evaluate", &calculation, options));
    let (latest, run) = use_call::<Outcome>(lane, request.clone());
    if let Some((latest, request)) = latest.as_ref().zip(request).filter(|_| run.is_current) {
        latest.request.get_or_init(|| request);
    }
    let last_good = use_mut_ref(|| None);
    if latest.as_ref().is_none_or(|latest| latest.report.ok) {
        last_good.replace(latest.clone());
    }
    let good = last_good.borrow().clone();
    Evaluation { latest, good, run }
}
