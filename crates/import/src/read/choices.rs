//! A column of states or other choices, and what each of its texts means.

use shay_schema::import::Topic;
use shay_schema::{Record, Value};

use super::Rejection;
use crate::field::{Field, Kind};
use crate::plan::Heading;
use crate::remarks::{Remarks, listed, quoted};
use crate::{Task, number, words};

/// The most texts of one column that the user is asked about.
const MAX_UNKNOWN: usize = 12;
const MAX_TEXTS: usize = 1_000;

#[derive(Clone, PartialEq)]
enum Sense {
    Option(usize),
    /// A whole distribution, in the column of its family.
    Given(Value),
    Unwanted,
    /// An empty cell that stays empty.
    Nothing,
    Unknown,
}

struct Text {
    /// `None` for a state that a mark or a column's place implies.
    written: Option<String>,
    sense: Sense,
    first_line: usize,
}

pub struct Choices<'a> {
    field: &'a Field<'a>,
    heading: Option<&'a Heading>,
    stated: Option<&'a Record>,
    texts: Vec<Text>,
    /// For each row, its index in `texts`.
    rows: Vec<u16>,
}

impl<'a> Choices<'a> {
    pub fn new(task: Task<'a>, field: &'a Field, heading: Option<&'a Heading>) -> Self {
        let stated = task.stated(field, "meanings").and_then(Value::as_record);
        Self { field, heading, stated, texts: Vec::new(), rows: Vec::new() }
    }

    pub fn push(&mut self, cell: &str, implied: Option<usize>, line: usize) -> Result<(), Rejection> {
        let mut index =
            self.index_of(Some(cell).filter(|_| !cell.is_empty() || implied.is_none()), implied, line)?;
        match (&self.texts[index].sense, implied) {
            (Sense::Unwanted, _) => return Err(Rejection::Unwanted),
            (Sense::Nothing, _) if self.field.required && self.heading.is_some() => {
                return Err(format!("{} is empty.", self.field.label).into());
            }
            (Sense::Option(written), Some(implied)) if *written != implied => {
                let implied = self.field.options[implied].label.to_lowercase();
                return Err(format!(
                    "The mark on its number means {implied}, but its state is {}.",
                    quoted(cell)
                )
                .into());
            }
            (Sense::Unknown, Some(_)) => index = self.index_of(None, implied, line)?,
            _ => {}
        }
        self.rows.push(index as u16);
        Ok(())
    }

    pub fn truncate(&mut self, rows: usize) {
        self.rows.truncate(rows);
    }

    fn index_of(
        &mut self,
        written: Option<&str>,
        implied: Option<usize>,
        line: usize,
    ) -> Result<usize, String> {
        let implied = implied.map_or(Sense::Nothing, Sense::Option);
        let is_same =
            |text: &Text| text.written.as_deref() == written && (written.is_some() || text.sense == implied);
        if let Some(index) = self.texts.iter().position(is_same) {
            return Ok(index);
        }
        let sense = written.map_or(implied, |written| self.sense_of(written));
        if self.texts.len() == MAX_TEXTS || (sense == Sense::Unknown && self.unknown().count() == MAX_UNKNOWN)
        {
            let text = quoted(written.unwrap_or_default());
            return Err(format!("{} must be {}, not {text}.", self.field.label, self.options()));
        }
        self.texts.push(Text { written: written.map(str::to_owned), sense, first_line: line });
        Ok(self.texts.len() - 1)
    }

    fn sense_of(&self, text: &str) -> Sense {
        let field = self.field;
        match self.stated.and_then(|stated| stated.get(text)?.as_text()) {
            Some("") => return Sense::Unwanted,
            Some(value) => return field.option(value).map_or(Sense::Unknown, Sense::Option),
            None if text.is_empty() => return Sense::Nothing,
            None => {}
        }
        if field.kind == Kind::Family && number::looks_like_one(text) {
            return Sense::Given(Record::new().with("family", "constant").with("value", text).into());
        }
        if field.kind == Kind::Family
            && let Ok(whole) = serde_json::from_str::<Record>(text)
        {
            return Sense::Given(whole.into());
        }
        // "Status (1 = failed, 0 = censored)" gives its own key.
        let key = self.heading.map_or("", |heading| &heading.bracketed);
        let mut entries = key.split([',', ';', '/']).filter_map(|entry| entry.split_once('='));
        let meant = entries.clone().find(|(code, _)| code.trim() == text).map(|(_, meant)| meant.trim());
        let says_yes_is_1 =
            entries.all(|(code, meant)| words::yes_or_no(code.trim()) == words::yes_or_no(meant.trim()));
        let answer = || words::yes_or_no(meant.or(Some(text).filter(|_| says_yes_is_1))?);
        let named = field.option_named(meant.unwrap_or(text));
        named.or_else(|| self.state_for(answer()?)).map_or(Sense::Unknown, Sense::Option)
    }

