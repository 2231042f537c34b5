//! The places in a set of inputs where a user can type: inputs, cells and distributions' parameters.

use shay_schema::{Calculation, InputKind, InputSpec, Measured, Record, Value, family};
use shay_units::{Quantity, System, Unit};

pub(super) struct Field {
    pub path: String,
    pub spec: &'static InputSpec,
    /// [`Value::Null`] where it is left out.
    pub value: Value,
}

/// A table or a distribution comes before the fields within it.
pub(super) fn fields(specs: &'static [InputSpec], record: &Record, prefix: &str) -> Vec<Field> {
    let mut found = Vec::new();
    for spec in specs {
        let path = format!("{prefix}{}", spec.name);
        let value = record.get(&spec.name).cloned().unwrap_or_default();
        found.push(Field { path: path.clone(), spec, value: value.clone() });
        match (spec.kind, &value) {
            (InputKind::Table, Value::List(rows)) => {
                for (index, row) in rows.iter().enumerate() {
                    found.extend(fields(
                        &spec.columns,
                        row.as_record().unwrap(),
                        &format!("{path}.{index}."),
                    ));
                }
            }
            (InputKind::Distribution, Value::Record(given)) => {
                let family = family(given.get("family").and_then(Value::as_text).unwrap()).unwrap();
                found.extend(fields(&family.parameters, given, &format!("{path}.")));
            }
            _ => {}
        }
    }
    found
}

/// The inputs with the value at a path replaced. [`Value::Null`] removes it.
pub(super) fn changed(inputs: &Record, path: &str, value: Value) -> Record {
    let mut calculation = Calculation::new("", inputs.clone());
    calculation.set(path, value);
    Record::clone(&calculation.inputs)
}

pub(super) fn written(number: f64, unit: &Unit) -> Value {
    if unit.text().is_empty() { number.into() } else { format!("{number:e} {}", unit.text()).into() }
}

impl Field {
    /// What a numeric field holds, or its default.
    pub fn quantity(&self) -> Option<Quantity> {
        let value = if self.value == Value::Null { self.spec.default.as_ref()? } else { &self.value };
        let mut quantity = match (self.spec.kind, value, self.spec.measured) {
            (InputKind::Number, Value::Number(number), _) => Quantity { number: *number, unit: Unit::none() },
            (InputKind::Number, Value::Text(text), Some(Measured::Fixed(measure))) => {
                Quantity::parse_as(text, measure).ok()?
            }
            (InputKind::Number, Value::Text(text), _) => Quantity::parse(text).ok()?,
            _ => return None,
        };
        if self.spec.difference {
            quantity.unit = quantity.unit.as_difference();
        }
        Some(quantity)
    }

    /// A unit that the field takes, as far as the field alone can tell.
    pub fn unit(&self) -> Unit {
        match (self.quantity(), self.spec.measured) {
            (Some(quantity), _) if !quantity.unit.text().is_empty() => quantity.unit,
            (None, Some(Measured::Fixed(measure))) => measure.default_unit(System::Si),
            _ => Unit::none(),
        }
    }
}
