//! Figures of a sampled result: its histogram, and the shares of its scatter.

use shay_core::limit_state::Scatter;
use shay_core::numeric::Arrange;

use crate::prelude::*;

const BINS: f64 = 48.0;
/// The share of the draws at each end that the histogram may leave out, so that a long tail does not crush it.
const TRIMMED: f64 = 0.0005;
const MOST_BARS: usize = 12;

/// Bars under `below` or over `above` are drawn as failures.
pub(crate) fn histogram_chart(
    title: &str,
    axis: Axis,
    scatter: &Scatter,
    below: Option<f64>,
    above: Option<f64>,
) -> Chart {
    let edges = bin_edges(scatter, below.or(above));
    let share_under = |edge: f64| {
        scatter.values.partition_point(|&value| value < edge) as f64 / scatter.values.len() as f64
    };
    let bars = |is_failing: bool| {
        let height = |bin: &[f64]| {
            let middle = bin[0].midpoint(bin[1]);
            let fails =
                below.is_some_and(|limit| middle < limit) || above.is_some_and(|limit| middle > limit);
            if fails == is_failing { share_under(bin[1]) - share_under(bin[0]) } else { 0.0 }
        };
        let heights: Vec<f64> = edges.windows(2).map(height).collect();
        let tone = if is_failing { Tone::Failure } else { Tone::Strength };
        heights.iter().any(|&height| height > 0.0).then(|| Mark::histogram(&edges, &heights).tone(tone))
    };
    let limits = [below, above].into_iter().flatten().map(|limit| Mark::x_rule(limit).tone(Tone::Failure));
    Chart::new(title, axis, Axis::new("Share of the draws").percent().from_zero())
        .with_all(bars(false))
        .with_all(bars(true))
        .with_all(limits)
}

/// One edge falls on the limit, so that no bar is part safe and part failed.
fn bin_edges(scatter: &Scatter, limit: Option<f64>) -> Vec<f64> {
    let finite = || scatter.values.iter().copied().filter(|value| value.is_finite());
    let (Some(least), Some(most)) = (finite().next(), finite().next_back()) else { return Vec::new() };
    let [low, high] = [TRIMMED, 1.0 - TRIMMED].map(|share| scatter.quantile(share).clamp(least, most));
    let (width, anchor) = if finite().all(|value| value.fract() == 0.0) && high < 1e15 {
        (((high - low) / BINS).ceil().max(1.0), low - 0.5)
    } else if high > low {
        ((high - low) / BINS, limit.filter(|limit| (low..high).contains(limit)).unwrap_or(low))
    } else {
        (low.abs() / BINS, low - low.abs() / BINS / 2.0)
    };
    let first = anchor + ((low - anchor) / width).floor() * width;
    let count = (((high - first) / width).floor() + 1.0).min(2.0 * BINS) as usize;
    (0..=count).map(|index| first + index as f64 * width).collect()
}

/// The largest shares as bars, from the top down.
pub(crate) fn shares_chart(title: &str, measure: &str, names: &[String], shares: &[f64]) -> Chart {
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.arrange_by(|&a, &b| shares[b].total_cmp(&shares[a]));
    order.truncate(MOST_BARS);
    // Beyond a tenth of a percent, a share is noise or of no interest.
    let rounded = |&index: &usize| (1000.0 * shares[index]).round() / 1000.0;
    Chart::new(
        title,
        Axis::new(measure).percent().from_zero(),
        Axis::categories(order.iter().map(|&index| &names[index])),
    )
    .with(Mark::bars(order.iter().map(rounded)).tone(Tone::Result))
}
