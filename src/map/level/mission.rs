//! The mission: where a level's locks, keys, vaults and boss go.
//!
//! It follows a small graph grammar over the regions between the spawn and the exit:
//!
//! ```text
//! Mission → Stretch boss exit
//! Stretch → Stretch(with a key) lock Stretch       key before lock
//! Stretch → Stretch(with a small key) vault        fork
//! Stretch → task ...
//! ```
//!
//! The floor plan comes first, so the rules do not make regions. Each rule picks regions that are already there.
//!
//! A lock shuts every edge into the zone behind it, so the level keeps its loops and none of them leads round a lock.
//! The key to such a lock lasts. A vault is a locked dead end, and opening it uses up a small key. Any small key fits
//! any vault, but each vault's key lies in the vault's own zone and in no vault. The player can thus always reach as
//! many small keys as vault doors, and no order of spending them strands anyone.

use serde::{Deserialize, Serialize};

use super::zones::Wishes;
use super::{Border, Layout, ties, zones};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::pack::Content;
use crate::region::Key;
use crate::region::search::{Links, Search};
use crate::text::template::Template;

/// Unless the options say otherwise, a level gets a vault for each of these numbers of regions that it reaches.
const REGIONS_FOR_VAULTS: [usize; 3] = [8, 24, 60];

/// A key is best hidden this many hops off the direct path, or a little more.
const BEST_DETOUR: u32 = 3;

/// A detour of more hops than this is a chore, and scores no more than one of a single hop.
const LONGEST_DETOUR: u32 = 5;

/// A room's score as the place for a key: for each hop of detour, for being a dead end, and the most that chance adds.
/// Chance can outweigh a hop or a dead end, so that keys are not always in the obvious place.
const SCORE_PER_HOP: u32 = 4;
const DEAD_END_SCORE: u32 = 6;
const MOST_RANDOM_SCORE: u32 = 7;

/// Locks, keys and the boss.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MissionOptions {
    /// Locks on the way to the exit, each with a key of its own. Unset, up to 3 by the size of the level.
    #[cfg_attr(test, schemars(range(min = 0, max = 8)))]
    pub locks: Option<u32>,
    /// Dead ends with a reward behind a door that uses up a small key. Unset, up to 3 by the size of the level.
    #[cfg_attr(test, schemars(range(min = 0, max = 12)))]
    pub vaults: Option<u32>,
    /// Whether a boss stands where the exit cannot be reached without passing.
    pub boss: bool,
}

impl Default for MissionOptions {
    fn default() -> Self {
        Self { locks: None, vaults: None, boss: true }
    }
}

/// Regions go by their index, and edges by the index of their border in the layout.
pub(crate) struct Mission {
    /// For each region, the cost of travel from the spawn: 0 there, and 1 at the farthest region.
    pub depth: Vec<f32>,
    /// For each region, how many of the locks on the way to the exit stand before it.
    pub zone: Vec<u8>,
    /// The edges between zones, and then those into vaults.
    pub locks: Vec<LockedEdge>,
    pub keys: Vec<Key>,
    /// The regions that are vaults.
    pub vaults: Vec<usize>,
    /// The region that the boss stands in.
    pub boss: Option<usize>,
    /// The layout's borders as adjacency lists.
    pub links: Links,
    /// The indices of the cycles that it has chosen among those that it was offered.
    pub cycles: Vec<usize>,
    /// The edges that lead only one way, each with the region that it leads from.
    pub one_way_edges: Vec<(usize, usize)>,
}

/// A place for a lock and its key, where a shortcut could lead from the key back towards the lock.
#[derive(Clone, Copy)]
pub(crate) struct Cycle {
    /// The first region behind the lock.
    pub behind: usize,
    /// Where the shortcut starts, and where it ends.
    pub key_room: usize,
    pub landing: usize,
}

#[derive(Clone)]
pub(crate) struct LockedEdge {
    pub edge: usize,
    /// The region that the lock shuts off. The door stands on its tiles.
    pub behind: usize,
    /// The name of the key that opens it.
    pub key: Id,
    /// Whether its door looks like wall.
    pub is_secret: bool,
}

impl Mission {
    /// Lays a mission over a layout, whose regions must all be connected. `has_prize` says which dead ends are worth
    /// locking as vaults.
    pub fn generate(
        layout: &Layout,
        options: &MissionOptions,
        has_prize: &dyn Fn(usize) -> bool,
        pack: &Content,
        random: &mut Random,
    ) -> Result<Mission> {
        Self::with_cycles(layout, options, has_prize, &[], pack, random)
    }

