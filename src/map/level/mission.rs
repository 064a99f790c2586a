//! The mission: a graph grammar that rewrites the regions between the spawn and the exit.
//!
//! ```text
//! Mission → Stretch boss goal
//! Stretch → Stretch(with a key) lock Stretch       key before lock
//! Stretch → Stretch(with a small key) vault        fork
//! Stretch → task ...
//! ```
//!
//! A lock shuts every edge into the stretch behind it, so loops stay and none leads round. Its key lasts. Small keys
//! are used up, and all fit all vaults; but each vault's key lies where the player can already go on reaching that
//! vault. There are thus always as many keys as doors in reach, and no order of spending them strands anyone.

use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};

use super::Layout;
use crate::base::error::{Result, ensure};
use crate::base::geometry::distance;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::pack::Content;
use crate::region::Key;
use crate::region::search::{Links, Search};
use crate::text::template::Template;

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

/// Regions go by their index, and edges by that of their border.
pub(crate) struct Mission {
    /// From 0 at the spawn to 1.
    pub depth: Vec<f32>,
    pub zone: Vec<u8>,
    /// Each locked edge with the region behind it, and its key's name.
    pub locks: Vec<(usize, usize, Id)>,
    pub keys: Vec<Key>,
    pub vaults: Vec<usize>,
    pub boss: Option<usize>,
    pub links: Links,
}

/// A way to split the level: the exit's part of the regions from some rank of depth on.
struct Cut {
    rank: usize,
    behind: usize,
    /// The tiles that its doors would fill.
    width: usize,
}

impl Mission {
    /// `has_prize` says which dead ends are worth locking.
    pub fn lay(
        layout: &Layout,
        options: &MissionOptions,
        has_prize: impl Fn(usize) -> bool,
        pack: &Content,
        random: &mut Random,
    ) -> Result<Mission> {
        let (count, hub) = (layout.sites.len(), |region: usize| layout.point(layout.sites[region].hub));
        let edges =
            layout.borders.iter().map(|border| (border.ends, distance(hub(border.ends[0]), hub(border.ends[1]))));
        let links = Links::new(count, edges);
        let mut search = Search::new(&links, |_| true);
        let order: Vec<usize> = search.start(layout.entrance, u32::MAX).collect();
        let longest = search.visit(order[count - 1]).cost.max(f32::MIN_POSITIVE);
        let depth = (0..count).map(|region| search.visit(region).cost / longest).collect();
        let detours = detours(&links, search.path_to(layout.goal()));

        let (locks, keys, vaults) = Default::default();
        let mut mission = Mission { depth, zone: vec![0; count], locks, keys, vaults, boss: None, links };
        let names = &pack.texts["key_names"];
        let locks = mission.split_into_zones(layout, &order, options.locks, names.len(), random)?;
        mission.lock_zones(layout, names);
        mission.boss = (options.boss && count > 1).then(|| mission.last_stand(layout)).flatten();
        let small = Id::from(&*pack.texts["small_key"][0]);
        mission.fork(layout, options.vaults, has_prize, &small, random)?;
        for (zone, name) in (0..locks).zip(names) {
            mission.hide_key(layout, &detours, zone as u8, Id::from(&**name), false, random);
        }
        for vault in mission.vaults.clone() {
            mission.hide_key(layout, &detours, mission.zone[vault], small.clone(), true, random);
        }
        Ok(mission)
    }

    /// Key before lock. Returns how many locks there are.
    fn split_into_zones(
        &mut self,
        layout: &Layout,
        order: &[usize],
        asked: Option<u32>,
        names: usize,
        random: &mut Random,
    ) -> Result<usize> {
        let (mut cuts, count) = (self.cuts(layout, order), order.len());
        let usual = [5, 12, 60].iter().filter(|&&least| count >= least).count().min(cuts.len()).min(names);
        let (locks, room) = (asked.map_or(usual, |locks| locks as usize), cuts.len());
        ensure!(locks <= names, InvalidInput, "map.mission.locks: is {locks}, but the pack's key_names has {names}");
        ensure!(
            locks <= room,
            Unsatisfiable,
            "map.mission.locks: is {locks}, but the way to the exit has room for {room}; make the level larger"
        );
        let mut ranks = vec![0; count];
        order.iter().enumerate().for_each(|(rank, &region)| ranks[region] = rank);
        for later in (0..locks).rev() {
            // Zones of about one size, but a smaller last one; and doors where the level is narrow.
            let share = count as f32 / (locks as f32 + 0.6);
            let mut flaws = |cut: &Cut| {
                let off = (cut.behind as f32 / share - (later as f32 + 0.6)).abs();
                ((cut.width as f32 + 2.0) * (1.0 + 6.0 * off * off) * random.range(1.0, 1.2)).to_bits()
            };
            let best = (later..cuts.len()).min_by_key(|&cut| flaws(&cuts[cut])).unwrap_or(later);
            let (zone, mut open) = ((locks - later) as u8, vec![layout.goal()]);
            while let Some(region) = open.pop() {
                if ranks[region] >= cuts[best].rank && std::mem::replace(&mut self.zone[region], zone) != zone {
                    open.extend(self.links.from(region).iter().map(|link| link.to as usize));
                }
            }
            cuts.truncate(best);
        }
        Ok(locks)
    }

