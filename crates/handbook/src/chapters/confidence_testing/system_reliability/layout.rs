//! Lays out any network: each node is an upright bar in a column, and each block lies on a row between two.
//!
//! This is a visibility representation (R. Tamassia and I. Tollis, *A Unified Approach to Visibility
//! Representations of Planar Graphs*). Where wires must cross, a short search keeps the crossings few.

use shay_core::system::Network;

/// Enough for the potentials of the longest chain to settle.
const SWEEPS: usize = 1500;
const UNTANGLING_PASSES: usize = 3;

/// How far the rows spread to make room for rungs between them.
const RUNG_SPREAD: f64 = 1.75;

pub(super) struct Layout {
    /// Of each node.
    pub columns: Vec<usize>,
    /// Of each block: its left node and its right one. A rung's two nodes share a column.
    pub ends: Vec<[usize; 2]>,
    /// Of each block, downwards. Blocks that share a stretch are at least 1 apart.
    pub rows: Vec<f64>,
}

impl Layout {
    pub fn of(network: &Network, node_count: usize) -> Self {
        let nodes = left_to_right(network, node_count);
        let rank = |node: usize| nodes.iter().position(|&other| other == node);
        let ends: Vec<[usize; 2]> = (network.blocks.iter())
            .map(|block| {
                if rank(block.from) < rank(block.to) {
                    [block.from, block.to]
                } else {
                    [block.to, block.from]
                }
            })
            .collect();
        let mut layout = Self::with_rungs(&nodes, &ends).unwrap_or_else(|| Self::level(&nodes, ends));
        // The first block reads best at the top.
        if layout.rows[0] > 0.0 {
            layout.rows.iter_mut().for_each(|row| *row = -*row);
        }
        layout
    }

    /// Every block lies level.
    fn level(nodes: &[usize], ends: Vec<[usize; 2]>) -> Self {
        let mut layout = Self { columns: columns(nodes, &ends), ends, rows: Vec::new() };
        layout.untangle(nodes);
        layout
    }

    /// As a bridge or a ladder is usually drawn. `None` if it has no rungs, or they would cross something.
    fn with_rungs(nodes: &[usize], ends: &[[usize; 2]]) -> Option<Self> {
        let rungs = rungs(nodes, ends);
        if rungs.is_empty() {
            return None;
        }
        let mut layout = Self::level(nodes, without(ends, &rungs));
        layout.rows.iter_mut().for_each(|row| *row *= RUNG_SPREAD);
        let between =
            |[first, second]: [(f64, f64); 2]| first.0.max(second.0).midpoint(first.1.min(second.1));
        let rows: Vec<f64> =
            rungs.iter().map(|&rung| between(ends[rung].map(|node| layout.bar(node)))).collect();
        for (&rung, row) in rungs.iter().zip(rows) {
            layout.ends.insert(rung, ends[rung]);
            layout.rows.insert(rung, row);
        }
        (layout.crossings() == 0).then_some(layout)
    }

    pub fn is_rung(&self, block: usize) -> bool {
        self.columns[self.ends[block][0]] == self.columns[self.ends[block][1]]
    }

    /// The rows of the blocks that meet at a node.
    pub fn rows_at(&self, node: usize) -> impl Iterator<Item = f64> {
        self.ends.iter().zip(&self.rows).filter(move |(ends, _)| ends.contains(&node)).map(|(_, &row)| row)
    }

