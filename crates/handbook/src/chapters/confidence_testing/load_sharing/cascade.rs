//! A typical brittle group, drawn at each stage on its way to collapse.

use shay_core::load_sharing::cascade;

use super::Inputs;
use crate::prelude::*;

/// How far past the weakest survivors' limit the load is raised, when they all hold.
const OVERLOAD: f64 = 1.02;
const HEIGHT: f64 = 3.0;

/// The strongest `standing` members carry the load, and the strongest `holding` can bear their share.
#[derive(Debug, PartialEq)]
struct Stage {
    load: f64,
    standing: usize,
    holding: usize,
}

/// From the first load on, which is raised whenever the group settles. The strengths rise.
fn stages(strengths: &[f64], mut load: f64) -> Vec<Stage> {
    let mut stages = Vec::new();
    let mut survivors = strengths;
    // Each raised load breaks at least one member.
    for _ in 0..=strengths.len() {
        let counts = cascade(survivors, load);
        for (index, &standing) in counts.iter().enumerate() {
            stages.push(Stage { load, standing, holding: *counts.get(index + 1).unwrap_or(&standing) });
        }
        survivors = &survivors[survivors.len() - counts.last().unwrap_or(&0)..];
        let Some(weakest) = survivors.first() else { break };
        load = OVERLOAD * weakest * survivors.len() as f64;
    }
    stages
}

/// Strengths at even quantiles, but with one member of the least strength to start a cascade.
fn typical_strengths(input: &Inputs) -> Vec<f64> {
    let quantile = |rank: usize| match rank {
        0 => input.strength.support().0,
        _ => input.strength.quantile(Probability::clamped((rank as f64 + 0.5) / input.members as f64)),
    };
    (0..input.members).map(quantile).collect()
}

pub(super) fn sketch(input: &Inputs, sheet: &Sheet) -> Sketch {
    let strengths = typical_strengths(input);
    let (count, strongest) = (strengths.len(), input.strength.support().1);
    let span = (count as f64).clamp(6.0, 10.0);
    let pitch = span / count as f64;
    let mut sketch = Sketch::new("A brittle group, step by step")
        .caption("One typical group with a weak member, from the median load upwards. Thicker members are stronger. Step on to see each break pass its load to the rest.")
        .with(Shape::wall((span, HEIGHT), (0.0, HEIGHT)));
    let mut first = 0;
    for alike in strengths.chunk_by(|one, next| one == next) {
        let middle = (first as f64 + alike.len() as f64 / 2.0) * pitch;
        let label = sheet.text(say!("{} × {}", alike.len(), Force.of(alike[0])));
        sketch.push(Shape::text((middle, HEIGHT + 0.2), label).side(Side::Above).tone(Tone::Strength));
        first += alike.len();
    }
    for (view, stage) in stages(&strengths, input.load.median()).iter().enumerate() {
        let mut show = |shape: Shape| sketch.push(shape.only_in(view));
        let sag = if stage.standing == 0 { -0.4 } else { 0.0 };
        for (member, strength) in strengths.iter().enumerate() {
            let (x, half) =
                ((member as f64 + 0.5) * pitch, pitch.min(0.9) * (0.08 + 0.22 * strength / strongest));
            let piece = |bottom: f64, top: f64| Shape::rectangle((x - half, bottom), (x + half, top));
            if count - member > stage.standing {
                show(piece(sag, sag + 0.42 * HEIGHT).muted());
                show(piece(0.58 * HEIGHT, HEIGHT).muted());
            } else if count - member > stage.holding {
                show(piece(0.0, HEIGHT).fill(Fill::Solid).tone(Tone::Failure));
            } else {
                show(piece(0.0, HEIGHT).fill(Fill::Tint).tone(Tone::Strength));
            }
        }
        show(Shape::rectangle((0.0, sag - 0.3), (span, sag)).fill(Fill::Tint));
        let arrow = Shape::arrow((span / 2.0, sag - 0.3), (span / 2.0, sag - 1.2));
        show(arrow.label(sheet.show(Force.of(stage.load))).side(Side::Right).tone(Tone::Load));
        sketch = sketch.view(sheet.text(say!("Step {}: {}", view + 1, describe(stage))), vec![view]);
    }
    sketch
}

fn describe(stage: &Stage) -> Message {
    let share = Force.of(stage.load / stage.standing as f64);
    match (stage.standing, stage.standing - stage.holding) {
        (0, _) => say!("the group has failed"),
        (standing, 0) => say!("{} left with {} each, holding", standing, share),
        (standing, breaking) => say!("{} left with {} each, {} overloaded", standing, share, breaking),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_load_is_raised_until_the_group_fails() {
        let found: Vec<_> = stages(&[1.0, 4.0, 4.0], 6.0)
            .iter()
            .map(|stage| (stage.load, stage.standing, stage.holding))
            .collect();
        assert_eq!(found, [(6.0, 3, 2), (6.0, 2, 2), (8.16, 2, 0), (8.16, 0, 0)]);
    }
}
