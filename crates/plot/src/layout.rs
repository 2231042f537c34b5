//! Arranges a figure's panels: side by side, or stacked on one x axis.

use shay_schema::plot::{Chart, Figure, Layout, Panel};

use crate::axis::{Extent, Ruler};
use crate::chart::{Frame, Plan, Sides, fit_x, held_or_fitted};
use crate::sketch::Drawn;
use crate::surface::{Canvas, Font, Rect};
use crate::text::Block;
use crate::{Options, pie};

/// Panels go side by side when each can be this wide, in pixels.
const NARROWEST_PANEL: f64 = 290.0;
const PANEL_GAP: f64 = 18.0;
/// The height of a chart's cell against its width, and the limits to that height.
const ASPECT: f64 = 0.6;
const USUAL_HEIGHTS: (f64, f64) = (250.0, 400.0);
const LEAST_HEIGHT: f64 = 130.0;

/// Where a panel was drawn.
#[derive(Clone, Debug)]
pub struct Placed {
    pub cell: Rect,
    /// For a chart.
    pub frame: Option<Frame>,
}

/// Draws the panels of one figure.
pub struct Arranger<'a> {
    pub canvas: &'a mut Canvas,
    pub figure: &'a Figure,
    pub options: &'a Options<'a>,
    /// The room for the figure, before any enlargement.
    pub width: f64,
    pub max_height: Option<f64>,
}

fn chart_of(panel: &Panel) -> Option<&Chart> {
    if let Panel::Chart(chart) = panel { Some(chart) } else { None }
}

impl<'a> Arranger<'a> {
    /// Draws every panel, from `top` down.
    pub fn draw(&mut self, top: f64) -> Vec<Placed> {
        let last_chart = self.figure.panels.iter().rposition(|panel| chart_of(panel).is_some());
        match last_chart.filter(|_| self.figure.layout == Layout::Stacked) {
            Some(last_chart) => self.stack(top, last_chart),
            None => self.tile(top),
        }
    }