    /// The top and bottom of a node's bar.
    pub fn bar(&self, node: usize) -> (f64, f64) {
        self.rows_at(node)
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(top, bottom), row| (top.min(row), bottom.max(row)))
    }

    /// How many times a block's wire passes through the bar of a node that it does not join.
    fn crossings(&self) -> usize {
        let through = |node: usize| {
            let ((top, bottom), column) = (self.bar(node), self.columns[node]);
            let crosses = |(ends, row): &(&[usize; 2], &f64)| {
                (self.columns[ends[0]]..=self.columns[ends[1]]).contains(&column)
                    && (top..=bottom).contains(*row)
                    && !ends.contains(&node)
            };
            self.ends.iter().zip(&self.rows).filter(crosses).count()
        };
        (0..self.columns.len()).map(through).sum()
    }

    /// Sets the rows, swapping blocks that leave the same node for as long as that removes crossings.
    fn untangle(&mut self, nodes: &[usize]) {
        let mut preference: Vec<usize> = (0..self.ends.len()).collect();
        self.stack(nodes, &preference);
        let mut fewest = self.crossings();
        for _ in 0..UNTANGLING_PASSES {
            for second in 1..preference.len() {
                for first in 0..second {
                    if fewest == 0 || self.ends[preference[first]][0] != self.ends[preference[second]][0] {
                        continue;
                    }
                    preference.swap(first, second);
                    self.stack(nodes, &preference);
                    match self.crossings() {
                        fewer if fewer < fewest => fewest = fewer,
                        _ => preference.swap(first, second),
                    }
                }
            }
        }
        self.stack(nodes, &preference);
    }

    /// Whether two blocks would touch if they shared a row, other than at a node that joins them.
    fn clash(&self, first: usize, second: usize) -> bool {
        let is_clear = |left: [usize; 2], right: [usize; 2]| {
            left[1] == right[0] || self.columns[left[1]] < self.columns[right[0]]
        };
        !is_clear(self.ends[first], self.ends[second]) && !is_clear(self.ends[second], self.ends[first])
    }

    /// Takes the blocks depth first, and sets each midway between the highest and the lowest row open to it.
    fn stack(&mut self, nodes: &[usize], preference: &[usize]) {
        let mut sequence = Vec::new();
        let mut is_seen = vec![false; nodes.len()];
        nodes.iter().for_each(|&node| self.visit(node, preference, &mut is_seen, &mut sequence));
        let mut depths = [vec![0.0; sequence.len()], vec![0.0; sequence.len()]];
        for depth in &mut depths {
            for (done, &block) in sequence.iter().enumerate() {
                let obstacles = sequence[..done].iter().filter(|&&other| self.clash(block, other));
                depth[block] = obstacles.map(|&other| depth[other] + 1.0).fold(0.0, f64::max);
            }
            sequence.reverse();
        }
        self.rows = depths[0]
            .iter()
            .zip(&depths[1])
            .map(|(from_top, from_bottom)| (from_top - from_bottom) / 2.0)
            .collect();
    }

    fn visit(&self, node: usize, preference: &[usize], is_seen: &mut [bool], sequence: &mut Vec<usize>) {
        if !std::mem::replace(&mut is_seen[node], true) {
            for &block in preference.iter().filter(|&&block| self.ends[block][0] == node) {
                sequence.push(block);
                self.visit(self.ends[block][1], preference, is_seen, sequence);
            }
        }
    }
}

/// Each node stands one column past the furthest that feeds it. The sink, which is last, has a column to itself.
fn columns(nodes: &[usize], ends: &[[usize; 2]]) -> Vec<usize> {
    let mut columns = vec![0; nodes.len()];
    for (position, &node) in nodes.iter().enumerate().skip(1) {
        let feeds = |&&other: &&usize| position + 1 == nodes.len() || ends.contains(&[other, node]);
        columns[node] =
            nodes[..position].iter().filter(feeds).map(|&other| columns[other]).max().unwrap_or(0) + 1;
    }
    columns
}

fn without(ends: &[[usize; 2]], blocks: &[usize]) -> Vec<[usize; 2]> {
    (0..ends.len()).filter(|block| !blocks.contains(block)).map(|block| ends[block]).collect()
}

/// The blocks, in rising order, that join two through routes at nodes which would otherwise share a column.
fn rungs(nodes: &[usize], ends: &[[usize; 2]]) -> Vec<usize> {
    let mut rungs = Vec::new();
    for block in nodes.iter().flat_map(|&node| (0..ends.len()).filter(move |&block| ends[block][0] == node)) {
        rungs.push(block);
        let rails = without(ends, &rungs);
        let is_passed = |node: usize| (0..2).all(|side| rails.iter().any(|ends| ends[side] == node));
        let columns = ends[block].into_iter().all(is_passed).then(|| columns(nodes, &rails));
        if !columns
            .is_some_and(|columns| rungs.iter().all(|&rung| columns[ends[rung][0]] == columns[ends[rung][1]]))
        {
            rungs.pop();
        }
    }
    rungs.sort_unstable();
    rungs
}

