//! Puts doors and things into a layout, and makes the map.
//!
//! A region's stock of enemies and resources is the count of the monsters and pick-ups placed in it, and it is tagged
//! with their ids. A quest therefore asks for just what is there.

use super::{Door, Layout, Level, Look, Mission, Room, Thing, Tile};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::ThingKind;
use crate::pack::levels::{Choices, Roster, Theme};
use crate::pack::{Pack, lookup};
use crate::region::{CellGrid, EdgeDraft, GraphBuilder, RegionDraft, RegionGraph};

/// Random tiles tried for a thing, before its room is searched or counts as full.
const TRIES: usize = 24;

pub(crate) struct Furnisher<'a> {
    pub layout: Layout,
    pub mission: Mission,
    pub random: Random,
    /// For each region. It starts from the depth, and the kind of map may add to it.
    pub drafts: Vec<RegionDraft>,
    pack: &'a Pack,
    /// For each region.
    themes: Vec<(&'a Id, &'a Theme, &'a Roster)>,
    doors: Vec<Door>,
    things: Vec<Thing>,
    /// A bit for each tile.
    taken: Vec<u64>,
}

/// The index into `count` tiers or themes of a share from 0 to 1.
fn step(share: f32, count: usize) -> usize {
    ((share * count as f32) as usize).min(count - 1)
}

