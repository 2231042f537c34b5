//! `spares`: the stock that sees a fleet through a resupply period, and the cost of holding it.

use shay_core::costs::SparesDemand;

use crate::prelude::*;

/// Enough stock levels for a chart. Past this, only some are drawn.
const MAX_LEVELS: f64 = 60.0;

inputs! {
    struct Inputs {
        /// Systems in the fleet
        fleet_size: Option<f64> = count().symbol("N"),
        /// Failure rate
        /// Of one part while it runs.
        failure_rate: Option<f64> = quantity(FailureRate).symbol("λ"),
        /// Resupply time
        /// The calendar time that the stock must cover.
        resupply_time: Option<f64> = quantity(Time).symbol("t"),
        /// Parts in each system
        parts_per_system: f64 = count().symbol("n").or(1.0),
        /// Duty
        /// The fraction of calendar time that is spent running.
        duty: f64 = number().at_most(1.0).symbol("d").or(1.0),
        /// Confidence
        /// The chance wanted of not running out.
        confidence: Probability = fraction().symbol("C").or(0.95),
        /// Stock to judge
        /// In place of the required stock. With a unit cost, it may be given without a fleet.
        stock: Option<f64> = count().at_least(0.0).symbol("s").heading("Stock and cost"),
        /// Unit cost
        unit_cost: Option<f64> = quantity(Money).at_least(0.0).symbol("c"),
        /// Carrying rate
        /// What a year of holding the stock costs, as a fraction of its value.
        carrying_rate: f64 = number().at_least(0.0).symbol("i").or(0.0).slider(0.0, 0.5),
    }
}

outputs! {
    struct Outputs {
        cover: Option<Cover> = plain(),
        holding: Option<Holding> = plain(),
    }
}

outputs! {
    struct Cover {
        /// Required stock
        required_stock: u64 = plain().symbol("s_C").headline(),
        /// Chance of not running out
        no_shortage_probability: Probability = plain().symbol("P").headline(),
        /// Chance of running out
        shortage_probability: Probability = plain().symbol("Q"),
        /// Expected demand
        expected_demand: f64 = plain().symbol("m"),
        /// Expected shortage
        /// The mean number of calls that find no spare.
        expected_shortage: f64 = plain().symbol("E"),
    }
}

