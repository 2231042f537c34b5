//! The combinations ranked and mapped, and the winner's renewals in time.

use shay_core::ownership::{Combination, LifeOption, LifeStudy, Policy};
use shay_units::format_number;

use crate::chapters::simultaneous_failure::discounting::{YEAR, renewal_times, years_shown};
use crate::prelude::*;

const MOST_BARS: usize = 12;
/// Of a heat map's side, and of a timeline's rows.
const MOST_ROWS: usize = 20;

/// `order` runs from the cheapest combination up.
pub(super) fn draw(
    study: &LifeStudy,
    names: &[String],
    combinations: &[Combination],
    order: &[usize],
    sheet: &mut Sheet,
) {
    let unit = sheet.unit(Time);
    let life = |option: &LifeOption| format_number(unit.from_si(option.life * YEAR), 3);
    let ranked: Vec<&Combination> = order.iter().take(MOST_BARS).map(|&row| &combinations[row]).collect();
    let name =
        |combination: &&Combination| combination.options.iter().map(life).collect::<Vec<_>>().join(", ");
    let bars = |simultaneous, label, tone| {
        let places = (0..)
            .map(f64::from)
            .zip(&ranked)
            .filter(|(_, combination)| combination.simultaneous == simultaneous);
        let bars: Vec<Point> =
            places.map(|(place, combination)| (place, combination.annual_cost())).collect();
        (!bars.is_empty()).then(|| Mark::bars_at(bars).stacked().label(label).tone(tone))
    };
    let title = if order.len() > MOST_BARS {
        "The twelve cheapest combinations"
    } else {
        "The combinations, cheapest first"
    };
    sheet.plot(
        Chart::new(title, Axis::new("Annual cost"), Axis::categories(ranked.iter().map(name)).label(format!("Lives ({})", unit.pretty())))
            .caption("Each bar is named by its components' lives, in order, and takes the cheaper of repair and replacement.")
            .with_all(bars(true, "Parts fail together", Tone::Result))
            .with_all(bars(false, "Lives are staggered", Tone::Muted)),
    );

    if let [first, second] = &study.components[..]
        && first.len().max(second.len()) <= MOST_ROWS
    {
        let axis = |options: &[LifeOption], name| {
            Axis::categories(options.iter().map(life)).label(format!("Life of {name} ({})", unit.pretty()))
        };
        let cells = combinations.iter().enumerate().map(|(index, combination)| {
            ((index % second.len()) as f64, (index / second.len()) as f64, combination.annual_cost())
        });
        let costs = combinations.iter().map(|combination| format_number(combination.annual_cost(), 4));
        sheet.plot(
            Chart::new("Annual cost for each pair of lives", axis(second, &names[1]), axis(first, &names[0]))
                .caption("The cheapest pair is outlined.")
                .with(
                    Mark::heat_map((1.0, 1.0), cells).texts(costs).highlight(order[0]).label("Annual cost"),
                ),
        );
    }
    sheet.plot(timeline(study, names, ranked[0], sheet));
}

fn timeline(study: &LifeStudy, names: &[String], best: &Combination, sheet: &Sheet) -> Chart {
    let years =
        years_shown(&study.discounting, best.options.iter().map(|option| option.life).fold(0.0, f64::max));
    let (mut service, mut renewals) = (Vec::new(), Vec::new());
    for (row, option) in (0..).map(f64::from).zip(best.options.iter().take(MOST_ROWS)) {
        let interval = if best.policy == Policy::Replace { best.shortest_life() } else { option.life };
        service.push((row, 0.0, years * YEAR));
        renewals.extend(renewal_times(interval, years).map(|time| (time * YEAR, row)));
    }
    Chart::new(
        "Renewals of the cheapest design",
        sheet.axis_of("Time in service", Time),
        Axis::categories(names.iter().take(MOST_ROWS)),
    )
    .caption(match best.policy {
        Policy::None => "Every part lasts to the horizon, so nothing is renewed.",
        Policy::Repair => "Each part is changed as it wears out.",
        Policy::Replace => "The whole item is replaced when its first part wears out.",
    })
    .with(Mark::x_ranges(service).tone(Tone::Strength))
    .with_all(
        (!renewals.is_empty()).then(|| {
            Mark::points(renewals).marker(Marker::Diamond).bold().label("Renewal").tone(Tone::Failure)
        }),
    )
    .with_all(study.discounting.horizon.is_finite().then(|| Mark::x_rule(years * YEAR).label("Horizon")))
}
