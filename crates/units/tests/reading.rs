//! What people type is read rightly, or refused; never misread.

use std::f64::consts::{PI, TAU};

use shay_units::Measure::{self, *};
use shay_units::{DecimalMark, Quantity, Unit, leading_number, parse_number, split_quantity};

const POUND_FORCE: f64 = 0.45359237 * 9.80665;
const PSI: f64 = POUND_FORCE / (0.0254 * 0.0254);

fn refusal(text: &str, measure: Measure) -> String {
    Quantity::parse_as(text, measure).expect_err(text).to_string()
}

#[test]
fn numbers_are_read_as_people_write_them() {
    #[rustfmt::skip]
    let cases = [
        ("0,5", 0.5), ("0,125", 0.125), ("12,50", 12.5), ("1234,567", 1234.567), (",5", 0.5), (".5", 0.5),
        ("5.", 5.0), ("1.500", 1.5), ("30,000", 30e3), ("1,250,000", 1.25e6), ("1.250.000", 1.25e6),
        ("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1 234", 1234.0), ("1 234,5", 1234.5), ("1'234.5", 1234.5),
        ("12\u{202f}345", 12345.0), ("0.999 978 9", 0.9999789), ("3/8", 0.375), ("3 / 8", 0.375), ("1 1/2", 1.5),
        ("1-1/2", 1.5), ("-1 1/2", -1.5), ("1 125/1000", 1.125), ("½", 0.5), ("1½", 1.5), ("2 ¾", 2.75),
        ("30e6", 30e6), ("1,5E+03", 1500.0), ("30×10^6", 30e6), ("30x10^6", 30e6), ("30 * 10**6", 30e6),
        ("3·10⁶", 3e6), ("2.4 × 10⁻⁹", 2.4e-9), ("10^6", 1e6), ("10^(-3)", 1e-3), ("−5", -5.0), ("+5", 5.0),
        ("90%", 0.9), ("7 %", 0.07), (" 12 ", 12.0), ("0e5", 0.0),
    ];
    for (text, value) in cases {
        assert_eq!(parse_number(text), Ok(value), "{text}");
    }
}

#[test]
fn broken_numbers_are_refused() {
    #[rustfmt::skip]
    let cases = [
        "", "-", ".", "abc", "NaN", "inf", "∞", "1e999", "1e-999", "1e99999999999", "1/0", "1,2,3", "1.2.3",
        "12,34.5", "1,234,56", "1 2", "12 34", "1234 567", "1 3/2", "5e", "0x10", "1-2", "2^3", "5,", "1.5.",
        "1/2/2020", "10^2.5", "1e2.5", "--5", "1.5 1/2",
    ];
    for text in cases {
        assert!(parse_number(text).is_err(), "{text}");
        assert!(Quantity::parse(&format!("{text} mm")).is_err(), "{text} mm");
    }
}

#[test]
fn a_known_decimal_mark_settles_a_lone_comma() {
    assert_eq!(leading_number("1,500 h", Some(DecimalMark::Point)), Ok((1500.0, "h")));
    assert_eq!(leading_number("1,500", Some(DecimalMark::Comma)), Ok((1.5, "")));
    assert_eq!(leading_number("1.500", Some(DecimalMark::Comma)), Ok((1500.0, "")));
    assert!(leading_number("1.5", Some(DecimalMark::Comma)).is_err());
    assert!(leading_number("1,5", Some(DecimalMark::Point)).is_err());
}

