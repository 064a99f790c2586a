//! Plays a level on its tiles, in every order of spending keys, with none of the generators' logic.

use std::collections::BTreeSet;

use super::{Level, Tile};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::map::ThingKind;
use crate::map::validate::sides;
use crate::region::{CellGrid, RegionGraph};

/// What it takes to step on a tile.
#[derive(Clone, Copy, PartialEq)]
enum Toll<'a> {
    Free,
    Lasting(&'a Id),
    /// The door with this bit must have used up a key.
    Spent(u32),
}

/// Tiles of one toll that hang together.
struct Area<'a> {
    toll: Toll<'a>,
    next: BTreeSet<usize>,
    regions: BTreeSet<u32>,
    keys: Vec<&'a Id>,
}

struct Play<'a> {
    areas: Vec<Area<'a>>,
    start: usize,
    graph: &'a RegionGraph,
}

impl Level {
    pub(in crate::map) fn validate(&self, graph: &RegionGraph, grid: &CellGrid) -> Result<()> {
        let tile_at =
            |[x, _, z]: Point| (z / grid.cell_size()) as usize * grid.width() + (x / grid.cell_size()) as usize;
        for (tile, (kind, &owner)) in self.tiles().iter().zip(grid.cells()).enumerate() {
            ensure!(
                kind.is_walkable() == (owner >= 0),
                FailedValidation,
                "tile {tile} is {kind:?} with the owner {owner}"
            );
            ensure!(owner < 0 || sides(grid, tile).count() == 4, FailedValidation, "tile {tile} is floor on the rim");
        }
        let spots = self.things().iter().map(|thing| (thing.position, thing.region));
        for (position, region) in spots.chain([(self.exit(), self.exit_region())]) {
            let stands = grid.cells().get(tile_at(position)) == Some(&(region as i32));
            ensure!(stands, FailedValidation, "what stands at {position:?} is not on the floor of region {region}");
        }
        ensure!(self.exit() != graph.spawn().position, FailedValidation, "the exit is at the spawn");
        let keys = || self.things().iter().filter(|thing| thing.kind == ThingKind::Key);
        let mut lying: Vec<_> = keys().map(|key| (&key.id, key.region)).collect();
        lying.stable_sort();
        let listed = graph.keys().iter().map(|key| (&key.name, key.region));
        ensure!(listed.eq(lying), FailedValidation, "the keys on the tiles are not those of the graph");

        let (mut areas, area_of) = self.areas(grid, &self.tolls(graph, grid)?);
        keys().for_each(|key| areas[area_of[tile_at(key.position)]].keys.push(&key.id));
        let play = Play { areas, start: area_of[tile_at(graph.spawn().position)], graph };
        play.every_order_ends_well()?;
        self.doors().iter().filter_map(|door| Some((door.edge?, door.region))).try_for_each(|(edge, behind)| {
            let (door, name) =
                (self.doors().iter().position(|door| door.edge == Some(edge)), &graph.edges()[edge].lock);
            let toll = name.as_ref().map_or(Toll::Free, |name| self.toll(graph, door.unwrap_or(0), name));
            play.lock_holds(edge, behind, toll)
        })
    }

    fn toll<'a>(&self, graph: &RegionGraph, door: usize, name: &'a Id) -> Toll<'a> {
        let spent = |door: &&super::Door| door.lock.as_ref().is_some_and(|name| is_single_use(graph, name));
        let bit = self.doors()[..door].iter().filter(spent).count() as u32;
        if is_single_use(graph, name) { Toll::Spent(1 << bit) } else { Toll::Lasting(name) }
    }

    fn tolls(&self, graph: &RegionGraph, grid: &CellGrid) -> Result<Vec<Toll<'_>>> {
        let mut tolls = vec![Toll::Free; self.tiles().len()];
        for (index, door) in self.doors().iter().enumerate() {
            let on_edge = door.edge.and_then(|edge| graph.edges()[edge].lock.as_ref());
            ensure!(on_edge == door.lock.as_ref(), FailedValidation, "door {index} and its edge differ in their lock");
            for tile in door.tiles.iter().map(|&[x, y]| y as usize * grid.width() + x as usize) {
                let kind = if door.lock.is_some() { Tile::LockedDoor } else { Tile::Door };
                ensure!(
                    self.tiles()[tile] == kind,
                    FailedValidation,
                    "door {index} stands on {:?}",
                    self.tiles()[tile]
                );
                tolls[tile] = door.lock.as_ref().map_or(Toll::Free, |name| self.toll(graph, index, name));
            }
        }
        let has_door = |edge| self.doors().iter().any(|door| door.edge == Some(edge));
        let bare = graph.edges().iter().enumerate().position(|(index, edge)| edge.lock.is_some() && !has_door(index));
        ensure!(bare.is_none(), FailedValidation, "the locked edge {bare:?} has no door");
        Ok(tolls)
    }

    fn areas<'a>(&self, grid: &CellGrid, tolls: &[Toll<'a>]) -> (Vec<Area<'a>>, Vec<usize>) {
        let (mut areas, mut area_of) = (Vec::<Area>::new(), vec![usize::MAX; tolls.len()]);
        for first in (0..tolls.len()).filter(|&tile| self.tiles()[tile].is_walkable()) {
            if area_of[first] != usize::MAX {
                continue;
            }
            let (id, mut open) = (areas.len(), vec![first]);
            areas.push(Area { toll: tolls[first], next: BTreeSet::new(), regions: BTreeSet::new(), keys: Vec::new() });
            area_of[first] = id;
            while let Some(tile) = open.pop() {
                areas[id].regions.insert(grid.cells()[tile] as u32);
                for side in sides(grid, tile).filter(|&side| self.tiles()[side].is_walkable()) {
                    if area_of[side] < id {
                        areas[id].next.insert(area_of[side]);
                        areas[area_of[side]].next.insert(id);
                    } else if area_of[side] != id && tolls[side] == tolls[first] {
                        area_of[side] = id;
                        open.push(side);
                    }
                }
            }
        }
        (areas, area_of)
    }
}

