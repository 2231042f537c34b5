//! `interference-area`: reliability as the area under one curve, from distributions or from raw measurements.

use shay_core::interference::{area_ordinate, area_ordinates, reliability, simpson_area};

use crate::experiment::Experiment;
use crate::prelude::*;
use crate::shared::densities::{Window, histogram};
use crate::shared::interference::{Survival, failure_formula, load_axis};

const MAX_SAMPLES: usize = 100_000;
const FEW_SAMPLES: usize = 20;
/// Simpson's rule is too coarse once its error is this share of the failure probability.
const COARSE: f64 = 0.1;
/// More ordinates or corners than this would blur together.
const MAX_DRAWN: usize = 100;

inputs! {
    struct Reading {
        /// Value
        value: f64 = quantity(ANY).signed().symbol("x").aliases(&["load", "stress", "strength", "force"]),
    }
}

inputs! {
    struct Inputs {
        /// Load distribution
        load: Option<Distribution> = distribution(ANY).symbol("L").one_of("Load"),
        /// Measured loads
        load_samples: Vec<Reading> = table().rows(2, MAX_SAMPLES).one_of("Load"),
        /// Strength distribution
        strength: Option<Distribution> = distribution(ANY).symbol("S").one_of("Strength"),
        /// Measured strengths
        strength_samples: Vec<Reading> = table().rows(2, MAX_SAMPLES).one_of("Strength"),
        /// Simpson strips
        /// An even number, for the hand method. The reliability itself does not depend on it.
        intervals: f64 = count().within(2.0, 1000.0).or(20.0).symbol("n"),
        /// Values to tabulate
        tabulate_at: Vec<Reading> = table().rows(1, 1000).optional().rare(),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        /// Reliability by Simpson's rule
        simpson_reliability: Probability = plain().symbol("R_S").headline(),
        /// Error of Simpson's rule
        simpson_error: f64 = plain().symbol("e"),
        /// Ordinates
        /// The heights of the curve at the edges of the strips.
        ordinates: Vec<f64> = plain().symbol("y"),
        /// Points on the curve
        curve: Option<Vec<CurvePoint>> = plain(),
    }
}

