//! Puts doors and things into a layout, and builds the level and its region graph.
//!
//! A region's stock of enemies and resources is the count of the monsters and pick-ups placed in it, and it is tagged
//! with their ids. A quest therefore asks for just what is there.

use super::mission::LockedEdge;
use super::{Door, Layout, Level, Look, Mission, Room, Setting, Thing, Tile};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::ThingKind;
use crate::map::scenery::Dresser;
use crate::pack::levels::{Choices, Roster, Theme};
use crate::pack::{Pack, lookup};
use crate::region::{CellGrid, Direction, EdgeDraft, GraphBuilder, RegionDraft, RegionGraph};

/// Random tiles tried for a thing, before its room is searched or counts as full.
const TRIES: usize = 24;

/// The entrance is as civilised as a town. All other regions are wild, from the mildest such level down to 1.
const TOWN: u8 = 10;
const MILDEST_WILD: u8 = 6;

/// A level while its doors and things are placed. Regions and tiles go by their index.
pub(crate) struct Furnisher<'a> {
    pub layout: Layout,
    pub mission: Mission,
    pub random: Random,
    /// For each region. A draft starts with what follows from the depth, and the kind of level may add to it.
    pub drafts: Vec<RegionDraft>,
    pub pack: &'a Pack,
    setting: Setting,
    /// The props so far, once there are any.
    pub(super) dresser: Option<Dresser<'a>>,
    /// For each region.
    themes: Vec<ResolvedTheme<'a>>,
    doors: Vec<Door>,
    things: Vec<Thing>,
    /// A bit for each tile, set where no further thing should go.
    occupied: Vec<u64>,
    /// For each region, whether the spawn, the exit or a thing stands on its hub.
    is_hub_taken: Vec<bool>,
    /// Whether a thing that cannot be left out has found no tile.
    lacks_space: bool,
}

/// A theme that has been looked up in the pack.
#[derive(Clone, Copy)]
struct ResolvedTheme<'a> {
    id: &'a Id,
    theme: &'a Theme,
    roster: &'a Roster,
}

/// A reward to place.
pub(crate) struct Reward {
    pub region: usize,
    /// From 0 for the lowest tier to 1 or more for the highest.
    pub worth: f32,
    /// Whether the level promises it. Any other reward is left out of a region that is full.
    pub is_required: bool,
}

/// Cuts the range from 0 to 1 into `count` equal buckets, and returns the index of the one that `share` falls in. A
/// share of 1 or more falls in the last.
fn bucket(share: f32, count: usize) -> usize {
    ((share * count as f32) as usize).min(count - 1)
}

impl<'a> Furnisher<'a> {
    /// Drafts the regions and places the locked doors. The themes follow each other through the whole setting.
    pub fn within(
        setting: Setting,
        layout: Layout,
        mission: Mission,
        theme_ids: &'a [Id],
        pack: &'a Pack,
        seed: Seed,
    ) -> Result<Self> {
        let mut by_depth = Vec::with_capacity(theme_ids.len());
        for id in theme_ids {
            let theme = lookup(&pack.content().themes, id, "map.themes", "themes")?;
            by_depth.push(ResolvedTheme { id, theme, roster: &pack.content().rosters[&theme.roster] });
        }

        // A region's depth decides its theme, its threat and its civilisation.
        let regions = mission.depth.len();
        let mut themes = Vec::with_capacity(regions);
        let mut drafts = Vec::with_capacity(regions);
        for (region, &depth) in mission.depth.iter().enumerate() {
            let progress = setting.progress(depth);
            let resolved = by_depth[bucket(progress, by_depth.len())];
            let wild_level = MILDEST_WILD - bucket(progress, MILDEST_WILD.into()) as u8;
            let is_town = region == layout.entrance && setting.floor == 0 && !setting.is_entrance_wild;
            themes.push(resolved);
            drafts.push(RegionDraft {
                position: Some(layout.hub_point(region)),
                threat: Some(setting.threat(depth)),
                civilisation: Some(if is_town { TOWN } else { wild_level }),
                biome: Some(resolved.theme.biome.clone()),
                ..RegionDraft::new(region as u32)
            });
        }
        let mut furnisher = Self {
            occupied: vec![0; layout.tiles.len().div_ceil(64)],
            is_hub_taken: vec![false; regions],
            lacks_space: false,
            random: Random::new(seed.stage("things")),
            doors: Vec::new(),
            things: Vec::new(),
            layout,
            mission,
            drafts,
            pack,
            setting,
            dresser: None,
            themes,
        };

        // Keep things off the exit and the hubs, where characters stand.
        furnisher.occupy(furnisher.layout.exit);
        for region in 0..regions {
            let hub = furnisher.layout.sites[region].hub;
            furnisher.occupy(hub);
            furnisher.is_hub_taken[region] = region == furnisher.layout.entrance || hub == furnisher.layout.exit;
        }
        furnisher.tag(furnisher.layout.entrance, "entrance");
        furnisher.tag(furnisher.layout.exit_region(), "exit");

        // Two regions may touch in several places, and each of those needs a door.
        for lock in furnisher.mission.locks.clone() {
            for tiles in furnisher.layout.doorways(lock.edge, lock.behind) {
                furnisher.put_door(&tiles, Some(&lock));
            }
        }
        Ok(furnisher)
    }

