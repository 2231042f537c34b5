//! Keeps one result to compare later ones with. Its extra holds the pinned inputs.

use std::rc::Rc;

use shay_schema::{Calculation, InputSpec, Record, Value};
use yew::prelude::*;

use crate::bench::Bench;
use crate::edit::Edit;
use crate::engine::{Lane, Outcome, use_evaluation};
use crate::results::typed_value;

pub const EXTRA: &str = "_pin";
const LISTED_CHANGES: usize = 4;
const QUOTED_CHARACTERS: usize = 60;

/// The extra's value for the present inputs.
pub fn of(bench: &Bench) -> Value {
    Record::clone(&bench.calculation.inputs).into()
}

fn pinned_inputs(bench: &Bench) -> Option<&Record> {
    bench.calculation.get(EXTRA)?.as_record()
}

/// The pinned inputs' result. It is `None` while they are the present ones, since nothing then differs.
#[hook]
pub fn use_pinned(bench: &Bench) -> Option<Rc<Outcome>> {
    let pinned = pinned_inputs(bench);
    let calculation = pinned.map(|inputs| Calculation::new(&bench.spec.id, inputs.clone()));
    let evaluation = use_evaluation(Lane::Page, calculation);
    let differs = pinned.is_some_and(|inputs| !bench.calculation.has_inputs(inputs));
    evaluation.latest.filter(|outcome| differs && evaluation.run.is_current && outcome.report.ok)
}

/// One line that says what has changed since the pin.
pub fn strip(bench: &Bench) -> Option<Html> {
    let pinned = pinned_inputs(bench)?;
    let mut changes = changes(bench, pinned);
    if changes.len() > LISTED_CHANGES {
        let more = changes.len() - (LISTED_CHANGES - 1);
        changes.truncate(LISTED_CHANGES - 1);
        changes.push(format!("and {more} more"));
    }
    let (restoring, moving) = (bench.clone(), bench.clone());
    let restore = bench.on_edit.reform(move |_| {
        Edit::replacing(
            &restoring.calculation,
            pinned_inputs(&restoring).unwrap_or(&restoring.calculation.inputs),
        )
    });
    let repin = bench.on_edit.reform(move |_| Edit::click(EXTRA, of(&moving)));
    let disabled = changes.is_empty();
    Some(html! {
        <div class="pinned">
            <p>
                <strong>{"Pinned. "}</strong>
                if changes.is_empty() { {"Change an input to see before and after."} } else { {changes.join("; ")} }
            </p>
            <button type="button" class="quiet" {disabled} onclick={restore}>{"Restore"}</button>
            <button type="button" class="quiet" {disabled} onclick={repin}>{"Pin this instead"}</button>
        </div>
    })
}

/// Number by number where only numbers of an input differ, and otherwise as a whole.
fn changes(bench: &Bench, pinned: &Record) -> Vec<String> {
    let (spec, inputs) = (bench.spec.0, &*bench.calculation.inputs);
    let (before, after) = (spec.numbers(pinned), spec.numbers(inputs));
    let of_input = |input: &InputSpec| {
        let words = |values: &Record| match input.value_in(values) {
            Some(value) => typed_value(input, value),
            None => "not given".into(),
        };
        let (old, new) = (words(pinned), words(inputs));
        if old == new {
            return Vec::new();
        }
        let is_inside = |path: &str| path.split('.').next() == Some(&input.name);
        let moved = after.iter().filter(|number| is_inside(&number.path)).filter_map(|number| {
            let old = before.iter().find(|old| old.path == number.path)?;
            let [old, new] = [old, number].map(|each| typed_value(each.spec, &each.value));
            (old != new).then(|| format!("{} {old} → {new}", number.label))
        });
        match moved.collect::<Vec<_>>() {
            moved if !moved.is_empty() => moved,
            _ if old.len() + new.len() > QUOTED_CHARACTERS => vec![format!("{} changed", input.label)],
            _ => vec![format!("{} {old} → {new}", input.label)],
        }
    };
    spec.inputs.iter().flat_map(of_input).collect()
}
