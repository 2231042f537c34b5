//! Checks every entry of the table against a definition written separately.

use std::collections::HashSet;

use super::{COMPOUNDS, UNITS};
use crate::{Quantity, Unit};

/// Each unit in terms of others, by the relation that defines it; never by its factor to SI.
const RELATIONS: &str = "
    mm = 0.001 m; cm = 10 mm; um = 0.001 mm; nm = 0.001 um; km = 1000 m
    yd = 0.9144 m; ft = 1/3 yd; in = 1/12 ft; mi = 1760 yd; mil = 0.001 in; uin = 1e-6 in
    ms = 0.001 s; us = 0.001 ms; min = 60 s; h = 60 min; day = 24 h; week = 7 day; year = 365 day; month = 1/12 year
    g = 0.001 kg; mg = 0.001 g; tonne = 1000 kg; lbm = 453.59237 g; slug = 1 lbf*s^2/ft
    N = 1 kg*m/s^2; kN = 1000 N; MN = 1000 kN; mN = 0.001 N; daN = 10 N; kgf = 9.80665 N; tf = 1000 kgf
    lbf = 9.80665 lbm*m/s^2; kip = 1000 lbf; ozf = 1/16 lbf
    Pa = 1 N/m^2; kPa = 1 kN/m^2; MPa = 1 N/mm^2; GPa = 1000 MPa; mPa = 1 mN/m^2; bar = 100 kPa; mbar = 0.001 bar
    atm = 1.01325 bar; psi = 1 lbf/in^2; ksi = 1 kip/in^2; Mpsi = 1000 ksi; psf = 1 lbf/ft^2
    degC = 274.15 K; degF = 460.67 degR; degR = 5/9 K; delta_degC = 1 K; delta_degF = 1 degR
    Hz = 1 /s; kHz = 1 /ms; rpm = 1 /min; FIT = 1e-9 /h; FPMH = 1000 FIT
    % = 0.01; ppm = 1e-4 %; microstrain = 1 um/m; cycles = 1; rev = 1; rad = 1; mrad = 1 mm/m; deg = 0.017453292519943295 rad
    hundred = 100; thousand = 1000; million = 1e6; billion = 1e9
    J = 1 N*m; kJ = 1 kN*m; MJ = 1 MN*m; mJ = 1 N*mm; Btu = 4186.8 J*lbm*degR/kg/K; eV = 1.602176634e-19 A*s*V
    W = 1 J/s; kW = 1 kJ/s; MW = 1 MJ/s; mW = 1 mJ/s; hp = 33000 ft*lbf/min
    mA = 0.001 A; uA = 0.001 mA; kA = 1000 A; MA = 1000 kA; V = 1 W/A; mV = 1 mW/A; kV = 1 kW/A; MV = 1 MW/A
    mph = 1 mi/h; knot = 1.852 km/h; L = 1000 cm^3; mL = 1 cm^3; gal = 231 in^3
    poise = 1 g/cm/s; cP = 0.01 poise; reyn = 1 psi*s; St = 1 cm^2/s; cSt = 1 mm^2/s";

#[test]
fn every_unit_meets_its_definition() {
    let mut checked = HashSet::from(["m", "kg", "s", "K", "A"]);
    assert!(checked.iter().all(|base| Unit::parse(base).unwrap().to_si(1.0) == 1.0));
    for (name, definition) in
        RELATIONS.split([';', '\n']).filter_map(|relation| relation.trim().split_once(" = "))
    {
        let (unit, defined) = (Unit::parse(name).unwrap(), Quantity::parse(definition).unwrap());
        assert_eq!(unit.dimension(), defined.unit.dimension(), "{name}");
        assert!((unit.to_si(1.0) / defined.si() - 1.0).abs() < 1e-15, "{name}");
        checked.insert(name);
    }
    assert_eq!(checked, UNITS.iter().map(|unit| unit.name).collect());
}

#[test]
fn every_spelling_names_its_own_unit() {
    let aliases = UNITS.iter().map(|unit| (unit.name, unit.aliases));
    for (text, spellings) in aliases.chain(COMPOUNDS.iter().copied()) {
        for spelling in spellings.split_whitespace() {
            assert_eq!(Unit::parse(spelling).unwrap(), Unit::parse(text).unwrap(), "{spelling}");
        }
    }
}

#[test]
fn every_counterpart_is_of_the_same_dimension_and_the_other_system() {
    for unit in UNITS {
        let Some((system, counterpart)) = unit.system else { continue };
        let counterpart = Unit::parse(counterpart).unwrap();
        assert_eq!((counterpart.dimension(), counterpart.system()), (unit.dimension, Some(system.other())));
    }
}
