//! Checks a level by playing it on its tiles, in every order of spending keys, with none of the generators' logic.
//!
//! The walkable tiles are first merged into areas: stretches of open floor, and locked doors. The player's state is the
//! set of doors that have used up a key, since lasting keys are simply collected. A depth-first search visits every
//! such state that play can lead to, and each state with no move left must have the whole level in reach.
//!
//! The player steps to the four tiles that share a side. To test a lock that should be tight, the level is played again
//! with diagonal steps as well, even between two walls.
//!
//! A drop can be passed one way only. The whole level must be in reach without any, so that none can strand the player,
//! and the locks must hold even if all could be passed both ways.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::{Door, Level, Thing, Tile};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::map::ThingKind;
use crate::map::edition::TIGHT_LOCKS;
use crate::map::validate::sides;
use crate::region::{CellGrid, RegionGraph, RegionId};

/// What keeps the player from stepping on a tile.
#[derive(Clone, Copy, PartialEq)]
enum Lock<'a> {
    None,
    /// A door that is open to whoever holds the lasting key of this name.
    Lasting(&'a Id),
    /// A door that uses up a key. This is its bit in a set of opened doors.
    SingleUse(u32),
}

/// Connected tiles that have the same lock.
struct Area<'a> {
    lock: Lock<'a>,
    /// The indices of the areas that it touches, in order.
    neighbours: Vec<usize>,
    /// The regions that own its tiles.
    regions: BTreeSet<u32>,
    /// The names of the keys that lie in it.
    keys: Vec<&'a Id>,
}

/// A level as a graph of areas.
struct Playthrough<'a> {
    areas: Vec<Area<'a>>,
    /// The area of the spawn.
    start: usize,
    graph: &'a RegionGraph,
}

/// How far the player gets without using up another key.
struct Progress<'a> {
    /// The indices of the areas in reach, in order.
    areas: Vec<usize>,
    /// All keys that lie there, including those that have been used up.
    keys: Vec<&'a Id>,
}

/// The area of a tile that is not walkable.
const NO_AREA: usize = usize::MAX;

/// The most doors that use up a key, as `mission.vaults` allows. Each one doubles the states that are searched.
const MOST_VAULTS: usize = 12;

/// Where the ground under a solid prop is tested, as shares of its sides from its middle.
const SOLID_PROBES: [f32; 3] = [-0.45, 0.0, 0.45];

impl Level {
    pub(in crate::map) fn validate(&self, graph: &RegionGraph, grid: &CellGrid) -> Result<()> {
        self.validate_tiles(grid)?;
        self.validate_things(graph, grid)?;
        self.validate_props(grid)?;
        if let Some(floor) = self.dungeon_floor() {
            floor.validate(self, graph, grid)?;
        }
        let locks = self.locks_of_tiles(graph, grid)?;

        // A step is what it takes off a tile's index. Areas link both ways, so only the steps backwards are needed.
        let width = grid.width();
        let mut play = self.playthrough(graph, grid, &locks, &[1, width], false);
        play.every_order_ends_well()?;
        if self.edition >= TIGHT_LOCKS {
            play = self.playthrough(graph, grid, &locks, &[1, width - 1, width, width + 1], true);
        }
        self.validate_locks(&play)
    }

