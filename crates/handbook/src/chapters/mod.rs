//! The chapters: a folder each, with a file for each calculator.

mod confidence_testing;
mod costs;
mod degradation_fatigue;
mod dynamic_loads;
mod interference;
mod parametric_testing;
mod physical_models;
mod prediction;
mod simultaneous_failure;
mod static_loads;
mod uncertainty;
mod your_data;

use crate::declare::Chapter;

pub(crate) fn all() -> Vec<Chapter> {
    vec![
        static_loads::chapter(),
        dynamic_loads::chapter(),
        degradation_fatigue::chapter(),
        prediction::chapter(),
        confidence_testing::chapter(),
        interference::chapter(),
        physical_models::chapter(),
        parametric_testing::chapter(),
        simultaneous_failure::chapter(),
        costs::chapter(),
        your_data::chapter(),
        uncertainty::chapter(),
    ]
}
