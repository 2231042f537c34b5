//! Draws the block diagram, with a view for each path set and each cut set.

use shay_core::system::{Network, NetworkSolution};

use super::Block;
use super::layout::Layout;
use crate::message::show_probability;
use crate::prelude::*;

/// The most path sets, and the most cut sets, that the reader can choose among.
const MOST_VIEWS: usize = 200;
/// Lengths are in pixels, at the least size at which the diagram is drawn.
const BLOCK_HEIGHT: f64 = 34.0;
const BLOCK_WIDTHS: (f64, f64) = (50.0, 104.0);
const ROW_PITCH: f64 = 52.0;
const WIRE_ROOM: f64 = 34.0;
const LEAD: f64 = 14.0;

/// A length of a node's bar between two neighbouring junctions.
struct Stretch {
    node: usize,
    rows: (f64, f64),
}

struct Diagram<'a> {
    network: &'a Network,
    layout: Layout,
    block_width: f64,
    /// Of each node's bar.
    x: Vec<f64>,
    stretches: Vec<Stretch>,
}

fn y(row: f64) -> f64 {
    -row * ROW_PITCH
}

pub(super) fn sketch(
    blocks: &[Block],
    nodes: &[&str],
    network: &Network,
    solution: &NetworkSolution,
) -> Sketch {
    let label = |block: &Block| format!("{}\n{}", block.name, show_probability(block.reliability, 4));
    let labels: Vec<String> = blocks.iter().map(label).collect();
    let longest =
        labels.iter().flat_map(|label| label.lines()).map(|line| line.chars().count()).max().unwrap_or(0);
    let diagram = Diagram::new(
        network,
        nodes.len(),
        (6.2 * longest as f64 + 10.0).clamp(BLOCK_WIDTHS.0, BLOCK_WIDTHS.1),
    );

    let mut caption =
        String::from("Choose a path set to see one way through, or a cut set to see one way to fail.");
    if solution.path_sets.len().max(solution.cut_sets.len()) > MOST_VIEWS {
        caption += &format!(" The first {MOST_VIEWS} of each are offered.");
    }
    let mut sketch =
        Sketch::new("Block diagram").caption(caption).scroll_below(1.0).view("The whole system", Vec::new());
    diagram.draw_nodes(nodes, &mut sketch);
    diagram.draw_blocks(labels, &mut sketch);

    let title = |kind: &str, number: usize, set: &[usize]| {
        let names: Vec<&str> = set.iter().map(|&block| blocks[block].name.as_str()).collect();
        format!("{kind} set {number}: {}", names.join(", "))
    };
    for (number, set) in (1..=MOST_VIEWS).zip(&solution.path_sets) {
        sketch = sketch.view(title("Path", number, set), diagram.tags_along(set));
    }
    for (number, set) in (1..=MOST_VIEWS).zip(&solution.cut_sets) {
        sketch = sketch
            .view(title("Cut", number, set), set.iter().map(|&block| diagram.failed_tag(block)).collect());
    }
    sketch
}

impl<'a> Diagram<'a> {
    fn new(network: &'a Network, node_count: usize, block_width: f64) -> Self {
        let layout = Layout::of(network, node_count);
        let mut diagram = Self { network, layout, block_width, x: Vec::new(), stretches: Vec::new() };
        for node in 0..node_count {
            let mut rows: Vec<f64> = diagram.layout.rows_at(node).chain(diagram.lead_row(node)).collect();
            rows.sort_unstable_by(f64::total_cmp);
            rows.dedup();
            diagram.stretches.extend(rows.windows(2).map(|pair| Stretch { node, rows: (pair[0], pair[1]) }));
            diagram.x.push(diagram.layout.columns[node] as f64 * diagram.pitch() + diagram.sidestep(node));
        }
        diagram
    }

    fn pitch(&self) -> f64 {
        self.block_width + WIRE_ROOM
    }

    /// Bars of one column that share some rows stand a little apart, so that they do not look joined.
    fn sidestep(&self, node: usize) -> f64 {
        let Layout { columns, .. } = &self.layout;
        let column: Vec<usize> =
            (0..columns.len()).filter(|&other| columns[other] == columns[node]).collect();
        // Rungs are drawn only where nothing crosses, and the bars that they join do meet.
        let has_rungs = (0..self.layout.ends.len()).any(|block| self.layout.is_rung(block));
        let overlap = |first: usize, second: usize| {
            let (first, second) = (self.layout.bar(first), self.layout.bar(second));
            first.0 <= second.1 && second.0 <= first.1 && !has_rungs
        };
        let is_crowded = |&&node: &&usize| column.iter().any(|&other| other != node && overlap(node, other));
        let crowded: Vec<&usize> = column.iter().filter(is_crowded).collect();
        let place = crowded.iter().position(|&&other| other == node);
        place.map_or(0.0, |place| ((place as f64 + 0.5) / crowded.len() as f64 - 0.5) * 0.7 * WIRE_ROOM)
    }

    /// Where the lead from outside meets a terminal's bar.
    fn lead_row(&self, node: usize) -> Option<f64> {
        let (top, bottom) = self.layout.bar(node);
        (node == self.network.source || node == self.network.sink).then(|| top.midpoint(bottom))
    }

