//! Stands furniture in a room by the pack's rules.
//!
//! Each rule names a sort of place. The places of that sort are listed, and a prop is tried at each. The furnisher
//! refuses one that would block a door or cut a way, so a rule need not look ahead. No tile gets two props.

use std::f32::consts::TAU;

use super::DungeonOptions;
use super::mesh::VAULT_HEIGHT;
use super::rock::{Heading, spot};
use crate::base::geometry::Point;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::Tile;
use crate::map::level::{Furnisher, Layout, around};
use crate::pack::interiors::{Furnishing, Place};

/// Solid furniture leaves at least this many tiles of a room free for monsters and things, and this share of it.
const LEAST_FREE_TILES: usize = 6;
const LEAST_FREE_SHARE: f32 = 0.5;

/// The metres between a wall and the back of solid furniture, which leave room for the wall's plinth.
const WALL_GAP: f32 = 0.1;

/// How far from the middle of its tile a scattered prop may reach, as a share of the tile's side.
const SCATTER_REACH: f32 = 0.45;

/// The floor of a room, or of the corridors and side rooms that its region owns.
#[derive(Default)]
pub(super) struct Area {
    pub floor: Vec<usize>,
    /// Each tile that has a wall beside it, with the way to that wall.
    walls: Vec<(usize, Heading)>,
}

impl Area {
    /// For each region, its room and its passages.
    pub fn of_each_region(layout: &Layout) -> Vec<(Area, Area)> {
        let grid = &layout.grid;
        let mut areas: Vec<(Area, Area)> = layout.sites.iter().map(|_| Default::default()).collect();
        for (tile, &kind) in layout.tiles.iter().enumerate() {
            if !matches!(kind, Tile::Floor | Tile::Corridor) {
                continue;
            }
            let region = grid.cells[tile] as usize;
            let rect = layout.sites[region].rect;
            let (room, passages) = &mut areas[region];
            let area = if kind == Tile::Floor && rect.joined(spot(grid, tile)) == rect { room } else { passages };
            area.floor.push(tile);
            for heading in Heading::ALL {
                if layout.tiles[heading.from(tile, grid)] == Tile::Wall {
                    area.walls.push((tile, heading));
                }
            }
        }
        areas
    }
}

/// A place for one prop.
#[derive(Clone, Copy)]
enum Spot {
    /// At the foot of a wall, which lies this way. The prop has its back to it.
    Against(Point, Heading),
    /// In the open, facing this way.
    Facing(Point, Heading),
    /// Anywhere on this tile.
    Loose(usize),
}

/// The middle of the wall that a room is arranged towards.
#[derive(Clone, Copy)]
struct Head {
    foot: Point,
    /// The way from the room to that wall.
    heading: Heading,
}

pub(super) struct Decorator {
    random: Random,
    /// For each tile, whether a prop is on it.
    has_prop: Vec<bool>,
    /// The share of the furniture that is put up.
    density: f64,
    /// The height of a room's ceiling away from its walls.
    ceiling: f32,
    /// How many more tiles of the present area solid props may take.
    tiles_left: usize,
}

impl Decorator {
    pub fn new(level: &Furnisher, options: &DungeonOptions, seed: Seed) -> Self {
        Self {
            random: Random::new(seed.stage("furniture")),
            has_prop: vec![false; level.layout.tiles.len()],
            density: options.density.furniture,
            ceiling: options.wall_height as f32 * VAULT_HEIGHT,
            tiles_left: 0,
        }
    }

    /// `common` is what all rooms of its theme have, and `own` what its purpose adds.
    pub fn furnish_room(
        &mut self,
        level: &mut Furnisher,
        room: usize,
        area: &Area,
        common: &[Furnishing],
        own: &[Furnishing],
    ) {
        let head = self.choose_head(&level.layout, room, area);
        self.start(area);
        // What has a place of its own goes before what could stand anywhere.
        for is_loose in [false, true] {
            for rule in common.iter().chain(own) {
                if matches!(rule.place, Place::Walls | Place::Corners | Place::Scatter) == is_loose {
                    self.apply(level, room, area, head, rule);
                }
            }
        }
    }

    pub fn furnish_passages(&mut self, level: &mut Furnisher, room: usize, area: &Area, rules: &[Furnishing]) {
        self.start(area);
        rules.iter().for_each(|rule| self.apply(level, room, area, None, rule));
    }

    fn start(&mut self, area: &Area) {
        let tiles = area.floor.len();
        self.tiles_left = tiles.saturating_sub(LEAST_FREE_TILES.max((tiles as f32 * LEAST_FREE_SHARE) as usize));
    }

