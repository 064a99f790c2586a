//! Where things can stand, and which region a position is in.
//!
//! Spots are taken from a *patch*: the cells that a flood fill reaches from one cell without leaving its region. So
//! every spot can be walked to, whatever shape the region has. A map made from a graph has no cells. There a position
//! belongs to the region whose middle is nearest, and a patch is a disc around that middle.

use std::collections::HashSet;
use std::f32::consts::TAU;
use std::sync::Arc;

use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::determinism::random::Random;
use crate::map::terrain::PropRows;
use crate::map::{Cover, Map, Tile};
use crate::pack::quests::Feature;
use crate::region::CellGrid;

/// The room that a thing needs around its middle, in metres.
pub(super) const BODY_RADIUS: f32 = 0.5;

/// A patch reaches at most this many cells from its start, which bounds the work in a huge region.
pub(super) const WHOLE_REGION: usize = 96;

/// How many random spots are tried within one radius, before that is doubled; and how often it is doubled.
const TRIES_PER_RADIUS: usize = 12;
const DOUBLINGS: usize = 4;

/// How many random spots are tried for one that is next to water or a road, and how far from it that is, in metres.
const TRIES_FOR_FEATURE: usize = 40;
const FEATURE_REACH: f32 = 5.0;

/// On a graph, a region's disc reaches this share of the way to the nearest other region. Under a half keeps it its
/// own.
const DISC_SHARE: f32 = 0.3;

/// On a graph, the metres between regions that were given one position, and from a lone region to any other.
const USUAL_GAP: f32 = 100.0;

#[derive(Debug)]
pub(super) struct Ground {
    pub map: Arc<Map>,
    /// By region, the position that patches start from.
    pub middles: Vec<Point>,
    /// On a graph: by region, the distance to the nearest other; and the regions in order along `axis`.
    gaps: Vec<f32>,
    sweep: Vec<u32>,
    axis: usize,
    props: Option<PropRows>,
    /// The corners of the box that positions must lie in.
    bounds: [Point; 2],
}

impl Ground {
    pub fn new(map: Arc<Map>) -> Self {
        let middles = map.graph().regions().iter().map(|region| region.position).collect();
        let [width, depth] = map.extent().unwrap_or_default();
        let bounds = [[0.0, f32::MIN, 0.0], [width, f32::MAX, depth]];
        let props = map.terrain().map(PropRows::new);
        let mut ground = Self { map, props, middles, gaps: Vec::new(), sweep: Vec::new(), axis: 0, bounds };
        if ground.map.cells().is_none() {
            ground.lay_out_graph();
        }
        ground
    }

    fn lay_out_graph(&mut self) {
        // Two regions at one position could not be told apart.
        let mut taken = HashSet::new();
        let mut spare_x = self.middles.iter().map(|middle| middle[0]).fold(f32::MIN, f32::max);
        for middle in &mut self.middles {
            if !taken.insert(middle.map(|axis| (axis + 0.0).to_bits())) {
                spare_x = (spare_x + USUAL_GAP).max(spare_x.next_up());
                middle[0] = spare_x;
            }
        }

        // Sweep along the longer side, where fewer regions are level with each other.
        let corner = |pick: fn(f32, f32) -> f32| {
            [0, 1, 2].map(|axis| self.middles.iter().map(|middle| middle[axis]).reduce(pick).unwrap_or(0.0))
        };
        let [low, high] = [corner(f32::min), corner(f32::max)];
        self.axis = if high[0] - low[0] >= high[2] - low[2] { 0 } else { 2 };
        self.sweep = (0..self.middles.len() as u32).collect();
        let along = |&region: &u32| self.middles[region as usize][self.axis];
        let mut sweep = self.sweep.clone();
        sweep.stable_sort_by(|a, b| along(a).total_cmp(&along(b)));
        self.sweep = sweep;

        let gap = |region: usize| self.nearest(self.middles[region], Some(region)).map_or(USUAL_GAP, |(_, gap)| gap);
        self.gaps = (0..self.middles.len()).map(gap).collect();
        let margin = self.gaps.iter().copied().fold(USUAL_GAP, f32::max);
        self.bounds = [[low[0] - margin, f32::MIN, low[2] - margin], [high[0] + margin, f32::MAX, high[2] + margin]];
    }

