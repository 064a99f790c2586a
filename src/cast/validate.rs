//! Checks encounters against the map and the pack, with none of the fitness function's code.
//!
//! The limits are stated here a second time on purpose, so that a slip in the generator's own does not pass unseen.

use std::ops::RangeInclusive;

use petgraph::unionfind::UnionFind;

use super::{Encounters, Family};
use crate::base::error::{Result, ensure};
use crate::base::geometry::Point;
use crate::map::{Cover, Level, Map, Tile};
use crate::pack::Pack;
use crate::region::{CellGrid, RegionId};

/// The highest civilisation at which a region still counts as wild.
const MAX_WILD_CIVILISATION: u8 = 6;

/// The threats of the regions in which a family may be met.
fn suitable_threats(family: Family) -> RangeInclusive<u8> {
    match family {
        Family::Hostile | Family::Hazard => 3..=10,
        Family::Harmless => 1..=7,
        Family::Special => 1..=10,
    }
}

impl Encounters {
    /// Checks that each stands in one of its biomes, in the wild, at a threat that suits its family, where the spawn
    /// leads to, and on dry, open ground.
    pub fn validate(&self, map: &Map, pack: &Pack) -> Result<()> {
        let graph = map.graph();
        let spawn = graph.index(graph.spawn().id)?;
        let mut connected = UnionFind::<usize>::new(graph.regions().len());
        for edge in graph.edges() {
            connected.union(graph.index(edge.from)?, graph.index(edge.to)?);
        }

        for encounter in &self.placed {
            let id = &encounter.id;
            let region = graph.region(encounter.region)?;
            let is_native = pack.content().encounters.get(id).is_some_and(|kind| kind.biomes.contains(&region.biome));
            let is_wild = region.civilisation <= MAX_WILD_CIVILISATION;
            ensure!(is_native && is_wild, FailedValidation, "the {id} in {} is not in its own wilds", region.name);
            let suits_threat = suitable_threats(encounter.family).contains(&region.threat);
            ensure!(suits_threat, FailedValidation, "the {id} in {} is at the wrong threat", region.name);
            let is_in_reach = connected.equiv(spawn, graph.index(region.id)?);
            ensure!(is_in_reach, FailedValidation, "the {id} in {} is cut off from the spawn", region.name);

            // Only a map with cells has ground to check.
            if let Some(grid) = map.cells() {
                let [x, y, z] = encounter.position;
                let ground = map.sample(x, z)?;
                let is_dry_ground = ground.walkable && !ground.cover.is_wet();
                let stands = is_dry_ground && ground.region == Some(region.id) && ground.height == y;
                ensure!(stands, FailedValidation, "the {id} at x {x}, z {z} is not on the dry ground of its region");
                let is_on_something = ground.cover == Cover::Road
                    || map.level().is_some_and(|level| is_tile_taken(level, grid, region.id, encounter.position));
                ensure!(!is_on_something, FailedValidation, "the {id} at x {x}, z {z} is on a road, a door or a thing");
            }
        }
        Ok(())
    }
}

/// Whether the tile at a position of this region has a door, the exit or a thing on it.
fn is_tile_taken(level: &Level, grid: &CellGrid, region: RegionId, position: Point) -> bool {
    let tile_at = |[x, _, z]: Point| (z / grid.cell_size()) as usize * grid.width() + (x / grid.cell_size()) as usize;
    let tile = tile_at(position);
    let mut others = level.things_in(region).iter().map(|thing| thing.position).chain([level.exit()]);
    matches!(level.tiles().get(tile), Some(Tile::Door | Tile::LockedDoor)) || others.any(|other| tile_at(other) == tile)
}
