//! What makes up each annual cost, when it is paid, and how the choice turns on the terms.

use shay_core::numeric::first_where;
use shay_core::ownership::{Alternative, Discounting};
use shay_units::format_number;

use crate::chapters::simultaneous_failure::discounting::{renewal_times, years_shown};
use crate::prelude::*;

const MOST_BARS: usize = 12;
const MOST_CURVES: usize = 6;

/// An alternative, with its name and its row in the table.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub row: usize,
    pub name: &'a str,
    pub alternative: &'a Alternative,
}

/// `ranked` runs from the cheapest up.
pub(super) fn draw(ranked: &[Entry], discounting: &Discounting, sheet: &mut Sheet) {
    sheet.plot(breakdown(&ranked[..ranked.len().min(MOST_BARS)], discounting));
    // In the order of the table, so that each keeps its place and colour as the ranks change.
    let shown: Vec<Entry> = (0..ranked.len())
        .filter_map(|row| ranked.iter().take(MOST_CURVES).find(|entry| entry.row == row))
        .copied()
        .collect();
    let events = shown.iter().flat_map(|entry| {
        let payments = entry.alternative.one_off_costs.iter().map(|payment| payment.time / 2.0);
        payments.chain(entry.alternative.renewal.map(|renewal| renewal.interval))
    });
    let years = years_shown(discounting, events.reduce(f64::max).filter(|&time| time > 0.0).unwrap_or(4.0));
    sheet.plot(cash_flows(&shown, years));

    let (rate, horizon) = (discounting.interest_rate, discounting.horizon);
    let by_horizon = sensitivity(
        &shown,
        Axis::new("Horizon, in years"),
        (0.25 * years, 2.0 * years),
        horizon,
        &|horizon| Discounting { horizon, ..*discounting },
    );
    let rates = (if horizon.is_finite() { 0.0 } else { rate.min(0.002) }, (2.0 * rate).clamp(0.2, 1.0));
    let by_rate = sensitivity(&shown, Axis::new("Interest rate").percent(), rates, rate, &|interest_rate| {
        Discounting { interest_rate, ..*discounting }
    });
    sheet.plot(
        Figure::beside("How the choice depends on the horizon and on interest")
            .caption("The lowest curve wins, and a diamond marks each change of winner. A curve jumps where the horizon takes in one more payment.")
            .with(by_horizon)
            .with(by_rate),
    );
}

fn breakdown(ranked: &[Entry], discounting: &Discounting) -> Chart {
    let recovery = discounting.capital_recovery_factor();
    // A bar carries its own total, but receipts stand on the other side of the axis.
    let name = |entry: &Entry| {
        if entry.alternative.one_off_worth(discounting) < 0.0 {
            format!("{}: {} net", entry.name, format_number(entry.alternative.annual_cost(discounting), 4))
        } else {
            entry.name.into()
        }
    };
    let part = |label, series, worth: &dyn Fn(&Alternative) -> f64| {
        let costs: Vec<f64> = ranked.iter().map(|entry| recovery * worth(entry.alternative)).collect();
        costs
            .iter()
            .any(|&cost| cost != 0.0)
            .then(|| Mark::bars(costs).stacked().label(label).tone(Tone::Series(series)))
    };
    Chart::new(
        "What each alternative costs a year",
        Axis::new("Annual cost"),
        Axis::categories(ranked.iter().map(name)),
    )
    .caption("Every payment is spread over the years of service, with interest. The cheapest is at the top.")
    .with_all(part("First cost", 0, &|alternative| alternative.first_cost))
    .with_all(part("Renewals", 1, &|alternative| alternative.worth_of_renewals(discounting)))
    .with_all(part("Running", 2, &|alternative| alternative.running_cost / recovery))
    .with_all(part("One-off", 3, &|alternative| alternative.one_off_worth(discounting)))
}

fn cash_flows(shown: &[Entry], years: f64) -> Figure {
    let payments = |alternative: &Alternative| {
        let mut payments = vec![(0.0, alternative.first_cost)];
        if let Some(renewal) = alternative.renewal {
            payments.extend(renewal_times(renewal.interval, years).map(|time| (time, renewal.cost)));
        }
        payments.extend(alternative.one_off_costs.iter().map(|payment| (payment.time, payment.cost)));
        payments
    };
    let largest = shown
        .iter()
        .flat_map(|entry| {
            payments(entry.alternative)
                .into_iter()
                .map(|payment| payment.1)
                .chain([entry.alternative.running_cost])
        })
        .fold(0.0, f64::max);
    let mut figure = Figure::stacked("When the money is paid").caption(
        "Arrows are single payments, before discounting. A shaded strip is the running cost of each year.",
    );
    for (series, &Entry { name, alternative, .. }) in shown.iter().enumerate() {
        let running = [0.0, years].map(|time| (time, alternative.running_cost));
        figure = figure.with(
            Chart::new(
                name,
                Axis::new("Years").range(-0.03 * years, 1.03 * years),
                Axis::new("Cost").from_zero().max(1.15 * largest),
            )
            .with_all((alternative.running_cost > 0.0).then(|| Mark::line(running).filled().muted()))
            .with(Mark::arrows(payments(alternative)).tone(Tone::Series(series))),
        );
    }
    figure
}

/// Annual costs as one of the terms varies over `range`.
fn sensitivity(
    shown: &[Entry],
    axis: Axis,
    range: (f64, f64),
    present: f64,
    terms: &dyn Fn(f64) -> Discounting,
) -> Chart {
    const MOST_CHANGES: usize = 12;
    let cost = |index: usize, x: f64| shown[index].alternative.annual_cost(&terms(x));
    let winner = |x: f64| {
        (1..shown.len()).fold(0, |best, index| if cost(index, x) < cost(best, x) { index } else { best })
    };
    let grid = linear_grid(range.0, range.1, 121);
    let changes: Vec<Point> = grid
        .windows(2)
        .filter(|pair| winner(pair[0]) != winner(pair[1]))
        .take(MOST_CHANGES)
        .map(|pair| first_where(&|x| winner(x) != winner(pair[0]), pair[0], pair[1]))
        .map(|x| (x, cost(winner(x), x)))
        .collect();
    let curve = |(index, entry): (usize, &Entry)| {
        Mark::line(grid.iter().map(|&x| (x, cost(index, x)))).label(entry.name).tone(Tone::Series(index))
    };
    Chart::new("", axis, Axis::new("Annual cost"))
        .with_all(shown.iter().enumerate().map(curve))
        .with_all(present.is_finite().then(|| Mark::x_rule(present).label("As given").muted()))
        .with_all(
            (!changes.is_empty()).then(|| Mark::points(changes).marker(Marker::Diamond).tone(Tone::Ink)),
        )
}
