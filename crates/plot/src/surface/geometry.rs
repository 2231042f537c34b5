//! Plane geometry in pixels, with y downwards: rectangles, clipping and hatching.

/// A position in pixels.
pub type Pixel = (f64, f64);

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    /// Holds nothing, and leaves any rectangle unchanged in a union.
    pub const EMPTY: Self = Self { left: f64::MAX, top: f64::MAX, right: f64::MIN, bottom: f64::MIN };

    /// From two opposite corners.
    pub fn between(a: Pixel, b: Pixel) -> Self {
        Self { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    pub fn centred((x, y): Pixel, (width, height): (f64, f64)) -> Self {
        Self::between((x - width / 2.0, y - height / 2.0), (x + width / 2.0, y + height / 2.0))
    }

    /// A rectangle of this size on the `way` side of a point, `gap` away from it.
    pub fn beside(at: Pixel, way: (f64, f64), gap: f64, size: (f64, f64)) -> Self {
        let longer = way.0.abs().max(way.1.abs()).max(f64::MIN_POSITIVE);
        let shift = |part: f64, length: f64| part * gap + part / longer * length / 2.0;
        Self::centred((at.0 + shift(way.0, size.0), at.1 + shift(way.1, size.1)), size)
    }

    /// The least rectangle that holds the points.
    pub fn around(points: &[Pixel]) -> Self {
        points.iter().fold(Self::EMPTY, |all, &point| all.union(Self::between(point, point)))
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Pixel {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    pub fn corners(self) -> [Pixel; 4] {
        [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]
    }

    pub fn grown(self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn moved(self, x: f64, y: f64) -> Self {
        Self { left: self.left + x, top: self.top + y, right: self.right + x, bottom: self.bottom + y }
    }

    /// Slid the least distance that brings it within `outer`.
    pub fn moved_into(self, outer: Self) -> Self {
        let x = (outer.right - self.right).min(0.0).max(outer.left - self.left);
        let y = (outer.bottom - self.bottom).min(0.0).max(outer.top - self.top);
        self.moved(x, y)
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The part that both cover, if any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        let (right, bottom) = (self.right.min(other.right), self.bottom.min(other.bottom));
        (left <= right && top <= bottom).then_some(Self { left, top, right, bottom })
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// Whether the point lies inside, or within half a pixel of the edge.
    pub fn holds(self, (x, y): Pixel) -> bool {
        let outer = self.grown(0.5);
        (outer.left..=outer.right).contains(&x) && (outer.top..=outer.bottom).contains(&y)
    }

    /// The point of the rectangle that is nearest to `point`.
    pub fn nearest(self, (x, y): Pixel) -> Pixel {
        (x.max(self.left).min(self.right), y.max(self.top).min(self.bottom))
    }
}

pub fn distance(a: Pixel, b: Pixel) -> f64 {
    ((a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).sqrt()
}

/// The unit vector from one point towards another; to the right if they coincide.
pub fn direction(from: Pixel, to: Pixel) -> (f64, f64) {
    let length = distance(from, to);
    if length > 0.0 { ((to.0 - from.0) / length, (to.1 - from.1) / length) } else { (1.0, 0.0) }
}

/// The point `length` along `way` from `start`.
pub fn along(start: Pixel, way: (f64, f64), length: f64) -> Pixel {
    (start.0 + way.0 * length, start.1 + way.1 * length)
}

/// How far inside each edge of the frame a point lies.
fn depths((x, y): Pixel, frame: Rect) -> [f64; 4] {
    [x - frame.left, frame.right - x, y - frame.top, frame.bottom - y]
}

fn part_way(from: Pixel, to: Pixel, share: f64) -> Pixel {
    along(from, (to.0 - from.0, to.1 - from.1), share)
}

/// The pieces of a line that lie within the frame, by the method of Liang and Barsky.
pub fn clip_line(points: &[Pixel], frame: Rect) -> Vec<Vec<Pixel>> {
    let frame = frame.grown(0.5);
    let mut pieces: Vec<Vec<Pixel>> = Vec::new();
    let mut joined = false;
    for pair in points.windows(2) {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, end) in depths(pair[0], frame).into_iter().zip(depths(pair[1], frame)) {
            match (start < 0.0, end < 0.0) {
                (true, true) => leave = -1.0,
                (true, false) => enter = enter.max(start / (start - end)),
                (false, true) => leave = leave.min(start / (start - end)),
                (false, false) => {}
            }
        }
        if enter <= leave {
            let end = part_way(pair[0], pair[1], leave);
            match pieces.last_mut().filter(|_| joined) {
                Some(piece) => piece.push(end),
                None => pieces.push(vec![part_way(pair[0], pair[1], enter), end]),
            }
        }
        joined = leave == 1.0;
    }
    pieces
}

/// The part of a polygon that lies within the frame, by the method of Sutherland and Hodgman.
pub fn clip_polygon(mut points: Vec<Pixel>, frame: Rect) -> Vec<Pixel> {
    for edge in 0..4 {
        let Some(&last) = points.last() else { break };
        let mut kept = Vec::with_capacity(points.len() + 2);
        let mut previous = last;
        for &point in &points {
            let (start, end) = (depths(previous, frame)[edge], depths(point, frame)[edge]);
            if (start < 0.0) != (end < 0.0) {
                kept.push(part_way(previous, point, start / (start - end)));
            }
            if end >= 0.0 {
                kept.push(point);
            }
            previous = point;
        }
        points = kept;
    }
    points
}

/// Section lines at 45° across a polygon.
pub fn hatching(polygon: &[Pixel]) -> Vec<[Pixel; 2]> {
    const SPACING: f64 = 8.0;
    const MOST_LINES: usize = 1000;
    let bounds = Rect::around(polygon);
    let first = ((bounds.left + bounds.top) / SPACING).ceil();
    let sums = (0..MOST_LINES).map(|line| (first + line as f64) * SPACING);
    let mut lines = Vec::new();
    for sum in sums.take_while(|&sum| sum < bounds.right + bounds.bottom) {
        let mut crossings: Vec<Pixel> = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let (start, end) = (from.0 + from.1 - sum, to.0 + to.1 - sum);
            if (start < 0.0) != (end < 0.0) {
                let crossing = part_way(from, to, start / (start - end));
                crossings.insert(crossings.partition_point(|other| other.0 < crossing.0), crossing);
            }
        }
        lines.extend(crossings.as_chunks::<2>().0);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: Rect = Rect { left: 0.5, top: 0.5, right: 9.5, bottom: 9.5 };

    #[test]
    fn a_line_that_leaves_and_returns_is_cut_in_two() {
        let pieces = clip_line(&[(2.0, 5.0), (4.0, 15.0), (6.0, 5.0), (7.0, 5.0)], FRAME);
        assert_eq!(pieces, [vec![(2.0, 5.0), (3.0, 10.0)], vec![(5.0, 10.0), (6.0, 5.0), (7.0, 5.0)]]);
    }

    #[test]
    fn a_polygon_round_the_frame_becomes_the_frame() {
        let clipped = clip_polygon(FRAME.grown(7.5).corners().to_vec(), FRAME);
        assert_eq!((clipped.len(), Rect::around(&clipped)), (4, FRAME));
    }
}
