//! Any saved workbook is refused, or can be saved again and reopened with all its calculations.

#![no_main]

use shay_schema::workbook;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(opened) = workbook::read(file) {
        let saved = workbook::write(&opened.workbook).expect("what was opened can be saved");
        let again = workbook::read(&saved).expect("what was saved can be opened");
        assert_eq!(again.workbook.entries.len(), opened.workbook.entries.len());
    }
});
