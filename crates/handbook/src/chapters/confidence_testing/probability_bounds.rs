//! `probability-bounds`: the least chance of lying within limits, from a mean and a standard deviation.

use shay_core::bounds::{GAUSS_KNEE, LARGEST_MODE_OFFSET, Margins};
use shay_core::numeric::{at_least, nearly_equal};

use super::scale::SuccessScale;
use crate::prelude::*;
use crate::shared::densities::Window;
use crate::shared::interference::warn_of_cv_in_degrees;

inputs! {
    struct Inputs {
        /// Mean
        /// In any unit, or none.
        mean: f64 = quantity(ANY).signed().symbol("μ"),
        /// Standard deviation
        sd: Option<f64> = quantity(ANY).difference().symbol("σ").one_of("Scatter"),
        /// Coefficient of variation
        cv: Option<f64> = number().symbol("V").one_of("Scatter"),
        /// Lower limit
        /// Give either limit, or both.
        lower_limit: Option<f64> = quantity(ANY).signed().symbol("x_L"),
        /// Upper limit
        upper_limit: Option<f64> = quantity(ANY).signed().symbol("x_U"),
        /// Mode
        /// The most common value. Left out, it is the mean.
        mode: Option<f64> = quantity(ANY).signed().symbol("M"),
    }
}