    // A block's own tag is its index.
    fn failed_tag(&self, block: usize) -> usize {
        self.network.blocks.len() + block
    }

    fn lead_tag(&self) -> usize {
        2 * self.network.blocks.len()
    }

    fn stretch_tag(&self, stretch: usize) -> usize {
        self.lead_tag() + 1 + stretch
    }

    /// The tags of a path's blocks, and of the wires that join them.
    fn tags_along(&self, path: &[usize]) -> Vec<usize> {
        let carries = |Stretch { node, rows }: &Stretch| {
            let meeting = path.iter().filter(|&&block| self.layout.ends[block].contains(node));
            let mut junctions = meeting.map(|&block| self.layout.rows[block]).chain(self.lead_row(*node));
            junctions.clone().any(|row| row <= rows.0) && junctions.any(|row| row >= rows.1)
        };
        let lit = (0..self.stretches.len()).filter(|&stretch| carries(&self.stretches[stretch]));
        lit.map(|stretch| self.stretch_tag(stretch))
            .chain(path.iter().copied())
            .chain([self.lead_tag()])
            .collect()
    }

    fn draw_nodes(&self, names: &[&str], sketch: &mut Sketch) {
        for (node, name) in names.iter().enumerate() {
            let x = self.x[node];
            if let Some(row) = self.lead_row(node) {
                let (reach, side) =
                    if node == self.network.source { (-LEAD, Side::Left) } else { (LEAD, Side::Right) };
                sketch.push(Shape::line((x, y(row)), (x + reach, y(row))).tag(self.lead_tag()));
                sketch.push(Shape::dot((x + reach, y(row))).label(*name).side(side));
            } else {
                sketch.shapes.extend(self.name_of_node(node, name));
                let is_junction = self.layout.rows_at(node).count() > 2;
                sketch.shapes.extend(
                    self.layout
                        .rows_at(node)
                        .filter(|_| is_junction)
                        .map(|row| Shape::dot((x, y(row))).thin()),
                );
            }
        }
        for (index, &Stretch { node, rows }) in self.stretches.iter().enumerate() {
            sketch.push(
                Shape::line((self.x[node], y(rows.0)), (self.x[node], y(rows.1)))
                    .tag(self.stretch_tag(index)),
            );
        }
    }

    /// Above or below the bar, at an end that has no rung.
    fn name_of_node(&self, node: usize, name: &str) -> Option<Shape> {
        let layout = &self.layout;
        let has_rung_at = |row: f64| {
            (0..layout.ends.len()).any(|block| {
                layout.is_rung(block) && layout.ends[block].contains(&node) && layout.rows[block] == row
            })
        };
        let (top, bottom) = layout.bar(node);
        let (row, way, side) = [(top, 1.0, Side::Above), (bottom, -1.0, Side::Below)]
            .into_iter()
            .find(|end| !has_rung_at(end.0))?;
        // A long name would run into the blocks on either side.
        let lift = if name.chars().count() > 4 { BLOCK_HEIGHT / 2.0 } else { 2.0 };
        Some(Shape::text((self.x[node], y(row) + way * lift), name).side(side).muted())
    }

    fn draw_blocks(&self, labels: Vec<String>, sketch: &mut Sketch) {
        let (half_width, half_height) = (self.block_width / 2.0, BLOCK_HEIGHT / 2.0);
        for (index, (block, label)) in self.network.blocks.iter().zip(labels).enumerate() {
            let (row, [left, right]) = (self.layout.rows[index], self.layout.ends[index]);
            let (y, mut column) =
                (y(row), (self.layout.columns[left] + self.layout.columns[right]) as f64 / 2.0);
            let is_in_the_way = |node: usize| {
                let (top, bottom) = self.layout.bar(node);
                self.layout.columns[node] as f64 == column && (top..=bottom).contains(&row)
            };
            let is_rung = self.layout.is_rung(index);
            if !is_rung && (0..self.x.len()).any(is_in_the_way) {
                column -= 0.5;
            }
            let x = column * self.pitch();
            let outline =
                || Shape::rectangle((x - half_width, y - half_height), (x + half_width, y + half_height));
            sketch.push(Shape::line((self.x[left], y), (self.x[right], y)).tag(index));
            if block.directed {
                let (top, bottom) = self.layout.bar(block.to);
                let (way, half) = match is_rung {
                    true => ((0.0, (row - top.midpoint(bottom)).signum()), half_height),
                    false => ((if block.to == right { 1.0 } else { -1.0 }, 0.0), half_width),
                };
                let beyond = |reach: f64| (x + way.0 * (half + reach), y + way.1 * (half + reach));
                sketch.push(Shape::arrow(beyond(0.0), beyond(0.4 * WIRE_ROOM)).tag(index));
            }
            sketch.push(outline().fill(Fill::Paper).label(label).tag(index));
            sketch
                .push(outline().fill(Fill::Tint).bold().tone(Tone::Failure).only_in(self.failed_tag(index)));
        }
    }
}
