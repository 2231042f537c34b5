//! Draws the tree in the standard symbols, with a view for each of its likeliest cut sets.

use shay_core::system::GateInput;

use super::GateType;
use super::analysis::Analysis;
use super::model::Model;
use crate::message::show_probability;
use crate::prelude::*;

/// A larger tree is drawn from the top down as far as these allow.
const MOST_BOXES: usize = 150;
const MOST_LEVELS: usize = 12;
const MOST_INPUTS: usize = 24;
const MOST_VIEWS: usize = 30;

/// Lengths are in pixels, at the least size at which the tree is drawn.
const BOX_WIDTHS: (f64, f64) = (64.0, 108.0);
const BOX_HEIGHT: f64 = 44.0;
const BOX_GAP: f64 = 8.0;
const SYMBOL: f64 = 26.0;
const STALK: f64 = 6.0;
const LEVEL_PITCH: f64 = BOX_HEIGHT + SYMBOL + 4.0 * STALK;

/// One box of the drawing. Those below a gate follow it in the list.
struct Node {
    /// `None` stands for the inputs of a wide gate that are not drawn.
    subject: Option<GateInput>,
    level: usize,
    children: std::ops::Range<usize>,
    /// In columns: from its parent, until [`arrange`] makes it absolute.
    x: f64,
}

/// The boxes, level by level. Each gate is opened once, where it first appears.
fn unfold(model: &Model) -> Vec<Node> {
    let node = |subject, level| Node { subject, level, children: 0..0, x: 0.0 };
    let mut nodes = vec![node(Some(GateInput::Gate(model.tree.top())), 0)];
    let mut is_open = vec![false; model.tree.gates().len()];
    for index in 0..MOST_BOXES {
        let Some(&Node { subject: Some(GateInput::Gate(gate)), level, .. }) = nodes.get(index) else {
            continue;
        };
        let (inputs, start) = (&model.tree.gates()[gate].inputs, nodes.len());
        let shown = inputs
            .iter()
            .take(MOST_INPUTS)
            .copied()
            .map(Some)
            .chain((inputs.len() > MOST_INPUTS).then_some(None));
        if !is_open[gate] && level + 1 < MOST_LEVELS && start + shown.clone().count() <= MOST_BOXES {
            is_open[gate] = true;
            nodes.extend(shown.map(|subject| node(subject, level + 1)));
            nodes[index].children = start..nodes.len();
        }
    }
    nodes
}

/// Packs each branch against its neighbour, and centres each gate over its inputs
/// (E. Reingold and J. Tilford, *Tidier Drawings of Trees*).
fn arrange(nodes: &mut [Node]) {
    // For each node, the leftmost and rightmost columns of its branch at each level, from its own down.
    let mut outlines: Vec<Vec<(f64, f64)>> = vec![Vec::new(); nodes.len()];
    for parent in (0..nodes.len()).rev() {
        let (mut packed, mut last) = (Vec::<(f64, f64)>::new(), 0.0);
        for child in nodes[parent].children.clone() {
            let needs = packed.iter().zip(&outlines[child]).map(|(before, own)| before.1 + 1.0 - own.0);
            last = needs.fold(0.0, f64::max);
            nodes[child].x = last;
            for (level, &(left, right)) in outlines[child].iter().enumerate() {
                match packed.get_mut(level) {
                    Some(outline) => outline.1 = right + last,
                    None => packed.push((left + last, right + last)),
                }
            }
        }
        let middle = last / 2.0;
        nodes[parent].children.clone().for_each(|child| nodes[child].x -= middle);
        let below = packed.into_iter().map(|(left, right)| (left - middle, right - middle));
        outlines[parent] = std::iter::once((0.0, 0.0)).chain(below).collect();
    }
    for parent in 0..nodes.len() {
        let x = nodes[parent].x;
        nodes[parent].children.clone().for_each(|child| nodes[child].x += x);
    }
}

struct Drafter<'a> {
    model: &'a Model<'a>,
    nodes: &'a [Node],
    gate_chances: Vec<Probability>,
    /// How many routes lead from each event to the top.
    routes: Vec<usize>,
    box_width: f64,
}

pub(super) fn sketch(model: &Model, analysis: &Analysis) -> Sketch {
    let mut nodes = unfold(model);
    arrange(&mut nodes);
    let mut drafter = Drafter {
        model,
        nodes: &nodes,
        gate_chances: model.solved.gate_probabilities(&model.chances),
        routes: model.tree.routes_to(model.tree.top()),
        box_width: 0.0,
    };
    let width = |node: &Node| {
        let letters = drafter.label(node).lines().map(|line| line.chars().count()).max();
        6.3 * letters.unwrap_or(0) as f64 + 10.0
    };
    drafter.box_width = nodes.iter().map(width).fold(BOX_WIDTHS.0, f64::max).min(BOX_WIDTHS.1);

    let mut sketch = Sketch::new("The tree")
        .caption(drafter.caption())
        .scroll_below(1.0)
        .view("The whole tree", Vec::new());
    (0..nodes.len()).for_each(|index| drafter.draw(index, &mut sketch));
    for (number, set) in (1..=MOST_VIEWS).zip(analysis.likeliest.iter().flatten()) {
        let caused = model.tree.gates_caused_by(set);
        let occurs = |&index: &usize| match nodes[index].subject {
            Some(GateInput::Event(event)) => set.contains(&event),
            Some(GateInput::Gate(gate)) => caused[gate],
            None => false,
        };
        let name = format!("Cut set {number}: {}", model.event_names(set).join(", "));
        sketch = sketch.view(name, (0..nodes.len()).filter(occurs).collect());
    }
    sketch
}

