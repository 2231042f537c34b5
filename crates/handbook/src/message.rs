//! Sentences for the user. They name values, which are filled in later in the user's own units.

use shay_core::Probability;
use shay_units::{format_number, format_probability};

use crate::declare::Path;
use crate::scope::Scope;
use crate::units::{Amount, DIGITS};

/// A [`Message`] with values of its own: `say!("{} yields at {allowable_force}.", member.name)`.
macro_rules! say {
    ($template:expr $(, $piece:expr)* $(,)?) => {
        $crate::message::Message::new($template, vec![$($crate::message::Piece::from($piece)),*])
    };
}

/// A template in which `{}` is the next piece and `{path}` is an input, output or local value.
///
/// `{path:name}` is its label, `{path:cite}` its label with its value in brackets, `{path:%}` a percentage,
/// `{path:odds}` "1 in 420" and `{path:2}` its value to two figures. In a refusal, `@` is the refused input.
/// Pieces are never read as templates, so users' text stays text.
#[derive(Clone, Debug)]
pub(crate) struct Message {
    template: &'static str,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Text(String),
    Number(f64),
    Probability(Probability),
    Amount(Amount),
    Message(Message),
}

macro_rules! pieces {
    ($($type:ty: $value:ident => $piece:expr;)+) => {$(
        impl From<$type> for Piece {
            fn from($value: $type) -> Self {
                $piece
            }
        }
    )+};
}

pieces! {
    &str: text => Self::Text(text.into());
    &String: text => Self::Text(text.clone());
    String: text => Self::Text(text);
    f64: number => Self::Number(number);
    usize: count => Self::Number(count as f64);
    u64: count => Self::Number(count as f64);
    Probability: probability => Self::Probability(probability);
    Amount: amount => Self::Amount(amount);
    Message: message => Self::Message(message);
}

impl From<&'static str> for Message {
    fn from(template: &'static str) -> Self {
        Self::new(template, Vec::new())
    }
}

/// Finished text, taken as it is.
impl From<String> for Message {
    fn from(text: String) -> Self {
        say!("{}", text)
    }
}

impl Message {
    pub fn new(template: &'static str, pieces: Vec<Piece>) -> Self {
        Self { template, pieces }
    }

    /// `subject` is the path that `@` stands for.
    pub fn render(&self, scope: &Scope, subject: &str) -> String {
        let mut text = String::new();
        let mut pieces = self.pieces.iter();
        let mut rest = self.template;
        while let Some((before, tail)) = rest.split_once('{')
            && let Some((placeholder, after)) = tail.split_once('}')
        {
            text.push_str(before);
            let starts_sentence = text.is_empty() || text.ends_with(". ");
            let filled = match placeholder {
                "" => pieces.next().map(|piece| piece.render(scope, subject)),
                _ => fill(placeholder, scope, subject, starts_sentence),
            };
            debug_assert!(
                filled.is_some() || scope.is_partial,
                "no `{{{placeholder}}}` for: {}",
                self.template
            );
            text.push_str(filled.as_deref().unwrap_or("…"));
            rest = after;
        }
        text + rest
    }
}

impl Piece {
    fn render(&self, scope: &Scope, subject: &str) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => plain_number(*number),
            Self::Probability(probability) => show_probability(*probability, DIGITS),
            Self::Amount(amount) => scope.units.show(*amount),
            Self::Message(message) => message.render(scope, subject),
        }
    }
}

fn fill(placeholder: &str, scope: &Scope, subject: &str, starts_sentence: bool) -> Option<String> {
    let (path, form) = placeholder.split_once(':').unwrap_or((placeholder, ""));
    let path = if path == "@" { subject } else { path };
    let label =
        || scope.label(path).map(|label| if starts_sentence { label.into() } else { in_sentence(label) });
    if form == "name" {
        return label();
    }
    let found = scope.find(path)?;
    Some(match form {
        "" => found.show(DIGITS),
        "cite" => format!("{} ({})", label()?, found.show(DIGITS)),
        "%" => percentage(found.probability().ok_or(found.datum.number()?)),
        "odds" => odds(found.datum.number()?),
        digits => found.show(digits.parse().ok()?),
    })
}

