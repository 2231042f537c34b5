//! `improvement-return`: whether a reliability improvement pays for itself, and how soon.

use shay_core::costs::Improvement;
use shay_core::numeric::at_least;
use shay_core::pareto::Pareto;

use crate::prelude::*;

inputs! {
    struct Cost {
        /// Cost
        name: String = label().aliases(&["item", "activity", "description", "category"]),
        /// Before
        before: f64 = quantity(Money).at_least(0.0).symbol("b").aliases(&["cost before", "current", "baseline", "old"]),
        /// After
        /// Left empty, it scales with the failure rate.
        after: Option<f64> = quantity(Money).at_least(0.0).symbol("a").aliases(&["cost after", "improved", "proposed", "new"]),
        /// Burden
        /// A factor for overhead, which multiplies both costs.
        burden_factor: f64 = number().symbol("f").or(1.0).aliases(&["overhead", "overhead factor"]),
    }
}

inputs! {
    struct Saving {
        /// Saving
        name: String = label().aliases(&["item", "activity", "description"]),
        /// Amount
        amount: f64 = quantity(Money).at_least(0.0).symbol("o").aliases(&["value", "total"]),
    }
}

inputs! {
    struct Inputs {
        /// Investment
        /// Paid at the start, in any one currency.
        investment: f64 = quantity(Money).symbol("I"),
        /// Number of periods
        /// A period is whatever span the costs cover, such as a year.
        period_count: f64 = count().symbol("N").or(1.0).slider(1.0, 20.0),
        /// Discount rate
        /// For one period.
        discount_rate: f64 = number().at_least(0.0).symbol("i").or(0.0).slider(0.0, 0.3),
        /// Costs in each period
        costs: Vec<Cost> = table(),
        /// Failure rate before
        /// Needed when a cost has no figure for after.
        failure_rate_before: Option<f64> = quantity(FailureRate).symbol("λ_b"),
        /// Failure rate after
        failure_rate_after: Option<f64> = quantity(FailureRate).at_least(0.0).symbol("λ_a"),
        /// One-time savings
        /// Received at the start.
        one_time_savings: Vec<Saving> = table().optional(),
    }
}

outputs! {
    struct Outputs {
        /// Net present value
        net_present_value: f64 = result(Money).symbol("NPV").headline(),
        /// Benefit-cost ratio
        /// The Handbook calls this the return on investment.
        benefit_cost_ratio: f64 = plain().symbol("BCR").headline(),
        /// Periods to pay back
        /// Without discounting.
        payback_periods: f64 = plain().symbol("N_p").may_be_infinite().headline(),
        /// Return on investment
        /// Net of the investment.
        return_on_investment: f64 = result(Percent).symbol("ROI"),
        /// Total benefit
        total_benefit: f64 = result(Money).symbol("B"),
        /// Cost before
        cost_before: f64 = result(Money).symbol("C_b"),
        /// Cost after
        cost_after: f64 = result(Money).symbol("C_a"),
        /// Saving in each period
        saving_per_period: f64 = result(Money).symbol("S"),
        /// One-time savings
        one_time_total: f64 = result(Money).symbol("O"),
        /// Costs with their burden
        burdened_costs: Vec<BurdenedCost> = plain(),
    }
}

