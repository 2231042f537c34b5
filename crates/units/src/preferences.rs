//! Chooses the units of results from the units that the user typed.

use crate::dimension::WHOLE;
use crate::grammar::Term;
use crate::{Dimension, Measure, System, Unit};

/// Which units results are shown in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preferences {
    forced: Option<System>,
    /// The first unit typed for each measure.
    typed: Vec<(Measure, Unit)>,
    /// How many more US units than SI ones were typed.
    us_lead: i32,
}

impl Preferences {
    /// Results follow the units that were typed.
    pub fn typed() -> Self {
        Self::default()
    }

    /// Results are in one system. Units that both systems share, such as h and FIT, stay as typed.
    pub fn system(system: System) -> Self {
        Self { forced: Some(system), ..Self::default() }
    }

    /// Records that `unit` was typed for `measure`. The first for each measure wins.
    pub fn note(&mut self, measure: Measure, unit: &Unit) {
        // A count typed as "5 million" or "90%" says nothing about other plain numbers.
        if measure.menu().is_empty() || unit.dimension() != measure.dimension() {
            return;
        }
        self.us_lead = self.us_lead.saturating_add(match unit.system() {
            Some(System::Us) => 1,
            Some(System::Si) => -1,
            None => 0,
        });
        if self.typed.iter().all(|(noted, _)| *noted != measure) {
            let difference = measure == Measure::TemperatureDifference;
            self.typed.push((measure, if difference { unit.as_difference() } else { unit.clone() }));
        }
    }

    /// The unit typed for `measure`; else one composed of typed units; else the system's default.
    pub fn unit_for(&self, measure: Measure) -> Unit {
        self.typed_for(measure)
            .or_else(|| self.composed(measure))
            .unwrap_or_else(|| measure.default_unit(self.leading_system()))
    }

    /// For inputs of any dimension: the unit itself, or its counterpart under a forced system.
    pub fn adapt(&self, unit: &Unit) -> Unit {
        self.forced.map_or_else(|| unit.clone(), |system| unit.in_system(system))
    }

    /// The forced system, or else the one that was mostly typed in.
    pub fn leading_system(&self) -> System {
        self.forced.unwrap_or(if self.us_lead > 0 { System::Us } else { System::Si })
    }

    fn typed_for(&self, measure: Measure) -> Option<Unit> {
        let (_, typed) = self.typed.iter().find(|(noted, _)| *noted == measure)?;
        let adapted = self.adapt(typed);
        if adapted == *typed {
            return Some(adapted);
        }
        // A counterpart is blind to the measure: a modulus in psi belongs in GPa, not MPa.
        let blind = matches!(measure, Measure::Modulus | Measure::Energy | Measure::TemperatureDifference);
        let natural = on_menu(measure, &adapted).filter(|_| !blind);
        Some(natural.unwrap_or_else(|| measure.default_unit(self.leading_system())))
    }

    /// The first named unit of a dimension within what was typed for one of `sources`.
    fn part(&self, dimension: Dimension, sources: &[Measure]) -> Option<Unit> {
        sources.iter().filter_map(|source| self.typed_for(*source)).find_map(|unit| {
            let term = unit.terms().iter().find(|term| term.unit.dimension == dimension)?;
            Some(Unit::from_terms(vec![Term { power: WHOLE, ..*term }]))
        })
    }

    fn composed(&self, measure: Measure) -> Option<Unit> {
        use Measure::*;
        let length = || self.part(Dimension::LENGTH, &[Length, Area, SecondMoment, Stiffness, PerLength]);
        let force = || self.part(Dimension::FORCE, &[Force, Stiffness, LineLoad, Torque]);
        let time = || self.part(Dimension::TIME, &[Time, FailureRate, Frequency]);
        let stress = || self.part(Dimension::STRESS, &[Stress, StressIntensity, PerStress]);
        let distance = || self.part(Dimension::LENGTH, &[Distance, PerDistance]);
        let composed = match measure {
            Length => length()?,
            Area => length()?.powi(2),
            Volume => length()?.powi(3),
            SecondMoment => length()?.powi(4),
            PerLength => length()?.powi(-1),
            Distance => distance()?,
            PerDistance => distance()?.powi(-1),
            Force => force()?,
            Stiffness | LineLoad => force()?.per(&length()?),
            Torque => force()?.times(&length()?),
            TorsionalStiffness => self.unit_for(Torque).per(&Unit::known("rad")),
            Stress => stress()?,
            PerStress => stress()?.powi(-1),
            StressIntensity => stress()?.times(&Unit::known(match self.leading_system() {
                System::Si => "m^0.5",
                System::Us => "in^0.5",
            })),
            Time => time()?,
            FailureRate | Frequency => time()?.powi(-1),
            TemperatureDifference => return Some(self.typed_for(Temperature)?.as_difference()),
            _ => return None,
        };
        on_menu(measure, &composed)
    }
}

/// The menu's spelling of `unit`. Oddities such as kN·mm are on no menu.
fn on_menu(measure: Measure, unit: &Unit) -> Option<Unit> {
    if measure.menu().contains(&unit.text()) {
        return Some(unit.clone());
    }
    let (first, second) = unit.text().split_once('*')?;
    let swapped = format!("{second}*{first}");
    measure.menu().contains(&swapped.as_str()).then(|| Unit::known(&swapped))
}
