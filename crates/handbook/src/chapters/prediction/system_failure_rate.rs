//! `system-failure-rate`: the sum of a parts list's failure rates, and the parts that matter most.

use shay_core::numeric::at_least;
use shay_core::pareto::{Pareto, Rank};
use shay_units::format_number;

use super::ONLY_COMPARES;
use super::constant_rate::{ConstantRate, YEAR, in_a_year};
use crate::prelude::*;
use crate::shared::pareto::{named_amounts, pareto_chart};

/// Few mechanical assemblies last longer than this without wear-out.
const LONGEST_LIKELY_LIFE: f64 = 20.0 * YEAR;

inputs! {
    struct Part {
        /// Part
        name: String = label().aliases(&["component", "item", "description", "part name", "part number", "assembly"]),
        /// Failure rate
        failure_rate: f64 = quantity(FailureRate).at_least(0.0).symbol("λ").aliases(&["rate", "lambda", "λ", "fail rate", "fr", "unit failure rate"]),
        /// Quantity
        quantity: f64 = count().symbol("n").or(1.0).aliases(&["qty", "count", "number", "n", "pcs", "off"]),
        /// Duty
        /// The fraction of the time that the part works.
        duty: f64 = number().at_most(1.0).symbol("d").or(1.0).aliases(&["duty cycle", "duty factor", "usage", "utilisation", "utilization"]),
    }
}

inputs! {
    struct Inputs {
        /// Parts
        parts: Vec<Part> = table(),
        /// Running time
        time: Option<f64> = quantity(Time).symbol("t"),
    }
}

outputs! {
    struct Outputs {
        rate: ConstantRate = plain(),
        /// Ranking
        ranking: Option<Vec<RankedLine>> = plain(),
    }
}

outputs! {
    struct RankedLine {
        /// Part
        name: String = plain(),
        /// Line's failure rate
        /// Quantity times duty times the part's rate.
        failure_rate: f64 = result(FailureRate).symbol("Λ"),
        /// Share
        share: f64 = result(Percent).symbol("s"),
        /// Cumulative share
        cumulative_share: f64 = result(Percent),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("system-failure-rate", "System failure rate", solve)
        .question("What are the failure rate and MTBF of an assembly that needs all its parts, and which parts matter most?")
        .keywords(&["parts count", "MTBF", "FIT", "bill of materials", "BOM", "series system", "Pareto", "roll-up"])
        .assumes(&[
            "Any one failure stops the assembly, and parts fail independently.",
            "Every rate is constant, and a part does not fail while it is idle.",
        ])
        .source(sources::HANDBOOK, "chapter 4")
        .related("system-reliability", "For an assembly with redundancy, which a sum cannot describe.")
        .related("weibull-equivalent", "What becomes of this rate if the parts wear.")
        .related("module-targets", "Compares each module's rate with its share of a life target.")
        .related("spares", "The stock that a failure rate calls for.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let rates: Vec<f64> =
        input.parts.iter().map(|part| part.quantity * part.duty * part.failure_rate).collect();
    let pareto = Pareto::of(&rates).ok_or_else(|| {
        Refusal::at(Inputs::parts, "Every part has a failure rate of 0. Give at least one a rate above 0.")
    })?;
    let name = |index: usize| input.parts[index].name.clone();
    let rate = ConstantRate::new(pareto.total, input.time);
    if !at_least(LONGEST_LIKELY_LIFE, rate.mtbf) {
        sheet.warn(say!(
            "An MTBF of {} years is the reciprocal of a rate, not a service life. Wear will come first: see the Weibull equivalent.",
            format_number(rate.mtbf / YEAR, 3)
        ));
    }
    sheet.note(ONLY_COMPARES);
    if sheet.explains() {
        let first = pareto.ranks[0];
        sheet.summary(say!(
            "{} The largest share, {}, is that of “{}”.",
            in_a_year(pareto.total),
            Percent.of(first.share),
            name(first.index)
        ));
        sheet.step(ConstantRate::failure_rate, "sum(parts.quantity * parts.duty * parts.failure_rate)");
        ConstantRate::explain(sheet);
        sheet
            .step(Outputs::ranking.cell(0, RankedLine::share), "ranking.0.failure_rate / failure_rate")
            .titled("Share of the largest line");
        let axis = sheet.axis(ConstantRate::failure_rate);
        sheet
            .plot(pareto_chart("Failure rate by part", axis, &named_amounts(&pareto, &name), 0).caption(
                "Effort pays best on the left. Even a perfect part on the right would gain little.",
            ));
    }
    let line = |rank: &Rank| RankedLine {
        name: name(rank.index),
        failure_rate: rank.amount,
        share: rank.share,
        cumulative_share: rank.cumulative_share,
    };
    Ok(Outputs {
        rate,
        ranking: sheet.wants(Outputs::ranking).then(|| pareto.ranks.iter().map(line).collect()),
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run};

    #[test]
    fn warns_of_a_long_mtbf_and_refuses_no_rate_at_all() {
        let system = |rate: f64| {
            run(
                "system-failure-rate",
                &format!(r#"{{"parts": [{{"name": "pump", "failure_rate": "{rate} /year"}}]}}"#),
            )
        };
        assert!(system(0.05).warnings.is_empty());
        assert!(system(0.04).warns("25 years is the reciprocal of a rate"));
        assert_eq!(system(0.0).refusal().0, "parts");
    }
}
