//! Reads a workbook's file, saving what can be saved of a damaged one.

use super::json::{self, Fault};
use super::{Entry, FORMAT, MAX_BYTES, MAX_CALCULATIONS, MAX_DEPTH, MAX_NAMES, MAX_TEXT, VERSION, Workbook};
use crate::{Calculation, EXTRA_PREFIX, Record, Value};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const MOST_PROBLEMS: usize = 10;

/// What a file holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Opened {
    pub workbook: Workbook,
    /// A sentence for each part that could not be read.
    pub problems: Vec<String>,
}

/// Refuses a file by its size, so that it need not be loaded.
pub fn check_size(bytes: usize) -> Result<(), String> {
    if bytes > MAX_BYTES {
        return Err(format!("A workbook's file may be at most {} MB.", MAX_BYTES / 1_000_000));
    }
    Ok(())
}

/// Reads any bytes. The error is a sentence for the user.
pub fn read(bytes: &[u8]) -> Result<Opened, String> {
    check_size(bytes.len())?;
    let (file, fault) = json::parse(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes));
    let mut file = match file {
        Value::Record(file) if file.get("format").and_then(Value::as_text) == Some(FORMAT) => file,
        Value::Record(_) if let Some(fault) = fault => return Err(explain(fault)),
        _ => {
            return Err(
                "This is not a Shay workbook. A table of data is imported on its calculator's page.".into()
            );
        }
    };
    file.remove("format");
    let version = file.remove("version").and_then(|version| version.as_number());
    match version {
        Some(version) if version > f64::from(VERSION) => {
            return Err(format!(
                "This workbook comes from a newer Shay: its format is version {version}, and this one reads \
                 version {VERSION}. Update Shay, then open it again."
            ));
        }
        Some(version) if version == f64::from(VERSION) => {}
        _ => {
            return Err(
                fault.map_or_else(|| "This workbook is damaged: it gives no version.".into(), explain)
            );
        }
    }
    let listed = match (file.remove("calculations"), fault) {
        (Some(Value::List(listed)), _) if fault.is_none() || !listed.is_empty() => listed,
        (_, Some(fault)) => return Err(explain(fault)),
        (_, None) => return Err("This workbook is damaged: it has no list of calculations.".into()),
    };
    if listed.len() > MAX_CALCULATIONS {
        return Err(format!("A workbook may hold at most {MAX_CALCULATIONS} calculations."));
    }
    let mut problems = Vec::new();
    if let Some(fault) = fault {
        let whole = listed.len();
        problems.push(format!("{} It was read as far as the end of calculation {whole}.", explain(fault)));
    }
    let mut part = Part { fields: file, place: "The workbook".into(), problems: &mut problems };
    let (title, note) = (part.text("title"), part.text("note"));
    part.finish();
    let entries =
        listed.into_iter().zip(1..).filter_map(|(value, number)| entry(value, number, &mut problems));
    let workbook = Workbook { title, note, entries: entries.collect() };
    if problems.len() > MOST_PROBLEMS {
        let more = problems.split_off(MOST_PROBLEMS - 1).len();
        problems.push(format!("There are {more} more such faults."));
    }
    Ok(Opened { workbook, problems })
}

fn explain(fault: Fault) -> String {
    match fault {
        Fault::Damaged { line } => format!("The file is damaged at line {line}."),
        Fault::CutShort => "The file was cut short.".into(),
        Fault::TooDeep => format!("The file has an input that is nested more than {MAX_DEPTH} levels deep."),
        Fault::TooWide => format!("The file has an object with more than {MAX_NAMES} names."),
        Fault::TooMany => "The file holds more values than a workbook may.".into(),
    }
}

fn entry(value: Value, number: usize, problems: &mut Vec<String>) -> Option<Entry> {
    let place = format!("Calculation {number}");
    let Value::Record(fields) = value else {
        problems.push(format!("{place} is not an object, so it was left out."));
        return None;
    };
    let mut part = Part { fields, place, problems };
    let (name, note, calculator) = (part.text("name"), part.text("note"), part.text("calculator"));
    let mut calculation = Calculation::new(calculator, part.record("inputs"));
    let tools = part.record("tools");
    calculation.extras =
        tools.iter().map(|(name, value)| (format!("{EXTRA_PREFIX}{name}"), value.clone())).collect();
    part.finish();
    Some(Entry { name, note, calculation })
}

/// An object whose fields are taken one by one.
struct Part<'a> {
    fields: Record,
    place: String,
    problems: &'a mut Vec<String>,
}

impl Part<'_> {
    fn text(&mut self, name: &str) -> String {
        match self.fields.remove(name).unwrap_or_default() {
            Value::Text(text) if text.chars().nth(MAX_TEXT).is_none() => return text.to_string(),
            Value::Text(text) => {
                self.complain(
                    name,
                    &format!("has more than {MAX_TEXT} characters, so the rest were left out"),
                );
                return text.chars().take(MAX_TEXT).collect();
            }
            Value::Null => {}
            _ => self.complain(name, "is not text, so it was left out"),
        }
        String::new()
    }

    fn record(&mut self, name: &str) -> Record {
        match self.fields.remove(name).unwrap_or_default() {
            Value::Record(record) => return record,
            Value::Null => {}
            _ => self.complain(name, "is not an object, so it was left out"),
        }
        Record::new()
    }

    fn finish(mut self) {
        for (name, _) in std::mem::take(&mut self.fields).iter() {
            self.complain(name, "is not part of the format, so it was left out");
        }
    }

    fn complain(&mut self, name: &str, fault: &str) {
        self.problems.push(format!("{}: “{name:.40}” {fault}.", self.place));
    }
}
