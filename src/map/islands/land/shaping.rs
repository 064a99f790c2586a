//! Turns the flat rectangles of a layout into land, one island at a time.

use super::outline::{Outline, Plot};
use super::{IslandLook, Land, SHORE_STEPS, STEEPEST_WALK, elevation, relief, scatter};
use crate::base::error::Result;
use crate::base::geometry::{rise_of, smoothstep};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::level::{Furnisher, Layout};
use crate::map::{Bridge, Heightfield, Tile};
use crate::pack::islands::IslandTheme;
use crate::pack::levels::Theme;
use crate::region::CellGrid;

/// A trail is bare up to the first distance from its middle, and grown over from the second, in metres.
const TRAIL_EDGE: [f32; 2] = [0.7, 2.1];

/// The length of a patch of the second colour of ground, in metres.
const PATCH_LENGTH: f32 = 17.0;

/// How bright the patches are beside the floor, where the theme has no colour for them.
const PATCH_BRIGHTNESS: f32 = 0.85;

/// Floor keeps this many degrees below the steepest walk, so that rounding cannot take it over.
const SLOPE_MARGIN: f32 = 1.0;

/// A level's land, with what is needed to stand props on it.
pub(in crate::map::islands) struct Shaped<'a> {
    pub land: Land,
    /// For each island, its entry in the pack's `island_themes`.
    pub(super) themes: Vec<Option<&'a IslandTheme>>,
    /// For each corner, the metres from the nearest trail, up to a limit.
    pub(super) from_trail: Vec<f32>,
}

/// The fields of the whole level while its islands are written into them.
struct Shaper {
    ground: Heightfield,
    shore: Vec<i8>,
    undersides: Vec<f32>,
    colors: Vec<[u8; 3]>,
    from_trail: Vec<f32>,
}

impl<'a> Shaped<'a> {
    /// Shapes the land, takes from the level the floor that is gone or too steep, and gives the bridges and the regions
    /// their heights. No thing may have been placed yet.
    pub fn new(level: &mut Furnisher<'a>, bridges: &mut [Bridge], seed: Seed, context: &Context) -> Result<Self> {
        let Furnisher { layout, mission, pack, .. } = &*level;
        let first = &bridges[0];
        let bridge_length = first.rect.size()[first.axis()] as f32 * layout.grid.cell_size;
        let elevations = elevation::draw(&mission.links, bridge_length, &mut Random::new(seed.stage("elevations")));

        let mut shaper = Shaper::new(&layout.grid);
        let mut looks = Vec::with_capacity(elevations.len());
        let mut themes = Vec::with_capacity(elevations.len());
        let plain = IslandTheme::default();
        for (island, &elevation) in elevations.iter().enumerate() {
            let (id, colors) = level.theme(island);
            themes.push(pack.content().island_themes.get(id));
            let theme = themes[island].unwrap_or(&plain);
            let look = IslandLook { elevation, soil: theme.soil.unwrap_or(colors.path), bridges: theme.bridges };
            looks.push(look);

            let seed = seed.stage("land").item(island as u64);
            let plot = Plot::new(layout.sites[island].rect, layout.grid.cell_size, seed, context.simd());
            let own_bridges: Vec<_> =
                mission.links.from(island).iter().map(|link| &bridges[link.edge as usize]).collect();
            shaper.add_island(&plot, &Outline::draw(&plot, &own_bridges), look, theme, colors);
            context.report_progress(0.6 + 0.3 * island as f32 / elevations.len() as f32)?;
        }
        for bridge in bridges {
            for (end, island) in bridge.ends.iter_mut().zip(bridge.islands) {
                end[1] = elevations[island as usize];
            }
            elevation::hang_deck(&mut shaper.ground, bridge, looks[bridge.islands[0] as usize].bridges);
        }

        let Shaper { ground, shore, undersides, colors, from_trail } = shaper;
        let land = Land { ground, shore, undersides, colors, islands: looks };
        for (island, draft) in level.drafts.iter_mut().enumerate() {
            land.trim_floor(&mut level.layout, island);
            draft.position = draft.position.map(|position| land.point_at(position));
        }
        Ok(Self { land, themes, from_trail })
    }
}

impl Shaper {
    fn new(grid: &CellGrid) -> Self {
        let width = grid.width + 1;
        let height = grid.height + 1;
        let corners = width * height;
        Self {
            ground: Heightfield { width, height, spacing: grid.cell_size, heights: vec![0.0; corners] },
            shore: vec![i8::MIN; corners],
            undersides: vec![0.0; corners],
            colors: vec![[0; 3]; corners],
            from_trail: vec![0.0; corners],
        }
    }

    fn add_island(&mut self, plot: &Plot, outline: &Outline, look: IslandLook, theme: &IslandTheme, colors: &Theme) {
        let tile_size = self.ground.spacing;
        let top = relief::top(plot, outline, theme);
        let underside = relief::underside(plot, outline, &top);
        let patches = plot.noise("patches", 3, PATCH_LENGTH / tile_size);
        let patch_color = theme.patches.unwrap_or(colors.floor.scale(PATCH_BRIGHTNESS));

        for (own, corner) in plot.in_level().rows(self.ground.width).flatten().enumerate() {
            self.ground.heights[corner] = look.elevation + top[own];
            self.undersides[corner] = look.elevation + underside[own];
            // Rounding up keeps land apart from air, however near the shore it is.
            self.shore[corner] = (outline.inland[own] * SHORE_STEPS).ceil() as i8;
            self.from_trail[corner] = outline.from_trail[own];

            let turf = colors.floor.mix(patch_color, smoothstep(-0.15, 0.3, patches[own]));
            let wear = smoothstep(TRAIL_EDGE[1], TRAIL_EDGE[0], self.from_trail[corner] + 0.3 * scatter(corner, 2));
            let [red, green, blue, _] = turf.mix(look.soil, wear).rgba();
            self.colors[corner] = [red, green, blue];
        }
    }
}

impl Land {
    /// Leaves an island the floor that can be walked to from its middle. Other tiles that are all land become wall, and
    /// the rest void.
    fn trim_floor(&self, layout: &mut Layout, island: usize) {
        let Layout { grid, tiles, sites, .. } = layout;
        let width = grid.width;
        let rect = sites[island].rect;
        let corners_of = |tile: usize| self.corners_of([tile % width, tile / width]);
        for tile in rect.rows(width).flatten() {
            let is_land = corners_of(tile).iter().all(|&corner| self.is_land(corner));
            tiles[tile] = if is_land { Tile::Wall } else { Tile::Void };
            grid.cells[tile] = CellGrid::BLOCKED;
        }

        // A tile's two triangles have their right angles at its first and its last corner.
        let steepest = rise_of((STEEPEST_WALK - SLOPE_MARGIN).into()) * grid.cell_size;
        let is_gentle = |tile: usize| {
            let [first, right, below, last] = corners_of(tile).map(|corner| self.ground.heights[corner]);
            [first, last]
                .iter()
                .all(|at| (right - at) * (right - at) + (below - at) * (below - at) <= steepest * steepest)
        };
        let mut stack = vec![sites[island].hub];
        while let Some(tile) = stack.pop() {
            if tiles[tile] == Tile::Wall && is_gentle(tile) {
                tiles[tile] = Tile::Floor;
                grid.cells[tile] = island as i32;
                stack.extend(grid.neighbours(tile));
            }
        }
    }
}
