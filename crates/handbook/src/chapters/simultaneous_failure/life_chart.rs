//! Life against the size of a part.

use shay_core::numeric::first_where;

use crate::prelude::*;

/// `life` rises with the size, and is NaN where there is no such part. `sizes` are kept in view, and the first is the part's own.
pub(super) fn life_chart(
    title: &str,
    axis: Axis,
    sizes: &[f64],
    life: &dyn Fn(f64) -> f64,
    required: Option<f64>,
) -> Chart {
    const ROOM: f64 = 1.25;
    const SHORTEST_SHOWN: f64 = 100.0;
    let low = sizes.iter().copied().fold(f64::INFINITY, f64::min) / ROOM;
    let high = sizes.iter().copied().fold(0.0, f64::max) * ROOM;
    let endless =
        (life(high) == f64::INFINITY).then(|| first_where(&|size| life(size) == f64::INFINITY, low, high));
    let own = sizes[0];
    Chart::new(title, axis.range(low, high), Axis::new("Cycles to failure").log().floor(SHORTEST_SHOWN))
        .with_all(
            endless.map(|from| Mark::x_span(from, f64::INFINITY).label("Infinite life").tone(Tone::Target)),
        )
        .with(
            Mark::line(sample(low, endless.map_or(high, |from| from * (1.0 - 1e-9)), life))
                .tone(Tone::Result),
        )
        .with_all(required.map(|cycles| Mark::y_rule(cycles).label("Required").tone(Tone::Target)))
        .with(if life(own).is_finite() {
            Mark::working_point(own, life(own))
        } else {
            Mark::x_rule(own).label("This part").tone(Tone::Result)
        })
}
