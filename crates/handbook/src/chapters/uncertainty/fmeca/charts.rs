//! The charts of `fmeca`: the Pareto chart, the severity-occurrence grid and the criticality matrix.

use shay_core::ownership::cheapest_first;

use super::{Class, Inputs, Outputs, Ranked};
use crate::prelude::*;

const MOST_BARS: usize = 15;
const WORST_RATING: usize = 10;

pub(super) fn draw(input: &Inputs, output: &Outputs, sheet: &mut Sheet) {
    sheet.plot(pareto(input, output));
    sheet.plot(grid(&output.results));
    if output.items.iter().any(|item| item.criticality > 0.0) {
        sheet.plot(matrix(output));
    }
}

/// On its side, since the names of modes are long.
fn pareto(input: &Inputs, output: &Outputs) -> Chart {
    let mut rows = cheapest_first(&output.results.iter().map(|mode| mode.rank as f64).collect::<Vec<_>>());
    let title = match rows.len() {
        ..=MOST_BARS => "Modes by priority number".into(),
        _ => format!("Modes by priority number: the first {MOST_BARS}"),
    };
    rows.truncate(MOST_BARS);
    let names = Axis::categories(rows.iter().map(|&row| input.modes[row].title()));
    let mut chart = Chart::new(title, Axis::new("Risk priority number"), names)
        .caption("The shading starts at the priority limit. In brackets is the share of the total that this mode and those above it hold.");
    for (flagged, label, tone) in [(true, "Flagged", Tone::Failure), (false, "Not flagged", Tone::Muted)] {
        let (mut bars, mut texts, mut so_far) = (Vec::new(), Vec::new(), 0);
        for (place, mode) in rows.iter().map(|&row| &output.results[row]).enumerate() {
            so_far += mode.risk_priority;
            if mode.flagged == flagged {
                let percent = (100.0 * so_far as f64 / output.total_risk_priority as f64).round() as usize;
                bars.push((place as f64, mode.risk_priority as f64));
                texts.push(format!("{} ({percent}%)", mode.risk_priority));
            }
        }
        chart.push(Mark::bars_at(bars).texts(texts).label(label).tone(tone));
    }
    chart.with(Mark::x_span(input.priority_limit, f64::INFINITY).tone(Tone::Failure))
}

fn grid(modes: &[Ranked]) -> Chart {
    let mut rows_in = vec![Vec::new(); WORST_RATING * WORST_RATING];
    for (row, mode) in modes.iter().enumerate() {
        rows_in[(mode.severity - 1) * WORST_RATING + mode.occurrence - 1].push(row + 1);
    }
    let cell = |index: usize| {
        let (severity, occurrence) = ((index / WORST_RATING + 1) as f64, (index % WORST_RATING + 1) as f64);
        (severity, occurrence, severity * occurrence)
    };
    let text = |rows: &Vec<usize>| match rows[..] {
        [] => String::new(),
        [row @ ..100] => format!("#{row}"),
        _ => rows.len().to_string(),
    };
    let mut cells = Mark::heat_map((1.0, 1.0), (0..rows_in.len()).map(cell)).texts(rows_in.iter().map(text));
    cells.highlighted.extend((0..rows_in.len()).filter(|&index| !rows_in[index].is_empty()));
    let ratings = |label| {
        Axis::new(label).ticks((1..=WORST_RATING).map(|rating| (rating as f64, rating.to_string())).collect())
    };
    Chart::new("Severity against occurrence", ratings("Severity"), ratings("Occurrence"))
        .caption("An outlined cell gives its mode's row (#), or the number of modes in it. Detection is left out: it does not make a failure rarer or milder.")
        .with(cells.label("Severity × occurrence").tone(Tone::Failure))
}

fn matrix(output: &Outputs) -> Chart {
    let column = |class: Class| (Class::ALL.len() - 1 - class as usize) as f64;
    let modes =
        output.results.iter().filter_map(|mode| Some((column(mode.severity_class), mode.criticality?)));
    let items = output.items.iter().map(|item| (column(item.severity_class), item.criticality));
    let modes: Vec<Point> = modes.collect();
    let modes_apart = (modes.len() > output.items.len())
        .then(|| Mark::points(modes).marker(Marker::Ring).muted().label("One mode"));
    Chart::new(
        "Criticality matrix",
        Axis::categories(Class::ALL.iter().rev().map(|class| class.label())).label("Severity class"),
        Axis::new("Criticality (expected failures)").log(),
    )
    .caption("The nearer to the top right, the more urgent.")
    .with_all(modes_apart)
    .with(
        Mark::points(items)
            .marker(Marker::Circle)
            .tone(Tone::Failure)
            .label("An item's total")
            .texts(output.items.iter().map(|item| &item.item)),
    )
}
