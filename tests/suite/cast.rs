//! Characters and encounters.

use std::collections::{BTreeMap, BTreeSet};

use questloom::cast::{Ability, Character, CharacterOptions, EncounterOptions, Encounters};
use questloom::map::Map;
use questloom::{ErrorKind, Options, Pack, Result, Seed};
use serde_json::{Value, json};

use crate::common::*;

fn character(seed: u64, options: Value) -> Character {
    Character::generate(Seed(seed), &CharacterOptions::from_value(options).unwrap(), &Pack::default()).unwrap()
}

pub fn place(map: &Map, seed: u64, count: u32) -> Result<Encounters> {
    Encounters::place(map, Seed(seed), &EncounterOptions::from_value(json!({ "count": count }))?, &Pack::default())
}

#[test]
fn abilities_are_eight_and_the_pool_and_the_ancestry_and_the_level() {
    for (ancestry, bonus, speed) in
        [("human", 6, 30), ("mountain_dwarf", 4, 25), ("tiefling", 3, 30), ("rock_gnome", 3, 25)]
    {
        for (seed, (level, bracket)) in
            (0..60).zip([(1, 2), (4, 2), (5, 3), (12, 4), (13, 5), (20, 6)].into_iter().cycle())
        {
            let best = Ability::ALL[seed as usize / 6 % 6];
            let who = character(seed, json!({ "ancestry": ancestry, "level": level, "best": best, "points": 20 }));
            assert_eq!((who.abilities.iter().sum::<u8>(), who.speed), (6 * (8 + bracket) + 20 + bonus, speed));
            assert!(who.abilities.iter().all(|&score| score >= 8 + bracket));
            assert_eq!(who.abilities.iter().filter(|&&score| score >= who.abilities[best as usize]).count(), 1);
        }
    }
}

#[test]
fn all_thirteen_ancestries_turn_up_the_common_ones_most_and_a_person_outlasts_a_change_of_level() {
    let mut counts = BTreeMap::new();
    (0..2000).for_each(|seed| *counts.entry(character(seed, json!({})).ancestry.to_string()).or_insert(0) += 1);
    assert!(counts.len() == 13 && counts["wood_elf"] > 2 * counts["dark_elf"], "{counts:?}");
    let [young, old] = [1, 20].map(|level| character(5, json!({ "level": level })));
    assert_eq!(
        (young.id, young.name, young.class, young.abilities.map(|score| score + 4)),
        (old.id, old.name, old.class, old.abilities)
    );
}

#[test]
fn all_seventy_four_encounters_are_placed_where_a_graph_has_every_biome() {
    let biomes = ["grassland", "forest", "rainforest", "desert", "mountain", "tundra"];
    let regions: Value =
        (0..60).map(|id| json!({ "id": id, "biome": biomes[id % 6], "threat": 5, "civilisation": 1 })).collect();
    let edges: Value = (1..60).map(|to| json!({ "from": to - 1, "to": to })).collect();
    let map = import("graph", json!({ "regions": regions, "edges": edges }).to_string(), json!({})).unwrap();
    let all = place(&map, 1, 4000).unwrap();
    assert_eq!((all.placed.iter().map(|it| &it.id).collect::<BTreeSet<_>>().len(), all.absent.len()), (74, 0));
}

#[test]
fn encounters_spread_out_and_a_missing_biome_is_reported() {
    let map = map("world", 2, json!({ "preset": "desert", "width": 400, "height": 400 }));
    let (all, mut loads) = (place(&map, 1, 400).unwrap(), BTreeMap::new());
    all.placed.iter().for_each(|it| *loads.entry(it.region).or_insert(0) += 1);
    let wild = map.graph().regions().iter().filter(|region| region.civilisation <= 6).count();
    assert!(
        all.placed.len() == 400 && loads.len() * 10 > wild * 8 && loads.values().all(|&load| load <= 8),
        "{loads:?}"
    );
    assert_eq!(all.placed.iter().map(|it| it.position.map(f32::to_bits)).collect::<BTreeSet<_>>().len(), 400);
    assert!(all.absent.iter().any(|kind| kind.id == "arctic_fox" && kind.lacks_biome));
    assert!(all.absent.iter().all(|kind| all.placed.iter().all(|it| it.id != kind.id)));

    let tiny = import("graph", r#"{"regions": [{"id": 0, "threat": 5, "civilisation": 1}]}"#, json!({})).unwrap();
    assert_fails(place(&tiny, 1, 1_000_000), ErrorKind::OutOfWork, "lower encounters.count");

    let mut moved = all.clone();
    moved.placed[0].region = map.graph().spawn().id;
    assert_fails(moved.validate(&map, &Pack::default()), ErrorKind::FailedValidation, "not in its own wilds");
    assert_fails(
        place(&crate::common::map("dungeon", 1, json!({})), 1, 5),
        ErrorKind::Unsatisfiable,
        "no encounter of the pack suits",
    );
}
