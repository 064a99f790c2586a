//! The parts of a pack that make up its setting, and what a pack with a setting of its own still lacks.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{Pack, catalog};
use crate::base::error::Result;

/// The tables that say what there is in a world, each with what it holds.
const TABLES: [(&str, &str); 19] = [
    ("ancestries", "peoples"),
    ("areas", "dungeons and island levels"),
    ("buildings", "inns, smithies and temples"),
    ("classes", "callings"),
    ("cultures", "town names and houses"),
    ("encounters", "wildlife"),
    ("factions", "factions"),
    ("interiors", "torches and pillars"),
    ("island_themes", "island scenery"),
    ("lights", "lights"),
    ("manners", "small talk"),
    ("purposes", "rooms and furniture"),
    ("roles", "people and belongings"),
    ("rosters", "monsters and loot"),
    ("sites", "towns, camps and ruins"),
    ("stories", "stories of arcs"),
    ("tales", "tales"),
    ("targets", "foes, finds and landmarks"),
    ("themes", "looks of levels"),
];

/// The texts that names are drawn from.
const NAME_TEXTS: [&str; 8] = [
    "giver_names",
    "giver_roles_settled",
    "giver_roles_wild",
    "key_names",
    "place_words",
    "places",
    "settlements",
    "surnames",
];

/// The words that tie a line of any other table to the built-in setting.
#[rustfmt::skip]
const WORDS: [&str; 24] = [
    "bandit", "caravan", "castle", "coin", "crypt", "curse", "dragon", "dungeon", "gold", "guild", "inn", "king", "lord",
    "magic", "mead", "potion", "realm", "scroll", "shrine", "spell", "sword", "tavern", "temple", "tomb",
];

/// Has a patch that starts from nothing replace each table of the setting that it has, and the tales in any case.
pub(super) fn start_from_nothing(patch: &mut Value) {
    if patch["from_nothing"] != true {
        return;
    }
    let mut replaced = patch["replace"].as_array().cloned().unwrap_or_default();
    let own = TABLES.iter().map(|&(table, _)| table).filter(|&table| table == "tales" || patch[table].is_object());
    replaced.extend(own.map(Value::from));
    patch["replace"] = replaced.into();
}

impl Pack {
    pub(super) fn starts_from_nothing(&self) -> bool {
        self.realm_patches().any(|patch| patch["from_nothing"] == true)
    }

    /// Where the built-in setting still shows through a pack that starts `from_nothing`. Each line opens with a path in
    /// the pack. For any other pack there are none.
    pub fn gaps(&self) -> Result<Vec<String>> {
        let patches: Vec<&Value> = self.realm_patches().skip_while(|patch| patch["from_nothing"] != true).collect();
        if patches.is_empty() {
            return Ok(Vec::new());
        }
        let is_given = |pointer: &str| patches.iter().any(|patch| patch.pointer(pointer).is_some());
        let pack = self.for_realm()?;
        let mut gaps = Vec::new();
        for (table, holds) in TABLES.into_iter().filter(|(table, _)| !is_given(&format!("/{table}"))) {
            let stand_in = if table == "tales" { "routes, arcs and plots" } else { &format!("the built-in {holds}") };
            gaps.push(format!("pack.{table}: there are none, so {stand_in} stand in"));
        }
        for text in NAME_TEXTS.into_iter().filter(|text| !is_given(&format!("/texts/{text}"))) {
            gaps.push(format!("pack.texts.{text}: there are none, so names are made of the built-in ones"));
        }
        for (id, _) in pack.content().biomes.iter().filter(|(_, biome)| !biome.words.is_empty()) {
            if !is_given(&format!("/biomes/{id}/words")) {
                gaps.push(format!("pack.biomes.{id}.words: there are none, so its places have the built-in names"));
            }
        }

        // Of the rules and the general texts, only a few lines need other words.
        let built_in = Self::default().for_realm()?;
        let usual: BTreeSet<(String, &str)> = catalog::lines(built_in.content()).collect();
        for line in catalog::lines(pack.content()).filter(|line| usual.contains(line)) {
            let (key, words) = (line.0, line.1.to_lowercase());
            let is_of_setting = |word: &&str| WORDS.contains(word) || WORDS.contains(&word.trim_end_matches('s'));
            let word = words.split(|letter: char| !letter.is_alphabetic()).find(is_of_setting);
            if let Some(word) = word.filter(|_| TABLES.iter().all(|(table, _)| key.split('.').next() != Some(table))) {
                gaps.push(format!("pack.{key}: the built-in line says {word:?}: {:?}", line.1));
            }
        }
        Ok(gaps)
    }
}