fn is_single_use(graph: &RegionGraph, name: &Id) -> bool {
    graph.keys().iter().any(|key| key.single_use && key.name == *name)
}

impl Play<'_> {
    fn reach(&self, passes: impl Fn(Toll) -> bool) -> BTreeSet<usize> {
        let (mut reached, mut open) = (BTreeSet::from([self.start]), vec![self.start]);
        while let Some(area) = open.pop() {
            open.extend(
                self.areas[area].next.iter().filter(|&&next| passes(self.areas[next].toll) && reached.insert(next)),
            );
        }
        reached
    }

    /// The areas reached and the keys found, using every lasting key and the doors `opened`, but never the one `barred`.
    fn explore(&self, opened: u32, barred: Option<Toll>) -> (BTreeSet<usize>, Vec<&Id>) {
        let mut keys: Vec<&Id> = Vec::new();
        loop {
            let reached = self.reach(|toll| match toll {
                _ if Some(toll) == barred => false,
                Toll::Free => true,
                Toll::Lasting(name) => keys.contains(&name),
                Toll::Spent(bit) => opened & bit != 0,
            });
            let found: Vec<&Id> = reached.iter().flat_map(|&area| self.areas[area].keys.iter().copied()).collect();
            if std::mem::replace(&mut keys, found).len() == keys.len() {
                return (reached, keys);
            }
        }
    }

    fn every_order_ends_well(&self) -> Result<()> {
        let (mut seen, mut states) = (BTreeSet::from([0u32]), vec![0u32]);
        while let Some(opened) = states.pop() {
            let (reached, keys) = self.explore(opened, None);
            let to_spare =
                keys.iter().filter(|name| is_single_use(self.graph, name)).count() > opened.count_ones() as usize;
            let ahead = reached.iter().flat_map(|&area| &self.areas[area].next).filter(|_| to_spare);
            let bit =
                |&area: &usize| if let Toll::Spent(bit) = self.areas[area].toll { Some(opened | bit) } else { None };
            let moves: Vec<u32> = ahead.filter_map(bit).filter(|&next| next != opened).collect();
            ensure!(
                !moves.is_empty() || reached.len() == self.areas.len(),
                FailedValidation,
                "a player who has spent {} keys can be left with floor out of reach",
                opened.count_ones()
            );
            states.extend(moves.into_iter().filter(|&next| seen.insert(next)));
        }
        Ok(())
    }

    fn lock_holds(&self, edge: usize, behind: u32, toll: Toll) -> Result<()> {
        let leaks = self.explore(!0, Some(toll)).0.iter().any(|&area| self.areas[area].regions.contains(&behind));
        ensure!(!leaks, FailedValidation, "region {behind} can be entered without opening the lock on edge {edge}");
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::map::{Map, Surface};
    use crate::{Context, Pack, Seed};

    /// The complaint about a dungeon with two vaults and a lock, after a change to it.
    fn complaint(change: impl Fn(&mut Level, &mut CellGrid, &RegionGraph)) -> String {
        let options = crate::Options::from_json(r#"{"mission": {"locks": 1, "vaults": 2}}"#).unwrap();
        let map = Map::generate_dungeon(Seed(1), &options, &Pack::default(), &Context::default()).unwrap();
        let Map { surface: Surface::Dungeon(mut level), cells: Some(mut grid), graph, .. } = map else { panic!() };
        change(&mut level, &mut grid, &graph);
        level.validate(&graph, &grid).err().map(|cause| cause.to_string()).unwrap_or_default()
    }

    #[test]
    fn a_gap_beside_a_door_and_a_walled_off_room_are_found() {
        assert_eq!(complaint(|_, _, _| {}), "");
        assert!(complaint(|level, _, _| _ = level.doors[0].tiles.pop()).contains("without opening the lock"));
        let brick_up = |level: &mut Level, grid: &mut CellGrid, _: &RegionGraph| {
            let vault = level.doors.iter().rposition(|door| door.lock.is_some()).unwrap();
            for [x, y] in std::mem::take(&mut level.doors[vault].tiles) {
                let tile = y as usize * grid.width + x as usize;
                (level.tiles[tile], grid.cells[tile]) = (Tile::Wall, CellGrid::BLOCKED);
            }
        };
        assert!(complaint(brick_up).contains("out of reach"));
    }

    /// One small key and two doors, with the second key behind the first door: opening the other one is fatal.
    #[test]
    fn one_fatal_order_of_spending_keys_is_found() {
        let json = r#"{"regions": [{"id": 0}], "keys": [{"name": "k", "region": 0, "single_use": true}]}"#;
        let (graph, key) = (RegionGraph::from_json(json, Seed(1), &Pack::default()).unwrap(), Id::from("k"));
        let play = |keys: [usize; 3]| {
            let rooms = [(Toll::Free, vec![1, 2]), (Toll::Spent(1), vec![0]), (Toll::Spent(2), vec![0])];
            let area = |((toll, next), keys): ((_, Vec<usize>), usize)| Area {
                toll,
                next: next.into_iter().collect(),
                regions: BTreeSet::new(),
                keys: vec![&key; keys],
            };
            Play { areas: rooms.into_iter().zip(keys).map(area).collect(), start: 0, graph: &graph }
                .every_order_ends_well()
        };
        assert!(play([2, 0, 0]).is_ok() && play([1, 1, 1]).is_ok() && play([1, 1, 0]).is_err());
    }
}
