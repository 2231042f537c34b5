//! The history, the range-mean matrix, the exceedance spectrum and the damage by range.

use shay_core::rainflow::{Spectrum, for_each_reversal};

use super::super::paper::extent;
use super::tables::BlockRow;
use super::{Inputs, Outputs, Rules};
use crate::prelude::*;

/// A longer history is drawn by the lowest and highest points of half this many stretches.
const MOST_POINTS: usize = 1200;
/// More reversals than this are not marked, and more cycles are not numbered.
const MOST_MARKED: usize = 150;

pub(super) fn draw(input: &Inputs, output: &Outputs, rules: &Rules, spectrum: &Spectrum, sheet: &mut Sheet) {
    sheet.plot(history(input, output, rules, sheet));
    if spectrum.cycles.is_empty() {
        return;
    }
    let bins = (2.0 * output.total_cycles.sqrt()).clamp(12.0, 32.0);
    let ranges = Bins::over(0.0, spectrum.cycles[0].range, bins);
    sheet.plot(matrix(spectrum, rules, ranges, bins, sheet));
    if let Some(blocks) = output
        .tables
        .as_ref()
        .and_then(|tables| tables.spectrum.as_deref())
        .filter(|blocks| !blocks.is_empty())
    {
        sheet.plot(exceedance(input, output, rules, blocks, sheet));
    }
    sheet.plot(by_range(output, spectrum, rules, ranges, sheet));
}

/// Bins of a round width, in the history's unit.
#[derive(Clone, Copy)]
struct Bins {
    start: f64,
    width: f64,
    count: usize,
}

impl Bins {
    /// No more than about `most` of them.
    fn over(least: f64, greatest: f64, most: f64) -> Self {
        let rough = ((greatest - least) / most).max(f64::MIN_POSITIVE);
        let decade = 10.0_f64.powf(rough.log10().floor());
        let width =
            [1.0, 2.0, 2.5, 5.0, 10.0].map(|step| step * decade).into_iter().find(|&width| width >= rough);
        let width = width.unwrap_or(rough);
        let start = (least / width).floor() * width;
        Self { start, width, count: ((greatest - start) / width).ceil().clamp(1.0, most + 2.0) as usize }
    }

    fn index(self, value: f64) -> usize {
        (((value - self.start) / self.width) as usize).min(self.count - 1)
    }

    /// `position` counts bins from the start.
    fn value(self, position: f64) -> f64 {
        self.start + self.width * position
    }
}

fn history(input: &Inputs, output: &Outputs, rules: &Rules, sheet: &Sheet) -> Chart {
    let values = &input.history[..];
    let point = |index: usize| ((index + 1) as f64, rules.unit.to_si(values[index]));
    let thinned = values.len() > MOST_POINTS;
    let shown = if thinned { envelope(values) } else { (0..values.len()).collect() };
    let line = Mark { thinned, ..Mark::line(shown.into_iter().map(point)).tone(Tone::Load).thin() };
    let x_axis = Axis::new("Sample").whole().range(1.0, values.len() as f64);
    let chart = Chart::new("Load history", x_axis, sheet.axis_of("Load", ANY));
    if output.reversals.is_none_or(|reversals| reversals > MOST_MARKED) {
        return chart
            .caption("A lone spike, or a drift in the level, would govern the count. Look for them here.")
            .with(line);
    }
    let (mut marked, mut place) = (Vec::new(), 0);
    for_each_reversal(values, &mut |reversals| {
        for reversal in reversals {
            place += values[place..].iter().position(|value| value == reversal).unwrap_or(0);
            marked.push(point(place));
        }
    });
    chart
        .caption("Only the reversals count. The path between them, and its speed, make no difference.")
        .with(line.label("History"))
        .with(Mark::points(marked).label("Reversals").tone(Tone::Ink).marker(Marker::Circle).thin())
}

/// Where the lowest and highest values of each stretch are, in order.
fn envelope(values: &[f64]) -> Vec<usize> {
    let length = values.len().div_ceil(MOST_POINTS / 2);
    let mut places = Vec::with_capacity(MOST_POINTS);
    for (index, stretch) in values.chunks(length).enumerate() {
        let (mut lowest, mut highest) = (0, 0);
        for (place, &value) in stretch.iter().enumerate() {
            if value < stretch[lowest] {
                lowest = place;
            } else if value > stretch[highest] {
                highest = place;
            }
        }
        places.extend([lowest.min(highest), lowest.max(highest)].map(|place| index * length + place));
    }
    places
}