    /// The middle of a side whose wall is unbroken there, and a short side before a long one. A cave has no sides, and
    /// gets any stretch of its walls.
    fn choose_head(&mut self, layout: &Layout, room: usize, area: &Area) -> Option<Head> {
        let grid = &layout.grid;
        let size = layout.sites[room].rect.size().map(|side| side as f32 * grid.cell_size);
        let reach = |heading: Heading| size[usize::from(heading.offset()[0] == 0)] / 2.0;
        let head_of = |heading: Heading| Head { foot: heading.moved(middle(layout, room), reach(heading)), heading };
        let is_unbroken = |&Head { foot, heading }: &Head| {
            [-1.2, -0.4, 0.4, 1.2].into_iter().all(|tiles_aside| {
                let beside = heading.sides()[0].moved(foot, tiles_aside * grid.cell_size);
                let [x, _, z] = heading.moved(beside, -grid.cell_size / 2.0);
                area.walls.contains(&(grid.nearest_cell(x, z), heading))
            })
        };
        let sides = Heading::ALL.into_iter().map(head_of).filter(is_unbroken);
        sides.max_by_key(|head| (reach(head.heading).to_bits(), self.random.between(0, 255))).or_else(|| {
            let &(tile, heading) = self.random.pick(&area.walls)?;
            Some(Head { foot: heading.moved(layout.point(tile), grid.cell_size / 2.0), heading })
        })
    }

    fn apply(&mut self, level: &mut Furnisher, room: usize, area: &Area, head: Option<Head>, rule: &Furnishing) {
        let mut spots = self.spots(&level.layout, room, area, head, rule);
        let mut left = rule.most.unwrap_or(u32::MAX);
        while left > 0 {
            // Where not all places may be used, they are tried in random order.
            let spot = if rule.most.is_some() { self.random.take(&mut spots) } else { spots.pop() };
            let Some(spot) = spot else { break };
            if self.random.chance(rule.chance * self.density) && self.put(level, room, spot, rule) {
                left -= 1;
            }
        }
    }

    /// The places of a rule's sort.
    fn spots(&mut self, layout: &Layout, room: usize, area: &Area, head: Option<Head>, rule: &Furnishing) -> Vec<Spot> {
        let grid = &layout.grid;
        let spacing = rule.spacing as f32;
        let against = |&(tile, heading): &(usize, Heading)| {
            Spot::Against(heading.moved(layout.point(tile), grid.cell_size / 2.0), heading)
        };
        let is_beside = |tile: usize, heading: Heading, kinds: &[Tile]| {
            heading.sides().iter().any(|side| kinds.contains(&layout.tiles[side.from(tile, grid)]))
        };
        let walls = area.walls.iter();
        match (rule.place, head) {
            (Place::Walls, _) => {
                // Opposite walls take turns, so that a corridor's torches are staggered.
                let pitch = in_tiles(rule.spacing, layout);
                let is_in_step = |&&(tile, heading): &&(usize, Heading)| {
                    let along = if heading.offset()[0] == 0 { tile % grid.width } else { tile / grid.width };
                    (along + (heading as usize % 2) * (pitch / 2)).is_multiple_of(pitch)
                };
                walls.filter(is_in_step).map(against).collect()
            }
            (Place::Corners, _) => {
                walls.filter(|&&(tile, heading)| is_beside(tile, heading, &[Tile::Wall])).map(against).collect()
            }
            (Place::BesideStairs, _) => {
                let flanks = |&&(tile, heading): &&(usize, Heading)| {
                    is_beside(heading.from(tile, grid), heading, &[Tile::Stairs, Tile::Drop])
                };
                let is_inside = |&&(tile, heading): &&(usize, Heading)| {
                    let wall = spot(grid, heading.from(tile, grid));
                    wall.x > 0 && wall.y > 0 && wall.end()[0] < grid.width as u32 && wall.end()[1] < grid.height as u32
                };
                walls.filter(is_inside).filter(flanks).map(against).collect()
            }
            (Place::Scatter, _) => {
                let per_tile = (grid.cell_size / spacing * grid.cell_size / spacing).min(1.0);
                let count = (area.floor.len() as f32 * per_tile + self.random.unit()) as usize;
                (0..count).filter_map(|_| self.random.pick(&area.floor)).map(|&tile| Spot::Loose(tile)).collect()
            }
            (_, None) => Vec::new(),
            (Place::Head, Some(Head { foot, heading })) => vec![Spot::Against(foot, heading)],
            (Place::BesideHead, Some(Head { foot, heading })) => {
                heading.sides().map(|side| Spot::Against(side.moved(foot, spacing), heading)).into()
            }
            (Place::Middle, Some(head)) => vec![Spot::Facing(middle(layout, room), head.heading.back())],
            (Place::Aisle, Some(Head { foot, heading })) => {
                let tiles = layout.sites[room].rect.size()[usize::from(heading.offset()[0] == 0)];
                let count = (tiles as f32 * grid.cell_size / spacing) as usize;
                let spot = |index| Spot::Facing(heading.moved(foot, -spacing * (index as f32 + 0.5)), heading);
                (0..count).map(spot).collect()
            }
            (Place::Rows, Some(head)) => rows(layout, room, head.heading, rule),
        }
    }

