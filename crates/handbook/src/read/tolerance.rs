//! A number that is typed with its scatter: `0.1 ± 0.002 in`, `2 kN ± 50 N` or `30 MPa ± 5%`.

use shay_schema::analysis::PlusMinus;
use shay_schema::{InputSpec, Measured};
use shay_units::{Quantity, split_quantity};

use super::number;

pub(crate) struct Toleranced {
    pub nominal: Quantity,
    spread: Spread,
}

enum Spread {
    /// In SI.
    Absolute(f64),
    ShareOfNominal(f64),
}

impl Toleranced {
    pub fn parse(text: &str, measured: Measured, spec: &InputSpec) -> Result<Self, String> {
        // Brackets may hold both numbers, as in (0.1 ± 0.002) in.
        let text = if text.trim_start().starts_with('(') {
            text.replacen('(', "", 1).replacen(')', " ", 1)
        } else {
            text.into()
        };
        let (before, after) = PlusMinus::split(&text).ok_or("Give a distribution, or a value with a ±.")?;
        let ((number, unit), (spread, spread_unit)) = (split_quantity(before), split_quantity(after));
        if number.is_empty() || spread.is_empty() {
            return Err("Give a number on each side of the ±, as in 0.1 ± 0.002.".into());
        }
        let read = |number: &str, unit: &str, other: &str| {
            number::parse(&format!("{number} {}", if unit.is_empty() { other } else { unit }), measured)
        };
        let (nominal, spread) = match spread_unit.strip_prefix('%').map(str::trim) {
            Some(trailing_unit) if unit != "%" => {
                if unit.is_empty() && spec.range.max.is_some_and(|max| max.value <= 1.0) {
                    return Err(format!(
                        "This could be read in two ways. Write {number}% ± {spread}%, or use no percentages."
                    ));
                }
                let share = shay_units::parse_number(spread).map_err(|error| error.to_string())? / 100.0;
                let nominal = read(number, unit, trailing_unit)?;
                if nominal.unit.offset() != 0.0 && !spec.difference {
                    return Err(
                        "A percentage of a temperature in °C or °F is ambiguous. Give the ± in degrees."
                            .into(),
                    );
                }
                (nominal, Spread::ShareOfNominal(share))
            }
            _ => {
                let (nominal, spread) = (read(number, unit, spread_unit)?, read(spread, spread_unit, unit)?);
                if !spread.unit.agrees_with(&nominal.unit) {
                    return Err("The two sides of the ± must have the same dimension.".into());
                }
                (nominal, Spread::Absolute(spread.unit.as_difference().to_si(spread.number)))
            }
        };
        let (Spread::Absolute(size) | Spread::ShareOfNominal(size)) = spread;
        if size >= 0.0 {
            Ok(Self { nominal, spread })
        } else {
            Err("The figure after the ± cannot be negative.".into())
        }
    }

    /// The nominal value and the figure after the ±.
    pub fn in_si(&self, spec: &InputSpec) -> (f64, f64) {
        let unit =
            if spec.difference { self.nominal.unit.as_difference() } else { self.nominal.unit.clone() };
        let nominal = unit.to_si(self.nominal.number);
        match self.spread {
            Spread::Absolute(spread) => (nominal, spread),
            Spread::ShareOfNominal(share) => (nominal, share * nominal.abs()),
        }
    }
}
