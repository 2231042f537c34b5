//! A column's heading, as a name and a unit.

use shay_units::{Quantity, Unit};

use crate::field::Field;
use crate::number::{one_of_unit, without_currency};
use crate::remarks::{quoted, shortened};
use crate::words;

/// How surely a heading names a field.
pub const OWN_NAME: u32 = 100;
pub const OTHER_NAME: u32 = 80;
const SYMBOL: u32 = 60;
pub const PART_OF_NAME: u32 = 30;

/// In bytes. A longer text is a sentence.
const LONGEST: usize = 120;

#[derive(Default)]
pub struct Heading {
    /// As written.
    pub text: String,
    /// Its words, without what stands in brackets.
    pub name: String,
    /// What stands in its last brackets.
    pub bracketed: String,
    /// The cell beneath it in a row of units.
    pub beneath: String,
    /// What stands outside the brackets.
    outside: String,
    /// Its words before a unit that has no brackets, and that unit: `stress_MPa`, `time in hours`.
    ending: Option<(String, String)>,
}

impl Heading {
    /// Words that leave "Censored" a question that yes or no answers.
    pub const FLAG_WORDS: &str = "is,was,has,flag";

    pub fn new(text: &str) -> Self {
        if text.len() > LONGEST {
            return Self { text: shortened(text), ..Self::default() };
        }
        let narrow = words::narrow(text).replace(char::is_whitespace, " ");
        let (outside, bracketed) = cut_brackets(&narrow);
        let outside = outside.trim_matches(['#', ' ', '*', ':']).to_owned();
        let ending = ending(&outside).map(|(name, unit)| (words::of(name), unit));
        Self {
            text: text.into(),
            name: words::of(&outside),
            bracketed,
            beneath: String::new(),
            outside,
            ending,
        }
    }

    pub fn likeness(&self, field: &Field) -> u32 {
        let short = self.ending.as_ref().map_or("", |(name, _)| name);
        let is_among = |list: &str| words::is_among(&self.name, list) || words::is_among(short, list);
        let is_symbol = || self.outside.replace('_', "") == field.spec.symbol.replace('_', "");
        if self.name.is_empty() {
            0
        } else if is_among(&field.names)
            || (!self.bracketed.is_empty() && words::is_among(&words::of(&self.text), &field.names))
        {
            OWN_NAME
        } else if is_among(&field.other_names) || self.state_named(field, Self::FLAG_WORDS).is_some() {
            OTHER_NAME
        } else if field.within.is_none() && is_symbol() {
            SYMBOL
        } else if words::has_any(&self.name, &field.names) || words::has_any(&self.name, &field.other_names) {
            PART_OF_NAME
        } else {
            0
        }
    }

    /// The state that it names, apart from the `fillers`: "Censored", "Number failed".
    pub fn state_named(&self, field: &Field, fillers: &str) -> Option<usize> {
        let name = Some(&self.name).filter(|_| field.is_state()).map(|name| words::without(name, fillers))?;
        let option = field.option_named(&name).filter(|_| name.len() > 3 && name != "right")?;
        [field.option("failed"), field.survived()].contains(&Some(option)).then_some(option)
    }

    /// It says which row this is, or when it was logged.
    pub fn is_index(&self) -> bool {
        self.text == "#" || self.name.split(' ').any(|word| words::is_among(word, words::INDEX_HEADINGS))
    }

    /// The unit that it gives to a field. The error is a question.
    pub fn unit(&self, field: &Field) -> Result<Option<Quantity>, String> {
        let (outside, inside) = cut_brackets(&self.beneath);
        let beneath = self.marked_unit(if inside.is_empty() { &outside } else { &inside }, field)?;
        match (self.marked_unit(&self.bracketed, field)?, beneath) {
            (Some(above), Some(beneath)) if above.si() != beneath.si() => Err(format!(
                "The heading {} has {} beneath it. Choose the unit.",
                quoted(&self.text),
                quoted(&self.beneath)
            )),
            (above, beneath) => Ok(above.or(beneath).or_else(|| self.unmarked_unit(field))),
        }
    }

