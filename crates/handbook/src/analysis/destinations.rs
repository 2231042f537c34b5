//! The inputs of other calculators that a result fits, found from the declarations alone.

use shay_schema::analysis::{Commentary, Destination, DestinationOptions, Destinations};
use shay_schema::{
    Calculation as Draft, CalculatorSpec, InputKind, InputSpec, OutputKind, OutputSpec, Problem, Record,
    Value,
};
use shay_units::{Unit, format_input, join_quantity};

use super::Faults;
use crate::calculation::{Calculation, output_name};
use crate::datum::{Datum, Table};
use crate::message::in_sentence;
use crate::prelude::*;
use crate::read::{listed, read};
use crate::registry;
use crate::scope::{Field, Scope, parameter_unit};
use crate::sheet::Wanted;

const MAX_DESTINATIONS: usize = 40;
/// More than any measurement holds, and few enough to read in a field.
const SENT_DIGITS: usize = 10;
const SAME_NAME: u8 = 3;
const ALL_DIGITS: usize = 17;
/// Words too common to show that two names mean the same.
const VAGUE: [&str; 10] = ["of", "to", "per", "the", "factor", "ratio", "total", "mean", "max", "min"];

/// Lists where a result can be used, each place with inputs that are ready to open.
/// With no output named, it takes the one that fits best elsewhere.
pub fn destinations(id: &str, inputs: &Record, options: &DestinationOptions) -> Destinations {
    try_destinations(id, inputs, options)
        .unwrap_or_else(|faults| Destinations { commentary: faults.into(), ..Destinations::default() })
}

fn try_destinations(id: &str, inputs: &Record, options: &DestinationOptions) -> Result<Destinations, Faults> {
    let calculation = Calculation::read(id, inputs, None).map_err(Faults)?;
    let outputs = &calculation.calculator.spec.outputs;
    let names: Vec<&str> = match options.output.as_str() {
        "" => outputs.iter().map(|output| output.name.as_str()).collect(),
        path => vec![output_name(calculation.calculator, path, "output")?],
    };
    let outcome = calculation.run(Wanted::Only(&names)).map_err(|refusal| calculation.problem(&refusal))?;
    let present = outputs
        .iter()
        .zip(&outcome.outputs)
        .filter(|(spec, datum)| names.contains(&spec.name.as_str()) && !datum.is_absent());
    let parcels = present.map(|(spec, datum)| Parcel { scope: calculation.scope(), spec, datum });
    let best = parcels.map(|parcel| (parcel.promise(), parcel)).reduce(|a, b| if b.0 > a.0 { b } else { a });
    let (_, parcel) =
        best.ok_or_else(|| Problem::new("output", "This result does not apply to these inputs."))?;

    let mut ranked: Vec<(u8, Destination)> = Vec::new();
    for (receiver, offer) in parcel.offers() {
        let recent = options.recent.get(&receiver.id).and_then(Value::as_record);
        if let Some((is_clean, destination)) = offer.deliver(receiver, recent) {
            let rank = 8 * u8::from(is_clean) + 2 * offer.likeness + u8::from(parcel.is_related_to(receiver));
            ranked.insert(ranked.partition_point(|(other, _)| *other >= rank), (rank, destination));
        }
    }
    Ok(Destinations {
        commentary: Commentary { ok: true, ..Commentary::default() },
        output: parcel.spec.name.clone(),
        destinations: ranked.into_iter().take(MAX_DESTINATIONS).map(|(_, destination)| destination).collect(),
    })
}

/// The result to send.
struct Parcel<'a> {
    scope: Scope<'a>,
    spec: &'a OutputSpec,
    datum: &'a Datum,
}

/// A value for one input.
struct Offer {
    input: &'static InputSpec,
    /// A whole value; or with `column`, one more row.
    value: Value,
    column: Option<&'static InputSpec>,
    role: String,
    likeness: u8,
    /// Worth offering even if the receiver's other inputs must then be changed to its dimension.
    may_clash: bool,
}

