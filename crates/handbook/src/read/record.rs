//! Which inputs of a record apply, and which of them are missing or at odds.

use shay_schema::{InputKind, InputSpec, Record, Value};

use super::{Given, Reader, did_you_mean, listed, shortened, text};
use crate::datum::Datum;
use crate::message::in_sentence;

/// An empty field, an empty table and a missing one all say the same.
pub(super) fn is_given(value: &Value) -> bool {
    !value.is_blank() && value.as_list().is_none_or(|items| !items.is_empty())
}

impl Reader {
    /// Reads the choices ahead of the rest, so that an input may depend on a later one.
    pub(super) fn settle_choices(&mut self, specs: &'static [InputSpec], inputs: &Record) {
        for spec in specs.iter().filter(|spec| spec.kind == InputKind::Choice) {
            let value = inputs.get(&spec.name).filter(|value| is_given(value)).or(spec.default.as_ref());
            if let Some(Ok(index)) = value.map(|value| text::choice(spec, value))
                && self.is_chosen(spec)
            {
                self.choices.push((&spec.name, &spec.options[index].value));
            }
        }
    }

    fn is_chosen(&self, spec: &InputSpec) -> bool {
        spec.when.as_ref().is_none_or(|condition| {
            let is_met = |&(name, chosen): &(&str, &str)| {
                name == condition.input && condition.values.iter().any(|value| value == chosen)
            };
            self.choices.iter().any(is_met)
        })
    }

    /// Adds a datum to `data` for each spec. `also` holds names that are read elsewhere.
    pub(super) fn record(
        &mut self,
        specs: &'static [InputSpec],
        record: &Record,
        also: &[&str],
        data: &mut Vec<Datum>,
    ) {
        self.refuse_unknown(specs, record, also);
        let given =
            |spec: &InputSpec| record.get(&spec.name).filter(|value| is_given(value)).map(Given::Value);
        self.fields(specs, &specs.iter().map(given).collect::<Vec<_>>(), data);
    }

    pub(super) fn refuse_unknown(&mut self, specs: &[InputSpec], record: &Record, also: &[&str]) {
        for (name, _) in record.iter().take(specs.len() + super::MAX_ERRORS) {
            if !also.contains(&name) && specs.iter().all(|spec| spec.name != name) {
                let hint = did_you_mean(name, &mut specs.iter().map(|spec| spec.name.as_str()));
                self.refuse_below(name, &format!("There is no input “{}” here.{hint}", shortened(name)));
            }
        }
    }

    pub(super) fn fields(
        &mut self,
        specs: &'static [InputSpec],
        given: &[Option<Given>],
        data: &mut Vec<Datum>,
    ) {
        let form = Form { specs, given };
        for (spec, &value) in specs.iter().zip(given) {
            if !self.applies(&form, spec) {
                data.push(Datum::Absent);
                continue;
            }
            if let Some(fault) = self.fault(&form, spec, value.is_some()) {
                self.refuse_below(&spec.name, &fault);
            }
            data.push(match value.or(spec.default.as_ref().map(Given::Value)) {
                Some(value) => self.field(spec, value),
                None if spec.kind == InputKind::Unit => self.no_unit(spec),
                None => Datum::Absent,
            });
        }
    }

    fn applies(&self, form: &Form, spec: &InputSpec) -> bool {
        let leader_is_given =
            |name: &String| form.specs.iter().any(|leader| leader.name == *name && self.counts(form, leader));
        self.is_chosen(spec) && spec.with.as_ref().is_none_or(leader_is_given)
    }

    /// It is given, and it applies.
    fn counts(&self, form: &Form, spec: &InputSpec) -> bool {
        form.has(spec) && self.applies(form, spec)
    }

    /// What is wrong with an applying input's presence or absence.
    fn fault(&self, form: &Form, spec: &InputSpec, is_given: bool) -> Option<String> {
        let Some(one_of) = &spec.one_of else {
            return match (is_given || spec.default.is_some(), spec.required) {
                (true, _) => None,
                (false, true) => Some(missing(spec)),
                (false, false) => self.missing_leader(form, spec),
            };
        };
        let rivals: Vec<&InputSpec> =
            form.specs.iter().filter(|other| other.is_rival_of(spec) && self.applies(form, other)).collect();
        let labels = |specs: &mut dyn Iterator<Item = &&InputSpec>| {
            specs.map(|spec| in_sentence(&spec.label)).collect::<Vec<_>>()
        };
        let is_first = rivals.first().is_some_and(|first| std::ptr::eq(*first, spec));
        match rivals.iter().filter(|rival| form.has(rival)).count() {
            0 if rivals.iter().any(|rival| self.missing_leader(form, rival).is_some()) => {
                self.missing_leader(form, spec)
            }
            0 if is_first && one_of.required => {
                Some(format!("Give {}.", listed(&labels(&mut rivals.iter()), "or")))
            }
            2.. if is_first => {
                let given = labels(&mut rivals.iter().filter(|rival| form.has(rival)));
                Some(format!("Give only one of {}.", listed(&given, "and")))
            }
            _ => None,
        }
    }

    /// A companion that is given without its leader would otherwise be ignored in silence.
    fn missing_leader(&self, form: &Form, leader: &InputSpec) -> Option<String> {
        let companion = form.specs.iter().find(|other| {
            other.with.as_ref() == Some(&leader.name)
                && other.default.is_none()
                && form.has(other)
                && self.is_chosen(other)
        })?;
        Some(format!("{} is needed with {}.", leader.label, in_sentence(&companion.label)))
    }
}

struct Form<'a> {
    specs: &'static [InputSpec],
    given: &'a [Option<Given<'a>>],
}

impl Form<'_> {
    fn has(&self, spec: &InputSpec) -> bool {
        self.specs.iter().zip(self.given).any(|(other, given)| std::ptr::eq(other, spec) && given.is_some())
    }
}

fn missing(spec: &InputSpec) -> String {
    let next_move = match spec.kind {
        InputKind::Number => format!("Enter {}.", super::number::wanted(spec)),
        InputKind::Choice => format!("Choose {}.", text::options(spec)),
        InputKind::Table | InputKind::Series => super::table::row_rule(spec),
        InputKind::Distribution => "Choose a distribution and enter its parameters.".into(),
        _ => "Fill it in.".into(),
    };
    format!("{} is needed. {next_move}", spec.label)
}