    /// On a graph, the nearest region and its distance. It looks outwards along the sweep until none could be nearer.
    fn nearest(&self, position: Point, except: Option<usize>) -> Option<(usize, f32)> {
        let along = |region: u32| self.middles[region as usize][self.axis];
        let (before, after) =
            self.sweep.split_at(self.sweep.partition_point(|&region| along(region) < position[self.axis]));
        let mut best: Option<(usize, f32)> = None;
        for side in [&mut before.iter().rev() as &mut dyn Iterator<Item = &u32>, &mut after.iter()] {
            for &region in side.filter(|&&region| Some(region as usize) != except) {
                if best.is_some_and(|(_, gap)| (along(region) - position[self.axis]).abs() > gap) {
                    break;
                }
                let gap = distance(self.middles[region as usize], position);
                if best.is_none_or(|(_, least)| gap < least) {
                    best = Some((region as usize, gap));
                }
            }
        }
        best
    }

    /// The index of the region at a position that a game has given, which is checked. Water, cliffs and walls have
    /// none. `likely` is a guess that saves a search.
    pub fn region_at(&self, position: Point, likely: usize) -> Result<Option<usize>> {
        ensure!(position.iter().all(|axis| axis.is_finite()), InvalidInput, "{position:?} is not a finite position");
        let [x, _, z] = position;
        let [[left, _, top], [right, _, bottom]] = self.bounds;
        ensure!(
            (left..=right).contains(&x) && (top..=bottom).contains(&z),
            InvalidInput,
            "x {x}, z {z} is outside the area, which covers x {left} to {right} and z {top} to {bottom}"
        );
        Ok(match self.map.cells() {
            Some(grid) => grid.owner(grid.nearest_cell(x, z)).and_then(|id| self.map.graph().index(id).ok()),
            None if 2.0 * distance(position, self.middles[likely]) < self.gaps[likely] => Some(likely),
            None => self.nearest(position, None).map(|(region, _)| region),
        })
    }

    /// Whether a position is on a tile of one of a level's locked doors.
    pub fn is_locked_door(&self, [x, _, z]: Point) -> bool {
        let level = self.map.level().zip(self.map.cells());
        level.is_some_and(|(level, grid)| level.tiles()[grid.nearest_cell(x, z)] == Tile::LockedDoor)
    }

    /// The part of a region that is within `reach` cells of a position, or of the region's middle if that is elsewhere.
    pub fn patch(&self, region: usize, near: Point, reach: usize) -> Patch<'_> {
        let mut patch =
            Patch { ground: self, region, cells: Vec::new(), corner: [0; 2], side: 0, is_inside: Vec::new() };
        if let Some(grid) = self.map.cells() {
            let id = self.map.graph().regions()[region].id;
            let cell_at = |[x, _, z]: Point| grid.nearest_cell(x, z);
            let start = Some(cell_at(near)).filter(|&cell| grid.owner(cell) == Some(id));
            patch.flood(grid, start.unwrap_or(cell_at(self.middles[region])), reach);
        }
        patch
    }
}

pub(super) struct Patch<'a> {
    ground: &'a Ground,
    region: usize,
    /// In the order of the flood, so the nearest to the start come first.
    cells: Vec<u32>,
    /// A square window on the grid, with a flag for each of its cells.
    corner: [usize; 2],
    side: usize,
    is_inside: Vec<bool>,
}

