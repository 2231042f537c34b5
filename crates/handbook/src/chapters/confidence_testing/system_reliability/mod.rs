//! `system-reliability`: a network of independent blocks, with its path and cut sets, bounds and importances.

mod diagram;
mod layout;

use shay_core::system::{self, Network, NetworkError, NetworkSolution, SET_LIMIT};

use super::scale::SuccessScale;
use crate::message::show_probability;
use crate::prelude::*;
use crate::shared::interference::Survival;
use crate::shared::systems::{define_pivot, index_by_name, leader, quoted, ranked_bars};

const MOST_BLOCKS: usize = 30;
/// The nodes where every route starts and ends, which are numbered in this order.
const TERMINALS: [&str; 2] = ["in", "out"];

inputs! {
    struct Inputs {
        /// Blocks
        /// Each joins two nodes, which you name. The system works while working blocks lead from the node “in” to the node “out”.
        blocks: Vec<Block> = table().rows(1, MOST_BLOCKS),
    }
}

inputs! {
    struct Block {
        /// Name
        name: String = label().aliases(&["block", "component", "part", "item", "id"]),
        /// From
        from: String = label().aliases(&["from node", "start", "source"]),
        /// To
        to: String = label().aliases(&["to node", "end", "target"]),
        /// Reliability
        reliability: Probability = number().within(0.0, 1.0).symbol("r").aliases(&["r", "availability"]),
        /// One way
        /// The block passes only from its first node to its second, like a check valve.
        directed: bool = flag().aliases(&["one-way", "unidirectional"]),
    }
}

outputs! {
    struct Outputs {
        survival: Survival = plain(),
        /// Lower bound, from the cut sets
        /// Esary and Proschan's.
        cut_set_bound: Probability = plain().symbol("R_cut"),
        /// Upper bound, from the path sets
        path_set_bound: Probability = plain().symbol("R_path"),
        /// Lower bound, as if all were in series
        series_bound: Probability = plain().symbol("R_ser"),
        /// Upper bound, as if all were in parallel
        parallel_bound: Probability = plain().symbol("R_par"),
        /// Number of minimal cut sets
        cut_set_count: usize = plain(),
        /// Number of minimal path sets
        path_set_count: usize = plain(),
        /// Importance of each block
        importance: Vec<Importance> = plain(),
        /// Minimal cut sets
        /// The system fails when every block of any one set has failed.
        minimal_cut_sets: Vec<Set> = plain(),
        /// Minimal path sets
        /// The system works while every block of any one set works.
        minimal_path_sets: Vec<Set> = plain(),
    }
}

outputs! {
    struct Importance {
        /// Block
        name: String = plain(),
        /// Birnbaum importance
        /// The probability that this block decides the outcome.
        birnbaum: f64 = plain().symbol("I_B"),
    }
}

outputs! {
    struct Set {
        /// Blocks
        blocks: Vec<String> = plain(),
    }
}

pub(super) fn calculator() -> Calculator {
    Calculator::new("system-reliability", "Reliability block diagram", solve)
        .question(
            "How reliable is a network of blocks, what breaks it, and which block should be improved first?",
        )
        .keywords(&[
            "RBD",
            "series",
            "parallel",
            "bridge",
            "redundancy",
            "network",
            "minimal cut sets",
            "tie sets",
            "Esary-Proschan",
            "Birnbaum importance",
        ])
        .assumes(&[
            "Blocks fail independently: no cause is common to two, and a failure adds no load to the rest.",
            "Each block either works or has failed, and all the reliabilities are for the same mission.",
            "Nodes never fail. For a junction or a switch that can, add a block.",
        ])
        .source(sources::HANDBOOK, "chapter 5")
        .related("fault-tree", "The same logic told by failures, with voting gates and shared causes.")
        .related("load-sharing", "Redundant members whose failures overload the rest.")
        .related("system-failure-rate", "A parts list in series, by failure rates.")
}

/// The network, and the name of each of its nodes.
fn network(blocks: &[Block]) -> Result<(Network, Vec<&str>), Refusal> {
    let names: Vec<&str> = blocks.iter().map(|block| block.name.as_str()).collect();
    index_by_name(&names, &|row| Inputs::blocks.cell(row, Block::name))?;
    let mut nodes = TERMINALS.to_vec();
    let mut links = Vec::new();
    for (row, block) in blocks.iter().enumerate() {
        let [from, to] = [block.from.as_str(), block.to.as_str()].map(|name| {
            nodes.iter().position(|&known| known == name).unwrap_or_else(|| {
                nodes.push(name);
                nodes.len() - 1
            })
        });
        if from == to {
            let rule = say!(
                "Row {}: a block must join two different nodes, but both are {}.",
                row + 1,
                quoted(&[&block.to])
            );
            return Err(Refusal::at(Inputs::blocks.cell(row, Block::to), rule));
        }
        links.push(system::Block { from, to, directed: block.directed, reliability: block.reliability });
    }
    Ok((Network { blocks: links, source: 0, sink: 1 }, nodes))
}

