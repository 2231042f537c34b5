//! Places labels within a chart, clear of one another and, where possible, of the data.

use crate::surface::{Canvas, Colour, Font, Pixel, Rect, along, distance};
use crate::text::Block;

/// The side of a cell in the map of what has been drawn, in pixels.
const CELL: f64 = 4.0;
/// How much worse each later place is than the one before, in covered cells.
const PREFERENCE: f64 = 0.12;

/// A label and the places where it could go, best first.
pub struct Request {
    pub block: Block,
    pub colour: Colour,
    pub places: Vec<Rect>,
    pub role: Role,
}

/// What a label is, which says how much data it may cover before it is left out.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// The name of the mark at this index, which covers what it must.
    Name(usize),
    /// The value at the end of a bar, which may lie across a rule or two.
    Value,
    /// The text of a point, which may only graze a line.
    Remark,
}

impl Role {
    fn most_covered(self) -> u32 {
        match self {
            Self::Name(_) => u32::MAX,
            Self::Value => 10,
            Self::Remark => 4,
        }
    }
}

/// Gathers what has been drawn and what is to be labelled.
pub struct Labels {
    area: Rect,
    columns: usize,
    /// How much it would matter to cover each cell.
    ink: Vec<u8>,
    requests: Vec<Request>,
}

impl Labels {
    pub fn new(area: Rect) -> Self {
        let cells = |length: f64| (length / CELL) as usize + 1;
        let columns = cells(area.width());
        Self { area, columns, ink: vec![0; columns * cells(area.height())], requests: Vec::new() }
    }

    /// Wraps a label to a width that suits this chart.
    pub fn wrap(&self, text: &str) -> Block {
        Block::wrap(text, Font::LABEL.size, (self.area.width() * 0.55).clamp(90.0, 260.0), 3)
    }

    /// The indices of the cells under a rectangle.
    fn cells(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        let cell = |point: Pixel| {
            let (x, y) = self.area.nearest(point);
            (((x - self.area.left) / CELL) as usize, ((y - self.area.top) / CELL) as usize)
        };
        let (first, last, columns) =
            (cell((rect.left, rect.top)), cell((rect.right, rect.bottom)), self.columns);
        (first.1..last.1 + 1).flat_map(move |row| row * columns + first.0..row * columns + last.0 + 1)
    }

    /// Keeps labels off a rectangle; more firmly, the greater the weight.
    pub fn avoid(&mut self, rect: Rect, weight: u8) {
        for cell in self.cells(rect) {
            self.ink[cell] = self.ink[cell].max(weight);
        }
    }

    /// Keeps labels off a line that lies within the area.
    pub fn avoid_line(&mut self, points: &[Pixel]) {
        for pair in points.windows(2) {
            let steps = (distance(pair[0], pair[1]) / CELL) as usize + 1;
            for step in 0..steps {
                let at = along(
                    pair[0],
                    (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1),
                    step as f64 / steps as f64,
                );
                self.avoid(Rect::between(at, at), 1);
            }
        }
    }

    pub fn request(&mut self, request: Request) {
        if !request.block.lines.is_empty() {
            self.requests.push(request);
        }
    }

    /// Draws the labels. Returns the marks whose names found no place.
    pub fn place(self, canvas: &mut Canvas) -> Vec<usize> {
        let (mut taken, mut homeless) = (Vec::<Rect>::new(), Vec::new());
        let (names, others): (Vec<_>, Vec<_>) =
            self.requests.iter().partition(|request| matches!(request.role, Role::Name(_)));
        // Values have one place each, and names have many.
        let (values, remarks): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|request| request.role == Role::Value);
        for request in [values, names, remarks].concat() {
            let mut best = (f64::INFINITY, None);
            for (rank, place) in request.places.iter().enumerate() {
                let inside = place.moved_into(self.area.grown(-1.0));
                let handicap =
                    rank as f64 * PREFERENCE + distance(inside.centre(), place.centre()) / (2.0 * CELL);
                if handicap >= best.0 || taken.iter().any(|other| other.overlaps(inside.grown(1.0))) {
                    continue;
                }
                let covered: u32 = self.cells(inside.grown(-1.5)).map(|cell| u32::from(self.ink[cell])).sum();
                let cost = handicap + f64::from(covered);
                if cost < best.0 && covered <= request.role.most_covered() {
                    best = (cost, Some(inside));
                }
            }
            match best.1 {
                Some(place) => {
                    canvas.block(&request.block, place, Font::LABEL.colour(request.colour));
                    taken.push(place);
                }
                None if let Role::Name(mark) = request.role => homeless.push(mark),
                None => {}
            }
        }
        homeless
    }
}

/// Places all round a point, at `gap` and then farther out.
pub fn around(at: Pixel, gap: f64, size: (f64, f64)) -> Vec<Rect> {
    const SLANT: f64 = 0.6;
    let slants = [(SLANT, -SLANT), (-SLANT, -SLANT), (SLANT, SLANT), (-SLANT, SLANT)];
    let ways = slants.into_iter().chain([(1.0, 0.0), (0.0, -1.0), (-1.0, 0.0), (0.0, 1.0)]);
    [gap, gap + 11.0]
        .into_iter()
        .flat_map(|gap| ways.clone().map(move |way| Rect::beside(at, way, gap, size)))
        .collect()
}