    /// The same, with locks and keys where `cycles` has places for them, as far as can be. The best cycles come first.
    pub fn with_cycles(
        layout: &Layout,
        options: &MissionOptions,
        has_prize: &dyn Fn(usize) -> bool,
        cycles: &[Cycle],
        pack: &Content,
        random: &mut Random,
    ) -> Result<Mission> {
        let regions = layout.sites.len();
        let links = layout.links();

        // Measure how far each region is from the spawn, and how far off the direct path to the exit.
        let mut search = Search::new(&links, |_| true);
        let ranked: Vec<usize> = search.start(layout.entrance, u32::MAX).collect();
        debug_assert_eq!(ranked.len(), regions, "a layout is connected");
        let longest = search.visit(ranked[regions - 1]).cost.max(f32::MIN_POSITIVE);
        let depth = (0..regions).map(|region| search.visit(region).cost / longest).collect();
        let detours = links.hops_from(search.path_to(layout.exit_region()));

        // Place the locks, the boss and the vaults.
        let key_names = &pack.texts["key_names"];
        let small_key = Id::from(&*pack.texts["small_key"][0]);
        let ties = ties::find(layout);
        let zones = zones::split(
            layout,
            &links,
            &ranked,
            Wishes { ties: &ties, cycles, locks: options.locks },
            key_names.len(),
            random,
        )?;
        let locks = locks_between_zones(layout, &zones.of_region, key_names);
        let cycle_in = |zone: u8| {
            let zones_of = |cycle: &Cycle| [cycle.key_room, cycle.landing, cycle.behind].map(|it| zones.of_region[it]);
            // A zone may be in pieces, and a drop from one into another would have no way back without a key.
            let is_in_zone = |edge: usize| layout.borders[edge].ends.map(|end| zones.of_region[end]) == [zone; 2];
            let has_way_back =
                |cycle: &Cycle| Search::new(&links, is_in_zone).path(cycle.landing, cycle.key_room).is_some();
            cycles.iter().position(|cycle| zones_of(cycle) == [zone, zone, zone + 1] && has_way_back(cycle))
        };
        let cycle_by_zone: Vec<Option<usize>> = (0..zones.locks as u8).map(cycle_in).collect();
        let mut mission = Mission {
            depth,
            zone: zones.of_region,
            locks,
            keys: Vec::new(),
            vaults: Vec::new(),
            boss: None,
            links,
            cycles: cycle_by_zone.iter().flatten().copied().collect(),
            one_way_edges: Vec::new(),
        };
        if options.boss && regions > 1 {
            mission.boss = mission.boss_room(layout);
        }
        // A vault is locked by itself, which would break any tie that it has.
        let mut is_tied = vec![false; regions];
        for tie in ties {
            is_tied[tie.region] = true;
        }
        // Nor will a room with a shortcut stay a dead end.
        for &cycle in &mission.cycles {
            is_tied[cycles[cycle].key_room] = true;
            is_tied[cycles[cycle].landing] = true;
        }
        let can_be_vault = |region: usize| has_prize(region) && !is_tied[region] && !layout.sites[region].is_cramped;
        mission.add_vaults(layout, options.vaults, &can_be_vault, &small_key, random)?;

        // Hide the keys last, so that they can keep away from the boss and the vaults.
        for (zone, name) in key_names[..zones.locks].iter().enumerate() {
            let region = match cycle_by_zone[zone] {
                Some(cycle) => cycles[cycle].key_room as u32,
                None => mission.room_for_key(layout, &detours, zone as u8, false, random),
            };
            mission.keys.push(Key { name: Id::from(&**name), region, single_use: false });
        }
        for &vault in &mission.vaults {
            let region = mission.room_for_key(layout, &detours, mission.zone[vault], true, random);
            mission.keys.push(Key { name: small_key.clone(), region, single_use: true });
        }
        Ok(mission)
    }

    /// Brings the layout's borders, and the edges that are named here, up to date after more has been dug.
    pub fn find_borders_again(&mut self, layout: &mut Layout) {
        let old_borders = std::mem::replace(&mut layout.borders, Border::find_all(&layout.grid));
        for lock in &mut self.locks {
            let [one, other] = old_borders[lock.edge].ends;
            lock.edge = layout.border_between(one, other);
        }
        self.links = layout.links();
    }

    /// Whether a region is behind a secret door.
    pub fn is_secret(&self, region: usize) -> bool {
        self.locks.iter().any(|lock| lock.is_secret && lock.behind == region)
    }

