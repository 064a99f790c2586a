//! Cuts a map's cells into patches, so that the ground which is clear of all blocked cells is made of whole patches.
//!
//! Each axis is cut into strips. A *seam* lies over the line between two cells, and reaches as far into each as paths
//! must keep from a wall. The other strips fill the middles of the cells. A *patch* is where two strips cross, so it
//! touches one, two or four cells, and it is clear if none of those is blocked and no rail runs between them.

use std::collections::HashMap;
use std::ops::Range;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, get, list};

/// The width of the narrowest strip in metres, since Godot before 4.6 merges vertices within 0.25 m along each axis.
const NARROWEST: f32 = 0.4;

/// In a cell that is too small for that, the narrowest strip takes this share of it.
const NARROWEST_SHARE: f32 = 0.4;

/// In place of the edge that a door locks: a patch that touches no locked door.
pub const NO_DOOR: i32 = -1;

/// The strips along x or along z.
pub struct Axis {
    /// In metres, where each strip starts, and then where the last ends.
    pub lines: Vec<f32>,
    /// For each strip, the first and the last cell that it touches.
    touched: Vec<[i32; 2]>,
}

impl Axis {
    /// `length` is that of the ground, which may end within the last cell. A cell's middle is cut into `pieces` strips.
    fn new(cells: i32, cell_size: f32, length: f32, clearance: f32, pieces: i32) -> Self {
        let mut axis = Self { lines: Vec::new(), touched: Vec::new() };
        for cell in 0..cells {
            let start = cell as f32 * cell_size;
            let width = cell_size.min(length - start);
            let inset = inset_in(width, clearance);
            let middle = width - 2.0 * inset;
            let pieces = pieces.min((middle / NARROWEST) as i32).max(1);
            for piece in 0..=pieces {
                axis.lines.push(start + inset + middle * piece as f32 / pieces as f32);
                axis.touched.push([cell, if piece < pieces { cell } else { cell + 1 }]);
            }
        }
        // There is no seam after the last cell.
        axis.touched.pop();
        axis
    }

    /// The strips that end in a range of cells, and if asked for, the seam that leads out of it too.
    fn strips_in(&self, cells: Range<i32>, with_last_seam: bool) -> Range<i32> {
        let start = self.touched.partition_point(|&[_, last]| last < cells.start);
        let end = self.touched.partition_point(|&[first, last]| if with_last_seam { first } else { last } < cells.end);
        start as i32..end as i32
    }
}

/// How far a seam reaches into a cell of this width. Some of the cell is always left, so that no passage is closed.
fn inset_in(width: f32, clearance: f32) -> f32 {
    let narrowest = NARROWEST.min(NARROWEST_SHARE * width);
    clearance.max(narrowest / 2.0).min((width - narrowest) / 2.0)
}

/// A map's patches. A patch is known by its strip along each axis, and a corner by its line along each.
pub struct Lattice<'a> {
    pub x: Axis,
    pub z: Axis,
    /// How far clear ground keeps from blocked cells, in metres.
    pub inset: f32,
    /// Whether the map has terrain or islands. Every other floor is at height 0.
    pub has_hills: bool,
    cells: &'a [i32],
    /// A level's tiles, or none. The steps of a drop are left out, for a one-way link to cross.
    tiles: &'a [u8],
    columns: i32,
    /// The edge that each tile of a locked door locks.
    locks: HashMap<[i32; 2], i32>,
    /// For each strip along z, the strips along x where it meets the rail of a world's bridge.
    rails: Vec<Vec<Range<i32>>>,
}

