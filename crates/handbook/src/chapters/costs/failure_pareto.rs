//! `failure-pareto`: the few causes behind most of the failures, or most of their cost.

use shay_core::numeric::at_least;
use shay_core::pareto::{Pareto, Rank};

use crate::prelude::*;
use crate::shared::pareto::{named_amounts, pareto_chart};

/// With fewer failures than this the order is largely chance.
const FEWEST_TO_RANK: f64 = 20.0;

choice! {
    enum RankBy {
        /// Count
        Count = "count",
        /// Cost
        Cost = "cost",
    }
}

inputs! {
    struct Cause {
        /// Cause
        name: String = label().aliases(&["failure mode", "mode", "category", "reason", "defect", "description", "item"]),
        /// Count
        /// Percentages will also do.
        count: f64 = number().at_least(0.0).symbol("n").aliases(&["failures", "frequency", "occurrences", "number", "quantity", "qty", "n"]),
        /// Cost of each
        cost_each: Option<f64> = quantity(Money).at_least(0.0).symbol("c").aliases(&["unit cost", "cost per failure", "each"]),
    }
}

inputs! {
    struct Inputs {
        /// Causes
        causes: Vec<Cause> = table(),
        /// Rank by
        rank_by: RankBy = choice().or("count"),
        /// Share to account for
        threshold: f64 = number().at_most(1.0).or(0.8).slider(0.05, 1.0),
    }
}

outputs! {
    struct Outputs {
        /// Leading causes
        /// The fewest that together reach the share asked for.
        leading_causes: Vec<String> = plain(),
        /// Causes to tackle
        leading_count: usize = plain().symbol("k").headline(),
        /// Their share
        leading_share: f64 = result(Percent).symbol("S").headline(),
        /// Total count
        total_count: f64 = plain().symbol("N"),
        /// Total cost
        total_cost: Option<f64> = result(Money).symbol("C"),
        /// Ranking
        ranking: Vec<RankedCause> = plain(),
    }
}

