//! Kinds of quantity. Two may share a dimension (torque and energy) yet want different units.

use serde::{Deserialize, Serialize};

use crate::table::Role;
use crate::{Dimension, Unit};

/// A family of units that results can be shown in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum System {
    /// Metric units.
    Si,
    /// United States customary units.
    Us,
}

impl System {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Si => Self::Us,
            Self::Us => Self::Si,
        }
    }
}

struct Facts {
    name: &'static str,
    dimension: Dimension,
    si_unit: &'static str,
    /// The unit to show when the user has given no lead: SI, then US.
    defaults: [&'static str; 2],
    menu: &'static [&'static str],
}

macro_rules! measures {
    ($($(#[$note:meta])* $measure:ident: $name:literal, $dimension:expr, $si_unit:literal, $defaults:expr, $menu:expr;)*) => {
        /// A kind of quantity, which decides its dimension, its menu of units and how it is shown.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Measure {
            $(#[doc = concat!("The measure of ", $name, ".")] $(#[$note])* $measure,)*
        }

        impl Measure {
            /// Every measure. Of those that share a dimension, the most general comes first.
            pub const ALL: &[Self] = &[$(Self::$measure),*];
        }

        static FACTS: &[Facts] = &[
            $(Facts { name: $name, dimension: $dimension, si_unit: $si_unit, defaults: $defaults, menu: &$menu },)*
        ];
    };
}

use Dimension as D;

measures! {
    Number: "a plain number", D::NONE, "", ["", ""], [];
    /// It is a fraction, shown in per cent.
    Percent: "a fraction or percentage", D::NONE, "", ["%", "%"], [];
    Money: "an amount of money", D::NONE, "", ["", ""], [];
    Angle: "an angle", D::NONE, "rad", ["deg", "deg"], ["deg", "rad"];
    Length: "a length", D::LENGTH, "m", ["mm", "in"], ["mm", "cm", "m", "um", "in", "ft"];
    /// It is travelled, in km or miles.
    Distance: "a distance", D::LENGTH, "m", ["km", "mi"], ["km", "m", "mi", "ft"];
    /// It is a roughness, a film or a particle, in µm.
    FineLength: "a length", D::LENGTH, "m", ["um", "uin"], ["um", "nm", "mm", "uin", "mil", "in"];
    Area: "an area", D::of(2, 0, 0, 0, 0), "m^2", ["mm^2", "in^2"], ["mm^2", "cm^2", "m^2", "um^2", "in^2", "ft^2"];
    Volume: "a volume", D::VOLUME, "m^3", ["mm^3", "in^3"], ["mm^3", "cm^3", "L", "m^3", "in^3", "ft^3"];
    SecondMoment: "a second moment of area", D::of(4, 0, 0, 0, 0), "m^4", ["mm^4", "in^4"], ["mm^4", "cm^4", "m^4", "in^4"];
    Mass: "a mass", D::MASS, "kg", ["kg", "lbm"], ["kg", "g", "tonne", "lbm"];
    Force: "a force", D::FORCE, "N", ["N", "lbf"], ["N", "kN", "MN", "kgf", "lbf", "kip"];
    Stiffness: "a force per length", D::of(0, 1, -2, 0, 0), "N/m", ["N/mm", "lbf/in"], ["N/mm", "N/m", "kN/mm", "kN/m", "kgf/mm", "lbf/in", "lbf/ft", "kip/in"];
    LineLoad: "a load per length", D::of(0, 1, -2, 0, 0), "N/m", ["kN/m", "lbf/in"], ["kN/m", "N/m", "N/mm", "lbf/in", "lbf/ft", "kip/ft"];
    Torque: "a torque or moment", D::ENERGY, "N*m", ["N*m", "in*lbf"], ["N*m", "N*mm", "kN*m", "kgf*m", "in*lbf", "ft*lbf", "kip*in", "kip*ft"];
    TorsionalStiffness: "a torque per angle", D::ENERGY, "N*m/rad", ["N*m/rad", "in*lbf/rad"], ["N*m/rad", "N*m/deg", "kN*m/rad", "in*lbf/rad", "in*lbf/deg", "ft*lbf/rad"];
    Stress: "a stress or pressure", D::STRESS, "Pa", ["MPa", "psi"], ["MPa", "kPa", "Pa", "GPa", "N/mm^2", "bar", "psi", "ksi"];
    Modulus: "a modulus", D::STRESS, "Pa", ["GPa", "Mpsi"], ["GPa", "MPa", "psi", "ksi", "Mpsi"];
    PerStress: "a reciprocal stress", D::of(1, -1, 2, 0, 0), "/Pa", ["/MPa", "/ksi"], ["/MPa", "/GPa", "/psi", "/ksi"];
    StressIntensity: "a stress intensity", D::STRESS_INTENSITY, "Pa*m^0.5", ["MPa*m^0.5", "ksi*in^0.5"], ["MPa*m^0.5", "MPa*mm^0.5", "ksi*in^0.5", "psi*in^0.5"];
    Energy: "an energy", D::ENERGY, "J", ["J", "ft*lbf"], ["J", "kJ", "MJ", "ft*lbf", "in*lbf", "Btu"];
    ActivationEnergy: "an activation energy", D::ENERGY, "J", ["eV", "eV"], ["eV"];
    Power: "a power", D::POWER, "W", ["kW", "hp"], ["kW", "W", "hp", "ft*lbf/s"];
    Time: "a time", D::TIME, "s", ["h", "h"], ["h", "s", "min", "day", "week", "month", "year"];
    /// It counts events per time.
    Frequency: "a rate", D::RATE, "/s", ["/h", "/h"], ["/h", "Hz", "/s", "/min", "/day", "/week", "/month", "/year"];
    FailureRate: "a failure rate", D::RATE, "/s", ["/h", "/h"], ["/h", "FIT", "FPMH", "/day", "/week", "/month", "/year"];
    /// It counts revolutions, not radians: 1800 rpm is 30 /s.
    RotationalSpeed: "a rotational speed", D::RATE, "/s", ["rpm", "rpm"], ["rpm", "rev/s", "Hz"];
    Speed: "a speed", D::SPEED, "m/s", ["m/s", "ft/s"], ["m/s", "m/min", "mm/s", "km/h", "ft/s", "ft/min", "in/s", "mph"];
    Acceleration: "an acceleration", D::of(1, 0, -2, 0, 0), "m/s^2", ["m/s^2", "ft/s^2"], ["m/s^2", "ft/s^2", "in/s^2"];
    PerLength: "a number per length", D::of(-1, 0, 0, 0, 0), "/m", ["/mm", "/in"], ["/mm", "/cm", "/m", "/in", "/ft"];
    PerDistance: "a number per distance", D::of(-1, 0, 0, 0, 0), "/m", ["/km", "/mi"], ["/km", "/m", "/mi"];
    Temperature: "a temperature", D::TEMPERATURE, "K", ["degC", "degF"], ["degC", "K", "degF"];
    TemperatureDifference: "a temperature difference", D::TEMPERATURE, "K", ["delta_degC", "delta_degF"], ["degC", "K", "degF"];
    PerTemperature: "a number per degree", D::of(0, 0, 0, -1, 0), "/K", ["/K", "/degF"], ["/K", "/degC", "/degF"];
    Current: "a current", D::CURRENT, "A", ["A", "A"], ["A", "mA", "uA", "kA"];
    CurrentDensity: "a current density", D::of(-2, 0, 0, 0, 1), "A/m^2", ["A/cm^2", "A/cm^2"], ["A/cm^2", "MA/cm^2", "A/mm^2", "A/m^2"];
    Voltage: "a voltage", D::VOLTAGE, "V", ["V", "V"], ["V", "mV", "kV"];
    ElectricField: "an electric field", D::of(1, 1, -3, 0, -1), "V/m", ["V/mm", "V/mil"], ["V/mm", "kV/mm", "V/m", "V/mil"];
    Viscosity: "a dynamic viscosity", D::VISCOSITY, "Pa*s", ["cP", "cP"], ["cP", "Pa*s", "mPa*s", "reyn"];
    KinematicViscosity: "a kinematic viscosity", D::DIFFUSIVITY, "m^2/s", ["cSt", "cSt"], ["cSt", "mm^2/s", "m^2/s"];
    VolumeFlow: "a volume flow", D::of(3, 0, -1, 0, 0), "m^3/s", ["cm^3/min", "in^3/min"], ["cm^3/min", "L/min", "m^3/s", "in^3/min", "gal/min"];
    /// It is the volume worn away per unit of load and of sliding distance.
    WearRate: "a worn volume per energy", D::of(1, -1, 2, 0, 0), "m^3/N/m", ["mm^3/N/m", "in^3/ft/lbf"], ["mm^3/N/m", "m^3/N/m", "cm^3/MJ", "in^3/ft/lbf"];
    Density: "a density", D::of(-3, 1, 0, 0, 0), "kg/m^3", ["kg/m^3", "lbm/in^3"], ["kg/m^3", "g/cm^3", "lbm/in^3", "lbm/ft^3"];
}

impl Measure {
    fn facts(self) -> &'static Facts {
        &FACTS[self as usize]
    }

    /// The dimension that every unit of this measure has.
    pub fn dimension(self) -> Dimension {
        self.facts().dimension
    }

    /// The coherent SI unit in the input grammar; empty for a plain number.
    pub fn si_unit(self) -> &'static str {
        self.facts().si_unit
    }

    /// Words for messages, such as "a length".
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    /// The units worth offering, in the input grammar. Read them with [`Unit::parse_as`].
    pub fn menu(self) -> &'static [&'static str] {
        self.facts().menu
    }

    /// The unit to show when the user has typed nothing to go by.
    pub fn default_unit(self, system: System) -> Unit {
        Unit::known(self.default_text(system))
    }

    pub(crate) fn default_text(self, system: System) -> &'static str {
        self.facts().defaults[system as usize]
    }

    /// The most general measure of a dimension.
    pub fn of_dimension(dimension: Dimension) -> Option<Self> {
        Self::ALL.iter().copied().find(|measure| measure.dimension() == dimension)
    }

    /// The best guess at what a unit measures, for inputs of any dimension.
    pub fn of_unit(unit: &Unit) -> Option<Self> {
        let general = Self::of_dimension(unit.dimension())?;
        let has = |names: &[&str]| unit.terms().iter().any(|term| names.contains(&term.unit.name));
        let angular = unit.has_role(Role::Angle);
        Some(match general {
            Self::Number if angular => Self::Angle,
            Self::Number if has(&["%"]) => Self::Percent,
            Self::Length if has(&["km", "mi"]) => Self::Distance,
            Self::Length if has(&["um", "nm", "uin", "mil"]) => Self::FineLength,
            Self::PerLength if has(&["km", "mi"]) => Self::PerDistance,
            Self::Torque if angular => Self::TorsionalStiffness,
            Self::Torque if has(&["eV"]) => Self::ActivationEnergy,
            Self::Torque if has(&["J", "kJ", "MJ", "mJ", "Btu", "W", "kW"]) => Self::Energy,
            Self::Stress if has(&["GPa", "Mpsi"]) => Self::Modulus,
            Self::PerStress if unit.terms().iter().any(|term| term.power > 0) => Self::WearRate,
            Self::Frequency if angular => return None,
            Self::Frequency if unit.has_role(Role::Turn) => Self::RotationalSpeed,
            Self::Frequency if has(&["FIT", "FPMH"]) => Self::FailureRate,
            Self::Temperature if unit.is_difference() => Self::TemperatureDifference,
            general => general,
        })
    }
}
