//! A chart's plotting area, with the rulers along its sides.

use plotters::coord::cartesian::Cartesian2d;

use crate::axis::Ruler;
use crate::surface::{Rect, to_units};

/// Where a chart's data land on the page.
#[derive(Clone, Debug)]
pub struct Frame {
    pub area: Rect,
    pub x: Ruler,
    pub y: Ruler,
    pub right: Option<Ruler>,
}

impl Frame {
    /// The left or the right y ruler.
    pub fn upright(&self, on_right: bool) -> &Ruler {
        self.right.as_ref().filter(|_| on_right).unwrap_or(&self.y)
    }

    /// plotters' map from SI to the page.
    pub fn coordinates(&self, on_right: bool) -> Cartesian2d<Ruler, Ruler> {
        let Rect { left, top, right, bottom } = self.area;
        let page = (to_units(left)..to_units(right), to_units(bottom)..to_units(top));
        Cartesian2d::new(self.x.clone(), self.upright(on_right).clone(), page)
    }

    /// The pixel column at a share of the way across.
    pub fn across(&self, share: f64) -> f64 {
        self.area.left + share * self.area.width()
    }

    /// The pixel row at a share of the way up.
    pub fn up(&self, share: f64) -> f64 {
        self.area.bottom - share * self.area.height()
    }
}
