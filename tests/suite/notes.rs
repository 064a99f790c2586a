//! Notes on graphs, packs, casts and options: what was guessed or looks wrong, and yet is no error.

use questloom::cast::Cast;
use questloom::map::Map;
use questloom::region::{GraphBuilder, RegionDraft};
use questloom::{Pack, Recipe, Seed};
use serde_json::json;

use crate::common::*;

#[test]
fn a_guessed_encoding_is_noted_with_the_text_that_it_gave() {
    let map = import("graph", b"{\"regions\":\n[{\"id\": 0, \"name\": \"Star\xe1 \xa3\xb9ka\"}]}", json!({})).unwrap();
    assert_noted(map.notes(), "line 2: the text is not UTF-8");
    assert_noted(map.graph().notes(), "Windows-1252, which gives \"Stará £¹ka\"");

    let pack = Pack::default().extend(b"{\"texts\": {\"giver_names\": [\"Ren\xe9\"]}}").unwrap();
    assert_noted(pack.notes(), "\"René\"");
    assert!(pack.extend("{}").unwrap().notes().is_empty());
    let cast = Cast::from_json(b"{\"places\": [{\"id\": \"Caf\xe9\", \"region\": 0}]}", map.graph(), &pack).unwrap();
    assert_noted(cast.notes(), "\"Café\"");
    assert_noted(Recipe::from_json(b"{\"seed\": \"\xe9t\xe9\"}").unwrap().notes(), "\"été\"");

    // An accent in a comment changes nothing.
    assert!(Recipe::from_json(b"{\"seed\": 1} // \xe9t\xe9").unwrap().notes().is_empty());
}

#[test]
fn a_lock_that_cannot_be_opened_is_noted() {
    let with_keys = |keys| {
        let edges = json!([{ "from": 0, "to": 1, "lock": "bone_key" }]);
        graph(json!({ "regions": [{ "id": 0 }, { "id": 1 }], "edges": edges, "keys": keys }))
    };
    let misspelt = with_keys(json!([{ "name": "bone key", "region": 0 }]));
    assert_noted(misspelt.notes(), "\"bone_key\" has no key, so no quest leads through it; did you mean \"bone key\"?");
    assert_noted(with_keys(json!([{ "name": "bone_key", "region": 1 }])).notes(), "lies out of reach");
    assert!(with_keys(json!([{ "name": "bone_key", "region": 0 }])).notes().is_empty());
}

#[test]
fn regions_with_no_edges_are_noted_by_their_own_ids() {
    let regions = json!([{ "id": "hall" }, { "id": "yard" }, { "id": "attic" }]);
    let graph = graph(json!({ "regions": regions, "edges": [{ "from": "hall", "to": "yard" }] }));
    assert_noted(graph.notes(), "region \"attic\" has no edges");

    let mut builder = GraphBuilder::default();
    for id in 0..100 {
        builder.add_region(RegionDraft::new(id)).unwrap();
    }
    assert_noted(builder.build(Seed(1), &Pack::default()).unwrap().notes(), "0, 1, 2, 3, 4 and 95 more have no edges");
}

#[test]
fn a_usual_map_and_one_that_was_loaded_have_none() {
    let islets = map("terrain", 1, json!({ "width": 150, "height": 150, "shape": "archipelago" }));
    for map in [islets, map("dungeon", 1, json!({})), map("islands", 1, json!({}))] {
        assert!(map.notes().is_empty(), "{:?}", map.notes());
    }
    let noted = import("grid", "0,-2,1", json!({})).unwrap();
    let loaded = Map::load(&noted.save().unwrap()).unwrap();
    assert_eq!((noted.notes().len(), loaded.notes().len(), loaded.checksum()), (1, 0, noted.checksum()));
}

#[test]
#[cfg(feature = "cli")]
fn the_tool_prints_them_with_the_name_of_the_file() {
    let tool = crate::tool::Tool::new();
    tool.write("rooms.csv", "0,-2,1");
    tool.write("pack.json", b"{\"texts\": {\"giver_names\": [\"Ren\xe9\"]}}");
    tool.fails("generate grid --input rooms.csv --quests route:99", 1, "note: rooms.csv: regions 0, 1 have no edges");
    tool.fails("generate grid --input none.csv --pack pack.json", 2, "note: pack.json: line 1: the text is not UTF-8");
}
