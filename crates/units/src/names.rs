//! Finds the unit that a word stands for, forgiving case only where that is safe.

use crate::error::{Error, Problem};
use crate::table::{COMPOUNDS, DOUBTFUL, Definition, UNITS};

/// What one word of a unit stands for.
#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    Unit(&'static Definition),
    /// Several units, in the input grammar.
    Compound(&'static str),
}

impl Meaning {
    fn name(self) -> &'static str {
        match self {
            Self::Unit(definition) => definition.name,
            Self::Compound(text) => text,
        }
    }
}

/// Spellings whose first letter is the prefix milli or mega, a factor of 10⁹ apart.
const PREFIXED: &str = "mm mPa MPa mPas Mpsi Msi mN MN ms mg mJ MJ mW MW mA MA mV MV Mcycle Mcycles Mrev";

/// The unit with exactly this name in the input grammar.
pub(crate) fn by_name(name: &str) -> Option<&'static Definition> {
    UNITS.iter().find(|definition| definition.name == name)
}

pub(crate) fn look_up(word: &str) -> Result<Meaning, Error> {
    if let Some(definition) = by_name(word) {
        return Ok(Meaning::Unit(definition));
    }
    if let Some((_, meaning)) = spellings().iter().find(|(spelling, _)| *spelling == word) {
        return Ok(*meaning);
    }
    if let Some((_, first, second)) = DOUBTFUL.iter().find(|(words, ..)| lists(words, word)) {
        return Err(ambiguous(word, (*first).to_owned(), (*second).to_owned()));
    }
    in_any_case(word)
}

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

fn spellings() -> &'static [(&'static str, Meaning)] {
    static SPELLINGS: std::sync::LazyLock<Vec<(&str, Meaning)>> = std::sync::LazyLock::new(|| {
        let names = UNITS.iter().map(|unit| (unit.name, Meaning::Unit(unit)));
        let aliases = UNITS.iter().map(|unit| (unit.aliases, Meaning::Unit(unit)));
        let compounds = COMPOUNDS.iter().map(|(text, words)| (*words, Meaning::Compound(text)));
        let mut spellings = Vec::new();
        for (words, meaning) in names.chain(aliases).chain(compounds) {
            spellings.extend(words.split_whitespace().map(|word| (word, meaning)));
        }
        spellings
    });
    &SPELLINGS
}

fn in_any_case(word: &str) -> Result<Meaning, Error> {
    let matches: Vec<_> =
        spellings().iter().filter(|(spelling, _)| spelling.eq_ignore_ascii_case(word)).collect();
    let Some(&&(spelling, meaning)) = matches.first() else { return Err(unknown(word)) };

    // "Mpa" and "MPA" keep the capital that makes them mega; "mpa" and "MM" prove nothing.
    let prefixed = lists(PREFIXED, spelling);
    if prefixed && word.starts_with('M') && spelling.starts_with('M') {
        return Ok(meaning);
    }
    match matches.iter().find(|(_, other)| other.name() != meaning.name()) {
        Some((other, _)) => Err(ambiguous(word, format!("“{spelling}”"), format!("“{other}”"))),
        None if prefixed => Err(Problem::NearMiss { typed: word.to_owned(), nearest: spelling }.into()),
        None => Ok(meaning),
    }
}

fn ambiguous(word: &str, first: String, second: String) -> Error {
    Problem::Ambiguous { typed: word.to_owned(), first, second }.into()
}

fn unknown(word: &str) -> Error {
    let lower = word.to_ascii_lowercase();
    let allowed_slips = match lower.chars().count() {
        0..=2 => 0,
        3..=6 => 1,
        _ => 2,
    };
    let nearest = spellings()
        .iter()
        .filter(|(spelling, _)| spelling.len().abs_diff(lower.len()) <= allowed_slips)
        .map(|(spelling, _)| (strsim::osa_distance(&lower, &spelling.to_ascii_lowercase()), *spelling))
        .min_by_key(|(slips, _)| *slips)
        .filter(|(slips, _)| *slips <= allowed_slips);
    match nearest {
        Some((_, nearest)) => Problem::NearMiss { typed: word.to_owned(), nearest }.into(),
        None => Problem::UnknownUnit(word.to_owned()).into(),
    }
}
