//! Reliability as the area under `P(strength ≥ x)` plotted against `P(load ≤ x)`.

use crate::{Distribution, Probability};

/// The height of the curve where this much of the load's probability has been passed.
pub fn area_ordinate(load: &Distribution, strength: &Distribution, load_below: Probability) -> Probability {
    strength.below(load.quantile(load_below)).complement()
}

/// The ordinates that divide the area into `intervals` equal strips.
pub fn area_ordinates(load: &Distribution, strength: &Distribution, intervals: u32) -> Vec<Probability> {
    let fraction = |strips: u32| f64::from(strips) / f64::from(intervals);
    let passed = |strips| Probability::from_tails(fraction(strips), fraction(intervals - strips));
    (0..=intervals).map(|strips| area_ordinate(load, strength, passed(strips))).collect()
}

/// Simpson's rule on an odd number of equally spaced ordinates across the unit square.
pub fn simpson_area(ordinates: &[Probability]) -> Probability {
    let last = ordinates.len().saturating_sub(1);
    let (mut under, mut over) = (0.0, 0.0);
    for (index, ordinate) in ordinates.iter().enumerate() {
        let weight = match index {
            _ if index == 0 || index == last => 1.0,
            _ if index % 2 == 1 => 4.0,
            _ => 2.0,
        };
        under += weight * ordinate.value();
        over += weight * ordinate.complement().value();
    }
    Probability::from_tails(under / (under + over), over / (under + over))
}