fn refusal(error: NetworkError, network: &Network) -> Refusal {
    let is_joined = |node: usize| network.blocks.iter().any(|block| block.from == node || block.to == node);
    let message = match (error, (0..TERMINALS.len()).find(|&node| !is_joined(node))) {
        (NetworkError::NoRoute, Some(node)) => {
            say!("No block is joined to the node “{}”. Every route runs from “in” to “out”.", TERMINALS[node])
        }
        (NetworkError::NoRoute, None) => say!(
            "No route leads from “in” to “out”, even with every block working. Check the spelling of the nodes, and the one-way blocks."
        ),
        (NetworkError::TooManySets, _) => say!(
            "This network has more than {} minimal path or cut sets. Work out a part of it on its own, and enter that as one block.",
            SET_LIMIT
        ),
    };
    Refusal::at(Inputs::blocks, message)
}

fn solve(input: &Inputs, sheet: &mut Sheet) -> Result<Outputs, Refusal> {
    let blocks = &input.blocks;
    let (network, nodes) = network(blocks)?;
    let solution = network.solve().map_err(|error| refusal(error, &network))?;
    let table = |name, sets: &[Vec<usize>]| {
        let row =
            |set: &Vec<usize>| Set { blocks: set.iter().map(|&block| blocks[block].name.clone()).collect() };
        if sheet.wants(name) { sets.iter().map(row).collect() } else { Vec::new() }
    };
    let importance = |(block, found): (&Block, &system::Importance)| Importance {
        name: block.name.clone(),
        birnbaum: found.birnbaum,
    };
    let output = Outputs {
        survival: solution.reliability.into(),
        cut_set_bound: solution.cut_set_bound,
        path_set_bound: solution.path_set_bound,
        series_bound: solution.series_bound,
        parallel_bound: solution.parallel_bound,
        cut_set_count: solution.cut_sets.len(),
        path_set_count: solution.path_sets.len(),
        importance: blocks.iter().zip(&solution.importance).map(importance).collect(),
        minimal_cut_sets: table(Outputs::minimal_cut_sets, &solution.cut_sets),
        minimal_path_sets: table(Outputs::minimal_path_sets, &solution.path_sets),
    };
    warn(blocks, &solution, sheet);
    if sheet.explains() {
        explain(blocks, &solution, sheet);
        sheet.plot(diagram::sketch(blocks, &nodes, &network, &solution));
        sheet.plot(bounds_chart(&solution));
        let bars = output.importance.iter().map(|block| (block.name.clone(), block.birnbaum)).collect();
        sheet.plot(
            ranked_bars("Which block matters most", Axis::new("Birnbaum importance"), bars, MOST_BLOCKS)
                .caption("A gain in a block's reliability, times its bar, is the gain in the system's."),
        );
    }
    Ok(output)
}

fn warn(blocks: &[Block], solution: &NetworkSolution, sheet: &mut Sheet) {
    let names = |is_chosen: &dyn Fn(usize) -> bool| -> Vec<&str> {
        (0..blocks.len()).filter(|&block| is_chosen(block)).map(|block| blocks[block].name.as_str()).collect()
    };
    let singles =
        names(&|block| solution.cut_sets.iter().take_while(|set| set.len() == 1).any(|set| set[0] == block));
    if !singles.is_empty() {
        sheet.warn(say!("Single points of failure, each a cut set on its own: {}.", quoted(&singles)));
    }
    let idle = names(&|block| !solution.path_sets.iter().any(|set| set.contains(&block)));
    if !idle.is_empty() {
        sheet.warn(say!(
            "In no path set, and so of no help: {}. Check the spelling of the nodes.",
            quoted(&idle)
        ));
    }
}

/// `Π (1 − Π term)` over the sets, unless that is too long to read.
fn written_out(sets: &[Vec<usize>], term: fn(usize) -> String) -> Option<String> {
    const MOST_TERMS: usize = 12;
    let factor =
        |set: &Vec<usize>| format!("(1 - {})", set.iter().copied().map(term).collect::<Vec<_>>().join(" * "));
    (sets.iter().map(Vec::len).sum::<usize>() <= MOST_TERMS)
        .then(|| sets.iter().map(factor).collect::<Vec<_>>().join(" * "))
}

