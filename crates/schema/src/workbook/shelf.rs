//! Workbooks as the browser keeps them: small items, with long inputs stored apart, so that editing a note
//! never rewrites a long history.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::write::{is_within_limits, to_json};
use crate::{Calculation, Record, Value, link};

/// A workbook, or one of its calculations.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub id: String,
    /// The id of the workbook that holds it. Empty for a workbook.
    pub workbook: String,
    pub name: String,
    pub note: String,
    /// Its place among its fellows, lowest first.
    pub position: f64,
    /// It is in the bin.
    pub deleted: bool,
    pub calculator: String,
    /// The short inputs, as JSON.
    pub inputs: String,
    /// The tools' settings, as JSON.
    pub extras: String,
    /// The key of the long inputs, or empty. What a key names never changes.
    pub data: String,
}

/// Every item, by its id.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shelf(BTreeMap<String, Item>);

impl Item {
    /// Takes all of a calculation but its long inputs, which are returned for the caller to give a key.
    pub fn hold(&mut self, calculation: &Calculation) -> Record {
        let (mut short, mut long) = (Record::new(), Record::new());
        for (name, value) in calculation.inputs.iter() {
            let part = if link::is_long(value) && is_within_limits(value) { &mut long } else { &mut short };
            part.set(name.to_owned(), value.clone());
        }
        self.calculator.clone_from(&calculation.calculator);
        (self.inputs, self.extras) = (to_json(&short), to_json(&calculation.extras));
        long
    }

    /// Its calculation, given the long inputs that `data` names.
    pub fn calculation(&self, long: &Record) -> Calculation {
        let parse = |json| link::interpret(json).as_record().cloned().unwrap_or_default();
        let mut inputs = parse(&self.inputs);
        long.iter().for_each(|(name, value)| inputs.set(name.to_owned(), value.clone()));
        Calculation { extras: parse(&self.extras), ..Calculation::new(&self.calculator, inputs) }
    }

    pub fn has_calculation_of(&self, other: &Self) -> bool {
        self.has_inputs_of(other) && (&self.calculator, &self.extras) == (&other.calculator, &other.extras)
    }

    pub(super) fn has_inputs_of(&self, other: &Self) -> bool {
        (&self.inputs, &self.data) == (&other.inputs, &other.data)
    }
}

impl Shelf {
    pub fn get(&self, id: &str) -> Option<&Item> {
        self.0.get(id)
    }

    pub fn put(&mut self, item: Item) {
        self.0.insert(item.id.clone(), item);
    }

    pub fn remove(&mut self, id: &str) {
        self.0.remove(id);
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.0.values()
    }

    /// A workbook's calculations, in order. Those of no workbook, `""`, are the workbooks.
    pub fn within(&self, workbook: &str) -> Vec<&Item> {
        in_order(self.items().filter(|item| item.workbook == workbook && !item.deleted).collect())
    }

    /// What was deleted, and calculations whose workbook is gone. A deleted workbook stands for all that it holds.
    pub fn bin(&self) -> Vec<&Item> {
        let is_binned = |item: &&Item| match self.get(&item.workbook) {
            Some(workbook) => item.deleted && !workbook.deleted,
            None => item.deleted || !item.workbook.is_empty(),
        };
        in_order(self.items().filter(is_binned).collect())
    }

    pub fn empty_bin(&mut self) {
        let binned: Vec<_> = self.bin().into_iter().map(|item| item.id.clone()).collect();
        self.0.retain(|id, item| !binned.contains(id) && !binned.contains(&item.workbook));
    }

    /// Whether any item needs the long inputs of this key.
    pub fn needs(&self, data: &str) -> bool {
        self.items().any(|item| item.data == data)
    }

    /// The position after everything in a workbook.
    pub fn end_of(&self, workbook: &str) -> f64 {
        let all = self.items().filter(|item| item.workbook == workbook);
        all.map(|item| item.position).fold(0.0, f64::max) + 1.0
    }

    /// Moves a calculation to `index` among its fellows.
    pub fn move_to(&mut self, id: &str, index: usize) {
        let Some(moved) = self.get(id) else { return };
        let mut order: Vec<_> =
            self.within(&moved.workbook).into_iter().map(|item| item.id.clone()).collect();
        order.retain(|other| other != id);
        order.insert(index.min(order.len()), id.into());
        for (id, position) in order.iter().zip(1..) {
            self.0.entry(id.clone()).and_modify(|item| item.position = f64::from(position));
        }
    }
}

fn in_order(mut items: Vec<&Item>) -> Vec<&Item> {
    items.sort_by(|first, second| first.position.total_cmp(&second.position));
    items
}

/// Equality that is quick for shared arrays, and in which an empty cell (NaN) equals itself.
pub fn is_same_data(first: &Record, second: &Record) -> bool {
    let is_same = |((name, first), (other_name, second)): ((&str, &Value), (&str, &Value))| {
        name == other_name
            && match (first, second) {
                (Value::Record(first), Value::Record(second)) => is_same_data(first, second),
                (Value::Numbers(first), Value::Numbers(second)) => {
                    Arc::ptr_eq(first, second)
                        || first
                            .iter()
                            .map(|number| number.to_bits())
                            .eq(second.iter().map(|number| number.to_bits()))
                }
                _ => first == second,
            }
    };
    first.len() == second.len() && first.iter().zip(second.iter()).all(is_same)
}