    /// A text that stands where a unit belongs is questioned if it might be one that is not known.
    fn marked_unit(&self, text: &str, field: &Field) -> Result<Option<Quantity>, String> {
        let text = without_currency(text.trim().strip_prefix("in ").unwrap_or(text));
        let is_initial =
            matches!(text.as_str(), "t" | "T" | "S") && self.name.starts_with(&text.to_lowercase());
        if text.is_empty() || text == "1" || is_initial || words::is_missing(&text) {
            return Ok(None);
        }
        let lower = text.to_lowercase();
        let shouted = || one_of_unit(&lower, field).ok().filter(|_| self.text == self.text.to_uppercase());
        let fault = match one_of_unit(&text, field) {
            Ok(each) => return Ok(Some(each)),
            Err(_) if let Some(each) = shouted() => return Ok(Some(each)),
            Err(fault) => fault,
        };
        let may_be_unit = if field.is_plain() {
            let is_multiple = matches!(text.as_str(), "k" | "K" | "M" | "m") || text.starts_with(['x', '×']);
            is_multiple
                || text.contains("00") && !text.contains('-')
                || (text.len() > 1 && Unit::parse(&text).is_ok())
        } else {
            let is_remark = text.contains(' ') && !text.split(' ').any(is_unit);
            !is_remark && !text.bytes().all(|byte| byte.is_ascii_digit())
        };
        if may_be_unit {
            Err(format!("Choose the unit of {}. {fault}", quoted(&self.text)))
        } else {
            Ok(None)
        }
    }

    /// A unit among the heading's words, where it is hardly likely to be anything else.
    fn unmarked_unit(&self, field: &Field) -> Option<Quantity> {
        let likely = |text: &str| {
            let is_letter = text.len() == 1 && !"%hsNVKCF".contains(text);
            let is_scale = "KCF".contains(text) && !field.needs_unit();
            let each = one_of_unit(text, field).ok().filter(|_| !is_letter && !is_scale)?;
            field.is_likely_in(each.unit.dimension()).then_some(each)
        };
        let at_end = self.ending.as_ref().and_then(|(_, unit)| {
            likely(unit).or_else(|| self.outside.contains('/').then(|| likely(&format!("/{unit}")))?)
        });
        // "Hours to failure", "km at removal".
        let mut plurals =
            self.name.split(' ').filter(|word| word.len() > 2 && word.ends_with('s') || *word == "km");
        at_end.or_else(|| plurals.find_map(|word| likely(word).filter(|_| field.is_life() && is_unit(word))))
    }
}

/// It is a unit, and not a word such as "failures" that merely counts.
pub fn is_unit(text: &str) -> bool {
    !words::is_missing(text)
        && Unit::parse(words::unit_spelling(text)).is_ok_and(|unit| !unit.text().is_empty())
}

/// The text outside the last pair of brackets, and that inside it.
pub fn cut_brackets(text: &str) -> (String, String) {
    let Some(close) = text.rfind([')', ']', '}']) else { return (text.into(), String::new()) };
    let mut depth = 0;
    for (at, sign) in text[..=close].char_indices().rev() {
        depth += i32::from(")]}".contains(sign)) - i32::from("([{".contains(sign));
        if depth == 0 {
            return ([&text[..at], &text[close + 1..]].concat(), text[at + 1..close].trim().into());
        }
    }
    (text.into(), String::new())
}

fn ending(heading: &str) -> Option<(&str, String)> {
    let spaced = heading.replace(['_', ','], " ");
    let word_before = |end: usize| spaced[..end].trim_end().rfind(' ').map_or(0, |space| space + 1);
    let last = word_before(spaced.len());
    // "ft lb" is one unit, but the first word of "in hours" or "min MPa" is no part of it.
    let previous = spaced[word_before(last)..last].trim();
    let is_pair = !matches!(previous, "in" | "min") && previous.len() > 1 && is_unit(previous);
    let per = spaced.to_ascii_lowercase().find(" per ").map(|at| at + 1);
    let after_slash = spaced[last..].find(['/', '-']).map(|at| last + at + 1);
    let starts = [per, is_pair.then(|| word_before(last)), Some(last), after_slash];
    let start = starts.into_iter().flatten().find(|start| is_unit(spaced[*start..].trim()))?;
    let name = heading[..start].trim_end_matches([' ', '_', ',', '/', '-']);
    let name = name.strip_suffix(" in").or_else(|| name.strip_suffix("_in")).unwrap_or(name);
    Some((name, spaced[start..].trim().into()))
}
