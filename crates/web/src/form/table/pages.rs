//! A long table is drawn a few rows at a time, so its length costs nothing.

use std::ops::Range;

use yew::prelude::*;

use super::row_count;
use crate::form::field::Field;
use crate::{dom, text};

/// A table of no more rows than this is shown whole.
const MOST_UNPAGED: usize = 16;
const PAGE_ROWS: usize = 10;

pub fn current(field: &Field) -> Range<usize> {
    let count = row_count(field);
    if count <= MOST_UNPAGED {
        return 0..count;
    }
    let wanted =
        field.sheet.recall("row in view", &field.path).and_then(|row| row.as_number()).unwrap_or(0.0);
    let first = (wanted as usize).min(count - 1) / PAGE_ROWS * PAGE_ROWS;
    first..count.min(first + PAGE_ROWS)
}

pub fn turn_to(field: &Field, row: usize) {
    field.sheet.remember("row in view", &field.path, row as f64);
    field.sheet.redraw.force_update();
}

pub fn pager(field: &Field, page: Range<usize>) -> Html {
    let count = row_count(field);
    let turn = |sign: &'static str, name: &'static str, row: Option<usize>| {
        let onclick = field.callback(move |field, _| row.into_iter().for_each(|row| turn_to(field, row)));
        // Not `disabled`, which would drop the focus on reaching the end.
        let is_at_end = row.is_none().then_some("true");
        html! { <button type="button" class="quiet" aria-label={name} aria-disabled={is_at_end} {onclick}>{sign}</button> }
    };
    let onchange = field.callback(|field, event: Event| {
        let digits: String = dom::value_of(&event).chars().filter(char::is_ascii_digit).collect();
        turn_to(field, digits.parse().unwrap_or(1_usize).saturating_sub(1));
    });
    let size = count.to_string().len().to_string();
    html! {
        <span class="pager">
            {turn("‹", "Previous rows", page.start.checked_sub(PAGE_ROWS))}
            <input type="text" inputmode="numeric" aria-label="Go to row" {size} value={(page.start + 1).to_string()} {onchange} />
            <span class="count">{format!("to {} of {}", page.end, text::counted(count, "row"))}</span>
            {turn("›", "Next rows", Some(page.end).filter(|next| *next < count))}
        </span>
    }
}
