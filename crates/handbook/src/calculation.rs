//! A calculator with inputs that have been read, ready to run once or many times.

use shay_schema::{InputSpec, Options, OutputSpec, Problem, Record, Report};
use shay_units::System;

use crate::datum::Datum;
use crate::declare::Calculator;
use crate::message::Refusal;
use crate::read::{did_you_mean, read};
use crate::scope::Scope;
use crate::sheet::{Sheet, Wanted, Written};
use crate::units::Units;
use crate::{present, registry};

#[derive(Clone)]
pub(crate) struct Calculation {
    pub calculator: &'static Calculator,
    pub inputs: Vec<Datum>,
    pub units: Units,
    /// Some input was typed with a ±, and stands here at its nominal value.
    pub has_scatter: bool,
}

/// What a run gave. Outputs that were not wanted are absent.
pub(crate) struct Outcome {
    pub outputs: Vec<Datum>,
    pub written: Written,
}

/// Runs a calculator. Bad input gives a report that is not `ok`, never a panic.
pub fn evaluate(id: &str, inputs: &Record, options: &Options) -> Report {
    let calculator = match registry::find(id) {
        Ok(calculator) => calculator,
        Err(problem) => return Report::refused(vec![problem]),
    };
    let only = match options.only.as_deref().map(|paths| output_names(calculator, paths)).transpose() {
        Ok(only) => only,
        Err(problem) => return Report::refused(vec![problem]),
    };
    let wanted = only.as_deref().map_or(Wanted::Everything, Wanted::Only);
    let (calculation, errors) = read(calculator, inputs, options.units);
    let mut report = if errors.is_empty() {
        match calculation.run(wanted) {
            Ok(outcome) => present::report(&calculation, outcome, wanted, options.rows),
            Err(refusal) => Report::refused(vec![calculation.problem(&refusal)]),
        }
    } else {
        Report::refused(errors)
    };
    if only.is_none() {
        report.thumbnails = present::thumbnails(&calculation);
    }
    if report.ok && calculation.has_scatter {
        report
            .notes
            .push("These results are at the nominal values, without the scatter after each ±.".into());
    }
    report
}

/// The outputs that these paths lie in.
fn output_names<'a>(calculator: &Calculator, paths: &'a [String]) -> Result<Vec<&'a str>, Problem> {
    paths.iter().map(|path| output_name(calculator, path, "only")).collect()
}

/// The output that a path lies in. An unknown one is refused at `option`.
pub(crate) fn output_name<'a>(
    calculator: &Calculator,
    path: &'a str,
    option: &str,
) -> Result<&'a str, Problem> {
    let name = path.split('.').next().unwrap_or_default();
    let mut known = calculator.spec.outputs.iter().map(|output| output.name.as_str());
    if known.clone().any(|known| known == name) {
        return Ok(name);
    }
    Err(Problem::new(option, format!("There is no output “{name}”.{}", did_you_mean(name, &mut known))))
}

impl Calculation {
    pub fn read(id: &str, inputs: &Record, system: Option<System>) -> Result<Self, Vec<Problem>> {
        let (calculation, errors) =
            read(registry::find(id).map_err(|problem| vec![problem])?, inputs, system);
        if errors.is_empty() { Ok(calculation) } else { Err(errors) }
    }

    pub fn run(&self, wanted: Wanted) -> Result<Outcome, Refusal> {
        let mut sheet = Sheet::new(self, wanted);
        let outputs = (self.calculator.model)(&self.inputs, &mut sheet)?;
        let specs = &self.calculator.spec.outputs;
        let unsound = specs
            .iter()
            .zip(&outputs)
            .find(|(spec, datum)| !is_sound(spec, datum) && wanted.includes(&spec.name));
        match unsound {
            None => Ok(Outcome { outputs, written: sheet.finish() }),
            Some((spec, _)) => Err(Refusal::at(
                self.most_extreme_input(),
                say!(
                    "“{}” is too large or too small to compute from these inputs. Check {@:name} and its unit.",
                    &spec.label
                ),
            )),
        }
    }

    pub fn scope(&self) -> Scope<'_> {
        Scope::of_inputs(&self.calculator.spec, &self.units, &self.inputs)
    }

    pub fn scope_of<'a>(&'a self, outcome: &'a Outcome, wanted: Wanted) -> Scope<'a> {
        let is_partial = !matches!(wanted, Wanted::Everything);
        Scope { outputs: &outcome.outputs, locals: &outcome.written.locals, is_partial, ..self.scope() }
    }

    pub fn problem(&self, refusal: &Refusal) -> Problem {
        Problem::new(&refusal.input.0, refusal.message.render(&self.scope(), &refusal.input.0))
    }

    /// The likeliest cause of an overflow: the input furthest from 1 in SI.
    fn most_extreme_input(&self) -> &str {
        fn extremity(datum: &Datum) -> f64 {
            let most = |data: &[Datum]| data.iter().map(extremity).fold(0.0, f64::max);
            match datum {
                Datum::Absent => -1.0,
                Datum::Number(number) if *number != 0.0 => number.abs().ln().abs(),
                Datum::Distribution(variable) => most(&variable.parameters),
                Datum::Table(table) => most(&table.cells),
                _ => 0.0,
            }
        }
        let by_extremity = |(_, a): &(&InputSpec, &Datum), (_, b): &(&InputSpec, &Datum)| {
            extremity(a).total_cmp(&extremity(b))
        };
        self.calculator
            .spec
            .inputs
            .iter()
            .zip(&self.inputs)
            .max_by(by_extremity)
            .map_or("", |(spec, _)| &spec.name)
    }
}

/// No NaN, and no infinity but where one is an answer.
fn is_sound(spec: &OutputSpec, datum: &Datum) -> bool {
    match datum {
        Datum::Probability(probability) => {
            (0.0..=1.0).contains(&probability.value())
                && (0.0..=1.0).contains(&probability.complement().value())
        }
        Datum::List(items) => items.iter().all(|item| is_sound(spec, item)),
        Datum::Distribution(variable) => {
            variable.parameters.iter().all(|parameter| is_sound(spec, parameter))
        }
        Datum::Table(table) => {
            table.rows().all(|row| spec.columns.iter().zip(row).all(|(column, cell)| is_sound(column, cell)))
        }
        _ => datum
            .number()
            .is_none_or(|number| number.is_finite() || (spec.may_be_infinite && !number.is_nan())),
    }
}