outputs! {
    struct BurdenedCost {
        /// Cost
        name: String = plain(),
        /// Before
        before: f64 = result(Money).symbol("C_b"),
        /// After
        after: f64 = result(Money).symbol("C_a"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("improvement-return", "Return on an improvement", solve)
        .question("Does a reliability improvement pay for itself, and how soon?")
        .keywords(&["ROI", "NPV", "payback", "business case", "warranty cost", "cost-benefit", "overhead"])
        .assumes(&[
            "The investment and the one-time savings fall at the start, and the same saving at the end of each period.",
            "A cost with no figure for after is in proportion to the failure rate.",
            "Tax and inflation are left out, and the payback is not discounted.",
        ])
        .source(sources::HANDBOOK, "appendix")
        .related("failure-pareto", "Finds which causes the cost comes from.")
        .related("annual-cost", "Compares alternatives with different lives by their yearly cost.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let costs = input.costs.iter().map(|cost| burdened(cost, input)).collect::<Result<Vec<_>, _>>()?;
    let improvement = Improvement {
        investment: input.investment,
        one_time_saving: input.one_time_savings.iter().fold(0.0, |total, saving| total + saving.amount),
        cost_before: costs.iter().map(|cost| cost.before).sum(),
        cost_after: costs.iter().map(|cost| cost.after).sum(),
        discount_rate: input.discount_rate,
    };
    let (benefit, net) =
        (improvement.benefit(input.period_count), improvement.net_present_value(input.period_count));
    let payback = improvement.payback_periods();
    sheet.warn_if(
        net < 0.0,
        "The net present value is negative: over the periods counted, the improvement does not pay.",
    );
    if !at_least(input.period_count, payback) {
        sheet.warn(if payback.is_finite() {
            "Payback takes {payback_periods:3} periods, which is more than the {period_count} counted."
        } else {
            "Nothing is saved from period to period, so the investment is never paid back."
        });
    }
    if sheet.explains() {
        sheet.summary(match payback {
            _ if net < 0.0 => "The savings are worth {total_benefit}, which falls short of the {investment} invested.",
            0.0 => "The savings are worth {benefit_cost_ratio:3} times the investment, and the one-time savings alone repay it.",
            _ => "The savings are worth {benefit_cost_ratio:3} times the investment, and before discounting they repay it in {payback_periods:2} periods.",
        });
        explain(input, payback, sheet);
        sheet.plot(cost_chart(&costs));
        sheet.plot(cash_chart(&improvement, input.period_count));
    }
    Ok(Outputs {
        net_present_value: net,
        benefit_cost_ratio: benefit / input.investment,
        payback_periods: payback,
        return_on_investment: net / input.investment,
        total_benefit: benefit,
        cost_before: improvement.cost_before,
        cost_after: improvement.cost_after,
        saving_per_period: improvement.saving(),
        one_time_total: improvement.one_time_saving,
        burdened_costs: costs,
    })
}

fn burdened(cost: &Cost, input: &Inputs) -> Result<BurdenedCost, Refusal> {
    let rate = |name, rate: Option<f64>| {
        rate.ok_or_else(|| {
            Refusal::at(
                name,
                say!(
                    "“{}” has no cost for after. Fill that in, or give {@:name} to scale it by.",
                    &cost.name
                ),
            )
        })
    };
    let after = match cost.after {
        Some(after) => after,
        None => {
            let before = rate(Inputs::failure_rate_before, input.failure_rate_before)?;
            cost.before * (rate(Inputs::failure_rate_after, input.failure_rate_after)? / before)
        }
    };
    Ok(BurdenedCost {
        name: cost.name.clone(),
        before: cost.burden_factor * cost.before,
        after: cost.burden_factor * after,
    })
}

fn explain(input: &Inputs, payback: f64, sheet: &mut Sheet) {
    if let Some(row) = input.costs.iter().position(|cost| cost.after.is_none()) {
        let formula = format!(
            "costs.{row}.burden_factor * costs.{row}.before * (failure_rate_after / failure_rate_before)"
        );
        sheet.step(Outputs::burdened_costs.cell(row, BurdenedCost::after), formula).titled(say!(
            "“{}” after the improvement, as for each row without a figure",
            &input.costs[row].name
        ));
    }
    sheet.step(Outputs::cost_before, "sum(costs.burden_factor * costs.before)");
    sheet.step(Outputs::cost_after, "sum(burdened_costs.after)");
    sheet.step(Outputs::saving_per_period, "cost_before - cost_after");
    let savings = input.one_time_savings.iter();
    if let Some(largest) = savings.max_by(|one, other| one.amount.total_cmp(&other.amount)) {
        sheet
            .step(Outputs::one_time_total, "sum(one_time_savings.amount)")
            .titled(say!("One-time savings, of which the largest is “{}”", &largest.name));
    }
    let periods = if input.discount_rate > 0.0 {
        "((1 - (1 + discount_rate)^(-period_count)) / discount_rate)"
    } else {
        "period_count"
    };
    sheet.step(Outputs::total_benefit, format!("one_time_total + saving_per_period * {periods}"));
    sheet.step(Outputs::net_present_value, "total_benefit - investment");
    sheet.step(Outputs::benefit_cost_ratio, "total_benefit / investment");
    sheet.step(Outputs::return_on_investment, "benefit_cost_ratio - 1");
    if payback > 0.0 && payback.is_finite() {
        sheet.step(Outputs::payback_periods, "(investment - one_time_total) / saving_per_period");
    }
}

/// The largest costs first, with a long tail gathered into one pair of bars.
fn cost_chart(costs: &[BurdenedCost]) -> Chart {
    const MAX_ROWS: usize = 12;
    const MAX_ROWS_WITH_VALUES: usize = 6;
    let sizes: Vec<f64> = costs.iter().map(|cost| cost.before.max(cost.after)).collect();
    let ranked: Vec<&BurdenedCost> = match Pareto::of(&sizes) {
        Some(pareto) => pareto.ranks.iter().map(|rank| &costs[rank.index]).collect(),
        None => costs.iter().collect(),
    };
    let (head, tail) = ranked.split_at(if costs.len() > MAX_ROWS { MAX_ROWS - 1 } else { costs.len() });
    let others = (!tail.is_empty()).then(|| BurdenedCost {
        name: format!("{} others", tail.len()),
        before: tail.iter().map(|cost| cost.before).sum(),
        after: tail.iter().map(|cost| cost.after).sum(),
    });
    let rows = || head.iter().copied().chain(&others);
    let bars = |amount: fn(&BurdenedCost) -> f64| {
        let bars = Mark::bars(rows().map(amount));
        if costs.len() > MAX_ROWS_WITH_VALUES { bars.texts(rows().map(|_| "")) } else { bars }
    };
    Chart::new(
        "Costs before and after",
        Axis::new("Cost in each period"),
        Axis::categories(rows().map(|cost| &cost.name)),
    )
    .caption("The gaps between the bars add up to the saving in each period.")
    .with(bars(|cost| cost.before).label("Before").tone(Tone::Load))
    .with(bars(|cost| cost.after).label("After").tone(Tone::Strength))
}

fn cash_chart(improvement: &Improvement, periods: f64) -> Chart {
    const MAX_POINTS: f64 = 40.0;
    let line = |from: f64, to: f64| {
        let grid =
            linear_grid(from, to, (to - from).min(MAX_POINTS) as usize + 1).into_iter().map(f64::round);
        Mark::line(grid.map(|period| (period, improvement.net_present_value(period))))
    };
    // A payback that is not far beyond the periods counted is brought into view.
    let beyond = Some(improvement.payback_periods().ceil() + 1.0)
        .filter(|&end| end > periods + 1.0 && end < 5.0 * periods + 10.0);
    Chart::new(
        "Cumulative discounted cash",
        Axis::new("Period").whole(),
        Axis::new("Present value").from_zero(),
    )
    .caption(
        "The line starts at the one-time savings less the investment. Above zero, the improvement has paid.",
    )
    .with(Mark::y_rule(0.0).label("Break-even").tone(Tone::Target))
    .with(line(0.0, periods).marker(Marker::Circle).tone(Tone::Result))
    .with_all(beyond.map(|end| line(periods, end).label("If the saving goes on").tone(Tone::Result).dashed()))
    .with(Mark::working_point(periods, improvement.net_present_value(periods)).label("Net present value"))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_a_loss_and_of_a_late_payback() {
        let project = |changes| run_case("improvement-return", "improvement-return-discounted", changes);
        assert!(project("{}").warnings.is_empty());
        let dear_money = project(r#"{"discount_rate": 0.5}"#);
        assert!(dear_money.warns("is negative") && !dear_money.warns("Payback"));
        assert!(project(r#"{"period_count": 2}"#).warns("more than the 2 counted"));
        assert!(
            run_case("improvement-return", "improvement-return-never-pays", "{}").warns("never paid back")
        );
    }

    #[test]
    fn asks_for_the_rate_that_is_missing() {
        let report =
            run_case("improvement-return", "handbook-table-a3-scaled", r#"{"failure_rate_after": null}"#);
        assert_eq!(report.refusal().0, "failure_rate_after");
    }
}