    /// Reduces the tiles to a graph of areas, with the keys in it.
    fn playthrough<'a>(
        &'a self,
        graph: &'a RegionGraph,
        grid: &CellGrid,
        locks: &[Lock<'a>],
        steps_back: &[usize],
        takes_drops: bool,
    ) -> Playthrough<'a> {
        let (mut areas, area_of) = self.find_areas(grid, locks, steps_back, takes_drops);
        for key in self.keys() {
            areas[area_of[tile_at(grid, key.position)]].keys.push(&key.id);
        }
        Playthrough { areas, start: area_of[tile_at(grid, graph.spawn().position)], graph }
    }

    /// A vault's door or a secret one shuts off its region, which holds a reward. Any other lock shuts off its zone and
    /// all later ones.
    fn validate_locks(&self, play: &Playthrough) -> Result<()> {
        let zone = |region: RegionId| self.rooms()[region as usize].zone;
        for (index, door) in self.doors().iter().enumerate() {
            let Some(edge) = door.edge else { continue };
            let is_vault = uses_up_key(play.graph, door) || door.is_secret;
            let is_behind =
                |&region: &RegionId| if is_vault { region == door.region } else { zone(region) >= zone(door.region) };
            if let Some(region) = play.regions_before(self.lock_of_door(play.graph, index)).find(is_behind) {
                return Err(error!(
                    FailedValidation,
                    "region {region} can be entered without opening the lock on edge {edge}"
                ));
            }
            let has_reward = self.things_in(door.region).iter().any(|thing| thing.kind == ThingKind::Reward);
            ensure!(!is_vault || has_reward, FailedValidation, "the vault in region {} is empty", door.region);
        }
        Ok(())
    }

    /// Regions own exactly the walkable tiles, and none of those is on the rim.
    pub(super) fn validate_tiles(&self, grid: &CellGrid) -> Result<()> {
        for (tile, (kind, &owner)) in self.tiles().iter().zip(grid.cells()).enumerate() {
            let is_owned = owner >= 0;
            ensure!(kind.is_walkable() == is_owned, FailedValidation, "tile {tile} is {kind:?} with the owner {owner}");
            ensure!(!is_owned || sides(grid, tile).count() == 4, FailedValidation, "tile {tile} is floor on the rim");
        }
        Ok(())
    }

    /// The spawn, the exit and the things stand in their regions, each on a tile of its own that is no door; and the
    /// keys are those that the graph lists.
    fn validate_things(&self, graph: &RegionGraph, grid: &CellGrid) -> Result<()> {
        let spawn = graph.spawn();
        let mut spots = vec![("spawn", spawn.position, spawn.id), ("exit", self.exit(), self.exit_region())];
        spots.extend(self.things().iter().map(|thing| (&*thing.id, thing.position, thing.region)));
        let mut is_taken = vec![false; self.tiles().len()];
        for (name, position, region) in spots {
            let tile = tile_at(grid, position);
            let stands = grid.cells().get(tile) == Some(&(region as i32));
            ensure!(stands, FailedValidation, "the {name} at {position:?} is not on the floor of region {region}");
            ensure!(!is_door(self.tiles()[tile]), FailedValidation, "the {name} at {position:?} stands inside a door");
            ensure!(self.tiles()[tile] != Tile::Drop, FailedValidation, "the {name} at {position:?} stands on steps");
            ensure!(!is_taken[tile], FailedValidation, "the {name} at {position:?} shares its tile");
            is_taken[tile] = true;
        }
        if self.edition >= TIGHT_LOCKS {
            for region in graph.regions() {
                let is_clear = self.tiles().get(tile_at(grid, region.position)).is_some_and(|&tile| !is_door(tile));
                ensure!(is_clear, FailedValidation, "the position of region {} is inside a door", region.id);
            }
        }

        let mut on_tiles: Vec<_> = self.keys().map(|key| (&key.id, key.region)).collect();
        on_tiles.stable_sort();
        let in_graph = graph.keys().iter().map(|key| (&key.name, key.region));
        ensure!(in_graph.eq(on_tiles), FailedValidation, "the keys on the tiles are not those of the graph");
        Ok(())
    }

    /// No solid prop stands on a walkable tile, and every obstacle has one near enough to be its cause.
    fn validate_props(&self, grid: &CellGrid) -> Result<()> {
        let mut is_explained = vec![false; self.tiles().len()];
        for prop in &self.scenery.props {
            let style = &self.scenery.styles[prop.kind as usize];
            let Some([width, depth]) = style.solid.map(|sides| sides.map(|side| side * prop.scale)) else { continue };
            let [x, _, z] = prop.position;
            let (sine, cosine) = libm::sincosf(prop.yaw);
            for across in SOLID_PROBES.map(|share| share * width) {
                for along in SOLID_PROBES.map(|share| share * depth) {
                    let tile =
                        grid.nearest_cell(x + across * cosine + along * sine, z - across * sine + along * cosine);
                    let is_open = self.tiles()[tile].is_walkable();
                    ensure!(!is_open, FailedValidation, "the {} at x {x}, z {z} stands on open floor", style.id);
                }
            }
            let reach = (width + depth) / 2.0;
            let [first, last] = [-reach, reach].map(|offset| grid.nearest_cell(x + offset, z + offset));
            for row in first / grid.width()..=last / grid.width() {
                is_explained[row * grid.width()..][first % grid.width()..=last % grid.width()].fill(true);
            }
        }
        let bare = (0..is_explained.len()).find(|&tile| self.tiles()[tile] == Tile::Obstacle && !is_explained[tile]);
        ensure!(bare.is_none(), FailedValidation, "no prop stands on the obstacle at tile {bare:?}");
        Ok(())
    }

    fn keys(&self) -> impl Iterator<Item = &Thing> {
        self.things().iter().filter(|thing| thing.kind == ThingKind::Key)
    }

    fn lock_of_door(&self, graph: &RegionGraph, door: usize) -> Lock<'_> {
        let Some(name) = &self.doors()[door].lock else { return Lock::None };
        if !is_single_use(graph, name) {
            return Lock::Lasting(name);
        }
        // The doors that use up a key get a bit each, in their order.
        let earlier = self.doors()[..door].iter().filter(|door| uses_up_key(graph, door)).count() as u32;
        Lock::SingleUse(1 << earlier)
    }

    /// The lock of each tile. Fails unless the doors, the tiles and the graph's edges agree on what is locked.
    fn locks_of_tiles(&self, graph: &RegionGraph, grid: &CellGrid) -> Result<Vec<Lock<'_>>> {
        let vault_doors = self.doors().iter().filter(|door| uses_up_key(graph, door)).count();
        ensure!(vault_doors <= MOST_VAULTS, FailedValidation, "{vault_doors} doors use up a key");

        let mut locks = vec![Lock::None; self.tiles().len()];
        let mut has_door = vec![false; self.tiles().len()];
        for (index, door) in self.doors().iter().enumerate() {
            let edge = door.edge.map(|edge| &graph.edges()[edge]);
            let is_at_edge = edge.is_none_or(|edge| edge.from == door.region || edge.to == door.region);
            ensure!(is_at_edge, FailedValidation, "door {index} is at neither end of its edge");
            let on_edge = edge.and_then(|edge| edge.lock.as_ref());
            ensure!(on_edge == door.lock.as_ref(), FailedValidation, "door {index} and its edge differ in their lock");
            let expected = if door.lock.is_some() { Tile::LockedDoor } else { Tile::Door };
            for &[x, y] in &door.tiles {
                let tile = y as usize * grid.width() + x as usize;
                let kind = self.tiles()[tile];
                ensure!(kind == expected, FailedValidation, "door {index} stands on {kind:?}");
                ensure!(
                    grid.cells()[tile] == door.region as i32,
                    FailedValidation,
                    "door {index} is outside its region"
                );
                locks[tile] = self.lock_of_door(graph, index);
                has_door[tile] = true;
            }
        }

        // No tile and no edge may claim a door that is not there.
        let stray = (0..locks.len()).find(|&tile| is_door(self.tiles()[tile]) && !has_door[tile]);
        ensure!(stray.is_none(), FailedValidation, "the door tile {stray:?} is part of no door");
        let is_shut = |edge| self.doors().iter().any(|door| door.edge == Some(edge));
        let bare = (0..graph.edges().len()).find(|&edge| graph.edges()[edge].lock.is_some() && !is_shut(edge));
        ensure!(bare.is_none(), FailedValidation, "the locked edge {bare:?} has no door");
        Ok(locks)
    }

    /// The areas, in the order of their first tiles and as yet without keys; and the index of each tile's area.
    fn find_areas<'a>(
        &self,
        grid: &CellGrid,
        locks: &[Lock<'a>],
        steps_back: &[usize],
        takes_drops: bool,
    ) -> (Vec<Area<'a>>, Vec<usize>) {
        let is_walkable =
            |&tile: &usize| self.tiles()[tile].is_walkable() && (takes_drops || self.tiles()[tile] != Tile::Drop);
        let walkable_tiles = || (0..locks.len()).filter(is_walkable);

        // Join neighbouring tiles that have the same lock.
        let mut components = UnionFind::<u32>::new(locks.len());
        for tile in walkable_tiles() {
            for side in steps_back.iter().map(|step| tile - step) {
                if is_walkable(&side) && locks[side] == locks[tile] {
                    components.union(side as u32, tile as u32);
                }
            }
        }

        // Make an area of each component, and link it to the earlier tiles' areas that it touches.
        let mut areas = Vec::<Area>::new();
        let mut area_of = vec![NO_AREA; locks.len()];
        for tile in walkable_tiles() {
            let root = components.find_mut(tile as u32) as usize;
            if area_of[root] == NO_AREA {
                area_of[root] = areas.len();
                let lock = locks[tile];
                areas.push(Area { lock, neighbours: Vec::new(), regions: BTreeSet::new(), keys: Vec::new() });
            }
            let area = area_of[root];
            area_of[tile] = area;
            areas[area].regions.insert(grid.cells()[tile] as u32);
            for side in steps_back.iter().map(|step| tile - step) {
                let other = area_of[side];
                if other != NO_AREA && other != area {
                    areas[area].neighbours.push(other);
                    areas[other].neighbours.push(area);
                }
            }
        }
        for area in &mut areas {
            area.neighbours.sort_unstable();
            area.neighbours.dedup();
        }
        (areas, area_of)
    }
}

