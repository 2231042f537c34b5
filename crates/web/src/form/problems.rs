//! Gives every refusal a place, including those whose field is hidden or unknown.

use std::rc::Rc;

use shay_schema::{Problem, Value, link};
use yew::prelude::*;

use super::{Sheet, controls};
use crate::edit::Edit;

/// Characters of a stray value that are quoted back.
const QUOTED: usize = 80;

pub(super) fn all(sheet: &Sheet) -> &[Problem] {
    sheet.props.outcome.as_ref().map_or(&[], |outcome| &outcome.report.errors)
}

/// Whether `path` is `parent` or lies inside it. Everything lies inside the empty path.
pub fn is_within(path: &str, parent: &str) -> bool {
    parent.is_empty()
        || path.strip_prefix(parent).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

pub(super) fn message_at(sheet: &Sheet, path: &str) -> Option<AttrValue> {
    let here = all(sheet).iter().filter(|problem| problem.input == path);
    let messages: Vec<_> = here.map(|problem| problem.message.as_str()).collect();
    (!messages.is_empty()).then(|| messages.join(" ").into())
}

/// Claims the problems inside `parent` that no field has shown.
pub(super) fn claim<'a>(sheet: &'a Sheet, parent: &str) -> Vec<&'a Problem> {
    let mut placed = sheet.placed.borrow_mut();
    let is_left = |problem: &&Problem| is_within(&problem.input, parent) && !placed.contains(&problem.input);
    let left: Vec<_> = all(sheet).iter().filter(is_left).collect();
    placed.extend(left.iter().map(|problem| problem.input.clone()));
    left
}

pub(super) fn unplaced(sheet: &Rc<Sheet>, parent: &str) -> Html {
    claim(sheet, parent).into_iter().map(|problem| stray(sheet, problem)).collect()
}

/// A problem with no field, and a way to remove the value that causes it.
pub(super) fn stray(sheet: &Rc<Sheet>, problem: &Problem) -> Html {
    let path = problem.input.clone();
    let held = sheet.props.inputs.get(&path).or_else(|| sheet.props.inputs.at(&path));
    let removal = held.map(|value| {
        let quoted: String = link::spell(value).chars().take(QUOTED).collect();
        let label = format!("Remove {path} = {quoted}");
        controls::quiet_button(label, sheet.props.on_edit.reform(move |_| Edit::click(&path, Value::Null)))
    });
    html! { <div class="problem stray"><p role="alert">{&problem.message}</p>{removal}</div> }
}