    /// Gives every key and its locks a new name.
    pub fn rename_keys(&mut self, rename: impl Fn(&Id) -> Id) {
        let names = self.keys.iter_mut().map(|key| &mut key.name);
        for name in names.chain(self.locks.iter_mut().map(|lock| &mut lock.key)) {
            *name = rename(name);
        }
    }

    /// Whether a region has only one neighbour.
    pub fn is_dead_end(&self, region: usize) -> bool {
        self.links.from(region).len() == 1
    }

    /// Whether a key lies in a region.
    pub fn has_key(&self, region: usize) -> bool {
        self.keys.iter().any(|key| key.region as usize == region)
    }

    /// The boss stands where the player cannot get round it: in the only room that leads to the exit's room, or else in
    /// the exit's room itself. It never stands at the spawn.
    fn boss_room(&self, layout: &Layout) -> Option<usize> {
        let exit_room = layout.exit_region();
        if let [only_link] = self.links.from(exit_room) {
            let before = only_link.to as usize;
            let has_space = layout.sites[before].stamp.is_none() && !layout.sites[before].is_cramped;
            if has_space && before != layout.entrance && self.zone[before] == self.zone[exit_room] {
                return Some(before);
            }
        }
        if exit_room == layout.entrance { None } else { Some(exit_room) }
    }

    /// Locks random dead ends.
    fn add_vaults(
        &mut self,
        layout: &Layout,
        asked: Option<u32>,
        can_be_vault: &dyn Fn(usize) -> bool,
        small_key: &Id,
        random: &mut Random,
    ) -> Result<()> {
        // A small key opens one door, so a vault must have only one doorway.
        let regions = layout.sites.len();
        let mut dead_ends = Vec::new();
        for region in 0..regions {
            let [only_link] = self.links.from(region) else { continue };
            let suits = region != layout.entrance && region != layout.exit_region() && can_be_vault(region);
            if suits && layout.doorways(only_link.edge as usize, region).len() == 1 {
                dead_ends.push(region);
            }
        }

        let found = dead_ends.len();
        let by_size = REGIONS_FOR_VAULTS.iter().filter(|&&least| regions >= least).count();
        let vaults = asked.map_or(by_size.min(found), |vaults| vaults as usize);
        ensure!(
            vaults <= found,
            Unsatisfiable,
            "map.mission.vaults: is {vaults}, but only {found} dead ends can be locked; make the level larger, with fewer loops"
        );
        for _ in 0..vaults {
            let Some(vault) = random.take(&mut dead_ends) else { break };
            let edge = self.links.from(vault)[0].edge as usize;
            self.locks.push(LockedEdge { edge, behind: vault, key: small_key.clone(), is_secret: false });
            self.vaults.push(vault);
        }
        Ok(())
    }

    /// The room of a zone that best hides a key. A key that lasts may lie in a vault, but a small key may not.
    fn room_for_key(&self, layout: &Layout, detours: &[u32], zone: u8, is_small: bool, random: &mut Random) -> u32 {
        let is_allowed = |&room: &usize| self.zone[room] == zone && !(is_small && self.vaults.contains(&room));
        let appeal = |&room: &usize| {
            let has_role = room == layout.entrance || room == layout.exit_region() || self.boss == Some(room);
            let is_occupied = layout.sites[room].stamp.is_some() || self.has_key(room);
            let detour = if detours[room] > LONGEST_DETOUR { 1 } else { detours[room].min(BEST_DETOUR) };
            let for_dead_end = if self.is_dead_end(room) { DEAD_END_SCORE } else { 0 };
            let score = SCORE_PER_HOP * detour + for_dead_end + random.between(0, MOST_RANDOM_SCORE);
            // A room that has space, and then one with no other use, beats any score.
            (!layout.sites[room].is_cramped, !has_role, !is_occupied, score)
        };
        (0..layout.sites.len()).filter(is_allowed).max_by_key(appeal).unwrap_or(layout.entrance) as u32
    }
}

/// Locks every edge between two zones. An edge that skips a zone takes the later key, which cannot be had without the
/// earlier one.
fn locks_between_zones(layout: &Layout, zone_of: &[u8], key_names: &[Template]) -> Vec<LockedEdge> {
    let mut locks = Vec::new();
    for (edge, border) in layout.borders.iter().enumerate() {
        let [first, second] = border.ends;
        if zone_of[first] != zone_of[second] {
            let behind = if zone_of[first] > zone_of[second] { first } else { second };
            let key = Id::from(&*key_names[zone_of[behind] as usize - 1]);
            locks.push(LockedEdge { edge, behind, key, is_secret: false });
        }
    }
    locks
}
