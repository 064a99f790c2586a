//! Names a world's towns by their cultures, and its other regions by their biomes, so that no two are easily confused.
//!
//! Words are compared by their *sound*, which is their first few letters. No two towns begin with one sound, and no
//! region begins as a town does. Two regions may share their first word only if they end otherwise, and each takes, of a
//! few draws, the word that has been used furthest away.

use std::collections::{HashMap, HashSet};

use super::{Flat, Site, flat, gap};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::pack::Content;
use crate::pack::places::Culture;
use crate::region::Region;
use crate::text::template;

/// The letters of a word that are its sound.
const SOUND_LETTERS: usize = 3;

/// How many words a region draws from its biome's and from the common ones.
const BIOME_DRAWS: usize = 3;
const COMMON_DRAWS: usize = 5;

/// Only so many of a word's latest uses are measured to, which bounds the work in a huge world.
const USES_MEASURED: usize = 16;

/// The culture of the towns in a biome.
pub(super) fn culture_of<'a>(biome: &Id, pack: &'a Content) -> Option<(&'a Id, &'a Culture)> {
    let own = pack.cultures.iter().find(|(_, culture)| culture.biomes.contains(biome));
    own.or_else(|| pack.cultures.iter().find(|(_, culture)| culture.biomes.is_empty()))
}

fn sound(word: &str) -> String {
    word.chars().flat_map(char::to_lowercase).take(SOUND_LETTERS).collect()
}

/// Renames the regions, of which the first are the towns with these cultures. Where the words run out, a region keeps the
/// name that it has, with a number if that is taken.
pub(super) fn give(regions: &mut [Region], towns: &[Site], cultures: &[Option<&Culture>], pack: &Content, seed: Seed) {
    // The maps and sets are only looked up, so their order reaches no result.
    let random = &mut Random::new(seed.stage("names"));
    let mut town_sounds = HashSet::new();
    let mut ending_uses = HashMap::<&str, u32>::new();
    let mut names: Vec<Option<String>> = Vec::with_capacity(regions.len());
    for (town, culture) in towns.iter().zip(cultures) {
        let is_port = pack.sites.get(&town.kind).and_then(|rule| rule.town.as_ref()).is_some_and(|plan| plan.is_port);
        names.push(culture.and_then(|culture| {
            let stem = from_random_start(&culture.stems, random).find(|stem| town_sounds.insert(sound(stem)))?;
            let endings =
                if is_port && !culture.port_endings.is_empty() { &culture.port_endings } else { &culture.endings };
            let ending = from_random_start(endings, random).min_by_key(|ending| ending_uses.get(ending.as_str()))?;
            *ending_uses.entry(ending).or_default() += 1;
            Some(format!("{stem}{ending}"))
        }));
    }

    let mut uses = HashMap::<String, Vec<Flat>>::new();
    let mut pairs = HashSet::<[String; 2]>::new();
    let common_places: Vec<String> = pack.texts["places"].iter().map(|place| place.to_string()).collect();
    for region in &regions[names.len()..] {
        let biome = pack.biomes.get(&region.biome);
        let mut words: Vec<&str> = (0..COMMON_DRAWS).map(|_| &**pack.line("place_words", random)).collect();
        words.extend((0..BIOME_DRAWS).filter_map(|_| Some(random.pick(&biome?.words)?.as_str())));
        let here = flat(region.position);
        let remoteness = |sound: &String| {
            let latest = uses.get(sound).into_iter().flatten().rev().take(USES_MEASURED);
            latest.map(|&other| gap(here, other).to_bits()).min().unwrap_or(u32::MAX)
        };
        let places = biome.map(|biome| &biome.places).filter(|places| !places.is_empty()).unwrap_or(&common_places);
        let places = from_random_start(places, random);

        let unused_pair = |word: &'_ str| {
            let own = sound(word);
            let is_unused = |place: &&String| sound(place) != own && !pairs.contains(&[own.clone(), sound(place)]);
            let place = places.clone().find(is_unused).filter(|_| !town_sounds.contains(&own))?;
            Some((remoteness(&own), word.to_owned(), place))
        };
        let best = words.into_iter().filter_map(unused_pair).max_by_key(|(remoteness, ..)| *remoteness);
        names.push(best.map(|(_, word, place)| {
            uses.entry(sound(&word)).or_default().push(here);
            pairs.insert([sound(&word), sound(place)]);
            template::render(pack.line("place_name", random), &[("word", &word), ("place", place)])
        }));
    }

    let mut bearers = HashMap::<String, u32>::new();
    for (region, name) in regions.iter_mut().zip(names) {
        let name = name.unwrap_or_else(|| std::mem::take(&mut region.name));
        let count = bearers.entry(name.clone()).or_default();
        *count += 1;
        region.name = if *count == 1 { name } else { format!("{name} {count}") };
    }
}

/// All of some words, starting at a random one and going round.
fn from_random_start<'a>(
    words: &'a [String],
    random: &mut Random,
) -> impl Iterator<Item = &'a String> + Clone + use<'a> {
    words.iter().cycle().skip(random.below(words.len())).take(words.len())
}