    /// What yes or no means under a heading that names a state.
    fn state_for(&self, yes: bool) -> Option<usize> {
        let named = self.heading?.state_named(self.field, Heading::FLAG_WORDS)?;
        let failed = self.field.option("failed");
        if (Some(named) == failed) == yes { failed } else { self.field.survived() }
    }

    fn unknown(&self) -> impl Iterator<Item = &Text> {
        self.texts.iter().filter(|text| text.sense == Sense::Unknown)
    }

    fn options(&self) -> String {
        listed(&self.field.options.iter().map(|option| option.value.clone()).collect::<Vec<_>>(), "or")
    }

    /// Settles what an empty state means, which depends on the other cells, and asks about the unknown.
    pub fn review(&mut self, remarks: &mut Remarks) {
        let (field, label) = (self.field, quoted(&self.field.label));
        let is_letter =
            |text: &Text, letter| text.written.as_ref().is_some_and(|text| text.eq_ignore_ascii_case(letter));
        // Beside T, F is short for false rather than for failed.
        if field.is_state() && self.texts.iter().any(|text| is_letter(text, "t")) {
            let is_stated = |text: &Text| {
                self.stated
                    .zip(text.written.as_ref())
                    .is_some_and(|(stated, text)| stated.get(text).is_some())
            };
            let doubtful = self.texts.iter_mut().filter(|text| is_letter(text, "f") && !is_stated(text));
            doubtful.for_each(|text| text.sense = Sense::Unknown);
        }
        let blank =
            self.texts.iter().position(|text| text.sense == Sense::Nothing).filter(|_| field.is_state());
        if let Some(blank) = blank {
            let sense = self.sense_of_blank();
            if let Sense::Option(option) = sense {
                let state = field.options[option].label.to_lowercase();
                remarks.note(match (self.heading, self.texts.len()) {
                    (None, 1) => format!("No column gives {label}, so every row counts as {state}."),
                    (None, _) => format!("A life with no mark, such as a + after it, counts as {state}."),
                    _ => format!(
                        "An empty {label}, as on line {}, counts as {state}.",
                        self.texts[blank].first_line
                    ),
                });
            }
            self.texts[blank].sense = sense;
        }
        let name = quoted(
            self.heading.map(|heading| &heading.text).filter(|text| !text.is_empty()).unwrap_or(&field.label),
        );
        let describe = |text: &Text| {
            let written = text.written.as_deref().filter(|text| !text.is_empty());
            format!("{} (line {})", written.map_or("an empty cell".into(), quoted), text.first_line)
        };
        let unknown: Vec<String> = self.unknown().map(describe).collect();
        if !unknown.is_empty() {
            let verb = if unknown.len() == 1 { "means" } else { "mean" };
            let question =
                format!("Say what {} in {name} {verb}: {}.", listed(&unknown, "and"), self.options());
            remarks.ask(Topic::Meanings, Some(field), question);
        }
    }

    /// Where only one kind of row is marked, the empty cells are the other kind, or else in doubt.
    fn sense_of_blank(&self) -> Sense {
        let has = |option: Option<usize>| {
            self.texts.iter().any(|text| option.map(Sense::Option).as_ref() == Some(&text.sense))
        };
        let (failed, survived) = (self.field.option("failed"), self.field.survived());
        let option = match self.state_for(false) {
            _ if self.unknown().next().is_some() => None,
            Some(no) => Some(no).filter(|no| {
                !has(Some(*no)) && has(self.state_for(true)) || self.texts.len() == 1 && Some(*no) == failed
            }),
            None if has(failed) && !has(survived) => None,
            None => self.field.default_option(),
        };
        option.map_or(Sense::Unknown, Sense::Option)
    }

    /// Every row has the default, and no column of the file says so.
    pub fn is_idle(&self) -> bool {
        self.heading.is_none() && self.texts.iter().all(|text| text.written.is_some())
    }

    /// Each text of the file with its option, for the preview.
    pub fn meanings(&self) -> Vec<(String, Option<String>)> {
        let meaning = |text: &Text| match text.sense {
            Sense::Option(option) => {
                Some((text.written.clone()?, Some(self.field.options[option].value.clone())))
            }
            Sense::Unwanted => Some((text.written.clone()?, Some(String::new()))),
            Sense::Unknown => Some((text.written.clone()?, None)),
            Sense::Given(_) | Sense::Nothing => None,
        };
        self.texts.iter().filter(|_| self.heading.is_some()).filter_map(meaning).collect()
    }

    /// The value of each row. Rows share their texts.
    pub fn values(&self) -> Vec<Value> {
        let value = |text: &Text| match &text.sense {
            Sense::Option(option) if self.field.spec.kind == shay_schema::InputKind::Flag => {
                Value::Flag(*option == 0)
            }
            Sense::Option(option) => self.field.options[*option].value.as_str().into(),
            Sense::Given(whole) => whole.clone(),
            _ => Value::Null,
        };
        let values: Vec<Value> = self.texts.iter().map(value).collect();
        self.rows.iter().map(|index| values[usize::from(*index)].clone()).collect()
    }
}
