//! Each chapter's lesson, as the text of a workbook's file.

macro_rules! lessons {
    ($($name:literal)+) => { [$(include_str!(concat!("../lessons/", $name, ".shay.json"))),+] };
}

/// In the order of the chapters.
pub(crate) const LESSONS: [&str; 12] = lessons! {
    "01-static-loads" "02-dynamic-loads" "03-degradation-fatigue" "04-prediction" "05-confidence-testing"
    "06-interference" "07-physical-models" "08-parametric-alt" "09-simultaneous-failure" "10-costs"
    "11-your-data" "12-uncertainty"
};