impl Patch<'_> {
    fn flood(&mut self, grid: &CellGrid, start: usize, reach: usize) {
        self.corner = [start % grid.width, start / grid.width].map(|index| index.saturating_sub(reach));
        self.side = 2 * reach + 1;
        self.is_inside = vec![false; self.side * self.side];
        let tiles = self.ground.map.level().map(|level| level.tiles());
        let is_locked = |cell: usize| tiles.is_some_and(|tiles| tiles[cell] == Tile::LockedDoor);

        // A region's middle may itself lie in a door, which the flood must then be able to leave.
        let mut next = 0;
        self.add(start, grid);
        while let Some(&cell) = self.cells.get(next) {
            next += 1;
            for neighbour in grid.neighbours(cell as usize) {
                if grid.cells[neighbour] == grid.cells[start] && (!is_locked(neighbour) || is_locked(cell as usize)) {
                    self.add(neighbour, grid);
                }
            }
        }
    }

    fn add(&mut self, cell: usize, grid: &CellGrid) {
        if let Some(flag) = self.flag_of(cell, grid)
            && !std::mem::replace(&mut self.is_inside[flag], true)
        {
            self.cells.push(cell as u32);
        }
    }

    /// A cell's index in the window.
    fn flag_of(&self, cell: usize, grid: &CellGrid) -> Option<usize> {
        let column = ((cell as u32 % grid.width as u32) as usize).wrapping_sub(self.corner[0]);
        let row = ((cell as u32 / grid.width as u32) as usize).wrapping_sub(self.corner[1]);
        (column < self.side && row < self.side).then(|| row * self.side + column)
    }

    /// The spot for a position, if that is in the patch, dry, and clear of props and doors. On a level or a grid it is
    /// the middle of the cell, which keeps it out of the walls.
    pub fn standing(&self, x: f32, z: f32) -> Option<Point> {
        let Ground { map, middles, gaps, props, .. } = self.ground;
        let Some(grid) = map.cells() else {
            let spot = [x, middles[self.region][1], z];
            return (distance(spot, middles[self.region]) <= DISC_SHARE * gaps[self.region]).then_some(spot);
        };
        let cell = grid.nearest_cell(x, z);
        if x < 0.0 || z < 0.0 || !self.is_inside[self.flag_of(cell, grid)?] {
            return None;
        }
        if let Some((terrain, props)) = map.terrain().zip(props.as_ref()) {
            let ground = props.is_clear(terrain, [x, z], BODY_RADIUS).then(|| map.sample(x, z).ok())??;
            return (ground.walkable && !ground.cover.is_wet()).then_some([x, ground.height, z]);
        }
        let spot = map.stand_at(grid.centre(cell));
        let is_taken = map.level().is_some_and(|level| level.tiles()[cell] != Tile::Floor || level.exit() == spot);
        (!is_taken).then_some(spot)
    }

    /// What lies on the ground at a position. Only terrain has anything but land, and only within its bounds.
    fn cover_at(&self, x: f32, z: f32) -> Cover {
        let [_, [right, _, bottom]] = self.ground.bounds;
        let terrain = self.ground.map.terrain().filter(|_| (0.0..=right).contains(&x) && (0.0..=bottom).contains(&z));
        terrain.map_or(Cover::Land, |terrain| terrain.cover_at(x, z))
    }

    /// Whether a spot is off the roads, where a thing would stand in the way.
    fn is_off_road(&self, [x, _, z]: Point) -> bool {
        self.cover_at(x, z) != Cover::Road
    }

    /// The free spot that is fewest steps from where the patch starts.
    pub fn first(&self, is_free: &dyn Fn(Point) -> bool) -> Option<Point> {
        let grid = self.ground.map.cells()?;
        let centres = self.cells.iter().map(|&cell| grid.centre(cell as usize));
        centres.filter_map(|[x, z]| self.standing(x, z)).find(|&spot| is_free(spot))
    }

    /// A free spot within about `radius` of a position, or else the nearest that can be found.
    pub fn near(
        &self,
        centre: Point,
        mut radius: f32,
        is_free: &dyn Fn(Point) -> bool,
        random: &mut Random,
    ) -> Option<Point> {
        if let Some(gap) = self.ground.gaps.get(self.region) {
            radius = radius.min(DISC_SHARE * gap);
        }
        for _ in 0..DOUBLINGS {
            for _ in 0..TRIES_PER_RADIUS {
                // The square root spreads the draws evenly over the disc.
                let (sine, cosine) = libm::sincosf(random.range(0.0, TAU));
                let length = radius * random.unit().sqrt();
                let spot = self.standing(centre[0] + length * sine, centre[2] + length * cosine);
                if let Some(spot) = spot.filter(|&spot| self.is_off_road(spot) && is_free(spot)) {
                    return Some(spot);
                }
            }
            radius *= 2.0;
        }
        self.first(is_free)
    }

    /// A free spot anywhere in the patch, next to the feature if it has that.
    pub fn anywhere(
        &self,
        beside: Option<Feature>,
        is_free: &dyn Fn(Point) -> bool,
        random: &mut Random,
    ) -> Option<Point> {
        let map = &self.ground.map;
        let Some(grid) = map.cells() else {
            return self.near(self.ground.middles[self.region], f32::MAX, is_free, random);
        };
        let mut draw = |tries: usize, suits: &dyn Fn(f32, f32) -> bool| {
            (0..tries).find_map(|_| {
                let [x, z] = grid.centre(*random.pick(&self.cells)? as usize);
                suits(x, z).then(|| self.standing(x, z))?.filter(|&spot| self.is_off_road(spot) && is_free(spot))
            })
        };
        let by_feature = beside.filter(|_| map.terrain().is_some());
        let by_feature = by_feature.and_then(|feature| draw(TRIES_FOR_FEATURE, &|x, z| self.is_beside(x, z, feature)));
        by_feature.or_else(|| draw(TRIES_PER_RADIUS, &|_, _| true)).or_else(|| self.first(is_free))
    }

    fn is_beside(&self, x: f32, z: f32, feature: Feature) -> bool {
        let has_feature = |[east, south]: [f32; 2]| {
            let cover = self.cover_at(x + FEATURE_REACH * east, z + FEATURE_REACH * south);
            if feature == Feature::Water { cover.is_wet() } else { cover == Cover::Road }
        };
        [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]].into_iter().any(has_feature)
    }
}
