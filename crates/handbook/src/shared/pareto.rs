//! The Pareto chart: ranked bars under their cumulative share.

use shay_core::pareto::Pareto;

use crate::prelude::*;

/// More bars than this leave no room for their names.
const MAX_BARS: usize = 10;

/// The names and amounts in ranked order, with a long tail gathered into one. `name` takes an amount's index.
pub(crate) fn named_amounts(pareto: &Pareto, name: &dyn Fn(usize) -> String) -> Vec<(String, f64)> {
    let count = pareto.ranks.len();
    let (head, tail) = pareto.ranks.split_at(if count > MAX_BARS { MAX_BARS - 1 } else { count });
    let others = (!tail.is_empty())
        .then(|| (format!("{} others", tail.len()), tail.iter().map(|rank| rank.amount).sum()));
    head.iter().map(|rank| (name(rank.index), rank.amount)).chain(others).collect()
}

/// Bars on `axis`, of which the first `leading` stand out, and their cumulative share on the right.
pub(crate) fn pareto_chart(title: &str, axis: Axis, amounts: &[(String, f64)], leading: usize) -> Chart {
    /// Keeps the last point of the line clear of the frame.
    const HEADROOM: f64 = 1.05;
    let total: f64 = amounts.iter().map(|(_, amount)| amount).sum();
    let mut bars = Mark::bars(amounts.iter().map(|&(_, amount)| amount)).tone(Tone::Result);
    bars.highlighted.extend(0..leading.min(amounts.len()));
    let cumulative = amounts.iter().scan(0.0, |so_far, (_, amount)| {
        *so_far += amount / total;
        Some(*so_far)
    });
    let line = Mark::line((0..).map(f64::from).zip(cumulative)).marker(Marker::Circle);
    Chart::new(
        title,
        Axis::categories(amounts.iter().map(|(name, _)| name)),
        axis.range(0.0, HEADROOM * total),
    )
    .right_axis(Axis::new("Cumulative share").percent().range(0.0, HEADROOM))
    .with(bars)
    .with(line.label("Cumulative share").tone(Tone::Load).on_right())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_tail_becomes_one_bar_that_keeps_the_total() {
        let amounts = named_amounts(&Pareto::of(&[2.0; 30]).unwrap(), &|index| index.to_string());
        assert_eq!(amounts.len(), MAX_BARS);
        assert_eq!(amounts.last(), Some(&("21 others".into(), 42.0)));
    }
}
