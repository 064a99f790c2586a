//! The graph's keys and locks as things, kept in step with the journal's ways.

use super::store::{Origin, PLAYER_SLOT, Slot};
use super::vocabulary::{DOOR, KEY};
use super::{AreaId, Realm};
use crate::base::error::{Result, error};
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::journal::{KeyState, Report};
use crate::map::{Map, Tile};
use crate::pack::KEY_OF_AREA;

/// How many cells from a door's tiles the player is sent to stand.
const DOORSTEP_CELLS: i64 = 2;

/// A locked door. Regions go by their index.
pub(super) struct Door {
    /// The id of its thing.
    pub id: String,
    pub lock: Id,
    /// The region that it is met from, and the one that it leads into.
    pub before: usize,
    pub behind: usize,
    /// Where a level has it, and its tiles.
    pub position: Option<Point>,
    tiles: Vec<[u32; 2]>,
}

/// What the realm's graph calls a key of an area's map, and its locks. No other area's key has the same name.
pub(super) fn own_key_name(key: &Id, area: AreaId) -> Id {
    if area == 0 { key.clone() } else { format!("{key}{KEY_OF_AREA}{area}").into() }
}

/// The middle of a tile, on the ground.
fn tile_centre(map: &Map, tile: [u32; 2]) -> Point {
    let size = map.cells().map_or(0.0, |grid| grid.cell_size);
    map.stand_at(tile.map(|index| (index as f32 + 0.5) * size))
}

impl Realm {
    /// The locked doors of an area's level, of which an edge may have several; or else one for each locked edge.
    pub(super) fn doors(&self, area: AreaId) -> Vec<Door> {
        let map = self.geography.map_of(area);
        let graph = map.graph();
        let first = self.geography.part(area).regions.start;
        let mut doors = Vec::new();
        let mut add = |edge: usize, behind: &dyn Fn([usize; 2]) -> usize, position, tiles| {
            let edge = &graph.edges()[edge];
            let Some(lock) = &edge.lock else { return };
            let lock = own_key_name(lock, area);
            let ends = [edge.from, edge.to].map(|region| graph.index(region).unwrap_or(0));
            let behind = behind(ends);
            let before = if behind == ends[0] { ends[1] } else { ends[0] };
            let id = format!("door_{}", self.areas()[area as usize].first_region as usize + doors.len());
            doors.push(Door { id, lock, before: first + before, behind: first + behind, position, tiles });
        };

        if let Some(level) = map.level() {
            for door in level.doors() {
                // In a cave the middle of a door's tiles may lie in the rock.
                let tiles = door.tiles.iter().map(|&tile| tile_centre(map, tile));
                let position = tiles.min_by_key(|&centre| distance(centre, door.position).to_bits());
                if let Some(edge) = door.edge {
                    add(edge, &|_| door.region as usize, position, door.tiles.clone());
                }
            }
        } else if graph.edges().iter().any(|edge| edge.lock.is_some()) {
            let hops = graph.links().hops_from(vec![graph.access().regions[0]]);
            for edge in 0..graph.edges().len() {
                add(edge, &|[from, to]| if hops[from] > hops[to] { from } else { to }, None, Vec::new());
            }
        }
        doors
    }

    pub(super) fn door_of(&self, slot: Slot) -> Option<Door> {
        let record = &self.things[slot];
        if record.role != DOOR || record.origin == Origin::Game {
            return None;
        }
        self.doors(self.geography.area_of(record.home as usize)).into_iter().find(|door| *door.id == *record.id)
    }

    /// The id of the thing that is the graph's key of this index. Each area counts its keys from its first region's id.
    pub(super) fn key_id(&self, key: usize) -> String {
        let area = self.geography.area_of_id(self.geography.graph().keys()[key].region).unwrap_or(&self.areas()[0]);
        format!("key_{}", area.first_region as usize + key - self.geography.part(area.id).keys.start)
    }

    /// The index among the graph's keys of the one that a thing is.
    pub(super) fn key_of(&self, slot: Slot) -> Option<usize> {
        let record = &self.things[slot];
        if record.role != KEY || record.origin == Origin::Game {
            return None;
        }
        let mut keys = self.geography.part(self.geography.area_of(record.home as usize)).keys.clone();
        keys.find(|&key| *self.key_id(key) == *record.id)
    }

    /// A key that the player carries to a door.
    pub(super) fn key_to(&self, door: &Door) -> Option<Slot> {
        let keys = self.geography.graph().keys();
        let fits = |&slot: &Slot| self.key_of(slot).is_some_and(|key| keys[key].name == door.lock);
        self.things[PLAYER_SLOT].carries.iter().copied().find(fits)
    }

    pub(super) fn unlock(&mut self, slot: Slot, door: &Door) -> Result<()> {
        if !self.things[slot].has(self.vocabulary.locked) {
            return Ok(());
        }
        let no_key = || error!(Unsatisfiable, "{:?} is locked, and the player has no {}", door.id, door.lock);
        self.key_to(door).ok_or_else(no_key)?;
        let [from, to] = [door.before, door.behind].map(|region| self.geography.region(region).id);
        self.journal.report(&Report::Way { from, to, is_open: true })
    }

    /// Where a player in this region stands to open a door, without having to pass it.
    pub(super) fn doorstep(&self, door: &Door, region: usize) -> Point {
        let area = self.geography.area_of(region);
        let map = self.geography.map_of(area);
        let owner = (region - self.geography.part(area).regions.start) as u32;
        let middle = self.geography.own_site(region).position;
        let (Some(level), Some(grid), Some(position)) = (map.level(), map.cells(), door.position) else {
            return middle;
        };
        let mut steps = Vec::new();
        for &[column, row] in &door.tiles {
            for y in
                (i64::from(row) - DOORSTEP_CELLS).max(0)..=(i64::from(row) + DOORSTEP_CELLS).min(grid.height as i64 - 1)
            {
                for x in (i64::from(column) - DOORSTEP_CELLS).max(0)
                    ..=(i64::from(column) + DOORSTEP_CELLS).min(grid.width as i64 - 1)
                {
                    let cell = y as usize * grid.width + x as usize;
                    if grid.owner(cell) == Some(owner) && level.tiles()[cell] != Tile::LockedDoor {
                        steps.push(tile_centre(map, [x as u32, y as u32]));
                    }
                }
            }
        }
        steps.into_iter().min_by_key(|&step| distance(step, position).to_bits()).unwrap_or(middle)
    }

    /// Takes away the keys that are spent, and unlocks the doors that no longer bar the way.
    pub(super) fn sync_locks(&mut self) {
        for (key, state) in self.journal.keys().to_vec().into_iter().enumerate() {
            if state == KeyState::Spent
                && let Ok(slot) = self.things.find(&self.key_id(key))
                && self.key_of(slot) == Some(key)
            {
                self.record_leaving(slot);
            }
        }
        let made = self.areas().iter().filter(|area| area.map.is_some());
        for door in made.flat_map(|area| self.doors(area.id)).collect::<Vec<_>>() {
            let graph = self.journal.present_graph();
            let link = graph.links().between(door.before, door.behind);
            if link.is_some_and(|link| graph.edges()[link.edge as usize].lock.is_none())
                && let Ok(slot) = self.things.find(&door.id)
                && self.things[slot].origin != Origin::Game
            {
                self.record_statuses(slot, self.things[slot].statuses & !(1 << self.vocabulary.locked));
            }
        }
    }
}
