//! Reads a unit's text into a list of named units and their powers.

use crate::MAX_TEXT_LENGTH;
use crate::dimension::{WHOLE, nearest_whole};
use crate::error::{Error, Problem};
use crate::names::{Meaning, by_name, look_up};
use crate::number::{MINUS_SIGNS, SUPERSCRIPT_DIGITS, exponent, power_of_ten, split_digits, superscript};
use crate::table::{Definition, Role};

pub(crate) const MAX_TERMS: usize = 12;
pub(crate) const MAX_DEPTH: usize = 4;
pub(crate) const MAX_POWER: i32 = 24;

/// A named unit raised to a power, counted in sixtieths.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub unit: &'static Definition,
    pub power: i32,
}

/// How to settle the spellings that only the expected dimension can settle.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reading {
    pub slash: Slash,
    pub pound_is_mass: bool,
}

/// What a product after a slash means, as in `mm³/N·m`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Slash {
    /// `*` goes from left to right; a space, dot or hyphen is questioned.
    #[default]
    Strict,
    DividesByNext,
    DividesByRest,
}

pub(crate) fn parse(text: &str, reading: Reading) -> Result<Vec<Term>, Error> {
    if text.len() > MAX_TEXT_LENGTH {
        return Err(Problem::TooLong.into());
    }
    let text = text.trim();
    let mut parser = Parser { text, rest: text, reading, terms: Vec::new() };
    if !text.is_empty() {
        parser.product(0)?;
    }
    if parser.rest.is_empty() { Ok(parser.terms) } else { Err(parser.malformed()) }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    reading: Reading,
    terms: Vec<Term>,
}

impl<'a> Parser<'a> {
    /// Factors joined by signs, up to a closing bracket or the end.
    fn product(&mut self, depth: usize) -> Result<(), Error> {
        let mut dividing = self.take_slash();
        loop {
            let start = self.terms.len();
            self.factor(depth, dividing || self.rest.len() == self.text.len())?;
            if dividing {
                self.raise(start, -1.0)?;
            }
            self.skip_spaces();
            if self.rest.is_empty() || self.rest.starts_with([')', ']']) {
                return Ok(());
            }
            if self.take_slash() {
                dividing = true;
                continue;
            }
            let starred = self.take(&['*']);
            if !starred && !self.take(&['·', '⋅', '•', '×', '.']) {
                self.take(&MINUS_SIGNS);
            }
            match self.reading.slash {
                Slash::Strict if dividing && !starred => return Err(self.slash_question()),
                Slash::DividesByRest => {}
                _ => dividing = false,
            }
        }
    }

    /// One unit or bracket with its power. A power of ten may lead it where `may_scale`.
    fn factor(&mut self, depth: usize, may_scale: bool) -> Result<(), Error> {
        if depth > MAX_DEPTH {
            return Err(self.too_complicated());
        }
        self.skip_spaces();
        let start = self.terms.len();
        if self.take(&['(', '[']) {
            self.skip_spaces();
            self.product(depth + 1)?;
            if !self.take(&[')', ']']) {
                return Err(self.malformed());
            }
        } else if let Some(power) = self.take_power_word() {
            self.factor(depth + 1, false)?;
            return self.raise(start, power);
        } else if self.rest.starts_with(|first: char| first.is_ascii_digit()) {
            self.scale(may_scale || depth > 0)?;
            return self.scaled_unit(depth);
        } else if self.word()? == Role::Multiple {
            self.power(start)?;
            return self.scaled_unit(depth);
        }
        self.power(start)
    }

    /// The unit, if any, that a multiple binds to: "per million hours" divides by both.
    fn scaled_unit(&mut self, depth: usize) -> Result<(), Error> {
        self.skip_spaces();
        if self.rest.starts_with(is_letter) && self.next_word() != "per" {
            self.factor(depth + 1, false)?;
        }
        Ok(())
    }

    /// The 1 of `1/h`, or the power of ten in `/1000 h` and `/10^6 h`.
    fn scale(&mut self, allowed: bool) -> Result<(), Error> {
        let (zeros, rest) = power_of_ten(self.rest)
            .or_else(|| exponent(self.rest.strip_prefix('1')?))
            .or_else(|| {
                let (digits, rest) = split_digits(self.rest);
                let zeros = digits.strip_prefix('1')?;
                zeros.bytes().all(|digit| digit == b'0').then_some((zeros.len() as i32, rest))
            })
            .filter(|_| allowed)
            .ok_or_else(|| self.malformed())?;
        self.rest = rest;
        let words: &[&str] = match zeros {
            0 => &[],
            2 => &["hundred"],
            3 => &["thousand"],
            5 => &["hundred", "thousand"],
            6 => &["million"],
            9 => &["billion"],
            _ => return Err(self.malformed()),
        };
        words
            .iter()
            .filter_map(|word| by_name(word))
            .try_for_each(|unit| self.push(Term { unit, power: WHOLE }))
    }

    fn word(&mut self) -> Result<Role, Error> {
        let word = self.next_word();
        if word.is_empty() {
            return Err(self.malformed());
        }
        self.rest = &self.rest[word.len()..];
        let mut unit = match look_up(word)? {
            Meaning::Unit(unit) => unit,
            Meaning::Compound(text) => {
                parse(text, Reading::default())?.into_iter().try_for_each(|term| self.push(term))?;
                return Ok(Role::Plain);
            }
        };
        if unit.name == "deg" {
            unit = self.take_temperature_scale().unwrap_or(unit);
        } else if self.reading.pound_is_mass && unit.name == "lbf" && !word.ends_with(['f', 'F']) {
            unit = by_name("lbm").unwrap_or(unit);
        }
        // The full stop of an abbreviation, as in "in." and "lb./in."
        if let Some(rest) =
            self.rest.strip_prefix('.').filter(|rest| !rest.starts_with(char::is_alphanumeric))
        {
            self.rest = rest;
        }
        self.push(Term { unit, power: WHOLE })?;
        Ok(unit.role)
    }

