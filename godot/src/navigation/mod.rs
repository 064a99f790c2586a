//! A map's walkable cells as a navigation mesh, with no baking.
//!
//! The ground that is clear of walls, water and drops is a set of [`lattice`] patches. Greedy meshing joins those into
//! rectangles that follow the ground, since Godot's agents give up after searching a few thousand polygons. A polygon
//! keeps every corner along its sides that a neighbour has, since Godot joins only edges with the same two ends.

mod lattice;

use godot::classes::NavigationMesh;
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, bad_input, get};
use lattice::{Lattice, NO_DOOR};

/// The longest side of a rectangle, in patches. Godot's paths wander more in larger polygons.
const LONGEST: i32 = 32;

/// How far a rectangle may stray from the ground, in metres. An agent must come near each waypoint in height too.
const FLATNESS: f32 = 0.2;

/// An agent's default `path_desired_distance`: it turns for the next waypoint this many metres before it reaches one.
const EARLY_TURN: f32 = 1.0;

/// A path can run straight on along a wall that has this many clear patches beside it.
const STRAIGHT_RUN: i32 = 5;

/// The corners of a patch, in the order of a polygon's outline.
const CORNERS: [Vector2i; 4] = [Vector2i::new(0, 0), Vector2i::new(1, 0), Vector2i::new(1, 1), Vector2i::new(0, 1)];

/// A mesh in the making. Its lists have an item for each corner of `window`, and a patch has that of its first corner.
struct Mesher<'a> {
    lattice: Lattice<'a>,
    /// The patches to cover.
    window: Rect2i,
    /// Whether a patch belongs in this mesh, and no rectangle has it yet.
    is_left: Vec<bool>,
    /// Whether a corner is a vertex of every polygon that it touches.
    is_vertex: Vec<bool>,
    heights: Vec<f32>,
}

/// Covers the cells in `area` that are in the door of the edge `door`, or with -1 in no locked door.
pub fn create(map: *const ql_map, area: Rect2i, clearance: f32, door: i32) -> Outcome<Gd<NavigationMesh>> {
    if !(clearance >= 0.0 && area.size.x >= 0 && area.size.y >= 0) {
        return Err(bad_input(format!("the area {area} and the radius {clearance} must not be negative")));
    }
    let mut mesher = Mesher::new(map, area, clearance, door)?;
    let rectangles = mesher.cover();

    let mut mesh = NavigationMesh::new_gd();
    let mut vertices = Vec::new();
    for rectangle in rectangles {
        let first = vertices.len() as i32;
        vertices.extend(mesher.outline(rectangle));
        mesh.add_polygon(&(first..vertices.len() as i32).collect());
    }
    mesh.set_vertices(&vertices.into());
    Ok(mesh)
}

/// The patches of an area, row by row.
fn patches(area: Rect2i) -> impl Iterator<Item = Vector2i> {
    let end = area.end();
    (area.position.y..end.y).flat_map(move |y| (area.position.x..end.x).map(move |x| Vector2i::new(x, y)))
}

/// The corners along the sides of an area, once round.
fn rim(area: Rect2i) -> impl Iterator<Item = Vector2i> {
    (0..4).flat_map(move |side| {
        let start = area.position + CORNERS[side] * area.size;
        let direction = CORNERS[(side + 1) % 4] - CORNERS[side];
        let length = if direction.x == 0 { area.size.y } else { area.size.x };
        (0..length).map(move |step| start + direction * step)
    })
}