fn matrix(spectrum: &Spectrum, rules: &Rules, ranges: Bins, most: f64, sheet: &Sheet) -> Chart {
    let (lowest, highest) = extent(&mut spectrum.cycles.iter().map(|cycle| cycle.mean));
    let margin = (0.25 * spectrum.cycles[0].range - 0.5 * (highest - lowest)).max(0.0);
    let means = Bins::over(lowest - margin, highest + margin, most);
    let mut counts = vec![0.0; ranges.count * means.count];
    for cycle in &spectrum.cycles {
        counts[means.index(cycle.mean) * ranges.count + ranges.index(cycle.range)] += cycle.count;
    }
    let cells = counts.into_iter().enumerate().filter(|&(_, count)| count > 0.0).map(|(index, count)| {
        let (row, column) = ((index / ranges.count) as f64, (index % ranges.count) as f64);
        (rules.step_in_si(ranges.value(column + 0.5)), rules.unit.to_si(means.value(row + 0.5)), count)
    });
    let cell = (rules.step_in_si(ranges.width), rules.step_in_si(means.width));
    let mut map = Mark::heat_map(cell, cells).label("Cycles");
    if spectrum.cycles.len() <= MOST_MARKED {
        map.texts = map.values.iter().map(|&count| shay_units::format_number(count, 9)).collect();
    }
    Chart::new("Range-mean matrix", sheet.axis("cycles.range").from_zero(), sheet.axis("cycles.mean"))
        .caption("The cycles are binned for this picture only. The harmful ones lie to the right and towards the top.")
        .with(map)
}

fn exceedance(input: &Inputs, output: &Outputs, rules: &Rules, blocks: &[BlockRow], sheet: &Sheet) -> Chart {
    const FIRST_CYCLE: f64 = 0.1;
    let staircase = |passes: f64| {
        let mut reached = 0.0;
        let mut corners = Vec::new();
        for block in blocks {
            corners.push(((passes * reached).max(FIRST_CYCLE), block.stress));
            reached += block.cycles;
        }
        corners.push(((passes * reached).max(FIRST_CYCLE), 0.0));
        Mark::steps(corners).solid()
    };
    let top = blocks[0].stress.max(input.fatigue_strength.unwrap_or(0.0));
    let x_axis = Axis::new("Cycles at or above this amplitude").log().min(FIRST_CYCLE);
    let y_axis = sheet.axis("cycles.equivalent_amplitude").range(0.0, 1.4 * top);
    let mut chart = Chart::new("Exceedance spectrum", x_axis, y_axis)
        .with(staircase(1.0).label("One pass").tone(Tone::Load).filled());
    let (Some(curve), Some(wear)) = (&rules.curve, &output.wear) else {
        return chart.caption("A few large cycles and many small ones are typical of service.");
    };
    let whole_life = wear.repeats_to_failure * output.total_cycles;
    let mut reach = output.total_cycles.max(input.reference_cycles.unwrap_or(0.0));
    if whole_life.is_finite() && wear.repeats_to_failure > 1.0 {
        reach = reach.max(whole_life);
        chart.push(
            staircase(wear.repeats_to_failure).label("All passes to failure").tone(Tone::Result).dashed(),
        );
    }
    chart.x.max = Some(10.0 * reach);
    let limit = input.endurance_limit.unwrap_or(0.0);
    let mut amplitudes = log_grid(1.4 * top, top / 100.0, 80);
    amplitudes.insert(amplitudes.partition_point(|&amplitude| amplitude > limit), limit);
    let mut points = Vec::new();
    for amplitude in amplitudes {
        let life = curve.life(amplitude / rules.unit.factor());
        // An endless life runs level from the limit to the edge of the chart.
        points.push(if life.is_finite() { (life, amplitude) } else { (10.0 * reach, limit) });
        if life > 10.0 * reach {
            break;
        }
    }
    chart
        .caption("The steps nearest the S-N curve, measured along the cycles axis, do the most damage.")
        .with(Mark::line(points).label("S-N curve").tone(Tone::Strength).solid().backdrop())
}

fn by_range(output: &Outputs, spectrum: &Spectrum, rules: &Rules, ranges: Bins, sheet: &Sheet) -> Chart {
    let total_damage = output.wear.as_ref().map(|wear| wear.damage).filter(|&damage| damage > 0.0);
    let (mut cycles, mut damage) = (vec![0.0; ranges.count], vec![0.0; ranges.count]);
    for cycle in &spectrum.cycles {
        let bin = ranges.index(cycle.range);
        cycles[bin] += cycle.count / output.total_cycles;
        damage[bin] += total_damage.and_then(|total| Some(rules.damage(cycle)? / total)).unwrap_or(0.0);
    }
    let edges: Vec<f64> =
        (0..=ranges.count).map(|edge| rules.step_in_si(ranges.value(edge as f64))).collect();
    let (x_axis, y_axis) = (sheet.axis("cycles.range"), Axis::new("Share").percent().from_zero());
    let counted = Mark::histogram(&edges, &cycles).label("Cycles").tone(Tone::Load);
    if total_damage.is_none() {
        return Chart::new("Cycles by range", x_axis, y_axis).with(counted);
    }
    Chart::new("Damage by range", x_axis, y_axis)
        .caption("Most of the cycles are small, but the few large ones usually do most of the damage.")
        .with(counted.tone(Tone::Muted))
        .with(Mark::histogram(&edges, &damage).label("Damage").tone(Tone::Failure))
}
