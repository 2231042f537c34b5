//! Reads what the user gave against a calculator's declaration, and names every fault at once.

mod column;
mod dimension;
mod distribution;
mod number;
mod record;
mod table;
mod text;
mod tolerance;

use shay_schema::{InputKind, InputSpec, Problem, Record, Value};
use shay_units::{Quantity, System};

use self::dimension::{Enclosing, Use};
pub(crate) use self::distribution::build as build_distribution;
pub(crate) use self::number::range_rule;
pub(crate) use self::tolerance::Toleranced;
use crate::calculation::Calculation;
use crate::datum::{Datum, Variable};
use crate::declare::Calculator;
use crate::units::Units;

/// Reading stops here, so that a long table of bad rows is refused quickly.
const MAX_ERRORS: usize = 50;
/// How much of the user's text a message repeats.
const MAX_QUOTED: usize = 60;

/// Inputs that have errors are absent from the calculation.
pub(crate) fn read(
    calculator: &'static Calculator,
    inputs: &Record,
    system: Option<System>,
) -> (Calculation, Vec<Problem>) {
    let specs = &calculator.spec.inputs;
    let mut reader = Reader::new(system);
    reader.settle_choices(specs, inputs);
    let mut data = Vec::with_capacity(specs.len());
    reader.record(specs, inputs, &[], &mut data);
    reader.settle_groups();
    (
        Calculation { calculator, inputs: data, units: reader.units, has_scatter: reader.has_scatter },
        reader.errors,
    )
}

/// A distribution that stands in for the number that `spec` declares. Faults lie at `path`, or under it.
pub(crate) fn read_distribution(
    spec: &'static InputSpec,
    value: &Value,
    path: &str,
) -> Result<Variable, Vec<Problem>> {
    let mut reader = Reader::new(None);
    let below = |fault: Problem| Problem::new(format!("{path}.{}", fault.input), fault.message);
    match reader.distribution(spec, value) {
        Ok(Datum::Distribution(variable)) => Ok(*variable),
        Ok(_) => Err(reader.errors.into_iter().map(below).collect()),
        Err(message) => Err(vec![Problem::new(path, message)]),
    }
}

struct Reader {
    path: Vec<PathStep>,
    errors: Vec<Problem>,
    units: Units,
    /// The value of each choice that applies, for the inputs that depend on one.
    choices: Vec<(&'static str, &'static str)>,
    /// Units typed in inputs whose dimension the user picks.
    uses: Vec<Use>,
    /// The distribution whose parameters are being read.
    enclosing: Option<Enclosing>,
    has_scatter: bool,
}

#[derive(Clone, Copy)]
enum PathStep {
    Name(&'static str),
    Row(usize),
}

/// What was given for one input or cell.
#[derive(Clone, Copy)]
enum Given<'a> {
    Value(&'a Value),
    /// A bare number, which counts this many of its column's unit.
    InColumn(f64, Option<&'a Quantity>),
}

impl Reader {
    fn new(system: Option<System>) -> Self {
        Self {
            path: Vec::new(),
            errors: Vec::new(),
            units: Units::new(system),
            choices: Vec::new(),
            uses: Vec::new(),
            enclosing: None,
            has_scatter: false,
        }
    }

    fn path(&self) -> String {
        let step = |step: &PathStep| match step {
            PathStep::Name(name) => name.to_string(),
            PathStep::Row(row) => row.to_string(),
        };
        self.path.iter().map(step).collect::<Vec<_>>().join(".")
    }

    /// Records a fault at the present path.
    fn refuse(&mut self, message: &str) {
        self.refuse_below("", message);
    }

    fn refuse_below(&mut self, name: &str, message: &str) {
        if self.errors.len() >= MAX_ERRORS {
            return;
        }
        let path = self.path();
        let separator = if path.is_empty() || name.is_empty() { "" } else { "." };
        self.errors.push(Problem::new([&path, separator, name].concat(), self.row_prefix() + message));
    }

    fn row_prefix(&self) -> String {
        let row = self
            .path
            .iter()
            .find_map(|step| if let PathStep::Row(row) = step { Some(row + 1) } else { None });
        row.map_or_else(String::new, |row| format!("Row {row}: "))
    }

    fn within<T>(&mut self, step: PathStep, read: impl FnOnce(&mut Self) -> T) -> T {
        self.path.push(step);
        let result = read(self);
        self.path.pop();
        result
    }

    /// Absent, with an error recorded, when it cannot be read.
    fn field(&mut self, spec: &'static InputSpec, given: Given) -> Datum {
        self.within(PathStep::Name(&spec.name), |reader| {
            let number;
            let value = match given {
                Given::Value(value) => value,
                Given::InColumn(bare, _) => {
                    number = Value::Number(bare);
                    &number
                }
            };
            let read = match spec.kind {
                InputKind::Number => reader.number(spec, given),
                InputKind::Choice => text::choice(spec, value).map(Datum::Choice),
                InputKind::Flag => text::flag(spec, value).map(Datum::Flag),
                InputKind::Label | InputKind::Formula => text::label(spec, value),
                InputKind::Labels => text::labels(spec, value),
                InputKind::Unit => reader.unit(spec, value),
                InputKind::Series => number::series(spec, value),
                InputKind::Distribution => reader.distribution(spec, value),
                InputKind::Table => reader.table(spec, value),
            };
            read.unwrap_or_else(|message| {
                reader.refuse(&message);
                Datum::Absent
            })
        })
    }
}

/// A sentence that offers the nearest real name, with a space before it.
pub(crate) fn did_you_mean(typed: &str, names: &mut dyn Iterator<Item = &str>) -> String {
    let typed = shortened(typed).to_ascii_lowercase();
    let likeness = |name: &str| strsim::jaro_winkler(&typed, name) + f64::from(name.contains(&typed));
    let nearest = names.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    nearest.map_or_else(String::new, |name| format!(" Did you mean “{name}”?"))
}

pub(crate) fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// "a, b or c".
pub(crate) fn listed(items: &[String], last: &str) -> String {
    match items {
        [head @ .., tail] if !head.is_empty() => format!("{} {last} {tail}", head.join(", ")),
        _ => items.concat(),
    }
}
