//! A coil spring seen from the side, at rest and deflected.

use std::f64::consts::{FRAC_PI_2, PI};

use shay_core::mechanics::HelicalSpring;

use crate::prelude::*;

const MOST_COILS: f64 = 40.0;

/// The free length is not known, so the coils are spaced to leave a little room at full deflection.
pub(super) fn spring_drawing(spring: &HelicalSpring, deflection: f64, sheet: &Sheet) -> Sketch {
    // Drawn in units of the coil diameter.
    let wire = spring.index().recip();
    let half_turns = (2.0 * spring.active_coils.min(MOST_COILS)).round().max(1.0);
    let is_whole = spring.active_coils <= MOST_COILS;
    let travel =
        deflection / spring.coil_diameter * if is_whole { 1.0 } else { MOST_COILS / spring.active_coils };
    let short = half_turns / 2.0 * (1.4 * wire).max(0.12);
    let (long, lower) = (short + travel, -1.3 - 1.5 * wire);
    let show = |symbol: &str, length: f64| format!("{symbol} = {}", sheet.show(Length.of(length)));
    let (top, bottom) = (0.5 + wire / 2.0, lower - 0.5 - wire / 2.0);
    let (rest_end, pressed_end) = (long + wire / 2.0, short + wire / 2.0);
    let caption =
        "The active coils to scale, at rest and deflected. The gap between them is chosen for the drawing.";
    let stroke = if is_whole { show("δ", deflection) } else { String::new() };
    Sketch::new("The spring")
        .caption(if is_whole {
            caption.into()
        } else {
            format!("{caption} Only {MOST_COILS} coils are shown.")
        })
        .with(Shape::wall((-wire / 2.0, top + 0.1), (-wire / 2.0, bottom - 0.1)))
        .with_all(coils(half_turns, long, wire, 0.0, Tone::Strength))
        .with_all(coils(half_turns, short, wire, lower, Tone::Load))
        .with(Shape::line((rest_end, top), (rest_end, bottom)).muted().dashed())
        .with(Shape::line((pressed_end, lower + top), (pressed_end, bottom)).bold())
        .with(Shape::dimension((rest_end, 0.5), (rest_end, -0.5), 24.0, show("D", spring.coil_diameter)))
        .with(Shape::dimension((pressed_end, bottom), (rest_end, bottom), -18.0, stroke))
        .with(Shape::text((long / 2.0, top), show("d", spring.wire_diameter)).side(Side::Above))
}

/// Each half turn as a round-ended bar about the axis at height `level`, with those behind drawn first.
fn coils(half_turns: f64, length: f64, wire: f64, level: f64, tone: Tone) -> Vec<Shape> {
    let corner = |turn: u32| {
        (length * f64::from(turn) / half_turns, level + if turn.is_multiple_of(2) { -0.5 } else { 0.5 })
    };
    let bar = |turn: u32| {
        let (from, to) = (corner(turn), corner(turn + 1));
        let heading = (to.1 - from.1).atan2(to.0 - from.0);
        let cap = |(x, y): Point, facing: f64| {
            let angles = linear_grid(facing - FRAC_PI_2, facing + FRAC_PI_2, 7).into_iter();
            angles.map(move |angle| (x + wire / 2.0 * angle.cos(), y + wire / 2.0 * angle.sin()))
        };
        Shape::polygon(cap(to, heading).chain(cap(from, heading + PI))).tone(tone).thin()
    };
    let turns = |first| (first..half_turns as u32).step_by(2).map(bar);
    turns(1)
        .map(|behind| behind.fill(Fill::Tint))
        .chain(turns(0).map(|front| front.fill(Fill::Solid)))
        .collect()
}
