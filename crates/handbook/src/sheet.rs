//! What a calculator writes on besides its outputs: warnings, working and figures.

use shay_schema::plot::{Axis, Figure};
use shay_schema::{Measured, OutputSpec};
use shay_units::Unit;

use crate::calculation::Calculation;
use crate::datum::Datum;
use crate::declare::{Output, OutputName, OutputPhrase, Path};
use crate::experiment::Experiment;
use crate::formula::Draft;
use crate::message::Message;
use crate::progress;
use crate::scope::{Local, Scope};
use crate::units::Amount;

/// How much of a calculator's work is wanted.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'a> {
    Everything,
    /// These outputs, by name, with no working or figures.
    Only(&'a [&'a str]),
    /// The same, as one of many runs, so that no progress is reported either.
    InLoop(&'a [&'a str]),
}

impl Wanted<'_> {
    pub fn includes(self, output: &str) -> bool {
        match self {
            Self::Everything => true,
            Self::Only(names) | Self::InLoop(names) => names.contains(&output),
        }
    }
}

pub(crate) struct Sheet<'a> {
    calculation: &'a Calculation,
    wanted: Wanted<'a>,
    written: Written,
}

#[derive(Default)]
pub(crate) struct Written {
    pub summary: Option<Message>,
    pub warnings: Vec<Message>,
    pub notes: Vec<Message>,
    pub headlines: Vec<OutputName>,
    pub locals: Vec<Local>,
    pub steps: Vec<Draft>,
    pub figures: Vec<Figure>,
    pub experiment: Option<Experiment>,
}

impl<'a> Sheet<'a> {
    pub fn new(calculation: &'a Calculation, wanted: Wanted<'a>) -> Self {
        Self { calculation, wanted, written: Written::default() }
    }

    pub fn finish(self) -> Written {
        self.written
    }

    /// Whether this output is asked for. A costly one that is not may be left as `None`.
    pub fn wants(&self, output: OutputName) -> bool {
        self.wanted.includes(output.0)
    }

    /// Whether the summary, working and figures are asked for.
    pub fn explains(&self) -> bool {
        matches!(self.wanted, Wanted::Everything)
    }

    /// Whether this is one of many runs, whose warnings nobody will read.
    pub fn is_in_loop(&self) -> bool {
        matches!(self.wanted, Wanted::InLoop(_))
    }

    /// Call it a few dozen times in a long run.
    pub fn progress(&self, fraction: f64) {
        if !self.is_in_loop() {
            progress::report(fraction);
        }
    }

    /// A reason to doubt this result.
    pub fn warn(&mut self, message: impl Into<Message>) {
        self.written.warnings.push(message.into());
    }

    pub fn warn_if(&mut self, condition: bool, message: &'static str) {
        if condition {
            self.warn(message);
        }
    }

    /// A convention or a limit of the model that always belongs beside the result.
    pub fn note(&mut self, message: impl Into<Message>) {
        self.written.notes.push(message.into());
    }

    /// The answer as a plain sentence or two.
    pub fn summary(&mut self, message: impl Into<Message>) {
        self.written.summary = Some(message.into());
    }

    /// The outputs that answer the question as it was asked, in place of those declared `headline`.
    pub fn headline(&mut self, outputs: &[OutputName]) {
        self.written.headlines = outputs.to_vec();
    }

    /// Names a value for the working and for messages. `spec` is as for an output.
    pub fn define(&mut self, name: &str, label: &str, spec: OutputPhrase, value: impl Output) {
        let mut data = Vec::new();
        value.give(&mut data);
        self.define_datum(name, label, spec, data.pop().unwrap_or_default());
    }

    /// Whether a value of this name is defined already, so that its step need not be shown again.
    pub fn has_defined(&self, name: &str) -> bool {
        self.written.locals.iter().any(|local| local.spec.name == name)
    }

    fn define_datum(&mut self, name: &str, label: &str, spec: OutputPhrase, datum: Datum) {
        let spec = OutputSpec { name: name.into(), label: label.into(), ..spec.into_spec() };
        self.written.locals.push(Local { spec, datum });
    }

    /// A step `target = formula`. It is left out when the target is absent.
    pub fn step(&mut self, target: impl Into<Path>, formula: impl Into<String>) -> &mut Draft {
        self.add_step(Draft::value(target.into(), formula.into()))
    }

    /// A step in which `target` is found as the root of `left = right`.
    pub fn root(&mut self, target: impl Into<Path>, equation: impl Into<String>) -> &mut Draft {
        self.add_step(Draft::root(target.into(), equation.into()))
    }

    /// Notation that no test can evaluate, such as a likelihood. A last resort.
    pub fn notation(&mut self, title: impl Into<Message>, notation: impl Into<String>) {
        self.add_step(Draft::notation(notation.into())).titled(title);
    }

    /// A sentence among the steps.
    pub fn remark(&mut self, remark: impl Into<Message>) {
        self.add_step(Draft::remark()).titled(remark);
    }

    fn add_step(&mut self, draft: Draft) -> &mut Draft {
        self.written.steps.push_mut(draft)
    }

    /// The first is the page's main figure.
    pub fn plot(&mut self, figure: impl Into<Figure>) {
        self.written.figures.push(figure.into());
    }

    /// Offers "Watch it happen". The experiment's failure probability must be one that the page shows.
    pub fn experiment(&mut self, experiment: Experiment) {
        self.written.experiment = Some(experiment);
    }

    /// An axis with the label and unit of an input, an output or a column (`"segments.length"`).
    pub fn axis(&self, path: impl Into<Path>) -> Axis {
        let (scope, path) = (self.scope(), path.into());
        let field = scope.field(&path.0);
        debug_assert!(field.is_some(), "no `{}` for an axis", path.0);
        field.map_or_else(Axis::default, |field| axis_in(field.label(), &scope.unit(field)))
    }

    pub fn axis_of(&self, label: &str, measured: impl Into<Measured>) -> Axis {
        axis_in(label, &self.unit(measured))
    }

    /// The unit that such values are shown in.
    pub fn unit(&self, measured: impl Into<Measured>) -> Unit {
        self.calculation.units.shown(measured.into(), false)
    }

    /// A unit as it was typed, in the system that the results are shown in.
    pub fn adapt(&self, unit: &Unit) -> Unit {
        self.calculation.units.adapt(unit)
    }

    /// The first unit typed among the inputs of that dimension, whatever system the results are shown in.
    pub fn typed_unit(&self, measured: Measured) -> Unit {
        match measured {
            Measured::Any { group, .. } => self.calculation.units.typed_for_group(group),
            _ => self.unit(measured),
        }
    }

    /// A value with its unit, for a figure's labels.
    pub fn show(&self, amount: Amount) -> String {
        self.calculation.units.show(amount)
    }

    /// A message for a figure's labels. It can name inputs and local values, but not outputs.
    pub fn text(&self, message: impl Into<Message>) -> String {
        message.into().render(&self.scope(), "")
    }

    fn scope(&self) -> Scope<'_> {
        Scope { locals: &self.written.locals, ..self.calculation.scope() }
    }
}

pub(crate) fn axis_in(label: &str, unit: &Unit) -> Axis {
    Axis::new(label).unit(unit.pretty(), unit.factor(), unit.offset())
}