outputs! {
    struct RankedCause {
        /// Cause
        name: String = plain(),
        /// Count
        count: f64 = plain().symbol("n"),
        /// Cost
        cost: Option<f64> = result(Money).symbol("C"),
        /// Share
        share: f64 = result(Percent).symbol("s"),
        /// Cumulative share
        cumulative_share: f64 = result(Percent),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("failure-pareto", "Pareto of failures", solve)
        .question("Which few causes account for most of the failures, or of their cost?")
        .keywords(&["80/20", "vital few", "root cause", "pie chart", "field returns", "defects"])
        .assumes(&[
            "Each failure is counted under one cause.",
            "Counts and costs say nothing of danger. Deal with a cause that can hurt someone whatever its rank.",
        ])
        .source(sources::HANDBOOK, "appendix")
        .related("system-failure-rate", "Ranks parts by their predicted rates, before there are failures to count.")
        .related("fmeca", "Ranks failure modes by their severity as well as their frequency.")
        .related("improvement-return", "Whether removing a cause would pay.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let counts: Vec<f64> = input.causes.iter().map(|cause| cause.count).collect();
    let costs: Option<Vec<f64>> =
        input.causes.iter().map(|cause| Some(cause.count * cause.cost_each?)).collect();
    let unpriced = input.causes.iter().position(|cause| cause.cost_each.is_none());
    let amounts = match (input.rank_by, &costs) {
        (RankBy::Count, _) => &counts,
        (RankBy::Cost, Some(costs)) => costs,
        (RankBy::Cost, None) => {
            let row = unpriced.unwrap_or_default();
            return Err(Refusal::at(
                Inputs::causes.cell(row, Cause::cost_each),
                say!(
                    "Ranking by cost needs a cost in every row, and “{}” has none.",
                    &input.causes[row].name
                ),
            ));
        }
    };
    let pareto = Pareto::of(amounts)
        .ok_or_else(|| Refusal::at(Inputs::causes, "The total is 0, so there is nothing to rank."))?;
    let leading = pareto.leading(input.threshold);
    let total_count = counts.iter().sum();
    sheet.warn_if(
        !at_least(total_count, FEWEST_TO_RANK),
        "With a total count of only {total_count}, the order is largely chance. Collect 20 failures or more before trusting it.",
    );
    let name = |index: usize| input.causes[index].name.clone();
    if sheet.explains() {
        if costs.is_none() && input.causes.iter().any(|cause| cause.cost_each.is_some()) {
            sheet.note("Costs are shown only when every row has one.");
        }
        explain(input, &name(leading[0].index), leading.len(), sheet);
        draw(input, &named_amounts(&pareto, &name), leading.len(), sheet);
    }
    let row = |rank: &Rank| RankedCause {
        name: name(rank.index),
        count: counts[rank.index],
        cost: costs.as_ref().map(|costs| costs[rank.index]),
        share: rank.share,
        cumulative_share: rank.cumulative_share,
    };
    Ok(Outputs {
        leading_causes: leading.iter().map(|rank| name(rank.index)).collect(),
        leading_count: leading.len(),
        leading_share: leading[leading.len() - 1].cumulative_share,
        total_count,
        total_cost: costs.as_ref().map(|costs| costs.iter().sum()),
        ranking: pareto.ranks.iter().map(row).collect(),
    })
}

fn explain(input: &Inputs, first: &str, leading: usize, sheet: &mut Sheet) {
    const MAX_TERMS: usize = 6;
    let (whole, column) =
        if input.rank_by == RankBy::Count { ("failures", "count") } else { ("cost", "cost") };
    sheet.summary(match leading {
        1 => say!("“{}” alone accounts for {leading_share:3} of the {}.", first, whole),
        _ => say!(
            "{leading_count} of the {} causes, led by “{}”, account for {leading_share:3} of the {}.",
            input.causes.len(),
            first,
            whole
        ),
    });
    sheet.step(Outputs::total_count, "sum(causes.count)");
    sheet.step(Outputs::total_cost, "sum(causes.count * causes.cost_each)");
    sheet.remark(
        "The causes are put in order, and taken from the top until their share reaches {threshold:%}.",
    );
    if leading <= MAX_TERMS {
        let terms: Vec<String> = (0..leading).map(|row| format!("ranking.{row}.{column}")).collect();
        sheet
            .step(Outputs::leading_share, format!("({}) / total_{column}", terms.join(" + ")))
            .titled("Share of the leading causes");
    }
}

fn draw(input: &Inputs, amounts: &[(String, f64)], leading: usize, sheet: &mut Sheet) {
    let measure = if input.rank_by == RankBy::Count { "Failures" } else { "Cost" };
    sheet.plot(
        pareto_chart(&format!("{measure} by cause"), Axis::new(measure), amounts, leading)
            .caption(
                "The darker bars are the leading causes: the fewest that take the line up to the threshold.",
            )
            .with(Mark::y_rule(input.threshold).label("Threshold").tone(Tone::Target).on_right()),
    );
    sheet.plot(
        Pie::new("Shares of the whole", amounts.to_vec()).caption(
            "Draw it again at each stage of a product's life: the largest slice should keep changing.",
        ),
    );
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run};

    #[test]
    fn warns_of_a_small_count_and_gives_costs_only_for_a_whole_column() {
        let pareto = |wear: u8, dirt: u8| {
            let rows = format!(
                r#"{{"name": "wear", "count": {wear}, "cost_each": 5}}, {{"name": "dirt", "count": {dirt}}}"#
            );
            run("failure-pareto", &format!(r#"{{"causes": [{rows}]}}"#))
        };
        assert!(pareto(15, 5).warnings.is_empty());
        assert!(pareto(15, 4).warns("largely chance"));
        assert!(!pareto(15, 5).has("total_cost") && !pareto(15, 5).has("ranking.0.cost"));
        assert_eq!(pareto(0, 0).refusal().0, "causes");
    }
}
