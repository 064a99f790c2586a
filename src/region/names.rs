//! Place names from the pack's words. No two regions of a graph get the same one.

use std::collections::HashMap;

use super::graph::Region;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::pack::Content;
use crate::text::template;

/// From this level of civilisation, a region is named for the settlement in it.
const SETTLED: u8 = 8;

/// Draws before a name that is taken gets a word in front instead, or when those run out a number.
const TRIES: usize = 3;

pub(super) fn give_missing(regions: &mut [Region], wild: &[bool], seed: Seed, pack: &Content) {
    let mut uses = HashMap::<String, u32>::with_capacity(regions.len());
    uses.extend(regions.iter().filter(|region| !region.name.is_empty()).map(|region| (region.name.clone(), 1)));
    for (region, &is_wild) in regions.iter_mut().zip(wild).filter(|(region, _)| region.name.is_empty()) {
        let mut random = Random::new(seed.item(region.id.into()));
        let mut name = draw(region, is_wild, &mut random, pack);
        for _ in 1..TRIES {
            if !uses.contains_key(&name) {
                break;
            }
            name = draw(region, is_wild, &mut random, pack);
        }
        let count = uses.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        region.name = match (*count as usize).checked_sub(2).map(|index| pack.texts["place_again"].get(index)) {
            None => name,
            Some(Some(form)) => template::render(form, &[("name", &name)]),
            Some(None) => format!("{name} {count}"),
        };
    }
}

fn draw(region: &Region, is_wild: bool, random: &mut Random, pack: &Content) -> String {
    let biome = pack.biomes.get(&region.biome);
    let (words, places) = biome.map_or((&[][..], &[][..]), |biome| (&biome.words[..], &biome.places[..]));
    // The common words smell of the open air, so they are not used indoors.
    let indoors = biome.is_some_and(|biome| biome.indoors);
    let local = random.chance(if indoors { 1.0 } else { 0.5 }).then(|| random.pick(words)).flatten();
    let word = local.map_or_else(|| &**pack.line("place_words", random), String::as_str);
    let (form, place) = if region.civilisation >= SETTLED && !indoors && !is_wild {
        ("settlement_name", &**pack.line("settlements", random))
    } else {
        ("place_name", random.pick(places).map_or_else(|| &**pack.line("places", random), String::as_str))
    };
    template::render(pack.line(form, random), &[("word", word), ("place", place)])
}
