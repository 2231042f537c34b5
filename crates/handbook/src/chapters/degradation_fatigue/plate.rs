//! The centre-cracked plate, as both crack calculators take it and write it out.

use shay_core::fracture::CrackedPlate;
use shay_core::numeric::at_least;

use crate::declare::{InputName, OutputName};
use crate::prelude::*;

/// The plate, unless the crack in `crack` would sever it.
pub(super) fn plate(
    half_width: Option<f64>,
    crack: InputName,
    half_length: f64,
) -> Result<CrackedPlate, Refusal> {
    let half_width = half_width.unwrap_or(f64::INFINITY);
    if at_least(half_length, half_width) {
        return Err(Refusal::at(
            crack,
            "{@:cite} must be less than {half_width:cite}, or the plate is already in two.",
        ));
    }
    Ok(CrackedPlate { half_width })
}

/// The geometry factor's formula, in that of the crack's share of the width.
pub(super) fn geometry_formula(ratio: &str) -> String {
    format!("((1 - 0.5 * {ratio} + 0.37 * {ratio}^2 - 0.044 * {ratio}^3) / sqrt(1 - {ratio}))")
}

/// The step for the half length at which the stress named `stress` breaks the plate.
pub(super) fn explain_critical_length(
    plate: &CrackedPlate,
    target: OutputName,
    stress: &str,
    critical: f64,
    sheet: &mut Sheet,
) {
    if plate.half_width.is_infinite() {
        sheet.step(target, format!("(fracture_toughness / {stress})^2 / pi"));
        return;
    }
    sheet.define(
        "critical_factor",
        "Geometry factor at fracture",
        plain().symbol("Y_c"),
        plate.geometry_factor(critical),
    );
    sheet.root(target, format!("fracture_toughness = critical_factor * {stress} * sqrt(pi * {})", target.0));
    sheet.step("critical_factor", geometry_formula(&format!("({} / half_width)", target.0)));
}
