//! `life-combinations`: the cheapest life for each component, and whether they then fail together.

mod figures;

use shay_core::ownership::{Combination, LifeOption, LifeStudy, Policy, cheapest_first};

use super::discounting::{Terms, YEAR, explain_renewal_worth, ranks, warn_if_close};
use crate::prelude::*;

const MOST_COMBINATIONS: usize = 10_000;
const MOST_COMPONENTS: usize = 100;
/// With more components than this, the working gives their sums only.
const DETAILED: usize = 4;

choice! {
    enum Upkeep {
        /// No renewal
        None = "none",
        /// Repair
        Repair = "repair",
        /// Replace
        Replace = "replace",
    }
}

impl From<Policy> for Upkeep {
    fn from(policy: Policy) -> Self {
        match policy {
            Policy::None => Self::None,
            Policy::Repair => Self::Repair,
            Policy::Replace => Self::Replace,
        }
    }
}

inputs! {
    struct Inputs {
        terms: Terms = group(),
        /// Options
        /// A row for each life that a component can be bought with.
        options: Vec<Offer> = table(),
        /// Assembly cost
        /// Paid with each whole item.
        assembly_cost: f64 = quantity(Money).at_least(0.0).symbol("C_a").or(0.0).heading("Other costs"),
        /// Repair cost
        /// Paid for each part changed, on top of its price. Include the downtime.
        repair_cost: f64 = quantity(Money).at_least(0.0).symbol("C_r").or(0.0),
        /// Repair facility, a year
        /// Paid only if parts are repaired.
        facility_cost: f64 = quantity(Money).at_least(0.0).symbol("c_f").or(0.0),
        /// Running cost, a year
        running_cost: f64 = quantity(Money).at_least(0.0).symbol("c").or(0.0),
    }
}

inputs! {
    struct Offer {
        /// Component
        component: String = label().aliases(&["part", "name"]),
        /// Life
        life: f64 = quantity(Time).symbol("t"),
        /// Cost
        cost: f64 = quantity(Money).at_least(0.0).symbol("C").aliases(&["price"]),
    }
}

outputs! {
    struct Outputs {
        /// Least annual cost
        best_annual_cost: f64 = result(Money).symbol("A").headline(),
        /// Best lives
        /// In the order of the components.
        best_lives: Vec<f64> = result(Time).headline(),
        /// They fail together
        best_is_simultaneous: bool = plain(),
        /// Best policy
        best_policy: Upkeep = plain(),
        /// Least cost with equal lives
        best_simultaneous_cost: Option<f64> = result(Money),
        /// Least cost with staggered lives
        best_staggered_cost: Option<f64> = result(Money),
        /// Components
        components: Vec<String> = plain(),
        /// Number of combinations
        combination_count: usize = plain(),
        /// Combinations
        combinations: Option<Vec<Priced>> = plain(),
    }
}

