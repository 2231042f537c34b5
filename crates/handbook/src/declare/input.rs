//! The Rust types that an input may have.

use std::slice::Iter;
use std::sync::Arc;

use shay_core::Probability;
use shay_core::distribution::Distribution;
use shay_schema::InputSpec;

use super::{InputPhrase, Variant, label_and_help, options};
use crate::datum::{Datum, Variable};

/// A long array of numbers, shared rather than copied.
pub(crate) type Series = Arc<Vec<f64>>;

pub(crate) trait Input: Sized {
    /// The type has a value for an input that is left out.
    const MAY_BE_ABSENT: bool = false;

    fn declare(spec: InputSpec, specs: &mut Vec<InputSpec>) {
        specs.push(spec);
    }

    /// Takes as many data as [`Input::declare`] added specs.
    fn take(data: &mut Iter<Datum>) -> Option<Self>;
}

/// A struct declared with `inputs!`.
pub(crate) trait InputRecord: Sized {
    fn specs() -> Vec<InputSpec>;
    fn from_data(data: &mut Iter<Datum>) -> Option<Self>;
}

#[inline(never)]
pub(crate) fn declare_input<T: Input>(
    name: &str,
    doc: &str,
    phrase: InputPhrase,
    specs: &mut Vec<InputSpec>,
) {
    T::declare(named(name, doc, T::MAY_BE_ABSENT, phrase), specs);
}

#[inline(never)]
pub(crate) fn declare_choice(spec: InputSpec, variants: &[Variant], specs: &mut Vec<InputSpec>) {
    specs.push(InputSpec { options: options(variants), ..spec });
}

#[inline(never)]
fn declare_table(spec: InputSpec, columns: Vec<InputSpec>, specs: &mut Vec<InputSpec>) {
    specs.push(InputSpec { columns, ..spec });
}

#[inline(never)]
fn named(name: &str, doc: &str, may_be_absent: bool, phrase: InputPhrase) -> InputSpec {
    let mut spec = phrase.into_spec();
    let is_group =
        spec == InputSpec { heading: spec.heading.clone(), rare: spec.rare, ..InputSpec::default() };
    let always_given =
        (spec.required || spec.default.is_some()) && spec.when.is_none() && spec.with.is_none();
    debug_assert!(may_be_absent || always_given || is_group, "`{name}` may be absent: make it an Option");
    // A field that is named by a keyword, such as `type`, is written `r#type`.
    spec.name = name.trim_start_matches("r#").into();
    (spec.label, spec.help) = label_and_help(doc);
    spec
}

/// Optional; or, where `when` or `with` limits it, needed whenever it applies.
impl<T: Input> Input for Option<T> {
    const MAY_BE_ABSENT: bool = true;

    fn declare(mut spec: InputSpec, specs: &mut Vec<InputSpec>) {
        spec.required &= spec.when.is_some() || spec.with.is_some();
        T::declare(spec, specs);
    }

    fn take(data: &mut Iter<Datum>) -> Option<Self> {
        Some(T::take(data))
    }
}

/// A group: its inputs stand among those of the struct that holds it.
impl<Group: InputRecord> Input for Group {
    fn declare(group: InputSpec, specs: &mut Vec<InputSpec>) {
        add_group(&group, Group::specs(), specs);
    }

    fn take(data: &mut Iter<Datum>) -> Option<Self> {
        Group::from_data(data)
    }
}

fn add_group(group: &InputSpec, members: Vec<InputSpec>, specs: &mut Vec<InputSpec>) {
    for (index, mut member) in members.into_iter().enumerate() {
        member.when = member.when.or_else(|| group.when.clone());
        member.with = member.with.or_else(|| group.with.clone());
        member.rare |= group.rare;
        if index == 0 && !group.heading.is_empty() {
            member.heading.clone_from(&group.heading);
        }
        specs.push(member);
    }
}

/// A table, which is empty when left out.
impl<Row: InputRecord> Input for Vec<Row> {
    const MAY_BE_ABSENT: bool = true;

    fn declare(spec: InputSpec, specs: &mut Vec<InputSpec>) {
        declare_table(spec, Row::specs(), specs);
    }

    fn take(data: &mut Iter<Datum>) -> Option<Self> {
        let Datum::Table(table) = data.next()? else { return Some(Vec::new()) };
        let mut rows = Vec::with_capacity(table.rows().len());
        for row in table.rows() {
            rows.push(Row::from_data(&mut row.iter())?);
        }
        Some(rows)
    }
}

macro_rules! single_inputs {
    ($($type:ty: $pattern:pat => $value:expr;)+) => {$(
        impl Input for $type {
            fn take(data: &mut Iter<Datum>) -> Option<Self> {
                if let $pattern = data.next()? { Some($value) } else { None }
            }
        }
    )+};
}

single_inputs! {
    f64: Datum::Number(number) => *number;
    u64: Datum::Number(number) => *number as u64;
    usize: Datum::Number(number) => *number as usize;
    bool: Datum::Flag(flag) => *flag;
    Probability: Datum::Number(number) => decimal_probability(*number)?;
    String: Datum::Text(text) => text.to_string();
    Vec<String>: Datum::List(items) => items.iter().filter_map(text_of).collect();
    Series: Datum::Series(numbers) => numbers.clone();
    Distribution: Datum::Distribution(variable) => variable.distribution.clone();
    Variable: Datum::Distribution(variable) => (**variable).clone();
}

fn text_of(datum: &Datum) -> Option<String> {
    if let Datum::Text(text) = datum { Some(text.to_string()) } else { None }
}

/// Someone who types 0.999999999999 means a complement of 1e-12, which binary subtraction misses by 0.002%.
pub(crate) fn decimal_probability(value: f64) -> Option<Probability> {
    const EXACT_PLACES: usize = 15;
    let binary = Probability::new(value)?;
    if value < 0.99 {
        return Some(binary);
    }
    let mut scales = std::iter::successors(Some(10.0_f64), |scale| Some(scale * 10.0)).take(EXACT_PLACES);
    Some(
        scales.find(|scale| (value * scale).round() / scale == value).map_or(binary, |scale| {
            Probability::from_tails(value, (scale - (value * scale).round()) / scale)
        }),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_typed_reliability_has_its_decimal_complement() {
        let complement = |value| decimal_probability(value).unwrap().complement().value();
        assert_eq!(complement(0.999_999_999_999), 1e-12);
        assert_eq!(complement(0.999_978_9), 2.11e-5);
        assert_eq!(complement(1.0), 0.0);
    }
}