    /// Places the mission's keys and its boss, and tags their regions and the vaults.
    pub fn put_keys_and_boss(&mut self) {
        for key in self.mission.keys.clone() {
            self.tag(key.region as usize, "key");
            self.put_required(key.region as usize, ThingKind::Key, key.name, 1);
        }
        for vault in self.mission.vaults.clone() {
            self.tag(vault, "vault");
        }
        for lock in self.mission.locks.clone().iter().filter(|lock| lock.is_secret) {
            self.tag(lock.behind, "secret");
        }
        if let Some(region) = self.mission.boss {
            let roster = self.roster(region);
            let boss = self.pick(&roster.bosses);
            let top_tier = bucket(self.setting.danger(1.0), roster.monsters.len()) as u8 + 1;
            self.tag(region, "boss");
            self.put_required(region, ThingKind::Boss, boss, top_tier);
        }
    }

    /// A region's theme, with its id.
    pub fn theme(&self, region: usize) -> (&'a Id, &'a Theme) {
        (self.themes[region].id, self.themes[region].theme)
    }

    /// What a region's theme has for monsters, rewards and the rest.
    pub fn roster(&self, region: usize) -> &'a Roster {
        self.themes[region].roster
    }

    /// The id of a region's theme.
    pub fn theme_id(&self, region: usize) -> &'a Id {
        self.themes[region].id
    }

    /// Moves a region's position to a free tile of its own, unless the spawn or the exit is there.
    pub fn move_hub(&mut self, region: usize, tile: usize) {
        if !self.is_hub_taken[region] {
            let old = std::mem::replace(&mut self.layout.sites[region].hub, tile);
            self.occupied[old / 64] &= !(1 << (old % 64));
            self.occupy(tile);
            self.drafts[region].position = Some(self.layout.point(tile));
        }
    }

    /// How strong a region's monsters are and how rich its rewards, from 0 to 1. In a level that stands by itself, that
    /// is its depth.
    pub fn danger(&self, region: usize) -> f32 {
        self.setting.danger(self.mission.depth[region])
    }

    pub fn tag(&mut self, region: usize, tag: &str) {
        self.drafts[region].tags.push(tag.into());
    }

    fn pick(&mut self, Choices(ids): &Choices) -> Id {
        ids[self.random.below(ids.len())].clone()
    }

    /// Fills these tiles with one door.
    pub fn put_door(&mut self, tiles: &[usize], lock: Option<&LockedEdge>) {
        let kind = if lock.is_some() { Tile::LockedDoor } else { Tile::Door };
        for &tile in tiles {
            self.layout.tiles[tile] = kind;
        }
        let width = self.layout.grid.width;
        let mean =
            |axis: usize| tiles.iter().map(|&tile| self.layout.point(tile)[axis]).sum::<f32>() / tiles.len() as f32;
        self.doors.push(Door {
            tiles: tiles.iter().map(|tile| [(tile % width) as u32, (tile / width) as u32]).collect(),
            position: [mean(0), 0.0, mean(2)],
            region: self.layout.grid.cells[tiles[0]] as u32,
            lock: lock.map(|lock| lock.key.clone()),
            edge: lock.map(|lock| lock.edge),
            is_secret: lock.is_some_and(|lock| lock.is_secret),
        });
    }

    /// Keeps further things and solid props off a tile.
    pub fn occupy(&mut self, tile: usize) {
        self.occupied[tile / 64] |= 1 << (tile % 64);
    }

    pub fn is_occupied(&self, tile: usize) -> bool {
        self.occupied[tile / 64] >> (tile % 64) & 1 == 1
    }

    /// Whether a tile is empty floor of this region.
    pub fn is_free(&self, region: usize, tile: usize) -> bool {
        !self.is_occupied(tile)
            && self.layout.tiles[tile] == Tile::Floor
            && self.layout.grid.cells[tile] == region as i32
    }

    /// Whether a walkable tile has floor on all four sides.
    fn is_in_the_open(&self, tile: usize) -> bool {
        let width = self.layout.grid.width;
        [tile - 1, tile + 1, tile - width, tile + width].iter().all(|&side| self.layout.tiles[side] == Tile::Floor)
    }

    /// A random free tile of a region. The first half of the tries keep away from walls, where things look out of
    /// place.
    fn random_free_tile(&mut self, region: usize) -> Option<usize> {
        let rect = self.layout.sites[region].rect;
        for tried in 0..TRIES {
            let x = rect.x as usize + self.random.below(rect.width as usize);
            let y = rect.y as usize + self.random.below(rect.height as usize);
            let tile = y * self.layout.grid.width + x;
            if self.is_free(region, tile) && (tried >= TRIES / 2 || self.is_in_the_open(tile)) {
                return Some(tile);
            }
        }
        None
    }

    /// Places a thing on a given tile.
    pub fn put_at(&mut self, tile: usize, kind: ThingKind, id: Id, tier: u8) -> &mut Thing {
        self.occupy(tile);
        let position = self.layout.point(tile);
        let region = self.layout.grid.cells[tile] as u32;
        let index = self.things.len();
        self.things.push(Thing { kind, id, tier, position, region, seconds: 0.0 });
        &mut self.things[index]
    }

    /// Places a thing on a random free tile, or else on the first, or else on the hub. It is left out if even that is
    /// taken.
    pub fn put(&mut self, region: usize, kind: ThingKind, id: Id, tier: u8) -> Option<&mut Thing> {
        let random_tile = self.random_free_tile(region);
        let site = &self.layout.sites[region];
        let first_free = || site.rect.rows(self.layout.grid.width).flatten().find(|&tile| self.is_free(region, tile));
        let tile = match random_tile.or_else(first_free) {
            Some(tile) => tile,
            None if self.is_hub_taken[region] || self.layout.tiles[site.hub] != Tile::Floor => return None,
            None => {
                self.is_hub_taken[region] = true;
                site.hub
            }
        };
        Some(self.put_at(tile, kind, id, tier))
    }

    /// Places a thing that cannot be left out. In a full region, it takes the place of a monster or a pick-up that was
    /// not drawn by hand.
    fn put_required(&mut self, region: usize, kind: ThingKind, id: Id, tier: u8) {
        if self.put(region, kind, id.clone(), tier).is_some() {
            return;
        }
        let is_hand_drawn = self.layout.sites[region].stamp.is_some();
        let can_go = |thing: &&mut Thing| {
            thing.region as usize == region && matches!(thing.kind, ThingKind::Monster | ThingKind::Pickup)
        };
        match self.things.iter_mut().rfind(can_go) {
            Some(thing) if !is_hand_drawn => *thing = Thing { kind, id, tier, ..*thing },
            _ => self.lacks_space = true,
        }
    }

    /// Places up to `count` copies of a thing, and stops when no free tile turns up.
    fn scatter(&mut self, region: usize, kind: ThingKind, id: &Id, tier: u8, count: u32) {
        for _ in 0..count {
            let Some(tile) = self.random_free_tile(region) else { return };
            self.put_at(tile, kind, id.clone(), tier);
        }
    }

    /// Places from one to `count` monsters of one kind. A `strength` from 0 to 1 picks their tier.
    pub fn put_monsters(&mut self, region: usize, strength: f32, count: u32) {
        debug_assert!(count > 0);
        let tiers = &self.roster(region).monsters;
        let tier_index = bucket(strength, tiers.len());
        let id = self.pick(&tiers[tier_index]);
        let tier = tier_index as u8 + 1;
        self.put(region, ThingKind::Monster, id.clone(), tier);
        self.scatter(region, ThingKind::Monster, &id, tier, count - 1);
    }

    /// Places the rewards. Where the rosters have different numbers of tiers, only as many are used as the shortest
    /// has, so that tiers compare across the level.
    pub fn put_rewards(&mut self, rewards: &[Reward]) {
        let tiers = self.themes.iter().map(|theme| theme.roster.rewards.len()).min().unwrap_or(1);
        for reward in rewards {
            let tier_index = bucket(reward.worth, tiers);
            let id = self.pick(&self.roster(reward.region).rewards[tier_index]);
            let tier = tier_index as u8 + 1;
            if reward.is_required {
                self.put_required(reward.region, ThingKind::Reward, id, tier);
            } else {
                self.put(reward.region, ThingKind::Reward, id, tier);
            }
        }
    }

    /// Places up to `count` pick-ups of one kind.
    pub fn put_pickups(&mut self, region: usize, count: u32) {
        if let Some(id) = self.random.pick(&self.roster(region).pickups) {
            self.scatter(region, ThingKind::Pickup, id, 1, count);
        }
    }

    /// Builds the level, its cells and its graph. It is unsatisfiable if a door covers the exit, or if something that
    /// the level promises has found no tile.
    pub fn finish(self, wall_height: f32, seed: Seed) -> Result<(Level, CellGrid, RegionGraph)> {
        let is_exit_in_door = matches!(self.layout.tiles[self.layout.exit], Tile::Door | Tile::LockedDoor);
        ensure!(
            !self.lacks_space && !is_exit_in_door,
            Unsatisfiable,
            "the rooms have too little floor for the exit, the keys, the boss and their rewards; lower map.regions, \
             ask for less of map.mission, or make the level larger"
        );

        let Self { layout, mission, mut drafts, mut things, doors, themes, pack, dresser, .. } = self;
        things.stable_sort_by_key(|thing| thing.region);
        count_stock(&mut drafts, &things);
        let graph = build_graph(drafts, &layout, &mission, seed, pack)?;

        let mut rooms = Vec::with_capacity(themes.len());
        let mut looks = Vec::with_capacity(themes.len());
        for (region, site) in layout.sites.iter().enumerate() {
            let ResolvedTheme { id, theme, .. } = themes[region];
            rooms.push(Room {
                rect: site.rect,
                theme: id.clone(),
                stamp: site.stamp.clone(),
                zone: mission.zone[region],
                depth: mission.depth[region],
                purpose: None,
            });
            looks.push(Look { floor: theme.floor, path: theme.path, wall: theme.wall });
        }
        let level = Level {
            exit: layout.point(layout.exit),
            exit_region: layout.exit_region() as u32,
            tile_size: layout.grid.cell_size,
            edition: layout.edition,
            tiles: layout.tiles,
            wall_height,
            rooms,
            looks,
            doors,
            things,
            scenery: dresser.map(|dresser| dresser.scenery).unwrap_or_default(),
            dungeon_floor: None,
        };
        Ok((level, layout.grid, graph))
    }
}