outputs! {
    struct Holding {
        /// First year's cost
        /// Buying the stock, and holding it for a year.
        first_year_cost: f64 = result(Money).symbol("K_1").headline(),
        /// Stock value
        stock_value: f64 = result(Money).symbol("V").headline(),
        /// Yearly carrying cost
        annual_carrying_cost: f64 = result(Money).symbol("K").headline(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("spares", "Spares", solve)
        .question("How many spares does a fleet need to get through a resupply period, and what does holding them cost?")
        .keywords(&["spare parts", "inventory", "stock-out", "Poisson", "provisioning", "lead time", "service level"])
        .assumes(&[
            "Failures come at a constant rate and independently, so the demand in a period is Poisson.",
            "Each failure takes one spare. Nothing is repaired or delivered until the period ends.",
            "Spares do not fail on the shelf.",
        ])
        .source(sources::HANDBOOK, "appendix, for the cost of holding stock")
        .related("system-failure-rate", "A predicted failure rate to start from.")
        .related("chi-square-limits", "An upper limit on a rate that comes from few failures.")
        .related("weibull-equivalent", "How the returns grow from year to year when parts wear.")
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let demand = demand(input)?;
    let required = demand.map(|demand| demand.required_stock(input.confidence));
    let stock = Inputs::stock.need(input.stock.or(required))?;
    if let Some(required) = required {
        sheet.warn_if(
            stock < required,
            "A stock of {stock} is below the {required_stock} needed for {confidence:%} confidence.",
        );
        sheet.warn_if(
            stock > 2.0 * required + 2.0,
            "A stock of {stock} is far above the {required_stock} needed. It ties up money in parts that may never be used.",
        );
        sheet.note("Parts that wear out together do not arrive as a Poisson stream, and need a larger stock at that age.");
    }
    if sheet.explains() {
        explain(input, demand.is_some(), stock, sheet);
        if let Some(demand) = demand {
            sheet.plot(demand_chart(demand, stock));
        }
        sheet.plot(stock_figure(input, demand, stock));
    }
    let cover = demand.zip(required).map(|(demand, required)| Cover {
        required_stock: required as u64,
        no_shortage_probability: demand.no_shortage(stock),
        shortage_probability: demand.no_shortage(stock).complement(),
        expected_demand: demand.mean,
        expected_shortage: demand.expected_shortage(stock),
    });
    Ok(Outputs { cover, holding: holding(input, stock) })
}

/// `None` when only the cost of a given stock is asked for.
fn demand(input: &Inputs) -> Result<Option<SparesDemand>, Refusal> {
    let has_no_fleet = input.fleet_size.or(input.failure_rate).or(input.resupply_time).is_none();
    if has_no_fleet && input.stock.and(input.unit_cost).is_some() {
        return Ok(None);
    }
    let parts = Inputs::fleet_size.need(input.fleet_size)? * input.parts_per_system;
    let each =
        Inputs::failure_rate.need(input.failure_rate)? * Inputs::resupply_time.need(input.resupply_time)?;
    let mean = parts * input.duty * each;
    if mean > SparesDemand::LARGEST_MEAN {
        return Err(Refusal::at(
            Inputs::fleet_size,
            "The expected demand is above the limit of ten million. Check {@:name}, the failure rate and their units.",
        ));
    }
    Ok(Some(SparesDemand { mean }))
}

fn holding(input: &Inputs, stock: f64) -> Option<Holding> {
    let stock_value = stock * input.unit_cost?;
    let annual_carrying_cost = stock_value * input.carrying_rate;
    Some(Holding { first_year_cost: stock_value + annual_carrying_cost, stock_value, annual_carrying_cost })
}

fn explain(input: &Inputs, has_demand: bool, stock: f64, sheet: &mut Sheet) {
    sheet.summary(match (has_demand, input.stock) {
        (false, _) => "A stock of {stock} costs {stock_value} to buy, and {annual_carrying_cost} a year to hold.",
        (true, Some(_)) => "The mean demand in {resupply_time} is {expected_demand:3}. A stock of {stock} lasts in {no_shortage_probability:%} of such periods.",
        (true, None) => "The mean demand in {resupply_time} is {expected_demand:3}. To be {confidence:%} sure of not running out, hold a stock of {required_stock}.",
    });
    sheet.define("held", "Stock held", plain().symbol("s"), stock);
    sheet.step(Cover::expected_demand, "fleet_size * parts_per_system * duty * failure_rate * resupply_time");
    if has_demand {
        sheet.remark("The required stock is the least for which the Poisson probability of that many calls or fewer reaches {confidence:%}. It is {required_stock}.");
    }
    sheet.step(Cover::no_shortage_probability, "F_Poisson(held, expected_demand)");
    sheet.step(Cover::shortage_probability, "1 - no_shortage_probability");
    sheet.step(
        Cover::expected_shortage,
        "expected_demand * (1 - F_Poisson(held - 1, expected_demand)) - held * shortage_probability",
    );
    sheet.step(Holding::stock_value, "held * unit_cost");
    sheet.step(Holding::annual_carrying_cost, "carrying_rate * stock_value");
    sheet.step(Holding::first_year_cost, "stock_value + annual_carrying_cost");
}

/// Evenly spaced whole numbers that cover the likely demand and this stock.
fn levels(demand: Option<SparesDemand>, stock: f64) -> Vec<f64> {
    let (low, high) = demand.map_or((0.0, 2.0 * stock + 2.0), |SparesDemand { mean }| {
        let reach = 4.0 * mean.sqrt();
        ((mean - reach).min(stock - 1.0).max(0.0).floor(), (mean + reach + 3.0).max(stock + 2.0))
    });
    let step = ((high - low) / MAX_LEVELS).ceil().max(1.0);
    (0..=((high - low) / step).ceil() as u32).map(|index| low + step * f64::from(index)).collect()
}

fn demand_chart(demand: SparesDemand, stock: f64) -> Chart {
    let counts = levels(Some(demand), demand.mean.round());
    let bars = |is_met: bool| {
        let kept = counts.iter().filter(|&&count| (count <= stock) == is_met);
        let points: Vec<Point> = kept.map(|&count| (count, demand.chance_of(count))).collect();
        let no_values = vec![""; points.len()];
        (!points.is_empty()).then(|| Mark::bars_at(points).texts(no_values))
    };
    Chart::new(
        "Demand in one resupply period",
        Axis::new("Spares called for").whole(),
        Axis::new("Probability").percent(),
    )
    .caption(if counts[1] - counts[0] > 1.0 {
        "The tail beyond the stock is the chance of running out. Only some of the counts are drawn."
    } else {
        "The bars beyond the stock make up the chance of running out."
    })
    .with_all(bars(true).map(|bars| bars.label("Met from stock").tone(Tone::Strength)))
    .with_all(bars(false).map(|bars| bars.label("Stock runs out").tone(Tone::Failure)))
    .with(Mark::x_rule(stock + 0.5).label(format!("Stock of {}", crate::message::plain_number(stock))))
}

fn stock_figure(input: &Inputs, demand: Option<SparesDemand>, stock: f64) -> Figure {
    let levels = levels(demand, stock);
    let panel = |axis: Axis, value: &dyn Fn(f64) -> f64, tone| {
        Chart::new("", Axis::new("Stock").whole(), axis)
            .with(Mark::line(levels.iter().map(|&level| (level, value(level)))).tone(tone))
            .with(Mark::working_point(stock, value(stock)))
    };
    let mut figure = Figure::stacked("What each spare buys").caption(
        "Each spare costs the same. Past the mean demand, each removes less risk than the one before.",
    );
    match demand {
        Some(demand) => {
            let shortage = |level| demand.no_shortage(level).complement().value();
            let allowed =
                Mark::y_rule(input.confidence.complement().value()).label("Allowed").tone(Tone::Target);
            let axis = Axis::new("Chance of running out").log().floor(1e-9).max(1.0);
            figure = figure.with(panel(axis, &shortage, Tone::Failure).with(allowed));
        }
        None => {
            figure = Figure::stacked("Cost against stock")
                .caption("Give a fleet, a failure rate and a resupply time to see the risk of running out.")
        }
    }
    if input.unit_cost.is_some() {
        let cost = |level| holding(input, level).map_or(f64::NAN, |holding| holding.first_year_cost);
        figure = figure.with(panel(Axis::new("First year's cost"), &cost, Tone::Result));
    }
    figure
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run_case};

    #[test]
    fn warns_of_too_little_stock_and_of_far_too_much() {
        let required = run_case("spares", "spares-fleet", "{}").si("required_stock");
        let holding = |stock: f64| run_case("spares", "spares-fleet", &format!(r#"{{"stock": {stock}}}"#));
        assert!(holding(required).warnings.is_empty() && holding(2.0 * required + 2.0).warnings.is_empty());
        assert!(holding(required - 1.0).warns("is below"));
        assert!(holding(2.0 * required + 3.0).warns("far above"));
    }

    #[test]
    fn the_fleet_is_given_whole_or_not_at_all() {
        let costed = |changes| run_case("spares", "handbook-table-a3-stock", changes);
        assert!(!costed("{}").has("required_stock"));
        assert_eq!(costed(r#"{"fleet_size": 3}"#).refusal().0, "failure_rate");
        assert_eq!(costed(r#"{"unit_cost": null}"#).refusal().0, "fleet_size");
        assert_eq!(run_case("spares", "spares-fleet", r#"{"fleet_size": 1e9}"#).refusal().0, "fleet_size");
    }
}
