//! Turnbull's estimate of the fraction failed, for inspection data, which assumes no family.
//!
//! Each round takes a self-consistency step and then a convex-minorant step, as in Wellner and Zhan's
//! hybrid algorithm. Self-consistency alone can need many thousands of rounds.

use super::{FitError, Observation, Sample};

const MOST_ROUNDS: usize = 2000;
/// The estimate is final when no cell could raise the log-likelihood, per unit, at a higher rate than this.
const TOLERANCE: f64 = 1e-6;

/// A stretch of time in which the estimate rises. Where it rises within the stretch is unknown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rise {
    pub start: f64,
    pub end: f64,
    /// The fraction failed by `end`.
    pub failed: f64,
}

/// Units whose lives lie in the cells `from..to`.
struct Claim {
    from: usize,
    to: usize,
    /// As a share of the sample.
    weight: f64,
}

/// The rises of the maximum-likelihood estimate, in order, leaving out any after the last inspection.
pub fn turnbull(sample: &Sample) -> Result<Vec<Rise>, FitError> {
    let (cells, claims) = innermost_cells(sample);
    // The fraction failed at each edge of the cells.
    let mut failed: Vec<f64> = (0..=cells.len()).map(|edge| edge as f64 / cells.len() as f64).collect();
    for _ in 0..MOST_ROUNDS {
        if redistribute(&claims, &mut failed) < 1.0 + TOLERANCE {
            let rises = cells.iter().zip(failed.windows(2));
            let rises =
                rises.filter(|((_, end), edges)| end.is_finite() && edges[1] > edges[0] * (1.0 + TOLERANCE));
            return Ok(rises.map(|(&(start, end), edges)| Rise { start, end, failed: edges[1] }).collect());
        }
        straighten(&claims, &mut failed);
    }
    Err(FitError::NotConverged)
}

/// The stretches that can hold probability, where a start is followed at once by an end, and each row's claim.
fn innermost_cells(sample: &Sample) -> (Vec<(f64, f64)>, Vec<Claim>) {
    let mut merged = sample.clone();
    merged.merge_inspections();
    let size = sample.size();
    let spans = merged.observations().map(|(observation, count)| match observation {
        Observation::Failed(time) => (time.next_down(), time, count),
        Observation::Suspended(time) => (time, f64::INFINITY, count),
        Observation::LeftCensored(time) => (0.0, time, count),
        Observation::Interval { start, end } => (start, end, count),
    });
    let spans: Vec<_> = spans.collect();
    let (mut starts, mut ends): (Vec<f64>, Vec<f64>) = spans.iter().map(|span| (span.0, span.1)).unzip();
    starts.sort_unstable_by(f64::total_cmp);
    ends.sort_unstable_by(f64::total_cmp);

    let mut cells: Vec<(f64, f64)> = Vec::new();
    for end in ends {
        let latest_start = starts[..starts.partition_point(|&start| start < end)].last();
        if let Some(&start) = latest_start.filter(|&&start| cells.last().is_none_or(|cell| start >= cell.1)) {
            cells.push((start, end));
        }
    }
    let claims = spans.iter().map(|&(start, end, count)| Claim {
        from: cells.partition_point(|cell| cell.0 < start),
        to: cells.partition_point(|cell| cell.1 <= end),
        weight: count / size,
    });
    let claims = claims.collect();
    (cells, claims)
}

/// The slope of the log-likelihood by the fraction at each edge, and minus its curvature.
fn derivatives(claims: &[Claim], failed: &[f64]) -> Vec<(f64, f64)> {
    let mut edges = vec![(0.0, 0.0); failed.len()];
    for claim in claims {
        let chance = failed[claim.to] - failed[claim.from];
        for (edge, sign) in [(claim.from, -1.0), (claim.to, 1.0)] {
            edges[edge].0 += sign * claim.weight / chance;
            edges[edge].1 += claim.weight / (chance * chance);
        }
    }
    edges
}

/// Shares each unit among its cells in proportion to their probability. Gives the most that a cell grew by.
fn redistribute(claims: &[Claim], failed: &mut [f64]) -> f64 {
    let edges = derivatives(claims, failed);
    let (mut growth, mut greatest, mut previous) = (0.0, 0.0, 0.0);
    for edge in 1..failed.len() {
        growth -= edges[edge - 1].0;
        greatest = growth.max(greatest);
        let mass = failed[edge] - previous;
        previous = failed[edge];
        failed[edge] = failed[edge - 1] + mass * growth.max(0.0);
    }
    greatest
}

/// A Newton step on each edge alone, made monotone by pooling neighbours, and shortened until it gains.
fn straighten(claims: &[Claim], failed: &mut [f64]) {
    const MOST_HALVINGS: usize = 20;
    struct Pool {
        sum: f64,
        weight: f64,
        edges: usize,
    }
    let edges = derivatives(claims, failed);
    let last = failed.len() - 1;
    let mut pools: Vec<Pool> = Vec::new();
    for (&fraction, &(slope, weight)) in failed[..last].iter().zip(&edges).skip(1) {
        let mut pool = Pool { sum: weight * fraction + slope, weight, edges: 1 };
        while let Some(earlier) =
            pools.pop_if(|earlier| earlier.sum / earlier.weight >= pool.sum / pool.weight)
        {
            pool.sum += earlier.sum;
            pool.weight += earlier.weight;
            pool.edges += earlier.edges;
        }
        pools.push(pool);
    }
    let pooled = pools.iter().flat_map(|pool| std::iter::repeat_n(pool.sum / pool.weight, pool.edges));
    let mut trial = vec![0.0];
    trial.extend(pooled.map(|fraction| fraction.min(failed[last]).max(0.0)).chain([failed[last]]));
    for _ in 0..MOST_HALVINGS {
        let chance = |edges: &[f64], claim: &Claim| edges[claim.to] - edges[claim.from];
        let gains =
            claims.iter().map(|claim| claim.weight * (chance(&trial, claim) / chance(failed, claim)).ln());
        if gains.sum::<f64>() >= 0.0 {
            return failed.copy_from_slice(&trial);
        }
        trial.iter_mut().zip(&*failed).for_each(|(trial, &before)| *trial = trial.midpoint(before));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fitting::Observation::{Failed, LeftCensored, Suspended};
    use crate::fitting::kaplan_meier;

    #[track_caller]
    fn assert_fractions(sample: &Sample, expected: &[f64]) {
        let found = turnbull(sample).unwrap();
        assert_eq!(found.len(), expected.len(), "{found:?}");
        assert!(
            found.iter().zip(expected).all(|(rise, fraction)| (rise.failed - fraction).abs() < 1e-5),
            "{found:?}"
        );
    }

    #[test]
    fn with_timed_failures_it_is_kaplan_meier() {
        let rows = [Failed(2.0), Suspended(2.0), Failed(5.0), Suspended(6.0), Failed(7.0), Suspended(9.0)];
        let sample: Sample = rows.into_iter().map(|row| (row, 3.0)).collect();
        let steps = kaplan_meier(&sample).unwrap();
        assert_fractions(
            &sample,
            &steps.iter().map(|step| 1.0 - step.reliability.value()).collect::<Vec<_>>(),
        );
    }

    #[test]
    fn single_inspections_pool_where_the_fraction_failed_falls() {
        let found_failed = [(1.0, 1.0), (2.0, 6.0), (3.0, 4.0), (4.0, 8.0)];
        let rows =
            found_failed.map(|(time, count)| [(LeftCensored(time), count), (Suspended(time), 10.0 - count)]);
        assert_fractions(&rows.into_iter().flatten().collect(), &[0.1, 0.5, 0.8]);
    }
}
