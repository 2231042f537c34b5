//! Which unit a bare number takes, and which units a field's menu offers.

use std::collections::BTreeMap;

use shay_schema::analysis::PlusMinus;
use shay_schema::{InputKind, InputSpec, Measured, Record, Value, family};
use shay_units::{Measure, Preferences, System, Unit, split_quantity};
use yew::prelude::*;

use super::controls::options;
use super::rows;
use super::scatter;

/// What an input of any dimension most often is.
const COMMON_UNITS: [&str; 14] =
    ["", "MPa", "psi", "ksi", "N", "kN", "lbf", "N*m", "in*lbf", "mm", "in", "h", "km", "degC"];

/// Units for empty fields, which follow those already typed.
pub struct UnitGuesses {
    preferences: Preferences,
    by_group: BTreeMap<u8, Unit>,
}

impl UnitGuesses {
    pub fn new(specs: &[InputSpec], inputs: &Record, system: Option<System>) -> Self {
        let preferences = system.map_or_else(Preferences::typed, Preferences::system);
        let mut guesses = Self { preferences, by_group: BTreeMap::new() };
        guesses.note_all(specs, inputs);
        guesses
    }

    fn note_all(&mut self, specs: &[InputSpec], values: &Record) {
        for spec in specs {
            let Some(value) = values.get(&spec.name) else { continue };
            if let Some(first_row) = value.child("0").and_then(Value::as_record) {
                self.note_all(&spec.columns, first_row);
            }
            for column in spec.columns.iter().filter(|_| rows::is_by_column(value)) {
                self.note(
                    column,
                    Some(rows::unit_of_column(value, &column.name).to_owned())
                        .filter(|unit| !unit.is_empty()),
                );
            }
            let text = match spec.kind {
                InputKind::Unit => value.as_text().map(str::to_owned),
                InputKind::Distribution => of_distribution(value),
                _ => of_number(value).map(str::to_owned),
            };
            self.note(spec, text);
        }
    }

    fn note(&mut self, spec: &InputSpec, text: Option<String>) {
        match (spec.measured, text.and_then(|text| parse(&text, spec.measured))) {
            (Some(Measured::Fixed(measure)), Some(unit)) => self.preferences.note(measure, &unit),
            (Some(Measured::Any { group, power: 1, per_time: false }), Some(unit)) => {
                self.by_group.entry(group).or_insert(unit);
            }
            _ => {}
        }
    }

    pub fn for_field(&self, measured: Option<Measured>) -> String {
        let unit = match measured {
            Some(Measured::Fixed(measure)) if has_menu(measured) => self.preferences.unit_for(measure),
            Some(Measured::Any { group, power, per_time }) => {
                let unit = self.by_group.get(&group).map_or_else(Unit::none, |unit| unit.powi(power.into()));
                if per_time { unit.per(&self.preferences.unit_for(Measure::Time)) } else { unit }
            }
            _ => Unit::none(),
        };
        unit.text().to_owned()
    }
}

pub fn has_menu(measured: Option<Measured>) -> bool {
    match measured {
        Some(Measured::Fixed(measure)) => !measure.menu().is_empty(),
        other => other.is_some(),
    }
}

/// Reads a unit that suits the field.
pub fn parse(text: &str, measured: Option<Measured>) -> Option<Unit> {
    match measured {
        Some(Measured::Fixed(measure)) => Unit::parse_as(text, measure).ok(),
        _ => Unit::parse(text).ok(),
    }
}

/// The unit as it was typed, which is empty for a plain number. `None` where there is no number.
pub fn of_number(value: &Value) -> Option<&str> {
    match value {
        Value::Number(_) => Some(""),
        Value::Text(text) if let Some((before, _)) = PlusMinus::split(text) => {
            Some(split_quantity(before).1).filter(|unit| !unit.is_empty()).or(Some(scatter::split(text).1))
        }
        Value::Text(text) => {
            Some(split_quantity(text)).filter(|(number, _)| !number.is_empty()).map(|parts| parts.1)
        }
        _ => None,
    }
}

/// The unit of the first parameter that carries the variable's own.
pub fn of_distribution(distribution: &Value) -> Option<String> {
    let parameters = &family(distribution.child("family")?.as_text()?)?.parameters;
    of_variable(parameters, distribution)
}

fn of_variable(specs: &[InputSpec], values: &Value) -> Option<String> {
    specs.iter().find_map(|spec| {
        let value = values.child(&spec.name)?;
        match spec.kind {
            InputKind::Table => of_variable(&spec.columns, value.child("0")?),
            InputKind::Distribution => of_distribution(value),
            _ if spec.measured == Some(Measured::Variable) => {
                of_number(value).filter(|unit| Unit::parse(unit).is_ok()).map(str::to_owned)
            }
            _ => None,
        }
    })
}

/// The options of a unit menu, among which is always `current`.
pub fn menu(measured: Option<Measured>, current: &str) -> Html {
    let (own, others): (&[&str], &[&str]) = match measured {
        Some(Measured::Fixed(measure)) => (measure.menu(), &[]),
        _ => {
            let measure = Unit::parse(current).ok().and_then(|unit| Measure::of_unit(&unit));
            (measure.map_or(&[], Measure::menu), &COMMON_UNITS)
        }
    };
    let entry = |text: &str| {
        let pretty = Unit::parse(text).map_or_else(|_| text.to_owned(), |unit| unit.pretty());
        (text.to_owned(), if text.is_empty() { "no unit".to_owned() } else { pretty })
    };
    let unlisted = Some(&current).filter(|current| !own.contains(current));
    let listed: Vec<_> = unlisted.into_iter().chain(own).map(|text| entry(text)).collect();
    let others = others.iter().filter(|text| **text != current && !own.contains(text));
    let others: Vec<_> = others.map(|text| entry(text)).collect();
    html! {
        <>
            {options(&listed, current)}
            if !others.is_empty() { <optgroup label="Other quantities">{options(&others, current)}</optgroup> }
        </>
    }
}
