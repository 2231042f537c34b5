//! The words in which inputs are declared: `quantity(Length).symbol("d").at_least(0.0)`.

use shay_units::Measure;

use crate::{Choice, Condition, InputKind, InputSpec, Limit, Measured, OneOf, Preset, Range, Value};

/// Rows that a table takes unless it states another limit.
const DEFAULT_MAX_ROWS: usize = 10_000;

impl InputSpec {
    /// A required input of that kind.
    pub fn of_kind(kind: InputKind) -> Self {
        let rows = if kind == InputKind::Table { (1, DEFAULT_MAX_ROWS) } else { (0, 0) };
        Self { kind, required: true, rows, ..<Self as Default>::default() }
    }

    /// A number above 0.
    pub fn quantity(measured: impl Into<Measured>) -> Self {
        Self { measured: Some(measured.into()), range: Range::POSITIVE, ..Self::of_kind(InputKind::Number) }
    }

    /// A plain number above 0.
    pub fn number() -> Self {
        Self::quantity(Measure::Number)
    }

    pub fn named(self, name: &str, label: &str) -> Self {
        Self { name: name.into(), label: label.into(), ..self }
    }

    pub fn symbol(self, symbol: &str) -> Self {
        Self { symbol: symbol.into(), ..self }
    }

    /// Any finite value.
    pub fn signed(mut self) -> Self {
        self.range.min = None;
        self
    }

    pub fn above(mut self, value: f64) -> Self {
        self.range.min = Some(Limit { value, inclusive: false });
        self
    }

    pub fn at_least(mut self, value: f64) -> Self {
        self.range.min = Some(Limit { value, inclusive: true });
        self
    }

    pub fn below(mut self, value: f64) -> Self {
        self.range.max = Some(Limit { value, inclusive: false });
        self
    }

    pub fn at_most(mut self, value: f64) -> Self {
        self.range.max = Some(Limit { value, inclusive: true });
        self
    }

    /// From `min` to `max`, both allowed.
    pub fn within(self, min: f64, max: f64) -> Self {
        self.at_least(min).at_most(max)
    }

    pub fn whole(mut self) -> Self {
        self.range.whole = true;
        self
    }

    pub fn difference(self) -> Self {
        Self { difference: true, ..self }
    }

    pub fn sets_unit(self) -> Self {
        Self { sets_unit: true, ..self }
    }

    pub fn slider(self, from: f64, to: f64) -> Self {
        Self { slider: Some((from, to)), ..self }
    }

    pub fn rows(self, least: usize, most: usize) -> Self {
        Self { rows: (least, most), ..self }
    }

    pub fn optional(self) -> Self {
        Self { required: false, ..self }
    }

    /// The value taken when it is left out, written as a user would: `0.002`, `"1 year"`, `"hooke"`.
    pub fn or(self, default: impl Into<Value>) -> Self {
        Self { default: Some(default.into()), required: false, ..self }
    }

    pub fn when(self, choice: &str, values: &[&str]) -> Self {
        Self { when: Some(Condition { input: choice.into(), values: owned(values) }), ..self }
    }

    /// Exactly one input of `group` must be given. None or several are refused at the first declared.
    pub fn one_of(self, group: &str) -> Self {
        Self { one_of: Some(OneOf { group: group.into(), required: true }), required: false, ..self }
    }

    pub fn at_most_one_of(self, group: &str) -> Self {
        Self { one_of: Some(OneOf { group: group.into(), required: false }), required: false, ..self }
    }

    /// It goes with `leader`. Without the leader it is ignored if it has a default or a rival of the
    /// leader is given; otherwise the leader is asked for.
    pub fn with(self, leader: &str) -> Self {
        Self { with: Some(leader.into()), ..self }
    }

    pub fn rare(self) -> Self {
        Self { rare: true, ..self }
    }

    pub fn heading(self, heading: &str) -> Self {
        Self { heading: heading.into(), ..self }
    }

    pub fn aliases(self, aliases: &[&str]) -> Self {
        Self { aliases: owned(aliases), ..self }
    }

    pub fn preset(mut self, label: &str, value: impl Into<Value>) -> Self {
        self.presets.push(Preset { label: label.into(), value: value.into() });
        self
    }

    /// The only families that a distribution may take.
    pub fn families(self, families: &[&str]) -> Self {
        Self { options: families.iter().map(|family| Choice::new(family, family, &[])).collect(), ..self }
    }
}

impl Choice {
    pub fn new(value: &str, label: &str, aliases: &[&str]) -> Self {
        Self { value: value.into(), label: label.into(), aliases: owned(aliases) }
    }
}

fn owned(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|&text| text.into()).collect()
}