    fn held(&self, index: usize) -> Option<&'a Placed> {
        self.options.hold?.panels.get(index)
    }

    fn pinned(&self, index: usize) -> Option<&'a Chart> {
        self.options.pinned.filter(|&pinned| pinned != self.figure)?.panels.get(index).and_then(chart_of)
    }

    fn plan(&self, index: usize, chart: &'a Chart) -> Plan<'a> {
        Plan::new(chart, self.pinned(index), self.held(index).and_then(|held| held.frame.as_ref()))
    }

    /// Writes a panel's title, if it has one, and returns the row beneath it.
    fn heading(&mut self, panel: &Panel, left: f64, top: f64, width: f64) -> f64 {
        let block = Block::wrap(panel.title(), Font::HEADING.size, width, 2);
        let bottom = top + if block.lines.is_empty() { 0.0 } else { block.height() + 4.0 };
        self.canvas.block(&block, Rect { left, top, right: left + width, bottom }, Font::HEADING);
        bottom
    }

    fn tile(&mut self, mut top: f64) -> Vec<Placed> {
        let panels = &self.figure.panels;
        let scrolls =
            panels.iter().any(|panel| matches!(panel, Panel::Sketch(sketch) if sketch.least_scale > 0.0));
        let most_columns = if scrolls { 1 } else { (self.width / NARROWEST_PANEL) as usize };
        let rows = panels.len().div_ceil(most_columns.max(1)).max(1);
        let columns = panels.len().div_ceil(rows).max(1);
        let width = (self.width + PANEL_GAP) / columns as f64 - PANEL_GAP;
        // Large type is for a room, where the figure should fill what it is given.
        let tallest = if self.options.scale > 1.0 { f64::MAX } else { USUAL_HEIGHTS.1 };
        let natural = (width * ASPECT).clamp(USUAL_HEIGHTS.0, tallest);
        let limit =
            self.max_height.map_or(natural, |most| if rows > 1 { most.max(USUAL_HEIGHTS.0) } else { most });
        let usual = natural.min(limit).max(LEAST_HEIGHT);

        let mut placed: Vec<Placed> = Vec::new();
        for (index, panel) in panels.iter().enumerate() {
            let column = index % columns;
            if column == 0 && index > 0 {
                top = placed.iter().map(|panel| panel.cell.bottom).fold(top, f64::max) + PANEL_GAP;
            }
            let left = column as f64 * (width + PANEL_GAP);
            let cell = Rect {
                left,
                top: self.heading(panel, left, top, width),
                right: left + width,
                bottom: top + usual,
            };
            placed.push(self.draw_alone(index, panel, cell, columns > 1));
        }
        placed
    }

    /// Draws a panel that shares no axis, in about this cell.
    fn draw_alone(&mut self, index: usize, panel: &'a Panel, cell: Rect, has_neighbours: bool) -> Placed {
        let sized = |(width, height): (f64, f64)| Rect {
            right: cell.left + width,
            bottom: cell.top + height,
            ..cell
        };
        // While axes are held, so is the height: the page beneath a slider must not jump.
        let held_height = self.held(index).map(|held| held.cell.height());
        match panel {
            Panel::Chart(chart) => {
                let plan = self.plan(index, chart);
                let cell = sized((cell.width(), plan.height(cell.width(), cell.height())));
                Placed { cell, frame: Some(plan.draw(self.canvas, cell)) }
            }
            Panel::Sketch(sketch) => {
                let room = sized((cell.width(), held_height.unwrap_or(cell.height())));
                let drawn = Drawn { sketch, view: self.options.view };
                Placed {
                    cell: sized(drawn.draw(self.canvas, room, has_neighbours || held_height.is_some())),
                    frame: None,
                }
            }
            Panel::Pie(pie) => {
                Placed { cell: sized((cell.width(), pie::draw(self.canvas, pie, cell))), frame: None }
            }
        }
    }

    /// The x axis of the last chart, over the data of them all.
    fn shared_x(&self, last_chart: usize) -> Option<Ruler> {
        let axis = &chart_of(&self.figure.panels[last_chart])?.x;
        let mut extent = Extent::new(axis);
        for (index, panel) in self.figure.panels.iter().enumerate() {
            let pinned = self.pinned(index).filter(|pinned| pinned.x.label == axis.label);
            chart_of(panel).into_iter().chain(pinned).for_each(|chart| fit_x(&mut extent, chart));
        }
        let earlier = self.held(last_chart).and_then(|held| held.frame.as_ref());
        Some(held_or_fitted(axis, &extent, earlier.map(|frame| &frame.x), false))
    }

    fn stack(&mut self, mut top: f64, last_chart: usize) -> Vec<Placed> {
        /// The height of the x axis's lettering, and that of a sketch's geometry.
        const LETTERING: f64 = 32.0;
        const STRIP: f64 = 56.0;
        let Some(x) = self.shared_x(last_chart) else { return Vec::new() };
        let (panels, width, view) = (&self.figure.panels, self.width, self.options.view);
        let charts = panels.iter().filter_map(chart_of).count() as f64;
        let strips = (panels.len() as f64 - charts) * 2.0 * STRIP;
        let natural =
            (width * ASPECT).clamp(USUAL_HEIGHTS.0, USUAL_HEIGHTS.1) * (0.7 + 0.2 * charts) / charts;
        let limit = self.max_height.map_or(natural, |most| (most - LETTERING - strips) / charts);
        // Three charts or more share the height of three low ones, so that the last stays on the screen.
        let usual = natural.min(limit).max(if charts > 2.0 { 312.0 / charts.min(4.0) } else { LEAST_HEIGHT });

        let mut sides = Sides::default();
        let mut plans = Vec::new();
        for (index, panel) in panels.iter().enumerate() {
            let mut plan = chart_of(panel).map(|chart| (self.plan(index, chart), 0.0));
            let (left, right) = match (&mut plan, panel) {
                (Some((plan, height)), _) => {
                    plan.share_x(&x, index == last_chart);
                    *height = plan.height(width, usual) + if index == last_chart { LETTERING } else { 0.0 };
                    let needed = plan.needed_sides(Rect::between((0.0, 0.0), (width, *height)));
                    (needed.left, needed.right)
                }
                (None, Panel::Sketch(sketch)) => {
                    Drawn { sketch, view }.overhang(width * 0.8, &|value| x.share(value))
                }
                (None, _) => (0.0, 0.0),
            };
            sides = Sides {
                left: sides.left.max(left).min(width / 2.0),
                right: sides.right.max(right).min(width / 4.0),
            };
            plans.push(plan);
        }

        let column =
            |value: f64| sides.left + x.share(value).clamp(-1.0, 2.0) * (width - sides.left - sides.right);
        let mut placed = Vec::new();
        for (index, (panel, plan)) in panels.iter().zip(plans).enumerate() {
            top = self.heading(panel, sides.left, top, width - sides.left);
            let cell = |height: f64| Rect { left: 0.0, top, right: width, bottom: top + height };
            let panel = match (plan, panel) {
                (Some((mut plan, height)), _) => {
                    plan.sides = sides;
                    Placed { cell: cell(height), frame: Some(plan.draw(self.canvas, cell(height))) }
                }
                (None, Panel::Sketch(sketch)) => {
                    let height = Drawn { sketch, view }.draw_strip(self.canvas, top, STRIP, &column);
                    Placed { cell: cell(height), frame: None }
                }
                (None, _) => self.draw_alone(index, panel, cell(usual), false),
            };
            top = panel.cell.bottom;
            placed.push(panel);
        }
        placed
    }
}
