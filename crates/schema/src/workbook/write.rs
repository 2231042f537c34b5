//! Writes a workbook's file: one line for each input, so that two files can be compared line by line.

use super::{Entry, FORMAT, MAX_CALCULATIONS, MAX_DEPTH, MAX_NAMES, VERSION, Workbook, read};
use crate::{EXTRA_PREFIX, Record, Value};

/// Whole numbers below this are written without a decimal point.
const WHOLE_LIMIT: f64 = 1e15;

/// The file's bytes. One that could not be read again is refused, with a sentence for the user.
pub fn write(workbook: &Workbook) -> Result<Vec<u8>, String> {
    let mut file = File::default();
    file.push(&format!("{{\n  \"format\": \"{FORMAT}\",\n  \"version\": {VERSION},\n  \"title\": "));
    file.text(&workbook.title);
    file.push(",\n  \"note\": ");
    file.text(&workbook.note);
    file.push(",\n  \"calculations\": [");
    for (index, entry) in workbook.entries.iter().take(MAX_CALCULATIONS + 1).enumerate() {
        file.push(if index == 0 { "\n" } else { ",\n" });
        file.entry(entry);
        super::check_size(file.0.len()).map_err(too_large)?;
    }
    file.push("\n  ]\n}\n");
    let again = read(&file.0).map_err(too_large)?;
    if again.workbook.entries.len() < workbook.entries.len() {
        return Err(too_large(again.problems.concat()));
    }
    Ok(file.0)
}

fn too_large(reason: String) -> String {
    format!("This workbook is too large for one file. {reason} Save its calculations separately.")
}

/// A record as JSON on one line.
pub(super) fn to_json(record: &Record) -> String {
    let mut file = File::default();
    file.fields(record, ["{", ",", "}"], File::input);
    String::from_utf8(file.0).unwrap_or_default()
}

/// Only a mangled link makes an input that does not.
pub(super) fn is_within_limits(value: &Value) -> bool {
    fn fits(value: &Value, levels: usize) -> bool {
        match value {
            Value::Numbers(_) => levels > 0,
            Value::List(items) => levels > 0 && items.iter().all(|item| fits(item, levels - 1)),
            Value::Record(record) => {
                levels > 0
                    && record.len() <= MAX_NAMES
                    && record.iter().all(|(_, item)| fits(item, levels - 1))
            }
            _ => true,
        }
    }
    fits(value, MAX_DEPTH)
}

#[derive(Default)]
struct File(Vec<u8>);

impl File {
    fn push(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
    }

    fn text(&mut self, text: &str) {
        // Writing to memory cannot fail.
        let _ = serde_json::to_writer(&mut self.0, text);
    }

    /// An empty cell, which is NaN, becomes `null`.
    fn number(&mut self, number: f64) {
        let _ = if number.fract() == 0.0 && number.abs() < WHOLE_LIMIT {
            serde_json::to_writer(&mut self.0, &(number as i64))
        } else {
            serde_json::to_writer(&mut self.0, &number)
        };
    }

    fn entry(&mut self, entry: &Entry) {
        const LINES: [&str; 3] = ["{\n        ", ",\n        ", "\n      }"];
        let calculation = &entry.calculation;
        self.push("    {\n");
        for (name, text) in
            [("name", &entry.name), ("note", &entry.note), ("calculator", &calculation.calculator)]
        {
            self.push(&format!("      \"{name}\": "));
            self.text(text);
            self.push(",\n");
        }
        self.push("      \"inputs\": ");
        self.fields(&calculation.inputs, LINES, Self::input);
        if !calculation.extras.is_empty() {
            let bare = |name: &str| name.strip_prefix(EXTRA_PREFIX).unwrap_or(name).to_owned();
            let tools = calculation.extras.iter().map(|(name, value)| (bare(name), value.clone())).collect();
            self.push(",\n      \"tools\": ");
            self.fields(&tools, LINES, Self::input);
        }
        self.push("\n    }");
    }

    fn fields(&mut self, record: &Record, [open, between, close]: [&str; 3], write: fn(&mut Self, &Value)) {
        if record.is_empty() {
            return self.push("{}");
        }
        for (index, (name, value)) in record.iter().enumerate() {
            self.push(if index == 0 { open } else { between });
            self.text(name);
            self.push(": ");
            write(self, value);
        }
        self.push(close);
    }

    /// What is past the limits is kept as text.
    fn input(&mut self, value: &Value) {
        if is_within_limits(value) { self.value(value) } else { self.text(&crate::link::spell(value)) }
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Null => self.push("null"),
            Value::Flag(flag) => self.push(if *flag { "true" } else { "false" }),
            Value::Number(number) => self.number(*number),
            Value::Text(text) => self.text(text),
            Value::Numbers(numbers) => {
                self.array(numbers.len(), &mut |file, index| file.number(numbers[index]))
            }
            Value::List(items) => self.array(items.len(), &mut |file, index| file.value(&items[index])),
            Value::Record(record) => self.fields(record, ["{", ", ", "}"], Self::value),
        }
    }

    fn array(&mut self, length: usize, write: &mut dyn FnMut(&mut Self, usize)) {
        self.push("[");
        for index in 0..length {
            self.push(if index == 0 { "" } else { "," });
            write(self, index);
        }
        self.push("]");
    }
}
