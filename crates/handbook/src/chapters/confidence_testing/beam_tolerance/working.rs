//! The summary and the working of `beam-tolerance`.

use shay_core::tolerance::{PowerProduct, RectangularBeam, Toleranced};

use super::{Holding, Inputs, Outputs, SIZES, uses_load_over_area};
use crate::prelude::*;

/// The text that opens a formula's numerator, and its denominator.
type Constant = (&'static str, &'static str);

/// The formula of a product of powers, with each size moved `direction` times its tolerance the way that raises it.
fn product_formula((above, below): Constant, product: &PowerProduct, direction: i32) -> String {
    let factors = |side: i32| {
        let on_side = SIZES.iter().zip(&product.factors).filter(|(_, (_, power))| power.signum() == side);
        let factor = |(name, &(size, power)): (&&str, &(Toleranced, i32))| {
            let base = match direction * side {
                _ if direction == 0 || size.tolerance == 0.0 => name.to_string(),
                1 => format!("({name} + {name}_tolerance)"),
                _ => format!("({name} - {name}_tolerance)"),
            };
            if power.abs() == 1 { base } else { format!("{base}^{}", power.abs()) }
        };
        on_side.map(factor).collect::<Vec<_>>().join(" * ")
    };
    format!("{above}{} / ({below}{})", factors(1), factors(-1))
}

/// The steps for one result and, if it has any tolerance, for its extremes and its standard deviation.
fn explain_product(name: &str, constant: Constant, product: &PowerProduct, sheet: &mut Sheet) {
    sheet.step(name, product_formula(constant, product, 0));
    let term = |(input, &(size, power)): (&&str, &(Toleranced, i32))| match power.abs() {
        _ if size.tolerance == 0.0 => None,
        0 => None,
        1 => Some(format!("({input}_tolerance / {input})^2")),
        power => Some(format!("({power} * {input}_tolerance / {input})^2")),
    };
    let terms: Vec<String> = SIZES.iter().zip(&product.factors).filter_map(term).collect();
    if !terms.is_empty() {
        sheet.step(format!("{name}_max"), product_formula(constant, product, 1));
        sheet.step(format!("{name}_min"), product_formula(constant, product, -1));
        sheet.step(format!("{name}_sd"), format!("{name} / 3 * sqrt({})", terms.join(" + ")));
    }
}

pub(super) fn explain(input: &Inputs, beam: &RectangularBeam, output: &Outputs, sheet: &mut Sheet) {
    let has_spread = output.deflection_max > output.deflection_min;
    sheet.summary(match (&output.rated, has_spread) {
        (Some(rated), true) => say!(
            "{} At the worse ends of the tolerances, the reliability falls to {worst_reliability:%}.",
            parts_failing(rated.failure_probability)
        ),
        (Some(rated), false) => parts_failing(rated.failure_probability).into(),
        (None, true) => say!("The beam deflects {deflection} as drawn, and from {deflection_min} to {deflection_max} within its tolerances."),
        (None, false) => say!("The beam deflects {deflection}. Give some tolerances to see how far that can move."),
    });
    let (stress_constant, deflection_constant) = match input.support {
        Holding::SimplySupported => (("3 * ", "2 * "), ("", "4 * ")),
        Holding::Cantilever => (("6 * ", ""), ("4 * ", "")),
        Holding::FixedEnds => (("3 * ", "4 * "), ("", "16 * ")),
    };
    explain_product("bending_stress", stress_constant, &beam.bending_stress(), sheet);
    explain_product("deflection", deflection_constant, &beam.deflection(), sheet);
    let stress = if uses_load_over_area(input) {
        explain_product("load_over_area", ("", ""), &beam.load_over_area(), sheet);
        "load_over_area"
    } else {
        "bending_stress"
    };
    let repeats = if input.service.as_ref().is_some_and(|service| service.load_count > 1.0) {
        "^load_count"
    } else {
        ""
    };
    for (case, extreme) in
        [("", ""), ("worst_", "_max"), ("best_", "_min")].into_iter().take(if has_spread { 3 } else { 1 })
    {
        sheet.step(
            format!("{case}safety_index"),
            format!("(strength - {stress}{extreme}) / sqrt((strength_cv * strength)^2 + (stress_cv * {stress}{extreme})^2)"),
        );
        sheet.step(format!("{case}reliability"), format!("Phi({case}safety_index){repeats}"));
    }
}