impl Parcel<'_> {
    fn is_related_to(&self, receiver: &CalculatorSpec) -> bool {
        let links =
            |a: &CalculatorSpec, b: &CalculatorSpec| a.related.iter().any(|related| related.id == b.id);
        links(self.scope.spec, receiver) || links(receiver, self.scope.spec)
    }

    fn offers(&self) -> Vec<(&'static CalculatorSpec, Offer)> {
        let is_bare = self.spec.kind == OutputKind::Number && !has_unit(self.spec);
        let mut offers = Vec::new();
        for receiver in
            registry::all().map(|calculator| &calculator.spec).filter(|other| other.id != self.scope.spec.id)
        {
            // One model's factor or exponent is seldom another's, even under a like name.
            let is_plausible = |offer: &Offer| {
                !is_bare
                    || (offer.likeness == SAME_NAME && (self.spec.headline || self.is_related_to(receiver)))
            };
            let all = receiver.inputs.iter().flat_map(|input| self.offers_to(input));
            offers.extend(all.filter(is_plausible).map(|offer| (receiver, offer)));
        }
        offers
    }

    /// How likely this is the result that the user wants to send. A fit or a count is made in order to be used.
    fn promise(&self) -> u8 {
        let is_made_for_use = matches!(self.datum, Datum::Distribution(_) | Datum::Table(_));
        let best = self.offers().iter().map(|(_, offer)| 1 + offer.likeness).max();
        best.map_or(0, |best| best + 4 * u8::from(self.spec.headline) + 16 * u8::from(is_made_for_use))
    }

    fn offers_to(&self, input: &'static InputSpec) -> Vec<Offer> {
        let whole = |value: Value, role: String, likeness: u8| {
            let may_clash = input.kind != InputKind::Number;
            Offer { input, value, column: None, role, likeness, may_clash }
        };
        match (input.kind, self.datum) {
            // Like columns are not enough: a spectrum's are those of an S-N curve.
            (InputKind::Table, Datum::Table(table)) if input.name == self.spec.name => self
                .rows_for(input, table)
                .map(|(rows, role)| whole(rows, role, SAME_NAME))
                .into_iter()
                .collect(),
            (InputKind::Table, _) => {
                input.columns.iter().filter_map(|column| self.row_for(input, column)).collect()
            }
            _ => self
                .value_for(input)
                .map(|(value, likeness)| whole(value, in_sentence(&input.label), likeness))
                .into_iter()
                .collect(),
        }
    }

    fn value_for(&self, input: &InputSpec) -> Option<(Value, u8)> {
        let unit = self.scope.found(Field::Output(self.spec), self.datum).unit;
        let likeness = likeness(self.spec, input);
        let value = match (input.kind, self.datum) {
            _ if !fits(self.spec, &unit, input) => return None,
            (InputKind::Distribution, Datum::Distribution(variable)) => {
                let parameters = variable.family.parameters.iter().zip(&variable.parameters);
                let typed = parameters.filter_map(|(spec, datum)| {
                    Some((spec.name.as_str(), text(datum.number()?, &parameter_unit(spec, &unit))))
                });
                Value::Record([("family", variable.family.name.into())].into_iter().chain(typed).collect())
            }
            // Nearly any plain number has the dimension of any other, so only a like name recommends one.
            (InputKind::Number, datum)
                if likeness > 1
                    || (likeness == 1 && input.measured != Some(ANY))
                    || is_same_measure(self.spec, input) =>
            {
                text(datum.number().filter(|&number| input.range.contains(number))?, &unit)
            }
            _ => return None,
        };
        Some((value, likeness))
    }

    /// Only a list of named things takes one more.
    fn row_for(&self, input: &'static InputSpec, column: &'static InputSpec) -> Option<Offer> {
        let naming =
            input.columns.iter().find(|column| column.kind == InputKind::Label && column.name == "name")?;
        let (value, likeness) = self.value_for(column)?;
        let name = self.scope.spec.id.split('-').next().unwrap_or_default();
        let row = Record::new().with(naming.name.as_str(), name).with(column.name.as_str(), value);
        let role = format!("{} in a new row of {}", in_sentence(&column.label), in_sentence(&input.label));
        Some(Offer { input, value: row.into(), column: Some(naming), role, likeness, may_clash: false })
    }

    /// The table's columns are matched as an imported file's headers are: by name, then by alias.
    fn rows_for(&self, input: &'static InputSpec, table: &Table) -> Option<(Value, String)> {
        let source_of = |column: &InputSpec| {
            let is_usable = |index: usize| {
                table.rows().all(|row| {
                    row[index].number().is_some_and(f64::is_finite) || matches!(row[index], Datum::Text(_))
                })
            };
            std::iter::once(&column.name).chain(&column.aliases).find_map(|wanted| {
                let index =
                    self.spec.columns.iter().position(|source| source.name == wanted.replace(' ', "_"))?;
                let (source, unit) =
                    (&self.spec.columns[index], self.scope.unit(Field::Output(&self.spec.columns[index])));
                (is_usable(index) && (column.kind == InputKind::Label || fits(source, &unit, column)))
                    .then_some((index, unit))
            })
        };
        let matches: Vec<_> = input.columns.iter().map(|column| (column, source_of(column))).collect();
        let is_missing = |(column, source): &(&InputSpec, Option<_>)| {
            source.is_none() && column.required && column.default.is_none()
        };
        let numeric = matches
            .iter()
            .filter(|(column, source)| source.is_some() && column.kind == InputKind::Number)
            .count();
        if matches.iter().any(is_missing) || numeric < 2 || table.rows().len() > input.rows.1 {
            return None;
        }
        let matched = || matches.iter().filter_map(|(column, source)| Some((*column, source.as_ref()?)));
        let row = |row: &[Datum]| {
            let cell = |(column, (index, unit)): (&'static InputSpec, &(usize, Unit))| match &row[*index] {
                Datum::Text(label) => (column.name.as_str(), Value::Text(label.clone())),
                datum => (column.name.as_str(), text(datum.number().unwrap_or_default(), unit)),
            };
            Value::Record(matched().map(cell).collect())
        };
        let pairs: Vec<String> = matched()
            .map(|(column, (index, _))| {
                format!("{} as {}", in_sentence(&self.spec.columns[*index].label), in_sentence(&column.label))
            })
            .collect();
        Some((
            Value::List(table.rows().map(row).collect()),
            format!("{}, with {}", in_sentence(&input.label), listed(&pairs, "and")),
        ))
    }
}

