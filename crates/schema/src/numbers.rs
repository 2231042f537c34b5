//! Finds every number among a calculation's inputs, for the tools that move one.

use crate::{CalculatorSpec, InputKind, InputSpec, Measured, Record, Value, family};

/// A numeric input, a distribution's parameter or a table's cell.
#[derive(Clone, Debug, PartialEq)]
pub struct NumberInput<'a> {
    pub path: String,
    /// With what it belongs to: "Load: Mean", "Segments, row 2: Length".
    pub label: String,
    pub spec: &'a InputSpec,
    /// The spec's, with a distribution's variable put in.
    pub measured: Option<Measured>,
    /// As given, or else the default.
    pub value: Value,
}

impl NumberInput<'_> {
    /// The numbers in later rows of a table are not listed.
    pub const LISTED_ROWS: usize = 50;
}

/// Where a list of inputs lies.
#[derive(Default)]
struct Place {
    /// Empty, or ending in a dot.
    path: String,
    /// Empty, or ending in a colon and a space.
    label: String,
    /// What the enclosing distribution measures.
    variable: Option<Measured>,
}

impl CalculatorSpec {
    /// The numbers that apply and have a value or a default, in the order of the form.
    /// Tables held by column are passed over.
    pub fn numbers(&self, inputs: &Record) -> Vec<NumberInput<'_>> {
        let mut found = Vec::new();
        let applies = |spec: &InputSpec| spec.meets_condition(&self.inputs, inputs);
        collect(&self.inputs, inputs, &Place::default(), &applies, &mut found);
        found
    }
}

impl InputSpec {
    /// Whether the choice that this depends on, if any, is taken among a calculator's `specs` and `inputs`.
    pub fn meets_condition(&self, specs: &[Self], inputs: &Record) -> bool {
        let Some(condition) = &self.when else { return true };
        // Only an earlier choice counts, so this ends.
        let mut earlier = specs.iter().take_while(|other| !std::ptr::eq(*other, self));
        earlier.find(|other| other.name == condition.input).is_some_and(|choice| {
            let is_taken = |wanted: &String| match choice.value_in(inputs) {
                Some(Value::Flag(flag)) => wanted.parse() == Ok(*flag),
                Some(Value::Number(number)) => wanted.parse() == Ok(*number),
                Some(value) => value.as_text() == Some(wanted),
                None => wanted == "false",
            };
            choice.meets_condition(specs, inputs) && condition.values.iter().any(is_taken)
        })
    }

    /// What `values` gives for it, or else its default. One that comes `with` a missing input has none.
    pub fn value_in<'a>(&'a self, values: &'a Record) -> Option<&'a Value> {
        let given = |name: &str| values.get(name).filter(|value| !value.is_blank());
        let is_led = self.with.as_deref().is_none_or(|leader| given(leader).is_some());
        given(&self.name).or(self.default.as_ref().filter(|_| is_led))
    }
}

fn collect<'a>(
    specs: &'a [InputSpec],
    values: &Record,
    place: &Place,
    applies: &dyn Fn(&InputSpec) -> bool,
    found: &mut Vec<NumberInput<'a>>,
) {
    for spec in specs.iter().filter(|spec| applies(spec)) {
        let Some(value) = spec.value_in(values) else { continue };
        let (path, label) =
            (format!("{}{}", place.path, spec.name), format!("{}{}", place.label, spec.label));
        let measured = if spec.measured == Some(Measured::Variable) { place.variable } else { spec.measured };
        match (spec.kind, value) {
            (InputKind::Number, Value::Number(_) | Value::Text(_)) => {
                found.push(NumberInput { path, label, spec, measured, value: value.clone() });
            }
            (InputKind::Distribution, Value::Record(parameters)) => {
                if let Some(family) = parameters.get("family").and_then(Value::as_text).and_then(family) {
                    let place = Place { path: path + ".", label: label + ": ", variable: measured };
                    collect(&family.parameters, parameters, &place, applies, found);
                }
            }
            (InputKind::Table, Value::List(rows)) => {
                for (index, row) in rows.iter().take(NumberInput::LISTED_ROWS).enumerate() {
                    let Some(row) = row.as_record() else { continue };
                    let label = format!("{label}, {}: ", row_name(&spec.columns, row, index));
                    let place = Place { path: format!("{path}.{index}."), label, variable: place.variable };
                    collect(&spec.columns, row, &place, applies, found);
                }
            }
            _ => {}
        }
    }
}

/// The row's own name, where its table has a column for one.
fn row_name(columns: &[InputSpec], row: &Record, index: usize) -> String {
    let column = columns.iter().find(|column| column.kind == InputKind::Label && column.name == "name");
    let name = column.and_then(|column| column.value_in(row)?.as_text());
    name.map_or_else(|| format!("row {}", index + 1), str::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Condition;

    #[test]
    fn lists_parameters_cells_and_defaults_but_not_what_does_not_apply() {
        let number = |name: &str| InputSpec::number().named(name, name);
        let with_default = |spec: InputSpec| InputSpec { default: Some(2.0.into()), ..spec };
        let when = |value: &str| Some(Condition { input: "shape".into(), values: vec![value.into()] });
        let inputs = vec![
            InputSpec::of_kind(InputKind::Choice).named("shape", "Shape"),
            with_default(InputSpec { when: when("round"), ..number("diameter") }),
            with_default(InputSpec { when: when("square"), ..number("side") }),
            InputSpec {
                measured: Some(Measured::any(0)),
                ..InputSpec::of_kind(InputKind::Distribution).named("load", "Load")
            },
            InputSpec {
                columns: vec![number("x")],
                ..InputSpec::of_kind(InputKind::Table).named("rows", "Rows")
            },
        ];
        let spec = CalculatorSpec { inputs, ..CalculatorSpec::default() };
        let given =
            r#"{"shape": "round", "load": {"family": "constant", "value": "3 N"}, "rows": [{}, {"x": 1}]}"#;
        let numbers = spec.numbers(&serde_json::from_str(given).unwrap());
        let listed: Vec<_> = numbers.iter().map(|number| (&*number.path, &*number.label)).collect();
        assert_eq!(
            listed,
            [("diameter", "diameter"), ("load.value", "Load: Value"), ("rows.1.x", "Rows, row 2: x")]
        );
        assert_eq!(numbers[1].measured, Some(Measured::any(0)));
    }
}
