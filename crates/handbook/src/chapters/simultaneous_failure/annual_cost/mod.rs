//! `annual-cost`: whether to repair, to replace, or to buy something that lasts.

mod figures;

use shay_core::numeric::at_least;
use shay_core::ownership::{Alternative, Discounting, Payment, Renewal, cheapest_first};

use super::discounting::{Terms, YEAR, explain_renewal_worth, ranks, warn_if_close};
use super::names::Names;
use crate::prelude::*;

/// The cheapest alternatives whose working is written out.
const DETAILED: usize = 3;

inputs! {
    struct Inputs {
        terms: Terms = group(),
        /// Alternatives
        /// A renewal is a replacement or a repair, and costs as much as the first unless you say otherwise. Running costs are for a year.
        alternatives: Vec<Offer> = table().rows(1, 100),
        /// One-off costs
        /// Irregular repairs; or salvage, as a negative cost.
        one_off_costs: Vec<OneOff> = table().rows(0, 1000).optional(),
    }
}

inputs! {
    struct Offer {
        /// Name
        name: String = label().aliases(&["alternative", "option"]),
        /// First cost
        first_cost: f64 = quantity(Money).at_least(0.0).symbol("P").aliases(&["price"]),
        /// Renewed every
        renewal_interval: Option<f64> = quantity(Time).symbol("t").aliases(&["life", "interval"]),
        /// Renewal cost
        renewal_cost: Option<f64> = quantity(Money).at_least(0.0).symbol("R"),
        /// Running cost
        running_cost: f64 = quantity(Money).at_least(0.0).symbol("c").or(0.0),
    }
}

inputs! {
    struct OneOff {
        /// Alternative
        alternative: String = label().aliases(&["name"]),
        /// Time
        time: f64 = quantity(Time).at_least(0.0).symbol("t"),
        /// Cost
        cost: f64 = quantity(Money).signed().symbol("C"),
    }
}

outputs! {
    struct Outputs {
        /// Cheapest
        cheapest: String = plain().headline(),
        /// Its annual cost
        best_annual_cost: f64 = result(Money).symbol("A").headline(),
        /// Capital recovery factor
        /// The yearly payment that repays one unit over the horizon.
        capital_recovery_factor: f64 = plain().symbol("f"),
        /// Alternatives
        alternatives: Vec<Priced> = plain(),
    }
}

