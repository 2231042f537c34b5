//! Results are shown in the user's own units, to sensible figures.

use shay_units::Measure::{self, *};
use shay_units::{Preferences, System, Unit, format_input, format_number, format_probability};

fn unit(text: &str) -> Unit {
    Unit::parse(text).unwrap()
}

fn assert_shown(mut preferences: Preferences, typed: &[(Measure, &str)], shown: &[(Measure, &str)]) {
    for (measure, text) in typed {
        preferences.note(*measure, &unit(text));
    }
    for (measure, text) in shown {
        assert_eq!(preferences.unit_for(*measure).text(), *text, "{measure:?}");
    }
}

#[test]
fn results_follow_what_was_typed() {
    assert_shown(
        Preferences::typed(),
        &[(Length, "in"), (Length, "mm"), (Force, "lb"), (Time, "yr"), (Temperature, "°F")],
        &[(Length, "in"), (Stiffness, "lbf/in"), (SecondMoment, "in^4"), (Torque, "in*lbf"), (Stress, "psi")],
    );
    assert_shown(
        Preferences::typed(),
        &[(Area, "cm^2"), (Force, "kN"), (Modulus, "GPa"), (FailureRate, "/yr"), (Temperature, "°C")],
        &[
            (Length, "cm"),
            (Torque, "N*m"),
            (Stress, "MPa"),
            (Time, "year"),
            (TemperatureDifference, "delta_degC"),
        ],
    );
}

#[test]
fn a_forced_system_leaves_times_and_rates_alone() {
    assert_shown(
        Preferences::system(System::Si),
        &[
            (Length, "ft"),
            (Modulus, "psi"),
            (Energy, "ft*lbf"),
            (Time, "day"),
            (FailureRate, "FIT"),
            (Speed, "mph"),
        ],
        &[
            (Length, "m"),
            (Modulus, "GPa"),
            (Energy, "J"),
            (Time, "day"),
            (FailureRate, "FIT"),
            (Speed, "km/h"),
        ],
    );
}

#[test]
fn units_have_natural_counterparts() {
    #[rustfmt::skip]
    let pairs = [
        ("MPa", "psi"), ("N*m", "in*lbf"), ("MPa/h", "psi/h"), ("h", "h"), ("degC", "degF"), ("N/mm", "lbf/in"),
        ("MPa*m^0.5", "ksi*in^0.5"), ("km/h", "mph"), ("mm^2", "in^2"), ("delta_degC", "delta_degF"),
    ];
    for (si, us) in pairs {
        assert_eq!(unit(si).in_system(System::Us), unit(us));
        assert_eq!(unit(us).in_system(System::Si), unit(si));
    }
}

#[test]
fn a_difference_of_temperatures_has_no_offset() {
    let celsius = unit("degC");
    assert_eq!(unit(celsius.as_difference().text()).to_si(10.0), 10.0);
    assert_eq!(celsius.per(&unit("h")).times(&unit("h")).offset(), 0.0);
    assert_eq!(celsius.as_difference().pretty(), "°C");
}

#[test]
fn revolutions_are_not_compared_with_radians() {
    assert!(unit("rpm").agrees_with(&unit("Hz")) && unit("deg/s").agrees_with(&unit("rad/s")));
    assert!(!unit("rpm").agrees_with(&unit("rad/s")) && !unit("deg").agrees_with(&unit("rev")));
}

#[test]
fn units_are_written_neatly() {
    for (text, pretty) in [("Nm", "N·m"), ("mm^3/N/m", "mm³/(N·m)"), ("MPa*m^0.5", "MPa·√m"), ("1/h", "/h")]
    {
        assert_eq!(unit(text).pretty(), pretty);
    }
    #[rustfmt::skip]
    let coherent = [
        ("psi/h", "Pa/s"), ("kN^2", "N^2"), ("ksi*in^0.5", "Pa*m^0.5"), ("FIT", "/s"), ("deg", ""),
        ("MPa^2/year", "Pa^2/s"), ("lbf/in", "N/m"), ("kg/h", "kg/s"), ("/ksi", "/Pa"),
    ];
    for (text, si) in coherent {
        assert_eq!(unit(text).dimension().si_unit(), si);
    }
}

#[test]
fn numbers_are_written_to_significant_figures() {
    #[rustfmt::skip]
    let cases = [
        (0.0, "0", "0"), (-0.0, "0", "0"), (1266.83, "1267", "1267"), (-12_345.6, "−12\u{202f}350", "-12350"),
        (0.1, "0.1", "0.1"), (9.99996, "10", "10"), (30e6, "30\u{202f}000\u{202f}000", "30e6"),
        (2.4e-9, "2.4 × 10⁻⁹", "2.4e-9"), (1.5e12, "1.5 × 10¹²", "1.5e12"), (0.00024, "0.00024", "2.4e-4"),
    ];
    for (value, shown, typed) in cases {
        assert_eq!((format_number(value, 4).as_str(), format_input(value, 4).as_str()), (shown, typed));
    }
    assert_eq!(format_number(f64::INFINITY, 4), "∞");
}

#[test]
fn a_probability_is_never_rounded_to_certainty() {
    #[rustfmt::skip]
    let cases = [
        (0.0, "1"), (1.0, "0"), (0.5, "0.5"), (0.05, "0.95"), (0.0024, "0.9976"), (0.002_383, "0.99762"),
        (2.11e-5, "0.999\u{202f}978\u{202f}9"), (2.4e-15, "1 − 2.4 × 10⁻¹⁵"), (1e-300, "1 − 1 × 10⁻³⁰⁰"),
    ];
    for (complement, shown) in cases {
        assert_eq!(format_probability(1.0 - complement, complement, 4), shown);
    }
    assert_eq!(format_probability(1e-30, 1.0, 4), "1 × 10⁻³⁰");
}
