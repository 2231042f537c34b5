//! One load against one strength: the outputs, working and figures that many calculators show.

use shay_core::interference::{Margin, rough_reliability};
use shay_units::format_number;

use super::densities::{Window, peak};
use crate::prelude::*;

/// Enough points for a smooth curve that costs an integral at each.
pub(crate) const COSTLY_POINTS: usize = 33;

outputs! {
    pub(crate) struct Survival {
        /// Reliability
        reliability: Probability = plain().symbol("R").headline(),
        /// Failure probability
        failure_probability: Probability = plain().symbol("p_f").headline(),
    }
}

impl From<Probability> for Survival {
    fn from(reliability: Probability) -> Self {
        Self { reliability, failure_probability: reliability.complement() }
    }
}

outputs! {
    pub(crate) struct Margins {
        /// Safety factor
        /// The mean strength over the mean load. It takes no account of scatter.
        safety_factor: Option<f64> = plain().symbol("n").may_be_infinite(),
        /// Safety margin
        /// The gap between the means, in standard deviations of strength less load.
        safety_margin: Option<f64> = plain().symbol("z").may_be_infinite(),
        /// Loading roughness
        /// Near 1 the load's scatter decides; near 0, the strength's.
        loading_roughness: Option<f64> = plain().symbol("ρ"),
    }
}

impl Margins {
    pub fn of(margin: &Margin) -> Self {
        Self {
            safety_factor: margin.safety_factor(),
            safety_margin: margin.safety_margin(),
            loading_roughness: margin.loading_roughness(),
        }
    }

    /// The working, for inputs named `load` and `strength`.
    pub fn explain(sheet: &mut Sheet) {
        sheet.step(Self::safety_factor, "strength.mean / load.mean");
        sheet.step(Self::safety_margin, "(strength.mean - load.mean) / sqrt(strength.sd^2 + load.sd^2)");
        sheet.step(Self::loading_roughness, "load.sd / sqrt(strength.sd^2 + load.sd^2)");
    }
}

/// For normals it is the safety margin, which stays finite after the probability has underflowed.
pub(crate) fn reliability_index(
    load: &Distribution,
    strength: &Distribution,
    reliability: Probability,
) -> f64 {
    let margin = Margin::between(load, strength).safety_margin();
    margin.filter(|_| are_normal(load, strength)).unwrap_or_else(|| reliability.normal_score())
}

/// The working from the margins to an output `reliability_index`, for inputs named `load` and `strength`.
pub(crate) fn explain_interference(
    load: &Distribution,
    strength: &Distribution,
    failure: Probability,
    sheet: &mut Sheet,
) {
    if are_normal(load, strength) {
        sheet.remark("Strength less load is itself normal, and the part fails when it is negative.");
        sheet.step(Survival::failure_probability, "Phi(-safety_margin)");
    } else {
        sheet.remark(
            "The margin does not give the risk unless both are normal, so the tails themselves are compared.",
        );
        sheet.step(Survival::failure_probability, failure_formula(("load", load), ("strength", strength)));
    }
    sheet.step(Survival::reliability, "1 - failure_probability");
    let index = match failure.value() {
        _ if are_normal(load, strength) => "safety_margin",
        ..=0.5 => "-PhiInv(failure_probability)",
        _ => "PhiInv(reliability)",
    };
    sheet.step("reliability_index", index);
}

/// A coefficient of variation depends on where its scale starts.
pub(crate) fn warn_of_cv_in_degrees(has_cv: bool, sheet: &mut Sheet) {
    sheet.warn_if(
        has_cv && sheet.unit(ANY).offset() != 0.0,
        "The coefficient of variation is taken on the absolute temperature, not on °C or °F. A standard deviation leaves no doubt.",
    );
}

/// "Within 2 h, about 1 part in 420 fails."
pub(crate) fn failing_within(span: Message, failure: Probability) -> Message {
    say!("Within {}, {}", span, crate::message::in_sentence(&parts_failing(failure)))
}

/// Whether the normal formula is exact for this pair.
pub(crate) fn are_normal(load: &Distribution, strength: &Distribution) -> bool {
    let is_normal = |law: &Distribution| matches!(law, Distribution::Normal(_) | Distribution::Constant(_));
    is_normal(load) && is_normal(strength) && load.sd() + strength.sd() > 0.0
}

/// The simplest formula for `P(strength < load)`, given each distribution with its path.
pub(crate) fn failure_formula(
    (l, load): (&str, &Distribution),
    (s, strength): (&str, &Distribution),
) -> String {
    match (load, strength) {
        _ if are_normal(load, strength) => format!("Phi(({l}.mean - {s}.mean) / sqrt({s}.sd^2 + {l}.sd^2))"),
        (_, Distribution::Constant(_)) => format!("above({l}, {s}.mean)"),
        (Distribution::Constant(_), _) => format!("below({s}, {l}.mean)"),
        _ => format!("over({s}, above({l}, x))"),
    }
}

