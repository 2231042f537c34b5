//! Parses a workbook's JSON within its limits. Long arrays of numbers are packed as they are read, and what
//! came before a fault is kept.

use std::cell::Cell;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::{MAX_DEPTH, MAX_NAMES, MAX_NUMBERS, MAX_VALUES};
use crate::{Record, Value};

/// The file, its list of calculations, a calculation and its inputs.
const LEVELS_ABOVE_AN_INPUT: usize = 4;
/// The file and its list of calculations are kept when cut short. A calculation is whole or absent.
const LEVELS_KEPT_IN_PART: usize = 2;
/// An array that opens with this many numbers or nulls is packed.
const PACKED_LENGTH: usize = 64;

#[derive(Clone, Copy)]
pub(super) enum Fault {
    Damaged { line: usize },
    CutShort,
    TooDeep,
    TooWide,
    TooMany,
}

#[derive(Default)]
struct Tally {
    values: Cell<usize>,
    numbers: Cell<usize>,
    broken_limit: Cell<Option<Fault>>,
}

/// Reads one value into `target`.
struct Reader<'a> {
    target: &'a mut Option<Value>,
    tally: &'a Tally,
    level: usize,
}

/// As much of the file as could be read, and why no more could.
pub(super) fn parse(bytes: &[u8]) -> (Value, Option<Fault>) {
    let (mut value, tally) = (None, Tally::default());
    let mut parser = serde_json::Deserializer::from_slice(bytes);
    let outcome = Reader { target: &mut value, tally: &tally, level: 0 }.deserialize(&mut parser);
    let fault = outcome.and_then(|()| parser.end()).err().map(|error| {
        let damage = if error.is_eof() { Fault::CutShort } else { Fault::Damaged { line: error.line() } };
        tally.broken_limit.get().unwrap_or(damage)
    });
    (value.unwrap_or_default(), fault)
}

impl Tally {
    fn require<E: Error>(&self, holds: bool, fault: Fault) -> Result<(), E> {
        if holds {
            return Ok(());
        }
        self.broken_limit.set(Some(fault));
        Err(E::custom("past a limit"))
    }

    fn count<E: Error>(&self, counter: &Cell<usize>, more: usize, most: usize) -> Result<(), E> {
        counter.set(counter.get() + more);
        self.require(counter.get() <= most, Fault::TooMany)
    }
}

impl Reader<'_> {
    fn child<'a>(&'a self, target: &'a mut Option<Value>) -> Reader<'a> {
        Reader { target, tally: self.tally, level: self.level + 1 }
    }

    fn enter<E: Error>(&self) -> Result<(), E> {
        self.tally.require(self.level < LEVELS_ABOVE_AN_INPUT + MAX_DEPTH, Fault::TooDeep)
    }

    fn finish<E>(self, value: Value, outcome: Result<(), E>) -> Result<(), E> {
        *self.target = (outcome.is_ok() || self.level < LEVELS_KEPT_IN_PART).then_some(value);
        outcome
    }

    fn read_items<'de, A: SeqAccess<'de>>(&self, mut access: A, array: &mut Array) -> Result<(), A::Error> {
        self.enter()?;
        let mut item = None;
        while access.next_element_seed(self.child(&mut item))?.is_some() {
            match array.push(item.take().unwrap_or_default()) {
                0 => self.tally.count(&self.tally.numbers, 1, MAX_NUMBERS)?,
                values => self.tally.count(&self.tally.values, values, MAX_VALUES)?,
            }
        }
        Ok(())
    }

    fn read_fields<'de, A: MapAccess<'de>>(
        &self,
        mut access: A,
        record: &mut Record,
    ) -> Result<(), A::Error> {
        self.enter()?;
        while let Some(name) = access.next_key::<String>()? {
            self.tally.require(record.len() < MAX_NAMES, Fault::TooWide)?;
            self.tally.count(&self.tally.values, 1, MAX_VALUES)?;
            let mut value = None;
            let outcome = access.next_value_seed(self.child(&mut value));
            if let Some(value) = value {
                record.set(name, value);
            }
            outcome?;
        }
        Ok(())
    }
}

/// An array in the making: the numbers and nulls that it opens with, then everything else.
#[derive(Default)]
struct Array {
    numbers: Vec<f64>,
    rest: Vec<Value>,
}

impl Array {
    /// How many unpacked values this adds.
    fn push(&mut self, item: Value) -> usize {
        match item {
            Value::Number(_) | Value::Null if self.rest.is_empty() => {
                self.numbers.push(item.as_number().unwrap_or(f64::NAN));
                usize::from(self.numbers.len() < PACKED_LENGTH)
            }
            _ => {
                self.rest.push(item);
                1 + if self.rest.len() == 1 {
                    self.numbers.len().saturating_sub(PACKED_LENGTH - 1)
                } else {
                    0
                }
            }
        }
    }

    fn into_value(self) -> Value {
        if self.rest.is_empty() && self.numbers.len() >= PACKED_LENGTH {
            return self.numbers.into();
        }
        let unpack = |number: f64| if number.is_nan() { Value::Null } else { number.into() };
        Value::List(self.numbers.into_iter().map(unpack).chain(self.rest).collect())
    }
}

impl<'de> DeserializeSeed<'de> for Reader<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.finish(Value::Null, Ok(()))
    }

    fn visit_bool<E>(self, flag: bool) -> Result<(), E> {
        self.finish(flag.into(), Ok(()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<(), E> {
        self.finish(Value::Number(number as f64), Ok(()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<(), E> {
        self.finish(Value::Number(number as f64), Ok(()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<(), E> {
        self.finish(number.into(), Ok(()))
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.finish(text.into(), Ok(()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let mut array = Array::default();
        let outcome = self.read_items(access, &mut array);
        if outcome.is_err() {
            // Unpacking them could take more memory than the limits allow.
            array.numbers.clear();
        }
        self.finish(array.into_value(), outcome)
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let mut record = Record::new();
        let outcome = self.read_fields(access, &mut record);
        self.finish(record.into(), outcome)
    }
}
