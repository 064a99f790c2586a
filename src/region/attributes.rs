//! Gives regions the threat, act, civilisation, stock and name that their drafts left open.
//!
//! These follow a region's depth: the cost of travel from the spawn, scaled to run from 0 to 1. Every cheapest path
//! from the spawn only gets deeper, so each act is reached without crossing a later one.

use super::builder::RegionDraft;
use super::graph::Region;
use super::names;
use super::search::{Links, Search};
use super::stock::Stock;
use crate::algorithms::sort::StableSort;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::pack::Content;

/// The chance that a region away from the spawn holds a village.
const VILLAGE_CHANCE: f64 = 0.12;

/// The depths beyond which the second and the third act lie.
const SECOND_ACT_DEPTH: f32 = 0.4;
const THIRD_ACT_DEPTH: f32 = 0.7;

/// Makes a region of each draft. `spawn` is an index into the drafts.
pub(super) fn complete(
    drafts: Vec<RegionDraft>,
    links: &Links,
    spawn: usize,
    seed: Seed,
    pack: &Content,
) -> Vec<Region> {
    debug_assert_eq!(drafts.len(), links.regions());
    let levels_seed = seed.stage("levels");
    // Each kind of stock has its own random stream, so that a pack which adds one leaves the others as they were.
    let stock_seeds: Vec<Seed> = pack.stock.keys().map(|name| seed.stage("stock").stage(name)).collect();
    let grassland = Id::from("grassland");
    let depths = depths(links, spawn);
    let is_wild: Vec<bool> = drafts.iter().map(|draft| draft.is_wild).collect();

    let mut regions = Vec::with_capacity(drafts.len());
    for (index, mut draft) in drafts.into_iter().enumerate() {
        let usual = Levels::draw(depths[index], index == spawn, levels_seed.item(draft.id.into()));
        draft.tags.stable_sort();
        draft.tags.dedup();
        let mut region = Region {
            id: draft.id,
            name: draft.name.or_else(|| draft.label.clone()).unwrap_or_default(),
            label: draft.label,
            position: draft.position.unwrap_or_default(),
            threat: draft.threat.unwrap_or(usual.threat),
            act: draft.act.unwrap_or(usual.act),
            civilisation: draft.civilisation.unwrap_or(usual.civilisation),
            biome: draft.biome.unwrap_or_else(|| grassland.clone()),
            tags: draft.tags,
            stock: Stock::default(),
        };

        // The stock depends on the threat, the civilisation and the biome, so it comes after them.
        region.stock = draft.stock.unwrap_or_else(|| draw_stock(&region, &stock_seeds, pack));
        for (name, count) in draft.placed {
            region.stock.set(name, count);
        }
        regions.push(region);
    }
    names::give_missing(&mut regions, &is_wild, seed.stage("names"), pack);
    regions
}

/// What a region gets where its draft does not say.
struct Levels {
    threat: u8,
    civilisation: u8,
    act: u8,
}

impl Levels {
    fn draw(depth: f32, is_spawn: bool, seed: Seed) -> Self {
        let mut random = Random::new(seed);
        let wildness = random.range(-1.0, 1.0);
        let is_village = random.chance(VILLAGE_CHANCE);
        let threat;
        let civilisation;
        if is_spawn {
            // The spawn is a safe town.
            threat = 1.0;
            civilisation = 10.0;
        } else if is_village {
            // A village stays countryside at any depth, from 9 down to 7, and its threat rises only to 7.
            threat = 1.0 + 6.0 * depth;
            civilisation = 9.4 - 2.0 * depth;
        } else {
            // Elsewhere threat rises from 1 to 10 and civilisation falls from 7 to 1, give or take the wildness.
            threat = 1.5 + 8.7 * depth + wildness;
            civilisation = (7.0 - 6.0 * depth - 1.5 * wildness).min(7.0);
        }
        Self {
            threat: (threat as u8).clamp(1, 10),
            civilisation: (civilisation as u8).clamp(1, 10),
            act: u8::from(depth > SECOND_ACT_DEPTH) + u8::from(depth > THIRD_ACT_DEPTH),
        }
    }
}

/// Each region's depth. A region that cannot be reached from the spawn has depth 1.
fn depths(links: &Links, spawn: usize) -> Vec<f32> {
    let mut search = Search::new(links, |_| true);
    let farthest = search.start(spawn, u32::MAX).last().unwrap_or(spawn);
    let longest = search.visit(farthest).cost.max(f32::MIN_POSITIVE);
    (0..links.regions()).map(|region| (search.visit(region).cost / longest).min(1.0)).collect()
}

/// Draws a region's stock by the pack's rules. `seeds` has one seed for each rule.
fn draw_stock(region: &Region, seeds: &[Seed], pack: &Content) -> Stock {
    let biome = pack.biomes.get(&region.biome);
    let counts = pack.stock.iter().zip(seeds).filter_map(|((name, rule), seed)| {
        let mut random = Random::new(seed.item(region.id.into()));
        let applies = rule.threat.holds(region.threat) && rule.civilisation.holds(region.civilisation);
        if !applies || !random.chance(rule.chance) {
            return None;
        }
        let amount = f64::from(rule.amount.draw(&mut random)) + rule.per_threat * f64::from(region.threat - 1);
        let biome_factor = biome.and_then(|biome| biome.stock.get(name)).map_or(1.0, |factor| factor.0);
        Some((name.clone(), (amount * biome_factor + 0.5) as u32))
    });
    counts.collect()
}
