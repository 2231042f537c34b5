//! Trials that move a case's inputs at random, each within its own range.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use shay_schema::{CalculatorSpec, InputKind, Measured, Record, Value, families, family};
use shay_units::Quantity;

use super::fields::{Field, changed, fields, written};
use super::{Demand, Trial};

/// How far a draw moves a number, at most, in powers of ten.
const REACHES: [f64; 4] = [0.05, 0.5, 3.0, 40.0];
/// Up to this reach, cancellation does not excuse a step of the working.
const NEAR: f64 = 0.05;

pub(super) struct Random(TestRunner);

impl Random {
    /// Each calculator has its own stream, so that adding one changes no other's trials.
    pub fn new(calculator: &str, seed: u64) -> Self {
        let mut bytes = [0; 32];
        for (byte, given) in bytes.iter_mut().zip(seed.to_le_bytes().into_iter().chain(calculator.bytes())) {
            *byte = given;
        }
        Self(TestRunner::new_with_rng(Config::default(), TestRng::from_seed(RngAlgorithm::ChaCha, &bytes)))
    }

    pub fn trial(&mut self, spec: &'static CalculatorSpec, bases: &[(&str, &Record)]) -> Trial {
        let (&(id, base), &reach) = (self.pick(bases), self.pick(&REACHES));
        let mut inputs = base.clone();
        // Last first, so that a table or a distribution is changed after the fields within it.
        for mut field in fields(&spec.inputs, base, "").into_iter().rev() {
            field.value = inputs.at(&field.path).cloned().unwrap_or_default();
            if let Some(value) = self.moved(&field, reach) {
                inputs = changed(&inputs, &field.path, value);
            }
        }
        let demand = if reach <= NEAR { Demand::TrueWorking } else { Demand::Nothing };
        Trial { origin: format!("{id} moved by up to {reach} decades"), inputs, demand }
    }

    fn between(&mut self, low: f64, high: f64) -> f64 {
        (low..high).new_tree(&mut self.0).unwrap().current()
    }

    fn happens(&mut self, chance: f64) -> bool {
        self.between(0.0, 1.0) < chance
    }

    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.between(0.0, items.len() as f64) as usize]
    }

    fn moved(&mut self, field: &Field, reach: f64) -> Option<Value> {
        let spec = field.spec;
        match (spec.kind, &field.value) {
            (InputKind::Number, _) if self.happens(0.5) => self.number(field, reach),
            (InputKind::Choice, _) if !field.path.contains('.') && self.happens(0.1) => {
                Some(self.pick(&spec.options).value.as_str().into())
            }
            (InputKind::Flag, _) if self.happens(0.2) => Some(self.happens(0.5).into()),
            (InputKind::Distribution, Value::Record(given)) if self.happens(0.3) => self.other_family(given),
            (InputKind::Table, Value::List(rows)) if rows.len() > 1 && self.happens(0.2) => {
                Some(rows.iter().filter(|_| self.happens(0.7)).cloned().collect::<Vec<_>>().into())
            }
            (InputKind::Series, Value::List(_)) => {
                let (size, length) =
                    (10f64.powf(self.between(-reach, reach)), self.between(1.0, 60.0) as usize);
                Some((0..length).map(|_| size * self.between(-9.0, 9.0).round()).collect::<Vec<_>>().into())
            }
            _ => None,
        }
    }

    fn number(&mut self, field: &Field, reach: f64) -> Option<Value> {
        let (quantity, range) = (field.quantity()?, field.spec.range);
        // Shares that must add up to 1 would nearly always be refused.
        if field.path.ends_with(".weight")
            || field.path.contains(".points.") && field.spec.name == "probability"
        {
            return None;
        }
        let reach = if range.whole { reach.min(1.0) } else { reach };
        let (si, factor) = (quantity.si(), 10f64.powf(self.between(-reach, reach)));
        let moved = match range.max {
            Some(max) if !range.whole && si > max.value / 2.0 => max.value - (max.value - si) * factor,
            _ if range.min.is_none() && reach > NEAR && self.happens(0.1) => -si * factor,
            _ => si * factor,
        };
        let moved = if range.whole { moved.round() } else { moved };
        range.contains(moved).then(|| written(quantity.unit.from_si(moved), &quantity.unit))
    }

    /// A distribution of any plain family, of about the same size.
    fn other_family(&mut self, given: &Record) -> Option<Value> {
        let parameters = &family(given.get("family")?.as_text()?)?.parameters;
        let sizes = fields(parameters, given, "")
            .into_iter()
            .filter(|field| field.spec.measured == Some(Measured::Variable));
        let Quantity { number, unit } =
            sizes.filter_map(|field| field.quantity()).find(|size| size.number > 0.0)?;
        let other = self.pick(families());
        let mut record = Record::new().with("family", other.name);
        for (index, parameter) in other.parameters.iter().enumerate() {
            let is_rival = other.parameters[..index].iter().any(|earlier| earlier.is_rival_of(parameter));
            let lacks_leader = parameter.with.as_ref().is_some_and(|leader| record.get(leader).is_none());
            let value = match (parameter.kind, parameter.measured) {
                (InputKind::Table, _) => return None,
                _ if parameter.rare || is_rival || lacks_leader => continue,
                _ if parameter.difference => written(number * self.between(0.01, 0.3), &unit),
                (_, Some(Measured::Variable)) => written(number * (1.0 + 0.2 * index as f64), &unit),
                _ => 10f64.powf(self.between(-1.0, 1.0)).into(),
            };
            record.set(parameter.name.as_str(), value);
        }
        Some(record.into())
    }
}