    /// The "C" of "°C" or "degrees C".
    fn take_temperature_scale(&mut self) -> Option<&'static Definition> {
        self.skip_spaces();
        let word = self.next_word();
        let unit = match word {
            "" => return None,
            "R" => by_name("degR")?,
            _ => match look_up(word) {
                Ok(Meaning::Unit(unit)) if unit.dimension == crate::Dimension::TEMPERATURE => unit,
                _ => return None,
            },
        };
        self.rest = &self.rest[word.len()..];
        Some(unit)
    }

    /// A power written before its unit: `√m`, `sqrt(in)`, `sq in`, `cubic feet`.
    fn take_power_word(&mut self) -> Option<f64> {
        let word = self.next_word();
        let power = match word {
            "√" | "sqrt" | "root" => 0.5,
            "sq" | "square" => 2.0,
            "cu" | "cubic" => 3.0,
            _ => return None,
        };
        self.rest = &self.rest[word.len()..];
        self.take(&['.']);
        Some(power)
    }

    /// Applies `^2`, `^(1/2)`, `²`, or a bare `2` or `-1`, to the terms from `start` on.
    fn power(&mut self, start: usize) -> Result<(), Error> {
        let spaced = self.rest.trim_start();
        let power = if let Some(rest) = spaced.strip_prefix('^').or_else(|| spaced.strip_prefix("**")) {
            self.rest = rest.trim_start();
            let bracketed = self.take(&['(', '{']);
            let power = self.take_ratio().filter(|_| !bracketed || self.take(&[')', '}']));
            power.ok_or_else(|| self.malformed())?
        } else if let Some((power, rest)) = superscript(self.rest) {
            self.rest = rest;
            f64::from(power)
        } else if self.take(&['½']) {
            0.5
        } else if let Some(power) = self.take_ratio() {
            power
        } else {
            return Ok(());
        };
        self.raise(start, power)
    }

    fn take_ratio(&mut self) -> Option<f64> {
        let unsigned = self.rest.strip_prefix(MINUS_SIGNS);
        let text = unsigned.unwrap_or(self.rest);
        let mut rest = split_digits(text).1;
        if let Some((decimals, after)) = rest.strip_prefix('.').map(split_digits)
            && !decimals.is_empty()
        {
            rest = after;
        }
        let mut ratio: f64 = text[..text.len() - rest.len()].parse().ok()?;
        if let Some((denominator, after)) = rest.strip_prefix('/').map(split_digits)
            && let Ok(denominator @ 2..=6) = denominator.parse::<u8>()
        {
            ratio /= f64::from(denominator);
            rest = after;
        }
        self.rest = rest;
        Some(if unsigned.is_some() { -ratio } else { ratio })
    }

    fn raise(&mut self, start: usize, power: f64) -> Result<(), Error> {
        for index in start..self.terms.len() {
            self.terms[index].power = nearest_whole(f64::from(self.terms[index].power) * power)
                .filter(|raised| *raised != 0 && raised.abs() <= MAX_POWER * WHOLE)
                .ok_or_else(|| self.too_complicated())?;
        }
        Ok(())
    }

    fn push(&mut self, term: Term) -> Result<(), Error> {
        if self.terms.len() == MAX_TERMS {
            return Err(self.too_complicated());
        }
        self.terms.push(term);
        Ok(())
    }

    /// The run of letters, or the single sign, that comes next.
    fn next_word(&self) -> &'a str {
        let length = match self.rest.chars().next() {
            Some('\'') if self.rest.starts_with("''") => 2,
            Some(sign) if "%°º˚℃℉\"″”'′’√".contains(sign) => sign.len_utf8(),
            _ => self.rest.find(|next| !is_letter(next)).unwrap_or(self.rest.len()),
        };
        &self.rest[..length]
    }

    fn take_slash(&mut self) -> bool {
        let per = self.next_word().eq_ignore_ascii_case("per");
        if per {
            self.rest = &self.rest["per".len()..];
        }
        per || self.take(&['/', '⁄', '∕', '÷'])
    }

    fn take(&mut self, signs: &[char]) -> bool {
        self.rest.strip_prefix(signs).map(|rest| self.rest = rest).is_some()
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_start();
    }

    fn slash_question(&self) -> Error {
        let spell = |slash| {
            let terms = parse(self.text, Reading { slash, ..self.reading })?;
            Ok::<_, Error>(crate::Unit::from_terms(terms).text().to_owned())
        };
        match (spell(Slash::DividesByRest), spell(Slash::DividesByNext)) {
            (Ok(first), Ok(second)) => {
                Problem::Ambiguous { typed: self.text.to_owned(), first, second }.into()
            }
            (Err(error), _) | (_, Err(error)) => error,
        }
    }

    fn malformed(&self) -> Error {
        Problem::MalformedUnit(self.text.to_owned()).into()
    }

    fn too_complicated(&self) -> Error {
        Problem::TooComplicated(self.text.to_owned()).into()
    }
}

fn is_letter(character: char) -> bool {
    (character.is_alphabetic() || character == '_') && !SUPERSCRIPT_DIGITS.contains(&character)
}
