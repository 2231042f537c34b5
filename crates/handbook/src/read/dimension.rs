//! Holds inputs whose dimension the user picks to one another.

use shay_schema::{InputSpec, Measured, Problem, Value};
use shay_units::{Dimension, Measure, Unit};

use super::Reader;
use crate::datum::Datum;
use crate::message::in_sentence;

/// The first value of one dimension in one input or column.
pub(super) struct Use {
    spec: &'static InputSpec,
    unit: Unit,
    path: String,
    row_prefix: String,
}

/// The distribution whose parameters are being read. A mixture's parts share it.
pub(super) struct Enclosing {
    pub spec: &'static InputSpec,
    pub unit: Option<Unit>,
}

impl Reader {
    /// A parameter that carries the variable's unit measures what its distribution does.
    pub(super) fn measured(&self, spec: &InputSpec) -> Measured {
        match (spec.measured, &self.enclosing) {
            (Some(Measured::Variable), Some(enclosing)) => enclosing.spec.measured,
            (measured, _) => measured,
        }
        .unwrap_or(Measured::NUMBER)
    }

    pub(super) fn note_unit(&mut self, spec: &'static InputSpec, unit: &Unit) -> Result<(), String> {
        match (&mut self.enclosing, spec.measured) {
            (Some(enclosing), Some(Measured::Variable)) => {
                let first = enclosing.unit.get_or_insert_with(|| unit.clone());
                if !first.agrees_with(unit) {
                    return Err(mismatch(&spec.label, unit, first.dimension(), "the other parameters"));
                }
            }
            (Some(_), _) | (None, Some(Measured::NUMBER)) => {}
            (None, Some(Measured::Fixed(_))) => self.units.note(spec, unit),
            (None, _) => {
                let is_known = |known: &Use| std::ptr::eq(known.spec, spec) && known.unit.agrees_with(unit);
                if !self.uses.iter().any(is_known) {
                    self.units.note(spec, unit);
                    self.uses.push(Use {
                        spec,
                        unit: unit.clone(),
                        path: self.path(),
                        row_prefix: self.row_prefix(),
                    });
                }
            }
        }
        Ok(())
    }

    pub(super) fn unit(&mut self, spec: &'static InputSpec, value: &Value) -> Result<Datum, String> {
        let text = value.as_text().ok_or_else(|| format!("{} must be text, such as MPa.", spec.label))?;
        self.note_unit(spec, &Unit::parse(text).map_err(|error| error.to_string())?)?;
        Ok(Datum::Text(text.into()))
    }

    /// With no unit given, the inputs that go with it are plain numbers.
    pub(super) fn no_unit(&mut self, spec: &'static InputSpec) -> Datum {
        self.uses.push(Use { spec, unit: Unit::none(), path: spec.name.clone(), row_prefix: String::new() });
        Datum::Absent
    }

    /// Checks the row just read, whose dimension is its own.
    pub(super) fn settle_row(&mut self) {
        let in_row: Vec<Use> =
            self.uses.extract_if(.., |used| used.spec.measured == Some(Measured::AnyInRow)).collect();
        if let [first, rest @ ..] = &in_row[..] {
            self.errors.extend(rest.iter().filter_map(|used| used.against(first, first.unit.dimension())));
        }
    }

    /// Gives each group its unit, and refuses the inputs that disagree with it.
    pub(super) fn settle_groups(&mut self) {
        let mut anchors: Vec<(u8, &Use)> = Vec::new();
        let setters_first = self.uses.iter().filter(|used| used.spec.sets_unit).chain(&self.uses);
        for used in setters_first {
            if let Some(Measured::Any { group, power: 1, per_time: false }) = used.spec.measured
                && anchors.iter().all(|(known, _)| *known != group)
            {
                anchors.push((group, used));
                self.units.set_group(group, used.unit.clone());
            }
        }
        for used in &self.uses {
            if let Some(Measured::Any { group, power, per_time }) = used.spec.measured
                && let Some((_, anchor)) = anchors.iter().find(|(known, _)| *known == group)
            {
                let powered = anchor.unit.dimension().powi(power.into());
                let wanted = if per_time { powered.per(Measure::Time.dimension()) } else { powered };
                self.errors.extend(used.against(anchor, wanted));
            }
        }
    }
}

impl Use {
    fn against(&self, anchor: &Self, wanted: Dimension) -> Option<Problem> {
        let is_alike = anchor.unit.dimension() == wanted;
        let agrees =
            if is_alike { self.unit.agrees_with(&anchor.unit) } else { self.unit.dimension() == wanted };
        (!agrees).then(|| {
            let other = if std::ptr::eq(self.spec, anchor.spec) {
                "the rows above".into()
            } else {
                in_sentence(&anchor.spec.label)
            };
            Problem::new(
                &self.path,
                self.row_prefix.clone() + &mismatch(&self.spec.label, &self.unit, wanted, &other),
            )
        })
    }
}

fn mismatch(label: &str, unit: &Unit, wanted: Dimension, other: &str) -> String {
    if unit.dimension() == wanted {
        return format!("{label} and {other} mix turns with radians. Give both in the same kind of unit.");
    }
    let found = match unit.text() {
        "" => "it has no unit".into(),
        _ => format!("{} measures {}", unit.pretty(), unit.dimension().name()),
    };
    format!("{label} must be {} to agree with {other}, but {found}.", wanted.name())
}
