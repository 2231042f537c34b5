//! The one table of units: each defined once, exactly, beside its other spellings.

use std::f64::consts::PI;

use crate::{Dimension, System};

/// A unit that has a name of its own.
#[derive(Debug)]
pub(crate) struct Definition {
    /// The spelling in the input grammar.
    pub name: &'static str,
    /// Other spellings, separated by spaces.
    pub aliases: &'static str,
    /// The size in SI, as a ratio: then 12 in and 1 ft round to the very same number of metres.
    pub size: (f64, f64),
    pub dimension: Dimension,
    /// The system that it belongs to, and the unit that stands in for it in the other one.
    pub system: Option<(System, &'static str)>,
    pub role: Role,
}

/// What a unit means beyond its size and dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Plain,
    Angle,
    /// Counts revolutions, each as 1 rather than 2π.
    Turn,
    /// A temperature scale whose zero lies at this many kelvin, and the name of its step.
    Scale(f64, &'static str),
    /// A temperature difference.
    Step,
    /// A word such as "million", which binds to the unit after it.
    Multiple,
}

impl Definition {
    const fn si(mut self, counterpart: &'static str) -> Self {
        self.system = Some((System::Si, counterpart));
        self
    }

    const fn us(mut self, counterpart: &'static str) -> Self {
        self.system = Some((System::Us, counterpart));
        self
    }

    const fn role(mut self, role: Role) -> Self {
        self.role = role;
        self
    }

    /// The spelling for display.
    pub fn symbol(&self) -> &'static str {
        match self.name {
            "um" => "µm",
            "uin" => "µin",
            "us" => "µs",
            "uA" => "µA",
            "deg" => "°",
            "degC" | "delta_degC" => "°C",
            "degF" | "delta_degF" => "°F",
            "degR" => "°R",
            name => name,
        }
    }
}

const fn unit(
    name: &'static str,
    size: (f64, f64),
    dimension: Dimension,
    aliases: &'static str,
) -> Definition {
    Definition { name, aliases, size, dimension, system: None, role: Role::Plain }
}

const POUND: f64 = 0.453_592_37;
const POUND_FORCE: f64 = 4.448_221_615_260_5;
const PSI: f64 = POUND_FORCE / 0.000_645_16;
const HOUR: f64 = 3600.0;

use Dimension as D;