    /// Tries one of a rule's props at a place, and returns whether it stands.
    fn put(&mut self, level: &mut Furnisher, room: usize, spot: Spot, rule: &Furnishing) -> bool {
        let id = &rule.props[self.random.below(rule.props.len())];
        let Some(kind) = level.pack.content().props.get(id) else { return false };
        let usual_scale = rule.pillar_height.map_or(1.0, |height| self.ceiling / height as f32);
        let scale = usual_scale * (1.0 + rule.vary as f32 * self.random.range(-1.0, 1.0));
        let [width, depth] = kind.solid.unwrap_or_default().map(|side| side as f32 * scale);
        let tile_size = level.layout.grid.cell_size;

        // Find where it stands, and a point of the tile that it is on.
        let (position, yaw, [x, _, z]) = match spot {
            Spot::Against(foot, heading) => {
                let gap = if kind.solid.is_some() { WALL_GAP + depth / 2.0 } else { 0.0 };
                (heading.moved(foot, -gap), heading.back().yaw(), heading.moved(foot, -tile_size / 2.0))
            }
            Spot::Facing(position, heading) => (position, heading.yaw(), position),
            Spot::Loose(tile) => {
                let play = (SCATTER_REACH * tile_size - kind.radius as f32 * scale).max(0.0);
                let [x, y, z] = level.layout.point(tile);
                let position = [x + play * self.random.range(-1.0, 1.0), y, z + play * self.random.range(-1.0, 1.0)];
                (position, self.random.range(0.0, TAU), position)
            }
        };
        let Layout { grid, tiles, .. } = &level.layout;
        let tile = grid.nearest_cell(x, z);
        let is_open = grid.cells[tile] == room as i32 && matches!(tiles[tile], Tile::Floor | Tile::Corridor);
        let has_wall = match spot {
            Spot::Against(_, heading) => is_open && tiles[heading.from(tile, grid)] == Tile::Wall,
            _ => true,
        };
        let covered = ((width / tile_size).ceil() * (depth / tile_size).ceil()) as usize;
        if !is_open || !has_wall || self.has_prop[tile] || covered > self.tiles_left {
            return false;
        }

        if kind.solid.is_some() && rule.place == Place::Middle {
            clear_middle(level, room, &self.has_prop);
        }
        let stands = level.put_prop(id, position, yaw, scale);
        if stands {
            self.has_prop[tile] = true;
            self.tiles_left -= covered;
        }
        stands
    }
}

/// A spacing in whole tiles.
fn in_tiles(metres: f64, layout: &Layout) -> usize {
    ((metres as f32 / layout.grid.cell_size + 0.5) as usize).max(1)
}

/// The middle of a room's rectangle.
fn middle(layout: &Layout, room: usize) -> Point {
    let [low, _, high, _] = layout.sites[room].rect.corners(layout.grid.cell_size);
    [(low[0] + high[0]) / 2.0, 0.0, (low[1] + high[1]) / 2.0]
}

/// Places in rows that face the head. They keep a tile from the walls, and leave an aisle down the middle.
fn rows(layout: &Layout, room: usize, towards_head: Heading, rule: &Furnishing) -> Vec<Spot> {
    let tile_size = layout.grid.cell_size;
    let size = layout.sites[room].rect.size().map(|side| side as usize);
    let [length, width] = if towards_head.offset()[0] == 0 { [size[1], size[0]] } else { size };
    let row_pitch = in_tiles(rule.row_spacing.unwrap_or(rule.spacing), layout);

    // What is left over between the first row and the last is shared between the two ends of the room.
    let first_row = 1 + length.saturating_sub(3) % row_pitch / 2;
    let mut spots = Vec::new();
    for row in (first_row..length.saturating_sub(1)).step_by(row_pitch) {
        let on_aisle = towards_head.moved(middle(layout, room), (length as f32 / 2.0 - row as f32 - 0.5) * tile_size);
        for from_wall in (1..(width - 1) / 2).step_by(in_tiles(rule.spacing, layout)) {
            let aside = (width as f32 / 2.0 - from_wall as f32 - 0.5) * tile_size;
            spots.extend(towards_head.sides().map(|side| Spot::Facing(side.moved(on_aisle, aside), towards_head)));
        }
    }
    spots
}

/// A region's position is at first in the middle of its room, and must stay walkable. This moves it aside.
fn clear_middle(level: &mut Furnisher, room: usize, has_prop: &[bool]) {
    let grid = &level.layout.grid;
    let hub = level.layout.sites[room].hub;
    let is_open = |&tile: &usize| {
        let is_own_floor = |near: usize| grid.cells[near] == room as i32 && level.layout.tiles[near] == Tile::Floor;
        level.is_free(room, tile) && !has_prop[tile] && around(grid, tile).into_iter().all(is_own_floor)
    };
    // The hub is the later of two middle tiles, so a step east or south leaves the middle.
    if let Some(tile) = [Heading::South, Heading::East].map(|heading| heading.from(hub, grid)).into_iter().find(is_open)
    {
        level.move_hub(room, tile);
    }
}
