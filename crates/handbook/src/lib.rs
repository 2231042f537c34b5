//! Shay's calculators, with their working, plots and worked examples.
