//! Graphs for Graphviz.

use std::fmt::Write;

use crate::region::RegionGraph;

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
    let mut keys = std::collections::BTreeMap::<_, Vec<&str>>::new();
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
