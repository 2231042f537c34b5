//! A column of numbers, each in the column's unit or in its own.

use shay_schema::import::Topic;
use shay_schema::{InputKind, Limit, Measured, Value};
use shay_units::{DecimalMark, Measure, Quantity, Unit, format_input};

use crate::Task;
use crate::field::Field;
use crate::number::{self, Bound, one_of_unit};
use crate::plan::Plan;
use crate::remarks::{Remarks, quoted};
use crate::source::Row;
use crate::words;

/// The most ways in which one column's cells may spell their units.
const MAX_SPELLINGS: usize = 100;
const LIFE_UNITS: &[&str] = &["", "h", "s", "min", "day", "week", "month", "year", "cycles", "km", "mi"];
const OTHER_UNITS: &[&str] = &[
    "",
    "MPa",
    "kPa",
    "bar",
    "psi",
    "ksi",
    "N",
    "kN",
    "lbf",
    "kip",
    "N*m",
    "in*lbf",
    "microstrain",
    "mm",
    "in",
    "V",
];
const PLAIN_UNITS: &[&str] = &["", "%", "thousand", "million"];

pub struct Numbers<'a> {
    field: &'a Field<'a>,
    /// NaN for an empty cell.
    numbers: Vec<f64>,
    /// For each number, its index in `units`.
    spellings: Vec<u8>,
    /// Each spelling of a unit, with what 1 of it is. The first is that of a bare number.
    units: Vec<(String, Quantity)>,
    /// The heading or the user has given the unit of bare numbers, or the user has been asked for it.
    is_settled: bool,
    unit_column: Option<usize>,
    takes_bounds: bool,
}

impl<'a> Numbers<'a> {
    pub fn new(task: Task, field: &'a Field, plan: &Plan, source: usize, remarks: &mut Remarks) -> Self {
        let none = Quantity { number: 1.0, unit: Unit::none() };
        let stated = task.stated(field, "unit").and_then(Value::as_text);
        let of_grid = task.options.without_header.get(&field.key).filter(|_| plan.layout.header.is_none());
        let bare = match stated.or(of_grid.and_then(Value::as_text).filter(|unit| !unit.is_empty())) {
            Some("") if !field.needs_unit() => Ok(Some(none.clone())),
            Some(unit) => one_of_unit(unit, field).map(Some),
            None => plan.layout.headings[source].unit(field),
        };
        let is_settled = bare != Ok(None);
        let bare = bare.unwrap_or_else(|question| {
            remarks.ask(Topic::Unit, Some(field), question);
            None
        });
        if let Some(each) = bare.as_ref().filter(|each| each.number != 1.0) {
            let times = format_input(each.number, 6);
            remarks.note(format!("The numbers of {} were multiplied by {times}.", quoted(&field.label)));
        }
        let is_beside =
            |column: &usize| *column == source + 1 || field.within.is_some() || task.takes_a_list();
        Self {
            field,
            numbers: Vec::new(),
            spellings: Vec::new(),
            units: vec![(String::new(), bare.unwrap_or(none))],
            is_settled,
            unit_column: plan
                .unit_column
                .filter(|column| stated.is_none() && !field.is_plain() && is_beside(column)),
            takes_bounds: field.is_life() && field.required && task.state_field().is_some(),
        }
    }

    /// Adds a cell, and returns its mark if it has one.
    pub fn push(&mut self, cell: &str, mark: DecimalMark, row: &Row) -> Result<Option<Bound>, String> {
        let field = self.field;
        let of_row = self.unit_column.map_or("", |column| row.get(column));
        let (number, spelling, bound) = if let Some(number) = number::plain(cell, mark) {
            (number, self.spelling(of_row, cell)?, None)
        } else if cell.is_empty()
            || (words::is_missing(cell) && !field.required && field.spec.default.is_none())
        {
            (f64::NAN, 0, None)
        } else {
            let text = if number::is_money(field) { number::without_currency(cell) } else { cell.into() };
            let written =
                number::written(&text, mark).filter(|written| written.bound.is_none() || self.takes_bounds);
            let written = written.ok_or_else(|| self.not_a_number(cell, mark))?;
            let unit = if written.unit.is_empty() { of_row } else { &written.unit };
            (written.number, self.spelling(unit, cell)?, written.bound)
        };
        let each = &self.units[spelling].1;
        let number = if each.number == 1.0 { number } else { rounded(number * each.number) };
        if !number.is_nan()
            && let Some(rule) = self.broken_rule(number, &each.unit)
        {
            return Err(format!("{} must be {rule}, not {}.", field.label, quoted(cell)));
        }
        self.numbers.push(number);
        self.spellings.push(spelling as u8);
        Ok(bound)
    }

    pub fn truncate(&mut self, rows: usize) {
        self.numbers.truncate(rows);
        self.spellings.truncate(rows);
    }

    fn not_a_number(&self, cell: &str, mark: DecimalMark) -> String {
        let (other, name) = match mark {
            DecimalMark::Point => (DecimalMark::Comma, "point"),
            DecimalMark::Comma => (DecimalMark::Point, "comma"),
        };
        let has_other_mark = number::written(cell, mark).is_none() && number::written(cell, other).is_some();
        let hint =
            if has_other_mark { format!(" The decimal mark here is a {name}.") } else { String::new() };
        format!("{} must be a number, not {}.{hint}", self.field.label, quoted(cell))
    }

