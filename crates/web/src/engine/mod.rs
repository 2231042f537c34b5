//! The page's side of the engine: workers, and hooks that keep an answer up to date.

mod call;
mod client;
mod evaluation;
mod long;
mod outcome;

pub use call::{Request, Run, Status, use_call};
pub use client::{Caller, Lane, Reply};
pub use evaluation::{Evaluation, use_evaluation};
pub use outcome::Outcome;