#[test]
fn quantities_are_read_as_people_write_them() {
    let per_hour = 1.0 / 3600.0;
    #[rustfmt::skip]
    let cases = [
        ("0.1in", Length, 0.00254), ("2\"", Length, 0.0508), ("2 in.", Length, 0.0508), ("3'", Length, 0.9144),
        ("1 1/2 inches", Length, 0.0381), ("5 µm", FineLength, 5e-6), ("30,000 km", Distance, 3e7),
        ("2 sq in", Area, 2.0 * 0.0254 * 0.0254), ("3 mm2", Area, 3e-6), ("1 cubic metre", Volume, 1.0),
        ("5 N/mm²", Stress, 5e6), ("5 N/mm2", Stress, 5e6), ("5 N mm^-2", Stress, 5e6), ("5 Mpa", Stress, 5e6),
        ("5 MPA", Stress, 5e6), ("5 mPa", Stress, 5e-3), ("30,000 PSI", Stress, 3e4 * PSI), ("5 lb/in^2", Stress, 5.0 * PSI),
        ("30×10^6 psi", Modulus, 3e7 * PSI), ("2 kpsi", Stress, 2e3 * PSI), ("5 (MPa)", Stress, 5e6),
        ("3 lbs", Force, 3.0 * POUND_FORCE), ("3 KN", Force, 3e3), ("3 lb", Mass, 3.0 * 0.45359237),
        ("1 lb/in^3", Density, 0.45359237 / 0.0254_f64.powi(3)),
        ("2 in-lb", Torque, 0.0508 * POUND_FORCE), ("2 ft lb", Torque, 0.6096 * POUND_FORCE), ("2 Nm", Torque, 2.0),
        ("2 N·m", Torque, 2.0), ("2 N.m", Torque, 2.0), ("2 N-m/deg", TorsionalStiffness, 360.0 / PI),
        ("5 per hour", Frequency, 5.0 * per_hour), ("1/h", Frequency, per_hour), ("5 1/h", Frequency, 5.0 * per_hour),
        ("0.125 1/h", Frequency, 0.125 * per_hour), ("5 /h", Frequency, 5.0 * per_hour), ("5 h⁻¹", Frequency, 5.0 * per_hour),
        ("5 h-1", Frequency, 5.0 * per_hour), ("30 cycles/min", Frequency, 0.5), ("100 rad/s", Frequency, 100.0 / TAU),
        ("3 failures per million hours", FailureRate, 3e-6 * per_hour), ("3/10^6 h", FailureRate, 3e-6 * per_hour),
        ("3 /1e6 h", FailureRate, 3e-6 * per_hour), ("2 %/1000 h", FailureRate, 2e-5 * per_hour),
        ("2/1000 h", FailureRate, 2e-3 * per_hour), ("1/5000 h", FailureRate, 2e-4 * per_hour), ("5 fits", FailureRate, 5e-9 * per_hour),
        ("1800 RPM", RotationalSpeed, 30.0), ("1800 rev/min", RotationalSpeed, 30.0), ("100 rad/s", RotationalSpeed, 100.0 / TAU),
        ("50 MPa√m", StressIntensity, 5e7), ("50 MPa m^(1/2)", StressIntensity, 5e7), ("50 MPa*m^1/2", StressIntensity, 5e7),
        ("50 MPa sqrt(m)", StressIntensity, 5e7), ("50 MN/m^1.5", StressIntensity, 5e7),
        ("2 mm^3/N/m", WearRate, 2e-9), ("2 mm³/(N·m)", WearRate, 2e-9), ("2 mm³/Nm", WearRate, 2e-9), ("2 mm³/N·m", WearRate, 2e-9),
        ("60 °C", Temperature, 333.15), ("60C", Temperature, 333.15), ("60 deg C", Temperature, 333.15),
        ("60 degrees Celsius", Temperature, 333.15), ("−40 F", Temperature, 233.15), ("212ºF", Temperature, 373.15),
        ("60 °C", TemperatureDifference, 60.0), ("90 degF", TemperatureDifference, 50.0), ("5e-6 /°F", PerTemperature, 9e-6),
        ("90°", Angle, PI / 2.0), ("2 rev", Angle, 2.0 * TAU), ("0.7eV", ActivationEnergy, 0.7 * 1.602176634e-19),
        ("90%", Percent, 0.9), ("0.9", Percent, 0.9), ("5 million cycles", Number, 5e6), ("$1,200.50", Money, 1200.5),
        ("2 yrs", Time, 2.0 * 8760.0 * 3600.0), ("32 cSt", KinematicViscosity, 32e-6), ("3 mPa·s", Viscosity, 3e-3),
    ];
    for (text, measure, si) in cases {
        let read = Quantity::parse_as(text, measure).unwrap_or_else(|error| panic!("{text}: {error}")).si();
        assert!((read / si - 1.0).abs() < 1e-14, "{text}: {read}, not {si}");
    }
}

