//! Region graphs and the paths of plots, for Graphviz.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::base::error::{Result, ensure, error};
use crate::quest::Quest;
use crate::region::RegionGraph;
use crate::text::Text;

const MAX_PATHS: u32 = 10_000;

/// A label that Graphviz shows as it is, with no escapes or entities of its own. Lines are joined with breaks.
fn label(lines: &[&str]) -> String {
    let plain = |line: &&str| {
        line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, " ")
    };
    format!("\"{}\"", lines.iter().map(plain).collect::<Vec<_>>().join("\\n"))
}

/// `neato -n` keeps the regions where they are on the map, and `dot` lays them out afresh.
pub(super) fn graph(graph: &RegionGraph) -> String {
    let mut text =
        String::from("graph regions {\n  node [shape=box, style=\"rounded,filled\", colorscheme=rdylgn11];\n");
    let usual_cost = graph.edges().iter().map(|edge| edge.cost).sum::<f32>() / graph.edges().len().max(1) as f32;
    let points_per_metre = 160.0 / usual_cost.max(1.0);
    let mut keys = BTreeMap::<_, Vec<&str>>::new();
    graph.keys().iter().for_each(|key| keys.entry(key.region).or_default().push(&key.name));
    for region in graph.regions() {
        let (facts, [x, _, z]) =
            (format!("threat {}, act {}", region.threat, region.act), region.position.map(|at| at * points_per_metre));
        let lines: Vec<&str> =
            [&*region.name, &facts].into_iter().chain(keys.remove(&region.id).unwrap_or_default()).collect();
        let (color, rims) = (9 - 2 * region.threat / 3, 1 + u8::from(region.id == graph.spawn().id));
        _ = writeln!(
            text,
            "  {} [label={}, pos=\"{x:.0},{:.0}\", fillcolor={color}, peripheries={rims}];",
            region.id,
            label(&lines),
            -z
        );
    }
    for edge in graph.edges() {
        let lock = edge.lock.as_ref().map(|key| format!(", style=dashed, label={}", label(&[key]))).unwrap_or_default();
        _ = writeln!(text, "  {} -- {} [cost={}{lock}];", edge.from, edge.to, edge.cost);
    }
    text + "}\n"
}

/// A plot quest's paths as a tree for Graphviz, with a box for each way to do a step. Of more than `most` paths, that
/// many are drawn, evenly spread.
pub fn plot_dot(quest: &Quest, most: u32) -> Result<String> {
    let plot =
        quest.plot.as_ref().ok_or_else(|| error!(NotFound, "quest {} is no plot, so it has no paths", quest.id))?;
    ensure!((1..=MAX_PATHS).contains(&most), InvalidInput, "paths: {most} is out of range; allowed: 1 to {MAX_PATHS}");
    let shown = plot.path_count.min(most.into());
    let title = label(&[&quest.title, &format!("paths: {shown} of {}", plot.path_count)]);
    let mut text = String::from("digraph paths {\n  rankdir=LR;\n");
    _ = writeln!(
        text,
        "  node [shape=box, style=\"rounded,filled\", colorscheme=pastel19];\n  0 [label={title}, fillcolor=9];"
    );
    let mut nodes = BTreeMap::new();
    for index in 0..shown {
        let (path, mut from) =
            (plot.path((u128::from(index) * u128::from(plot.path_count) / u128::from(shown)) as u64)?, 0);
        for (number, (actions, step)) in (1..).zip(path.steps.iter().zip(&quest.steps)) {
            let deeds: Vec<_> = actions.iter().map(|action| (action.rule.clone(), action.subjects.clone())).collect();
            let fresh = nodes.len() + 1;
            let node = *nodes.entry((from, deeds)).or_insert(fresh);
            if node == fresh {
                let mut lines = vec![format!("{number}. {}", step.objective)];
                for action in actions {
                    lines.push(action.text.to_string());
                    lines.extend(action.reactions.iter().map(|reaction| format!("[{}]", reaction.text)));
                }
                lines.extend(step.terms.iter().flat_map(|terms| &terms.deed).map(Text::to_string));
                let label = label(&lines.iter().map(String::as_str).collect::<Vec<_>>());
                _ = writeln!(text, "  {node} [label={label}, fillcolor={}];\n  {from} -> {node};", 1 + number % 8);
            }
            from = node;
        }
    }
    Ok(text + "}\n")
}
