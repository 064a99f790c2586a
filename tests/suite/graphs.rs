//! Region graphs: a game's own, and shortest paths.

use petgraph::graph::{NodeIndex, UnGraph};
use questloom::export::map_json;
use questloom::region::{RegionGraph, RegionRef};
use serde_json::{Value, json};

use crate::common::*;

/// Costs are whole numbers, so that sums are exact in any order.
pub fn random_graph(dice: &mut Dice, regions: usize, edges: usize) -> Value {
    let pairs = (0..edges).map(|_| (dice.below(regions), dice.below(regions))).filter(|(a, b)| a < b);
    let pairs: std::collections::BTreeSet<_> = pairs.collect();
    let edges: Vec<_> = pairs.iter().map(|(a, b)| json!({ "from": a, "to": b, "cost": dice.below(20) })).collect();
    json!({ "regions": (0..regions).map(|id| json!({ "id": id })).collect::<Value>(), "edges": edges })
}

/// petgraph's answer to what each region costs from one.
pub fn costs_from(graph: &RegionGraph, from: u32) -> Vec<Option<f32>> {
    let mut oracle = UnGraph::<(), f32>::default();
    graph.regions().iter().for_each(|_| _ = oracle.add_node(()));
    oracle.extend_with_edges(graph.edges().iter().map(|edge| (edge.from, edge.to, edge.cost)));
    let costs = petgraph::algo::dijkstra(&oracle, NodeIndex::from(from), None, |edge| *edge.weight());
    oracle.node_indices().map(|node| costs.get(&node).copied()).collect()
}

pub fn cost_along(graph: &RegionGraph, regions: &[u32]) -> f32 {
    let edge = |hop: &[u32]| graph.edges().iter().find(|e| hop == [e.from, e.to] || hop == [e.to, e.from]).unwrap();
    regions.windows(2).map(|hop| edge(hop).cost).sum()
}

#[test]
fn shortest_paths_cost_what_petgraph_says() {
    let mut dice = Dice(3);
    for _ in 0..40 {
        let graph = graph(random_graph(&mut dice, 50, 150));
        let from = dice.below(50) as u32;
        for (to, cost) in (0..).zip(costs_from(&graph, from)) {
            let path = graph.shortest_path(from, to, &[]).ok();
            assert_eq!(path.as_ref().map(|path| path.cost), cost);
            assert_eq!(path.map(|path| cost_along(&graph, &path.regions)), cost);
        }
    }
}

#[test]
fn ids_and_edge_ends_are_enough_and_what_is_given_is_kept() {
    let graph = graph(json!({
        "regions": [{ "id": "Town" }, { "id": 7, "threat": 2, "stock": { "Relics": 4, "shrine": true } }, { "id": "cave" }],
        "edges": [{ "from": "town", "to": 7 }, { "from": 7, "to": "Cave" }],
        "spawn": "town",
    }));
    graph.validate().unwrap();
    let [town, cave, given] = graph.regions() else { panic!() };
    assert_eq!((town.threat, town.act, town.civilisation, &*town.name), (1, 0, 10, "Town"));
    assert!(cave.threat >= 8 && cave.act == 2 && cave.stock.get("light") > 0);
    assert_eq!((given.id, given.threat, given.stock.get("relics"), given.stock.iter().len()), (7, 2, 4, 2));
    assert!(town.position != cave.position && cave.position != given.position);
}

#[test]
fn a_text_id_that_spells_a_number_stays_text_and_still_goes_by_that_number() {
    let regions = json!([{ "id": "007" }, { "id": "1e3" }, { "id": "07" }, { "id": "5" }, { "id": "-1" }]);
    let edges = json!([{ "from": "007", "to": 1000 }, { "from": "07", "to": "5.0" }, { "from": 7, "to": "-1" }]);
    let map = import("graph", json!({ "regions": regions, "edges": edges }).to_string(), json!({})).unwrap();
    let written = map_json(&map);
    let ids: Value =
        written["graph"]["regions"].as_array().unwrap().iter().map(|region| region["id"].clone()).collect();
    assert_eq!(ids, json!(["07", "-1", 5, "007", "1e3"]));

    let graph = map.graph();
    let ends: Vec<_> = graph.edges().iter().map(|edge| [edge.from, edge.to]).collect();
    assert_eq!(ends, [[0, 5], [1, 7], [7, 1000]]);
    assert_eq!(graph.find(&RegionRef::Text("07".into())).unwrap().id, 0);
    assert_eq!(graph.find(&RegionRef::Text("05".into())).unwrap().id, 5);
    assert_fails(graph.shortest_path(0, 7, &[]), questloom::ErrorKind::NotFound, "region \"07\" to region \"007\"");
}

#[test]
fn a_written_map_reads_back_as_the_same_graph() {
    let map = map("terrain", 9, json!({ "width": 150, "height": 150 }));
    let again = graph(map_json(&map));
    assert_eq!((again.regions(), again.edges()), (map.graph().regions(), map.graph().edges()));
    assert_eq!(again.spawn(), map.graph().spawn());
}

#[test]
fn a_broken_graph_is_refused_with_the_place_and_the_cause() {
    let two = json!([{ "id": 1 }, { "id": 2 }]);
    for (file, cause) in [
        (json!({ "regions": two, "edges": [{ "from": 1, "to": 9 }] }), "graph.edges[0].to: there is no region 9"),
        (json!({ "regions": two, "edges": [{ "from": 1, "to": 1 }] }), "to itself"),
        (json!({ "regions": two, "edges": [{ "from": 1, "to": 2, "cost": -1 }] }), "edges[0].cost: -1 is out of range"),
        (json!({ "regions": two, "edges": [{ "from": 1, "to": 2, "cost": 4 }, { "from": 2, "to": 1 }] }), "twice"),
        (json!({ "regions": two, "keys": [{ "name": "k", "region": 3 }] }), "no region 3"),
        (json!({ "regions": [{ "id": 1 }, { "id": 1 }] }), "twice"),
        (json!({ "regions": [{ "id": 1, "threat": 11 }] }), "allowed: 1 to 10"),
        (json!({ "regions": [] }), "no regions"),
        (json!({ "graph": { "regions": two }, "edges": [] }), "\"edges\" stands beside \"graph\""),
    ] {
        assert_refused(import("graph", file.to_string(), json!({})), cause);
    }
}
