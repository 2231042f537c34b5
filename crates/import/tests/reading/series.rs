//! Load histories as loggers write them.

use super::*;

fn reading(file: &str) -> String {
    let imported = read(&history(), file);
    match &imported.value {
        Value::Numbers(numbers) => format!("{numbers:?} {}", imported.unit.as_deref().unwrap_or("plain")),
        _ => format!("{:?} {}", topics(&imported), imported.errors.len()),
    }
}

#[test]
fn every_spelling_gives_the_same_history() {
    let files = [
        "stress (MPa)\n43.3\n-26.9\n19\n",
        "STRESS (MPA)\n43,3\n−26,9\n19,0\n",
        "stress (mpa)\n43.3\n(26.9)\n19\n",
        "Stress, MPa\n43,3\n26,9-\n19,0\n",
        "stress (MPa),\n43.3,\n-26.9,\n19,\n",
        "stress (MPa)\n-\n43.3\n-26.9\n19\n",
        "MPa\n43.3\n-26.9\n19\n",
        "43.3 MPa\n-26.9 MPa\n19000 kPa\n",
        "# channel 3, 100 Hz\nTime,Stress\ns,MPa\n0.00,4.3300E+01\n0.01,-2.6900E+01\n0.02,1.9000E+01\n",
        " 100 Hz,# channel 3\nStress,Time\nMPa,s\n43.3,0\n-26.9,1\n19,2\n",
        "Rate;100\nStart;12:30\nZeit [s];Kanal 1 [MPa]\n0,0;4,330E+01\n0,1;-2,690E+01\n0,2;1,900E+01\n",
        "Stress test 4\nsample\tgauge_3_MPa\n1\t43.3\n2\t-26.9\n3\t19\n",
        "t (s)  temperature (°C)  stress (MPa)\n0      20.5              43.3\n1      20.5              -26.9\n2      20.6              19\n",
        "0.1 43.3MPa\n0.2 -26.9MPa\n0.3 19MPa\n",
    ];
    check_each(&files.map(|file| (file, "[43.3, -26.9, 19.0] MPa")), reading);
}

#[test]
fn a_unit_or_a_column_is_never_guessed() {
    let cases = [
        ("1, -2.5, 3", "[1.0, -2.5, 3.0] plain"),
        ("Gauge A\n1\n-2\n", "[1.0, -2.0] plain"),
        ("Stress min\n1\n-2\n", "[1.0, -2.0] plain"),
        ("Stress (S)\n1\n-2\n", "[1.0, -2.0] plain"),
        ("Load (front axle)\n1\n-2\n", "[1.0, -2.0] plain"),
        ("Torque ft lb\n1\n-2\n", "[1.0, -2.0] ft*lbf"),
        ("Time,Stress,Strain\n0,1,2\n1,-2,3\n", "[Source] 1"),
        ("Time\ns\n0\n1\n", "[Source] 1"),
        ("Load, front axle\n43,3\n-26,9\n", "[Separator] 1"),
        ("Time,Stress\n0,1\n1,\n2,5\n", "[] 1"),
    ];
    check_each(&cases, reading);
}

#[test]
fn a_gap_in_one_column_is_noted() {
    assert_eq!(read(&history(), "N\n1\n\n2\n\n\n").notes, ["A gap was passed over: line 3."]);
}