    fn spelling(&mut self, text: &str, cell: &str) -> Result<usize, String> {
        if let Some(known) = self.units.iter().position(|(known, _)| known == text) {
            return Ok(known);
        }
        let about = |fault: &str| format!("{} is {}. {fault}", self.field.label, quoted(cell));
        let each = one_of_unit(text, self.field).map_err(|fault| about(&fault))?;
        let earlier = self.units.iter().map(|(_, each)| &each.unit).find(|unit| !unit.text().is_empty());
        let must_agree = matches!(self.field.measured, Measured::Any { .. });
        if let Some(earlier) = earlier.filter(|earlier| must_agree && !earlier.agrees_with(&each.unit)) {
            return Err(about(&format!("That does not agree with {}.", earlier.pretty())));
        }
        if self.units.len() > MAX_SPELLINGS {
            return Err(about(&format!("A column may have {MAX_SPELLINGS} different units.")));
        }
        self.units.push((text.into(), each));
        Ok(self.units.len() - 1)
    }

    /// The part of the field's range that a number falls outside.
    fn broken_rule(&self, number: f64, unit: &Unit) -> Option<String> {
        let spec = self.field.spec;
        let difference = spec.difference.then(|| unit.as_difference());
        let unit = difference.as_ref().unwrap_or(unit);
        let si = unit.to_si(number);
        // A parameter's range depends on its family, and one with no unit yet cannot be judged.
        let is_judged = self.field.within.is_none()
            && spec.kind != InputKind::Series
            && !(self.field.needs_unit() && unit.text().is_empty());
        if !si.is_finite() {
            return Some("of a size that can be calculated with".into());
        }
        if !is_judged || spec.range.contains(si) {
            return None;
        }
        let rule = |limit: Limit, inclusive: &str, exclusive: &str| {
            let words = if limit.inclusive { inclusive } else { exclusive };
            format!("{words} {} {}", format_input(unit.from_si(limit.value), 12), unit.pretty())
                .trim_end()
                .to_owned()
        };
        match (spec.range.min, spec.range.max) {
            _ if spec.range.whole && si.fract() != 0.0 => Some("a whole number".into()),
            (Some(min), _) if si <= min.value => Some(rule(min, "at least", "above")),
            (_, max) => max.map(|max| rule(max, "at most", "below")),
        }
    }

    fn filled(&self) -> impl Iterator<Item = (f64, &Unit)> {
        let cells = self.numbers.iter().zip(&self.spellings).filter(|(number, _)| !number.is_nan());
        cells.map(|(number, spelling)| (*number, &self.units[usize::from(*spelling)].1.unit))
    }

    /// The unit of the first number that has one, or else that of the heading.
    pub fn unit(&self) -> &Unit {
        let first = (self.units.len() > 1).then(|| self.filled().find(|(_, unit)| !unit.text().is_empty()));
        first.flatten().map_or(&self.units[0].1.unit, |(_, unit)| unit)
    }

    /// Asks for the unit of bare numbers, where they need one.
    pub fn review(&self, remarks: &mut Remarks) {
        let field = self.field;
        if self.is_settled || field.is_plain() || field.measured == Measured::AnyInRow {
            return;
        }
        let label = quoted(&field.label);
        let is_temperature = field.measured == Measured::Fixed(Measure::Temperature);
        let has_bare =
            self.filled().any(|(number, unit)| unit.text().is_empty() && (number != 0.0 || is_temperature));
        if has_bare && !self.unit().text().is_empty() {
            let question =
                format!("Some numbers of {label} have a unit, and some have none. Choose the unit of those.");
            remarks.ask(Topic::Unit, Some(field), question);
        } else if has_bare && field.needs_unit() {
            remarks.ask(Topic::Unit, Some(field), format!("The file gives no unit for {label}. Choose one."));
        } else if has_bare {
            remarks.note(format!("The file gives no unit for {label}, so it was read as plain numbers."));
        }
    }

    /// The units to offer, unless the column has no use for any.
    pub fn menu(&self) -> Vec<String> {
        let menu = match self.field.measured {
            Measured::Fixed(measure) if self.field.needs_unit() => measure.menu(),
            Measured::Fixed(_) if self.field.spec.range.whole && !self.is_settled => &[],
            Measured::Fixed(_) => PLAIN_UNITS,
            _ if self.field.is_life() => LIFE_UNITS,
            _ => OTHER_UNITS,
        };
        menu.iter().map(|unit| (*unit).into()).collect()
    }

    pub fn cell(&self, row: usize) -> Value {
        match (self.numbers[row], self.units[usize::from(self.spellings[row])].1.unit.text()) {
            (number, _) if number.is_nan() => Value::Null,
            (number, "") => number.into(),
            (number, unit) => format!("{} {unit}", number::spell(number)).into(),
        }
    }

    /// Whether all the numbers are in [`Self::unit`].
    pub fn has_one_unit(&self) -> bool {
        let common = self.unit();
        let is_alike = |number: f64, unit: &Unit| {
            unit.text() == common.text() || (number == 0.0 && unit.offset() == common.offset())
        };
        self.units.len() == 1 || self.filled().all(|(number, unit)| is_alike(number, unit))
    }

    /// The numbers, all in [`Self::unit`].
    pub fn pack(&mut self) -> Value {
        let common = self.unit().clone();
        for (spelling, (_, each)) in self.units.iter().enumerate() {
            if each.unit.text() != common.text() && !each.unit.text().is_empty() {
                let cells = self
                    .numbers
                    .iter_mut()
                    .zip(&self.spellings)
                    .filter(|(_, own)| usize::from(**own) == spelling);
                cells.for_each(|(number, _)| *number = common.from_si(each.unit.to_si(*number)));
            }
        }
        self.numbers.shrink_to_fit();
        std::mem::take(&mut self.numbers).into()
    }
}

/// Without the last figures, which a multiplication by a power of ten leaves untidy.
fn rounded(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}
