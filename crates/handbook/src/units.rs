//! Which unit each value of a calculation is shown in.

use shay_schema::{InputSpec, Measured};
use shay_units::{Measure, Preferences, System, Unit, format_number, plural_ending};

/// The dimension that the user picks. A second, independent one is `Measured::any(1)`.
pub(crate) const ANY: Measured = Measured::any(0);
/// Significant figures of a result.
pub(crate) const DIGITS: usize = 4;

/// A value in SI that knows what it measures: `Length.of(0.1)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Amount {
    pub si: f64,
    pub measured: Measured,
    pub difference: bool,
}

pub(crate) trait Of: Into<Measured> {
    fn of(self, si: f64) -> Amount {
        Amount { si, measured: self.into(), difference: false }
    }

    /// A step between two values, such as an sd.
    fn difference_of(self, si: f64) -> Amount {
        Amount { difference: true, ..self.of(si) }
    }
}

impl Of for Measure {}
impl Of for Measured {}

/// What the user typed, as far as units go.
#[derive(Clone)]
pub(crate) struct Units {
    preferences: Preferences,
    /// The unit of each group of inputs whose dimension the user picks.
    groups: Vec<(u8, Unit)>,
    /// The first unit typed in each input or column.
    fields: Vec<(&'static InputSpec, Unit)>,
}

impl Units {
    pub fn new(system: Option<System>) -> Self {
        let preferences = system.map_or_else(Preferences::typed, Preferences::system);
        Self { preferences, groups: Vec::new(), fields: Vec::new() }
    }

    pub fn note(&mut self, field: &'static InputSpec, unit: &Unit) {
        if self.fields.iter().any(|(known, _)| std::ptr::eq(*known, field)) {
            return;
        }
        self.fields.push((field, unit.clone()));
        let measure = match field.measured {
            Some(Measured::Fixed(measure)) => Some(measure),
            _ => Measure::of_unit(unit),
        };
        if let Some(measure) = measure.filter(|&measure| measure != Measure::Number) {
            self.preferences.note(measure, unit);
        }
    }

    pub fn set_group(&mut self, group: u8, unit: Unit) {
        self.groups.push((group, unit));
    }

    /// The unit of a group as it was typed, whatever system the results are shown in.
    pub fn typed_for_group(&self, group: u8) -> Unit {
        self.groups
            .iter()
            .find(|(known, _)| *known == group)
            .map_or_else(Unit::none, |(_, unit)| unit.clone())
    }

    /// The unit typed in this very input, in the system that the results are shown in.
    pub fn of_field(&self, field: &InputSpec) -> Option<Unit> {
        let (_, unit) = self.fields.iter().find(|(known, _)| std::ptr::eq(*known, field))?;
        Some(self.adapt(unit))
    }

    pub fn adapt(&self, unit: &Unit) -> Unit {
        self.preferences.adapt(unit)
    }

    pub fn shown(&self, measured: Measured, difference: bool) -> Unit {
        let unit = match measured {
            Measured::Fixed(measure) => self.preferences.unit_for(measure),
            Measured::Any { group, power: 1, per_time: false } => self.adapt(&self.typed_for_group(group)),
            Measured::Any { group, power, per_time } => {
                let powered = self.adapt(&self.typed_for_group(group)).as_difference().powi(power.into());
                if per_time { powered.per(&self.preferences.unit_for(Measure::Time)) } else { powered }
            }
            Measured::AnyInRow | Measured::Variable => Unit::none(),
        };
        if difference { unit.as_difference() } else { unit }
    }

    /// The coherent SI unit, in the input grammar. Empty for a plain number.
    pub fn si(&self, measured: Measured) -> String {
        match measured {
            Measured::Fixed(measure) => measure.si_unit().into(),
            _ => si_unit_of(&self.shown(measured, false)),
        }
    }

    pub fn show(&self, amount: Amount) -> String {
        show_in(amount.si, &self.shown(amount.measured, amount.difference), DIGITS)
    }
}

/// Goes by measure where it can, so that a torque does not come back in joules.
pub(crate) fn si_unit_of(unit: &Unit) -> String {
    Measure::of_unit(unit).map_or_else(|| unit.dimension().si_unit(), |measure| measure.si_unit().into())
}

pub(crate) fn show_in(si: f64, unit: &Unit, digits: usize) -> String {
    if si.is_infinite() {
        return if si > 0.0 { "infinite" } else { "minus infinity" }.into();
    }
    with_unit(&format_number(unit.from_si(si), digits), &unit.pretty())
}

pub(crate) fn with_unit(number: &str, unit: &str) -> String {
    let space = if matches!(unit, "" | "%" | "°") { "" } else { "\u{a0}" };
    [number, space, unit, plural_ending(number, unit)].concat()
}