outputs! {
    struct Priced {
        /// Lives
        lives: Vec<f64> = result(Time),
        /// Rank
        rank: usize = plain(),
        /// Annual cost
        annual_cost: f64 = result(Money).symbol("A"),
        /// Policy
        policy: Upkeep = plain(),
        /// Fail together
        simultaneous: bool = plain(),
        /// First cost
        first_cost: f64 = result(Money).symbol("P"),
        /// A year, if repaired
        repair_annual_cost: f64 = result(Money).symbol("A_repair"),
        /// A year, if replaced
        replace_annual_cost: f64 = result(Money).symbol("A_replace"),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("life-combinations", "Choosing component lives", solve)
        .question("Which lives for its components make an item cheapest to own, and do they then fail together?")
        .keywords(&["one-hoss shay", "design life", "matched lives", "throwaway", "repair or discard", "planned replacement"])
        .assumes(&[
            "Each part lasts exactly its stated life. Real lives scatter widely: see [how finely a life can be set](fatigue-sizing).",
            "Either each worn part is changed by itself, or the whole item is replaced at its first failure, whichever costs less.",
            "Renewals fall strictly before the horizon, and life that is left at the horizon earns no credit.",
            "There may be up to 100 components and 10,000 combinations.",
        ])
        .source(sources::RAO, "Tables 1 to 4")
        .related("annual-cost", "Compares a few alternatives that you describe yourself, with one-off costs and salvage.")
        .related("assembly-optimum", "Shares size among parts whose lives scatter, for a reliability at least cost.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let (components, study) = study(input)?;
    let combinations: Vec<Combination> = study.combinations().collect();
    let costs: Vec<f64> = combinations.iter().map(Combination::annual_cost).collect();
    let order = cheapest_first(&costs);
    let best = &combinations[order[0]];
    let lives =
        |combination: &Combination| combination.options.iter().map(|option| option.life * YEAR).collect();
    let least = |simultaneous| {
        order.iter().find(|&&row| combinations[row].simultaneous == simultaneous).map(|&row| costs[row])
    };
    let priced = |(combination, rank): (&Combination, usize)| Priced {
        lives: lives(combination),
        rank,
        annual_cost: combination.annual_cost(),
        policy: combination.policy.into(),
        simultaneous: combination.simultaneous,
        first_cost: combination.first_cost,
        repair_annual_cost: combination.repair_annual_cost,
        replace_annual_cost: combination.replace_annual_cost,
    };
    let output = Outputs {
        best_annual_cost: best.annual_cost(),
        best_lives: lives(best),
        best_is_simultaneous: best.simultaneous,
        best_policy: best.policy.into(),
        best_simultaneous_cost: least(true),
        best_staggered_cost: least(false),
        components,
        combination_count: combinations.len(),
        combinations: sheet
            .wants(Outputs::combinations)
            .then(|| combinations.iter().zip(ranks(&order)).map(priced).collect()),
    };
    warn_if_close(order.iter().map(|&row| costs[row]), sheet);
    sheet.note("Lives are taken as certain.");
    if sheet.explains() {
        explain(input, &study, best, &output, sheet);
        figures::draw(&study, &output.components, &combinations, &order, sheet);
    }
    Ok(output)
}

/// The components' names, in order of first appearance, and their options.
fn study(input: &Inputs) -> Result<(Vec<String>, LifeStudy), Refusal> {
    let (mut names, mut components) = (Vec::new(), Vec::<Vec<LifeOption>>::new());
    for offer in &input.options {
        let option = LifeOption { life: offer.life / YEAR, cost: offer.cost };
        match names.iter().position(|name| *name == offer.component) {
            Some(index) => components[index].push(option),
            None if names.len() == MOST_COMPONENTS => {
                return Err(Refusal::at(
                    Inputs::options,
                    say!("There may be at most {} components.", MOST_COMPONENTS),
                ));
            }
            None => {
                names.push(offer.component.clone());
                components.push(vec![option]);
            }
        }
    }
    let &Inputs { assembly_cost, repair_cost, facility_cost, running_cost, .. } = input;
    let study = LifeStudy {
        discounting: input.terms.discounting()?,
        components,
        assembly_cost,
        repair_cost,
        facility_cost,
        running_cost,
    };
    if study.combination_count() > MOST_COMBINATIONS {
        let message = say!(
            "These options make more than {} combinations. Drop the least promising ones.",
            MOST_COMBINATIONS
        );
        return Err(Refusal::at(Inputs::options, message));
    }
    Ok((names, study))
}

fn explain(input: &Inputs, study: &LifeStudy, best: &Combination, output: &Outputs, sheet: &mut Sheet) {
    let lives = if best.simultaneous {
        "The cheapest design gives every part the same life"
    } else {
        "The cheapest design staggers the lives"
    };
    let upkeep = match best.policy {
        Policy::None => "and needs no renewal",
        Policy::Repair => "and changes each part as it wears out",
        Policy::Replace => "and is replaced whole at its first failure",
    };
    sheet.summary(say!("{}, {}. It costs {best_annual_cost} a year.", lives, upkeep));

    let discounting = &study.discounting;
    sheet.define(
        "recovery",
        "Capital recovery factor",
        plain().symbol("f"),
        discounting.capital_recovery_factor(),
    );
    input.terms.explain_recovery("recovery", sheet);
    sheet.remark("Every combination is costed in the same way. This is the cheapest.");
    let row_of = |(name, option): (&String, &LifeOption)| {
        let is_chosen = |offer: &Offer| {
            offer.component == *name && offer.life / YEAR == option.life && offer.cost == option.cost
        };
        input.options.iter().position(is_chosen).unwrap_or(0)
    };
    let rows: Vec<usize> = output.components.iter().zip(&best.options).map(row_of).collect();
    let is_detailed = rows.len() <= DETAILED;
    sheet.define("first", "First cost", result(Money).symbol("P"), best.first_cost);
    if is_detailed {
        sheet.step(
            "first",
            rows.iter().fold(String::from("assembly_cost"), |sum, row| format!("{sum} + options.{row}.cost")),
        );
    }
    if best.policy == Policy::None {
        sheet.step(Outputs::best_annual_cost, "recovery * first + running_cost");
        return;
    }

    let (mut repairs, mut shortest) = (String::new(), 0);
    for (&row, option) in rows.iter().zip(&best.options) {
        let is_shortest = option.life == best.shortest_life();
        if discounting.renewals(option.life) > 0.0 && (is_detailed || (is_shortest && repairs.is_empty())) {
            let title =
                say!("{}: the worth now of a unit paid at each renewal", &input.options[row].component);
            let life = format!("options.{row}.life");
            explain_renewal_worth(
                discounting,
                (&format!("worth_{row}"), &format!("W_{}", row + 1)),
                (&life, option.life),
                title,
                sheet,
            );
            repairs += &format!(" + (options.{row}.cost + repair_cost) * worth_{row}");
            shortest = if is_shortest { row } else { shortest };
        }
    }
    sheet.define(
        "repaired",
        "Annual cost if parts are changed",
        result(Money).symbol("A_repair"),
        best.repair_annual_cost,
    );
    sheet.define(
        "replaced",
        "Annual cost if the whole is replaced",
        result(Money).symbol("A_replace"),
        best.replace_annual_cost,
    );
    if is_detailed {
        sheet.step("repaired", format!("recovery * (first{repairs}) + facility_cost + running_cost"));
    }
    sheet.step("replaced", format!("recovery * first * (1 + worth_{shortest}) + running_cost"));
    sheet.step(Outputs::best_annual_cost, "min(repaired, replaced)");
}

#[cfg(test)]
mod tests {
    use shay_schema::Report;

    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_a_close_call() {
        assert!(run_case("life-combinations", "rao-tables-2-3-assembly-100", "{}").warns("within 1%"));
        assert!(run_case("life-combinations", "rao-tables-2-3-assembly-500", "{}").warnings.is_empty());
    }

    fn with_components(count: usize) -> Report {
        let offer = |index: usize| {
            format!(r#"{{"component": "{}", "life": "{} year", "cost": {index}}}"#, index / 2, 1 + index % 2)
        };
        let options: Vec<String> = (0..2 * count).map(offer).collect();
        run_case(
            "life-combinations",
            "life-combinations-endless",
            &format!(r#"{{"options": [{}]}}"#, options.join(",")),
        )
    }

    #[test]
    fn takes_many_combinations_up_to_its_limit() {
        assert_eq!(with_components(6).si("combination_count"), 64.0);
        assert_eq!(with_components(14).refusal().0, "options");
        assert_eq!(with_components(90).refusal().0, "options");
    }
}