impl Lattice<'_> {
    pub fn new(map: *const ql_map, clearance: f32) -> Outcome<Self> {
        let ql_cells { cells, width, height, cell_size } = get(|out| ql_map_get_cells(map, out))?;
        let info = get(|out| ql_map_get_info(map, out))?;
        let terrain = get(|out| ql_map_get_terrain(map, out)).ok();
        // With its seam, a cell has a strip for each quad of terrain, so that the mesh can follow every hill.
        let pieces = terrain.map_or(1, |terrain| (cell_size / terrain.spacing).round() as i32 - 1);

        let mut locks = HashMap::new();
        // SAFETY: the caller holds the map.
        let cells = unsafe {
            let doors = get(|out| ql_map_get_level(map, out)).map_or(&[][..], |it| list(it.doors, it.door_count));
            for door in doors.iter().filter(|door| door.edge != NO_DOOR) {
                locks.extend(list(door.tiles, door.tile_count).iter().map(|tile| ([tile.x, tile.y], door.edge)));
            }
            list(cells, width as usize * height as usize)
        };
        // SAFETY: as above.
        let tiles = get(|out| ql_map_get_level(map, out)).map_or(&[][..], |it| unsafe { list(it.tiles, cells.len()) });
        let mut lattice = Self {
            tiles,
            x: Axis::new(width, cell_size, info.size_x, clearance, pieces),
            z: Axis::new(height, cell_size, info.size_z, clearance, pieces),
            inset: inset_in(cell_size, clearance),
            has_hills: terrain.is_some() || get(|out| ql_map_get_islands(map, out)).is_ok(),
            cells,
            columns: width,
            locks,
            rails: Vec::new(),
        };
        lattice.rails.resize(lattice.z.touched.len(), Vec::new());
        // SAFETY: as above.
        let bridges = unsafe {
            get(|out| ql_map_get_world(map, out)).map_or(&[][..], |it| list(it.crossings, it.crossing_count))
        };
        for bridge in bridges {
            lattice.add_rails(bridge, cell_size);
        }
        Ok(lattice)
    }

    /// The cells beside a deck are mostly blocked. Where a road or a town needs one, only the rail parts the two.
    fn add_rails(&mut self, bridge: &ql_crossing, cell_size: f32) {
        let [start, end] = bridge.ends.map(|end| Vector2::new(end.x, end.z));
        let across = (end - start).normalized_or_zero().orthogonal() * bridge.width / 2.0;
        for side in [across, -across] {
            // A rail lies on a line between cells, so as an area it has no width, and all its patches are in a seam.
            let [one, other] = [start, end].map(|end| ((end + side) / cell_size).round().to_vector2i());
            let patches = self.patches_in(Rect2i::from_position_end(one.coord_min(other), one.coord_max(other)), true);
            for row in patches.position.y..patches.end().y {
                self.rails[row as usize].push(patches.position.x..patches.end().x);
            }
        }
    }

    /// The patches of an area of cells. Areas side by side share none, unless they take their last seams too.
    pub fn patches_in(&self, area: Rect2i, with_last_seams: bool) -> Rect2i {
        let Rect2i { position, size } = area;
        let x = self.x.strips_in(position.x..position.x.saturating_add(size.x), with_last_seams);
        let z = self.z.strips_in(position.y..position.y.saturating_add(size.y), with_last_seams);
        Rect2i::from_components(x.start, z.start, x.len() as i32, z.len() as i32)
    }

    /// Whether a patch is on the map, and touches no blocked cell and no rail.
    pub fn is_clear(&self, patch: Vector2i) -> bool {
        let Some([left, right, top, bottom]) = self.cells_under(patch) else { return false };
        let is_open = |x: i32, z: i32| {
            let cell = (z * self.columns + x) as usize;
            self.cells[cell] != QL_CELL_BLOCKED && self.tiles.get(cell) != Some(&QL_TILE_DROP)
        };
        let is_on_rail = self.rails[patch.y as usize].iter().any(|rail| rail.contains(&patch.x));
        is_open(left, top) && is_open(right, top) && is_open(left, bottom) && is_open(right, bottom) && !is_on_rail
    }

    /// The edge of the locked door that a patch touches, so that paths keep clear of a shut door as of a wall.
    pub fn door_at(&self, patch: Vector2i) -> i32 {
        if self.locks.is_empty() {
            return NO_DOOR;
        }
        let Some([left, right, top, bottom]) = self.cells_under(patch) else { return NO_DOOR };
        let touched = [[left, top], [right, top], [left, bottom], [right, bottom]];
        touched.iter().find_map(|cell| self.locks.get(cell).copied()).unwrap_or(NO_DOOR)
    }

    /// Where a corner of patches is along x and z, in metres.
    pub fn position(&self, corner: Vector2i) -> Vector2 {
        Vector2::new(self.x.lines[corner.x as usize], self.z.lines[corner.y as usize])
    }

    /// The first and last column, and the first and last row.
    fn cells_under(&self, patch: Vector2i) -> Option<[i32; 4]> {
        let [left, right] = *self.x.touched.get(patch.x as usize)?;
        let [top, bottom] = *self.z.touched.get(patch.y as usize)?;
        Some([left, right, top, bottom])
    }
}
