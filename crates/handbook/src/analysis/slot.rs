//! A number among inputs that have been read, which can be changed without reading them again.

use shay_schema::{InputKind, InputSpec, Measured, Range};
use shay_units::Unit;

use super::amount::Kind;
use crate::calculation::Calculation;
use crate::datum::Datum;
use crate::message::in_sentence;
use crate::read::{build_distribution, did_you_mean, range_rule};
use crate::scope::{Field, parameter_unit};

pub(super) struct Slot {
    /// At each level, an index among the inputs, a table's cells or a distribution's parameters.
    route: Vec<usize>,
    pub spec: &'static InputSpec,
    pub kind: Kind,
    pub present: f64,
}

impl Slot {
    /// The error is a sentence for the user.
    pub fn find(calculation: &Calculation, path: &str) -> Result<Self, String> {
        let (mut specs, mut data) = (&calculation.calculator.spec.inputs[..], &calculation.inputs[..]);
        let (mut route, mut labels) = (Vec::new(), Vec::<String>::new());
        // The unit and measure of the distribution that the path has entered.
        let mut variable: Option<(Unit, Option<Measured>)> = None;
        let (mut steps, mut first_cell) = (path.split('.'), 0);
        loop {
            let name = steps.next().unwrap_or_default();
            let Some(index) = specs.iter().position(|spec| spec.name == name) else {
                let hint = did_you_mean(name, &mut specs.iter().map(|spec| spec.name.as_str()));
                let whole =
                    labels.last().map_or(String::new(), |label| format!(" in {}", in_sentence(label)));
                return Err(match name {
                    "" => format!("Name a numeric input{whole}."),
                    _ => format!("There is no input “{name}”{whole}.{hint}"),
                });
            };
            let (spec, datum) = (&specs[index], &data[first_cell + index]);
            route.push(first_cell + index);
            // A row's distribution goes by the row's name alone.
            if labels.is_empty() || spec.name != "distribution" {
                labels.push(spec.label.clone());
            }
            match datum {
                Datum::Number(present) if steps.next().is_none() => {
                    let (unit, measured) = match (variable, spec.measured) {
                        (Some((unit, measured)), Some(Measured::Variable)) => {
                            (parameter_unit(spec, &unit), measured)
                        }
                        (Some(_), _) => (Unit::none(), spec.measured),
                        (None, _) => (calculation.scope().unit(Field::Input(spec)), spec.measured),
                    };
                    return Ok(Self {
                        route,
                        spec,
                        kind: Kind::new(from_the_inside(&labels), unit, measured),
                        present: *present,
                    });
                }
                Datum::Distribution(found) => {
                    variable.get_or_insert_with(|| {
                        (calculation.scope().found(Field::Input(spec), datum).unit, spec.measured)
                    });
                    (specs, data, first_cell) = (&found.family.parameters, &found.parameters, 0);
                }
                Datum::Table(table) => {
                    let rows = table.rows().len();
                    let row =
                        steps.next().and_then(|row| row.parse::<usize>().ok()).filter(|&row| row < rows);
                    let row = row
                        .ok_or_else(|| format!("{} has rows numbered from 0 to {}.", spec.label, rows - 1))?;
                    (specs, data, first_cell) = (&spec.columns, &table.cells, row * table.width);
                    let named = data[first_cell..][..table.width].iter().find_map(|cell| match cell {
                        Datum::Text(text) => Some(text.to_string()),
                        _ => None,
                    });
                    labels.pop();
                    labels.push(
                        named.unwrap_or_else(|| format!("Row {} of {}", row + 1, in_sentence(&spec.label))),
                    );
                }
                Datum::Absent if spec.kind == InputKind::Number => {
                    return Err(format!(
                        "{} has no value here, or does not apply with the other inputs.",
                        spec.label
                    ));
                }
                _ => return Err(format!("{} is not a number that can be varied.", spec.label)),
            }
        }
    }

    pub fn range(&self) -> Range {
        self.spec.range
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.route == other.route
    }

    /// Follow it with [`Self::rebuild`], once every slot is written.
    pub fn write(&self, inputs: &mut [Datum], value: f64) -> Result<(), String> {
        if !self.range().contains(value) {
            return Err(format!(
                "{} must be {}.",
                self.kind.label,
                range_rule(self.range(), &self.kind.unit)
            ));
        }
        let mut datum = &mut inputs[self.route[0]];
        for &index in &self.route[1..] {
            datum = match datum {
                Datum::Table(table) => &mut table.cells[index],
                Datum::Distribution(variable) => &mut variable.parameters[index],
                other => other,
            };
        }
        *datum = Datum::Number(value);
        Ok(())
    }

    /// Makes the distributions that hold this slot anew from their parameters.
    pub fn rebuild(&self, inputs: &mut [Datum]) -> Result<(), String> {
        fn along(data: &mut [Datum], route: &[usize]) -> Result<(), String> {
            match &mut data[route[0]] {
                Datum::Table(table) => along(&mut table.cells, &route[1..]),
                Datum::Distribution(variable) => {
                    along(&mut variable.parameters, &route[1..])?;
                    variable.distribution = build_distribution(variable.family, &variable.parameters)?;
                    Ok(())
                }
                _ => Ok(()),
            }
        }
        along(inputs, &self.route)
    }
}

/// "Mean of strength", from the labels of what holds it and then its own.
fn from_the_inside(labels: &[String]) -> String {
    let mut outwards = labels.iter().rev();
    let own = outwards.next().cloned().unwrap_or_default();
    outwards.fold(own, |label, holder| format!("{label} of {}", in_sentence(holder)))
}