impl Offer {
    /// Puts the value among the receiver's recent inputs, or else those of the worked example that suits it
    /// best. The flag says that they can then be read without fault.
    fn deliver(
        &self,
        receiver: &'static CalculatorSpec,
        recent: Option<&Record>,
    ) -> Option<(bool, Destination)> {
        let examples = || registry::examples_of(&receiver.id).map(|example| &example.inputs);
        let has_input = |inputs: &&Record| inputs.get(&self.input.name).is_some();
        let bases = recent
            .into_iter()
            .chain(examples().filter(has_input))
            .chain(examples().filter(|inputs| !has_input(inputs)));
        let calculator = registry::find(&receiver.id).ok()?;
        let mut fallback = None;
        for base in bases {
            let (inputs, input) = self.among(receiver, base);
            let faults = read(calculator, &inputs, None).1;
            let destination =
                Destination { calculator: receiver.id.clone(), input, role: self.role.clone(), inputs };
            if faults.is_empty() {
                return Some((true, destination));
            }
            // A new row may lack cells that only the user can fill in.
            let only_lacks = faults.iter().all(|fault| destination.inputs.at(&fault.input).is_none());
            if fallback.is_none() && (self.may_clash || (only_lacks && self.likeness > 1)) {
                fallback = Some((false, destination));
            }
        }
        fallback
    }