    /// Every cut, smallest first. Each holds those before it, and what is outside it hangs together.
    fn cuts(&self, layout: &Layout, order: &[usize]) -> Vec<Cut> {
        let mut parts = UnionFind::<usize>::new(order.len());
        // By part: its regions, and the tiles along its border. A region that is yet to be added has none.
        let (mut totals, mut cuts) = (vec![[0; 2]; order.len()], Vec::<Cut>::new());
        for (rank, &region) in order.iter().enumerate().skip(1).rev() {
            let width = |edge: u32| layout.borders[edge as usize].sides[0].len();
            let mut total = [1, self.links.from(region).iter().map(|link| width(link.edge)).sum()];
            let mut inner = 0;
            for link in self.links.from(region) {
                let [size, rim] = totals[parts.find_mut(link.to as usize)];
                if parts.equiv(region, link.to as usize) {
                    inner += width(link.edge);
                } else if size > 0 {
                    parts.union(region, link.to as usize);
                    (total, inner) = ([total[0] + size, total[1] + rim], inner + width(link.edge));
                }
            }
            totals[parts.find_mut(region)] = [total[0], total[1] - 2 * inner];
            if parts.equiv(region, layout.goal()) {
                cuts.push(Cut { rank, behind: total[0], width: total[1] - 2 * inner });
            }
        }
        cuts
    }

    /// An edge that skips a zone takes the later key, which cannot be had without the earlier.
    fn lock_zones(&mut self, layout: &Layout, names: &[Template]) {
        for (edge, &[a, b]) in layout.borders.iter().map(|border| &border.ends).enumerate() {
            let behind = if self.zone[a] > self.zone[b] { a } else { b };
            if self.zone[a] != self.zone[b] {
                self.locks.push((edge, behind, Id::from(&*names[self.zone[behind] as usize - 1])));
            }
        }
    }

    /// Boss before goal: in the only room that leads to the exit's, or else in that itself.
    fn last_stand(&self, layout: &Layout) -> Option<usize> {
        let goal = layout.goal();
        let suits = |&room: &usize| room != layout.entrance && self.zone[room] == self.zone[goal];
        let before = if let [only] = self.links.from(goal) { Some(only.to as usize) } else { None };
        before.filter(|&room| layout.sites[room].stamp.is_none()).into_iter().chain([goal]).find(suits)
    }

    fn fork(
        &mut self,
        layout: &Layout,
        asked: Option<u32>,
        has_prize: impl Fn(usize) -> bool,
        key: &Id,
        random: &mut Random,
    ) -> Result<()> {
        let count = layout.sites.len();
        let way_in = |region: usize| {
            let [only] = self.links.from(region) else { return None };
            let suits = region != layout.entrance && region != layout.goal() && has_prize(region);
            (suits && layout.doorways(only.edge as usize, region).len() == 1).then_some((only.edge as usize, region))
        };
        let mut dead_ends: Vec<_> = (0..count).filter_map(way_in).collect();
        let (found, usual) = (dead_ends.len(), [8, 24, 60].iter().filter(|&&least| count >= least).count());
        let vaults = asked.map_or(usual.min(found), |vaults| vaults as usize);
        ensure!(
            vaults <= found,
            Unsatisfiable,
            "map.mission.vaults: is {vaults}, but only {found} dead ends can be locked; make the level larger, with fewer loops"
        );
        for (edge, vault) in std::iter::from_fn(|| random.take(&mut dead_ends)).take(vaults) {
            self.locks.push((edge, vault, key.clone()));
            self.vaults.push(vault);
        }
        Ok(())
    }

    /// A key goes off the beaten path. One that lasts may lie in a vault.
    fn hide_key(
        &mut self,
        layout: &Layout,
        detours: &[u32],
        zone: u8,
        name: Id,
        single_use: bool,
        random: &mut Random,
    ) {
        let allowed = |&room: &usize| self.zone[room] == zone && !(single_use && self.vaults.contains(&room));
        let appeal = |&room: &usize| {
            let busy = [layout.entrance, layout.goal()].contains(&room) || self.boss == Some(room);
            let taken = layout.sites[room].stamp.is_some() || self.keys.iter().any(|key| key.region as usize == room);
            // Farther than this is a chore.
            let detour = if detours[room] > 5 { 1 } else { detours[room].min(3) };
            (!busy, !taken, 4 * detour + 6 * u32::from(self.links.from(room).len() == 1) + random.between(0, 7))
        };
        let region = (0..layout.sites.len()).filter(allowed).max_by_key(appeal).unwrap_or(layout.entrance) as u32;
        self.keys.push(Key { name, region, single_use });
    }
}

/// For each region, the hops from the nearest one on the path.
fn detours(links: &Links, mut queue: Vec<usize>) -> Vec<u32> {
    let (mut hops, mut next) = (vec![u32::MAX; links.regions()], 0);
    queue.iter().for_each(|&region| hops[region] = 0);
    while let Some(&region) = queue.get(next) {
        for link in links.from(region) {
            if hops[link.to as usize] == u32::MAX {
                hops[link.to as usize] = hops[region] + 1;
                queue.push(link.to as usize);
            }
        }
        next += 1;
    }
    hops
}