impl Mesher<'_> {
    fn new(map: *const ql_map, area: Rect2i, clearance: f32, door: i32) -> Outcome<Self> {
        let lattice = Lattice::new(map, clearance)?;
        let window = lattice.patches_in(area, door != NO_DOOR);
        let count = (window.size.x as usize + 1) * (window.size.y as usize + 1);
        let heights = vec![if lattice.has_hills { f32::NAN } else { 0.0 }; count];
        let mut mesher = Self { lattice, window, is_left: vec![false; count], is_vertex: vec![false; count], heights };

        // Where this mesh meets another, neither knows the other's rectangles, so both keep every corner.
        rim(window).for_each(|corner| mesher.keep(corner));
        for patch in patches(window) {
            if !mesher.lattice.is_clear(patch) {
                continue;
            }
            let own_door = mesher.lattice.door_at(patch);
            let index = mesher.index(patch);
            mesher.is_left[index] = own_door == door;
            for offset in CORNERS {
                mesher.measure(map, patch + offset)?;
                if own_door != NO_DOOR {
                    mesher.keep(patch + offset);
                }
            }
        }
        Ok(mesher)
    }

    fn index(&self, corner: Vector2i) -> usize {
        let Rect2i { position, size } = self.window;
        (corner.y - position.y) as usize * (size.x as usize + 1) + (corner.x - position.x) as usize
    }

    fn keep(&mut self, corner: Vector2i) {
        let index = self.index(corner);
        self.is_vertex[index] = true;
    }

    /// Finds the height of the ground at a corner, unless it is known.
    fn measure(&mut self, map: *const ql_map, corner: Vector2i) -> Outcome {
        let index = self.index(corner);
        if self.heights[index].is_nan() {
            let spot = self.lattice.position(corner);
            self.heights[index] = get(|out| ql_map_sample(map, spot.x, spot.y, out))?.height;
        }
        Ok(())
    }

    /// Starts a rectangle at each patch that is left, and grows it to the right and down by turns, as far as it can.
    fn cover(&mut self) -> Vec<Rect2i> {
        let mut rectangles = Vec::new();
        for start in patches(self.window) {
            if !self.is_left[self.index(start)] {
                continue;
            }
            let mut rectangle = Rect2i::new(start, Vector2i::ONE);
            let mut directions = vec![Vector2i::RIGHT, Vector2i::DOWN];
            while !directions.is_empty() {
                directions.retain(|&direction| self.grow(&mut rectangle, direction));
            }
            for patch in patches(rectangle) {
                let index = self.index(patch);
                self.is_left[index] = false;
            }
            for offset in CORNERS {
                self.keep(start + offset * rectangle.size);
            }
            rectangles.push(rectangle);
        }
        rectangles
    }

    /// Adds a column or a row to a rectangle, and says whether it could.
    fn grow(&self, rectangle: &mut Rect2i, direction: Vector2i) -> bool {
        let grown = Rect2i::new(rectangle.position, rectangle.size + direction);
        if grown.size.x.max(grown.size.y) > LONGEST || !self.window.encloses(grown) {
            return false;
        }
        let added = Rect2i::from_position_end(rectangle.position + rectangle.size * direction, grown.end());
        let across = Vector2i::ONE - direction;
        let can_add = |patch: Vector2i| {
            self.is_left[self.index(patch)]
                && self.can_join(patch, direction)
                && (patch == added.position || self.can_join(patch, across))
        };
        let fits = patches(added).all(can_add) && self.is_flat(grown);
        if fits {
            *rectangle = grown;
        }
        fits
    }

    /// Whether a patch may share a polygon with the one before it in a direction.
    ///
    /// Where paths pass nearer to a corner than agents turn, a body turns into the wall. It slides round only if it
    /// heads for a waypoint close by, and Godot puts one wherever a path leaves a polygon. So one ends after each corner.
    fn can_join(&self, patch: Vector2i, direction: Vector2i) -> bool {
        self.lattice.inset > EARLY_TURN
            || !(self.follows_corner(patch - direction, direction) || self.follows_corner(patch, -direction))
    }

    /// Whether a patch is the first beside a wall, for a path that has come round its corner and runs on in a direction.
    fn follows_corner(&self, patch: Vector2i, direction: Vector2i) -> bool {
        let is_clear = |patch| self.lattice.is_clear(patch);
        let behind = patch - direction;
        let aside = Vector2i::new(direction.y, direction.x);
        let has_corner = |side: Vector2i| !is_clear(patch + side) && is_clear(behind + side) && is_clear(behind);
        (has_corner(aside) || has_corner(-aside)) && (1..=STRAIGHT_RUN).all(|step| is_clear(patch + direction * step))
    }

    /// Whether the ground stays near the bilinear surface through a rectangle's corners, and that is nearly a plane.
    fn is_flat(&self, rectangle: Rect2i) -> bool {
        if !self.lattice.has_hills {
            return true;
        }
        let Rect2i { position, size } = rectangle;
        let [top_left, top_right, bottom_right, bottom_left] =
            CORNERS.map(|offset| self.heights[self.index(position + offset * size)]);
        // Two triangles stray from that surface by a quarter of its twist.
        if (top_left - top_right + bottom_right - bottom_left).abs() / 4.0 > FLATNESS {
            return false;
        }

        let columns = &self.lattice.x.lines[position.x as usize..][..=size.x as usize];
        let rows = &self.lattice.z.lines[position.y as usize..][..=size.y as usize];
        let width = columns[columns.len() - 1] - columns[0];
        let depth = rows[rows.len() - 1] - rows[0];
        for (row, z) in (position.y..).zip(rows) {
            let share = (z - rows[0]) / depth;
            let left = top_left + (bottom_left - top_left) * share;
            let right = top_right + (bottom_right - top_right) * share;
            let heights = &self.heights[self.index(Vector2i::new(position.x, row))..];
            for (x, height) in columns.iter().zip(heights) {
                if (left + (right - left) * (x - columns[0]) / width - height).abs() > FLATNESS {
                    return false;
                }
            }
        }
        true
    }

    fn outline(&self, rectangle: Rect2i) -> Vec<Vector3> {
        let vertex = |corner: Vector2i| {
            let spot = self.lattice.position(corner);
            Vector3::new(spot.x, self.heights[self.index(corner)], spot.y)
        };
        let kept = rim(rectangle).filter(|&corner| self.is_vertex[self.index(corner)]);
        let mut outline: Vec<Vector3> = kept.map(vertex).collect();
        // Godot takes the plane from the first three, so the second must be a true corner.
        outline.rotate_right(1);
        outline
    }
}