outputs! {
    struct Outputs {
        /// Any distribution (Chebyshev)
        /// With one limit only, this is Cantelli's form.
        chebyshev_bound: Probability = plain().symbol("P_C").headline(),
        /// One peak, anywhere (Vysochanskij-Petunin)
        vysochanskij_petunin_bound: Probability = plain().symbol("P_VP"),
        /// One peak, at the mode (Gauss)
        gauss_bound: Probability = plain().symbol("P_G").headline(),
        /// One peak, symmetric (Camp-Meidell)
        /// With limits equally far from the mean, it needs only the mode at the mean.
        camp_meidell_bound: Probability = plain().symbol("P_CM"),
        /// Inside, if normal
        /// An exact value, not a bound.
        normal_probability: Probability = plain().symbol("P_N").headline(),
        /// Outside, if normal
        normal_outside_probability: Probability = plain().symbol("Q_N"),
        /// Lower margin, in standard deviations
        lower_margin_in_sds: Option<f64> = plain().symbol("h_1"),
        /// Upper margin, in standard deviations
        upper_margin_in_sds: Option<f64> = plain().symbol("h_2"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("probability-bounds", "Bounds from a mean and a standard deviation", solve)
        .question("Knowing only a mean and a standard deviation, how sure can I be that a value lies within limits?")
        .keywords(&[
            "Chebyshev",
            "Tchebyshev",
            "Cantelli",
            "Gauss inequality",
            "Camp-Meidell",
            "Vysochanskij-Petunin",
            "distribution-free",
            "three sigma",
            "specification limits",
        ])
        .assumes(&[
            "The mean and the standard deviation are known, not estimated from a few values.",
            "Each bound is the least probability of lying inside, for every distribution of the kind that it names. The true probability is usually much higher.",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("distribution-explorer", "Exact probabilities, when the distribution is known.")
        .related("binomial-limits", "Limits from counting how many of a sample lay inside.")
}

/// The inputs in standard deviations.
struct Standardised {
    sd: f64,
    margins: Margins,
    mode_offset: f64,
}

fn standardise(input: &Inputs) -> Result<Standardised, Refusal> {
    let mean = input.mean;
    let sd = Inputs::sd.need(input.sd.or(input.cv.map(|cv| cv * mean.abs())))?;
    if sd == 0.0 {
        return Err(Refusal::at(
            Inputs::cv,
            "With a mean of 0, {@:name} gives no scatter. Enter a standard deviation.",
        ));
    }
    match (input.lower_limit, input.upper_limit) {
        (None, None) => {
            return Err(Refusal::at(Inputs::lower_limit, "Give a lower limit, an upper limit or both."));
        }
        (Some(lower), _) if at_least(lower, mean) => {
            return Err(Refusal::at(Inputs::lower_limit, "{@:cite} must be below {mean:cite}."));
        }
        (_, Some(upper)) if at_least(mean, upper) => {
            return Err(Refusal::at(Inputs::upper_limit, "{@:cite} must be above {mean:cite}."));
        }
        _ => {}
    }
    let mode_offset =
        input.mode.filter(|&mode| !nearly_equal(mode, mean)).map_or(0.0, |mode| (mode - mean) / sd);
    if !at_least(LARGEST_MODE_OFFSET, mode_offset.abs()) {
        let reach = ANY.difference_of(LARGEST_MODE_OFFSET * sd);
        let rule = say!(
            "{@:cite} must lie within {} of {mean:cite}: no single peak is more than √3 standard deviations from its mean.",
            reach
        );
        return Err(Refusal::at(Inputs::mode, rule));
    }
    let margins = Margins {
        lower: input.lower_limit.map_or(f64::INFINITY, |lower| (mean - lower) / sd),
        upper: input.upper_limit.map_or(f64::INFINITY, |upper| (upper - mean) / sd),
    };
    Ok(Standardised { sd, margins, mode_offset })
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let case = standardise(input)?;
    let margins = case.margins;
    let output = Outputs {
        chebyshev_bound: margins.chebyshev(),
        vysochanskij_petunin_bound: margins.vysochanskij_petunin(),
        gauss_bound: margins.gauss(case.mode_offset),
        camp_meidell_bound: margins.camp_meidell(),
        normal_probability: margins.normal(),
        normal_outside_probability: margins.normal().complement(),
        lower_margin_in_sds: input.lower_limit.map(|_| margins.lower),
        upper_margin_in_sds: input.upper_limit.map(|_| margins.upper),
    };
    sheet.warn_if(
        case.mode_offset != 0.0,
        "The Camp-Meidell bound does not apply, because the mode is not at the mean. Use Gauss's.",
    );
    warn_of_cv_in_degrees(input.cv.is_some(), sheet);
    let bounds = [output.chebyshev_bound, output.vysochanskij_petunin_bound, output.gauss_bound];
    sheet.warn_if(
        bounds.contains(&Probability::ZERO),
        "A bound of 0 says nothing: with a limit this close, that assumption guarantees no share inside.",
    );
    if sheet.explains() {
        explain(input, &case, &output, sheet);
        sheet.plot(bounds_chart(&case));
        if let Ok(normal) = Distribution::normal(input.mean, case.sd) {
            sheet.plot(density_chart(input, &normal, sheet));
        }
    }
    Ok(output)
}

/// The formula of Gauss's `g` on the branch that holds at `value`.
fn gauss_tail(name: &str, value: f64) -> String {
    if value >= GAUSS_KNEE { format!("4 / (9 * {name}^2)") } else { format!("1 - {name} / sqrt(3)") }
}

fn explain(input: &Inputs, case: &Standardised, output: &Outputs, sheet: &mut Sheet) {
    sheet.summary(if output.chebyshev_bound == Probability::ZERO {
        "Nothing can be promised for every distribution. If it is normal, {normal_probability:%} of values lie inside."
    } else {
        "Whatever the distribution, at least {chebyshev_bound:%} of values lie inside. If it is normal, {normal_probability:%} do."
    });
    if input.cv.is_some() {
        sheet.define("sd", "Standard deviation", result(ANY).difference().symbol("σ"), case.sd);
        sheet.step("sd", "cv * abs(mean)");
    }
    sheet.step(Outputs::lower_margin_in_sds, "(mean - lower_limit) / sd");
    sheet.step(Outputs::upper_margin_in_sds, "(upper_limit - mean) / sd");
    let sides = [
        ("lower_margin_in_sds", output.lower_margin_in_sds),
        ("upper_margin_in_sds", output.upper_margin_in_sds),
    ];
    let sides: Vec<(&str, f64)> =
        sides.into_iter().filter_map(|(name, margin)| Some((name, margin?))).collect();
    let nearer = case.margins.nearer();
    sheet.define("nearer", "Margin to the nearer limit", plain().symbol("h"), nearer);
    let floored = |bound: Probability, formula: String| {
        if bound == Probability::ZERO { format!("max(0, {formula})") } else { formula }
    };
    if let [(only, _)] = sides[..] {
        sheet.step("nearer", only);
        sheet.step(Outputs::chebyshev_bound, "nearer^2 / (1 + nearer^2)");
    } else {
        sheet.step("nearer", "min(lower_margin_in_sds, upper_margin_in_sds)");
        sheet.step(Outputs::chebyshev_bound, floored(output.chebyshev_bound, "1 - 1 / nearer^2".into()));
    }
    let one_peak =
        if nearer.powi(2) >= 8.0 / 3.0 { "1 - 4 / (9 * nearer^2)" } else { "4 / 3 * (1 - 1 / nearer^2)" };
    sheet.step(
        Outputs::vysochanskij_petunin_bound,
        floored(output.vysochanskij_petunin_bound, one_peak.into()),
    );

    let from_mode = case.margins.margin_from_mode(case.mode_offset);
    let mut gauss_margin = "nearer";
    if case.mode_offset != 0.0 {
        let distance = match (input.lower_limit, input.upper_limit) {
            (Some(_), Some(_)) => "min(mode - lower_limit, upper_limit - mode)",
            (Some(_), None) => "(mode - lower_limit)",
            (None, _) => "(upper_limit - mode)",
        };
        gauss_margin = "from_mode";
        sheet.define(gauss_margin, "Margin from the mode", plain().symbol("h_M"), from_mode);
        sheet.step(gauss_margin, format!("{distance} / sqrt(sd^2 + (mean - mode)^2)"));
    }
    let gauss = format!("1 - ({})", gauss_tail(gauss_margin, from_mode));
    sheet.step(Outputs::gauss_bound, floored(output.gauss_bound, gauss));

    let over_sides = |term: &dyn Fn(&str, f64) -> String| {
        sides.iter().map(|&(name, margin)| term(name, margin)).collect::<Vec<_>>().join(" + ")
    };
    sheet.step(Outputs::camp_meidell_bound, format!("1 - 1 / 2 * ({})", over_sides(&gauss_tail)));
    sheet.step(Outputs::normal_outside_probability, over_sides(&|name, _| format!("Phi(-{name})")));
    sheet.step(Outputs::normal_probability, "1 - normal_outside_probability");
}

fn bounds_chart(case: &Standardised) -> Chart {
    let nearer = case.margins.nearer();
    let scale = SuccessScale::down_to(case.margins.chebyshev());
    let end = (1.5 * nearer).max(4.0);
    let mut y_axis = scale.axis("Least probability of lying inside");
    if scale == SuccessScale::Nines {
        // The normal curve leaves all the bounds far behind.
        y_axis = y_axis.floor(0.01 / (end * end)).max(0.5);
    }
    let mut chart =
        Chart::new("The bounds against the margin", Axis::new("Margin to the nearer limit, in standard deviations").range(0.0, end), y_axis)
            .caption("The more that is known of the distribution's shape, the more can be promised. The limits move apart in proportion.")
            .with(Mark::x_rule(nearer).label("This case"));
    let curves: [(&str, &dyn Fn(Margins) -> Probability); 5] = [
        ("Any distribution", &|margins| margins.chebyshev()),
        ("One peak, anywhere", &|margins| margins.vysochanskij_petunin()),
        ("One peak, at the mode", &|margins| margins.gauss(case.mode_offset)),
        ("One peak, symmetric", &|margins| margins.camp_meidell()),
        ("Normal", &|margins| margins.normal()),
    ];
    for (index, (label, inside)) in curves.into_iter().enumerate() {
        let at = |margin: f64| {
            let Margins { lower, upper } = case.margins;
            scale.place(inside(Margins { lower: lower / nearer * margin, upper: upper / nearer * margin }))
        };
        chart.push(Mark::line(sample(end / 1000.0, end, at)).label(label).tone(Tone::Series(index)));
        chart.push(Mark::point(nearer, at(nearer)).tone(Tone::Series(index)).backdrop());
    }
    chart
}

fn density_chart(input: &Inputs, normal: &Distribution, sheet: &Sheet) -> Chart {
    let limits: Vec<f64> = input.lower_limit.into_iter().chain(input.upper_limit).collect();
    let window = Window::around(&[normal], &limits).with_jumps(&limits);
    let mut chart = window
        .chart("The limits on a normal density", sheet.axis_of("Value", ANY))
        .caption("The shaded tails are the share outside if the distribution is normal. Other shapes with this mean and scatter can put far more there.");
    window.draw(&mut chart, normal, "", Tone::Strength);
    let inside = input.lower_limit.unwrap_or(f64::NEG_INFINITY)..=input.upper_limit.unwrap_or(f64::INFINITY);
    let rule = |at: Option<f64>, label: &str, tone| at.map(|at| Mark::x_rule(at).label(label).tone(tone));
    chart
        .with(
            Mark::area(window.curve(&|x| if inside.contains(&x) { f64::NAN } else { normal.pdf(x) }))
                .tone(Tone::Failure),
        )
        .with_all(rule(input.lower_limit, "Lower limit", Tone::Failure))
        .with_all(rule(input.upper_limit, "Upper limit", Tone::Failure))
        .with_all(rule(input.mode, "Mode", Tone::Muted))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run, run_case};

    fn bounds(changes: &str) -> shay_schema::Report {
        run_case("probability-bounds", "handbook-5.2", changes)
    }

    #[test]
    fn warns_of_a_mode_off_the_mean_and_of_an_empty_bound() {
        assert!(bounds("{}").warnings.is_empty() && bounds(r#"{"mode": "30 deg"}"#).warnings.is_empty());
        assert!(bounds(r#"{"mode": "29 deg"}"#).warns("Camp-Meidell bound does not apply"));
        assert!(bounds(r#"{"upper_limit": "32 deg"}"#).warns("says nothing"));
    }

    #[test]
    fn a_mode_beyond_the_only_limit_bounds_nothing() {
        let report = bounds(r#"{"lower_limit": null, "upper_limit": "31 deg", "mode": "34 deg"}"#);
        assert_eq!(report.si("gauss_bound"), 0.0);
        assert!(report.warns("says nothing") && !report.has("lower_margin_in_sds"));
    }

    #[test]
    fn refuses_no_limit_and_no_scatter() {
        assert_eq!(bounds(r#"{"lower_limit": null, "upper_limit": null}"#).refusal().0, "lower_limit");
        assert_eq!(bounds(r#"{"mean": "0 deg", "lower_limit": null}"#).refusal().0, "cv");
    }

    #[test]
    fn a_limit_one_deviation_away_bounds_nothing_despite_rounding() {
        let report =
            run("probability-bounds", r#"{"mean": 0.3, "sd": 0.1, "lower_limit": 0.1, "upper_limit": 0.4}"#);
        assert_eq!([report.si("chebyshev_bound"), report.si("vysochanskij_petunin_bound")], [0.0; 2]);
        assert!(report.warns("says nothing"));
    }

    #[test]
    fn warns_of_a_cv_in_degrees() {
        let report =
            run("probability-bounds", r#"{"mean": "20 degC", "cv": 0.01, "upper_limit": "30 degC"}"#);
        assert!(report.warns("absolute temperature"));
    }
}