/// Records in each draft the enemies and resources that were placed in its region. `things` is in order of region.
fn count_stock(drafts: &mut [RegionDraft], things: &[Thing]) {
    let enemies = Id::from("enemies");
    let resources = Id::from("resources");
    let mut rest = things;
    for draft in drafts {
        let count = rest.iter().take_while(|thing| thing.region == draft.id).count();
        let (in_region, later) = rest.split_at(count);
        rest = later;
        record_stock(draft, &enemies, &[ThingKind::Monster, ThingKind::Boss], in_region);
        record_stock(draft, &resources, &[ThingKind::Pickup], in_region);
    }
}

/// Sets one stock to the number of things of these kinds. If they all have the same id, the region is tagged with it.
fn record_stock(draft: &mut RegionDraft, stock: &Id, kinds: &[ThingKind], things: &[Thing]) {
    let mut ids = things.iter().filter(|thing| kinds.contains(&thing.kind)).map(|thing| &thing.id);
    draft.placed.push((stock.clone(), ids.clone().count() as u32));
    if let Some(first) = ids.next()
        && ids.all(|id| id == first)
    {
        draft.tags.push(first.clone());
    }
}

fn build_graph(
    drafts: Vec<RegionDraft>,
    layout: &Layout,
    mission: &Mission,
    seed: Seed,
    pack: &Pack,
) -> Result<RegionGraph> {
    // Doors name edges by the index of their border. That holds only if the builder's sort moves no edge.
    debug_assert!(layout.borders.is_sorted_by_key(|border| border.ends));
    let mut edges: Vec<EdgeDraft> =
        layout.borders.iter().map(|border| EdgeDraft::new(border.ends[0] as u32, border.ends[1] as u32)).collect();
    for lock in &mission.locks {
        edges[lock.edge].lock = Some(lock.key.clone());
    }
    for &(edge, start) in &mission.one_way_edges {
        let is_forward = edges[edge].from as usize == start;
        edges[edge].direction = if is_forward { Direction::Forward } else { Direction::Backward };
    }

    let mut builder = GraphBuilder::default();
    for draft in drafts {
        builder.add_region(draft)?;
    }
    for edge in edges {
        builder.add_edge(edge)?;
    }
    for key in &mission.keys {
        builder.add_key(key.name.clone(), key.region, key.single_use);
    }
    builder.set_spawn(layout.entrance as u32);
    builder.build(seed, pack)
}