fn explain(blocks: &[Block], solution: &NetworkSolution, sheet: &mut Sheet) {
    let leader = leader(&solution.importance.iter().map(|block| block.birnbaum).collect::<Vec<_>>());
    let key = leader.unwrap_or(0);
    let name = quoted(&[&blocks[key].name]);
    let outcome = parts_failing(solution.reliability.complement()).replace("part", "system");
    sheet.summary(match leader {
        None => outcome.into(),
        _ => say!("{} No block decides the outcome more often than block {}.", outcome, &name),
    });

    sheet.remark(say!(
        "The exact answer splits the problem on one block at a time, until every branch plainly works or fails. Here is the split on block {}. Blocks are numbered by row.",
        name
    ));
    define_pivot(&solution.importance[key], ["with that block failed", "with that block working"], sheet);
    let reliability = Inputs::blocks.cell(key, Block::reliability).0;
    sheet
        .step(Survival::failure_probability, format!("{reliability} * without + (1 - {reliability}) * with"));
    sheet.step(Survival::reliability, "1 - failure_probability");
    sheet.step(Outputs::importance.cell(key, Importance::birnbaum), "with - without");

    sheet.step(Outputs::series_bound, "product(blocks.reliability)");
    sheet.step(Outputs::parallel_bound, "1 - product(1 - blocks.reliability)");
    match written_out(&solution.cut_sets, |block| format!("(1 - blocks.{block}.reliability)")) {
        Some(product) => _ = sheet.step(Outputs::cut_set_bound, product),
        None => sheet.notation("Lower bound, over the cut sets", "'R_cut' = product(1 - product(1 - 'r_i'))"),
    }
    match written_out(&solution.path_sets, |block| format!("blocks.{block}.reliability")) {
        Some(product) => _ = sheet.step(Outputs::path_set_bound, format!("1 - {product}")),
        None => {
            sheet.notation("Upper bound, over the path sets", "'R_path' = 1 - product(1 - product('r_i'))")
        }
    }
}

fn bounds_chart(solution: &NetworkSolution) -> Chart {
    let is_likely = solution.reliability.value() > 0.5 && solution.parallel_bound < Probability::ONE;
    let scale = if is_likely && solution.series_bound.value() > 1e-3 {
        SuccessScale::Nines
    } else {
        SuccessScale::Linear
    };
    let exact = scale.place(solution.reliability);
    let mut chart = Chart::new(
        "The bounds about the exact reliability",
        scale.axis("Reliability"),
        Axis::categories(["Series and parallel", "Cut and path sets"]),
    )
    .caption("For reliable blocks, the bound from the cut sets is very nearly exact.")
    .with(Mark::x_rule(exact).label("Exact").tone(Tone::Result));
    let pairs =
        [[solution.series_bound, solution.parallel_bound], [solution.cut_set_bound, solution.path_set_bound]];
    for (row, bounds) in [0.0, 1.0].into_iter().zip(pairs) {
        let [low, high] = bounds.map(|bound| scale.place(bound));
        let ends =
            Mark::points([(low, row), (high, row)]).texts(bounds.map(|bound| show_probability(bound, 3)));
        chart.push(Mark::x_ranges([(row, low, high)]).bold().tone(Tone::Strength));
        chart.push(ends.marker(Marker::Circle).tone(Tone::Strength));
    }
    chart
}

#[cfg(test)]
mod tests {
    use crate::testing::{Inspect, run};

    fn network(ends: &[(&str, &str)]) -> shay_schema::Report {
        let row = |(index, (from, to)): (usize, &(&str, &str))| {
            format!(r#"{{"name": "b{index}", "from": "{from}", "to": "{to}", "reliability": 0.9}}"#)
        };
        let rows: Vec<_> = ends.iter().enumerate().map(row).collect();
        run("system-reliability", &format!(r#"{{"blocks": [{}]}}"#, rows.join(",")))
    }

    #[test]
    fn names_single_points_of_failure_and_idle_blocks() {
        assert!(network(&[("in", "out"), ("out", "in")]).warnings.is_empty());
        let report = network(&[("in", "a"), ("a", "b"), ("a", "b"), ("b", "out"), ("a", "x")]);
        assert!(report.warns("on its own: “b0” and “b3”.") && report.warns("of no help: “b4”."));
    }

    #[test]
    fn refuses_a_loop_and_names_a_missing_terminal() {
        assert_eq!(network(&[("in", "out"), ("a", "a")]).refusal().0, "blocks.1.to");
        assert!(network(&[("in", "Out")]).refusal().1.contains("the node “out”"));
    }

    #[test]
    fn refuses_more_sets_than_the_limit() {
        let nodes = ["in", "a", "b", "c", "d", "e", "f", "g", "h", "i", "out"];
        let ends: Vec<_> = nodes.windows(2).flat_map(|pair| [(pair[0], pair[1]); 3]).collect();
        assert!(network(&ends).refusal().1.contains("minimal path or cut sets"));
    }
}