    /// The inputs, and the path that holds the value.
    fn among(&self, receiver: &CalculatorSpec, base: &Record) -> (Record, String) {
        let (input, mut draft) = (self.input, Draft::new("", base.clone()));
        if let Some(condition) =
            input.when.as_ref().filter(|_| !input.meets_condition(&receiver.inputs, base))
        {
            draft.set(&condition.input, condition.values[0].as_str().into());
        }
        for rival in
            receiver.inputs.iter().filter(|other| other.is_rival_of(input) && other.name != input.name)
        {
            let followers = receiver.inputs.iter().filter(|other| other.with.as_ref() == Some(&rival.name));
            followers.chain([rival]).for_each(|other| draft.set(&other.name, Value::Null));
        }
        let mut path = input.name.clone();
        let value = match self.column {
            None => self.value.clone(),
            Some(naming) => {
                let mut rows = base.get(&input.name).and_then(Value::as_list).unwrap_or_default().to_vec();
                let mut row = self.value.as_record().cloned().unwrap_or_default();
                if rows.iter().any(|other| other.child(&naming.name) == row.get(&naming.name)) {
                    let name = row.get(&naming.name).and_then(Value::as_text).unwrap_or_default();
                    row.set(naming.name.as_str(), format!("{name}_{}", rows.len() + 1));
                }
                path = format!("{path}.{}", rows.len());
                rows.push(row.into());
                Value::List(rows)
            }
        };
        draft.set(&input.name, value);
        (Record::clone(&draft.inputs), path)
    }
}

fn text(si: f64, unit: &Unit) -> Value {
    // A reliability must keep every nine.
    let digits = if unit.text().is_empty() && (0.999..1.0).contains(&si) { ALL_DIGITS } else { SENT_DIGITS };
    join_quantity(&format_input(unit.from_si(si), digits), unit.text()).into()
}

fn fits(output: &OutputSpec, unit: &Unit, input: &InputSpec) -> bool {
    let is_same_dimension = match input.measured {
        Some(Measured::Fixed(measure)) => {
            Unit::parse_as(unit.text(), measure).is_ok()
                || (unit.text().is_empty() && measure.si_unit().is_empty())
        }
        Some(Measured::Any { per_time: true, .. }) => output.measured == Some(FailureRate.into()),
        Some(Measured::Any { power, .. }) => power == 1,
        other => other.is_some(),
    };
    // A step of 5 °C is not a temperature of 5 °C.
    let is_temperature = unit.dimension() == Temperature.dimension();
    // Nor is a hazard a rate of loading, though both are per hour.
    let is_rate_of_failure = |measured| measured == Some(FailureRate.into());
    let are_fixed =
        [output.measured, input.measured].iter().all(|measured| matches!(measured, Some(Measured::Fixed(_))));
    is_same_dimension
        && (output.difference == input.difference || !is_temperature)
        && (is_rate_of_failure(output.measured) == is_rate_of_failure(input.measured) || !are_fixed)
}

fn has_unit(output: &OutputSpec) -> bool {
    output
        .measured
        .is_some_and(|measured| !matches!(measured, Measured::Fixed(measure) if measure.si_unit().is_empty()))
}

fn is_same_measure(output: &OutputSpec, input: &InputSpec) -> bool {
    matches!(input.measured, Some(Measured::Fixed(measure)) if !measure.si_unit().is_empty())
        && input.measured == output.measured
}

/// 3 for the same name, 2 where one name ends the other, 1 for a word in common, and otherwise 0.
fn likeness(output: &OutputSpec, input: &InputSpec) -> u8 {
    let words = |name: &'_ str| {
        name.split('_').map(str::to_owned).filter(|word| !VAGUE.contains(&word.as_str())).collect::<Vec<_>>()
    };
    let (mine, theirs) = (words(&output.name), words(&input.name));
    let ends = |long: &str, short: &str| {
        long.strip_suffix(short).is_some_and(|head| head.ends_with('_')) && !VAGUE.contains(&short)
    };
    if output.name == input.name {
        SAME_NAME
    } else if ends(&output.name, &input.name) || ends(&input.name, &output.name) {
        2
    } else {
        u8::from(has_unit(output) && mine.iter().any(|word| theirs.contains(word)))
    }
}
