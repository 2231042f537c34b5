//! Where the damage comes from, the spectrum beside the S-N curve, and damage against time.

use shay_core::fatigue::SnCurve;
use shay_units::format_number;

use super::{Inputs, Outputs};
use crate::chapters::degradation_fatigue::stress_life::{exceedances, life_grid, sn_chart};
use crate::prelude::*;

/// A longer spectrum is gathered into this many groups.
const MOST_BARS: usize = 10;

pub(super) fn draw(input: &Inputs, curve: Option<&SnCurve>, output: &Outputs, sheet: &mut Sheet) {
    sheet.plot(shares(input, output, sheet));
    if input.spectrum.iter().all(|level| level.stress.is_some()) {
        sheet.plot(spectrum_chart(input, curve, output, sheet));
    }
    if output.damage > 0.0 {
        sheet.plot(accumulation(input, output, sheet));
    }
}

/// The names of the bars, and the bar to which each row belongs.
fn groups(input: &Inputs, sheet: &Sheet) -> (Vec<String>, Vec<usize>) {
    let rows = input.spectrum.len();
    let unit = sheet.unit(Stress);
    if rows <= MOST_BARS {
        let name = |row: usize| {
            input.spectrum[row]
                .stress
                .map_or_else(|| format!("Row {}", row + 1), |stress| sheet.show(Stress.of(stress)))
        };
        return ((0..rows).map(name).collect(), (0..rows).collect());
    }
    let Some(stresses) = input.spectrum.iter().map(|level| level.stress).collect::<Option<Vec<f64>>>() else {
        let size = rows.div_ceil(MOST_BARS);
        let name = |first: usize| format!("Rows {} to {}", first + 1, rows.min(first + size));
        return ((0..rows).step_by(size).map(name).collect(), (0..rows).map(|row| row / size).collect());
    };
    let width = stresses.iter().copied().fold(0.0, f64::max) / MOST_BARS as f64;
    let edge = |bar: usize| format_number(unit.from_si(width * bar as f64), 3);
    let names = (0..MOST_BARS).map(|bar| format!("{} to {} {}", edge(bar), edge(bar + 1), unit.pretty()));
    (names.collect(), stresses.iter().map(|stress| ((stress / width) as usize).min(MOST_BARS - 1)).collect())
}

fn shares(input: &Inputs, output: &Outputs, sheet: &Sheet) -> Chart {
    let (names, bars) = groups(input, sheet);
    let (mut cycles, mut damage) = (vec![0.0; names.len()], vec![0.0; names.len()]);
    for ((level, harm), bar) in input.spectrum.iter().zip(&output.spectrum).zip(bars) {
        cycles[bar] += level.cycles / output.total_cycles;
        damage[bar] += harm.damage_share.unwrap_or(0.0);
    }
    Chart::new("Share of the cycles and of the damage", Axis::new("Share").percent(), Axis::categories(names))
        .caption("A few large cycles often do most of the harm. Easing those buys the most life.")
        .with(Mark::bars(cycles).label("Cycles").tone(Tone::Muted))
        .with(Mark::bars(damage).label("Damage").tone(Tone::Failure))
}

fn spectrum_chart(input: &Inputs, curve: Option<&SnCurve>, output: &Outputs, sheet: &Sheet) -> Chart {
    const TITLE: &str = "The spectrum under the S-N curve";
    let (blocks, label) = match output.blocks_to_failure {
        f64::INFINITY => (1.0, "Cycles in one block"),
        blocks => (blocks, "Cycles in the whole life"),
    };
    let levels = input.spectrum.iter().filter_map(|level| Some((level.stress?, blocks * level.cycles)));
    let staircase = exceedances(levels.collect());
    let own_lives: Vec<Point> =
        input.spectrum.iter().filter_map(|level| level.cycles_to_failure.zip(level.stress)).collect();
    let limit = input.constants.fatigue_limit;
    let chart = match curve {
        Some(curve) => {
            let ends = [staircase.first(), staircase.last()].into_iter().flatten().map(|corner| corner.0);
            let lives: Vec<f64> =
                ends.chain(output.equivalent_cycles).chain(own_lives.iter().map(|point| point.0)).collect();
            let start =
                lives.iter().copied().chain(curve.knee_cycles()).reduce(f64::min).unwrap_or(0.0) / 3.0;
            let mut grid = life_grid(curve, &lives);
            grid.retain(|&life| life >= start);
            sn_chart(TITLE, curve, &grid, sheet)
        }
        None => Chart::new(TITLE, Axis::new("Cycles").log(), sheet.axis_of("Stress", Stress).log())
            .with_all((limit > 0.0).then(|| Mark::y_rule(limit).label("Fatigue limit").tone(Tone::Strength))),
    };
    chart
        .caption("The staircase counts the cycles at or above each stress. The step that comes nearest to its life does most of the damage.")
        .with(Mark::line(staircase).solid().label(label).tone(Tone::Load))
        .with_all((!own_lives.is_empty()).then(|| Mark::points(own_lives).label("Lives as given").tone(Tone::Strength)))
        .with_all(output.equivalent_cycles.zip(output.equivalent_stress).map(|(life, stress)| Mark::working_point(life, stress).label("Equivalent")))
}

fn accumulation(input: &Inputs, output: &Outputs, sheet: &Sheet) -> Chart {
    let (title, axis, end) = match output.life {
        Some(life) => ("Damage against time", sheet.axis(Outputs::life).label("Time in service"), life),
        None => ("Damage against service", Axis::new("Blocks"), output.blocks_to_failure),
    };
    Chart::new(title, axis, Axis::new("Damage"))
        .caption("Every block adds the same damage.")
        .with(
            Mark::line(sample(0.0, 1.15 * end, |service| input.critical_damage * service / end))
                .tone(Tone::Result),
        )
        .with(Mark::y_rule(input.critical_damage).label("Failure").tone(Tone::Failure))
        .with(Mark::working_point(end, input.critical_damage))
}
