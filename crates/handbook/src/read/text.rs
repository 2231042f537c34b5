//! Choices, flags and free text.

use shay_schema::{InputSpec, Value};

use super::{listed, shortened};
use crate::datum::Datum;

const MAX_TEXT: usize = 4000;
const MAX_LABELS: usize = 10_000;

/// Letter case and the mark between words do not matter.
pub(super) fn same_word(typed: &str, known: &str) -> bool {
    let folded = |byte: u8| if matches!(byte, b' ' | b'_') { b'-' } else { byte.to_ascii_lowercase() };
    typed.trim().bytes().map(folded).eq(known.bytes().map(folded))
}

pub(super) fn options(spec: &InputSpec) -> String {
    listed(&spec.options.iter().map(|option| option.value.clone()).collect::<Vec<_>>(), "or")
}

pub(super) fn choice(spec: &InputSpec, value: &Value) -> Result<usize, String> {
    let typed = value.as_text().unwrap_or_default();
    let exact = spec.options.iter().position(|option| option.value == typed);
    let loose = || {
        spec.options.iter().position(|option| {
            [&option.value, &option.label]
                .into_iter()
                .chain(&option.aliases)
                .any(|known| same_word(typed, known))
        })
    };
    exact.or_else(loose).ok_or_else(|| {
        let not = if typed.is_empty() { String::new() } else { format!(", not “{}”", shortened(typed)) };
        format!("{} must be {}{not}.", spec.label, options(spec))
    })
}

pub(super) fn flag(spec: &InputSpec, value: &Value) -> Result<bool, String> {
    match value {
        Value::Flag(flag) => Ok(*flag),
        Value::Text(text) if same_word(text, "true") || same_word(text, "yes") => Ok(true),
        Value::Text(text) if same_word(text, "false") || same_word(text, "no") => Ok(false),
        _ => Err(format!("{} must be true or false.", spec.label)),
    }
}

pub(super) fn label(spec: &InputSpec, value: &Value) -> Result<Datum, String> {
    match value {
        Value::Text(text) if text.chars().count() > MAX_TEXT => {
            Err(format!("{} may have at most {MAX_TEXT} characters.", spec.label))
        }
        Value::Text(text) => Ok(Datum::Text(text.trim().into())),
        Value::Number(number) if number.is_finite() => Ok(Datum::Text(number.to_string().into())),
        _ => Err(format!("{} must be text.", spec.label)),
    }
}

pub(super) fn labels(spec: &InputSpec, value: &Value) -> Result<Datum, String> {
    let split: Vec<Value>;
    let items = match value {
        Value::List(items) => items,
        Value::Text(text) => {
            split = text.split([',', ';']).map(Value::from).filter(|item| !item.is_blank()).collect();
            &split
        }
        _ => return Err(format!("{} must be a list of names, separated by commas.", spec.label)),
    };
    if items.len() > MAX_LABELS {
        return Err(format!("{} may hold at most {MAX_LABELS} names.", spec.label));
    }
    items.iter().map(|item| label(spec, item)).collect::<Result<_, _>>().map(Datum::List)
}
