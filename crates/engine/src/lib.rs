//! Shay's calculators as a JavaScript module.