impl<'a> Furnisher<'a> {
    /// Places what the mission calls for. The themes follow each other by depth.
    pub fn new(layout: Layout, mission: Mission, themes: &'a [Id], pack: &'a Pack, seed: Seed) -> Result<Self> {
        let theme = |id: &'a Id| {
            let theme = lookup(&pack.content().themes, id, "map.themes", "themes")?;
            Ok((id, theme, &pack.content().rosters[&theme.roster]))
        };
        let themes: Vec<_> = themes.iter().map(theme).collect::<Result<_>>()?;
        let themes: Vec<_> = mission.depth.iter().map(|&depth| themes[step(depth, themes.len())]).collect();
        let draft = |(region, &depth): (usize, &f32)| RegionDraft {
            position: Some(layout.point(layout.sites[region].hub)),
            threat: Some(1 + step(depth, 10) as u8),
            civilisation: Some(if region == layout.entrance { 10 } else { 6 - step(depth, 6) as u8 }),
            biome: Some(themes[region].1.biome.clone()),
            ..RegionDraft::new(region as u32)
        };
        let (drafts, taken) =
            (mission.depth.iter().enumerate().map(draft).collect(), vec![0; layout.tiles.len().div_ceil(64)]);
        let (random, doors, things) = (Random::new(seed.stage("things")), Vec::new(), Vec::new());
        let mut furnisher = Self { layout, mission, random, drafts, pack, themes, doors, things, taken };
        furnisher.reserve(furnisher.layout.exit);
        (0..furnisher.drafts.len()).for_each(|region| furnisher.reserve(furnisher.layout.sites[region].hub));
        furnisher.tag(furnisher.layout.entrance, "entrance");
        furnisher.tag(furnisher.layout.goal(), "exit");
        for (edge, behind, key) in furnisher.mission.locks.clone() {
            for tiles in furnisher.layout.doorways(edge, behind) {
                furnisher.door(&tiles, Some((edge, key.clone())));
            }
        }
        Ok(furnisher)
    }

    /// Places the mission's keys and its boss.
    pub fn keys_and_boss(&mut self) {
        for key in self.mission.keys.clone() {
            self.tag(key.region as usize, "key");
            self.put_surely(key.region as usize, ThingKind::Key, key.name, 1);
        }
        self.mission.vaults.clone().into_iter().for_each(|vault| self.tag(vault, "vault"));
        if let Some(region) = self.mission.boss {
            let roster = self.roster(region);
            let boss = self.draw(&roster.bosses);
            self.tag(region, "boss");
            self.put_surely(region, ThingKind::Boss, boss, roster.monsters.len() as u8);
        }
    }

    pub fn roster(&self, region: usize) -> &'a Roster {
        self.themes[region].2
    }

    pub fn tag(&mut self, region: usize, tag: &str) {
        self.drafts[region].tags.push(tag.into());
    }

    fn draw(&mut self, Choices(ids): &Choices) -> Id {
        ids[self.random.below(ids.len())].clone()
    }

    pub fn door(&mut self, tiles: &[usize], lock: Option<(usize, Id)>) {
        let (width, kind) = (self.layout.grid.width, if lock.is_some() { Tile::LockedDoor } else { Tile::Door });
        tiles.iter().for_each(|&tile| self.layout.tiles[tile] = kind);
        let mean =
            |axis: usize| tiles.iter().map(|&tile| self.layout.point(tile)[axis]).sum::<f32>() / tiles.len() as f32;
        let (edge, lock) = lock.unzip();
        self.doors.push(Door {
            tiles: tiles.iter().map(|tile| [(tile % width) as u32, (tile / width) as u32]).collect(),
            position: [mean(0), 0.0, mean(2)],
            region: self.layout.grid.cells[tiles[0]] as u32,
            lock,
            edge,
        });
    }

    fn reserve(&mut self, tile: usize) {
        self.taken[tile / 64] |= 1 << (tile % 64);
    }

    fn is_free(&self, region: usize, tile: usize) -> bool {
        let Layout { grid, tiles, .. } = &self.layout;
        self.taken[tile / 64] >> (tile % 64) & 1 == 0 && tiles[tile] == Tile::Floor && grid.cells[tile] == region as i32
    }

    /// At first away from the walls, where things look placed rather than spilt.
    fn free_tile(&mut self, region: usize) -> Option<usize> {
        let (rect, width) = (self.layout.sites[region].rect, self.layout.grid.width);
        (0..TRIES).find_map(|tries| {
            let [x, y] = [0, 1].map(|axis| rect.start()[axis] as usize + self.random.below(rect.size()[axis] as usize));
            let tile = y * width + x;
            let roomy = || {
                [tile - 1, tile + 1, tile - width, tile + width]
                    .iter()
                    .all(|&side| self.layout.tiles[side] == Tile::Floor)
            };
            (self.is_free(region, tile) && (tries >= TRIES / 2 || roomy())).then_some(tile)
        })
    }

    pub fn put(&mut self, tile: usize, kind: ThingKind, id: Id, tier: u8) -> &mut Thing {
        self.reserve(tile);
        let (position, region) = (self.layout.point(tile), self.layout.grid.cells[tile] as u32);
        let index = self.things.len();
        self.things.push(Thing { kind, id, tier, position, region, seconds: 0.0 });
        &mut self.things[index]
    }

    /// For what cannot be left out. In a room with no tile to spare, it shares the hub.
    pub fn put_surely(&mut self, region: usize, kind: ThingKind, id: Id, tier: u8) -> &mut Thing {
        let tile = self.free_tile(region);
        let site = &self.layout.sites[region];
        let any = || site.rect.rows(self.layout.grid.width).flatten().find(|&tile| self.is_free(region, tile));
        self.put(tile.or_else(any).unwrap_or(site.hub), kind, id, tier)
    }

    fn scatter(&mut self, region: usize, kind: ThingKind, id: &Id, tier: u8, count: u32) {
        for _ in 0..count {
            let Some(tile) = self.free_tile(region) else { return };
            self.put(tile, kind, id.clone(), tier);
        }
    }

    /// One or more of one kind, from the tier that a share from 0 to 1 falls in.
    pub fn monsters(&mut self, region: usize, strength: f32, count: u32) {
        let tiers = &self.roster(region).monsters;
        let tier = step(strength, tiers.len());
        let id = self.draw(&tiers[tier]);
        self.put_surely(region, ThingKind::Monster, id.clone(), tier as u8 + 1);
        self.scatter(region, ThingKind::Monster, &id, tier as u8 + 1, count - 1);
    }

    /// From the tier that a share from 0 to 1 falls in. Where rosters differ, all are cut into the fewest tiers that any
    /// has, so that tiers compare across the level.
    pub fn rewards(&mut self, worths: impl IntoIterator<Item = (usize, f32)>) {
        let tiers = self.themes.iter().map(|theme| theme.2.rewards.len()).min().unwrap_or(1);
        for (region, worth) in worths {
            let tier = step(worth, tiers);
            let id = self.draw(&self.roster(region).rewards[tier]);
            self.put_surely(region, ThingKind::Reward, id, tier as u8 + 1);
        }
    }

    pub fn pickups(&mut self, region: usize, count: u32) {
        if let Some(id) = self.random.pick(&self.roster(region).pickups) {
            self.scatter(region, ThingKind::Pickup, id, 1, count);
        }
    }

    pub fn finish(self, wall_height: f32, seed: Seed) -> Result<(Level, CellGrid, RegionGraph)> {
        let Self { layout, mission, mut drafts, mut things, doors, themes, pack, .. } = self;
        things.stable_sort_by_key(|thing| thing.region);
        let stocks = [("enemies", &[ThingKind::Monster, ThingKind::Boss][..]), ("resources", &[ThingKind::Pickup])];
        let (stocks, mut builder, mut rest) =
            (stocks.map(|(name, kinds)| (Id::from(name), kinds)), GraphBuilder::default(), &things[..]);
        for mut draft in drafts.drain(..) {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|thing| thing.region == draft.id).count());
            for (name, kinds) in &stocks {
                let mut ids = own.iter().filter(|thing| kinds.contains(&thing.kind)).map(|thing| &thing.id);
                draft.placed.push((name.clone(), ids.clone().count() as u32));
                draft.tags.extend(ids.next().filter(|&first| ids.all(|id| id == first)).cloned());
            }
            builder.add_region(draft)?;
        }
        let mut edges: Vec<_> =
            layout.borders.iter().map(|border| EdgeDraft::new(border.ends[0] as u32, border.ends[1] as u32)).collect();
        mission.locks.into_iter().for_each(|(edge, _, key)| edges[edge].lock = Some(key));
        edges.into_iter().try_for_each(|edge| builder.add_edge(edge))?;
        mission.keys.into_iter().for_each(|key| builder.add_key(key.name, key.region, key.single_use));
        builder.set_spawn(layout.entrance as u32);

        let room = |(region, site): (usize, &super::Site)| Room {
            rect: site.rect,
            theme: themes[region].0.clone(),
            stamp: site.stamp.clone(),
            zone: mission.zone[region],
            depth: mission.depth[region],
        };
        let level = Level {
            rooms: layout.sites.iter().enumerate().map(room).collect(),
            looks: themes
                .iter()
                .map(|(_, theme, _)| Look { floor: theme.floor, path: theme.path, wall: theme.wall })
                .collect(),
            exit: layout.point(layout.exit),
            exit_region: layout.goal() as u32,
            tile_size: layout.grid.cell_size,
            tiles: layout.tiles,
            wall_height,
            doors,
            things,
        };
        Ok((level, layout.grid, builder.build(seed, pack)?))
    }
}