outputs! {
    struct CurvePoint {
        /// Value
        value: f64 = result(ANY).symbol("x"),
        /// Load at or below it
        load_below: Probability = plain().symbol("L"),
        /// Strength at or above it
        strength_above: Probability = plain().symbol("M"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("interference-area", "Reliability as an area", solve)
        .question("What is the reliability straight from measured loads and strengths, with nothing fitted?")
        .keywords(&["graphical method", "Mellin transform", "Simpson's rule", "non-parametric", "empirical", "Mann-Whitney", "samples"])
        .assumes(&[
            "Load and strength are independent, and a part survives when its strength is at least the load.",
            "Each measurement stands for an equal share of the probability. Samples know nothing of the tails beyond their largest and smallest values.",
            "Simpson's rule is there to follow the hand method. The reliability is the exact area.",
        ])
        .source(sources::MECHANICAL_RELIABILITY, "section 6.9.1")
        .related("stress-strength", "The same reliability for two distributions, with the margins.")
        .related("life-data-fit", "Fits a distribution to measurements, to reach beyond them.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if input.intervals % 2.0 != 0.0 {
        return Err(Refusal::at(
            Inputs::intervals,
            "Simpson's rule takes its strips in pairs. Enter an even number.",
        ));
    }
    let load = law_of(&input.load, &input.load_samples).or_refuse(Inputs::load_samples)?;
    let strength = law_of(&input.strength, &input.strength_samples).or_refuse(Inputs::strength_samples)?;
    let exact = reliability(&load, &strength).or_refuse(Inputs::strength)?;
    let ordinates = area_ordinates(&load, &strength, input.intervals as u32);
    let simpson = simpson_area(&ordinates);
    let point = |&Reading { value }: &Reading| CurvePoint {
        value,
        load_below: load.cdf(value),
        strength_above: strength.below(value).complement(),
    };
    let output = Outputs {
        survival: exact.into(),
        simpson_reliability: simpson,
        // The smaller tails keep the digits.
        simpson_error: if exact > Probability::HALF {
            exact.complement().value() - simpson.complement().value()
        } else {
            simpson.value() - exact.value()
        },
        ordinates: ordinates.into_iter().map(Probability::value).collect(),
        curve: (!input.tabulate_at.is_empty()).then(|| input.tabulate_at.iter().map(point).collect()),
    };
    warn(input, &output, sheet);
    if sheet.explains() {
        sheet.summary(say!(
            "The area under the curve is {reliability}. {}",
            parts_failing(output.survival.failure_probability)
        ));
        explain_exact(input, exact.complement(), sheet);
        explain_simpson(&output.ordinates, sheet);
        sheet.plot(area_chart(&load, &strength, &output));
        sheet.plot(densities(input, &load, &strength, sheet));
        sheet.experiment(Experiment::one_load(load_axis(sheet), &load, &strength));
    }
    Ok(output)
}

fn law_of(given: &Option<Distribution>, samples: &[Reading]) -> shay_core::Result<Distribution> {
    let values: Vec<f64> = samples.iter().map(|sample| sample.value).collect();
    given.clone().map_or_else(|| Distribution::from_samples(&values), Ok)
}

fn warn(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    let Survival { reliability, failure_probability } = output.survival;
    sheet.warn_if(
        output.simpson_error.abs() > COARSE * failure_probability.value(),
        "The strips are too coarse for the tail: Simpson's rule is off by more than a tenth of the failure probability. The exact area is not affected.",
    );
    let sizes = [input.load_samples.len(), input.strength_samples.len()];
    sheet.warn_if(
        sizes.iter().any(|size| (1..FEW_SAMPLES).contains(size)),
        "With fewer than 20 measurements, one more could move the answer a long way.",
    );
    if !sizes.contains(&0) {
        sheet.warn_if(
            failure_probability == Probability::ZERO,
            "The samples do not overlap. That no pair fails does not prove that there is no risk: fit distributions to judge the tails.",
        );
        sheet.warn_if(
            reliability == Probability::ZERO,
            "The samples do not overlap, and every pair fails. Check whether loads and strengths are swapped.",
        );
    }
}

fn explain_exact(input: &Inputs, failure: Probability, sheet: &mut Sheet) {
    let (loads, strengths) = (input.load_samples.len(), input.strength_samples.len());
    sheet.define("loads", "Measured loads", plain().symbol("N_L"), loads);
    sheet.define("strengths", "Measured strengths", plain().symbol("N_S"), strengths);
    let formula = match (&input.load, &input.strength) {
        (Some(load), Some(strength)) => failure_formula(("load", load), ("strength", strength)),
        (Some(_), None) => "sum(above(load, strength_samples.value)) / strengths".into(),
        (None, Some(_)) => "sum(below(strength, load_samples.value)) / loads".into(),
        (None, None) => {
            let failing = (failure.value() * loads as f64 * strengths as f64).round();
            sheet.define("failing", "Failing pairs", plain().symbol("N_f"), failing);
            sheet.remark("Every load is set against every strength. The load is the greater in {failing} of the pairs.");
            "failing / (loads * strengths)".into()
        }
    };
    sheet.step(Survival::failure_probability, formula);
    sheet.step(Survival::reliability, "1 - failure_probability");
}

fn explain_simpson(ordinates: &[f64], sheet: &mut Sheet) {
    let [first, inner @ .., last] = ordinates else { return };
    let every_other = |skipped| inner.iter().skip(skipped).step_by(2).sum::<f64>().abs();
    sheet.define("first", "First ordinate", plain().symbol("y_0"), *first);
    sheet.define("odd", "Sum of the odd ordinates", plain().symbol("y_odd"), every_other(0));
    sheet.define("even", "Sum of the even ordinates", plain().symbol("y_even"), every_other(1));
    sheet.define("last", "Last ordinate", plain().symbol("y_n"), *last);
    sheet.remark("By hand, the square is cut into {intervals} strips. Between the two ends, the odd ordinates add up to {odd} and the even ones to {even}.");
    sheet.step(Outputs::simpson_reliability, "(first + 4 * odd + 2 * even + last) / (3 * intervals)");
    sheet.step(Outputs::simpson_error, "simpson_reliability - reliability");
}

fn area_chart(load: &Distribution, strength: &Distribution, output: &Outputs) -> Chart {
    const NUDGE: f64 = 1e-9;
    let mut shares = linear_grid(0.0, 1.0, 201);
    shares.extend(log_grid(1e-6, 5e-3, 8).into_iter().flat_map(|tail| [tail, 1.0 - tail]));
    for masses in
        [load.point_masses(), strength.point_masses()].iter().filter(|masses| masses.len() <= MAX_DRAWN)
    {
        let corners = masses.iter().map(|mass| load.cdf(mass.0).value());
        shares.extend(corners.flat_map(|share| [(share - NUDGE).max(0.0), (share + NUDGE).min(1.0)]));
    }
    shares.sort_unstable_by(f64::total_cmp);
    let height = |share| area_ordinate(load, strength, Probability::clamped(share)).value();
    let curve: Vec<Point> = shares.into_iter().map(|share| (share, height(share))).collect();
    let edges =
        linear_grid(0.0, 1.0, output.ordinates.len()).into_iter().zip(output.ordinates.iter().copied());
    let tabulated = output.curve.as_ref().map(|rows| {
        Mark::points(rows.iter().map(|row| (row.load_below.value(), row.strength_above.value())))
    });
    let side = |label| Axis::new(label).range(0.0, 1.0);
    Chart::new("Reliability as an area", side("L: chance that the load is x or less"), side("M: chance that the strength is x or more"))
        .caption("The square's area is 1. The part under the curve is the reliability, and the rest is the failure probability.")
        .with(Mark::band(curve.iter().map(|&(share, height)| (share, height, 1.0))).label("Failure").tone(Tone::Failure))
        .with(Mark::line(curve).filled().solid().tone(Tone::Strength))
        .with_all((edges.len() <= MAX_DRAWN + 1).then(|| Mark::stems(edges).thin().label("Simpson ordinates").tone(Tone::Ink)))
        .with_all(tabulated.map(|points| points.marker(Marker::Diamond).label("Tabulated").tone(Tone::Result)))
}

fn densities(input: &Inputs, load: &Distribution, strength: &Distribution, sheet: &Sheet) -> Chart {
    let window = Window::around(&[load, strength], &[]);
    let mut chart = window.chart("Load against strength", load_axis(sheet));
    for (law, is_measured, label, tone) in [
        (load, input.load.is_none(), "Load", Tone::Load),
        (strength, input.strength.is_none(), "Strength", Tone::Strength),
    ] {
        if is_measured && law.sd() > 0.0 {
            chart.push(histogram(&law.point_masses()).label(label).tone(tone));
        } else {
            window.draw(&mut chart, law, label, tone);
        }
    }
    chart.caption("Sweeping x from left to right across this picture traces the curve in the square.")
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    const ID: &str = "interference-area";
    const SAMPLES: &str = "interference-area-samples-with-ties";

    #[test]
    fn warns_of_coarse_strips_small_samples_and_no_overlap() {
        assert!(run_case(ID, "mechanical-table-6.1", "{}").warnings.is_empty());
        assert!(run_case(ID, "interference-area-coarse-for-the-tail", "{}").warns("too coarse"));
        let overlapping = run_case(ID, SAMPLES, "{}");
        assert!(overlapping.warns("fewer than 20") && !overlapping.warns("do not overlap"));
        let with_strengths = |low: u32| {
            let rows = format!(r#"[{{"value": "{low} MPa"}}, {{"value": "{} MPa"}}]"#, low + 1);
            run_case(ID, SAMPLES, &format!(r#"{{"strength_samples": {rows}}}"#))
        };
        assert!(with_strengths(900).warns("does not prove") && with_strengths(9).warns("swapped"));
    }

    #[test]
    fn samples_may_meet_a_distribution() {
        let known = r#"{"family": "constant", "value": "350 MPa"}"#;
        let failure = |side: &str| {
            run_case(ID, SAMPLES, &format!(r#"{{"{side}_samples": null, "{side}": {known}}}"#))
                .si("failure_probability")
        };
        assert!((failure("strength") - 0.1).abs() < 1e-15 && (failure("load") - 0.125).abs() < 1e-15);
    }
}
