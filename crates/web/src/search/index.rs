//! Finds calculators, examples and chapters by the words that users know them by.

use std::sync::OnceLock;

use shay_schema::{CalculatorSpec, InputKind, families};

use crate::book::book;
use crate::route;

/// Words of a typed question that say nothing about its subject.
const IDLE_WORDS: [&str; 20] = [
    "a",
    "an",
    "the",
    "of",
    "for",
    "to",
    "in",
    "is",
    "what",
    "how",
    "do",
    "does",
    "i",
    "my",
    "and",
    "will",
    "can",
    "this",
    "calculator",
    "calculate",
];
/// American spellings, and ours.
const SPELLINGS: [(&str, &str); 5] = [
    ("ization", "isation"),
    ("izing", "ising"),
    ("ize", "ise"),
    ("aluminum", "aluminium"),
    ("fiber", "fibre"),
];
const MOST_WORDS: usize = 12;
/// A word this long is forgiven one slip of the fingers.
const FORGIVEN_LENGTH: usize = 5;

const TITLE: u32 = 12;
const KEYWORD: u32 = 9;
const QUESTION: u32 = 5;
const LABEL: u32 = 3;
const PASSING: u32 = 1;

#[derive(Clone)]
pub struct Hit {
    pub title: String,
    pub detail: String,
    pub address: String,
}

struct Entry {
    hit: Hit,
    words: Vec<(String, u32)>,
}

/// The best first. Entries that have every word come before any that lack one.
pub fn find(query: &str, most: usize) -> Vec<Hit> {
    static ENTRIES: OnceLock<Vec<Entry>> = OnceLock::new();
    let mut wanted = words(query);
    wanted.retain(|word| !IDLE_WORDS.contains(&word.as_str()));
    wanted.truncate(MOST_WORDS);
    if wanted.is_empty() {
        return Vec::new();
    }
    let entries = ENTRIES.get_or_init(entries);
    let rank = |entry: &Entry| {
        let scores: Vec<_> = wanted.iter().map(|word| entry.score(word)).filter(|score| *score > 0).collect();
        (scores.len(), scores.iter().sum::<u32>())
    };
    let mut ranks: Vec<_> = entries.iter().map(rank).collect();
    let most_matched = ranks.iter().map(|(matched, _)| *matched).max().unwrap_or(0).max(1);
    let take_best = || {
        let candidates = ranks.iter().enumerate().rev().filter(|(_, (matched, _))| *matched == most_matched);
        let (best, _) = candidates.max_by_key(|(_, rank)| **rank)?;
        ranks[best] = (0, 0);
        Some(entries[best].hit.clone())
    };
    std::iter::from_fn(take_best).take(most).collect()
}

/// In lower case and the singular. A point between digits stays, as in "3.7".
fn words(text: &str) -> Vec<String> {
    let text = SPELLINGS.iter().fold(text.to_lowercase(), |text, (theirs, ours)| text.replace(theirs, ours));
    let pieces = text.split(|sign: char| !sign.is_alphanumeric() && sign != '.');
    let singular = |word: &str| {
        word.strip_suffix('s')
            .filter(|stem| stem.len() > 2 && !stem.ends_with('s'))
            .unwrap_or(word)
            .to_owned()
    };
    pieces.map(|piece| piece.trim_matches('.')).filter(|word| !word.is_empty()).map(singular).collect()
}

fn differ_by_one_slip(first: &[u8], second: &[u8]) -> bool {
    let shared = first.iter().zip(second).take_while(|(a, b)| a == b).count();
    let (first, second) = (&first[shared..], &second[shared..]);
    let is_swap = matches!((first, second), ([a, b, rest @ ..], [c, d, other @ ..]) if a == d && b == c && rest == other);
    is_swap
        || first.get(1..) == Some(second)
        || second.get(1..) == Some(first)
        || first.get(1..) == second.get(1..)
}

impl Entry {
    fn new(title: String, detail: &str, address: String) -> Self {
        Self { hit: Hit { title, detail: detail.to_owned(), address }, words: Vec::new() }
    }

    fn add(&mut self, text: &str, weight: u32) {
        self.words.extend(words(text).into_iter().map(|word| (word, weight)));
    }

    fn score(&self, wanted: &str) -> u32 {
        let closeness = |word: &str| match word.strip_prefix(wanted) {
            Some("") => 4,
            Some(_) => 2,
            None => u32::from(
                wanted.len() >= FORGIVEN_LENGTH && differ_by_one_slip(word.as_bytes(), wanted.as_bytes()),
            ),
        };
        self.words.iter().map(|(word, weight)| weight * closeness(word)).max().unwrap_or(0)
    }
}

fn of_calculator(calculator: &CalculatorSpec) -> Entry {
    let mut entry =
        Entry::new(calculator.title.clone(), &calculator.question, route::to_calculator(&calculator.id));
    entry.add(&calculator.title, TITLE);
    entry.add(&calculator.id, KEYWORD);
    entry.add(&calculator.keywords.join(" "), KEYWORD);
    entry.add(&calculator.question, QUESTION);
    entry.add(&calculator.source, PASSING);
    for input in calculator.inputs.iter().flat_map(|input| input.columns.iter().chain([input])) {
        entry.add(&input.label, LABEL);
        input.options.iter().for_each(|option| entry.add(&option.label, LABEL));
        if input.kind == InputKind::Distribution && input.options.is_empty() {
            families().iter().for_each(|family| entry.add(family.label, PASSING));
        }
    }
    calculator.outputs.iter().for_each(|output| entry.add(&output.label, LABEL));
    entry
}

fn entries() -> Vec<Entry> {
    let mut entries: Vec<_> = book().calculators.iter().map(of_calculator).collect();
    for calculator in &book().calculators {
        for example in &calculator.examples {
            let name = if example.source.is_empty() { &example.title } else { &example.source };
            let detail = format!("{}: {}", calculator.title, example.title);
            let mut entry = Entry::new(name.clone(), &detail, route::to_example(calculator, example));
            entry.add(&example.source, LABEL);
            entry.add(&example.title, PASSING);
            entries.push(entry);
        }
    }
    for chapter in &book().contents.chapters {
        let title = format!("Chapter {}: {}", chapter.number, chapter.title);
        let mut entry = Entry::new(title.clone(), &chapter.summary, route::to_chapter(chapter.number));
        entry.add(&title, QUESTION);
        entry.add(&chapter.summary, PASSING);
        chapter.sections.iter().for_each(|section| entry.add(&section.title, LABEL));
        entries.push(entry);
    }
    let mut corrections =
        Entry::new("Corrections".into(), "Where Shay differs from its sources", route::CORRECTIONS.into());
    corrections.add("corrections errata erratum mistakes misprints", KEYWORD);
    entries.push(corrections);
    entries
}
