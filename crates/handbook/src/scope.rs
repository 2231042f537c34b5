//! Finds a value by its path among a run's inputs, outputs and local values.

use std::borrow::Cow;

use shay_core::Probability;
use shay_schema::{CalculatorSpec, Choice, InputSpec, Measured, OutputSpec};
use shay_units::Unit;

use crate::datum::{Datum, Variable};
use crate::declare::decimal_probability;
use crate::message::{show_probability, whole_digits};
use crate::present::describe;
use crate::units::{Units, show_in};

/// A value that the working names but that is not an output.
pub(crate) struct Local {
    pub spec: OutputSpec,
    pub datum: Datum,
}

pub(crate) struct Scope<'a> {
    pub spec: &'static CalculatorSpec,
    pub units: &'a Units,
    pub inputs: &'a [Datum],
    pub outputs: &'a [Datum],
    pub locals: &'a [Local],
    /// Only some outputs were computed.
    pub is_partial: bool,
}

/// A value with all that is needed to show it.
pub(crate) struct Found<'a> {
    pub datum: Cow<'a, Datum>,
    pub label: String,
    pub symbol: String,
    pub unit: Unit,
    pub options: &'a [Choice],
}

/// What inputs and outputs have in common.
#[derive(Clone, Copy)]
pub(crate) enum Field<'a> {
    Input(&'a InputSpec),
    Output(&'a OutputSpec),
}

macro_rules! either {
    ($field:expr, $spec:ident => $value:expr) => {
        match $field {
            Field::Input($spec) => $value,
            Field::Output($spec) => $value,
        }
    };
}

impl<'a> Field<'a> {
    fn name(self) -> &'a str {
        either!(self, spec => &spec.name)
    }

    pub fn label(self) -> &'a str {
        either!(self, spec => &spec.label)
    }

    pub fn symbol(self) -> &'a str {
        either!(self, spec => &spec.symbol)
    }

    pub fn measured(self) -> Measured {
        either!(self, spec => spec.measured).unwrap_or(Measured::NUMBER)
    }

    fn column(self, name: &str) -> Option<(usize, Self)> {
        match self {
            Self::Input(spec) => named(spec.columns.iter().map(Self::Input), name),
            Self::Output(spec) => named(spec.columns.iter().map(Self::Output), name),
        }
    }
}

fn named<'a>(fields: impl Iterator<Item = Field<'a>>, name: &str) -> Option<(usize, Field<'a>)> {
    fields.enumerate().find(|(_, field)| field.name() == name)
}

impl<'a> Scope<'a> {
    /// Before anything is computed.
    pub fn of_inputs(spec: &'static CalculatorSpec, units: &'a Units, inputs: &'a [Datum]) -> Self {
        Self { spec, units, inputs, outputs: &[], locals: &[], is_partial: false }
    }

    /// Locals first, then outputs, then inputs. The prefix `in.` asks for the input.
    fn candidates<'p>(&self, path: &'p str) -> impl Iterator<Item = (Field<'a>, Option<&'a Datum>, &'p str)> {
        let (inputs_only, path) = path.strip_prefix("in.").map_or((false, path), |path| (true, path));
        let (name, rest) = path.split_once('.').unwrap_or((path, ""));
        let local = self.locals.iter().rfind(|local| local.spec.name == name);
        let output = named(self.spec.outputs.iter().map(Field::Output), name);
        let input = named(self.spec.inputs.iter().map(Field::Input), name);
        [
            local.map(|local| (Field::Output(&local.spec), Some(&local.datum), rest)),
            output.map(|(index, field)| (field, self.outputs.get(index), rest)),
            input.map(|(index, field)| (field, self.inputs.get(index), rest)),
        ]
        .into_iter()
        .skip(if inputs_only { 2 } else { 0 })
        .flatten()
    }

    pub fn find(&self, path: &str) -> Option<Found<'a>> {
        self.candidates(path).find_map(|(field, datum, rest)| self.descend(field, datum?, rest))
    }

    /// The declaration at a path, whether or not it has a value. A row's number may be left out.
    pub fn field(&self, path: &str) -> Option<Field<'a>> {
        self.candidates(path).find_map(|(field, _, rest)| {
            let mut names = rest.split('.').filter(|step| !step.is_empty() && step.parse::<usize>().is_err());
            names.try_fold(field, |field, name| Some(field.column(name)?.1))
        })
    }

    pub fn label(&self, path: &str) -> Option<&'a str> {
        let whole = || self.field(path.split('.').next()?);
        self.field(&format!("in.{path}")).or_else(|| self.field(path)).or_else(whole).map(Field::label)
    }

    /// An input keeps the unit typed in it, and lends it to the output of the same name.
    pub fn unit(&self, field: Field) -> Unit {
        let measured = field.measured();
        let input = match field {
            Field::Input(input) => Some(input),
            Field::Output(output) => self
                .spec
                .inputs
                .iter()
                .find(|input| input.name == output.name && input.measured == output.measured),
        };
        let unit = input.and_then(|input| self.units.of_field(input));
        let unit = unit.unwrap_or_else(|| self.units.shown(measured, false));
        if either!(field, spec => spec.difference) { unit.as_difference() } else { unit }
    }

    pub fn found(&self, field: Field<'a>, datum: &'a Datum) -> Found<'a> {
        let unit = match datum {
            Datum::Quantity(quantity) => self.units.adapt(&quantity.1),
            Datum::Distribution(variable) if let Some(unit) = &variable.unit => self.units.adapt(unit),
            _ => self.unit(field),
        };
        let options = either!(field, spec => &spec.options);
        Found {
            datum: Cow::Borrowed(datum),
            label: field.label().into(),
            symbol: field.symbol().into(),
            unit,
            options,
        }
    }

    fn descend(&self, field: Field<'a>, datum: &'a Datum, path: &str) -> Option<Found<'a>> {
        let (step, rest) = path.split_once('.').unwrap_or((path, ""));
        match datum {
            Datum::Absent => None,
            _ if path.is_empty() => Some(self.found(field, datum)),
            Datum::Distribution(variable) => parameter(&self.found(field, datum), variable, path),
            Datum::List(items) => {
                let index = step.parse().ok()?;
                Some(self.found(field, items.get::<usize>(index)?).in_row(index))
            }
            Datum::Table(table) => {
                let index = step.parse().ok()?;
                let (name, rest) = rest.split_once('.').unwrap_or((rest, ""));
                let (position, column) = field.column(name)?;
                Some(self.descend(column, &table.rows().nth(index)?[position], rest)?.in_row(index))
            }
            _ => None,
        }
    }
}

