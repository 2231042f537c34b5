//! The turning points of a history.

/// Points read at a time: few enough for their reversals to stay in the processor's cache.
pub(super) const BATCH: usize = 1024;

/// Visits the reversals in order, in batches: the first point, the last, and each point where the direction
/// changes. A run of equal values counts once. The values must not be NaN.
pub fn for_each_reversal(history: &[f64], visit: &mut dyn FnMut(&[f64])) {
    for_each_batch([history, &[]], &mut |batch| visit(batch));
}

/// The same for two stretches read as one history. The visitor may overwrite its batch.
pub(super) fn for_each_batch(stretches: [&[f64]; 2], visit: &mut dyn FnMut(&mut [f64])) {
    let Some(&first) = stretches[0].first() else { return };
    let mut previous = first;
    let mut direction = 0;
    let mut found = [0.0; BATCH];
    for batch in stretches.into_iter().flat_map(|stretch| stretch.chunks(BATCH)) {
        let mut kept = 0;
        // Every point is stored and only a reversal is kept, since a branch on that cannot be predicted.
        for &value in batch {
            if value != previous {
                let step = 1 + u32::from(value > previous);
                found[kept % BATCH] = previous;
                kept += usize::from(step != direction);
                (direction, previous) = (step, value);
            }
        }
        visit(&mut found[..kept]);
    }
    visit(&mut [previous]);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reversals(history: &[f64]) -> Vec<f64> {
        let mut found = Vec::new();
        for_each_reversal(history, &mut |batch| found.extend(batch));
        found
    }

    #[test]
    fn keeps_both_ends_and_collapses_plateaus() {
        assert_eq!(reversals(&[0.0, 0.0, 2.0, 2.0, 5.0, 5.0, 1.0, 3.0, 3.0]), [0.0, 5.0, 1.0, 3.0]);
        assert_eq!(reversals(&[4.0, 4.0, 4.0]), [4.0]);
        assert_eq!(reversals(&[]), []);
    }

    #[test]
    fn loses_nothing_between_batches() {
        let zigzag: Vec<f64> = (0..3 * BATCH + 1).map(|index| (index % 2) as f64).collect();
        assert_eq!(reversals(&zigzag), zigzag);
    }
}
