//! A number among the outputs, and how far it is from a target.

use shay_core::Probability;
use shay_schema::{Measured, OutputKind, OutputSpec, Problem, Value};
use shay_units::Unit;

use super::amount::Kind;
use crate::calculation::{Calculation, output_name};
use crate::datum::Datum;
use crate::declare::decimal_probability;
use crate::message::{in_sentence, show_probability};
use crate::read::did_you_mean;
use crate::scope::{Field, parameter_unit};
use crate::units::DIGITS;

/// An output's value. A probability keeps its complement.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub value: f64,
    pub probability: Option<Probability>,
}

impl From<f64> for Reading {
    fn from(value: f64) -> Self {
        Self { value, probability: None }
    }
}

impl Reading {
    /// Rises with the value, and resolves both tails of a probability.
    pub fn position(self) -> f64 {
        self.probability.map_or(self.value, |p| p.ln() - p.complement().ln())
    }

    /// Negative short of the target. Near it, the relative error: for a probability, that of its smaller tail.
    pub fn beyond(self, target: Self) -> f64 {
        let gap = self.value - target.value;
        match (self.probability, target.probability) {
            (Some(_), Some(_)) if target.position().is_finite() => self.position() - target.position(),
            _ if target.value == 0.0 => gap,
            _ => (gap / target.value).abs().ln_1p().copysign(gap),
        }
    }

    pub fn show(self, kind: &Kind) -> String {
        self.probability.map_or_else(|| kind.show(self.value), |p| show_probability(p, DIGITS))
    }
}

pub(super) struct Gauge<'a> {
    /// The output that the path lies in.
    pub name: &'a str,
    index: usize,
    /// The row of a table or list, and the column of a table.
    row: Option<usize>,
    column: Option<usize>,
    /// Of a distribution.
    parameter: Option<&'a str>,
    pub spec: &'static OutputSpec,
}

impl<'a> Gauge<'a> {
    /// A path that names no number is refused at `option`.
    pub fn find(calculation: &Calculation, path: &'a str, option: &str) -> Result<Self, Problem> {
        let name = output_name(calculation.calculator, path, option)?;
        let outputs = &calculation.calculator.spec.outputs;
        let index = outputs.iter().position(|output| output.name == name).unwrap_or_default();
        let mut gauge = Self { name, index, row: None, column: None, parameter: None, spec: &outputs[index] };
        let mut steps = path.split('.').skip(1);
        let refusal = |message: String| Problem::new(option, message);
        if matches!(gauge.spec.kind, OutputKind::Table | OutputKind::Numbers) {
            let row = steps.next().and_then(|row| row.parse().ok());
            gauge.row = Some(row.ok_or_else(|| refusal(format!("Name one of its rows, as in “{name}.0”.")))?);
        }
        if gauge.spec.kind == OutputKind::Table {
            let (columns, wanted) = (&gauge.spec.columns, steps.next().unwrap_or_default());
            let column = columns.iter().position(|column| column.name == wanted).ok_or_else(|| {
                let hint = did_you_mean(wanted, &mut columns.iter().map(|column| column.name.as_str()));
                refusal(format!("{} has no column “{wanted}”.{hint}", gauge.spec.label))
            })?;
            (gauge.column, gauge.spec) = (Some(column), &columns[column]);
        }
        if gauge.spec.kind == OutputKind::Distribution {
            gauge.parameter = steps.next();
        }
        let is_number = gauge.spec.kind.is_numeric()
            || gauge.spec.kind == OutputKind::Numbers
            || gauge.parameter.is_some();
        if is_number && steps.next().is_none() {
            Ok(gauge)
        } else {
            Err(refusal(format!("“{path}” is not a number.")))
        }
    }

    fn datum<'d>(&self, outputs: &'d [Datum]) -> Option<&'d Datum> {
        match (outputs.get(self.index)?, self.row) {
            (Datum::Table(table), Some(row)) => table.rows().nth(row)?.get(self.column?),
            (Datum::List(items), Some(row)) => items.get(row),
            (datum, _) => Some(datum),
        }
    }

    pub fn read(&self, outputs: &[Datum]) -> Option<Reading> {
        match self.datum(outputs)? {
            Datum::Probability(probability) => {
                Some(Reading { value: probability.value(), probability: Some(*probability) })
            }
            Datum::Distribution(variable) => {
                let mut parameters = variable.family.parameters.iter().zip(&variable.parameters);
                parameters
                    .find(|(spec, _)| Some(spec.name.as_str()) == self.parameter)?
                    .1
                    .number()
                    .map(Reading::from)
            }
            datum => datum.number().map(Reading::from),
        }
    }

    /// Some outputs know their dimension only once they are computed. `outputs` may be empty.
    pub fn kind(&self, calculation: &Calculation, outputs: &[Datum]) -> Kind {
        let datum = self.datum(outputs).unwrap_or(&Datum::Absent);
        let mut unit: Unit = calculation.scope().found(Field::Output(self.spec), datum).unit;
        let (mut label, mut measured) = (self.spec.label.clone(), self.spec.measured);
        if let Datum::Distribution(variable) = datum
            && let Some(spec) =
                variable.family.parameters.iter().find(|spec| Some(spec.name.as_str()) == self.parameter)
        {
            (unit, label) =
                (parameter_unit(spec, &unit), format!("{} of {}", spec.label, in_sentence(&label)));
            measured = measured.filter(|_| spec.measured == Some(Measured::Variable));
        }
        if let Some(row) = self.row {
            label = format!("{label} in row {}", row + 1);
        }
        Kind::new(label, unit, measured.filter(|_| !matches!(datum, Datum::Quantity(_))))
    }

    /// A target or a limit for this output.
    pub fn level(&self, kind: &Kind, value: &Value, option: &str) -> Result<Reading, Problem> {
        let value = kind.read(value, option)?;
        if self.spec.kind != OutputKind::Probability {
            return Ok(value.into());
        }
        let probability = decimal_probability(value)
            .ok_or_else(|| Problem::new(option, format!("{} is a probability, from 0 to 1.", kind.label)))?;
        Ok(Reading { value, probability: Some(probability) })
    }
}
