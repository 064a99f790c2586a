//! Shortest paths and route quests beside petgraph's searches.

use petgraph::graph::{NodeIndex, UnGraph};
use questloom::quest::QuestOptions;
use questloom::{Journal, Options, Pack, Result, Seed};

use crate::harness::{maps, print_speedup, race};

/// Jobs timed at once, since one is too short to time well.
const BATCH: u32 = 100;

pub fn run() -> Result<()> {
    let map = maps("terrain", r#"{"regions": 1000, "shape": "open", "relief": 10, "sea_level": -100}"#, 1)();
    let graph = map.graph();
    let peer = UnGraph::<(), f32>::from_edges(graph.edges().iter().map(|edge| (edge.from, edge.to, edge.cost)));
    let dijkstra = |start: u32| petgraph::algo::dijkstra(&peer, NodeIndex::from(start), None, |edge| *edge.weight());
    assert_eq!(dijkstra(0).len(), 1000, "the graph hangs together");

    // With no estimate, A* is Dijkstra's search with a goal and a path, as ours is.
    let our_path = |start: u32| graph.shortest_path(start, 999 - start, &[]).expect("a path").regions.len();
    let their_path = |start: u32| {
        let is_goal = |node| node == NodeIndex::from(999 - start);
        petgraph::algo::astar(&peer, start.into(), is_goal, |edge| *edge.weight(), |_| 0.0).expect("a path").1.len()
    };
    let times = race(|| (0..BATCH).map(our_path).sum::<usize>(), || (0..BATCH).map(their_path).sum::<usize>());
    print_speedup("a shortest path on 1,000 regions", "petgraph's A*", times.map(|time| time / f64::from(BATCH)));

    for (job, options) in
        [("a route quest on 1,000 regions", ""), ("the same, of 20 hops or more", r#"{"min_hops": 20}"#)]
    {
        let (mut journal, options) =
            (Journal::new(graph, Seed(1), &Pack::default()), QuestOptions::from_json(options)?);
        // Abandoning, which is timed too, keeps the stock from running out.
        let mut quest = || journal.generate(&options).and_then(|quest| journal.abandon(quest.id)).expect("a quest");
        let times =
            race(|| (0..BATCH).for_each(|_| quest()), || (0..BATCH).map(|i| dijkstra(10 * i).len()).sum::<usize>());
        print_speedup(job, "one petgraph Dijkstra", times.map(|time| time / f64::from(BATCH)));
    }
    Ok(())
}
