//! What block diagrams, fault trees and lists of failure modes share: named rows, rankings and the pivot step.

use std::collections::BTreeMap;

use shay_core::ownership::cheapest_first;
use shay_core::system::Importance;

use crate::declare::Path;
use crate::prelude::*;
use crate::read::{listed, shortened};

/// Users' names in a sentence: “a”, “b” and “c”.
pub(crate) fn quoted(names: &[&str]) -> String {
    const MOST_NAMES: usize = 30;
    let mut items: Vec<String> =
        names.iter().take(MOST_NAMES).map(|name| format!("“{}”", shortened(name))).collect();
    if names.len() > MOST_NAMES {
        items.push(format!("{} more", names.len() - MOST_NAMES));
    }
    listed(&items, "and")
}

/// The position of each name; or, for the first that is repeated, both of its positions.
fn positions<'a>(names: &[&'a str]) -> Result<BTreeMap<&'a str, usize>, (usize, usize)> {
    let mut positions = BTreeMap::new();
    for (position, &name) in names.iter().enumerate() {
        if let Some(earlier) = positions.insert(name, position) {
            return Err((earlier, position));
        }
    }
    Ok(positions)
}

pub(crate) fn first_repeat(names: &[&str]) -> Option<(usize, usize)> {
    positions(names).err()
}

/// The row of each name. A repeated one is refused at its `cell`.
pub(crate) fn index_by_name<'a>(
    names: &[&'a str],
    cell: &dyn Fn(usize) -> Path,
) -> Result<BTreeMap<&'a str, usize>, Refusal> {
    positions(names).map_err(|(earlier, row)| {
        let name = quoted(&names[row..=row]);
        Refusal::at(
            cell(row),
            say!("Rows {} and {} are both named {}. Give each its own name.", earlier + 1, row + 1, name),
        )
    })
}

/// Positions from the greatest value down. Values that differ only by rounding keep their order.
fn greatest_first(values: &[f64]) -> Vec<usize> {
    cheapest_first(&values.iter().map(|value| -value).collect::<Vec<_>>())
}

/// The position of the greatest value, if that is above 0.
pub(crate) fn leader(values: &[f64]) -> Option<usize> {
    greatest_first(values).first().copied().filter(|&first| values[first] > 0.0)
}

/// Named bars on their sides, the longest first, on a log scale if they differ widely.
pub(crate) fn ranked_bars(title: &str, axis: Axis, bars: Vec<(String, f64)>, most: usize) -> Chart {
    const WIDEST_LINEAR: f64 = 300.0;
    let order = greatest_first(&bars.iter().map(|bar| bar.1).collect::<Vec<_>>());
    let title = if bars.len() > most { format!("{title}: the first {most}") } else { title.into() };
    let (names, values): (Vec<String>, Vec<f64>) =
        order.into_iter().take(most).map(|bar| bars[bar].clone()).unzip();
    let is_wide =
        matches!(values[..], [greatest, .., least] if least > 0.0 && greatest > WIDEST_LINEAR * least);
    Chart::new(title, if is_wide { axis.log() } else { axis }, Axis::categories(names))
        .with(Mark::bars(values).tone(Tone::Result))
}

/// Defines `with` and `without`: the system's failure probability given that one event has occurred, and that
/// it has not. `given` ends their labels.
pub(crate) fn define_pivot(event: &Importance, given: [&str; 2], sheet: &mut Sheet) {
    let values = [("with", "Q_1", event.with_event()), ("without", "Q_0", event.without_event)];
    for ((name, symbol, value), given) in values.into_iter().zip(given) {
        sheet.define(name, &format!("Failure probability {given}"), plain().symbol(symbol), value);
    }
    sheet.remark(say!(
        "The failure probability is Q₁ = {with} {}, and Q₀ = {without} {}.",
        given[0],
        given[1]
    ));
}
