//! The Rust types that an output may have.

use shay_core::Probability;
use shay_schema::{OutputKind, OutputSpec};
use shay_units::Unit;

use super::{OutputPhrase, Variant, label_and_help, options};
use crate::datum::{Datum, Table, Variable};

pub(crate) trait Output {
    const KIND: OutputKind;
    /// How many specs it declares, and data it gives.
    const WIDTH: usize = 1;

    fn declare(spec: OutputSpec, specs: &mut Vec<OutputSpec>) {
        specs.push(spec);
    }

    fn give(self, data: &mut Vec<Datum>);
}

/// A struct declared with `outputs!`.
pub(crate) trait OutputRecord {
    const FIELDS: usize;

    fn specs() -> Vec<OutputSpec>;
    fn into_data(self, data: &mut Vec<Datum>);
}

#[inline(never)]
pub(crate) fn declare_output<T: Output>(
    name: &str,
    doc: &str,
    phrase: OutputPhrase,
    specs: &mut Vec<OutputSpec>,
) {
    T::declare(named(name, doc, T::KIND, phrase), specs);
}

#[inline(never)]
pub(crate) fn declare_output_choice(spec: OutputSpec, variants: &[Variant], specs: &mut Vec<OutputSpec>) {
    specs.push(OutputSpec { options: options(variants), ..spec });
}

#[inline(never)]
fn declare_table(spec: OutputSpec, columns: Vec<OutputSpec>, specs: &mut Vec<OutputSpec>) {
    specs.push(OutputSpec { columns, ..spec });
}

#[inline(never)]
fn named(name: &str, doc: &str, kind: OutputKind, phrase: OutputPhrase) -> OutputSpec {
    let (label, help) = label_and_help(doc);
    OutputSpec { name: name.into(), kind, label, help, ..phrase.into_spec() }
}

impl<T: Output> Output for Option<T> {
    const KIND: OutputKind = T::KIND;
    const WIDTH: usize = T::WIDTH;

    fn declare(spec: OutputSpec, specs: &mut Vec<OutputSpec>) {
        T::declare(spec, specs);
    }

    fn give(self, data: &mut Vec<Datum>) {
        match self {
            Some(value) => value.give(data),
            None => data.resize(data.len() + T::WIDTH, Datum::Absent),
        }
    }
}

/// A group: its outputs stand among those of the struct that holds it.
impl<Group: OutputRecord> Output for Group {
    const KIND: OutputKind = OutputKind::Table;
    const WIDTH: usize = Group::FIELDS;

    fn declare(_: OutputSpec, specs: &mut Vec<OutputSpec>) {
        specs.extend(Group::specs());
    }

    fn give(self, data: &mut Vec<Datum>) {
        self.into_data(data);
    }
}

impl<Row: OutputRecord> Output for Vec<Row> {
    const KIND: OutputKind = OutputKind::Table;

    fn declare(spec: OutputSpec, specs: &mut Vec<OutputSpec>) {
        declare_table(spec, Row::specs(), specs);
    }

    fn give(self, data: &mut Vec<Datum>) {
        let mut cells = Vec::with_capacity(self.len() * Row::FIELDS);
        for row in self {
            row.into_data(&mut cells);
        }
        data.push(Datum::Table(Box::new(Table { width: Row::FIELDS, cells })));
    }
}

macro_rules! single_outputs {
    ($($type:ty: $kind:ident, $value:ident => $datum:expr;)+) => {$(
        impl Output for $type {
            const KIND: OutputKind = OutputKind::$kind;

            fn give(self, data: &mut Vec<Datum>) {
                let $value = self;
                data.push($datum);
            }
        }
    )+};
}

single_outputs! {
    f64: Number, number => Datum::Number(number);
    u64: Count, count => Datum::Number(count as f64);
    usize: Count, count => Datum::Number(count as f64);
    (f64, Unit): Number, quantity => Datum::Quantity(Box::new(quantity));
    Probability: Probability, probability => Datum::Probability(probability);
    bool: Flag, flag => Datum::Flag(flag);
    String: Text, text => Datum::Text(text.into());
    Vec<f64>: Numbers, numbers => Datum::List(numbers.into_iter().map(Datum::Number).collect());
    Vec<String>: Texts, texts => Datum::List(texts.into_iter().map(|text| Datum::Text(text.into())).collect());
    Variable: Distribution, variable => Datum::Distribution(Box::new(variable));
}
