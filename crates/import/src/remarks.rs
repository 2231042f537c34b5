//! What is said to the user about a file: notes, questions, and the pieces of their sentences.

use shay_schema::import::{Question, Topic};

use crate::field::Field;

/// Characters of the user's text that a sentence or the preview repeats.
const QUOTED_LENGTH: usize = 60;
/// Items that a sentence names before it counts the rest.
const NAMED_ITEMS: usize = 8;

#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    pub questions: Vec<Question>,
}

impl Remarks {
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(text.into());
    }

    pub fn ask(&mut self, about: Topic, field: Option<&Field>, text: String) {
        self.questions.push(Question { about, column: field.map(|field| field.key.clone()), text });
    }

    pub fn append(&mut self, other: &mut Self) {
        self.notes.append(&mut other.notes);
        self.questions.append(&mut other.questions);
    }
}

/// Lines of the file that have something in common.
#[derive(Default)]
pub struct Lines {
    first: Vec<String>,
    count: usize,
}

impl Lines {
    pub fn add(&mut self, line: usize) {
        self.count += 1;
        if self.count <= NAMED_ITEMS {
            self.first.push(line.to_string());
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// "`what`: lines 3 and 7.", unless there are none.
    pub fn note(&self, what: &str, remarks: &mut Remarks) {
        if self.count > 0 {
            let noun = if self.count == 1 { "line" } else { "lines" };
            remarks.note(format!("{what}: {noun} {}.", list(&self.first, self.count, "and")));
        }
    }
}

pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(QUOTED_LENGTH) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

pub fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text))
}

pub fn quoted_list(texts: &[String]) -> String {
    listed(&texts.iter().map(|text| quoted(text)).collect::<Vec<_>>(), "and")
}

/// "a, b or c".
pub fn listed(items: &[String], last: &str) -> String {
    list(&items[..items.len().min(NAMED_ITEMS)], items.len(), last)
}

fn list(named: &[String], count: usize, last: &str) -> String {
    match named {
        _ if count > named.len() => format!("{} {last} {} more", named.join(", "), count - named.len()),
        [head @ .., tail] if !head.is_empty() => format!("{} {last} {tail}", head.join(", ")),
        _ => named.concat(),
    }
}
