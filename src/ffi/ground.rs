//! A map's ground: queries, cells and image.

use std::mem::MaybeUninit;

use libc::size_t;

use super::boundary::arguments::{array, buffer, enum_value, grid_size, required, write_list};
use super::boundary::handles;
use super::boundary::status::{guard, ql_status};
use super::{QL_NO_REGION, ql_color, ql_map, ql_vec3};
use crate::base::error::error;
use crate::map::{Moves, Sample};

/// A cell that cannot be walked.
pub const QL_CELL_BLOCKED: i32 = -2;
/// A cell that can be walked, and that no region owns.
pub const QL_CELL_FREE: i32 = -1;

/// The ground at one position.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_sample {
    /// The height of the mesh's own triangle there, or of a bridge's deck. Unit: metres.
    pub height: f32,
    /// That triangle's normal, of length 1. Unit: none.
    pub normal: ql_vec3,
    /// Its angle from the level, in degrees.
    pub slope: f32,
    /// The region that owns the spot. Water, cliffs, walls and small cut-off ledges have `QL_NO_REGION`.
    pub region: i32,
    /// Whether a character can stand there.
    pub walkable: bool,
    /// What lies at the nearest height sample, where a bridge is road: one of `QL_COVER_*`.
    pub cover: u8,
}

impl From<Sample> for ql_sample {
    fn from(Sample { height, normal, slope, walkable, region, cover }: Sample) -> Self {
        let region = region.map_or(QL_NO_REGION, |id| id as i32);
        Self { height, normal: normal.into(), slope, region, walkable, cover: cover as u8 }
    }
}

/// A map cut into square cells. Cell (0, 0) has its corner at the origin; columns run along x and rows along z.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_cells {
    /// Row by row: `QL_CELL_BLOCKED`, `QL_CELL_FREE` or a region's id. Length: width × height.
    pub cells: *const i32,
    /// Cells in a row.
    pub width: i32,
    /// Rows.
    pub height: i32,
    /// The side of a cell. Unit: metres.
    pub cell_size: f32,
}

/// The steps that a walk may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum ql_moves {
    /// To the four cells that share a side.
    QL_MOVES_STRAIGHT = 0,
    /// Diagonally as well, but never across a blocked corner.
    QL_MOVES_DIAGONAL = 1,
}

/// Gets the ground at a position. `QL_NOT_FOUND` outside the map.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_sample(map: *const ql_map, x: f32, z: f32, sample: Option<&mut ql_sample>) -> ql_status {
    guard(|| {
        *required(sample, "sample")? = handles::get(map)?.map.sample(x, z)?.into();
        Ok(())
    })
}

/// Lends the cells that regions are made of. `QL_NOT_FOUND` on a map made from a graph.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_cells(map: *const ql_map, cells: Option<&mut ql_cells>) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        let grid = map.map.cells().ok_or_else(|| error!(NotFound, "a map made from a graph has no cells"))?;
        *required(cells, "cells")? = ql_cells {
            cells: grid.cells().as_ptr(),
            width: grid.width() as i32,
            height: grid.height() as i32,
            cell_size: grid.cell_size(),
        };
        Ok(())
    })
}

/// Writes the shortest walk between two positions, whose y is ignored, as the middles of the cells on it.
/// With null `points` it only counts them. It passes no door of the `shut` edges, which are indices into the graph's
/// `edges`; a lock stops it only if listed there. `QL_NOT_FOUND` if there is no walk.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_write_walk(
    map: *const ql_map,
    points: *mut ql_vec3,
    capacity: size_t,
    from: ql_vec3,
    to: ql_vec3,
    moves: MaybeUninit<ql_moves>,
    shut: *const size_t,
    shut_count: size_t,
    count: Option<&mut size_t>,
) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        let count = required(count, "count")?;
        // SAFETY: the header's rule for buffers.
        let points = unsafe { buffer(points, capacity, "points") }?;
        // SAFETY: C passes a number.
        let moves = unsafe { enum_value(moves, &[Moves::Straight, Moves::Diagonal], "moves") }?;
        // SAFETY: the header's rule for arrays.
        let shut = unsafe { array(shut, shut_count, "shut") }?;
        let walk = map.map.walk([from.x, from.z], [to.x, to.z], moves, shut)?;
        *count = write_list(points, walk.into_iter().map(ql_vec3::from), "points")?;
        Ok(())
    })
}

/// Draws the whole map from above into `width` × `height` pixels, as for a minimap. x runs right and z down.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_write_image(
    map: *const ql_map,
    pixels: *mut ql_color,
    width: i32,
    height: i32,
) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        let size = grid_size(width, height)?;
        // SAFETY: the header's rule for buffers, and a colour is four bytes.
        let pixels = unsafe { buffer(pixels.cast(), size.count, "pixels") }?;
        Ok(map.map.write_image(required(pixels, "pixels")?, size.width)?)
    })
}
