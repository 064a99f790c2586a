//! Secret rooms: closets in the rock, behind a door that looks like the wall around it.
//!
//! To the graph a secret door is a lock, and its key is a map that shows where the doors of this floor are. So quests
//! and hints need to know nothing of secrets: they fetch the map first. A game may still let a sharp-eyed player open
//! the door without it.

use super::rock::{self, Heading, Rock, spot};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::map::Tile;
use crate::map::level::{Layout, LockedEdge, Mission, Site};
use crate::region::Key;

/// Unless the options say otherwise, a floor gets a secret room for each of these numbers of regions that it reaches.
const REGIONS_FOR_SECRETS: [usize; 3] = [8, 24, 60];

/// The random walls that are tried for one room.
const TRIES: usize = 200;

/// A secret room that has been dug.
pub(super) struct Secret {
    pub room: usize,
    /// The region that it opens off.
    host: usize,
}

pub(super) fn usual_count(regions: usize) -> usize {
    REGIONS_FOR_SECRETS.iter().filter(|&&least| regions >= least).count()
}

/// Digs up to `count` rooms of 3 × 3 tiles, each a new region. The layout's borders are then out of date.
pub(super) fn dig(
    layout: &mut Layout,
    mission: &mut Mission,
    rock: &Rock,
    count: usize,
    random: &mut Random,
) -> Vec<Secret> {
    // A vault must stay a dead end.
    let hosts: Vec<usize> = (0..layout.sites.len()).filter(|room| !mission.vaults.contains(room)).collect();
    let mut secrets = Vec::new();
    for _ in 0..count * TRIES {
        if secrets.len() == count {
            break;
        }
        let host = hosts[random.below(hosts.len())];
        let Some([door, hub]) = draw_place(layout, rock, host, random) else { continue };

        let room = layout.sites.len();
        let width = layout.grid.width;
        let rect = spot(&layout.grid, hub - width - 1).joined(spot(&layout.grid, hub + width + 1));
        rect.rows(width).flatten().for_each(|tile| rock::dig(layout, tile, Tile::Floor, room));
        rock::dig(layout, door, Tile::Corridor, room);
        layout.sites.push(Site { rect, hub, stamp: None, is_cramped: false });
        mission.depth.push(mission.depth[host]);
        mission.zone.push(mission.zone[host]);
        secrets.push(Secret { room, host });
    }
    secrets
}

/// Goes from a random tile of a room straight to a wall. Returns that tile of wall and the middle of the secret room
/// behind it, if the rock there is thick enough.
fn draw_place(layout: &Layout, rock: &Rock, host: usize, random: &mut Random) -> Option<[usize; 2]> {
    let grid = &layout.grid;
    let rect = layout.sites[host].rect;
    let [x, y] = [0, 1].map(|axis| random.between(rect.start()[axis], rect.end()[axis] - 1) as usize);
    let heading = Heading::ALL[random.below(Heading::ALL.len())];
    let is_own = |tile: &usize| grid.cells[*tile] == host as i32;
    let ahead = |tile: usize| heading.from(tile, grid);
    let front = std::iter::successors(Some(y * grid.width + x), |&tile| Some(ahead(tile))).take_while(is_own).last()?;

    let door = ahead(front);
    if !rock.can_open_onto(layout, front) || !rock.can_tunnel(layout, door, heading) {
        return None;
    }
    let mut middle = door;
    for _ in 0..3 {
        middle = ahead(middle);
        let is_deep = |tile: usize| rock.is_deep(layout, tile);
        if !is_deep(middle) || !heading.sides().iter().all(|side| is_deep(side.from(middle, grid))) {
            return None;
        }
    }
    Some([door, ahead(ahead(door))])
}

/// Locks the secret rooms, and lays their key no deeper than the first of them. The layout's borders must be up to date.
pub(super) fn lock(layout: &Layout, mission: &mut Mission, secrets: &[Secret], key: Id, random: &mut Random) {
    let Some(zone) = secrets.iter().map(|secret| mission.zone[secret.host]).min() else { return };
    for &Secret { room, host } in secrets {
        let edge = layout.border_between(host, room);
        mission.locks.push(LockedEdge { edge, behind: room, key: key.clone(), is_secret: true });
    }

    // The secret rooms are the last regions. Of the others, one with space and no other use is best.
    let rooms = (0..secrets[0].room).filter(|room| mission.zone[*room] <= zone && !mission.vaults.contains(room));
    let appeal = |&room: &usize| {
        let site = &layout.sites[room];
        let has_use = site.stamp.is_some() || mission.has_key(room) || mission.boss == Some(room);
        (!site.is_cramped, !has_use, room != layout.entrance, mission.zone[room], random.between(0, 255))
    };
    let region = rooms.max_by_key(appeal).unwrap_or(layout.entrance) as u32;
    mission.keys.push(Key { name: key, region, single_use: false });
}