#[rustfmt::skip]
pub(crate) static UNITS: &[Definition] = &[
    unit("m", (1.0, 1.0), D::LENGTH, "metre metres meter meters").si("ft"),
    unit("mm", (1.0, 1e3), D::LENGTH, "millimetre millimetres millimeter millimeters").si("in"),
    unit("cm", (1.0, 1e2), D::LENGTH, "centimetre centimetres centimeter centimeters").si("in"),
    unit("um", (1.0, 1e6), D::LENGTH, "µm μm micron microns micrometre micrometres micrometer micrometers").si("uin"),
    unit("nm", (1.0, 1e9), D::LENGTH, "nanometre nanometres nanometer nanometers").si("uin"),
    unit("km", (1e3, 1.0), D::LENGTH, "kms kilometre kilometres kilometer kilometers").si("mi"),
    unit("in", (254.0, 1e4), D::LENGTH, "inch inches \" ″ ” ''").us("mm"),
    unit("ft", (3048.0, 1e4), D::LENGTH, "foot feet ' ′ ’").us("m"),
    unit("yd", (9144.0, 1e4), D::LENGTH, "yard yards").us("m"),
    unit("mi", (1_609_344.0, 1e3), D::LENGTH, "mile miles").us("km"),
    unit("mil", (254.0, 1e7), D::LENGTH, "mils thou").us("um"),
    unit("uin", (254.0, 1e10), D::LENGTH, "µin μin microinch microinches").us("um"),

    unit("Pa", (1.0, 1.0), D::STRESS, "pascal pascals").si("psi"),
    unit("MPa", (1e6, 1.0), D::STRESS, "megapascal megapascals").si("psi"),
    unit("kPa", (1e3, 1.0), D::STRESS, "kilopascal kilopascals").si("psi"),
    unit("GPa", (1e9, 1.0), D::STRESS, "gigapascal gigapascals").si("Mpsi"),
    unit("mPa", (1.0, 1e3), D::STRESS, "millipascal millipascals").si("psi"),
    unit("bar", (1e5, 1.0), D::STRESS, "bars").si("psi"),
    unit("mbar", (1e2, 1.0), D::STRESS, "millibar hPa").si("psi"),
    unit("atm", (101_325.0, 1.0), D::STRESS, "atmosphere atmospheres"),
    unit("psi", (PSI, 1.0), D::STRESS, "").us("MPa"),
    unit("ksi", (1e3 * PSI, 1.0), D::STRESS, "kpsi").us("MPa"),
    unit("Mpsi", (1e6 * PSI, 1.0), D::STRESS, "Msi").us("GPa"),
    unit("psf", (PSI, 144.0), D::STRESS, "").us("kPa"),

    unit("h", (HOUR, 1.0), D::TIME, "hr hrs hour hours"),
    unit("s", (1.0, 1.0), D::TIME, "sec secs second seconds"),
    unit("ms", (1.0, 1e3), D::TIME, "msec millisecond milliseconds"),
    unit("us", (1.0, 1e6), D::TIME, "µs μs microsecond microseconds"),
    unit("min", (60.0, 1.0), D::TIME, "mins minute minutes"),
    unit("day", (24.0 * HOUR, 1.0), D::TIME, "d days"),
    unit("week", (168.0 * HOUR, 1.0), D::TIME, "wk wks weeks"),
    unit("month", (730.0 * HOUR, 1.0), D::TIME, "mo mos months"),
    unit("year", (8760.0 * HOUR, 1.0), D::TIME, "y yr yrs years annum"),

    unit("N", (1.0, 1.0), D::FORCE, "newton newtons").si("lbf"),
    unit("kN", (1e3, 1.0), D::FORCE, "kilonewton kilonewtons").si("kip"),
    unit("MN", (1e6, 1.0), D::FORCE, "meganewton meganewtons").si("kip"),
    unit("mN", (1.0, 1e3), D::FORCE, "millinewton millinewtons").si("lbf"),
    unit("daN", (10.0, 1.0), D::FORCE, "").si("lbf"),
    unit("kgf", (980_665.0, 1e5), D::FORCE, "kp").si("lbf"),
    unit("tf", (980_665.0, 1e2), D::FORCE, "").si("kip"),
    unit("lbf", (POUND_FORCE, 1.0), D::FORCE, "lb lbs pound pounds lb_f").us("N"),
    unit("kip", (1e3 * POUND_FORCE, 1.0), D::FORCE, "kips klbf klb").us("kN"),
    unit("ozf", (POUND_FORCE, 16.0), D::FORCE, "oz").us("N"),

    unit("K", (1.0, 1.0), D::TEMPERATURE, "kelvin kelvins degK").si("degF"),
    unit("degC", (1.0, 1.0), D::TEMPERATURE, "C ℃ celsius centigrade").si("degF").role(Role::Scale(273.15, "delta_degC")),
    unit("degF", (5.0, 9.0), D::TEMPERATURE, "F ℉ fahrenheit").us("degC").role(Role::Scale(459.67 * 5.0 / 9.0, "delta_degF")),
    unit("degR", (5.0, 9.0), D::TEMPERATURE, "rankine").us("K"),
    unit("delta_degC", (1.0, 1.0), D::TEMPERATURE, "").si("delta_degF").role(Role::Step),
    unit("delta_degF", (5.0, 9.0), D::TEMPERATURE, "").us("delta_degC").role(Role::Step),

    unit("Hz", (1.0, 1.0), D::RATE, "hertz cps"),
    unit("kHz", (1e3, 1.0), D::RATE, "kilohertz"),
    unit("rpm", (1.0, 60.0), D::RATE, "").role(Role::Turn),
    unit("FIT", (1.0, 1e9 * HOUR), D::RATE, "FITs"),
    unit("FPMH", (1.0, 1e6 * HOUR), D::RATE, ""),

    unit("%", (1.0, 1e2), D::NONE, "percent pct"),
    unit("ppm", (1.0, 1e6), D::NONE, ""),
    unit("microstrain", (1.0, 1e6), D::NONE, "µε με ustrain µstrain"),
    unit("cycles", (1.0, 1.0), D::NONE, "cycle cyc"),
    unit("rev", (1.0, 1.0), D::NONE, "r revs revolution revolutions turn turns").role(Role::Turn),
    unit("rad", (1.0, 1.0), D::NONE, "radian radians").role(Role::Angle),
    unit("mrad", (1.0, 1e3), D::NONE, "milliradian milliradians").role(Role::Angle),
    unit("deg", (PI, 180.0), D::NONE, "° º ˚ degree degrees").role(Role::Angle),
    unit("hundred", (1e2, 1.0), D::NONE, "").role(Role::Multiple),
    unit("thousand", (1e3, 1.0), D::NONE, "thousands").role(Role::Multiple),
    unit("million", (1e6, 1.0), D::NONE, "millions").role(Role::Multiple),
    unit("billion", (1e9, 1.0), D::NONE, "billions").role(Role::Multiple),

    unit("kg", (1.0, 1.0), D::MASS, "kgs kilogram kilograms").si("lbm"),
    unit("g", (1.0, 1e3), D::MASS, "gram grams").si("lbm"),
    unit("mg", (1.0, 1e6), D::MASS, "milligram milligrams").si("lbm"),
    unit("tonne", (1e3, 1.0), D::MASS, "t tonnes").si("lbm"),
    unit("lbm", (POUND, 1.0), D::MASS, "lb_m").us("kg"),
    unit("slug", (POUND_FORCE, 0.3048), D::MASS, "slugs").us("kg"),

    unit("J", (1.0, 1.0), D::ENERGY, "joule joules").si("ft*lbf"),
    unit("kJ", (1e3, 1.0), D::ENERGY, "kilojoule kilojoules").si("ft*lbf"),
    unit("MJ", (1e6, 1.0), D::ENERGY, "megajoule megajoules").si("ft*lbf"),
    unit("mJ", (1.0, 1e3), D::ENERGY, "millijoule millijoules").si("ft*lbf"),
    unit("Btu", (1_055.055_852_62, 1.0), D::ENERGY, "").us("kJ"),
    unit("eV", (1.602_176_634e-19, 1.0), D::ENERGY, "electronvolt electronvolts"),
    unit("W", (1.0, 1.0), D::POWER, "watt watts").si("hp"),
    unit("kW", (1e3, 1.0), D::POWER, "kilowatt kilowatts").si("hp"),
    unit("MW", (1e6, 1.0), D::POWER, "megawatt megawatts").si("hp"),
    unit("mW", (1.0, 1e3), D::POWER, "milliwatt milliwatts").si("hp"),
    unit("hp", (550.0 * 0.3048 * POUND_FORCE, 1.0), D::POWER, "bhp horsepower").us("kW"),

    unit("A", (1.0, 1.0), D::CURRENT, "amp amps ampere amperes"),
    unit("mA", (1.0, 1e3), D::CURRENT, "milliamp milliamps"),
    unit("uA", (1.0, 1e6), D::CURRENT, "µA μA"),
    unit("kA", (1e3, 1.0), D::CURRENT, ""),
    unit("MA", (1e6, 1.0), D::CURRENT, ""),
    unit("V", (1.0, 1.0), D::VOLTAGE, "volt volts"),
    unit("mV", (1.0, 1e3), D::VOLTAGE, "millivolt millivolts"),
    unit("kV", (1e3, 1.0), D::VOLTAGE, "kilovolt kilovolts"),
    unit("MV", (1e6, 1.0), D::VOLTAGE, "megavolt megavolts"),

    unit("mph", (44_704.0, 1e5), D::SPEED, "").us("km/h"),
    unit("knot", (1852.0, HOUR), D::SPEED, "knots"),
    unit("L", (1.0, 1e3), D::VOLUME, "l litre litres liter liters").si("gal"),
    unit("mL", (1.0, 1e6), D::VOLUME, "ml cc millilitre millilitres milliliter milliliters").si("in^3"),
    unit("gal", (3_785_411_784.0, 1e12), D::VOLUME, "gallon gallons").us("L"),
    unit("cP", (1.0, 1e3), D::VISCOSITY, "centipoise"),
    unit("poise", (1.0, 10.0), D::VISCOSITY, ""),
    unit("reyn", (PSI, 1.0), D::VISCOSITY, "reyns").us("Pa*s"),
    unit("cSt", (1.0, 1e6), D::DIFFUSIVITY, "centistoke centistokes"),
    unit("St", (1.0, 1e4), D::DIFFUSIVITY, "stokes"),
];

