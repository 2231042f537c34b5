//! The number formats that change what a stored number means.

use super::xml::{self, Event};
use crate::number::spell;

/// Excel itself allows about 250.
const MAX_CUSTOM_FORMATS: usize = 1_000;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Format {
    #[default]
    Number,
    Percent,
    /// A date or a time of day, stored as days since 1900. It must never pass for a life.
    Date,
    /// `[h]:mm`, stored as days.
    Duration,
}

impl Format {
    fn built_in(id: usize) -> Self {
        match id {
            9 | 10 => Self::Percent,
            46 => Self::Duration,
            14..=22 | 27..=36 | 45 | 47 | 50..=58 => Self::Date,
            _ => Self::Number,
        }
    }

    fn custom(code: &str) -> Self {
        let code = code.to_ascii_lowercase();
        let mut signs = code.chars();
        while let Some(sign) = signs.next() {
            match sign {
                '"' => drop(signs.find(|sign| *sign == '"')),
                '\\' | '_' | '*' => drop(signs.next()),
                '[' => {
                    let inside: String = signs.by_ref().take_while(|sign| *sign != ']').collect();
                    if matches!(inside.as_str(), "h" | "hh" | "m" | "mm" | "s" | "ss") {
                        return Self::Duration;
                    }
                }
                '%' => return Self::Percent,
                'd' | 'm' | 'y' | 'h' | 's' => return Self::Date,
                _ => {}
            }
        }
        Self::Number
    }

    /// A stored number as the text that says what it is, or `None` if it says so itself.
    pub fn show(self, stored: &str) -> Option<String> {
        if self == Self::Number {
            return None;
        }
        // A spreadsheet keeps 15 figures, so any further ones are left over from this multiplication.
        let times =
            |factor: f64| format!("{:.14e}", stored.parse::<f64>().ok()? * factor).parse().ok().map(spell);
        match self {
            Self::Percent => Some(times(100.0)? + "%"),
            Self::Duration => Some(times(24.0)? + " h"),
            _ => Some("a date or a time of day".into()),
        }
    }
}

pub fn by_style(styles: &str) -> Result<Vec<Format>, String> {
    let (mut custom, mut formats) = (Vec::new(), Vec::new());
    let mut is_in_cell_styles = false;
    xml::visit(styles, &mut |event| {
        match event {
            Event::Open("numFmt", tag) if custom.len() < MAX_CUSTOM_FORMATS => {
                custom.push((tag.get("numFmtId").into_owned(), Format::custom(&tag.get("formatCode"))));
            }
            Event::Open("cellXfs", _) => is_in_cell_styles = true,
            Event::Open("xf", tag) if is_in_cell_styles => {
                let id = tag.get("numFmtId");
                let known = custom.iter().find(|(known, _)| *known == id).map(|(_, format)| *format);
                formats.push(known.unwrap_or_else(|| Format::built_in(id.parse().unwrap_or(0))));
            }
            Event::Close("cellXfs") => return false,
            _ => {}
        }
        true
    })?;
    Ok(formats)
}
