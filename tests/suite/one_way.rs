//! One-way edges: in imports, paths, quests and the journal.

use questloom::export::{Format, export};
use questloom::journal::Report;
use questloom::map::Map;
use questloom::region::{Direction, RegionGraph};
use questloom::{Context, ErrorKind, Seed};
use serde_json::{Value, json};

use crate::common::*;

/// A hall with a long way to a ledge, from which one drops back; and a tower behind a lock, with a chute to the hall.
fn keep() -> Value {
    let regions = ["hall", "stair", "gallery", "ledge", "tower", "roof"];
    json!({
        "spawn": "hall",
        "regions": regions.map(|id| json!({ "id": id, "stock": { "enemies": 9, "resources": 9 } })),
        "edges": [
            { "from": "hall", "to": "stair" },
            { "from": "stair", "to": "gallery" },
            { "from": "gallery", "to": "ledge" },
            { "from": "ledge", "to": "hall", "one_way": true },
            { "from": "hall", "to": "tower", "lock": "iron key" },
            { "from": "tower", "to": "roof" },
            { "from": "roof", "to": "hall", "one_way": true },
        ],
        "keys": [{ "name": "iron key", "region": "ledge" }],
    })
}

/// The keep with a pit, as region 6, that can only be fallen into.
fn keep_with_pit() -> RegionGraph {
    let mut file = keep();
    file["regions"].as_array_mut().unwrap().push(json!({ "id": "pit", "stock": { "enemies": 9 } }));
    file["edges"].as_array_mut().unwrap().push(json!({ "from": "stair", "to": "pit", "one_way": true }));
    graph(file)
}

#[test]
fn a_path_goes_down_a_drop_and_never_up() {
    let graph = graph(keep());
    assert_eq!(graph.notes(), [""; 0]);
    assert_eq!(graph.shortest_path(3, 0, &[]).unwrap().regions, [3, 0]);
    assert_eq!(graph.shortest_path(0, 3, &[]).unwrap().regions, [0, 1, 2, 3]);
    assert_eq!(graph.shortest_path(5, 0, &[]).unwrap().regions, [5, 0]);
}

#[test]
fn directions_survive_saves_and_exports() {
    let graph = graph(keep());
    assert_eq!(RegionGraph::load(&graph.save().unwrap()).unwrap().edges(), graph.edges());
    let map = Map::from_graph(graph.clone(), Seed(1));
    let text = |format| {
        let mut files = export(&map, format, &Default::default(), &Context::default()).unwrap().files;
        String::from_utf8(files.remove(0).bytes).unwrap()
    };
    assert_eq!(text(Format::Dot).matches("dir=back").count(), 2);
    let again = crate::common::graph(questloom::export::map_json(&map));
    assert_eq!(again.edges(), graph.edges());
}

#[test]
fn an_edge_that_is_given_one_way_from_each_end_is_two_way() {
    let edges = json!([{ "from": 0, "to": 1, "one_way": true }, { "from": 1, "to": 0, "one_way": true }]);
    let graph = graph(json!({ "regions": [{ "id": 0 }, { "id": 1 }], "edges": edges }));
    assert_eq!(graph.edges()[0].direction, Direction::Both);
}

#[test]
fn an_edge_that_can_strand_is_noted_and_no_quest_takes_it() {
    let graph = keep_with_pit();
    assert_noted(graph.notes(), r#"from region "stair" to region "pit" can strand"#);
    assert_eq!(graph.shortest_path(0, 6, &[]).unwrap().regions, [0, 1, 6]);
    assert_fails(graph.shortest_path(6, 0, &[]), ErrorKind::NotFound, "no path");
    assert_fails(journal(&graph, 1).generate(&asking(json!({ "end": "pit" }))), ErrorKind::Unsatisfiable, "reached");
}

#[test]
fn quests_of_every_method_keep_to_the_directions() {
    let graph = keep_with_pit();
    let requests = [
        json!({ "method": "route" }),
        json!({ "method": "route", "end": "ledge" }),
        json!({ "method": "route", "start": "hall", "end": "roof" }),
        json!({ "method": "arc" }),
        json!({ "method": "plot" }),
    ];
    for request in requests {
        let mut made = 0;
        for seed in 0..6 {
            let mut journal = journal(&graph, seed);
            let Ok(quest) = journal.generate(&asking(request.clone())) else { continue };
            made += 1;
            quest.validate(&graph).unwrap();
            assert!(quest.route.windows(2).all(|hop| ![[0, 3], [0, 5], [1, 6]].contains(&[hop[0], hop[1]])));
            journal.accept(quest.id).unwrap();
            journal.validate().unwrap();
        }
        assert!(made > 0, "{request}");
    }
}

#[test]
fn the_journal_knows_when_a_drop_has_no_way_back() {
    // With the long way shut, the player at the ledge may still drop, but no quest then leads back up.
    let graph = graph(keep());
    let mut journal = journal(&graph, 1);
    for region in [1, 2, 3] {
        journal.report(&Report::Entered { region }).unwrap();
    }
    journal.report(&Report::Way { from: 1, to: 2, is_open: false }).unwrap();
    let to = |end: &str| asking(json!({ "end": end }));
    assert_fails(journal.generate(&to("hall")), ErrorKind::Unsatisfiable, "reached");
    journal.report(&Report::Entered { region: 0 }).unwrap();
    assert_eq!(journal.present_graph().edges().len(), graph.edges().len() - 1);
    assert_fails(journal.generate(&to("ledge")), ErrorKind::Unsatisfiable, "reached");
    journal.generate(&to("stair")).unwrap();
    journal.validate().unwrap();
}
