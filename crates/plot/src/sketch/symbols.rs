//! The conventional signs of engineering drawing. Each returns where its text belongs, and on which side.

use shay_schema::plot::{Support, linear_grid};

use crate::surface::{Canvas, Colour, Pen, Pixel, Rect, along, direction, distance};

type TextPlace = (Pixel, (f64, f64));

/// No row of strokes or arrows is longer than this.
const MOST_STROKES: usize = 400;

fn middle(a: Pixel, b: Pixel) -> Pixel {
    Rect::between(a, b).centre()
}

/// The way to the left, for someone going along `way`. Pixels run downwards.
fn left_of(way: (f64, f64)) -> (f64, f64) {
    (way.1, -way.0)
}

/// Evenly spaced points from one end to the other, about `spacing` apart.
fn spaced(from: Pixel, to: Pixel, spacing: f64) -> impl Iterator<Item = Pixel> {
    let count = ((distance(from, to) / spacing).round() as usize).clamp(1, MOST_STROKES) + 1;
    linear_grid(0.0, 1.0, count)
        .into_iter()
        .map(move |share| along(from, (to.0 - from.0, to.1 - from.1), share))
}

pub fn wall(canvas: &mut Canvas, from: Pixel, to: Pixel, pen: Pen) -> TextPlace {
    const DEPTH: f64 = 6.0;
    let way = direction(from, to);
    let behind = left_of((-way.0, -way.1));
    for start in spaced(from, to, DEPTH).skip(1) {
        canvas.line(&[start, along(along(start, behind, DEPTH), way, -DEPTH)], Pen::new(pen.colour, 0.8));
    }
    canvas.line(&[from, to], pen);
    (along(middle(from, to), behind, DEPTH), behind)
}

pub fn distributed_load(canvas: &mut Canvas, corners: &[Pixel], pen: Pen) -> TextPlace {
    let &[from, to, last_tail, first_tail] = corners else { return (corners[0], (0.0, 0.0)) };
    let pen = Pen { width: pen.width * 0.8, ..pen };
    canvas.fill(corners, pen.colour, 0.08);
    canvas.line(&[first_tail, last_tail], pen);
    for tip in spaced(from, to, 22.0) {
        canvas.arrow(&[(tip.0 + first_tail.0 - from.0, tip.1 + first_tail.1 - from.1), tip], pen);
    }
    (middle(first_tail, last_tail), direction(from, first_tail))
}

pub fn dimension(canvas: &mut Canvas, from: Pixel, to: Pixel, offset: f64, pen: Pen) -> TextPlace {
    const HEAD: f64 = 7.5;
    /// The gap between the part and an extension line, and that line's run past the dimension.
    const CLEARANCE: f64 = 3.0;
    let way = direction(from, to);
    let (outwards, reach) =
        (left_of((way.0 * offset.signum(), way.1 * offset.signum())), offset.abs().min(500.0));
    let (start, end) = (along(from, outwards, reach), along(to, outwards, reach));
    if reach > CLEARANCE {
        for point in [from, to] {
            let extension = [along(point, outwards, CLEARANCE), along(point, outwards, reach + CLEARANCE)];
            canvas.line(&extension, Pen { width: 0.7, ..pen });
        }
    }
    // Arrows that do not fit between the ends point in from outside.
    let is_tight = distance(from, to) < 3.0 * HEAD;
    let (overrun, facing) = if is_tight { (2.0 * HEAD, -1.0) } else { (-HEAD / 2.0, 1.0) };
    canvas.line(&[along(start, way, -overrun), along(end, way, overrun)], pen);
    canvas.arrowhead(start, (-facing * way.0, -facing * way.1), HEAD, pen.colour);
    canvas.arrowhead(end, (facing * way.0, facing * way.1), HEAD, pen.colour);
    (middle(start, end), outwards)
}

pub fn moment(canvas: &mut Canvas, at: Pixel, clockwise: bool, pen: Pen) -> TextPlace {
    const RADIUS: f64 = 17.0;
    /// To each side of straight up, in radians.
    const SWEEP: f64 = 2.2;
    let sweep = if clockwise { SWEEP } else { -SWEEP };
    let on_arc = |angle: f64| along(at, (angle.sin(), -angle.cos()), RADIUS);
    canvas.arrow(&linear_grid(-sweep, sweep, 33).into_iter().map(on_arc).collect::<Vec<_>>(), pen);
    (on_arc(0.0), (0.0, -1.0))
}

pub fn support(canvas: &mut Canvas, at: Pixel, support: Support, pen: Pen) -> TextPlace {
    const HALF_WALL: f64 = 20.0;
    const HEIGHT: f64 = 16.0;
    const WHEEL: f64 = 2.5;
    let (x, y) = at;
    let pen = Pen { width: 1.3, ..pen };
    let (upper, lower) = ((x, y - HALF_WALL), (x, y + HALF_WALL));
    let base = match support {
        Support::FixedLeft | Support::FixedRight => {
            let (from, to) = if support == Support::FixedLeft { (upper, lower) } else { (lower, upper) };
            wall(canvas, from, to, Pen { width: 1.8, ..pen });
            return (lower, (0.0, 1.0));
        }
        Support::Pin => y + HEIGHT,
        Support::Roller => y + HEIGHT - 2.0 * WHEEL,
    };
    let triangle = [at, (x + 9.0, base), (x - 9.0, base)];
    canvas.fill(&triangle, Colour::PAPER, 1.0);
    canvas.outline(&triangle, pen);
    if support == Support::Roller {
        for side in [-5.0, 5.0] {
            canvas.circle((x + side, base + WHEEL), WHEEL, Pen { width: 1.0, ..pen });
        }
    }
    wall(canvas, (x - 14.0, y + HEIGHT), (x + 14.0, y + HEIGHT), pen)
}
