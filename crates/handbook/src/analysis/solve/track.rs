//! The values of an input, as a line that can be walked outwards from the present one.

use shay_schema::Range;

/// A factor of 1e40, which is past any change of unit or of design.
const FURTHEST: f64 = 92.0;
/// A fraction is followed further, to 1e-300, since it may be the probability of something rare.
const FURTHEST_FRACTION: f64 = 690.0;

/// Equal steps along it are equal ratios of the distance from each end of the range.
pub(super) struct Track {
    low: f64,
    high: f64,
    pub start: f64,
    pub is_whole: bool,
    range: Range,
}

impl Track {
    pub fn new(range: Range, between: Option<(f64, f64)>, present: f64) -> Self {
        let (from, to) = between.unwrap_or((f64::NEG_INFINITY, f64::INFINITY));
        let low = range.min.map_or(from, |min| min.value.max(from));
        let high = range.max.map_or(to, |max| max.value.min(to));
        let start = present.min(high).max(low);
        Self {
            low,
            high,
            start: if range.whole { start.round() } else { start },
            is_whole: range.whole,
            range,
        }
    }

    pub fn contains(&self, value: f64) -> bool {
        self.range.contains(value) && (self.low..=self.high).contains(&value)
    }

    pub fn ends(&self) -> [f64; 2] {
        [self.low, self.high]
    }

    /// Fine near the start, then even, then ever longer.
    pub fn offsets(&self) -> impl Iterator<Item = f64> + use<> {
        let is_fraction = self.low == 0.0 && self.high <= 1.0;
        let furthest = if is_fraction { FURTHEST_FRACTION } else { FURTHEST };
        let next =
            |&offset: &f64| Some(offset + if offset < 6.0 { (0.4 * offset).min(0.2) } else { 0.15 * offset });
        std::iter::successors(Some(0.003), next).take_while(move |&offset| offset < furthest)
    }

    pub fn at(&self, offset: f64) -> f64 {
        let (below, above) = (self.start - self.low, self.high - self.start);
        // From an end itself no ratio leads away, so such a walk starts a little way in.
        let size = if self.start == 0.0 { 1.0 } else { self.start.abs() };
        let or_near = |gap: f64| if gap > 0.0 { gap } else { 0.01 * size.min(self.high - self.low) };
        let value = match (self.low.is_finite(), self.high.is_finite()) {
            (true, true) => {
                let odds = or_near(below) / or_near(above) * offset.exp();
                self.low + (self.high - self.low) / (1.0 + odds.recip())
            }
            (true, false) => self.low + or_near(below) * offset.exp(),
            (false, true) => self.high - or_near(above) * (-offset).exp(),
            (false, false) => self.start + size * offset.sinh(),
        };
        if self.is_whole { value.round() } else { value }
    }

    /// A value strictly between two others, if there is one.
    pub fn midway(&self, a: f64, b: f64) -> Option<f64> {
        let middle = if self.is_whole { a.midpoint(b).floor() } else { a.midpoint(b) };
        (middle != a && middle != b).then_some(middle)
    }
}
