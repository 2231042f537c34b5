//! Trials that write a case in other units, and the comparison of their answers.

use shay_schema::{CalculatorSpec, Record, Value};
use shay_units::{Measure, System, Unit};

use super::fields::{changed, fields, written};
use super::{Demand, Trial};

/// A conversion rounds in the last place, and a search or a far tail magnifies that.
const TOLERANCE: f64 = 1e-6;
/// A result this much smaller than another in its unit may be a zero that rounding has disturbed.
const NEGLIGIBLE: f64 = 1e-9;

pub(super) fn trial(spec: &'static CalculatorSpec, id: &str, base: &Record) -> Trial {
    let mut inputs = base.clone();
    for field in fields(&spec.inputs, base, "").iter().filter(|field| field.value != Value::Null) {
        if let Some(quantity) = field.quantity()
            && let Some(unit) = other_unit(&quantity.unit)
        {
            let unit = if field.spec.difference { unit.as_difference() } else { unit };
            inputs = changed(&inputs, &field.path, written(unit.from_si(quantity.si()), &unit));
        }
    }
    Trial { origin: format!("{id} in other units"), inputs, demand: Demand::SameAnswerAs(base.clone()) }
}

fn other_unit(unit: &Unit) -> Option<Unit> {
    let counterparts = [System::Si, System::Us].map(|system| unit.in_system(system));
    let menu = Measure::of_unit(unit)
        .map_or(&[][..], Measure::menu)
        .iter()
        .filter_map(|text| Unit::parse(text).ok());
    let is_other = |other: &Unit| other.factor() != unit.factor() && other.agrees_with(unit);
    counterparts.into_iter().chain(menu).find(is_other).filter(|_| !unit.text().is_empty())
}

/// Every number and text of the outputs, with its path and its unit.
fn flatten<'a>(value: &'a Value, path: String, leaves: &mut Vec<(String, &'a Value, &'a str)>) {
    match (value, value.child("value"), value.child("unit").and_then(Value::as_text)) {
        (_, Some(number), Some(unit)) => leaves.push((path, number, unit)),
        (Value::Record(record), ..) => {
            record.iter().for_each(|(name, child)| flatten(child, format!("{path}.{name}"), leaves));
        }
        (Value::List(items), ..) => {
            items
                .iter()
                .enumerate()
                .for_each(|(index, child)| flatten(child, format!("{path}.{index}"), leaves));
        }
        _ => leaves.push((path, value, "")),
    }
}

pub(super) fn compare(before: Record, after: Record) -> Result<(), String> {
    let outputs = [Value::from(before), Value::from(after)];
    let [before, after] = outputs.each_ref().map(|outputs| {
        let mut leaves = Vec::new();
        flatten(outputs, String::new(), &mut leaves);
        leaves
    });
    if before.len() != after.len() {
        return Err(format!("{} results become {}", before.len(), after.len()));
    }
    for ((path, old, unit), (_, new, _)) in before.iter().zip(&after) {
        let agrees = match (old, new) {
            // A likelihood's densities are per unit of the time as it was typed.
            _ if path.ends_with(".log_likelihood") || path.ends_with(".aicc") => true,
            (Value::Number(old), Value::Number(new)) => {
                // Plain numbers are compared strictly unless they are zero, since a tail is rightly tiny.
                let alike = before.iter().filter(|(.., other)| other == unit && !unit.is_empty());
                let scale =
                    alike.filter_map(|(_, value, _)| value.as_number()).map(f64::abs).fold(0.0, f64::max);
                let floor = if unit.is_empty() && old * new <= 0.0 { 1e-3 } else { scale };
                (old - new).abs() <= TOLERANCE * old.abs() + NEGLIGIBLE * floor
            }
            // Free text may quote the units.
            (Value::Text(old), Value::Text(new)) => old == new || old.contains(' '),
            _ => old == new,
        };
        if !agrees {
            return Err(format!("{} changes from {old:?} to {new:?}", &path[1..]));
        }
    }
    Ok(())
}
