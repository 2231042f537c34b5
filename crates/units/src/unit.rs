//! A unit: a product of named units, with its size, its dimension and its spellings.

use std::fmt;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::dimension::WHOLE;
use crate::format::raised_digits;
use crate::grammar::{self, Reading, Term};
use crate::table::{Definition, Role};
use crate::{Dimension, Error, Measure, System};

/// A unit of measurement, cheap to clone. It is serialised as its [`text`](Self::text).
#[derive(Clone)]
pub struct Unit(Arc<Parts>);

struct Parts {
    terms: Vec<Term>,
    text: String,
    numerator: f64,
    denominator: f64,
    offset: f64,
    dimension: Dimension,
}

/// Counterparts that converting term by term would miss: SI, then US.
const PAIRS: [(&str, &str); 5] =
    [("km/h", "mph"), ("kN*m", "kip*ft"), ("N/mm", "lbf/in"), ("N/mm^2", "psi"), ("kg/m^3", "lbm/ft^3")];

impl Unit {
    /// The unit of a plain number.
    pub fn none() -> Self {
        static NONE: LazyLock<Unit> = LazyLock::new(|| Unit::from_terms(Vec::new()));
        NONE.clone()
    }

    /// Reads a unit. Empty text is the unit of a plain number.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::read(text, Reading::default())
    }

    /// Reads a unit that must suit `measure`, as [`Quantity::parse_as`](crate::Quantity::parse_as) does.
    pub fn parse_as(text: &str, measure: Measure) -> Result<Self, Error> {
        crate::quantity::unit_as(text, measure)
    }

    pub(crate) fn read(text: &str, reading: Reading) -> Result<Self, Error> {
        if text.is_empty() {
            return Ok(Self::none());
        }
        let unit = Self::from_terms(grammar::parse(text, reading)?);
        if unit.factor().is_normal() {
            Ok(unit)
        } else {
            Err(crate::error::Problem::TooComplicated(text.to_owned()).into())
        }
    }

    /// A unit from this crate's own tables, all of which a test reads.
    pub(crate) fn known(text: &str) -> Self {
        Self::parse(text).unwrap_or_else(|_| Self::none())
    }

    pub(crate) fn from_terms(mut terms: Vec<Term>) -> Self {
        if !terms.is_sorted_by_key(|term| term.power < 0) {
            let (above, below): (Vec<Term>, Vec<Term>) = terms.iter().partition(|term| term.power > 0);
            terms = [above, below].concat();
        }
        // Only a scale that stands alone is a temperature: °C/h holds a difference.
        let offset = match terms[..] {
            [Term { unit: &Definition { role: Role::Scale(zero, _), .. }, power: WHOLE }] => zero,
            _ => 0.0,
        };
        let (mut numerator, mut denominator, mut dimension) = (1.0, 1.0, Dimension::NONE);
        for Term { unit, power } in &terms {
            let exponent = f64::from(*power) / f64::from(WHOLE);
            let raise = |size: f64| if exponent.abs() == 1.0 { size } else { size.powf(exponent.abs()) };
            let (above, below) = if *power > 0 { unit.size } else { (unit.size.1, unit.size.0) };
            numerator *= raise(above);
            denominator *= raise(below);
            dimension = dimension.times(unit.dimension.powf(exponent).unwrap_or_default());
        }
        let text = write_terms(terms.iter().map(|term| (term.unit.name, term.power)));
        Self(Arc::new(Parts { terms, text, numerator, denominator, offset, dimension }))
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.0.terms
    }

    pub(crate) fn has_role(&self, role: Role) -> bool {
        self.terms().iter().any(|term| term.unit.role == role)
    }

    /// The unit in the input grammar, which parses back to it.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The unit for display: `N·m`, `mm²`, `°C`, `MPa·√m`, `mm³/(N·m)`.
    pub fn pretty(&self) -> String {
        let side = |sign: i32| -> Vec<String> {
            let terms = self.terms().iter().filter(|term| term.power.signum() == sign);
            terms.map(|term| pretty_power(term.unit.symbol(), term.power.saturating_abs())).collect()
        };
        let (above, below) = (side(1).join("·"), side(-1));
        match &below[..] {
            [] => above,
            [only] => format!("{above}/{only}"),
            several => format!("{above}/({})", several.join("·")),
        }
    }

    /// The unit's dimension.
    pub fn dimension(&self) -> Dimension {
        self.0.dimension
    }

    /// The size of one unit in SI: `si = x * factor + offset`.
    pub fn factor(&self) -> f64 {
        self.0.numerator / self.0.denominator
    }

    /// The SI value of this unit's zero, which is 0 except for °C and °F.
    pub fn offset(&self) -> f64 {
        self.0.offset
    }

    /// A number of this unit, in SI.
    pub fn to_si(&self, number: f64) -> f64 {
        scale(number, self.0.numerator, self.0.denominator) + self.0.offset
    }

    /// An SI value, as a number of this unit.
    pub fn from_si(&self, value: f64) -> f64 {
        scale(value - self.0.offset, self.0.denominator, self.0.numerator)
    }

    /// The unit of a difference of two values: a step of °C has no offset.
    pub fn as_difference(&self) -> Self {
        match self.terms() {
            [Term { unit, power: WHOLE }] => match unit.role {
                Role::Scale(_, step) => Self::known(step),
                _ => self.clone(),
            },
            _ => self.clone(),
        }
    }

    /// Whether this is a step of °C or °F, and so cannot be a temperature.
    pub fn is_difference(&self) -> bool {
        self.dimension() == Dimension::TEMPERATURE && self.has_role(Role::Step)
    }

    /// Whether values in the two units may be compared: they have one dimension, and do not set
    /// revolutions (counted as 1 each) against radians or degrees.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let clash = |one: &Self, other: &Self| {
            let counted = one.has_role(Role::Turn) || one.dimension() == Dimension::RATE;
            counted && !one.has_role(Role::Angle) && other.has_role(Role::Angle)
        };
        self.dimension() == other.dimension() && !clash(self, other) && !clash(other, self)
    }

    /// The product of two units, with like terms cancelled.
    pub fn times(&self, other: &Self) -> Self {
        if self.terms().is_empty() || other.terms().is_empty() {
            return if other.terms().is_empty() { self.clone() } else { other.clone() };
        }
        let mut terms = [self.terms(), other.terms()].concat();
        cancel_like_terms(&mut terms);
        Self::from_terms(terms).as_difference()
    }

    /// The quotient of two units, with like terms cancelled.
    pub fn per(&self, other: &Self) -> Self {
        self.times(&other.powi(-1))
    }

    /// A whole power of the unit.
    pub fn powi(&self, power: i32) -> Self {
        let raise = |term: &Term| Term { power: term.power.saturating_mul(power), ..*term };
        Self::from_terms(self.terms().iter().map(raise).filter(|term| term.power != 0).collect())
    }

    /// The system that the unit belongs to; `None` for one that both share, such as h or V.
    pub fn system(&self) -> Option<System> {
        [System::Us, System::Si].into_iter().find(|system| self.uses(*system))
    }

    fn uses(&self, system: System) -> bool {
        self.terms().iter().any(|term| term.unit.system.is_some_and(|(own, _)| own == system))
    }

    /// The natural counterpart in `system`: MPa for psi, N·m for in·lbf, MPa/h for psi/h.
    pub fn in_system(&self, system: System) -> Self {
        if !self.uses(system.other()) {
            return self.clone();
        }
        if self.terms().len() > 1 {
            let pairs = PAIRS.map(|(si, us)| if system == System::Us { (si, us) } else { (us, si) });
            if let Some((_, counterpart)) = pairs.iter().find(|(own, _)| *own == self.text()) {
                return Self::known(counterpart);
            }
            use Measure::{Power, Stress, StressIntensity, Torque, TorsionalStiffness, Viscosity, WearRate};
            if let Some(
                measure @ (Power | Stress | StressIntensity | Torque | TorsionalStiffness | Viscosity
                | WearRate),
            ) = Measure::of_unit(self)
            {
                return measure.default_unit(system);
            }
        }
        let mut terms = Vec::new();
        for term in self.terms() {
            match term.unit.system {
                Some((own, counterpart)) if own != system => {
                    let raise = |part: &Term| Term {
                        power: (part.power / WHOLE).saturating_mul(term.power),
                        ..*part
                    };
                    terms.extend(Self::known(counterpart).terms().iter().map(raise));
                }
                _ => terms.push(*term),
            }
        }
        Self::from_terms(terms)
    }
}

