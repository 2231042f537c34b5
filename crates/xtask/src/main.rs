//! Sets up, builds, serves, tests and packages Shay.

fn main() {}
