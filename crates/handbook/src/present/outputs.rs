//! Outputs for programs: plain data in coherent SI.

use shay_schema::{Measured, OutputSpec, Record, Value};

use crate::datum::{Datum, Variable};
use crate::scope::Scope;
use crate::sheet::Wanted;
use crate::units::si_unit_of;

pub(crate) fn outputs(scope: &Scope<'_>, wanted: Wanted, max_rows: usize) -> Record {
    let given = scope
        .spec
        .outputs
        .iter()
        .zip(scope.outputs)
        .filter(|(spec, datum)| !datum.is_absent() && wanted.includes(&spec.name));
    given.map(|(spec, datum)| (spec.name.as_str(), Writer::new(scope, spec).value(datum, max_rows))).collect()
}

/// `{ value, unit }`, a plain number, or `"infinite"`. `unit` is text, empty for a plain number.
pub(crate) fn quantity(si: f64, unit: &Value) -> Value {
    if si.is_infinite() {
        return "infinite".into();
    }
    // Adding zero turns −0 into 0.
    let number = Value::Number(si + 0.0);
    if unit.is_blank() {
        number
    } else {
        Value::Record([("value", number), ("unit", unit.clone())].into_iter().collect())
    }
}

/// An output with its unit worked out once, however many rows it has.
struct Writer {
    spec: &'static OutputSpec,
    unit: Value,
    columns: Vec<Writer>,
}

impl Writer {
    fn new(scope: &Scope, spec: &'static OutputSpec) -> Self {
        let unit = scope.units.si(spec.measured.unwrap_or(Measured::NUMBER)).into();
        Self { spec, unit, columns: spec.columns.iter().map(|column| Self::new(scope, column)).collect() }
    }

    fn value(&self, datum: &Datum, max_rows: usize) -> Value {
        match datum {
            Datum::Absent => Value::Null,
            Datum::Number(si) => quantity(*si, &self.unit),
            Datum::Probability(probability) => Value::Number(probability.value() + 0.0),
            Datum::Quantity(own) => quantity(own.0, &si_unit_of(&own.1).into()),
            Datum::Flag(flag) => Value::Flag(*flag),
            Datum::Choice(index) => self.spec.options[*index].value.as_str().into(),
            Datum::Text(text) => Value::Text(text.clone()),
            Datum::List(items) => Value::List(items.iter().map(|item| self.value(item, max_rows)).collect()),
            Datum::Series(numbers) => Value::Numbers(numbers.clone()),
            Datum::Distribution(variable) => self.distribution(variable),
            Datum::Table(table) => {
                Value::List(table.rows().take(max_rows).map(|row| self.row(row)).collect())
            }
        }
    }

    fn row(&self, cells: &[Datum]) -> Value {
        let filled = self.columns.iter().zip(cells).filter(|(_, cell)| !cell.is_absent());
        Value::Record(
            filled
                .map(|(column, cell)| (column.spec.name.as_str(), column.value(cell, usize::MAX)))
                .collect(),
        )
    }

    /// Each parameter is a quantity like any other output's, and is read as one when it comes back as an input.
    fn distribution(&self, variable: &Variable) -> Value {
        let mut record = Record::new().with("family", variable.family.name);
        for (spec, datum) in variable.family.parameters.iter().zip(&variable.parameters) {
            if let Some(si) = datum.number() {
                let unit = if spec.measured == Some(Measured::Variable) { &self.unit } else { &Value::Null };
                record.set(spec.name.as_str(), quantity(si, unit));
            }
        }
        record.into()
    }
}
