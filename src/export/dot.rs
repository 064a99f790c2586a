//! Region graphs and the paths of plots, for Graphviz.
//!
//! The text is written here rather than by petgraph's `Dot`, which would need each graph copied into one of its own.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::base::error::{Result, ensure, error};
use crate::quest::Quest;
use crate::region::{Direction, RegionGraph};
use crate::text::Text;

/// The most paths of a plot that may be asked for.
const MAX_PATHS: u32 = 10_000;

/// The length of an edge of average cost in the drawing, in points. More keeps labels apart, in a larger drawing.
const AVERAGE_EDGE_POINTS: f32 = 160.0;

/// A plot's steps cycle through this many colours of the scheme `pastel19`. Its ninth is grey, and is the title's.
const STEP_COLORS: i32 = 8;

/// A label that Graphviz shows as it is, with no escapes or entities of its own. Lines are joined with breaks.
fn label(lines: &[&str]) -> String {
    let escape = |line: &&str| {
        line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
    };
    let escaped: Vec<String> = lines.iter().map(escape).collect();
    format!("\"{}\"", escaped.join("\\n"))
}

/// A region graph. `neato -n` keeps the regions where they are on the map, and `dot` lays them out afresh.
pub(super) fn graph(graph: &RegionGraph) -> String {
    let total_cost: f32 = graph.edges().iter().map(|edge| edge.cost).sum();
    let average_cost = total_cost / graph.edges().len().max(1) as f32;
    let points_per_metre = AVERAGE_EDGE_POINTS / average_cost.max(1.0);
    let mut keys_by_region = BTreeMap::<_, Vec<&str>>::new();
    for key in graph.keys() {
        keys_by_region.entry(key.region).or_default().push(&key.name);
    }

    // Writing to a string cannot fail, so the results of `writeln!` are dropped.
    let mut text =
        String::from("graph regions {\n  node [shape=box, style=\"rounded,filled\", colorscheme=rdylgn11];\n");
    for region in graph.regions() {
        let facts = format!("threat {}, act {}", region.threat, region.act);
        let mut lines = vec![region.name.as_str(), &facts];
        lines.extend(keys_by_region.remove(&region.id).unwrap_or_default());
        let label = label(&lines);

        // In Graphviz y points up the page, and on a map z points down it.
        let [x, _, z] = region.position.map(|metres| metres * points_per_metre);
        let y = -z;
        // The scheme runs from red at 1 to green at 11. Threat takes 9 down to 3, leaving out the darkest ends.
        let color = 9 - 2 * region.threat / 3;
        let outlines = if region.id == graph.spawn().id { 2 } else { 1 };
        let id = region.id;
        _ = writeln!(text, "  {id} [label={label}, pos=\"{x:.0},{y:.0}\", fillcolor={color}, peripheries={outlines}];");
    }
    for edge in graph.edges() {
        let lock = edge.lock.as_ref().map(|key| format!(", style=dashed, label={}", label(&[key]))).unwrap_or_default();
        let arrow = match edge.direction {
            Direction::Both => "",
            Direction::Forward => ", dir=forward",
            Direction::Backward => ", dir=back",
        };
        _ = writeln!(text, "  {} -- {} [cost={}{lock}{arrow}];", edge.from, edge.to, edge.cost);
    }
    text + "}\n"
}

/// A plot quest's paths as a tree for Graphviz, with a box for each way to do a step. Of more than `most` paths, that
/// many are drawn, evenly spread.
pub fn plot_dot(quest: &Quest, most: u32) -> Result<String> {
    let Some(plot) = &quest.plot else {
        return Err(error!(NotFound, "quest {} is no plot, so it has no paths", quest.id));
    };
    ensure!((1..=MAX_PATHS).contains(&most), InvalidInput, "paths: {most} is out of range; allowed: 1 to {MAX_PATHS}");
    let shown = plot.path_count.min(most.into());

    // Node 0 is the root, which holds the title.
    let title = label(&[&quest.title, &format!("paths: {shown} of {}", plot.path_count)]);
    let mut text = String::from("digraph paths {\n  rankdir=LR;\n");
    text += "  node [shape=box, style=\"rounded,filled\", colorscheme=pastel19];\n";
    _ = writeln!(text, "  0 [label={title}, fillcolor=9];");

    // The paths go into a trie: a node is known by its parent and its actions, so paths that start alike share nodes.
    let mut nodes = BTreeMap::new();
    for sample in 0..shown {
        // The product may not fit in 64 bits.
        let index = u128::from(sample) * u128::from(plot.path_count) / u128::from(shown);
        let path = plot.path(index as u64)?;
        let mut parent = 0;
        for (number, (actions, step)) in (1..).zip(path.steps.iter().zip(&quest.steps)) {
            let identity: Vec<_> =
                actions.iter().map(|action| (action.rule.clone(), action.subjects.clone())).collect();
            let new_node = nodes.len() + 1;
            let node = *nodes.entry((parent, identity)).or_insert(new_node);
            if node == new_node {
                // The box shows the step's objective, then each action with the reactions to it in brackets.
                let mut lines = vec![format!("{number}. {}", step.objective)];
                for action in actions {
                    lines.push(action.text.to_string());
                    lines.extend(action.reactions.iter().map(|reaction| format!("[{}]", reaction.text)));
                }
                lines.extend(step.terms.iter().flat_map(|terms| &terms.deed).map(Text::to_string));
                let label = label(&lines.iter().map(String::as_str).collect::<Vec<_>>());
                let color = 1 + number % STEP_COLORS;
                _ = writeln!(text, "  {node} [label={label}, fillcolor={color}];\n  {parent} -> {node};");
            }
            parent = node;
        }
    }
    Ok(text + "}\n")
}