/// A label with its capital dropped, unless that belongs to a name or an abbreviation.
pub(crate) fn in_sentence(label: &str) -> String {
    const NAMES: &[&str] = &[
        "Arrhenius",
        "Barth",
        "Basquin",
        "Birnbaum",
        "Brinell",
        "Camp",
        "Chebyshev",
        "Gauss",
        "Lewis",
        "Marco",
        "Meyer",
        "Miner",
        "Mohr",
        "Paris",
        "Poisson",
        "Simpson",
        "Taylor",
        "Wahl",
        "Weibull",
        "Young",
    ];
    let mut characters = label.chars();
    match (characters.next(), characters.next()) {
        (Some(first), Some(second))
            if second.is_lowercase() && !NAMES.iter().any(|name| label.starts_with(name)) =>
        {
            first.to_ascii_lowercase().to_string() + &label[first.len_utf8()..]
        }
        _ => label.into(),
    }
}

/// Whole numbers keep all their digits while those are few enough to read.
pub(crate) fn plain_number(number: f64) -> String {
    format_number(number, whole_digits(number).unwrap_or(DIGITS))
}

pub(crate) fn whole_digits(number: f64) -> Option<usize> {
    const READABLE: usize = 9;
    (number.fract() == 0.0 && number.abs() < 1e9).then_some(READABLE)
}

pub(crate) fn show_probability(probability: Probability, digits: usize) -> String {
    format_probability(probability.value(), probability.complement().value(), digits)
}

/// A probability short of 1 is never shown as 100%.
fn percentage(share: Result<Probability, f64>) -> String {
    const MOST_NINES: f64 = 1e-9;
    let (value, shortfall) = share.map_or_else(|value| (value, 1.0), |p| (p.value(), p.complement().value()));
    if shortfall > 0.0 && shortfall < MOST_NINES {
        return "over 99.9999999%".into();
    }
    let nines = if shortfall > 0.0 { (-shortfall.log10()).floor() as usize } else { 0 };
    format_number(100.0 * value, 3.max(nines + 2)) + "%"
}

fn odds(probability: f64) -> String {
    if probability > 0.0 { format!("1 in {}", large_count(probability.recip())) } else { "none".into() }
}

fn large_count(count: f64) -> String {
    let scales = [(1e12, " trillion"), (1e9, " billion"), (1e6, " million")];
    match scales.into_iter().find(|&(scale, _)| count >= scale && count < 1e15) {
        Some((scale, word)) => format_number(count / scale, 2) + word,
        None => format_number(count, 2),
    }
}

/// "About 1 part in 420 fails."
pub(crate) fn parts_failing(failure: Probability) -> String {
    const COMMON: f64 = 0.1;
    let (fail, survive) = (failure.value(), failure.complement().value());
    if fail < f64::MIN_POSITIVE {
        "No part fails, or too few to count.".into()
    } else if survive < f64::MIN_POSITIVE {
        "Every part fails.".into()
    } else if fail < COMMON {
        format!("About 1 part in {} fails.", large_count(fail.recip()))
    } else if survive < COMMON {
        format!("Only about 1 part in {} survives.", large_count(survive.recip()))
    } else {
        format!("About {} parts in 100 fail.", format_number(100.0 * fail, 2))
    }
}

/// Why a model will not answer, at the input to change.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub input: Path,
    pub message: Message,
}

impl Refusal {
    pub fn at(input: impl Into<Path>, message: impl Into<Message>) -> Self {
        Self { input: input.into(), message: message.into() }
    }
}

pub(crate) trait OrRefuse<T> {
    /// For a failure of the numerics that the model has no better words for.
    fn or_refuse(self, input: impl Into<Path>) -> Result<T, Refusal>;
}

impl<T, E: std::fmt::Display> OrRefuse<T> for Result<T, E> {
    fn or_refuse(self, input: impl Into<Path>) -> Result<T, Refusal> {
        self.map_err(|error| {
            Refusal::at(input, say!("No answer can be found: {}. Check {@:name}.", error.to_string()))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odds_read_as_plain_sentences() {
        let sentence = |failure| parts_failing(Probability::new(failure).unwrap());
        assert_eq!(sentence(0.002_4), "About 1 part in 420 fails.");
        assert_eq!(sentence(4e-7), "About 1 part in 2.5 million fails.");
        assert_eq!(sentence(0.37), "About 37 parts in 100 fail.");
        assert_eq!(sentence(0.98), "Only about 1 part in 50 survives.");
    }

    #[test]
    fn a_percentage_short_of_all_is_not_rounded_up() {
        assert_eq!(percentage(Ok(Probability::new(0.999_97).unwrap())), "99.997%");
        assert_eq!(percentage(Ok(Probability::from_tails(1.0, 1e-20))), "over 99.9999999%");
    }
}
