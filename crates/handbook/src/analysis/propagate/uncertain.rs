//! Which inputs are uncertain, and their distributions.

use shay_schema::analysis::{PlusMinus, PropagateOptions};
use shay_schema::{Measured, Problem, Record, Value};

use crate::analysis::Faults;
use crate::analysis::slot::Slot;
use crate::analysis::study::Varied;
use crate::prelude::*;
use crate::read::{Toleranced, read_distribution};

const MAX_UNCERTAIN: usize = 50;
/// Standard deviations in a tolerance.
const TOLERANCE_SDS: f64 = 3.0;

pub(super) struct Uncertain<'a> {
    pub path: String,
    /// A distribution, or text with a ±.
    given: &'a Value,
}

/// The distributions given, and every other input that is typed with a ±.
pub(super) fn list<'a>(
    inputs: &'a Record,
    options: &'a PropagateOptions,
    is_number: &dyn Fn(&str) -> bool,
) -> Result<Vec<Uncertain<'a>>, Problem> {
    let mut found: Vec<Uncertain> =
        options.uncertain.iter().map(|(path, given)| Uncertain { path: path.into(), given }).collect();
    let mut typed = Vec::new();
    inputs.iter().for_each(|(name, value)| typed_in(name, value, &mut typed));
    found.extend(
        typed.into_iter().filter(|each| options.uncertain.get(&each.path).is_none() && is_number(&each.path)),
    );
    match found.len() {
        0 => Err(Problem::new(
            "uncertain",
            "No input is uncertain yet. Type one with a ±, as in 0.1 ± 0.002 in, or give it a distribution.",
        )),
        1..=MAX_UNCERTAIN => Ok(found),
        _ => Err(Problem::new("uncertain", format!("At most {MAX_UNCERTAIN} inputs may be uncertain."))),
    }
}

fn typed_in<'a>(path: &str, value: &'a Value, found: &mut Vec<Uncertain<'a>>) {
    let mut within = |step: &dyn std::fmt::Display, part: &'a Value| {
        if !matches!(part, Value::Number(_)) {
            typed_in(&format!("{path}.{step}"), part, found);
        }
    };
    match value {
        Value::Text(text) if PlusMinus::split(text).is_some() => {
            // A table given by column has its rows the other way round.
            let path = match path.split('.').collect::<Vec<_>>()[..] {
                [table, "columns", column, row] => format!("{table}.{row}.{column}"),
                _ => path.into(),
            };
            found.push(Uncertain { path, given: value });
        }
        Value::Record(record) => record.iter().for_each(|(name, part)| within(&name, part)),
        Value::List(items) => items.iter().enumerate().for_each(|(row, item)| within(&row, item)),
        _ => {}
    }
}

impl Uncertain<'_> {
    pub fn varied(&self) -> Varied<'_> {
        Varied { path: &self.path, option: format!("uncertain.{}", self.path), hint: self.given }
    }

    pub fn distribution(&self, slot: &Slot, meaning: PlusMinus) -> Result<Distribution, Faults> {
        let option = self.varied().option;
        let refusal = |message: String| Problem::new(&option, message);
        if let Some(text) = self.given.as_text() {
            let measured = slot.spec.measured.unwrap_or(Measured::NUMBER);
            let typed = Toleranced::parse(text, measured, slot.spec).map_err(refusal)?;
            slot.kind.check(&typed.nominal.unit).map_err(refusal)?;
            let (centre, spread) = typed.in_si(slot.spec);
            let distribution = match meaning {
                _ if spread == 0.0 => Distribution::constant(centre),
                PlusMinus::Sd => Distribution::normal(centre, spread),
                PlusMinus::Tolerance => Distribution::normal(centre, spread / TOLERANCE_SDS),
                PlusMinus::Limits => Distribution::uniform(centre - spread, centre + spread),
            };
            return Ok(
                distribution.map_err(|error| refusal(format!("This is not a usable scatter: {error}.")))?
            );
        }
        let variable = read_distribution(slot.spec, self.given, &option).map_err(Faults)?;
        variable.unit.iter().try_for_each(|unit| slot.kind.check(unit)).map_err(refusal)?;
        Ok(variable.distribution)
    }
}