#[test]
fn one_length_in_two_units_is_one_number() {
    let si = |text| Quantity::parse(text).unwrap().si();
    assert_eq!(si("12 in"), si("1 ft"));
    assert_eq!(si("1 in"), si("2.54 cm"));
    assert_eq!(si("700 mm"), si("0.7 m"));
}

#[test]
fn two_fair_readings_are_questioned() {
    let question =
        |typed: &str, readings: &str| format!("“{typed}” could mean {readings}. Type the one you mean.");
    assert_eq!(refusal("1,500 h", Time), question("1,500", "1500 or 1.5"));
    assert_eq!(refusal("25,000 mm", Length), question("25,000", "25000 or 25"));
    assert_eq!(refusal("30", Angle), question("30", "30 deg or 30 rad"));
    assert_eq!(refusal("5 mpa", Stress), question("mpa", "“MPa” or “mPa”"));
    assert_eq!(refusal("30k", Number), question("k", "“thousand” or “K” (kelvin)"));
    assert_eq!(Quantity::parse("2 W/m K").unwrap_err().to_string(), question("W/m K", "W/m/K or W*K/m"));
    for text in ["5 Mm", "5 MM", "5 M", "5 MS", "5 ton", "5 kn", "5 NM", "5 ft 3 in", "5' 3\"", "5 1000 h"] {
        assert!(Quantity::parse(text).is_err(), "{text}");
    }
}

#[test]
fn refusals_give_the_rule_and_a_next_move() {
    assert_eq!(refusal("5", Length), "This is a length, so it needs a unit such as mm, cm or in.");
    assert_eq!(
        refusal("5000 h", FailureRate),
        "This needs a failure rate, but 5000 h is a time. Use a unit such as /h, FIT or FPMH. \
         If that is a mean time between failures, enter 2e-4 /h."
    );
    assert!(refusal("500 FIT", Time).ends_with("enter 2e6 h."));
    assert!(refusal("40 kg/mm^2", Stress).ends_with("For kilograms of force, write kgf/mm^2."));
    assert_eq!(
        refusal("5 deg", Number),
        "This needs a plain number, but 5 deg is an angle. Leave the unit out."
    );
    assert_eq!(refusal("5 huors", Time), "“huors” is not a known unit. Did you mean hours?");
    assert!(refusal("5 psi/h", Stress).contains("is a stress or pressure per time"));
    assert!(refusal("5 delta_degC", Temperature).contains("is a temperature difference"));
    assert!(refusal("5 N*m", TorsionalStiffness).contains("N*m/rad"));
    assert!(Unit::parse_as("rad/s", RotationalSpeed).is_err());
}

#[test]
fn limits_are_stated() {
    assert!(refusal(&"1".repeat(201), Number).contains("at most 200 characters"));
    for unit in ["(((((m)))))", "m^25", "m^0.123", &["m"; 13].join("*"), "eV^24"] {
        assert!(Unit::parse(unit).unwrap_err().to_string().contains("too complicated"), "{unit}");
    }
    assert!(Quantity::parse("1e308 km").is_err());
}

#[test]
fn text_splits_into_its_number_and_unit() {
    assert_eq!(split_quantity(" 1 1/2 in "), ("1 1/2", "in"));
    assert_eq!(split_quantity("30×10^6psi"), ("30×10^6", "psi"));
    assert_eq!(split_quantity("1,500 /h"), ("1,500", "/h"));
    assert_eq!(split_quantity("MPa"), ("", "MPa"));
    assert_eq!(split_quantity("12"), ("12", ""));
}
