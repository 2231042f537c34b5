//! The blocks on the S-N curve, the paths of Marco-Starkey damage, and damage against area.

use shay_core::fatigue::{DamageRule, LoadSequence};

use super::{Inputs, Outputs};
use crate::chapters::degradation_fatigue::stress_life::{life_grid, sn_chart};
use crate::prelude::*;

const MOST_CURVES: usize = 6;
const MOST_STEPS: usize = 80;

pub(super) fn draw(input: &Inputs, sequence: &LoadSequence, output: &Outputs, sheet: &mut Sheet) {
    if output.marco_starkey_damage.is_some() && output.miner_damage > 0.0 {
        sheet.plot(paths(sequence, sheet));
    }
    sheet.plot(spectrum(sequence, output, sheet));
    sheet.plot(against_area(input, sequence, output, sheet));
}

fn spectrum(sequence: &LoadSequence, output: &Outputs, sheet: &Sheet) -> Chart {
    let blocks = &output.blocks;
    let grid = life_grid(
        sequence.curve,
        &blocks.iter().flat_map(|block| [block.total_cycles, block.life_cycles]).collect::<Vec<_>>(),
    );
    let (first, last) = (grid[0], grid[grid.len() - 1]);
    let gap = (f64::NAN, f64::NAN);
    let applied =
        blocks.iter().flat_map(|block| [(first, block.stress), (block.total_cycles, block.stress), gap]);
    let left = blocks.iter().flat_map(|block| {
        [(block.total_cycles, block.stress), (block.life_cycles.min(last), block.stress), gap]
    });
    let ends = blocks.iter().map(|block| (block.total_cycles, block.stress));
    sn_chart("The blocks against the S-N curve", sequence.curve, &grid, sheet)
        .caption("Each numbered bar is the cycles applied at one stress. By itself it would cause failure on reaching the curve.")
        .with(Mark::line(left).muted().dotted())
        .with(Mark::line(applied).solid().bold().label("Cycles applied").tone(Tone::Load))
        .with(Mark::points(ends).marker(Marker::Circle).texts((1..=blocks.len()).map(|number| number.to_string())).tone(Tone::Load))
}

fn paths(sequence: &LoadSequence, sheet: &Sheet) -> Chart {
    let path = |sequence: &LoadSequence| {
        let mut points = Vec::new();
        for step in sequence.marco_starkey_steps().take(MOST_STEPS).take_while(|step| step.start_ratio < 1.0)
        {
            let end = step.end_ratio.min(1.0);
            let count = 2 + (30.0 * (end - step.start_ratio)) as usize;
            points.extend(
                linear_grid(step.start_ratio, end, count)
                    .into_iter()
                    .map(|ratio| (ratio, ratio.powf(step.exponent))),
            );
        }
        points
    };
    let mut chart = Chart::new("The path of Marco-Starkey damage", Axis::new("Cycle ratio, n/N").range(0.0, 1.0), Axis::new("Damage").range(0.0, 1.0))
        .caption("Each stress has its own curve. When the stress changes, the path moves level to the next curve, so high loads first do more harm than high loads last.")
        .with(Mark::line([(0.0, 0.0), (1.0, 1.0)]).label("Miner").tone(Tone::Ink).thin().solid());
    let harmful = sequence.blocks.iter().filter(|block| sequence.curve.life(block.stress).is_finite());
    for (block, dash) in
        harmful.take(MOST_CURVES).zip([Dash::Dashed, Dash::Dotted, Dash::Chain].into_iter().cycle())
    {
        let curve = Mark::line(sample(0.0, 1.0, |ratio| ratio.powf(block.damage_exponent)));
        chart.push(Mark { dash, ..curve }.muted().label(sheet.show(Stress.of(block.stress))));
    }
    for (sequence, label, tone, weight) in [
        (sequence, "In this order", Tone::Result, Weight::Bold),
        (&sequence.reversed(), "In reverse", Tone::Load, Weight::Normal),
    ] {
        let points = path(sequence);
        chart.marks.extend(
            points
                .last()
                .map(|&(ratio, damage)| Mark::point(ratio, damage).marker(Marker::Circle).tone(tone)),
        );
        chart.push(Mark { weight, ..Mark::line(points) }.solid().label(label).tone(tone));
    }
    chart
}

fn against_area(input: &Inputs, sequence: &LoadSequence, output: &Outputs, sheet: &Sheet) -> Chart {
    const POINTS: usize = 49;
    const ROOM: f64 = 1.2;
    let (axis, area) = input
        .section()
        .map_or((Axis::new("Factor on the area"), 1.0), |area| (sheet.axis(Inputs::area), area));
    let (allowed, required) =
        output.risk.as_ref().map_or((None, None), |risk| (risk.allowable_damage, risk.required_area));
    let least = output.miner_area.unwrap_or_else(|| sequence.least_enlargement(DamageRule::Miner, 1.0));
    let marked = [Some(area), Some(least), output.corten_dolan_area, output.marco_starkey_area, required]
        .into_iter()
        .flatten();
    let (low, high) =
        marked.fold((f64::INFINITY, 0.0_f64), |(low, high), size| (low.min(size), high.max(size)));
    let grid = linear_grid(low / ROOM, high * ROOM, POINTS);
    let rules = input.rules();
    let curves = [
        ("Miner", Some(DamageRule::Miner)),
        ("Corten-Dolan", rules.corten_dolan),
        ("Marco-Starkey", rules.marco_starkey),
    ];
    let curve = |(series, (label, rule)): (usize, (&str, Option<DamageRule>))| {
        let rule = rule?;
        Some(
            Mark::line(grid.iter().map(|&size| (size, sequence.enlarged(size / area).damage(rule))))
                .label(label)
                .tone(Tone::Series(series)),
        )
    };
    Chart::new("Damage against area", axis, Axis::new("Damage").log().floor(1e-3))
        .caption("The rules can differ widely in damage and still agree closely on the section. A curve drops where a stress falls to the fatigue limit.")
        .with_all(curves.into_iter().enumerate().filter_map(curve))
        .with(Mark::y_rule(1.0).label("Failure").tone(Tone::Failure))
        .with_all(allowed.map(|damage| Mark::y_rule(damage).label("Allowable").tone(Tone::Target)))
        .with(Mark::x_rule(area).label("This section"))
}
