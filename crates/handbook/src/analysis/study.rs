//! A calculation that is read once, then run again and again with some inputs changed.

use std::cell::{Cell, RefCell};

use shay_schema::{Problem, Record, Value};
use shay_units::{Measure, System};

use super::Faults;
use super::amount::Kind;
use super::gauge::{Gauge, Reading};
use super::slot::Slot;
use crate::calculation::Calculation;
use crate::datum::Datum;
use crate::sheet::Wanted;

/// How many of the other inputs are tried as a first value for one that was left out.
const MAX_STAND_INS: usize = 60;

/// An input to vary.
pub(super) struct Varied<'a> {
    pub path: &'a str,
    /// The option that names it, where a fault in the path is reported.
    pub option: String,
    /// Holds a value that could stand for the input, if it was left out.
    pub hint: &'a Value,
}

pub(super) struct Study<'a> {
    pub calculation: RefCell<Calculation>,
    pub slots: Vec<Slot>,
    pub gauges: Vec<Gauge<'a>>,
    names: Vec<&'a str>,
    first_refusal: RefCell<Option<String>>,
    runs: Cell<u64>,
}

impl<'a> Study<'a> {
    /// `outputs` are paths, and then the option that names them.
    pub fn new(
        id: &str,
        inputs: &Record,
        units: Option<System>,
        varied: &[Varied],
        (outputs, option): (&'a [String], &str),
    ) -> Result<Self, Faults> {
        let calculation = read_filling_in(id, inputs, units, varied)?;
        let mut slots: Vec<Slot> = Vec::new();
        for Varied { path, option, .. } in varied {
            let slot = Slot::find(&calculation, path).map_err(|message| Problem::new(option, message))?;
            if slots.iter().any(|known| known.is_same_as(&slot)) {
                return Err(Problem::new(option, format!("{} is already varied.", slot.kind.label)).into());
            }
            slots.push(slot);
        }
        let gauges: Vec<Gauge> =
            outputs.iter().map(|path| Gauge::find(&calculation, path, option)).collect::<Result<_, _>>()?;
        let names = gauges.iter().map(|gauge| gauge.name).collect();
        Ok(Self {
            calculation: calculation.into(),
            slots,
            gauges,
            names,
            first_refusal: None.into(),
            runs: 0.into(),
        })
    }

    /// Gives each slot its value.
    pub fn set(&self, values: &[f64]) -> Result<(), String> {
        let inputs = &mut self.calculation.borrow_mut().inputs;
        self.slots.iter().zip(values).try_for_each(|(slot, &value)| slot.write(inputs, value))?;
        self.slots.iter().try_for_each(|slot| slot.rebuild(inputs))
    }

    /// The outputs at these values of the slots. Empty where the calculator refuses them.
    pub fn outputs_at(&self, values: &[f64]) -> Vec<Datum> {
        self.runs.set(self.runs.get() + 1);
        if let Err(message) = self.set(values) {
            self.first_refusal.borrow_mut().get_or_insert(message);
            return Vec::new();
        }
        let calculation = self.calculation.borrow();
        calculation.run(Wanted::InLoop(&self.names)).map(|outcome| outcome.outputs).unwrap_or_else(
            |refusal| {
                self.first_refusal.borrow_mut().get_or_insert_with(|| calculation.problem(&refusal).message);
                Vec::new()
            },
        )
    }

    /// The first output.
    pub fn reading_at(&self, values: &[f64]) -> Option<Reading> {
        self.gauges[0].read(&self.outputs_at(values))
    }

    pub fn present_values(&self) -> Vec<f64> {
        self.slots.iter().map(|slot| slot.present).collect()
    }

    pub fn kind_of(&self, gauge: &Gauge, outputs: &[Datum]) -> Kind {
        gauge.kind(&self.calculation.borrow(), outputs)
    }

    pub fn runs(&self) -> u64 {
        self.runs.get()
    }

    /// Why the first run since this was last asked gave no value.
    pub fn take_reason(&self) -> String {
        self.first_refusal.take().unwrap_or_else(|| "The result does not apply to these inputs.".into())
    }
}

/// The input that is solved for or swept need not be given. Any value that can be read will do to start from.
fn read_filling_in(
    id: &str,
    inputs: &Record,
    units: Option<System>,
    varied: &[Varied],
) -> Result<Calculation, Faults> {
    let calculator = crate::registry::find(id)?;
    let mut draft = shay_schema::Calculation::new(id, inputs.clone());
    let (mut calculation, mut errors) = crate::read::read(calculator, inputs, units);
    for Varied { path, hint, .. } in varied {
        if inputs.at(path).is_some_and(|given| !given.is_blank()) || Slot::find(&calculation, path).is_ok() {
            continue;
        }
        let mut stand_ins = Vec::new();
        numbers_in(hint, &mut stand_ins);
        stand_ins.extend([1.0, 0.5].map(Value::from));
        inputs.iter().for_each(|(_, value)| numbers_in(value, &mut stand_ins));
        stand_ins.extend(
            Measure::ALL
                .iter()
                .map(|measure| format!("1 {}", measure.default_unit(System::Si).text()).into()),
        );
        for stand_in in stand_ins {
            let mut trial = draft.clone();
            trial.set(path, stand_in);
            let (read, faults) = crate::read::read(calculator, &trial.inputs, units);
            if faults.len() < errors.len() || (faults.is_empty() && Slot::find(&read, path).is_ok()) {
                (draft, calculation, errors) = (trial, read, faults);
                break;
            }
        }
    }
    if errors.is_empty() { Ok(calculation) } else { Err(Faults(errors)) }
}

fn numbers_in(value: &Value, found: &mut Vec<Value>) {
    match value {
        _ if found.len() >= MAX_STAND_INS => {}
        Value::Number(_) | Value::Text(_) => found.push(value.clone()),
        Value::Record(record) if record.get("unit").is_some() => found.push(value.clone()),
        Value::Record(record) => record.iter().for_each(|(_, part)| numbers_in(part, found)),
        Value::List(items) => items.iter().take(MAX_STAND_INS).for_each(|item| numbers_in(item, found)),
        _ => {}
    }
}
