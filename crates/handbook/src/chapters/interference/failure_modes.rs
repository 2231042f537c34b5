//! `failure-modes`: the reliability of a part that can fail in several independent ways.

use shay_core::interference::{CombinedModes, FailureMode, reliability};
use shay_core::numeric::Arrange;

use crate::prelude::*;
use crate::shared::interference::{Survival, failure_formula};

/// Modes beyond this many have no step of their own in the working.
const MAX_EXPLAINED: usize = 8;
const MAX_BARS: usize = 20;

inputs! {
    struct Mode {
        /// Mode
        name: Option<String> = label().aliases(&["failure mode", "part"]),
        /// Sites
        /// Like places that can each fail in this way, independently.
        count: f64 = count().or(1.0).symbol("n").aliases(&["quantity", "qty"]),
        /// Reliability
        reliability: Option<Probability> = fraction().within(0.0, 1.0).symbol("r").one_of("One site"),
        /// Failure probability
        failure_probability: Option<Probability> = fraction().within(0.0, 1.0).symbol("p").one_of("One site"),
        /// Load
        load: Option<Distribution> = distribution(Measured::AnyInRow).symbol("L").one_of("One site"),
        /// Strength
        strength: Option<Distribution> = distribution(Measured::AnyInRow).symbol("S").with("load"),
    }
}

inputs! {
    struct Inputs {
        /// Failure modes
        /// For each, give a reliability, a failure probability, or a load with a strength.
        modes: Vec<Mode> = table().rows(1, 100),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        /// Dominant mode
        dominant_mode_name: String = plain().headline(),
        /// Row of the dominant mode
        dominant_mode: usize = plain(),
        /// Least failure probability
        /// If every site and mode fails together.
        failure_probability_lower_bound: Probability = plain().symbol("p_min"),
        /// Greatest failure probability
        /// It holds however the modes depend on one another.
        failure_probability_upper_bound: Probability = plain().symbol("p_max"),
        /// By mode
        breakdown: Vec<Share> = plain(),
    }
}

