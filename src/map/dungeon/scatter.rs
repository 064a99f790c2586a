//! The rooms style, by the method known from the game TinyKeep.
//!
//! Rectangles of random size are dropped in a disc and pushed apart. The large ones become main rooms. Corridors follow
//! a minimum spanning tree of the main rooms' Delaunay triangulation, with some of its other edges for loops. A small
//! room is kept only if a corridor runs into it.
//!
//! The usual method drops all rectangles in a small disc and pushes until none overlaps. Here the disc is as large as
//! its rectangles need, so none has far to go, and a fixed number of passes does the work.

use petgraph::unionfind::UnionFind;

use super::floor_plan::FloorPlan;
use super::separation::{self, Body, GAP};
use super::{DungeonOptions, corridors, placement};
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::map::{Rect, Tile};

/// The share of the disc that rectangles cover, with their gaps. Pushing cannot sort out much more.
const PACKING: f32 = 0.8;

/// Small rooms dropped for each main one, at most.
const SMALL_PER_MAIN: usize = 3;

/// The least side of a small room, in tiles.
const LEAST_SMALL_SIDE: f32 = 3.0;

/// No room is more than this many times as long as it is wide.
const MOST_ASPECT_RATIO: f32 = 2.0;

/// How many standard deviations the largest side allowed lies above the mean. More makes the largest rooms rarer.
const DEVIATIONS_TO_LARGEST: f32 = 1.7;

/// Radii are in halves of the map's side. A disc that would need a larger radius than this fills the map's corners too.
const LARGEST_DISC: f32 = 1.05;

/// A radius that takes in the corners, which lie at √2.
const WHOLE_MAP: f32 = 2.0;

/// Random points tried for one inside the disc. More than three in four are, so the tries practically never run out.
const DISC_TRIES: usize = 32;

pub(super) fn dig(plan: &mut FloorPlan, options: &DungeonOptions, random: &mut Random) -> Result<()> {
    // Lay the rectangles out, and dig the main rooms.
    let count = options.rooms_to_dig(plan.sites.len(), plan.taken_area())?;
    let space = PACKING * plan.inside().area().saturating_sub(plan.taken_area()) as f32;
    let mut bodies = draw_sizes(count, space, plan.inside(), options, random);
    drop_in_disc(&mut bodies, plan, random);
    let [_, longest_side] = options.room_sides();
    separation::separate(&mut bodies, plan, longest_side as f32);
    let rects: Vec<Rect> = bodies.iter().map(|body| body.to_rect()).collect();
    let (main_rects, small_rects) = rects.split_at(count);
    placement::dig_all(plan, main_rects, options)?;

    // Dig the small rooms that fit. They get no regions of their own.
    let mut small_rooms = Vec::with_capacity(small_rects.len());
    for &rect in small_rects {
        if plan.has_space_for(rect) {
            plan.dig(rect, Tile::Floor);
            small_rooms.push(rect);
        }
    }

    for rooms in rooms_to_join(plan, options.loops, random) {
        corridors::dig(plan, rooms, options.corridor_tiles(), random);
    }

    // Fill in the small rooms that no corridor has reached.
    for rect in small_rooms {
        let touches_corridor = |tile: usize| plan.sides(tile).iter().any(|&side| plan.tiles[side] == Tile::Corridor);
        if !plan.tiles_in(rect).any(touches_corridor) {
            for row in rect.rows(plan.grid.width) {
                plan.fill(row);
            }
        }
    }
    Ok(())
}

/// Draws normally distributed sizes until `count` are large enough for main rooms. Returns those first, and then as
/// many of the small ones as fit in the area `space`.
fn draw_sizes(count: usize, space: f32, inside: Rect, options: &DungeonOptions, random: &mut Random) -> Vec<Body> {
    let [least, most] = options.room_sides().map(|side| side as f32);
    let mean = least / options.main_cutoff as f32;
    let deviation = ((most - mean) / DEVIATIONS_TO_LARGEST).max(1.0);
    let mut draw_side = || (mean + deviation * random.normal() + 0.5).floor();

    let mut main = Vec::new();
    let mut small = Vec::new();
    while main.len() < count {
        let sides = [draw_side(), draw_side()];
        // With enough small rooms, a small draw is enlarged to a main room. That also bounds the number of draws.
        let has_enough_small = small.len() >= SMALL_PER_MAIN * (main.len() + 1);
        if sides.iter().all(|&side| side >= least) || has_enough_small {
            main.push(body_within(sides, least, most, inside));
        } else {
            small.push(body_within(sides, LEAST_SMALL_SIDE, least + 1.0, inside));
        }
    }

    // Shrink the main rooms if they overfill the space.
    let total_area = |bodies: &[Body]| bodies.iter().map(Body::area).sum::<f32>();
    let scale = (space / total_area(&main)).sqrt().min(1.0);
    for body in &mut main {
        body.size = body.size.map(|side| ((side + GAP) * scale - GAP + 0.5).floor().max(least));
    }

    let mut space_left = space - total_area(&main);
    let mut bodies = main;
    for body in small {
        space_left -= body.area();
        if space_left <= 0.0 {
            break;
        }
        bodies.push(body);
    }
    bodies
}

