//! A map's walkable cells as a navigation mesh, with no baking.
//!
//! Each cell is a quad. Corners on the rim of the walkable ground are drawn inwards by the agent's radius, and squares of
//! cells that are flat and off the rim become one polygon. A polygon keeps every corner along its sides that a neighbour
//! has, since Godot joins only edges with the same two ends.

use std::collections::HashMap;

use godot::classes::NavigationMesh;
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, bad_input, get, list};

/// The side of the largest square, in cells.
const LARGEST: i32 = 8;

/// How far a square may stray from the ground, in metres. An agent's default `path_desired_distance` is 1.
const FLATNESS: f32 = 0.4;

/// The most that a corner is moved, in cells. More could make a quad concave.
const MOST_INSET: f32 = 0.3;

const CORNERS: [Vector2i; 4] = [Vector2i::new(0, 0), Vector2i::new(1, 0), Vector2i::new(1, 1), Vector2i::new(0, 1)];

struct Ground<'a> {
    map: *const ql_map,
    cells: &'a [i32],
    bounds: Rect2i,
    cell_size: f32,
    inset: f32,
    /// The cells to cover, and the heights at their corners.
    area: Rect2i,
    heights: Vec<f32>,
    /// The edge that each tile of a locked door locks.
    locks: HashMap<Vector2i, i32>,
}

/// Covers the cells in `area` that are in the door of the edge `door`, or with -1 in no locked door.
pub fn create(map: *const ql_map, area: Rect2i, radius: f32, door: i32) -> Outcome<Gd<NavigationMesh>> {
    if !(radius >= 0.0 && area.size.x >= 0 && area.size.y >= 0) {
        return Err(bad_input(format!("the area {area} and the radius {radius} must not be negative")));
    }
    let (ground, mut squares) = (Ground::new(map, area, radius)?, Vec::new());
    for y in (ground.area.position.y..ground.area.end().y).step_by(LARGEST as usize) {
        for x in (ground.area.position.x..ground.area.end().x).step_by(LARGEST as usize) {
            ground.cover(Vector2i::new(x, y), LARGEST, door, &mut squares);
        }
    }
    let mut is_kept: Vec<bool> =
        corners(ground.area).map(|it| !ground.area.grow_individual(-1, -1, 0, 0).contains_point(it)).collect();
    squares
        .iter()
        .flat_map(|&(at, side)| CORNERS.map(|it| at + it * side))
        .for_each(|it| is_kept[ground.index(it)] = true);

    let (mut mesh, mut vertices) = (NavigationMesh::new_gd(), Vec::new());
    for (at, side) in squares {
        let along = |turn: usize| {
            (0..side).map(move |step| at + CORNERS[turn] * (side - step) + CORNERS[(turn + 1) % 4] * step)
        };
        let mut outline: Vec<Vector2i> = (0..4).flat_map(along).filter(|&it| is_kept[ground.index(it)]).collect();
        // Godot takes the plane from the first three, so the second must be a true corner.
        outline.rotate_right(1);
        let first = vertices.len() as i32;
        vertices.extend(outline.into_iter().map(|corner| ground.vertex(corner, at)));
        mesh.add_polygon(&(first..vertices.len() as i32).collect());
    }
    mesh.set_vertices(&vertices.into());
    Ok(mesh)
}

fn corners(area: Rect2i) -> impl Iterator<Item = Vector2i> {
    (area.position.y..=area.end().y)
        .flat_map(move |y| (area.position.x..=area.end().x).map(move |x| Vector2i::new(x, y)))
}