/// Both densities, with the integrand of the failure probability shaded. `also` are values to keep in view.
pub(crate) fn interference_chart(
    axis: Axis,
    (load_label, load): (&str, &Distribution),
    (strength_label, strength): (&str, &Distribution),
    also: &[f64],
) -> Chart {
    let window = Window::around(&[load, strength], also).with_steps_of(load).with_steps_of(strength);
    let mut chart = window.chart(&format!("{load_label} against {}", strength_label.to_lowercase()), axis);
    window.draw(&mut chart, load, load_label, Tone::Load);
    window.draw(&mut chart, strength, strength_label, Tone::Strength);

    let (load_density, strength_density) = (window.density(load), window.density(strength));
    let tallest = peak(&load_density).max(peak(&strength_density));
    let weighted = |density: Vec<Point>, chance: &dyn Fn(f64) -> Probability| -> Vec<Point> {
        density.into_iter().map(|(x, height)| (x, height * chance(x).value())).collect()
    };
    let (failures, meaning) = match (load, strength) {
        (Distribution::Constant(_), _) if !strength.has_point_masses() => (
            weighted(strength_density, &|x| load.cdf(x).complement()),
            "the parts that are weaker than the load",
        ),
        _ if !strength.has_point_masses() => (
            weighted(strength_density, &|x| load.cdf(x).complement()),
            "each strength's density, times the chance of a higher load. It is not the overlap of the two curves",
        ),
        _ if !load.has_point_masses() => {
            (weighted(load_density, &|x| strength.below(x)), "the loads that meet a weaker part")
        }
        _ => return chart.caption("A part fails when its load lies to the right of its strength."),
    };
    let Some(times) = magnification(peak(&failures), tallest) else {
        return chart
            .caption("A part fails when its load exceeds its strength. Here that is too rare to draw.");
    };
    let outline = Mark::line(failures.iter().map(|&(x, height)| (x, times * height))).filled().thin();
    let (outline, label, area) = if times > 1.0 {
        (
            outline.dashed(),
            format!("Failures × {}", format_number(times, 1)),
            "The red area, magnified under the dashes,",
        )
    } else {
        (outline.solid(), "Failures".into(), "The red area")
    };
    chart
        .caption(format!("{area} is the failure probability: {meaning}."))
        .with(Mark::area(failures).tone(Tone::Failure))
        .with(outline.label(label).tone(Tone::Failure))
}

/// The round factor that makes a low hump visible beside the densities; `None` if there is no hump.
fn magnification(height: f64, tallest: f64) -> Option<f64> {
    const VISIBLE: f64 = 0.08;
    const WANTED: f64 = 0.3;
    if height >= VISIBLE * tallest && height > 0.0 {
        return Some(1.0);
    }
    let most = WANTED * tallest / height;
    let decade = 10.0_f64.powf(most.log10().floor());
    [5.0, 2.0, 1.0].into_iter().map(|step| step * decade).find(|&times| times <= most && times.is_finite())
}

/// A log axis of failure probability that reaches a little below the present value.
pub(crate) fn failure_axis(present: f64) -> Axis {
    const USUAL_FLOOR: f64 = 1e-9;
    let floor = if present > 0.0 { USUAL_FLOOR.min(1e-3 * present) } else { USUAL_FLOOR };
    Axis::new("Failure probability").log().floor(floor).max(1.0)
}

/// The failure probability, or NaN, which leaves a gap in a curve.
pub(crate) fn failure_or_gap(reliability: shay_core::Result<Probability>) -> f64 {
    reliability.map_or(f64::NAN, |reliability| reliability.complement().value())
}

/// Factors on the strength, from where half the parts fail to well past the present design.
pub(crate) fn strength_factors(load: &Distribution, strength: &Distribution) -> Vec<f64> {
    let even =
        Some(load.median() / strength.median()).filter(|even| *even > 0.0 && even.is_finite()).unwrap_or(0.5);
    let spread =
        Some(Margin::between(load, strength).sd() / strength.mean().abs()).filter(|spread| *spread > 0.0);
    let reach = 4.0 * spread.unwrap_or(0.05).min(0.5);
    linear_grid(even.min(1.0 / (1.0 + 0.25 * reach)), even.max(1.0) * (1.0 + reach), COSTLY_POINTS)
}

/// The failure probability with the strength scaled by each factor, against `position` times the factor.
pub(crate) fn scaled_strength_curve(
    load: &Distribution,
    strength: &Distribution,
    factors: &[f64],
    position: f64,
) -> Vec<Point> {
    let failure =
        |factor| failure_or_gap(strength.scaled(factor).and_then(|scaled| rough_reliability(load, &scaled)));
    factors.iter().map(|&factor| (factor * position, failure(factor))).collect()
}

/// The failure probability as the strength is scaled up and down. `axis` is that of the strength.
pub(crate) fn scaled_strength_chart(
    axis: Axis,
    load: &Distribution,
    strength: &Distribution,
    failure: Probability,
) -> Chart {
    let (axis, present) = match strength.mean() {
        mean if mean > 0.0 && mean.is_finite() => (axis.label("Mean strength"), mean),
        _ => (Axis::new("Factor on the strength"), 1.0),
    };
    let curve = scaled_strength_curve(load, strength, &strength_factors(load, strength), present);
    Chart::new("What more strength would buy", axis, failure_axis(failure.value()))
        .caption("The whole strength distribution is scaled, so its scatter stays in proportion to its mean.")
        .with(Mark::line(curve).tone(Tone::Result))
        .with(Mark::working_point(present, failure.value()).label("This design"))
}

/// What to call an axis that loads and strengths share: "Stress", "Force" and so on, if the unit tells.
pub(crate) fn load_axis(sheet: &Sheet) -> Axis {
    variable_axis(sheet, "Load or strength")
}

/// An axis in the dimension that the user picked, named after it or else by `fallback`.
pub(crate) fn variable_axis(sheet: &Sheet, fallback: &str) -> Axis {
    let label = match Measure::of_unit(&sheet.unit(ANY)) {
        Some(Stress | Modulus) => "Stress",
        Some(Force) => "Force",
        Some(Torque) => "Torque",
        Some(Speed) => "Speed",
        Some(Temperature) => "Temperature",
        Some(Time) => "Time",
        _ => fallback,
    };
    sheet.axis_of(label, ANY)
}
