//! The data that crosses between Shay's engine and its page.

pub mod plot;