outputs! {
    struct Priced {
        /// Name
        name: String = plain(),
        /// Rank
        rank: usize = plain(),
        /// Annual cost
        annual_cost: f64 = result(Money).symbol("A"),
        /// Present cost
        present_cost: f64 = result(Money).symbol("V"),
        /// Renewals
        renewals: f64 = plain().symbol("k").may_be_infinite(),
        /// Cost margin
        /// How much more could be paid for it today before it loses.
        cost_margin: Option<f64> = result(Money).symbol("M"),
        /// Break-even renewal cost
        /// Negative if even free renewals would not win.
        break_even_renewal_cost: Option<f64> = result(Money).symbol("R_b"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("annual-cost", "Repair or replace", solve)
        .question("Repair, replace, or buy something that lasts: which costs least a year?")
        .keywords(&["equivalent annual cost", "life-cycle cost", "net present value", "NPV", "replacement analysis", "capital recovery", "total cost of ownership"])
        .assumes(&[
            "Lives and costs are certain, and the alternatives give the same service.",
            "Renewals fall strictly before the horizon, and life that is left at the horizon earns no credit.",
            "Running costs are paid at the end of each year.",
        ])
        .source(sources::RAO, "chapter 2")
        .related("life-combinations", "Builds the alternatives for you, from a choice of lives for each component.")
        .related("improvement-return", "Whether a change that cuts failures pays for itself.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let discounting = input.terms.discounting()?;
    let alternatives = alternatives(input)?;
    let costs: Vec<f64> =
        alternatives.iter().map(|alternative| alternative.present_cost(&discounting)).collect();
    let order = cheapest_first(&costs);
    let (ranks, recovery) = (ranks(&order), discounting.capital_recovery_factor());
    let priced = |(row, alternative): (usize, &Alternative)| {
        let cost_margin = order.iter().find(|&&rival| rival != row).map(|&rival| costs[rival] - costs[row]);
        Priced {
            name: input.alternatives[row].name.clone(),
            rank: ranks[row],
            annual_cost: recovery * costs[row],
            present_cost: costs[row],
            renewals: alternative.renewal.map_or(0.0, |renewal| discounting.renewals(renewal.interval)),
            cost_margin,
            break_even_renewal_cost: cost_margin
                .and_then(|margin| alternative.break_even_renewal_cost(&discounting, margin)),
        }
    };
    let output = Outputs {
        cheapest: input.alternatives[order[0]].name.clone(),
        best_annual_cost: recovery * costs[order[0]],
        capital_recovery_factor: recovery,
        alternatives: alternatives.iter().enumerate().map(priced).collect(),
    };
    warn_if_close(order.iter().map(|&row| costs[row]), sheet);
    warn(input, &discounting, sheet);
    if sheet.explains() {
        let ranked: Vec<_> = order
            .iter()
            .map(|&row| figures::Entry {
                row,
                name: &input.alternatives[row].name,
                alternative: &alternatives[row],
            })
            .collect();
        explain(input, &discounting, &ranked, &output, sheet);
        figures::draw(&ranked, &discounting, sheet);
    }
    Ok(output)
}

fn alternatives(input: &Inputs) -> Result<Vec<Alternative>, Refusal> {
    let names = Names::new(
        input.alternatives.iter().map(|offer| offer.name.as_str()).collect(),
        Inputs::alternatives,
        Offer::name,
    )?;
    let alternative = |offer: &Offer| Alternative {
        first_cost: offer.first_cost,
        renewal: offer.renewal_interval.map(|interval| Renewal {
            interval: interval / YEAR,
            cost: offer.renewal_cost.unwrap_or(offer.first_cost),
        }),
        running_cost: offer.running_cost,
        one_off_costs: Vec::new(),
    };
    let mut alternatives: Vec<Alternative> = input.alternatives.iter().map(alternative).collect();
    for (row, one_off) in input.one_off_costs.iter().enumerate() {
        let owner = names.row_of(&one_off.alternative, (Inputs::one_off_costs, row, OneOff::alternative))?;
        if input.terms.horizon.is_some_and(|horizon| !at_least(horizon, one_off.time)) {
            return Err(Refusal::at(
                Inputs::one_off_costs.cell(row, OneOff::time),
                "A cost at {@} falls after the horizon of {horizon}.",
            ));
        }
        alternatives[owner].one_off_costs.push(Payment { time: one_off.time / YEAR, cost: one_off.cost });
    }
    Ok(alternatives)
}

fn warn(input: &Inputs, discounting: &Discounting, sheet: &mut Sheet) {
    let is_cut_short = |offer: &&Offer| {
        offer
            .renewal_interval
            .is_some_and(|interval| !at_least(0.5, discounting.unused_fraction(interval / YEAR)))
    };
    if let Some(offer) = input.alternatives.iter().find(is_cut_short) {
        sheet.warn(say!("At the horizon, “{}” has more than half of its last interval unused, and gets no credit for it. Enter a salvage value, or try another horizon.", &offer.name));
    }
    if let Some(offer) = input
        .alternatives
        .iter()
        .find(|offer| offer.renewal_cost.is_some() && offer.renewal_interval.is_none())
    {
        sheet.warn(say!("“{}” has a renewal cost but no interval, so it is never renewed.", &offer.name));
    }
}

fn explain(
    input: &Inputs,
    discounting: &Discounting,
    ranked: &[figures::Entry],
    output: &Outputs,
    sheet: &mut Sheet,
) {
    sheet.summary(match ranked.get(1) {
        Some(next) => say!(
            "“{cheapest}” costs {best_annual_cost} a year, against {} for “{}”.",
            Money.of(output.alternatives[next.row].annual_cost),
            next.name
        ),
        None => say!("“{cheapest}” costs {best_annual_cost} a year. Add a row to compare it with another."),
    });
    input.terms.explain_recovery(Outputs::capital_recovery_factor, sheet);
    for &figures::Entry { row, name, alternative } in ranked.iter().take(DETAILED) {
        let (offer, number) = (format!("in.alternatives.{row}"), row + 1);
        let mut formula = format!("{offer}.first_cost");
        if let Some(renewal) = alternative.renewal.filter(|_| output.alternatives[row].renewals > 0.0) {
            let worth = format!("worth_{row}");
            let title = say!("“{}”: the worth now of a unit paid at each renewal", name);
            explain_renewal_worth(
                discounting,
                (&worth, &format!("W_{number}")),
                (&format!("{offer}.renewal_interval"), renewal.interval),
                title,
                sheet,
            );
            let cost =
                if input.alternatives[row].renewal_cost.is_some() { "renewal_cost" } else { "first_cost" };
            formula += &format!(" + {offer}.{cost} * {worth}");
        }
        if alternative.running_cost > 0.0 {
            formula += &format!(" + {offer}.running_cost / capital_recovery_factor");
        }
        let payments: Vec<usize> = (0..input.one_off_costs.len())
            .filter(|&payment| input.one_off_costs[payment].alternative == name)
            .collect();
        if payments.len() > DETAILED {
            let worth = format!("one_offs_{row}");
            sheet.define(
                &worth,
                "One-off costs, discounted",
                result(Money),
                alternative.one_off_worth(discounting),
            );
            formula += &format!(" + {worth}");
        } else {
            for payment in payments {
                formula += &format!(
                    " + one_off_costs.{payment}.cost / (1 + interest_rate)^(one_off_costs.{payment}.time / [1 year])"
                );
            }
        }
        sheet
            .step(Outputs::alternatives.cell(row, Priced::present_cost), formula)
            .titled(say!("“{}”: present cost", name));
        sheet
            .step(
                Outputs::alternatives.cell(row, Priced::annual_cost),
                format!("capital_recovery_factor * alternatives.{row}.present_cost"),
            )
            .titled(say!("“{}”: annual cost", name));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_a_close_call_unused_life_and_an_idle_renewal_cost() {
        let chain = |changes| run_case("annual-cost", "rao-chain-ten-years", changes);
        assert!(chain("{}").warnings.is_empty());
        assert!(chain(r#"{"horizon": "9 year"}"#).warns("“replace” has more than half"));
        assert!(run_case("annual-cost", "rao-section-2.2", "{}").warns("within 1%"));
        assert!(
            chain(r#"{"alternatives": [{"name": "a", "first_cost": 9, "renewal_cost": 2}]}"#)
                .warns("never renewed")
        );
    }

    #[test]
    fn refuses_repeated_names_and_stray_one_off_costs() {
        let chain = |changes| run_case("annual-cost", "rao-chain-ten-years", changes);
        let twins = r#"{"alternatives": [{"name": "a", "first_cost": 1}, {"name": "a", "first_cost": 2}]}"#;
        assert_eq!(chain(twins).refusal().0, "alternatives.1.name");
        let unknown = r#"{"one_off_costs": [{"alternative": "mend", "time": "1 year", "cost": 5}]}"#;
        assert_eq!(chain(unknown).refusal().0, "one_off_costs.0.alternative");
        let late = r#"{"one_off_costs": [{"alternative": "repair", "time": "11 year", "cost": 5}]}"#;
        assert_eq!(chain(late).refusal().0, "one_off_costs.0.time");
    }
}
