//! The columns that a file may fill: those of the input, with a distribution spread over several.

use shay_schema::{Choice, InputKind, InputSpec, Measured, Value, families};
use shay_units::{Dimension, Measure};

use crate::{Task, words};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    Choice,
    Flag,
    /// The family of a distribution. Its cell may instead hold a constant, or a whole distribution as JSON.
    Family,
    Text,
}

pub struct Field<'a> {
    /// Its name in the options: that of a column, or `column.parameter`.
    pub key: String,
    pub label: String,
    pub kind: Kind,
    /// The column, or the parameter of a distribution.
    pub spec: &'a InputSpec,
    /// The distribution that it is a part of.
    pub within: Option<&'a InputSpec>,
    pub measured: Measured,
    /// A file cannot do without it.
    pub required: bool,
    /// Its own names, and others that it goes by, as lists of [`words::of`] with commas between.
    pub names: String,
    pub other_names: String,
    pub options: Vec<Meaning>,
}

/// An option of a choice, with all the texts that mean it.
pub struct Meaning {
    pub value: String,
    pub label: String,
    texts: String,
}

pub fn is_always_needed(column: &InputSpec) -> bool {
    column.required && column.when.is_none() && column.with.is_none()
}

pub fn of_input(input: &InputSpec) -> Vec<Field<'_>> {
    if input.kind == InputKind::Series {
        return vec![Field {
            required: true,
            other_names: words::SERIES_HEADINGS.into(),
            ..Field::new(input)
        }];
    }
    let distributions = input.columns.iter().filter(|column| column.kind == InputKind::Distribution).count();
    let mut fields = Vec::new();
    for column in &input.columns {
        if column.kind == InputKind::Distribution {
            spread(column, distributions == 1, &mut fields);
        } else {
            fields.push(Field::new(column));
        }
    }
    fields
}

/// A field for the family, and one for each parameter that any family has.
fn spread<'a>(column: &'a InputSpec, is_alone: bool, fields: &mut Vec<Field<'a>>) {
    let whole = Field::new(column);
    let qualified = |names: &str| {
        let pairs = whole.names.split(',').flat_map(|owner| {
            names.split_terminator(',').map(move |name| format!("{owner} {name},{name} {owner},"))
        });
        pairs.collect::<String>() + if is_alone { names } else { "" }
    };
    let allowed = families().iter().filter(|family| {
        column.options.is_empty() || column.options.iter().any(|option| option.value == family.name)
    });
    let allowed =
        allowed.filter(|family| family.parameters.iter().all(|spec| spec.kind == InputKind::Number));
    fields.push(Field {
        key: format!("{}.family", column.name),
        kind: Kind::Family,
        within: Some(column),
        required: false,
        other_names: qualified("family,distribution,dist"),
        options: allowed
            .clone()
            .map(|family| Meaning::new(&Choice::new(family.name, family.label, &[])))
            .collect(),
        ..Field::new(column)
    });
    for parameter in allowed.flat_map(|family| &family.parameters) {
        let (key, plain) = (format!("{}.{}", column.name, parameter.name), Field::new(parameter));
        if fields.iter().all(|field| field.key != key) {
            fields.push(Field {
                key,
                label: format!("{}: {}", column.label, parameter.label.to_lowercase()),
                within: Some(column),
                measured: if plain.measured == Measured::Variable { whole.measured } else { plain.measured },
                required: false,
                names: qualified(&plain.names),
                other_names: qualified(&plain.other_names),
                ..plain
            });
        }
    }
}

impl Meaning {
    fn new(choice: &Choice) -> Self {
        let texts = [&choice.value, &choice.label].into_iter().chain(&choice.aliases);
        let texts: String = texts.map(|text| words::of(text) + ",").collect();
        let texts = texts + words::other_states(&choice.value);
        Self { value: choice.value.clone(), label: choice.label.clone(), texts }
    }
}

