//! Markers and arrows, which keep their size whatever the scale.

use shay_schema::plot::{Dash, Marker};

use super::{Canvas, Colour, Pen, Pixel, along, direction, distance};

impl Canvas {
    /// The same marker at each of the points.
    pub fn markers(&mut self, points: &[Pixel], marker: Marker, radius: f64, colour: Colour) {
        const RUN_OUT_REACH: f64 = 17.0;
        let pen = Pen::new(colour, 1.6);
        for &(x, y) in points {
            let at = |across: f64, down: f64| (x + across * radius, y + down * radius);
            match marker {
                Marker::Auto | Marker::Circle => self.circle((x, y), radius, Pen::new(colour, 0.0)),
                Marker::Ring => self.circle((x, y), radius, pen),
                Marker::Square => {
                    self.fill(&[at(-0.9, -0.9), at(0.9, -0.9), at(0.9, 0.9), at(-0.9, 0.9)], colour, 1.0)
                }
                Marker::Diamond => {
                    self.fill(&[at(0.0, -1.3), at(1.3, 0.0), at(0.0, 1.3), at(-1.3, 0.0)], colour, 1.0)
                }
                Marker::Triangle => self.fill(&[at(0.0, -1.3), at(1.2, 0.9), at(-1.2, 0.9)], colour, 1.0),
                Marker::Tick => self.line(&[at(0.0, -1.4), at(0.0, 1.4)], pen),
                Marker::Cross => {
                    self.line(&[at(-1.1, -1.1), at(1.1, 1.1)], pen);
                    self.line(&[at(-1.1, 1.1), at(1.1, -1.1)], pen);
                }
                Marker::RunOut => {
                    let tip = (x + RUN_OUT_REACH, y);
                    self.circle((x, y), radius, pen);
                    self.line(&[at(1.0, 0.0), tip], pen);
                    self.line(&[(tip.0 - 4.5, y - 3.0), tip, (tip.0 - 4.5, y + 3.0)], pen);
                }
            }
        }
    }

    /// The ringed dot that marks the user's own case.
    pub fn working_point(&mut self, at: Pixel, colour: Colour) {
        self.circle(at, 7.0, Pen::new(Colour::PAPER, 0.0));
        self.circle(at, 6.5, Pen::new(colour, 1.4));
        self.circle(at, 3.8, Pen::new(colour, 0.0));
    }

    /// A slender solid arrowhead that points along `way`.
    pub fn arrowhead(&mut self, tip: Pixel, way: (f64, f64), length: f64, colour: Colour) {
        let (base, across) = (along(tip, way, -length), (-way.1, way.0));
        self.fill(
            &[tip, along(base, across, length * 0.33), along(base, across, -length * 0.33)],
            colour,
            1.0,
        );
    }

    /// A line that ends in an arrowhead.
    pub fn arrow(&mut self, points: &[Pixel], pen: Pen) {
        let (Some(&tail), Some(&tip)) = (points.first(), points.last()) else { return };
        let full_length = 5.5 + 2.2 * pen.width;
        // The shaft stops inside the head, so that the tip stays sharp.
        let neck = points.iter().rposition(|&point| distance(point, tip) >= full_length * 0.8);
        let length = if neck.is_some() { full_length } else { distance(tail, tip) };
        let neck = neck.unwrap_or(0);
        let way = direction(points[neck], tip);
        let mut shaft = points[..=neck].to_vec();
        shaft.push(along(tip, way, -length * 0.8));
        self.line(&shaft, pen);
        self.arrowhead(tip, way, length, pen.colour);
    }

    /// An error bar, with a cap across each end.
    pub fn whisker(&mut self, from: Pixel, to: Pixel, pen: Pen) {
        const CAP: f64 = 3.5;
        let way = direction(from, to);
        self.line(&[from, to], pen);
        for end in [from, to] {
            self.line(
                &[along(end, (-way.1, way.0), CAP), along(end, (-way.1, way.0), -CAP)],
                pen.dash(Dash::Solid),
            );
        }
    }
}
