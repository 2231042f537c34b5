//! Any fragment opens, and the link that is written for it opens the same inputs.

#![no_main]

use shay_schema::link;

libfuzzer_sys::fuzz_target!(|fragment: &str| {
    let first = link::read(fragment).calculation;
    if let Some(written) = link::write(&first) {
        let again = link::read(&written);
        assert_eq!(again.problems, Vec::<String>::new());
        assert!(again.calculation.has_inputs(&first.inputs), "{written}");
        assert_eq!(link::write(&again.calculation), Some(written));
    }
});
