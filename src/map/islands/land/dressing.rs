//! Stands the themes' props on the islands: first the posts at the bridges and a circle in the middle, and then whatever
//! grows or lies about. The last is a jittered grid of spots, with noise to gather props into groves.

use std::f32::consts::TAU;

use super::outline::Plot;
use super::{Land, Shaped};
use crate::base::error::Result;
use crate::base::geometry::{normal_of, smoothstep};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::level::Furnisher;
use crate::map::{Bridge, Tile};
use crate::pack::islands::IslandTheme;
use crate::pack::land::PropKind;

/// About how far apart the spots are, in metres. A tile has at most so many along a side.
const SPOT_SPACING: f32 = 2.0;
const MOST_SPOTS: f32 = 2.0;

/// How far a prop may be from the middle of its spot, as a share of the spacing. A solid one strays less, so that it
/// blocks fewer tiles.
const JITTER: f32 = 0.45;
const SOLID_JITTER: f32 = 0.15;

/// The least and the most size of a scattered prop.
const SCALE: [f32; 2] = [0.8, 1.25];

/// The length of a grove in metres, and how many times as dense as the mean it is.
const GROVE_LENGTH: f32 = 24.0;
const GROVE_DENSITY: f32 = 2.6;

/// A prop keeps its radius and this many metres from the middle of a trail, and its foot this many from the shore.
const TRAIL_CLEARANCE: f32 = 1.3;
const SHORE_CLEARANCE: f32 = 0.6;

/// An island has room for a circle if its rectangle is this many times as wide.
const CIRCLE_ROOM: f32 = 1.7;

/// The props of one island while they are placed.
struct Dressing<'a, 'b> {
    level: &'a mut Furnisher<'b>,
    land: &'a Land,
    from_trail: &'a [f32],
    theme: &'a IslandTheme,
    plot: Plot,
    random: Random,
    /// For each corner of the plot, whether a prop has taken the ground there.
    is_taken: Vec<bool>,
}

impl Shaped<'_> {
    /// Dresses every island whose theme has props. The things must be in place.
    pub fn dress(&self, level: &mut Furnisher, bridges: &[Bridge], seed: Seed, context: &Context) -> Result<()> {
        for (island, theme) in self.themes.iter().enumerate() {
            let Some(theme) = theme else { continue };
            let seed = seed.stage("props").item(island as u64);
            let plot = Plot::new(level.layout.sites[island].rect, self.land.ground.spacing, seed, context.simd());
            let links = level.mission.links.from(island).to_vec();
            let mut dressing = Dressing {
                level,
                land: &self.land,
                from_trail: &self.from_trail,
                theme,
                random: Random::new(seed),
                is_taken: vec![false; plot.corners()],
                plot,
            };
            for link in links {
                dressing.put_gateposts(&bridges[link.edge as usize]);
            }
            dressing.put_circle();
            dressing.scatter();
            context.report_progress(0.9 + 0.1 * island as f32 / self.themes.len() as f32)?;
        }
        Ok(())
    }
}