impl Ground<'_> {
    fn new(map: *const ql_map, area: Rect2i, radius: f32) -> Outcome<Self> {
        let ql_cells { cells, width, height, cell_size } = get(|out| ql_map_get_cells(map, out))?;
        let (bounds, mut locks) = (Rect2i::from_components(0, 0, width, height), HashMap::new());
        let [start, size] = [area.position, area.size].map(|it| it.clamp(-bounds.size, bounds.size));
        let area = Rect2i::new(start, size).intersect(bounds).unwrap_or_default();
        // SAFETY: the caller holds the map.
        let cells = unsafe {
            let doors = get(|out| ql_map_get_level(map, out)).map_or(&[][..], |it| list(it.doors, it.door_count));
            for door in doors.iter().take_while(|door| door.edge >= 0) {
                locks.extend(list(door.tiles, door.tile_count).iter().map(|it| (Vector2i::new(it.x, it.y), door.edge)));
            }
            list(cells, (width * height) as usize)
        };
        let inset = (radius / cell_size).min(MOST_INSET);
        let mut ground = Self { map, cells, bounds, cell_size, inset, area, heights: Vec::new(), locks };
        let height = |it: Vector2i| if ground.is_inner(it) { ground.height(it.to_vector2()) } else { f32::NAN };
        ground.heights = corners(area).map(height).collect();
        Ok(ground)
    }

    fn index(&self, corner: Vector2i) -> usize {
        let within = corner - self.area.position;
        (within.y * (self.area.size.x + 1) + within.x) as usize
    }

    fn is_open(&self, cell: Vector2i) -> bool {
        self.bounds.contains_point(cell)
            && self.cells[(cell.y * self.bounds.size.x + cell.x) as usize] != QL_CELL_BLOCKED
    }

    fn is_inner(&self, corner: Vector2i) -> bool {
        CORNERS.iter().all(|&it| self.is_open(corner - it))
    }

    fn height(&self, spot: Vector2) -> f32 {
        let Vector2 { x, y } = spot * self.cell_size;
        get(|out| ql_map_sample(self.map, x, y, out)).map_or(0.0, |ground| ground.height)
    }

    fn cover(&self, at: Vector2i, side: i32, door: i32, squares: &mut Vec<(Vector2i, i32)>) {
        let is_wanted = |cell| self.area.contains_point(cell) && self.locks.get(&cell).map_or(-1, |&edge| edge) == door;
        let is_whole = || corners(Rect2i::new(at, Vector2i::splat(side - 1))).all(is_wanted);
        if side == 1 {
            squares.extend((self.is_open(at) && is_wanted(at)).then_some((at, 1)));
        } else if door < 0
            && self.area.contains_point(at + Vector2i::splat(side - 1))
            && self.is_flat(at, side)
            && is_whole()
        {
            squares.push((at, side));
        } else {
            CORNERS.iter().for_each(|&it| self.cover(at + it * (side / 2), side / 2, door, squares));
        }
    }

    /// A corner on the rim has no height, so a square that touches the rim is never flat.
    fn is_flat(&self, at: Vector2i, side: i32) -> bool {
        let [a, b, c, d] = CORNERS.map(|it| self.heights[self.index(at + it * side)]);
        corners(Rect2i::new(at, Vector2i::splat(side))).all(|corner| {
            let Vector2 { x, y } = (corner - at).to_vector2() / side as f32;
            let plane = (a + b + c + d + (b + c - a - d) * (2.0 * x - 1.0) + (c + d - a - b) * (2.0 * y - 1.0)) / 4.0;
            (self.heights[self.index(corner)] - plane).abs() <= FLATNESS / 2.0
        })
    }

    /// Where a corner of the square at `cell` goes. Two cells that touch only at a corner each draw it their own way.
    fn vertex(&self, corner: Vector2i, cell: Vector2i) -> Vector3 {
        let (mut spot, mut height) = (corner.to_vector2(), self.heights[self.index(corner)]);
        if height.is_nan() {
            let towards = |cell: Vector2i| (cell - corner) * 2 + Vector2i::ONE;
            let open = CORNERS.iter().map(|&it| corner - it).filter(|&it| self.is_open(it));
            let pull = open.map(towards).fold(Vector2i::ZERO, |sum, it| sum + it);
            spot +=
                if pull == Vector2i::ZERO { towards(cell) } else { pull.sign() }.to_vector2() * self.inset.max(0.01);
            height = self.height(spot);
        }
        Vector3::new(spot.x * self.cell_size, height, spot.y * self.cell_size)
    }
}
