//! The figures of `test-rounds`.

use super::bx;
use super::test_rounds::{Inputs, Round};
use crate::prelude::*;

/// Only the latest rounds and rows are drawn, so that each can be told apart.
const MAX_ROUNDS: usize = 8;
const MAX_ROWS: usize = 24;

pub(super) fn draw(input: &Inputs, rounds: &[Round], sheet: &mut Sheet) {
    let rounds = &rounds[rounds.len().saturating_sub(MAX_ROUNDS)..];
    sheet.plot(progress_chart(input, rounds, sheet));
    sheet.plot(weibull_chart(input, rounds));
    sheet.plot(timeline(input, rounds));
}

fn progress_chart(input: &Inputs, rounds: &[Round], sheet: &Sheet) -> Chart {
    let placed = || (0..).map(f64::from).zip(rounds);
    let shown =
        Mark::line(placed().map(|(at, round)| (at, round.demonstrated_cycles))).marker(Marker::Circle);
    let likeliest: Vec<Point> =
        placed().filter_map(|(at, round)| Some((at, round.estimated_cycles?))).collect();
    let life = Axis::new(format!("{} life, in cycles of use", bx(input.target_fraction))).log();
    Chart::new(
        "Life shown by each round",
        Axis::categories(rounds.iter().map(|round| &round.name)).label("Round"),
        life,
    )
    .caption("A round passes when its lower bound, not its likeliest life, is above the target.")
    .with(Mark::y_rule(input.target_cycles).label("Target").tone(Tone::Target))
    .with(shown.label(sheet.text("Shown with {confidence:%} confidence")).tone(Tone::Result))
    .with_all(
        (!likeliest.is_empty())
            .then(|| Mark::points(likeliest).label("Likeliest").marker(Marker::Ring).tone(Tone::Ink)),
    )
}

fn weibull_chart(input: &Inputs, rounds: &[Round]) -> Chart {
    let hazard = -input.target_fraction.complement().ln();
    let (low, high) = (hazard.min(0.1) / 10.0, (2.0 * hazard).max(2.3));
    let line = |(index, round): (usize, &Round)| {
        let point = |level: f64| {
            let cycles = round.demonstrated_cycles * (level / hazard).powf(input.shape.recip());
            (cycles, Probability::surviving(level).complement().value())
        };
        Mark::line(log_grid(low, high, 25).into_iter().map(point))
            .label(&round.name)
            .tone(Tone::Series(index))
    };
    Chart::new("Each round on Weibull paper", Axis::new("Cycles in use").log(), Axis::new("Fraction failed").weibull())
        .caption("Each line is a round's lower bound on life. It meets the target if it passes to the right of the target's point.")
        .with_all(rounds.iter().enumerate().map(line))
        .with(Mark::working_point(input.target_cycles, input.target_fraction.value()).label("Target").tone(Tone::Ink))
}

fn timeline(input: &Inputs, rounds: &[Round]) -> Chart {
    let of_round = |round: &Round| {
        input.observations.iter().filter(|units| units.round == round.name).collect::<Vec<_>>()
    };
    let all: Vec<_> = rounds.iter().flat_map(of_round).collect();
    let rows = &all[all.len().saturating_sub(MAX_ROWS)..];
    let names = rows.iter().map(|units| match units.count {
        1.0 => units.round.clone(),
        count => format!("{} × {count}", units.round),
    });
    let lines = |has_failed: bool| {
        let kept = (0..).map(f64::from).zip(rows).filter(|(_, units)| units.has_failed() == has_failed);
        let ranges: Vec<_> = kept.map(|(at, units)| (at, 0.0, units.cycles)).collect();
        (!ranges.is_empty()).then(|| Mark::x_ranges(ranges))
    };
    let mut caption = String::from(
        "A cross is a failure. An arrow is a unit that was still working when it was taken off.",
    );
    if rows.len() < input.observations.len() {
        caption += &format!(" The last {} rows are shown.", rows.len());
    }
    Chart::new("Each unit on test", Axis::new("Test cycles").from_zero(), Axis::categories(names))
        .caption(caption)
        .with(
            Mark::x_rule(input.target_cycles / input.acceleration_factor)
                .label("One target life")
                .tone(Tone::Target),
        )
        .with_all(lines(true).map(|lines| lines.marker(Marker::Cross).label("Failed").tone(Tone::Failure)))
        .with_all(
            lines(false).map(|lines| lines.marker(Marker::RunOut).label("Survived").tone(Tone::Strength)),
        )
}