/// The nodes by their voltage, were every block a like resistor: current runs one way along every route.
/// Nodes at one voltage go by their distance from the source.
fn left_to_right(network: &Network, node_count: usize) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); node_count];
    for block in &network.blocks {
        neighbours[block.from].push(block.to);
        neighbours[block.to].push(block.from);
    }
    let (mut voltage, mut distance) = (vec![0.5; node_count], vec![node_count; node_count]);
    (voltage[network.source], voltage[network.sink], distance[network.source]) = (0.0, 1.0, 0);
    let mut inner: Vec<usize> =
        (0..node_count).filter(|&node| node != network.source && node != network.sink).collect();
    for _ in 0..SWEEPS {
        let mut has_settled = true;
        for &node in &inner {
            let near = &neighbours[node];
            let mean = near.iter().map(|&other| voltage[other]).sum::<f64>() / near.len() as f64;
            let steps = near.iter().map(|&other| distance[other] + 1).fold(distance[node], usize::min);
            has_settled &= (mean - voltage[node]).abs() < 1e-9 && steps == distance[node];
            (voltage[node], distance[node]) = (mean, steps);
        }
        if has_settled {
            break;
        }
    }
    inner.sort_unstable_by_key(|&node| ((voltage[node] * 1e4).round() as u32, distance[node], node));
    [&[network.source], &inner[..], &[network.sink]].concat()
}

#[cfg(test)]
mod tests {
    use shay_core::Probability;
    use shay_core::system::Block;

    use super::*;

    fn layout(ends: &[(usize, usize)]) -> Layout {
        let block = |&(from, to): &(usize, usize)| Block {
            from,
            to,
            directed: false,
            reliability: Probability::HALF,
        };
        let node_count = ends.iter().map(|ends| ends.0.max(ends.1) + 1).max().unwrap();
        Layout::of(&Network { blocks: ends.iter().map(block).collect(), source: 0, sink: 1 }, node_count)
    }

    #[test]
    fn a_block_in_series_is_centred_on_the_pair_that_follows() {
        let found = layout(&[(2, 0), (2, 1), (1, 2)]);
        assert_eq!((found.columns, found.rows), (vec![0, 2, 1], vec![0.0, -0.5, 0.5]));
    }

    #[test]
    fn planar_networks_have_no_crossings_in_an_awkward_row_order() {
        let bridge = [(2, 3), (3, 1), (0, 2), (2, 1), (0, 3)];
        let split_pair = [(0, 2), (0, 1), (0, 2), (2, 1)];
        let ladder = [(0, 2), (0, 3), (2, 3), (2, 4), (3, 5), (4, 5), (4, 1), (5, 1)];
        for ends in [&bridge[..], &split_pair, &ladder] {
            assert_eq!(layout(ends).crossings(), 0, "{ends:?}");
        }
    }

    #[test]
    fn a_bridge_stands_upright_between_its_rails() {
        let found = layout(&[(0, 2), (0, 3), (2, 3), (2, 1), (3, 1)]);
        assert!(found.is_rung(2));
        assert_eq!(found.rows, [-0.5, 0.5, 0.0, -0.5, 0.5].map(|row| row * RUNG_SPREAD));
    }

    #[test]
    fn blocks_never_overlap_however_tangled_the_network() {
        let mut ends: Vec<_> = (0..7).flat_map(|from| (0..from).map(move |to| (from, to))).collect();
        ends.extend([(1, 7), (8, 9)]);
        let found = layout(&ends);
        for (block, [left, right]) in found.ends.iter().enumerate() {
            assert!(found.columns[*left] < found.columns[*right]);
            let mut neighbours = (0..block).filter(|&other| found.clash(block, other));
            assert!(neighbours.all(|other| (found.rows[block] - found.rows[other]).abs() >= 1.0));
        }
    }
}
