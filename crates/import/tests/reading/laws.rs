//! What holds for any file.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

const SCRAPS: &[&str] = &[
    "\n", "\n", "\r", ",", ";", "\t", " ", "  ", "\"", "|", "#", "+", "-", "(", ")", "[", "]", "/", "1", "0",
    "25", ".", "e9", "time", "state", "Failed", "F", "S", "h", "µ", "é", "total", "mean", "%", "<",
];

pub fn seeded() -> Config {
    Config { cases: 200, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_gives_a_value_or_a_reason(scraps in prop::collection::vec(prop::sample::select(SCRAPS), 0..40)) {
        for spec in [life_data(), history()] {
            let imported = read(&spec, scraps.concat());
            prop_assert_eq!(imported.ok, imported.errors.is_empty());
            prop_assert_eq!(imported.ok, imported.value != Value::Null);
        }
    }

    #[test]
    fn written_lives_are_read_back(
        rows in prop::collection::vec((1..100_000_000_u32, any::<bool>()), 1..12),
        (separator, mark) in prop::sample::select(&[(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), ("  ", ","), (" ", ".")][..]),
        end in prop::sample::select(&["\n", "\r\n", "\r"][..]),
    ) {
        let (mut file, mut expected) = (format!("time (h){separator}state"), Vec::new());
        for (hundredths, has_failed) in rows {
            let (letter, state) = if has_failed { ("F", "") } else { ("S", " suspended") };
            file += &format!("{end}{}{mark}{:02}{separator}{letter}", hundredths / 100, hundredths % 100);
            expected.push(format!("{} h{state}", f64::from(hundredths) / 100.0));
        }
        prop_assert_eq!(lives(&read(&life_data(), file)), expected.join(", "));
    }
}