impl<'b> Dressing<'_, 'b> {
    /// Flanks the way onto a bridge, on the nearest row of tiles that has free floor on both sides.
    fn put_gateposts(&mut self, bridge: &Bridge) {
        /// The rows behind the landing that are tried.
        const ROWS: [f32; 2] = [1.0, 2.0];

        let Some(id) = &self.theme.gatepost else { return };
        let axis = bridge.axis();
        let landing = bridge.landing(self.plot.rect);
        let inwards = if landing.start()[axis] < bridge.rect.start()[axis] { -1.0 } else { 1.0 };
        let tile_size = self.land.ground.spacing;
        let pair_on = |row: f32| {
            [landing.start()[1 - axis] as f32 - 0.5, landing.end()[1 - axis] as f32 + 0.5].map(|across| {
                let mut spot = [across * tile_size; 2];
                spot[axis] = (landing.start()[axis] as f32 + 0.5 + inwards * row) * tile_size;
                spot
            })
        };
        let is_free = |&[x, z]: &[f32; 2]| {
            let tile = self.level.layout.grid.nearest_cell(x, z);
            self.level.layout.tiles[tile] == Tile::Floor && !self.level.is_occupied(tile)
        };
        if let Some(pair) = ROWS.map(pair_on).into_iter().find(|pair| pair.iter().all(is_free)) {
            // They face those who come over the bridge.
            let yaw = if axis == 0 { libm::atan2f(-inwards, 0.0) } else { libm::atan2f(0.0, -inwards) };
            for spot in pair {
                self.put(id, spot, yaw, 1.0);
            }
        }
    }

    /// Perhaps stands one of the theme's circles around the middle, and keeps other props from growing in it.
    fn put_circle(&mut self) {
        let tile_size = self.land.ground.spacing;
        let room = self.plot.radius() * tile_size / CIRCLE_ROOM;
        let mut fitting = self.theme.circles.values().filter(|circle| circle.radius as f32 <= room);
        let mut luck = f64::from(self.random.unit());
        let Some(circle) = fitting.find(|circle| {
            luck -= circle.chance.0;
            luck < 0.0
        }) else {
            return;
        };

        let [x, z] = self.plot.rect.middle().map(|tile| (tile as f32 + 0.5) * tile_size);
        let radius = circle.radius as f32;
        let start = self.random.range(0.0, TAU);
        for (index, id) in circle.props.iter().enumerate() {
            let yaw = start + TAU * index as f32 / circle.props.len() as f32;
            let (sine, cosine) = libm::sincosf(yaw);
            let spot = [x - radius * sine, z - radius * cosine];
            if self.kind_of(id).is_some_and(|kind| self.can_stand(kind, spot, 1.0)) {
                self.put(id, spot, yaw, 1.0);
            }
        }
        self.take([x, z], radius);
    }

    fn scatter(&mut self) {
        let tile_size = self.land.ground.spacing;
        let spots_per_tile = tile_size / SPOT_SPACING;
        let spacing = if spots_per_tile < 1.0 {
            (1.0 / spots_per_tile).round()
        } else {
            1.0 / spots_per_tile.round().min(MOST_SPOTS)
        };
        let [columns, rows] = self.plot.rect.size().map(|tiles| (tiles as f32 / spacing) as usize);

        // What is solid gathers in one set of groves, and what is not in another.
        let groves = ["undergrowth", "groves"].map(|stage| self.plot.noise(stage, 2, GROVE_LENGTH / tile_size));
        let kinds: Vec<_> =
            self.theme.props.iter().filter_map(|(id, chance)| Some((id, chance.0 as f32, self.kind_of(id)?))).collect();
        for spot in 0..columns * rows {
            let place = [spot % columns, spot / columns];
            let middle = [0, 1]
                .map(|axis| (self.plot.rect.start()[axis] as f32 + (place[axis] as f32 + 0.5) * spacing) * tile_size);
            let corner = self.corner_at(middle);
            let mut luck = self.random.unit();
            let Some(&(id, _, kind)) = kinds.iter().find(|(_, chance, kind)| {
                let grove = GROVE_DENSITY * smoothstep(-0.05, 0.3, groves[usize::from(kind.solid.is_some())][corner]);
                luck -= chance * (1.0 + (grove - 1.0) * kind.clumping as f32);
                luck < 0.0
            }) else {
                continue;
            };

            let jitter = spacing * tile_size * if kind.solid.is_some() { SOLID_JITTER } else { JITTER };
            let position = middle.map(|metres| metres + self.random.range(-jitter, jitter));
            let yaw = self.random.range(0.0, TAU);
            let scale = self.random.range(SCALE[0], SCALE[1]);
            let is_crowded = kind.solid.is_some() && self.is_taken[corner];
            if !is_crowded && self.can_stand(kind, position, scale) {
                self.put(id, position, yaw, scale);
            }
        }
    }

    /// One of the pack's props, unless a game has removed it.
    fn kind_of(&self, id: &str) -> Option<&'b PropKind> {
        self.level.pack.content().props.get(id)
    }

    /// Whether a position is on land that is gentle enough for a prop, off the trails and off the things and props.
    fn can_stand(&self, kind: &PropKind, [x, z]: [f32; 2], scale: f32) -> bool {
        let ground = &self.land.ground;
        let tile = self.level.layout.grid.nearest_cell(x, z);
        let upward = normal_of(ground.triangle_at(x, z).rise)[1];
        self.land.inland_at(x, z) > SHORE_CLEARANCE
            && matches!(self.level.layout.tiles[tile], Tile::Floor | Tile::Wall | Tile::Void)
            && !self.level.is_occupied(tile)
            && self.land.blend(x, z, |corner| self.from_trail[corner])
                > TRAIL_CLEARANCE + kind.radius as f32 * scale * 0.6
            && upward >= libm::cosf((kind.max_slope as f32).to_radians())
    }

    fn put(&mut self, id: &str, [x, z]: [f32; 2], yaw: f32, scale: f32) {
        let stands = self.level.put_prop(id, self.land.point_at([x, 0.0, z]), yaw, scale);
        if let Some(kind) = self.kind_of(id).filter(|kind| stands && kind.solid.is_some()) {
            self.take([x, z], kind.radius as f32 * scale);
        }
    }

    /// The plot's corner at the start of the tile at a position, which is in the island's rectangle.
    fn corner_at(&self, [x, z]: [f32; 2]) -> usize {
        let [column, row] = self.land.ground.quad_at(x, z);
        (row + 1 - self.plot.rect.y as usize) * self.plot.size[0] + column + 1 - self.plot.rect.x as usize
    }

    /// Keeps scattered solid props out of the tiles that are within a radius of a position, or nearly so.
    fn take(&mut self, position: [f32; 2], radius: f32) {
        let tile_size = self.land.ground.spacing;
        let [x, z] = [0, 1].map(|axis| position[axis] / tile_size + 0.5 - self.plot.rect.start()[axis] as f32);
        for near in self.plot.near([[x, 0.0, z]; 2], (radius + SPOT_SPACING / 2.0) / tile_size) {
            self.is_taken[near.sample] = true;
        }
    }
}
