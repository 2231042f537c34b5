//! Gathers failure modes by item, and holds each item's rows to one another.

use std::collections::BTreeMap;

use super::{Inputs, Mode};
use crate::prelude::*;
use crate::shared::systems::{first_repeat, quoted};

/// Rates that differ by less than this share are the same, and so are sums of ratios.
const SLACK: f64 = 1e-9;

#[derive(Default)]
struct Item {
    failure_rate: Option<f64>,
    /// Over the rows that have a failure rate.
    ratio_sum: f64,
    has_row_without_rate: bool,
}

pub(super) struct Items<'a> {
    modes: &'a [Mode],
    /// For each mode, the row on which its item first appears.
    pub first_rows: Vec<usize>,
    /// What is known of each item, at its first row.
    by_first_row: Vec<Item>,
}

impl<'a> Items<'a> {
    pub fn of(modes: &'a [Mode]) -> Result<Self, Refusal> {
        let mut known = BTreeMap::new();
        let first_row = |(row, mode): (usize, &'a Mode)| *known.entry(mode.item.as_str()).or_insert(row);
        let first_rows: Vec<usize> = modes.iter().enumerate().map(first_row).collect();

        let pairs: Vec<String> =
            modes.iter().zip(&first_rows).map(|(mode, item)| format!("{item} {}", mode.mode)).collect();
        if let Some((earlier, row)) = first_repeat(&pairs.iter().map(String::as_str).collect::<Vec<_>>()) {
            let rule = say!(
                "Rows {} and {} are both {}. Merge them, or rename one mode.",
                earlier + 1,
                row + 1,
                quoted(&[&modes[row].title()])
            );
            return Err(Refusal::at(Inputs::modes.cell(row, Mode::mode), rule));
        }
        let mut by_first_row: Vec<Item> = modes.iter().map(|_| Item::default()).collect();
        for (row, mode) in modes.iter().enumerate() {
            by_first_row[first_rows[row]].add(row, mode)?;
        }
        Ok(Self { modes, first_rows, by_first_row })
    }

    pub fn warn(&self, sheet: &mut Sheet) {
        let mut warn_of = |template: &'static str, is_at_fault: fn(&Item) -> bool| {
            let rated =
                self.by_first_row.iter().zip(self.modes).filter(|(item, _)| item.failure_rate.is_some());
            let names: Vec<&str> =
                rated.filter(|(item, _)| is_at_fault(item)).map(|(_, mode)| mode.item.as_str()).collect();
            if !names.is_empty() {
                sheet.warn(say!(template, quoted(&names)));
            }
        };
        warn_of("The mode ratios of {} add up to less than 1, so some modes may be missing.", |item| {
            item.ratio_sum < 1.0 - SLACK
        });
        warn_of(
            "Some modes of {} have no failure rate, and so count for nothing in its criticality.",
            |item| item.has_row_without_rate,
        );
    }
}

impl Item {
    fn add(&mut self, row: usize, mode: &Mode) -> Result<(), Refusal> {
        let Some(rate) = mode.failure_rate else {
            self.has_row_without_rate = true;
            return Ok(());
        };
        let first = *self.failure_rate.get_or_insert(rate);
        if (rate - first).abs() > SLACK * rate.max(first) {
            let rule = say!(
                "Row {}: the failure rate is that of the whole item, and {} already has {}. Share it among the modes with their mode ratios.",
                row + 1,
                quoted(&[&mode.item]),
                FailureRate.of(first)
            );
            return Err(Refusal::at(Inputs::modes.cell(row, Mode::failure_rate), rule));
        }
        self.ratio_sum += mode.mode_ratio;
        if self.ratio_sum > 1.0 + SLACK {
            let rule = say!(
                "Row {}: the mode ratios of {} reach {}, but are shares of one whole. A ratio that is left out counts as 1.",
                row + 1,
                quoted(&[&mode.item]),
                self.ratio_sum
            );
            return Err(Refusal::at(Inputs::modes.cell(row, Mode::mode_ratio), rule));
        }
        Ok(())
    }
}