/// Words that stand for several units, or (with "1") for a thing that is merely counted.
#[rustfmt::skip]
pub(crate) static COMPOUNDS: &[(&str, &str)] = &[
    ("N*m", "Nm"), ("N*mm", "Nmm"), ("N*cm", "Ncm"), ("kN*m", "kNm"),
    ("in*lbf", "inlb inlbs inlbf lbin lbfin"), ("ft*lbf", "ftlb ftlbs ftlbf lbft lbfft"),
    ("Pa*s", "Pas"), ("mPa*s", "mPas"), ("kW*h", "kWh"), ("W*h", "Wh"),
    ("km/h", "kph kmh kmph"), ("ft/min", "fpm sfm"), ("ft/s", "fps"), ("in/s", "ips"), ("in/min", "ipm"),
    ("in/rev", "ipr"), ("rev/s", "rps"), ("cycles/min", "cpm"),
    ("gal/min", "gpm"), ("L/min", "lpm"), ("ft^3/min", "cfm"),
    ("thousand*cycles", "kcycles kcycle"), ("million*cycles", "Mcycles Mcycle"), ("million*rev", "Mrev"),
    ("1", "failure failures event events load loads stop stops operation operations demand demands times"),
];

/// Words with two fair readings, which are questioned rather than guessed.
#[rustfmt::skip]
pub(crate) static DOUBTFUL: &[(&str, &str, &str)] = &[
    ("k", "“thousand”", "“K” (kelvin)"),
    ("M", "“million”", "“m” (metres)"),
    ("G", "“billion”", "“g” (grams)"),
    ("a", "“year”", "“A” (amperes)"),
    ("R", "“degR” (Rankine)", "“rev”"),
    ("kn", "“kN”", "“knot”"),
    ("ton tons T", "“tf” (a metric ton of force)", "2 “kip” (a US ton of force); a mass is “tonne”"),
];

#[cfg(test)]
mod tests;