impl Drafter<'_> {
    /// A box's name and probability.
    fn label(&self, node: &Node) -> String {
        let (name, chance) = match node.subject {
            Some(GateInput::Event(event)) => {
                (&self.model.input.events[event].name, self.model.chances[event])
            }
            Some(GateInput::Gate(gate)) => (&self.model.input.gates[gate].name, self.gate_chances[gate]),
            None => return "and more".into(),
        };
        format!("{name}\n{}", show_probability(chance, 3))
    }

    fn is_repeated(&self, node: &Node) -> bool {
        matches!(node.subject, Some(GateInput::Event(event)) if self.routes[event] > 1)
    }

    fn caption(&self) -> String {
        let folded = self
            .nodes
            .iter()
            .filter(|node| matches!(node.subject, Some(GateInput::Gate(_))) && node.children.is_empty());
        let is_open = |folded: &Node| {
            self.nodes.iter().any(|node| node.subject == folded.subject && !node.children.is_empty())
        };
        let sentences = [
            (true, "A dome is an AND gate, a pointed shield an OR gate, and a circle a basic event."),
            (
                self.nodes.iter().any(|node| self.is_repeated(node)),
                "An event marked R is repeated: it reaches the top by more than one route.",
            ),
            (folded.clone().any(is_open), "A triangle is a gate that is drawn in full elsewhere."),
            (
                !folded.clone().all(is_open),
                "Branches that do not fit end in a triangle: to see one, make it the top gate.",
            ),
        ];
        sentences
            .into_iter()
            .filter_map(|(applies, sentence)| applies.then_some(sentence))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The middle of the top of a node's box.
    fn anchor(&self, node: &Node) -> Point {
        (node.x * (self.box_width + BOX_GAP), -(node.level as f64) * LEVEL_PITCH)
    }

    /// Every shape of a node, and the line that leads up from it, has the node's index as its tag.
    fn draw(&self, index: usize, sketch: &mut Sketch) {
        let node = &self.nodes[index];
        let (x, top) = self.anchor(node);
        let (bottom, half) = (top - BOX_HEIGHT, SYMBOL / 2.0);
        let centre = (x, bottom - STALK - half);
        let tone = if self.is_repeated(node) { Tone::Load } else { Tone::Auto };
        let outline = Shape::rectangle((x - self.box_width / 2.0, top), (x + self.box_width / 2.0, bottom));
        sketch.push(outline.label(self.label(node)).tone(tone).tag(index));

        for child in node.children.clone() {
            let (child_x, child_top) = self.anchor(&self.nodes[child]);
            let rail = child_top + 1.5 * STALK;
            sketch.push(Shape::path([centre, (x, rail), (child_x, rail), (child_x, child_top)]).tag(child));
        }
        let symbol = match node.subject {
            None => return,
            Some(GateInput::Event(_)) => {
                let circle = Shape::circle((x, centre.1 + 0.2 * half), 0.8 * half);
                circle.label(if self.is_repeated(node) { "R" } else { "" }).tone(tone)
            }
            Some(GateInput::Gate(_)) if node.children.is_empty() => Shape::polygon([
                (x, centre.1 + half),
                (x + half, centre.1 - 0.6 * half),
                (x - half, centre.1 - 0.6 * half),
            ]),
            Some(GateInput::Gate(gate)) => {
                let (logic, kind) = (&self.model.tree.gates()[gate], self.model.input.gates[gate].r#type);
                let words = match kind {
                    GateType::Vote => format!("{} of {}", logic.at_least, logic.inputs.len()),
                    _ => kind.label().into(),
                };
                let shape = if kind == GateType::And { Shape::and_gate } else { Shape::or_gate };
                shape(centre, SYMBOL).label(words).side(Side::Right)
            }
        };
        sketch.push(Shape::line((x, bottom), (x, bottom - STALK)).tone(tone).tag(index));
        sketch.push(symbol.tag(index));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leaf_tucks_in_above_its_neighbours_branch() {
        let shape = [
            (0, 1..4),
            (1, 4..7),
            (1, 0..0),
            (1, 7..9),
            (2, 0..0),
            (2, 0..0),
            (2, 0..0),
            (2, 0..0),
            (2, 0..0),
        ];
        let mut nodes = shape.map(|(level, children)| Node { subject: None, level, children, x: 0.0 });
        arrange(&mut nodes);
        assert_eq!(nodes.map(|node| node.x), [0.0, -1.25, -0.25, 1.25, -2.25, -1.25, -0.25, 0.75, 1.75]);
    }
}