/// A body with the drawn sides, held between `least` and `most`, to [`MOST_ASPECT_RATIO`] and to the size of the map.
fn body_within(sides: [f32; 2], least: f32, most: f32, inside: Rect) -> Body {
    let shorter = sides[0].min(sides[1]).max(least);
    let longest = most.min(MOST_ASPECT_RATIO * shorter);
    let size = [0, 1].map(|axis| sides[axis].min(longest).min(inside.size()[axis] as f32).max(least));
    Body { middle: [0.0; 2], size }
}

/// Puts each body at a random spot in a disc at the middle of the map. The disc is stretched to the map's proportions.
fn drop_in_disc(bodies: &mut [Body], plan: &FloorPlan, random: &mut Random) {
    // A disc of radius 1 touches the rim, and covers π/4 of the map.
    let area_needed = (bodies.iter().map(Body::area).sum::<f32>() + plan.taken_area() as f32) / PACKING;
    let radius_needed = (area_needed / (std::f32::consts::FRAC_PI_4 * plan.inside().area() as f32)).sqrt();
    let radius = if radius_needed > LARGEST_DISC { WHOLE_MAP } else { radius_needed };
    let reach = radius_needed.min(1.0);

    let inside = plan.inside().size().map(|side| side as f32);
    for body in bodies {
        // A spot of -1 or 1 puts the body against the rim.
        let spot = point_in_disc(radius, reach, random);
        body.middle = [0, 1].map(|axis| 1.0 + (inside[axis] + spot[axis] * (inside[axis] - body.size[axis])) / 2.0);
    }
}

/// A random point within `radius` of the origin and within `reach` of it along both axes, by rejection sampling.
fn point_in_disc(radius: f32, reach: f32, random: &mut Random) -> [f32; 2] {
    for _ in 0..DISC_TRIES {
        let x = random.range(-reach, reach);
        let y = random.range(-reach, reach);
        if x * x + y * y <= radius * radius {
            return [x, y];
        }
    }
    [0.0; 2]
}

/// Two rooms that a corridor could join. These sort by length first, so the order of the fields matters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    length: u32,
    lower_room: usize,
    higher_room: usize,
}

/// The pairs of rooms to join: a minimum spanning tree, and a share `loops` of the other short candidates.
///
/// The tree is Kruskal's. It is written out over petgraph's union-find because the order of ties and the random draws
/// between its steps are part of every seed's result.
fn rooms_to_join(plan: &FloorPlan, loops: f64, random: &mut Random) -> Vec<[usize; 2]> {
    let candidates = delaunay_edges(plan);
    // The longest quarter make no loops, so that a loop joins only near neighbours.
    let longest_loop = candidates.get(candidates.len() * 3 / 4).map_or(0, |candidate| candidate.length);
    let mut joined = UnionFind::<usize>::new(plan.sites.len());
    let mut pairs = Vec::with_capacity(candidates.len());
    for Candidate { length, lower_room, higher_room } in candidates {
        if joined.union(lower_room, higher_room) || (length <= longest_loop && random.chance(loops)) {
            pairs.push([lower_room, higher_room]);
        }
    }
    pairs
}

/// The edges of the Delaunay triangulation of the plain rooms' middles, shortest first.
fn delaunay_edges(plan: &FloorPlan) -> Vec<Candidate> {
    let rooms = plan.plain_rooms();
    let mut points = Vec::with_capacity(rooms.len());
    for &room in &rooms {
        let [x, y] = plan.sites[room].rect.middle();
        points.push(delaunator::Point { x: x.into(), y: y.into() });
    }
    let mesh = delaunator::triangulate(&points);

    let mut edges = Vec::with_capacity(mesh.triangles.len() + mesh.hull.len());
    let mut add = |from: usize, to: usize| {
        let lower_room = rooms[from.min(to)];
        let higher_room = rooms[from.max(to)];
        edges.push(Candidate { length: plan.distance([lower_room, higher_room]), lower_room, higher_room });
    };
    for corners in mesh.triangles.chunks_exact(3) {
        add(corners[0], corners[1]);
        add(corners[1], corners[2]);
        add(corners[2], corners[0]);
    }
    // Rooms in a line make no triangles, only a hull.
    for pair in mesh.hull.windows(2) {
        add(pair[0], pair[1]);
    }
    edges.sort_unstable();
    edges.dedup();
    edges
}
