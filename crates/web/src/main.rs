//! Shay's page.

fn main() {}
