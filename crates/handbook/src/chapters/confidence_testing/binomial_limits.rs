//! `binomial-limits`: Clopper and Pearson's limits on reliability after a pass-or-fail test.

use shay_core::confidence::{Limits, binomial_limits};

use super::level::{Level, Sides, limits_chart, marked};
use super::scale::SuccessScale;
use crate::prelude::*;
use crate::shared::interference::COSTLY_POINTS;

inputs! {
    struct Inputs {
        /// Trials
        /// Units tested, or demands made.
        trials: f64 = count().symbol("n"),
        /// Failures
        failures: f64 = count().at_least(0.0).symbol("f"),
        level: Level = group(),
    }
}

outputs! {
    struct Outputs {
        /// Lower limit on reliability
        reliability_lower: Probability = plain().symbol("R_L").headline(),
        /// Observed reliability
        reliability: Probability = plain().symbol("R").headline(),
        /// Upper limit on reliability
        reliability_upper: Probability = plain().symbol("R_U").headline(),
        /// Lower limit on failure probability
        failure_probability_lower: Probability = plain().symbol("p_L"),
        /// Observed failure probability
        failure_probability: Probability = plain().symbol("p"),
        /// Upper limit on failure probability
        failure_probability_upper: Probability = plain().symbol("p_U"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("binomial-limits", "Limits from a pass-or-fail test", solve)
        .question("After a pass-or-fail test, between what limits does the reliability lie?")
        .keywords(&[
            "Clopper-Pearson",
            "binomial",
            "F distribution",
            "confidence interval",
            "attribute test",
            "one-shot device",
            "success run",
            "proportion",
        ])
        .assumes(&[
            "The trials are independent, and each has the same chance of failing.",
            "The number of trials was fixed beforehand, and the units are a fair sample of production.",
            "The reliability is that of surviving this test. It says nothing of a longer or harsher one.",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("chi-square-limits", "Limits from running time, rather than from a count of trials.")
        .related("demonstration-test", "Plans the test beforehand: how many units, and for how long.")
        .related("life-data-fit", "Makes use of the ages at which the units failed.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    if input.failures > input.trials {
        return Err(Refusal::at(
            Inputs::failures,
            "{@:cite} cannot be more than {trials:cite}. Check whether the two are swapped.",
        ));
    }
    let failure = binomial_limits(input.failures, input.trials, input.level.confidence, input.level.claim())
        .or_refuse(Inputs::trials)?;
    let output = Outputs {
        reliability_lower: failure.upper.complement(),
        reliability: failure.estimate.complement(),
        reliability_upper: failure.lower.complement(),
        failure_probability_lower: failure.lower,
        failure_probability: failure.estimate,
        failure_probability_upper: failure.upper,
    };
    sheet.note("These limits are conservative: they hold at least as often as the confidence says.");
    if sheet.explains() {
        explain(input, sheet);
        draw(input, &output, sheet);
    }
    Ok(output)
}

fn explain(input: &Inputs, sheet: &mut Sheet) {
    sheet.summary(match (input.level.interval, input.failures) {
        (_, failures) if failures == input.trials => {
            "Every trial failed. With {confidence:%} confidence, the reliability is at most {reliability_upper:%}."
        }
        (Sides::One, _) | (_, 0.0) => {
            "With {confidence:%} confidence, the reliability is at least {reliability_lower:%}."
        }
        (Sides::Two, _) => {
            "With {confidence:%} confidence, the reliability lies between {reliability_lower:%} and {reliability_upper:%}."
        }
    });
    sheet.step(Outputs::failure_probability, "failures / trials");
    sheet.step(Outputs::reliability, "(trials - failures) / trials");
    input.level.explain(sheet);
    sheet.remark("B(k, n, p) is the binomial probability of k or fewer failures in n trials.");
    if input.failures == input.trials {
        sheet.remark("As every trial failed, the failure probability could be 1.");
    } else if input.failures == 0.0 {
        sheet.step(Outputs::failure_probability_upper, "1 - tail_area^(1 / trials)");
    } else {
        sheet.root(
            Outputs::failure_probability_upper,
            "B(failures, trials, failure_probability_upper) = tail_area",
        );
    }
    if input.failures == 0.0 {
        sheet.remark("As no trial failed, the failure probability could be 0.");
    } else {
        sheet.root(
            Outputs::failure_probability_lower,
            "B(failures - 1, trials, failure_probability_lower) = 1 - tail_area",
        );
    }
    sheet.step(Outputs::reliability_lower, "1 - failure_probability_upper");
    sheet.step(Outputs::reliability_upper, "1 - failure_probability_lower");
}

fn draw(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    /// How many times smaller and larger a test the second chart reaches.
    const REACH: f64 = 30.0;
    let scale = SuccessScale::down_to(output.reliability_lower);
    let limits = |trials: f64, confidence: Probability| {
        let failures = trials * (input.failures / input.trials);
        let failure = binomial_limits(failures, trials, confidence, input.level.claim()).ok();
        let place = |limit: fn(&Limits<Probability>) -> Probability| {
            failure.as_ref().map_or(f64::NAN, |failure| scale.place(limit(failure).complement()))
        };
        Limits {
            lower: place(|failure| failure.upper),
            estimate: place(|failure| failure.estimate),
            upper: place(|failure| failure.lower),
        }
    };
    let by_confidence =
        input.level.chart("The limits against confidence", scale.axis("Reliability"), &|level| {
            limits(input.trials, level)
        });
    sheet.plot(by_confidence.caption("The surer the claim must be, the less it can say."));

    let confidence = input.level.confidence;
    let sizes = log_grid((input.trials / REACH).max(1.0), input.trials * REACH, COSTLY_POINTS);
    let rows: Vec<_> = sizes.into_iter().map(|trials| (trials, limits(trials, confidence))).collect();
    let by_size = Chart::new(
        "The limits against the number of trials",
        Axis::new("Trials").log(),
        scale.axis("Reliability"),
    )
    .caption("With the same share failing, a larger test closes the limits in, but slowly.");
    sheet.plot(limits_chart(by_size, &rows).with_all(marked(input.trials, limits(input.trials, confidence))));
}

#[cfg(test)]
mod tests {
    use crate::testing::run_case;

    #[test]
    fn says_that_the_limits_are_conservative_and_what_a_one_sided_pair_claims() {
        let notes = |changes| run_case("binomial-limits", "handbook-5.8", changes).notes.join(" ");
        assert!(notes("{}").contains("conservative") && notes("{}").contains("only 80%"));
        assert!(!notes(r#"{"interval": "two-sided"}"#).contains("pair"));
    }
}