fn tile_at(grid: &CellGrid, [x, _, z]: Point) -> usize {
    (z / grid.cell_size()) as usize * grid.width() + (x / grid.cell_size()) as usize
}

fn is_door(tile: Tile) -> bool {
    matches!(tile, Tile::Door | Tile::LockedDoor)
}

fn uses_up_key(graph: &RegionGraph, door: &Door) -> bool {
    door.lock.as_ref().is_some_and(|name| is_single_use(graph, name))
}

fn is_single_use(graph: &RegionGraph, name: &Id) -> bool {
    graph.keys().iter().any(|key| key.single_use && key.name == *name)
}

impl Playthrough<'_> {
    /// The areas that are connected to the start through the locks that `is_open` accepts, in order.
    fn reachable(&self, is_open: impl Fn(Lock) -> bool) -> Vec<usize> {
        let is_passable = |area: usize| area == self.start || is_open(self.areas[area].lock);
        let mut components = UnionFind::<usize>::new(self.areas.len());
        for (index, area) in self.areas.iter().enumerate() {
            for &neighbour in &area.neighbours {
                if index < neighbour && is_passable(index) && is_passable(neighbour) {
                    components.union(index, neighbour);
                }
            }
        }
        (0..self.areas.len()).filter(|&area| components.equiv(area, self.start)).collect()
    }

    /// Plays with every lasting key that can be found and with the single-use doors in `opened`, but never passes the
    /// lock `barred`.
    fn explore(&self, opened: u32, barred: Option<Lock>) -> Progress<'_> {
        // Each key may open the way to more keys, so go round until no new one turns up.
        let mut keys: Vec<&Id> = Vec::new();
        loop {
            let areas = self.reachable(|lock| match lock {
                _ if Some(lock) == barred => false,
                Lock::None => true,
                Lock::Lasting(name) => keys.contains(&name),
                Lock::SingleUse(bit) => opened & bit != 0,
            });
            let keys_before = keys.len();
            keys.clear();
            for &area in &areas {
                keys.extend_from_slice(&self.areas[area].keys);
            }
            if keys.len() == keys_before {
                return Progress { areas, keys };
            }
        }
    }

    /// The sets of opened doors that using up one more key can lead to.
    fn moves(&self, opened: u32, progress: &Progress) -> Vec<u32> {
        let mut moves = Vec::new();
        let keys_found = progress.keys.iter().filter(|name| is_single_use(self.graph, name)).count();
        if keys_found <= opened.count_ones() as usize {
            return moves;
        }
        for &area in &progress.areas {
            for &neighbour in &self.areas[area].neighbours {
                if let Lock::SingleUse(bit) = self.areas[neighbour].lock
                    && opened & bit == 0
                {
                    moves.push(opened | bit);
                }
            }
        }
        moves
    }

    /// Fails if some order of using up keys leaves the player with no move and with floor out of reach.
    fn every_order_ends_well(&self) -> Result<()> {
        // The states are found as the search goes, so there is no graph to hand to petgraph.
        let mut seen = BTreeSet::new();
        let mut stack = vec![0u32];
        while let Some(opened) = stack.pop() {
            let progress = self.explore(opened, None);
            let moves = self.moves(opened, &progress);
            ensure!(
                !moves.is_empty() || progress.areas.len() == self.areas.len(),
                FailedValidation,
                "a player who has spent {} keys can be left with floor out of reach",
                opened.count_ones()
            );
            for next in moves {
                if seen.insert(next) {
                    stack.push(next);
                }
            }
        }
        Ok(())
    }

    /// The regions that can be entered without passing this lock, with every other single-use door open.
    fn regions_before(&self, lock: Lock) -> impl Iterator<Item = RegionId> {
        let progress = self.explore(u32::MAX, Some(lock));
        progress.areas.into_iter().flat_map(|area| &self.areas[area].regions).copied()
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
        assert!(complaint(|level, _, _| _ = level.doors[0].tiles.pop()).contains("part of no door"));
        let leave_gap = |level: &mut Level, grid: &mut CellGrid, _: &RegionGraph| {
            let [x, y] = level.doors[0].tiles.pop().unwrap();
            level.tiles[y as usize * grid.width + x as usize] = Tile::Floor;
        };
        assert!(complaint(leave_gap).contains("without opening the lock"));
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
        let graph = RegionGraph::from_json(json, Seed(1), &Pack::default()).unwrap();
        let key = Id::from("k");
        let area = |lock: Lock<'static>, neighbours: &[usize], keys: usize| Area {
            lock,
            neighbours: neighbours.to_vec(),
            regions: BTreeSet::new(),
            keys: vec![&key; keys],
        };
        let play = |[in_hall, in_first, in_second]: [usize; 3]| {
            let areas = vec![
                area(Lock::None, &[1, 2], in_hall),
                area(Lock::SingleUse(1), &[0], in_first),
                area(Lock::SingleUse(2), &[0], in_second),
            ];
            Playthrough { areas, start: 0, graph: &graph }.every_order_ends_well()
        };
        assert!(play([2, 0, 0]).is_ok());
        assert!(play([1, 1, 1]).is_ok());
        assert!(play([1, 1, 0]).is_err());
    }
}
