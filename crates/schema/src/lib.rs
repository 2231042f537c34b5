//! The data that crosses between Shay's engine and its page.

pub mod analysis;
mod builder;
mod calculation;
mod calculator;
mod classroom;
mod contents;
mod family;
pub mod import;
mod input;
#[cfg(feature = "js")]
pub mod js;
#[cfg(feature = "link")]
pub mod link;
mod math;
mod measured;
mod numbers;
mod output;
pub mod plot;
mod report;
mod value;
#[cfg(feature = "workbook")]
pub mod workbook;

pub use calculation::{Calculation, EXTRA_PREFIX};
pub use calculator::{Agreement, CalculatorSpec, Example, Printed, Related};
pub use classroom::{DrawnPart, Exercise, PracticeOptions, SimulateOptions, Simulation, Tally};
pub use contents::{
    Chapter, Contents, Control, Correction, Section, SectionStyle, Showcase, Span, Weight, spans,
};
pub use family::{Family, families, family};
pub use input::{Choice, Condition, InputKind, InputSpec, OneOf, Preset};
pub use math::Math;
pub use measured::{Limit, Measured, Range};
pub use numbers::NumberInput;
pub use output::{OutputKind, OutputSpec};
pub use report::{Cell, Options, Problem, Report, Shown, ShownTable, Step, Thumbnail};
pub use value::{Record, Value};