outputs! {
    struct Share {
        /// Mode
        name: String = plain(),
        /// Failure probability of one site
        site_failure_probability: Probability = plain().symbol("p"),
        /// Failure probability
        failure_probability: Probability = plain().symbol("F"),
        /// Share of the risk
        share: Option<f64> = result(Percent).symbol("s"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("failure-modes", "Several failure modes", solve)
        .question(
            "How reliable is a part that can fail in several independent ways, and which way matters most?",
        )
        .keywords(&[
            "competing risks",
            "series",
            "product rule",
            "multiple failure modes",
            "dominant mode",
            "bounds",
        ])
        .assumes(&[
            "The part fails as soon as any site fails in any way. Parts in series follow the same rule.",
            "Sites and modes are independent. The two bounds show how much that assumption matters.",
            "A mode's share is its part of −ln R, so that the shares add up to 100%.",
        ])
        .source(sources::MECHANICAL_RELIABILITY, "section 6.9.5")
        .related("chain", "Like parts that share one load, and so are not independent.")
        .related("system-reliability", "Parts in parallel or in a network, as well as in series.")
        .related("fmeca", "Ranks modes by their effects as well as their likelihood.")
}

impl Mode {
    fn name_in_row(&self, index: usize) -> String {
        self.name.clone().unwrap_or_else(|| format!("Mode {}", index + 1))
    }
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let modes = input.modes.iter().enumerate().map(model).collect::<Result<Vec<_>, _>>()?;
    let combined = CombinedModes::of(&modes);
    let has_shares = combined.hazard > 0.0 && combined.hazard.is_finite();
    let share = |(index, (row, mode)): (usize, (&Mode, &FailureMode))| Share {
        name: row.name_in_row(index),
        site_failure_probability: mode.site_reliability.complement(),
        failure_probability: mode.reliability().complement(),
        share: has_shares.then(|| mode.hazard() / combined.hazard),
    };
    let output = Outputs {
        survival: combined.reliability().into(),
        dominant_mode_name: input.modes[combined.dominant].name_in_row(combined.dominant),
        dominant_mode: combined.dominant + 1,
        failure_probability_lower_bound: combined.least_failure,
        failure_probability_upper_bound: combined.most_failure,
        breakdown: input.modes.iter().zip(&modes).enumerate().map(share).collect(),
    };
    sheet.note("Modes that are driven by one load are not independent: a high load threatens them all at once. For like parts under one load, use the weakest-link chain.");
    if sheet.explains() {
        summarise(&output, sheet);
        explain(input, sheet);
        sheet.plot(chart(&output));
    }
    Ok(output)
}

fn model((index, row): (usize, &Mode)) -> Result<FailureMode, Refusal> {
    let site_reliability = match row.load.as_ref().zip(row.strength.as_ref()) {
        Some((load, strength)) => {
            reliability(load, strength).or_refuse(Inputs::modes.cell(index, Mode::strength))?
        }
        None => {
            Inputs::modes.need(row.reliability.or(row.failure_probability.map(Probability::complement)))?
        }
    };
    Ok(FailureMode { site_reliability, sites: row.count })
}

fn summarise(output: &Outputs, sheet: &mut Sheet) {
    let (failing, worst) =
        (parts_failing(output.survival.failure_probability), &output.breakdown[output.dominant_mode - 1]);
    sheet.summary(match worst.share {
        Some(share) if output.breakdown.len() > 1 => {
            say!(
                "{} The largest share of the risk, {}%, comes from “{}”.",
                failing,
                (100.0 * share).round(),
                &worst.name
            )
        }
        _ => failing.into(),
    });
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    for (index, row) in input.modes.iter().enumerate().take(MAX_EXPLAINED) {
        let given = |column| Inputs::modes.cell(index, column).0;
        let found = |column| Outputs::breakdown.cell(index, column).0;
        let name = row.name_in_row(index);
        let site = match row.load.as_ref().zip(row.strength.as_ref()) {
            Some((load, strength)) => {
                failure_formula((&given(Mode::load), load), (&given(Mode::strength), strength))
            }
            None if row.reliability.is_some() => format!("1 - {}", given(Mode::reliability)),
            None => given(Mode::failure_probability),
        };
        let formula = if row.count == 1.0 {
            site
        } else {
            if row.failure_probability.is_none() {
                sheet
                    .step(found(Share::site_failure_probability), site)
                    .titled(say!("{}, at one site", &name));
            }
            format!("1 - (1 - {})^{}", found(Share::site_failure_probability), given(Mode::count))
        };
        sheet.step(found(Share::failure_probability), formula).titled(name);
    }
    sheet.step(Survival::reliability, "product(1 - breakdown.failure_probability)");
    sheet.step(Survival::failure_probability, "1 - reliability");
    sheet.step(Outputs::failure_probability_lower_bound, "largest(breakdown.site_failure_probability)");
    sheet.step(
        Outputs::failure_probability_upper_bound,
        "min(1, sum(modes.count * breakdown.site_failure_probability))",
    );
}

fn chart(output: &Outputs) -> Chart {
    let mut ranked: Vec<&Share> = output.breakdown.iter().collect();
    ranked.arrange_by(|a, b| b.failure_probability.value().total_cmp(&a.failure_probability.value()));
    let title = if ranked.len() > MAX_BARS { "The 20 likeliest modes" } else { "The modes, likeliest first" };
    ranked.truncate(MAX_BARS);
    let total = output.survival.failure_probability.value();
    let bounds =
        (output.failure_probability_lower_bound.value(), output.failure_probability_upper_bound.value());
    let names = std::iter::once("All together").chain(ranked.iter().map(|mode| mode.name.as_str()));
    let bars = std::iter::once(total).chain(ranked.iter().map(|mode| mode.failure_probability.value()));
    let axis = Axis::new("Failure probability");
    Chart::new(title, if total > 0.0 { axis.log() } else { axis.range(0.0, 1.0) }, Axis::categories(names))
        .caption("However the modes depend on one another, the total lies within the shaded band.")
        .with(Mark::x_span(bounds.0, bounds.1).tone(Tone::Failure))
        .with(Mark::bars(bars).highlight(0).tone(Tone::Result))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run};

    const ID: &str = "failure-modes";

    #[test]
    fn shares_are_absent_when_the_outcome_is_certain() {
        for reliability in [0, 1] {
            let report =
                run(ID, &format!(r#"{{"modes": [{{"reliability": 1}}, {{"reliability": {reliability}}}]}}"#));
            assert!(!report.has("breakdown.0.share") && !report.has("breakdown.1.share"));
            assert_eq!(report.si("dominant_mode"), f64::from(2 - reliability));
            assert!(report.notes[0].contains("not independent"));
        }
    }

    #[test]
    fn a_row_gives_its_risk_in_exactly_one_way() {
        for row in [r#"{"count": 2}"#, r#"{"reliability": 0.9, "failure_probability": 0.1}"#] {
            assert_eq!(run(ID, &format!(r#"{{"modes": [{row}]}}"#)).refusal().0, "modes.0.reliability");
        }
    }
}
