//! Gives regions the threat, act, civilisation, stock and name that their drafts left open.
//!
//! All follow the depth: the cost of travel from the spawn, from 0 to 1. Every cheapest path from the spawn only gets
//! deeper, so each act is reached without crossing a later one.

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

pub(super) fn regions(
    drafts: Vec<RegionDraft>,
    links: &Links,
    spawn: usize,
    seed: Seed,
    pack: &Content,
) -> Vec<Region> {
    let (levels, grassland) = (seed.stage("levels"), Id::from("grassland"));
    // A stream for each stock, so that a pack which adds one leaves the others as they were.
    let stock_seeds: Vec<Seed> = pack.stock.keys().map(|name| seed.stage("stock").stage(name)).collect();
    let finish = |((index, draft), depth): ((usize, RegionDraft), f32)| {
        let RegionDraft {
            id, label, name, position, threat, act, civilisation, biome, mut tags, stock, placed, ..
        } = draft;
        let mut random = Random::new(levels.item(id.into()));
        let (wildness, village) = (random.range(-1.0, 1.0), random.chance(VILLAGE_CHANCE));
        let (usual_threat, usual_civilisation) = match (index == spawn, village) {
            (true, _) => (1.0, 10.0),
            (_, true) => (1.0 + 6.0 * depth, 9.4 - 2.0 * depth),
            _ => (1.5 + 8.7 * depth + wildness, (7.0 - 6.0 * depth - 1.5 * wildness).min(7.0)),
        };
        tags.stable_sort();
        tags.dedup();
        let mut region = Region {
            id,
            name: name.or_else(|| label.clone()).unwrap_or_default(),
            label,
            position: position.unwrap_or_default(),
            threat: threat.unwrap_or((usual_threat as u8).clamp(1, 10)),
            act: act.unwrap_or(u8::from(depth > 0.4) + u8::from(depth > 0.7)),
            civilisation: civilisation.unwrap_or((usual_civilisation as u8).clamp(1, 10)),
            biome: biome.unwrap_or_else(|| grassland.clone()),
            tags,
            stock: Stock::default(),
        };
        region.stock = stock.unwrap_or_else(|| draw_stock(&region, &stock_seeds, pack));
        placed.into_iter().for_each(|(name, count)| region.stock.set(name, count));
        region
    };
    let wild: Vec<bool> = drafts.iter().map(|draft| draft.is_wild).collect();
    let mut regions: Vec<Region> = drafts.into_iter().enumerate().zip(depths(links, spawn)).map(finish).collect();
    names::give_missing(&mut regions, &wild, seed.stage("names"), pack);
    regions
}

/// What cannot be reached from the spawn is as deep as anything.
fn depths(links: &Links, spawn: usize) -> Vec<f32> {
    let mut search = Search::new(links, |_| true);
    let farthest = search.start(spawn, u32::MAX).last().unwrap_or(spawn);
    let longest = search.visit(farthest).cost.max(f32::MIN_POSITIVE);
    (0..links.regions()).map(|region| (search.visit(region).cost / longest).min(1.0)).collect()
}

fn draw_stock(region: &Region, seeds: &[Seed], pack: &Content) -> Stock {
    let biome = pack.biomes.get(&region.biome);
    let counts = pack.stock.iter().zip(seeds).filter_map(|((name, rule), seed)| {
        let mut random = Random::new(seed.item(region.id.into()));
        let found = rule.threat.holds(region.threat) && rule.civilisation.holds(region.civilisation);
        (found && random.chance(rule.chance)).then(|| {
            let amount = f64::from(rule.amount.draw(&mut random)) + rule.per_threat * f64::from(region.threat - 1);
            let factor = biome.and_then(|biome| biome.stock.get(name)).map_or(1.0, |factor| factor.0);
            (name.clone(), (amount * factor + 0.5) as u32)
        })
    });
    counts.collect()
}