/// `mean` and `sd` are the distribution's own moments, whatever its family. Other names are parameters.
fn parameter<'a>(whole: &Found, variable: &Variable, name: &str) -> Option<Found<'a>> {
    let (value, label, symbol, unit) = match name {
        "mean" => (variable.distribution.mean(), "mean", "μ", whole.unit.clone()),
        "sd" => (variable.distribution.sd(), "standard deviation", "σ", whole.unit.as_difference()),
        _ => {
            let (spec, datum) = variable
                .family
                .parameters
                .iter()
                .zip(&variable.parameters)
                .find(|(spec, _)| spec.name == name)?;
            (datum.number()?, name, spec.symbol.as_str(), parameter_unit(spec, &whole.unit))
        }
    };
    Some(Found {
        datum: Cow::Owned(Datum::Number(value)),
        label: format!("{}: {label}", whole.label),
        symbol: subscripted(symbol, &whole.symbol.replace('_', "")),
        unit,
        options: &[],
    })
}

/// The unit of a distribution's parameter, given that of its variable.
pub(crate) fn parameter_unit(parameter: &InputSpec, variable: &Unit) -> Unit {
    match parameter.measured {
        Some(Measured::Variable) if parameter.difference => variable.as_difference(),
        Some(Measured::Variable) if parameter.range.min.is_some() && variable.offset() != 0.0 => kelvin(),
        Some(Measured::Variable) => variable.clone(),
        _ => Unit::none(),
    }
}

pub(crate) fn kelvin() -> Unit {
    Unit::parse("K").unwrap_or_else(|_| Unit::none())
}

pub(crate) fn subscripted(symbol: &str, index: &str) -> String {
    match (index.is_empty() || symbol.is_empty(), symbol.contains('_')) {
        (true, _) => symbol.into(),
        (false, true) => format!("{symbol},{index}"),
        (false, false) => format!("{symbol}_{index}"),
    }
}

impl Found<'_> {
    fn in_row(self, index: usize) -> Self {
        let row = (index + 1).to_string();
        Self { symbol: subscripted(&self.symbol, &row), label: format!("{}, row {row}", self.label), ..self }
    }

    /// A probability; also a plain number just short of 1, which must not be rounded to it either.
    pub fn probability(&self) -> Option<Probability> {
        match *self.datum {
            Datum::Probability(probability) => Some(probability),
            Datum::Number(number)
                if (0.999..1.0 - 1e-15).contains(&number) && self.unit.text().is_empty() =>
            {
                decimal_probability(number)
            }
            _ => None,
        }
    }

    /// The value with its unit.
    pub fn show(&self, digits: usize) -> String {
        if let Some(probability) = self.probability() {
            return show_probability(probability, digits);
        }
        match &*self.datum {
            Datum::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
            Datum::Choice(index) => {
                self.options.get(*index).map(|option| option.label.clone()).unwrap_or_default()
            }
            Datum::Text(text) => text.to_string(),
            Datum::Distribution(variable) => describe(variable, &self.unit),
            Datum::List(items) => {
                let show = |item| {
                    Found {
                        datum: Cow::Borrowed(item),
                        label: String::new(),
                        symbol: String::new(),
                        unit: self.unit.clone(),
                        options: self.options,
                    }
                    .show(digits)
                };
                items.iter().map(show).collect::<Vec<_>>().join(", ")
            }
            datum => {
                datum.number().map_or_else(String::new, |si| show_in(si, &self.unit, self.digits(si, digits)))
            }
        }
    }

    /// A whole number without a unit is likely a count, and keeps its digits.
    pub fn digits(&self, si: f64, digits: usize) -> usize {
        whole_digits(si).filter(|_| self.unit.text().is_empty()).unwrap_or(digits)
    }
}
