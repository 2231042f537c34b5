//! A program of someone who depends on `shay-core` alone.

use shay_core::{Distribution, Result, interference};

fn main() -> Result<()> {
    let load = Distribution::normal(100.0, 3.0)?;
    let strength = Distribution::normal(150.0, 4.0)?;
    let failure = interference::reliability(&load, &strength)?.complement();
    println!("{:.6e}", failure.value());
    Ok(())
}
