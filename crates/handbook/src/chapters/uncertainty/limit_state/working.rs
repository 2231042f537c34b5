//! The summary and the steps.

use shay_core::limit_state::Form;
use shay_units::format_input;

use super::method::Analysis;
use super::model::Model;
use super::{Inputs, Method, Outputs};
use crate::prelude::*;
use crate::scope::kelvin;
use crate::shared::interference::Survival;

const SUBSTITUTED_DIGITS: usize = 5;

pub(super) fn explain(input: &Inputs, model: &Model, analysis: &Analysis, sheet: &mut Sheet) {
    sheet.summary(summary(model, analysis));
    let symbols = with_names(&input.expression, model, &|index| format!("'{}'", model.variables[index].name));
    sheet.notation("The margin, which fails below zero", format!("'g' = {symbols}"));
    if let Some(form) = &analysis.form {
        design_point(input, model, form, sheet);
    }
    let hits = analysis.estimate.as_ref().map_or(0, |estimate| estimate.hits);
    match input.method {
        Method::Form => drop(sheet.step(Survival::failure_probability, "form_probability")),
        Method::Sorm => second_order(analysis, sheet),
        Method::MonteCarlo => {
            sheet.define("failures", "Draws that failed", plain().symbol("r"), hits);
            sheet.step(Survival::failure_probability, "failures / samples");
            sheet.step(Outputs::standard_error, "sqrt(failure_probability * reliability / samples)");
        }
        Method::ImportanceSampling => sheet.notation(
            say!(
                "Draws come from a density h centred on the design point, so that {} of {samples} land beyond the surface. Each is weighted by how much likelier h made it, giving a failure probability of {failure_probability}",
                hits
            ),
            "'w' = φ('u') / h('u')",
        ),
        Method::Subset => {
            let each = input.samples.unwrap_or_default().next_multiple_of(10);
            sheet.remark("Each level keeps the tenth of its draws with the lowest margins, and grows the next level from them.");
            sheet.define("share", "Share of the last level that failed", plain().symbol("q"), hits as f64 / each as f64);
            let earlier = analysis.estimate.as_ref().and_then(|estimate| estimate.history.iter().rev().nth(1));
            let reached = earlier.map_or(1.0, |level| level.failure.value());
            sheet.define("reached", "Probability of reaching the last level", plain().symbol("P"), reached);
            sheet.step(Survival::failure_probability, "reached * share");
        }
    }
    sheet.step(Survival::reliability, "1 - failure_probability");
    if input.method != Method::Form && analysis.failure.value() <= 0.5 {
        sheet.step(Outputs::reliability_index, "-PhiInv(failure_probability)");
    }
}

fn summary(model: &Model, analysis: &Analysis) -> Message {
    if analysis.estimate.is_some() && analysis.failure.value() == 0.0 {
        return "None of the draws failed.".into();
    }
    let ranked = analysis.form.iter().flat_map(|form| model.random_variables().zip(&form.importance));
    match ranked.reduce(|a, b| if b.1 > a.1 { b } else { a }).filter(|_| model.space.dimensions() > 1) {
        Some((variable, share)) => say!(
            "{} The scatter of “{}” matters most, with {}% of the importance.",
            parts_failing(analysis.failure),
            &variable.name,
            (100.0 * share).round()
        ),
        None => parts_failing(analysis.failure).into(),
    }
}

fn design_point(input: &Inputs, model: &Model, form: &Form, sheet: &mut Sheet) {
    let values = model.space.values_at(form.design_point());
    let numbers = with_names(&input.expression, model, &|index| {
        let typed = model.variables[index].unit();
        let unit = if typed.offset() == 0.0 { typed } else { kelvin() };
        format!("[{} {}]", format_input(unit.from_si(values[index]), SUBSTITUTED_DIGITS), unit.text())
    });
    sheet.notation(
        "The design point is the likeliest set of values at which it is zero",
        format!("{numbers} ≈ 0"),
    );
    if input.correlations.is_empty() {
        let sign = if form.index < 0.0 { "-" } else { "" };
        sheet.step(Outputs::form_index, format!("{sign}sqrt(sum(design_point.standard_value^2))"));
    } else {
        sheet.remark("With the correlation taken out, that point lies {form_index} standard deviations from the origin.");
    }
    sheet.step(Outputs::form_probability, "Phi(-form_index)");
}

fn second_order(analysis: &Analysis, sheet: &mut Sheet) {
    let (Some(form), Some(sorm)) = (&analysis.form, &analysis.sorm) else { return };
    let product: f64 = sorm.curvatures.iter().map(|curvature| 1.0 + form.index * curvature).product();
    sheet.define("bending", "Breitung's product over the curvatures", plain().symbol("C"), product);
    let factors: Vec<String> =
        (0..sorm.curvatures.len()).map(|i| format!("(1 + form_index * curvatures.{i})")).collect();
    if (1..=6).contains(&factors.len()) {
        sheet.step("bending", factors.join(" * "));
    } else {
        sheet.remark("The product of 1 + βκ over the curvatures is C = {bending}.");
    }
    let formula = if form.index < 0.0 {
        "1 - Phi(form_index) / sqrt(bending)"
    } else {
        "form_probability / sqrt(bending)"
    };
    sheet.step(Survival::failure_probability, formula);
}

/// The user's text with each variable's name replaced.
fn with_names(text: &str, model: &Model, replacement: &dyn Fn(usize) -> String) -> String {
    let is_in_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '.');
    let replace = |piece: &str| {
        let word = piece.trim_end_matches(|character| !is_in_word(character));
        match model.variables.iter().position(|variable| variable.name == word) {
            Some(index) => replacement(index) + &piece[word.len()..],
            None => piece.into(),
        }
    };
    text.split_inclusive(|character| !is_in_word(character)).map(replace).collect()
}