/// `value × times / over`, dividing last so that decimal conversions round once.
fn scale(value: f64, times: f64, over: f64) -> f64 {
    let product = value * times;
    if product.is_normal() { product / over } else { value * (times / over) }
}

fn cancel_like_terms(terms: &mut Vec<Term>) {
    for later in 1..terms.len() {
        if let Some(first) = (0..later).find(|first| std::ptr::eq(terms[*first].unit, terms[later].unit)) {
            terms[first].power = terms[first].power.saturating_add(std::mem::take(&mut terms[later].power));
        }
    }
    terms.retain(|term| term.power != 0);
}

/// Names and their powers (in sixtieths) in the input grammar.
pub(crate) fn write_terms<'a>(terms: impl Iterator<Item = (&'a str, i32)>) -> String {
    let (mut above, mut below) = (String::new(), String::new());
    for (name, power) in terms {
        let side = if power > 0 { &mut above } else { &mut below };
        if power < 0 {
            side.push('/');
        } else if !side.is_empty() {
            side.push('*');
        }
        side.push_str(name);
        if power.saturating_abs() != WHOLE {
            side.push_str(&format!("^{}", f64::from(power).abs() / f64::from(WHOLE)));
        }
    }
    above + &below
}

fn pretty_power(symbol: &str, power: i32) -> String {
    match power {
        WHOLE => symbol.to_owned(),
        _ if power == WHOLE / 2 => format!("√{symbol}"),
        _ if power % WHOLE == 0 => format!("{symbol}{}", raised_digits(power / WHOLE)),
        _ if power % (WHOLE / 3) == 0 => format!("{symbol}^({}/3)", power / (WHOLE / 3)),
        _ => format!("{symbol}^{}", f64::from(power) / f64::from(WHOLE)),
    }
}

impl Default for Unit {
    fn default() -> Self {
        Self::none()
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Eq for Unit {}

impl fmt::Debug for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Unit({})", self.text())
    }
}

impl Serialize for Unit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.text())
    }
}

impl<'de> Deserialize<'de> for Unit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::parse(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
