//! Place names from the pack's words. No two regions of a graph get the same one.

use std::collections::HashMap;

use super::graph::Region;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::pack::Content;
use crate::text::template;

/// From this level of civilisation, a region is named for the settlement in it.
const SETTLED: u8 = 8;

/// How many names are drawn for a region, at most, in search of one that is not taken.
const TRIES: usize = 3;

/// The chance that a name out of doors takes a word of its biome rather than a common one.
const BIOME_WORD_CHANCE: f64 = 0.5;

/// Names each region that has no name. `is_wild` says for each region whether it is known to have no settlement.
pub(super) fn give_missing(regions: &mut [Region], is_wild: &[bool], seed: Seed, pack: &Content) {
    // How many regions have each name. The map is only looked up, so its order reaches no result.
    let mut uses = HashMap::<String, u32>::with_capacity(regions.len());
    for region in regions.iter() {
        if !region.name.is_empty() {
            uses.insert(region.name.clone(), 1);
        }
    }

    for (region, &is_wild) in regions.iter_mut().zip(is_wild) {
        if !region.name.is_empty() {
            continue;
        }
        let mut random = Random::new(seed.item(region.id.into()));
        let mut name = draw(region, is_wild, &mut random, pack);
        for _ in 1..TRIES {
            if !uses.contains_key(&name) {
                break;
            }
            name = draw(region, is_wild, &mut random, pack);
        }
        let count = uses.entry(name.clone()).or_insert(0);
        *count += 1;
        region.name = if *count == 1 { name } else { name_for_repeat(&name, *count, pack) };
    }
}

/// Sets the second or a later use of a name apart: with the pack's next form for that, or with a number when those
/// forms run out.
fn name_for_repeat(name: &str, count: u32, pack: &Content) -> String {
    match pack.texts["place_again"].get(count as usize - 2) {
        Some(form) => template::render(form, &[("name", name)]),
        None => format!("{name} {count}"),
    }
}

/// Draws a name of two parts: a describing word, and a kind of place.
fn draw(region: &Region, is_wild: bool, random: &mut Random, pack: &Content) -> String {
    let biome = pack.biomes.get(&region.biome);
    let biome_words: &[String] = biome.map_or(&[], |biome| &biome.words);
    let biome_places: &[String] = biome.map_or(&[], |biome| &biome.places);
    let indoors = biome.is_some_and(|biome| biome.indoors);

    // The common words describe the open air, so a biome that is indoors always uses its own.
    let wants_biome_word = random.chance(if indoors { 1.0 } else { BIOME_WORD_CHANCE });
    let biome_word = if wants_biome_word { random.pick(biome_words) } else { None };
    let word: &str = match biome_word {
        Some(word) => word,
        None => pack.line("place_words", random),
    };

    let is_settlement = region.civilisation >= SETTLED && !indoors && !is_wild;
    let place: &str = if is_settlement {
        pack.line("settlements", random)
    } else if let Some(place) = random.pick(biome_places) {
        place
    } else {
        pack.line("places", random)
    };
    let form = pack.line(if is_settlement { "settlement_name" } else { "place_name" }, random);
    template::render(form, &[("word", word), ("place", place)])
}