impl<'a> Field<'a> {
    fn new(spec: &'a InputSpec) -> Self {
        // Files say whether a unit failed in the same words, whether a flag or a choice is to hold it.
        let is_state_flag = spec.kind == InputKind::Flag && spec.name == "failed";
        let kind = match spec.kind {
            _ if is_state_flag => Kind::Choice,
            InputKind::Number | InputKind::Series => Kind::Number,
            InputKind::Choice => Kind::Choice,
            InputKind::Flag => Kind::Flag,
            _ => Kind::Text,
        };
        let (flag, usual_name) = if is_state_flag {
            ([("failed", "Failed"), ("suspended", "Suspended")], "state")
        } else {
            ([("true", "Yes"), ("false", "No")], spec.name.as_str())
        };
        let flag = flag.map(|(value, label)| Choice::new(value, label, &[]));
        let aliases: String = spec.aliases.iter().map(|alias| words::of(alias) + ",").collect();
        Self {
            key: spec.name.clone(),
            label: spec.label.clone(),
            kind,
            spec,
            within: None,
            measured: spec.measured.unwrap_or(Measured::NUMBER),
            required: is_always_needed(spec),
            names: format!("{},{}", words::of(&spec.name), words::of(&spec.label)),
            other_names: aliases + words::other_headings(usual_name),
            options: if spec.kind == InputKind::Flag { &flag[..] } else { &spec.options }
                .iter()
                .map(Meaning::new)
                .collect(),
        }
    }

    /// The option that a text names.
    pub fn option_named(&self, text: &str) -> Option<usize> {
        let answer = words::yes_or_no(text);
        if self.kind == Kind::Flag {
            return answer.map(|yes| usize::from(!yes));
        }
        if self.is_state() && answer.is_some() {
            return None;
        }
        let text = words::of(text);
        self.option(&text)
            .or_else(|| self.options.iter().position(|option| words::is_among(&text, &option.texts)))
    }

    pub fn option(&self, value: &str) -> Option<usize> {
        self.options.iter().position(|option| option.value == value)
    }

    pub fn default_option(&self) -> Option<usize> {
        self.option(self.spec.default.as_ref().and_then(Value::as_text)?)
    }

    /// The option for a unit that has not failed, in a column of states.
    pub fn survived(&self) -> Option<usize> {
        self.option("failed").and(self.option("suspended").or_else(|| self.option("run-out")))
    }

    pub fn is_state(&self) -> bool {
        self.survived().is_some()
    }

    /// It says how long a unit lasted, so a `+` after it may say that the unit survived.
    pub fn is_life(&self) -> bool {
        matches!(self.key.as_str(), "time" | "end_time" | "cycles")
    }

    /// It is wanted at least under some choices, or as one of several alternatives.
    pub fn is_expected(&self) -> bool {
        self.required || (self.within.is_none() && (self.spec.required || self.spec.one_of.is_some()))
    }

    /// Its numbers mean nothing without a unit.
    pub fn needs_unit(&self) -> bool {
        matches!(self.measured, Measured::Fixed(measure) if !measure.si_unit().is_empty())
    }

    /// It is a count, a ratio or an amount of money.
    pub fn is_plain(&self) -> bool {
        matches!(self.measured, Measured::Fixed(_)) && !self.needs_unit()
    }

    /// Whether a word of a heading that is a unit of this dimension is likely to be meant as one.
    pub fn is_likely_in(&self, dimension: Dimension) -> bool {
        let is_time = dimension == Measure::Time.dimension();
        match self.measured {
            Measured::Fixed(_) => true,
            _ if self.is_life() => {
                is_time || [Dimension::NONE, Measure::Length.dimension()].contains(&dimension)
            }
            _ => !is_time,
        }
    }
}

impl<'a> Task<'a> {
    pub fn is_series(&self) -> bool {
        self.spec.kind == InputKind::Series
    }

    /// Numbers alone would fill it.
    pub fn takes_a_list(&self) -> bool {
        let mut required = self.fields.iter().filter(|field| field.is_expected());
        required.next().is_some_and(|field| field.kind == Kind::Number) && required.next().is_none()
    }

    pub fn state_field(&self) -> Option<usize> {
        self.fields.iter().position(Field::is_state)
    }

    /// What the user has said about a field.
    pub fn stated(&self, field: &Field, option: &str) -> Option<&'a Value> {
        self.options.columns.get(&field.key)?.child(option)
    }
}
