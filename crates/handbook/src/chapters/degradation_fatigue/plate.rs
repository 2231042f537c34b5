//! The centre-cracked plate, as both crack calculators take it and write it out.

use shay_core::fracture::CrackedPlate;
use shay_core::numeric::at_least;

use crate::declare::{InputName, OutputName, Path};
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

/// The steps for the geometry factor of a crack in a plate of finite width. They define `ratio`.
pub(super) fn explain_geometry_factor(
    plate: &CrackedPlate,
    target: impl Into<Path>,
    (crack, half_length): (InputName, f64),
    sheet: &mut Sheet,
) {
    sheet.define(
        "ratio",
        "Share of the width that is cracked",
        plain().symbol("α"),
        half_length / plate.half_width,
    );
    sheet.step("ratio", format!("{} / half_width", crack.0));
    sheet.step(target, "(1 - 0.5 * ratio + 0.37 * ratio^2 - 0.044 * ratio^3) / sqrt(1 - ratio)");
}

/// The step for the half length at which the stress named `stress` breaks the plate.
pub(super) fn explain_critical_length(
    plate: &CrackedPlate,
    target: OutputName,
    stress: &str,
    sheet: &mut Sheet,
) {
    if plate.half_width.is_infinite() {
        sheet.step(target, format!("(1 / pi) * (fracture_toughness / {stress})^2"));
    } else {
        let length = target.0;
        sheet.remark("The geometry factor Y rises with α, by the same formula, as the crack lengthens.");
        sheet.root(
            target,
            format!("fracture_toughness = Y({length} / half_width) * {stress} * sqrt(pi * {length})"),
        );
    }
}
